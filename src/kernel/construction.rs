//! Checks a point set whose points are p + ε·q, for every ε in (0, ε₀] at once. With ε₀ = 0 it is one fixed set.

use super::Reason;
use crate::exact::{Enclose, Field, K, RootSum};
use crate::kernel::cones::{Point, Ties, advance, bisector, boundary_normal, dot, heading, offset};
use std::cmp::Ordering;
use std::collections::BTreeSet;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moving {
    pub limit: Point,
    pub drift: Point,
}

impl Moving {
    pub fn at(&self, eps: &K) -> Point {
        advance(&self.limit, eps, &self.drift)
    }
}

/// A point's projection on a heading and on its tie-break, at ε₀ and at 0, and its number.
type Entry = ([K; 2], [K; 2], usize);

/// Points whose order along each bisector and boundary normal is the same throughout the range, and hence
/// have one graph.
pub struct Family {
    points: Vec<Moving>,
    eps: K,
    ties: Ties,
    /// The five bisectors, then the five boundary normals.
    orders: [Vec<Entry>; 10],
}

/// Some θ5-graphs have a spanning ratio as close to this as wanted, or above it. Only [`Family`] makes one.
#[derive(Clone, Debug)]
pub struct LowerBound(RootSum);

impl LowerBound {
    pub fn ratio(&self) -> &RootSum {
        &self.0
    }
}

impl Family {
    pub fn new(eps: K, ties: Ties) -> Result<Self, Reason> {
        if eps.is_negative() {
            Err(Reason::RangeTooWide)
        } else {
            Ok(Self {
                points: vec![],
                eps,
                ties,
                orders: Default::default(),
            })
        }
    }

    /// A difference linear in ε that is positive at ε₀ and not negative at 0 is positive in between.
    pub fn with(mut self, point: Moving) -> Result<Self, Reason> {
        let (new, end) = (self.points.len(), point.at(&self.eps));
        for (order, k) in self
            .orders
            .iter_mut()
            .zip((0..5).map(bisector).chain((0..5).map(boundary_normal)))
        {
            let key = |at: &Point| [k, self.ties.tie_break(k)].map(|k| dot(at, heading(k)));
            let entry = (key(&end), key(&point.limit), new);
            let place = order.partition_point(|other| other.0 < entry.0);
            order.insert(place, entry);
            let around = &order[place.saturating_sub(1)..order.len().min(place + 2)];
            // The tie-break at 0 matters only if the projections tie at ε₀ as well.
            let lasts = |p: &Entry, q: &Entry| {
                p.0 < q.0 && p.1[0] <= q.1[0] && (p.0[0] < q.0[0] || p.1 <= q.1)
            };
            if let Some(pair) = around.windows(2).find(|pair| !lasts(&pair[0], &pair[1])) {
                return Err(Reason::OrderChanges(pair[0].2, pair[1].2));
            }
        }
        self.points.push(point);
        Ok(self)
    }

    /// The graph of the first `count` points, by its definition. Each edge has its smaller end first.
    pub fn edges_among(&self, count: usize) -> BTreeSet<(usize, usize)> {
        let mut ranks = vec![[0; 5]; self.points.len()];
        for (cone, order) in self.orders[5..].iter().enumerate() {
            order
                .iter()
                .enumerate()
                .for_each(|(rank, entry)| ranks[entry.2][cone] = rank);
        }
        let nearest = |p: usize, cone: usize| {
            let inside = |&q: &usize| {
                q < count
                    && ranks[q][cone] > ranks[p][cone]
                    && ranks[q][(cone + 1) % 5] < ranks[p][(cone + 1) % 5]
            };
            self.orders[cone]
                .iter()
                .map(|entry| entry.2)
                .find(inside)
                .map(|q| (p.min(q), p.max(q)))
        };
        (0..self.points.len().min(count))
            .flat_map(|p| (0..5).filter_map(move |cone| nearest(p, cone)))
            .collect()
    }

    /// The two were joined when there were only `before` points, and are not now.
    pub fn removes(&self, p: usize, q: usize, before: usize) -> Result<(), Reason> {
        match [before, self.points.len()]
            .map(|count| self.edges_among(count).contains(&(p.min(q), p.max(q))))
        {
            [false, _] => Err(Reason::EdgeMissing(p, q)),
            [true, true] => Err(Reason::EdgeRemains(p, q)),
            [true, false] => Ok(()),
        }
    }

