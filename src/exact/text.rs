//! Exact values as text that the expression parser reads back. The text holds no spaces.

use super::{Field, Rational};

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

/// Brackets a sum, so that it can stand in a product.
pub fn as_factor(text: String) -> String {
    let mut depth = 0;
    let is_sum = text.char_indices().any(|(i, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && i > 0 && matches!(c, '+' | '-')
    });
    if is_sum { format!("({text})") } else { text }
}
