//! Figures of a few named points from a proof.

use super::strokes::{BOLD, at, shade, triangle};
use crate::format::figure::{At, BLUE, Colour, Figure, GREEN, GREY, INK, Panel, Pen};
use crate::geometry::float::V;
use crate::kernel::ray::cartesian;
use crate::kernel::upper::{Link, Pair, PointName, State, U, W};
use crate::paper::cases::Case;
use crate::proof::measure::outline;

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

/// Named points, with the triangle and edge of each nearest neighbour, or the dashed line of a walk.
pub fn linked(dots: &[Dot]) -> Figure {
    let ties = dots
        .iter()
        .filter_map(|dot| dot.tie.map(|tie| (dots[tie.apex].at, dot.at, tie.link)));
    let triangles = ties
        .clone()
        .flat_map(|(apex, point, _)| triangle(apex, point));
    let mut panel = Panel::around(dots.iter().map(|dot| at(dot.at)).chain(triangles));

    for (apex, point, _) in ties.clone().filter(|&(.., link)| link == Link::Edge) {
        shade(&mut panel, &triangle(apex, point), BLUE);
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

    let caption = "Solid lines are edges, each with its empty triangle. Dashed lines are walks.";
    Figure::new(vec![panel], &[caption.into()])
}

/// A pair's canonical triangle. On a cone boundary, the state says which cone is meant.
fn canonical(pair: Pair, places: &[V], state: &State) -> [At; 3] {
    let mut projection = (places[pair.to] - places[pair.from]).projection();
    projection.cone = state.cone(pair).unwrap_or(projection.cone);
    projection.triangle(places[pair.from]).map(at)
}

/// Where a point can lie in a case.
fn region_of(point: PointName, case: &Case) -> Vec<At> {
    let corners = outline(&case.region.state, case.gauge, point);
    corners
        .iter()
        .map(|corner| at(V::from(&cartesian(corner))))
        .collect()
}

/// A case of a proof: where its points can lie, and its path in the worst configuration.
pub fn case(case: &Case) -> Option<Figure> {
    let region = case.region;
    let path = region.path.as_ref()?;
    let places: Vec<_> = case.least_c()?.at.cartesian().iter().map(V::from).collect();
    let triangles = [U.to(W), W.to(U)].map(|pair| canonical(pair, &places, &region.state));
    let regions: Vec<_> = PointName::first(places.len())
        .skip(1)
        .map(|point| region_of(point, case))
        .collect();

    let mut panel = Panel::around(
        triangles
            .iter()
            .flatten()
            .chain(regions.iter().flatten())
            .copied(),
    );
    for corners in &triangles {
        panel.outline(corners, Pen::solid(GREY, 0.8));
    }
    for (corners, &(colour, _)) in regions.iter().zip(COLOURS.iter().cycle()) {
        panel.area(corners, colour);
        // A region with so few corners is mostly a segment, which needs a wider pen.
        panel.outline(
            corners,
            Pen::solid(colour, if corners.len() > 3 { 0.6 } else { 1.4 }),
        );
    }
    for span in path.spans() {
        let ends = [span.pair.from, span.pair.to].map(|point| at(places[point]));
        panel.line(
            &ends,
            Pen {
                dashed: !span.is_link(),
                ..BOLD
            },
        );
    }
    for (name, &place) in region.names.iter().zip(&places) {
        panel.dot(at(place), 2.2, INK);
        panel.label(at(place), name.as_str(), INK);
    }

    let key: Vec<_> = (region.names[1..].iter().zip(COLOURS.iter().cycle()))
        .map(|(name, (_, colour))| format!("{name} {colour}"))
        .collect();
    let caption = [
        format!(
            "Case {}: the path {}, in its worst configuration.",
            region.label,
            path.spell(&region.names, " ")
        ),
        format!(
            "Where points can lie: {}. Grey: T(u,w) and T(w,u). Dashed: induction.",
            key.join(", ")
        ),
    ];
    Some(Figure::new(vec![panel], &caption))
}
