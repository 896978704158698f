//! An exact value as LaTeX.

use super::parser::{Kind, Node, parse};
use crate::expr::Real;

pub fn latex(value: &Real) -> String {
    render(
        &parse(&value.to_string())
            .expect("printed values parse")
            .sides[0],
    )
}

fn render(node: &Node) -> String {
    match &node.kind {
        Kind::Number(text) => (*text).into(),
        Kind::Sum(terms) => crate::exact::text::sum(terms.iter().map(render)),
        Kind::Negative(inner) => format!("-{}", factor(inner)),
        Kind::Sqrt(inner) => format!("\\sqrt{{{}}}", render(inner)),
        Kind::Product(factors) => {
            let divisor = |node: &Node| {
                if let Kind::Inverse(inner) = &node.kind {
                    Some(render(inner))
                } else {
                    None
                }
            };
            let bottom: Vec<_> = factors.iter().filter_map(divisor).collect();
            let top: Vec<_> = factors
                .iter()
                .filter(|node| divisor(node).is_none())
                .collect();
            let top = if let [only] = top[..] {
                render(only)
            } else {
                top.into_iter().map(factor).collect()
            };
            if bottom.is_empty() {
                top
            } else {
                format!("\\frac{{{top}}}{{{}}}", bottom.join("\\cdot "))
            }
        }
        other => unreachable!("printed values hold no {other:?}"),
    }
}

fn factor(node: &Node) -> String {
    if matches!(node.kind, Kind::Sum(_)) {
        format!("\\left({}\\right)", render(node))
    } else {
        render(node)
    }
}
