//! The point sets that are timed.

use crate::timing::{keep, read};
use fastrand::Rng;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Uniform,
    SquareGrid,
    OblongGrid,
    StaggeredGrid,
    /// With exact coordinates.
    TriangularLattice,
    Line,
    RoundedLine,
    Clusters,
    Circle,
    Parabola,
    Sine,
    /// Uniform but for the last point, which is the no-data value of GIS tools.
    NoData,
    LargestFloat,
    /// Five clusters, each 10^8 times smaller than the last.
    ManyScales,
    /// Two long parallel lines, far apart.
    TwoLines,
    /// A circle, with a line of points at its centre that is 10^6 times smaller.
    CircleAndCluster,
    /// Two circles about one centre, of which one is 10^6 times smaller.
    TwoCircles,
    /// Two lines at a right angle.
    Cross,
}

impl Shape {
    fn row(self, i: usize, count: usize, rng: &mut Rng) -> String {
        let side = (count - 1).isqrt() + 1;
        let [column, row] = [i % side, i / side];
        let [x, y] = [rng.f64(), rng.f64()];
        let angle = TAU * i as f64 / count as f64;

        match self {
            Self::NoData if i + 1 == count => "-3.4028235e38 -3.4028235e38".into(),
            Self::LargestFloat if i + 1 == count => "1e308 1e308".into(),
            Self::Uniform | Self::NoData | Self::LargestFloat => format!("{x} {y}"),
            Self::SquareGrid => format!("{column} {row}"),
            Self::OblongGrid => format!("{} {}", 2 * column, 3 * row),
            Self::StaggeredGrid => format!("{} {}", 2000 * column + 1000 * (row % 2), 1732 * row),
            Self::TriangularLattice => format!("{}/2 {row}*sqrt(3)/2", 2 * column + row % 2),
            Self::Line => format!("{i} {}", 2 * i),
            Self::RoundedLine => format!("{x} {}", 0.3 * x + 0.1),
            Self::Clusters => {
                let mut centre = Rng::with_seed(i as u64 % 100);
                format!("{} {}", centre.f64() + 1e-3 * x, centre.f64() + 1e-3 * y)
            }
            Self::Circle => format!("{} {}", angle.sin(), angle.cos()),
            Self::Parabola => format!("{} {}", count * i, i * i),
            Self::Sine => format!("{} {}", 3.0 * angle, (3.0 * angle).sin()),
            Self::TwoLines if i.is_multiple_of(2) => format!("{} {}", 3 * i, 2 * i),
            Self::TwoLines => format!(
                "{} {}",
                3 * i + 2000 * count,
                2 * i as i64 - 3000 * count as i64
            ),
            Self::CircleAndCluster if i.is_multiple_of(2) => format!("{x}e-6 {x}e-6"),
            Self::TwoCircles if i.is_multiple_of(2) => {
                format!("{:.16}e-6 {:.16}e-6", angle.sin(), angle.cos())
            }
            Self::CircleAndCluster | Self::TwoCircles => {
                format!("{:.16} {:.16}", angle.sin(), angle.cos())
            }
            Self::Cross if i.is_multiple_of(2) => format!("{x} {x}"),
            Self::Cross => format!("{x} {}", 1.0 - x),
            Self::ManyScales => format!("{x}e-{0} {y}e-{0}", 8 * (i % 5)),
        }
    }

    /// Writes a point file and returns its name.
    pub fn file(self, count: usize) -> String {
        let mut rng = Rng::with_seed(1);
        let text: String = (0..count)
            .map(|i| self.row(i, count, &mut rng) + "\n")
            .collect();
        let name = format!("{self:?}-{count}");
        std::fs::write(&name, text).expect("a writable folder");
        name
    }
}

/// Uniform points as plain text, and then in each other format.
pub fn formats(count: usize) -> [String; 3] {
    let plain = Shape::Uniform.file(count);
    let pairs = read(&plain).replace(' ', ", ");
    let feature = |(id, pair)| {
        format!(
            r#"{{"type": "Feature", "id": {id}, "properties": {{}}, "geometry": {{"type": "Point", "coordinates": [{pair}]}}}}"#
        )
    };
    let tuples = Vec::from_iter(pairs.lines().map(|pair| format!("({pair})"))).join(", ");
    let features = Vec::from_iter(pairs.lines().enumerate().map(feature)).join(",\n");

    let [list, geojson] = [
        ("list.py", format!("[{tuples}]")),
        (
            "features.geojson",
            format!(r#"{{"type": "FeatureCollection", "features": [{features}]}}"#),
        ),
    ]
    .map(|(name, text)| {
        std::fs::write(name, text).expect("a writable folder");
        name.to_owned()
    });
    [plain, list, geojson]
}

pub fn spiral(cycles: usize, flag: &str) -> String {
    let name = format!("spiral-{cycles}{flag}");
    keep(&format!("instance routing --cycles {cycles} {flag}"), &name);
    name
}
