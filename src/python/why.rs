//! Why an edge is there, or is not.

use super::number::Number;
use crate::api;
use pyo3::prelude::*;

/// Why two vertices are joined, or are not. It prints as words for a person.
#[pyclass(module = "theta5", frozen)]
pub struct Why(pub api::Why);

/// How the other vertex of a pair fares, as one of them sees it.
#[pyclass(module = "theta5", frozen, get_all)]
pub struct End {
    /// The one that looks.
    vertex: u64,
    /// Its cone that holds the other.
    cone: usize,
    /// The vertex that it chose there, or None in a cone for which a half graph has no edges.
    nearest: Option<u64>,
    /// How much further the other is than that one. It is 0 if the other is the nearest, or ties with it.
    margin: Option<Number>,
    /// If the other is the nearest, the next vertex in the cone, and how much further that is.
    next: Option<(u64, Number)>,
    /// Whether the other lies on a boundary, so that the tie rule chose the cone.
    on_boundary: bool,
}

#[pymethods]
impl End {
    fn __repr__(&self) -> String {
        format!("<End at {}, in C{}>", self.vertex, self.cone)
    }
}

#[pymethods]
impl Why {
    #[getter]
    fn edge(&self) -> bool {
        self.0.edge
    }

    #[getter]
    fn ends(&self) -> (End, End) {
        let ends = self.0.ends.clone().map(|end| End {
            vertex: end.from,
            cone: end.cone,
            nearest: end.nearest,
            margin: end.margin.map(Number),
            next: end.next.map(|(next, lead)| (next, Number(lead))),
            on_boundary: end.on_boundary,
        });
        ends.into()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}
