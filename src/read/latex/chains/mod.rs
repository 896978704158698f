//! The fourth stage: cuts a formula into statements, and those into sides and signs.
//!
//! A cut in the wrong place could make a false relation out of a true one. So whatever is not known
//! to separate stays in its side, which then cannot be read.

mod intervals;

use super::expand::{REMARK, is_math_environment};
use super::tokens::{Token, TokenKind, closing_brace, group_length, spell};
use crate::read::expr::{self, Relation};

/// Environments that only arrange the lines of a formula.
const ARRANGEMENTS: [&str; 6] = [
    "aligned",
    "alignedat",
    "split",
    "gathered",
    "lgathered",
    "multlined",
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
const CONNECTIVES: [&str; 19] = [
    "whenever",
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
/// Signs that define.
const DEFINING: [&str; 4] = ["coloneqq", "coloneq", "triangleq", "eqqcolon"];
/// This many narrow spaces in a row may part two statements.
const WIDE_SPACE: usize = 2;
/// After one of these, a value with no sign of its own still belongs to the last side.
const ALTERNATIVES: [&str; 2] = ["or", "with"];

/// The kinds of gap in a formula, from the narrowest up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    /// Narrow spaces in a row, which may also stand inside a product.
    Spaces,
    Column,
    Row,
}

enum Piece<'a> {
    Content(&'a [Token]),
    Operator(&'a [Token]),
    Sign(Sign<'a>),
    /// A gap, which ends a statement unless an operator or a sign is beside it.
    Break(Gap),
    /// With the words that it reads as.
    Separator {
        words: String,
        is_alternative: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Sign<'a> {
    pub relation: Relation,
    /// Whether it is `:=` or the like.
    pub is_definition: bool,
    pub token: &'a Token,
}

#[derive(Default)]
pub struct Statement<'a> {
    /// One more than the signs. A side may be empty.
    pub sides: Vec<Vec<&'a Token>>,
    pub signs: Vec<Sign<'a>>,
    /// Whether it stands inside something of which it may be only a part, such as a condition.
    pub is_enclosed: bool,
    /// The words and marks since the statement before it.
    pub lead: String,
}

/// Whether it begins or ends an environment that only arranges lines.
pub fn is_arrangement(token: &Token) -> bool {
    matches!(&token.kind, TokenKind::Begin(name) | TokenKind::End(name)
        if ARRANGEMENTS.contains(&&**name) || is_math_environment(name))
}

/// The separator and its length, if the tokens start with text such as `\text{ and }`.
fn connective(tokens: &[Token]) -> Option<(Piece<'_>, usize)> {
    if !TEXT_COMMANDS.contains(&tokens[0].command()) {
        return None;
    }
    let end = 1 + closing_brace(&tokens[1..])?;
    let solid = tokens[2..end].iter().map(|token| {
        if token.is_space() {
            token.with(TokenKind::Char(' '))
        } else {
            token.clone()
        }
    });
    let text = spell(&Vec::from_iter(solid)).to_lowercase();
    let word = text
        .split(|c| " ,.;:(".contains(c))
        .find(|word| !word.is_empty())
        .unwrap_or_default();
    let piece = Piece::Separator {
        words: text.clone(),
        is_alternative: ALTERNATIVES.contains(&word),
    };
    CONNECTIVES.contains(&word).then_some((piece, end + 1))
}

/// The length of the narrow spaces at the start, if together they are wide.
fn wide_space(tokens: &[Token]) -> Option<usize> {
    let run = tokens.iter().take_while(|token| token.is_space());
    let is_visible = |token: &&Token| {
        !token.is(' ') && token.command() != "!" && !token.command().starts_with("neg")
    };
    let width: usize = run
        .clone()
        .filter(is_visible)
        .map(|token| 1 + usize::from(token.command().starts_with("en")))
        .sum();
    (width >= WIDE_SPACE).then(|| run.count())
}

/// The sign that the tokens start with, and its length.
pub fn sign(tokens: &[Token]) -> Option<(Sign<'_>, usize)> {
    let token = &tokens[0];
    if token.is_letter() || token.is_digit() {
        return None;
    }
    let first = token.to_string();
    let (relation, is_definition, length) =
        match (first.as_str(), tokens.get(1).and_then(Token::char)) {
            (":", Some('=')) | ("=", Some(':')) => (Relation::Equal, true, 2),
            _ if DEFINING.contains(&token.command()) => (Relation::Equal, true, 1),
            ("<" | ">" | "\\not", Some('=')) => (expr::relation(&format!("{first}="))?, false, 2),
            _ => (expr::relation(&first)?, false, 1),
        };
    Some((
        Sign {
            relation,
            is_definition,
            token,
        },
        length,
    ))
}

fn separator(words: &str) -> Piece<'static> {
    Piece::Separator {
        words: words.into(),
        is_alternative: false,
    }
}

/// The piece at this position, and its length. Nothing for mere layout.
fn piece(formula: &[Token], at: usize) -> (Option<Piece<'_>>, usize) {
    let rest = &formula[at..];
    let token = &rest[0];
    if let Some((sign, length)) = sign(rest) {
        return (Some(Piece::Sign(sign)), length);
    }
    if let Some((piece, length)) = connective(rest) {
        return (Some(piece), length);
    }
    if let Some(length) = wide_space(rest) {
        return (Some(Piece::Break(Gap::Spaces)), length);
    }

    let is_in_number =
        at > 0 && formula[at - 1].is_digit() && rest.get(1).is_some_and(Token::is_digit);
    let piece = match (&token.kind, token.command()) {
        (TokenKind::Begin(name), _) if &**name == REMARK => return (None, group_length(rest)),
        _ if is_arrangement(token) => {
            return (None, 1);
        }
        (TokenKind::Char('{'), _) if rest.get(1).is_some_and(|next| next.is('}')) => {
            return (None, 2);
        }
        (TokenKind::Char(',' | ';'), _) if !is_in_number => separator(","),
        (_, name) if IMPLICATIONS.contains(&name) => separator("then"),
        (_, "forall") => separator("for all"),
        (_, "exists") => separator("for some"),
        (TokenKind::Char('&'), _) | (_, "quad" | "qquad" | "hfil" | "hfill") => {
            Piece::Break(Gap::Column)
        }
        (_, "\\" | "cr" | "newline") => Piece::Break(Gap::Row),
        (TokenKind::Char('+' | '-' | '−' | '*' | '/'), _) | (_, "cdot" | "times") => {
            Piece::Operator(&rest[..1])
        }
        _ => {
            let length = group_length(rest);
            return (Some(Piece::Content(&rest[..length])), length);
        }
    };
    (Some(piece), 1)
}

/// The contents of `(\approx 3.7)`, a value that goes on with the chain.
fn bracketed_value<'a>(piece: &Piece<'a>) -> Option<&'a [Token]> {
    let Piece::Content([first, inside @ .., last]) = piece else {
        return None;
    };
    let start = inside.iter().position(|token| !token.is_blank())?;
    let is_value = sign(&inside[start..])?.0.relation.is_equation();
    (first.is('(') && last.is(')') && is_value).then_some(inside)
}

