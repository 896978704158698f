//! Places labels clear of each other and of the drawing. Points that the eye cannot separate share
//! one label.

use super::{Anchor, Colour, Dot, FONT_SIZE, Pen, Shape, Text};
use crate::compute::geometry::float::V;

/// Points closer than this, on the page, share a label.
const TOGETHER: f64 = 3.5;
/// A shared label lists at most this many names.
const LISTED: usize = 4;

/// The distances from its point at which a label is tried, each in this many directions. All but
/// the first get a leader line.
const GAPS: [f64; 4] = [3.5, 9.0, 18.0, 30.0];
const DIRECTIONS: u32 = 16;
const LEADER_WIDTH: f64 = 0.4;

/// What a place costs: for each point of its gap, for each point of width in a line that crosses
/// it, for a dot that it hides, and for another label or the edge of the window.
const GAP_COST: f64 = 0.8;
const LINE_COST: f64 = 8.0;
const DOT_COST: f64 = 30.0;
const CLASH_COST: f64 = 100.0;

pub struct Tag {
    pub at: V,
    names: Vec<Text>,
    colour: Colour,
    has_leader: bool,
}

impl Tag {
    pub fn new(at: V, name: Text, colour: Colour) -> Self {
        Self {
            at,
            names: vec![name],
            colour,
            has_leader: true,
        }
    }

    pub fn without_leader(self) -> Self {
        Self {
            has_leader: false,
            ..self
        }
    }

