//! Exact values and relations as LaTeX, which the parser reads back.

use super::syntax::{Kind, Node};
use super::tokens::{Constant, Function};
use super::{Chain, Names, Relation, Side, parser};
use crate::exact::Enclose;
use crate::exact::text::sum;
use crate::real::Real;

pub fn value(value: &Real) -> String {
    let text = value.to_string();
    match parser::parse(&text, &Names::new()) {
        Ok(statements) => render(&statements[0].sides[0]),
        // Only a formula that is nested beyond the parser's limit has no tree.
        Err(_) => text,
    }
}

/// A decimal stays one, since `≈` is about its places.
fn side(side: &Side) -> String {
    match side.digits.filter(|digits| digits.places >= 0) {
        Some(digits) => {
            side.value.decimal(digits.places as u64)
                + if digits.is_truncated { "\\ldots" } else { "" }
        }
        None => value(&side.value),
    }
}

pub fn chain(chain: &Chain) -> String {
    let mut text = side(&chain.sides[0]);
    for (_, link, right) in chain.steps() {
        let sign = match link.relation {
            Relation::NotEqual => "\\neq",
            Relation::AtMost => "\\leq",
            Relation::AtLeast => "\\geq",
            Relation::RoundsTo => "\\approx",
            other => other.symbol(),
        };
        text += &format!(" {sign} {}", side(right));
    }
    text
}

fn bracketed(node: &Node) -> String {
    format!("\\left({}\\right)", render(node))
}

fn factor(node: &Node) -> String {
    if matches!(node.kind, Kind::Sum(_)) {
        bracketed(node)
    } else {
        render(node)
    }
}

fn side_by_side(factors: &[&Node]) -> String {
    if let [only] = factors {
        return render(only);
    }
    let mut text = String::new();
    for next in factors.iter().map(|node| factor(node)) {
        if !text.is_empty()
            && (next.starts_with(|c: char| c.is_ascii_digit()) || next.starts_with("\\frac"))
        {
            text += "\\cdot ";
        }
        text += &next;
    }
    text
}

fn product(factors: &[Node]) -> String {
    let mut top = Vec::new();
    let mut bottom = Vec::new();
    for factor in factors {
        match &factor.kind {
            Kind::Inverse(divisor) => bottom.push(&**divisor),
            _ => top.push(factor),
        }
    }
    if bottom.is_empty() {
        side_by_side(&top)
    } else {
        format!(
            "\\frac{{{}}}{{{}}}",
            side_by_side(&top),
            side_by_side(&bottom)
        )
    }
}

/// A printed exponent is a whole number, or the inverse of one.
fn power([base, exponent]: &[Node; 2]) -> String {
    match (&exponent.kind, &base.kind) {
        (Kind::Product(parts), _) => match &parts[1].kind {
            Kind::Inverse(index) => format!("\\sqrt[{}]{{{}}}", render(index), render(base)),
            other => unreachable!("printed exponents hold no {other:?}"),
        },
        (_, Kind::Number(_) | Kind::Constant(_)) => {
            format!("{}^{{{}}}", render(base), render(exponent))
        }
        _ => format!("{}^{{{}}}", bracketed(base), render(exponent)),
    }
}

fn render(node: &Node) -> String {
    match &node.kind {
        Kind::Number(text) => (*text).into(),
        Kind::Constant(Constant::Pi) => "\\pi".into(),
        Kind::Sum(terms) => sum(terms.iter().map(render)),
        Kind::Negative(inner) => format!("-{}", factor(inner)),
        Kind::Sqrt(inner) => format!("\\sqrt{{{}}}", render(inner)),
        Kind::Product(factors) => product(factors),
        Kind::Power(parts) => power(parts),
        Kind::Call(Function::Abs, arguments) => format!("\\left|{}\\right|", render(&arguments[0])),
        Kind::Call(function, arguments) => format!(
            "\\{}{}",
            format!("{function:?}").to_lowercase(),
            bracketed(&arguments[0])
        ),
        other => unreachable!("printed values hold no {other:?}"),
    }
}
