//! The fourth stage: cuts a formula into statements, and those into sides and signs.
//!
//! A cut in the wrong place could make a false relation out of a true one. So whatever is not known
//! to separate stays in its side, which then cannot be read.

use super::expand::ENSURED;
use super::tokens::{Kind, Token, closing_brace, spell};
use crate::expr::{self, Relation};

/// Environments that only arrange the lines of a formula.
const ARRANGEMENTS: [&str; 6] = [
    "aligned",
    "alignedat",
    "split",
    "gathered",
    "multlined",
    ENSURED,
];
const IMPLICATIONS: [&str; 7] = [
    "implies",
    "iff",
    "Rightarrow",
    "Longrightarrow",
    "Leftrightarrow",
    "Longleftrightarrow",
    "therefore",
];
const TEXT_COMMANDS: [&str; 6] = ["text", "mbox", "textrm", "hbox", "textnormal", "mathrm"];
/// Text that starts with one of these joins two statements. Other text may be a unit or a name.
const CONNECTIVES: [&str; 18] = [
    "",
    "and",
    "or",
    "so",
    "hence",
    "since",
    "for",
    "if",
    "where",
    "thus",
    "then",
    "with",
    "when",
    "because",
    "while",
    "but",
    "whereas",
    "therefore",
];
const SPACES: [&str; 6] = [",", ";", ":", "!", " ", "enspace"];

enum Piece<'a> {
    Content(&'a [Token]),
    Operator(&'a [Token]),
    Sign(Relation, &'a Token),
    /// It ends a statement, unless an operator or a sign is beside it.
    Break {
        ends_row: bool,
    },
    Separator,
}

pub struct Sign<'a> {
    pub relation: Relation,
    pub token: &'a Token,
}

#[derive(Default)]
pub struct Statement<'a> {
    /// One more than the signs. A side may be empty.
    pub sides: Vec<Vec<&'a Token>>,
    pub signs: Vec<Sign<'a>>,
}

/// Its effect on the depth of brackets of any kind, since an interval may mix them.
fn nesting(token: &Token) -> isize {
    match (&token.kind, token.command()) {
        (Kind::Char('(' | '[' | '{') | Kind::Begin(_), _) | (_, "{" | "langle") => 1,
        (Kind::Char(')' | ']' | '}') | Kind::End(_), _) | (_, "}" | "rangle") => -1,
        _ => 0,
    }
}

fn is_digit(token: Option<&Token>) -> bool {
    token
        .and_then(Token::char)
        .is_some_and(|c| c.is_ascii_digit())
}

/// The length of text such as `\text{ and }`, if the tokens start with some.
fn connective_length(tokens: &[Token]) -> Option<usize> {
    let end =
        1 + closing_brace(&tokens[1..]).filter(|_| TEXT_COMMANDS.contains(&tokens[0].command()))?;
    let text = spell(&tokens[2..end]).to_lowercase();
    let first_word = text
        .split(|c: char| !c.is_alphanumeric())
        .find(|word| !word.is_empty());
    CONNECTIVES
        .contains(&first_word.unwrap_or_default())
        .then_some(end + 1)
}

/// The sign that the tokens start with, and its length.
fn sign(tokens: &[Token]) -> Option<(Relation, usize)> {
    let first = tokens[0].to_string();
    let is_before_equals = tokens.get(1).is_some_and(|next| next.is('='));
    match first.as_str() {
        "<" | ">" | "\\not" if is_before_equals => Some((expr::relation(&format!("{first}="))?, 2)),
        _ => Some((expr::relation(&first)?, 1)),
    }
}

/// The piece at this position, and its length. Nothing for mere layout.
fn piece(formula: &[Token], at: usize) -> (Option<Piece<'_>>, usize) {
    let rest = &formula[at..];
    let token = &rest[0];
    if let Some((relation, length)) = sign(rest) {
        return (Some(Piece::Sign(relation, token)), length);
    }
    if let Some(length) = TEXT_COMMANDS
        .contains(&token.command())
        .then(|| connective_length(rest))
        .flatten()
    {
        return (Some(Piece::Separator), length);
    }

    let is_in_number = at > 0 && is_digit(formula.get(at - 1)) && is_digit(rest.get(1));
    let piece = match (&token.kind, token.command()) {
        (Kind::Begin(name) | Kind::End(name), _) if ARRANGEMENTS.contains(&&**name) => {
            return (None, 1);
        }
        (Kind::Char('{'), _) if rest.get(1).is_some_and(|next| next.is('}')) => return (None, 2),
        (Kind::Char(',' | ';'), _) if !is_in_number => Piece::Separator,
        (_, name) if IMPLICATIONS.contains(&name) => Piece::Separator,
        (Kind::Char('&'), _) | (_, "quad" | "qquad") => Piece::Break { ends_row: false },
        (_, "\\" | "cr") => Piece::Break { ends_row: true },
        (Kind::Char('+' | '-' | '−' | '*' | '/'), _) | (_, "cdot" | "times") => {
            Piece::Operator(&rest[..1])
        }
        _ => {
            let mut depth = 0;
            let end = rest.iter().position(|token| {
                depth += nesting(token);
                depth <= 0
            });
            let length = end.map_or(rest.len(), |end| end + 1);
            return (Some(Piece::Content(&rest[..length])), length);
        }
    };
    (Some(piece), 1)
}

