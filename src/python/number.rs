//! Exact numbers, to and from Python's.

use super::errors::invalid;
use super::workers;
use crate::api;
use crate::api::foreign::{InputError, Integer, Natural, Rational, limit};
use malachite_base::num::conversion::traits::{FromStringBase, ToStringBase};
use pyo3::exceptions::{PyTypeError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyFloat, PyInt, PyString};
use std::cmp::Ordering;

/// Of a number that is printed.
const SHOWN_PLACES: u32 = 12;

/// An exact real number. It computes and compares exactly with other numbers, and `float()` rounds it.
#[pyclass(module = "theta5", frozen, subclass)]
#[derive(Clone)]
pub struct Number(pub api::Number);

type Operation = fn(&api::Number, &api::Number) -> Result<api::Number, InputError>;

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

/// Nothing for a type that has no exact value. A float means its binary value.
fn of_number(value: &Bound<'_, PyAny>) -> PyResult<Option<api::Number>> {
    if let Ok(float) = value.cast::<PyFloat>() {
        return Ok(Some(float.value().try_into()?));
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
    Ok(Some(api::Number(
        Rational::from_integers(top, bottom).into(),
    )))
}

/// A number, or the text of one.
pub fn exact(value: &Bound<'_, PyAny>) -> PyResult<api::Number> {
    if let Ok(text) = value.cast::<PyString>() {
        let text = text.to_string();
        let parse =
            move || api::eval(&text).map_err(|error| format!("{text:?}: {}", error.cause()));
        return workers::run(value.py(), parse)?.map_err(invalid);
    }
    let kind = value.get_type().name()?;
    of_number(value)?.ok_or_else(|| {
        PyTypeError::new_err(format!(
            "expected an int, a float, a Fraction or text such as 'sqrt(3)/2', not {kind}"
        ))
    })
}

/// `left` and `right` are Python's, and one is a [`Number`].
fn compute<'py>(
    left: &Bound<'py, PyAny>,
    operation: Operation,
    right: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = left.py();
    let (Some(left), Some(right)) = (of_number(left)?, of_number(right)?) else {
        return Ok(py.NotImplemented().into_bound(py));
    };
    match workers::run(py, move || operation(&left, &right))? {
        Ok(result) => Ok(Bound::new(py, Number(result))?.into_any()),
        Err(error) if error.cause() == "division by zero" => {
            Err(PyZeroDivisionError::new_err(error.to_string()))
        }
        Err(error) => Err(error.into()),
    }
}

impl Number {
    fn apply<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(api::Number) -> T + Send + 'static,
    ) -> PyResult<T> {
        let number = self.0.clone();
        workers::run(py, || work(number))
    }

    /// Python's int next to it: below, above, or else the nearest.
    fn whole<'py>(&self, py: Python<'py>, side: Ordering) -> PyResult<Bound<'py, PyAny>> {
        let digits = self.apply(py, move |number| number.whole(side).to_string_base(16))?;
        py.get_type::<PyInt>().call1((digits, 16))
    }

    fn sign(&self, py: Python<'_>) -> PyResult<Ordering> {
        Ok(self.apply(py, |number| number.compare(&0.into()))??)
    }
}

#[pymethods]
impl Number {
    /// As text that `eval` reads back.
    #[getter]
    fn exact(&self, py: Python<'_>) -> PyResult<String> {
        self.apply(py, |number| number.to_string())
    }

    /// Correctly rounded to this many places.
    #[pyo3(signature = (places = SHOWN_PLACES))]
    fn decimal(&self, py: Python<'_>, places: u32) -> PyResult<String> {
        if u64::from(places) > limit::PLACES {
            return Err(invalid(format!(
                "more than {} places, which is the limit",
                limit::PLACES
            )));
        }
        self.apply(py, move |number| number.decimal(places))
    }

    fn __float__(&self) -> f64 {
        self.0.to_f64()
    }

    fn __add__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(this, api::Number::plus, other)
    }

    fn __radd__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(other, api::Number::plus, this)
    }

    fn __sub__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(this, api::Number::minus, other)
    }

    fn __rsub__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(other, api::Number::minus, this)
    }

    fn __mul__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(this, api::Number::times, other)
    }

    fn __rmul__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(other, api::Number::times, this)
    }

    fn __truediv__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(this, api::Number::over, other)
    }

    fn __rtruediv__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        compute(other, api::Number::over, this)
    }

    fn __pow__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
        modulus: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        match modulus {
            None => compute(this, api::Number::power, other),
            Some(_) => Ok(this.py().NotImplemented().into_bound(this.py())),
        }
    }

    fn __rpow__<'py>(
        this: &Bound<'py, Self>,
        other: &Bound<'py, PyAny>,
        modulus: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        match modulus {
            None => compute(other, api::Number::power, this),
            Some(_) => Ok(this.py().NotImplemented().into_bound(this.py())),
        }
    }

    fn __pos__(&self) -> Self {
        self.clone()
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(Self(self.apply(py, |number| number.times(&(-1).into()))??))
    }

    fn __abs__(&self, py: Python<'_>) -> PyResult<Self> {
        if self.sign(py)?.is_lt() {
            self.__neg__(py)
        } else {
            Ok(self.clone())
        }
    }

    /// A tie goes to the even digit.
    #[pyo3(signature = (ndigits = None, /))]
    fn __round__<'py>(&self, py: Python<'py>, ndigits: Option<i32>) -> PyResult<Bound<'py, PyAny>> {
        let Some(places) = ndigits else {
            return self.whole(py, Ordering::Equal);
        };
        let rounded = self.apply(py, move |number| number.round(places))??;
        Ok(Bound::new(py, Self(rounded))?.into_any())
    }

    fn __floor__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.whole(py, Ordering::Less)
    }

    fn __ceil__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.whole(py, Ordering::Greater)
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        self.exact(py)
    }

    /// With a precision or a type, as a float would be.
    fn __format__(&self, py: Python<'_>, format_spec: &str) -> PyResult<String> {
        if format_spec.is_empty() {
            return self.exact(py);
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

    fn __bool__(&self, py: Python<'_>) -> PyResult<bool> {
        Ok(self.sign(py)?.is_ne())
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
        let order = self.apply(py, move |number| number.compare(&other))??;
        Ok(relation
            .matches(order)
            .into_pyobject(py)?
            .to_owned()
            .into_any())
    }

    /// It is pickled as its exact text.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (String,))> {
        Ok((py.import("theta5")?.getattr("eval")?, (self.exact(py)?,)))
    }
}

/// The exact value of an expression in plain text, Unicode or LaTeX.
#[pyfunction]
pub fn eval(py: Python<'_>, expression: String) -> PyResult<Number> {
    Ok(Number(workers::run(py, move || api::eval(&expression))??))
}
