//! Why the kernel rejects a step.

use crate::kernel::cones::Sector;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Reason {
    #[error(
        "the polygon does not surround the origin: it needs positive values on distinct rays less than 180 apart"
    )]
    NotAPolygon,
    #[error("the polygon is not convex at ray {0}")]
    NotConvex(usize),
    #[error("the polygon is not symmetric under {0}")]
    NotSymmetric(super::Symmetry),
    #[error("the polygon gives the ratio {0}, which is more than the claimed one")]
    RatioTooSmall(String),
    #[error("no branch covers the directions {0}")]
    Uncovered(Sector),
    #[error("the step names a point that does not exist, or one point twice")]
    NoSuchPoint,
    #[error(
        "the direction between the two points is not known to lie in one cone; split on it first"
    )]
    ConeUnknown,
    #[error(
        "the direction between the two points is not known to lie in a sector narrower than 180; split on it first"
    )]
    SectorTooWide,
    #[error("the point is not a nearest neighbour, so it has no empty triangle")]
    NotANeighbour,
    #[error("the point is in another cone than the empty triangle")]
    OtherCone,
    #[error("the two points may be the same vertex; rule that out first with `if p = q`")]
    MayCoincide,
    #[error("the path uses an edge that is not known to exist")]
    NotAnEdge,
    #[error("the path does not run from u to w")]
    PathEndsElsewhere,
    #[error("the step cites a fact that does not hold here")]
    UnknownFact,
    #[error("a multiplier is negative")]
    NegativeMultiplier,
    #[error("the multipliers do not cancel the facts")]
    DoesNotCancel,
    #[error(
        "no strict fact is used, so a hop may fail to shrink and the induction is not well founded"
    )]
    NotStrict,
    #[error("the branch is left open")]
    Open,
}
