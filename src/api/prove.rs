//! The search for a proof of an upper bound.

use super::{Cones, Number, guarded};
use crate::check::proof::{Checked, check};
use crate::deadline::Deadline;
use crate::exact::{Qcos, Rounding};
use crate::input::InputError;
use crate::kernel::upper::Gauge;
use crate::kernel::{Bound, ConeGraph};
use crate::keyword::Keyword;
use crate::read::expr::{self, Names};
use crate::read::proof::parse;
use crate::read::proof::syntax::{Document, Statement};
use crate::records::Record;
use crate::search::upper::{self, NAMES, Obstacle, Plan, Prover, Status, Strategy, Target};
use crate::show::drawings::obstacle;
use crate::write::proof_file;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

const DEFAULT_TIME: Duration = Duration::from_secs(600);
/// The points that a search may be allowed to name in one branch.
pub const POINTS_IN_A_BRANCH: RangeInclusive<usize> = 4..=NAMES.len();
/// Of the lower bound that refutes a ratio, in [`Proof::reason`].
const PLACES: u64 = 12;

/// The work is offered for saving after this long, or this part of the time so far, once the branches
/// that are being grown have closed. A thread is idle meanwhile, so a long run saves less often.
const BETWEEN_SAVES: Duration = Duration::from_secs(3);
const UNSAVED_SHARE: f64 = 0.5;

/// For a ratio that is known to be false, the search only looks for a configuration to show.
const POINTS_WHEN_REFUTED: usize = 4;
const TIME_WHEN_REFUTED: Duration = Duration::from_secs(2);

/// How [`prove`] goes about it. Each method is a flag of the command, which docs/upper-bound.md describes.
#[derive(Clone, Debug)]
pub struct Proving {
    pub(crate) cones: Cones,
    pub(crate) time: Duration,
    pub(crate) max_points: usize,
    pub(crate) is_settled: bool,
    pub(crate) strategies: Vec<Strategy>,
    pub(crate) seed: u64,
    /// The text of a proof.
    pub(crate) gauge_of: Option<String>,
    pub(crate) resumes: Option<String>,
}

impl Proving {
    /// For a theta or Yao graph with 3 to 16 cones. The search has ten minutes, and 20 points in a branch.
    pub fn new(cones: Cones) -> Self {
        Self {
            cones,
            time: DEFAULT_TIME,
            max_points: 20,
            is_settled: false,
            strategies: Vec::new(),
            seed: 0,
            gauge_of: None,
            resumes: None,
        }
    }

    /// It stops after about this long.
    pub fn time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// It names at most this many points in a branch, from 4 to 24.
    pub fn max_points(self, max_points: usize) -> Self {
        Self { max_points, ..self }
    }

    /// Whether the theorem is only for graphs in which the tie rule chooses among equally near points.
    pub fn settle_ties(self, is_settled: bool) -> Self {
        Self { is_settled, ..self }
    }

    /// It backs out of moves by these in turn: `lookahead`, `deepen` or `greedy`.
    pub fn strategies(self, names: &[&str]) -> Result<Self, InputError> {
        let strategies = names.iter().map(|name| Strategy::named(name));
        Ok(Self {
            strategies: strategies.collect::<Result<_, _>>()?,
            ..self
        })
    }

    /// Of its random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// It takes the gauge of the proof with this text, scaled to the ratio, and fits none.
    pub fn gauge(self, proof: &str) -> Self {
        Self {
            gauge_of: Some(proof.into()),
            ..self
        }
    }

    /// It goes on from the [text](Proof::text) of an unfinished proof of the same claim.
    pub fn resume(self, unfinished: &str) -> Self {
        Self {
            resumes: Some(unfinished.into()),
            ..self
        }
    }
}

/// How a search for a proof ended.
pub(crate) enum Ending {
    /// No branch is open, and the kernel has judged the whole.
    Closed(Box<Checked>),
    /// The project's own record for the graph is above the ratio.
    Refuted(ConeGraph, Bound),
    Blocked,
    StoppedWhileFitting,
    /// With the leaves that have closed.
    Stopped(usize),
}

/// What a search for a proof came to, whether it closed or not.
pub struct Proof {
    text: String,
    /// The ratio, as it was written.
    claimed: String,
    pub(crate) ending: Ending,
    hardest: Option<Obstacle>,
}

/// The words of a reason that depend on who asked for the proof.
pub(crate) struct Wording {
    /// Why the search stopped, if it did.
    pub stop: &'static str,
    /// How to go on then, after a semicolon; or nothing.
    pub resuming: &'static str,
    pub places: u64,
}

impl Proof {
    /// Whether the kernel has accepted it.
    pub fn holds(&self) -> bool {
        self.ratio().is_some()
    }

    /// The upper bound that the kernel derives, which is at most the one that was asked for.
    pub fn ratio(&self) -> Option<Number> {
        let Ending::Closed(checked) = &self.ending else {
            return None;
        };
        Some(Number(checked.theorem()?.ratio().exact().clone().into()))
    }

