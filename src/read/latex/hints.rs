//! What in the shape of a formula suggests that the author means something else than the parser reads.
//! None of it looks at whether the relation is true, so a doubt withholds "true" as well as "FALSE".

use super::reason::Reason;
use super::scope::Scope;
use super::sides::{Reading, Written};
use super::tokens::Token;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{Constant, Decimal, Function, Relation, Side};

pub const CONGRUENCE: &str = "it may be a congruence";
/// The marks of a failed test or a contradiction.
const CROSSES: [&str; 5] = ["ding", "xmark", "XSolidBrush", "lightning", "contradiction"];
/// A decimal with this many significant digits does not fit by chance.
const TELLING_DIGITS: usize = 3;
/// A whole angle from this on is more than a turn, and so rather in degrees.
const DEGREES_FROM: u32 = 7;

/// The digits of each decimal in it that has a point.
pub fn decimals(tree: &Expression) -> impl Iterator<Item = &str> {
    tree.nodes().filter_map(|node| match &node.kind {
        Shape::Number(digits) | Shape::Truncated(digits) if digits.contains('.') => Some(&**digits),
        _ => None,
    })
}

pub fn has_decimal(tree: &Expression) -> bool {
    decimals(tree).next().is_some()
}

/// From the first that is not zero.
pub fn significant_digits(decimal: &str) -> usize {
    let digits = decimal.chars().take_while(|&c| c != 'e');
    (digits
        .filter(char::is_ascii_digit)
        .skip_while(|&c| c == '0'))
    .count()
}

pub fn has_arc(tree: &Expression) -> bool {
    use Function::{Arccos, Arcsin, Arctan};
    tree.has(|kind| matches!(kind, Shape::Call(Arcsin | Arccos | Arctan, _)))
}

fn whole(node: &Expression) -> Option<i64> {
    match &node.kind {
        Shape::Number(digits) => digits.parse().ok(),
        Shape::Negative(inner) => whole(inner).map(|n| -n),
        _ => None,
    }
}

fn is_e(node: &Expression) -> bool {
    matches!(node.kind, Shape::Constant(Constant::E))
}

/// Whether it has an e that is neither under a logarithm nor the base of an exponential. e² is as often
/// an eccentricity's square.
pub fn has_loose_e(node: &Expression) -> bool {
    match &node.kind {
        Shape::Power(parts) if is_e(&parts[0]) => {
            whole(&parts[1]) == Some(2) || has_loose_e(&parts[1])
        }
        Shape::Call(Function::Ln, _) => false,
        _ => is_e(node) || node.children().iter().any(has_loose_e),
    }
}

fn has_large_angle(node: &Expression, scope: &Scope) -> bool {
    let is_large = |angle: &Expression| {
        let value = Side::of(angle, &scope.names).ok();
        value
            .and_then(|side| side.value.as_rational().cloned())
            .is_some_and(|x| x >= DEGREES_FROM || -x >= DEGREES_FROM)
    };
    matches!(&node.kind, Shape::Call(function, angle) if function.takes_an_angle() && is_large(&angle[0]))
        || node
            .children()
            .iter()
            .any(|child| has_large_angle(child, scope))
}

fn is_fraction(node: &Expression) -> bool {
    matches!(node.children(), [top, bottom] if whole(top).is_some() && matches!(&bottom.kind, Shape::Inverse(n) if whole(n).is_some()))
}

/// Whether it is plain arithmetic on numbers or degrees, as the value for an example or a case often is.
pub fn is_literal(tree: &Expression) -> bool {
    !tree.has(|kind| match kind {
        Shape::Constant(constant) => *constant != Constant::Degree,
        _ => matches!(kind, Shape::Name(_) | Shape::Sqrt(_) | Shape::Call(..)),
    })
}

/// Whether it is a decimal, perhaps times something, that is too long to be a value by chance.
pub fn is_long_decimal(tree: &Expression) -> bool {
    match &tree.kind {
        Shape::Negative(_) | Shape::Product(_) => is_long_decimal(&tree.children()[0]),
        Shape::Number(digits) | Shape::Truncated(digits) => {
            digits.contains('.') && significant_digits(digits) >= TELLING_DIGITS
        }
        _ => false,
    }
}

/// A side with no unknowns. Its text shows the brackets, which leave no trace in its tree.
#[derive(Clone, Copy)]
struct Shown<'a> {
    text: &'a str,
    tree: &'a Expression,
    /// In a sum that has been written out, an angle is an index, and no measure in degrees.
    has_series: bool,
}

/// A relation between two constants.
struct Pair<'a> {
    sides: [Shown<'a>; 2],
    is_equality: bool,
    scope: &'a Scope,
}

