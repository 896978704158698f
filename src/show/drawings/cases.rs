//! Figures of a case of a proof, and of a step that fails.

use super::configuration::{View, shaded};
use super::strokes::{corners_around, region_word};
use crate::check::paper::cases::Case;
use crate::check::paper::{self};
use crate::check::proof::measure::typical;
use crate::check::proof::{Checked, Sketch};
use crate::compute::geometry::float::V;
use crate::kernel::Identifier;
use crate::kernel::upper::{Link, W};
use crate::show::figure::{BLUE, Figure, INK, Panel, Sample, Text};

/// Of each panel's contents, in points.
const SIDE: f64 = 250.0;

/// The corners of the least upright box around some points.
fn frame(points: &[V]) -> [V; 4] {
    let [low, high] = corners_around(points.iter().copied());
    [low, V(high.0, low.1), high, V(low.0, high.1)]
}

/// The points at which a step fails, with the paths that it offers.
pub fn counterexample(sketch: &Sketch, line: usize, cause: &str) -> Figure {
    placement(sketch, &format!("Line {line}: {cause}."))
}

/// The points of a sketch with its paths. The caption starts with `lead`.
pub fn placement(sketch: &Sketch, lead: &str) -> Figure {
    let view = View::new(sketch, &sketch.at);
    let edges = sketch
        .state
        .neighbours()
        .iter()
        .filter(|neighbour| neighbour.link == Link::Edge);
    let empty: Vec<_> = edges
        .map(|neighbour| view.triangle(neighbour.pair()))
        .collect();

    let extent = [view.extent(), empty.concat()].concat();
    let mut panel = Panel::sized(SIDE, extent.iter().copied());
    // Where ties are settled, each triangle is among the regions.
    for corners in empty.iter().filter(|_| !sketch.state.is_settled()) {
        panel.paint(corners, Sample::Shaded(BLUE));
    }
    view.draw_vacancies(&mut panel, &frame(&extent));
    view.draw(&mut panel);
    panel.key(View::key_to_paths());

    let caption = format!(
        "{lead} Each shaded {} is empty.",
        match sketch.state.vacant() {
            [] => region_word(&view.fan.cones),
            _ => "region",
        }
    );
    Figure::new(vec![panel], Text::prose(&caption))
}

fn caption(name: &Identifier, Sketch { names, paths, .. }: &Sketch) -> Text {
    let mut text = Text::prose(&format!("Case {name}. "));
    let spelled = (paths.iter()).map(|path| {
        Text::joined(
            path.points().map(|point| Text::name(names[point].as_str())),
            &Text::prose(", "),
        )
    });
    if !paths.is_empty() {
        text = text
            + Text::prose("The path is ")
            + Text::joined(spelled, &Text::prose("; or "))
            + Text::prose(". ");
    }

    text + Text::marked("The other points' ranges are those for $w$ as shown.")
}

/// A case or label of a proof, in a typical configuration and in its worst. Nothing if no
/// configuration is in it.
pub fn case(proof: &Checked, name: &str) -> Option<Figure> {
    let case = Case::of(proof, name)?;
    let region = case.region;
    let label = proof.label(name)?;
    let is_by_triangles = case.gauge.triangle_factor().is_some() && case.gauge.lemmas().is_empty();
    let is_the_lemma =
        is_by_triangles && proof.name.as_str() == "lemma-2" && region.state.graph() == paper::GRAPH;

    let worst = (is_by_triangles && region.paths.len() == 1)
        .then(|| case.least_c())
        .flatten();
    let sketch = Sketch {
        state: region.state.clone(),
        names: region.names.clone(),
        at: worst
            .map(|extreme| extreme.at)
            .or_else(|| proof.submission()?.tightest(region))?,
        paths: region.paths.clone(),
    };
    let moving: Vec<_> = shaded(&region.state).chain([W]).collect();
    let typical = typical(&region.state, case.gauge, &moving);

    let last = if region.paths.is_empty() {
        "an extreme configuration"
    } else {
        "the worst configuration"
    };
    let shown = typical
        .iter()
        .map(|at| (at, "a typical configuration"))
        .chain([(&sketch.at, last)]);
    let views: Vec<_> = shown
        .map(|(at, title)| {
            (
                View::new(&sketch, at)
                    .with_ranges(case.gauge)
                    .with_helpers(label, is_the_lemma),
                title,
            )
        })
        .collect();

    // Both get one scale.
    let extent: Vec<_> = views.iter().flat_map(|(view, _)| view.extent()).collect();
    let panels = views.iter().enumerate().map(|(place, (view, title))| {
        let mut panel = Panel::sized(SIDE, extent.iter().copied());
        view.draw(&mut panel);
        // The two parts of the key are shared out among the panels.
        if place == views.len() - 1 {
            panel.key(View::key_to_paths());
        }
        if place == 0 {
            panel.key(view.key_to_ranges());
        }
        panel.title(Text::prose(title), INK);
        panel
    });
    Some(Figure::new(panels.collect(), caption(&label.name, &sketch)))
}
