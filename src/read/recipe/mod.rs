//! Reads a recipe file. Nothing is computed yet, so a file over a limit is refused at once.

pub mod syntax;

use super::expr::Names;
use super::lines::{Line, Lines, Parsed};
use super::recipe::syntax::{Border, Position, Recipe, Row, Triangle, Vertex};
use crate::exact::{Field, Qcos, Rounding};
use crate::input::{limit, quote};
use crate::kernel::lower::{Assertion, Extent, Moving};
use crate::kernel::{ConeGraph, Identifier};
use std::collections::BTreeSet;

struct Parser<'a> {
    lines: Lines<'a>,
    graph: ConeGraph,
    values: Names,
    vertices: Vec<Identifier>,
    row_names: BTreeSet<Identifier>,
}

#[derive(Clone, Copy)]
enum Keyword {
    Start,
    Add,
    Removes,
    Shortest(Extent),
}

const KEYWORDS: [(&str, Keyword); 5] = [
    ("start", Keyword::Start),
    ("add", Keyword::Add),
    ("removes", Keyword::Removes),
    ("shortest", Keyword::Shortest(Extent::Throughout)),
    ("limit", Keyword::Shortest(Extent::InTheLimit)),
];

pub fn parse(text: &str) -> Parsed<Recipe<'_>> {
    let mut lines = Lines::open(text, "recipe", 3)?;
    let claim = lines.expect("claim")?;
    let name = claim.title()?;
    let graph = lines.graph()?.unwrap_or(ConeGraph::THETA_5);
    let mut values = Names::new();
    while let Some(line) = lines.take("let") {
        line.define(&mut values, &Names::new())?;
    }

    let mut line = lines.expect("epsilon")?;
    line.expect("up to")?;
    let eps = line.number(line.rest, &values, graph.cartesian_order())?;
    if !eps.is_positive() {
        return Err(line.error("the range of epsilon must be positive"));
    }
    let ratio = lines
        .take("ratio")
        .map(|line| line.claimed(line.rest, &values, graph, Rounding::Up))
        .transpose()?;

    let mut parser = Parser {
        lines,
        graph,
        values,
        vertices: Vec::new(),
        row_names: BTreeSet::new(),
    };
    let mut rows = vec![parser.row()?];
    while !parser.lines.is_done() {
        rows.push(parser.row()?);
    }
    Ok(Recipe {
        name,
        claim_line: claim.number,
        graph,
        eps,
        ratio,
        rows,
    })
}

impl<'a> Parser<'a> {
    fn row(&mut self) -> Parsed<Row<'a>> {
        let heading = self.lines.expect("row")?;
        let name = heading.title()?;
        if !self.row_names.insert(name.clone()) {
            return Err(heading.error("an earlier row has this name"));
        }

