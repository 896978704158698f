//! Membership of an interval, as the chain that it means: `x \in [a, b)` is `a \le x < b`.

use super::{Sign, Statement};
use crate::read::expr::Relation;
use crate::read::latex::tokens::{Token, depth_change};

/// The positions of the tokens that pass a test, outside all brackets.
fn outside_brackets(tokens: &[&Token], test: impl Fn(&Token) -> bool) -> Vec<usize> {
    let mut depth = 0;
    let positions = (0..tokens.len()).filter(|&at| {
        depth += depth_change(tokens[at]);
        depth == 0 && test(tokens[at])
    });
    positions.collect()
}

/// The chain for a side that ends in `\in` and an interval, and the position of that sign.
fn membership<'a>(side: &[&'a Token]) -> Option<(Statement<'a>, usize)> {
    let [at] = outside_brackets(side, |token| token.command() == "in" || token.is('∈'))[..]
    else {
        return None;
    };
    let after = &side[at + 1..];
    let start = after.iter().position(|token| !token.is_blank())?;
    let end = (after.iter()).rposition(|token| !token.is_blank() && !token.is('.'))?;
    let closings = outside_brackets(after, |token| depth_change(token) < 0);
    let inside = after.get(start + 1..end).filter(|_| closings == [end])?;
    let [comma] = outside_brackets(inside, |token| token.is(',') || token.is(';'))[..] else {
        return None;
    };
    // Two letters in brackets are as often an edge.
    if !inside
        .iter()
        .any(|token| token.is_digit() || token.command() == "pi")
    {
        return None;
    }

    let sign = |bracket: &Token, closed: char, open: char| {
        let relation = match bracket.char()? {
            own if own == closed => Relation::AtMost,
            own if own == open => Relation::Less,
            _ => return None,
        };
        Some(Sign {
            relation,
            is_definition: false,
            token: side[at],
        })
    };
    let chain = Statement {
        sides: [&inside[..comma], &side[..at], &inside[comma + 1..]]
            .map(Vec::from)
            .into(),
        signs: vec![sign(after[start], '[', '(')?, sign(after[end], ']', ')')?],
        ..Statement::default()
    };
    Some((chain, at))
}

/// A statement, with any membership at its end as a chain of its own.
pub fn spelled_out(mut statement: Statement) -> Vec<Statement> {
    let last = statement.sides.len() - 1;
    let Some((chain, at)) = membership(&statement.sides[last]) else {
        return vec![statement];
    };
    if statement.signs.is_empty() {
        return vec![Statement {
            lead: statement.lead,
            ..chain
        }];
    }
    statement.sides[last].truncate(at);
    vec![
        statement,
        Statement {
            lead: "and".into(),
            ..chain
        },
    ]
}
