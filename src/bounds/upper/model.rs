//! The kernel's facts in floats, and the linear program that asks whether every known path can be too long.

use super::routes::Routes;
use crate::exact::{Enclose, K};
use crate::geometry::float::{BISECTORS, V};
use crate::kernel::cones::{Sector, cartesian, ray};
use crate::kernel::{Fact, Gauge, Leg, Name, State, U, W};
use crate::lp::simplex::{Solution, maximise};
use crate::proof::configuration::pairs;
use crate::proof::solver::SCALE;

/// Margins up to this count as zero. The exact check has the last word.
pub const NOISE: f64 = 1e-8;
/// Points that differ must do so by this much of the excess, so that the optimum does not make them coincide.
const APART_WEIGHT: f64 = 0.01;

pub struct Model<'a> {
    pub gauge: &'a Gauge,
    pub is_corner: [bool; 360],
    rays: Vec<V>,
    values: Vec<f64>,
    lengths: Vec<f64>,
    sin_36: f64,
}

/// The optimum of a branch's program: the most by which all its paths can seem too long at once.
pub struct Relaxation {
    pub excess: f64,
    pub points: Vec<V>,
    /// The facts with a positive multiplier.
    pub support: Vec<Fact>,
}

/// The sector of every ordered pair.
pub struct Sectors<'a>(Vec<Sector>, usize, &'a State);

impl<'a> Sectors<'a> {
    pub fn of(state: &'a State) -> Self {
        let n = state.points();
        Self(
            (0..n * n)
                .map(|i| state.sector(i / n, i % n).unwrap_or(Sector::WHOLE))
                .collect(),
            n,
            state,
        )
    }

    pub fn get(&self, (from, to): (Name, Name)) -> Sector {
        self.0[from * self.1 + to]
    }

    /// The sector whose chord bounds the leg between two points.
    pub fn of_leg(&self, (from, to): (Name, Name)) -> Sector {
        let walk = self
            .2
            .is_walk(from, to)
            .then(|| self.2.leg_sector(Leg::Edge(to), from, to).ok());
        walk.flatten().unwrap_or_else(|| self.get((from, to)))
    }
}

impl<'a> Model<'a> {
    pub fn new(gauge: &'a Gauge) -> Self {
        Self {
            gauge,
            is_corner: std::array::from_fn(|r| gauge.corners().iter().any(|corner| corner.0 == r)),
            rays: (0..720).map(|r| V::from(&cartesian(ray(r)))).collect(),
            values: (0..720).map(|r| gauge.chords().value(r).to_f64()).collect(),
            lengths: (0..720)
                .map(|r| Gauge::lengths().value(r).to_f64())
                .collect(),
            sin_36: K::sin_36().to_f64(),
        }
    }

    /// The slice that holds `v`.
    pub fn slice(&self, v: V) -> usize {
        let near = v.degrees().round() as usize % 360;
        if self.rays[near].turn(v) >= 0.0 {
            near
        } else {
            (near + 359) % 360
        }
    }

    pub fn chord(&self, is_edge: bool, sector: Sector) -> V {
        let values = if is_edge { &self.lengths } else { &self.values };
        let (d, e) = (self.rays[sector.start()], self.rays[sector.end()]);
        let (at_start, at_end) = (values[sector.start()], values[sector.end()]);
        V(at_end * d.1 - at_start * e.1, at_start * e.0 - at_end * d.0) * d.turn(e).recip()
    }

    pub fn side(&self, slice: usize) -> V {
        self.chord(false, Sector::new(slice, slice + 1))
    }

    /// Φ(v).
    pub fn hop(&self, v: V) -> f64 {
        self.side(self.slice(v)).dot(v)
    }

    /// The true cost of the leg between each ordered pair of points, row by row.
    pub fn costs(&self, state: &State, at: &[V]) -> Vec<f64> {
        let cost = |p: Name, q: Name| match at[p.max(q)] - at[p.min(q)] {
            v if state.is_walk(p, q) => v.size(),
            v if state.is_edge(p, q) => v.length(),
            v => self.hop(v),
        };
        (0..at.len())
            .flat_map(|p| (0..at.len()).map(move |q| cost(p, q)))
            .collect()
    }

