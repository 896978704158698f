//! Chooses what each inset magnifies.

use super::strokes::seen_from;
use crate::format::figure::{BLUE, Panel, Text};
use crate::geometry::float::V;
use crate::geometry::{Vertex, length};
use crate::graph::Graph;
use rustc_hash::FxHashSet;

/// The eye tells about this many dots apart along the side of an inset.
const CELLS: f64 = 40.0;
/// The part of an inset's side that its vertices may span, which leaves room for their labels.
const FILLED: f64 = 0.8;
/// A vertex of the path counts for this many others.
const PATH_WEIGHT: usize = 4;
/// The most offsets that are computed to choose one inset.
const EFFORT: usize = 20_000_000;
const MOST_CANDIDATES: usize = 400;

/// A square of the plane, in the frame's units.
#[derive(Clone, Copy)]
struct Window {
    focus: Vertex,
    /// From that vertex.
    centre: V,
    side: f64,
}

impl Window {
    fn holds(&self, graph: &Graph, v: Vertex) -> bool {
        let offset = graph.points.frame.offset(self.focus, v);
        (0..2).all(|k| (offset[k] - self.centre[k]).abs() < self.side / 2.0)
    }
}

/// The vertices of the path, and then the others by the length of their shortest edge.
fn candidates(graph: &Graph, path: &[Vertex]) -> Vec<Vertex> {
    let mut edges: Vec<_> = (graph.pairs(false).into_iter())
        .map(|(p, q)| (length(graph.points.frame.offset(p, q)), p))
        .collect();
    edges.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    path.iter()
        .copied()
        .chain(edges.into_iter().map(|(_, p)| p))
        .collect()
}

/// The window of this side around a vertex, how many dots it tells apart, and a score for them.
fn rate(
    graph: &Graph,
    path: &FxHashSet<Vertex>,
    focus: Vertex,
    side: f64,
) -> (Window, usize, usize) {
    let mut cells = FxHashSet::default();
    let mut cells_on_path = FxHashSet::default();
    let mut lo = V::default();
    let mut hi = V::default();
    for (v, place) in graph.points.vertices().zip(seen_from(graph, focus)) {
        if place
            .coordinates()
            .iter()
            .all(|x| x.abs() <= FILLED * side / 2.0)
        {
            let cell = place
                .coordinates()
                .map(|x| (x / side * CELLS).round() as i32);
            cells.insert(cell);
            cells_on_path.extend(path.contains(&v).then_some(cell));
            lo = V::each(|k| lo[k].min(place[k]));
            hi = V::each(|k| hi[k].max(place[k]));
        }
    }

    let window = Window {
        focus,
        centre: V::each(|k| (lo[k] + hi[k]) / 2.0),
        side,
    };
    let score = (cells.len() - 1) + PATH_WEIGHT * cells_on_path.len().saturating_sub(1);
    (window, cells.len(), score)
}

/// Among equals the earliest wins. Nothing if each would show a lone dot.
fn best_window(graph: &Graph, path: &[Vertex], around: &[Vertex], side: f64) -> Option<Window> {
    let path = path.iter().copied().collect();
    let tried = (EFFORT / graph.points.len()).clamp(2, MOST_CANDIDATES);
    let rated = around
        .iter()
        .take(tried)
        .rev()
        .map(|&focus| rate(graph, &path, focus, side));
    let best = rated
        .filter(|&(_, dots, _)| dots > 1)
        .max_by_key(|&(.., score)| score);
    best.map(|(window, ..)| window)
}

/// An inset for each zoom, inside the one before it where that shows anything. A zoom at which no
/// two vertices fit is halved until they do.
pub fn insets(
    main: &mut Panel,
    graph: &Graph,
    path: &[Vertex],
    zooms: &[f64],
    plot: impl Fn(&mut Panel, &[V]),
) -> (Vec<Panel>, Vec<String>) {
    let mut panels: Vec<(Window, Panel)> = Vec::new();
    let mut warnings = Vec::new();
    let anywhere = if zooms.is_empty() {
        Vec::new()
    } else {
        candidates(graph, path)
    };

    for &asked in zooms {
        let parent = panels.last().map(|(window, _)| *window);
        let mut nested = anywhere.clone();
        nested.retain(|&v| parent.is_some_and(|parent| parent.holds(graph, v)));

        let lower = std::iter::successors(Some(asked), |zoom| Some((zoom / 2.0).floor()));
        let found = lower.take_while(|&zoom| zoom >= 2.0).find_map(|zoom| {
            let side = main.inset_side(zoom);
            let window = best_window(graph, path, &nested, side)
                .or_else(|| best_window(graph, path, &anywhere, side));
            Some((zoom, window?))
        });
        let lone = format!("an inset at ×{asked} would show one lone vertex, so");
        let Some((zoom, window)) = found else {
            warnings.push(format!("{lone} it is left out"));
            continue;
        };
        if zoom < asked {
            warnings.push(format!("{lone} it is drawn at ×{zoom}"));
        }

        let (origin, outer) = match panels.last_mut() {
            Some((parent, panel))
                if parent.side > window.side && parent.holds(graph, window.focus) =>
            {
                (parent.focus, panel)
            }
            _ => (Vertex::FIRST, &mut *main),
        };
        let offset = graph.points.frame.offset(origin, window.focus);
        outer.mark_inset(V::each(|k| offset[k] + window.centre[k]), window.side);

        let mut panel = Panel::inset(window.centre, window.side);
        plot(&mut panel, &seen_from(graph, window.focus));
        panel.title(Text::math(&format!("×{zoom}")), BLUE);
        panels.push((window, panel));
    }
    (
        panels.into_iter().map(|(_, panel)| panel).collect(),
        warnings,
    )
}