    /// A proof file. Unless it holds, it has open branches, from which [`Proving::resume`] goes on.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why it does not hold, in words for a person. The wording may change between releases.
    pub fn reason(&self) -> Option<String> {
        let wording = Wording {
            stop: "Out of time",
            resuming: "",
            places: PLACES,
        };
        (!self.holds()).then(|| self.reason_in(&wording))
    }

    /// The configuration that blocks the search, or on which it stopped, as `draw obstacle` reads it.
    pub fn obstacle(&self) -> Option<String> {
        self.obstacle_under(&self.reason()?)
    }

    pub(crate) fn obstacle_under(&self, reason: &str) -> Option<String> {
        Some(obstacle::text(self.hardest.as_ref()?, reason))
    }

    /// For a proof that does not hold.
    pub(crate) fn reason_in(
        &self,
        Wording {
            stop,
            resuming,
            places,
        }: &Wording,
    ) -> String {
        let claimed = &self.claimed;
        match &self.ending {
            Ending::Closed(_) => {
                "the kernel rejects the finished proof, which is a fault in the search".into()
            }
            Ending::Refuted(graph, bound) => format!(
                "No proof of {claimed} exists: `theta5 bounds{}` checks a lower bound of {}.",
                flags(*graph),
                bound.decimal(*places)
            ),
            Ending::Blocked => format!(
                "No proof of {claimed}: the search finds no short path in the configuration below."
            ),
            Ending::StoppedWhileFitting => {
                format!("{stop} while fitting the gauge, which the next run fits anew.")
            }
            Ending::Stopped(closed) => format!(
                "{stop}, with {closed} leaves closed{resuming}. The search was working on the configuration below."
            ),
        }
    }
}

/// Those that choose the graph, each after a space.
fn flags(graph: ConeGraph) -> String {
    if graph == ConeGraph::THETA_5 {
        return String::new();
    }
    let family = if graph.is_yao() { " --yao" } else { "" };
    format!(" --cones {}{family}", graph.count())
}

fn gauge(document: &Document) -> Result<Gauge, InputError> {
    (document.heading.gauge())
        .map_err(|(line, reason)| InputError::on_line(line, reason.explain(&[])))
}

fn has_steps(document: &Document) -> bool {
    !matches!(document.roots[0].statement, Statement::Open)
}

/// One search, whose time runs from when it is made. The command takes its stages one by one, to name
/// the file of each fault and to save its work.
pub(crate) struct ProofSearch {
    claimed: String,
    target: Target,
    plan: Plan,
    deadline: Deadline,
    saved: Option<Document>,
}

impl ProofSearch {
    /// `stop` may end it early. The texts among the options are not read yet.
    pub(crate) fn new(ratio: &str, options: &Proving, stop: Deadline) -> Result<Self, InputError> {
        guarded(|| {
            let graph = options.cones.for_kernel().ok_or_else(|| {
                InputError::new("a proof is about a theta or Yao graph with all of 3 to 16 cones")
            })?;
            if !POINTS_IN_A_BRANCH.contains(&options.max_points) {
                let (least, most) = POINTS_IN_A_BRANCH.into_inner();
                return Err(InputError::new(format!(
                    "a branch may name from {least} to {most} points"
                )));
            }
            if options.is_settled && graph.is_yao() {
                return Err(InputError::new("ties can be settled only in a theta graph"));
            }
            let claimed = ratio.trim();
            let ratio = expr::claimed(
                claimed,
                &Names::new(),
                graph.cartesian_order(),
                Rounding::Down,
            )
            .map_err(|error| error.locate(claimed, claimed))?;
            if ratio < Qcos::from(1) {
                return Err(InputError::new("a ratio must be at least 1"));
            }

            let target = Target {
                graph,
                ratio,
                is_settled: options.is_settled,
                max_points: options.max_points,
                like: None,
            };
            let mut plan = Plan {
                seed: options.seed,
                ..Plan::usual(&target)
            };
            if !options.strategies.is_empty() {
                plan.strategies.clone_from(&options.strategies);
            }
            Ok(Self {
                claimed: claimed.into(),
                target,
                plan,
                deadline: (Instant::now().checked_add(options.time))
                    .map_or(stop, |end| stop.by(end)),
                saved: None,
            })
        })
    }

    pub(crate) fn take_gauge(&mut self, proof: &str) -> Result<(), InputError> {
        guarded(|| {
            let document = parse(proof, &Names::new())?;
            let [own, other] = [self.target.graph, document.heading.graph];
            if other != own {
                let cause =
                    format!("this proof is about the {other}-graph, and not the {own}-graph");
                return Err(InputError::new(cause));
            }
            self.target.like = Some(gauge(&document)?);
            Ok(())
        })
    }

