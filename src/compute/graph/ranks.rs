//! The order of the points along several directions, which is all that the sweeps need of them.

use crate::compute::geometry::{Direction, Frame, Vertex, invert, order};
use crate::kernel::Ties;
use rayon::prelude::*;

/// The order along each direction. With an even number, the second half are the first reversed.
pub fn orders(frame: &Frame, directions: &[Direction], ties: Ties) -> Vec<Vec<Vertex>> {
    let count = directions.len();
    let distinct = if count.is_multiple_of(2) {
        count / 2
    } else {
        count
    };
    let mut orders: Vec<_> = directions[..distinct]
        .par_iter()
        .with_max_len(1)
        .map(|direction| order(frame, direction, ties))
        .collect();
    for opposite in 0..count - distinct {
        orders.push(orders[opposite].iter().rev().copied().collect());
    }
    orders
}

/// Each point's rank along each of some directions, which go evenly round the circle.
pub fn ranks_along(frame: &Frame, directions: &[Direction], ties: Ties) -> Vec<Vec<u32>> {
    let orders = orders(frame, directions, ties);
    orders
        .into_par_iter()
        .with_max_len(1)
        .map(|order| invert(&order))
        .collect()
}
