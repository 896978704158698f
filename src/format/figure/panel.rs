//! A window on the plane, to draw in with the plane's own coordinates.

use super::labels::{Tag, place};
use super::{At, Colour, GREY, Pen, Shape};

const SIDE: f64 = 380.0;
const INSET_SIDE: f64 = 200.0;
const MARGIN: f64 = 36.0;

pub struct Panel {
    pub(super) size: At,
    centre: At,
    /// Page points per unit of the plane.
    scale: f64,
    /// How far from the panel's edge drawing stops.
    border: f64,
    shapes: Vec<Shape>,
    tags: Vec<Tag>,
}

impl Panel {
    /// A panel that shows all these points.
    pub fn around(points: impl IntoIterator<Item = At>) -> Self {
        let [lo, hi] = points
            .into_iter()
            .map(|p| [p, p])
            .reduce(|[lo, hi], [p, _]| {
                [
                    [0, 1].map(|k| lo[k].min(p[k])),
                    [0, 1].map(|k| hi[k].max(p[k])),
                ]
            })
            .unwrap_or_default();
        let extent = [hi[0] - lo[0], hi[1] - lo[1]];
        let scale = SIDE / extent[0].max(extent[1]).max(1e-300);
        Self {
            size: extent.map(|side| side * scale + 2.0 * MARGIN),
            centre: [0, 1].map(|k| (lo[k] + hi[k]) / 2.0),
            scale,
            border: 0.0,
            shapes: vec![],
            tags: vec![],
        }
    }

    /// A framed panel that shows `zoom` times this one's scale around a point, titled with its zoom `in_all`.
    /// Its window is marked here.
    pub fn inset(&mut self, centre: At, zoom: f64, in_all: f64) -> Self {
        let mut inset = Self {
            size: [INSET_SIDE + 16.0; 2],
            centre,
            scale: self.scale * zoom,
            border: 8.0,
            shapes: vec![],
            tags: vec![],
        };
        let square = |half: f64| {
            [
                [-1.0, -1.0],
                [1.0, -1.0],
                [1.0, 1.0],
                [-1.0, 1.0],
                [-1.0, -1.0],
            ]
            .map(|corner: At| [0, 1].map(|k| centre[k] + half * corner[k]))
        };
        self.line(
            &square((INSET_SIDE / 2.0 / inset.scale).max(5.0 / self.scale)),
            Pen::solid(super::BLUE, 0.6),
        );
        inset.shapes.push(Shape::Line(
            square(INSET_SIDE / 2.0 / inset.scale)
                .map(|p| inset.page(p))
                .into(),
            Pen::solid(super::BLUE, 0.6),
        ));
        inset.shapes.push(Shape::Text(
            [8.0, INSET_SIDE + 12.0],
            vec![(format!("×{in_all}"), String::new())],
            super::BLUE,
        ));
        inset.size[1] += 12.0;
        inset
    }

    fn page(&self, p: At) -> At {
        let window = self.window();
        [0, 1].map(|k| (p[k] - self.centre[k]) * self.scale + (self.border + window[k]) / 2.0)
    }

    /// The upper right corner of the drawing area. An inset is square, with its title above.
    fn window(&self) -> At {
        if self.border > 0.0 {
            [self.size[0] - self.border; 2]
        } else {
            self.size
        }
    }

    fn shows(&self, p: At) -> bool {
        (0..2).all(|k| (self.border..=self.window()[k]).contains(&p[k]))
    }

    /// Each segment is cut to the window.
    pub fn line(&mut self, points: &[At], pen: Pen) {
        for pair in points.windows(2) {
            let (p, q, mut part) = (self.page(pair[0]), self.page(pair[1]), [0.0, 1.0f64]);
            for k in 0..2 {
                let [a, b] =
                    [self.border, self.window()[k]].map(|edge| (edge - p[k]) / (q[k] - p[k]));
                part = [part[0].max(a.min(b)), part[1].min(a.max(b))];
            }
            if part[0] < part[1] && (p[0] - q[0]).hypot(p[1] - q[1]) > 0.05 {
                self.shapes.push(Shape::Line(
                    part.map(|t| [0, 1].map(|k| p[k] + t * (q[k] - p[k])))
                        .into(),
                    pen,
                ));
            }
        }
    }

    pub fn outline(&mut self, corners: &[At], pen: Pen) {
        self.line(&[corners, &corners[..corners.len().min(1)]].concat(), pen);
    }

    pub fn area(&mut self, corners: &[At], colour: Colour) {
        if corners.len() > 2 {
            self.shapes.push(Shape::Area(
                corners.iter().map(|&p| self.page(p)).collect(),
                colour,
            ));
        }
    }

    pub fn dot(&mut self, p: At, radius: f64, colour: Colour) {
        let at = self.page(p);
        self.shapes
            .extend(self.shows(at).then_some(Shape::Dot(at, radius, colour)));
    }

    pub fn label(&mut self, p: At, name: &str, colour: Colour) {
        let at = self.page(p);
        self.tags
            .extend(self.shows(at).then(|| Tag::new(at, name, colour)));
    }

    /// The shapes, with labels placed, moved to this corner of the page.
    pub(super) fn finish(mut self, corner: At) -> Vec<Shape> {
        let labels = place(
            std::mem::take(&mut self.tags),
            &self.shapes,
            [[self.border; 2], self.window()],
            Pen::solid(GREY, 0.4),
        );
        self.shapes.extend(labels);
        for shape in &mut self.shapes {
            let points = match shape {
                Shape::Line(points, _) | Shape::Area(points, _) => &mut points[..],
                Shape::Dot(at, ..) | Shape::Text(at, ..) => std::slice::from_mut(at),
            };
            points
                .iter_mut()
                .for_each(|p| *p = [p[0] + corner[0], p[1] + corner[1]]);
        }
        self.shapes
    }
}
