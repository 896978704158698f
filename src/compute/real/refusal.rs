//! The way out of a computation that needs a sign which is beyond the limits.
//!
//! Such signs are taken inside sorts and searches on many threads, whose comparators can return no
//! error and must not lie. So a refusal unwinds the stack, without the message of a panic, as far
//! as [`within_limits`]. Every job on a user's numbers runs inside that.

use super::{Computed, Fault};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub(super) fn refuse(fault: Fault) -> ! {
    resume_unwind(Box::new(fault))
}

/// The result of some work, unless it needs a decision that is beyond the limits. Whatever the work
/// shares must change in one step or not at all, as the caches in numbers and graphs do.
pub fn within_limits<T>(work: impl FnOnce() -> T) -> Computed<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
        Ok(fault) => *fault,
        Err(panic) => resume_unwind(panic),
    })
}
