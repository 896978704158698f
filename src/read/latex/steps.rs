//! Judges a relation with unknowns: a step of a derivation.
//!
//! An equation that is no identity may be a definition or a condition, so it is skipped. A relation is
//! FALSE only if a common factor cancels, or over ranges that the author has given.

use super::comparison::{Comparison, Verdict};
use super::constants::with_rounding;
use super::hints::has_decimal;
use super::names::{self, LENGTH, is_length, is_opaque};
use super::reason::{Judged, Reason};
use super::sides::{Reading, Use, Written};
use super::tokens::is_among;
use crate::read::expr::syntax::{Binder, Expression, Quantifier, Shape, Statement};
use crate::read::expr::{self, Digits, Link, Relation, Truth, are_equal};

/// Before a letter or a bracket, these are no numbers.
const DIFFERENTIALS: [&str; 4] = ["d", "D", "delta", "Delta"];
const ARITHMETIC: &str =
    "frac dfrac tfrac over sqrt sin cos tan cot sec csc arcsin arccos arctan exp ln log min max e";
const SILENT: [&str; 4] = ["\\left", "\\right", "\\cdot", "\\times"];
/// As common factors, these are taken to be positive.
const COUNTS: [&str; 3] = ["n", "m", "N"];
/// A paper may give ranges in hundreds of sentences, so each gets little of the work of a claim.
const WORK_FOR_A_SENTENCE: u64 = 1_500_000;

/// A comparison that has unknowns.
pub struct Step<'a> {
    pub comparison: &'a Comparison<'a>,
    pub readings: &'a [Reading; 2],
    /// Each use of a name that has no value, in order.
    pub unknowns: Vec<&'a str>,
}

/// Whether a side's text does more than an axiom of a ring or a vector space does, such as 1a = a.
fn has_arithmetic(side: &Written) -> bool {
    let mut words = side.text.split(|c: char| !c.is_ascii_alphabetic());
    side.text
        .contains(['/', '2', '3', '4', '5', '6', '7', '8', '9'])
        || words.any(|word| is_among(word, ARITHMETIC))
}

/// A side's symbols in a fixed order. The sides of a law such as ab = ba have the same.
fn symbols(side: &Written) -> Vec<String> {
    let mut symbols = Vec::from_iter(side.tokens.iter().map(ToString::to_string));
    symbols.retain(|own| !" (){}[]*~".contains(own) && !SILENT.contains(&own.as_str()));
    symbols.sort_unstable();
    symbols
}

