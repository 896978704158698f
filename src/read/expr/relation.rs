//! Relations between values, and what is said when one fails.

use super::evaluate::{self, Evaluator};
use super::syntax::{Expression, Shape};
use super::{Decimal, ExprError, Extremum, Names};
use crate::compute::ranges::{self, Work};
use crate::compute::real::{Computed, Fault, Real};
use crate::exact::{Enclose, Field, Integer, Rational, Rounding, power_of_ten};
use malachite_base::num::arithmetic::traits::Parity;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::Range;

/// A failure shows this many places beyond those that were printed.
const MORE_PLACES: u64 = 3;
/// It looks this far for a place at which two sides differ.
const MOST_PLACES: u64 = 60;
/// A source may hold many equalities that no law decides, so each gets little.
const WORK_FOR_LAWS: u64 = 400_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `x ≈ 3.798`: the decimal is `x` correctly rounded to the places shown.
    RoundsTo,
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::RoundsTo => "≈",
        }
    }

    /// Whether it is `=` or `≈`.
    pub fn is_equation(self) -> bool {
        matches!(self, Self::Equal | Self::RoundsTo)
    }

    pub fn is_strict(self) -> bool {
        matches!(self, Self::Less | Self::Greater)
    }

    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Equal | Self::RoundsTo => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    True,
    False,
    /// A decimal is not the nearest to the value, but is its neighbour on the other side.
    RoundedOtherWay,
    /// Intervals cannot prove an equality.
    Undecided,
}

impl Truth {
    /// For JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::False | Self::RoundedOtherWay => "false",
            Self::Undecided => "undecided",
        }
    }

    /// Of several relations at once.
    pub fn of_all(truths: impl IntoIterator<Item = Self>) -> Self {
        truths
            .into_iter()
            .fold(Self::True, |all, truth| match (all, truth) {
                (Self::False, _) | (_, Self::False | Self::RoundedOtherWay) => Self::False,
                (Self::True, truth) => truth,
                _ => all,
            })
    }
}

/// A side that is written as a decimal.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    pub places: i64,
    /// Whether it ends in an ellipsis.
    pub is_truncated: bool,
    is_negative: bool,
}

