//! Where a command's result goes, and in which form.

use super::ownership::{self, Product};
use super::{Error, console, files, save, window};
use crate::api::PointSet;
use crate::exact::{Enclose, Rounding};
use crate::input::limit;
use crate::kernel::{Bound, Words};
use crate::keyword::Keyword;
use crate::show::outline;
use crate::write::json::Decimal;
use anstyle::AnsiColor;
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct Output {
    /// Write to this file, replacing it only once the result is complete
    #[arg(short = 'o', long = "output", global = true, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Replace a file even if theta5 did not write it
    #[arg(long, global = true)]
    pub force: bool,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Decimal places: to the nearest, or in the safe direction for a bound
    #[arg(long, global = true, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u64).range(..=limit::PLACES))]
    pub digits: u64,
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn is_text_on_screen(&self) -> bool {
        !self.json && self.file().is_none() && io::stdout().is_terminal()
    }

    /// Fails, unless it is forced, if writing there would replace a user's file.
    pub fn claim(&self, path: &Path, product: Product) -> Result<(), Error> {
        if self.force {
            Ok(())
        } else {
            ownership::check(path, product)
        }
    }

    /// A result must not replace what it was made from.
    fn spare_inputs(&self, path: &Path) -> Result<(), Error> {
        if !self.force && save::is_replaceable(path) && files::is_input(path) {
            return Err(ownership::refusal(path, "is an input of this command"));
        }
        Ok(())
    }

    /// Writes a page beside the command's result.
    pub fn page(&self, path: &Path, html: &str) -> Result<(), Error> {
        self.claim(path, Product::Signed)?;
        save::text(path, html)
    }

    pub fn required_file(&self) -> Result<&Path, Error> {
        let cause = "this command saves its work as it goes, so it needs -o FILE";
        let file = self.file().ok_or(Error::usage(cause))?;
        save::check_writable(file)?;
        self.claim(file, Product::Signed)?;
        Ok(file)
    }

    /// The value of `T` that the output file's extension names.
    pub fn by_extension<T: Keyword>(&self) -> Option<T> {
        T::named(self.file()?.extension()?.to_str()?).ok()
    }

    pub fn stream(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        match self.file() {
            Some(path) => self
                .spare_inputs(path)
                .and_then(|()| save::stream(path, write)),
            None => console::print(write),
        }
    }

    pub fn text(&self, text: &str) -> Result<(), Error> {
        self.stream(|to| to.write_all(text.as_bytes()))
    }

    /// For a point set or a figure.
    pub fn signed(&self, text: &str) -> Result<(), Error> {
        if let Some(file) = self.file() {
            self.claim(file, Product::Signed)?;
        }
        self.text(text)
    }

    fn choose(&self, json: impl Serialize, text: String, is_printed: bool) -> String {
        if self.json {
            serde_json::to_string_pretty(&json).expect("it has only text and numbers") + "\n"
        } else if is_printed && io::stdout().is_terminal() {
            window::fit(&text)
        } else {
            text
        }
    }

    pub fn result(&self, json: impl Serialize, text: String) -> Result<(), Error> {
        self.text(&self.choose(json, text, self.file().is_none()))
    }

    /// For commands whose `-o` holds something else than their result.
    pub fn summary(&self, json: impl Serialize, text: String) -> Result<(), Error> {
        console::print(|to| to.write_all(self.choose(json, text, true).as_bytes()))
    }

    /// What follows a value's exact form. Programs find a decimal there even if it says nothing new.
    pub fn beside(&self, value: &impl Enclose, rounding: Rounding) -> String {
        if self.is_text_on_screen() {
            return rounding.beside(value, self.digits);
        }
        format!(
            " {} {}",
            rounding.relation(),
            value.directed_decimal(self.digits, rounding)
        )
    }

    /// A kernel's words: as a geometer says them on a screen, and briefly elsewhere.
    pub fn words(&self, words: &Words) -> String {
        match self.is_text_on_screen() {
            true => outline::spoken(words),
            false => words.to_string(),
        }
    }

    pub fn number(&self, value: &(impl Enclose + Display)) -> Decimal {
        self.rounded(value, Rounding::Nearest)
    }

    pub fn rounded(&self, value: &(impl Enclose + Display), rounding: Rounding) -> Decimal {
        Decimal::new(value, self.digits, rounding)
    }

    pub fn bound(&self, bound: &Bound) -> Decimal {
        self.rounded(bound.exact(), bound.rounding())
    }

    /// The word, in green or red on a terminal.
    pub fn verdict(&self, ok: bool, word: &str) -> String {
        let style = if ok {
            AnsiColor::Green.on_default()
        } else {
            AnsiColor::Red.on_default().bold()
        };
        if self.file().is_none() && console::wants_colour(&io::stdout()) {
            format!("{style}{word}{style:#}")
        } else {
            word.into()
        }
    }
}

pub fn spaced(ids: &[u64]) -> String {
    ids.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")
}

/// The names along a path, if the file gives any.
pub fn names_along(points: &PointSet, path: &[u64]) -> Option<Vec<String>> {
    (!points.names.is_empty()).then(|| path.iter().map(|&id| points.label_of(id)).collect())
}

/// They start in the column `width`, under the ids. Empty if there are none.
pub fn names_line(names: Option<&[String]>, width: usize) -> String {
    let Some(names) = names else {
        return String::new();
    };
    let has_spaces = names.iter().any(|name| name.contains(' '));
    format!(
        "{:width$}{}\n",
        "names",
        names.join(if has_spaces { ", " } else { " " })
    )
}
