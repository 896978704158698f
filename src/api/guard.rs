//! Where a computation that is beyond the limits becomes an error.
//!
//! Each function in this folder that can fail has its whole body inside one of these, so that no
//! refusal unwinds into a user's program. tests/layers.rs refuses one that does not.

use super::PointSet;
use crate::compute::real::within_limits;
use crate::input::InputError;

pub fn guarded<T, E: From<InputError>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    within_limits(work).map_err(|fault| InputError::new(fault.to_string()))?
}

impl PointSet {
    /// As [`guarded`], for work on these points. Its error names the hardest of them.
    pub(super) fn guarded<T, E: From<InputError>>(
        &self,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        self.deciding(work)?
    }
}
