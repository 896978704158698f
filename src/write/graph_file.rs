//! Writes a graph as an edge list, CSV, JSON, GraphML or DOT.

use super::escape_xml;
use super::json::Decimal;
use super::point_file::places_from;
use crate::compute::geometry::{Axis, PointSet, Vertex, length};
use crate::compute::graph::Graph;
use crate::compute::real::Length;
use crate::exact::{Enclose, Rational, Rounding, power_of_ten};
use crate::input::limit;
use crate::keyword::Keyword;
use rayon::prelude::*;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphFormat {
    /// `u v` on each line
    Edges,
    Csv,
    Json,
    Graphml,
    Dot,
}

impl Keyword for GraphFormat {
    const NOUN: &str = "format of graphs";
    const WORDS: &[(Self, &[&str])] = &[
        (Self::Edges, &["edges", "edgelist", "edge-list", "txt"]),
        (Self::Csv, &["csv"]),
        (Self::Json, &["json"]),
        (Self::Graphml, &["graphml"]),
        (Self::Dot, &["dot", "gv"]),
    ];
}

#[derive(Serialize)]
struct JsonPoint<'a> {
    id: u64,
    x: Decimal,
    y: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
}

/// Items that are held as text at one time, and items that one thread formats at a time.
const BATCH: usize = 1 << 17;
const PIECE: usize = 1 << 12;

/// Formats items on all threads, a batch at a time, and writes them in order.
fn write_all<T: Sync>(
    out: &mut dyn Write,
    items: &[T],
    between: &str,
    format: impl Fn(&T, &mut String) + Sync,
) -> io::Result<()> {
    // Every item follows a separator, and the very first one is skipped.
    let mut skip = between.len();
    for batch in items.chunks(BATCH) {
        let pieces = batch.par_chunks(PIECE).map(|piece| {
            let mut text = String::with_capacity(16 * piece.len());
            for item in piece {
                text.push_str(between);
                format(item, &mut text);
            }
            text
        });
        for text in pieces.collect::<Vec<_>>() {
            out.write_all(&text.as_bytes()[std::mem::take(&mut skip)..])?;
        }
    }
    Ok(())
}

/// A drawing is laid out with room for its labels, and then shrunk to a page.
const INCHES_PER_POINT: f64 = 0.8;
const PAGE_INCHES: f64 = 8.0;

type Edge = (Vertex, Vertex);

struct Writer<'a> {
    graph: &'a Graph,
    edges: Vec<Edge>,
    directed: bool,
    places: u64,
    /// Ids are usually 1, 2, 3, …, and then need no lookup.
    first_of_consecutive: Option<u64>,
}

/// Whether two different points become the same pair of doubles.
pub fn merges_in_floats(points: &PointSet) -> bool {
    let bits = |v| {
        points
            .exact()
            .point(v)
            .map(|x| (x.to_f64() + 0.0).to_bits())
    };
    has_repeats(Vertex::par_all(points.len()).map(bits).collect())
}

fn has_repeats<T: Ord + Send>(mut items: Vec<T>) -> bool {
    items.par_sort_unstable();
    items.windows(2).any(|pair| pair[0] == pair[1])
}

/// What decides how many places keep a graph's points apart, and no edge from being rounded to nothing.
struct Spacing<'a> {
    graph: &'a Graph,
    shortest_edge: Option<Length>,
}

impl<'a> Spacing<'a> {
    fn of(graph: &'a Graph) -> Self {
        let points = &graph.points;
        let edges = graph.pairs(false).into_iter();
        let shortest = edges.min_by_key(|&(p, q)| length(points.frame.offset(p, q)).to_bits());
        let shortest_edge =
            shortest.map(|(p, q)| Length::root(points.exact().squared_distance(p, q)));
        Self {
            graph,
            shortest_edge,
        }
    }

