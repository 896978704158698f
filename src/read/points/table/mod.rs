//! Tables, in stages: `records`, `header`, `columns` and `coordinates`. `rows` then reads the points.
//! Lists and JSON join in at the third stage.

mod columns;
mod coordinates;
mod delimiter;
mod frame;
mod header;
pub mod headings;
mod numbers;
mod records;
mod rows;

use super::collector::{Collector, Ids};
use super::doubt::Warnings;
use super::{Options, Read, Spelling};
use columns::Source;
pub use header::HasHeader;
use header::Layout;
pub use numbers::{DecimalMark, is_number};
use rayon::prelude::*;
pub use records::Record;
use records::{Delimiter, Records};
use rows::RowReader;
use std::borrow::Cow;

/// The rows from which the layout is worked out.
pub const SAMPLE_ROWS: usize = 200;
/// The text that one thread reads at a time.
const PIECE_BYTES: usize = 1 << 16;

/// The top of a table.
struct Sheet<'a> {
    text: &'a str,
    /// The slice of `text` at which an error about the columns points.
    place: &'a str,
    /// Empty without a header.
    headings: Vec<Cow<'a, str>>,
    /// At least one row.
    sample: Vec<Record<'a>>,
    spelling: Spelling,
}

impl Sheet<'_> {
    fn width(&self) -> usize {
        match self.headings.len() {
            0 => self.sample[0].fields.len().max(2),
            width => width,
        }
    }
}

/// Runs of whole lines. There is only one where quotes might hide a line break.
fn pieces<'a>(layout: &Layout<'a>) -> Vec<&'a str> {
    let mut rest = layout.body;
    let mut pieces = Vec::new();
    if layout.delimiter == Delimiter::Space || !rest.contains('"') {
        while let Some(end) = rest
            .bytes()
            .skip(PIECE_BYTES)
            .position(|byte| byte == b'\n')
        {
            let (piece, after) = rest.split_at(PIECE_BYTES + end + 1);
            pieces.push(piece);
            rest = after;
        }
    }
    pieces.push(rest);
    pieces
}

/// Whether any field can hold a comma. If none can, the mark is a point, and nothing need be read.
fn may_have_commas(layout: &Layout) -> bool {
    layout
        .body
        .contains(if layout.delimiter == Delimiter::Byte(b',') {
            '"'
        } else {
            ','
        })
}

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    if let Some(frame) = frame::printed(text)?.filter(|_| options.header != Some(HasHeader::No)) {
        let points = read_rows(text, frame.headings, &frame.rows, Ids::Offered, options)?;
        if let Some(promise) = frame.count {
            points.expect(text, promise)?;
        }
        return Ok(points);
    }

    let mut warnings = Warnings::default();
    let Some(layout) = header::layout(text, options, &mut warnings)? else {
        return Ok(Collector::default());
    };

    let mut reader = RowReader::new(&layout.sheet, Ids::Offered, options, &mut warnings)?;
    reader.needs_full_rows = layout.delimiter == Delimiter::Space;
    reader.reads_marked = layout.reads_marked;
    if let (Source::Pair(columns), None) = (reader.columns.source, options.decimal_mark) {
        let rows = Records::new(text, layout.body, layout.delimiter)
            .flatten()
            .filter(|row| !row.is_marked || layout.reads_marked);
        let searched = if may_have_commas(&layout) {
            usize::MAX
        } else {
            SAMPLE_ROWS
        };
        reader.mark = coordinates::infer_mark(text, rows.take(searched), columns)?;
    }

    let parts = pieces(&layout).into_par_iter().map(|piece| {
        let mut points = Collector::default();
        let mut records = Records::new(text, piece, layout.delimiter);
        let mut row = Record::default();
        while records.read(&mut row)? {
            reader.read(&row, &mut points)?;
        }
        Ok(points)
    });
    let points = Collector::join(text, parts.collect())?;
    let points = reader.finish(points, warnings, options);
    if let Some(promise) = layout.count {
        points.expect(text, promise)?;
    }
    Ok(points)
}

/// Reads rows that another format has already cut into fields. `ids` is for a column named `id`.
pub fn read_rows<'a>(
    text: &'a str,
    headings: Vec<Cow<'a, str>>,
    rows: &[Record<'a>],
    ids: Ids,
    options: &Options,
) -> Read<Collector> {
    let Some(first) = rows.first() else {
        return Ok(Collector::default());
    };
    let sample = rows.iter().take(SAMPLE_ROWS).cloned().collect();
    let sheet = Sheet {
        text,
        place: first.source,
        headings,
        sample,
        spelling: options.spelling,
    };

    let mut warnings = Warnings::default();
    let mut reader = RowReader::new(&sheet, ids, options, &mut warnings)?;
    if let (Source::Pair(columns), None) = (reader.columns.source, options.decimal_mark) {
        reader.mark = coordinates::infer_mark(text, rows.iter().cloned(), columns)?;
    }

    let mut points = Collector::default();
    rows.iter()
        .try_for_each(|row| reader.read(row, &mut points))?;
    Ok(reader.finish(points, warnings, options))
}

/// The columns of a table that is not text, by the rules for one that is.
#[cfg(feature = "python")]
pub struct Chosen {
    pub coordinates: [usize; 2],
    pub names: Option<usize>,
    pub warnings: Vec<String>,
}

/// `sample` holds the first [`SAMPLE_ROWS`] rows, and at least one.
#[cfg(feature = "python")]
pub fn choose_columns(
    headings: &[String],
    sample: &[Vec<String>],
    options: &Options,
) -> Result<Chosen, crate::input::InputError> {
    use crate::input::InputError;

    let sample = sample.iter().map(|fields| Record {
        fields: fields.iter().map(Cow::from).collect(),
        ..Record::default()
    });
    let sheet = Sheet {
        text: "",
        place: "",
        headings: headings.iter().map(Cow::from).collect(),
        sample: sample.collect(),
        spelling: options.spelling,
    };

    // Each remedy is a pair of columns that the sample has shown to hold numbers.
    let mut warnings = Warnings::default();
    let chosen = columns::choose(&sheet, Ids::Offered, options, &mut warnings);
    let chosen = chosen
        .map_err(|doubt| InputError::new(doubt.into_error(options.spelling, |_| true).cause))?;
    let Source::Pair(coordinates) = chosen.source else {
        return Err(InputError::new(
            "give the x and the y of these geometries as two columns",
        ));
    };
    Ok(Chosen {
        coordinates,
        names: match chosen.naming {
            columns::Naming::Column(column) => Some(column),
            _ => None,
        },
        warnings: warnings.into_text(options.spelling, |_| true),
    })
}
