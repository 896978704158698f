//! Searches for better bounds. They use floats freely, and nothing they find counts until it is
//! checked exactly.

pub mod lower;
pub mod upper;
