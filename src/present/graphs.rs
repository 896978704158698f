//! Figures of a graph: with a path, around a vertex, after a row of a recipe, and on the spiral.

use super::strokes::{BOLD, at, region, shade};
use crate::exact::Enclose;
use crate::format::figure::{At, BLUE, Figure, GREEN, GREY, INK, ORANGE, Panel, Pen};
use crate::geometry::fan::Fan;
use crate::geometry::float::V;
use crate::geometry::{Cones, PointSet, length};
use crate::graph::{Graph, stretch};
use crate::kernel::Ties;
use crate::paper::spiral;
use crate::recipe::{Replay, Row};

/// With more points than this, dots and lines are finer and few points are named.
const CROWD: usize = 40;
/// An inset looks at the shortest run of this many vertices along the path.
const FINEST_RUN: usize = 6;
/// A figure of cones reaches this many times as far as the furthest neighbour.
const CONE_REACH: f64 = 1.45;
/// The spiral's cycles differ by a thousandth of the whole, so they show only at this zoom.
const SPIRAL_ZOOM: f64 = 700.0;

/// With more cones than this, their names would collide.
const MOST_NAMED_CONES: usize = 24;

/// What a figure of a graph picks out.
pub enum Shown {
    /// A shortest path, which may be empty.
    Path(Vec<usize>),
    /// Two vertices that no path joins.
    Apart([usize; 2]),
}

fn dot_radius(points: usize) -> f64 {
    let radius = (40.0 / (points as f64).sqrt()).clamp(0.4, 2.0);
    if points > CROWD {
        (radius * 6.0).round() / 10.0
    } else {
        radius
    }
}

/// The graph, a path on top of it, and the names that `name` gives.
fn plot(
    panel: &mut Panel,
    graph: &Graph,
    places: &[At],
    path: &[usize],
    name: impl Fn(usize) -> Option<String>,
) {
    let pen = Pen::solid(GREY, if places.len() > CROWD { 0.3 } else { 0.5 });
    for (p, q) in graph.pairs(false) {
        panel.line(&[places[p as usize], places[q as usize]], pen);
    }
    panel.line(&path.iter().map(|&v| places[v]).collect::<Vec<_>>(), BOLD);

    for (v, &place) in places.iter().enumerate() {
        panel.dot(place, dot_radius(places.len()), INK);
        if let Some(name) = name(v) {
            panel.label(place, &name, INK);
        }
    }
    for &end in path.first().into_iter().chain(path.last()) {
        panel.dot(places[end], 2.6, ORANGE);
    }
}

/// Positions relative to one vertex, which stay accurate near it at any zoom.
fn seen_from(graph: &Graph, origin: usize) -> Vec<At> {
    (0..graph.points.len())
        .map(|v| graph.points.frame.offset(origin, v))
        .collect()
}

/// The whole graph, then an inset for each zoom around the vertex `focus`.
fn with_insets(
    graph: &Graph,
    path: &[usize],
    focus: usize,
    zooms: &[f64],
    name: impl Fn(usize) -> Option<String>,
) -> Vec<Panel> {
    let places = seen_from(graph, focus);
    let mut panels = vec![Panel::around(places.iter().copied())];
    plot(&mut panels[0], graph, &places, path, &name);

    let mut reached = 1.0;
    for (parent, &zoom) in zooms.iter().enumerate() {
        let mut inset = panels[parent].inset(places[focus], zoom / reached, zoom);
        plot(&mut inset, graph, &places, path, &name);
        panels.push(inset);
        reached = zoom;
    }
    panels
}

/// The vertex in the middle of the place where the path is finest.
fn finest_vertex(graph: &Graph, path: &[usize]) -> Option<usize> {
    let frame = &graph.points.frame;
    let (_, run) = (path.windows(path.len().clamp(1, FINEST_RUN)))
        .map(|run| {
            (
                run.windows(2)
                    .map(|leg| length(frame.offset(leg[0], leg[1])))
                    .sum::<f64>(),
                run,
            )
        })
        .min_by(|(a, _), (b, _)| a.total_cmp(b))?;
    Some(run[run.len() / 2])
}

/// A point set with a path, and an inset for each zoom.
pub fn with_path(graph: &Graph, shown: &Shown, zooms: &[f64]) -> Figure {
    let (path, ends) = match shown {
        Shown::Path(path) => (
            &path[..],
            path.first().zip(path.last()).map(|(&u, &w)| [u, w]),
        ),
        Shown::Apart(pair) => (&[][..], Some(*pair)),
    };
    let focus = finest_vertex(graph, path).unwrap_or(0);
    let panels = with_insets(graph, path, focus, zooms, |v| {
        let is_end = ends.is_some_and(|ends| ends.contains(&v));
        (graph.points.len() <= CROWD || is_end).then(|| graph.points.label(v))
    });

    let mut caption = format!(
        "The {}-graph of {} points.",
        graph.cones,
        graph.points.len()
    );
    if let Some(ends) = ends.filter(|[u, w]| u != w) {
        let [u, w] = ends.map(|v| graph.points.label(v));
        caption += &match shown {
            Shown::Path(path) => {
                let ratio = stretch(graph.points.exact(), path).decimal(6);
                format!(" The shortest path from {u} to {w} is {ratio} times their distance.")
            }
            Shown::Apart(_) => format!(" No path joins {u} and {w}."),
        };
    }
    Figure::new(panels, &[caption])
}

