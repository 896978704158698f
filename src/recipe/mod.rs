//! Construction recipes: each vertex is placed where two sides of earlier triangles meet, a little inside both.

use crate::exact::{Enclose, Field, K};
use crate::expr::Names;
use crate::input::{limit, quote};
use crate::kernel::cones::{Point, Ties, advance, bisector, dot, heading, offset, scale, turn};
use crate::kernel::{Family, LowerBound, Moving, Reason};
use crate::lines::{Line, Lines, Parsed};

#[derive(Default)]
pub struct Row {
    pub name: String,
    /// The number of vertices after this row.
    pub count: usize,
    /// The pairs whose triangles placed its vertices.
    pub triangles: Vec<(usize, usize)>,
    pub removed: Vec<(usize, usize)>,
    pub path: Vec<usize>,
    pub bound: Option<LowerBound>,
    /// The line and cause of each failure.
    pub problems: Vec<(usize, String)>,
}

/// A recipe with the kernel's verdict on each row.
pub struct Replay {
    pub name: String,
    pub claim_line: usize,
    /// The checks hold for every positive ε up to this.
    pub eps: K,
    pub claimed: Option<K>,
    pub names: Vec<String>,
    pub points: Vec<Moving>,
    pub rows: Vec<Row>,
    /// Nothing once the kernel has refused a vertex.
    pub family: Option<Family>,
    values: Names,
}

#[derive(Clone, Copy)]
enum Side {
    Ccw,
    Cw,
    Far,
}

const SIDES: [(&str, Side); 3] = [("ccw", Side::Ccw), ("cw", Side::Cw), ("far", Side::Far)];

/// A line through a moving point, with a normal that points inside.
struct Border {
    through: Moving,
    normal: Point,
}

struct Triangle {
    apex: Moving,
    cone: usize,
    far: Moving,
}

/// Depth inside a cone's side is how much more a point projects on this bisector than on the next one over.
fn inward(side: Side, cone: usize) -> Point {
    let own = heading(bisector(cone));
    match side {
        Side::Ccw => offset(heading(bisector(cone + 4)), own),
        Side::Cw => offset(heading(bisector(cone + 1)), own),
        Side::Far => scale(own, &K::from(-1)),
    }
}

impl Triangle {
    fn border(&self, side: Side) -> Border {
        Border {
            through: if let Side::Far = side {
                &self.far
            } else {
                &self.apex
            }
            .clone(),
            normal: inward(side, self.cone),
        }
    }
}

/// The point that is `insets[i]·ε` inside each border; nothing if they are parallel.
fn meet([a, b]: &[Border; 2], insets: &[K; 2]) -> Option<Moving> {
    let unit = Some(turn(&b.normal, &a.normal))
        .filter(|determinant| !determinant.is_zero())?
        .inverse();
    let solve = |s: K, t: K| {
        scale(
            &[
                &s * &b.normal[1] - &t * &a.normal[1],
                t * &a.normal[0] - s * &b.normal[0],
            ],
            &unit,
        )
    };
    Some(Moving {
        limit: solve(
            dot(&a.normal, &a.through.limit),
            dot(&b.normal, &b.through.limit),
        ),
        drift: solve(
            dot(&a.normal, &a.through.drift) + &insets[0],
            dot(&b.normal, &b.through.drift) + &insets[1],
        ),
    })
}

pub fn replay(text: &str) -> Parsed<Replay> {
    let mut lines = Lines::open(text, "recipe")?;
    let claim = lines.expect("claim")?;
    let (name, mut values) = (claim.title()?, Names::new());
    while let Some(line) = lines.take("let") {
        line.define(&mut values, &vec![])?;
    }
    let mut line = lines.expect("epsilon")?;
    line.expect("up to")?;
    let eps = Some(line.number(line.rest, &values)?)
        .filter(K::is_positive)
        .ok_or_else(|| line.error("the range of epsilon must be positive"))?;
    let claimed = lines
        .take("ratio")
        .map(|line| line.number(line.rest, &values))
        .transpose()?;
    let family = Family::new(eps.clone(), Ties::Paper).ok();
    let mut replay = Replay {
        name,
        claim_line: claim.number,
        eps,
        claimed,
        names: vec![],
        points: vec![],
        rows: vec![],
        family,
        values,
    };
    while replay.rows.is_empty() || !lines.is_done() {
        let heading = lines.expect("row")?;
        let mut row = Row {
            name: heading.title()?,
            ..Row::default()
        };
        if replay.rows.iter().any(|earlier| earlier.name == row.name) {
            return Err(heading.error("an earlier row has this name"));
        }
        if replay.family.is_none() {
            row.problems.push((
                heading.number,
                "not checked, because an earlier vertex was refused".into(),
            ));
        }
        while !lines.is_done() && lines.peek() != "row" {
            replay.statement(lines.next("a step")?, &mut row)?;
        }
        row.count = replay.points.len();
        replay.rows.push(row);
    }
    Ok(replay)
}

