//! Exact values as text that the expression parser reads back. The text holds no spaces.

use super::field::Extendable;
use super::{Field, K, Natural, Q5, Rational, RootSum};
use malachite_base::num::arithmetic::traits::{CheckedSqrt, DivisibleBy, Gcd, Lcm};
use std::fmt;

/// Joins terms that carry their own minus signs.
pub fn sum(terms: impl IntoIterator<Item = String>) -> String {
    let mut text = String::new();
    for term in terms {
        if !text.is_empty() && !term.starts_with('-') {
            text.push('+');
        }
        text += &term;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// `factor·symbol`, written as `3*symbol/2`.
pub fn multiple(factor: &Rational, symbol: &str) -> String {
    let sign = if factor.is_negative() { "-" } else { "" };
    let top = if *factor.numerator_ref() == 1 {
        String::new()
    } else {
        format!("{}*", factor.numerator_ref())
    };
    let bottom = if *factor.denominator_ref() == 1 {
        String::new()
    } else {
        format!("/{}", factor.denominator_ref())
    };
    format!("{sign}{top}{symbol}{bottom}")
}

impl fmt::Display for Q5 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.b.is_zero() {
            return write!(f, "{}", self.a);
        }
        if self.a.is_zero() {
            return f.write_str(&multiple(&self.b, "sqrt(5)"));
        }
        let bottom = Rational::from(self.a.denominator_ref().lcm(self.b.denominator_ref()));
        let mut terms = [
            (&self.a * &bottom).to_string(),
            multiple(&(&self.b * &bottom), "sqrt(5)"),
        ];
        if self.a.is_negative() && self.b.is_positive() {
            terms.reverse();
        }
        if bottom == 1 {
            f.write_str(&sum(terms))
        } else {
            write!(f, "({})/{bottom}", sum(terms))
        }
    }
}

/// Square factors are sought by trial division up to here. Missing one only lengthens the text.
const TRIAL_DIVISORS: u32 = 1000;

/// A number whose square divides `n`.
fn evident_root(mut n: Natural) -> Natural {
    let mut root = Natural::from(1u32);
    for divisor in (2..TRIAL_DIVISORS).map(Natural::from) {
        if &divisor * &divisor > n {
            break;
        }
        let mut count = 0;
        while (&n).divisible_by(&divisor) {
            n /= &divisor;
            count += 1;
            if count % 2 == 0 {
                root *= &divisor;
            }
        }
    }
    root * n.checked_sqrt().unwrap_or(1u32.into())
}

/// `outside·√inside`, with whole coefficients inside and evident squares taken out.
struct Radical {
    outside: Rational,
    inside: Q5,
}

impl Radical {
    fn new(radicand: &Q5) -> Self {
        let bottom = radicand
            .a
            .denominator_ref()
            .lcm(radicand.b.denominator_ref());
        let clearing = Rational::from((&bottom).checked_sqrt().unwrap_or(bottom));
        let whole = radicand * Q5::from(clearing.squared());

        let content = whole.a.numerator_ref().gcd(whole.b.numerator_ref());
        let outside = Rational::from(evident_root(content)) / clearing;
        Self {
            inside: radicand / Q5::from(outside.squared()),
            outside,
        }
    }
}

/// `coefficient·√radicand`, with the coefficient under the root.
fn under_one_root(coefficient: &Q5, radicand: &Q5) -> String {
    let Radical { outside, inside } = Radical::new(&(coefficient.squared() * radicand));
    let signed = if coefficient.is_negative() {
        -outside
    } else {
        outside
    };
    multiple(&signed, &format!("sqrt({inside})"))
}

/// The shorter way to write `coefficient·√radicand`; nothing if it is zero.
fn root_term(coefficient: &Q5, radicand: &Q5) -> Option<String> {
    if coefficient.is_zero() {
        return None;
    }
    if let Some(root) = radicand.sqrt() {
        return Some((coefficient * root).to_string());
    }

    let under = under_one_root(coefficient, radicand);
    if coefficient.a.is_zero() || coefficient.b.is_zero() {
        return Some(under);
    }

    let Radical { outside, inside } = Radical::new(radicand);
    let factor = coefficient * Q5::from(outside);
    if radicand.in_base().is_some() {
        // (a + b√5)·√n is two roots of whole numbers.
        let parts = [
            factor.a.into(),
            Q5 {
                a: 0.into(),
                b: factor.b,
            },
        ];
        return Some(sum(parts
            .iter()
            .filter_map(|part| root_term(part, &inside))));
    }
    let apart = format!("{}*sqrt({inside})", as_factor(factor.to_string()));
    Some(if apart.len() < under.len() {
        apart
    } else {
        under
    })
}

/// Brackets a sum, so that it can stand in a product.
pub fn as_factor(text: String) -> String {
    let mut depth = 0;
    let is_sum = text.char_indices().any(|(i, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && i > 0 && matches!(c, '+' | '-')
    });
    if is_sum { format!("({text})") } else { text }
}

/// `coefficient·symbol`.
fn product(coefficient: &K, symbol: &str) -> String {
    match coefficient.as_rational() {
        Some(factor) => multiple(factor, symbol),
        None => format!("{}*{symbol}", as_factor(coefficient.to_string())),
    }
}

fn terms(coefficient: &K, radicand: &K) -> Vec<String> {
    match radicand.in_base() {
        Some(r) => [
            root_term(&coefficient.a, r),
            root_term(&coefficient.b, &(r * Q5::radicand())),
        ]
        .into_iter()
        .flatten()
        .collect(),
        None => vec![product(coefficient, &format!("sqrt({radicand})"))],
    }
}

impl fmt::Display for K {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&sum(terms(self, &1.into())))
    }
}

impl fmt::Display for RootSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> = self
            .reduced()
            .terms()
            .iter()
            .flat_map(|t| terms(&t.coefficient, &t.radicand))
            .collect();
        if let Some(positive) = parts.iter().position(|part| !part.starts_with('-')) {
            parts[..=positive].rotate_right(1);
        }
        f.write_str(&sum(parts))
    }
}
