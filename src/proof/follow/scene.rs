//! Real vertices in the place of a proof's named points.

use crate::exact::{Field, K};
use crate::graph::Graph;
use crate::kernel::plane::{Point, dot, offset, turn};
use crate::kernel::ray::cartesian;
use crate::kernel::upper::{Form, Inequality, Pair, PointName, Relation, Symmetry};
use crate::kernel::{Cone, Ray, Sector, Ties};
use std::cmp::Ordering;

/// A pair as the proof sees it: perhaps exchanged, then perhaps mirrored, then turned.
#[derive(Clone, Copy, PartialEq)]
pub struct View {
    pub is_exchanged: bool,
    is_mirrored: bool,
    /// Where the turn takes C0.
    turn: Cone,
}

impl View {
    fn then(self, symmetry: Symmetry) -> Self {
        match symmetry {
            Symmetry::Rotation => Self {
                turn: self.turn.next(),
                ..self
            },
            Symmetry::Reflection => {
                let turn = Cone::new(-(self.turn.index() as i64));
                Self {
                    is_mirrored: !self.is_mirrored,
                    turn,
                    ..self
                }
            }
            Symmetry::Exchange => Self {
                is_exchanged: !self.is_exchanged,
                ..self
            },
        }
    }

    /// Every product of these symmetries, the simplest first.
    pub fn all(symmetries: &[Symmetry]) -> Vec<Self> {
        let mut views = vec![Self {
            is_exchanged: false,
            is_mirrored: false,
            turn: Cone::new(0),
        }];
        let mut done = 0;
        while let Some(&view) = views.get(done) {
            for &symmetry in symmetries {
                if !views.contains(&view.then(symmetry)) {
                    views.push(view.then(symmetry));
                }
            }
            done += 1;
        }
        views
    }
}

/// The vertices that the proof has named so far, and where it sees them.
pub struct Scene<'a> {
    graph: &'a Graph,
    pub view: View,
    pub vertices: Vec<usize>,
    positions: Vec<Point>,
    /// For each point that ends a walk, the vertices from its apex to it.
    walks: Vec<(PointName, Vec<usize>)>,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, view: View, mut ends: [usize; 2]) -> Self {
        if view.is_exchanged {
            ends.reverse();
        }
        let mut scene = Self {
            graph,
            view,
            vertices: Vec::new(),
            positions: Vec::new(),
            walks: Vec::new(),
        };
        ends.into_iter().for_each(|vertex| scene.name(vertex));
        scene
    }

    fn name(&mut self, vertex: usize) {
        self.vertices.push(vertex);
        let [x, y] = self
            .graph
            .points
            .exact()
            .offset(self.vertices[0], vertex)
            .map(|x| x.in_field().expect("the follower checked").clone());
        let x = if self.view.is_mirrored {
            x.negated()
        } else {
            x
        };
        self.positions
            .push(self.view.turn.bisector().rotate(&[x, y]));
    }

    fn step(&self, from: usize, towards: usize) -> usize {
        self.graph
            .nearest(from, self.graph.cone(from, towards))
            .expect("the cone holds a point")
    }

    pub fn name_nearest(&mut self, aim: Pair) {
        self.name(self.step(self.vertices[aim.from], self.vertices[aim.to]));
    }

    pub fn name_walk(&mut self, aim: Pair) {
        let target = self.vertices[aim.to];
        let mut last = self.vertices[aim.from];
        let cone = self.graph.cone(last, target);

        let mut walk = vec![last];
        let mut end = self.step(last, target);
        while end != target && self.graph.cone(end, target) == cone {
            last = end;
            walk.push(last);
            end = self.step(last, target);
        }

        self.walks.push((PointName::new(self.vertices.len()), walk));
        self.name(last);
        self.name(end);
    }

    /// The vertices of the walk that ends at this point; none if it was found by an edge.
    pub fn walk_to(&self, point: PointName) -> &[usize] {
        self.walks
            .iter()
            .find(|(last, _)| *last == point)
            .map_or(&[], |(_, walk)| walk)
    }

    pub fn coincide(&self, pair: Pair) -> bool {
        self.vertices[pair.from] == self.vertices[pair.to]
    }

    fn vector(&self, pair: Pair) -> Point {
        offset(&self.positions[pair.from], &self.positions[pair.to])
    }

    /// The form's value, times sin 36°.
    pub fn value(&self, form: &Form) -> K {
        form.parts()
            .iter()
            .fold(0.into(), |total: K, (pair, [on_x, on_y])| {
                let function = [on_x.clone().into(), K::from(on_y.clone()) * K::sin_36()];
                total + dot(&function, &self.vector(*pair))
            })
    }

    pub fn violates(&self, inequality: &Inequality) -> bool {
        let value = self.value(&inequality.form);
        match inequality.relation {
            Relation::Positive => !value.is_positive(),
            Relation::NonNegative => value.is_negative(),
        }
    }

    /// Whether a vector is within a half turn clockwise from a ray, once the tie rule has turned it.
    fn is_past(&self, v: &Point, ray: Ray) -> bool {
        let ray = cartesian(ray.vector());
        // A mirror exchanges the tie rules.
        let turns_counter_clockwise = (self.graph.ties == Ties::Paper) != self.view.is_mirrored;
        match turn(&ray, v).signum() {
            Ordering::Equal => dot(&ray, v).is_positive() == turns_counter_clockwise,
            sign => sign.is_gt(),
        }
    }

    /// The zero vector is in every sector.
    pub fn is_in(&self, pair: Pair, sector: Sector) -> bool {
        if self.coincide(pair) {
            return true;
        }
        let v = self.vector(pair);
        let after_start = self.is_past(&v, sector.start());
        let before_end = !self.is_past(&v, sector.end());
        if sector.is_convex() {
            after_start && before_end
        } else {
            after_start || before_end
        }
    }
}
