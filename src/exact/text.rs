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
fn multiple(factor: &Rational, symbol: &str) -> String {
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

/// Writes √radicand as `outside·√inside`, with whole coefficients inside and evident squares taken out.
fn take_out_squares(radicand: &Q5) -> (Rational, Q5) {
    let bottom = radicand
        .a
        .denominator_ref()
        .lcm(radicand.b.denominator_ref());
    let mut outside = Rational::from((&bottom).checked_sqrt().unwrap_or(bottom)).inverse();
    let inside = |outside: &Rational| radicand / Q5::from(outside.squared());
    let whole = inside(&outside);
    let mut content = whole.a.numerator_ref().gcd(whole.b.numerator_ref());
    for p in (2u32..1000).map(Natural::from) {
        if &p * &p > content {
            break;
        }
        let mut odd = false;
        while (&content).divisible_by(&p) {
            content /= &p;
            if odd {
                outside *= Rational::from(&p);
            }
            odd = !odd;
        }
    }
    if let Some(root) = content.checked_sqrt() {
        outside *= Rational::from(root);
    }
    let inside = inside(&outside);
    (outside, inside)
}

/// The shorter way to write `coefficient·√radicand`; nothing if it is zero.
fn root_term(coefficient: &Q5, radicand: &Q5) -> Option<String> {
    if coefficient.is_zero() {
        return None;
    }
    if let Some(root) = radicand.sqrt() {
        return Some((coefficient * root).to_string());
    }
    let (outside, inside) = take_out_squares(&(coefficient.squared() * radicand));
    let under = multiple(
        &if coefficient.is_negative() {
            -outside
        } else {
            outside
        },
        &format!("sqrt({inside})"),
    );
    if coefficient.a.is_zero() || coefficient.b.is_zero() {
        return Some(under);
    }
    let (outside, inside) = take_out_squares(radicand);
    let factor = coefficient * Q5::from(outside);
    let apart = match radicand.in_base() {
        Some(_) => sum([
            factor.a.into(),
            Q5 {
                a: 0.into(),
                b: factor.b,
            },
        ]
        .iter()
        .filter_map(|c| root_term(c, &inside))),
        None => format!("{}*sqrt({inside})", as_factor(factor.to_string())),
    };
    Some(
        if radicand.in_base().is_some() || apart.len() < under.len() {
            apart
        } else {
            under
        },
    )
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
pub fn product(coefficient: &K, symbol: &str) -> String {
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
