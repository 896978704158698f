//! The linear conditions on a set's coordinates that keep its graph as it is.

use super::set::Set;
use crate::geometry::float::{BISECTORS, V};
use crate::kernel::Cone;

/// `direction·(ahead − behind) > 0`.
#[derive(Clone, Copy)]
pub struct Condition {
    pub direction: V,
    pub behind: usize,
    pub ahead: usize,
}

impl Condition {
    pub fn slack(&self, set: &Set) -> f64 {
        self.direction.dot(set.at(self.ahead) - set.at(self.behind))
    }
}

/// The pairs that must keep their order along one direction.
struct Ordering {
    direction: V,
    /// By the point behind, then the point ahead.
    needed: Vec<Vec<bool>>,
}

impl Ordering {
    fn new(direction: V, points: usize) -> Self {
        Self {
            direction,
            needed: vec![vec![false; points]; points],
        }
    }

    fn condition(&self, behind: usize, ahead: usize) -> Condition {
        Condition {
            direction: self.direction,
            behind,
            ahead,
        }
    }

    /// The needed conditions, less those that follow from a chain of others.
    fn reduced(&self, set: &Set) -> Vec<Condition> {
        let mut sorted: Vec<_> = (0..set.count()).collect();
        sorted.sort_by(|&a, &b| {
            self.direction
                .dot(set.at(a))
                .total_cmp(&self.direction.dot(set.at(b)))
        });

        let mut kept = Vec::new();
        let mut known_ahead = vec![Vec::new(); set.count()];
        for (i, &behind) in sorted.iter().enumerate().rev() {
            let mut reached = vec![false; set.count()];
            for &ahead in &sorted[i + 1..] {
                if self.needed[behind][ahead] && !reached[ahead] {
                    reached[ahead] = true;
                    for (own, theirs) in reached.iter_mut().zip(&known_ahead[ahead]) {
                        *own |= theirs;
                    }
                    kept.push(self.condition(behind, ahead));
                }
            }
            known_ahead[behind] = reached;
        }
        kept
    }
}

pub fn conditions(set: &Set) -> Vec<Condition> {
    let count = set.count();
    let mut heights = BISECTORS.map(|bisector| Ordering::new(bisector, count));
    let mut entries = Cone::ALL.map(|cone| Ordering::new(V::from(cone.entry().unit()), count));

    for apex in 0..count {
        for cone in Cone::ALL {
            let nearest = set.nearest(apex, cone);
            if let Some(v) = nearest {
                entries[cone].needed[apex][v] = true;
                entries[cone.next()].needed[v][apex] = true;
            }

            // Any other point is before the cone, past it, or higher. The reason that holds by
            // most is kept.
            for q in (0..count).filter(|&q| q != apex && Some(q) != nearest) {
                let before = entries[cone].condition(q, apex).slack(set);
                let past = entries[cone.next()].condition(apex, q).slack(set);
                match nearest {
                    Some(v) if heights[cone].condition(v, q).slack(set) >= before.max(past) => {
                        heights[cone].needed[v][q] = true;
                    }
                    _ if past >= before => entries[cone.next()].needed[apex][q] = true,
                    _ => entries[cone].needed[q][apex] = true,
                }
            }
        }
    }
    heights
        .iter()
        .chain(&entries)
        .flat_map(|ordering| ordering.reduced(set))
        .collect()
}
