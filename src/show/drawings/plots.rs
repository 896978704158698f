//! A claim in one variable: its sides, their difference, and where it is tight or fails.

use super::charts::{chart, tick_below, tick_beside, tick_spacing};
use crate::compute::geometry::float::V;
use crate::compute::ranges::Extremity::{self, Lower, Upper};
use crate::compute::ranges::{Place, Range, samples};
use crate::compute::real::Real;
use crate::exact::Enclose;
use crate::read::expr::{Plot, Ranged, words};
use crate::show::figure::{BLUE, Colour, Figure, GREEN, GREY, INK, ORANGE, Panel, Pen, Text};

const SIDES_SIZE: V = V(270.0, 140.0);
const DIFFERENCE_SIZE: V = V(270.0, 70.0);
/// The points of a curve. A range of fewer integers than this shows each as a dot.
const SAMPLES: usize = 300;
const MOST_DOTS: f64 = 60.0;
/// An unbounded range is shown for at least this length.
const LEAST_LENGTH: f64 = 10.0;
/// Near a pole, this share of the values at either extreme is left outside the panel.
const OUTLIERS: f64 = 0.05;
/// They are left out if they would make it this many times as high.
const SPIKE: f64 = 8.0;
/// Only this many places get a label.
const MOST_LABELS: usize = 3;
const PENS: [Pen; 2] = [Pen::solid(INK, 1.2), Pen::dashed(BLUE, 1.2)];

/// A value for each sample, or nothing where there is none.
type Curve = Vec<Option<f64>>;

#[derive(Debug, thiserror::Error)]
pub enum Undrawable {
    #[error("only a claim in one variable can be drawn; give the others values with --let")]
    NotOneVariable,
    #[error("this range is too narrow or too far out to draw")]
    OutOfScale,
}

/// Of places on one axis.
fn ranges(places: &[Place]) -> impl Iterator<Item = &Range> {
    places.iter().flatten().map(|axis| &axis.range)
}

/// The part of the range that is shown: all of it, or enough to hold what is marked.
fn window(claim: &Ranged, plot: &Plot) -> [f64; 2] {
    let [lo, hi] = Extremity::BOTH.map(|side| plot.axis.range.end(side).map(Real::to_f64));
    let marked = ranges(&claim.tight)
        .chain(ranges(&claim.failing))
        .flat_map(|range| [range.end(Lower), range.end(Upper)])
        .flatten();
    let examples = claim.counterexamples.iter().flatten().map(|(_, x)| x);
    let start = lo.or(hi).unwrap_or(0.0);
    let least = plot
        .period
        .as_ref()
        .map_or(LEAST_LENGTH.max(3.0 * start.abs()), |period| {
            2.0 * period.to_f64()
        });
    let length = marked
        .chain(examples)
        .map(|x| 2.0 * (x.to_f64() - start).abs())
        .fold(least, f64::max);
    [lo.unwrap_or(start - length), hi.unwrap_or(start + length)]
}

/// The least and greatest value to show.
fn extent(curves: &[Curve]) -> [f64; 2] {
    let mut values = Vec::from_iter(curves.iter().flatten().flatten().copied());
    values.sort_by(f64::total_cmp);
    let trimmed = |share: f64| {
        let skipped = (values.len() as f64 * share) as usize;
        [values.get(skipped), values.iter().nth_back(skipped)]
            .map(|value| value.copied().unwrap_or(0.0))
    };
    let ([least, most], [low, high]) = (trimmed(0.0), trimmed(OUTLIERS));
    let [least, most] = if high > low && most - least > SPIKE * (high - low) {
        [low, high]
    } else {
        [least, most]
    };
    let size = least.abs().max(most.abs());
    if most - least > size * 1e-9 {
        [least, most]
    } else {
        [least - 1f64.max(size), most + 1f64.max(size)]
    }
}

/// The multiples of a round spacing from `least` to `most`, with their text.
fn ticks([least, most]: [f64; 2]) -> Vec<(f64, Text)> {
    let (spacing, places) = tick_spacing((most - least) * 0.8);
    let first = (least / spacing).ceil();
    let values = (0..10).map(|count| (first + f64::from(count)) * spacing + 0.0);
    let texts = values.take_while(|&value| value <= most).map(|value| {
        let plain = format!("{value:.places$}");
        let short = format!("{value:.1e}").replace(".0e", "e");
        let is_round = (value / spacing).abs() < 10.0;
        (
            value,
            Text::prose(
                &if plain.len() > 6 && is_round {
                    short
                } else {
                    plain
                }
                .replace('-', "−"),
            ),
        )
    });
    texts.collect()
}

/// A panel with axes, and the way from values to places on it.
struct Axes<'a> {
    panel: Panel,
    size: V,
    at: &'a [f64],
    window: [f64; 2],
    extent: [f64; 2],
}

impl<'a> Axes<'a> {
    fn new(size: V, at: &'a [f64], window: [f64; 2], [least, most]: [f64; 2]) -> Self {
        let margin = (most - least) * 0.08;
        let mut axes = Self {
            panel: chart(size),
            size,
            at,
            window,
            extent: [least - margin, most + margin],
        };
        for (x, text) in ticks(window) {
            let V(x, _) = axes.place(V(x, 0.0));
            tick_below(&mut axes.panel, x, size[1], text);
        }
        for (y, text) in ticks(axes.extent) {
            let V(_, y) = axes.place(V(0.0, y));
            tick_beside(&mut axes.panel, y, size[0], text);
        }
        axes
    }

    fn place(&self, V(x, y): V) -> V {
        let share = |value: f64, [least, most]: [f64; 2]| {
            ((value - least) / (most - least)).clamp(0.0, 1.0)
        };
        V(
            share(x, self.window) * self.size[0],
            share(y, self.extent) * self.size[1],
        )
    }

