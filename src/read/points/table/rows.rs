//! Turns rows into points, once the columns are chosen.

use super::Sheet;
use super::columns::{self, Columns, Height, Naming, Source};
use super::coordinates::coordinate;
use super::numbers::{DecimalMark, is_number};
use super::records::{Record, is_colour};
use crate::read::points::collector::{Collector, Ids};
use crate::read::points::doubt::Warnings;
use crate::read::points::number::is_same;
use crate::read::points::space::Z_VARIES;
use crate::read::points::{Doubt, Options, Read, Remedy, wkt};
use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const SUMMARIES: [&str; 4] = ["total", "sum", "mean", "average"];

pub struct RowReader<'a> {
    text: &'a str,
    width: usize,
    pub columns: Columns,
    pub mark: DecimalMark,
    /// Where an empty field leaves no trace, a short row has moved its columns.
    pub needs_full_rows: bool,
    pub reads_marked: bool,
    first_z: String,
    /// Whether a column named z has varied.
    is_uneven: AtomicBool,
}

impl<'a> RowReader<'a> {
    pub fn new(
        sheet: &Sheet<'a>,
        ids: Ids,
        options: &Options,
        warnings: &mut Warnings,
    ) -> Read<Self> {
        let columns = columns::choose(sheet, ids, options, warnings)?;
        let first_z = columns
            .height
            .map(|(Height::Constant(z) | Height::Named(z))| sheet.sample[0].field(z));
        Ok(Self {
            text: sheet.text,
            width: sheet.width(),
            columns,
            mark: options.decimal_mark.unwrap_or(DecimalMark::Point),
            needs_full_rows: false,
            reads_marked: false,
            first_z: first_z.unwrap_or_default().into(),
            is_uneven: false.into(),
        })
    }

    fn has_labels(&self) -> bool {
        !self.columns.source.columns().contains(&0)
    }

    /// Whether a record that starts like a comment is read as a row.
    fn admits_marked(&self, row: &Record, points: &mut Collector) -> bool {
        let mut coordinates = self
            .columns
            .source
            .columns()
            .iter()
            .map(|&column| row.field(column));
        let has_coordinates = self.has_labels()
            && coordinates.all(|field| is_number(field) || wkt::is_geometry(field));
        if has_coordinates && (self.reads_marked || is_colour(row.field(0))) {
            return true;
        }
        if has_coordinates {
            let what = "this row has coordinates, but starts like a comment and is skipped; \
                        to read it, put its first field in quotes";
            points.warnings.row(self.text, row.source, what);
        }
        false
    }

    fn check_shape(&self, row: &Record) -> Read<()> {
        if row.fields.len() > self.width && row.filled() > self.width {
            let cause = format!("this row has more than the table's {} columns", self.width);
            return Err(row.error(self.text, row.filled() - 1, cause).into());
        }
        let is_shifted = self.needs_full_rows && row.fields.len() < self.width;
        if is_shifted
            || self
                .columns
                .source
                .columns()
                .iter()
                .any(|&column| row.field(column).is_empty())
        {
            let cause = format!(
                "a coordinate is missing: expected x and y among {} columns",
                self.width
            );
            return Err(row.error(self.text, self.width, cause).into());
        }
        Ok(())
    }

    fn check_height(&self, row: &Record) -> Read<()> {
        let varies = |z| !is_same(&self.first_z, row.field(z));
        match self.columns.height {
            Some(Height::Named(z)) if !self.is_uneven.load(Relaxed) && varies(z) => {
                self.is_uneven.store(true, Relaxed);
            }
            Some(Height::Constant(z)) if varies(z) => {
                let remedy = Remedy::Columns(self.columns.source.columns().into());
                return Err(Doubt::new(row.error(self.text, z, Z_VARIES), [remedy]));
            }
            _ => {}
        }
        Ok(())
    }

    fn read_geometry(&self, row: &Record, column: usize, points: &mut Collector) -> Read<()> {
        let Cow::Borrowed(rest) = row.fields[column] else {
            return Err(row
                .error(self.text, column, "expected a WKT POINT or MULTIPOINT")
                .into());
        };
        wkt::Reader {
            text: self.text,
            rest,
            plane: self.columns.plane,
            points,
        }
        .read_all()
    }

    fn name<'r>(&self, row: &'r Record) -> Option<&'r str> {
        match self.columns.naming {
            Naming::Column(column) | Naming::GuessedColumn(column) => Some(row.field(column)),
            Naming::Remarks => row.remark?.split_whitespace().next(),
        }
    }

    pub fn read(&self, row: &Record, points: &mut Collector) -> Read<()> {
        if row.is_marked && !self.admits_marked(row, points) {
            return Ok(());
        }
        self.check_shape(row)?;
        self.check_height(row)?;
        if self.has_labels()
            && SUMMARIES
                .iter()
                .any(|word| row.field(0).eq_ignore_ascii_case(word))
        {
            points.warnings.row(
                self.text,
                row.source,
                "this row looks like a summary, but is read as a point",
            );
        }

        let before = points.count();
        match self.columns.source {
            Source::Pair([x, y]) => points.push([
                coordinate(self.text, row, x, self.mark)?,
                coordinate(self.text, row, y, self.mark)?,
            ]),
            Source::Geometry(column) => self.read_geometry(row, column, points)?,
        }
        if points.count() != before + 1 {
            return Ok(());
        }
        if let Some(name) = self.name(row) {
            points.name(name);
        }
        if let Some(ids) = &self.columns.ids {
            points.identify(self.text, row.source, row.field(ids.column), ids.usage)?;
        }
        Ok(())
    }

    /// `warnings` are those about the whole table.
    pub fn finish(
        &self,
        mut points: Collector,
        mut warnings: Warnings,
        options: &Options,
    ) -> Collector {
        if self.is_uneven.load(Relaxed) {
            warnings.choice("z varies, and is ignored", []);
        }
        points.warn_of_degrees(false);
        if let Some(ids) = &self.columns.ids {
            points.settle_ids(ids.usage, &ids.name, &(ids.column + 1).to_string(), options);
        }
        if !matches!(self.columns.naming, Naming::Column(_)) {
            points.keep_names_if_distinct();
        }
        warnings.extend(points.warnings);
        points.warnings = warnings;
        points
    }
}