    /// A quick test. With edges in all cones, the shortest is at most twice as long as the closest pair
    /// is apart.
    fn is_ample(&self, places: u64) -> bool {
        let cones = &self.graph.cones;
        let room = Length::from(power_of_ten(-(places as i64)) * Rational::from(4));
        cones.all().all(|cone| cones.has_edges(cone))
            && (self.shortest_edge.as_ref()).is_none_or(|edge| edge.compare(&room).is_gt())
    }

    /// The full test, which rounds every point.
    fn is_enough(&self, places: u64) -> bool {
        let points = &self.graph.points;
        let rounded = Vertex::par_all(points.len()).map(|v| {
            points
                .exact()
                .point(v)
                .map(|x| x.rounded(places, Rounding::Nearest))
        });
        (self.shortest_edge.as_ref())
            .is_none_or(|edge| edge.rounded(places, Rounding::Nearest) != 0)
            && !has_repeats(rounded.collect())
    }
}

/// The places for a format, from `least` on, and a warning if those are more or are not enough.
/// Only a format that has no exact coordinates may need more.
pub fn places_for(graph: &Graph, format: GraphFormat, least: u64) -> (u64, Option<String>) {
    if !matches!(format, GraphFormat::Graphml | GraphFormat::Dot) {
        return (least, None);
    }
    let spacing = Spacing::of(graph);
    let places = places_from(least)
        .take_while(|&places| places <= limit::PLACES)
        .find(|&places| spacing.is_ample(places) || spacing.is_enough(places));
    let warning = match places {
        Some(places) if !merges_in_floats(&graph.points) => (places > least)
            .then(|| format!("coordinates have {places} places, since {least} would not keep the points apart")),
        _ => Some("some points are so close that a program which reads doubles will merge them; --format json is exact".into()),
    };
    (places.unwrap_or(least), warning)
}

/// Coordinates and lengths are rounded to `places`; JSON also has exact coordinates.
pub fn write(
    graph: &Graph,
    format: GraphFormat,
    directed: bool,
    places: u64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = &graph.points.ids;
    let first_of_consecutive =
        (ids.first().copied()).filter(|first| ids[ids.len() - 1] - first == ids.len() as u64 - 1);
    let writer = Writer {
        graph,
        edges: graph.pairs(directed),
        directed,
        places,
        first_of_consecutive,
    };

    match format {
        GraphFormat::Edges => writer.edges(out, "", ["", " ", "\n"]),
        GraphFormat::Csv => {
            writeln!(out, "source,target")?;
            writer.edges(out, "", ["", ",", "\n"])
        }
        GraphFormat::Json => writer.json(out),
        GraphFormat::Graphml => writer.graphml(out),
        GraphFormat::Dot => writer.dot(out),
    }
}

