//! Places labels clear of each other and of the drawing. Points that the eye cannot separate share one label.

use super::{At, Colour, FONT_SIZE, Pen, Shape, Word};

/// Points closer than this, on the page, share a label.
const TOGETHER: f64 = 3.5;
/// A shared label lists at most this many names.
const LISTED: usize = 4;

pub struct Tag {
    at: At,
    names: Vec<Word>,
    colour: Colour,
}

impl Tag {
    /// `v12` and `v_w` get subscripts.
    pub fn new(at: At, name: &str, colour: Colour) -> Self {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let (text, low) = name.split_once('_').unwrap_or(if stem.is_empty() {
            (name, "")
        } else {
            name.split_at(stem.len())
        });
        Self {
            at,
            names: vec![(text.into(), low.into())],
            colour,
        }
    }

    fn words(&self) -> Vec<Word> {
        let shown = if self.names.len() > LISTED { 2 } else { LISTED };
        let word = |(i, (text, low)): (usize, &Word)| {
            (
                format!("{}{text}", if i > 0 { ", " } else { "" }),
                low.clone(),
            )
        };
        let rest = (self.names.len() > LISTED).then(|| {
            (
                format!(" +{} more", self.names.len() - shown),
                String::new(),
            )
        });
        self.names
            .iter()
            .take(shown)
            .enumerate()
            .map(word)
            .chain(rest)
            .collect()
    }
}

type Bounds = [At; 2];

fn overlaps(a: Bounds, b: Bounds) -> bool {
    (0..2).all(|k| a[0][k] < b[1][k] && b[0][k] < a[1][k])
}

fn crosses(bounds: Bounds, p: At, q: At) -> bool {
    let side = |x: usize, y: usize| {
        (q[0] - p[0]) * (bounds[y][1] - p[1]) > (q[1] - p[1]) * (bounds[x][0] - p[0])
    };
    overlaps(
        bounds,
        [
            [0, 1].map(|k| p[k].min(q[k])),
            [0, 1].map(|k| p[k].max(q[k])),
        ],
    ) && [side(0, 1), side(1, 0), side(1, 1)].contains(&!side(0, 0))
}

pub(super) fn place(tags: Vec<Tag>, drawn: &[Shape], window: Bounds, leader: Pen) -> Vec<Shape> {
    let mut groups: Vec<Tag> = Vec::new();
    for tag in tags {
        match groups
            .iter_mut()
            .find(|group| (group.at[0] - tag.at[0]).hypot(group.at[1] - tag.at[1]) < TOGETHER)
        {
            Some(group) => group.names.extend(tag.names),
            None => groups.push(tag),
        }
    }
    let (mut taken, mut shapes): (Vec<Bounds>, _) = (Vec::new(), Vec::new());
    for group in groups {
        let words = group.words();
        let half = [
            words
                .iter()
                .map(|(text, low)| {
                    4.9 * text.chars().count() as f64 + 3.9 * low.chars().count() as f64
                })
                .sum::<f64>()
                / 2.0
                + 1.0,
            FONT_SIZE / 2.0,
        ];
        let reach: Bounds =
            [-2.0, 2.0].map(|sign| [0, 1].map(|k| group.at[k] + sign * (half[k] + 16.0)));
        let cost = |shape: &Shape, bounds: Bounds| match shape {
            Shape::Dot(at, radius, _)
                if overlaps(
                    bounds,
                    [at.map(|x| x - radius - 1.0), at.map(|x| x + radius + 1.0)],
                ) =>
            {
                30.0
            }
            Shape::Line(line, pen)
                if line
                    .windows(2)
                    .any(|pair| crosses(bounds, pair[0], pair[1])) =>
            {
                8.0 * pen.width
            }
            _ => 0.0,
        };
        let near: Vec<_> = drawn
            .iter()
            .filter(|shape| cost(shape, reach) > 0.0)
            .collect();
        let options = [3.5, 9.0, 18.0, 30.0].into_iter().flat_map(|gap| {
            (0..16).map(move |k| (gap, (f64::from(k) * 22.5f64 + 45.0).to_radians().sin_cos()))
        });
        let rated = options.map(|(gap, (sin, cos))| {
            let (anchor, unit) = (
                [group.at[0] + gap * sin, group.at[1] + gap * cos],
                [sin, cos].map(|x| (1.5 * x).clamp(-1.0, 1.0)),
            );
            let bounds: Bounds =
                [-1.0, 1.0].map(|sign| [0, 1].map(|k| anchor[k] + (unit[k] + sign) * half[k]));
            let outside =
                (0..2).any(|k| bounds[0][k] < window[0][k] || bounds[1][k] > window[1][k]);
            let clashes = taken
                .iter()
                .filter(|&&other| overlaps(bounds, other))
                .count()
                + usize::from(outside);
            (
                0.8 * gap
                    + 100.0 * clashes as f64
                    + near.iter().map(|shape| cost(shape, bounds)).sum::<f64>(),
                gap,
                anchor,
                bounds,
            )
        });
        let Some((_, gap, anchor, bounds)) = rated.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            continue;
        };
        shapes.extend((gap > 5.0).then(|| {
            Shape::Line(
                vec![group.at, anchor],
                Pen {
                    colour: group.colour,
                    ..leader
                },
            )
        }));
        shapes.push(Shape::Text(
            [bounds[0][0] + 1.0, bounds[0][1] + 2.5],
            words,
            group.colour,
        ));
        taken.push(bounds);
    }
    shapes
}
