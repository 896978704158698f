//! The numbers that steer the direct search. All were found by trial, and none can make a result
//! wrong. Lengths are in units of about |uw|.

/// The best ways to grow that are tried out, and the steps that one trial may take.
pub const TRIALS: usize = 3;
pub const TRIAL_STEPS: usize = 600;
/// Configurations closer than this are not worth a split between them.
pub const SEPARATION: f64 = 0.03;
/// A trial of a gauge ends after this many steps or obstacles, in each direction.
pub const SCOUTED_STEPS: usize = 2_000;
pub const SCOUTED_OBSTACLES: usize = 12;
/// A direction that closes in this many steps is easy.
pub const FEW_STEPS: usize = 300;

/// Choosing a walk, or one more neighbour.
pub mod growing {
    /// The hops that are considered for shortening, and the least length worth it.
    pub const HOPS: usize = 6;
    pub const SHORTEST_HOP: f64 = 1e-2;

    /// A gain in length that the coarseness of the estimate cannot explain.
    pub const CLEAR_GAIN: f64 = 0.1;
    /// The gain that must do where no growth has a clear one.
    pub const SLIGHT_GAIN: f64 = 0.005;
    /// A larger gain in the worst case earns no more.
    pub const AMPLE_GAIN: f64 = 0.3;
    /// A place for the new edge counts as bad until it gains this much.
    pub const GOOD_GAIN: f64 = 0.5;
    /// The weights in a score of a hop's length, and of the share of bad places.
    pub const LENGTH_WEIGHT: f64 = 0.3;
    pub const BADNESS_WEIGHT: f64 = 0.3;
    /// On a near tie, one point is better than two, and so is each split that is done already.
    pub const NEIGHBOUR_BONUS: f64 = 1e-3;
    pub const PREPARED_BONUS: f64 = 1e-4;

    /// Lines across the cone, as parts of the way over it, along which new edges are also tried.
    pub const FAN: [f64; 3] = [0.25, 0.5, 0.75];
    /// Stands for the length of an edge that is as short as it can be.
    pub const TINY_EDGE: f64 = 1e-6;
    /// Closer apexes count as one, whose edge is known already.
    pub const SAME_APEX: f64 = 1e-3;
    /// A pair on a boundary is moved this far into its sector to find its cone.
    pub const BOUNDARY_NUDGE: f64 = 1e-7;
}

/// Lines and triangles in floats.
pub mod shapes {
    /// A point nearer than this to a line counts as on it.
    pub const MARGIN: f64 = 1e-9;
    /// Lines with a smaller determinant count as parallel.
    pub const PARALLEL: f64 = 0.01;
    /// Points with a smaller squared distance count as one.
    pub const SAME_SQUARED: f64 = 1e-15;
}
