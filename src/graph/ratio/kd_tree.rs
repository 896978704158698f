//! A balanced k-d tree in an array: node i has children 2i and 2i + 1, and halves its range of
//! points.

use rayon::prelude::*;

/// A node with at most this many points has no children.
pub const LEAF: usize = 8;
pub const ROOT: usize = 1;
/// About this many points of a node choose the axis on which it splits.
const SAMPLE: usize = 256;
/// Smaller halves are not worth a job for another thread.
const PARALLEL_HALF: usize = 2048;

/// The least and the greatest coordinates.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    pub lo: [f64; 2],
    pub hi: [f64; 2],
}

impl Bounds {
    fn around(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut lo = [f64::MAX; 2];
        let mut hi = [f64::MIN; 2];
        for p in points {
            // Plain comparisons are quicker than `min` and `max`, which look for NaN.
            lo = [0, 1].map(|axis| {
                if p[axis] < lo[axis] {
                    p[axis]
                } else {
                    lo[axis]
                }
            });
            hi = [0, 1].map(|axis| {
                if p[axis] > hi[axis] {
                    p[axis]
                } else {
                    hi[axis]
                }
            });
        }
        Self { lo, hi }
    }
}

pub struct KdTree {
    pub order: Vec<u32>,
    pub bounds: Vec<Bounds>,
}

struct Item {
    at: [f64; 2],
    index: u32,
}

fn arrange(items: &mut [Item]) {
    if items.len() <= LEAF {
        return;
    }
    let sample = items.iter().step_by(1 + items.len() / SAMPLE);
    let Bounds { lo, hi } = Bounds::around(sample.map(|item| item.at));
    let axis = usize::from(hi[1] - lo[1] > hi[0] - lo[0]);

    let half = items.len() / 2;
    items.select_nth_unstable_by(half, |a, b| a.at[axis].total_cmp(&b.at[axis]));
    let (left, right) = items.split_at_mut(half);
    if half > PARALLEL_HALF {
        rayon::join(|| arrange(left), || arrange(right));
    } else {
        arrange(left);
        arrange(right);
    }
}

fn measure(items: &[Item], node: usize, bounds: &mut [Bounds]) -> Bounds {
    bounds[node] = if items.len() <= LEAF {
        Bounds::around(items.iter().map(|item| item.at))
    } else {
        let (left, right) = items.split_at(items.len() / 2);
        let left = measure(left, 2 * node, bounds);
        let right = measure(right, 2 * node + 1, bounds);
        Bounds::around([left.lo, left.hi, right.lo, right.hi])
    };
    bounds[node]
}

impl KdTree {
    pub fn new(points: &[[f64; 2]]) -> Self {
        let mut items: Vec<_> = points
            .par_iter()
            .enumerate()
            .map(|(index, &at)| Item {
                at,
                index: index as u32,
            })
            .collect();
        arrange(&mut items);

        let leaves = points.len().div_ceil(LEAF).next_power_of_two();
        let mut bounds = vec![Bounds::default(); 2 * leaves];
        measure(&items, ROOT, &mut bounds);
        Self {
            order: items.into_iter().map(|item| item.index).collect(),
            bounds,
        }
    }
}