    /// Returns whether the saved tree is kept. One without a step is not, since its run may have stopped
    /// before the gauge was fitted.
    pub(crate) fn resume_from(&mut self, unfinished: &str) -> Result<bool, InputError> {
        guarded(|| {
            let saved = upper::resumed(unfinished)?;
            let (heading, target) = (&saved.heading, &self.target);
            if heading.graph != target.graph
                || heading.ratio.as_ref() != Some(&target.ratio)
                || heading.is_settled != target.is_settled
            {
                return Err(InputError::new(
                    "this holds unfinished work on another ratio or graph, or other ties; delete it, or choose another file",
                ));
            }
            self.saved = Some(saved).filter(has_steps);
            Ok(self.saved.is_some())
        })
    }

    /// The record's ratio, if it is above the one that is asked for.
    fn refuting_bound(&self) -> Option<Bound> {
        let bound = Record::of(self.target.graph)?.lower()?.ratio;
        let is_above = bound
            .exact()
            .compare(&self.target.ratio.clone().into())
            .is_gt();
        is_above.then_some(bound)
    }

    /// Nothing unless the ratio is known to be false.
    pub(crate) fn refutation(&mut self) -> Result<Option<Proof>, InputError> {
        guarded(|| {
            let Some(bound) = self.refuting_bound() else {
                return Ok(None);
            };
            let deadline = self.deadline.by(Instant::now() + TIME_WHEN_REFUTED);
            // With no points to try it on, the gauge is not fitted.
            self.target.max_points = 0;
            let mut document = upper::start(&self.target, &self.plan, deadline);
            let gauge = gauge(&document)?;
            let prover = Prover::new(&gauge, POINTS_WHEN_REFUTED, self.plan.clone());
            prover.advance(&mut document, deadline, deadline);
            Ok(Some(Proof {
                text: proof_file::write(&document),
                claimed: self.claimed.clone(),
                ending: Ending::Refuted(self.target.graph, bound),
                hardest: prover.obstacle().cloned().or(prover.hardest()),
            }))
        })
    }

    /// Works until the proof closes, is blocked or is out of time. At each pause, `watch` gets the text
    /// from which another search could go on. An error from it ends the work.
    pub(crate) fn finish<E: From<InputError>>(
        self,
        mut watch: impl FnMut(Status, &str) -> Result<(), E>,
    ) -> Result<Proof, E> {
        guarded(|| {
            let Self {
                claimed,
                target,
                plan,
                deadline,
                saved,
            } = self;
            let mut document = saved.unwrap_or_else(|| upper::start(&target, &plan, deadline));
            let gauge = gauge(&document)?;
            let prover = Prover::new(&gauge, target.max_points, plan);

            let began = Instant::now();
            let (text, ending) = loop {
                let pause =
                    Instant::now() + BETWEEN_SAVES.max(began.elapsed().mul_f64(UNSAVED_SHARE));
                let status = prover.advance(&mut document, deadline.by(pause), deadline);
                let text = proof_file::write(&document);
                if status.open == 0 {
                    let checked = check(&text, &Names::new())?;
                    break (text, Ending::Closed(checked.into()));
                }
                if prover.obstacle().is_some() {
                    break (text, Ending::Blocked);
                }
                watch(status, &text)?;
                if deadline.has_passed() && has_steps(&document) {
                    break (text, Ending::Stopped(status.closed));
                }
                if deadline.has_passed() {
                    break (text, Ending::StoppedWhileFitting);
                }
            };
            let hardest = prover.obstacle().cloned().or(prover.hardest());
            Ok(Proof {
                text,
                claimed,
                ending,
                hardest,
            })
        })
    }
}

/// Searches for a proof that every graph of one kind has at most this spanning ratio, which is an
/// expression. A search that does not close is no error: its [`Proof`] does not hold, and says why.
///
/// ```
/// use theta5::{Cones, Proving, prove};
///
/// let proof = prove("5.2", &Proving::new(Cones::default()))?;
/// assert!(proof.ratio().expect("it closes") <= theta5::eval("5.2")?);
/// assert!(theta5::check(proof.text())?.holds());
///
/// let blocked = prove("4.55", &Proving::new(Cones::default()).max_points(4))?;
/// assert!(!blocked.holds() && blocked.obstacle().is_some());
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn prove(ratio: &str, options: &Proving) -> Result<Proof, InputError> {
    prove_watched(ratio, options, &|| {})
}

/// The same, with a call of `pause` now and then.
pub(crate) fn prove_watched(
    ratio: &str,
    options: &Proving,
    pause: &dyn Fn(),
) -> Result<Proof, InputError> {
    guarded(|| {
        let mut search = ProofSearch::new(ratio, options, Deadline::default())?;
        if let Some(proof) = &options.gauge_of {
            search.take_gauge(proof)?;
        }
        if let Some(refuted) = search.refutation()? {
            return Ok(refuted);
        }
        if let Some(unfinished) = &options.resumes {
            search.resume_from(unfinished)?;
        }
        search.finish(|_, _| {
            pause();
            Ok(())
        })
    })
}
