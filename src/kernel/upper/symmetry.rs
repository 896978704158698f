//! The symmetries that bring every pair (u, w) into a wedge.

use crate::kernel::{Ray, Sector};
use std::fmt;

/// A change that turns a cone graph into one of the same kind and keeps its distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// By one cone, clockwise.
    Rotation,
    /// In the y-axis. It exchanges the two tie rules.
    Reflection,
    /// Of u and w.
    Exchange,
}

impl Symmetry {
    pub const ALL: [Self; 3] = [Self::Rotation, Self::Reflection, Self::Exchange];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rotation => "rotation",
            Self::Reflection => "reflection",
            Self::Exchange => "exchange",
        }
    }

    /// What it does to the direction of w − u.
    pub fn of_ray(self, ray: Ray) -> Ray {
        match self {
            Self::Rotation => ray.after(Ray::PER_CONE),
            Self::Reflection => ray.mirrored(),
            Self::Exchange => ray.opposite(),
        }
    }

    fn of_sector(self, sector: Sector) -> Sector {
        let start = self.of_ray(sector.start());
        let end = self.of_ray(sector.end());
        match self {
            Self::Rotation | Self::Exchange => Sector::new(start, end),
            Self::Reflection => Sector::new(end, start),
        }
    }

    /// Every image of the wedge under these symmetries and their products.
    pub fn images(symmetries: &[Self], wedge: Sector) -> Vec<Sector> {
        let mut images = vec![wedge];
        let mut done = 0;
        while let Some(&sector) = images.get(done) {
            for symmetry in symmetries {
                let image = symmetry.of_sector(sector);
                if !images.contains(&image) {
                    images.push(image);
                }
            }
            done += 1;
        }
        images
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
