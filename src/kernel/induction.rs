//! Checks a case tree: every configuration of a smallest counterexample must end in a contradiction.

use super::{Fact, Form, Gauge, Name, Reason, State, Symmetry};
use crate::exact::{Enclose, K, Q5, RootSum};
use crate::kernel::cones::Sector;
use rayon::prelude::*;
use std::fmt;

/// In every θ5-graph d(u, w) ≤ Φ(w − u), and the spanning ratio that follows is at most `ratio`.
pub struct Claim {
    pub gauge: Gauge,
    pub ratio: Option<K>,
}

pub struct Proof {
    /// The direction of w − u is brought into this sector by the symmetries.
    pub wedge: Sector,
    pub symmetries: Vec<Symmetry>,
    pub root: Step,
}

/// The tag says where a step came from. It plays no part in the check.
#[derive(Clone, Debug)]
pub struct Step {
    pub tag: usize,
    pub rule: Rule,
}

#[derive(Clone, Debug)]
pub enum Rule {
    Split {
        from: Name,
        to: Name,
        branches: Vec<(Sector, Step)>,
    },
    Sign {
        form: Form,
        branches: Box<[Step; 2]>,
    },
    Identity {
        p: Name,
        q: Name,
        branches: Box<[Step; 2]>,
    },
    Nearest {
        apex: Name,
        towards: Name,
        then: Box<Step>,
    },
    Walk {
        start: Name,
        towards: Name,
        then: Box<Step>,
    },
    Empty {
        neighbour: Name,
        other: Name,
        then: Box<Step>,
    },
    Refute(Vec<(Q5, Fact)>),
    Open,
}

/// The tags of the leaves that are closed and of the steps that are rejected. The claim itself has tag 0.
#[derive(Debug, Default)]
pub struct Verdict {
    pub closed: Vec<usize>,
    pub rejected: Vec<(usize, Reason)>,
    pub theorem: Option<Theorem>,
}

/// A claim that has been proved. Only [`check`] makes one.
#[derive(Clone, Debug)]
pub struct Theorem {
    ratio: RootSum,
}

impl Theorem {
    /// No θ5-graph has a larger spanning ratio: d(u, w) = d(w, u) is at most both Φ(w − u) and Φ(u − w).
    /// In particular every distance is finite, so the graph is connected.
    pub fn ratio(&self) -> &RootSum {
        &self.ratio
    }
}

pub fn check(claim: &Claim, proof: &Proof) -> Verdict {
    let mut verdict = visit(&proof.root, &State::start(proof.wedge), &claim.gauge);
    let ratio = claim.gauge.ratio();
    if claim
        .ratio
        .as_ref()
        .is_some_and(|claimed| ratio.compare(&claimed.clone().into()).is_gt())
    {
        verdict
            .rejected
            .push((0, Reason::RatioTooSmall(ratio.decimal(10))));
    }
    if let Err(reason) = reduce(&claim.gauge, proof) {
        verdict.rejected.push((0, reason));
    }
    verdict.theorem = verdict.rejected.is_empty().then_some(Theorem { ratio });
    verdict
}

/// The symmetries keep Φ, and bring every direction into the wedge.
fn reduce(gauge: &Gauge, proof: &Proof) -> Result<(), Reason> {
    if let Some(&symmetry) = proof
        .symmetries
        .iter()
        .find(|&&symmetry| !gauge.has(symmetry))
    {
        return Err(Reason::NotSymmetric(symmetry));
    }
    let (mut reached, mut fresh) = ([false; 360], Vec::from_iter(proof.wedge.slices()));
    while let Some(slice) = fresh.pop() {
        if !std::mem::replace(&mut reached[slice], true) {
            fresh.extend(
                proof
                    .symmetries
                    .iter()
                    .map(|symmetry| symmetry.slice(slice)),
            );
        }
    }
    covered(Sector::WHOLE, |slice| reached[slice])
}

fn covered(sector: Sector, holds: impl Fn(usize) -> bool) -> Result<(), Reason> {
    let gap: Vec<_> = sector
        .slices()
        .skip_while(|&slice| holds(slice))
        .take_while(|&slice| !holds(slice))
        .collect();
    gap.first().map_or(Ok(()), |&first| {
        Err(Reason::Uncovered(Sector::new(first, first + gap.len())))
    })
}

impl Rule {
    /// Lists the branches that follow, and says whether they are all there are. They are listed even if not,
    /// so that every case is reported.
    pub fn branches<'a>(
        &'a self,
        state: &State,
        next: &mut Vec<(&'a Step, State)>,
    ) -> Result<(), Reason> {
        match self {
            Self::Split { from, to, branches } => {
                let known = state.sector(*from, *to)?;
                next.extend(
                    branches
                        .iter()
                        .map(|(sector, step)| (step, state.narrowed(*from, *to, *sector))),
                );
                covered(known, |slice| {
                    branches.iter().any(|(sector, _)| sector.holds_slice(slice))
                })?;
            }
            Self::Sign { form, branches } => next.extend(branches.iter().zip(state.signed(form)?)),
            Self::Identity { p, q, branches } => {
                next.extend(branches.iter().zip(state.identified(*p, *q)?))
            }
            Self::Nearest {
                apex,
                towards,
                then,
            } => next.push((then, state.with_nearest(*apex, *towards)?)),
            Self::Walk {
                start,
                towards,
                then,
            } => next.push((then, state.with_walk(*start, *towards)?)),
            Self::Empty {
                neighbour,
                other,
                then,
            } => next.push((then, state.emptied(*neighbour, *other)?)),
            Self::Refute(_) | Self::Open => return Err(Reason::Open),
        }
        Ok(())
    }
}

fn visit(step: &Step, state: &State, gauge: &Gauge) -> Verdict {
    let (mut verdict, mut next) = (Verdict::default(), Vec::new());
    let outcome = match &step.rule {
        Rule::Refute(terms) => state
            .refute(terms, gauge)
            .map(|()| verdict.closed.push(step.tag)),
        rule => rule.branches(state, &mut next),
    };
    verdict
        .rejected
        .extend(outcome.err().map(|reason| (step.tag, reason)));
    for part in next
        .par_iter()
        .map(|(step, state)| visit(step, state, gauge))
        .collect::<Vec<_>>()
    {
        verdict.closed.extend(part.closed);
        verdict.rejected.extend(part.rejected);
    }
    verdict
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let corners = self.gauge.corners();
        let is_triangle =
            |(i, (r, value)): (usize, &(usize, Q5))| *r == 36 + 72 * i && *value == corners[0].1;
        f.write_str("in every θ5-graph, d(u,w) ≤ ")?;
        if corners.len() == 5 && corners.iter().enumerate().all(is_triangle) {
            write!(f, "({})·|T(u,w)|", corners[0].1)?;
        } else {
            write!(
                f,
                "Φ(w−u), for the gauge Φ of a convex {}-gon",
                corners.len()
            )?;
        }
        self.ratio.as_ref().map_or(Ok(()), |ratio| {
            write!(f, ", and the spanning ratio is at most {ratio}")
        })
    }
}
