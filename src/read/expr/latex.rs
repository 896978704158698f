//! Formulas and relations as LaTeX, which the parser reads back.

use super::lexer::{Lexeme, lexemes};
use super::names::is_greek;
use super::syntax::{Binder, Expression, Shape, Statement};
use super::tokens::{Bracket, Constant, Function, TRENDS, Token};
use super::{Names, Relation, parser};
use crate::compute::real::Real;
use std::ops::Range;

/// How to set a name.
pub type Namer = fn(&str) -> String;

/// In the form in which it is printed.
pub fn value(value: &Real) -> String {
    let text = value.to_string();
    let names = Names::new();
    let typeset = Writer::new(&text, &names, name).and_then(|writer| {
        let has_roots = true;
        Writer {
            has_roots,
            ..writer
        }
        .statements(&names, |_| true)?
        .pop()
    });
    // Only a formula that is nested beyond the parser's limit has no tree.
    typeset.unwrap_or(text)
}

/// Each formula or chain of relations of a text, with its author's order, signs and brackets. Nothing
/// if it does not parse.
pub fn statements(text: &str, names: &Names, namer: Namer) -> Option<Vec<String>> {
    Writer::new(text, names, namer)?.statements(names, |_| true)
}

/// Those of [`statements`] that have no range.
pub fn chains(text: &str, names: &Names) -> Option<Vec<String>> {
    Writer::new(text, names, name)?.statements(names, |one| one.quantifier.is_none())
}

/// The same as [`statements`], for a text that has only one.
pub fn written(text: &str, names: &Names, namer: Namer) -> Option<String> {
    let [only] = statements(text, names, namer)?.try_into().ok()?;
    Some(only)
}

fn is_two_letters(word: &str) -> bool {
    word.len() == 2 && word.chars().all(|c| c.is_ascii_alphabetic()) && !is_greek(word)
}

/// `theta_max` is θ with an upright subscript. Two letters there are two indices, as in `T_uw`.
pub fn name(name: &str) -> String {
    if let Some((file, _)) = super::citation::leading(name) {
        // No other character of a file's name may act as markup.
        let plain = file.replace(|c: char| !c.is_alphanumeric() && !"./- ".contains(c), "-");
        return format!("\\text{{ratio of {plain}}}");
    }
    let word = |word: &str| match word {
        _ if is_greek(word) => format!("\\{word}"),
        _ if word.chars().count() == 1 => word.into(),
        _ => format!("\\mathrm{{{}}}", word.replace('_', "\\_")),
    };
    match name.split_once('_') {
        Some((stem, "pi")) => format!("{}_{{\\pi}}", word(stem)),
        Some((stem, indices)) if is_two_letters(indices) => format!("{}_{{{indices}}}", word(stem)),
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

fn number(digits: &str) -> String {
    match digits.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => format!("{mantissa}\\cdot 10^{{{exponent}}}"),
        None => digits.into(),
    }
}

fn in_brackets(latex: &str) -> String {
    format!("\\left({latex}\\right)")
}

fn fraction(top: &str, bottom: &str) -> String {
    format!("\\frac{{{top}}}{{{bottom}}}")
}

/// Whether it needs no brackets as the base of a power.
fn is_atom(node: &Expression) -> bool {
    use Function::{Abs, Binomial, Ceiling, Floor};
    match &node.kind {
        Shape::Number(digits) => !digits.contains(['e', 'E']),
        kind => matches!(
            kind,
            Shape::Name(_)
                | Shape::Constant(Constant::Pi | Constant::E)
                | Shape::Call(Abs | Binomial | Ceiling | Floor, _)
                | Shape::Apply(..)
        ),
    }
}

/// Whether it can be set with no dot, which would end the angle of a bare `\sin`.
fn is_one_word(node: &Expression) -> bool {
    match &node.kind {
        Shape::Product(factors) => {
            let is_later_factor = |factor: &Expression| match &factor.kind {
                Shape::Name(name) => is_greek(name) || name.chars().count() == 1,
                kind => matches!(kind, Shape::Constant(Constant::Pi | Constant::Degree)),
            };
            let is_divisor = |factor: &Expression| matches!(factor.kind, Shape::Inverse(_));
            let is_fraction = factors.iter().position(is_divisor) == Some(factors.len() - 1);
            is_fraction || is_one_word(&factors[0]) && factors[1..].iter().all(is_later_factor)
        }
        Shape::Power(parts) => is_atom(&parts[0]),
        _ => is_atom(node),
    }
}

/// The tree has a formula's value. Its brackets and signs are found again among the lexemes.
struct Writer<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    namer: Namer,
    /// Whether `x^(1/3)` is set as a root.
    has_roots: bool,
}

