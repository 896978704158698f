//! The linear program that asks whether every known path in a branch can be too long.
//!
//! Each row is one of the kernel's facts. The search has a looser and quicker program, in
//! `search/upper/branch.rs`, which says how the two differ.

use super::{Model, NOISE, PairTable, vector};
use crate::check::proof::direct::SCALE;
use crate::compute::geometry::float::V;
use crate::compute::lp::simplex::{Solution, maximise_steadily};
use crate::deadline::Deadline;
use crate::exact::Enclose;
use crate::kernel::upper::{
    Excess, Fact, Measure, Pair, Path, PointName, Relation, Ruler, Size, Span, State, U, W,
};
use crate::kernel::{Ray, Sector, Ties};

/// A smaller multiplier counts as zero.
const LEAST_MULTIPLIER: f64 = 1e-11;
/// A strict fact must hold by this much of the overrun, so that the optimum does not make points
/// coincide that differ.
const STRICT_WEIGHT: f64 = 0.01;

/// The optimum of a branch's program: the most by which all its paths can seem too long at once.
pub struct Relaxation {
    pub overrun: f64,
    pub points: Vec<V>,
    /// The facts with a positive multiplier.
    pub support: Vec<Fact>,
}

impl Relaxation {
    pub fn is_closed(&self) -> bool {
        self.overrun <= NOISE
    }
}

/// Where a point's x stands among the variables, with its y next. u has none, and the last variable
/// is the margin.
pub fn column(point: PointName) -> usize {
    2 * (point.index() - 1)
}

/// One branch, with its sectors looked up once.
pub struct Program<'a> {
    pub model: &'a Model,
    pub state: &'a State,
    pub sectors: PairTable<Sector>,
    /// The linear function that bounds Φ(w − u) from below.
    pub allowance: V,
    /// To measure an overrun, and not only to find one: |T(u,w)| is 1, and strict facts may be tight.
    pub is_measuring: bool,
    /// The sides of sectors that this rule leaves out are strict too.
    pub ties: Option<Ties>,
    /// For each solver that works on it.
    pub deadline: Deadline,
}

impl<'a> Program<'a> {
    pub fn new(model: &'a Model, state: &'a State) -> Self {
        let sectors = PairTable::new(state.points(), |pair| {
            state.sector(pair).unwrap_or(model.graph.circle())
        });
        Self {
            model,
            state,
            allowance: model
                .of_measure(state.goal().measure)
                .floor(sectors[U.to(W)]),
            sectors,
            is_measuring: false,
            ties: None,
            deadline: Deadline::default(),
        }
    }

    /// The coordinates, without the margin.
    pub fn coordinates(&self) -> usize {
        column(PointName::new(self.state.points()))
    }

    /// The linear function that bounds a leg; nothing if its sector is too wide for one.
    pub fn chord(&self, span: Span) -> Option<V> {
        let sector = match span.measure {
            Measure::Gauge | Measure::Lemma(_) => self.sectors[span.pair],
            Measure::Length => self.state.leg_sector(span).ok()?,
        };
        sector
            .is_narrow()
            .then(|| self.model.chord(span.measure, sector))
    }

    fn triangle_size(&self, pair: Pair) -> V {
        let sector = self.sectors[pair];
        self.model.chord(
            Measure::Length,
            sector.within_cone().map_or(sector, Sector::of_cone),
        )
    }

    /// The linear function that stands for a size. With a ray, it is the bound from below.
    fn estimate(&self, size: &Size, tangent: Option<Ray>) -> V {
        let unscaled = match (size.ruler, tangent) {
            (Ruler::Triangle, _) => self.triangle_size(size.pair),
            (Ruler::Euclidean, Some(ray)) => self.model.tangent(ray),
            (Ruler::Euclidean, None) => self.model.chord(Measure::Length, self.sectors[size.pair]),
        };
        unscaled * factor(size)
    }

    /// A fact's coefficients, where it must hold by `margin` times the last variable.
    pub fn row(&self, fact: &Fact, margin: f64) -> Vec<f64> {
        let mut row = vec![0.0; self.coordinates() + 1];
        row[self.coordinates()] = -margin;
        match *fact {
            Fact::Apart(pair) => add(
                &mut row,
                pair,
                self.model.chord(Measure::Length, self.sectors[pair]),
            ),
            Fact::Low(pair) => add(
                &mut row,
                pair,
                self.model.clockwise_from(self.sectors[pair].start()),
            ),
            Fact::High(pair) => add(
                &mut row,
                pair.reversed(),
                self.model.clockwise_from(self.sectors[pair].end()),
            ),
            Fact::Ahead(pair, cone) => add(&mut row, pair, self.model.fan.bisectors[cone]),
            Fact::Sign(index) => {
                for (pair, function) in self.state.signs()[index].form.parts() {
                    let V(on_x, on_y) = function.into();
                    add(&mut row, *pair, V(on_x / self.model.sine(), on_y));
                }
            }
            Fact::Excess(index, ray) => {
                let Excess { more, less, .. } = &*self.state.excesses()[index];
                add(&mut row, more.pair, self.estimate(more, None));
                add(
                    &mut row,
                    less.pair.reversed(),
                    self.estimate(less, Some(ray)),
                );
            }
            Fact::Path(ref path) => {
                add(&mut row, W.to(U), self.allowance);
                for span in path.spans() {
                    add(
                        &mut row,
                        span.pair,
                        self.chord(span).expect("only paths with bounds enter"),
                    );
                }
            }
        }
        row
    }

