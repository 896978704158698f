//! A balanced k-d tree in an array: node i has children 2i and 2i + 1, and halves its range of points.

use rayon::prelude::*;

pub const LEAF: usize = 8;

/// The least and the greatest coordinates.
pub type Bounds = [[f64; 2]; 2];

pub struct KdTree {
    pub order: Vec<u32>,
    pub bounds: Vec<Bounds>,
}

type Item = ([f64; 2], u32);

fn bounds_of(points: impl Iterator<Item = [f64; 2]>) -> Bounds {
    let (least, most) = (
        |a: f64, b: f64| if b < a { b } else { a },
        |a: f64, b: f64| if b > a { b } else { a },
    );
    points.fold([[f64::MAX; 2], [f64::MIN; 2]], |[lo, hi], p| {
        [
            [0, 1].map(|k| least(lo[k], p[k])),
            [0, 1].map(|k| most(hi[k], p[k])),
        ]
    })
}

fn arrange(items: &mut [Item]) {
    if items.len() <= LEAF {
        return;
    }
    let ([lo, hi], half) = (
        bounds_of(
            items
                .iter()
                .step_by(1 + items.len() / 256)
                .map(|item| item.0),
        ),
        items.len() / 2,
    );
    let axis = usize::from(hi[1] - lo[1] > hi[0] - lo[0]);
    items.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (left, right) = items.split_at_mut(half);
    if half > 2048 {
        rayon::join(|| arrange(left), || arrange(right));
    } else {
        [left, right].into_iter().for_each(arrange);
    }
}

fn measure(items: &[Item], node: usize, bounds: &mut [Bounds]) -> Bounds {
    bounds[node] = if items.len() <= LEAF {
        bounds_of(items.iter().map(|item| item.0))
    } else {
        let (left, right) = items.split_at(items.len() / 2);
        bounds_of(
            [
                measure(left, 2 * node, bounds),
                measure(right, 2 * node + 1, bounds),
            ]
            .into_iter()
            .flatten(),
        )
    };
    bounds[node]
}

impl KdTree {
    pub fn new(points: &[[f64; 2]]) -> Self {
        let mut items: Vec<Item> = points
            .par_iter()
            .enumerate()
            .map(|(i, p)| (*p, i as u32))
            .collect();
        arrange(&mut items);
        let mut bounds =
            vec![Bounds::default(); 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        measure(&items, 1, &mut bounds);
        Self {
            order: items.into_iter().map(|item| item.1).collect(),
            bounds,
        }
    }
}
