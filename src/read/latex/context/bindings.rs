//! The clauses that give a name a meaning, and which of them is in force at another.
//!
//! Authors use a letter again without notice. So every clause that may give a name a new meaning is
//! recorded, with a value or without, and a value is firm only where nothing could have replaced it.

use super::{Clause, Role, Source};
use crate::read::expr::Relation;
use crate::read::latex::hints::{is_literal, is_long_decimal};
use crate::read::latex::sides::Written;
use crate::read::latex::tokens::{Token, is_among};
use rustc_hash::FxHashMap;

/// A name before one of these gets a meaning, which is no value.
const BINDERS: &str = "in to gets leftarrow sim mapsto colon subset subseteq";
/// A name soon after one of these is a new one.
const INDEFINITE: &str = "a an any some every each another";
/// Only these may stand between a name and its value, as in "let $c$ be the constant $2$".
const COPULAS: &str = "be denote equal to the constant number value";
/// How many later meanings of a name a value is still considered after.
const MOST_REPLACEMENTS: usize = 3;

#[derive(Clone, Copy)]
struct Binding<'a> {
    clause: usize,
    /// Nothing if the meaning is no formula that we can read.
    value: Option<&'a Written>,
}

/// All meanings of one name, in the order of the source.
#[derive(Default)]
struct History<'a> {
    bindings: Vec<Binding<'a>>,
    /// Whether anything else has followed a value.
    has_change: bool,
}

pub struct Bindings<'a> {
    pub source: &'a Source<'a>,
    histories: FxHashMap<String, History<'a>>,
}

/// The value that a name may have at some clause.
pub struct Definition<'a> {
    /// The position of the clause that gives it.
    pub clause: usize,
    pub value: &'a Written,
    pub standing: Standing,
}

/// How sure it is that a value is still in force.
pub enum Standing {
    /// The author defines it, or never replaces it.
    Lasting,
    /// It has just come up, perhaps in one of several examples.
    Recent,
    /// With the reason.
    Doubtful(String),
}

/// The side of `c = … = …` that best serves as the value of c: the first constant, or else the first.
fn value_of<'a>(name: &str, clause: &'a Clause) -> Option<&'a Written> {
    let signs = clause.signs.iter();
    let count = signs
        .take_while(|sign| sign.relation == Relation::Equal)
        .count();
    let mut sides = clause.sides[1..=count].iter();
    let constant = sides.clone().find(|side| clause.is_constant(side));
    let value = constant.or(sides.next().filter(|_| clause.role == Role::Defines))?;
    (value.plain_tree()?.names().all(|own| own != name)).then_some(value)
}

/// The name that a side such as `x \in S` or `f: A \to B` starts with.
fn bound_by_symbol(side: &Written, clause: &Clause) -> Option<String> {
    let is_binder = |token: &Token| token.is(':') || is_among(token.command(), BINDERS);
    let end = side.tokens.iter().position(is_binder)?;
    let head = Written::new(&side.tokens[..end], clause.scope);
    head.name().map(String::from)
}

/// Whether a name that stands alone is introduced here, as in "for any $c$" or "a constant $c$".
fn introduces(clause: &Clause) -> bool {
    let mut words = (clause.lead.iter().rev().take(3)).take_while(|&word| word != "of");
    clause.role.binds() || words.any(|word| is_among(word, INDEFINITE))
}

/// The value in the clause after the name in "let $c$ be $2$".
fn value_in_words<'a>(clause: &Clause, next: &'a Clause) -> Option<&'a Written> {
    let is_joined = clause.role == Role::Defines
        && next.place.sentence == clause.place.sentence
        && !next.lead.is_empty()
        && next.lead.iter().all(|word| is_among(word, COPULAS));
    let value = &next.sides[0];
    (is_joined && next.is_value() && next.is_constant(value)).then_some(value)
}

/// The names that stand alone in a clause and get a meaning, each with any value. `next` follows it.
fn bound_by<'a>(
    clause: &'a Clause,
    next: Option<&'a Clause>,
) -> Vec<(&'a str, Option<&'a Written>)> {
    let names = Vec::from_iter(clause.sides.iter().map(Written::name));
    match (&names[..], clause.signs.first()) {
        (&[Some(name)], _) if introduces(clause) => {
            vec![(name, next.and_then(|next| value_in_words(clause, next)))]
        }
        (&[Some(name), ..], Some(sign)) if sign.relation == Relation::Equal => {
            vec![(name, value_of(name, clause).filter(|_| !clause.is_enclosed))]
        }
        (&[_, Some(name)], Some(sign)) if sign.is_definition => {
            vec![(
                name,
                Some(&clause.sides[0]).filter(|side| clause.is_constant(side)),
            )]
        }
        _ if clause.role.binds() => (clause.bounded_names().into_iter())
            .map(|(_, name)| (name, None))
            .collect(),
        _ => Vec::new(),
    }
}

