//! What in the tokens of a side shows that it should not be read at all.

use crate::read::latex::reason::Reason;
use crate::read::latex::tokens::{Token, argument, group_length};

const FUNCTIONS: [&str; 13] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "exp", "ln", "log",
    "lg",
];

/// Whether it is digits in groups side by side, as in a string of bits.
fn has_grouped_digits(solid: &[Token]) -> bool {
    solid
        .iter()
        .all(|token| token.is_digit() || token.nesting() != 0)
        && solid
            .windows(2)
            .any(|pair| pair[0].is('}') && pair[1].is('{'))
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
    Some(match solid.first() {
        None => Reason::unread("a side is missing, or it is not clear where it starts"),
        Some(first) if first.is('+') => Reason::unread("a side starts in the middle of a sum"),
        _ if solid.iter().any(|token| token.is('?')) => Reason::no_claim("it is a question"),
        _ if has_grouped_digits(&solid) => Reason::doubt("its digits may not be one number"),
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