impl Step<'_> {
    fn trees(&self) -> [&Expression; 2] {
        self.readings.each_ref().map(|reading| &reading.tree)
    }

    fn has_unknown(&self, tree: &Expression) -> bool {
        tree.names().any(|name| self.unknowns.contains(&name))
    }

    /// Each unknown once.
    fn distinct(&self) -> Vec<&str> {
        let mut names = self.unknowns.clone();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The unknowns that have no range.
    fn free(&self) -> Vec<&str> {
        let mut free = self.distinct();
        free.retain(|name| !self.comparison.ranges.has(name));
        free
    }

    /// Whether its letters may not be numbers that commute, so that a verdict would be about another
    /// formula than the author's.
    fn is_other_algebra(&self) -> bool {
        let uses = self.readings.iter().flat_map(|reading| &reading.uses);
        let uses = Vec::from_iter(uses.filter(|own| self.unknowns.contains(&own.name.as_str())));
        let is_function = |applied: &&Use| {
            let name = &applied.name;
            let stands_alone = uses.iter().any(|own| own.name == *name && !own.is_applied);
            let is_plain_letter =
                name.starts_with(|c: char| c.is_lowercase() && !"fgh".contains(c));
            let is_number = is_length(name)
                || self.comparison.ranges.has(name)
                || (stands_alone && is_plain_letter);
            applied.is_applied && !is_number
        };
        if uses.iter().any(is_function) {
            return true;
        }

        let has_matrices = uses.windows(2).any(|pair| {
            pair[0].is_before_letter
                && pair[0].name != pair[1].name
                && (pair.iter()).all(|own| own.name.starts_with(char::is_uppercase))
        });
        let has_differential = uses.iter().any(|own| {
            DIFFERENTIALS.contains(&own.name.as_str()) && (own.is_applied || own.is_before_letter)
        });
        // A transpose, an inverse element, or a class.
        let has_operator = self.comparison.sides.iter().any(|side| {
            let text = side.text.replace(' ', "");
            ["^T", "^{T}", "^{-1}", "["]
                .iter()
                .any(|mark| text.contains(mark))
        });
        // An author who gives ranges in a comment has said that the letters are numbers.
        self.comparison.scope.ranges.is_empty()
            && (has_matrices || has_differential || has_operator)
    }

    /// The factors of a side that have no unknown, and those that have one. Nothing for no factors.
    fn split(&self, tree: &Expression) -> [Option<Expression>; 2] {
        let factors = match &tree.kind {
            Shape::Product(factors) => factors.clone(),
            _ => vec![tree.clone()],
        };
        let parts: (Vec<_>, Vec<_>) = (factors.into_iter()).partition(|own| !self.has_unknown(own));
        <[_; 2]>::from(parts).map(|mut factors| match factors.len() {
            0 | 1 => factors.pop(),
            _ => Some(tree.with(Shape::Product(factors))),
        })
    }

    /// The text of a side from its first unknown on, without spaces.
    fn tail(&self, side: usize) -> String {
        let mut nodes = self.trees()[side].nodes();
        let first = nodes.find(|node| node.children().is_empty() && self.has_unknown(node));
        let text = &self.comparison.sides[side].text;
        text[first.map_or(0, |node| node.span.start)..].replace(' ', "")
    }

    /// A side with each unknown taken as 1. Of `1.414 |pq|` that is the decimal, with its places.
    fn coefficient(&self, tree: &Expression) -> Expression {
        if let [Some(number), _] = self.split(tree)
            && Digits::of(&number).is_some()
        {
            return number;
        }
        let (mut tree, one) = (tree.clone(), tree.with(Shape::Integer(1)));
        tree.substitute(|name| self.unknowns.contains(&name).then_some(&one));
        tree
    }

    /// Whether the relation says something about the coefficients of a common factor. A length is
    /// positive. Any other factor may be what an equation is solved for, unless a decimal states a value.
    fn may_cancel(&self, distinct: &[&str], coefficients: &[Expression; 2]) -> bool {
        if matches!(distinct, [only] if is_length(only)) {
            return true;
        }
        let is_size = |name: &&str| is_length(name) || is_opaque(name) || COUNTS.contains(name);
        let is_worked_out = |tree: &Expression| {
            Digits::of(tree).is_none() && !matches!(tree.kind, Shape::Integer(_))
        };
        (coefficients.iter()).any(|own| Digits::of(own).is_some() && has_decimal(own))
            && coefficients.iter().any(is_worked_out)
            && (self.comparison.relation.is_equation() || distinct.iter().all(is_size))
    }

    /// Decides a relation whose sides are constants times the same factor.
    ///
    /// Where the letters may not be numbers, as in `2.1 w(T)`, the sides must end in the very same text.
    fn by_cancelling(&self, are_numbers: bool) -> Option<Link> {
        let (trees, names) = (self.trees(), &self.comparison.scope.names);
        if !trees.iter().all(|tree| self.has_unknown(tree)) {
            return None;
        }
        let unknowns = self.distinct();
        let coefficients = trees.map(|tree| self.coefficient(tree));
        if !self.may_cancel(&unknowns, &coefficients) {
            return None;
        }
        let is_common = |factor: &Expression| {
            (0..2).all(|i| {
                let product = coefficients[i].times(factor.clone());
                are_equal([trees[i], &product], &unknowns, names)
            })
        };
        // A product of powers of positive unknowns is positive, where a sum of them need not be.
        let has_sign = |factor: &Expression| {
            !factor.has(|kind| matches!(kind, Shape::Sum(_) | Shape::Negative(_) | Shape::Call(..)))
        };
        let mut factors = Vec::from_iter(trees.iter().filter_map(|tree| {
            let [_, factor] = self.split(tree);
            factor
        }));
        factors.push(trees[0].with(Shape::Name(unknowns[0].into())));
        factors.retain(|factor| self.comparison.relation.is_equation() || has_sign(factor));
        if !(are_numbers || self.tail(0) == self.tail(1)) || !factors.iter().any(is_common) {
            return None;
        }

        let relation = self.comparison.relation;
        let mut link = with_rounding(coefficients.each_ref(), relation, names).ok()?;
        link.note = (link.note).map(|note| format!("without the common factor, {note}"));
        if !relation.is_equation() && !unknowns.iter().all(|name| is_length(name)) {
            link.add_note("the common factor is taken to be positive");
        }
        Some(link)
    }

    /// Over the ranges, and all positive values of the lengths.
    fn over_ranges(&self, lengths: &[&str]) -> Judged<Verdict> {
        let Comparison {
            sides,
            relation,
            scope,
            ranges,
            ..
        } = *self.comparison;
        let trees = self.trees();
        if (0..2)
            .any(|i| matches!(trees[i].kind, Shape::Name(_)) && !self.has_unknown(trees[1 - i]))
        {
            return Err(Reason::no_claim("it reads as a hypothesis"));
        }

        let mut text = format!("for {}", ranges.text);
        let mut quantifier = Quantifier {
            binders: ranges.binders.clone(),
            span: "for ".len()..text.len(),
        };
        quantifier
            .binders
            .extend(lengths.iter().map(|&name| Binder {
                name: name.into(),
                is_integer: false,
                ends: [Some(trees[0].with(Shape::Integer(0))), None],
                is_included: [false; 2],
                span: 0..0,
            }));
        let placed = [0, 1].map(|i| {
            let mut tree = trees[i].clone();
            tree.edit(&mut |node| {
                node.span = node.span.start + text.len()..node.span.end + text.len()
            });
            text += &sides[i].text;
            tree
        });
        let statement = Statement {
            sides: placed.into(),
            relations: vec![(relation, 0)],
            trend: None,
            quantifier: None,
        };

        let units = scope.ranges.is_empty().then_some(WORK_FOR_A_SENTENCE);
        let mut claim =
            expr::claims_within(units, &text, &statement, &quantifier, &scope.names)?.remove(0);
        claim.link.note = claim.link.note.map(|note| note.replace(LENGTH, "|"));
        match claim.link.truth {
            Truth::Undecided => Err(Reason::undecided(claim.link.note.unwrap_or_default())),
            // Lengths are not free of each other.
            Truth::False if lengths.len() > 1 => Err(self.reason()),
            _ => Ok(Verdict {
                link: claim.link.clone(),
                ranged: Some((ranges.text.clone(), claim.into())),
                used: Vec::new(),
            }),
        }
    }

    fn is_identity(&self) -> bool {
        let Comparison { sides, scope, .. } = *self.comparison;
        // An unknown that stands only once cannot cancel.
        let is_repeated = |name: &&str| self.unknowns.iter().filter(|&own| own == name).count() > 1;
        let is_law = || {
            symbols(sides[0]) == symbols(sides[1])
                || !(sides.into_iter().any(has_arithmetic)
                    || self.unknowns.iter().any(|name| is_length(name)))
        };
        self.comparison.relation == Relation::Equal
            && self.free().iter().all(is_repeated)
            && !(scope.is_plain() && is_law())
            && are_equal(self.trees(), &self.distinct(), &scope.names)
    }

    /// Why it is skipped, if no rule applies.
    fn reason(&self) -> Reason {
        let free = self.free();
        match free.iter().find(|name| is_opaque(name)) {
            Some(name) => Reason::opaque(&names::written(name)),
            None if free.is_empty() => Reason::unread("a letter may be a function"),
            None => Reason::free(free.into_iter().map(names::written).collect()),
        }
    }

    pub fn judge(&self) -> Judged<Verdict> {
        if (self.readings.iter()).any(|reading| reading.notation.is_ambiguous()) {
            return Err(self.reason());
        }
        let free = self.free();
        let is_ranged = self.unknowns.iter().any(|name| !free.contains(name));
        let are_numbers = !self.is_other_algebra();
        if is_ranged && are_numbers && free.iter().all(|name| is_length(name)) {
            return self.over_ranges(&free);
        }
        if !is_ranged && let Some(link) = self.by_cancelling(are_numbers) {
            return Ok(link.into());
        }
        if are_numbers && !free.iter().any(|name| is_opaque(name)) && self.is_identity() {
            return Ok(Link::proved(Relation::Equal).into());
        }
        Err(self.reason())
    }
}
