//! `% theta5: by "FILE"`: the bound in the formula before the comment must follow from that file.

use super::chains::{self, Statement};
use super::lexer::Convention;
use super::scope::Scope;
use super::sides::{Reading, Written};
use super::tokens::{Token, spell};
use crate::input::{Location, quote};
use crate::read::expr::citation::Citation;
use crate::read::expr::{Link, Relation, Side, Truth};
use crate::read::findings::Finding;
use std::sync::Arc;

/// The side of a formula that is its bound, and whether the formula states it strictly.
struct Stated {
    position: usize,
    is_strict: bool,
}

/// The value of a side that is a number by any convention.
fn number(side: &Written, scope: &Scope) -> Option<Side> {
    let Reading { tree, notation, .. } = side.reading.as_ref().ok()?;
    let is_plain = side.unit.is_none()
        && !notation.depends_on(Convention::CommaGroups)
        && !notation.depends_on(Convention::Reciprocal)
        && scope.unknowns(tree).next().is_none();
    Side::of(tree, &scope.names).ok().filter(|_| is_plain)
}

/// The position of what a chain bounds: its first side that is no number, or else is only a name.
fn subject(sides: &[Written], numbers: &[Option<Side>]) -> Option<usize> {
    let named = (sides.iter().position(|side| side.name().is_some())).filter(|_| sides.len() > 1);
    numbers.iter().position(Option::is_none).or(named)
}

/// Goes from the subject of a chain to the first number on one side of it. That is a bound of the
/// wanted kind if each sign on the way says so, or is an equation.
fn bound_beside(
    statement: &Statement,
    numbers: &[Option<Side>],
    subject: usize,
    is_rightwards: bool,
    is_upper: bool,
) -> Option<Stated> {
    let positions = match is_rightwards {
        true => Vec::from_iter(subject + 1..numbers.len()),
        false => Vec::from_iter((0..subject).rev()),
    };
    let mut is_strict = false;
    for position in positions {
        let relation = statement.signs[position - usize::from(is_rightwards)].relation;
        let must_rise = is_rightwards == is_upper;
        match relation {
            Relation::Equal | Relation::RoundsTo => {}
            Relation::AtMost | Relation::Less if must_rise => {}
            Relation::AtLeast | Relation::Greater if !must_rise => {}
            _ => return None,
        }
        is_strict |= relation.is_strict();
        if numbers[position].is_some() {
            return Some(Stated {
                position,
                is_strict,
            });
        }
    }
    None
}

/// In `4.65` and in `1 + \sqrt2 \approx 2.42` the bound is the first side. In `4 < t \le 4.65` it is
/// the number on that side of t which the file is about.
fn stated(
    statement: &Statement,
    sides: &[Written],
    numbers: &[Option<Side>],
    is_upper: bool,
) -> Option<Stated> {
    match subject(sides, numbers) {
        None => Some(Stated {
            position: 0,
            is_strict: false,
        }),
        Some(subject) => [true, false].into_iter().find_map(|is_rightwards| {
            bound_beside(statement, numbers, subject, is_rightwards, is_upper)
        }),
    }
}

/// Whether a bound follows from the file's.
fn decide(bound: &Side, is_strict: bool, citation: &Citation) -> Result<Link, String> {
    let proved = Side {
        value: citation.value.clone(),
        digits: None,
        span: 0..0,
        extrema: Vec::new(),
    };
    let relation = match (citation.is_upper, is_strict) {
        (true, false) => Relation::AtMost,
        (true, true) => Relation::Less,
        (false, false) => Relation::AtLeast,
        (false, true) => Relation::Greater,
    };
    // `4.0626\ldots` stands for the bound itself, if that starts so.
    let same = Link::decide(&proved, Relation::Equal, bound).ok();
    let is_same = bound.digits.is_some_and(|digits| digits.is_truncated)
        && same.as_ref().is_some_and(|link| link.truth == Truth::True);
    let link = match same {
        Some(link) if is_same && !is_strict => link,
        _ => Link::decide(&proved, relation, bound)
            .map_err(|_| "this bound is beyond the limits for a comparison")?,
    };
    // The file's own remark has the right value.
    let note = link.note.filter(|_| link.truth == Truth::Undecided);
    Ok(Link { note, ..link })
}

/// The verdict on a formula for which a file vouches, in a comment at `comment`. `locate` gives the place
/// of a token. An error is its cause.
pub fn judge(
    formula: &[Token],
    scope: &Scope,
    citation: &Arc<Citation>,
    comment: Location,
    locate: impl Fn(&Token) -> Location,
) -> Result<Finding, String> {
    let no_bound = || {
        let kind = if citation.is_upper {
            "an upper"
        } else {
            "a lower"
        };
        format!(
            "{} gives {kind} bound, and the formula before this comment, {}, states none as a number",
            citation.written,
            quote(spell(formula).trim())
        )
    };
    let statements = chains::statements(formula);
    let statement = statements
        .iter()
        .rfind(|own| !own.is_empty())
        .ok_or_else(no_bound)?;
    let sides = (statement.sides.iter()).map(|tokens| Written::new(tokens.iter().copied(), scope));
    let sides = Vec::from_iter(sides);
    let numbers = Vec::from_iter(sides.iter().map(|side| number(side, scope)));

    let Stated {
        position,
        is_strict,
    } = stated(statement, &sides, &numbers, citation.is_upper).ok_or_else(no_bound)?;
    let side = &sides[position];
    let link = decide(
        numbers[position].as_ref().ok_or_else(no_bound)?,
        is_strict,
        citation,
    )?;

    // A bound from a macro is the paper's own where the macro is used.
    let first = statement.sides[position]
        .iter()
        .find(|token| !token.is_blank());
    let location = first
        .filter(|token| !token.is_expanded)
        .map_or(comment, |token| locate(token));
    let bound = format!(
        "{}{}",
        side.text.trim(),
        if is_strict { ", strictly" } else { "" }
    );
    let text = format!("{}, by \"{}\"", citation.sentence(&bound), citation.written);

    let mut citations = vec![citation.clone()];
    let used = scope.names.citations_of("", side.tree()).into_iter();
    citations.extend(used.filter(|own| own.path != citation.path));
    Ok(Finding::new(location, text, link).resting_on(citations))
}
