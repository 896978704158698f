//! Numbers to and from the fractions of other libraries. Their digits are copied, and malachite computes.

use super::Number;
use super::number::{computed, decided};
use crate::exact::{Enclose, Natural, Rational};
use crate::input::InputError;
use malachite_base::num::conversion::traits::PowerOf2Digits;
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

/// A fraction in the form that every library reads and writes.
struct Digits {
    is_negative: bool,
    /// To the base 2^32, from the lowest up.
    numerator: Vec<u32>,
    denominator: Vec<u32>,
}

impl Digits {
    fn of(number: &Number) -> Result<Self, InputError> {
        let Some(fraction) = decided(|| Ok(number.0.simplified().rational()))? else {
            let cause =
                format!("{number} is not known to be rational; `round` gives a fraction near it");
            return Err(InputError::new(cause));
        };
        Ok(Self {
            is_negative: fraction < 0,
            numerator: fraction.numerator_ref().to_power_of_2_digits_asc(32),
            denominator: fraction.denominator_ref().to_power_of_2_digits_asc(32),
        })
    }

    /// It fails on a denominator of zero, and past the limit on size.
    fn into_number(self) -> Result<Number, InputError> {
        let [numerator, denominator] = [self.numerator, self.denominator].map(|digits| {
            Natural::from_power_of_2_digits_asc(32, digits.into_iter())
                .expect("each digit has 32 bits")
        });
        if denominator == 0 {
            return Err(InputError::new("division by zero"));
        }
        let fraction = Rational::from_sign_and_naturals(!self.is_negative, numerator, denominator);
        computed(|| Ok(fraction.into()))
    }
}

/// Coordinates can be given as num-rational's fractions, and rational results come back as those.
///
/// ```
/// use num_rational::BigRational;
/// use theta5::{Graph, Number, PointSet, Ties, Way};
///
/// let fraction = |top: i32, bottom: i32| BigRational::new(top.into(), bottom.into());
/// let mut points = Vec::new();
/// for [x, y] in [[fraction(0, 1), fraction(-1, 7)], [fraction(3, 7), fraction(3, 7)]] {
///     points.push([Number::try_from(&x)?, Number::try_from(&y)?]);
/// }
/// let graph = Graph::new(PointSet::from_numbers(points)?, Ties::Paper);
///
/// let path = graph.path(1, 2, Way::Shortest)?;
/// assert_eq!(BigRational::try_from(path.length())?, fraction(5, 7));
/// assert!(BigRational::try_from(&theta5::eval("sqrt(2)")?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl TryFrom<&BigRational> for Number {
    type Error = InputError;

    fn try_from(fraction: &BigRational) -> Result<Self, InputError> {
        let (numerator, denominator) = (fraction.numer(), fraction.denom());
        let digits = Digits {
            is_negative: numerator.sign() * denominator.sign() == Sign::Minus,
            numerator: numerator.magnitude().to_u32_digits(),
            denominator: denominator.magnitude().to_u32_digits(),
        };
        digits.into_number()
    }
}

/// It fails unless the number is known to be rational.
impl TryFrom<&Number> for BigRational {
    type Error = InputError;

    fn try_from(number: &Number) -> Result<Self, InputError> {
        let digits = Digits::of(number)?;
        let sign = if digits.is_negative {
            Sign::Minus
        } else {
            Sign::Plus
        };
        Ok(Self::new_raw(
            BigInt::new(sign, digits.numerator),
            BigUint::new(digits.denominator).into(),
        ))
    }
}

/// The same for rug's fractions, with the feature `rug`.
///
/// ```
/// use theta5::{Graph, Number, PointSet, Ties, Way};
///
/// let mut points = Vec::new();
/// for point in [[(0, 1), (-1, 7)], [(3, 7), (3, 7)]] {
///     let [x, y] = point.map(rug::Rational::from);
///     points.push([Number::try_from(&x)?, Number::try_from(&y)?]);
/// }
/// let graph = Graph::new(PointSet::from_numbers(points)?, Ties::Paper);
///
/// let path = graph.path(1, 2, Way::Shortest)?;
/// assert_eq!(rug::Rational::try_from(path.length())?, rug::Rational::from((5, 7)));
/// assert_eq!(rug::Rational::try_from(&theta5::eval("-2^70/3")?)?.to_string(), "-1180591620717411303424/3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "rug")]
impl TryFrom<&rug::Rational> for Number {
    type Error = InputError;

    fn try_from(fraction: &rug::Rational) -> Result<Self, InputError> {
        let digits = Digits {
            is_negative: fraction.is_negative(),
            numerator: fraction.numer().to_digits(rug::integer::Order::Lsf),
            denominator: fraction.denom().to_digits(rug::integer::Order::Lsf),
        };
        digits.into_number()
    }
}

/// It fails unless the number is known to be rational.
#[cfg(feature = "rug")]
impl TryFrom<&Number> for rug::Rational {
    type Error = InputError;

    fn try_from(number: &Number) -> Result<Self, InputError> {
        let digits = Digits::of(number)?;
        let [numerator, denominator] = [digits.numerator, digits.denominator]
            .map(|own| rug::Integer::from_digits(&own, rug::integer::Order::Lsf));
        let size = Self::from((numerator, denominator));
        Ok(if digits.is_negative { -size } else { size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::eval;

    #[test]
    fn a_fraction_keeps_its_value_both_ways() {
        for text in [
            "0",
            "-1/3",
            "(2^200 + 1)/3^90",
            "-2^64",
            "(sqrt(2) + sqrt(8))^2/7",
        ] {
            let number = eval(text).unwrap();
            let fraction = BigRational::try_from(&number).unwrap();
            assert_eq!(fraction.to_string(), number.to_string());
            assert_eq!(Number::try_from(&fraction).unwrap(), number);
        }
    }

    #[test]
    fn a_raw_fraction_is_reduced_or_refused() {
        let number =
            |top: BigInt, bottom: i32| Number::try_from(&BigRational::new_raw(top, bottom.into()));
        assert_eq!(number(6.into(), -4).unwrap().to_string(), "-3/2");
        assert_eq!(number(1.into(), 0).unwrap_err().cause(), "division by zero");
        assert!(
            number(BigInt::from(1) << 300_000, 1)
                .unwrap_err()
                .cause()
                .contains("limit")
        );
    }
}
