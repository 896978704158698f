//! Turns a parsed proof into the kernel's steps, and notes why any step will fail.

use super::checked::{Fault, Problem, Region};
use super::configuration::{Costs, size_on};
use super::remainder::remainder;
use super::solver::{self, Failure, by_cone};
use super::syntax::{Condition, Node, Place, Side, Size, Statement};
use crate::exact::{Field, Q5};
use crate::kernel::cones::{Sector, Vector, dot, ray, scale};
use crate::kernel::{Fact, Form, Leg, Name, Reason, Rule, State, Step};
use rayon::prelude::*;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A branch written once for several sectors is checked once for each, so a short file could ask for any number.
const MAX_STEPS: usize = 5_000_000;

pub struct Elaborator<'a> {
    costs: Costs<'a>,
    steps: AtomicUsize,
    pub problems: Mutex<Vec<Problem>>,
    pub regions: Mutex<Vec<Region>>,
}

/// The runs of slices of `sector` that pass the test.
fn runs(sector: Sector, test: impl Fn(usize) -> bool) -> Vec<Sector> {
    // Start a whole circle at the beginning of a run, so that no run is cut in two.
    let turning = (sector.width() == 360)
        .then(|| (0..360).find(|&slice| test(slice) && !test((slice + 359) % 360)))
        .flatten();
    let slices: Vec<_> = turning
        .map_or(sector, |slice| Sector::new(slice, slice))
        .slices()
        .collect();
    let kept = slices
        .chunk_by(|a, b| test(*a) == test(*b))
        .filter(|run| test(run[0]));
    kept.map(|run| Sector::new(run[0], run[0] + run.len()))
        .collect()
}

fn size(state: &State, size: &Size, sign: i64) -> Result<Form, Reason> {
    Ok(vec![(
        size.from,
        size.to,
        scale(
            size_on(state.cone(size.from, size.to)?),
            &(&size.factor * Q5::from(sign)),
        ),
    )])
}

/// `f(to − from)`, where either may be a helper point.
fn between(state: &State, from: Place, to: Place, f: Vector) -> Result<Form, Reason> {
    let mut form = Vec::new();
    for (place, sign) in [(from, -1), (to, 1)] {
        if let Some((q, side)) = place.corner {
            let cone = Sector::cone(state.cone(place.base, q)?);
            let factor = dot(
                &f,
                ray(if side == Side::Cw {
                    cone.end()
                } else {
                    cone.start()
                }),
            );
            form.extend(size(
                state,
                &Size {
                    factor,
                    from: place.base,
                    to: q,
                },
                sign,
            )?);
        }
    }
    form.push((from.base, to.base, f));
    Ok(form)
}

impl<'a> Elaborator<'a> {
    pub fn new(costs: Costs<'a>) -> Self {
        Self {
            costs,
            steps: AtomicUsize::new(0),
            problems: Mutex::default(),
            regions: Mutex::default(),
        }
    }

    fn note(
        &self,
        line: usize,
        names: &[&str],
        fault: Fault,
        configuration: Option<super::Configuration>,
    ) {
        let names = names.iter().map(ToString::to_string).collect();
        self.problems.lock().expect("no panic").push(Problem {
            line,
            fault,
            names,
            configuration,
        });
    }

    pub fn step(&self, node: &Node, state: &State, names: &[&str]) -> Step {
        let tag = node.line;
        let count = self.steps.fetch_add(1, Relaxed);
        if count >= MAX_STEPS {
            if count == MAX_STEPS {
                self.note(tag, names, Fault::TooLarge(MAX_STEPS), None);
            }
            return Step {
                tag: 0,
                rule: Rule::Open,
            };
        }
        if let Statement::Label(name, then) = &node.statement {
            let path = if let Statement::Paths(paths) = &then.statement {
                paths.first().cloned()
            } else {
                None
            };
            let names_here = names.iter().map(ToString::to_string).collect();
            self.regions.lock().expect("no panic").push(Region {
                label: name.clone(),
                line: tag,
                state: state.clone(),
                names: names_here,
                path,
            });
            return self.step(then, state, names);
        }
        let rule = self.rule(node, state, names).unwrap_or_else(|reason| {
            self.note(tag, names, Fault::Rejected(reason), None);
            Rule::Open
        });
        Step { tag, rule }
    }

