//! The numbers that steer the search for lower bounds. All were found by trial, and none can make a
//! result wrong. Lengths are in units of the distance between the worst pair.

/// A quantity drawn between two powers of ten, with each decade as likely as the next.
#[derive(Clone, Copy)]
pub struct Decades {
    pub top_exponent: f64,
    pub count: f64,
}

impl Decades {
    pub fn draw(self, rng: &mut fastrand::Rng) -> f64 {
        10f64.powf(self.top_exponent - self.count * rng.f64())
    }
}

/// The population of chains.
pub mod population {
    /// Steps that each chain takes between two looks at the population.
    pub const EPOCH: u64 = 1_000;
    /// Epochs between two polishings, which cost many steps each.
    pub const POLISH_EVERY: u64 = 20;
    /// Epochs between two replacements of the worst chain by the best. More often, and the chains
    /// all become one.
    pub const MEET_EVERY: u64 = 10;
    /// The final temperature, as a part of the first.
    pub const COOLING: f64 = 0.15;

    /// Below this ratio a set for θ5 has no structure to lose, so it starts hot.
    pub const ROUGH_RATIO: f64 = 3.7;
    pub const ROUGH_HEAT: f64 = 2e-3;
    pub const MIDDLE_HEAT: f64 = 8e-4;
    /// From this ratio on, a set has a fine staircase that more heat would melt.
    pub const FINE_RATIO: f64 = 3.99;
    pub const FINE_HEAT: f64 = 1.5e-4;
}

/// What makes one set better than another.
pub mod goal {
    /// A record is broken only when all of several tied paths are cut, and no single cut gains
    /// anything. So a chain is drawn to keep this many points beyond those that matter.
    pub const SPARE_POINTS: usize = 35;
    /// The same, when the goal is a small set.
    pub const SPARE_POINTS_WHEN_SMALL: usize = 11;
    /// The strength of that pull for each point, as a part of the temperature.
    pub const PULL: f64 = 0.1;
    /// What a point costs, in ratio, when the goal is a small set.
    pub const PRICE: f64 = 2e-3;
    /// Ratio beyond the goal can be traded for points later, so it counts by this part.
    pub const SURPLUS_WORTH: f64 = 0.5;

    /// A set counts as above its goal by this much, which floats cannot get wrong.
    pub const CLEARANCE: f64 = 1e-6;
    /// Rounding keeps more than that, and dropping points more again, so neither undoes it.
    pub const CLEARANCE_WHEN_ROUNDING: f64 = 2e-6;
    pub const CLEARANCE_WHEN_THINNING: f64 = 1e-5;
    /// Without a goal, rounding may cost 10^-this of ratio.
    pub const ROUNDING_LOSS_DIGITS: i64 = 7;
    /// A smaller gain in ratio is noise.
    pub const LEAST_GAIN: f64 = 1e-10;
}

/// One step of a chain. Each `_UP_TO` closes a range of one uniform draw from 0 to 1.
pub mod step {
    use super::Decades;

    /// The most edges removed in one step, and the places tried for each.
    pub const MOST_CUTS: usize = 16;
    pub const TRIES: usize = 3;
    /// A step that is good enough already goes on cutting one time in this many.
    pub const GO_ON_ODDS: u8 = 3;

    /// How a step spoils the set. Beyond the last of these, it deletes a disc.
    pub const KEEP_UP_TO: f64 = 0.05;
    pub const MOVE_CLUSTER_UP_TO: f64 = 0.15;
    pub const MOVE_POINT_UP_TO: f64 = 0.4;
    pub const DELETE_POINTS_UP_TO: f64 = 0.85;
    pub const MOST_DELETED: usize = 3;

    /// Good sets have structure at every scale, so every size is drawn over several decades.
    pub const MOVE_LENGTH: Decades = Decades {
        top_exponent: -0.7,
        count: 5.0,
    };
    pub const CLUSTER_RADIUS: Decades = Decades {
        top_exponent: -1.0,
        count: 3.0,
    };
    pub const DISC_SHARE: Decades = Decades {
        top_exponent: 0.0,
        count: 4.0,
    };
    pub const WIDEST_DISC: f64 = 0.3;
    /// A move along a heading keeps more of the graph. It strays within this many degrees, so that
    /// it makes no ties.
    pub const HEADING_JITTER: f64 = 1e-3;
}

/// Where a new point goes, to cut an edge.
pub mod placing {
    use super::Decades;

    /// How often one point in both regions is tried for an edge that both ends chose.
    pub const IN_BOTH_CHANCE: f64 = 0.3;
    /// How often any far corner will do, which in a Yao graph may be along the arc.
    pub const ON_ARC_CHANCE: f64 = 0.3;
    /// Points near a corner make the longest detours, so the others are the rare ones.
    pub const ON_SIDE_UP_TO: f64 = 0.3;
    pub const ANYWHERE_FROM: f64 = 0.9;
    /// How far inside its corner or side a point goes, as a part of the way to the middle.
    pub const DEPTH: Decades = Decades {
        top_exponent: -4.5,
        count: 3.0,
    };
    /// Each corner has at least this weight in that middle, which keeps it strictly inside.
    pub const LEAST_WEIGHT: f64 = 1e-3;

