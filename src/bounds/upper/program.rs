//! The kernel's facts in floats, and the linear program that asks whether every known path can be
//! too long.

use super::model::{Model, vector};
use super::routes::Routes;
use super::table::PairTable;
use super::tuning::program::{APART_WEIGHT, ENTERING_PATHS, LEAST_MULTIPLIER, NOISE};
use crate::geometry::float::{BISECTORS, V};
use crate::kernel::Sector;
use crate::kernel::upper::{Fact, Measure, Pair, Path, PointName, Span, State, U, W};
use crate::lp::simplex::{Solution, maximise};
use crate::proof::solver::SCALE;

/// The optimum of a branch's program: the most by which all its paths can seem too long at once.
pub struct Relaxation {
    pub excess: f64,
    pub points: Vec<V>,
    /// The facts with a positive multiplier.
    pub support: Vec<Fact>,
}

impl Relaxation {
    pub fn is_closed(&self) -> bool {
        self.excess <= NOISE
    }
}

/// Where a point's x stands among the variables, with its y next. u has none, and the last variable
/// is the margin.
pub fn column(point: PointName) -> usize {
    2 * (point.index() - 1)
}

/// One branch, with its sectors looked up once.
pub struct Program<'a> {
    pub model: &'a Model<'a>,
    pub state: &'a State,
    pub sectors: PairTable<Sector>,
}

impl<'a> Program<'a> {
    pub fn new(model: &'a Model, state: &'a State) -> Self {
        let sectors = PairTable::new(state.points(), |pair| {
            state.sector(pair).unwrap_or(Sector::WHOLE)
        });
        Self {
            model,
            state,
            sectors,
        }
    }

    /// The coordinates, without the margin.
    pub fn coordinates(&self) -> usize {
        column(PointName::new(self.state.points()))
    }

    /// The linear function that bounds a leg; nothing if its sector is too wide for one.
    pub fn chord(&self, span: Span) -> Option<V> {
        let sector = match span.measure {
            Measure::Gauge => self.sectors[span.pair],
            Measure::Length => self.state.leg_sector(span).ok()?,
        };
        sector
            .is_narrow()
            .then(|| self.model.chord(span.measure, sector))
    }

    /// The linear function that bounds Φ(w − u) from below.
    pub fn allowance(&self) -> V {
        self.model.side(self.sectors[U.to(W)].first_slice())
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
            Fact::Ahead(pair, cone) => add(&mut row, pair, BISECTORS[cone]),
            // The search makes no split by sign.
            Fact::Sign(_) => {}
            Fact::Path(ref path) => {
                add(&mut row, W.to(U), self.allowance());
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

    fn is_bounded(&self, path: &Path) -> bool {
        path.spans().all(|span| self.sectors[span.pair].is_narrow())
    }

    /// Paths enter the program only once its optimum makes them look short. Those in `hint` enter at
    /// once. Nothing if floats lose their way.
    pub fn relax(&self, hint: &[Fact]) -> Option<Relaxation> {
        let mut facts = self.state.facts();
        let mut rows: Vec<_> = (facts.iter())
            .map(|fact| {
                self.row(
                    fact,
                    if let Fact::Apart(_) = fact {
                        APART_WEIGHT
                    } else {
                        0.0
                    },
                )
            })
            .collect();
        let unit = self.row(&SCALE, 0.0);
        let mut goal = vec![0.0; self.coordinates()];
        goal.push(1.0);

        let mut entering: Vec<_> = hint
            .iter()
            .filter(|fact| fact.path().is_some_and(|path| self.is_bounded(path)))
            .cloned()
            .collect();
        loop {
            rows.extend(entering.iter().map(|path| self.row(path, 1.0)));
            facts.append(&mut entering);
            let (excess, coordinates, multipliers) = match maximise(&goal, &unit, &rows) {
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

            if excess > NOISE {
                entering = self.short_paths(&points, excess);
                entering.retain(|path| !facts.contains(path));
            }
            if entering.is_empty() {
                let used = facts
                    .into_iter()
                    .zip(multipliers)
                    .filter(|(_, multiplier)| *multiplier > LEAST_MULTIPLIER);
                return Some(Relaxation {
                    excess,
                    points,
                    support: used.map(|(fact, _)| fact).collect(),
                });
            }
        }
    }

    /// Paths whose linear bound is too long by less than `excess` at these points.
    fn short_paths(&self, at: &[V], excess: f64) -> Vec<Fact> {
        let bounds = PairTable::new(at.len(), |pair| {
            let is_link = self.state.link_between(pair).is_some();
            let measure = if is_link {
                Measure::Length
            } else {
                Measure::Gauge
            };
            self.chord(Span { measure, pair })
                .map_or(f64::INFINITY, |chord| chord.dot(vector(at, pair)))
        });
        let longest = self.allowance().dot(at[W]) + excess - NOISE;
        (Routes::new(self.state, &bounds)
            .best(ENTERING_PATHS)
            .into_iter())
        .filter(|route| route.length < longest)
        .map(|route| Fact::Path(route.path))
        .collect()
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
