//! What can be said of a sketch before it has a gauge: which steps are wrong, and what is left to do.

use super::configuration::Costs;
use super::elaborate::{Extent, elaborate};
use super::failure::{explain, failures_among};
use super::floats::Model;
use super::notes::{End, Fault, Notes};
use crate::check::report::Failure;
use crate::deadline::Deadline;
use crate::kernel::Ray;
use crate::kernel::upper::{Corner, Gauge, Lemma, Reason, check_symmetries};
use crate::read::proof::syntax::{Document, Heading};

pub const NO_GAUGE: &str = "open gauge: this is a sketch; `theta5 prove --from FILE` finds its gauge and closes what is open";

pub struct Survey {
    /// It has the sketch's lemmas, and values that nothing surveyed depends on.
    gauge: Gauge,
    model: Model,
    notes: Notes,
}

fn stand_in(heading: &Heading) -> Result<Gauge, Reason> {
    let rays = heading.graph.rays().step_by(Ray::PER_SIDE);
    let corners = Vec::from_iter(rays.map(|ray| Corner {
        ray,
        value: 1.into(),
    }));
    let plain = || Gauge::new(heading.graph, corners.clone());
    heading.lemmas.iter().try_fold(plain()?, |gauge, lemma| {
        gauge.with_lemma(Lemma::new(
            lemma.name.clone(),
            lemma.hypothesis.clone(),
            plain()?,
        )?)
    })
}

impl Survey {
    pub fn of(document: &Document) -> Result<Self, Failure> {
        let heading = &document.heading;
        let refusal = |reason: Reason| Failure::new(heading.claim_line, reason.explain(&[]));
        let gauge = stand_in(heading).map_err(refusal)?;
        check_symmetries(&gauge, heading.wedge, &heading.symmetries).map_err(refusal)?;
        let mut survey = Self {
            model: Model::of(&gauge),
            gauge,
            notes: Notes::default(),
        };
        (_, survey.notes) = elaborate(document, survey.costs(), Extent::Survey)?;
        Ok(survey)
    }

    fn costs(&self) -> Costs<'_> {
        Costs {
            gauge: &self.gauge,
            model: &self.model,
            by_triangle: false,
            uses_ties: true,
            deadline: Deadline::default(),
        }
    }

    /// Its wrong steps and its open branches, in the order of their lines.
    pub fn failures(&self) -> Vec<Failure> {
        let failures = failures_among(&self.notes, self.costs()).into_iter();
        failures.map(|(failure, _)| failure).collect()
    }

    /// What is left to do, or the first step that no gauge can mend.
    pub fn ends(self) -> Result<Vec<End>, Failure> {
        let is_open = |fault: &Fault| matches!(fault, Fault::Open | Fault::Uncovered(_));
        if let Some(mistake) = self
            .notes
            .problems()
            .find(|problem| !is_open(&problem.fault))
        {
            let cause = explain(mistake, self.costs(), false).cause;
            return Err(Failure::new(mistake.line, cause));
        }
        Ok(self.notes.ends)
    }
}
