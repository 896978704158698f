//! The whole paper, claim by claim.

use super::{GRAPH, appendix, lemma, spiral};
use crate::check::proof::Checked;
use crate::check::recipe::Replay;
use crate::check::report::{Claim, Failure, Report};
use crate::exact::Qcos;
use crate::kernel::Verdict;
use crate::kernel::lower::Reason;
use crate::read::expr::{self, Names};

/// The ratio that the theorem states.
const THEOREM_3: &str = "sqrt(50+22*sqrt(5))";

pub struct Paper {
    pub lemma: Checked,
    pub appendix: Replay,
    spiral: Result<Verdict, Reason>,
    at_own_constant: bool,
}

impl Paper {
    /// `c` replaces the constant of Lemma 2.
    pub fn check(c: Option<&Qcos>) -> Self {
        let (lemma, (appendix, spiral)) = rayon::join(
            || lemma(c),
            || rayon::join(appendix, || spiral::spiral().check()),
        );
        Self {
            lemma,
            appendix,
            spiral,
            at_own_constant: c.is_none(),
        }
    }

    pub fn report(&self, places: u64) -> Report {
        let mut claims = vec![Claim::new("theorem-1", &self.theorem_1(), places)];
        claims.extend(self.lemma.report(places).claims);
        claims.push(Claim::new("theorem-3", &self.theorem_3(), places));
        claims.extend(self.appendix.report("theorem-4", places).claims);
        claims.push(self.lemma_5(places));
        Report::of(claims)
    }

    fn theorem_1(&self) -> Verdict {
        self.lemma
            .submission()
            .map_or_else(Verdict::not_checked, |lemma| lemma.outcome.connectivity())
    }

    /// At its own constant the lemma must give the paper's ratio. At another, the claim is whatever
    /// follows.
    fn theorem_3(&self) -> Verdict {
        let printed = expr::in_cosines(THEOREM_3, &Names::new(), GRAPH.cartesian_order())
            .expect("the printed bound parses");
        let claimed = self.at_own_constant.then(|| printed.into());
        self.lemma
            .submission()
            .map_or_else(Verdict::not_checked, |lemma| {
                lemma.outcome.spanning_ratio(claimed)
            })
    }

    fn lemma_5(&self, places: u64) -> Claim {
        let verdict = self
            .spiral
            .clone()
            .unwrap_or_else(|_| Verdict::not_checked());
        let cause = self
            .spiral
            .as_ref()
            .err()
            .map(|reason| reason.explain(|v| v.to_string()));
        Claim::new("lemma-5", &verdict, places)
            .with_failures(cause.map(|cause| Failure::new(1, cause)))
    }
}
