//! Chooses what each inset magnifies.

use super::strokes::{corners_around, longer_side, seen_from};
use crate::compute::geometry::float::V;
use crate::compute::geometry::{Vertex, length};
use crate::compute::graph::Graph;
use crate::show::figure::{BLUE, Panel, Text};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The eye tells about this many dots apart along the side of an inset.
const CELLS: f64 = 40.0;
/// The part of an inset's side that its vertices may span, which leaves room for their labels.
const FILLED: f64 = 0.8;
/// A vertex of the path counts for this many others.
const PATH_WEIGHT: usize = 4;
/// The most offsets that are computed to choose one inset.
const EFFORT: usize = 20_000_000;
const MOST_CANDIDATES: usize = 400;
/// An edge of the path that takes fewer points of the page than this is not seen as one.
const SHORTEST_EDGE: f64 = 20.0;
/// An inset for such edges is this many times as wide as they reach together.
const AROUND_A_KNOT: f64 = 1.6;
/// It magnifies at least this much more than the panel around it.
const LEAST_STEP: f64 = 3.0;
const MOST_KNOTS: usize = 3;

/// What a figure magnifies.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub graph: &'a Graph,
    pub path: &'a [Vertex],
    /// If there is none, the path's short edges decide.
    pub zooms: &'a [f64],
}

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

/// A window for each zoom, inside the one before it where that shows anything. A zoom at which no
/// two vertices fit is halved until they do.
fn at_zooms(
    main: &Panel,
    Wanted { graph, path, zooms }: Wanted,
    warnings: &mut Vec<String>,
) -> Vec<Window> {
    let mut windows: Vec<Window> = Vec::new();
    let anywhere = candidates(graph, path);
    for &asked in zooms {
        let mut nested = anywhere.clone();
        nested.retain(|&v| windows.last().is_some_and(|parent| parent.holds(graph, v)));

        let lower = std::iter::successors(Some(asked), |zoom| Some((zoom / 2.0).floor()));
        let found = lower.take_while(|&zoom| zoom >= 2.0).find_map(|zoom| {
            let side = main.inset_side(zoom);
            let window = best_window(graph, path, &nested, side)
                .or_else(|| best_window(graph, path, &anywhere, side));
            Some((zoom, window?))
        });
        let lone = format!("an inset at ×{asked} would show one lone vertex, so");
        match found {
            None => warnings.push(format!("{lone} it is left out")),
            Some((zoom, _)) if zoom < asked => {
                warnings.push(format!("{lone} it is drawn at ×{zoom}"))
            }
            Some(_) => {}
        }
        windows.extend(found.map(|(_, window)| window));
    }
    windows
}

/// Rounds down to one digit and a power of ten.
fn round_zoom(zoom: f64) -> f64 {
    let unit = 10f64.powf(zoom.log10().floor());
    (zoom / unit).floor() * unit
}

/// A window for each run of the path's edges that are too short to see, and then for the runs in those.
fn around_knots(main: &Panel, Wanted { graph, path, .. }: Wanted) -> Vec<Window> {
    let offset = |p, q| graph.points.frame.offset(p, q);
    let mut windows = Vec::new();
    let mut open = VecDeque::from([(path, 1.0, SHORTEST_EDGE)]);
    while let Some((part, outer, shortest)) = open.pop_front() {
        let is_short =
            |&p: &Vertex, &q: &Vertex| length(offset(p, q)) * main.scale() * outer < shortest;
        for run in part.chunk_by(is_short).filter(|run| run.len() > 1) {
            let [lo, hi] = corners_around(run.iter().map(|&v| offset(run[0], v)));
            let zoom = round_zoom(main.inset_zoom(AROUND_A_KNOT * longer_side([lo, hi])));
            if zoom < LEAST_STEP * outer {
                open.push_back((run, outer, shortest / 2.0));
            } else if zoom.is_finite() && windows.len() < MOST_KNOTS {
                windows.push(Window {
                    focus: run[0],
                    centre: (lo + hi) * 0.5,
                    side: main.inset_side(zoom),
                });
                open.push_back((run, zoom, SHORTEST_EDGE));
            }
        }
    }
    windows
}

fn zoom_title(zoom: f64) -> Text {
    // Dividing and multiplying back may have left it a little off.
    let zoom = zoom.round();
    match zoom < 1e6 {
        true => Text::math(&format!("×{zoom}")),
        false => Text::prose(&format!("×{zoom:.0e}")),
    }
}

/// Plots `main`, in offsets from `origin`, and gives its insets and warnings. Each inset is marked in the
/// smallest panel that holds it. `plot` is told which vertices a closer view shows, and need not name those.
pub fn insets(
    main: &mut Panel,
    origin: Vertex,
    wanted: Wanted,
    plot: impl Fn(&mut Panel, &[V], &dyn Fn(Vertex) -> bool),
) -> (Vec<Panel>, Vec<String>) {
    let graph = wanted.graph;
    let mut warnings = Vec::new();
    let windows = match wanted.zooms {
        [] => around_knots(main, wanted),
        _ => at_zooms(main, wanted, &mut warnings),
    };

    let is_magnified =
        |v, side: f64| (windows.iter()).any(|window| window.side < side && window.holds(graph, v));
    plot(main, &seen_from(graph, origin), &|v| {
        is_magnified(v, f64::INFINITY)
    });
    let mut panels: Vec<Panel> = Vec::new();
    for (place, window) in windows.iter().enumerate() {
        let mut panel = Panel::inset(window.centre, window.side);
        plot(&mut panel, &seen_from(graph, window.focus), &|v| {
            is_magnified(v, window.side)
        });
        panel.title(zoom_title(main.inset_zoom(window.side)), BLUE);

        let holds =
            |parent: &Window| parent.side > window.side && parent.holds(graph, window.focus);
        let (origin, outer) = match windows[..place].iter().rposition(holds) {
            Some(parent) => (windows[parent].focus, &mut panels[parent]),
            None => (origin, &mut *main),
        };
        outer.mark(&panel, graph.points.frame.offset(origin, window.focus));
        panels.push(panel);
    }
    (panels, warnings)
}
