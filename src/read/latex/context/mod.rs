//! A source as a row of clauses, each a chain of sides with what the text says about it: the words that
//! lead up to it, its role in its sentence, and its place. The modules here are rules on that row.

pub mod bindings;
pub mod definitions;
mod ranges;
mod roles;
mod sentence;
pub mod tables;
mod words;

use super::chains::Sign;
use super::comparison;
use super::formulas::Formula;
use super::hints;
use super::nested;
use super::reason::Reason;
use super::scope::Scope;
use super::sides::Written;
use super::tokens::{DIRECTIVE, Token, TokenKind, spell};
use crate::read::expr::Relation;
use rayon::prelude::*;
pub use roles::Role;
use sentence::Sentence;
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A sentence is searched for this many clauses each way. A table can be one sentence of thousands.
const MOST_NEIGHBOURS: usize = 12;
/// These commands start a new block of text, and so does the end of one of these environments.
const HEADINGS: [&str; 4] = ["part", "chapter", "section", "subsection"];
const ASIDES: [&str; 8] = [
    "proof", "example", "exercise", "problem", "solution", "remark", "figure", "table",
];

/// How many of each have ended before a clause.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub sentence: usize,
    pub paragraph: usize,
    /// A section, or a proof, an example or the like.
    pub block: usize,
}

pub struct Clause<'a> {
    pub formula: &'a Formula,
    /// Why no relation of that formula is a claim about numbers.
    pub doubt_of_formula: Option<Reason>,
    pub scope: &'a Scope,
    /// One more than the signs.
    pub sides: Vec<Written>,
    pub signs: Vec<Sign<'a>>,
    /// Whether it stands inside something of which it may be only a part, such as a condition.
    pub is_enclosed: bool,
    /// Whether it has the first relation of its formula, and the last.
    pub is_outermost: [bool; 2],
    /// The words of its sentence since the clause before it.
    pub lead: Vec<String>,
    pub role: Role,
    pub place: Place,
}

/// How far a verdict can be trusted that rests on our reading of the prose, from most to least, and why.
#[derive(Clone)]
pub enum Trust {
    Firm,
    /// The author may mean less than we read, so only "true" is safe.
    IfTrue(String),
    /// The author may mean something else. Only a long decimal that fits shows that they do not.
    IfFitting(String),
}

impl Trust {
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Firm, weaker) | (Self::IfTrue(_), weaker @ Self::IfFitting(_)) => weaker,
            (weaker, _) => weaker,
        }
    }
}

/// One relation that the source states, with a sign or without.
pub struct Claim<'a> {
    pub sides: [Cow<'a, Written>; 2],
    pub relation: Relation,
    /// Where it is reported.
    pub token: &'a Token,
    /// The position of its clause, or of the first if it joins two.
    pub clause: usize,
    pub sentence: Sentence<'a>,
    pub trust: Trust,
}

pub struct Source<'a> {
    pub tokens: &'a [Token],
    pub clauses: Vec<Clause<'a>>,
}

/// The clauses of one formula, with the words that stand inside it.
fn clauses_of<'a>(formula: &'a Formula, scope: &'a Scope) -> Vec<Clause<'a>> {
    let statements = nested::statements_at_any_depth(&formula.tokens);
    let mut open = (0..statements.len())
        .filter(|&i| !statements[i].is_enclosed && !statements[i].signs.is_empty());
    let first = open.next();
    let last = open.next_back().or(first);
    let doubt = hints::doubt_of_formula(&formula.tokens);
    let clauses = statements.into_iter().enumerate().map(|(i, statement)| {
        let sides = statement.sides.into_iter();
        Clause {
            formula,
            doubt_of_formula: doubt.clone(),
            scope,
            sides: sides.map(|tokens| Written::new(tokens, scope)).collect(),
            signs: statement.signs,
            is_enclosed: statement.is_enclosed,
            is_outermost: [first == Some(i), last == Some(i)],
            lead: roles::words_of_text(&statement.lead),
            role: Role::Mentions,
            place: Place::default(),
        }
    });
    clauses.collect()
}

impl Place {
    /// Goes on over the prose in `part`, and gives where its last sentence starts.
    fn pass(&mut self, tokens: &[Token], part: Range<usize>) -> usize {
        let mut start = part.start;
        for at in part {
            let token = &tokens[at];
            let ends_block = HEADINGS.contains(&token.command())
                || matches!(&token.kind, TokenKind::End(name) if ASIDES.contains(&&**name));
            let ends_paragraph =
                ends_block || token.kind == TokenKind::Paragraph || token.command() == "item";
            // A caption or a cell says nothing about the next.
            let ends_cell = token.is('&')
                || matches!(&token.kind, TokenKind::Begin(name) | TokenKind::End(name) if &**name != DIRECTIVE);
            if ends_paragraph || ends_cell || sentence::ends_at(tokens, at) {
                self.sentence += 1;
                start = at + 1;
            }
            self.paragraph += usize::from(ends_paragraph);
            self.block += usize::from(ends_block);
        }
        start
    }
}

