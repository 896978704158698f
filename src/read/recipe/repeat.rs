//! `repeat i from a to b`, some lines, and `end`.

use super::Parser;
use crate::input::{limit, offset_in, quote};
use crate::read::expr;
use crate::read::lines::{Line, Parsed};

impl<'a> Parser<'a> {
    /// Counts what a short text has asked for against the limit.
    pub(super) fn count(&mut self, more: usize, line: &Line) -> Parsed<()> {
        self.made += more;
        if self.made > limit::RECIPE_REPEATS {
            return Err(line.error(format!(
                "repeats and runs make more than {} lines and names, which is the limit",
                limit::RECIPE_REPEATS
            )));
        }
        Ok(())
    }

    /// The lines up to the `end` of the repeat on this line.
    fn body(&mut self, opened: usize) -> Parsed<Vec<Line<'a>>> {
        let expected = format!("`end` for the `repeat` on line {opened}");
        let mut body = Vec::new();
        let mut inner = 0;
        loop {
            let mut line = self.lines.next(&expected)?;
            match line.peek() {
                "end" if inner == 0 => {
                    line.take("end");
                    return line.finish().map(|()| body);
                }
                "end" => inner -= 1,
                "repeat" => inner += 1,
                _ => {}
            }
            body.push(line);
        }
    }

    fn counter(&self, line: &mut Line) -> Parsed<String> {
        let written = line.name()?;
        match expr::name(written) {
            None => Err(line.error_at(written, "expressions cannot use this as a name")),
            Some(name) if self.setting.values.has(&name) => {
                let cause = format!("{} already names a value", quote(written));
                Err(line.error_at(written, cause))
            }
            Some(name) => Ok(name),
        }
    }

    /// Reads its lines once for each value of the counter, which may be never.
    pub(super) fn repeat(&mut self, mut line: Line<'a>) -> Parsed<()> {
        let start = line;
        if self.counters.len() >= limit::RECIPE_DEPTH {
            let most = limit::RECIPE_DEPTH;
            return Err(line.error(format!(
                "repeats nested more than {most} deep, which is the limit"
            )));
        }
        let counter = self.counter(&mut line)?;
        line.expect("from")?;
        let to = line.rest.split_whitespace().find(|&word| word == "to");
        let to = to.ok_or_else(|| line.error_at(line.rest, "expected `FIRST to LAST`"))?;
        let (first, last) = line.rest.split_at(offset_in(line.rest, to));
        let first = line.whole(first.trim_end(), &self.setting)?;
        let last = line.whole(last[to.len()..].trim_start(), &self.setting)?;

        let body = self.body(line.number)?;
        let left = self.lines.left();
        self.counters.push(counter.clone());
        for value in first..=last {
            self.count(body.len() + 1, &start)?;
            self.setting.values.define(&counter, value.into());
            self.lines.repeat(&body);
            self.read_until(left)?;
        }
        self.counters.pop();
        self.setting.values.forget(&counter);
        Ok(())
    }
}