impl Replay {
    /// The kernel's bound from the last row, if every row holds and that bound is at least the claimed ratio.
    pub fn bound(&self) -> Option<&LowerBound> {
        let bound = self
            .rows
            .last()?
            .bound
            .as_ref()
            .filter(|_| self.rows.iter().all(|row| row.problems.is_empty()))?;
        self.claimed
            .as_ref()
            .is_none_or(|claimed| bound.ratio().compare(&claimed.clone().into()).is_ge())
            .then_some(bound)
    }

    /// The first `count` vertices at one value of ε.
    pub fn at(&self, eps: &K, count: usize) -> Vec<Point> {
        self.points[..count]
            .iter()
            .map(|point| point.at(eps))
            .collect()
    }

    pub fn spell(&self, vertices: &[usize]) -> String {
        vertices
            .iter()
            .map(|&v| self.names[v].as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn vertex(&self, line: &mut Line) -> Parsed<usize> {
        let name = line.name()?;
        self.names
            .iter()
            .position(|known| known == name)
            .ok_or_else(|| {
                line.error_at(
                    name,
                    format!("no vertex {} has been added yet", quote(name)),
                )
            })
    }

    /// `of T(p,q)`, or `of C0 of p` for the triangle of size 1 in that cone.
    fn triangle(&self, line: &mut Line, row: &mut Row) -> Parsed<Triangle> {
        line.expect("of")?;
        if !line.take("T") {
            let cone = line
                .cone()
                .map_err(|_| line.expected("`T(p,q)` or a cone"))?;
            line.expect("of")?;
            let apex = self.points[self.vertex(line)?].clone();
            return Ok(Triangle {
                far: Moving {
                    limit: advance(&apex.limit, &1.into(), heading(bisector(cone) + 2)),
                    ..apex.clone()
                },
                apex,
                cone,
            });
        }
        line.expect("(")?;
        let (start, p) = (*line, self.vertex(line)?);
        line.expect(",")?;
        let q = self.vertex(line)?;
        line.expect(")")?;
        if p == q {
            return Err(start.error("a triangle needs two different vertices"));
        }
        row.triangles.push((p, q));
        let v = offset(&self.points[p].at(&self.eps), &self.points[q].at(&self.eps));
        let cone = (0..5)
            .max_by_key(|&cone| dot(&v, heading(bisector(cone))))
            .unwrap_or(0);
        Ok(Triangle {
            apex: self.points[p].clone(),
            cone,
            far: self.points[q].clone(),
        })
    }

    /// `cw side of T(p,q)`, or `p on cw side of C1` for a cone of the new vertex.
    fn border(&self, line: &mut Line, row: &mut Row) -> Parsed<Border> {
        if let Ok(side) = line.one_of(&SIDES) {
            line.expect("side")?;
            return Ok(self.triangle(line, row)?.border(side));
        }
        let through = self.points[self.vertex(line)?].clone();
        line.expect("on")?;
        let side = line.one_of(&SIDES[..2])?;
        line.expect("side of")?;
        Ok(Border {
            through,
            normal: scale(&inward(side, line.cone()?), &K::from(-1)),
        })
    }

    fn two_numbers(&self, line: &mut Line) -> Parsed<Point> {
        let mut number = || {
            if line.rest.is_empty() {
                Err(line.expected("a number"))
            } else {
                Ok(line.until(char::is_whitespace))
            }
        };
        let words = [number()?, number()?];
        Ok([
            line.number(words[0], &self.values)?,
            line.number(words[1], &self.values)?,
        ])
    }

    fn position(&self, line: &mut Line, row: &mut Row) -> Parsed<Moving> {
        line.expect("at")?;
        if line.take("point") {
            let limit = self.two_numbers(line)?;
            return Ok(Moving {
                limit,
                drift: if line.take("drift") {
                    self.two_numbers(line)?
                } else {
                    Point::default()
                },
            });
        }
        let (start, mut ahead) = (*line, *line);
        let borders = match ahead.one_of(&SIDES[..2]) {
            Ok(side) if ahead.take("corner") => {
                *line = ahead;
                let triangle = self.triangle(line, row)?;
                [triangle.border(side), triangle.border(Side::Far)]
            }
            _ => [
                self.border(line, row)?,
                line.expect("and").and_then(|()| self.border(line, row))?,
            ],
        };
        let insets = if line.take("inset") {
            self.two_numbers(line)?
        } else {
            [1.into(), 1.into()]
        };
        meet(&borders, &insets).ok_or_else(|| start.error("these two sides are parallel"))
    }

    fn statement(&mut self, mut line: Line, row: &mut Row) -> Parsed<()> {
        let keyword =
            line.one_of(&["start", "add", "removes", "shortest"].map(|word| (word, word)))?;
        let verdict = if let "start" | "add" = keyword {
            let name = line.name()?;
            if self.names.iter().any(|known| known == name)
                || self.names.len() >= limit::RECIPE_POINTS
            {
                return Err(line.error_at(
                    name,
                    format!(
                        "each vertex needs a new name, and the limit is {} vertices",
                        limit::RECIPE_POINTS
                    ),
                ));
            }
            if !row.removed.is_empty() || !row.path.is_empty() {
                return Err(line.error_at(
                    name,
                    "a row adds its vertices before it makes its claims; start a new row",
                ));
            }
            let point = if keyword == "add" {
                self.position(&mut line, row)?
            } else {
                Moving::default()
            };
            self.names.push(name.into());
            self.points.push(point.clone());
            self.family
                .take()
                .map(|family| family.with(point).map(|family| self.family = Some(family)))
        } else {
            let mut vertices = vec![self.vertex(&mut line)?, self.vertex(&mut line)?];
            while keyword == "shortest" && !line.rest.is_empty() {
                vertices.push(self.vertex(&mut line)?);
            }
            if keyword == "shortest" {
                row.path = vertices;
                self.family.as_ref().map(|family| {
                    family
                        .shortest(&row.path)
                        .map(|bound| row.bound = Some(bound))
                })
            } else {
                row.removed.push((vertices[0], vertices[1]));
                let before = self.rows.last().map_or(0, |row| row.count);
                self.family
                    .as_ref()
                    .map(|family| family.removes(vertices[0], vertices[1], before))
            }
        };
        row.problems.extend(
            verdict
                .and_then(Result::err)
                .map(|reason| (line.number, self.explain(&reason))),
        );
        line.finish()
    }

    /// The kernel's reason, with the recipe's names in place of numbers.
    fn explain(&self, reason: &Reason) -> String {
        let pair = |p: &usize, q: &usize| format!("{} and {}", self.names[*p], self.names[*q]);
        match reason {
            Reason::OrderChanges(p, q) => {
                format!(
                    "{} coincide, or change order as epsilon goes from 0 to {}",
                    pair(p, q),
                    self.eps
                )
            }
            Reason::EdgeRemains(p, q) => format!("{} are still joined by an edge", pair(p, q)),
            Reason::EdgeMissing(p, q) => format!("{} are not joined by an edge", pair(p, q)),
            Reason::NotShortest(rival) => {
                format!(
                    "the path is not shown to be the shortest: its rival is {}",
                    self.spell(rival)
                )
            }
            other => other.to_string(),
        }
    }

    pub fn describe(&self, row: &Row) -> String {
        let removed = row
            .removed
            .iter()
            .map(|&(p, q)| format!("edge {} is gone; ", self.spell(&[p, q])))
            .collect::<String>();
        match (&row.path[..], &row.bound) {
            ([], _) => format!(
                "{removed}{} {}",
                row.count,
                if row.count == 1 { "vertex" } else { "vertices" }
            ),
            (path, None) => format!("{removed}the shortest path is {}", self.spell(path)),
            (path, Some(bound)) => format!(
                "{removed}the shortest path is {}, with ratio → {}",
                self.spell(path),
                bound.ratio().decimal(10)
            ),
        }
    }
}