impl<'a> Writer<'a> {
    fn new(text: &'a str, names: &Names, namer: Namer) -> Option<Self> {
        Some(Self {
            text,
            lexemes: lexemes(text, names).ok()?,
            namer,
            has_roots: false,
        })
    }

    fn statements(&self, names: &Names, is_wanted: fn(&&Statement) -> bool) -> Option<Vec<String>> {
        let statements = parser::parse(self.text, names).ok()?;
        statements
            .iter()
            .filter(is_wanted)
            .map(|one| self.statement(one))
            .collect()
    }

    fn statement(&self, statement: &Statement) -> Option<String> {
        let mut latex = self.render(&statement.sides[0]);
        for ((relation, _), side) in statement.relations.iter().zip(&statement.sides[1..]) {
            latex += &format!(" {} {}", sign(*relation), self.render(side));
        }
        if let Some(clause) = &statement.trend {
            let (word, _) = TRENDS.iter().find(|(_, trend)| *trend == clause.trend)?;
            latex += &format!("\\;\\text{{is}}\\;\\text{{{word}}}");
            if let Some(name) = &clause.variable {
                latex += &format!("\\;\\text{{in}}\\;{}", (self.namer)(name));
            }
        }
        latex.extend((statement.quantifier.iter()).map(|all| self.ranges(&all.binders)));
        Some(latex)
    }

    /// The place of the lexeme at an offset, or else of the next.
    fn place(&self, offset: usize) -> usize {
        let place = (self.lexemes).partition_point(|lexeme| lexeme.span.end <= offset);
        place.min(self.lexemes.len() - 1)
    }

    fn first_token(&self, node: &Expression) -> &Token {
        &self.lexemes[self.place(node.span.start)].token
    }

    fn lexeme_before(&self, node: &Expression) -> &Lexeme {
        &self.lexemes[self.place(node.span.start).saturating_sub(1)]
    }

    fn signs_in(&self, span: Range<usize>) -> String {
        let lexemes = &self.lexemes[self.place(span.start)..self.place(span.end)];
        let signs = lexemes.iter().filter_map(|lexeme| match lexeme.token {
            Token::Plus => Some('+'),
            Token::Minus => Some('-'),
            _ => None,
        });
        signs.collect()
    }

    /// Whether it starts with a sign or with its first part, and not with a bracket or a command.
    fn is_open(&self, node: &Expression) -> bool {
        let first = node.children().first();
        matches!(self.first_token(node), Token::Plus | Token::Minus)
            || first.is_some_and(|first| first.span.start == node.span.start)
    }

    /// Whether its author put it in brackets that show.
    fn is_bracketed(&self, node: &Expression) -> bool {
        let starts_so = matches!(
            self.first_token(node),
            Token::Open(Bracket::Round | Bracket::Square)
        );
        // A degree sign has the span of its whole angle.
        starts_so && !self.is_open(node) && !matches!(node.kind, Shape::Constant(Constant::Degree))
    }

    /// As a term or a factor: with its author's brackets, and with those that it needs.
    fn operand(&self, node: &Expression) -> String {
        let latex = self.render(node);
        let needs_brackets = matches!(node.kind, Shape::Sum(_)) || latex.starts_with(['+', '-']);
        if needs_brackets || self.is_bracketed(node) {
            in_brackets(&latex)
        } else {
            latex
        }
    }

    /// Whether it ends in a function's argument that has no brackets, as `\sin x` does.
    fn ends_bare(&self, node: &Expression) -> bool {
        match &node.kind {
            _ if self.is_bracketed(node) => false,
            Shape::Call(function, arguments) => self.is_bare(*function, arguments),
            Shape::Power(parts) => self.is_raised_function(parts) && self.ends_bare(&parts[0]),
            Shape::Product(factors) => factors.last().is_some_and(|last| self.ends_bare(last)),
            _ => false,
        }
    }