    fn rule(&self, node: &Node, state: &State, names: &[&str]) -> Result<Rule, Reason> {
        let line = node.line;
        Ok(match &node.statement {
            Statement::Label(_, then) => self.step(then, state, names).rule,
            Statement::Nearest {
                name,
                apex,
                towards,
                then,
            } => {
                let then = self.step(
                    then,
                    &state.with_nearest(*apex, *towards)?,
                    &[names, &[name]].concat(),
                );
                Rule::Nearest {
                    apex: *apex,
                    towards: *towards,
                    then: then.into(),
                }
            }
            Statement::Walk {
                names: [last, end],
                start,
                towards,
                then,
            } => {
                let then = self.step(
                    then,
                    &state.with_walk(*start, *towards)?,
                    &[names, &[last, end]].concat(),
                );
                Rule::Walk {
                    start: *start,
                    towards: *towards,
                    then: then.into(),
                }
            }
            Statement::Split { from, to, branches } => {
                self.split(line, (*from, *to), branches, state, names)?
            }
            Statement::If(Condition::Exceeds(more, less), branches) => {
                let form = [size(state, more, 1)?, size(state, less, -1)?].concat();
                Rule::Sign {
                    branches: self.both(branches, &state.signed(&form)?, names),
                    form,
                }
            }
            Statement::If(Condition::Differ(p, q), branches) => Rule::Identity {
                p: *p,
                q: *q,
                branches: self.both(branches, &state.identified(*p, *q)?, names),
            },
            Statement::If(
                Condition::Within {
                    point,
                    sector,
                    apex,
                },
                branches,
            ) => {
                let (d, e) = (ray(sector.start()), ray(sector.end()));
                let before = between(state, *apex, *point, [d[1].negated(), d[0].clone()])?;
                let after = between(state, *apex, *point, [e[1].clone(), e[0].negated()])?;
                let [is_before, rest] = state.signed(&before)?;
                let [is_after, inside] = rest.signed(&after)?;
                // Often only one side can be crossed; the other needs no second copy of the `else` branch.
                let outside = |state: &State| match solver::close(state, self.costs, &[], line) {
                    Ok(rule) => Step { tag: line, rule },
                    Err(_) => self.step(&branches[1], state, names),
                };
                let second = Rule::Sign {
                    form: after,
                    branches: Box::new([
                        outside(&is_after),
                        self.step(&branches[0], &inside, names),
                    ]),
                };
                Rule::Sign {
                    form: before,
                    branches: Box::new([
                        outside(&is_before),
                        Step {
                            tag: line,
                            rule: second,
                        },
                    ]),
                }
            }
            Statement::Empty {
                apex,
                neighbour,
                other,
                then,
            } => {
                if state
                    .apex(*neighbour)
                    .is_none_or(|(known, _)| known != *apex)
                {
                    return Err(Reason::NotANeighbour);
                }
                let then = self
                    .step(then, &state.emptied(*neighbour, *other)?, names)
                    .into();
                Rule::Empty {
                    neighbour: *neighbour,
                    other: *other,
                    then,
                }
            }
            Statement::Paths(paths) => self.paths(line, paths, state, names)?,
            Statement::Refute { terms, rest } => {
                let added = remainder(terms, state, self.costs.gauge)
                    .filter(|(_, sum)| sum == rest)
                    .map(|(added, _)| added);
                if added.is_none() && state.refute(terms, self.costs.gauge).is_ok() {
                    return Err(Reason::DoesNotCancel);
                }
                Rule::Refute(
                    terms
                        .iter()
                        .cloned()
                        .chain(added.into_iter().flatten())
                        .collect(),
                )
            }
            Statement::UsesHelper(name) => {
                self.note(line, names, Fault::Helper(name.clone()), None);
                Rule::Open
            }
            Statement::Open => {
                self.note(
                    line,
                    names,
                    Fault::Open(None),
                    solver::sample(state, self.costs.gauge),
                );
                Rule::Open
            }
        })
    }

    fn both(&self, nodes: &[Node; 2], states: &[State; 2], names: &[&str]) -> Box<[Step; 2]> {
        Box::new([0, 1].map(|i| self.step(&nodes[i], &states[i], names)))
    }

    fn split(
        &self,
        line: usize,
        (from, to): (Name, Name),
        branches: &[(Vec<Sector>, Node)],
        state: &State,
        names: &[&str],
    ) -> Result<Rule, Reason> {
        let known = state.sector(from, to)?;
        let written = || {
            branches
                .iter()
                .flat_map(|(sectors, node)| sectors.iter().map(move |sector| (*sector, node)))
        };
        for gap in runs(known, |slice| {
            !written().any(|(sector, _)| sector.holds_slice(slice))
        })
        .into_iter()
        .flat_map(by_cone)
        {
            let missing = format!("{} in {gap} of {}", names[to], names[from]);
            self.note(
                line,
                names,
                Fault::Open(Some(missing)),
                solver::sample(&state.narrowed(from, to, gap), self.costs.gauge),
            );
        }
        let parts = written().flat_map(|(sector, node)| {
            runs(known, |slice| sector.holds_slice(slice))
                .into_iter()
                .map(move |part| (part, node))
        });
        let branch = |(part, node)| {
            (
                part,
                self.step(node, &state.narrowed(from, to, part), names),
            )
        };
        Ok(Rule::Split {
            from,
            to,
            branches: parts
                .collect::<Vec<_>>()
                .into_par_iter()
                .map(branch)
                .collect(),
        })
    }

    fn paths(
        &self,
        line: usize,
        paths: &[Vec<Leg>],
        state: &State,
        names: &[&str],
    ) -> Result<Rule, Reason> {
        let (fault, at) = match solver::close(state, self.costs, paths, line) {
            Ok(rule) => return Ok(rule),
            Err(Failure::Rejected(reason)) => return Err(reason),
            Err(Failure::Undecided(at)) => (Fault::Undecided, at),
            Err(Failure::Broken(at)) => {
                match paths
                    .iter()
                    .map(|path| self.costs.excess(path, &at, state))
                    .min_by(|a, b| a.compare(b))
                {
                    None => (Fault::Possible, at),
                    Some(excess) if excess.signum().is_eq() => {
                        (Fault::Rejected(Reason::NotStrict), at)
                    }
                    Some(excess) => (
                        Fault::TooLong {
                            excess,
                            by_triangle: self.costs.by_triangle,
                        },
                        at,
                    ),
                }
            }
        };
        self.note(line, names, fault, Some(at));
        // The kernel will reject this. It keeps the paths in the tree, where the SMT-LIB writer finds them.
        Ok(Rule::Refute(
            paths
                .iter()
                .map(|path| (0.into(), Fact::Path(path.clone())))
                .collect(),
        ))
    }
}
