//! The third stage: chooses the columns of the coordinates and of the names.

use super::Sheet;
use super::headings::{self, NamedPair, System, named_pairs};
use super::numbers::is_number;
use crate::input::{InputError, quote};
use crate::read::points::collector::Ids;
use crate::read::points::doubt::Warnings;
use crate::read::points::number::is_same;
use crate::read::points::space::{DEGREES, Plane};
use crate::read::points::{Doubt, Options, Read, Remedy, refuse, wkt};
use rustc_hash::FxHashSet;

/// Fewer rows than this may count up by chance.
const SHORTEST_INDEX: usize = 3;

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Pair([usize; 2]),
    /// A column of WKT.
    Geometry(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum Height {
    /// The third of three unnamed columns is z only because it is constant, so it must stay so.
    Constant(usize),
    /// A column named z is ignored, with a warning if it varies.
    Named(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum Naming {
    Column(usize),
    /// These serve only if each point has its own.
    GuessedColumn(usize),
    Remarks,
}

pub struct IdColumn {
    pub column: usize,
    /// For a message.
    pub name: String,
    pub usage: Ids,
}

pub struct Columns {
    pub source: Source,
    /// For a column of WKT.
    pub plane: Plane,
    pub ids: Option<IdColumn>,
    pub height: Option<Height>,
    pub naming: Naming,
}

impl Source {
    pub fn columns(&self) -> &[usize] {
        match self {
            Self::Pair(pair) => pair,
            Self::Geometry(column) => std::slice::from_ref(column),
        }
    }
}

impl Sheet<'_> {
    fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| heading)
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.field(column))
    }

    /// Most of its values, so that one bad row is an error on its own line.
    fn is_mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        let filled = self.values(column).filter(|value| !value.is_empty());
        let (passing, failing): (Vec<_>, Vec<_>) = filled.partition(|value| test(value));
        !passing.is_empty() && passing.len() >= failing.len()
    }

    fn columns_of(&self, test: fn(&str) -> bool) -> Vec<usize> {
        (0..self.width())
            .filter(|&column| self.is_mostly(column, test))
            .collect()
    }

    /// Whether it runs 0, 1, 2, … or 1, 2, 3, ….
    fn counts_up(&self, column: usize) -> bool {
        self.sample.len() >= SHORTEST_INDEX
            && [0, 1].iter().any(|&first| {
                self.values(column)
                    .zip(first..)
                    .all(|(value, n): (_, u64)| value.parse() == Ok(n))
            })
    }

    fn is_constant(&self, column: usize) -> bool {
        let first = self.sample[0].field(column);
        self.sample.len() > 1 && self.values(column).all(|z| is_same(first, z))
    }

    fn is_named_index(&self, column: usize) -> bool {
        !self.headings.is_empty() && headings::is_index(self.heading(column))
    }

    fn describe(&self, columns: &[usize]) -> String {
        let names = columns.iter().map(|&column| match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quote(heading),
        });
        names.collect::<Vec<_>>().join(" and ")
    }

    /// A column by its number from 1, or by its heading.
    fn find(&self, wanted: &str) -> Read<usize> {
        if let Ok(number) = wanted.parse::<usize>()
            && (1..=self.width()).contains(&number)
        {
            return Ok(number - 1);
        }
        let mut found: Vec<_> = (0..self.headings.len())
            .filter(|&i| self.heading(i).to_lowercase() == wanted.to_lowercase())
            .collect();
        if found.iter().any(|&i| self.heading(i) == wanted) {
            found.retain(|&i| self.heading(i) == wanted);
        }

        let cause = match found[..] {
            [column] => return Ok(column),
            [] => format!(
                "this table lacks a column {}; give a name from its header, or a number from 1 to {}",
                quote(wanted),
                self.width()
            ),
            _ => format!("two columns are named {}; choose by number", quote(wanted)),
        };
        refuse(self.text, self.place, cause)
    }

    fn unclear(&self, cause: &str, remedies: impl IntoIterator<Item = Remedy>) -> Doubt {
        let cause = format!(
            "{cause}; choose them with {}",
            self.spelling.option("columns")
        );
        Doubt::new(InputError::within(self.text, self.place, cause), remedies)
    }

    /// Pairs of neighbouring numeric columns, the likeliest first.
    fn guesses(&self) -> Vec<Remedy> {
        let mut numeric = self.columns_of(is_number);
        numeric.sort_by_key(|&column| self.counts_up(column) || self.is_named_index(column));
        numeric
            .windows(2)
            .filter(|pair| pair[0] < pair[1])
            .map(|pair| Remedy::Columns(pair.into()))
            .collect()
    }
}

