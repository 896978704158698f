//! From the tokens of a side to the lexemes that the expression parser takes. In TeX each letter is a
//! name of its own, so `pi` is a product and `2e-1` is no decimal.

mod doubts;
mod numbers;
mod series;

use super::names::{self, Measure, OPAQUE};
use super::reason::{Judged, Reason};
use super::scope::Scope;
use super::tokens::{Token, TokenKind, argument, spell};
use crate::input::quote;
use crate::read::expr::tokens::{Bracket, Constant, Function, Meaning, Token as Symbol};
use crate::read::expr::{self, Lexeme, tokens};
use std::ops::Range;

/// Beside the upright fonts, these may set a word.
const WORD_FONTS: [&str; 5] = ["mathsf", "mathit", "textsc", "textit", "texttt"];
/// The most tokens that spell one symbol, as those of `^{\circ}` do.
const LONGEST_SYMBOL: usize = 4;

/// A way to read some notation. Each but the first differs from that in one thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    Usual,
    /// The comma in `3{,}371` groups thousands, and is no decimal mark.
    CommaGroups,
    /// `\tan^{-1}` is 1/tan, and not arctan.
    Reciprocal,
    /// A bare `\log` has one of these bases, and not e.
    BaseTwo,
    BaseTen,
    DotMultiplies,
    DotGroups,
    /// The sign is a mere label.
    NoPercent,
    NoDegree,
}

/// What was met in a side.
#[derive(Clone, Default)]
pub struct Notation {
    /// The conventions under which it would be read otherwise.
    alternatives: Vec<Convention>,
    /// A comma between digits with no braces, which may also part a list.
    pub may_be_list: bool,
    pub has_series: bool,
}

impl Notation {
    pub fn depends_on(&self, convention: Convention) -> bool {
        self.alternatives.contains(&convention)
    }

    /// Whether careful authors differ about what it means.
    pub fn is_ambiguous(&self) -> bool {
        self.may_be_list
            || self.depends_on(Convention::CommaGroups)
            || self.depends_on(Convention::Reciprocal)
            || self.depends_on(Convention::BaseTwo)
    }
}

struct Lexer<'a> {
    tokens: &'a [Token],
    text: &'a str,
    /// Where each token stands in that text.
    spans: &'a [Range<usize>],
    scope: &'a Scope,
    convention: Convention,
    /// The index of each sum or product that is being written out, with its value.
    indices: Vec<(&'a TokenKind, i64)>,
    is_in_bars: bool,
    /// The round and square brackets that are open. A comma in them parts a list.
    lists: isize,
    lexemes: Vec<Lexeme>,
    notation: Notation,
}

/// The symbol or the layout that the tokens start with, and its length.
fn symbol(tokens: &[Token]) -> Option<(Meaning, usize)> {
    let first = &tokens[0];
    let may_be_long = matches!(first.char(), Some('^' | '{' | '.' | '*'))
        || matches!(first.command(), "left" | "right");
    let longest = if may_be_long { LONGEST_SYMBOL } else { 1 };
    let mut lengths = (1..=longest.min(tokens.len())).rev();
    lengths.find_map(|length| Some((tokens::meaning(&spell(&tokens[..length]))?, length)))
}

/// The word in `\mathrm{arcsin}` or the like at the start, and the length of all.
fn word_in_font(tokens: &[Token]) -> Option<(String, usize)> {
    let font = tokens[0].command();
    let is_upright = expr::UPRIGHT.contains(&font);
    if !is_upright && !WORD_FONTS.contains(&font) {
        return None;
    }
    let (inside, length) = argument(&tokens[1..])?;
    let word = spell(inside).trim().to_owned();
    let is_word =
        word.len() > usize::from(!is_upright) && word.chars().all(|c| c.is_ascii_alphabetic());
    is_word.then_some((word, 1 + length))
}

