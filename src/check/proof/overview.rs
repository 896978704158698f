//! The shape of a proof that the kernel has accepted, for a reader who cannot follow all of it: its
//! tree, its top cases, and where each of those is tightest.

use super::configuration::Costs;
use super::failure::{exactly_near, objection};
use super::floats::Worst;
use super::{Checked, Sketch};
use crate::exact::Enclose;
use crate::kernel::upper::{Pair, Path, PointName, Rule, State, Step, U, W};
use crate::kernel::{Identifier, Sector, Words};
use rayon::prelude::*;

/// The largest branches are split until there would be more cases than this.
const MOST_CASES: usize = 12;
/// Φ shrinks by each of these factors in turn, until the paths of some leaf fail.
const SHRINKS: [f64; 4] = [0.99, 0.9, 0.7, 0.4];
/// Φ then grows this far past what the last points needed, for so many rounds at most.
const GROWTH: f64 = 1e-4;
const MOST_ROUNDS: usize = 5;
/// Floats may be off by this much in a length, or in the scale that a leaf needs.
const NOISE: f64 = 1e-6;

/// What a branch knows.
#[derive(Clone)]
pub struct Condition {
    pub words: Words,
    /// If it says that a pair is in a sector, those.
    direction: Option<(Pair, Sector)>,
}

/// A branch of the proof, down to the next line of its file that forks or ends.
pub struct Branch {
    /// What it adds to the branch above.
    pub conditions: Vec<Condition>,
    pub line: usize,
    /// The kernel's, of which one line of the file may stand for many.
    pub leaves: usize,
    pub below: Vec<Self>,
    pub end: Option<End>,
}

/// A line that ends a branch.
pub struct End {
    pub names: Vec<Identifier>,
    /// Those that its leaves rely on. With none, the branch is impossible.
    pub paths: Vec<Path>,
    /// What is known in each leaf that relies on a path.
    states: Vec<State>,
}

/// The place in a case where its paths are nearest to being too long, by an estimate in floats.
pub struct Tightest {
    /// All that is known there, beyond what holds in every case.
    pub conditions: Vec<Words>,
    pub line: usize,
    /// The least spanning ratio that the paths allow at the sketch's points.
    pub ratio: f64,
    pub sketch: Sketch,
}

pub struct Case<'a> {
    /// Beyond what holds in every case.
    pub conditions: Vec<Words>,
    pub branch: &'a Branch,
    /// Nothing if no leaf in it is tight.
    pub tightest: Option<Tightest>,
}

pub struct Overview<'a> {
    /// What holds in every case.
    pub shared: Vec<Words>,
    pub cases: Vec<Case<'a>>,
}

/// The count of the leaves below a step, if all of it comes from the step's own line. They are added
/// to `end`.
fn within_line(step: &Step, state: &State, end: &mut End) -> Option<usize> {
    if let Rule::Refute(terms) = &step.rule {
        let used = Vec::from_iter(terms.iter().filter_map(|term| term.fact.path()));
        if !used.is_empty() && state.points() == end.names.len() {
            end.states.push(state.clone());
        }
        for path in used {
            if !end.paths.contains(path) {
                end.paths.push(path.clone());
            }
        }
    }
    let branches = step.rule.branches(state).ok()?;
    if branches.iter().any(|(next, _)| next.tag != step.tag) {
        return None;
    }
    let is_leaf = matches!(
        step.rule,
        Rule::Refute(_) | Rule::Intrude(_) | Rule::Obtuse { .. }
    );
    let below = branches
        .iter()
        .map(|(next, state)| within_line(next, state, end));
    Some(usize::from(is_leaf) + below.sum::<Option<usize>>()?)
}

impl Branch {
    fn of(
        step: &Step,
        state: &State,
        names: &[Identifier],
        mut conditions: Vec<Condition>,
    ) -> Self {
        let mut end = End {
            names: names.to_vec(),
            paths: Vec::new(),
            states: Vec::new(),
        };
        if let Some(leaves) = within_line(step, state, &mut end) {
            return Self {
                conditions,
                line: step.tag,
                leaves,
                below: Vec::new(),
                end: Some(end),
            };
        }

        let rule = &step.rule;
        let names = [names, rule.new_names()].concat();
        let branches = rule
            .branches(state)
            .expect("the kernel has accepted the step");
        let mut below = Vec::from_par_iter(branches.par_iter().enumerate().map(
            |(index, (next, state))| {
                let direction = match rule {
                    Rule::Split { pair, branches, .. } => Some((*pair, branches[index].sector)),
                    _ => None,
                };
                let own = rule
                    .condition(index, &names)
                    .map(|words| Condition { words, direction });
                Self::of(next, state, &names[..state.points()], Vec::from_iter(own))
            },
        ));
        if below.len() == 1 {
            let only = below.remove(0);
            conditions.extend(only.conditions.iter().cloned());
            return Self { conditions, ..only };
        }
        let leaves = below.iter().map(|branch| branch.leaves).sum();
        Self {
            conditions,
            line: step.tag,
            leaves,
            below,
            end: None,
        }
    }

    /// The lines at which it ends.
    pub fn ends(&self) -> usize {
        self.below.iter().map(Self::ends).sum::<usize>().max(1)
    }
}

