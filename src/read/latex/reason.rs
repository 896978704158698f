//! Why a relation is skipped.

use crate::input::quote;
use crate::read::expr::{ErrorKind, ExprError};

const DOUBT: &str = "more than one reading";

#[derive(Clone, Debug)]
pub struct Reason {
    /// One of a few, under which it is counted.
    pub kind: &'static str,
    pub detail: String,
    /// The names that need a value or a range, as an author would write them.
    pub unknowns: Vec<String>,
}

pub type Judged<T> = Result<T, Reason>;

impl Reason {
    fn new(kind: &'static str, detail: impl Into<String>) -> Self {
        Self {
            kind,
            detail: detail.into(),
            unknowns: Vec::new(),
        }
    }

    pub fn unread(detail: impl Into<String>) -> Self {
        Self::new("notation that is not read", detail)
    }

    pub fn opaque(notation: &str) -> Self {
        Self::unread(format!(
            "{} is read only as a common factor",
            quote(notation)
        ))
    }

    pub fn doubt(detail: &str) -> Self {
        Self::new(DOUBT, detail)
    }

    pub fn adding(mut self, words: &str) -> Self {
        self.detail = format!("{}; {words}", self.detail);
        self
    }

    pub fn is_doubt(&self) -> bool {
        self.kind == DOUBT
    }

    pub fn no_claim(detail: &str) -> Self {
        Self::new("may be no claim", detail)
    }

    pub fn undecided(detail: impl Into<String>) -> Self {
        Self::new("undecided", detail)
    }

    pub fn by_request() -> Self {
        Self::new("`skip` comments", "a comment says to skip it")
    }

    /// There must be one unknown at least.
    pub fn free(unknowns: Vec<String>) -> Self {
        let detail = format!(
            "it is no evident identity, and has the free variable {}",
            quote(&unknowns[0])
        );
        Self {
            unknowns,
            ..Self::new("free variables", detail)
        }
    }
}

impl From<ExprError> for Reason {
    fn from(error: ExprError) -> Self {
        match error.kind {
            ErrorKind::Undecided | ErrorKind::Limit => Self::undecided(error.cause),
            _ => Self::unread(error.cause),
        }
    }
}
