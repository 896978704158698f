//! Figures of a few named points from a proof.

use super::strokes::{BOLD, at, region, shade};
use crate::format::figure::{At, BLUE, Colour, Figure, GREEN, GREY, INK, Panel, Pen};
use crate::geometry::Cones;
use crate::geometry::fan::Fan;
use crate::geometry::float::V;
use crate::kernel::ConeGraph;
use crate::kernel::upper::{Gauge, Link, Pair, Path, PointName, State, U, W};
use crate::paper::cases::Case;
use crate::proof::measure::outline;
use crate::proof::{Checked, Sketch};

/// For the regions of w and the neighbours, in turn.
const COLOURS: [(Colour, &str); 3] = [(INK, "black"), (BLUE, "blue"), (GREEN, "green")];

pub struct Dot {
    pub name: String,
    pub at: V,
    pub tie: Option<Tie>,
}

/// How a dot was found from an earlier one.
#[derive(Clone, Copy)]
pub struct Tie {
    pub apex: usize,
    pub link: Link,
}

fn region_word(graph: ConeGraph) -> &'static str {
    if graph.is_yao() { "sector" } else { "triangle" }
}

/// Named points, with the triangle and edge of each nearest neighbour, or the dashed line of a walk.
pub fn linked(graph: ConeGraph, dots: &[Dot]) -> Figure {
    let fan = Fan::new(&Cones::of(graph));
    let ties = dots
        .iter()
        .filter_map(|dot| dot.tie.map(|tie| (dots[tie.apex].at, dot.at, tie.link)));
    let triangles = ties
        .clone()
        .flat_map(|(apex, point, _)| region(&fan, apex, point));
    let mut panel = Panel::around(dots.iter().map(|dot| at(dot.at)).chain(triangles));

    for (apex, point, _) in ties.clone().filter(|&(.., link)| link == Link::Edge) {
        shade(&mut panel, &region(&fan, apex, point), BLUE);
    }
    for (apex, point, link) in ties {
        panel.line(
            &[at(apex), at(point)],
            Pen {
                dashed: link == Link::Walk,
                ..BOLD
            },
        );
    }
    for dot in dots {
        panel.dot(at(dot.at), 2.0, INK);
        panel.label(at(dot.at), &dot.name, INK);
    }

    let caption = format!(
        "Solid lines are edges, each with its empty {}. Dashed lines are walks.",
        region_word(graph)
    );
    Figure::new(vec![panel], &[caption])
}

/// The part of its cone that a pair spans. On a cone boundary, the state says which cone is meant.
fn canonical(fan: &Fan, pair: Pair, places: &[V], state: &State) -> Vec<At> {
    let v = places[pair.to] - places[pair.from];
    let cone = state.cone(pair).map_or_else(|_| fan.cone_of(v), Into::into);
    fan.region(places[pair.from], cone, fan.nearness(cone, v))
        .into_iter()
        .map(at)
        .collect()
}

/// Where a point can lie in a branch.
fn range_of(point: PointName, state: &State, gauge: &Gauge) -> Vec<At> {
    outline(state, gauge, point)
        .iter()
        .map(|corner| at(V::from(&state.graph().cartesian(corner))))
        .collect()
}

/// The points and paths of a sketch, over T(u,w), T(w,u) and these coloured ranges.
fn sketch_panel(sketch: &Sketch, ranges: &[Vec<At>], shows_empty_regions: bool) -> Panel {
    let fan = Fan::new(&Cones::of(sketch.state.graph()));
    let places = sketch.at.floats();
    let triangles = [U.to(W), W.to(U)].map(|pair| canonical(&fan, pair, &places, &sketch.state));
    let corners = triangles.iter().chain(ranges).flatten().copied();
    let mut panel = Panel::around(corners.chain(places.iter().copied().map(at)));

    for corners in &triangles {
        panel.outline(corners, Pen::solid(GREY, 0.8));
    }
    for neighbour in sketch
        .state
        .neighbours()
        .iter()
        .filter(|neighbour| shows_empty_regions && neighbour.link == Link::Edge)
    {
        shade(
            &mut panel,
            &canonical(&fan, neighbour.pair(), &places, &sketch.state),
            BLUE,
        );
    }
    for (corners, &(colour, _)) in ranges.iter().zip(&COLOURS) {
        panel.area(corners, colour);
        // A range with so few corners is mostly a segment, which needs a wider pen.
        panel.outline(
            corners,
            Pen::solid(colour, if corners.len() > 3 { 0.6 } else { 1.4 }),
        );
    }

    for span in sketch.paths.iter().flat_map(Path::spans) {
        let ends = [span.pair.from, span.pair.to].map(|point| at(places[point]));
        panel.line(
            &ends,
            Pen {
                dashed: !span.is_link(),
                ..BOLD
            },
        );
    }
    for (name, &place) in sketch.names.iter().zip(&places) {
        panel.dot(at(place), 2.2, INK);
        panel.label(at(place), name.as_str(), INK);
    }
    panel
}

/// The points at which a step fails, with the paths that it offers.
pub fn counterexample(sketch: &Sketch, line: usize, cause: &str) -> Figure {
    let key = format!(
        "Blue: each neighbour's {}. Grey: those of u and w towards each other. Dashed: induction.",
        region_word(sketch.state.graph())
    );
    Figure::new(
        vec![sketch_panel(sketch, &[], true)],
        &[format!("Line {line}: {cause}."), key],
    )
}

/// A case or label of a proof: where its first points can lie, and any paths in their worst
/// configuration. Nothing if no configuration is in it.
pub fn case(proof: &Checked, label: &str) -> Option<Figure> {
    let case = Case::of(proof, label)?;
    let region = case.region;
    let is_like_the_lemma = case.gauge.triangle_factor().is_some() && region.paths.len() == 1;
    let worst = is_like_the_lemma
        .then(|| case.least_c())
        .flatten()
        .map(|extreme| extreme.at);
    let at = worst.or_else(|| proof.submission()?.tightest(region))?;
    let sketch = Sketch {
        state: region.state.clone(),
        names: region.names.clone(),
        at,
        paths: region.paths.clone(),
    };

    let points = PointName::first(region.names.len())
        .skip(1)
        .take(COLOURS.len());
    let ranges: Vec<_> = points
        .map(|point| range_of(point, &region.state, case.gauge))
        .collect();
    let paths: Vec<_> = region
        .paths
        .iter()
        .map(|path| path.spell(&region.names, " "))
        .collect();
    let shown = match &paths[..] {
        [] => "one of its configurations".into(),
        [only] => format!("the path {only}, in its worst configuration"),
        _ => format!(
            "the paths {}, in their worst configuration",
            paths.join(" or ")
        ),
    };

    let key: Vec<_> = region.names[1..]
        .iter()
        .zip(COLOURS)
        .map(|(name, (_, colour))| format!("{name} {colour}"))
        .collect();
    let caption = [
        format!("Case {}: {shown}.", region.label),
        format!(
            "Where points can lie: {}. Grey: T(u,w) and T(w,u). Dashed: induction.",
            key.join(", ")
        ),
    ];
    Some(Figure::new(
        vec![sketch_panel(&sketch, &ranges, false)],
        &caption,
    ))
}
