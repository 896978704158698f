//! What each kind of figure shows.

use crate::exact::Enclose;
use crate::format::figure::{At, BLUE, Colour, Figure, GREEN, GREY, INK, ORANGE, Panel, Pen};
use crate::geometry::float::V;
use crate::graph::{Graph, stretch};
use crate::kernel::cones::{Ties, cartesian};
use crate::kernel::{Leg, U, W};
use crate::paper::cases::Case;
use crate::paper::spiral;
use crate::proof::configuration::pairs;
use crate::proof::measure::outline;
use crate::proof::syntax::path_text;
use crate::recipe::{Replay, Row};

const BOLD: Pen = Pen::solid(ORANGE, 1.8);
/// With more points than this, only the ends of the path are named.
const NAMED: usize = 40;

fn at(v: V) -> At {
    [v.0, v.1]
}

fn triangle(apex: At, through: At) -> [At; 3] {
    let (cone, height) = V(through[0] - apex[0], through[1] - apex[1]).cone();
    V(apex[0], apex[1]).triangle(cone, height).map(at)
}

fn shade(panel: &mut Panel, corners: &[At], colour: Colour) {
    panel.area(corners, colour);
    panel.outline(corners, Pen::solid(colour, 0.5));
}

/// The graph, a path on top of it, and the names that `name` gives.
fn plot(
    panel: &mut Panel,
    graph: &Graph,
    places: &[At],
    path: &[usize],
    name: impl Fn(usize) -> Option<String>,
) {
    let radius = (40.0 / (places.len() as f64).sqrt()).clamp(0.4, 2.0);
    let radius = if places.len() > NAMED {
        (radius * 6.0).round() / 10.0
    } else {
        radius
    };
    graph.pairs(false).into_iter().for_each(|(p, q)| {
        panel.line(
            &[places[p as usize], places[q as usize]],
            Pen::solid(GREY, if places.len() > NAMED { 0.3 } else { 0.5 }),
        )
    });
    panel.line(&path.iter().map(|&v| places[v]).collect::<Vec<_>>(), BOLD);
    for (v, &place) in places.iter().enumerate() {
        panel.dot(place, radius, INK);
        name(v)
            .into_iter()
            .for_each(|name| panel.label(place, &name, INK));
    }
    path.first()
        .into_iter()
        .chain(path.last())
        .for_each(|&end| panel.dot(places[end], 2.6, ORANGE));
}

/// The whole graph, then an inset for each zoom around the vertex `focus`.
fn with_insets(
    graph: &Graph,
    path: &[usize],
    focus: usize,
    zooms: &[f64],
    name: impl Fn(usize) -> Option<String>,
) -> Vec<Panel> {
    // Positions relative to the focus stay accurate at any zoom.
    let places: Vec<_> = (0..graph.points.len())
        .map(|v| graph.points.frame.offset(focus, v))
        .collect();
    let mut panels = vec![Panel::around(places.iter().copied())];
    plot(&mut panels[0], graph, &places, path, &name);
    let mut reached = 1.0;
    for &zoom in zooms {
        let parent = panels.len() - 1;
        let mut inset = panels[parent].inset([0.0, 0.0], zoom / reached, zoom);
        plot(&mut inset, graph, &places, path, &name);
        panels.push(inset);
        reached = zoom;
    }
    panels
}

/// A point set with a path. Insets look at the place where the path is finest.
pub fn graph(graph: &Graph, path: &[usize], zooms: &[f64]) -> Figure {
    let (ids, frame) = (&graph.points.ids, &graph.points.frame);
    let span = |run: &&[usize]| {
        run.windows(2)
            .map(|leg| crate::geometry::length(frame.offset(leg[0], leg[1])))
            .sum::<f64>()
    };
    let finest = path
        .windows(path.len().clamp(1, 6))
        .min_by(|a, b| span(a).total_cmp(&span(b)));
    let is_named = |v: usize| ids.len() <= NAMED || [path.first(), path.last()].contains(&Some(&v));
    let panels = with_insets(
        graph,
        path,
        finest.map_or(0, |run| run[run.len() / 2]),
        zooms,
        |v| is_named(v).then(|| ids[v].to_string()),
    );
    let mut caption = format!("The θ5-graph of {} points.", ids.len());
    if let [first, .., last] = *path {
        caption += &format!(
            " The shortest path from {} to {} is {} times their distance.",
            ids[first],
            ids[last],
            stretch(&frame.exact, path).decimal(6)
        );
    }
    Figure::new(panels, &[caption])
}

