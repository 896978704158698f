//! Point sets from an array, from pairs, or from a file. Each point's id is its row.

use super::errors::{invalid, read_file};
use super::number::{Number, coordinate, of_float};
use super::workers;
use crate::exact::Rational;
use crate::format::read::{Options, read};
use crate::geometry::{Coordinates, PointSet, Position};
use malachite_base::num::arithmetic::traits::PowerOf2;
use malachite_base::num::conversion::traits::IntegerMantissaAndExponent;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};
use std::path::PathBuf;

/// Of each entry of an array, once it is converted.
const BYTES: usize = 8;

/// The same error, with the row that it is about.
fn in_row(py: Python<'_>, row: usize, error: &PyErr) -> PyErr {
    PyErr::from_type(
        error.get_type(py),
        format!("point {row}: {}", error.value(py)),
    )
}

/// Whether it can be iterated, but not as its writer would expect of a pair.
fn is_no_sequence(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyString>()
        || value.is_instance_of::<PyBytes>()
        || value.is_instance_of::<PyDict>()
        || value.is_instance_of::<PySet>()
        || value.is_instance_of::<PyFrozenSet>()
}

pub fn pair(value: &Bound<'_, PyAny>) -> PyResult<Position> {
    let items = value.try_iter().ok().filter(|_| !is_no_sequence(value));
    let items = items
        .ok_or_else(|| PyTypeError::new_err(format!("expected a pair (x, y), not {value:?}")))?;
    match &items.take(3).collect::<PyResult<Vec<_>>>()?[..] {
        [x, y] => Ok([coordinate(x)?, coordinate(y)?]),
        _ => Err(invalid(format!("expected two coordinates, not {value:?}"))),
    }
}

/// Nothing unless it is a tuple or a list of two numbers that floats hold exactly.
fn float_pair(value: &Bound<'_, PyAny>) -> Option<[f64; 2]> {
    let is_plain =
        value.is_exact_instance_of::<PyTuple>() || value.is_exact_instance_of::<PyList>();
    let items: [Bound<'_, PyAny>; 2] = is_plain.then(|| value.extract().ok()).flatten()?;
    let [x, y] = items.map(|item| match item.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) => Some(
            item.cast_exact::<PyInt>()
                .ok()?
                .extract::<i32>()
                .ok()?
                .into(),
        ),
    });
    Some([x?, y?])
}

fn of_pairs(pairs: &Bound<'_, PyAny>) -> PyResult<Coordinates> {
    let py = pairs.py();
    let rows: Vec<_> = pairs.try_iter()?.collect::<PyResult<_>>()?;
    if let Some(floats) = rows.iter().map(float_pair).collect::<Option<Vec<_>>>() {
        return of_floats(py, &floats);
    }
    let positions: Vec<_> = (rows.iter().enumerate())
        .map(|(row, value)| pair(value).map_err(|error| in_row(py, row, &error)))
        .collect::<PyResult<_>>()?;
    Ok(workers::run(py, || positions.into()))
}

/// As whole multiples of one power of two, if they fit. They must be finite.
fn scaled(points: &[[f64; 2]]) -> Option<Coordinates> {
    let parts = |x: f64| (x != 0.0).then(|| x.abs().integer_mantissa_and_exponent());
    let exponents = points
        .iter()
        .flatten()
        .filter_map(|&x| parts(x))
        .map(|(_, exponent)| exponent);
    let least = exponents.min().unwrap_or(0);
    let whole = |x: f64| {
        let Some((mantissa, exponent)): Option<(u64, i64)> = parts(x) else {
            return Some(0);
        };
        let shift = (exponent - least) as u32;
        let size = (mantissa.ilog2() + shift < Coordinates::BITS)
            .then(|| i128::from(mantissa) << shift)?;
        Some(if x < 0.0 { -size } else { size })
    };
    let xy = points
        .iter()
        .map(|&[x, y]| Some([whole(x)?, whole(y)?]))
        .collect::<Option<_>>()?;
    Some(Coordinates::Scaled {
        xy,
        unit: Rational::power_of_2(least),
    })
}

fn of_floats(py: Python<'_>, points: &[[f64; 2]]) -> PyResult<Coordinates> {
    let are_finite = points.iter().flatten().all(|x| x.is_finite());
    if let Some(scaled) = workers::run(py, || are_finite.then(|| scaled(points)).flatten()) {
        return Ok(scaled);
    }
    let positions: Vec<_> = (points.iter().enumerate())
        .map(|(row, point)| {
            let [x, y] = point.map(|x| of_float(x).map_err(|error| in_row(py, row, &error)));
            Ok([x?, y?])
        })
        .collect::<PyResult<_>>()?;
    Ok(positions.into())
}

/// The rows of an array, after a conversion that loses nothing.
fn rows<T>(
    array: &Bound<'_, PyAny>,
    dtype: &str,
    decode: fn([u8; BYTES]) -> T,
) -> PyResult<Vec<[T; 2]>> {
    let bytes = array
        .call_method1("astype", (dtype,))?
        .call_method0("tobytes")?;
    let (entries, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    Ok(entries
        .as_chunks()
        .0
        .iter()
        .map(|row| row.map(decode))
        .collect())
}

fn of_array(given: &Bound<'_, PyAny>) -> PyResult<Coordinates> {
    let numpy = given.py().import("numpy")?;
    if numpy
        .getattr("ma")?
        .call_method1("is_masked", (given,))?
        .is_truthy()?
    {
        return Err(invalid("the array has masked entries"));
    }
    let array = numpy.call_method1("asarray", (given,))?;
    let shape = array.getattr("shape")?;
    if !matches!(shape.extract::<Vec<usize>>()?[..], [_, 2]) {
        return Err(invalid(format!(
            "the array must have the shape (n, 2), not {shape}"
        )));
    }

    let dtype = array.getattr("dtype")?;
    let whole = |xy| Coordinates::Scaled { xy, unit: 1.into() };
    match (
        dtype.getattr("kind")?.extract()?,
        dtype.getattr("itemsize")?.extract()?,
    ) {
        ('f', ..=BYTES) => of_floats(given.py(), &rows(&array, "<f8", f64::from_le_bytes)?),
        ('i', ..=BYTES) => rows(&array, "<i8", |bytes| i64::from_le_bytes(bytes).into()).map(whole),
        ('u', ..=BYTES) => rows(&array, "<u8", |bytes| u64::from_le_bytes(bytes).into()).map(whole),
        _ => of_pairs(&array),
    }
}

pub fn of_file(contents: &[u8]) -> Result<PointSet, crate::input::InputError> {
    read(
        contents,
        &Options {
            numbers_from_zero: true,
            ..Options::default()
        },
    )
}

pub fn point_set(points: &Bound<'_, PyAny>) -> PyResult<PointSet> {
    let py = points.py();
    if let Ok(path) = points.extract::<PathBuf>() {
        let contents = read_file(py, &path)?;
        let name = path.display().to_string();
        return Ok(workers::run(py, || of_file(&contents)).map_err(|error| error.in_file(&name))?);
    }

    let coordinates = if points.hasattr("__array__")? {
        of_array(points)?
    } else {
        of_pairs(points)?
    };
    let ids = (0..coordinates.len() as u64).collect();
    Ok(workers::run(py, || {
        PointSet::given(coordinates, Some(ids))
    })?)
}

pub fn as_numbers(positions: impl IntoIterator<Item = Position>) -> Vec<(Number, Number)> {
    positions
        .into_iter()
        .map(|[x, y]| (Number(x), Number(y)))
        .collect()
}
