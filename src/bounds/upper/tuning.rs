//! The numbers that steer the search for upper bounds. All were found by trial, and none can make a
//! result wrong. Lengths are in units of about |uw|.

/// The polygon that a search starts from.
pub mod polygon {
    /// Rays from one corner to the next.
    pub const SPACING: usize = 3;
    /// Φ of a unit vector at each corner from ray 0 to ray 18, up to scale. The graph has room to
    /// spare towards 18°, and a lower Φ there makes the hops of the hardest configurations cheaper.
    pub const HEIGHTS: [f64; 7] = [1.0, 1.00015, 1.00028, 0.9998, 0.99857, 0.9972, 0.9966];
    /// Values have this many decimal places, which keeps the kernel's numbers small.
    pub const PLACES: i32 = 5;
    /// The shape is measured at this scale, where that rounding does not matter.
    pub const TRIAL_SCALE: f64 = 1000.0;
    /// Rounding may lift the ratio, so the polygon shrinks by this part, up to so many times.
    pub const SHRINK: f64 = 2e-6;
    pub const SHRINK_TRIES: i32 = 20;
    /// Any larger claim follows from this one.
    pub const LARGEST_RATIO: i64 = 100;
}

/// The linear program of a branch.
pub mod program {
    /// An excess up to this counts as zero. The exact check has the last word.
    pub const NOISE: f64 = 1e-8;
    /// A smaller multiplier counts as zero.
    pub const LEAST_MULTIPLIER: f64 = 1e-11;
    /// Points that differ must do so by this much of the excess, so that the optimum does not make
    /// them coincide.
    pub const APART_WEIGHT: f64 = 0.01;
    /// Paths that enter in one round. More would make each program larger for little gain.
    pub const ENTERING_PATHS: usize = 4;
    /// A toll on each leg, which prefers the simplest of equal paths.
    pub const LEG_TOLL: f64 = 1e-10;
}

/// Choosing a split.
pub mod splitting {
    /// The work that a new branch counts for if it closes, and beyond its excess if it does not.
    pub const CLOSED_WORK: f64 = 0.05;
    pub const OPEN_WORK: f64 = 0.2;
    /// And if floats lose their way in it, which is enough to rule the split out.
    pub const LOST_WORK: f64 = 10.0;

    /// Splits are tried for the legs of this many paths, the shortest in truth.
    pub const PATHS: usize = 3;
    /// A path is passed over once its excess is this part of the way from the least to the program's.
    pub const PROMISING_SHARE: f64 = 0.5;
    /// A leg is passed over unless its slack is this part of its path's largest, and more than noise.
    pub const LOOSE_SHARE: f64 = 0.2;
    pub const LEAST_SLACK: f64 = 1e-10;
    /// A direction that is still free gets a sector around it, this many headings to either side.
    pub const FIRST_HALF_WIDTHS: [usize; 3] = [1, 2, 3];
    /// Configurations closer than this are not worth a split between them.
    pub const SEPARATION: f64 = 0.03;
}

/// Choosing a walk, or one more neighbour.
pub mod growing {
    /// The hops that are considered for shortening, and the least length worth it.
    pub const HOPS: usize = 6;
    pub const SHORTEST_HOP: f64 = 1e-2;
    /// The best ways to grow that are tried out, and the steps that one trial may take.
    pub const TRIALS: usize = 3;
    pub const TRIAL_STEPS: usize = 600;

    /// A gain in length that the coarseness of the estimate cannot explain.
    pub const CLEAR_GAIN: f64 = 0.1;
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

/// Rounding a leaf's multipliers to whole numbers.
pub mod rounding {
    /// The room left for rounding starts at this and shrinks by it, so many times before it is none.
    pub const ROOM_FACTOR: f64 = 0.25;
    pub const ROOM_TRIES: i32 = 11;
    /// The largest multiplier starts at 1 and grows by this, so many times. Small ones keep files small.
    pub const GROWTH: f64 = 1.15;
    pub const SIZES: i32 = 130;
    /// Roundings that get an exact check, before the exact solver takes over.
    pub const EXACT_TRIES: usize = 2;
    pub const NOISE: f64 = 1e-10;
    /// Stands in for the largest multiplier when all are zero.
    pub const LEAST_SCALE: f64 = 1e-9;
}
