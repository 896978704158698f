//! Graphs, with their ratios, paths and figures.

use super::errors::{NoPathError, choice, invalid, warn};
use super::number::Number;
use super::points::{as_numbers, pair, point_set};
use super::workers;
use crate::exact::{Enclose, Rational};
use crate::format::figure::{FigureFormat, Style};
use crate::geometry::{Choice, Half, length};
use crate::graph::{
    self, Detour, Impasse, Paths, Question, Travel, path_length, stretch, worst_pairs,
};
use crate::kernel::Ties;
use crate::present::graphs::{Shown, with_path};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::IntoPyDict;

/// A notebook shows a larger graph as text, since its figure would stall the browser.
const MOST_SHOWN: usize = 5_000;

/// The theta or Yao graph of a point set: an array of shape (n, 2), pairs of int, float, Fraction or
/// text, or the path of a point file. A float means its exact binary value.
#[pyclass(module = "theta5", frozen)]
pub struct Graph {
    graph: graph::Graph,
    is_directed: bool,
}

/// A pair's path length over its distance, as an exact number.
#[pyclass(module = "theta5", frozen, get_all, extends = Number)]
pub struct Ratio {
    pair: (u64, u64),
    /// From the first of the pair to the second.
    path: Vec<u64>,
}

/// A path in a graph.
#[pyclass(module = "theta5", frozen, get_all)]
pub struct Path {
    vertices: Vec<u64>,
    length: Number,
    /// Its length over the distance between its ends.
    stretch: Number,
}

#[pymethods]
impl Path {
    fn __repr__(&self) -> String {
        format!("<Path {:?}>", self.vertices)
    }
}

impl Graph {
    fn travel(&self) -> Travel {
        Travel::of(self.is_directed)
    }

    fn paths(&self, routing: bool) -> Paths {
        if routing {
            Paths::Routed
        } else {
            Paths::Shortest(self.travel())
        }
    }

    fn index(&self, vertex: i64) -> PyResult<usize> {
        let index = u64::try_from(vertex)
            .ok()
            .and_then(|id| self.graph.points.index(id));
        index.ok_or_else(|| {
            PyIndexError::new_err(format!(
                "there is no vertex {vertex}; they run from 0 to {}",
                self.__len__() - 1
            ))
        })
    }

    fn no_path(&self, py: Python<'_>, impasse: &Impasse) -> PyErr {
        let error = NoPathError::new_err(impasse.explain(&self.graph));
        let [from, to] = impasse.pair.map(|v| self.graph.points.ids[v]);
        error
            .value(py)
            .setattr("pair", (from, to))
            .err()
            .unwrap_or(error)
    }

    fn ratio_of(&self, py: Python<'_>, detour: &Detour) -> PyResult<Py<Ratio>> {
        let points = &self.graph.points;
        let [from, to] = detour.ends().map(|v| points.ids[v]);
        let number = Number(workers::run(py, || detour.ratio.value()));
        let ratio = Ratio {
            pair: (from, to),
            path: points.ids_of(&detour.path),
        };
        Py::new(py, PyClassInitializer::from(number).add_subclass(ratio))
    }

    /// Each edge with its length, rounded.
    fn weighted_edges(&self, py: Python<'_>) -> Vec<(u64, u64, f64)> {
        let points = &self.graph.points;
        workers::run(py, || {
            let factor = points.frame.factor();
            let edges = self
                .graph
                .pairs(self.is_directed)
                .into_iter()
                .map(|(p, q)| {
                    let [p, q] = [p as usize, q as usize];
                    let in_frame =
                        Rational::try_from(length(points.frame.offset(p, q))).unwrap_or_default();
                    (points.ids[p], points.ids[q], (in_frame / &factor).to_f64())
                });
            edges.collect()
        })
    }
}

#[pymethods]
impl Graph {
    #[new]
    #[pyo3(signature = (points, cones = None, *, yao = None, half = None, first_ray = None, ties = "paper", directed = false))]
    fn new(
        points: &Bound<'_, PyAny>,
        cones: Option<i64>,
        yao: Option<bool>,
        half: Option<&str>,
        first_ray: Option<&Bound<'_, PyAny>>,
        ties: &str,
        directed: bool,
    ) -> PyResult<Self> {
        let py = points.py();
        let ties = choice(
            "ties",
            ties,
            &[("paper", Ties::Paper), ("cgal", Ties::Cgal)],
        )?;
        let halves = [("even", Half::Even), ("odd", Half::Odd)];
        let asked = Choice {
            count: cones.map(|count| count.try_into().unwrap_or(0)),
            is_yao: yao,
            half: half.map(|half| choice("half", half, &halves)).transpose()?,
            first_ray: first_ray.map(pair).transpose()?,
        };

        let points = point_set(points)?;
        if points.is_empty() {
            return Err(invalid("there are no points"));
        }
        let cones = asked.over(points.intent.as_ref()).map_err(invalid)?;
        warn(py, points.warnings())?;
        warn(
            py,
            points
                .intent
                .as_ref()
                .and_then(|intent| intent.warning(&cones))
                .as_slice(),
        )?;
        let graph = workers::run(py, || graph::Graph::build(points, cones, ties))?;
        Ok(Self {
            graph,
            is_directed: directed,
        })
    }

    /// The number of rows that were given, with any that repeat a point.
    fn __len__(&self) -> usize {
        self.graph.points.len() + self.graph.points.merged.len()
    }

    fn __repr__(&self) -> String {
        format!(
            "<{}-graph of {} points>",
            self.graph.cones,
            self.graph.points.len()
        )
    }

