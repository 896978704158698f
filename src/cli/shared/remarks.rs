//! The lines below a verdict: why it fails, or its note.

use crate::check::report::{Claim, Failure, NamedPoint};
use crate::exact::Enclose;

/// Enough to sketch a configuration. Its exact coordinates stand beside them.
const SKETCH_PLACES: u64 = 6;

fn failure_text(failure: &Failure, names_files: bool) -> String {
    let mut location = failure.location.clone();
    location.file.take_if(|_| !names_files);
    let mut text = format!("       {location}: {}\n", failure.cause);
    for NamedPoint { name, at: [x, y] } in &failure.configuration {
        let sketch = [x, y].map(|value| value.decimal(SKETCH_PLACES)).join(", ");
        text += &format!("         {name} = ({x}, {y}) ≈ ({sketch})\n");
    }
    text
}

/// Failures name their files if asked to.
pub(super) fn remarks(claim: &Claim, names_files: bool) -> String {
    match claim.location {
        Some(_) => String::from_iter(claim.remarks().map(|remark| format!("       {remark}\n"))),
        None => String::from_iter(
            claim
                .failures
                .iter()
                .map(|failure| failure_text(failure, names_files)),
        ),
    }
}