struct Chooser<'a> {
    sheet: &'a Sheet<'a>,
    warnings: &'a mut Warnings,
    height: Option<Height>,
    plane: Plane,
}

fn as_remedy(pair: &NamedPair) -> Remedy {
    Remedy::Columns(pair.columns.into())
}

impl Chooser<'_> {
    fn announce(&mut self, columns: [usize; 2], remedies: impl IntoIterator<Item = Remedy>) {
        let what = format!("{} are read as x and y", self.sheet.describe(&columns));
        self.warnings.choice(what, remedies);
    }

    fn given(&mut self, wanted: &[String]) -> Read<Source> {
        let sheet = self.sheet;
        // Axes that are no columns of numbers are those of the WKT.
        let is_numeric = |name: &String| {
            sheet
                .find(name)
                .is_ok_and(|column| sheet.is_mostly(column, is_number))
        };
        if let Some(plane) = Plane::named(wanted).filter(|_| !wanted.iter().all(is_numeric))
            && let [column] = sheet.columns_of(wkt::is_geometry)[..]
        {
            self.plane = plane;
            return Ok(Source::Geometry(column));
        }

        match wanted
            .iter()
            .map(|name| sheet.find(name))
            .collect::<Read<Vec<_>>>()?[..]
        {
            [x, y] if x != y => Ok(Source::Pair([x, y])),
            [column] if sheet.is_mostly(column, wkt::is_geometry) => Ok(Source::Geometry(column)),
            _ => refuse(
                sheet.text,
                sheet.place,
                "expected two different columns, or one of WKT points",
            ),
        }
    }

    /// The best of the pairs that the header names.
    fn named(&mut self, mut pairs: Vec<NamedPair>, geometries: &[usize]) -> Read<Source> {
        let sheet = self.sheet;
        if pairs.iter().any(|pair| pair.is_alike) {
            pairs.retain(|pair| pair.is_alike);
        }
        pairs.sort_by_key(|pair| (!pair.is_bare, pair.system));
        let (best, others) = (pairs[0], &pairs[1..]);

        let is_repeated = others
            .iter()
            .any(|other| sheet.describe(&other.columns) == sheet.describe(&best.columns));
        if is_repeated || (!best.is_bare && !others.is_empty()) {
            return Err(sheet.unclear(
                "several columns have names for x and y",
                pairs.iter().map(as_remedy),
            ));
        }
        // R calls its row numbers X when it reads them back.
        let numeric = sheet.columns_of(is_number);
        let may_be_index = sheet.counts_up(best.columns[0])
            && numeric.first() == Some(&best.columns[0])
            && numeric.len() > 2;
        if may_be_index && !best.is_alike {
            return Err(sheet.unclear(
                "x looks like a row number, so x and y are not clear",
                sheet.guesses(),
            ));
        }

        let mut remedies: Vec<_> = others.iter().map(as_remedy).collect();
        remedies.extend(
            geometries
                .iter()
                .map(|&column| Remedy::Columns(vec![column])),
        );
        remedies.extend(sheet.guesses().into_iter().filter(|_| may_be_index));
        if !remedies.is_empty() {
            self.announce(best.columns, remedies);
        }
        if best.system == System::Geographic {
            self.warnings.choice(DEGREES, []);
        }
        self.height = sheet
            .headings
            .iter()
            .position(|heading| headings::is_z(heading))
            .map(Height::Named);
        Ok(Source::Pair(best.columns))
    }

    /// Where no heading names an axis.
    fn by_content(&mut self) -> Read<Source> {
        let sheet = self.sheet;
        let mut numeric = sheet.columns_of(is_number);
        numeric.retain(|&column| !sheet.is_named_index(column));
        let is_narrow = sheet.sample[0].filled() <= 2
            && (2..sheet.width()).all(|column| sheet.heading(column).is_empty());

        let (columns, is_guess) = match numeric[..] {
            _ if is_narrow && !sheet.is_named_index(0) => ([0, 1], false),
            [x, y] => ([x, y], sheet.headings.is_empty() && sheet.counts_up(x)),
            [x, y, z] if sheet.is_constant(z) => {
                self.height = Some(Height::Constant(z));
                ([x, y], sheet.counts_up(x))
            }
            [index, x, y] if sheet.counts_up(index) => ([x, y], true),
            [] | [_] => {
                return Err(sheet.unclear(
                    "this table does not have two columns of coordinates",
                    sheet.guesses(),
                ));
            }
            _ => {
                let cause = format!(
                    "it is not clear which of these {} columns are x and y",
                    sheet.width()
                );
                return Err(sheet.unclear(&cause, sheet.guesses()));
            }
        };

        let has_other_names = !sheet.headings.is_empty()
            && !columns
                .iter()
                .all(|&column| headings::is_placeholder(sheet.heading(column)));
        if is_guess || has_other_names {
            let [x, y] = columns;
            let others = sheet
                .guesses()
                .into_iter()
                .filter(|guess| !matches!(guess, Remedy::Columns(pair) if *pair == columns));
            self.announce(columns, others.chain([Remedy::Columns(vec![y, x])]));
        }
        Ok(Source::Pair(columns))
    }

    fn source(&mut self, options: &Options) -> Read<Source> {
        let sheet = self.sheet;
        if !options.columns.is_empty() {
            return self.given(&options.columns);
        }

        let pairs = named_pairs(&sheet.headings);
        let geometries = sheet.columns_of(wkt::is_geometry);
        match geometries[..] {
            _ if !pairs.is_empty() => self.named(pairs, &geometries),
            [] => self.by_content(),
            [column] => Ok(Source::Geometry(column)),
            _ => Err(sheet.unclear(
                "several columns hold geometries",
                geometries
                    .iter()
                    .map(|&column| Remedy::Columns(vec![column])),
            )),
        }
    }
}