/// The length of `^{-1}` at the start.
fn inverse_length(tokens: &[Token]) -> Option<usize> {
    let at = tokens.iter().position(|token| !token.is(' '))?;
    let (exponent, length) = argument(&tokens[at + 1..])?;
    (tokens[at].is('^') && spell(exponent).replace(' ', "") == "-1").then_some(at + 1 + length)
}

impl Lexer<'_> {
    /// Adds a lexeme that stands for the tokens in `part`.
    fn push(&mut self, token: Symbol, part: Range<usize>) {
        match token {
            Symbol::Bar | Symbol::Open(Bracket::Bar) | Symbol::Close(Bracket::Bar) => {
                self.is_in_bars = !self.is_in_bars
            }
            Symbol::Open(Bracket::Round | Bracket::Square) => self.lists += 1,
            Symbol::Close(Bracket::Round | Bracket::Square) => self.lists -= 1,
            _ => {}
        }
        self.lexemes.push(Lexeme {
            token,
            span: self.spans[part.start].start..self.spans[part.end - 1].end,
            follows_break: false,
        });
    }

    fn previous(&self) -> Option<&Symbol> {
        self.lexemes.last().map(|lexeme| &lexeme.token)
    }

    /// Records that the side depends on a convention, and says whether that is in force.
    fn follows(&mut self, convention: Convention) -> bool {
        if !self.notation.depends_on(convention) {
            self.notation.alternatives.push(convention);
        }
        self.convention == convention
    }

    /// Adds a function whose name is the tokens in `part`, and gives where it ends.
    fn function(&mut self, function: Function, part: Range<usize>, limit: usize) -> usize {
        use Function::{
            Arccos, Arcsin, Arctan, Cos, Cot, Csc, Ln, Log, Log2, Log10, Sec, Sin, Tan,
        };
        let after = &self.tokens[part.end..limit];
        let has_base = (after.iter().find(|token| !token.is(' '))).is_some_and(|next| next.is('_'));
        let mut end = part.end;
        let function = match (function, inverse_length(after)) {
            (Log, _) if !has_base => {
                match [Convention::BaseTwo, Convention::BaseTen].map(|base| self.follows(base)) {
                    [true, _] => Log2,
                    [_, true] => Log10,
                    _ => Ln,
                }
            }
            (Sin | Cos | Tan, Some(length)) => {
                end += length;
                match (function, self.follows(Convention::Reciprocal)) {
                    (Sin, false) => Arcsin,
                    (Cos, false) => Arccos,
                    (_, false) => Arctan,
                    (Sin, true) => Csc,
                    (Cos, true) => Sec,
                    (_, true) => Cot,
                }
            }
            _ => function,
        };
        self.push(Symbol::Function(function), part.start..end);
        end
    }

    /// Adds the name, constant or function that `stem` spells in `part`, and gives where it ends.
    fn word(&mut self, stem: &str, part: Range<usize>, limit: usize) -> Judged<usize> {
        let mut end = part.end + names::suffix_length(&self.tokens[part.end..limit]);
        let name = expr::canonical(&format!("{stem}{}", self.spelled(part.end..end)));
        let is_defined = self.scope.knows(&name);
        let is_command = part.len() == 1 && !self.tokens[part.start].is_letter();
        // Some programs spell Euler's number, π and a degree so. No paper does.
        let is_foreign = stem == "E" || (is_command && matches!(stem, "Pi" | "deg"));

        let token = match tokens::builtin(stem, is_defined, end > part.end).filter(|_| !is_foreign)
        {
            Some(Symbol::Function(function)) => return Ok(self.function(function, part, limit)),
            Some(builtin) => {
                end = part.end;
                builtin
            }
            None if self.scope.is_function(&name) => Symbol::Rule(name),
            None if is_defined => Symbol::Name(name),
            None if is_command && (!expr::is_greek(&expr::canonical(stem)) || stem == "Sigma") => {
                let command = quote(&self.spelled(part));
                return Err(Reason::unread(format!("unknown command {command}")));
            }
            None => {
                let arguments = names::arguments_length(&self.tokens[end..limit]);
                let is_word = !is_command && stem.chars().count() > 1;
                end += arguments.unwrap_or(0);
                match is_word || arguments.is_some() {
                    true => self.opaque(part.start..end),
                    false => Symbol::Name(name),
                }
            }
        };
        self.push(token, part.start..end);
        Ok(end)
    }

    fn opaque(&self, part: Range<usize>) -> Symbol {
        Symbol::Name(format!("{OPAQUE}{}", self.spelled(part)))
    }

    /// Adds the lexemes of the first thing in `part`, and gives where that ends.
    fn step(&mut self, part: Range<usize>) -> Judged<usize> {
        let (at, rest) = (part.start, &self.tokens[part.clone()]);
        let first = &rest[0];
        if first.is(' ') || self.index(at) {
            return Ok(at + 1);
        }
        if first.is_digit() || (first.is('.') && rest.get(1).is_some_and(Token::is_digit)) {
            return self.number(part);
        }
        if matches!(first.command(), "sum" | "prod") {
            return self.series(part);
        }
        if let Some((word, length)) = word_in_font(rest) {
            return self.word(&word, at..at + length, part.end);
        }

        let superscript = (expr::SUPERSCRIPT_DIGITS.chars()).position(|digit| first.is(digit));
        let measure = Measure::starting(rest, self.is_in_bars, |name| self.scope.knows(name));
        let (token, length) = if let Some(measure) = measure {
            let points = self.spelled(at + measure.points.start..at + measure.points.end);
            let name = expr::canonical(&measure.spelled(&points));
            (Symbol::Name(name), measure.length)
        } else if let Some(length) = names::norm_length(rest) {
            (self.opaque(at..at + length), length)
        } else if let Some(digit) = superscript {
            (Symbol::Superscript(digit as i64), 1)
        } else {
            match symbol(rest) {
                Some((Meaning::Token(token), length)) => (token, length),
                Some((Meaning::Layout | Meaning::Break, length)) => return Ok(at + length),
                None if first.is_letter() || first.command().starts_with(char::is_alphabetic) => {
                    let stem = first.to_string();
                    return self.word(stem.trim_start_matches('\\'), at..at + 1, part.end);
                }
                None => {
                    let unexpected = quote(&first.to_string());
                    return Err(Reason::unread(format!("unexpected {unexpected}")));
                }
            }
        };

        let is_after_extremum = matches!(
            self.previous(),
            Some(Symbol::Function(Function::Min | Function::Max))
        );
        if first.command() == "{" && !is_after_extremum {
            return Err(Reason::unread("a side is a set"));
        }
        let is_last_degree =
            token == Symbol::Constant(Constant::Degree) && at + length == self.tokens.len();
        if !(is_last_degree && self.follows(Convention::NoDegree)) {
            self.push(token, at..at + length);
        }
        Ok(at + length)
    }

    fn lex(&mut self, mut part: Range<usize>) -> Judged<()> {
        while !part.is_empty() {
            part.start = self.step(part.clone())?;
        }
        Ok(())
    }
}

/// The lexemes of some tokens, which stand at `spans` in `text`.
pub fn lexemes(
    tokens: &[Token],
    text: &str,
    spans: &[Range<usize>],
    scope: &Scope,
    convention: Convention,
) -> Judged<(Vec<Lexeme>, Notation)> {
    if let Some(doubt) = doubts::doubt_of_tokens(tokens) {
        return Err(doubt);
    }
    let mut lexer = Lexer {
        tokens,
        text,
        spans,
        scope,
        convention,
        indices: Vec::new(),
        is_in_bars: false,
        lists: 0,
        lexemes: Vec::new(),
        notation: Notation::default(),
    };
    lexer.lex(0..tokens.len())?;
    lexer.lexemes.push(Lexeme::end(text.len()));
    Ok((lexer.lexemes, lexer.notation))
}