    /// The value at `eps` of a bound on an edge's length that is linear in ε and exact at 0. Length is convex in ε,
    /// so its tangent is below it; √(a + x) ≤ √a + x/(2√a) gives the bound above, which ε·ε₀ makes strict.
    fn length_bound(
        &self,
        (p, q): (usize, usize),
        eps: &K,
        above: bool,
    ) -> Result<RootSum, Reason> {
        let (p, q) = (&self.points[p], &self.points[q]);
        let (gap, drift) = (offset(&p.limit, &q.limit), offset(&p.drift, &q.drift));
        let (a, b, c) = (dot(&gap, &gap), dot(&gap, &drift), dot(&drift, &drift));
        let extra = if above { eps * &self.eps } else { 0.into() };
        let (square, factor) = match a.is_zero() {
            true => (c, eps.clone()),
            false => (
                a.clone(),
                K::from(1) + (eps * b + &extra * c / K::from(2)) / a,
            ),
        };
        if factor.is_negative() {
            Err(Reason::RangeTooWide)
        } else {
            Ok(RootSum::root(square).scaled(&factor).plus(extra.into()))
        }
    }

    /// The path is a shortest one throughout the range, and the only one if ε₀ > 0. It is enough that it wins at
    /// both ends of the range with its own edges bounded above and all others below.
    pub fn shortest(&self, path: &[usize]) -> Result<LowerBound, Reason> {
        let (edges, legs) = (
            self.edges_among(self.points.len()),
            Vec::from_iter(
                path.windows(2)
                    .map(|leg| (leg[0].min(leg[1]), leg[0].max(leg[1]))),
            ),
        );
        if let Some(&(p, q)) = legs.iter().find(|leg| !edges.contains(leg)) {
            return Err(Reason::EdgeMissing(p, q));
        }
        let &[first, .., last] = path else {
            return Err(Reason::NoSuchPoint);
        };
        let length = |eps: &K| {
            legs.iter()
                .map(|&leg| self.length_bound(leg, eps, true))
                .sum::<Result<RootSum, _>>()
        };
        for eps in BTreeSet::from([0.into(), self.eps.clone()]) {
            let weigh = |&edge| Ok((edge, self.length_bound(edge, &eps, legs.contains(&edge))?));
            let (rival, best) = dijkstra(
                &edges.iter().map(weigh).collect::<Result<Vec<_>, _>>()?,
                first,
                last,
            );
            if best.compare(&length(&eps)?).is_lt() {
                return Err(Reason::NotShortest(rival));
            }
        }
        let gap = offset(&self.points[first].limit, &self.points[last].limit);
        if dot(&gap, &gap).is_zero() {
            return Err(Reason::NoSuchPoint);
        }
        Ok(LowerBound(length(&0.into())?.over_root(&dot(&gap, &gap))))
    }
}

/// A shortest path between two connected vertices, and its length.
fn dijkstra(
    edges: &[((usize, usize), RootSum)],
    source: usize,
    target: usize,
) -> (Vec<usize>, RootSum) {
    let brackets: Vec<_> = edges
        .iter()
        .map(|(_, weight)| weight.enclose(128))
        .collect();
    let length = |used: &[usize]| {
        used.iter()
            .map(|&edge| edges[edge].1.clone())
            .sum::<RootSum>()
    };
    // Open paths: their vertices, their edges, and an interval around their length.
    let mut open = vec![(vec![source], vec![], K::from(0).enclose(128))];
    let mut settled = BTreeSet::new();
    loop {
        let order = |&i: &usize, &j: &usize| match (&open[i], &open[j]) {
            (x, y) if x.2.hi < y.2.lo => Ordering::Less,
            (x, y) if y.2.hi < x.2.lo => Ordering::Greater,
            (x, y) => length(&x.1).compare(&length(&y.1)),
        };
        let best = (0..open.len())
            .min_by(order)
            .expect("the named path connects its ends");
        let (vertices, used, bracket) = open.swap_remove(best);
        let at = vertices[vertices.len() - 1];
        if at == target {
            return (vertices, length(&used));
        }
        open.retain(|other| other.0.last() != Some(&at));
        settled.insert(at);
        for (edge, &((p, q), _)) in edges.iter().enumerate() {
            if (p == at || q == at) && !settled.contains(&(p + q - at)) {
                let sum = bracket.clone().plus(brackets[edge].clone());
                open.push((
                    [&vertices[..], &[p + q - at]].concat(),
                    [&used[..], &[edge]].concat(),
                    sum,
                ));
            }
        }
    }
}
