//! Reads a proof file. docs/proofs.md gives the grammar.

use super::syntax::{Condition, Document, Label, Node, Place, Side, Size, Statement};
use crate::exact::{Q5, Rational};
use crate::expr::Names;
use crate::input::{limit, quote};
use crate::kernel::cones::Sector;
use crate::kernel::{Fact, Leg, Name, Symmetry, U, W};
use crate::lines::{Line, Lines, Parsed};

pub const SIDES: [(&str, Side); 2] = [("ccw", Side::Ccw), ("cw", Side::Cw)];

struct Parser<'a> {
    lines: Lines<'a>,
    values: Names,
    scope: Vec<(&'a str, Place)>,
    labels: Vec<Label>,
    /// The first helper point that the current line used as a vertex.
    misused: Option<&'a str>,
}

/// `given` replaces the values of the file's own `let` lines.
pub fn parse(text: &str, given: &Names) -> Parsed<Document> {
    let scope = vec![
        (
            "u",
            Place {
                base: U,
                corner: None,
            },
        ),
        (
            "w",
            Place {
                base: W,
                corner: None,
            },
        ),
    ];
    let mut parser = Parser {
        lines: Lines::open(text, "proof")?,
        values: vec![],
        scope,
        labels: vec![],
        misused: None,
    };
    let heading = parser.lines.expect("claim")?;
    let (name, mut corners, mut ratio) = (heading.title()?.to_string(), Vec::new(), None);
    loop {
        let mut line = parser.lines.next("`proof`")?;
        if line.take("let") {
            line.define(&mut parser.values, given)?;
        } else if line.take("bound") {
            let size = parser.size(&mut line)?;
            if (size.from, size.to) != (U, W) {
                return Err(line.error("a bound is a multiple of |T(u,w)|"));
            }
            corners.extend((0..5).map(|cone| (36 + 72 * cone, size.factor.clone())));
            line.finish()?;
        } else if line.take("corner") {
            let mut rays = vec![line.ray()?];
            while !line.take("=") {
                rays.push(line.ray()?);
            }
            let value = line.constant(line.rest, &parser.values)?;
            corners.extend(rays.into_iter().map(|r| (r, value.clone())));
        } else if ratio.is_none() && line.take("ratio") {
            ratio = Some(line.number(line.rest, &parser.values)?);
        } else if corners.is_empty() {
            return Err(line.expected("`let`, `bound` or `corner`"));
        } else if line.take("proof") {
            break line.finish()?;
        } else {
            return Err(line.expected("`proof`"));
        }
    }
    let count = parser.lines.take("count").map(|mut line| {
        line.expect("edges by triangle size")
            .and_then(|()| line.finish())
    });
    let by_triangle = count.transpose()?.is_some();
    let (wedge, symmetries) = parser
        .lines
        .take("assume")
        .map_or(Ok((Sector::WHOLE, vec![])), assumption)?;
    let root = parser.block(0)?;
    if !parser.lines.is_done() {
        return Err(parser
            .lines
            .next("")?
            .error("the proof is complete before this line"));
    }
    Ok(Document {
        name,
        claim_line: heading.number,
        corners,
        ratio,
        wedge,
        symmetries,
        by_triangle,
        root,
        labels: parser.labels,
    })
}

fn assumption(mut line: Line) -> Parsed<(Sector, Vec<Symmetry>)> {
    line.expect("w in")?;
    let (wedge, mut symmetries) = (line.sector()?, Vec::new());
    line.expect("of u by")?;
    while symmetries.is_empty() || !line.rest.is_empty() {
        let choices = [
            ("rotation", Symmetry::Rotation),
            ("reflection", Symmetry::Reflection),
            ("exchange", Symmetry::Exchange),
        ];
        let symmetry = line.one_of(&choices)?;
        if !symmetries.contains(&symmetry) {
            symmetries.push(symmetry);
        }
    }
    Ok((wedge, symmetries))
}

impl<'a> Parser<'a> {
    fn place(&self, line: &mut Line<'a>) -> Parsed<Place> {
        let name = line.name()?;
        let found = self.scope.iter().find(|(known, _)| *known == name);
        found.map(|(_, place)| *place).ok_or_else(|| {
            line.error_at(
                name,
                format!("no point {} is named in this branch", quote(name)),
            )
        })
    }

    fn vertex(&mut self, line: &mut Line<'a>) -> Parsed<Name> {
        let (name, place) = (line.peek(), self.place(line)?);
        if place.corner.is_some() {
            self.misused.get_or_insert(name);
        }
        Ok(place.base)
    }

    /// `(p,q)`.
    fn pair(&mut self, line: &mut Line<'a>) -> Parsed<(Name, Name)> {
        line.expect("(")?;
        let p = self.vertex(line)?;
        line.expect(",")?;
        let q = self.vertex(line)?;
        line.expect(")").map(|()| (p, q))
    }

