//! Point sets from an array, a data frame, pairs or a file. Each point's id is its row.

use super::errors::{invalid, read_file};
use super::keywords::Keywords;
use super::number::exact;
use super::workers;
use crate::api::foreign::{Coordinates, SAMPLE_ROWS, choose_columns};
use crate::api::{Number, PointSet};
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

pub fn pair(value: &Bound<'_, PyAny>) -> PyResult<[Number; 2]> {
    let items = value.try_iter().ok().filter(|_| !is_no_sequence(value));
    let items = items
        .ok_or_else(|| PyTypeError::new_err(format!("expected a pair (x, y), not {value:?}")))?;
    match &items.take(3).collect::<PyResult<Vec<_>>>()?[..] {
        [x, y] => Ok([exact(x)?, exact(y)?]),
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

fn of_pairs(pairs: &Bound<'_, PyAny>) -> PyResult<PointSet> {
    let py = pairs.py();
    let rows: Vec<_> = pairs.try_iter()?.collect::<PyResult<_>>()?;
    if let Some(floats) = rows.iter().map(float_pair).collect::<Option<Vec<_>>>() {
        return of_floats(py, floats);
    }
    let positions: Vec<_> = (rows.iter().enumerate())
        .map(|(row, value)| pair(value).map_err(|error| in_row(py, row, &error)))
        .collect::<PyResult<_>>()?;
    let positions = positions.into_iter().map(|point| point.map(Ok));
    Ok(workers::run(py, || PointSet::of_numbers(positions, 0))??)
}

fn of_floats(py: Python<'_>, points: Vec<[f64; 2]>) -> PyResult<PointSet> {
    Ok(workers::run(py, move || PointSet::of_floats(&points, 0))??)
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

fn of_array(given: &Bound<'_, PyAny>) -> PyResult<PointSet> {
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
    let whole = |xy| {
        let coordinates = Coordinates::Scaled { xy, unit: 1.into() };
        Ok(workers::run(given.py(), || {
            PointSet::numbered(coordinates, 0)
        })??)
    };
    match (
        dtype.getattr("kind")?.extract()?,
        dtype.getattr("itemsize")?.extract()?,
    ) {
        ('f', ..=BYTES) => of_floats(given.py(), rows(&array, "<f8", f64::from_le_bytes)?),
        ('i', ..=BYTES) => {
            rows(&array, "<i8", |bytes| i64::from_le_bytes(bytes).into()).and_then(whole)
        }
        ('u', ..=BYTES) => {
            rows(&array, "<u8", |bytes| u64::from_le_bytes(bytes).into()).and_then(whole)
        }
        _ => of_pairs(&array),
    }
}

/// Each heading with its column.
type Frame<'py> = Vec<(String, Bound<'py, PyAny>)>;

/// Nothing unless it is a data frame, or an array with named fields.
fn frame<'py>(value: &Bound<'py, PyAny>) -> PyResult<Option<Frame<'py>>> {
    let fields = value
        .getattr("dtype")
        .and_then(|dtype| dtype.getattr("names"));
    let Some(keys) = value
        .getattr("columns")
        .or(fields)
        .ok()
        .filter(|keys| !keys.is_none())
    else {
        return Ok(None);
    };
    // pandas allows two columns of one name.
    let columns = match value.call_method0("items") {
        Ok(items) => items
            .try_iter()?
            .map(|item| item?.get_item(1))
            .collect::<PyResult<Vec<_>>>(),
        Err(_) => keys.try_iter()?.map(|key| value.get_item(key?)).collect(),
    };
    let headings = keys.try_iter()?.map(|key| Ok(key?.to_string()));
    Ok(Some(
        headings
            .collect::<PyResult<Vec<_>>>()?
            .into_iter()
            .zip(columns?)
            .collect(),
    ))
}

fn texts(column: &Bound<'_, PyAny>, most: usize) -> PyResult<Vec<String>> {
    column
        .try_iter()?
        .take(most)
        .map(|value| Ok(value?.to_string()))
        .collect()
}

/// Its columns are chosen as those of a file are.
fn of_frame(columns: Frame, options: &Keywords) -> PyResult<PointSet> {
    let (headings, columns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let mut sample: Vec<Vec<String>> = Vec::new();
    for column in &columns {
        let values = texts(column, SAMPLE_ROWS)?;
        sample.resize(values.len(), Vec::new());
        sample
            .iter_mut()
            .zip(values)
            .for_each(|(row, value)| row.push(value));
    }
    if sample.is_empty() {
        return Err(invalid("there are no points"));
    }

    let chosen = choose_columns(&headings, &sample, &options.columns()?.0)?;
    let [x, y] = chosen.coordinates.map(|column| &columns[column]);
    let mut points = of_pairs(
        &options
            .py()
            .import("builtins")?
            .call_method1("zip", (x, y))?,
    )?;
    points.warnings.splice(..0, chosen.warnings);
    if let Some(names) = chosen.names {
        points.names = (0..).zip(texts(&columns[names], usize::MAX)?).collect();
    }
    Ok(points)
}

/// It takes the options that apply to that kind of input.
pub fn point_set(points: &Bound<'_, PyAny>, options: &Keywords) -> PyResult<PointSet> {
    let py = points.py();
    if let Ok(path) = points.extract::<PathBuf>() {
        let (contents, reading) = (read_file(py, &path)?, options.reading()?);
        let name = path.display().to_string();
        return Ok(workers::run(py, move || {
            PointSet::read_file(&name, &contents, &reading)
        })??);
    }
    match frame(points)? {
        Some(columns) => of_frame(columns, options),
        None if points.hasattr("__array__")? => of_array(points),
        None => of_pairs(points),
    }
}
