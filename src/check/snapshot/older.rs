//! Compares a LaTeX source with a snapshot that an earlier reader made of it.
//!
//! There is one rule, and it knows nothing of that reader: each listed fact must be among today's,
//! whole and with the same verdict, in any spacing. Today's other facts are not covered.

use crate::input::quote;
use crate::read::expr;
use crate::read::findings::Findings;
use crate::read::findings::Skipped;
use crate::read::latex::without_layout;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// What a source holds beside its facts. It only words a difference, and never excuses one.
pub struct Source {
    skipped: Vec<Skipped>,
    formulas: Vec<String>,
}

/// The verdict and the relation of a fact that has them.
fn verdict_and_relation(fact: &str) -> Option<(&str, &str)> {
    fact.split_once(": ")
        .filter(|(word, _)| !word.contains(' '))
}

/// Whether a formula has each side of a relation somewhere in it.
fn has_sides(formula: &str, relation: &str) -> bool {
    let formula = without_layout(formula);
    let words = Vec::from_iter(relation.split(' '));
    let mut sides = words.split(|word| expr::relation(word).is_some());
    sides.all(|side| formula.contains(&without_layout(&side.join(" "))))
}

impl Source {
    /// Nothing for the findings of a claims file.
    pub fn of(findings: &Findings) -> Option<Self> {
        Some(Self {
            formulas: findings.formulas.clone()?,
            skipped: findings.skipped.clone(),
        })
    }

    /// What has become of each listed fact that is not among today's, and then today's facts that
    /// are not listed. A fact that is listed twice must be found twice.
    pub fn compare(&self, listed: &[&str], facts: &[String]) -> (Vec<String>, Vec<String>) {
        let mut unmatched: FxHashMap<String, VecDeque<usize>> = FxHashMap::default();
        for (position, fact) in facts.iter().enumerate() {
            let copies = unmatched.entry(without_layout(fact)).or_default();
            copies.push_back(position);
        }

        let mut lost = Vec::new();
        for fact in listed {
            let copies = unmatched.get_mut(&without_layout(fact));
            if copies.and_then(VecDeque::pop_front).is_none() {
                lost.push(*fact);
            }
        }

        let mut positions = Vec::from_iter(unmatched.into_values().flatten());
        positions.sort_unstable();
        let unlisted = Vec::from_iter(positions.iter().map(|&position| facts[position].clone()));
        let fates = (lost.iter()).map(|fact| format!("`{fact}` {}", self.fate(fact, &unlisted)));
        (fates.collect(), unlisted)
    }

    /// In words that follow the fact.
    fn fate(&self, fact: &str, unlisted: &[String]) -> String {
        const GONE: &str = "is edited or gone";

        let Some((_, relation)) = verdict_and_relation(fact) else {
            return GONE.into();
        };
        let wanted = without_layout(relation);
        let mut judged = (unlisted.iter()).filter_map(|fact| verdict_and_relation(fact));
        if let Some((verdict, _)) = judged.find(|(_, own)| without_layout(own) == wanted) {
            return format!("is read otherwise now: its verdict is {verdict}");
        }
        if let Some(skipped) = (self.skipped.iter()).find(|own| without_layout(&own.text) == wanted)
        {
            return format!("is read otherwise now, and skipped: {}", skipped.reason);
        }
        // The snapshot does not record the formula that an earlier reader cut this from.
        match (self.formulas.iter()).find(|formula| has_sides(formula, relation)) {
            Some(formula) => format!(
                "no longer stands whole: {} was edited, or is read otherwise now",
                quote(formula.trim())
            ),
            None => GONE.into(),
        }
    }
}