/// A vertex's five cones, each with its empty triangle and its edge.
pub fn cones(graph: &Graph, apex: usize) -> Figure {
    let places: Vec<_> = (0..graph.points.len())
        .map(|v| graph.points.frame.offset(apex, v))
        .collect();
    let chosen: Vec<_> = (0..5)
        .filter_map(|cone| Some((cone, graph.nearest(apex, crate::kernel::Cone::ALL[cone])?)))
        .collect();
    let height = |&(cone, v): &(usize, usize)| {
        V::heading(72.0 * cone as f64).dot(V(places[v][0], places[v][1]))
    };
    let reach = chosen.iter().map(height).reduce(f64::max).unwrap_or(1.0) * 1.45;
    let mut panel = Panel::around([[-reach; 2], [reach; 2]]);
    chosen.iter().for_each(|pair| {
        shade(
            &mut panel,
            &V::default().triangle(pair.0, height(pair)).map(at),
            BLUE,
        )
    });
    let is_named =
        |v: usize| places.len() <= NAMED || v == apex || chosen.iter().any(|pair| pair.1 == v);
    for cone in 0..5 {
        panel.line(
            &[
                [0.0; 2],
                at(V::heading(72.0 * f64::from(cone) + 36.0) * reach),
            ],
            Pen::dashed(BLUE, 0.6),
        );
    }
    plot(&mut panel, graph, &places, &[], |v| {
        is_named(v).then(|| graph.points.ids[v].to_string())
    });
    chosen
        .iter()
        .for_each(|&(_, v)| panel.line(&[[0.0; 2], places[v]], BOLD));
    (0..5).for_each(|cone| {
        panel.label(
            at(V::heading(72.0 * f64::from(cone)) * (0.92 * reach)),
            &format!("C{cone}"),
            BLUE,
        )
    });
    Figure::new(
        vec![panel],
        &[format!(
            "The cones of vertex {}. Each shaded triangle is empty.",
            graph.points.ids[apex]
        )],
    )
}

/// One row of a recipe: the triangles that placed its vertices, the edge that went, and the shortest path.
pub fn row(replay: &Replay, row: &Row) -> Figure {
    let points = replay.at(&replay.eps, row.count);
    let places: Vec<_> = points.iter().map(|p| at(V::from(p))).collect();
    let triangles: Vec<_> = row
        .triangles
        .iter()
        .map(|&[p, q]| triangle(places[p], places[q]))
        .collect();
    let mut panel = Panel::around(places.iter().chain(triangles.iter().flatten()).copied());
    triangles
        .iter()
        .zip([BLUE, GREEN].iter().cycle())
        .for_each(|(corners, colour)| shade(&mut panel, corners, *colour));
    row.removed
        .iter()
        .for_each(|&[p, q]| panel.line(&[places[p], places[q]], Pen::dashed(INK, 0.9)));
    // A recipe that the kernel refuses may repeat a point, which the graph then merges.
    let graph = Graph::of(points, Ties::Paper);
    let original = |v: usize| graph.points.ids[v] as usize - 1;
    let path: Vec<_> = row
        .path
        .iter()
        .filter_map(|&v| graph.points.index(v as u64 + 1))
        .collect();
    plot(
        &mut panel,
        &graph,
        &Vec::from_iter((0..graph.points.len()).map(|v| places[original(v)])),
        &path,
        |v| Some(replay.names[original(v)].to_string()),
    );
    let removed: String = row
        .removed
        .iter()
        .map(|&[p, q]| format!(" The dashed edge {} is removed.", replay.spell(&[p, q])))
        .collect();
    let path = if row.path.is_empty() {
        String::new()
    } else {
        format!(" Shortest path: {}.", replay.spell(&row.path))
    };
    Figure::new(vec![panel], &[format!("Row {}.{removed}{path}", row.name)])
}