    /// A fact's coefficients on each coordinate of each point but u, then `margin` on the variable to maximise.
    pub fn row(&self, fact: &Fact, sectors: &Sectors, margin: f64) -> Vec<f64> {
        let mut row = vec![0.0; 2 * sectors.1 - 1];
        row[2 * sectors.1 - 2] = -margin;
        let mut add = |(from, to): (Name, Name), f: V| {
            for (point, f) in [(to, f), (from, f * -1.0)]
                .into_iter()
                .filter(|(point, _)| *point != U)
            {
                row[2 * point - 2] += f.0;
                row[2 * point - 1] += f.1;
            }
        };
        let clockwise_from = |r: usize| V(self.rays[r].1, -self.rays[r].0) * self.sin_36.recip();
        match *fact {
            Fact::Apart(p, q) => add((p, q), self.chord(true, sectors.get((p, q)))),
            Fact::Low(p, q) => add((p, q), clockwise_from(sectors.get((p, q)).start())),
            Fact::High(p, q) => add((q, p), clockwise_from(sectors.get((p, q)).end())),
            Fact::Ahead(p, q, cone) => add((p, q), BISECTORS[cone]),
            Fact::Sign(_) => {}
            Fact::Path(ref legs) => {
                add((W, U), self.side(sectors.get((U, W)).start()));
                pairs(legs).for_each(|(leg, pair)| {
                    add(
                        pair,
                        self.chord(matches!(leg, Leg::Edge(_)), sectors.of_leg(pair)),
                    )
                });
            }
        }
        row
    }

    /// Paths enter the program only once its optimum makes them look short.
    pub fn relax(&self, state: &State, hint: &[Fact]) -> Option<Relaxation> {
        let sectors = Sectors::of(state);
        let mut facts = state.facts();
        let mut rows: Vec<_> = facts
            .iter()
            .map(|fact| {
                self.row(
                    fact,
                    &sectors,
                    if matches!(fact, Fact::Apart(..)) {
                        APART_WEIGHT
                    } else {
                        0.0
                    },
                )
            })
            .collect();
        let unit = self.row(&SCALE, &sectors, 0.0);
        let mut goal = vec![0.0; unit.len()];
        goal[unit.len() - 1] = 1.0;
        let is_usable = |fact: &&Fact| matches!(fact, Fact::Path(legs) if pairs(legs).all(|(_, pair)| sectors.get(pair).width() < 180));
        let mut entering: Vec<_> = hint.iter().filter(is_usable).cloned().collect();
        loop {
            rows.extend(entering.iter().map(|path| self.row(path, &sectors, 1.0)));
            facts.append(&mut entering);
            let (excess, point, multipliers) = match maximise(&goal, &unit, &rows) {
                Solution::Best {
                    value,
                    point,
                    multipliers,
                } => (value, point, multipliers),
                Solution::Infeasible { multipliers, .. } => (-1.0, vec![], multipliers),
                Solution::Unknown => return None,
            };
            let points: Vec<_> = [V::default()]
                .into_iter()
                .chain(point.chunks_exact(2).map(|xy| V(xy[0], xy[1])))
                .collect();
            if excess > NOISE {
                let n = points.len();
                let bound = |(p, q): (Name, Name)| match sectors.of_leg((p, q)) {
                    sector if sector.width() < 180 => self
                        .chord(state.is_edge(p, q), sector)
                        .dot(points[q] - points[p]),
                    _ => f64::INFINITY,
                };
                let routes = Routes::new(
                    state,
                    (0..n * n)
                        .map(|i| {
                            if i / n == i % n {
                                0.0
                            } else {
                                bound((i / n, i % n))
                            }
                        })
                        .collect(),
                );
                let allowed =
                    self.side(sectors.get((U, W)).start()).dot(points[W]) + excess - NOISE;
                let short = routes
                    .best(4)
                    .into_iter()
                    .filter(|(length, _)| *length < allowed)
                    .map(|(_, legs)| Fact::Path(legs));
                entering = short.filter(|path| !facts.contains(path)).collect();
            }
            if entering.is_empty() {
                let support = facts
                    .into_iter()
                    .zip(multipliers)
                    .filter(|(_, multiplier)| *multiplier > 1e-11)
                    .map(|(fact, _)| fact)
                    .collect();
                return Some(Relaxation {
                    excess,
                    points,
                    support,
                });
            }
        }
    }
}
