//! The ranges that a claim's own sentence gives: "For $0 \le \alpha \le \pi/5$, we have …".

use super::definitions::Given;
use super::{Clause, Role, Trust};
use crate::read::expr::syntax::{Binder, Expression};
use crate::read::expr::{self, Relation, Side};
use crate::read::latex::names;
use crate::read::latex::scope::Ranges;
use crate::read::latex::sides::Written;

const MOST_VARIABLES: usize = 3;
/// With one of these in the sentence, the claim may be about the values outside the range.
const INVERTING: &str = "unless except outside otherwise not never cannot fails";
/// With one of these, it may be about some values in the range only.
const HEDGING: &str = "some exists exist there sufficiently enough only iff solve solution solutions or \
    small large near close almost odd even prime power multiple possible can may suitable appropriate";
const WHOLE: &str = "integer integers natural mathbb";
/// With whole ends, the first are taken to be integers, and the second to be real, as Greek letters are.
const COUNTERS: &str = "ijkmnKMN";
const REALS: &str = "xyz";

/// One end of a range.
struct End<'a> {
    side: &'a Written,
    is_included: bool,
}

/// The lower and the upper end that a chain gives to a name. Nothing for an infinite one.
///
/// In `0 ≤ β ≤ α ≤ 1`, β goes from 0 to 1 and α from β to 1, which together is just what the chain says.
fn ends<'a>(clause: &'a Clause, name: &str) -> Option<[Option<End<'a>>; 2]> {
    let relations = Vec::from_iter(clause.signs.iter().map(|sign| sign.relation));
    let rises = |own: &Relation| matches!(own, Relation::Less | Relation::AtMost);
    let falls = |own: &Relation| matches!(own, Relation::Greater | Relation::AtLeast);
    let is_rising = relations.iter().all(rises);
    if relations.is_empty() || !(is_rising || relations.iter().all(falls)) {
        return None;
    }
    let bounded = clause.bounded_names();
    let &(at, _) = bounded.iter().find(|(_, own)| *own == name)?;
    if relations.len() > 1 + bounded.len() {
        return None;
    }

    let end = |side: usize, between: &[Relation]| {
        let side = &clause.sides[side];
        let is_included = !between.iter().any(|own| own.is_strict());
        (!between.is_empty() && !side.text.ends_with("\\infty"))
            .then_some(End { side, is_included })
    };
    let before = at.saturating_sub(1);
    let mut ends = [
        end(before, &relations[before..at]),
        end(relations.len(), &relations[at..]),
    ];
    if !is_rising {
        ends.reverse();
    }
    Some(ends)
}

fn mentions(clause: &Clause, name: &str) -> bool {
    clause.sides.iter().any(|side| match side.tree() {
        Some(tree) => tree.names().any(|own| own == name),
        None => side.text.contains(&names::written(name)),
    })
}

/// As it follows `for`.
fn written(name: &str, binder: &Binder, ends: &[Option<End>; 2]) -> String {
    let [lower, upper] = [(0, "-inf"), (1, "inf")]
        .map(|(i, infinite)| ends[i].as_ref().map_or(infinite, |end| &end.side.text));
    format!(
        "{}{name} in {}{lower}, {upper}{}",
        if binder.is_integer { "integer " } else { "" },
        if binder.is_included[0] { '[' } else { '(' },
        if binder.is_included[1] { ']' } else { ')' },
    )
}