    fn text(&self) -> Text {
        let count = self.names.len();
        let shown = if count > LISTED { 2 } else { count };
        let names = Text::joined(self.names[..shown].iter().cloned(), &Text::prose(", "));
        match count - shown {
            0 => names,
            more => names + Text::prose(&format!(" +{more} more")),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub lo: V,
    pub hi: V,
}

impl Bounds {
    fn around(centre: V, half: V) -> Self {
        Self {
            lo: centre - half,
            hi: centre + half,
        }
    }

    /// The least that holds the points; nothing if there are none.
    pub fn of(points: impl IntoIterator<Item = V>) -> Option<Self> {
        points
            .into_iter()
            .map(|p| Self { lo: p, hi: p })
            .reduce(|a, b| Self {
                lo: V::each(|k| a.lo[k].min(b.lo[k])),
                hi: V::each(|k| a.hi[k].max(b.hi[k])),
            })
    }

    pub fn holds(self, p: V) -> bool {
        (0..2).all(|k| (self.lo[k]..=self.hi[k]).contains(&p[k]))
    }

    fn overlaps(self, other: Self) -> bool {
        (0..2).all(|k| self.lo[k] < other.hi[k] && other.lo[k] < self.hi[k])
    }

    fn is_crossed_by(self, p: V, q: V) -> bool {
        let corners = [
            self.lo,
            V(self.lo[0], self.hi[1]),
            V(self.hi[0], self.lo[1]),
            self.hi,
        ];
        let is_left =
            corners.map(|V(x, y)| (q[0] - p[0]) * (y - p[1]) > (q[1] - p[1]) * (x - p[0]));
        is_left.contains(&!is_left[0]) && Self::of([p, q]).is_some_and(|span| span.overlaps(self))
    }

    fn cost_of_hiding(self, shape: &Shape) -> f64 {
        match shape {
            Shape::Dot(Dot { at, radius, .. })
                if self.overlaps(Self::around(*at, V::both(radius + 1.0))) =>
            {
                DOT_COST
            }
            Shape::Line(line, pen)
                if line
                    .windows(2)
                    .any(|ends| self.is_crossed_by(ends[0], ends[1])) =>
            {
                LINE_COST * pen.width
            }
            Shape::Text(V(x, y), anchor, text, _) => {
                let half = half_size(text);
                let centre = V(
                    x + (1.0 - 2.0 * anchor.share()) * half[0],
                    y + half[1] / 2.0,
                );
                if self.overlaps(Self::around(centre, half)) {
                    CLASH_COST
                } else {
                    0.0
                }
            }
            _ => 0.0,
        }
    }
}

/// One place for a label.
struct Spot {
    gap: f64,
    /// Where a leader line ends.
    end: V,
    bounds: Bounds,
}

impl Spot {
    fn new(at: V, half: V, gap: f64, direction: u32) -> Self {
        // The upper right comes first, and so wins a tie.
        let degrees = 45.0 + 360.0 * f64::from(direction) / f64::from(DIRECTIONS);
        let unit = V::heading(degrees);
        let end = at + unit * gap;
        let centre = V::each(|k| end[k] + (1.5 * unit[k]).clamp(-1.0, 1.0) * half[k]);
        Self {
            gap,
            end,
            bounds: Bounds::around(centre, half),
        }
    }

    fn cost(&self, near: &[&Shape], taken: &[Bounds], window: Bounds) -> f64 {
        let is_outside = !window.holds(self.bounds.lo) || !window.holds(self.bounds.hi);
        let overlaps = taken.iter().filter(|other| other.overlaps(self.bounds));
        let clashes = overlaps.count() + usize::from(is_outside);
        let hidden: f64 = near
            .iter()
            .map(|shape| self.bounds.cost_of_hiding(shape))
            .sum();
        GAP_COST * self.gap + CLASH_COST * clashes as f64 + hidden
    }
}

fn grouped(tags: Vec<Tag>) -> Vec<Tag> {
    let mut groups: Vec<Tag> = Vec::new();
    for tag in tags {
        match groups.iter_mut().find(|group| {
            group.has_leader && tag.has_leader && (group.at - tag.at).length() < TOGETHER
        }) {
            Some(group) => group.names.extend(tag.names),
            None => groups.push(tag),
        }
    }
    groups
}

fn half_size(text: &Text) -> V {
    V(text.width() / 2.0 + 1.0, FONT_SIZE / 2.0)
}

fn best_spot(at: V, half: V, drawn: &[Shape], taken: &[Bounds], window: Bounds) -> Option<Spot> {
    let reach = Bounds::around(
        at,
        half.map(|half| 2.0 * (half + 1.0) + GAPS[GAPS.len() - 1]),
    );
    let near: Vec<_> = drawn
        .iter()
        .filter(|shape| reach.cost_of_hiding(shape) > 0.0)
        .collect();

    let spots = GAPS
        .into_iter()
        .flat_map(|gap| (0..DIRECTIONS).map(move |direction| Spot::new(at, half, gap, direction)));
    let rated = spots.map(|spot| (spot.cost(&near, taken, window), spot));
    rated
        .min_by(|(a, _), (b, _)| a.total_cmp(b))
        .map(|(_, spot)| spot)
}

pub(super) fn place(tags: Vec<Tag>, drawn: &[Shape], window: Bounds) -> Vec<Shape> {
    let mut taken = Vec::new();
    let mut shapes = Vec::new();
    for group in grouped(tags) {
        let text = group.text();
        let half = half_size(&text);
        let Some(spot) = best_spot(group.at, half, drawn, &taken, window) else {
            continue;
        };

        if group.has_leader && spot.gap > GAPS[0] {
            shapes.push(Shape::Line(
                vec![group.at, spot.end],
                Pen::solid(group.colour, LEADER_WIDTH),
            ));
        }
        // Its width is only an estimate, so it is held by the end that faces its point.
        let Bounds { lo, hi } = spot.bounds;
        let (x, anchor) = match group.at[0] {
            x if x <= lo[0] => (lo[0] + 1.0, Anchor::Start),
            x if x >= hi[0] => (hi[0] - 1.0, Anchor::End),
            _ => (lo[0] + half[0], Anchor::Middle),
        };
        shapes.push(Shape::Text(
            V(x, lo[1] + FONT_SIZE / 4.0),
            anchor,
            text,
            group.colour,
        ));
        taken.push(spot.bounds);
    }
    shapes
}
