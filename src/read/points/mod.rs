//! Reads a point file, recognising its format by content.
//!
//! Either the file settles a choice, or the user is told what was chosen and how to change it.

mod collector;
mod counted;
mod decode;
mod doubt;
mod foreign;
mod graph_line;
mod grp;
mod ipe;
mod nested;
mod number;
mod off;
pub mod own;
mod qhull;
mod space;
mod table;
#[cfg(test)]
mod tests;
mod triangle;
mod tsplib;
mod wkt;

use crate::compute::geometry::PointSet;
use crate::input::{InputError, quote};
use crate::keyword::Keyword;
use collector::Collector;
pub use decode::decode;
pub use doubt::Spelling;
use doubt::{Doubt, Remedy};
pub use graph_line::vector;
use space::Plane;
pub use table::{DecimalMark, HasHeader};
#[cfg(feature = "python")]
pub use table::{SAMPLE_ROWS, choose_columns};

type Read<T> = Result<T, Doubt>;
/// Whether a text has the sign of some format.
type Shows = fn(&str) -> bool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Plain columns, CSV, TSV, XYZ or CGAL's .cin
    Table,
    /// Pairs, objects, GeoJSON or a CG:SHOP instance
    Json,
    /// As Python, NumPy, Sage, Mathematica or GeoGebra print points
    List,
    /// Well-known text
    Wkt,
    Tsplib,
    /// Triangle's .node or .poly
    Node,
    /// Qhull and rbox
    Qhull,
    /// Counts of points and of edges, then both, as triangulation libraries write
    Counted,
    Off,
    Ipe,
    /// FullTheta's .grp
    Grp,
}

impl Keyword for Format {
    const NOUN: &str = "format";
    const WORDS: &[(Self, &[&str])] = &[
        (Self::Table, &["table", "csv", "tsv", "cin", "xyz"]),
        (Self::Json, &["json", "geojson"]),
        (Self::List, &["list"]),
        (Self::Wkt, &["wkt"]),
        (Self::Tsplib, &["tsplib"]),
        (Self::Node, &["node", "poly"]),
        (Self::Qhull, &["qhull"]),
        (Self::Counted, &["counted"]),
        (Self::Off, &["off"]),
        (Self::Ipe, &["ipe"]),
        (Self::Grp, &["grp"]),
    ];
}

/// What settles a file that could be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub format: Option<Format>,
    /// The x and y columns, or the one of WKT points, by name or by number from 1.
    pub columns: Vec<String>,
    /// The column that names the points.
    pub names: Option<String>,
    /// The column that holds their ids.
    pub ids: Option<String>,
    pub header: Option<HasHeader>,
    pub decimal_mark: Option<DecimalMark>,
    pub page: Option<usize>,
    pub view: Option<usize>,
    pub layers: Vec<String>,
    /// Give the points the ids 0, 1, 2 and so on, whatever the file calls them.
    pub numbers_from_zero: bool,
    pub spelling: Spelling,
}