impl Digits {
    /// A decimal, with perhaps a sign and a power of ten.
    pub fn of(node: &Expression) -> Option<Self> {
        match &node.kind {
            Shape::Number(text) | Shape::Truncated(text) => Some(Self {
                places: Decimal::parse(text)?.places(),
                is_truncated: matches!(node.kind, Shape::Truncated(_)),
                is_negative: false,
            }),
            Shape::Negative(inner) => Self::of(inner).map(|digits| Self {
                is_negative: !digits.is_negative,
                ..digits
            }),
            Shape::Product(factors) => {
                let [
                    decimal,
                    Expression {
                        kind: Shape::Power(power),
                        ..
                    },
                ] = &factors[..]
                else {
                    return None;
                };
                let exponent = evaluate::value(&power[1], &Names::new()).ok()?.rational()?;
                let digits = Self::of(decimal)
                    .filter(|digits| !digits.is_truncated && power[0].is_number("10"))?;
                Some(Self {
                    places: digits.places - i64::from(i16::try_from(&exponent).ok()?),
                    ..digits
                })
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Side {
    pub value: Real,
    pub digits: Option<Digits>,
    pub span: Range<usize>,
    /// The maxima and minima in it.
    pub extrema: Vec<Extremum>,
}

/// The value of digits before an ellipsis.
fn truncated_value(node: &Expression) -> Result<Real, ExprError> {
    match &node.kind {
        Shape::Truncated(text) => evaluate::value(
            &Expression {
                kind: Shape::Number(text.clone()),
                span: node.span.clone(),
            },
            &Names::new(),
        ),
        Shape::Negative(inner) => Ok(truncated_value(inner)?.negated()),
        _ => evaluate::value(node, &Names::new()),
    }
}

impl Side {
    pub fn of(node: &Expression, names: &Names) -> Result<Self, ExprError> {
        Self::by(node, &mut Evaluator::new(names, &Work::default()))
    }

    pub(super) fn by(node: &Expression, evaluator: &mut Evaluator) -> Result<Self, ExprError> {
        let digits = Digits::of(node);
        let value = match digits {
            Some(Digits {
                is_truncated: true, ..
            }) => truncated_value(node)?,
            _ => evaluator.value(node)?.simplified(),
        };
        Ok(Self {
            value,
            digits,
            span: node.span.clone(),
            extrema: std::mem::take(&mut evaluator.extrema),
        })
    }

    /// With no relation, it may not end in an ellipsis.
    pub(super) fn lone(node: &Expression, names: &Names) -> Result<Self, ExprError> {
        let side = Self::of(node, names)?;
        match side.truncation() {
            Some(_) => evaluate::value(node, names).map(|_| side),
            None => Ok(side),
        }
    }

    fn truncation(&self) -> Option<Digits> {
        self.digits.filter(|digits| digits.is_truncated)
    }
}

/// Where a value lies from a decimal, in units of its last place and away from zero.
struct Offset {
    units: Real,
    /// Whether the decimal's last digit is even.
    is_even: bool,
}

impl Offset {
    fn new(value: &Real, decimal: &Real, digits: Digits) -> Self {
        let scale =
            power_of_ten(digits.places) * Rational::from(if digits.is_negative { -1 } else { 1 });
        let whole = decimal
            .rational()
            .and_then(|decimal| Integer::try_from(decimal * &scale).ok());
        Self {
            units: value.minus(decimal).times(&scale.into()),
            is_even: whole.is_some_and(|whole| whole.even()),
        }
    }

    fn against(&self, halves: i64) -> Computed<Ordering> {
        self.units.compare(&Rational::fraction(halves, 2).into())
    }

    fn is_nearest(&self) -> Computed<bool> {
        Ok(match [self.against(-1)?, self.against(1)?] {
            [Greater, Less] => true,
            [Equal, _] | [_, Equal] => self.is_even,
            _ => false,
        })
    }

    /// `Equal` if the value starts with the decimal's digits.
    fn against_truncation(&self) -> Computed<Ordering> {
        Ok(match () {
            () if self.against(0)?.is_lt() => Less,
            () if self.against(2)?.is_ge() => Greater,
            () => Equal,
        })
    }

    fn is_neighbour(&self) -> Computed<bool> {
        Ok(self.against(-2)?.is_gt() && self.against(2)?.is_lt())
    }
}

/// A relation that has been decided.
#[derive(Clone, Debug)]
pub struct Link {
    pub relation: Relation,
    pub truth: Truth,
    /// Why it is not true. Over a range, a true one may say where it is tight.
    pub note: Option<String>,
}

/// Why a relation gets no verdict, not even "undecided".
pub enum NoLink {
    /// It is `≈`, and neither side is a decimal.
    NoDecimal,
    Fault(Fault),
}

impl Link {
    /// For a relation that is proved true by other means.
    pub fn proved(relation: Relation) -> Self {
        Self {
            relation,
            truth: Truth::True,
            note: None,
        }
    }

    /// Whether it is true, or true but for rounding.
    pub fn fits(&self) -> bool {
        matches!(self.truth, Truth::True | Truth::RoundedOtherWay)
    }

    pub fn add_note(&mut self, words: &str) {
        self.note = Some(match self.note.take() {
            Some(note) => format!("{note}; {words}"),
            None => words.into(),
        });
    }

    pub fn decide(left: &Side, relation: Relation, right: &Side) -> Result<Self, NoLink> {
        let is_about_digits = |side: &Side| match relation {
            Relation::RoundsTo => side.digits.is_some(),
            Relation::Equal => side.truncation().is_some(),
            _ => false,
        };
        // Of two decimals, the shorter is the rounded one.
        let rounded = [(left, right), (right, left)]
            .into_iter()
            .filter(|(_, decimal)| is_about_digits(decimal))
            .filter_map(|(value, decimal)| Some((value, decimal, decimal.digits?)))
            .min_by_key(|(_, _, digits)| digits.places);
        let outcome = match rounded {
            Some((value, decimal, digits)) => by_digits(&value.value, &decimal.value, digits),
            None if relation == Relation::RoundsTo => return Err(NoLink::NoDecimal),
            None => by_order(left, relation, right),
        };

        match outcome {
            Ok((truth, note)) => Ok(Self {
                relation,
                truth,
                note,
            }),
            Err(Fault::Undecided) => {
                let note =
                    "no interval separates the two sides, and intervals cannot prove them equal";
                Ok(Self {
                    relation,
                    truth: Truth::Undecided,
                    note: Some(note.into()),
                })
            }
            Err(fault) => Err(NoLink::Fault(fault)),
        }
    }
}

type Outcome = Computed<(Truth, Option<String>)>;

/// Its first digits, with an ellipsis if there are more.
fn leading_digits(value: &Real, places: u64) -> String {
    let [down, up] =
        [Rounding::Down, Rounding::Up].map(|rounding| value.directed_decimal(places, rounding));
    match () {
        () if down == up => down,
        () if down.starts_with('-') => format!("-{}…", up.trim_start_matches('-')),
        () => down + "…",
    }
}

fn by_digits(value: &Real, decimal: &Real, digits: Digits) -> Outcome {
    let offset = Offset::new(value, decimal, digits);
    let is_right = if digits.is_truncated {
        offset.against_truncation()?.is_eq()
    } else {
        offset.is_nearest()?
    };
    if is_right {
        return Ok((Truth::True, None));
    }

    let places = digits.places.max(0) as u64;
    let mut note = format!(
        "the value is {}",
        leading_digits(value, places + MORE_PLACES)
    );
    if !digits.is_truncated && digits.places >= 0 {
        note += &format!(", which rounds to {}", value.decimal(places));
    }
    if !offset.is_neighbour()? {
        return Ok((Truth::False, Some(note)));
    }
    let direction = if value.compare(decimal)?.is_lt() {
        "up"
    } else {
        "down"
    };
    Ok((
        Truth::RoundedOtherWay,
        Some(format!(
            "{note}; the printed digits are merely rounded {direction}"
        )),
    ))
}

/// Where intervals cannot tell, the laws of angles and logarithms may.
fn compare(x: &Real, y: &Real) -> Computed<Ordering> {
    match x.compare(y) {
        Err(Fault::Undecided) => {
            let by_laws = |work: &Work| ranges::compare(x, y, work);
            (Work::default().briefly(WORK_FOR_LAWS, by_laws)).ok_or(Fault::Undecided)
        }
        decided => decided,
    }
}

/// An ellipsis stands for any further digits, so it is ordered only against a value that starts
/// otherwise.
fn order(left: &Side, right: &Side) -> Computed<Ordering> {
    let (value, decimal, digits) = match (left.truncation(), right.truncation()) {
        (None, None) => return compare(&left.value, &right.value),
        (Some(own), other) if other.is_none_or(|other| own.places < other.places) => {
            return Ok(order(right, left)?.reverse());
        }
        (_, digits) => (left, right, digits.ok_or(Fault::Undecided)?),
    };
    let offset = Offset::new(&value.value, &decimal.value, digits);
    let outwards = match offset.against_truncation()? {
        // The further digits are not all zero.
        Equal if value.truncation().is_none() && offset.against(0)?.is_eq() => Less,
        Equal => return Err(Fault::Undecided),
        order => order,
    };
    Ok(if digits.is_negative {
        outwards.reverse()
    } else {
        outwards
    })
}

fn by_order(left: &Side, relation: Relation, right: &Side) -> Outcome {
    let order = order(left, right)?;
    if relation.admits(order) {
        return Ok((Truth::True, None));
    }
    if order.is_eq() {
        return Ok((Truth::False, Some("the two sides are equal".into())));
    }

    let printed = [left, right]
        .into_iter()
        .filter_map(|side| side.digits)
        .map(|digits| digits.places.max(0) as u64)
        .max();
    let least = (printed.unwrap_or(0) + MORE_PLACES).clamp(6, MOST_PLACES);
    let mut tries = (least..=MOST_PLACES)
        .step_by(3)
        .map(|places| [left, right].map(|side| leading_digits(&side.value, places)));
    let note = match tries.find(|[x, y]| x.trim_end_matches('…') != y.trim_end_matches('…')) {
        Some([x, y]) => format!("the left side is {x} and the right side is {y}"),
        None => format!("the sides differ only beyond {MOST_PLACES} places"),
    };
    Ok((Truth::False, Some(note)))
}
