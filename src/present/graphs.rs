//! Figures of a graph: with a path, around a vertex, and after a row of a recipe.

use super::insets::insets;
use super::strokes::{BOLD, graph_name, region_word, seen_from, shade};
use crate::exact::{Enclose, Rational};
use crate::format::figure::{BLUE, Figure, GREEN, GREY, INK, ORANGE, Panel, Pen, Text, Vertices};
use crate::geometry::fan::Fan;
use crate::geometry::float::V;
use crate::geometry::{Cones, PointSet, Vertex};
use crate::graph::{Detour, Graph, Impasse, stretch};
use crate::kernel::Ties;
use crate::kernel::lower::Extent;
use crate::recipe::{Replay, Row};

/// With more points than this, dots and lines are finer and few points are named.
const CROWD: usize = 40;
/// A figure of cones reaches this many times as far as the furthest neighbour.
const CONE_REACH: f64 = 1.45;
/// The record set of θ5 has structure at two finer scales.
pub const RECORD_ZOOMS: [f64; 2] = [4.0, 24.0];
const INSETS_IN_A_COLUMN: usize = 2;
const END_RADIUS: f64 = 2.6;
/// With more cones than this, their names would collide.
const MOST_NAMED_CONES: usize = 24;

/// What a figure of a graph picks out.
pub enum Shown {
    /// A shortest path, which may be empty.
    Path(Vec<Vertex>),
    /// Two vertices that no path joins.
    Apart([Vertex; 2]),
}

impl Shown {
    /// The path of the worst pair, or else a pair that no path joins.
    pub fn worst(found: Result<Vec<Detour>, Impasse>) -> Self {
        match found {
            Ok(detours) => Self::Path(
                detours
                    .into_iter()
                    .next()
                    .map(|worst| worst.path)
                    .unwrap_or_default(),
            ),
            Err(impasse) => Self::Apart(impasse.pair),
        }
    }
}

