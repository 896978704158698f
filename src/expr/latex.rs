//! Exact values, formulas and relations as LaTeX, which the parser reads back.

use super::names::is_greek;
use super::syntax::{Binder, Kind, Node};
use super::tokens::{Constant, Function, TRENDS};
use super::{Chain, Names, Relation, Side, parser};
use crate::exact::Enclose;
use crate::exact::text::sum;
use crate::real::Real;

/// How to set a name.
pub type Namer = fn(&str) -> String;

pub fn value(value: &Real) -> String {
    let text = value.to_string();
    // Only a formula that is nested beyond the parser's limit has no tree.
    written(&text, &Names::new(), name).unwrap_or(text)
}

/// A formula or a chain of relations as it was written, not as its value. Nothing if it does not parse.
pub fn written(text: &str, names: &Names, namer: Namer) -> Option<String> {
    let [statement] = &parser::parse(text, names).ok()?[..] else {
        return None;
    };
    let writer = Writer(namer);
    let mut latex = writer.render(&statement.sides[0]);
    for ((relation, _), side) in statement.relations.iter().zip(&statement.sides[1..]) {
        latex += &format!(" {} {}", sign(*relation), writer.render(side));
    }
    if let Some(clause) = &statement.trend {
        let (word, _) = TRENDS.iter().find(|(_, trend)| *trend == clause.trend)?;
        latex += &format!("\\;\\text{{is}}\\;\\text{{{word}}}");
        latex.extend(
            (clause.variable.iter()).map(|name| format!("\\;\\text{{in}}\\;{}", namer(name))),
        );
    }
    latex.extend((statement.quantifier.iter()).map(|all| writer.ranges(&all.binders)));
    Some(latex)
}

/// `theta_max` is θ with a subscript.
pub fn name(name: &str) -> String {
    let word = |word: &str| match word {
        _ if is_greek(word) => format!("\\{word}"),
        _ if word.chars().count() == 1 => word.into(),
        _ => format!("\\mathrm{{{}}}", word.replace('_', "\\_")),
    };
    match name.split_once('_') {
        Some((stem, subscript)) => format!("{}_{{{}}}", word(stem), word(subscript)),
        None => word(name),
    }
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::NotEqual => "\\neq",
        Relation::AtMost => "\\leq",
        Relation::AtLeast => "\\geq",
        Relation::RoundsTo => "\\approx",
        other => other.symbol(),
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
        text += &format!(" {} {}", sign(link.relation), side(right));
    }
    text
}

fn number(digits: &str) -> String {
    match digits.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => format!("{mantissa}\\cdot 10^{{{exponent}}}"),
        None => digits.into(),
    }
}

/// Whether it needs no brackets as the base of a power.
fn is_atom(node: &Node) -> bool {
    match &node.kind {
        Kind::Number(digits) => !digits.contains(['e', 'E']),
        kind => matches!(
            kind,
            Kind::Name(_) | Kind::Constant(Constant::Pi | Constant::E)
        ),
    }
}

#[derive(Clone, Copy)]
struct Writer(Namer);

impl Writer {
    fn bracketed(self, node: &Node) -> String {
        format!("\\left({}\\right)", self.render(node))
    }

    fn factor(self, node: &Node) -> String {
        match node.kind {
            Kind::Sum(_) => self.bracketed(node),
            _ => self.render(node),
        }
    }

    /// For a factor that follows another, or a minus sign.
    fn later_factor(self, node: &Node) -> String {
        match self.factor(node) {
            text if text.starts_with('-') => self.bracketed(node),
            text => text,
        }
    }

    fn side_by_side(self, factors: &[&Node]) -> String {
        let (first, rest) = match factors {
            [] => return "1".into(),
            [only] => return self.render(only),
            [first, rest @ ..] => (first, rest),
        };
        let mut text = self.factor(first);
        for next in rest.iter().map(|node| self.later_factor(node)) {
            let could_merge = next.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                || ["\\frac", "\\mathrm"]
                    .iter()
                    .any(|start| next.starts_with(start));
            if could_merge {
                text += "\\cdot ";
            } else if next.starts_with(char::is_alphabetic) {
                text += " ";
            }
            text += &next;
        }
        text
    }

    fn product(self, factors: &[Node]) -> String {
        let mut top = Vec::new();
        let mut bottom = Vec::new();
        for factor in factors {
            match &factor.kind {
                Kind::Inverse(divisor) => bottom.push(&**divisor),
                _ => top.push(factor),
            }
        }
        if bottom.is_empty() {
            return self.side_by_side(&top);
        }
        format!(
            "\\frac{{{}}}{{{}}}",
            self.side_by_side(&top),
            self.side_by_side(&bottom)
        )
    }

