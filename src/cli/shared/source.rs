//! The arguments that name a point file and say how to read it.

use super::cones::warn_of_another_graph;
use super::{ConeFlags, Error, console, files};
use crate::format::read::{self, DecimalMark, Format, HasHeader, Options};
use crate::geometry::PointSet;
use crate::graph::{Detour, Graph, Impasse, Question, worst_pairs};
use crate::input::{InputError, quote};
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

/// How to read a point file, where its content does not settle it.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The x and y columns, or the one of WKT points, by name or by number from 1; or the plane of points in space
    #[arg(long, value_name = "X,Y")]
    columns: Option<String>,
    /// The column that names the points
    #[arg(long, value_name = "COLUMN")]
    names: Option<String>,
    /// The column whose whole numbers are the points' ids [default: a table's are positions from 1]
    #[arg(long, value_name = "COLUMN")]
    ids: Option<String>,
    /// Whether a table starts with a header
    #[arg(long, value_enum, ignore_case = true)]
    header: Option<HasHeader>,
    /// The format
    #[arg(long, value_enum, ignore_case = true, value_name = "FORMAT")]
    input_format: Option<Format>,
    /// The decimal mark of a table
    #[arg(long, value_enum, ignore_case = true, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,
    /// The page of an Ipe file, from 1
    #[arg(long, value_name = "N")]
    page: Option<usize>,
    /// Read what this view of an Ipe page shows, from 1
    #[arg(long, value_name = "N")]
    view: Option<usize>,
    /// Read only this layer of an Ipe file; may be repeated
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
}

impl Reading {
    pub fn options(&self) -> Options {
        let columns = self.columns.iter().flat_map(|columns| columns.split(','));
        Options {
            format: self.input_format,
            columns: columns.map(|name| name.trim().to_owned()).collect(),
            names: self.names.clone(),
            ids: self.ids.clone(),
            header: self.header,
            decimal_mark: self.decimal_mark,
            page: self.page,
            view: self.view,
            layers: self.layer.clone(),
            numbers_from_zero: false,
        }
    }

    /// Also shows the warnings.
    pub fn points(&self, path: &Path) -> Result<PointSet, Error> {
        let name = files::name(path);
        let mut points = read::read(&files::bytes(path)?, &self.options())
            .map_err(|error| error.in_file(&name))?;
        for warning in &points.warnings {
            console::note(format!("warning: {name}: {warning}"));
        }
        points.file = Some(name);
        Ok(points)
    }
}

/// A point file, how to read it, and which graph to build on it.
#[derive(clap::Args)]
pub struct Source {
    /// The point file, or - for standard input
    pub points: PathBuf,
    /// How ties are broken
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        default_value = "paper",
        help_heading = "Graph"
    )]
    ties: TieRule,
    #[command(flatten)]
    cones: ConeFlags,
    #[command(flatten)]
    reading: Reading,
}

impl Source {
    pub fn graph(&self) -> Result<Graph, Error> {
        let bar = console::progress(2).with_message("reading");
        let points = bar.suspend(|| self.reading.points(&self.points))?;
        if points.is_empty() {
            return Err(self.error("this file has no points"));
        }
        let cones = self.cones.over(points.intent.as_ref())?;
        bar.suspend(|| warn_of_another_graph(&points, &cones));

        bar.set_message(format!("building the graph of {} points", points.len()));
        bar.inc(1);
        Ok(Graph::build(points, cones, self.ties.into())?)
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        InputError::new(cause)
            .in_file(&files::name(&self.points))
            .into()
    }

    /// By its id, or else by its name.
    pub fn vertex(&self, graph: &Graph, wanted: &str) -> Result<usize, Error> {
        let points = &graph.points;
        let named = points.named(wanted);
        if let Some(by_id) = wanted.parse().ok().and_then(|id| points.index(id)) {
            if let Some(&other) = named.iter().find(|&&other| other != by_id) {
                console::note(format!(
                    "warning: {wanted} is taken as an id; the point of that name has the id {}",
                    points.ids[other]
                ));
            }
            return Ok(by_id);
        }

        match named[..] {
            [only] => Ok(only),
            [] => Err(self.error(no_such_vertex(points, wanted))),
            [first, second, ..] => Err(self.error(format!(
                "{} points are named {}; give an id, such as {} or {}",
                named.len(),
                quote(wanted),
                points.ids[first],
                points.ids[second]
            ))),
        }
    }
}

fn no_such_vertex(points: &PointSet, wanted: &str) -> String {
    let ids = &points.ids;
    let mut cause = format!(
        "there is no vertex {}; ids run from {} to {}",
        quote(wanted),
        ids[0],
        ids[ids.len() - 1]
    );
    if let Some(name) = points.names.values().next() {
        cause += &format!(", and names are such as {}", quote(name));
    }
    cause
}

/// [`worst_pairs`], with a progress bar.
pub fn worst_detours(
    graph: &Graph,
    question: Question,
) -> Result<Result<Vec<Detour>, Impasse>, Error> {
    let bar = console::progress(graph.points.len() as u64).with_message("searching pairs");
    Ok((graph.points).deciding(|| worst_pairs(graph, question, &|done| bar.inc(done)))?)
}
