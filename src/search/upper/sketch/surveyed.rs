//! What the checker says of a draft.

use super::draft::Draft;
use super::{Accepted, Blockage};
use crate::check::proof::{End, Need, Survey, check, check_until};
use crate::check::report::Failure;
use crate::deadline::Deadline;
use crate::input::InputError;
use crate::kernel::Identifier;
use crate::read::expr::Names;
use crate::read::proof::parse;
use crate::read::proof::syntax::{Document, Heading};
use crate::search::upper::least::Finder;
use crate::search::upper::{NAMES, Obstacle};
use crate::write::proof_file::StepWriter;

impl Draft {
    fn at_origin(&self, failure: &Failure) -> Failure {
        Failure::new(self.origin(failure.line()), &failure.cause)
    }

    /// The author's lines have been read before, so this is a limit that ours have gone past.
    fn unread(&self, error: &InputError) -> Failure {
        self.at_origin(&Failure::new(error.line().unwrap_or(1), error.cause()))
    }

    pub fn accepted(&self, deadline: Deadline) -> Option<Accepted> {
        let text = self.text();
        let checked = check_until(&text, &Names::new(), deadline).ok()?;
        Some(Accepted {
            ratio: checked.theorem()?.ratio().clone(),
            text,
            checked,
        })
    }

    /// The first failure that is more than a `todo`, at the author's line.
    pub fn first_mistake(&self) -> Option<Failure> {
        match check(&self.text(), &Names::new()) {
            Ok(checked) => Some(self.at_origin(&checked.first_mistake()?)),
            Err(error) => Some(self.unread(&error)),
        }
    }
}

/// A draft, with what is left to do in it.
pub struct Surveyed {
    pub draft: Draft,
    pub document: Document,
    pub ends: Vec<End>,
    helpers: Vec<Identifier>,
}

impl Surveyed {
    /// A failure has the author's line.
    pub fn of(draft: Draft) -> Result<Self, Failure> {
        let document = parse(&draft.text(), &Names::new()).map_err(|error| draft.unread(&error))?;
        let ends = Survey::of(&document).and_then(Survey::ends);
        let ends = ends.map_err(|failure| draft.at_origin(&failure))?;
        Ok(Self {
            helpers: draft.helpers(),
            draft,
            document,
            ends,
        })
    }

    pub fn heading(&self) -> &Heading {
        &self.document.heading
    }

    pub fn writer(&self) -> StepWriter<'_> {
        StepWriter {
            heading: self.heading(),
            helpers: &self.helpers,
        }
    }

    pub fn ends_on(&self, line: usize) -> Vec<&End> {
        self.ends.iter().filter(|end| end.line == line).collect()
    }

    /// Multipliers that are written out fit only the gauge for which they were found.
    pub fn must_keep_gauge(&self) -> bool {
        (self.ends.iter()).any(|end| matches!(end.need, Need::OwnGauge))
    }

    pub fn finder(&self, deadline: Deadline) -> Finder<'_> {
        Finder::new(self.heading(), &self.ends, deadline)
    }

    pub fn blockage(&self, end: &End, place: Obstacle) -> Blockage {
        let mut names = end.names.clone();
        for stem in NAMES.iter().take(place.points.len()).skip(names.len()) {
            names.push(self.writer().new_name(stem, &names));
        }
        Blockage {
            place,
            names,
            line: self.draft.origin(end.line),
        }
    }
}
