//! What in the shape of a side suggests that a false relation is no claim about numbers.

use crate::expr::syntax::{Kind, Node};
use crate::expr::{Constant, Function, Relation, Side};

/// A whole angle from this on is more than a turn, and so rather in degrees.
const DEGREES_FROM: u32 = 7;

pub struct Hints {
    /// Its decimal places, if it is a plain number.
    places: Option<i64>,
    is_name: bool,
    is_pi: bool,
    has_e: bool,
    has_large_angle: bool,
    is_in_square_brackets: bool,
    is_digits_in_bars: bool,
}

/// Whether it starts with a large number, which no unit, divisor or exponent follows.
fn is_large_angle(angle: &Node) -> bool {
    let is_unit = |kind: &Kind| {
        matches!(
            kind,
            Kind::Constant(Constant::Pi | Constant::Degree) | Kind::Inverse(_)
        )
    };
    match &angle.kind {
        Kind::Number(digits) => {
            let whole = digits.split('.').next().unwrap_or_default();
            whole.parse().is_ok_and(|whole: u32| whole >= DEGREES_FROM)
        }
        Kind::Product(factors) if factors.get(1).is_some_and(|next| is_unit(&next.kind)) => false,
        Kind::Sum(parts) | Kind::Product(parts) => is_large_angle(&parts[0]),
        _ => false,
    }
}

impl Hints {
    /// `text` shows the brackets, which leave no trace in a tree.
    pub fn of(text: &str, tree: &Node, side: &Side) -> Self {
        Self {
            places: side.digits.map(|digits| digits.places),
            is_name: matches!(tree.kind, Kind::Name(_) | Kind::Constant(Constant::E)),
            is_pi: matches!(tree.kind, Kind::Constant(Constant::Pi)),
            has_e: tree.has(|kind| matches!(kind, Kind::Constant(Constant::E))),
            has_large_angle: tree.has(|kind| {
                matches!(kind, Kind::Call(function, angle) if function.takes_an_angle() && is_large_angle(&angle[0]))
            }),
            is_in_square_brackets: text.starts_with('[') && text.ends_with(']'),
            is_digits_in_bars: matches!(tree.kind, Kind::Call(Function::Abs, _))
                && matches!(tree.children(), [Node { kind: Kind::Number(digits), .. }] if !digits.contains('.')),
        }
    }
}

/// Why a relation that is false as arithmetic is probably no claim about numbers.
pub fn excuse(sides: [&Hints; 2], relation: Relation) -> Option<&'static str> {
    let either = |test: fn(&Hints) -> bool| sides.into_iter().any(test);
    let has_whole_side = either(|side| side.places.is_some_and(|places| places <= 0));
    let has_decimal_side = either(|side| side.places.is_some_and(|places| places > 0));
    let has_lone_name =
        either(|side| side.is_name) || (relation == Relation::Equal && either(|side| side.is_pi));

    let excuses = [
        (has_lone_name && has_whole_side, "it reads as a hypothesis"),
        (
            !has_decimal_side && either(|side| side.has_e),
            "e may be a variable",
        ),
        (
            relation == Relation::RoundsTo && has_whole_side,
            "a whole number may be a rough estimate",
        ),
        (
            either(|side| side.has_large_angle),
            "an angle may be in degrees",
        ),
        (
            either(|side| side.is_in_square_brackets),
            "square brackets may mean a set",
        ),
        (
            either(|side| side.is_digits_in_bars),
            "bars may mean a length",
        ),
    ];
    excuses
        .into_iter()
        .find_map(|(applies, words)| applies.then_some(words))
}