/// θ-routing on the spiral. The cycles differ by a thousandth of the whole, so they show only in the inset.
pub fn routing(cycles: u64) -> Figure {
    let graph = Graph::of(spiral::points(cycles), Ties::Paper);
    let last = graph.points.len() - 1;
    let route = graph.theta_route(0, last).unwrap_or_else(|stuck| stuck.0);
    let name = |v: usize| {
        [(0, "u"), (last, "w")]
            .iter()
            .find(|end| end.0 == v)
            .map(|end| end.1.to_owned())
    };
    let panels = with_insets(
        &graph,
        &route,
        if cycles > 1 { 10 } else { 0 },
        &[700.0],
        name,
    );
    let length = stretch(graph.points.exact(), &route).decimal(3);
    Figure::new(
        panels,
        &[format!(
            "θ-routing from u to w on {} points goes round {cycles} times, for {length} times their distance.",
            last + 1
        )],
    )
}

/// Named points, with the triangle and edge of each nearest neighbour, or the dashed line of a walk.
pub fn configuration(points: &[(String, At)], links: &[(usize, usize, bool)]) -> Figure {
    let corners = |&(apex, v, _): &(usize, usize, bool)| triangle(points[apex].1, points[v].1);
    let mut panel = Panel::around(
        points
            .iter()
            .map(|point| point.1)
            .chain(links.iter().flat_map(corners)),
    );
    links
        .iter()
        .filter(|link| !link.2)
        .for_each(|link| shade(&mut panel, &corners(link), BLUE));
    links.iter().for_each(|&(apex, v, is_walk)| {
        panel.line(
            &[points[apex].1, points[v].1],
            Pen {
                dashed: is_walk,
                ..BOLD
            },
        )
    });
    for (name, place) in points {
        panel.dot(*place, 2.0, INK);
        panel.label(*place, name, INK);
    }
    Figure::new(
        vec![panel],
        &["Solid lines are edges, each with its empty triangle. Dashed lines are walks.".into()],
    )
}

/// A case of a proof: where its points can lie, and its path in the worst configuration.
pub fn case(case: &Case) -> Option<Figure> {
    let (region, worst) = (case.region, case.least_c()?);
    let (legs, places) = (
        region.path.as_ref()?,
        Vec::from_iter(worst.at.cartesian().iter().map(|p| at(V::from(p)))),
    );
    // On a cone boundary, the region says which cone is meant.
    let canonical = |(p, q): (usize, usize)| {
        let (apex, v) = (
            V(places[p][0], places[p][1]),
            V(places[q][0] - places[p][0], places[q][1] - places[p][1]),
        );
        apex.triangle(region.state.cone(p, q).unwrap_or(v.cone().0), v.cone().1)
            .map(at)
    };
    let outlines: Vec<Vec<_>> = (W..places.len())
        .map(|v| {
            outline(&region.state, case.gauge, v)
                .iter()
                .map(|p| at(V::from(&cartesian(p))))
                .collect()
        })
        .collect();
    let mut panel = Panel::around(
        [(U, W), (W, U)]
            .map(canonical)
            .into_iter()
            .flatten()
            .chain(outlines.iter().flatten().copied()),
    );
    let colours = [(INK, "black"), (BLUE, "blue"), (GREEN, "green")];
    [(U, W), (W, U)]
        .into_iter()
        .for_each(|pair| panel.outline(&canonical(pair), Pen::solid(GREY, 0.8)));
    for (corners, (colour, _)) in outlines.iter().zip(colours.iter().cycle()) {
        panel.area(corners, *colour);
        panel.outline(
            corners,
            Pen::solid(*colour, if corners.len() > 3 { 0.6 } else { 1.4 }),
        );
    }
    pairs(legs).for_each(|(leg, (p, q))| {
        panel.line(
            &[places[p], places[q]],
            Pen {
                dashed: !matches!(leg, Leg::Edge(_)),
                ..BOLD
            },
        )
    });
    for (name, &place) in region.names.iter().zip(&places) {
        panel.dot(place, 2.2, INK);
        panel.label(place, name, INK);
    }
    let key: Vec<_> = region.names[1..]
        .iter()
        .zip(colours.iter().cycle())
        .map(|(name, (_, colour))| format!("{name} {colour}"))
        .collect();
    let caption = [
        format!(
            "Case {}: the path {}, in its worst configuration.",
            region.label,
            path_text(legs, &region.names, " ")
        ),
        format!(
            "Where points can lie: {}. Grey: T(u,w) and T(w,u). Dashed: induction.",
            key.join(", ")
        ),
    ];
    Some(Figure::new(vec![panel], &caption))
}
