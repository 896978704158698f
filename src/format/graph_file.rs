//! Writes a graph as an edge list, CSV, JSON, GraphML or DOT.

use crate::exact::{Enclose, RootSum};
use crate::graph::Graph;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum GraphFormat {
    /// `u v` on each line
    #[value(alias = "edgelist", alias = "edge-list", alias = "txt")]
    Edges,
    Csv,
    Json,
    Graphml,
    #[value(alias = "gv")]
    Dot,
}

/// A number as every JSON output gives it.
pub fn json_number(value: &(impl Enclose + Display), places: u64) -> Value {
    json!({"exact": value.to_string(), "decimal": value.decimal(places)})
}

/// Formats items on all threads, a batch at a time, and writes them in order.
fn write_all<T: Sync>(
    out: &mut dyn Write,
    items: &[T],
    between: &str,
    format: impl Fn(&T, &mut String) + Sync,
) -> io::Result<()> {
    let piece = |items: &[T]| {
        items
            .iter()
            .fold(String::with_capacity(16 * items.len()), |mut text, item| {
                text.push_str(between);
                format(item, &mut text);
                text
            })
    };
    let mut skip = between.len();
    for batch in items.chunks(1 << 17) {
        for text in batch.par_chunks(1 << 12).map(piece).collect::<Vec<_>>() {
            out.write_all(&text.as_bytes()[std::mem::take(&mut skip)..])?;
        }
    }
    Ok(())
}

/// Coordinates and lengths are rounded to `places`; JSON also has exact coordinates.
pub fn write(
    graph: &Graph,
    format: GraphFormat,
    directed: bool,
    places: u64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (points, edges) = (graph.points.exact(), graph.pairs(directed));
    let vertices: Vec<_> = if matches!(format, GraphFormat::Edges | GraphFormat::Csv) {
        vec![]
    } else {
        graph.points.ids.iter().enumerate().collect()
    };
    let ids = &graph.points.ids;
    // Ids are usually 1, 2, 3, …, and then need no lookup.
    let consecutive = ids
        .first()
        .filter(|&first| ids[ids.len() - 1] - first == ids.len() as u64 - 1)
        .copied();
    let id = |v: u32| consecutive.map_or_else(|| ids[v as usize], |first| first + u64::from(v));
    let pair = |&(p, q): &(u32, u32), [before, middle, after]: [&str; 3], text: &mut String| {
        let mut digits = itoa::Buffer::new();
        text.push_str(before);
        text.push_str(digits.format(id(p)));
        text.push_str(middle);
        text.push_str(digits.format(id(q)));
        text.push_str(after);
    };
    let decimals = |i: usize| points.point(i).map(|x| x.decimal(places));
    match format {
        GraphFormat::Edges => write_all(out, &edges, "", |edge, text| {
            pair(edge, ["", " ", "\n"], text)
        }),
        GraphFormat::Csv => {
            writeln!(out, "source,target")?;
            write_all(out, &edges, "", |edge, text| {
                pair(edge, ["", ",", "\n"], text)
            })
        }
        GraphFormat::Json => {
            write!(out, "{{\"directed\":{directed},\"points\":[")?;
            write_all(out, &vertices, ",", |&(i, id), text| {
                let [x, y] = points.point(i).map(|x| json_number(&x, places));
                *text += &format!("\n{}", json!({"id": id, "x": x, "y": y}));
            })?;
            write!(out, "],\"edges\":[")?;
            write_all(out, &edges, ",", |edge, text| {
                pair(edge, ["\n[", ",", "]"], text)
            })?;
            writeln!(out, "]}}")
        }
        GraphFormat::Graphml => {
            writeln!(
                out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
            )?;
            for (key, owner) in [("x", "node"), ("y", "node"), ("weight", "edge")] {
                writeln!(
                    out,
                    "<key id=\"{key}\" for=\"{owner}\" attr.name=\"{key}\" attr.type=\"double\"/>"
                )?;
            }
            writeln!(
                out,
                "<graph id=\"theta5\" edgedefault=\"{}directed\">",
                if directed { "" } else { "un" }
            )?;
            write_all(out, &vertices, "", |&(i, id), text| {
                let [x, y] = decimals(i);
                *text += &format!(
                    "<node id=\"{id}\"><data key=\"x\">{x}</data><data key=\"y\">{y}</data></node>\n"
                );
            })?;
            write_all(out, &edges, "", |edge, text| {
                let length =
                    RootSum::root(points.squared_distance(edge.0 as usize, edge.1 as usize))
                        .decimal(places);
                pair(
                    edge,
                    [
                        "<edge source=\"",
                        "\" target=\"",
                        &format!("\"><data key=\"weight\">{length}</data></edge>\n"),
                    ],
                    text,
                );
            })?;
            writeln!(out, "</graph>\n</graphml>")
        }
        GraphFormat::Dot => {
            writeln!(out, "{}graph theta5 {{", if directed { "di" } else { "" })?;
            write_all(out, &vertices, "", |&(i, id), text| {
                *text += &format!("  {id} [pos=\"{}!\"];\n", decimals(i).join(","))
            })?;
            write_all(out, &edges, "", |edge, text| {
                pair(
                    edge,
                    ["  ", if directed { " -> " } else { " -- " }, ";\n"],
                    text,
                )
            })?;
            writeln!(out, "}}")
        }
    }
}
