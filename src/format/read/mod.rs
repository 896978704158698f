//! Reads a point file, recognising its format by content.

mod collector;
mod counted;
mod decode;
mod ipe;
mod table;
#[cfg(test)]
mod tests;
mod tsplib;

use crate::geometry::PointSet;
use crate::input::InputError;
pub use decode::decode;
pub use table::DecimalMark;

type Read<T> = Result<T, InputError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Plain columns, CSV, TSV or CGAL's .cin
    #[value(alias = "csv", alias = "tsv", alias = "cin")]
    Table,
    Tsplib,
    /// Triangle's .node
    Node,
    /// Qhull and rbox
    Qhull,
    Ipe,
}

/// What settles a file that could be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub format: Option<Format>,
    /// The x and y columns, by name or by number from 1.
    pub columns: Option<[String; 2]>,
    pub decimal_mark: Option<DecimalMark>,
    pub page: Option<usize>,
    pub layers: Vec<String>,
}

/// The part of a line before any `#` comment.
fn content(line: &str) -> &str {
    line[..line.find('#').unwrap_or(line.len())].trim()
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(content).filter(|line| !line.is_empty())
}

/// The point files that this program writes say which version of their layout they follow.
fn check_version(text: &str) -> Read<()> {
    match text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix("# theta5 points "))
        .map(str::trim)
    {
        Some(version) if version != "1" => Err(InputError::within(
            text,
            version,
            "this release reads version 1 of the points format only",
        )),
        _ if matches!(
            content_lines(text).next(),
            Some("theta5 proof 1" | "theta5 recipe 1")
        ) =>
        {
            Err(InputError::new(
                "this is a proof or a recipe, not a point file; use `theta5 check`",
            ))
        }
        _ => Ok(()),
    }
}

fn recognise(text: &str, options: &Options) -> Read<Format> {
    Ok(match () {
        () if text.trim_start().starts_with('<') => Format::Ipe,
        () if tsplib::looks_like(text) => Format::Tsplib,
        () if options.columns.is_some() => Format::Table,
        () if counted::looks_like_node(text)? => Format::Node,
        () if counted::looks_like_qhull(text) => Format::Qhull,
        () => Format::Table,
    })
}

pub fn read(bytes: &[u8], options: &Options) -> Read<PointSet> {
    let text = &*decode(bytes)?;
    check_version(text)?;
    let format = options
        .format
        .map_or_else(|| recognise(text, options), Ok)?;
    if format != Format::Table && (options.columns.is_some() || options.decimal_mark.is_some()) {
        return Err(InputError::new(
            "--columns and --decimal-mark apply to tables only, and this file is not one",
        ));
    }
    if format != Format::Ipe && (options.page.is_some() || !options.layers.is_empty()) {
        return Err(InputError::new(
            "--page and --layer apply to Ipe files only, and this file is not one",
        ));
    }
    let collector = match format {
        Format::Table => table::read(text, options)?,
        Format::Tsplib => tsplib::read(text)?,
        Format::Node => counted::read_node(text)?,
        Format::Qhull => counted::read_qhull(text)?,
        Format::Ipe => ipe::read(text, options)?,
    };
    collector.finish()
}
