//! Errors and warnings, with the flags that would settle them. A flag is suggested only after the
//! file has been read with it.

use super::{DecimalMark, Format, HasHeader, Options};
use crate::input::InputError;
use crate::keyword::Keyword;

/// Each try reads the whole file again.
const REMEDIES_TRIED: usize = 6;
const REMEDIES_SHOWN: usize = 2;
/// Warnings about single rows. The rest are counted.
const ROWS_LISTED: usize = 5;

#[derive(Clone, Debug)]
pub enum Remedy {
    /// Positions from 0.
    Columns(Vec<usize>),
    /// The first two axes of points in space.
    Plane,
    /// Only for a column that has been read to its end, and so needs no trial.
    Ids(String),
    Header(HasHeader),
    DecimalMark(DecimalMark),
    Format(Format),
    Page(usize),
    View(usize),
}

fn from_one(positions: &[usize]) -> Vec<String> {
    positions
        .iter()
        .map(|position| (position + 1).to_string())
        .collect()
}

impl Remedy {
    pub fn applied_to(&self, options: &Options) -> Options {
        let mut options = options.clone();
        match self {
            Self::Columns(positions) => options.columns = from_one(positions),
            Self::Plane => options.columns = vec!["x".into(), "y".into()],
            Self::Ids(column) => options.ids = Some(column.clone()),
            Self::Header(header) => options.header = Some(*header),
            Self::DecimalMark(mark) => options.decimal_mark = Some(*mark),
            Self::Format(format) => options.format = Some(*format),
            Self::Page(page) => options.page = Some(*page),
            Self::View(view) => options.view = Some(*view),
        }
        options
    }

    fn written(&self, spelling: Spelling) -> String {
        let (option, value) = match self {
            Self::Columns(positions) => ("columns", from_one(positions).join(",")),
            Self::Plane => ("columns", "x,y".into()),
            Self::Ids(column) => ("ids", column.clone()),
            Self::Header(header) => ("header", header.name().into()),
            Self::DecimalMark(mark) => ("decimal-mark", mark.name().into()),
            Self::Format(format) => ("input-format", format.name().into()),
            Self::Page(page) => ("page", page.to_string()),
            Self::View(view) => ("view", view.to_string()),
        };
        let option = spelling.option(option);
        match (spelling, self) {
            (Spelling::Flags, _) => format!("{option} {value}"),
            (_, Self::Header(HasHeader::Yes)) => format!("{option}True"),
            (_, Self::Header(HasHeader::No)) => format!("{option}False"),
            (_, Self::Page(_) | Self::View(_)) => format!("{option}{value}"),
            (Spelling::Keywords, _) => format!("{option}{value:?}"),
        }
    }
}

/// How messages write an option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    /// `--decimal-mark comma`
    #[default]
    Flags,
    /// `decimal_mark="comma"`
    Keywords,
}

impl Spelling {
    pub fn option(self, name: &str) -> String {
        match self {
            Self::Flags => format!("--{name}"),
            Self::Keywords => name.replace('-', "_") + "=",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Doubt {
    error: InputError,
    /// The likeliest first.
    remedies: Vec<Remedy>,
}

impl From<InputError> for Doubt {
    fn from(error: InputError) -> Self {
        Self::new(error, [])
    }
}

impl Doubt {
    pub fn new(error: InputError, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        Self {
            error,
            remedies: remedies.into_iter().take(REMEDIES_TRIED).collect(),
        }
    }

    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.remedies.iter()
    }

    /// With the remedies of another reading too.
    pub fn or(self, other: Self) -> Self {
        Self::new(self.error, self.remedies.into_iter().chain(other.remedies))
    }

    fn with_advice(
        mut self,
        lead: &str,
        spelling: Spelling,
        works: impl Fn(&Remedy) -> bool,
    ) -> InputError {
        let working = self
            .remedies
            .iter()
            .filter(|remedy| matches!(remedy, Remedy::Ids(_)) || works(remedy));
        let flags: Vec<_> = working
            .take(REMEDIES_SHOWN)
            .map(|remedy| remedy.written(spelling))
            .collect();
        if !flags.is_empty() {
            self.error.cause += &format!("; {lead} {}", flags.join(" or "));
        }
        self.error
    }

    pub fn into_error(self, spelling: Spelling, works: impl Fn(&Remedy) -> bool) -> InputError {
        self.with_advice("try", spelling, works)
    }
}

#[derive(Default)]
pub struct Warnings {
    /// What was chosen for the whole file.
    choices: Vec<Doubt>,
    rows: Vec<InputError>,
    rows_left_out: usize,
}

impl Warnings {
    pub fn choice(&mut self, what: impl Into<String>, remedies: impl IntoIterator<Item = Remedy>) {
        self.choices
            .push(Doubt::new(InputError::new(what), remedies));
    }

    /// `row` is a slice of `text`.
    pub fn row(&mut self, text: &str, row: &str, what: &str) {
        if self.rows.len() < ROWS_LISTED {
            self.rows.push(InputError::within(text, row, what));
        } else {
            self.rows_left_out += 1;
        }
    }

    pub fn extend(&mut self, later: Self) {
        self.choices.extend(later.choices);
        self.rows.extend(later.rows);
        self.rows_left_out += later.rows_left_out + self.rows.len().saturating_sub(ROWS_LISTED);
        self.rows.truncate(ROWS_LISTED);
    }

    pub fn into_text(self, spelling: Spelling, works: impl Fn(&Remedy) -> bool) -> Vec<String> {
        let choices = self
            .choices
            .into_iter()
            .map(|choice| choice.with_advice("to change that, use", spelling, &works));
        let mut text: Vec<_> = choices
            .chain(self.rows)
            .map(|warning| warning.to_string())
            .collect();
        match self.rows_left_out {
            0 => {}
            1 => text.push("1 more warning is left out".into()),
            count => text.push(format!("{count} more warnings are left out")),
        }
        text
    }
}