    /// How often a point on a side lines up with another point, and the lines tried for that.
    pub const SNAP_CHANCE: f64 = 0.5;
    pub const SNAP_TRIES: usize = 4;
    /// One line in this many is a far side of a triangle. The others are cone boundaries.
    pub const FAR_SIDE_ODDS: u8 = 4;
    /// It goes just to one side of the line, and not too near a corner.
    pub const SNAP_JITTER: f64 = 1e-4;
    pub const SNAP_RANGE: std::ops::Range<f64> = 1e-3..0.999;
}

/// Linear programs, and dropping points.
pub mod polishing {
    /// How far polishing keeps every comparison from a tie.
    pub const MARGIN: f64 = 1e-9;
    /// With ratio to spare, margins of 10^-n are tried for each of these n, from the last.
    pub const WIDER_MARGINS: std::ops::RangeInclusive<i32> = 2..=8;
    /// The most programs solved by `polish`, and by `search`, which has polished all along.
    pub const THOROUGH_ROUNDS: usize = 100;
    pub const QUICK_ROUNDS: usize = 2;
    /// Optimising frees more points, so thinning and optimising alternate this often.
    pub const PASSES: usize = 2;

    /// The ratio that dropping points may cost: none to speak of when they go for good, and more
    /// when the aim is only to count those that matter.
    pub const LOSS_WHEN_DROPPING: f64 = 1e-9;
    pub const LOSS_WHEN_COUNTING: f64 = 1e-4;

    /// How far a coordinate may move in one program, over which tangents still stand for lengths.
    pub const FIRST_REACH: f64 = 2e-3;
    pub const LEAST_REACH: f64 = 1e-4;
    /// A set that was placed by hand has far to go, so a run of gains doubles the reach, up to this.
    pub const MOST_REACH: f64 = 3e-2;
    pub const GAINS_BEFORE_DOUBLING: usize = 3;
    pub const REACH_DIVISOR: f64 = 5.0;
    /// Widening a chain of conditions can move a point by this many margins.
    pub const MARGINS_IN_REACH: f64 = 30.0;
    /// And it can cost this many margins of ratio.
    pub const MARGINS_OF_LOSS: f64 = 3000.0;
    /// Margins come before ratio, by this weight.
    pub const WIDENING_WEIGHT: f64 = 1e4;
    /// A smaller gain ends the climb.
    pub const LEAST_GAIN: f64 = 1e-9;

    /// In units of the reach: the offset between two points changes by at most 2√2.
    pub const MOST_MOVE: f64 = 3.0;
    /// In those units: an edge whose best path is this much longer seldom becomes shortest.
    pub const SAFE_DETOUR: f64 = 12.0;
    /// In those units: the most that a distance in the graph may change.
    pub const MOST_CHANGE: f64 = 30.0;
}

/// From a polished set to its exact limit.
pub mod limit {
    /// An angle that floats can see, and that is far inside the margins of a polished set.
    pub const TURN: f64 = 1e-11;

    /// The slacks below which a condition is taken to be tight, each tried in turn. Polishing leaves
    /// most at its margin, and a few, where it has not quite converged, far above.
    pub const TIGHT: [f64; 3] = [2e-8, 1e-6, 1e-4];
    /// A path crosses many margins, so two that tie differ by up to this many such slacks.
    pub const MARGINS_IN_A_PATH: f64 = 10.0;
    /// And a chain of conditions moves a point, or the ratio, by up to this many.
    pub const REACHES_IN_TIGHT: f64 = 50.0;

    /// A family is sampled at this part of the way from its limit to the polished set.
    pub const NEAR_LIMIT: f64 = 1e-3;
    /// There, a condition with less slack than this is tight in the limit.
    pub const TIGHT_NEAR_LIMIT: f64 = 2e-10;
    /// A slack or a change of ratio below this may be a rounding error.
    pub const NOISE: f64 = 3e-14;

    /// The ratio that short decimals may cost, as long as the given set's own is kept.
    pub const MOST_LOSS: f64 = 1e-7;
    /// A ratio that must be kept is kept by this much, which covers the sample's distance from the limit.
    pub const CLEARANCE: f64 = 2e-10;
    /// Floats hold no more places of a coordinate.
    pub const MOST_PLACES: i32 = 15;

    /// The least drift is multiplied by these before it is rounded. Rounding costs a condition less than 3.
    pub const DRIFT_SCALES: [f64; 5] = [0.5, 1.0, 1.5, 2.0, 3.0];
    /// The rate at which a rounded drift must open each tight condition.
    pub const LEAST_OPENING: f64 = 1e-3;
    /// This makes the margins of the polished set into whole numbers of three digits.
    pub const INWARDS_SCALE: f64 = 1e11;
    /// ε runs up to 10^-n, for the first n of these that the kernel accepts.
    pub const RANGE_PLACES: [u32; 9] = [2, 3, 4, 5, 6, 8, 10, 14, 20];

    /// A limit is short if it has no more characters than this, and no number in it has more bits.
    pub const SHORT_FORM: usize = 60;
    pub const SHORT_FORM_BITS: u64 = 12;
}
