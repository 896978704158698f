//! Claims over ranges, from their text to their verdict.

mod decided;
mod field;
mod language;
mod near_misses;
mod peaks;
mod random;

use crate::compute::ranges::Point;
use crate::compute::real::Real;
use crate::read::expr::{self, Content, ExprError, Names, Ranged, Truth};

/// The names that these definitions give.
fn names(definitions: &[&str]) -> Names {
    definitions.iter().fold(Names::new(), |mut names, text| {
        expr::naming(text, &names).unwrap().add_to(&mut names);
        names
    })
}

fn judged_with(text: &str, names: &Names) -> Ranged {
    match expr::content(text, names) {
        Ok(Content::Claims(_, mut ranged)) if ranged.len() == 1 => ranged.remove(0),
        other => panic!("{text}: {other:?}"),
    }
}

fn judged(text: &str) -> Ranged {
    judged_with(text, &Names::new())
}

fn note(text: &str) -> String {
    judged(text).link.note.unwrap_or_default()
}

fn refusal(text: &str) -> ExprError {
    expr::content(text, &Names::new()).expect_err(text)
}

fn value(text: &str) -> Real {
    expr::value(text, &Names::new()).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

/// What plain evaluation says of a relation at a point. Nothing if it is undefined there.
fn plainly(relation: &str, point: &Point) -> Option<Truth> {
    match expr::content(relation, &point.iter().cloned().collect()) {
        Ok(content) => content.truth(),
        Err(error) if error.kind == expr::ErrorKind::Undefined => None,
        Err(_) => Some(Truth::Undecided),
    }
}

/// Its counterexample, written out and read back, must fail in plain evaluation too.
fn assert_confirmed(claim: &Ranged) {
    assert_eq!(claim.link.truth, Truth::False, "{}", claim.text);
    let point = claim.counterexamples[0].iter();
    let point = point.map(|(name, x)| (name.clone(), value(&x.to_string())));
    let relation = format!("{} {} {}", claim.sides[0], claim.verb, claim.sides[1]);
    let truth = plainly(&relation, &point.collect());
    // Plain evaluation cannot prove every tie.
    let is_tie = claim
        .link
        .note
        .as_ref()
        .is_some_and(|note| note.contains("both sides are") || note.ends_with("is zero"));
    assert!(
        matches!(truth, None | Some(Truth::False)) || (is_tie && truth == Some(Truth::Undecided)),
        "{}: {truth:?}",
        claim.text
    );
}