    /// The exact coordinates of each row.
    #[getter]
    fn points(&self) -> PyResult<Vec<(Number, Number)>> {
        let rows = (0..self.__len__() as i64)
            .map(|row| Ok(self.graph.points.exact().point(self.index(row)?)));
        Ok(as_numbers(rows.collect::<PyResult<Vec<_>>>()?))
    }

    /// Sorted pairs, the smaller vertex first. In a directed graph, the one that chose the edge is first.
    #[getter]
    fn edges(&self, py: Python<'_>) -> Vec<(u64, u64)> {
        let ids = &self.graph.points.ids;
        let pairs = workers::run(py, || self.graph.pairs(self.is_directed));
        pairs
            .into_iter()
            .map(|(p, q)| (ids[p as usize], ids[q as usize]))
            .collect()
    }

    /// The spanning ratio, or with `routing` the worst ratio of θ-routing.
    #[pyo3(signature = (*, routing = false))]
    fn ratio(&self, py: Python<'_>, routing: bool) -> PyResult<Py<Ratio>> {
        Ok(self.worst(py, 1, routing)?.remove(0))
    }

    /// The pairs of largest ratio, from the worst.
    #[pyo3(signature = (count, *, routing = false))]
    fn worst(&self, py: Python<'_>, count: u32, routing: bool) -> PyResult<Vec<Py<Ratio>>> {
        if self.graph.points.len() < 2 {
            return Err(invalid("a ratio needs two different points"));
        }
        if count == 0 {
            return Ok(Vec::new());
        }
        let question = Question {
            paths: self.paths(routing),
            top: count as usize,
        };
        let found = workers::run(py, || {
            self.graph
                .points
                .deciding(|| worst_pairs(&self.graph, question, &|_| {}))
        })?;
        let detours = found.map_err(|impasse| self.no_path(py, &impasse))?;
        detours
            .iter()
            .map(|detour| self.ratio_of(py, detour))
            .collect()
    }

    /// A shortest path, or with `routing` the path of θ-routing.
    #[pyo3(signature = (source, target, *, routing = false))]
    fn path(&self, py: Python<'_>, source: i64, target: i64, routing: bool) -> PyResult<Path> {
        let pair @ [u, w] = [self.index(source)?, self.index(target)?];
        let points = &self.graph.points;
        let found = workers::run(py, || {
            let path = match self.paths(routing) {
                Paths::Shortest(travel) => self.graph.shortest_by(travel, u, w).ok_or(None)?,
                Paths::Routed => self.graph.theta_route(u, w).map_err(Some)?,
            };
            Ok(Path {
                vertices: points.ids_of(&path),
                length: Number(path_length(points.exact(), &path).value()),
                stretch: Number(stretch(points.exact(), &path).value()),
            })
        });
        found.map_err(|stray| self.no_path(py, &Impasse { pair, stray }))
    }

    /// Each node has its `pos`, and any `name` that a file gave it. Each edge has its length as `weight`.
    fn to_networkx<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let class = if self.is_directed { "DiGraph" } else { "Graph" };
        let network = py.import("networkx")?.call_method0(class)?;
        let points = &self.graph.points;
        for (v, id) in points.ids.iter().enumerate() {
            let [x, y] = points.exact().point(v).map(|x| x.to_f64());
            let attributes = [("pos", (x, y))].into_py_dict(py)?;
            if let Some(name) = points.name(v) {
                attributes.set_item("name", name)?;
            }
            network.call_method("add_node", (id,), Some(&attributes))?;
        }
        network.call_method1("add_weighted_edges_from", (self.weighted_edges(py),))?;
        Ok(network)
    }

    /// The sparse matrix of edge lengths. It is symmetric unless the graph is directed.
    fn to_scipy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let mut arcs = self.weighted_edges(py);
        if !self.is_directed {
            let reversed: Vec<_> = arcs.iter().map(|&(p, q, length)| (q, p, length)).collect();
            arcs.extend(reversed);
        }
        let (rows, columns, lengths): (Vec<_>, Vec<_>, Vec<_>) = arcs.into_iter().collect();

        // Older versions of SciPy's graph routines take 32-bit indices only.
        let array = py.import("numpy")?.getattr("array")?;
        let indices = (
            array.call1((rows, "int32"))?,
            array.call1((columns, "int32"))?,
        );
        let shape = (self.__len__(), self.__len__());
        py.import("scipy.sparse")?
            .call_method1("csr_array", ((lengths, indices), shape))
    }

    /// The graph with its worst pair's path, as the text of an "svg", "tikz" or "ipe" figure.
    #[pyo3(signature = (format = "svg", *, width = None, caption = true))]
    fn figure(
        &self,
        py: Python<'_>,
        format: &str,
        width: Option<&str>,
        caption: bool,
    ) -> PyResult<String> {
        let formats = [
            ("svg", FigureFormat::Svg),
            ("tikz", FigureFormat::Tikz),
            ("ipe", FigureFormat::Ipe),
        ];
        let style = Style {
            format: choice("format", format, &formats)?,
            width: width.map(str::parse).transpose().map_err(invalid)?,
            has_caption: caption,
        };
        let question = Question {
            paths: self.paths(false),
            top: 1,
        };
        let rendered = workers::run(py, || {
            let worst = Shown::worst(worst_pairs(&self.graph, question, &|_| {}));
            with_path(&self.graph, &worst, &[]).render(style)
        });
        warn(py, &rendered.warnings)?;
        Ok(rendered.text)
    }

    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        let is_small = self.graph.points.len() <= MOST_SHOWN;
        is_small
            .then(|| self.figure(py, "svg", None, true))
            .transpose()
    }
}