impl<'a> Source<'a> {
    pub fn new(tokens: &'a [Token], formulas: &'a [(Formula, Arc<Scope>)]) -> Self {
        let parsed = (formulas.par_iter()).map(|(formula, scope)| clauses_of(formula, scope));
        let parsed: Vec<_> = parsed.collect();

        let mut clauses = Vec::new();
        let (mut place, mut prose_start) = (Place::default(), 0);
        for ((formula, _), mut own) in formulas.iter().zip(parsed) {
            let start = place.pass(tokens, prose_start..formula.extent.start);
            if let Some(first) = own.first_mut() {
                let mut lead = roles::words(&tokens[start..formula.extent.start]);
                lead.append(&mut first.lead);
                first.lead = lead;
            }
            clauses.extend(own.into_iter().map(|clause| Clause { place, ..clause }));
            place.sentence += usize::from(formula.has_stop());
            prose_start = formula.extent.end;
        }
        for sentence in clauses.chunk_by_mut(|x, y| x.place.sentence == y.place.sentence) {
            let end = sentence[sentence.len() - 1].formula.extent.end;
            roles::assign(
                sentence,
                &roles::words(
                    &tokens[end..sentence::end(tokens, sentence[0].formula.extent.start..end)],
                ),
            );
        }
        Self { tokens, clauses }
    }

    /// The positions of the clauses in the sentence of the one at `at`.
    pub fn sentence(&self, at: usize) -> impl Iterator<Item = usize> {
        let own = self.clauses[at].place.sentence;
        let near = at.saturating_sub(MOST_NEIGHBOURS)..self.clauses.len().min(at + MOST_NEIGHBOURS);
        near.filter(move |&other| self.clauses[other].place.sentence == own)
    }

    /// The text of each formula that has a relation.
    pub fn texts_with_relations(&self) -> Vec<String> {
        let formulas = self
            .clauses
            .chunk_by(|x, y| std::ptr::eq(x.formula, y.formula));
        let with_signs = formulas.filter(|own| own.iter().any(|clause| !clause.signs.is_empty()));
        with_signs
            .map(|own| spell(&own[0].formula.tokens))
            .collect()
    }

    /// The relations that the signs of a clause state.
    pub fn claims_with_signs(&'a self, at: usize) -> impl Iterator<Item = Claim<'a>> {
        let clause = &self.clauses[at];
        let [is_first, is_last] = clause.is_outermost;
        clause.signs.iter().enumerate().map(move |(i, sign)| Claim {
            sides: [i, i + 1].map(|side| Cow::Borrowed(&clause.sides[side])),
            relation: sign.relation,
            token: sign.token,
            clause: at,
            sentence: Sentence::around(
                self.tokens,
                clause.formula.extent.clone(),
                [is_first && i == 0, is_last && i + 1 == clause.signs.len()],
            ),
            trust: match sign.is_definition {
                true => Trust::IfFitting("it is a definition".into()),
                false => Trust::Firm,
            },
        })
    }
}

impl Clause<'_> {
    /// Its first sign, or else its formula's first token.
    pub fn token(&self) -> &Token {
        (self.signs.first()).map_or(&self.formula.tokens[0], |sign| sign.token)
    }

    pub fn is_constant(&self, side: &Written) -> bool {
        (side.plain_tree()).is_some_and(|tree| self.scope.unknowns(tree).next().is_none())
    }

    /// The names that an inequality bounds, with their positions. In `0 < x < a`, a is known already.
    pub fn bounded_names(&self) -> Vec<(usize, &str)> {
        let count = self.sides.len();
        let names = (self.sides.iter().enumerate()).filter_map(|(i, side)| Some((i, side.name()?)));
        match count {
            2 => names.take(1).collect(),
            _ => names.filter(|&(i, _)| 0 < i && i + 1 < count).collect(),
        }
    }

    /// How it writes a name that is one of its sides.
    pub fn spelling(&self, name: &str) -> &str {
        let side = self.sides.iter().find(|side| side.name() == Some(name));
        side.map_or("", |side| &side.text)
    }

    /// Whether all its signs are `=` or `≈`.
    pub fn is_value(&self) -> bool {
        self.signs.iter().all(|sign| sign.relation.is_equation())
    }
}

impl Claim<'_> {
    pub fn is_telling(&self) -> bool {
        comparison::is_telling(self.sides.each_ref().map(|side| &**side), self.relation)
    }

    pub fn has_decimal(&self) -> bool {
        (self.sides.iter()).any(|side| side.tree().is_some_and(hints::has_decimal))
    }

    pub fn is_constant(&self, source: &Source) -> bool {
        (self.sides.iter()).all(|side| source.clauses[self.clause].is_constant(side))
    }
}