/// The tree of the claim, and then those of its lemmas. There are none unless it is proved.
pub fn trees(proof: &Checked) -> Vec<Branch> {
    let Some(submission) = proof.submission().filter(|_| proof.theorem().is_some()) else {
        return Vec::new();
    };
    let (claim, steps) = (&submission.claim, &submission.proof);
    let roots = steps.trees(claim).into_iter().zip(steps.assumptions(claim));
    let trees = roots
        .enumerate()
        .map(|(index, ((root, start), assumption))| {
            let direction = (index == 0).then_some((U.to(W), steps.wedge));
            let assumed = Condition {
                words: Words::marked(assumption),
                direction,
            };
            Branch::of(root, &start, &PointName::start_names(), vec![assumed])
        });
    trees.collect()
}

/// A branch with all that is known in it.
struct Known<'a> {
    conditions: Vec<&'a Condition>,
    branch: &'a Branch,
}

impl<'a> Known<'a> {
    fn under(above: &[&'a Condition], branch: &'a Branch) -> Self {
        let conditions = above.iter().copied().chain(&branch.conditions).collect();
        Self { conditions, branch }
    }

    fn below(&self) -> impl Iterator<Item = Self> {
        (self.branch.below.iter()).map(|branch| Self::under(&self.conditions, branch))
    }

    fn ends(self) -> Vec<Self> {
        match self.branch.end {
            Some(_) => vec![self],
            None => self.below().flat_map(Self::ends).collect(),
        }
    }

    /// Its conditions from the one at `start`, but for the directions that a later one narrows.
    fn words(&self, start: usize) -> Vec<Words> {
        let narrows = |later: &Condition, own: &Condition| {
            let both = later.direction.zip(own.direction);
            both.is_some_and(|((pair, part), (own, whole))| pair == own && whole.contains(part))
        };
        let all = &self.conditions[start..];
        let kept = (all.iter().enumerate())
            .filter(|(i, own)| !all[i + 1..].iter().any(|later| narrows(later, own)));
        kept.map(|(_, own)| own.words.clone()).collect()
    }
}

/// Where the paths of an end fail worst in a leaf once Φ has shrunk, if they do, with the scale that they need there.
fn strain(end: &End, leaf: &State, costs: Costs, shrunk: Costs) -> Option<(f64, Worst)> {
    let worst = (shrunk.step(&end.paths))
        .worst(std::slice::from_ref(leaf), &|worst| objection(costs, worst))?;
    let scale = costs
        .step(&end.paths)
        .needed_scale(&worst.state, &worst.points);
    // Where an edge has next to no length, the quotient means nothing.
    (worst.overrun > NOISE && scale <= 1.0 + NOISE).then_some((scale, worst))
}

/// The tightest of some ends once Φ has shrunk by a factor. Their conditions count from `shared`.
fn tightest_under(shrink: f64, ends: &[Known], shared: usize, costs: Costs) -> Option<Tightest> {
    let model = costs.model.scaled(shrink);
    let shrunk = Costs {
        model: &model,
        ..costs
    };
    let ends = ends
        .par_iter()
        .filter_map(|known| Some((known, known.branch.end.as_ref()?)));
    let strains = ends.flat_map(|(known, end)| {
        (end.states.par_iter())
            .filter_map(move |leaf| Some((strain(end, leaf, costs, shrunk)?, known, end)))
    });
    let mut strains = Vec::from_par_iter(strains);
    strains.sort_by(|(a, ..), (b, ..)| b.0.total_cmp(&a.0));

    strains
        .into_iter()
        .find_map(|((scale, worst), known, end)| {
            let at = exactly_near(&worst, costs)?;
            Some(Tightest {
                conditions: known.words(shared),
                line: known.branch.line,
                ratio: scale.min(1.0) * costs.gauge.ratio().to_f64(),
                sketch: Sketch {
                    state: worst.state,
                    names: end.names.clone(),
                    at,
                    paths: end.paths.clone(),
                },
            })
        })
}

fn tightest_in(case: Known, shared: usize, costs: Costs) -> Option<Tightest> {
    let ends = case.ends();
    let first = SHRINKS
        .into_iter()
        .find_map(|shrink| tightest_under(shrink, &ends, shared, costs));
    // The points that fail by most need not be those that need most. So Φ grows until they no longer fail.
    let ratio = costs.gauge.ratio().to_f64();
    let tighter = |known: &Tightest| {
        tightest_under(
            (known.ratio / ratio + GROWTH).min(1.0),
            &ends,
            shared,
            costs,
        )
    };
    std::iter::successors(first, tighter)
        .take(MOST_ROUNDS)
        .last()
}

impl<'a> Overview<'a> {
    /// `trees` are the proof's. Nothing if there are none.
    pub fn of(proof: &Checked, trees: &'a [Branch]) -> Option<Self> {
        let costs = proof.submission()?.costs();
        let mut top = Vec::from_iter(trees.iter().map(|tree| Known::under(&[], tree)));
        let shared = match &top[..] {
            [] => return None,
            [only] => only.words(0),
            _ => Vec::new(),
        };
        let start = if top.len() == 1 {
            top[0].conditions.len()
        } else {
            0
        };

        loop {
            let fits = |&i: &usize| {
                (2..=(MOST_CASES + 1).saturating_sub(top.len()))
                    .contains(&top[i].branch.below.len())
            };
            let Some(largest) = (0..top.len())
                .filter(fits)
                .max_by_key(|&i| top[i].branch.leaves)
            else {
                break;
            };
            let below = Vec::from_iter(top[largest].below());
            top.splice(largest..=largest, below);
        }
        let cases = top.into_par_iter().map(|known| Case {
            conditions: known.words(start),
            branch: known.branch,
            tightest: tightest_in(known, start, costs),
        });
        Some(Self {
            shared,
            cases: cases.collect(),
        })
    }
}
