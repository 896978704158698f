//! Chooses which walk to add where the known paths are all too long.
//!
//! A single extra neighbour helps only where an empty triangle keeps it away from its apex. Elsewhere it could sit
//! arbitrarily close and change nothing, which is why walks are needed.

use super::model::{Model, Sectors};
use super::routes::Routes;
use crate::geometry::float::{BISECTORS, V};
use crate::kernel::{Name, State, U, W};

/// A gain in length that the coarseness of this estimate cannot explain.
const CLEAR_GAIN: f64 = 0.1;
/// A place for the new edge counts as bad until it gains this much.
const DEPTH: f64 = 0.5;
/// How many hops are tried.
const HOPS: usize = 6;
const MARGIN: f64 = 1e-9;
/// Stands for the length of an edge that is as short as it can be.
const TINY: f64 = 1e-6;

/// The points `p` with `normal·p ≥ offset`.
#[derive(Clone, Copy)]
struct Half {
    normal: V,
    offset: f64,
}

impl Half {
    fn through(point: V, normal: V) -> Self {
        Self {
            normal,
            offset: normal.dot(point),
        }
    }

    fn depth(self, point: V) -> f64 {
        self.normal.dot(point) - self.offset
    }

    fn meet(self, other: Self) -> Option<V> {
        let determinant = other.normal.turn(self.normal);
        let scaled = other.normal * self.offset - self.normal * other.offset;
        (determinant.abs() > 0.01).then(|| V(scaled.1, -scaled.0) * determinant.recip())
    }
}

/// The two sides of a cone, facing into it, or into its reverse if `sign` is −1.
fn sides(apex: V, cone: usize, sign: f64) -> [Half; 2] {
    [4, 1].map(|next| {
        Half::through(
            apex,
            (BISECTORS[cone] - BISECTORS[(cone + next) % 5]) * sign,
        )
    })
}

#[derive(Clone, Copy)]
pub struct Triangle([Half; 3]);

impl Triangle {
    fn new(apex: V, cone: usize, through: V) -> Self {
        let [ccw, cw] = sides(apex, cone, 1.0);
        Self([ccw, cw, Half::through(through, BISECTORS[cone] * -1.0)])
    }

    pub fn holds(&self, point: V) -> bool {
        self.0.iter().all(|side| side.depth(point) > MARGIN)
    }
}

/// Each nearest neighbour, with its apex, its cone and its triangle.
pub fn empty_triangles(state: &State, at: &[V]) -> Vec<(Name, Name, usize, Triangle)> {
    let found = (0..at.len()).filter_map(|v| {
        Some((
            v,
            state.apex(v).filter(|&(apex, _)| !state.is_walk(apex, v))?,
        ))
    });
    found
        .map(|(v, (apex, cone))| (v, apex, cone, Triangle::new(at[apex], cone, at[v])))
        .collect()
}

/// The corners into which some lines and the empty triangles cut a region, outside those triangles.
/// A path's length is convex, so the worst places for a new point are mostly among these.
fn corners(region: &[Half], cuts: &[Half], empty: &[Triangle]) -> Vec<V> {
    let lines: Vec<_> = region
        .iter()
        .chain(cuts)
        .chain(empty.iter().flat_map(|triangle| &triangle.0))
        .collect();
    let mut found: Vec<V> = Vec::new();
    for point in (0..lines.len())
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .filter_map(|(i, j)| lines[i].meet(*lines[j]))
    {
        let is_free = region.iter().all(|side| side.depth(point) > -MARGIN)
            && !empty.iter().any(|triangle| triangle.holds(point));
        if is_free
            && found
                .iter()
                .all(|&other| (other - point).dot(other - point) > 1e-15)
        {
            found.push(point);
        }
    }
    found
}

/// Bounds on graph distances, from the links and hops between the named points.
struct Distances<'a> {
    model: &'a Model<'a>,
    at: &'a [V],
    named: Vec<Reach>,
}

/// Distances to a point from u and from w: by any route, and by one with an edge in it.
type Reach = [[f64; 2]; 2];

/// The shortest path from u to w through two points joined at this cost. It must have an edge.
fn joined(p: Reach, cost: f64, is_edge: bool, q: Reach) -> f64 {
    let one_way = |p: Reach, q: Reach| {
        if is_edge {
            p[U][0] + q[W][0]
        } else {
            (p[U][0] + q[W][1]).min(p[U][1] + q[W][0])
        }
    };
    cost + one_way(p, q).min(one_way(q, p))
}

impl<'a> Distances<'a> {
    fn new(model: &'a Model, state: &State, at: &'a [V]) -> Self {
        let (n, routes) = (at.len(), Routes::new(state, model.costs(state, at)));
        let edges: Vec<_> = empty_triangles(state, at)
            .into_iter()
            .flat_map(|(v, apex, ..)| [(v, apex), (apex, v)])
            .collect();
        let with_edge = |end: Name, k: Name| {
            edges
                .iter()
                .map(|&(p, q)| {
                    routes.distance(end, p) + (at[q] - at[p]).length() + routes.distance(q, k)
                })
                .fold(f64::INFINITY, f64::min)
        };
        Self {
            model,
            at,
            named: (0..n)
                .map(|k| [U, W].map(|end| [routes.distance(end, k), with_edge(end, k)]))
                .collect(),
        }
    }

    fn by_hop(&self, point: V) -> Reach {
        (0..self.at.len()).fold([[f64::INFINITY; 2]; 2], |best, k| {
            nearer(best, self.named[k], self.model.hop(point - self.at[k]))
        })
    }
}

fn nearer(known: Reach, via: Reach, cost: f64) -> Reach {
    [U, W].map(|end| [0, 1].map(|kind| known[end][kind].min(via[end][kind] + cost)))
}

