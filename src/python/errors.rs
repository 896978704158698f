//! The module's exceptions and warnings, and the reading of files.

use crate::api::{PathError, foreign};
use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::path::Path;

create_exception!(
    theta5,
    InputError,
    PyValueError,
    "Input that cannot be read, with its place and cause."
);
create_exception!(
    theta5,
    NoPathError,
    PyValueError,
    "One vertex does not reach another. `pair` names them."
);

impl From<foreign::InputError> for PyErr {
    fn from(error: foreign::InputError) -> Self {
        invalid(error)
    }
}

impl From<PathError> for PyErr {
    fn from(error: PathError) -> Self {
        let PathError::NoPath(why) = error else {
            return invalid(error);
        };
        let error = NoPathError::new_err(why.to_string());
        let [from, to] = why.pair();
        let failure = Python::attach(|py| error.value(py).setattr("pair", (from, to)).err());
        failure.unwrap_or(error)
    }
}

pub fn invalid(cause: impl ToString) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    let warn = py.import("warnings")?.getattr("warn")?;
    warnings
        .iter()
        .try_for_each(|warning| warn.call1((warning,)).map(drop))
}

/// Python reads it, so that a failure is the usual `OSError`.
pub fn read_file(py: Python<'_>, path: &Path) -> PyResult<Vec<u8>> {
    let path = py.import("pathlib")?.call_method1("Path", (path,))?;
    Ok(path
        .call_method0("read_bytes")?
        .cast::<pyo3::types::PyBytes>()?
        .as_bytes()
        .to_vec())
}

/// The value that a keyword argument names.
pub fn choice<T: Copy>(argument: &str, given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(name, _)| *name == given);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| name).collect();
        invalid(format!(
            "{argument} must be one of {names:?}, not {given:?}"
        ))
    })
}
