//! What in the shape of a side suggests that the author means something else than the parser reads.
//! None of it looks at whether the relation is true, so a doubt withholds "true" as well as "FALSE".

use super::reason::Reason;
use super::scope::Scope;
use super::tokens::{Token, argument, group_length};
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{Constant, Decimal, Function, Relation, Side};

/// A whole angle from this on is more than a turn, and so rather in degrees.
const DEGREES_FROM: u32 = 7;
const FUNCTIONS: [&str; 13] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "exp", "ln", "log",
    "lg",
];

/// Whether it has digits that TeX or its reader takes otherwise than the parser would: two in a
/// superscript without braces, the leading zero of a string of bits, or digits in groups side by side.
fn has_odd_digits(tokens: &[Token]) -> bool {
    let letters = tokens.iter().map(|token| token.char().unwrap_or(' '));
    let letters = String::from_iter([' '].into_iter().chain(letters))
        .replace("{,}", ".")
        .replace(',', ".");
    let is_thin = |pair: &[Token]| pair[0].command() == "," && pair[1].is('0');
    let has_thin_space = tokens.windows(2).any(is_thin);
    let is_grouped = tokens
        .iter()
        .all(|token| token.is_digit() || token.is(' ') || token.nesting() != 0);
    let is_odd = |three: &[u8]| {
        let starts_number = !three[0].is_ascii_digit() && three[0] != b'.' && !has_thin_space;
        three[2].is_ascii_digit()
            && ((three[0] == b'^' && three[1].is_ascii_digit())
                || (starts_number && three[1] == b'0'))
    };
    letters.as_bytes().windows(3).any(is_odd) || (is_grouped && letters.contains("}{"))
}

/// Whether the tokens start with a function that an operator follows, as in `\sin^2 + \cos^2`.
fn lacks_argument(tokens: &[Token]) -> bool {
    let mut rest = &tokens[1..];
    while FUNCTIONS.contains(&tokens[0].command())
        && let Some(first) = rest.first()
    {
        rest = match argument(&rest[1..]) {
            Some((_, length)) if first.is('^') || first.is('_') => &rest[1 + length..],
            _ if first.is_blank() => &rest[1..],
            _ => return first.is('+') || first.is('-'),
        };
    }
    false
}

/// Whether π is applied to a whole number or a letter, as the count of primes is. `2\pi(5)` and
/// `\pi(5)^2` are circles.
fn applies_pi(solid: &[Token]) -> bool {
    (0..solid.len()).any(|i| {
        if solid[i].command() != "pi" || !solid.get(i + 1).is_some_and(|next| next.is('(')) {
            return false;
        }
        let (argument, after) = solid[i + 1..].split_at(group_length(&solid[i + 1..]));
        let is_count = argument
            .iter()
            .all(|token| !token.is('.') && !token.command().ends_with("frac"));
        let follows_number = i > 0 && (solid[i - 1].is_digit() || solid[i - 1].is('}'));
        is_count && !follows_number && !after.first().is_some_and(|next| next.is('^'))
    })
}

/// Whether it has round brackets that no arithmetic needs: around all of it, or around a whole number
/// or its fraction with no factor or power beside. Those are ideals, tuples and Legendre symbols.
fn has_idle_brackets(solid: &[Token]) -> bool {
    (0..solid.len()).filter(|&i| solid[i].is('(')).any(|i| {
        let end = i + group_length(&solid[i..]);
        let inside = &solid[(i + 1).min(end - 1)..end - 1];
        let is_free = |token: Option<&Token>, marks: &str| {
            token.is_none_or(|token| token.char().is_some_and(|c| marks.contains(c)))
        };
        let is_alone = is_free(solid[..i].last(), "+") && is_free(solid.get(end), "+-");
        let is_radicand = i > 1
            && solid[i - 2].command() == "sqrt"
            && solid[i - 1].is('{')
            && is_free(solid.get(end), "}");
        let is_plain = inside.iter().all(|token| {
            token.is_digit() || token.nesting() != 0 || token.command().ends_with("frac")
        });
        (i == 0 && end == solid.len()) || ((is_alone || is_radicand) && is_plain)
    })
}

/// Why a side should not be read at all.
pub fn doubt_of_tokens(tokens: &[Token]) -> Option<Reason> {
    let solid = Vec::from_iter(tokens.iter().filter(|token| !token.is_blank()).cloned());
    let has = |test: fn(&Token) -> bool| solid.iter().any(test);
    Some(match solid.first() {
        None => Reason::unread("a side is missing, or it is not clear where it starts"),
        Some(first) if first.is('+') => Reason::unread("a side starts in the middle of a sum"),
        _ if has(|token| token.is('?')) => Reason::no_claim("it is a question"),
        _ if has(|token| token.command() == "{") => Reason::unread("a side is a set"),
        _ if has(|token| token.command() == "deg") => Reason::unread("unknown command `\\deg`"),
        _ if has_odd_digits(tokens) => Reason::doubt("its digits may not be one number"),
        _ if (0..solid.len()).any(|i| lacks_argument(&solid[i..])) => {
            Reason::unread("a function has no argument")
        }
        _ if solid
            .windows(2)
            .any(|pair| pair[0].is('^') && (pair[1].is('+') || pair[1].is('-'))) =>
        {
            Reason::unread("a sign is a superscript")
        }
        _ if applies_pi(&solid) => Reason::doubt("π may be a function"),
        _ if has_idle_brackets(&solid) => Reason::doubt(
            "brackets that arithmetic does not need may mean an ideal or a Legendre symbol",
        ),
        _ => return None,
    })
}