impl Pair<'_> {
    fn either(&self, test: impl Fn(Shown) -> bool) -> bool {
        self.sides.into_iter().any(test)
    }

    fn both(&self, test: impl Fn(Shown) -> bool) -> bool {
        self.sides.into_iter().all(test)
    }

    /// `k = 5`, where `--let` gave k its value, or `\pi = 1`.
    fn is_hypothesis(&self) -> bool {
        let is_lone_name = |side: Shown| match &side.tree.kind {
            Shape::Name(name) => !self.scope.declared.contains(name),
            kind => self.is_equality && matches!(kind, Shape::Constant(Constant::Pi)),
        };
        self.either(is_lone_name) && self.either(|side| whole(side.tree).is_some())
    }

    /// `0 = 2` or `1 = -1`.
    fn is_absurd(&self) -> bool {
        let is_zero =
            |side: Shown| whole(side.tree.children().first().unwrap_or(side.tree)) == Some(0);
        self.is_equality
            && self.both(|side| whole(side.tree).is_some() || is_fraction(side.tree))
            && (self.either(is_zero) || self.both(|side| matches!(whole(side.tree), Some(-1 | 1))))
    }

    /// `1.44 = 1.86`.
    fn compares_results(&self) -> bool {
        let [left, right] = self
            .sides
            .map(|side| Decimal::parse(side.text).map(|own| own.places()));
        self.is_equality && left.is_some_and(|places| places > 0) && left == right
    }

    fn may_have_variable_e(&self) -> bool {
        let is_euler = match self.either(|side| is_e(side.tree) && side.text == "e") {
            true => {
                self.either(|side| side.text.starts_with("2.7") && side.tree.children().is_empty())
            }
            false => self.either(|side| has_decimal(side.tree)),
        };
        !is_euler && self.either(|side| has_loose_e(side.tree) && !side.text.contains("rm{e}"))
    }

    fn may_have_degrees(&self) -> bool {
        self.either(|side| !side.has_series && has_large_angle(side.tree, self.scope))
    }

    fn is_in_square_brackets(&self) -> bool {
        self.either(|side| side.text.starts_with('[') && side.text.ends_with(']'))
    }

    fn has_digits_in_bars(&self) -> bool {
        self.either(|side| {
            matches!(&side.tree.kind, Shape::Call(Function::Abs, inside)
                if matches!(&inside[0].kind, Shape::Number(digits) if !digits.contains('.')))
        })
    }

    /// A product of bracketed fractions of whole numbers, beside 0, 1 or −1.
    fn has_legendre_symbols(&self) -> bool {
        let is_symbols = |side: Shown| {
            let is_symbol = |factor: &Expression| {
                let text = side.text.get(factor.span.clone()).unwrap_or_default();
                is_fraction(factor) && text.ends_with(')') && text.contains("frac")
            };
            matches!(&side.tree.kind, Shape::Product(factors) if factors.iter().all(is_symbol))
        };
        self.either(is_symbols) && self.either(|side| matches!(whole(side.tree), Some(-1..=1)))
    }
}

/// Why a relation between constants may not be the claim that it seems.
pub fn doubt(
    sides: [&Written; 2],
    readings: &[Reading; 2],
    relation: Relation,
    scope: &Scope,
) -> Option<Reason> {
    let pair = Pair {
        sides: [0, 1].map(|i| Shown {
            text: &sides[i].text,
            tree: &readings[i].tree,
            has_series: readings[i].notation.has_series,
        }),
        is_equality: relation == Relation::Equal,
        scope,
    };
    Some(match () {
        () if pair.is_hypothesis() => Reason::no_claim("it reads as a hypothesis"),
        () if pair.is_absurd() => {
            Reason::no_claim("it reads as an absurdity, or as a law of a ring")
        }
        () if pair.compares_results() => Reason::no_claim("it sets two results side by side"),
        () if pair.may_have_variable_e() => Reason::doubt("e may be a variable"),
        () if pair.may_have_degrees() => Reason::doubt("an angle may be in degrees"),
        () if pair.is_in_square_brackets() => Reason::doubt("square brackets may mean a set"),
        () if pair.has_digits_in_bars() => Reason::doubt("bars may mean a length"),
        () if pair.has_legendre_symbols() => Reason::doubt("these may be Legendre symbols"),
        () => return None,
    })
}

/// An equation modulo something may put its "mod" anywhere.
fn is_modular(formula: &[Token]) -> bool {
    formula.iter().any(|token| token.command().ends_with("mod"))
        || formula
            .windows(3)
            .any(|three| three[0].is('m') && three[1].is('o') && three[2].is('d'))
}

/// Why no relation of a formula is a claim about numbers.
pub fn doubt_of_formula(formula: &[Token]) -> Option<Reason> {
    if is_modular(formula) {
        return Some(Reason::doubt(CONGRUENCE));
    }
    let is_crossed = formula
        .iter()
        .any(|token| CROSSES.contains(&token.command()));
    is_crossed.then(|| Reason::no_claim("its formula is marked as wrong"))
}
