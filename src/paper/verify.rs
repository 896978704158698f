//! The whole paper, claim by claim.

use super::{appendix, lemma, spiral};
use crate::exact::Q5;
use crate::expr;
use crate::kernel::Verdict;
use crate::kernel::lower::Reason;
use crate::proof::Checked;
use crate::proof::report::show;
use crate::recipe::Replay;
use crate::report::{Claim, Failure, Report};

pub struct Paper {
    pub lemma: Checked,
    pub appendix: Replay,
    spiral: Result<Verdict, Reason>,
    at_own_constant: bool,
}

impl Paper {
    /// `c` replaces the constant of Lemma 2.
    pub fn check(c: Option<&Q5>) -> Self {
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
        let theorem = self.lemma.theorem.as_ref();
        let basis = if theorem.is_some() {
            "by Lemma 2"
        } else {
            "not derived, since Lemma 2 is not proved"
        };
        let mut claims = vec![Claim::new(
            "theorem-1",
            &Verdict::of_proof(
                theorem.is_some(),
                format!("every θ5-graph is connected ({basis})"),
            ),
            places,
        )];
        claims.extend(self.lemma.report().claims);
        // At its own constant the lemma must give the paper's ratio. At another, the claim is whatever follows.
        let printed = expr::in_field(super::printed::UPPER_BOUND, &vec![])
            .expect("the printed bound parses")
            .into();
        let derived = self
            .lemma
            .submitted
            .as_ref()
            .map(|(claim, _)| claim.gauge.ratio());
        let claimed = derived.filter(|_| !self.at_own_constant).unwrap_or(printed);
        let ok = theorem.is_some_and(|theorem| theorem.ratio().compare(&claimed).is_le());
        claims.push(Claim::new(
            "theorem-3",
            &Verdict::of_proof(
                ok,
                format!(
                    "the spanning ratio is at most {} ({basis})",
                    show(&claimed, places)
                ),
            ),
            places,
        ));
        claims.extend(self.appendix.report("theorem-4", places).claims);
        claims.push(match &self.spiral {
            Ok(verdict) => Claim::new("lemma-5", verdict, places),
            Err(reason) => Claim::new("lemma-5", &Verdict::not_checked(), places)
                .with_failures([Failure::new(1, reason.explain(|v| v.to_string()))]),
        });
        Report { claims }
    }
}
