//! The arguments that name a point file and say how to read it.

use super::{Error, console, files};
use crate::format::read::{self, DecimalMark, Format, Options};
use crate::geometry::PointSet;
use crate::graph::{Detour, Graph, worst_pair};
use crate::input::InputError;
use crate::kernel::Ties;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, clap::ValueEnum)]
enum TieRule {
    /// Cones turn counter-clockwise by an infinitesimal angle
    Paper,
    /// Cones turn clockwise by an infinitesimal angle
    Cgal,
}

impl From<TieRule> for Ties {
    fn from(rule: TieRule) -> Self {
        match rule {
            TieRule::Paper => Self::Paper,
            TieRule::Cgal => Self::Cgal,
        }
    }
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    let columns: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    columns
        .try_into()
        .map_err(|_| "expected two names or numbers with a comma between them, as in 2,3")
}

/// A point file and how to read it.
#[derive(clap::Args)]
pub struct Source {
    /// The point file, or - for standard input
    pub points: PathBuf,
    /// How ties are broken
    #[arg(long, value_enum, ignore_case = true, default_value = "paper")]
    ties: TieRule,
    /// The x and y columns of a table, by name or by number from 1
    #[arg(long, value_name = "X,Y", value_parser = two_columns, help_heading = "Reading")]
    columns: Option<[String; 2]>,
    /// The format, where the content does not settle it
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "FORMAT",
        help_heading = "Reading"
    )]
    input_format: Option<Format>,
    /// The decimal mark of a table, where the content does not settle it
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "MARK",
        help_heading = "Reading"
    )]
    decimal_mark: Option<DecimalMark>,
    /// The page of an Ipe file, from 1
    #[arg(long, value_name = "N", help_heading = "Reading")]
    page: Option<usize>,
    /// Read only this layer of an Ipe file; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    layer: Vec<String>,
}

impl Source {
    pub fn graph(&self) -> Result<Graph, Error> {
        let options = Options {
            format: self.input_format,
            columns: self.columns.clone(),
            decimal_mark: self.decimal_mark,
            page: self.page,
            layers: self.layer.clone(),
        };
        let bar = console::progress(2).with_message("reading");
        let points = bar.suspend(|| read_points(&self.points, &options))?;
        if points.is_empty() {
            return Err(self.error("this file has no points"));
        }
        bar.set_message(format!("building the graph of {} points", points.len()));
        bar.inc(1);
        Ok(Graph::new(points, self.ties.into()))
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        InputError::new(cause)
            .in_file(&files::name(&self.points))
            .into()
    }

    pub fn vertex(&self, graph: &Graph, id: u64) -> Result<usize, Error> {
        let ids = &graph.points.ids;
        graph.points.index(id).ok_or_else(|| {
            self.error(format!(
                "there is no vertex {id}; ids run from {} to {}",
                ids[0],
                ids[ids.len() - 1]
            ))
        })
    }
}

pub fn read_points(path: &Path, options: &Options) -> Result<PointSet, Error> {
    let name = files::name(path);
    let points = read::read(&files::bytes(path)?, options).map_err(|error| error.in_file(&name))?;
    for warning in &points.warnings {
        console::note(format!("warning: {name}: {warning}"));
    }
    Ok(points)
}

/// [`worst_pair`], with a progress bar.
pub fn worst_detour(graph: &Graph) -> Option<Detour> {
    let bar = console::progress(graph.points.len() as u64).with_message("searching pairs");
    worst_pair(graph, &|done| bar.inc(done))
}