    fn fresh_name(&self, line: &mut Line<'a>) -> Parsed<&'a str> {
        let name = line.name()?;
        if self.scope.iter().any(|(known, _)| *known == name) {
            return Err(line.error_at(name, format!("{} already names a point", quote(name))));
        }
        if self.scope.len() >= limit::PROOF_POINTS {
            return Err(line.error_at(
                name,
                format!(
                    "more than {} named points, which is the limit",
                    limit::PROOF_POINTS
                ),
            ));
        }
        Ok(name)
    }

    fn name_vertex(&mut self, name: &'a str) {
        let base = self
            .scope
            .iter()
            .filter(|(_, place)| place.corner.is_none())
            .count();
        self.scope.push((name, Place { base, corner: None }));
    }

    /// `[EXPR *] |T(p,q)|`.
    fn size(&mut self, line: &mut Line<'a>) -> Parsed<Size> {
        let factor = line.until(|c| c == '|');
        let factor = if factor.is_empty() {
            1.into()
        } else {
            line.constant(factor.trim_end_matches(['*', '·']), &self.values)?
        };
        line.expect("| T")?;
        let (from, to) = self.pair(line)?;
        line.expect("|").map(|()| Size { factor, from, to })
    }

    /// A condition, and whether the `if` branch is the one where it fails.
    fn condition(&mut self, line: &mut Line<'a>) -> Parsed<(Condition, bool)> {
        if line.rest.contains('|') {
            let left = self.size(line)?;
            let (reversed, negated) = line.one_of(&[
                ("<=", (false, true)),
                (">=", (true, true)),
                ("<", (true, false)),
                (">", (false, false)),
            ])?;
            let right = self.size(line)?;
            return Ok((
                if reversed {
                    Condition::Exceeds(right.into(), left.into())
                } else {
                    Condition::Exceeds(left.into(), right.into())
                },
                negated,
            ));
        }
        if line.rest.contains('=') {
            let p = self.vertex(line)?;
            line.expect("=")?;
            return Ok((Condition::Differ(p, self.vertex(line)?), true));
        }
        let point = self.place(line)?;
        line.expect("in")?;
        let (start, sector) = (*line, line.sector()?);
        if sector.width() > 180 {
            return Err(start.error("a condition needs a sector at most 180 wide"));
        }
        line.expect("of")?;
        Ok((
            Condition::Within {
                point,
                sector,
                apex: self.place(line)?,
            },
            false,
        ))
    }

    fn path(&mut self, line: &mut Line<'a>) -> Parsed<Vec<Leg>> {
        type Kind = fn(Name) -> Leg;
        const LEGS: [(&str, Kind); 3] = [("--", Leg::Edge), ("~>", Leg::Hop), ("<~", Leg::Back)];
        line.expect("u")?;
        let mut legs = Vec::new();
        while legs.is_empty() || line.rest.starts_with(['-', '~', '<']) {
            if legs.len() >= limit::PROOF_POINTS {
                return Err(line.error(format!(
                    "more than {} legs, which is the limit",
                    limit::PROOF_POINTS
                )));
            }
            legs.push(line.one_of(&LEGS)?(self.vertex(line)?));
        }
        Ok(legs)
    }

    fn fact(&mut self, line: &mut Line<'a>) -> Parsed<Fact> {
        if !line.rest[line.peek().len()..].starts_with('(') {
            return self.path(line).map(Fact::Path);
        }
        if line.take("ne") {
            self.pair(line).map(|(p, q)| Fact::Apart(p, q))
        } else if line.take("lo") {
            self.pair(line).map(|(p, q)| Fact::Low(p, q))
        } else if line.take("hi") {
            self.pair(line).map(|(p, q)| Fact::High(p, q))
        } else {
            let cone = line.cone().map_err(|_| line.expected("a fact"))?.index();
            self.pair(line).map(|(p, q)| Fact::Ahead(p, q, cone))
        }
    }

    fn refutation(&mut self, line: &mut Line<'a>) -> Parsed<Statement> {
        let mut terms = Vec::new();
        while !line.take("rest") {
            let written = line.until(char::is_whitespace);
            let multiplier: Q5 = match written.parse::<u64>() {
                Ok(whole) => Rational::from(whole).into(),
                Err(_) if written.is_empty() => return Err(line.expected("a multiplier or `rest`")),
                Err(_) => line.q5(written, &self.values)?,
            };
            terms.push((multiplier, self.fact(line)?));
        }
        Ok(Statement::Refute {
            terms,
            rest: line.integer("a whole number", u64::MAX)?,
        })
    }

    /// One branch: lines that name things, then a step that splits or closes it.
    fn block(&mut self, depth: usize) -> Parsed<Node> {
        if self.lines.is_done() || ["in", "else", "end"].contains(&self.lines.peek()) {
            return Ok(Node {
                line: self.lines.last_taken,
                statement: Statement::Open,
            });
        }
        let (mut line, names) = (self.lines.next("a step")?, self.scope.len());
        if depth > limit::PROOF_DEPTH {
            return Err(line.error(format!(
                "steps nested more than {} deep, which is the limit",
                limit::PROOF_DEPTH
            )));
        }
        let (number, keyword) = (line.number, line.peek());
        line.take(keyword);
        let mut misused = None;
        // Ends the current line and reads a branch under it.
        let mut branch = |parser: &mut Self, line: Line| {
            line.finish()?;
            misused = misused.or(parser.misused.take());
            parser.block(depth + 1)
        };
        let statement = match keyword {
            "case" | "label" => {
                let (name, index) = (line.title()?.to_string(), self.labels.len());
                self.labels.push(Label {
                    name: name.clone(),
                    is_case: keyword == "case",
                    lines: number..=number,
                });
                let then = self.block(depth + 1)?;
                self.labels[index].lines = number..=self.lines.last_taken;
                Statement::Label(name, then.into())
            }
            "helper" => {
                let name = self.fresh_name(&mut line)?;
                line.expect("at")?;
                let side = line.one_of(&SIDES)?;
                line.expect("corner of T")?;
                let (base, q) = self.pair(&mut line)?;
                self.scope.push((
                    name,
                    Place {
                        base,
                        corner: Some((q, side)),
                    },
                ));
                let then = branch(self, line)?;
                self.scope.truncate(names);
                return Ok(misused.map_or(then, |name| Node {
                    line: number,
                    statement: Statement::UsesHelper(name.into()),
                }));
            }
            "nearest" => {
                let name = self.fresh_name(&mut line)?;
                line.expect("to")?;
                let apex = self.vertex(&mut line)?;
                line.expect("towards")?;
                let towards = self.vertex(&mut line)?;
                self.name_vertex(name);
                Statement::Nearest {
                    name: name.into(),
                    apex,
                    towards,
                    then: branch(self, line)?.into(),
                }
            }
            "walk" => {
                line.expect("from")?;
                let start = self.vertex(&mut line)?;
                line.expect("towards")?;
                let towards = self.vertex(&mut line)?;
                line.expect("ending")?;
                let last = self
                    .fresh_name(&mut line)
                    .inspect(|name| self.name_vertex(name))?;
                line.expect("--")?;
                let end = self
                    .fresh_name(&mut line)
                    .inspect(|name| self.name_vertex(name))?;
                Statement::Walk {
                    names: [last.into(), end.into()],
                    start,
                    towards,
                    then: branch(self, line)?.into(),
                }
            }
            "split" => {
                let to = self.vertex(&mut line)?;
                line.expect("from")?;
                let (from, mut branches) = (self.vertex(&mut line)?, Vec::new());
                line.finish()?;
                while let Some(mut line) = self.lines.take("in") {
                    let mut sectors = vec![line.sector()?];
                    while !line.rest.is_empty() {
                        sectors.push(line.sector()?);
                    }
                    branches.push((sectors, branch(self, line)?));
                }
                self.end("`in` or `end`", number)?;
                Statement::Split { from, to, branches }
            }
            "if" => {
                let (condition, negated) = self.condition(&mut line)?;
                let first = branch(self, line)?;
                let second = match self.lines.take("else") {
                    Some(line) => branch(self, line)?,
                    None => Node {
                        line: number,
                        statement: Statement::Open,
                    },
                };
                self.end("`else` or `end`", number)?;
                Statement::If(
                    condition,
                    Box::new(if negated {
                        [second, first]
                    } else {
                        [first, second]
                    }),
                )
            }
            "empty" => {
                line.expect("T")?;
                let (apex, neighbour) = self.pair(&mut line)?;
                line.expect("of")?;
                let other = self.vertex(&mut line)?;
                Statement::Empty {
                    apex,
                    neighbour,
                    other,
                    then: branch(self, line)?.into(),
                }
            }
            _ => self.leaf(keyword, line)?,
        };
        self.scope.truncate(names);
        let misused = misused.or(self.misused.take());
        Ok(Node {
            line: number,
            statement: misused.map_or(statement, |name| Statement::UsesHelper(name.into())),
        })
    }

    fn leaf(&mut self, keyword: &str, mut line: Line<'a>) -> Parsed<Statement> {
        let statement = match keyword {
            "path" => {
                let mut paths = vec![self.path(&mut line)?];
                while line.take("or") {
                    paths.push(self.path(&mut line)?);
                }
                Statement::Paths(paths)
            }
            "impossible" => Statement::Paths(vec![]),
            "refute" => self.refutation(&mut line)?,
            "todo" => Statement::Open,
            _ => {
                let steps = "case, label, nearest, walk, helper, split, if, empty, path, impossible, refute or todo";
                return Err(line.error_at(
                    keyword,
                    format!("{} is not a step; expected {steps}", quote(keyword)),
                ));
            }
        };
        line.finish().map(|()| statement)
    }

    fn end(&mut self, expected: &str, opened: usize) -> Parsed<()> {
        let expected = format!("{expected} for the step on line {opened}");
        let mut line = self.lines.next(&expected)?;
        if line.take("end") {
            line.finish()
        } else {
            Err(line.expected(&expected))
        }
    }
}
