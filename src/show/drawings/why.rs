//! The figure of `why`: a panel for each end of a pair.

use super::graphs::plot;
use super::strokes::{BOLD, region_to, region_word, seen_from};
use crate::compute::geometry::fan::Fan;
use crate::compute::geometry::float::V;
use crate::compute::graph::{Contest, Graph, Outcome};
use crate::compute::real::Real;
use crate::exact::{Enclose, power_of_ten};
use crate::show::figure::{BLUE, Figure, INK, Panel, Pen, Sample, Text};
use malachite_base::num::arithmetic::traits::FloorLogBase;

/// Of a margin in the caption.
const PLACES: u64 = 6;

fn panel(graph: &Graph, fan: &Fan, contest: &Contest, frame: &[V]) -> Panel {
    let places = seen_from(graph, contest.apex);
    let up_to = |v| region_to(graph, fan, contest.apex, contest.cone, v);
    let nearest = graph.nearest(contest.apex, contest.cone);

    let mut panel = Panel::around(frame.iter().copied());
    panel.frame();
    if let Some(nearest) = nearest {
        panel.paint(&up_to(nearest), Sample::Shaded(BLUE));
    }
    panel.outline(&up_to(contest.other), Pen::dashed(BLUE, 0.6));
    if !graph.has_edge(contest.apex, contest.other) {
        panel.line(
            &[places[contest.apex], places[contest.other]],
            Pen::dashed(INK, 0.9),
        );
    }

    let named = [Some(contest.apex), Some(contest.other), nearest];
    plot(&mut panel, graph, &places, &[], |v| {
        named.contains(&Some(v)).then(|| graph.points.label(v))
    });
    if let Some(nearest) = nearest {
        panel.line(&[places[contest.apex], places[nearest]], BOLD);
    }
    panel
}

/// A positive margin, in decimals, or with an exponent if those would show little of it.
pub fn rounded(margin: &Real, places: u64) -> String {
    const DIGITS_AFTER_THE_FIRST: u64 = 3;

    let rough = margin.approximation(20);
    if rough >= power_of_ten(DIGITS_AFTER_THE_FIRST.min(places) as i64 - places as i64) {
        return margin.decimal(places);
    }
    // One that rounds up to a power of ten takes that exponent.
    let nudge = (&rough * power_of_ten(-1 - DIGITS_AFTER_THE_FIRST as i64)) >> 1u64;
    let exponent = (&rough + nudge).floor_log_base(10u64);
    let mantissa = (rough / power_of_ten(exponent)).decimal(DIGITS_AFTER_THE_FIRST);
    format!("{mantissa}e{exponent}")
}

fn sentence(graph: &Graph, contest: &Contest, side: &str) -> Text {
    let name = |v| Text::name(&graph.points.label(v));
    let prose = Text::prose;
    let outcome = match &contest.outcome {
        Outcome::Chosen(_) => name(contest.other) + prose(" is the nearest point. "),
        Outcome::Beaten(nearest, margin) => {
            let (how, by) = match margin.exact_sign().is_eq() {
                true => (" is as near as ", ", and wins the tie. ".into()),
                false => (
                    " is nearer than ",
                    format!(" by {}. ", rounded(margin, PLACES)),
                ),
            };
            name(*nearest) + prose(how) + name(contest.other) + prose(&by)
        }
        Outcome::Closed => prose("this graph has no edges. "),
    };
    let cone = Text::name(&contest.cone.to_string());
    prose(&format!("{side}: in "))
        + cone
        + prose(" of ")
        + name(contest.apex)
        + prose(", ")
        + outcome
}

pub fn figure(graph: &Graph, contests: &[Contest; 2]) -> Figure {
    let fan = Fan::new(&graph.cones);
    // Both panels show the same part of the plane, which holds both regions.
    let panels = contests.each_ref().map(|own| {
        let corners = contests.iter().flat_map(|contest| {
            let apex = graph.points.frame.offset(own.apex, contest.apex);
            let needed = region_to(graph, &fan, contest.apex, contest.cone, contest.other);
            needed.into_iter().map(move |corner| apex + corner)
        });
        panel(graph, &fan, own, &Vec::from_iter(corners))
    });

    let [u, w] = contests
        .each_ref()
        .map(|contest| Text::name(&graph.points.label(contest.apex)));
    let joined = match graph.has_edge(contests[0].apex, contests[1].apex) {
        true => " are joined. ",
        false => " are not joined. ",
    };
    let key = format!("Each shaded {} is empty.", region_word(&graph.cones));
    let caption = u
        + Text::prose(" and ")
        + w
        + Text::prose(joined)
        + sentence(graph, &contests[0], "First")
        + sentence(graph, &contests[1], "Second")
        + Text::prose(&key);
    Figure::new(panels.into(), caption)
}