fn pieces(formula: &[Token]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut at = 0;
    while at < formula.len() {
        let (piece, length) = piece(formula, at);
        at += length;
        // In the middle of a formula, it is about some unknown part of what stands before it.
        let is_last = || {
            formula[at..]
                .iter()
                .all(|token| token.is_blank() || token.is('.') || token.is(','))
        };
        match piece
            .as_ref()
            .and_then(bracketed_value)
            .filter(|_| is_last())
        {
            Some(inside) => pieces.extend(flat_pieces(inside)),
            None => pieces.extend(piece),
        }
    }
    pieces
}

fn flat_pieces(formula: &[Token]) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    let all = std::iter::from_fn(move || {
        let (piece, length) = (at < formula.len()).then(|| piece(formula, at))?;
        at += length;
        Some(piece)
    });
    all.flatten()
}

impl Piece<'_> {
    fn is_space(&self) -> bool {
        matches!(self, Self::Content([token]) if token.is_space())
    }

    fn is_solid(&self) -> bool {
        !self.is_space() && !matches!(self, Self::Break(_))
    }

    fn is_punctuation(&self) -> bool {
        matches!(self, Self::Separator { .. })
            || matches!(self, Self::Content([token]) if token.is('.'))
    }

    fn joins(&self) -> bool {
        matches!(self, Self::Operator(_) | Self::Sign(..))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Lines,
    /// The cells of an array or a matrix.
    Grid,
}

enum Effect {
    GoesOn,
    Ends,
    /// It may do either, so neither side of it can be read.
    Unclear,
}

/// What a break does, from the last solid piece before it and the pieces from the next solid one on.
fn effect(before: Option<&Piece>, after: &[Piece], layout: Layout) -> Effect {
    let is_sign = |piece: Option<&Piece>| matches!(piece, Some(Piece::Sign(..)));
    // The entry −4 of an array may as well go on from the one before it.
    if layout == Layout::Grid && !is_sign(before) && !is_sign(after.first()) {
        let may_join = [before, after.first()]
            .into_iter()
            .flatten()
            .any(Piece::joins);
        return if may_join {
            Effect::Unclear
        } else {
            Effect::Ends
        };
    }
    let mut row = after
        .iter()
        .take_while(|piece| !matches!(piece, Piece::Break(Gap::Row)));
    match after.first() {
        _ if before.is_some_and(Piece::joins) => Effect::GoesOn,
        Some(Piece::Operator(_)) if row.any(|piece| matches!(piece, Piece::Sign(..))) => {
            Effect::Unclear
        }
        Some(next) if next.joins() => Effect::GoesOn,
        _ => Effect::Ends,
    }
}