        let mut row = Row {
            name,
            line: heading.number,
            vertices: Vec::new(),
            assertions: Vec::new(),
        };
        while !self.lines.is_done() && self.lines.peek() != "row" {
            let mut line = self.lines.next("a step")?;
            self.statement(&mut line, &mut row)?;
            line.finish()?;
        }
        Ok(row)
    }

    fn statement(&mut self, line: &mut Line<'a>, row: &mut Row<'a>) -> Parsed<()> {
        match line.one_of(&KEYWORDS)? {
            Keyword::Start | Keyword::Add if !row.assertions.is_empty() => {
                return Err(line
                    .error("a row adds its vertices before it makes its claims; start a new row"));
            }
            keyword @ (Keyword::Start | Keyword::Add) => {
                let name = self.fresh_name(line)?;
                let position = match keyword {
                    Keyword::Add => self.position(line)?,
                    _ => Position::Given(Box::default()),
                };
                self.vertices.push(name.clone());
                row.vertices.push(Vertex {
                    name,
                    line: line.number,
                    position,
                });
            }
            Keyword::Removes => {
                let edge = [self.vertex(line)?, self.vertex(line)?];
                row.assertions.push((line.number, Assertion::Removes(edge)));
            }
            Keyword::Shortest(extent) => {
                if extent == Extent::InTheLimit {
                    self.lines.need_version(3, line)?;
                    line.expect("path")?;
                }
                let mut path = vec![self.vertex(line)?, self.vertex(line)?];
                while !line.rest.is_empty() {
                    path.push(self.vertex(line)?);
                }
                row.assertions
                    .push((line.number, Assertion::Shortest(path, extent)));
            }
        }
        Ok(())
    }

    fn fresh_name(&self, line: &mut Line) -> Parsed<Identifier> {
        let start = *line;
        let name = line.identifier()?;
        if self.vertices.contains(&name) {
            return Err(start.error(format!("{} already names a vertex", quote(name.as_str()))));
        }
        if self.vertices.len() >= limit::RECIPE_POINTS {
            return Err(start.error(format!(
                "more than {} vertices, which is the limit",
                limit::RECIPE_POINTS
            )));
        }
        Ok(name)
    }

    fn vertex(&self, line: &mut Line) -> Parsed<usize> {
        let name = line.name()?;
        (self
            .vertices
            .iter()
            .position(|known| known.as_str() == name))
        .ok_or_else(|| {
            line.error_at(
                name,
                format!("no vertex {} has been added yet", quote(name)),
            )
        })
    }

    fn position(&self, line: &mut Line<'a>) -> Parsed<Position<'a>> {
        line.expect("at")?;
        if line.take("point") {
            let limit = self.two_numbers(line)?;
            let drift = if line.take("drift") {
                self.two_numbers(line)?
            } else {
                Default::default()
            };
            return Ok(Position::Given(Box::new(Moving { limit, drift })));
        }

        let source = *line;
        let borders = self.borders(line)?;
        let insets = if line.take("inset") {
            self.two_numbers(line)?
        } else {
            [1.into(), 1.into()]
        };
        Ok(Position::Crossing {
            borders,
            insets: insets.into(),
            source,
        })
    }

    /// `cw corner of TRIANGLE`, or `SIDE and SIDE`.
    fn borders(&self, line: &mut Line) -> Parsed<[Border; 2]> {
        let mut ahead = *line;
        if let Ok(side) = ahead.side()
            && ahead.take("corner")
        {
            *line = ahead;
            let triangle = self.triangle(line)?;
            return Ok([Border::Side(triangle, side), Border::Far(triangle)]);
        }

        let first = self.border(line)?;
        line.expect("and")?;
        Ok([first, self.border(line)?])
    }

    /// `cw side of TRIANGLE`, `far side of TRIANGLE`, or `p on cw side of C1`.
    fn border(&self, line: &mut Line) -> Parsed<Border> {
        if line.take("far") {
            line.expect("side")?;
            return Ok(Border::Far(self.triangle(line)?));
        }
        if let Ok(side) = line.side() {
            line.expect("side")?;
            return Ok(Border::Side(self.triangle(line)?, side));
        }

        let vertex = self.vertex(line)?;
        line.expect("on")?;
        let side = line.side()?;
        line.expect("side of")?;
        Ok(Border::Facing {
            vertex,
            cone: line.cone(self.graph)?,
            side,
        })
    }

    /// `of T(p,q)`, or `of C0 of p`.
    fn triangle(&self, line: &mut Line) -> Parsed<Triangle> {
        line.expect("of")?;
        if !line.take("T") {
            let cone = line
                .cone(self.graph)
                .map_err(|_| line.expected("`T(p,q)` or a cone"))?;
            line.expect("of")?;
            return Ok(Triangle::Unit {
                apex: self.vertex(line)?,
                cone,
            });
        }

        line.expect("(")?;
        let start = *line;
        let apex = self.vertex(line)?;
        line.expect(",")?;
        let far = self.vertex(line)?;
        line.expect(")")?;
        if apex == far {
            return Err(start.error("a triangle needs two different vertices"));
        }
        Ok(Triangle::Canonical { apex, far })
    }

    fn number(&self, line: &mut Line) -> Parsed<Qcos> {
        if line.rest.is_empty() {
            return Err(line.expected("a number"));
        }
        let word = line.until(char::is_whitespace);
        line.number(word, &self.values, self.graph.cartesian_order())
    }

    fn two_numbers(&self, line: &mut Line) -> Parsed<[Qcos; 2]> {
        Ok([self.number(line)?, self.number(line)?])
    }
}
