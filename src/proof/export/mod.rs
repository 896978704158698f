//! A checked proof in the languages of other tools.

pub mod coq;
pub mod smtlib;
