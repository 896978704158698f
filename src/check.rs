//! Tells the kinds of file that `check` takes apart, and checks each.

use crate::expr::Names;
use crate::input::InputError;
use crate::lines;
use crate::proof;
use crate::recipe;
use crate::report::Report;

pub enum CheckedFile {
    Proof(Box<proof::Checked>),
    Recipe(Box<recipe::Replay>),
}

impl CheckedFile {
    pub fn of(text: &str) -> Result<Self, InputError> {
        Ok(match lines::kind(text) {
            Some("recipe") => Self::Recipe(recipe::replay(text)?.into()),
            _ => Self::Proof(proof::check(text, &Names::new())?.into()),
        })
    }

    pub fn report(&self, places: u64) -> Report {
        match self {
            Self::Proof(checked) => checked.report(places),
            Self::Recipe(replay) => replay.report(replay.name.as_str(), places),
        }
    }
}
