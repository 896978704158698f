//! Tells the kinds of file that `check` takes apart, and checks each.

use super::paper::Paper;
use super::paper::constants::Constants;
use super::point_set::{self, CheckedSet, LowerBound};
use super::proof;
use super::recipe;
use super::report::Report;
use crate::compute::geometry::{Choice, PointSet};
use crate::compute::graph::Graph;
use crate::compute::real::Real;
use crate::input::InputError;
use crate::kernel::Ties;
use crate::read::expr::Names;
use crate::read::findings::Findings;
use crate::read::lines;
use crate::read::points::{Options, holds_points, read};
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
pub fn claims(text: &str, given: &Names) -> Result<Findings, InputError> {
    let constants = LazyCell::new(|| Constants::measure(&Paper::check(None)));
    let claims = claims::read(text, given, &|id| constants.as_ref()?.derived(id))?;
    Ok(claims.findings)
}

impl CheckedFile {
    /// A file of one of our own kinds, or points. `name` goes into the warnings about those.
    fn named(name: Option<String>, text: &str, settings: &Settings) -> Result<Self, InputError> {
        Ok(match lines::kind(text) {
            Some("recipe") => Self::Recipe(recipe::replay(text)?.into()),
            Some("claims") => Self::Claims(claims(text, &settings.names)?),
            Some("proof") => Self::Proof(proof::check(text, &settings.names)?.into()),
            Some(_) => return Err(lines::unknown_kind(text)),
            None => {
                let mut points = point_set(text, &settings.reading)?;
                points.file = name;
                point_set::check_size(&points)?;
                let cones = (settings.graph.over(points.intent.as_ref()))
                    .map_err(|error| InputError::new(error.to_string()))?;
                points.warn_unless_meant_for(&cones);
                let ties = points.choose_ties(settings.ties);
                Self::Points(CheckedSet::by(Graph::build(points, cones, ties)?)?.into())
            }
        })
    }

    /// Anything but a LaTeX source.
    pub fn of(text: &str) -> Result<Self, InputError> {
        Self::named(None, text, &Settings::default())
    }

    /// It may also be a LaTeX source, which reads the files that it includes.
    pub fn at(path: &Path, text: &str, settings: &Settings) -> Result<Self, InputError> {
        let given = &settings.names;
        if lines::kind(text).is_none() && is_latex(path, text) {
            return Ok(Self::Latex(latex::check(path, text, given)?));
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
        Self::named(Some(path.display().to_string()), text, settings)
    }

    /// Nothing unless it is a set or a recipe that proves one.
    pub fn lower(&self) -> Option<LowerBound> {
        match self {
            Self::Points(set) => Some(set.lower.clone()),
            Self::Recipe(replay) => LowerBound::of_recipe(replay),
            Self::Proof(_) | Self::Claims(_) | Self::Latex(_) => None,
        }
    }

    /// The named values, in order. The arguments are those that it was made from.
    pub fn values(&self, text: &str, given: &Names) -> Result<Vec<(String, Real)>, InputError> {
        match self {
            Self::Proof(_) | Self::Recipe(_) => lines::definitions(text, given),
            Self::Points(_) => Ok(Vec::new()),
            Self::Claims(findings) | Self::Latex(findings) => Ok(findings
                .definitions
                .iter()
                .map(|definition| (definition.name.clone(), definition.value.clone()))
                .collect()),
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