    /// Its author's sign, or a dot where the factors would read as something else without one.
    fn times(&self, before: &Expression, next: &Expression, latex: &str) -> &'static str {
        let lexeme = self.lexeme_before(next);
        let written = (lexeme.token == Token::Times).then(|| &self.text[lexeme.span.clone()]);
        let could_merge = latex.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            || (["\\frac", "\\mathrm"].iter()).any(|start| latex.starts_with(start))
            || matches!(&before.kind, Shape::Number(digits) if digits.ends_with('.'))
            || self.ends_bare(before) && !self.ends_bare(next);
        match written {
            _ if matches!(next.kind, Shape::Constant(Constant::Degree)) => "",
            Some("×" | "\\times") => "\\times ",
            Some(sign) if sign != "*" => "\\cdot ",
            _ if could_merge => "\\cdot ",
            _ if latex.starts_with(char::is_alphabetic) => " ",
            _ => "",
        }
    }

    fn side_by_side(&self, factors: &[&Expression]) -> String {
        let mut text = String::from_iter(factors.first().map(|first| self.operand(first)));
        if let [angle, unit] = factors
            && matches!(unit.kind, Shape::Constant(Constant::Degree))
            && text.ends_with('}')
            && !is_atom(angle)
        {
            text = in_brackets(&text);
        }
        for pair in factors.windows(2) {
            let next = self.operand(pair[1]);
            text += self.times(pair[0], pair[1], &next);
            text += &next;
        }
        text
    }

    /// In their order. Each divisor goes under the factors since the last one.
    fn product(&self, factors: &[&Expression]) -> String {
        let mut parts: Vec<String> = Vec::new();
        for run in factors.split_inclusive(|factor| matches!(factor.kind, Shape::Inverse(_))) {
            let (last, top) = run.split_last().expect("no run is empty");
            let Shape::Inverse(divisor) = &last.kind else {
                parts.push(self.side_by_side(run));
                continue;
            };
            // The bar of a fraction does the work of brackets.
            let top = match top {
                [] => parts.pop().unwrap_or("1".into()),
                [only] => self.render(only),
                _ => self.side_by_side(top),
            };
            parts.push(fraction(&top, &self.render(divisor)));
        }
        parts.join("\\cdot ")
    }

    /// Factors, after all the signs from an offset up to the first of them.
    fn signed(&self, from: usize, factors: &[Expression]) -> String {
        let mut factors = Vec::from_iter(factors);
        if let Shape::Negative(inner) = &factors[0].kind
            && self.is_open(factors[0])
        {
            factors[0] = inner;
        }
        self.signs_in(from..factors[0].span.start) + &self.product(&factors)
    }

    fn sum(&self, mut from: usize, terms: &[Expression]) -> String {
        let mut latex = String::new();
        for term in terms {
            latex += &match &term.kind {
                Shape::Product(factors) if self.is_open(term) => self.signed(from, factors),
                _ => self.signed(from, std::slice::from_ref(term)),
            };
            from = term.span.end;
        }
        latex
    }

    fn root(&self, radicand: &Expression, index: &Expression) -> String {
        let [index, radicand] = [index, radicand].map(|node| self.render(node));
        format!("\\sqrt[{index}]{{{radicand}}}")
    }

    /// As in `\sin^2 x`.
    fn is_raised_function(&self, [base, exponent]: &[Expression; 2]) -> bool {
        matches!(base.kind, Shape::Call(function, _) if function.takes_an_angle() || function == Function::Ln)
            && exponent.span.start < base.span.end
    }

    fn power(&self, parts: &[Expression; 2]) -> String {
        let [base, exponent] = parts;
        if self.has_roots
            && let Shape::Product(factors) = &exponent.kind
            && let [one, over] = &factors[..]
            && one.is_number("1")
            && let Shape::Inverse(index) = &over.kind
        {
            return self.root(base, index);
        }
        let raised = format!("^{{{}}}", self.render(exponent));
        match &base.kind {
            Shape::Call(function, arguments) if self.is_raised_function(parts) => {
                self.named(*function, &raised, arguments)
            }
            _ if is_atom(base) => self.operand(base) + &raised,
            _ => in_brackets(&self.render(base)) + &raised,
        }
    }

    fn listed(&self, arguments: &[Expression]) -> String {
        Vec::from_iter(arguments.iter().map(|argument| self.render(argument))).join(", ")
    }

    /// Whether its author gave a sine or the like its angle without brackets.
    fn is_bare(&self, function: Function, arguments: &[Expression]) -> bool {
        let is_first_in_brackets =
            |angle| matches!(self.lexeme_before(angle).token, Token::Open(_));
        let is_signed = |angle| matches!(self.first_token(angle), Token::Plus | Token::Minus);
        let [angle] = arguments else { return false };
        function.takes_an_angle()
            && !is_first_in_brackets(angle)
            && !is_signed(angle)
            && is_one_word(angle)
    }

    /// A function that LaTeX has a command for.
    fn named(&self, function: Function, raised: &str, arguments: &[Expression]) -> String {
        let head = format!("\\{}{raised}", format!("{function:?}").to_lowercase());
        if self.is_bare(function, arguments) {
            format!("{head} {}", self.listed(arguments))
        } else {
            head + &in_brackets(&self.listed(arguments))
        }
    }

    fn call(&self, function: Function, arguments: &[Expression]) -> String {
        let all = || self.listed(arguments);
        let logarithm =
            |base: &str, of| format!("\\log_{{{base}}}{}", in_brackets(&self.render(of)));
        match (function, arguments) {
            (Function::Abs, _) => format!("\\left|{}\\right|", all()),
            (Function::Floor, _) => format!("\\left\\lfloor {}\\right\\rfloor ", all()),
            (Function::Ceiling, _) => format!("\\left\\lceil {}\\right\\rceil ", all()),
            (Function::Factorial, [n]) if is_atom(n) => all() + "!",
            (Function::Factorial, _) => in_brackets(&all()) + "!",
            (Function::Binomial, [n, k]) => {
                format!("\\binom{{{}}}{{{}}}", self.render(n), self.render(k))
            }
            (Function::Cbrt, _) => format!("\\sqrt[3]{{{}}}", all()),
            (Function::Root, [radicand, index]) => self.root(radicand, index),
            (Function::Log2, [of]) => logarithm("2", of),
            (Function::Log10, [of]) => logarithm("10", of),
            (Function::Log, [of, base]) | (Function::BaseFirstLog, [base, of]) => {
                logarithm(&self.render(base), of)
            }
            (Function::BaseFirstLog, _) => self.named(Function::Ln, "", arguments),
            _ => self.named(function, "", arguments),
        }
    }

    /// To follow what they govern.
    fn ranges(&self, binders: &[Binder]) -> String {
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
                (self.namer)(&binder.name)
            )
        });
        format!("\\;\\text{{for}}\\;{}", Vec::from_iter(ranges).join(",\\;"))
    }

    /// Without any brackets around the whole.
    fn render(&self, node: &Expression) -> String {
        match &node.kind {
            Shape::Number(digits) => number(digits),
            Shape::Truncated(digits) => format!("{digits}\\ldots"),
            Shape::Integer(whole) => whole.to_string(),
            Shape::Name(name) => (self.namer)(name),
            Shape::Constant(Constant::Pi) => "\\pi".into(),
            Shape::Constant(Constant::Degree) => "^\\circ".into(),
            Shape::Constant(Constant::E) => "\\mathrm{e}".into(),
            Shape::Constant(Constant::GoldenRatio) => "\\frac{1+\\sqrt{5}}{2}".into(),
            Shape::Sum(terms) => self.sum(node.span.start, terms),
            Shape::Negative(inner) => {
                self.signs_in(node.span.start..inner.span.start) + &self.operand(inner)
            }
            Shape::Inverse(inner) => fraction("1", &self.render(inner)),
            Shape::Sqrt(inner) => format!("\\sqrt{{{}}}", self.render(inner)),
            Shape::Product(factors) => self.signed(node.span.start, factors),
            Shape::Power(parts) => self.power(parts),
            Shape::Call(function, arguments) => self.call(*function, arguments),
            Shape::Apply(name, arguments) => {
                (self.namer)(name) + &in_brackets(&self.listed(arguments))
            }
            Shape::Search(search, body, binders) => {
                let all = self.render(body) + &self.ranges(binders);
                format!("\\operatorname{{{}}}{}", search.name(), in_brackets(&all))
            }
        }
    }
}

#[cfg(test)]
mod tests;
