//! The one type that says "holds".

use super::bound::Bound;
use super::words::Clause;

/// Where a step came from, such as its line. The kernel only hands it back.
pub type Tag = usize;

/// A statement, and whether it was proved. Only the kernel can make one that holds, and it fills
/// the statement from the very values that it checked.
#[derive(Clone, Debug)]
pub struct Verdict {
    holds: bool,
    statement: Statement,
}

/// Its texts are marked as [`Words`](super::Words) are.
#[derive(Clone, Debug)]
pub(super) enum Statement {
    Clauses(Vec<Clause>),
    /// A sentence around a bound, whose decimal places the reader chooses.
    Around {
        before: String,
        bound: Bound,
        after: String,
    },
}

impl Statement {
    pub fn sentence(text: impl Into<String>) -> Self {
        Self::Clauses(vec![Clause::plain(text)])
    }
}

impl Verdict {
    pub(super) fn new(holds: bool, statement: Statement) -> Self {
        Self { holds, statement }
    }

    /// For a claim that never reached the kernel.
    pub fn not_checked() -> Self {
        Self::new(false, Statement::sentence("not checked"))
    }

    pub fn holds(&self) -> bool {
        self.holds
    }

    fn worded(&self, spell: impl Fn(&Bound) -> String) -> Vec<Clause> {
        match &self.statement {
            Statement::Clauses(clauses) => clauses.clone(),
            Statement::Around {
                before,
                bound,
                after,
            } => {
                vec![Clause::plain(format!("{before} {} {after}", spell(bound)))]
            }
        }
    }

    /// All that it claims, for a person, with bounds to this many decimal places.
    pub fn clauses(&self, places: u64) -> Vec<Clause> {
        self.worded(|bound| bound.marked_in_verdict(places))
    }

    /// The same on one line, as JSON and snapshots hold it.
    pub fn statement(&self, places: u64) -> String {
        Clause::on_one_line(&self.worded(|bound| bound.stored(places)))
    }
}
