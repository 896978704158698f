//! Exact numbers, to and from Python's.

use super::errors::invalid;
use super::workers;
use crate::exact::{Enclose, Integer, Natural, Rational};
use crate::expr::{self, Names};
use crate::input::limit;
use crate::real::Real;
use malachite_base::num::conversion::traits::FromStringBase;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyFloat, PyString};

/// Of a number that is printed.
const SHOWN_PLACES: u64 = 12;

/// An exact real number. It compares exactly with other numbers, and `float()` rounds it.
#[pyclass(module = "theta5", frozen, subclass)]
#[derive(Clone)]
pub struct Number(pub Real);

fn integer(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    }
    if value.call_method0("bit_length")?.extract::<u64>()? > limit::BITS {
        return Err(invalid(format!(
            "a number has more than {} bits, which is the limit",
            limit::BITS
        )));
    }
    let digits: String = value
        .call_method0("__abs__")?
        .call_method1("__format__", ("x",))?
        .extract()?;
    let size =
        Natural::from_string_base(16, &digits).ok_or_else(|| invalid("not a whole number"))?;
    Ok(Integer::from_sign_and_abs(value.ge(0)?, size))
}

fn not_finite(value: impl std::fmt::Display) -> PyErr {
    invalid(format!("{value} is not a finite number"))
}

pub fn of_float(value: f64) -> PyResult<Real> {
    Ok(Rational::try_from(value)
        .map_err(|_| not_finite(value))?
        .into())
}

/// Nothing for a type that has no exact value. A float means its binary value.
fn of_number(value: &Bound<'_, PyAny>) -> PyResult<Option<Real>> {
    if let Ok(float) = value.cast::<PyFloat>() {
        return of_float(float.value()).map(Some);
    }
    if let Ok(number) = value.cast::<Number>() {
        return Ok(Some(number.get().0.clone()));
    }

    // Between them, these cover int, Fraction, Decimal, and the scalars of NumPy, SymPy and Sage.
    let index = value.py().import("operator")?.getattr("index")?;
    let whole = |value: &Bound<'_, PyAny>| integer(&index.call1((value,))?);
    let [top, bottom] = if value.hasattr("as_integer_ratio")? {
        let ratio = value
            .call_method0("as_integer_ratio")
            .map_err(|_| not_finite(value))?;
        [whole(&ratio.get_item(0)?)?, whole(&ratio.get_item(1)?)?]
    } else if value.hasattr("denominator")? {
        [
            whole(&value.getattr("numerator")?)?,
            whole(&value.getattr("denominator")?)?,
        ]
    } else {
        return Ok(None);
    };
    if bottom == 0 {
        return Err(not_finite(value));
    }
    Ok(Some(Rational::from_integers(top, bottom).into()))
}

/// A number, or the text of one. It must be algebraic.
pub fn coordinate(value: &Bound<'_, PyAny>) -> PyResult<Real> {
    if let Ok(text) = value.cast::<PyString>() {
        let text = text.to_cow()?;
        let value = workers::run(value.py(), || expr::algebraic(&text, &Names::new()));
        return value.map_err(|error| invalid(format!("{text:?}: {}", error.cause)));
    }
    match of_number(value)? {
        Some(number) if number.is_algebraic() => Ok(number),
        Some(number) => Err(invalid(format!("{number} is not known to be algebraic"))),
        None => Err(PyTypeError::new_err(format!(
            "expected an int, a float, a Fraction or text such as 'sqrt(3)/2', not {}",
            value.get_type().name()?
        ))),
    }
}

#[pymethods]
impl Number {
    /// As text that `eval` reads back.
    #[getter]
    fn exact(&self, py: Python<'_>) -> String {
        workers::run(py, || self.0.to_string())
    }

    /// Correctly rounded to this many places.
    #[pyo3(signature = (places = SHOWN_PLACES))]
    fn decimal(&self, py: Python<'_>, places: u64) -> PyResult<String> {
        if places > limit::PLACES {
            return Err(invalid(format!(
                "more than {} places, which is the limit",
                limit::PLACES
            )));
        }
        Ok(workers::run(py, || self.0.decimal(places)))
    }

    fn __float__(&self) -> f64 {
        self.0.to_f64()
    }

    fn __str__(&self, py: Python<'_>) -> String {
        self.exact(py)
    }

    /// With a precision or a type, as a float would be.
    fn __format__(&self, py: Python<'_>, format_spec: &str) -> PyResult<String> {
        if format_spec.is_empty() {
            return Ok(self.exact(py));
        }
        PyFloat::new(py, self.__float__())
            .call_method1("__format__", (format_spec,))?
            .extract()
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        Ok(format!(
            "<{} {}>",
            this.get_type().name()?,
            this.get().0.decimal(SHOWN_PLACES)
        ))
    }

    fn __bool__(&self) -> PyResult<bool> {
        Ok(self.0.sign().map_err(invalid)?.is_ne())
    }

    fn __richcmp__<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        relation: CompareOp,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = other.py();
        if other
            .cast::<PyFloat>()
            .is_ok_and(|float| !float.value().is_finite())
        {
            // Every finite number compares with these as zero does.
            return PyFloat::new(py, 0.0).rich_compare(other, relation);
        }
        let Some(other) = of_number(other)? else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        let order = workers::run(py, || self.0.compare(&other)).map_err(invalid)?;
        Ok(relation
            .matches(order)
            .into_pyobject(py)?
            .to_owned()
            .into_any())
    }

    /// It is pickled as its exact text.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (String,))> {
        Ok((py.import("theta5")?.getattr("eval")?, (self.exact(py),)))
    }
}

/// The exact value of an expression in plain text, Unicode or LaTeX.
#[pyfunction]
pub fn eval(py: Python<'_>, expression: &str) -> PyResult<Number> {
    let value = workers::run(py, || expr::value(expression, &Names::new()));
    Ok(Number(
        value.map_err(|error| error.locate(expression, expression))?,
    ))
}

/// Whether every relation is proved true, as in "sqrt(6+2*sqrt(5)) = 1+sqrt(5) < 3.24".
#[pyfunction]
pub fn holds(py: Python<'_>, relations: &str) -> PyResult<bool> {
    Ok(workers::run(py, || crate::api::holds(relations))?)
}