pub struct Hints {
    /// The side's value, if it is written as a whole number.
    pub whole: Option<i64>,
    /// Whether it is written as a whole number or a fraction of those, and whether that is 0.
    is_literal: bool,
    is_zero: bool,
    /// The number of decimal places, if the side is a decimal with no sign.
    places: Option<i64>,
    pub has_decimal: bool,
    pub has_arc: bool,
    /// Whether it is one name that no comment has defined, or π.
    is_name: bool,
    is_pi: bool,
    is_e: bool,
    /// Whether it has an e that is no base of an exponential, and has no logarithm.
    has_loose_e: bool,
    /// Whether it is a decimal that could be meant as e.
    is_near_e: bool,
    has_large_angle: bool,
    is_in_square_brackets: bool,
    is_digits_in_bars: bool,
    /// Whether it is a product of bracketed fractions of whole numbers.
    is_symbols: bool,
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

/// e² is as often an eccentricity's square.
fn has_loose_e(node: &Expression) -> bool {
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

impl Hints {
    /// `text` shows the brackets, which leave no trace in a tree. In a sum that has been written
    /// out, an angle is an index, and no measure in degrees.
    pub fn of(text: &str, tree: &Expression, scope: &Scope, is_series: bool) -> Self {
        let decimal = Decimal::parse(
            text.trim_end_matches("\\ldots")
                .trim_end_matches("\\dots")
                .trim_end_matches('.')
                .trim(),
        );
        let is_bracketed = |node: &Expression| {
            text[node.span.clone()].ends_with(')') && text[node.span.clone()].contains("frac")
        };
        Self {
            whole: whole(tree),
            is_literal: whole(tree).is_some() || is_fraction(tree),
            is_zero: whole(tree.children().first().unwrap_or(tree)) == Some(0),
            places: Decimal::parse(text).map(|decimal| decimal.places()),
            has_decimal: tree.has(|kind| matches!(kind, Shape::Number(digits) | Shape::Truncated(digits) if digits.contains('.'))),
            has_arc: tree.has(|kind| matches!(kind, Shape::Call(Function::Arcsin | Function::Arccos | Function::Arctan, _))),

            is_name: matches!(&tree.kind, Shape::Name(name) if !scope.declared.contains(name)),
            is_pi: matches!(tree.kind, Shape::Constant(Constant::Pi)),
            is_e: is_e(tree) && text == "e",
            has_loose_e: has_loose_e(tree) && !text.contains("rm{e}"),
            is_near_e: decimal.is_some() && text.starts_with("2.7"),
            has_large_angle: !is_series && has_large_angle(tree, scope),
            is_in_square_brackets: text.starts_with('[') && text.ends_with(']'),
            is_digits_in_bars: matches!(tree.kind, Shape::Call(Function::Abs, _))
                && matches!(tree.children(), [Expression { kind: Shape::Number(digits), .. }] if !digits.contains('.')),
            is_symbols: matches!(&tree.kind, Shape::Product(factors) if factors.iter().all(|own| is_fraction(own) && is_bracketed(own))),
        }
    }
}

/// Why a relation between constants may not be the claim that it seems.
pub fn doubt(sides: [&Hints; 2], relation: Relation) -> Option<Reason> {
    let either = |test: fn(&Hints) -> bool| sides.into_iter().any(test);
    let has_whole_side = either(|side| side.whole.is_some());
    let has_lone_name =
        either(|side| side.is_name) || (relation == Relation::Equal && either(|side| side.is_pi));
    let is_e_in_doubt = if either(|side| side.is_e) {
        !either(|side| side.is_near_e)
    } else {
        !either(|side| side.has_decimal)
    };
    let is_absurd = relation == Relation::Equal
        && sides.iter().all(|side| side.is_literal)
        && (either(|side| side.is_zero)
            || sides.iter().all(|side| matches!(side.whole, Some(-1 | 1))));
    let is_comparison = relation == Relation::Equal
        && sides[0].places.is_some_and(|places| places > 0)
        && sides[0].places == sides[1].places;

    let doubts = [
        (
            has_lone_name && has_whole_side,
            Reason::no_claim as fn(&str) -> Reason,
            "it reads as a hypothesis",
        ),
        (
            is_absurd,
            Reason::no_claim,
            "it reads as an absurdity, or as a law of a ring",
        ),
        (
            is_comparison,
            Reason::no_claim,
            "it sets two results side by side",
        ),
        (
            is_e_in_doubt && either(|side| side.has_loose_e),
            Reason::doubt,
            "e may be a variable",
        ),
        (
            either(|side| side.has_large_angle),
            Reason::doubt,
            "an angle may be in degrees",
        ),
        (
            either(|side| side.is_in_square_brackets),
            Reason::doubt,
            "square brackets may mean a set",
        ),
        (
            either(|side| side.is_digits_in_bars),
            Reason::doubt,
            "bars may mean a length",
        ),
        (
            either(|side| side.is_symbols) && either(|side| matches!(side.whole, Some(-1..=1))),
            Reason::doubt,
            "these may be Legendre symbols",
        ),
    ];
    doubts
        .into_iter()
        .find_map(|(applies, reason, words)| applies.then(|| reason(words)))
}
