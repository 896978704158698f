//! The one type that says "holds", and the words that go with it.

use super::lower::RowStatement;
use super::upper::{Basis, CaseStatement, DistanceStatement};
use super::{Bound, ConeGraph};
use crate::exact::Qcos;

/// Where a step came from, such as its line. The kernel only hands it back.
pub type Tag = usize;

/// A statement, and whether it was proved. Only the kernel can make one that holds, and it fills
/// the statement from the very values that it checked.
#[derive(Clone, Debug)]
pub struct Verdict {
    holds: bool,
    statement: Statement,
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    NotChecked,
    Distance(Box<DistanceStatement>),
    Case(CaseStatement),
    Connected(ConeGraph, Basis),
    SpanningRatio {
        ratio: Bound,
        basis: Basis,
    },
    /// A whole construction, checked for every ε up to `range`.
    Construction {
        graph: ConeGraph,
        ratio: Option<Bound>,
        range: Qcos,
    },
    Row(RowStatement),
    /// The least length of each step round the spiral.
    LongRoute {
        step: Bound,
    },
}

impl Verdict {
    pub(super) fn new(holds: bool, statement: Statement) -> Self {
        Self { holds, statement }
    }

    /// For a claim that never reached the kernel.
    pub fn not_checked() -> Self {
        Self::new(false, Statement::NotChecked)
    }

    pub fn holds(&self) -> bool {
        self.holds
    }

    /// The claim in words, with bounds to this many decimal places.
    pub fn statement(&self, places: u64) -> String {
        match &self.statement {
            Statement::NotChecked => "not checked".into(),
            Statement::Distance(claim) => claim.to_string(),
            Statement::Case(case) => case.to_string(),
            Statement::Connected(graph, basis) => {
                format!("every {graph}-graph is connected ({basis})")
            }
            Statement::SpanningRatio { ratio, basis } => format!(
                "the spanning ratio is at most {} ({basis})",
                ratio.show(places)
            ),
            Statement::Construction {
                graph,
                ratio,
                range,
            } => {
                let claim = ratio.as_ref().map_or(
                    format!("every row holds in the {graph}-graph"),
                    |ratio| {
                        format!(
                            "some {graph}-graphs have spanning ratio tending to at least {}",
                            ratio.show(places)
                        )
                    },
                );
                format!("{claim} (rows checked for all 0 < ε ≤ {range})")
            }
            Statement::Row(row) => row.to_string(),
            Statement::LongRoute { step } => format!(
                "for every K, θ-routing on the spiral of 10K−4 points goes at least {}·(5K−5) times the distance",
                step.decimal(3)
            ),
        }
    }
}
