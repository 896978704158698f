//! Tells the kinds of file that `check` takes apart, and checks each.

use crate::claims::{self, Findings};
use crate::expr::Names;
use crate::input::InputError;
use crate::lines;
use crate::paper::Paper;
use crate::paper::constants::Constants;
use crate::proof;
use crate::real::Real;
use crate::recipe;
use crate::report::Report;
use std::cell::LazyCell;
use std::path::Path;

pub enum CheckedFile {
    Proof(Box<proof::Checked>),
    Recipe(Box<recipe::Replay>),
    Claims(Findings),
    Latex(Findings),
}

/// The paper's constants are derived only if a line asks for one.
pub fn claims(text: &str, given: &Names) -> Result<Findings, InputError> {
    let constants = LazyCell::new(|| Constants::measure(&Paper::check(None)));
    let claims = claims::file::read(text, given, &|id| constants.as_ref()?.derived(id))?;
    Ok(claims.findings)
}

impl CheckedFile {
    /// A file of one of our own kinds. A name in `given` keeps the value given there.
    pub fn of(text: &str, given: &Names) -> Result<Self, InputError> {
        Ok(match lines::kind(text) {
            Some("recipe") => Self::Recipe(recipe::replay(text)?.into()),
            Some("claims") => Self::Claims(claims(text, given)?),
            _ => Self::Proof(proof::check(text, given)?.into()),
        })
    }

    /// It may also be a LaTeX source, which reads the files that it includes.
    pub fn at(path: &Path, text: &str, given: &Names) -> Result<Self, InputError> {
        if lines::kind(text).is_none() && claims::latex::is_latex(path, text) {
            return Ok(Self::Latex(claims::latex::check(path, text, given)?));
        }
        if lines::kind(text) == Some("recipe")
            && lines::definitions(text, &Names::new())?
                .iter()
                .any(|(name, _)| given.get(name).is_some())
        {
            return Err(InputError::new(
                "--let cannot replace the values of a recipe",
            ));
        }
        Self::of(text, given)
    }

    /// The named values, in order. The arguments are those that it was made from.
    pub fn values(&self, text: &str, given: &Names) -> Result<Vec<(String, Real)>, InputError> {
        match self {
            Self::Proof(_) | Self::Recipe(_) => lines::definitions(text, given),
            Self::Claims(findings) | Self::Latex(findings) => Ok(findings
                .definitions
                .iter()
                .map(|definition| (definition.name.clone(), definition.value.clone()))
                .collect()),
        }
    }

    pub fn findings(&self) -> Option<&Findings> {
        match self {
            Self::Proof(_) | Self::Recipe(_) => None,
            Self::Claims(findings) | Self::Latex(findings) => Some(findings),
        }
    }

    pub fn report(&self, places: u64) -> Report {
        match self {
            Self::Proof(checked) => checked.report(places),
            Self::Recipe(replay) => replay.report(replay.name.as_str(), places),
            Self::Claims(findings) | Self::Latex(findings) => findings.report(),
        }
    }
}
