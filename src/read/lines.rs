//! The line and word structure that proofs, recipes and claims files share.

use super::expr::{self, ExprError, Names};
use crate::compute::real::Real;
use crate::exact::{Qcos, Rounding};
use crate::input::{InputError, quote};
use crate::kernel::{Cone, ConeGraph, Identifier, Ray, Sector, Side};

pub type Parsed<T> = Result<T, InputError>;

/// What is left of one line, without its comment.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    text: &'a str,
    pub rest: &'a str,
    pub number: usize,
}

pub struct Lines<'a> {
    text: &'a str,
    /// In reverse order.
    pending: Vec<Line<'a>>,
    pub last_taken: usize,
    kind: &'static str,
    pub version: u64,
}

pub const KINDS: [&str; 3] = ["proof", "recipe", "claims"];
/// The newest header of each kind, for messages.
pub const HEADERS: &str = "`theta5 proof 3`, `theta5 recipe 3` or `theta5 claims 3`";

/// The kind that a file's first line names: `proof` in `theta5 proof 1`.
pub fn kind(text: &str) -> Option<&str> {
    let mut line = significant(text).next()?;
    line.take("theta5").then(|| line.peek())
}

/// For a text whose first line names no kind that we know.
pub fn unknown_kind(text: &str) -> InputError {
    let first = significant(text).next().map_or(text, |line| line.rest);
    InputError::within(text, first, format!("expected the header {HEADERS}"))
}

/// Whether a text starts as a proof, a recipe or claims would after their header, or with a header
/// that is mistyped.
pub fn may_lack_header(text: &str) -> bool {
    significant(text).next().is_some_and(|line| {
        ["claim", "let", "for"].contains(&line.peek())
            || line.rest.to_lowercase().starts_with("theta")
            || line.rest.contains(['=', '<', '≈', '≤']) && !line.rest.starts_with('<')
    })
}

pub fn significant(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = text.lines().zip(1..).map(move |(line, number)| Line {
        text,
        rest: line[..line.find('#').unwrap_or(line.len())].trim(),
        number,
    });
    lines.filter(|line| !line.rest.is_empty())
}

/// The values that the `let` lines of a proof or a recipe name, in order.
pub fn definitions(text: &str, given: &Names) -> Parsed<Vec<(String, Real)>> {
    let mut names = Names::new();
    let mut values = Vec::new();
    for mut line in significant(text) {
        if line.take("let") {
            line.define(&mut names, given)?;
            let name = line.defined_name()?;
            values.extend(names.get(&name).map(|value| (name, value.clone())));
        }
    }
    Ok(values)
}

impl<'a> Lines<'a> {
    /// Reads the header `theta5 KIND N`, for N from 1 to `newest`.
    pub fn open(text: &'a str, kind: &'static str, newest: u64) -> Parsed<Self> {
        let mut lines = Self {
            text,
            pending: significant(text).collect(),
            last_taken: 0,
            kind,
            version: 0,
        };
        lines.pending.reverse();
        let mut header = lines.next(&format!("`theta5 {kind} {newest}`"))?;
        let is_ours = header.take("theta5");
        if !(is_ours && header.take(kind)) {
            let found = header.peek();
            return Err(header.error(if is_ours && KINDS.contains(&found) {
                format!("this is a {found} file, and a {kind} file is needed here; `theta5 check` takes either")
            } else {
                format!("expected the header `theta5 {kind} {newest}`")
            }));
        }
        lines.version = (1..=newest)
            .find(|version| header.take(&version.to_string()))
            .ok_or_else(|| {
                header.error(format!(
                    "this release reads the {kind} format up to version {newest} only"
                ))
            })?;
        header.finish().map(|()| lines)
    }

    /// For a line that earlier versions do not have.
    pub fn need_version(&self, version: u64, line: &Line) -> Parsed<()> {
        if self.version < version {
            let kind = self.kind;
            return Err(line.error(format!("this needs the header `theta5 {kind} {version}`")));
        }
        Ok(())
    }