impl Options {
    fn check_they_apply(&self, format: Format) -> Result<(), InputError> {
        let has_fields = matches!(format, Format::Table | Format::Json | Format::List);
        let is_ipe = format == Format::Ipe;
        let options = [
            ("columns", !self.columns.is_empty(), !is_ipe),
            ("names", self.names.is_some(), has_fields),
            ("ids", self.ids.is_some(), has_fields),
            ("decimal-mark", self.decimal_mark.is_some(), has_fields),
            ("header", self.header.is_some(), format == Format::Table),
            ("page", self.page.is_some(), is_ipe),
            ("view", self.view.is_some(), is_ipe),
            ("layer", !self.layers.is_empty(), is_ipe),
        ];
        match options
            .iter()
            .find(|(_, is_given, applies)| *is_given && !applies)
        {
            Some((option, ..)) => Err(InputError::new(format!(
                "{} does not apply to this file, which is read as {}",
                self.spelling.option(option),
                format.name()
            ))),
            None => Ok(()),
        }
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

/// The format that a keyword or a bracket announces. A file without one is only rows of fields.
fn announced(text: &str) -> Read<Option<Format>> {
    if own::is_own(text) {
        return Ok(Some(Format::Table));
    }
    foreign::check_text(text)?;

    let signs: [(Format, Shows); 8] = [
        (Format::Ipe, |text| text.trim_start().starts_with('<')),
        (Format::Off, off::looks_like),
        (Format::Grp, grp::looks_like),
        (Format::Wkt, wkt::looks_like),
        (Format::Json, nested::is_json),
        (Format::List, nested::looks_like_list),
        (Format::Tsplib, tsplib::looks_like),
        (Format::Qhull, qhull::is_signed),
    ];
    Ok(signs
        .into_iter()
        .find_map(|(format, shows)| shows(text).then_some(format)))
}

fn read_as(format: Format, text: &str, options: &Options) -> Read<Collector> {
    options.check_they_apply(format)?;
    match format {
        Format::Table => table::read(text, options),
        Format::Json => nested::read_json(text, options),
        Format::List => nested::read_list(text, options),
        Format::Wkt => wkt::read(text, Plane::of(options)?),
        Format::Tsplib => tsplib::read(text, Plane::of(options)?),
        Format::Node => triangle::read(text, Plane::of(options)?),
        Format::Qhull => qhull::read(text, Plane::of(options)?),
        Format::Counted => counted::read(text, Plane::of(options)?),
        Format::Off => off::read(text, Plane::of(options)?),
        Format::Grp => grp::read(text, Plane::of(options)?),
        Format::Ipe => ipe::read(text, options),
    }
}

/// Whether a format with a header of counts is likelier than a table, where both account for a file.
fn is_likelier(format: Format, text: &str) -> bool {
    match format {
        Format::Counted => counted::is_convincing(text),
        // A row of whole numbers would be the odd one out.
        _ => content_lines(text).skip(1).all(|row| row.contains('.')),
    }
}

/// Rows of fields are a table, or stand under a header of counts. A reader gets the file if it
/// accounts for every field, and the user is told if two do.
fn read_rows(text: &str, options: &Options) -> Read<Collector> {
    let as_table = read_as(Format::Table, text, options);
    let rival = match () {
        () if triangle::has_header(text) => Format::Node,
        () if qhull::accounts_for(text) => Format::Qhull,
        () if counted::accounts_for(text) => Format::Counted,
        () => return as_table,
    };
    let asks_for_a_table = options.check_they_apply(rival).is_err() || Plane::of(options).is_err();

    let (mut points, [chosen, other]) = match (read_as(rival, text, options), as_table) {
        (_, as_table) if asks_for_a_table => return as_table,
        (Err(doubt), Err(other)) => return Err(doubt.or(other)),
        (Ok(points), Err(_)) | (Err(_), Ok(points)) => return Ok(points),
        (Ok(points), Ok(same)) if points.count() == same.count() => return Ok(points),
        (Ok(points), Ok(_)) if options.columns.is_empty() && is_likelier(rival, text) => {
            (points, [rival, Format::Table])
        }
        (Ok(_), Ok(points)) => (points, [Format::Table, rival]),
    };
    let what = format!(
        "{} could be a point or a header of counts, and the file is read as {}",
        quote(content_lines(text).next().unwrap_or_default()),
        chosen.name()
    );
    points.warnings.choice(what, [Remedy::Format(other)]);
    Ok(points)
}

fn collect(text: &str, options: &Options) -> Read<Collector> {
    match options
        .format
        .map_or_else(|| announced(text), |format| Ok(Some(format)))?
    {
        Some(format) => read_as(format, text, options),
        None => read_rows(text, options),
    }
}

/// Whether a file has several points, as it is or with a flag that a refusal would suggest.
pub fn holds_points(bytes: &[u8]) -> bool {
    let Ok(text) = decode(bytes) else {
        return false;
    };
    let plain = Options::default();
    let has_several = |points: Collector| points.count() > 1;
    collect(&text, &plain).map_or_else(
        |doubt| {
            doubt
                .remedies()
                .any(|remedy| collect(&text, &remedy.applied_to(&plain)).is_ok_and(has_several))
        },
        has_several,
    )
}

pub fn read(bytes: &[u8], options: &Options) -> Result<PointSet, InputError> {
    let text = &*decode(bytes)?;
    let works = |remedy: &Remedy| collect(text, &remedy.applied_to(options)).is_ok();

    let in_comments = own::Declaration::of_comments(text)?;
    let mut collector =
        collect(text, options).map_err(|doubt| doubt.into_error(options.spelling, works))?;
    let declaration = collector.declaration.take().unwrap_or(in_comments);
    if let Some(names) = own::names(text, collector.count()) {
        collector.names = names;
    }
    if options.ids.is_none()
        && let Some(ids) = own::ids(text, collector.count())?
    {
        collector.ids = ids;
    }
    if options.numbers_from_zero {
        collector.ids = (0..collector.count() as u64).collect();
    }
    let warnings = std::mem::take(&mut collector.warnings).into_text(options.spelling, works);

    let mut points = collector.finish()?;
    points.intent = declaration.intent;
    points.ties = declaration.ties;
    points.warnings.splice(..0, warnings);
    Ok(points)
}
