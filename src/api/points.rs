//! Point sets from files and from numbers.

use super::{
    Cones, ConesError, DecimalMark, Format, HasHeader, Intent, Number, Options, PointSet, Spelling,
    guarded,
};
use crate::compute::geometry::Coordinates;
use crate::input::InputError;
use crate::kernel::Ties;
use crate::keyword::Keyword;
use crate::read::points::read;

/// What settles a point file that could be read in more than one way. Each method is a flag of the
/// command line, which docs/formats.md describes.
///
/// ```
/// use theta5::{PointSet, Reading};
///
/// let table = "key;town;b;a\n7;Oslo;1,5;0\n9;Rome;2;3\n";
/// let reading = Reading::default().format("csv")?.header(true).decimal_comma(true);
/// let points = PointSet::read(table, &reading.columns(&["a", "b"]).ids("key").names("town"))?;
/// assert_eq!(points.point(7).expect("it is an id")[1].to_string(), "3/2");
///
/// let figure = r#"<ipe><page><layer name="a"/><view layers="a"/><mark pos="1 2"/></page></ipe>"#;
/// assert_eq!(PointSet::read(figure, &Reading::default().page(1).view(1).layer("a"))?.len(), 1);
/// # Ok::<(), theta5::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reading(pub(crate) Options);

impl Default for Reading {
    fn default() -> Self {
        Self(Options {
            spelling: Spelling::Keywords,
            ..Options::default()
        })
    }
}

impl Reading {
    /// By the name of a format, such as `csv` or `wkt`.
    pub fn format(mut self, name: &str) -> Result<Self, InputError> {
        self.0.format = Some(Format::named(name)?);
        Ok(self)
    }

    /// Those of x and y, or the one of WKT points, by name or by number from 1.
    pub fn columns(mut self, columns: &[&str]) -> Self {
        self.0.columns = columns.iter().map(|name| name.trim().into()).collect();
        self
    }

    /// The column that names the points.
    pub fn names(mut self, column: &str) -> Self {
        self.0.names = Some(column.into());
        self
    }

    /// The column whose whole numbers are the points' ids.
    pub fn ids(mut self, column: &str) -> Self {
        self.0.ids = Some(column.into());
        self
    }

    /// Whether a table starts with a header.
    pub fn header(mut self, has_header: bool) -> Self {
        self.0.header = Some(if has_header {
            HasHeader::Yes
        } else {
            HasHeader::No
        });
        self
    }

    /// Whether a comma, and not a point, stands before the decimals.
    pub fn decimal_comma(mut self, is_comma: bool) -> Self {
        self.0.decimal_mark = Some(if is_comma {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        });
        self
    }

    /// Of an Ipe file, from 1.
    pub fn page(mut self, number: usize) -> Self {
        self.0.page = Some(number);
        self
    }

    /// Of an Ipe page, from 1.
    pub fn view(mut self, number: usize) -> Self {
        self.0.view = Some(number);
        self
    }

    /// Only the layers of an Ipe page that are named so are read.
    pub fn layer(mut self, name: &str) -> Self {
        self.0.layers.push(name.into());
        self
    }
}

/// An error at a point, which has this id.
fn about(id: u64) -> impl Fn(InputError) -> InputError {
    move |error| InputError::new(format!("point {id}: {}", error.cause))
}

impl PointSet {
    /// Reads the contents of a point file in any supported format and encoding. Coincident points are merged.
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self, InputError> {
        Self::read(contents, &Reading::default())
    }

    /// The same, with [options](Reading).
    pub fn read(contents: impl AsRef<[u8]>, reading: &Reading) -> Result<Self, InputError> {
        guarded(|| read(contents.as_ref(), &reading.0))
    }

    /// The same for a file of this name, which its errors then give.
    pub(crate) fn read_file(
        name: &str,
        contents: &[u8],
        reading: &Reading,
    ) -> Result<Self, InputError> {
        let points = Self::read(contents, reading).map_err(|error| error.in_file(name))?;
        Ok(Self {
            file: Some(name.into()),
            ..points
        })
    }

    /// From algebraic coordinates. Their ids are their positions from 1, as in a plain file.
    ///
    /// ```
    /// let apex = [1.into(), theta5::eval("sqrt(3)")?];
    /// let points = theta5::PointSet::from_numbers([[0.into(), 0.into()], apex.clone()])?;
    /// assert_eq!(points.point(2), Some(apex));
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn from_numbers(points: impl IntoIterator<Item = [Number; 2]>) -> Result<Self, InputError> {
        Self::of_numbers(points.into_iter().map(|point| point.map(Ok)), 1)
    }

    /// The same from floats, each of which means its exact binary value.
    ///
    /// ```
    /// let points = theta5::PointSet::from_floats(&[[0.5, 0.0], [0.5, -0.0], [1.0, 1.0]])?;
    /// assert_eq!((points.ids(), points.warnings().len()), (&[1, 3][..], 1));
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn from_floats(points: &[[f64; 2]]) -> Result<Self, InputError> {
        Self::of_floats(points, 1)
    }

    pub(crate) fn of_numbers(
        points: impl Iterator<Item = [Result<Number, InputError>; 2]>,
        first_id: u64,
    ) -> Result<Self, InputError> {
        guarded(|| {
            let positions = points.zip(first_id..).map(|(point, id)| {
                let [x, y] = point.map(|x| x.and_then(Number::into_coordinate).map_err(about(id)));
                Ok([x?, y?])
            });
            let positions: Vec<_> = positions.collect::<Result<_, InputError>>()?;
            Self::numbered(positions.into(), first_id)
        })
    }

    pub(crate) fn of_floats(points: &[[f64; 2]], first_id: u64) -> Result<Self, InputError> {
        guarded(|| {
            let are_finite = points.as_flattened().iter().all(|x| x.is_finite());
            match are_finite.then(|| Coordinates::of_floats(points)).flatten() {
                Some(scaled) => Self::numbered(scaled, first_id),
                None => Self::of_numbers(
                    points.iter().map(|point| point.map(Number::try_from)),
                    first_id,
                ),
            }
        })
    }

    pub(crate) fn numbered(coordinates: Coordinates, first_id: u64) -> Result<Self, InputError> {
        let ids = (first_id..).take(coordinates.len()).collect();
        Self::given(coordinates, Some(ids))
    }

    /// The exact coordinates of the point with this id.
    pub fn point(&self, id: u64) -> Option<[Number; 2]> {
        Some(self.exact().point(self.index(id)?).map(Number))
    }

    /// The graph that the set is meant for: θ5, unless its file or its [`Instance`](super::Instance)
    /// names another.
    ///
    /// ```
    /// let points = theta5::PointSet::parse("# theta5 points 2\n# graph yao 7\n0 0\n")?;
    /// assert_eq!(points.cones().to_string(), "Y7");
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn cones(&self) -> Cones {
        match &self.intent {
            Some(Intent::Default(cones)) => cones.clone(),
            _ => Cones::default(),
        }
    }

    /// The tie rule that the set is meant for: the paper's, unless its file names the other.
    ///
    /// ```
    /// let points = theta5::PointSet::parse("# theta5 points 3\n# ties cgal\n0 0\n")?;
    /// assert_eq!(points.ties(), theta5::Ties::Cgal);
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn ties(&self) -> Ties {
        self.ties
    }
}

impl Cones {
    /// Makes this vector the clockwise boundary of C0, as CGAL's initial direction is.
    pub fn first_ray(self, x: &Number, y: &Number) -> Result<Self, ConesError> {
        self.starting_at([x.0.clone(), y.0.clone()])
    }
}
