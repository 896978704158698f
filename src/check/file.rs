//! Tells the kinds of file that `check` takes apart, and checks each.

use super::paper::Paper;
use super::paper::constants::Constants;
use super::point_set::{self, CheckedSet, LowerBound};
use super::proof;
use super::recipe;
use super::report::Report;
use crate::compute::geometry::{Choice, PointSet};
use crate::compute::graph::Graph;
use crate::input::InputError;
use crate::kernel::Ties;
use crate::read::expr::Names;
use crate::read::findings::{Cite, Findings};
use crate::read::lines;
use crate::read::points::{Options, holds_points, read};
use crate::read::spellings::Spelling;
use crate::read::{claims, latex};
use std::cell::LazyCell;
use std::path::Path;

/// A file with one of these endings holds points, whatever LaTeX its names have.
const POINT_ENDINGS: [&str; 9] = [
    "csv", "tsv", "json", "geojson", "ipe", "wkt", "tsp", "node", "off",
];

pub enum CheckedFile {
    Proof(Box<proof::Checked>),
    Recipe(Box<recipe::Replay>),
    Points(Box<CheckedSet>),
    Claims(Findings),
    Latex(Findings),
}

/// What a user may say about the files.
#[derive(Default)]
pub struct Settings {
    /// Each keeps the value that it has here.
    pub names: Names,
    /// These three are for point sets.
    pub reading: Options,
    pub graph: Choice,
    pub ties: Option<Ties>,
}

fn is_latex(path: &Path, text: &str) -> bool {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    let is_points =
        || POINT_ENDINGS.iter().any(|own| ending == *own) || holds_points(text.as_bytes());
    latex::is_named_so(path) || (latex::has_marks(text) && !is_points())
}

fn point_set(text: &str, reading: &Options) -> Result<PointSet, InputError> {
    read(text.as_bytes(), reading).map_err(|mut error| {
        if lines::may_lack_header(text) {
            error.cause += &format!(
                "; it was read as points, since it lacks the header {}",
                lines::HEADERS
            );
        }
        error
    })
}

/// The paper's constants are derived only if a line asks for one.
pub fn claims(path: &Path, text: &str, given: &Names, cite: Cite) -> Result<Findings, InputError> {
    let constants = LazyCell::new(|| Constants::measure(&Paper::check(None)));
    let claims = claims::read(
        path,
        text,
        given,
        &|id| constants.as_ref()?.derived(id),
        cite,
    )?;
    Ok(claims.findings)
}

impl CheckedFile {
    /// A file of one of our own kinds, or points. A text may have come from no file.
    pub(super) fn named(
        path: Option<&Path>,
        text: &str,
        settings: &Settings,
        cite: Cite,
    ) -> Result<Self, InputError> {
        Ok(match lines::kind(text) {
            Some("recipe") => Self::Recipe(recipe::replay(text, &settings.names)?.into()),
            Some("claims") => Self::Claims(claims(
                path.unwrap_or(Path::new("")),
                text,
                &settings.names,
                cite,
            )?),
            Some("proof") => Self::Proof(proof::check(text, &settings.names)?.into()),
            Some(_) => return Err(lines::unknown_kind(text)),
            None => {
                let mut points = point_set(text, &settings.reading)?;
                points.file = path.map(|path| path.display().to_string());
                point_set::check_size(&points)?;
                let cones = (settings.graph.over(points.intent.as_ref()))
                    .map_err(|error| InputError::new(error.to_string()))?;
                points.warn_unless_meant_for(&cones);
                let ties = points.choose_ties(settings.ties);
                Self::Points(CheckedSet::by(Graph::build(points, cones, ties)?)?.into())
            }
        })
    }

    /// Whether a file states relations, and so may cite others.
    pub(super) fn has_relations(path: &Path, text: &str) -> bool {
        match lines::kind(text) {
            Some(kind) => kind == "claims",
            None => is_latex(path, text),
        }
    }

    /// It may also be a LaTeX source, which reads the files that it includes.
    pub(super) fn at(
        path: &Path,
        text: &str,
        settings: &Settings,
        cite: Cite,
    ) -> Result<Self, InputError> {
        let given = &settings.names;
        if lines::kind(text).is_none() && is_latex(path, text) {
            return Ok(Self::Latex(latex::check(path, text, given, cite)?));
        }
        Self::named(Some(path), text, settings, cite)
    }

    /// Nothing unless it is a set or a recipe that proves one.
    pub fn lower(&self) -> Option<LowerBound> {
        match self {
            Self::Points(set) => Some(set.lower.clone()),
            Self::Recipe(replay) => LowerBound::of_recipe(replay),
            Self::Proof(_) | Self::Claims(_) | Self::Latex(_) => None,
        }
    }

    /// The spanning ratio that a proof or a recipe states, proved or not.
    pub fn stated_ratio(&self) -> Option<&Spelling> {
        match self {
            Self::Proof(proof) => proof.spellings.ratio.as_ref(),
            Self::Recipe(replay) => replay.spellings.ratio.as_ref(),
            Self::Points(_) | Self::Claims(_) | Self::Latex(_) => None,
        }
    }

    pub fn findings(&self) -> Option<&Findings> {
        match self {
            Self::Proof(_) | Self::Recipe(_) | Self::Points(_) => None,
            Self::Claims(findings) | Self::Latex(findings) => Some(findings),
        }
    }

    pub fn report(&self, places: u64) -> Report {
        match self {
            Self::Proof(checked) => checked.report(places),
            Self::Recipe(replay) => replay.report(replay.name.as_str(), places),
            Self::Points(set) => set.report(places),
            Self::Claims(findings) | Self::Latex(findings) => findings.report(),
        }
    }
}