impl Given<'_> {
    /// Whether the ends of a range are whole numbers, far enough apart to count between.
    fn may_count(&self, ends: &[Option<Expression>; 2]) -> bool {
        let names = &self.clause().scope.names;
        let value = |end: &Expression| Side::of(end, names).ok().map(|side| side.value);
        let values = ends.each_ref().map(|end| end.as_ref().and_then(value));
        let is_narrow = matches!(&values, [Some(lower), Some(upper)] if upper.minus(lower).is(1));
        !is_narrow && values.iter().flatten().all(|value| value.is_whole())
    }

    /// Why the claim may be meant for only a part of a variable's range, which the clause at `at` gives.
    fn doubt_of_range(&self, binder: &Binder, at: usize) -> Option<&'static str> {
        let (source, claim, name) = (self.bindings.source, self.claim, &binder.name);
        let is_condition = |other: usize| {
            let clause = &source.clauses[other];
            other != at
                && other != claim.clause
                && !clause.role.affirms()
                && !clause.signs.is_empty()
                && mentions(clause, name)
        };
        let stem = name.split('_').next().unwrap_or_default();
        let is_real =
            REALS.contains(stem) || (expr::is_greek(stem) && stem != "ell" && stem != "Delta");

        if claim.sentence.has_word(HEDGING) {
            Some("its sentence may be about some values only")
        } else if source.sentence(claim.clause).any(is_condition) {
            Some("its sentence has another condition")
        } else if binder.ends[0].is_none()
            || (binder.ends[1].is_none() && self.bindings.is_bound_earlier(name, claim.clause))
        {
            Some("the text before it may narrow the range")
        } else if !binder.is_integer && !is_real && self.may_count(&binder.ends) {
            Some("it may be about integers only")
        } else {
            None
        }
    }

    /// Adds the range of a name, after those that its ends depend on. Nothing unless the sentence gives
    /// just one.
    fn add_range(&mut self, name: &str, ranges: &mut Ranges, depth: usize) -> Option<()> {
        let source = self.bindings.source;
        let mut candidates = source.sentence(self.claim.clause).filter_map(|at| {
            let clause = &source.clauses[at];
            let is_premise = clause.role.binds() || clause.role == Role::Reasons;
            let is_usable = is_premise && at != self.claim.clause && !clause.is_enclosed;
            Some((at, ends(clause, name).filter(|_| is_usable)?))
        });
        let (at, ends) = candidates.next()?;
        if candidates.next().is_some() || depth == MOST_VARIABLES {
            return None;
        }

        let mut trees = [None, None];
        for (tree, end) in trees.iter_mut().zip(&ends) {
            if let Some(end) = end {
                let mut own = self.resolved(end.side.plain_tree()?);
                own.edit(&mut |node| node.span = 0..0);
                self.add_ranges(&own, ranges, depth + 1)?;
                *tree = Some(own);
            }
        }
        let stem = name.split('_').next()?;
        let is_said_whole =
            self.claim.sentence.has_word(WHOLE) && !self.claim.sentence.has_word("real r");
        let binder = Binder {
            name: name.into(),
            is_integer: (COUNTERS.contains(stem) || is_said_whole) && self.may_count(&trees),
            is_included: ends
                .each_ref()
                .map(|end| end.as_ref().is_some_and(|end| end.is_included)),
            ends: trees,
            span: 0..0,
        };
        if let Some(doubt) = self.doubt_of_range(&binder, at) {
            self.weaken(Trust::IfTrue(doubt.into()));
        }
        let text = written(source.clauses[at].spelling(name), &binder, &ends);
        ranges.add_text(&text);
        ranges.binders.push(binder);
        self.shown.push((text, source.clauses[at].token()));
        Some(())
    }

    /// Adds a range for each unknown of a tree. Only a length can do without.
    fn add_ranges(&mut self, tree: &Expression, ranges: &mut Ranges, depth: usize) -> Option<()> {
        let scope = self.clause().scope;
        for name in scope.unknowns(tree) {
            if !ranges.has(name)
                && self.add_range(name, ranges, depth).is_none()
                && (depth > 0 || !names::is_length(name))
            {
                return None;
            }
        }
        Some(())
    }

    /// The ranges of the unknowns in the claim's resolved sides, if its sentence gives them all.
    pub fn ranges(&mut self, trees: &[Expression]) -> Option<Ranges> {
        let claim = self.claim;
        let clause = self.clause();
        if clause.role.binds()
            || claim.relation == Relation::RoundsTo
            || !clause.scope.ranges.is_empty()
        {
            return None;
        }
        let mut ranges = Ranges::default();
        for tree in trees {
            self.add_ranges(tree, &mut ranges, 0)?;
        }
        if ranges.is_empty()
            || ranges.binders.len() > MOST_VARIABLES
            || claim.sentence.has_word(INVERTING)
        {
            return None;
        }
        if matches!(claim.relation, Relation::Equal | Relation::NotEqual) {
            self.weaken(Trust::IfTrue(
                "it may be a definition, or an equation to solve".into(),
            ));
        } else if !clause.role.affirms() && !claim.sentence.goes_on_with("holds") {
            self.weaken(Trust::IfTrue("it may be a condition".into()));
        }
        Some(ranges)
    }
}
