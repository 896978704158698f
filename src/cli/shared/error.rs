//! Why a command stops with exit status 2.

use crate::check::recipe::OutOfRange;
use crate::input::InputError;
use std::io;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    OutOfRange(#[from] OutOfRange),
    #[error("cannot {action} {path}: {source}")]
    File {
        action: &'static str,
        path: String,
        source: io::Error,
    },
}

/// Whether the command's claim holds.
pub type Done = Result<bool, Error>;

impl Error {
    pub fn usage(cause: impl Into<String>) -> Self {
        Self::Usage(cause.into())
    }
}

impl From<Error> for InputError {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(error) => error,
            other => Self::new(other.to_string()),
        }
    }
}
