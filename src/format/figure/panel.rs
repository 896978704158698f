//! A window on the plane, to draw in with the plane's own coordinates.

use super::labels::{Bounds, Tag, place};
use super::{
    Anchor, At, BLUE, Colour, Dot, FONT_SIZE, Pen, Shape, Sheet, Text, Vertices, distance,
};

const SIDE: f64 = 380.0;
const MARGIN: f64 = 30.0;
const INSET_SIDE: f64 = 190.0;
const INSET_BORDER: f64 = 8.0;
const TITLE_HEIGHT: f64 = 20.0;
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
    vertices: Option<Vertices>,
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
        Self::sized(SIDE, points)
    }

    /// The same, where they span this many points of the page.
    pub fn sized(side: f64, points: impl IntoIterator<Item = At>) -> Self {
        let Bounds { lo, hi } = Bounds::of(points).unwrap_or(Bounds {
            lo: [0.0; 2],
            hi: [0.0; 2],
        });
        let extent = [hi[0] - lo[0], hi[1] - lo[1]];
        let scale = side / extent[0].max(extent[1]).max(1e-300);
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
            vertices: None,
        }
    }

    /// Writes above the window.
    pub fn title(&mut self, text: Text, colour: Colour) {
        let at = [self.size[0] / 2.0, self.window.hi[1] + FONT_SIZE / 2.0];
        self.shapes
            .push(Shape::Text(at, Anchor::Middle, text, colour));
        self.size[1] += TITLE_HEIGHT;
    }

    /// The side of the square of the plane that an inset shows at this zoom.
    pub fn inset_side(&self, zoom: f64) -> f64 {
        INSET_SIDE / (self.scale * zoom)
    }

    /// Marks the square of the plane that an inset shows.
    pub fn mark_inset(&mut self, centre: At, side: f64) {
        self.line(&square(centre, side.max(SMALLEST_MARK / self.scale)), FRAME);
    }

    /// A framed panel that shows a square of the plane.
    pub fn inset(centre: At, side: f64) -> Self {
        let outer = INSET_SIDE + 2.0 * INSET_BORDER;
        Self {
            size: [outer; 2],
            window: Bounds {
                lo: [INSET_BORDER; 2],
                hi: [outer - INSET_BORDER; 2],
            },
            centre,
            scale: INSET_SIDE / side,
            shapes: vec![Shape::Line(
                square([outer / 2.0; 2], INSET_SIDE).into(),
                FRAME,
            )],
            tags: Vec::new(),
            vertices: None,
        }
    }

    /// Says which exact points the dots of [`Panel::vertex`] stand for. At most one panel of a
    /// figure may.
    pub fn stands_for(&mut self, vertices: Vertices) {
        self.vertices = Some(vertices.zoomed(self.scale));
    }

    /// The point of the plane where a ray from inside the window is about to leave it.
    pub fn near_edge(&self, from: At, direction: At) -> At {
        let start = self.page(from);
        let room = [0, 1].map(|k| {
            let ahead = [
                self.window.lo[k] + MARGIN / 2.0,
                self.window.hi[k] - MARGIN / 2.0,
            ];
            (ahead[usize::from(direction[k] > 0.0)] - start[k]).abs() / direction[k].abs()
        });
        [0, 1].map(|k| from[k] + direction[k] * room[0].min(room[1]) / self.scale)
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

    fn add_dot(&mut self, p: At, radius: f64, colour: Colour, vertex: Option<usize>) {
        let at = self.page(p);
        if self.window.holds(at) {
            self.shapes.push(Shape::Dot(Dot {
                at,
                radius,
                colour,
                vertex,
            }));
        }
    }

    pub fn dot(&mut self, p: At, radius: f64, colour: Colour) {
        self.add_dot(p, radius, colour, None);
    }

    /// The dot of a graph's vertex. Each must be drawn once at most.
    pub fn vertex(&mut self, index: usize, p: At, radius: f64, colour: Colour) {
        self.add_dot(p, radius, colour, self.vertices.is_some().then_some(index));
    }

    /// Text that goes wherever there is room near a point.
    pub fn label(&mut self, p: At, text: Text, colour: Colour) {
        let at = self.page(p);
        if self.window.holds(at) {
            self.tags.push(Tag::new(at, text, colour));
        }
    }

    /// The same for a region, where no line leads to the point.
    pub fn label_inside(&mut self, p: At, text: Text, colour: Colour) {
        self.tags
            .push(Tag::new(self.page(p), text, colour).without_leader());
    }

    /// Text that stays at a point, centred in height.
    pub fn write(&mut self, p: At, anchor: Anchor, text: Text, colour: Colour) {
        let [x, y] = self.page(p);
        self.shapes
            .push(Shape::Text([x, y - FONT_SIZE / 3.0], anchor, text, colour));
    }

    /// Scales it, moves it to this corner of the sheet, and then places its labels.
    pub(super) fn add_to(mut self, sheet: &mut Sheet, corner: At, zoom: f64) {
        let moved = |p: At| [0, 1].map(|k| p[k] * zoom + corner[k]);
        let of_shapes = self.shapes.iter_mut().flat_map(|shape| match shape {
            Shape::Line(points, _) | Shape::Area(points, _) => &mut points[..],
            Shape::Dot(Dot { at, .. }) | Shape::Text(at, ..) => std::slice::from_mut(at),
        });
        for p in of_shapes.chain(self.tags.iter_mut().map(|tag| &mut tag.at)) {
            *p = moved(*p);
        }

        let window = Bounds {
            lo: moved(self.window.lo),
            hi: moved(self.window.hi),
        };
        let labels = place(self.tags, &self.shapes, window);
        sheet.shapes.extend(self.shapes.into_iter().chain(labels));
        if let Some(vertices) = self.vertices {
            sheet.vertices = Some(vertices.zoomed(zoom));
        }
    }
}