impl Writer<'_> {
    fn id(&self, v: Vertex) -> u64 {
        match self.first_of_consecutive {
            Some(first) => first + v.index() as u64,
            None => self.graph.points.ids[v],
        }
    }

    fn name(&self, v: Vertex) -> Option<&str> {
        self.graph.points.name(v)
    }

    fn decimals(&self, v: Vertex) -> [String; 2] {
        self.graph
            .points
            .exact()
            .point(v)
            .map(|x| x.decimal(self.places))
    }

    /// Each edge as its two ids, with text before, between and after them.
    fn edges(
        &self,
        out: &mut dyn Write,
        between: &str,
        [before, middle, after]: [&str; 3],
    ) -> io::Result<()> {
        write_all(out, &self.edges, between, |&(p, q), text| {
            let mut digits = itoa::Buffer::new();
            text.push_str(before);
            text.push_str(digits.format(self.id(p)));
            text.push_str(middle);
            text.push_str(digits.format(self.id(q)));
            text.push_str(after);
        })
    }

    fn vertices(
        &self,
        out: &mut dyn Write,
        between: &str,
        format: impl Fn(Vertex) -> String + Sync,
    ) -> io::Result<()> {
        let all = Vec::from_iter(self.graph.points.vertices());
        write_all(out, &all, between, |&v, text| *text += &format(v))
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"{{"directed":{},"points":["#, self.directed)?;
        self.vertices(out, ",", |v| {
            let [x, y] = self
                .graph
                .points
                .exact()
                .point(v)
                .map(|x| Decimal::new(&x, self.places, Rounding::Nearest));
            let point = JsonPoint {
                id: self.id(v),
                x,
                y,
                name: self.name(v),
            };
            format!(
                "\n{}",
                serde_json::to_string(&point).expect("it has only text and numbers")
            )
        })?;
        write!(out, r#"],"edges":["#)?;
        self.edges(out, ",", ["\n[", ",", "]"])?;
        writeln!(out, "]}}")
    }

    fn graphml(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            out,
            r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#
        )?;
        for (key, owner) in [("x", "node"), ("y", "node"), ("weight", "edge")] {
            writeln!(
                out,
                r#"<key id="{key}" for="{owner}" attr.name="{key}" attr.type="double"/>"#
            )?;
        }
        if !self.graph.points.names.is_empty() {
            writeln!(
                out,
                r#"<key id="name" for="node" attr.name="name" attr.type="string"/>"#
            )?;
        }
        let kind = if self.directed {
            "directed"
        } else {
            "undirected"
        };
        writeln!(out, r#"<graph id="theta5" edgedefault="{kind}">"#)?;

        self.vertices(out, "", |v| {
            let [x, y] = self.decimals(v);
            format!(
                "<node id=\"{}\">{}{}{}</node>\n",
                self.id(v),
                datum("x", &x),
                datum("y", &y),
                self.name(v)
                    .map(|name| datum("name", name))
                    .unwrap_or_default()
            )
        })?;
        write_all(out, &self.edges, "", |&(p, q), text| {
            let square = self.graph.points.exact().squared_distance(p, q);
            let weight = datum("weight", &Length::root(square).decimal(self.places));
            let [source, target] = [p, q].map(|v| self.id(v));
            *text += &format!("<edge source=\"{source}\" target=\"{target}\">{weight}</edge>\n");
        })?;
        writeln!(out, "</graph>\n</graphml>")
    }

    /// neato reads positions as inches, once it has divided them by this.
    fn input_scale(&self) -> String {
        let frame = &self.graph.points.frame;
        let points = &frame.exact;
        let extents = Axis::BOTH.map(|axis| {
            let first = Vertex::all(points.len()).min_by(|&i, &j| frame.compare(i, j, axis))?;
            let last = Vertex::all(points.len()).max_by(|&i, &j| frame.compare(i, j, axis))?;
            Some(points.offset(first, last)[axis as usize].to_f64())
        });
        let extent = extents.into_iter().flatten().fold(0.0, f64::max);
        let inches = (INCHES_PER_POINT * (points.len() as f64).sqrt()).max(PAGE_INCHES);
        format!(
            "{:.4e}",
            if extent.is_normal() {
                extent / inches
            } else {
                1.0
            }
        )
    }

    fn dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let (kind, link) = if self.directed {
            ("digraph", " -> ")
        } else {
            ("graph", " -- ")
        };
        writeln!(out, "{kind} theta5 {{")?;
        writeln!(
            out,
            "  graph [inputscale=\"{}\", size=\"{PAGE_INCHES},{PAGE_INCHES}\"];",
            self.input_scale()
        )?;
        writeln!(
            out,
            "  node [shape=circle, width=0.2, fixedsize=shape, fontsize=7];"
        )?;
        writeln!(out, "  edge [arrowsize=0.5];")?;

        self.vertices(out, "", |v| {
            let name = self
                .name(v)
                .map(|name| format!(", label=\"{}\"", escape_dot(name)));
            format!(
                "  {} [pos=\"{}!\"{}];\n",
                self.id(v),
                self.decimals(v).join(","),
                name.unwrap_or_default()
            )
        })?;
        self.edges(out, "", ["  ", link, ";\n"])?;
        writeln!(out, "}}")
    }
}

fn datum(key: &str, value: &str) -> String {
    format!("<data key=\"{key}\">{}</data>", escape_xml(value))
}

/// Graphviz also expands entities in a label.
fn escape_dot(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
