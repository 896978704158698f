//! Keyword arguments, of which each use takes those that it knows.

use super::errors::choice;
use super::number::exact;
use crate::api::Number;
use crate::api::Reading;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

pub struct Keywords<'py>(Bound<'py, PyDict>);

/// One word, or several.
pub fn words(value: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
    match value.try_iter() {
        Ok(items) if !value.is_instance_of::<PyString>() => {
            items.map(|item| Ok(item?.to_string())).collect()
        }
        _ => Ok(vec![value.to_string()]),
    }
}

impl<'py> Keywords<'py> {
    pub fn new(py: Python<'py>, given: Option<Bound<'py, PyDict>>) -> PyResult<Self> {
        Ok(Self(match given {
            Some(given) => given.copy()?,
            None => PyDict::new(py),
        }))
    }

    pub fn py(&self) -> Python<'py> {
        self.0.py()
    }

    pub fn take(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        let value = self.0.call_method1("pop", (name, self.py().None()))?;
        Ok(Some(value).filter(|value| !value.is_none()))
    }

    /// The names and exact values in the dictionary `let`.
    pub fn values(&self) -> PyResult<Vec<(String, Number)>> {
        let Some(values) = self.take("let")? else {
            return Ok(Vec::new());
        };
        let pairs = values.cast::<PyDict>()?.iter();
        pairs
            .map(|(name, value)| Ok((name.extract()?, exact(&value)?)))
            .collect()
    }

    pub fn require(&self, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let missing = || PyTypeError::new_err(format!("this instance needs the argument {name}"));
        self.take(name)?.ok_or_else(missing)
    }

    /// Fails if any is left. `user` is what they were given to.
    pub fn finish(self, user: &str) -> PyResult<()> {
        match self.0.keys().iter().next() {
            Some(unused) => Err(PyTypeError::new_err(format!(
                "{user} takes no argument {unused}"
            ))),
            None => Ok(()),
        }
    }

    /// The options that choose columns.
    pub fn columns(&self) -> PyResult<Reading> {
        let mut reading = Reading::default();
        reading.0.numbers_from_zero = true;
        if let Some(columns) = self.take("columns")? {
            reading = match &words(&columns)?[..] {
                [joined] => reading.columns(&Vec::from_iter(joined.split(','))),
                several => reading.columns(&Vec::from_iter(several.iter().map(String::as_str))),
            };
        }
        reading.0.names = self.take("names")?.map(|names| names.to_string());
        Ok(reading)
    }

    /// Those and the rest of the options for a file.
    pub fn reading(&self) -> PyResult<Reading> {
        let mut reading = self.columns()?;
        if let Some(format) = self.take("input_format")? {
            reading = reading.format(&format.to_string())?;
        }
        if let Some(header) = self.take("header")? {
            reading = reading.header(header.extract()?);
        }
        if let Some(mark) = self.take("decimal_mark")? {
            let marks = [("point", false), ("comma", true)];
            reading = reading.decimal_comma(choice("decimal_mark", &mark.to_string(), &marks)?);
        }
        reading.0.page = self.take("page")?.map(|page| page.extract()).transpose()?;
        reading.0.view = self.take("view")?.map(|view| view.extract()).transpose()?;
        if let Some(layers) = self.take("layer")? {
            reading.0.layers = words(&layers)?;
        }
        Ok(reading)
    }
}
