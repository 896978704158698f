//! The path that a checked proof promises, found by running its case tree on a real pair of vertices.

use super::Checked;
use super::configuration::pairs;
use crate::exact::{Field, K};
use crate::graph::Graph;
use crate::kernel::cones::{
    Point, Sector, Ties, Vector, cartesian, dot, offset, ray, rotate, turn,
};
use crate::kernel::{Fact, Form, Gauge, Leg, Name, Proof, Rule, State, Symmetry};

/// One use of the induction: the pair, and the case or label of the proof that dealt with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stride {
    pub from: usize,
    pub to: usize,
    pub case: String,
}

/// A pair as the proof sees it: perhaps exchanged, then perhaps mirrored, then turned.
#[derive(Clone, Copy, Default, PartialEq)]
struct View {
    exchanged: bool,
    mirrored: bool,
    turns: i64,
}

impl View {
    fn then(self, symmetry: Symmetry) -> Self {
        match symmetry {
            Symmetry::Rotation => Self {
                turns: (self.turns + 1) % 5,
                ..self
            },
            Symmetry::Reflection => Self {
                mirrored: !self.mirrored,
                turns: (5 - self.turns) % 5,
                ..self
            },
            Symmetry::Exchange => Self {
                exchanged: !self.exchanged,
                ..self
            },
        }
    }
}

pub struct Follower<'a> {
    checked: &'a Checked,
    gauge: &'a Gauge,
    proof: &'a Proof,
    graph: &'a Graph,
    views: Vec<View>,
}

/// The vertices that the proof has named so far, and where it sees them.
struct Scene<'a> {
    graph: &'a Graph,
    view: View,
    vertices: Vec<usize>,
    positions: Vec<Point>,
}

impl Scene<'_> {
    fn name(&mut self, vertex: usize) {
        self.vertices.push(vertex);
        let [x, y] = self.graph.points.exact().offset(self.vertices[0], vertex);
        self.positions.push(rotate(
            &[if self.view.mirrored { x.negated() } else { x }, y],
            4 * self.view.turns,
        ));
    }

    fn vector(&self, from: Name, to: Name) -> Point {
        offset(&self.positions[from], &self.positions[to])
    }

    /// The form's value, times sin 36°.
    fn value(&self, form: &Form) -> K {
        let term = |(from, to, [fx, fy]): &(Name, Name, Vector)| {
            dot(
                &[fx.clone().into(), K::from(fy.clone()) * K::sin_36()],
                &self.vector(*from, *to),
            )
        };
        form.iter()
            .map(term)
            .fold(0.into(), |total: K, term| total + term)
    }

    /// A vector along a ray belongs to the side that the tie rule gives it. The zero vector is in every sector.
    fn holds(&self, from: Name, to: Name, sector: Sector) -> bool {
        let (v, owns_start) = (
            self.vector(from, to),
            (self.graph.ties == Ties::Paper) != self.view.mirrored,
        );
        let is_past = |r: usize| {
            let d = cartesian(ray(r));
            turn(&d, &v)
                .signum()
                .then_with(|| {
                    if dot(&d, &v).is_positive() == owns_start {
                        1.cmp(&0)
                    } else {
                        0.cmp(&1)
                    }
                })
                .is_gt()
        };
        let (after_start, before_end) = (is_past(sector.start()), !is_past(sector.end()));
        self.vertices[from] == self.vertices[to]
            || if sector.width() <= 180 {
                after_start && before_end
            } else {
                after_start || before_end
            }
    }

    /// The step from a vertex towards another, and the cone that it is in.
    fn step(&self, from: usize, towards: usize) -> (usize, crate::kernel::Cone) {
        let cone = self.graph.cone(from, towards);
        (
            self.graph
                .nearest(from, cone)
                .expect("the cone holds a point"),
            cone,
        )
    }

    /// The vertices of a walk, up to the last that has `towards` in the first one's cone.
    fn walk(&self, start: usize, towards: usize) -> Vec<usize> {
        let cone = self.step(start, towards).1;
        let next = |&at: &usize| {
            Some(self.step(at, towards).0)
                .filter(|&next| next != towards && self.graph.cone(next, towards) == cone)
        };
        std::iter::successors(Some(start), next).collect()
    }
}

/// A piece of the path that is still to be written down.
enum Piece {
    Vertex(usize),
    /// The proof's path for this pair, forwards or backwards, without its first vertex.
    Hop {
        from: usize,
        to: usize,
        backwards: bool,
    },
}

impl<'a> Follower<'a> {
    /// Nothing unless the kernel accepted the proof.
    pub fn new(checked: &'a Checked, graph: &'a Graph) -> Option<Self> {
        let (claim, proof) = checked.theorem.as_ref().and(checked.submitted.as_ref())?;
        let mut views = vec![View::default()];
        while let Some(new) = views
            .iter()
            .flat_map(|view| proof.symmetries.iter().map(|s| view.then(*s)))
            .find(|view| !views.contains(view))
        {
            views.push(new);
        }
        Some(Self {
            checked,
            gauge: &claim.gauge,
            proof,
            graph,
            views,
        })
    }

