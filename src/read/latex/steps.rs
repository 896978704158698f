//! Judges a relation with unknowns: a step of a derivation.
//!
//! An equation that is no identity may be a definition or a condition, so it is skipped. A relation is
//! FALSE only if a common length cancels, or over ranges that the author has given.

use super::reason::{Judged, Reason};
use super::scope::Scope;
use super::sides::{Reading, Unknown, unread};
use super::spelling::LENGTH;
use crate::read::expr::syntax::Shape;
use crate::read::expr::{self, Content, Link, Ranged, Relation, Side, Symbolic, Truth};

/// A common factor may be one of these powers of a length.
const POWERS: [i64; 3] = [1, 2, -1];

/// Before a letter or a bracket, these are no numbers.
const DIFFERENTIALS: [&str; 4] = ["d", "D", "delta", "Delta"];
const ARITHMETIC: &str =
    "frac dfrac tfrac over sqrt sin cos tan cot sec csc arcsin arccos arctan exp ln log min max e";

pub enum Step {
    Plain(Link),
    /// A claim on ranges, which are written as they follow `for`.
    Ranged(String, Box<Ranged>),
}

fn is_length(name: &str) -> bool {
    name.starts_with(LENGTH)
}

/// Whether it has a differential, a transpose, an inverse element or a class in square brackets.
fn has_operator(reading: &Reading) -> bool {
    let code = reading.code.replace(' ', "");
    ["^T", "^{T}", "^{-1}", "["]
        .iter()
        .any(|mark| code.contains(mark))
        || (reading.unknowns.iter()).any(|own| {
            DIFFERENTIALS.contains(&own.name.as_str()) && (own.is_applied || own.is_before_letter)
        })
}

/// Whether its letters may not be numbers that commute, so that an identity would be about another
/// formula than the author's.
fn is_other_algebra(readings: [&Reading; 2], uses: &[&Unknown], scope: &Scope) -> bool {
    let is_number = |name: &String| {
        let stands_alone = uses.iter().any(|own| own.name == *name && !own.is_applied);
        is_length(name)
            || scope.variables.contains(name)
            || (stands_alone && name.starts_with(|c: char| c.is_lowercase() && !"fgh".contains(c)))
    };
    let has_function = uses
        .iter()
        .any(|own| own.is_applied && !is_number(&own.name));
    let has_matrices = readings
        .iter()
        .flat_map(|reading| reading.unknowns.windows(2))
        .any(|pair| {
            pair[0].is_before_letter
                && pair[0].name != pair[1].name
                && pair
                    .iter()
                    .all(|own| own.name.starts_with(char::is_uppercase))
        });
    has_function
        || (scope.variables.is_empty() && (has_matrices || readings.into_iter().any(has_operator)))
}

/// Whether it does more than an axiom of a ring or a vector space does, such as 1a = a.
fn has_arithmetic(reading: &Reading) -> bool {
    let mut words = reading.code.split(|c: char| !c.is_ascii_alphabetic());
    reading
        .code
        .contains(['/', '2', '3', '4', '5', '6', '7', '8', '9'])
        || reading.unknowns.iter().any(|own| is_length(&own.name))
        || words.any(|word| ARITHMETIC.split(' ').any(|own| own == word))
}

/// Whether both sides are the same symbols in another order, as in a law such as ab = ba.
fn is_rearrangement(readings: [&Reading; 2]) -> bool {
    let [left, right] = readings.map(|reading| {
        let plain = reading
            .code
            .replace("\\left", "")
            .replace("\\right", "")
            .replace("\\cdot", "")
            .replace("\\times", "");
        let mut symbols = Vec::from_iter(plain.chars().filter(|c| !" (){}[]*".contains(*c)));
        symbols.sort_unstable();
        symbols
    });
    left == right
}

/// A side with the length taken as 1. Of `1.414 |pq|` that is the decimal, with its places.
fn coefficient(code: &str, length: &str, scope: &Scope) -> Option<Side> {
    let mut names = (*scope.names).clone();
    names.define(length, 1.into());
    let tree = expr::tree(code, &names).ok()?;
    let node = match tree.children() {
        [number, last] if matches!((&tree.kind, &last.kind), (Shape::Product(_), Shape::Name(name)) if name == length) => {
            number
        }
        _ => &tree,
    };
    Side::of(node, &names).ok()
}

