//! What puts the points of a file in one plane: a common z or a choice of axes, and a common
//! reference system.

use super::number::{Number, is_same};
use super::{Doubt, Options, Read, Remedy, refuse};
use crate::input::{InputError, offset_in, quote};
use std::ops::{Range, RangeInclusive};

pub const Z_VARIES: &str = "this z differs from the first, and cone graphs lie in the plane";
pub const DEGREES: &str = "longitude and latitude are read as planar x and y";

/// The names of the three axes.
const AXES: [&[&str]; 3] = [&["1", "x", "lon"], &["2", "y", "lat"], &["3", "z"]];
/// The EPSG codes of systems in degrees: the block that was reserved for them, and the national
/// ones that came after it was full.
const GEOGRAPHIC_BLOCK: RangeInclusive<u32> = 4000..=4999;
const LATER_GEOGRAPHIC: [u32; 6] = [6318, 6365, 6668, 6706, 7844, 9057];
const WGS_84: u32 = 4326;

/// The two axes that the user has chosen, if any.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plane(Option<[usize; 2]>);

impl Plane {
    /// Nothing unless the columns name two different axes.
    pub fn named(columns: &[String]) -> Option<Self> {
        let axis = |name: &String| {
            AXES.iter()
                .position(|names| names.contains(&&*name.to_lowercase()))
        };
        match columns.iter().map(axis).collect::<Option<Vec<_>>>()?[..] {
            [] => Some(Self(None)),
            [first, second] if first != second => Some(Self(Some([first, second]))),
            _ => None,
        }
    }

    pub fn of(options: &Options) -> Read<Self> {
        let cause = "the columns of these points are x, y and z, or 1, 2 and 3; choose two";
        Self::named(&options.columns).ok_or(InputError::new(cause).into())
    }
}

/// A reference system, with its place in the file.
#[derive(Clone)]
struct System {
    /// Nothing for a name that holds no EPSG code.
    code: Option<u32>,
    place: Range<usize>,
}

/// What the points so far have in common.
#[derive(Default)]
pub struct Space {
    /// The place of the first z.
    level: Option<Range<usize>>,
    system: Option<System>,
}

fn place(text: &str, part: &str) -> Range<usize> {
    let start = offset_in(text, part);
    start..start + part.len()
}

impl Space {
    /// The point in the plane. `position` is a slice of `text` that holds the fields.
    pub fn project(
        &mut self,
        text: &str,
        position: &str,
        fields: &[&str],
        plane: Plane,
    ) -> Read<[Number; 2]> {
        let axes = plane.0.unwrap_or([0, 1]);
        let [Some(x), Some(y)] = axes.map(|axis| fields.get(axis)) else {
            return refuse(text, position, "a coordinate is missing");
        };
        if let (None, Some(z)) = (plane.0, fields.get(2)) {
            Number::at(text, z)?;
            self.check_level(text, z)?;
        }
        Ok([Number::at(text, x)?, Number::at(text, y)?])
    }

    fn check_level(&mut self, text: &str, z: &str) -> Read<()> {
        let first = self.level.get_or_insert_with(|| place(text, z));
        if is_same(&text[first.clone()], z) {
            return Ok(());
        }
        let error = InputError::within(text, z, Z_VARIES);
        Err(Doubt::new(error, [Remedy::Plane]))
    }

    /// `name` is a slice of `text`: an SRID, or a name that ends in one. 0 stands for none.
    pub fn check_system(&mut self, text: &str, name: &str) -> Read<()> {
        let code = match name.rsplit([':', '/']).next().unwrap_or(name) {
            "CRS84" => Some(WGS_84),
            last => last.parse().ok(),
        };
        if code == Some(0) {
            return Ok(());
        }
        let place = place(text, name);
        let first = self.system.get_or_insert(System { code, place });
        let first_name = &text[first.place.clone()];
        if first_name == name || (code.is_some() && code == first.code) {
            return Ok(());
        }
        let cause = format!(
            "this is in the reference system {}, and earlier points are in {}; transform all to one",
            quote(name),
            quote(first_name)
        );
        refuse(text, name, cause)
    }

    /// Nothing if no system is named.
    pub fn is_in_degrees(&self) -> Option<bool> {
        let is_geographic =
            |code| GEOGRAPHIC_BLOCK.contains(&code) || LATER_GEOGRAPHIC.contains(&code);
        Some(self.system.as_ref()?.code.is_some_and(is_geographic))
    }

    /// Adds what a later part of the file has.
    pub fn join(&mut self, text: &str, later: Self) -> Read<()> {
        if let Some(z) = later.level {
            self.check_level(text, &text[z])?;
        }
        if let Some(system) = later.system {
            self.check_system(text, &text[system.place])?;
        }
        Ok(())
    }
}
