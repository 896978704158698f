//! The point sets that the project can build.

use super::errors::{choice, invalid, read_file};
use super::number::{Number, coordinate};
use super::points::{as_numbers, of_file};
use super::workers;
use crate::bounds::records::{self, Record};
use crate::format::read::decode;
use crate::geometry::Position;
use crate::input::limit;
use crate::kernel::ConeGraph;
use crate::paper::{self, spiral};
use crate::real::Real;
use crate::recipe::{Replay, replay};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::path::PathBuf;

/// Keyword arguments. Each kind takes those that it knows.
struct Options<'py>(Bound<'py, PyDict>);

impl<'py> Options<'py> {
    fn take(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        let value = self.0.call_method1("pop", (name, self.0.py().None()))?;
        Ok(Some(value).filter(|value| !value.is_none()))
    }

    fn require(&self, name: &str) -> PyResult<Bound<'py, PyAny>> {
        self.take(name)?
            .ok_or_else(|| PyTypeError::new_err(format!("this instance needs the argument {name}")))
    }
}

type Builder = fn(&Options) -> PyResult<Vec<Position>>;

fn built(replay: &Replay, options: &Options) -> PyResult<Vec<Position>> {
    let asked = options.take("eps")?.map(|eps| {
        let eps = coordinate(&eps)?.in_cosines(replay.graph.cartesian_order());
        eps.ok_or_else(|| invalid("eps is outside the recipe's field; use a fraction close to it"))
    });
    let eps = replay.chosen_eps(asked.transpose()?).map_err(invalid)?;
    let row = options.take("row")?.map(|row| row.to_string());
    let row = &replay.rows[replay.row_index(row.as_deref()).map_err(invalid)?];
    Ok(replay.at(&eps, row.count))
}

fn appendix(options: &Options) -> PyResult<Vec<Position>> {
    built(&workers::run(options.0.py(), paper::appendix), options)
}

fn recipe(options: &Options) -> PyResult<Vec<Position>> {
    let py = options.0.py();
    let path: PathBuf = options.require("file")?.extract()?;
    let contents = read_file(py, &path)?;
    let replay = workers::run(py, || replay(&decode(&contents)?));
    built(
        &replay.map_err(|error| error.in_file(&path.display().to_string()))?,
        options,
    )
}

fn routing(options: &Options) -> PyResult<Vec<Position>> {
    let cycles = options
        .require("cycles")?
        .extract::<i64>()?
        .try_into()
        .unwrap_or(0);
    if !(1..=limit::CYCLES).contains(&cycles) {
        return Err(invalid(format!(
            "cycles must be from 1 to {}",
            limit::CYCLES
        )));
    }
    let points = workers::run(options.0.py(), || spiral::points(cycles));
    Ok(points
        .into_iter()
        .map(|point| point.map(Real::from))
        .collect())
}

fn bundled(options: &Options, file: &str) -> PyResult<Vec<Position>> {
    Ok(workers::run(options.0.py(), || of_file(file.as_bytes()))?.positions())
}

fn record(options: &Options) -> PyResult<Vec<Position>> {
    let cones = options
        .take("cones")?
        .map_or(Ok(paper::GRAPH.count()), |cones| cones.extract())?;
    let is_yao = options
        .take("yao")?
        .map_or(Ok(false), |yao| yao.extract())?;
    let record = ConeGraph::new(cones, is_yao).and_then(Record::of);
    let record = record.ok_or_else(|| {
        invalid(format!(
            "there is no record for that graph, only for {}",
            records::graphs()
        ))
    })?;
    bundled(options, record.set)
}

fn smallest(options: &Options) -> PyResult<Vec<Position>> {
    let above = options
        .take("above")?
        .map_or("paper".into(), |above| above.to_string());
    let files = [
        ("paper", records::SMALLEST_ABOVE_PAPER),
        ("4", records::SMALLEST_ABOVE_4),
    ];
    bundled(options, choice("above", &above, &files)?)
}

/// The exact points of "appendix" (eps, row), "recipe" (file, eps, row), "routing" (cycles),
/// "record" (cones, yao) or "smallest" (above).
#[pyfunction]
#[pyo3(signature = (kind, **options))]
pub fn instance(
    py: Python<'_>,
    kind: &str,
    options: Option<Bound<'_, PyDict>>,
) -> PyResult<Vec<(Number, Number)>> {
    let kinds: [(_, Builder); 5] = [
        ("appendix", appendix),
        ("recipe", recipe),
        ("routing", routing),
        ("record", record),
        ("smallest", smallest),
    ];
    let options = Options(options.map_or_else(|| Ok(PyDict::new(py)), |options| options.copy())?);
    let points = choice("kind", kind, &kinds)?(&options)?;
    match options.0.keys().iter().next() {
        Some(unused) => Err(PyTypeError::new_err(format!(
            "the instance {kind:?} takes no argument {unused}"
        ))),
        None => Ok(as_numbers(points)),
    }
}
