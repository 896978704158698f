//! The whole paper, claim by claim.

use super::{appendix, lemma, spiral};
use crate::exact::{Enclose, K, Q5, RootSum, round_to_places};
use crate::expr;
use crate::kernel::Reason;
use crate::proof::Checked;
use crate::proof::report::{Claim, Report, show};
use crate::recipe::Replay;

pub struct Paper {
    pub lemma: Checked,
    pub appendix: Replay,
    /// A lower bound on each step of the routing spiral.
    pub step: Result<RootSum, Reason>,
    at_own_constant: bool,
}

impl Paper {
    /// `c` replaces the constant of Lemma 2.
    pub fn check(c: Option<&Q5>) -> Self {
        let (lemma, (appendix, step)) = rayon::join(
            || lemma(c),
            || rayon::join(appendix, || spiral::spiral().check()),
        );
        Self {
            lemma,
            appendix,
            step,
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
            theorem.is_some(),
            format!("every θ5-graph is connected ({basis})"),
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
            ok,
            format!(
                "the spanning ratio is at most {} ({basis})",
                show(&claimed, places)
            ),
        ));
        claims.extend(self.appendix.report("theorem-4", places).claims);
        claims.push(match &self.step {
            Ok(step) => {
                let below = K::from(round_to_places(step, 3) - crate::exact::power_of_ten(-3)).decimal(3);
                let statement = format!("for every K, θ-routing on the spiral of 10K−4 points goes at least {below}·(5K−5) times the distance");
                Claim::new("lemma-5", true, statement)
            }
            Err(reason) => Claim::new("lemma-5", false, format!("θ-routing is not o(n)-competitive: {reason}")),
        });
        Report { claims }
    }
}