fn pieces(formula: &[Token]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut at = 0;
    while at < formula.len() {
        let (piece, length) = piece(formula, at);
        pieces.extend(piece);
        at += length;
    }
    pieces
}

impl Piece<'_> {
    fn is_space(&self) -> bool {
        matches!(self, Self::Content([token]) if token.is(' ') || token.is('~') || SPACES.contains(&token.command()))
    }

    fn is_solid(&self) -> bool {
        !self.is_space() && !matches!(self, Self::Break { .. })
    }

    fn joins(&self) -> bool {
        matches!(self, Self::Operator(_) | Self::Sign(..))
    }
}

enum Effect {
    GoesOn,
    Ends,
    /// It may do either, so neither side of it can be read.
    Unclear,
}

/// What a break does, from the last solid piece before it and the pieces from the next solid one on.
fn effect(before: Option<&Piece>, after: &[Piece]) -> Effect {
    let mut row = after
        .iter()
        .take_while(|piece| !matches!(piece, Piece::Break { ends_row: true }));
    match after.first() {
        _ if before.is_some_and(Piece::joins) => Effect::GoesOn,
        Some(Piece::Operator(_)) if row.any(|piece| matches!(piece, Piece::Sign(..))) => {
            Effect::Unclear
        }
        Some(next) if next.joins() => Effect::GoesOn,
        _ => Effect::Ends,
    }
}

fn without_outer_braces(mut formula: &[Token]) -> &[Token] {
    while let [first, rest @ ..] = formula
        && first.is(' ')
    {
        formula = rest;
    }
    while let [rest @ .., last] = formula
        && last.is(' ')
    {
        formula = rest;
    }
    match closing_brace(formula) {
        Some(end) if end + 1 == formula.len() => &formula[1..end],
        _ => formula,
    }
}

struct Builder<'a> {
    finished: Vec<Statement<'a>>,
    current: Statement<'a>,
    side: Vec<&'a Token>,
    is_spoiled: bool,
}

impl Builder<'_> {
    fn end_side(&mut self) {
        let side = std::mem::take(&mut self.side);
        self.current
            .sides
            .push(if std::mem::take(&mut self.is_spoiled) {
                Vec::new()
            } else {
                side
            });
    }

    fn end_statement(&mut self) {
        self.end_side();
        self.finished.push(std::mem::take(&mut self.current));
    }
}

pub fn statements(formula: &[Token]) -> Vec<Statement<'_>> {
    let pieces = pieces(without_outer_braces(formula));
    let mut builder = Builder {
        finished: Vec::new(),
        current: Statement::default(),
        side: Vec::new(),
        is_spoiled: false,
    };
    let mut last_solid = None;
    // Whether a break has come since that piece, and whether it ended a row.
    let mut pending_break = None;

    for (i, piece) in pieces.iter().enumerate() {
        if piece.is_solid()
            && let Some(ends_row) = pending_break.take()
            && last_solid.is_some()
        {
            match effect(last_solid, &pieces[i..]) {
                // A row that starts with a sign goes on from the last chain, and not from a remark.
                Effect::GoesOn => {
                    builder.is_spoiled |= ends_row
                        && builder.current.signs.is_empty()
                        && builder
                            .finished
                            .last()
                            .is_some_and(|last| !last.signs.is_empty())
                }
                Effect::Ends => builder.end_statement(),
                Effect::Unclear => builder.is_spoiled = true,
            }
        }
        match *piece {
            Piece::Content(tokens) | Piece::Operator(tokens) => builder.side.extend(tokens),
            Piece::Sign(relation, token) => {
                builder.end_side();
                builder.current.signs.push(Sign { relation, token });
            }
            Piece::Break { ends_row } => {
                pending_break = Some(ends_row || pending_break == Some(true))
            }
            Piece::Separator => builder.end_statement(),
        }
        last_solid = Some(piece).filter(|piece| piece.is_solid()).or(last_solid);
    }
    builder.end_statement();
    builder.finished
}
