//! The statements of a formula at any depth, so that no relation vanishes.
//!
//! One inside brackets is often no claim: it may be the condition of a set or of a case, or an event.
//! So it is judged only where the brackets hold all of a statement, or are a grid of them.

use super::chains::{Statement, is_arrangement, sign, statements, statements_of_grid};
use super::tokens::{Token, TokenKind, argument, depth_change, group_length};
use rustc_hash::FxHashSet;

/// Groups are opened to this depth. A sign that is deeper is listed without its sides.
const MOST_DEPTH: usize = 12;
/// What stands under or over these gives the range of an index.
const INDEXED: [&str; 14] = [
    "sum",
    "prod",
    "bigcup",
    "bigcap",
    "bigoplus",
    "bigotimes",
    "bigvee",
    "bigwedge",
    "bigsqcup",
    "coprod",
    "max",
    "min",
    "sup",
    "inf",
];

/// The length of an operator such as `\sum` with its limits, if the tokens start with one.
fn indexed_operator(tokens: &[Token]) -> Option<usize> {
    if !INDEXED.contains(&tokens[0].command()) {
        return None;
    }
    let mut at = 1;
    while let Some(token) = tokens.get(at) {
        match argument(&tokens[at + 1..]) {
            _ if token.is_blank() || token.command().ends_with("limits") => at += 1,
            Some((_, length)) if token.is('_') || token.is('^') => at += 1 + length,
            _ => break,
        }
    }
    Some(at)
}

fn is_grid(opening: &Token) -> bool {
    matches!(&opening.kind, TokenKind::Begin(name) if &**name == "array" || name.ends_with("matrix"))
}

/// Whether it adds nothing to what a formula says.
fn is_idle(token: &Token) -> bool {
    token.is_blank() || token.char().is_some_and(|c| ".,;".contains(c))
}

struct Collector<'a> {
    found: Vec<Statement<'a>>,
    /// The addresses of the signs in those.
    listed: FxHashSet<*const Token>,
}

impl<'a> Collector<'a> {
    fn add(&mut self, statements: Vec<Statement<'a>>, is_enclosed: bool) {
        for mut statement in statements {
            let mut signs = statement.signs.iter();
            if signs.any(|sign| !self.listed.contains(&std::ptr::from_ref(sign.token))) {
                let signs = statement.signs.iter();
                self.listed
                    .extend(signs.map(|sign| std::ptr::from_ref(sign.token)));
                statement.is_enclosed = is_enclosed;
                self.found.push(statement);
            }
        }
    }

    /// Adds the statements inside each group among the tokens.
    fn open_groups(&mut self, tokens: &'a [Token], is_enclosed: bool, depth: usize) {
        let mut at = 0;
        while at < tokens.len() {
            let rest = &tokens[at..];
            let length = indexed_operator(rest).unwrap_or_else(|| group_length(rest));
            let (group, after) = rest.split_at(length);
            if let [opening, inside @ ..] = group
                && depth_change(opening) > 0
            {
                let inside = match inside {
                    [inside @ .., closing] if depth_change(closing) < 0 => inside,
                    unclosed => unclosed,
                };
                // An array behind a lone brace lists cases, or the equations of a system.
                let is_cases = tokens[..at]
                    .iter()
                    .rfind(|token| !token.is_blank())
                    .is_some_and(|token| token.command() == "lbrace");
                let is_whole = (opening.is('(') || opening.is('{'))
                    && tokens[..at].iter().chain(after).all(is_idle);
                let is_open =
                    is_whole || is_arrangement(opening) || (is_grid(opening) && !is_cases);
                let is_enclosed = is_enclosed || !is_open;
                self.open(opening, inside, is_enclosed, depth + 1);
            }
            at += length;
        }
    }

    fn open(&mut self, opening: &Token, inside: &'a [Token], is_enclosed: bool, depth: usize) {
        if depth > MOST_DEPTH {
            let signs = (0..inside.len()).filter(|&at| sign(&inside[at..]).is_some());
            let alone = signs.flat_map(|at| statements(&inside[at..=at]));
            return self.add(alone.collect(), true);
        }
        if (0..inside.len()).all(|at| sign(&inside[at..]).is_none()) {
            return;
        }
        match is_grid(opening) {
            true => self.add(statements_of_grid(inside), is_enclosed),
            false => self.add(statements(inside), is_enclosed),
        }
        self.open_groups(inside, is_enclosed, depth);
    }
}

/// The outermost statements that are not empty, and then each one inside them that has a sign.
pub fn statements_at_any_depth(formula: &[Token]) -> Vec<Statement<'_>> {
    let mut collector = Collector {
        found: Vec::new(),
        listed: FxHashSet::default(),
    };
    for statement in statements(formula) {
        match statement.signs.is_empty() && !statement.is_empty() {
            true => collector.found.push(statement),
            false => collector.add(vec![statement], false),
        }
    }
    collector.open_groups(formula, false, 0);
    collector.found
}