/// Decides a relation whose sides are constants times the same power of one length, which is positive.
fn by_cancelling(
    readings: [&Reading; 2],
    relation: Relation,
    length: &str,
    scope: &Scope,
) -> Option<Link> {
    let unknowns = [length.to_owned()];
    let [left, right] =
        readings.map(|reading| Symbolic::of(&reading.code, &unknowns, &scope.names).ok());
    let [x, y] = readings.map(|reading| coefficient(&reading.code, length, scope));
    let (left, right, x, y) = (left?, right?, x?, y?);
    let is_common = |power: &i64| {
        let factor = Symbolic::of(&format!("x^({power})"), &["x".into()], &expr::Names::new());
        factor.is_ok_and(|factor| {
            left.is_multiple(&x.value, &factor) && right.is_multiple(&y.value, &factor)
        })
    };
    if readings.iter().any(|reading| reading.unknowns.is_empty()) || !POWERS.iter().any(is_common) {
        return None;
    }

    let mut link = Link::decide(&x, relation, &y)
        .ok()
        .filter(|link| link.truth != Truth::Undecided)?;
    if link.truth == Truth::False
        && relation == Relation::Equal
        && let Ok(rounded) = Link::decide(&x, Relation::RoundsTo, &y)
    {
        let has_places = [&x, &y]
            .iter()
            .any(|side| side.digits.is_some_and(|digits| digits.places > 0));
        if has_places && rounded.truth != Truth::False {
            link.truth = Truth::RoundedOtherWay;
        }
    }
    link.note = link
        .note
        .map(|note| format!("without the common factor, {note}"));
    Some(link)
}

/// Over the author's ranges, and all positive values of the lengths.
fn over_ranges(
    readings: [&Reading; 2],
    relation: Relation,
    lengths: &[&Unknown],
    scope: &Scope,
) -> Judged<Step> {
    if readings.iter().any(|reading| matches!(&reading.unknowns[..], [only] if expr::name(&reading.code).as_ref() == Some(&only.name))) && readings.iter().any(|reading| reading.unknowns.is_empty()) {
        return Err(Reason::no_claim("it reads as a hypothesis"));
    }
    let ranges = scope.ranges.join(", ");
    let positive = lengths
        .iter()
        .map(|length| format!(", \\ell_{{{}}} in (0, inf)", length.written));
    let text = format!(
        "for {ranges}{}: {} {} {}",
        String::from_iter(positive),
        readings[0].code,
        relation.symbol(),
        readings[1].code
    );
    let Content::Claims(_, mut claims) = expr::content(&text, &scope.names).map_err(unread)? else {
        return Err(Reason::unread("it is no claim over a range"));
    };
    let mut claim = claims
        .pop()
        .ok_or_else(|| Reason::unread("it is no claim over a range"))?;
    claim.link.note = claim.link.note.map(|note| note.replace(LENGTH, "|"));
    match claim.link.truth {
        Truth::Undecided => Err(Reason::undecided(claim.link.note.unwrap_or_default())),
        // Lengths are not free of each other.
        Truth::False if lengths.len() > 1 => Err(Reason::free(
            lengths.iter().map(|own| own.written.clone()).collect(),
        )),
        _ => Ok(Step::Ranged(ranges, claim.into())),
    }
}

pub fn judge(readings: [&Reading; 2], relation: Relation, scope: &Scope) -> Judged<Step> {
    let uses = Vec::from_iter(readings.iter().flat_map(|reading| &reading.unknowns));
    let mut free: Vec<&Unknown> = uses
        .iter()
        .copied()
        .filter(|own| !scope.variables.contains(&own.name))
        .collect();
    free.sort_by_key(|own| &own.name);
    free.dedup_by_key(|own| &own.name);
    let reason = || match &free[..] {
        [] => Reason::unread("a letter may be a function"),
        free => Reason::free(free.iter().map(|own| own.written.clone()).collect()),
    };
    let has_ambiguity = readings
        .iter()
        .any(|own| own.found.inverse || own.found.thousands || own.found.list);
    if has_ambiguity || is_other_algebra(readings, &uses, scope) {
        return Err(reason());
    }

    let are_lengths = free.iter().all(|own| is_length(&own.name));
    let has_logarithm = readings.iter().any(|reading| reading.found.logarithm);
    if are_lengths && !has_logarithm && uses.iter().any(|own| scope.variables.contains(&own.name)) {
        return over_ranges(readings, relation, &free, scope);
    }
    if let ([only], true) = (&free[..], are_lengths && !has_logarithm)
        && let Some(link) = by_cancelling(readings, relation, &only.name, scope)
    {
        return Ok(Step::Plain(link));
    }

    // An unknown that stands only once cannot cancel.
    let is_repeated =
        |own: &&Unknown| uses.iter().filter(|other| other.name == own.name).count() > 1;
    if relation != Relation::Equal
        || has_logarithm
        || !free.iter().all(is_repeated)
        || (scope.is_plain()
            && (is_rearrangement(readings) || !readings.into_iter().any(has_arithmetic)))
    {
        return Err(reason());
    }
    let mut names = Vec::from_iter(uses.iter().map(|own| own.name.clone()));
    names.sort();
    names.dedup();
    let [left, right] =
        readings.map(|reading| Symbolic::of(&reading.code, &names, &scope.names).ok());
    let is_identity = left
        .zip(right)
        .is_some_and(|(left, right)| left.is_multiple(&1.into(), &right));
    is_identity
        .then_some(Step::Plain(Link {
            relation,
            truth: Truth::True,
            note: None,
        }))
        .ok_or_else(reason)
}