    /// The line `graph theta 7` or `graph yao 5`, if it comes next.
    pub fn graph(&mut self) -> Parsed<Option<ConeGraph>> {
        let Some(mut line) = self.take("graph") else {
            return Ok(None);
        };
        self.need_version(2, &line)?;
        let is_yao = line.one_of(&[("theta", false), ("yao", true), ("Yao", true)])?;
        line.take("-");

        let [least, most] = [ConeGraph::COUNTS.start(), ConeGraph::COUNTS.end()];
        let graph = line
            .peek()
            .parse()
            .ok()
            .and_then(|count| ConeGraph::new(count, is_yao));
        let graph = graph
            .ok_or_else(|| line.expected(&format!("a number of cones from {least} to {most}")))?;
        line.advance(line.peek().len());
        line.finish().map(|()| Some(graph))
    }

    /// The first word of the next line; empty at the end of the file.
    pub fn peek(&self) -> &'a str {
        self.pending.last().map_or("", Line::peek)
    }

    /// All of the next line, without its comment.
    pub fn upcoming(&self) -> Option<&'a str> {
        self.pending.last().map(|line| line.rest)
    }

    pub fn is_done(&self) -> bool {
        self.pending.is_empty()
    }

    pub fn next(&mut self, expected: &str) -> Parsed<Line<'a>> {
        let end = self.text.trim_end().len();
        let line = self.pending.pop().ok_or_else(|| {
            InputError::at(
                self.text,
                end..end,
                format!("the file ends here; expected {expected}"),
            )
        })?;
        self.last_taken = line.number;
        Ok(line)
    }

    /// The rest of the next line, which must start with `keyword`.
    pub fn expect(&mut self, keyword: &str) -> Parsed<Line<'a>> {
        let mut line = self.next(&format!("`{keyword}`"))?;
        line.expect(keyword).map(|()| line)
    }

    /// The rest of the next line, if it starts with `keyword`.
    pub fn take(&mut self, keyword: &str) -> Option<Line<'a>> {
        if self.peek() == keyword {
            self.expect(keyword).ok()
        } else {
            None
        }
    }
}

/// As [`Lines::graph`] reads it.
pub fn graph_line(graph: ConeGraph) -> String {
    format!(
        "graph {} {}",
        if graph.is_yao() { "yao" } else { "theta" },
        graph.count()
    )
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'')
}

impl<'a> Line<'a> {
    /// The next name or number, or else the next character.
    pub fn peek(&self) -> &'a str {
        let length = self.rest.find(|c| !in_name(c)).unwrap_or(self.rest.len());
        &self.rest[..length.max(self.rest.chars().next().map_or(0, char::len_utf8))]
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    pub fn take(&mut self, token: &str) -> bool {
        let found = if token.starts_with(in_name) {
            self.peek() == token
        } else {
            self.rest.starts_with(token)
        };
        if found {
            self.advance(token.len());
        }
        found
    }

    pub fn error(&self, cause: impl Into<String>) -> InputError {
        self.error_at(self.peek(), cause)
    }

    pub fn error_at(&self, part: &str, cause: impl Into<String>) -> InputError {
        InputError::within(self.text, part, cause)
    }

    pub fn expected(&self, what: &str) -> InputError {
        let found = if self.rest.is_empty() {
            "the end of the line".into()
        } else {
            quote(self.peek())
        };
        self.error(format!("expected {what}, found {found}"))
    }

    /// Takes each of the space-separated tokens in turn.
    pub fn expect(&mut self, tokens: &str) -> Parsed<()> {
        tokens.split(' ').try_for_each(|token| {
            if self.take(token) {
                Ok(())
            } else {
                Err(self.expected(&format!("`{token}`")))
            }
        })
    }

    /// The value paired with whichever token comes next.
    pub fn one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Parsed<T> {
        if let Some((_, value)) = choices.iter().find(|(token, _)| self.take(token)) {
            return Ok(*value);
        }
        let tokens: Vec<_> = choices
            .iter()
            .map(|(token, _)| format!("`{token}`"))
            .collect();
        Err(self.expected(&tokens.join(" or ")))
    }

    pub fn finish(self) -> Parsed<()> {
        if self.rest.is_empty() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    pub fn name(&mut self) -> Parsed<&'a str> {
        if self.rest.starts_with(char::is_alphabetic) {
            Ok(self.advance(self.peek().len()))
        } else {
            Err(self.expected("a name"))
        }
    }