/// A walk, or a single step to the nearest point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Growth {
    pub start: Name,
    pub towards: Name,
    pub cone: usize,
    pub is_walk: bool,
    /// Wherever it ends, it seems to give a short path for the present positions.
    pub suffices: bool,
}

/// The ways to grow, those whose last edge has the fewest and least bad places to hide first.
pub fn rank(model: &Model, state: &State, sectors: &Sectors, at: &[V]) -> Vec<Growth> {
    let (n, distances, known) = (
        at.len(),
        Distances::new(model, state, at),
        empty_triangles(state, at),
    );
    let empty: Vec<_> = known.iter().map(|found| found.3).collect();
    let (allowed, now) = (model.hop(at[W]), distances.named[W][U][1]);
    let judge = |p: Name, q: Name, cone: usize, is_walk: bool| {
        let region = [sides(at[p], cone, 1.0), sides(at[q], cone, -1.0)].concat();
        let cuts: Vec<_> = at
            .iter()
            .chain(&[(at[p] + at[q]) * 0.5])
            .flat_map(|&k| sides(k, cone, 1.0))
            .collect();
        let stays = sides(at[q], cone, -1.0);
        let may_end = |v: V| !is_walk || stays.iter().any(|side| side.depth(v) < TINY);
        // A walk that a known edge could play out teaches nothing.
        let is_replay = |&(v, apex, c, _): &(Name, Name, usize, Triangle)| {
            c == cone && may_end(at[v]) && (at[apex] - at[p]).length() < 1e-3
        };
        if known.iter().any(is_replay) {
            return (f64::INFINITY, 0.0);
        }
        let (mut worst, mut total, mut count) = (f64::MIN, 0.0, 0.0);
        for last in if is_walk {
            corners(&region, &cuts, &empty)
        } else {
            vec![at[p]]
        } {
            let (walked, hopped) = ((last - at[p]).size(), distances.by_hop(last));
            let (without_edge, to_last) = (
                now.min(joined(distances.named[p], walked, false, hopped)),
                nearer(hopped, distances.named[p], walked),
            );
            let first = at
                .iter()
                .fold(Triangle::new(last, cone, at[q]), |triangle, &k| {
                    if triangle.holds(k) {
                        Triangle::new(last, cone, k)
                    } else {
                        triangle
                    }
                });
            let named = at
                .iter()
                .filter(|&&k| first.0.iter().all(|side| side.depth(k) > -MARGIN))
                .flat_map(|&k| sides(k, cone, 1.0));
            let fan = [0.25, 0.5, 0.75].map(|part| {
                Half::through(
                    last,
                    region[0].normal * part - region[1].normal * (1.0 - part),
                )
            });
            let moved = Half::through(last + BISECTORS[cone] * TINY, BISECTORS[cone]);
            let ends = corners(
                &[&first.0[..], &[moved]].concat(),
                &named.chain(stays).chain(fan).collect::<Vec<_>>(),
                &empty,
            );
            for v in ends.into_iter().filter(|&v| may_end(v)) {
                let excess = without_edge.min(joined(
                    to_last,
                    (v - last).length(),
                    true,
                    distances.by_hop(v),
                )) - allowed;
                worst = worst.max(excess);
                total += (1.0 + (excess - (now - allowed)) / DEPTH).max(0.0);
                count += 1.0;
            }
        }
        if !is_walk && worst > 0.0 && worst > now - allowed - CLEAR_GAIN {
            return (f64::INFINITY, worst);
        }
        // Short hops on short paths come first.
        let focus = joined(
            distances.named[p],
            model.hop(at[q] - at[p]),
            false,
            distances.named[q],
        ) - now
            + 0.3 * (at[q] - at[p]).length();
        (
            focus
                + worst.max(-0.3)
                + 0.3 * total / (count + 1.0)
                + if is_walk { 0.0 } else { -1e-3 },
            worst,
        )
    };
    // Only the hops of nearly shortest paths are worth shortening.
    let detour = |&(p, q): &(Name, Name)| {
        joined(
            distances.named[p],
            model.hop(at[q] - at[p]),
            false,
            distances.named[q],
        ) - now
    };
    let mut hops: Vec<_> = (0..n)
        .flat_map(|q| (0..q).map(move |p| (p, q)))
        .filter(|&(p, q)| (at[q] - at[p]).length() > 1e-2 && !state.is_edge(p, q))
        .collect();
    hops.sort_by(|a, b| detour(a).total_cmp(&detour(b)));
    let candidates = hops
        .into_iter()
        .take(HOPS)
        .flat_map(|(p, q)| [(p, q), (q, p)])
        .flat_map(|(p, q)| {
            // On a boundary, the sector says which side the point is on.
            let sector = sectors.get((p, q));
            let (cone, _) = (at[q] - at[p]
                + V::heading((sector.start() + sector.end()) as f64 / 2.0) * 1e-7)
                .cone();
            let head_start = if sector.within_cone().is_some() {
                1e-4
            } else {
                0.0
            } + if state.differ(p, q) { 1e-4 } else { 0.0 };
            [false, true].map(|is_walk| {
                let (score, worst) = judge(p, q, cone, is_walk);
                (
                    score - head_start,
                    Growth {
                        start: p,
                        towards: q,
                        cone,
                        is_walk,
                        suffices: worst < -CLEAR_GAIN,
                    },
                )
            })
        });
    let mut ranked: Vec<_> = candidates.filter(|(score, _)| score.is_finite()).collect();
    ranked.sort_by(|a, b| b.1.suffices.cmp(&a.1.suffices).then(a.0.total_cmp(&b.0)));
    ranked.into_iter().map(|(_, growth)| growth).collect()
}
