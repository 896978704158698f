//! From a user's text to values and trees: one reader for each language or format.

pub mod claims;
pub mod expr;
pub mod findings;
pub mod latex;
pub mod lines;
pub mod points;
pub mod proof;
pub mod recipe;
pub mod spellings;