    fn curve(&mut self, curve: &Curve, pen: Pen, is_dotted: bool) {
        let shown = self.at.iter().zip(curve).map(|(&x, y)| {
            y.filter(|y| (self.extent[0]..=self.extent[1]).contains(y))
                .map(|y| self.place(V(x, y)))
        });
        for run in Vec::from_iter(shown).split(Option::is_none) {
            let run = Vec::from_iter(run.iter().flatten().copied());
            if is_dotted {
                run.into_iter().for_each(|point| {
                    self.panel
                        .dot(point, if pen.dashed { 1.1 } else { 2.2 }, pen.colour)
                });
            } else {
                self.panel.curve(run, pen);
            }
        }
    }

    /// A band over each range, and a line where one is too narrow to see. The first bands say what they
    /// are, since print may lose their colour.
    fn shade(&mut self, places: &[Place], colour: Colour, word: &str) {
        for (count, range) in ranges(places).enumerate() {
            let [left, right] = Extremity::BOTH.map(|side| {
                self.place(V(
                    range.end(side).map_or(self.window[side], Real::to_f64),
                    0.0,
                ))[0]
            });
            let top = self.size[1];
            if right - left < 2.0 {
                self.panel
                    .line(&[V(left, 0.0), V(left, top)], Pen::solid(colour, 1.0));
            } else {
                self.panel.area(
                    &[V(left, 0.0), V(right, 0.0), V(right, top), V(left, top)],
                    colour,
                );
                if count < MOST_LABELS {
                    let near_top = V(left.midpoint(right), 0.75 * top);
                    self.panel.label_inside(near_top, Text::prose(word), INK);
                }
            }
        }
    }

    fn mark(&mut self, claim: &Ranged) {
        self.shade(&claim.left, GREY, "undecided");
        self.shade(&claim.failing, ORANGE, "fails");
        if claim.counterexamples.is_empty() {
            self.shade(&claim.tight, GREEN, "tight");
        }
    }
}

/// Dots on the first curve, at the counterexample or else where the claim is tight.
fn label(axes: &mut Axes, claim: &Ranged, plot: &Plot) {
    let (word, colour, points) = if claim.counterexamples.is_empty() {
        (
            "tight at",
            GREEN,
            Vec::from_iter(ranges(&claim.tight).filter_map(Range::as_point)),
        )
    } else {
        (
            "fails at",
            ORANGE,
            Vec::from_iter(claim.counterexamples.iter().flatten().map(|(_, x)| x)),
        )
    };
    let (formula, conditions) = &plot.curves[0];
    for x in points.iter().take(MOST_LABELS) {
        let y = samples(formula, conditions, &plot.axis.name, &[x.to_f64()])[0];
        let at = axes.place(V(
            x.to_f64(),
            y.unwrap_or(axes.extent[0].midpoint(axes.extent[1])),
        ));
        let word = if y.is_some() { word } else { "undefined at" };
        axes.panel.dot(at, 2.6, colour);
        axes.panel.label(
            at,
            Text::prose(&format!("{word} {}", words::equation(&plot.axis.name, x))),
            colour,
        );
    }
}

pub fn claim(claim: &Ranged) -> Result<Figure, Undrawable> {
    let plot = claim.plot.as_ref().ok_or(Undrawable::NotOneVariable)?;
    let window @ [lo, hi] = window(claim, plot);
    if !(hi - lo).is_finite() || hi - lo <= lo.abs().max(1e-200) * 1e-12 {
        return Err(Undrawable::OutOfScale);
    }
    let is_dotted = plot.axis.is_integer && hi - lo <= MOST_DOTS;
    let at = (0..=SAMPLES).map(|i| lo + (hi - lo) * i as f64 / SAMPLES as f64);
    let mut at = Vec::from_iter(at.map(|x| if plot.axis.is_integer { x.round() } else { x }));
    at.dedup();
    let sampled =
        |formula: &Real, conditions: &[_]| samples(formula, conditions, &plot.axis.name, &at);
    let curves = Vec::from_iter(
        plot.curves
            .iter()
            .map(|(formula, conditions)| sampled(formula, conditions)),
    );

    let mut sides = Axes::new(SIDES_SIZE, &at, window, extent(&curves));
    sides.mark(claim);
    for (curve, pen) in curves.iter().zip(PENS) {
        sides.curve(curve, pen, is_dotted);
    }
    label(&mut sides, claim, plot);
    let mut panels = vec![sides.panel];

    if let [(left, of_left), (right, of_right)] = &plot.curves[..] {
        let key = if is_dotted {
            "left side large dots, right side small"
        } else {
            "left side solid, right side dashed"
        };
        panels[0].title(Text::prose(key), INK);
        let gap = sampled(
            &right.minus(left),
            &[of_left.clone(), of_right.clone()].concat(),
        );
        let [least, most] = extent(std::slice::from_ref(&gap));
        let mut difference = Axes::new(
            DIFFERENCE_SIZE,
            &at,
            window,
            [least.min(0.0), most.max(0.0)],
        );
        difference.mark(claim);
        difference.curve(&gap, PENS[0], is_dotted);
        difference
            .panel
            .title(Text::prose("right side minus left side"), INK);
        panels.push(difference.panel);
    }

    let note = claim.link.note.as_ref().map(|note| format!(": {note}"));
    let caption = format!(
        "“{}” is {}{}.",
        claim.text,
        claim.link.truth.name(),
        note.unwrap_or_default()
    );
    Ok(Figure::in_columns(
        vec![panels],
        Text::prose(&caption.replace("….", "…")),
    ))
}