/// Whether the statement that these start has a sign.
fn has_sign(pieces: &[Piece]) -> bool {
    let mut statement = pieces
        .iter()
        .take_while(|piece| !matches!(piece, Piece::Separator { .. } | Piece::Break(Gap::Row)));
    statement.any(|piece| matches!(piece, Piece::Sign(..)))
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

impl Statement<'_> {
    /// Whether its sides set nothing.
    pub fn is_empty(&self) -> bool {
        self.sides.iter().flatten().all(|token| token.is_blank())
    }

    /// `<<`, `=>` and `<a, b>` are no relations, so no side next to them is whole.
    fn spoil_compound_signs(&mut self) {
        let is_empty = |side: &Vec<&Token>| side.iter().all(|token| token.is_blank());
        let is_angle = |sign: &Sign| sign.token.is('<') || sign.token.is('>');
        let last = self.signs.len();
        let mut spoiled = Vec::new();
        for i in (0..=last).filter(|&i| is_empty(&self.sides[i])) {
            let beside = &self.signs[i.saturating_sub(1)..(i + 1).min(last)];
            if beside.iter().any(is_angle) {
                spoiled.extend(i.saturating_sub(1)..=(i + 1).min(last));
            }
        }
        spoiled.into_iter().for_each(|i| self.sides[i].clear());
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

    /// `words` lead up to the next statement.
    fn end_statement(&mut self, words: &str) {
        self.end_side();
        self.current.spoil_compound_signs();
        let mut statement = std::mem::take(&mut self.current);
        if statement.signs.is_empty() && statement.is_empty() {
            self.current.lead = std::mem::take(&mut statement.lead);
        }
        self.current.lead += &format!(" {words}");
        self.finished.push(statement);
    }
}

/// Those outside all brackets.
pub fn statements(formula: &[Token]) -> Vec<Statement<'_>> {
    statements_in(formula, Layout::Lines)
}

/// Those of the cells of an array or a matrix, outside all brackets.
pub fn statements_of_grid(cells: &[Token]) -> Vec<Statement<'_>> {
    statements_in(cells, Layout::Grid)
}

fn statements_in(formula: &[Token], layout: Layout) -> Vec<Statement<'_>> {
    let pieces = pieces(without_outer_braces(formula));
    let mut builder = Builder {
        finished: Vec::new(),
        current: Statement::default(),
        side: Vec::new(),
        is_spoiled: false,
    };
    let mut last_solid = None;
    // The widest gap since that piece.
    let mut pending_break = None;

    for (i, piece) in pieces.iter().enumerate() {
        if piece.is_solid()
            && let Some(gap) = pending_break.take()
            && last_solid.is_some()
        {
            match effect(last_solid, &pieces[i..], layout) {
                // A row that starts with a sign goes on from the last chain, and not from a remark.
                Effect::GoesOn => {
                    builder.is_spoiled |= gap == Gap::Row
                        && builder.current.signs.is_empty()
                        && builder
                            .finished
                            .last()
                            .is_some_and(|last| !last.signs.is_empty())
                }
                Effect::Ends
                    if gap == Gap::Spaces
                        && !piece.is_punctuation()
                        && (builder.current.signs.is_empty() || !has_sign(&pieces[i..])) =>
                {
                    builder.is_spoiled = true
                }
                Effect::Ends => builder.end_statement(""),
                Effect::Unclear => builder.is_spoiled = true,
            }
        }
        match *piece {
            Piece::Content(tokens) | Piece::Operator(tokens) => builder.side.extend(tokens),
            Piece::Sign(sign) => {
                builder.end_side();
                builder.current.signs.push(sign);
            }
            Piece::Break(gap) => pending_break = pending_break.max(Some(gap)),
            Piece::Separator {
                ref words,
                is_alternative,
            } => {
                builder.is_spoiled |= is_alternative && !has_sign(&pieces[i + 1..]);
                builder.end_statement(words);
            }
        }
        last_solid = Some(piece).filter(|piece| piece.is_solid()).or(last_solid);
    }
    builder.end_statement("");
    builder
        .finished
        .into_iter()
        .flat_map(intervals::spelled_out)
        .collect()
}
