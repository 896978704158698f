//! Reads a point file, recognising its format by content.
//!
//! Either the file settles a choice, or the user is told what was chosen and how to change it.

mod collector;
mod decode;
mod doubt;
mod foreign;
mod ipe;
mod nested;
mod number;
mod off;
mod own;
mod qhull;
mod table;
#[cfg(test)]
mod tests;
mod triangle;
mod tsplib;
mod wkt;

use crate::geometry::PointSet;
use crate::input::InputError;
use collector::Collector;
pub use decode::decode;
use doubt::{Doubt, Remedy};
pub use table::{DecimalMark, HasHeader};

type Read<T> = Result<T, Doubt>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Plain columns, CSV, TSV, XYZ or CGAL's .cin
    #[value(alias = "csv", alias = "tsv", alias = "cin", alias = "xyz")]
    Table,
    /// Pairs, objects, GeoJSON or a CG:SHOP instance
    #[value(alias = "geojson")]
    Json,
    /// As Python, NumPy, Sage, Mathematica or GeoGebra print points
    List,
    /// Well-known text
    Wkt,
    Tsplib,
    /// Triangle's .node or .poly
    #[value(alias = "poly")]
    Node,
    /// Qhull and rbox
    Qhull,
    Off,
    Ipe,
}

/// What settles a file that could be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub format: Option<Format>,
    /// The x and y columns, or the one of WKT points, by name or by number from 1.
    pub columns: Vec<String>,
    /// The column that names the points.
    pub names: Option<String>,
    pub header: Option<HasHeader>,
    pub decimal_mark: Option<DecimalMark>,
    pub page: Option<usize>,
    pub view: Option<usize>,
    pub layers: Vec<String>,
    /// Give the points the ids 0, 1, 2 and so on, whatever the file calls them.
    pub numbers_from_zero: bool,
}

impl Options {
    fn check_they_apply(&self, format: Format) -> Result<(), InputError> {
        let has_columns = matches!(format, Format::Table | Format::Json | Format::List);
        let for_columns =
            !self.columns.is_empty() || self.names.is_some() || self.decimal_mark.is_some();
        let for_ipe = self.page.is_some() || self.view.is_some() || !self.layers.is_empty();

        let misplaced = if for_columns && !has_columns {
            "--columns, --names and --decimal-mark apply to tables, lists and JSON only"
        } else if self.header.is_some() && format != Format::Table {
            "--header applies to tables only"
        } else if for_ipe && format != Format::Ipe {
            "--page, --view and --layer apply to Ipe files only"
        } else {
            return Ok(());
        };
        Err(InputError::new(format!(
            "{misplaced}, and this file is read as {}",
            doubt::spelled(format)
        )))
    }
}

/// The part of a line before any `#` comment.
fn content(line: &str) -> &str {
    line[..line.find('#').unwrap_or(line.len())].trim()
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(content).filter(|line| !line.is_empty())
}

/// `part` is a slice of `text`.
fn refuse<T>(text: &str, part: &str, cause: impl Into<String>) -> Read<T> {
    Err(InputError::within(text, part, cause).into())
}

fn recognise(text: &str, options: &Options) -> Read<Format> {
    if own::is_own(text) {
        return Ok(Format::Table);
    }
    foreign::check_text(text)?;

    let is_table = !options.columns.is_empty() || options.header.is_some();
    Ok(match () {
        () if text.trim_start().starts_with('<') => Format::Ipe,
        () if off::looks_like(text) => Format::Off,
        () if wkt::looks_like(text) => Format::Wkt,
        () if nested::is_json(text) => Format::Json,
        () if nested::looks_like_list(text) => Format::List,
        () if tsplib::looks_like(text) => Format::Tsplib,
        () if is_table => Format::Table,
        () if triangle::looks_like(text)? => Format::Node,
        () if qhull::looks_like(text) => Format::Qhull,
        () => Format::Table,
    })
}

fn collect(text: &str, options: &Options) -> Read<Collector> {
    let format = options
        .format
        .map_or_else(|| recognise(text, options), Ok)?;
    options.check_they_apply(format)?;

    match format {
        Format::Table => table::read(text, options),
        Format::Json => nested::read_json(text, options),
        Format::List => nested::read_list(text, options),
        Format::Wkt => wkt::read(text),
        Format::Tsplib => tsplib::read(text),
        Format::Node => triangle::read(text),
        Format::Qhull => qhull::read(text),
        Format::Off => off::read(text),
        Format::Ipe => ipe::read(text, options),
    }
}

pub fn read(bytes: &[u8], options: &Options) -> Result<PointSet, InputError> {
    let text = &*decode(bytes)?;
    let works = |remedy: &Remedy| collect(text, &remedy.applied_to(options)).is_ok();

    let intent = own::intent(text)?;
    let mut collector = collect(text, options).map_err(|doubt| doubt.into_error(works))?;
    own::adopt_names(text, &mut collector);
    if options.numbers_from_zero {
        collector.ids = (0..collector.count() as u64).collect();
    }
    let warnings = std::mem::take(&mut collector.warnings).into_text(works);

    let mut points = collector.finish()?;
    points.intent = intent;
    points.warnings.splice(..0, warnings);
    Ok(points)
}