    /// The share of the overrun by which a fact must hold.
    fn weight(&self, fact: &Fact) -> f64 {
        let relation = match *fact {
            Fact::Path(_) => return 1.0,
            Fact::Apart(_) => Relation::Positive,
            Fact::Sign(index) => self.state.signs()[index].relation,
            Fact::Excess(index, _) => self.state.excesses()[index].relation,
            Fact::Low(_) | Fact::High(_) | Fact::Ahead(..) => Relation::NonNegative,
        };
        let is_left_out = |ties| self.state.is_strict_under(ties, fact);
        let is_strict = relation == Relation::Positive || self.ties.is_some_and(is_left_out);
        if is_strict && !self.is_measuring {
            STRICT_WEIGHT
        } else {
            0.0
        }
    }

    fn is_bounded(&self, path: &Path) -> bool {
        path.spans().all(|span| self.sectors[span.pair].is_narrow())
    }

    /// The tangents that these points violate.
    fn tangents(&self, at: &[V]) -> Vec<Fact> {
        let mut tangents = Vec::new();
        for (index, excess) in self.state.excesses().iter().enumerate() {
            let Excess { more, less, .. } = &**excess;
            if less.ruler == Ruler::Triangle || !self.sectors[more.pair].is_narrow() {
                continue;
            }
            let v = vector(at, less.pair);
            let start = self.model.slice(v).start();
            let most = self.estimate(more, None).dot(vector(at, more.pair));
            let violated = [start, start.after(1)]
                .into_iter()
                .filter(|&ray| self.estimate(less, Some(ray)).dot(v) > most + NOISE);
            tangents.extend(violated.map(|ray| Fact::Excess(index, ray)));
        }
        tangents
    }

    /// The pairs whose loose chords let these points break a comparison of lengths, each with the
    /// amount.
    pub fn misjudged(&self, at: &[V]) -> Vec<(Pair, f64)> {
        let measure = |size: &Size| {
            factor(size)
                * match size.ruler {
                    Ruler::Triangle => self.model.fan.size(vector(at, size.pair)),
                    Ruler::Euclidean => vector(at, size.pair).length(),
                }
        };
        let amounts = self.state.excesses().iter().map(|excess| {
            (
                excess.more.pair,
                measure(&excess.less) - measure(&excess.more),
            )
        });
        amounts.filter(|&(_, amount)| amount > NOISE).collect()
    }

    /// The paths and tangents in `hint` enter at once. Others enter only once the optimum breaks them:
    /// `short_paths` offers paths that are too long by less than an overrun. Nothing if floats lose
    /// their way.
    pub fn relax(
        &self,
        hint: &[Fact],
        short_paths: impl Fn(&[V], f64) -> Vec<Fact>,
    ) -> Option<Relaxation> {
        let mut unit = self.row(&SCALE, 0.0);
        if self.is_measuring {
            unit.fill(0.0);
            add(&mut unit, U.to(W), self.triangle_size(U.to(W)));
        }
        let mut goal = vec![0.0; self.coordinates()];
        goal.push(1.0);

        let mut entering = self.state.facts();
        entering.extend(
            hint.iter()
                .filter(|fact| match fact {
                    Fact::Path(path) => self.is_bounded(path),
                    Fact::Excess(index, _) => self
                        .state
                        .excesses()
                        .get(*index)
                        .is_some_and(|excess| self.sectors[excess.more.pair].is_narrow()),
                    _ => false,
                })
                .cloned(),
        );

        let mut facts = Vec::new();
        let mut rows = Vec::new();
        loop {
            rows.extend(
                entering
                    .iter()
                    .map(|fact| self.row(fact, self.weight(fact))),
            );
            facts.append(&mut entering);
            let (overrun, coordinates, multipliers) =
                match maximise_steadily(&goal, &unit, &rows, self.deadline) {
                    Solution::Best {
                        value,
                        point,
                        multipliers,
                    } => (value, point, multipliers),
                    Solution::Infeasible { multipliers, .. } => (-1.0, Vec::new(), multipliers),
                    Solution::Unknown => return None,
                };
            let mut points = vec![V::default()];
            points.extend(coordinates.chunks_exact(2).map(|xy| V(xy[0], xy[1])));

            if overrun > NOISE {
                entering = [short_paths(&points, overrun), self.tangents(&points)].concat();
                entering.retain(|fact| !facts.contains(fact));
            }
            if entering.is_empty() {
                let used = facts
                    .into_iter()
                    .zip(multipliers)
                    .filter(|(_, multiplier)| *multiplier > LEAST_MULTIPLIER);
                return Some(Relaxation {
                    overrun,
                    points,
                    support: used.map(|(fact, _)| fact).collect(),
                });
            }
        }
    }
}

/// That of every edge of a Yao graph is 1, which needs no conversion.
fn factor(size: &Size) -> f64 {
    if size.factor == 1.into() {
        1.0
    } else {
        size.factor.to_f64()
    }
}

/// Adds a linear function of a pair's vector to a row.
fn add(row: &mut [f64], pair: Pair, function: V) {
    for (point, V(x, y)) in [(pair.to, function), (pair.from, function * -1.0)] {
        if point != U {
            row[column(point)] += x;
            row[column(point) + 1] += y;
        }
    }
}
