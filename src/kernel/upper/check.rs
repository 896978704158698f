//! Checks a case tree: every configuration of a smallest counterexample must end in a contradiction.

use super::case::{Cases, Paths};
use super::rule::check_cover;
use super::{Gauge, Outcome, PointName, Reason, Rejection, Rule, State, Step, Symmetry};
use crate::exact::Qcos;
use crate::kernel::{Bound, Identifier, Sector, Tag};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Decimal places of the ratio in a rejection.
const PLACES: u64 = 10;

/// In every graph of the gauge's kind, d(u, w) ≤ Φ(w − u), and the spanning ratio that follows is at most `ratio`.
pub struct Claim {
    pub tag: Tag,
    pub name: Identifier,
    pub gauge: Gauge,
    /// In the field of Cartesian coordinates.
    pub ratio: Option<Qcos>,
}

pub struct Proof {
    /// The direction of w − u is brought into this sector by the symmetries.
    pub wedge: Sector,
    pub symmetries: Vec<Symmetry>,
    pub root: Step,
}

pub fn check(claim: &Claim, proof: &Proof) -> Outcome {
    let names = PointName::start_names();
    let checker = Checker {
        gauge: &claim.gauge,
        names: &names,
        is_in_case: false,
    };
    let graph = claim.gauge.graph();
    let findings = match proof.wedge.start().belongs_to(graph) {
        true => checker.visit(&proof.root, &State::start(graph, proof.wedge)),
        // The check of the symmetries rejects this.
        false => Findings::default(),
    };

    let ratio = Bound::upper(claim.gauge.ratio());
    let faults = [
        check_ratio(claim, &ratio),
        check_symmetries(&claim.gauge, proof),
    ];
    let rejections = (faults.into_iter().filter_map(Result::err))
        .map(|reason| Rejection {
            tag: claim.tag,
            reason,
            names: Vec::new(),
        })
        .chain(findings.rejections.into_values())
        .collect();

    let cases = findings
        .cases
        .verdicts(&format!("$w$ in ${}$ of $u$", proof.wedge));
    Outcome::new(claim, ratio, rejections, cases, findings.leaves)
}

fn check_ratio(claim: &Claim, derived: &Bound) -> Result<(), Reason> {
    match &claim.ratio {
        Some(claimed) if derived.exact().compare(&claimed.clone().into()).is_gt() => {
            Err(Reason::RatioTooSmall(derived.decimal(PLACES)))
        }
        _ => Ok(()),
    }
}

/// The symmetries keep Φ, and bring every direction into the wedge.
fn check_symmetries(gauge: &Gauge, proof: &Proof) -> Result<(), Reason> {
    if !proof.wedge.start().belongs_to(gauge.graph()) {
        return Err(Reason::OtherGraph);
    }
    if let Some(&symmetry) = proof
        .symmetries
        .iter()
        .find(|&&symmetry| !gauge.has(symmetry))
    {
        return Err(Reason::NotSymmetric(symmetry));
    }
    check_cover(
        gauge.graph().circle(),
        Symmetry::images(&proof.symmetries, proof.wedge),
    )
}

/// What checking a branch has found. The branch is closed exactly if nothing in it is rejected.
#[derive(Default)]
struct Findings {
    /// The first for each tag.
    rejections: BTreeMap<Tag, Rejection>,
    /// Those that are closed.
    leaves: usize,
    paths: Paths,
    cases: Cases,
}

impl Findings {
    fn is_closed(&self) -> bool {
        self.rejections.is_empty()
    }

    /// Closed without any path, so that no configuration is in it at all.
    fn is_empty(&self) -> bool {
        self.is_closed() && self.paths.is_empty()
    }
}

#[derive(Clone, Copy)]
struct Checker<'a> {
    gauge: &'a Gauge,
    /// One for each point of the state.
    names: &'a [Identifier],
    /// Only a case needs its paths in words.
    is_in_case: bool,
}

impl Checker<'_> {
    fn visit(mut self, step: &Step, state: &State) -> Findings {
        self.is_in_case |= !step.cases.is_empty();
        let mut findings = Findings::default();
        if let Err(reason) = self.apply(&step.rule, state, &mut findings) {
            let rejection = Rejection {
                tag: step.tag,
                reason,
                names: self.names.to_vec(),
            };
            findings.rejections.insert(step.tag, rejection);
        }

        for case in &step.cases {
            findings
                .cases
                .begin(case, findings.is_closed(), &findings.paths);
        }
        findings
    }

    /// Checks one rule, and visits the branches that follow from it.
    fn apply(self, rule: &Rule, state: &State, findings: &mut Findings) -> Result<(), Reason> {
        match rule {
            Rule::Open => Err(Reason::Open),
            Rule::Refute(terms) => {
                let refuted = state.refute(terms, self.gauge);
                findings.leaves = usize::from(refuted.is_ok());
                findings.paths = Paths::of_leaf(
                    terms,
                    refuted.is_ok(),
                    self.is_in_case.then_some(self.names),
                );
                refuted
            }
            Rule::Split {
                pair,
                branches,
                unreached,
            } => {
                self.descend(rule, state, findings)?;

                let known = state.sector(*pair)?;
                for dead in unreached {
                    if dead.sector.meets(known) {
                        return Err(Reason::Reachable(dead.sector));
                    }
                    findings.cases.add_unreached(*pair, dead, self.names);
                }
                check_cover(known, branches.iter().map(|branch| branch.sector))
            }
            // The branches of every other rule cover everything by their construction.
            Rule::Compare { .. }
            | Rule::Locate { .. }
            | Rule::Identify { .. }
            | Rule::Nearest { .. }
            | Rule::Walk { .. }
            | Rule::Empty { .. } => self.descend(rule, state, findings),
        }
    }

    fn descend(self, rule: &Rule, state: &State, findings: &mut Findings) -> Result<(), Reason> {
        let branches = rule.branches(state)?;
        let names = self.names_after(rule)?;
        let checker = Checker {
            names: &names,
            ..self
        };
        let below: Vec<_> = branches
            .par_iter()
            .map(|(step, state)| checker.visit(step, state))
            .collect();

        let is_empty: Vec<_> = below.iter().map(Findings::is_empty).collect();
        let mut cases = Vec::new();
        for branch in below {
            for (tag, rejection) in branch.rejections {
                findings.rejections.entry(tag).or_insert(rejection);
            }
            findings.leaves += branch.leaves;
            findings.paths.extend(branch.paths);
            cases.push(branch.cases);
        }

        findings.paths.define_points_of(rule, &names);
        findings.cases = Cases::under(rule, cases, &is_empty, &names);
        Ok(())
    }

    fn names_after(self, rule: &Rule) -> Result<Vec<Identifier>, Reason> {
        let mut names = self.names.to_vec();
        for name in rule.new_names() {
            if names.contains(name) {
                return Err(Reason::NameTaken(name.clone()));
            }
            names.push(name.clone());
        }
        Ok(names)
    }
}