    /// The rest of the line, as the name of a claim, case or row.
    pub fn title(mut self) -> Parsed<Identifier> {
        let length = self
            .rest
            .find(|c| !in_name(c) && !matches!(c, '-' | '.'))
            .unwrap_or(self.rest.len());
        if length == 0 {
            return Err(self.expected("a name of letters, digits, `-`, `.` and `_`"));
        }
        let title = self.advance(length);
        let title = self.printable(title)?;
        self.finish()?;
        Ok(title)
    }

    /// The name of a new point.
    pub fn identifier(&mut self) -> Parsed<Identifier> {
        let name = self.name()?;
        self.printable(name)
    }

    fn printable(&self, name: &str) -> Parsed<Identifier> {
        Identifier::new(name).map_err(|fault| self.error_at(name, fault.to_string()))
    }

    pub fn integer(&mut self, what: &str, most: u64) -> Parsed<u64> {
        let value = self
            .peek()
            .parse()
            .ok()
            .filter(|value| *value <= most)
            .ok_or_else(|| self.expected(what))?;
        self.advance(self.peek().len());
        Ok(value)
    }

    /// A full turn is the first ray again.
    pub fn ray(&mut self, graph: ConeGraph) -> Parsed<Ray> {
        let number = self.integer(
            &format!("a ray from 0 to {}", graph.ray_count()),
            graph.ray_count() as u64,
        )?;
        Ok(graph.ray(number as usize))
    }

    pub fn cone(&mut self, graph: ConeGraph) -> Parsed<Cone> {
        let found = graph.cones().find(|cone| self.take(&cone.to_string()));
        found.ok_or_else(|| self.expected(&format!("a cone `C0` to `{}`", graph.cone(-1))))
    }

    pub fn side(&mut self) -> Parsed<Side> {
        self.one_of(&[("ccw", Side::Ccw), ("cw", Side::Cw)])
    }

    /// `C2` or `18..36`.
    pub fn sector(&mut self, graph: ConeGraph) -> Parsed<Sector> {
        if !self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            let expected = |line: &Self| {
                line.expected(&format!(
                    "a cone `C0` to `{}`, or rays such as `0..36`",
                    graph.cone(-1)
                ))
            };
            return self
                .cone(graph)
                .map(Sector::of_cone)
                .map_err(|_| expected(self));
        }
        let from = self.ray(graph)?;
        self.expect("..")?;
        Ok(Sector::new(from, self.ray(graph)?))
    }

    /// The text before the first `delimiter`, or all the rest.
    pub fn until(&mut self, delimiter: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(delimiter).unwrap_or(self.rest.len()))
            .trim_end()
    }

    /// Places a fault in `expression`, which is a slice of the line.
    pub fn locate<T>(&self, expression: &str, value: Result<T, ExprError>) -> Parsed<T> {
        value.map_err(|error| error.locate(self.text, expression))
    }

    pub fn number(&self, expression: &str, names: &Names, order: usize) -> Parsed<Qcos> {
        self.locate(expression, expr::in_cosines(expression, names, order))
    }

    pub fn constant(&self, expression: &str, names: &Names, graph: ConeGraph) -> Parsed<Qcos> {
        self.locate(expression, expr::constant(expression, names, graph.count()))
    }

    /// See [`expr::claimed`].
    pub fn claimed(
        &self,
        expression: &str,
        names: &Names,
        graph: ConeGraph,
        rounding: Rounding,
    ) -> Parsed<Qcos> {
        self.locate(
            expression,
            expr::claimed(expression, names, graph.cartesian_order(), rounding),
        )
    }

    /// The name on a `let` line, in its one spelling, and the `=` after it.
    pub fn defined_name(&mut self) -> Parsed<String> {
        let written = self.until(|c| c == '=');
        let name = expr::name(written)
            .ok_or_else(|| self.error_at(written, "expressions cannot use this as a name"))?;
        self.expect("=")?;
        Ok(name)
    }

    /// The rest of a `let` line. A name in `given` keeps the value given there.
    pub fn define(mut self, names: &mut Names, given: &Names) -> Parsed<()> {
        let name = self.defined_name()?;
        let written = self.locate(self.rest, expr::value(self.rest, names))?;
        let value = given.get(&name).cloned().unwrap_or(written);
        names.define(name, value);
        Ok(())
    }
}
