//! The Python module. theta5.pyi has its types, and docs/python.md describes it.

mod checks;
mod errors;
mod graph;
mod instance;
mod keywords;
mod number;
mod points;
mod prove;
mod why;
mod workers;

use pyo3::prelude::*;
use std::ffi::OsString;

/// The `theta5` command that the wheel installs.
#[pyfunction]
fn _command(py: Python<'_>) -> PyResult<u8> {
    // Python's own handler would only note a Ctrl-C, for when the command has ended.
    let signal = py.import("signal")?;
    signal.call_method1(
        "signal",
        (signal.getattr("SIGINT")?, signal.getattr("SIG_DFL")?),
    )?;
    let arguments: Vec<OsString> = py.import("sys")?.getattr("argv")?.extract()?;
    Ok(crate::cli::status_of(arguments))
}

/// Exact verification for the θ5-graph and other cone graphs. Vertices are numbered from 0.
#[pymodule]
fn theta5(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("InputError", py.get_type::<errors::InputError>())?;
    module.add("NoPathError", py.get_type::<errors::NoPathError>())?;
    module.add_class::<checks::Claim>()?;
    module.add_class::<checks::Limit>()?;
    module.add_class::<checks::Report>()?;
    module.add_class::<checks::Checks>()?;
    module.add_class::<graph::Graph>()?;
    module.add_class::<graph::Path>()?;
    module.add_class::<graph::Ratio>()?;
    module.add_class::<number::Number>()?;
    module.add_class::<prove::Proof>()?;
    module.add_class::<why::End>()?;
    module.add_class::<why::Why>()?;
    module.add_function(wrap_pyfunction!(checks::check, module)?)?;
    module.add_function(wrap_pyfunction!(checks::check_all, module)?)?;
    module.add_function(wrap_pyfunction!(checks::verify, module)?)?;
    module.add_function(wrap_pyfunction!(instance::instance, module)?)?;
    module.add_function(wrap_pyfunction!(number::eval, module)?)?;
    module.add_function(wrap_pyfunction!(checks::holds, module)?)?;
    module.add_function(wrap_pyfunction!(checks::decide, module)?)?;
    module.add_function(wrap_pyfunction!(graph::search, module)?)?;
    module.add_function(wrap_pyfunction!(prove::prove, module)?)?;
    module.add_function(wrap_pyfunction!(prove::prove_from, module)?)?;
    module.setattr("_command", wrap_pyfunction!(_command, module)?)
}
