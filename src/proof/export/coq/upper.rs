//! A checked proof as the certificate of proofs/coq/Upper.v, with every multiplier written out.

use super::family;
use super::syntax::{self, column, define_list, duo, list, number, sector};
use crate::kernel::Sector;
use crate::kernel::plane::Vector;
use crate::kernel::upper::{
    Fact, Form, Leg, Measure, Pair, Path, Rule, Ruler, Size, State, Step, Term, U, W, tangent,
};
use crate::proof::checked::Submission;
use std::collections::BTreeSet;

/// A step that has been written.
struct Node {
    name: String,
    /// Of the tree under it, at most.
    depth: usize,
}

/// Each function gives nothing where the kernel would reject the step.
#[derive(Default)]
struct Writer {
    /// One for each step, after those of its branches.
    definitions: Vec<String>,
    /// The sectors whose chords the leaves use.
    lengths: BTreeSet<Sector>,
    ceilings: BTreeSet<Sector>,
    floors: BTreeSet<Sector>,
}

fn names(pair: Pair) -> String {
    format!("{} {}", pair.from.index(), pair.to.index())
}

/// The pair, and the cone of the first point that holds the second.
fn aimed(pair: Pair, state: &State) -> Option<String> {
    Some(format!(
        "{} {}",
        names(pair),
        state.cone(pair).ok()?.index()
    ))
}

fn form(form: &Form) -> String {
    list(
        form.parts()
            .iter()
            .map(|(pair, function)| format!("Part {} {}", names(*pair), duo(function))),
    )
}

fn size(size: &Size, state: &State) -> Option<String> {
    Some(match size.ruler {
        Ruler::Triangle => format!("(Linear {})", form(&size.form(state).ok()?)),
        Ruler::Euclidean => format!("(Length {} {})", number(&size.factor), names(size.pair)),
    })
}

fn leg(leg: &Leg) -> String {
    let kind = match leg {
        Leg::Link(_) => "Link",
        Leg::Hop(_) => "Hop",
        Leg::Back(_) => "Back",
    };
    format!("{kind} {}", leg.end().index())
}

fn chords<'a>(
    name: &str,
    sectors: &BTreeSet<Sector>,
    function: impl Fn(Sector) -> Option<&'a Vector>,
) -> Option<String> {
    let chords: Vec<_> = (sectors.iter())
        .map(|&over| Some(format!("Chord {} {}", sector(over), duo(function(over)?))))
        .collect::<Option<_>>()?;
    Some(define_list(name, "chord", &chords))
}

impl Writer {
    fn path(&mut self, path: &Path, state: &State) -> Option<String> {
        self.floors.insert(state.sector(U.to(W)).ok()?);
        for span in path.spans() {
            let used = match span.measure {
                Measure::Length => &mut self.lengths,
                Measure::Gauge => &mut self.ceilings,
            };
            used.insert(state.leg_sector(span).ok()?);
        }
        Some(format!("Path {}", list(path.0.iter().map(leg))))
    }

    fn fact(&mut self, fact: &Fact, state: &State) -> Option<String> {
        Some(match *fact {
            Fact::Apart(pair) => {
                self.lengths.insert(state.sector(pair).ok()?);
                format!("Ne {}", names(pair))
            }
            Fact::Low(pair) => format!("Lo {}", names(pair)),
            Fact::High(pair) => format!("Hi {}", names(pair)),
            Fact::Ahead(pair, cone) => format!("Along {} {}", names(pair), cone.index()),
            Fact::Sign(index) => format!("Outcome {index}"),
            Fact::Excess(index, ray) => {
                let more = &state.excesses().get(index)?.more;
                if more.ruler == Ruler::Euclidean {
                    self.lengths.insert(state.sector(more.pair).ok()?);
                }
                // Where the smaller size is a triangle's, the ray is not used, and may be any.
                let ray = state.graph().ray(ray.index());
                format!("Far {index} {}", duo(&tangent(ray)))
            }
            Fact::Path(ref path) => self.path(path, state)?,
        })
    }

    fn leaf(&mut self, terms: &[Term], state: &State) -> Option<String> {
        let mut lines = Vec::new();
        for Term { multiplier, fact } in terms {
            lines.push(format!(
                "Term {} ({})",
                number(multiplier),
                self.fact(fact, state)?
            ));
        }
        Some(format!("Refute {}", column(&lines)))
    }

