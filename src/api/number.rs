//! Exact real numbers.

use super::checks::{Evaluated, read};
use super::guarded;
use crate::compute::real::{Computed, Real};
use crate::exact::{Enclose, Integer, Rational, Rounding, power_of_ten};
use crate::input::{InputError, limit};
use crate::read::expr::{Content, Names};
use std::cmp::Ordering;
use std::fmt;

/// The exact value of an expression in plain text, Unicode or LaTeX.
///
/// ```
/// let c = theta5::eval(r"\frac{1}{\cos \frac{\pi}{5}}")?;
/// assert_eq!(c.to_string(), "sqrt(5)-1");
/// assert_eq!(c.decimal(5), "1.23607");
///
/// let worst = theta5::eval("max(x*(1 - x^2) for x in [0, 1])")?;
/// assert_eq!(worst.to_string(), "2*sqrt(3)/9");
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn eval(expression: &str) -> Result<Number, InputError> {
    guarded(|| {
        let read = read(expression, &Names::new(), false);
        match read.map_err(|error| error.locate(expression, expression))? {
            Evaluated::Read(Content::Value(side), _) => Ok(Number(side.value)),
            Evaluated::Function(_) => Err(InputError::within(
                expression,
                expression,
                "expected a number, found a function",
            )),
            _ => Err(InputError::within(
                expression,
                expression,
                "expected a number, found a relation",
            )),
        }
    })
}

/// An exact real number. It displays as text that [`eval`] reads back.
///
/// Numbers compare exactly. Two that are not algebraic may be equal with no way to prove it; they are
/// then neither equal nor in order, and [`Number::compare`] says so. Arithmetic fails outside its
/// domain, and past the limits on size.
///
/// ```
/// use theta5::Number;
///
/// let root = Number::from(5).sqrt()?;
/// let golden = root.plus(&1.into())?.over(&2.into())?;
/// assert_eq!(golden.times(&golden)?.minus(&golden)?, Number::from(1));
/// assert!(golden.power(&root)? < Number::try_from(2.94)?);
/// assert_eq!(golden.round(3)?.to_string(), "809/500");
/// assert_eq!((golden.decimal(2), golden.to_f64() as i32), ("1.62".into(), 1));
///
/// let [product, sum] = [theta5::eval("ln(6)")?, theta5::eval("ln(2) + ln(3)")?];
/// assert!(product.compare(&sum).is_err() && product.partial_cmp(&sum).is_none());
/// # Ok::<(), theta5::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Number(pub(crate) Real);

pub(super) fn decided<T>(work: impl FnOnce() -> Computed<T>) -> Result<T, InputError> {
    guarded(|| work().map_err(|fault| InputError::new(fault.to_string())))
}

pub(super) fn computed(work: impl FnOnce() -> Computed) -> Result<Number, InputError> {
    decided(|| Ok(Number(work()?.checked()?.simplified())))
}

impl Number {
    /// Correctly rounded to this many places; a tie goes to the even digit.
    pub fn decimal(&self, places: u32) -> String {
        self.0.decimal(places.into())
    }

    /// The value of [`Number::decimal`]. Fewer than no places round to tens, hundreds and so on.
    pub fn round(&self, places: i32) -> Result<Self, InputError> {
        guarded(|| {
            if u64::from(places.unsigned_abs()) > limit::PLACES {
                let cause = format!("more than {} places, which is the limit", limit::PLACES);
                return Err(InputError::new(cause));
            }
            let unit = power_of_ten(-i64::from(places));
            let units = decided(|| {
                Ok(self
                    .0
                    .over(&unit.clone().into())?
                    .rounded(0, Rounding::Nearest))
            })?;
            Ok(Self((Rational::from(units) * unit).into()))
        })
    }

    /// The whole number next to it: below, above, or else the nearest.
    #[cfg_attr(not(feature = "python"), expect(dead_code))]
    pub(crate) fn whole(&self, side: Ordering) -> Integer {
        let rounding = match side {
            Ordering::Less => Rounding::Down,
            Ordering::Equal => Rounding::Nearest,
            Ordering::Greater => Rounding::Up,
        };
        self.0.rounded(0, rounding)
    }

    /// A float within one unit of its last place.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    /// It fails if the two may be equal, and that cannot be decided.
    pub fn compare(&self, other: &Self) -> Result<Ordering, InputError> {
        decided(|| self.0.compare(&other.0))
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Result<Self, InputError> {
        computed(|| Ok(self.0.plus(&other.0)))
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Result<Self, InputError> {
        computed(|| Ok(self.0.minus(&other.0)))
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Result<Self, InputError> {
        computed(|| Ok(self.0.times(&other.0)))
    }

    /// The quotient.
    pub fn over(&self, divisor: &Self) -> Result<Self, InputError> {
        computed(|| self.0.over(&divisor.0))
    }

    /// With any real exponent. A negative number has only whole powers.
    pub fn power(&self, exponent: &Self) -> Result<Self, InputError> {
        computed(|| self.0.power(&exponent.0))
    }

    /// The square root.
    pub fn sqrt(&self) -> Result<Self, InputError> {
        computed(|| self.0.sqrt())
    }

    /// As a coordinate, which must be algebraic.
    pub(crate) fn into_coordinate(self) -> Result<Real, InputError> {
        if self.0.is_algebraic() {
            Ok(self.0)
        } else {
            Err(InputError::new(format!(
                "a coordinate must be algebraic, and {self} is not known to be"
            )))
        }
    }
}

impl From<i32> for Number {
    fn from(whole: i32) -> Self {
        i64::from(whole).into()
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self(whole.into())
    }
}

/// A float means its exact binary value, so `0.1` is not one tenth.
impl TryFrom<f64> for Number {
    type Error = InputError;

    fn try_from(float: f64) -> Result<Self, InputError> {
        let not_finite = |_| InputError::new(format!("{float} is not a finite number"));
        Ok(Self(Rational::try_from(float).map_err(not_finite)?.into()))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other) == Ok(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.compare(other).ok()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
