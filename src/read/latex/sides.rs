//! One side of a sign: its text, and its tree, whose spans are parts of that text.

use super::expand::ENSURED;
use super::lexer::{self, Convention, Notation};
use super::names::is_opaque;
use super::reason::Judged;
use super::scope::Scope;
use super::tokens::{Token, TokenKind, depth_change, is_among};
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::tokens::{Bracket, Token as Symbol};
use crate::read::expr::{self, Digits};
use std::ops::Range;

const UNITS: &str = "m cm mm km nm in ft yd mi s ms sec min h hr kg g mg lb lbs N J W V Hz kHz L mL ml \
    mph rpm rad radian radians meter meters metre metres inch inches foot feet mile miles second \
    seconds minute minutes hour hours day days year years unit units bit bits byte bytes";

/// One place where a side has a name.
#[derive(Clone)]
pub struct Use {
    pub name: String,
    /// Whether a bracket follows it, as if it were a function.
    pub is_applied: bool,
    pub is_before_letter: bool,
}

/// A side as one convention reads it.
#[derive(Clone)]
pub struct Reading {
    /// With the formulas that comments name in place of their names.
    pub tree: Expression,
    pub uses: Vec<Use>,
    pub notation: Notation,
}

#[derive(Clone)]
pub struct Written {
    /// What is shown, and what snapshots keep.
    pub text: String,
    /// Without its unit.
    pub tokens: Vec<Token>,
    pub unit: Option<String>,
    /// By the usual convention.
    pub reading: Judged<Reading>,
}

/// The text of some tokens, and where each of them stands in it.
fn render(tokens: &[Token]) -> (String, Vec<Range<usize>>) {
    let mut text = String::new();
    let mut spans = Vec::with_capacity(tokens.len());
    let mut is_upright = false;
    let mut follows_command = false;
    for token in tokens {
        is_upright = (is_upright && !token.is('}')) || expr::UPRIGHT.contains(&token.command());
        let before = text.chars().next_back().unwrap_or(' ');
        let now = token.char().unwrap_or('\\');
        let is_one_number = before.is_ascii_digit() && now.is_ascii_digit();
        if before.is_alphanumeric()
            && now.is_alphanumeric()
            && !is_one_number
            && (!is_upright || follows_command)
        {
            text.push(' ');
        }
        let start = text.len();
        match token.char() {
            Some('~' | ' ') if before == ' ' => {}
            Some('~') => text.push(' '),
            Some(c) => text.push(if c.is_control() { '\u{fffd}' } else { c }),
            None => text += &token.to_string(),
        }
        spans.push(start..text.len());
        follows_command = !token.command().is_empty();
    }
    (text, spans)
}

/// Without the marks of `\ensuremath`, and the spaces and the full stop at its end.
pub fn trimmed<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Vec<Token> {
    let is_ensured = |token: &&Token| matches!(&token.kind, TokenKind::Begin(name) | TokenKind::End(name) if &**name == ENSURED);
    let mut tokens = Vec::from_iter(
        tokens
            .into_iter()
            .filter(|token| !is_ensured(token))
            .cloned(),
    );
    while let [.., before, last] = &tokens[..] {
        let is_stop =
            last.is('.') && !before.is('.') && !matches!(before.command(), "right" | "left");
        if !(last.is_blank() || is_stop) {
            break;
        }
        tokens.pop();
    }
    tokens
}

pub fn is_unit(word: &str) -> bool {
    is_among(word, UNITS)
}

/// The tokens before a unit at the end, such as `\text{ ft/s}^2`, and the unit.
fn without_unit(tokens: &[Token]) -> Option<(Vec<Token>, String)> {
    let is_text = |token: &Token| {
        matches!(
            token.command(),
            "text" | "mathrm" | "textrm" | "mbox" | "unit" | "si"
        )
    };
    let start = tokens.iter().position(is_text)?;
    let (before, unit) = tokens.split_at(start);
    let unit = String::from_iter(
        unit.iter()
            .filter(|token| token.nesting() == 0)
            .map(|token| token.char().unwrap_or(' ')),
    );
    let mut words = unit
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .peekable();
    let are_units = words.peek().is_some() && words.all(is_unit);
    let is_plain = |c: char| c.is_alphabetic() || " ~/.".contains(c);
    let has_only_powers = unit.split('^').enumerate().all(|(i, part)| {
        let rest = if i == 0 {
            part
        } else {
            part.trim_start_matches(['-', '1', '2', '3'])
        };
        rest.chars().all(is_plain)
    });
    let has_no_command = tokens[start..]
        .iter()
        .all(|token| token.char().is_some() || token.is_blank() || is_text(token));
    let before = trimmed(before);
    let is_after_value = before
        .last()
        .is_some_and(|last| last.is_digit() || depth_change(last) < 0 || last.command() == "pi");
    (are_units
        && has_only_powers
        && has_no_command
        && is_after_value
        && before.iter().map(depth_change).sum::<isize>() == 0)
        .then(|| (before, unit.replace([' ', '~', '.'], "")))
}

/// The tokens are the first of those that `text` and `spans` were rendered from.
fn read(
    tokens: &[Token],
    text: &str,
    spans: &[Range<usize>],
    convention: Convention,
    scope: &Scope,
) -> Judged<Reading> {
    let (lexemes, notation) = lexer::lexemes(tokens, text, spans, scope, convention)?;
    let uses = lexemes.windows(2).filter_map(|pair| match &pair[0].token {
        Symbol::Name(name) => Some(Use {
            name: name.clone(),
            is_applied: matches!(
                pair[1].token,
                Symbol::Open(Bracket::Round | Bracket::Square)
            ),
            is_before_letter: matches!(pair[1].token, Symbol::Name(_)),
        }),
        _ => None,
    });
    let uses = uses.collect();
    let mut tree = expr::tree_of_lexemes(text, lexemes)?;
    tree.substitute(|name| scope.formula(name));
    Ok(Reading {
        tree,
        uses,
        notation,
    })
}

impl Written {
    pub fn new<'a>(source: impl IntoIterator<Item = &'a Token>, scope: &Scope) -> Self {
        let whole = trimmed(source);
        let (text, spans) = render(&whole);
        let (tokens, unit) = match without_unit(&whole) {
            Some((tokens, unit)) => (tokens, Some(unit)),
            None => (whole, None),
        };
        Self {
            text: text.trim_end().into(),
            reading: read(&tokens, &text, &spans, Convention::Usual, scope),
            tokens,
            unit,
        }
    }

    pub fn read_by(&self, convention: Convention, scope: &Scope) -> Judged<Reading> {
        match &self.reading {
            Ok(usual) if usual.notation.depends_on(convention) => {
                let (text, spans) = render(&self.tokens);
                read(&self.tokens, &text, &spans, convention, scope)
            }
            same => same.clone(),
        }
    }

    pub fn tree(&self) -> Option<&Expression> {
        self.reading.as_ref().ok().map(|reading| &reading.tree)
    }

    /// Its tree, if it has no unit and every careful author means the same by it.
    pub fn plain_tree(&self) -> Option<&Expression> {
        let reading = self.reading.as_ref().ok()?;
        (self.unit.is_none() && !reading.notation.is_ambiguous()).then_some(&reading.tree)
    }

    /// The name that is all of it.
    pub fn name(&self) -> Option<&str> {
        match &self.tree()?.kind {
            Shape::Name(name) if !is_opaque(name) => Some(name),
            _ => None,
        }
    }

    /// Whether it is a lone number.
    pub fn is_number(&self) -> bool {
        self.tree().is_some_and(|tree| Digits::of(tree).is_some())
    }
}
