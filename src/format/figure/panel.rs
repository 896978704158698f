//! A window on the plane, to draw in with the plane's own coordinates.

use super::labels::{Bounds, Tag, place};
use super::{At, BLUE, Colour, Pen, Shape, Word, distance};

const SIDE: f64 = 380.0;
const MARGIN: f64 = 36.0;
const INSET_SIDE: f64 = 200.0;
const INSET_BORDER: f64 = 8.0;
const INSET_TITLE: f64 = 12.0;
const FRAME: Pen = Pen::solid(BLUE, 0.6);
/// The mark of an inset's window stays visible at any zoom.
const SMALLEST_MARK: f64 = 10.0;
/// A shorter line would not show.
const SHORTEST_LINE: f64 = 0.05;

pub struct Panel {
    pub(super) size: At,
    /// The part of the panel that is drawn in.
    window: Bounds,
    /// The point of the plane in the middle of the window.
    centre: At,
    /// Page points per unit of the plane.
    scale: f64,
    shapes: Vec<Shape>,
    tags: Vec<Tag>,
}

/// A closed line.
fn square([x, y]: At, side: f64) -> [At; 5] {
    let half = side / 2.0;
    [
        [-half, -half],
        [half, -half],
        [half, half],
        [-half, half],
        [-half, -half],
    ]
    .map(|[dx, dy]| [x + dx, y + dy])
}

impl Panel {
    /// A panel that shows all these points.
    pub fn around(points: impl IntoIterator<Item = At>) -> Self {
        let Bounds { lo, hi } = Bounds::of(points).unwrap_or(Bounds {
            lo: [0.0; 2],
            hi: [0.0; 2],
        });
        let extent = [hi[0] - lo[0], hi[1] - lo[1]];
        let scale = SIDE / extent[0].max(extent[1]).max(1e-300);
        let size = extent.map(|side| side * scale + 2.0 * MARGIN);
        Self {
            size,
            window: Bounds {
                lo: [0.0; 2],
                hi: size,
            },
            centre: [0, 1].map(|k| (lo[k] + hi[k]) / 2.0),
            scale,
            shapes: Vec::new(),
            tags: Vec::new(),
        }
    }

    /// A framed panel that shows `zoom` times this one's scale around a point, titled with its zoom
    /// `in_all`. Its window is marked here.
    pub fn inset(&mut self, centre: At, zoom: f64, in_all: f64) -> Self {
        let scale = self.scale * zoom;
        let mark = (INSET_SIDE / scale).max(SMALLEST_MARK / self.scale);
        self.line(&square(centre, mark), FRAME);

        let side = INSET_SIDE + 2.0 * INSET_BORDER;
        let frame = Shape::Line(square([side / 2.0; 2], INSET_SIDE).into(), FRAME);
        let title = vec![Word::plain(format!("×{in_all}"))];
        Self {
            size: [side, side + INSET_TITLE],
            window: Bounds {
                lo: [INSET_BORDER; 2],
                hi: [side - INSET_BORDER; 2],
            },
            centre,
            scale,
            shapes: vec![
                frame,
                Shape::Text([INSET_BORDER, INSET_SIDE + INSET_TITLE], title, BLUE),
            ],
            tags: Vec::new(),
        }
    }

    fn page(&self, p: At) -> At {
        let Bounds { lo, hi } = self.window;
        [0, 1].map(|k| (p[k] - self.centre[k]) * self.scale + (lo[k] + hi[k]) / 2.0)
    }

    /// The part of a segment on the page that is in the window.
    fn clipped(&self, p: At, q: At) -> Option<[At; 2]> {
        let mut from: f64 = 0.0;
        let mut to: f64 = 1.0;
        for k in 0..2 {
            let [a, b] =
                [self.window.lo[k], self.window.hi[k]].map(|edge| (edge - p[k]) / (q[k] - p[k]));
            from = from.max(a.min(b));
            to = to.min(a.max(b));
        }
        (from < to).then(|| [from, to].map(|t| [0, 1].map(|k| p[k] + t * (q[k] - p[k]))))
    }

    /// Each segment is cut to the window.
    pub fn line(&mut self, points: &[At], pen: Pen) {
        for ends in points.windows(2) {
            let [p, q] = [ends[0], ends[1]].map(|end| self.page(end));
            if distance(p, q) > SHORTEST_LINE
                && let Some(shown) = self.clipped(p, q)
            {
                self.shapes.push(Shape::Line(shown.into(), pen));
            }
        }
    }

    pub fn outline(&mut self, corners: &[At], pen: Pen) {
        self.line(&[corners, &corners[..corners.len().min(1)]].concat(), pen);
    }

    pub fn area(&mut self, corners: &[At], colour: Colour) {
        if corners.len() > 2 {
            let corners = corners.iter().map(|&p| self.page(p)).collect();
            self.shapes.push(Shape::Area(corners, colour));
        }
    }

    pub fn dot(&mut self, p: At, radius: f64, colour: Colour) {
        let at = self.page(p);
        if self.window.holds(at) {
            self.shapes.push(Shape::Dot(at, radius, colour));
        }
    }

    pub fn label(&mut self, p: At, name: &str, colour: Colour) {
        let at = self.page(p);
        if self.window.holds(at) {
            self.tags.push(Tag::new(at, name, colour));
        }
    }

    /// The shapes, with labels placed, moved to this corner of the page.
    pub(super) fn finish(mut self, corner: At) -> Vec<Shape> {
        let labels = place(self.tags, &self.shapes, self.window);
        self.shapes.extend(labels);

        for shape in &mut self.shapes {
            let points = match shape {
                Shape::Line(points, _) | Shape::Area(points, _) => &mut points[..],
                Shape::Dot(at, ..) | Shape::Text(at, ..) => std::slice::from_mut(at),
            };
            for p in points {
                *p = [p[0] + corner[0], p[1] + corner[1]];
            }
        }
        self.shapes
    }
}