    fn root(self, radicand: &Node, index: &Node) -> String {
        format!(
            "\\sqrt[{}]{{{}}}",
            self.render(index),
            self.render(radicand)
        )
    }

    fn power(self, [base, exponent]: &[Node; 2]) -> String {
        if let Kind::Product(parts) = &exponent.kind
            && let [one, over] = &parts[..]
            && let (Kind::Number("1"), Kind::Inverse(index)) = (&one.kind, &over.kind)
        {
            return self.root(base, index);
        }
        let base = if is_atom(base) {
            self.render(base)
        } else {
            self.bracketed(base)
        };
        format!("{base}^{{{}}}", self.render(exponent))
    }

    fn call(self, function: Function, arguments: &[Node]) -> String {
        let all = Vec::from_iter(arguments.iter().map(|argument| self.render(argument))).join(", ");
        let logarithm = |base: String, of| format!("\\log_{{{base}}}{}", self.bracketed(of));
        match (function, arguments) {
            (Function::Abs, _) => format!("\\left|{all}\\right|"),
            (Function::Floor, _) => format!("\\left\\lfloor {all}\\right\\rfloor "),
            (Function::Ceiling, _) => format!("\\left\\lceil {all}\\right\\rceil "),
            (Function::Factorial, [n]) if is_atom(n) => format!("{all}!"),
            (Function::Factorial, _) => format!("\\left({all}\\right)!"),
            (Function::Binomial, [n, k]) => {
                format!("\\binom{{{}}}{{{}}}", self.render(n), self.render(k))
            }
            (Function::Cbrt, _) => format!("\\sqrt[3]{{{all}}}"),
            (Function::Root, [radicand, index]) => self.root(radicand, index),
            (Function::Log2, [of]) => logarithm("2".into(), of),
            (Function::Log10, [of]) => logarithm("10".into(), of),
            (Function::Log, [of, base]) | (Function::BaseFirstLog, [base, of]) => {
                logarithm(self.render(base), of)
            }
            (Function::BaseFirstLog, _) => format!("\\ln\\left({all}\\right)"),
            _ => format!(
                "\\{}\\left({all}\\right)",
                format!("{function:?}").to_lowercase()
            ),
        }
    }

    /// To follow what they govern.
    fn ranges(self, binders: &[Binder]) -> String {
        let ranges = binders.iter().map(|binder| {
            let [lo, hi] = [(0, "-\\infty"), (1, "\\infty")].map(|(side, infinite)| {
                binder.ends[side]
                    .as_ref()
                    .map_or(infinite.into(), |end| self.render(end))
            });
            let opening = if binder.is_included[0] { '[' } else { '(' };
            let closing = if binder.is_included[1] { ']' } else { ')' };
            let sort = if binder.is_integer {
                "\\text{integer}\\;"
            } else {
                ""
            };
            format!(
                "{sort}{} \\in \\left{opening}{lo}, {hi}\\right{closing}",
                self.0(&binder.name)
            )
        });
        format!("\\;\\text{{for}}\\;{}", Vec::from_iter(ranges).join(",\\;"))
    }

    fn render(self, node: &Node) -> String {
        match &node.kind {
            Kind::Number(digits) => number(digits),
            Kind::Truncated(digits) => format!("{digits}\\ldots"),
            Kind::Integer(whole) => whole.to_string(),
            Kind::Name(name) => self.0(name),
            Kind::Constant(Constant::Pi) => "\\pi".into(),
            Kind::Constant(Constant::Degree) => "^\\circ".into(),
            Kind::Constant(Constant::E) => "\\mathrm{e}".into(),
            Kind::Constant(Constant::GoldenRatio) => "\\frac{1+\\sqrt{5}}{2}".into(),
            Kind::Sum(terms) => sum(terms.iter().map(|term| self.render(term))),
            Kind::Negative(inner) => format!("-{}", self.later_factor(inner)),
            Kind::Inverse(inner) => format!("\\frac{{1}}{{{}}}", self.render(inner)),
            Kind::Sqrt(inner) => format!("\\sqrt{{{}}}", self.render(inner)),
            Kind::Product(factors) => self.product(factors),
            Kind::Power(parts) => self.power(parts),
            Kind::Call(function, arguments) => self.call(*function, arguments),
            Kind::Apply(name, arguments) => {
                let all = Vec::from_iter(arguments.iter().map(|argument| self.render(argument)));
                format!("{}\\left({}\\right)", self.0(name), all.join(", "))
            }
            Kind::Search(search, body, binders) => {
                let (name, body, ranges) = (search.name(), self.render(body), self.ranges(binders));
                format!("\\operatorname{{{name}}}\\left({body}{ranges}\\right)")
            }
        }
    }
}
