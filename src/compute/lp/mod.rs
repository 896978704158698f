//! Linear programs. Nothing that they find counts until the kernel has checked it.

pub mod dual;
pub mod float;
pub mod simplex;
#[cfg(test)]
mod tests;
