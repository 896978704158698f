//! `verify` and `check`, and what they report.

use super::errors::{read_file, warn};
use super::number::Number;
use super::workers;
use crate::api::{self, Input, foreign};
use pyo3::prelude::*;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// One statement, and whether it was proved.
#[pyclass(module = "theta5", frozen, get_all)]
#[derive(Clone)]
pub struct Claim {
    /// A stable name, such as "lemma-2/case-4d".
    id: String,
    holds: bool,
    /// In words for a person, which may change between releases.
    statement: String,
    /// The place and cause of each.
    failures: Vec<String>,
    /// On one that holds, a remark such as where it is tight.
    note: Option<String>,
    /// For a false claim over ranges, each variable's value at a point where it fails.
    counterexample: BTreeMap<String, Number>,
}

/// The outcome of a check. It is true if every claim holds.
#[pyclass(module = "theta5", frozen)]
pub struct Report(foreign::Report);

/// A family of point sets in ε whose spanning ratio has an exact limit.
#[pyclass(module = "theta5", frozen, get_all)]
pub struct Limit {
    /// The text of a recipe, which `check` accepts.
    pub recipe: String,
    pub ratio: Number,
    /// How many coordinates are fixed at decimals, since no tight condition fixes them.
    pub decimals: usize,
}

#[pymethods]
impl Limit {
    fn __repr__(&self) -> String {
        format!("<Limit {}>", self.ratio.0.decimal(12))
    }
}

impl Report {
    /// It first gives the report's warnings.
    pub fn warning(py: Python<'_>, report: foreign::Report) -> PyResult<Self> {
        warn(py, report.warnings())?;
        Ok(Self(report))
    }
}

#[pymethods]
impl Claim {
    fn __bool__(&self) -> bool {
        self.holds
    }

    fn __repr__(&self) -> String {
        format!(
            "<Claim {}: {}>",
            self.id,
            if self.holds { "ok" } else { "fails" }
        )
    }
}

#[pymethods]
impl Report {
    #[getter]
    fn holds(&self) -> bool {
        self.0.holds()
    }

    #[getter]
    fn claims(&self) -> Vec<Claim> {
        let claims = self.0.claims().iter().map(|claim| Claim {
            id: claim.id().into(),
            holds: claim.holds(),
            statement: claim.statement().into(),
            failures: claim.failures().iter().map(ToString::to_string).collect(),
            note: claim.note().map(String::from),
            counterexample: (claim.counterexample().into_iter())
                .map(|(name, x)| (name.into(), Number(x)))
                .collect(),
        });
        claims.collect()
    }

    /// The lower bound that a point set or a recipe proves, or None.
    #[getter]
    fn lower(&self) -> Option<Number> {
        self.0.lower().map(Number)
    }

    fn __bool__(&self) -> bool {
        self.holds()
    }

    fn __str__(&self) -> String {
        let lines = self
            .0
            .claims()
            .iter()
            .map(|claim| format!("{}  {}  {}", claim.word(), claim.id(), claim.wording()));
        Vec::from_iter(lines).join("\n")
    }

    fn __repr__(&self) -> String {
        let claims = self.0.claims();
        let failed = claims.iter().filter(|claim| !claim.holds()).count();
        format!("<Report of {} claims, {failed} failed>", claims.len())
    }
}

/// Checks the paper "The θ5-graph is a spanner" from the bundled proofs.
#[pyfunction]
pub fn verify(py: Python<'_>) -> PyResult<Report> {
    workers::run(py, api::verify).map(Report)
}

/// Checks a proof, a recipe, a claims file, a point file, a LaTeX source or a folder. `source` is a path, or else text of
/// more than one line.
#[pyfunction]
pub fn check(py: Python<'_>, source: PathBuf) -> PyResult<Report> {
    let input = match source.to_str() {
        Some(text) if text.contains('\n') || foreign::kind(text).is_some() => Input::Contents {
            name: "<text>".into(),
            path: PathBuf::new(),
            bytes: text.into(),
        },
        _ => input(py, source)?,
    };
    let report = workers::run(py, move || foreign::report_on(input))??;
    Report::warning(py, report)
}

fn input(py: Python<'_>, path: PathBuf) -> PyResult<Input> {
    if path.is_dir() {
        return Ok(Input::Folder(path));
    }
    Ok(Input::Contents {
        name: path.display().to_string(),
        bytes: read_file(py, &path)?,
        path,
    })
}

/// The verdicts on some files, and their snapshot.
#[pyclass(module = "theta5", frozen)]
pub struct Checks(api::Checks);

#[pymethods]
impl Checks {
    #[getter]
    fn report(&self) -> Report {
        Report(self.0.report().clone())
    }

    /// The text that `theta5 check --snapshot FILE --update` writes.
    #[getter]
    fn snapshot(&self) -> String {
        self.0.snapshot()
    }

    /// How the files differ from the text of a stored snapshot, or None.
    fn difference(&self, stored: &str) -> PyResult<Option<String>> {
        Ok(self.0.difference(stored)?)
    }

    fn __bool__(&self) -> bool {
        self.0.report().holds()
    }
}

/// Checks files, and folders with all the papers, claims, proofs, sets and recipes in them.
#[pyfunction]
pub fn check_all(py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<Checks> {
    let inputs: Vec<_> = paths
        .into_iter()
        .map(|path| input(py, path))
        .collect::<PyResult<_>>()?;
    let checks = workers::run(py, move || api::Checks::of(&inputs))??;
    warn(py, checks.report().warnings())?;
    Ok(Checks(checks))
}

/// Whether every relation is proved true, as in "sqrt(6+2*sqrt(5)) = 1+sqrt(5) < 3.24" or
/// "for x in [0, 1]: x^2 <= x".
#[pyfunction]
pub fn holds(py: Python<'_>, relations: String) -> PyResult<bool> {
    Ok(workers::run(py, move || api::holds(&relations))??)
}

/// Whether all the relations are true, or None if that cannot be decided.
#[pyfunction]
pub fn decide(py: Python<'_>, relations: String) -> PyResult<Option<bool>> {
    Ok(workers::run(py, move || api::decide(&relations))??)
}