/// A vertex's cones, each with its empty region and its edge.
pub fn cones(graph: &Graph, apex: usize) -> Figure {
    let fan = Fan::new(&graph.cones);
    let places = seen_from(graph, apex);
    let mut neighbours = Vec::new();
    let mut regions = Vec::new();
    let mut furthest = None;
    for cone in graph.cones.all() {
        if let Some(v) = graph.nearest(apex, cone) {
            let nearness = fan.nearness(cone, places[v].into());
            neighbours.push(v);
            regions.push(fan.region(V::default(), cone, nearness));
            furthest = Some(nearness.max(furthest.unwrap_or(0.0)));
        }
    }

    let corners = regions.iter().flatten().map(|corner| corner.length());
    let reach = corners.fold(furthest.unwrap_or(1.0) * CONE_REACH, f64::max);
    let mut panel = Panel::around([[-reach; 2], [reach; 2]]);
    for region in regions {
        shade(
            &mut panel,
            &Vec::from_iter(region.into_iter().map(at)),
            BLUE,
        );
    }
    for cone in graph.cones.all() {
        panel.line(
            &[places[apex], at(fan.boundary(cone) * reach)],
            Pen::dashed(BLUE, 0.6),
        );
    }

    plot(&mut panel, graph, &places, &[], |v| {
        (places.len() <= CROWD || v == apex || neighbours.contains(&v))
            .then(|| graph.points.label(v))
    });
    for &v in &neighbours {
        panel.line(&[places[apex], places[v]], BOLD);
    }
    for cone in graph
        .cones
        .all()
        .step_by(graph.cones.count().div_ceil(MOST_NAMED_CONES))
    {
        panel.label(
            at(fan.bisectors[cone.0] * (0.92 * reach)),
            &cone.to_string(),
            BLUE,
        );
    }

    let region = if graph.cones.is_yao() {
        "sector"
    } else {
        "triangle"
    };
    let caption = format!(
        "The cones of vertex {}. Each shaded {region} is empty.",
        graph.points.label(apex)
    );
    Figure::new(vec![panel], &[caption])
}

/// One row of a recipe: the triangles that placed its vertices, the edge that went, and the shortest
/// path.
pub fn row(replay: &Replay, row: &Row) -> Figure {
    let points = replay.at(&replay.eps, row.count);
    let places: Vec<_> = points.iter().map(V::from).collect();
    let cones = Cones::of(replay.graph);
    let fan = Fan::new(&cones);
    let triangles: Vec<_> = row
        .triangles
        .iter()
        .map(|&[apex, far]| region(&fan, places[apex], places[far]))
        .collect();

    let mut panel = Panel::around(
        places
            .iter()
            .copied()
            .map(at)
            .chain(triangles.iter().flatten().copied()),
    );
    for (corners, &colour) in triangles.iter().zip([BLUE, GREEN].iter().cycle()) {
        shade(&mut panel, corners, colour);
    }
    for edge in &row.removed {
        panel.line(&edge.map(|v| at(places[v])), Pen::dashed(INK, 0.9));
    }

    // A recipe that the kernel refuses may repeat a point, which the graph then merges.
    let graph = Graph::with_cones(PointSet::at(points), cones, Ties::Paper);
    let kept: Vec<_> = graph.points.ids.iter().map(|&id| id as usize - 1).collect();
    let kept_places: Vec<_> = kept.iter().map(|&v| at(places[v])).collect();
    let path: Vec<_> = row
        .path
        .iter()
        .filter_map(|&v| graph.points.index(v as u64 + 1))
        .collect();
    plot(&mut panel, &graph, &kept_places, &path, |v| {
        Some(replay.names[kept[v]].to_string())
    });

    let mut caption = format!("Row {}.", row.name);
    for edge in &row.removed {
        caption += &format!(" The dashed edge {} is removed.", replay.spell(edge));
    }
    if !row.path.is_empty() {
        caption += &format!(" Shortest path: {}.", replay.spell(&row.path));
    }
    Figure::new(vec![panel], &[caption])
}

/// θ-routing on the spiral.
pub fn routing(cycles: u64) -> Figure {
    let graph = Graph::of(spiral::points(cycles), Ties::Paper);
    let count = graph.points.len();
    let destination = count - 1;
    let route = graph
        .theta_route(0, destination)
        .unwrap_or_else(|stray| stray.route().to_vec());

    // The inset looks at the start of the second cycle, after two points for each cone.
    let focus = if cycles > 1 {
        2 * graph.cones.count()
    } else {
        0
    };
    let panels = with_insets(&graph, &route, focus, &[SPIRAL_ZOOM], |v| match v {
        0 => Some("u".into()),
        _ => (v == destination).then(|| "w".into()),
    });

    let ratio = stretch(graph.points.exact(), &route).decimal(3);
    let caption = format!(
        "θ-routing from u to w on {count} points goes round {cycles} times, for {ratio} times their distance."
    );
    Figure::new(panels, &[caption])
}