    /// `below` names the rule's branches.
    fn rule(&mut self, rule: &Rule, state: &State, below: &[&str]) -> Option<String> {
        let new_point = state.points();
        let head = match rule {
            Rule::Split { pair, branches, .. } => {
                let parts = branches.iter().zip(below);
                let parts =
                    parts.map(|(branch, name)| format!("({}, {name})", sector(branch.sector)));
                return Some(format!("Split {} {}", names(*pair), list(parts)));
            }
            Rule::Locate { containment, .. } => {
                let [before, past] = containment.overshoots(state).ok()?.each_ref().map(form);
                let (is_before, others) = below.split_first()?;
                return Some(format!(
                    "BySign {before} {is_before} (BySign {past} {})",
                    others.join(" ")
                ));
            }
            Rule::Compare { comparison, .. } => match comparison.difference(state).ok()? {
                Some(difference) => format!("BySign {}", form(&difference)),
                None => format!(
                    "Compare {} {}",
                    size(&comparison.more, state)?,
                    size(&comparison.less, state)?
                ),
            },
            Rule::Identify { pair, .. } => format!("Identify {}", names(pair.sorted())),
            Rule::Nearest { aim, .. } => format!("Nearest {} {new_point}", aimed(*aim, state)?),
            Rule::Walk { aim, .. } => {
                format!("Walk {} {new_point} {}", aimed(*aim, state)?, new_point + 1)
            }
            Rule::Empty {
                neighbour, other, ..
            } => {
                let found = state.neighbour(*neighbour)?;
                format!(
                    "Empty {} {} {}",
                    names(found.pair()),
                    other.index(),
                    found.cone.index()
                )
            }
            Rule::Refute(terms) => return self.leaf(terms, state),
            Rule::Open => return None,
        };
        Some(format!("{head} {}", below.join(" ")))
    }

    fn step(&mut self, step: &Step, state: &State) -> Option<Node> {
        let mut below = Vec::new();
        for (next, state) in step.rule.branches(state).ok()? {
            below.push(self.step(next, &state)?);
        }
        let branches: Vec<_> = below.iter().map(|node| node.name.as_str()).collect();
        let rule = self.rule(&step.rule, state, &branches)?;

        let name = format!("step_{}", self.definitions.len());
        self.definitions.push(format!(
            "Definition {name} := (* line {} *) {rule}.\n",
            step.tag
        ));
        // Locating a point takes two splits by sign.
        let depth = below.iter().map(|node| node.depth).max().unwrap_or(0) + 2;
        Some(Node { name, depth })
    }
}

/// Defines `proof`, and proves `gauge_is_checked`.
pub fn certificate(Submission { claim, proof, .. }: &Submission) -> Option<String> {
    let gauge = &claim.gauge;
    let graph = gauge.graph();
    let mut writer = Writer::default();
    let root = writer.step(&proof.root, &State::start(graph, proof.wedge))?;

    let contents = format!("A proof for the {graph}-graph: its gauge, its chords and its steps.");
    let levels: Vec<_> = graph.rays().map(|ray| number(gauge.value(ray))).collect();
    Some(
        [
            syntax::heading(&contents, "Paper", graph.count()),
            define_list("gauge_levels", "number", &levels),
            chords("length_chords", &writer.lengths, |over| {
                gauge.chords(Measure::Length).over(over)
            })?,
            chords("gauge_ceilings", &writer.ceilings, |over| {
                gauge.chords(Measure::Gauge).over(over)
            })?,
            chords("gauge_floors", &writer.floors, |over| {
                Some(gauge.floor(over))
            })?,
            writer.definitions.concat(),
            format!(
                "\nDefinition proof :=\n  \
                 Certificate gauge_levels length_chords gauge_ceilings gauge_floors {} {} {}.\n\n\
                 Lemma gauge_is_checked : check_gauge {} proof = true.\n\
                 Proof. by_computation. Qed.\n",
                sector(proof.wedge),
                root.depth,
                root.name,
                family(graph),
            ),
        ]
        .concat(),
    )
}