fn naming(sheet: &Sheet, source: Source, options: &Options) -> Read<Naming> {
    if let Some(wanted) = &options.names {
        return sheet.find(wanted).map(Naming::Column);
    }
    let mut textual = sheet.columns_of(|value| !is_number(value) && !wkt::is_geometry(value));
    textual.retain(|column| !source.columns().contains(column));

    Ok(
        match textual
            .iter()
            .find(|&&column| headings::is_label(sheet.heading(column)))
        {
            Some(&column) => Naming::Column(column),
            None => textual
                .first()
                .map_or(Naming::Remarks, |&column| Naming::GuessedColumn(column)),
        },
    )
}

/// `usage` is for a column named `id` or `i`. Any other that looks like ids is only offered.
fn ids(sheet: &Sheet, source: Source, usage: Ids, options: &Options) -> Read<Option<IdColumn>> {
    let at = |column, usage| IdColumn {
        column,
        name: sheet.describe(&[column]),
        usage,
    };
    if let Some(wanted) = &options.ids {
        return Ok(Some(at(sheet.find(wanted)?, Ids::Required)));
    }

    let others = (0..sheet.width()).filter(|column| !source.columns().contains(column));
    if let Some(column) = others
        .clone()
        .find(|&column| ["id", "i"].contains(&sheet.heading(column)))
    {
        return Ok(Some(at(column, usage)));
    }
    let looks_like_ids = |&column: &usize| {
        let numbers = sheet.values(column).map(|value| value.parse().ok());
        let distinct: FxHashSet<u64> = numbers.map_while(|number| number).collect();
        let is_first = column == 0
            && (sheet.headings.is_empty()
                || sheet.counts_up(0)
                || headings::is_vertex(sheet.heading(0)));
        distinct.len() == sheet.sample.len() && (is_first || sheet.is_named_index(column))
    };
    Ok(others
        .into_iter()
        .find(looks_like_ids)
        .map(|column| at(column, Ids::Offered)))
}

pub fn choose(
    sheet: &Sheet,
    usage: Ids,
    options: &Options,
    warnings: &mut Warnings,
) -> Read<Columns> {
    let mut chooser = Chooser {
        sheet,
        warnings,
        height: None,
        plane: Plane::default(),
    };
    let source = chooser.source(options)?;
    Ok(Columns {
        source,
        plane: chooser.plane,
        ids: ids(sheet, source, usage, options)?,
        height: chooser.height,
        naming: naming(sheet, source, options)?,
    })
}