impl<'a> Bindings<'a> {
    pub fn of(source: &'a Source<'a>) -> Self {
        let mut histories: FxHashMap<String, History> = FxHashMap::default();
        for (at, clause) in source.clauses.iter().enumerate() {
            let alone = bound_by(clause, source.clauses.get(at + 1)).into_iter();
            let alone = alone.map(|(name, value)| (name.to_owned(), value));
            let by_symbol = (clause.sides.iter()).filter_map(|side| bound_by_symbol(side, clause));
            for (name, value) in alone.chain(by_symbol.map(|name| (name, None))) {
                let history = histories.entry(name).or_default();
                if let Some(old) = history.bindings.last().and_then(|last| last.value) {
                    history.has_change |= value.is_none_or(|new| old.text != new.text);
                }
                history.bindings.push(Binding { clause: at, value });
            }
        }
        Self { source, histories }
    }

    /// The bindings of a name before the clause at `at`, and after it.
    fn around(&self, name: &str, at: usize) -> [&[Binding<'a>]; 2] {
        let all = (self.histories.get(name)).map_or(&[][..], |history| &history.bindings);
        let [own, next] = [at, at + 1].map(|end| all.partition_point(|own| own.clause < end));
        [&all[..own], &all[next..]]
    }

    /// Whether an earlier sentence of the same block says something about a name.
    pub fn is_bound_earlier(&self, name: &str, at: usize) -> bool {
        let clauses = &self.source.clauses;
        let start = self.source.sentence(at).next().unwrap_or(at);
        let [before, _] = self.around(name, start);
        (before.last())
            .is_some_and(|own| clauses[own.clause].place.block == clauses[at].place.block)
    }

    /// The standing, in the clause at `at`, of a value from the clause at `from`, with no other since.
    fn standing(&self, name: &str, from: usize, value: &Written, at: usize) -> Standing {
        let here = self.source.clauses[at].place;
        let Clause { role, place, .. } = self.source.clauses[from];
        let is_only_meaning = !self.histories[name].has_change;
        let is_notable = value
            .tree()
            .is_some_and(|own| !is_literal(own) || is_long_decimal(own));
        match role {
            _ if role.binds() && place.sentence == here.sentence => Standing::Lasting,
            _ if is_only_meaning && is_notable => Standing::Lasting,
            Role::Defines if is_only_meaning || place.block == here.block => Standing::Lasting,
            _ if place.paragraph == here.paragraph && role != Role::Supposes => Standing::Recent,
            _ => Standing::Doubtful("that may have been for another case".into()),
        }
    }

    /// The value of a name in the clause at `at`. Its own sentence comes first, where "for $k = 7$"
    /// may also follow it.
    pub fn definition(&self, name: &str, at: usize) -> Option<Definition<'a>> {
        let clauses = &self.source.clauses;
        let [before, after] = self.around(name, at);
        let is_near =
            |own: &&Binding| clauses[own.clause].place.sentence == clauses[at].place.sentence;
        let later = after.iter().take(2).take_while(is_near);
        let mut in_sentence = (before.iter().rev().take_while(is_near))
            .chain(later.filter(|own| clauses[own.clause].role.binds()));
        let (binding, doubt) = match (in_sentence.next(), in_sentence.next(), before.last()) {
            (Some(nearest), other, _) => {
                (nearest, other.map(|_| "its sentence has another".into()))
            }
            (None, _, Some(latest)) if latest.value.is_some() => (latest, None),
            (None, _, latest) => {
                let line = clauses[latest?.clause].token().line;
                let mut earlier = before.iter().rev().take(1 + MOST_REPLACEMENTS);
                let valued = earlier.find(|own| own.value.is_some())?;
                (
                    valued,
                    Some(format!("line {line} may give it a new meaning")),
                )
            }
        };
        let (clause, value) = (binding.clause, binding.value?);
        let standing = match doubt {
            Some(doubt) => Standing::Doubtful(doubt),
            None => self.standing(name, clause, value, at),
        };
        Some(Definition {
            clause,
            value,
            standing,
        })
    }
}
