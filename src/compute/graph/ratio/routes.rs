//! The pairs whose route may be among the worst. The routes to one target form a tree, so each
//! target takes linear time.

use super::threshold::{Candidates, Threshold};
use super::{Impasse, Progress};
use crate::compute::geometry::Vertex;
use crate::compute::graph::Graph;
use crate::compute::graph::measure::Bracket;
use rayon::prelude::*;
use std::sync::Mutex;

#[derive(Clone, Copy)]
enum Route {
    Unknown,
    /// The route that is being followed has passed here.
    Open,
    Arrives(Bracket),
}

/// The length of the route from each vertex, or else the first vertex whose route never arrives.
fn lengths(graph: &Graph, target: Vertex) -> Result<Vec<Route>, Vertex> {
    let mut routes = vec![Route::Unknown; graph.points.len()];
    routes[target] = Route::Arrives(Bracket::default());
    let mut trail = Vec::new();
    for source in graph.points.vertices() {
        let mut at = source;
        let mut length = loop {
            match routes[at] {
                Route::Arrives(length) => break length,
                Route::Open => return Err(source),
                Route::Unknown => routes[at] = Route::Open,
            }
            trail.push(at);
            at = graph.next_on_route(at, target).ok_or(source)?;
        };

        while let Some(before) = trail.pop() {
            length = length.plus(Bracket::of(graph.points.frame.offset(before, at)));
            routes[before] = Route::Arrives(length);
            at = before;
        }
    }
    Ok(routes)
}

fn towards(graph: &Graph, target: Vertex, threshold: &Threshold) -> Result<Candidates, Impasse> {
    let routes = lengths(graph, target).map_err(|source| Impasse {
        pair: [source, target],
        stray: graph.theta_route(source, target).err(),
    })?;

    let mut found = Candidates::default();
    for (source, route) in graph
        .points
        .vertices()
        .zip(routes)
        .filter(|&(source, _)| source != target)
    {
        if let Route::Arrives(length) = route {
            let straight = Bracket::of(graph.points.frame.offset(source, target));
            threshold.raise([source, target], (length.lo / straight.hi).next_down());
            found.offer(
                [source, target],
                (length.hi / straight.lo).next_up(),
                threshold,
            );
        }
    }
    Ok(found)
}

/// Of several routes that never arrive, it reports the one with the first target and source.
pub fn candidates(
    graph: &Graph,
    top: usize,
    progress: Progress,
) -> Result<Vec<[Vertex; 2]>, Impasse> {
    let threshold = Threshold::new(top);
    let found = Mutex::new(Vec::new());
    let impasse = Vertex::par_all(graph.points.len()).find_map_first(|target| {
        progress(1);
        towards(graph, target, &threshold)
            .map(|more| found.lock().expect("no panic").push(more))
            .err()
    });

    let found = found.into_inner().expect("no panic");
    impasse.map_or_else(
        || {
            Ok(found
                .iter()
                .flat_map(|found| found.standing(&threshold))
                .collect())
        },
        Err,
    )
}