    /// The path, which may repeat vertices, and the uses of the induction in the order that it meets them.
    pub fn path(&self, from: usize, to: usize) -> (Vec<usize>, Vec<Stride>) {
        let (mut path, mut strides, mut pending) = (
            vec![from],
            Vec::new(),
            vec![Piece::Hop {
                from,
                to,
                backwards: false,
            }],
        );
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Vertex(v) => path.extend((path.last() != Some(&v)).then_some(v)),
                Piece::Hop { from, to, .. } if from == to => {}
                Piece::Hop {
                    from,
                    to,
                    backwards,
                } => {
                    let (mut pieces, tag, exchanged) = self.expand(from, to);
                    strides.push(Stride {
                        from,
                        to,
                        case: self
                            .checked
                            .label_at(tag)
                            .map_or_else(|| format!("line {tag}"), |label| label.name.clone()),
                    });
                    // The stack is read from its end.
                    if backwards == exchanged {
                        pieces.reverse();
                    } else {
                        pieces.iter_mut().for_each(|piece| {
                            if let Piece::Hop { backwards, .. } = piece {
                                *backwards ^= true
                            }
                        });
                    }
                    pending.extend(pieces);
                }
            }
        }
        (path, strides)
    }

    /// The pieces of the path from the proof's u to its w, the leaf's tag, and whether its u is `to`.
    /// Every `expect` here restates something that the kernel has checked.
    fn expand(&self, from: usize, to: usize) -> (Vec<Piece>, usize, bool) {
        let scene = |&view: &View| {
            let mut scene = Scene {
                graph: self.graph,
                view,
                vertices: vec![],
                positions: vec![],
            };
            if view.exchanged {
                [to, from]
            } else {
                [from, to]
            }
            .into_iter()
            .for_each(|v| scene.name(v));
            scene
        };
        let mut scene = self
            .views
            .iter()
            .map(scene)
            .find(|scene| scene.holds(0, 1, self.proof.wedge))
            .expect("the symmetries cover");
        let (mut state, mut step, mut walks) =
            (State::start(self.proof.wedge), &self.proof.root, Vec::new());
        let terms = loop {
            let mut branches = Vec::new();
            let index = match &step.rule {
                Rule::Split { from, to, branches } => branches
                    .iter()
                    .position(|(sector, _)| scene.holds(*from, *to, *sector))
                    .expect("the branches cover"),
                Rule::Sign { form, .. } => usize::from(!scene.value(form).is_positive()),
                Rule::Identity { p, q, .. } => {
                    usize::from(scene.vertices[*p] == scene.vertices[*q])
                }
                Rule::Nearest { apex, towards, .. } => {
                    scene.name(
                        scene
                            .step(scene.vertices[*apex], scene.vertices[*towards])
                            .0,
                    );
                    0
                }
                Rule::Walk { start, towards, .. } => {
                    let walk = scene.walk(scene.vertices[*start], scene.vertices[*towards]);
                    scene.name(walk[walk.len() - 1]);
                    scene.name(scene.step(walk[walk.len() - 1], scene.vertices[*towards]).0);
                    walks.push((state.points(), walk));
                    0
                }
                Rule::Empty { .. } | Rule::Open => 0,
                Rule::Refute(terms) => break terms,
            };
            step.rule
                .branches(&state, &mut branches)
                .expect("the rule applies");
            (step, state) = branches.swap_remove(index);
        };
        // The other facts are true here, so the contradiction must lie in a path that is short enough after all.
        let is_short = |fact: &Fact| {
            state
                .fact(fact, self.gauge)
                .is_ok_and(|(form, strict)| scene.value(&form).signum() < strict.cmp(&false))
        };
        let legs = terms.iter().find_map(|(_, fact)| {
            if let Fact::Path(legs) = fact {
                is_short(fact).then_some(legs)
            } else {
                None
            }
        });
        let mut pieces = vec![Piece::Vertex(scene.vertices[0])];
        for (leg, (p, q)) in pairs(legs.expect("some path is short enough")) {
            let (from, to) = (scene.vertices[p], scene.vertices[q]);
            match (leg, walks.iter().find(|(last, _)| *last == q)) {
                (Leg::Edge(end), Some((_, walk))) if end == q => {
                    pieces.extend(walk.iter().map(|&v| Piece::Vertex(v)))
                }
                (Leg::Edge(_), Some((_, walk))) => {
                    pieces.extend(walk.iter().rev().map(|&v| Piece::Vertex(v)))
                }
                (Leg::Edge(_), None) => {}
                (Leg::Hop(_) | Leg::Back(_), _) => pieces.push(Piece::Hop {
                    from,
                    to,
                    backwards: matches!(leg, Leg::Back(_)),
                }),
            }
            pieces.push(Piece::Vertex(scene.vertices[leg.end()]));
        }
        (pieces, step.tag, scene.view.exchanged)
    }
}
