//! The lines below a verdict: why it fails, or its note.

use crate::check::report::{Claim, Failure};
use crate::exact::Enclose;
use crate::read::expr::Ranged;

/// A value in a counterexample that is longer than this also gets its decimal, to so many places.
const LONGEST_PLAIN: usize = 5;
const PLACES: u64 = 6;

fn failure_text(failure: &Failure, names_files: bool) -> String {
    let mut location = failure.location.clone();
    location.file.take_if(|_| !names_files);
    let mut text = format!("       {location}: {}\n", failure.cause);
    for point in failure.shown() {
        let exact = point
            .short_forms()
            .map(|forms| format!(" = ({})", forms.join(", ")));
        let decimals = point.decimals().join(", ");
        text += &format!(
            "         {}{} ≈ ({decimals})\n",
            point.name,
            exact.unwrap_or_default()
        );
    }
    text
}

/// The decimals of the long values at which a claim over ranges fails.
pub fn decimals(ranged: &Ranged, indent: &str) -> String {
    let values = ranged.counterexamples.iter().take(1).flatten();
    let long = values.filter(|(_, value)| value.to_string().len() > LONGEST_PLAIN);
    String::from_iter(
        long.map(|(name, value)| format!("{indent}where {name} ≈ {}\n", value.decimal(PLACES))),
    )
}

/// Failures name their files if asked to.
pub(super) fn remarks(claim: &Claim, names_files: bool) -> String {
    match claim.location {
        Some(_) => {
            let remarks = claim.remarks().map(|remark| format!("       {remark}\n"));
            remarks
                .chain(
                    claim
                        .ranged
                        .iter()
                        .map(|ranged| decimals(ranged, "       ")),
                )
                .collect()
        }
        None => String::from_iter(
            claim
                .failures
                .iter()
                .map(|failure| failure_text(failure, names_files)),
        ),
    }
}