/// Lets the dots stand for the vertices. The panel draws their coordinates multiplied by `scale`.
pub(super) fn stand_for(panel: &mut Panel, graph: &Graph, scale: Rational) {
    panel.stands_for(Vertices {
        points: graph.points.clone(),
        cones: graph.cones.clone(),
        scale,
    });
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
pub(super) fn plot(
    panel: &mut Panel,
    graph: &Graph,
    places: &[V],
    path: &[Vertex],
    name: impl Fn(Vertex) -> Option<String>,
) {
    let pen = Pen::solid(GREY, if places.len() > CROWD { 0.3 } else { 0.5 });
    for (p, q) in graph.pairs(false) {
        panel.line(&[places[p], places[q]], pen);
    }
    panel.line(&path.iter().map(|&v| places[v]).collect::<Vec<_>>(), BOLD);

    for (v, &place) in graph.points.vertices().zip(places) {
        match path.first() == Some(&v) || path.last() == Some(&v) {
            true => panel.vertex(v, place, END_RADIUS, ORANGE),
            false => panel.vertex(v, place, dot_radius(places.len()), INK),
        }
        if let Some(name) = name(v) {
            panel.label(place, Text::name(&name), INK);
        }
    }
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
    let name = |v| {
        let is_end = ends.is_some_and(|ends| ends.contains(&v));
        (graph.points.len() <= CROWD || is_end).then(|| graph.points.label(v))
    };
    let draw = |panel: &mut Panel, places: &[V]| plot(panel, graph, places, path, name);

    let places = seen_from(graph, Vertex::FIRST);
    let mut main = Panel::around(places.iter().copied());
    stand_for(&mut main, graph, graph.points.frame.factor());
    draw(&mut main, &places);
    let (mut panels, warnings) = insets(&mut main, graph, path, zooms, draw);
    let mut columns = vec![vec![main]];
    while !panels.is_empty() {
        columns.push(
            panels
                .drain(..panels.len().min(INSETS_IN_A_COLUMN))
                .collect(),
        );
    }

    let mut caption = Text::prose("The ") + graph_name(&graph.cones);
    caption = caption + Text::prose(&format!("-graph of {} points.", graph.points.len()));
    if let Some(ends) = ends.filter(|[u, w]| u != w) {
        let [u, w] = ends.map(|v| Text::name(&graph.points.label(v)));
        let prose = Text::prose;
        caption = caption
            + match shown {
                Shown::Path(path) => {
                    let ratio = stretch(graph.points.exact(), path).decimal(6);
                    let rest = format!(" is {ratio} times their distance.");
                    prose(" The shortest path from ") + u + prose(" to ") + w + prose(&rest)
                }
                Shown::Apart(_) => prose(" No path joins ") + u + prose(" and ") + w + prose("."),
            };
    }
    Figure {
        warnings,
        ..Figure::in_columns(columns, caption)
    }
}

/// A vertex's cones, each with its empty region and its edge.
pub fn cones(graph: &Graph, apex: Vertex) -> Figure {
    let fan = Fan::new(&graph.cones);
    let places = seen_from(graph, apex);
    let mut neighbours = Vec::new();
    let mut regions = Vec::new();
    let mut furthest = None;
    for cone in graph.cones.all() {
        if let Some(v) = graph.nearest(apex, cone) {
            let nearness = fan.nearness(cone, places[v]);
            neighbours.push(v);
            regions.push(fan.region(V::default(), cone, nearness));
            furthest = Some(nearness.max(furthest.unwrap_or(0.0)));
        }
    }

    let corners = regions.iter().flatten().map(|corner| corner.length());
    let reach = corners.fold(furthest.unwrap_or(1.0) * CONE_REACH, f64::max);
    let mut panel = Panel::around([V::both(-reach), V::both(reach)]);
    stand_for(&mut panel, graph, graph.points.frame.factor());
    for region in regions {
        shade(&mut panel, &region, BLUE);
    }
    for cone in graph.cones.all() {
        panel.line(
            &[places[apex], fan.boundary(cone) * reach],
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
        panel.label_inside(
            fan.bisectors[cone.0] * (0.92 * reach),
            Text::name(&cone.to_string()),
            BLUE,
        );
    }

    let key = format!(". Each shaded {} is empty.", region_word(&graph.cones));
    let caption = Text::prose("The cones of vertex ")
        + Text::name(&graph.points.label(apex))
        + Text::prose(&key);
    Figure::new(vec![panel], caption)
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
        .map(|&[apex, far]| fan.region_through(places[apex], places[far]))
        .collect();

    let mut panel = Panel::around(
        places
            .iter()
            .copied()
            .chain(triangles.iter().flatten().copied()),
    );
    for (corners, &colour) in triangles.iter().zip([BLUE, GREEN].iter().cycle()) {
        shade(&mut panel, corners, colour);
    }
    for edge in &row.removed {
        panel.line(&edge.map(|v| places[v]), Pen::dashed(INK, 0.9));
    }

    // A recipe that the kernel refuses may repeat a point, which the graph then merges.
    let graph = Graph::on(PointSet::at(points), cones, Ties::Paper);
    let kept: Vec<_> = graph.points.ids.iter().map(|&id| id as usize - 1).collect();
    let kept_places: Vec<_> = kept.iter().map(|&v| places[v]).collect();
    let path: Vec<_> = row
        .path
        .iter()
        .filter_map(|&v| graph.points.index(v as u64 + 1))
        .collect();
    stand_for(&mut panel, &graph, 1.into());
    plot(&mut panel, &graph, &kept_places, &path, |v| {
        Some(replay.names[kept[v]].to_string())
    });

    let spell = |vertices: &[usize]| {
        let names = vertices
            .iter()
            .map(|&v| Text::name(replay.names[v].as_str()));
        Text::joined(names, &Text::prose(", "))
    };
    let mut caption = Text::prose(&format!("Row {}.", row.name));
    for edge in &row.removed {
        caption =
            caption + Text::prose(" The dashed edge ") + spell(edge) + Text::prose(" is removed.");
    }
    if !row.path.is_empty() {
        let kind = match row.extent {
            Extent::Throughout => " The shortest path is ",
            Extent::InTheLimit => " In the limit, a shortest path is ",
        };
        caption = caption + Text::prose(kind) + spell(&row.path) + Text::prose(".");
    }
    Figure::new(vec![panel], caption)
}
