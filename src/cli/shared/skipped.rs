//! The relations of a LaTeX source that were skipped, summed up.

use crate::input::Location;
use crate::read::findings::Skipped;
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// From the most frequent down.
fn counted<'a>(keys: impl Iterator<Item = &'a str>) -> Vec<(&'a str, usize)> {
    let mut counts = BTreeMap::new();
    for key in keys {
        *counts.entry(key).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

fn reasons(skipped: &[Skipped]) -> Vec<(&str, usize)> {
    counted(skipped.iter().map(|own| own.kind))
}

/// The name that is the only free variable of the most relations, and their number.
fn best_name(skipped: &[Skipped]) -> Option<(&str, usize)> {
    let lone = skipped.iter().filter(|own| own.unknowns.len() == 1);
    counted(lone.map(|own| own.unknowns[0].as_str()))
        .first()
        .copied()
}

#[derive(Serialize)]
pub struct Json<'a> {
    skipped: Vec<SkippedJson<'a>>,
    reasons: Vec<ReasonCount<'a>>,
    unlock: Option<NameCount<'a>>,
}

#[derive(Serialize)]
struct SkippedJson<'a> {
    #[serde(flatten)]
    location: &'a Location,
    statement: &'a str,
    reason: &'a str,
    kind: &'a str,
}

#[derive(Serialize)]
struct ReasonCount<'a> {
    kind: &'a str,
    count: usize,
}

#[derive(Serialize)]
struct NameCount<'a> {
    name: &'a str,
    count: usize,
}

impl<'a> Json<'a> {
    pub fn of(skipped: &'a [Skipped]) -> Self {
        let each = skipped.iter().map(|own| SkippedJson {
            location: &own.location,
            statement: &own.text,
            reason: &own.reason,
            kind: own.kind,
        });
        let reasons = reasons(skipped)
            .into_iter()
            .map(|(kind, count)| ReasonCount { kind, count });
        Self {
            skipped: each.collect(),
            reasons: reasons.collect(),
            unlock: best_name(skipped).map(|(name, count)| NameCount { name, count }),
        }
    }
}

pub fn list(skipped: &[Skipped]) -> String {
    let lines = skipped.iter().map(
        |Skipped {
             location,
             text,
             reason,
             ..
         }| format!("skip   {location}  {text}\n       {reason}\n"),
    );
    lines.collect()
}

pub fn summary(skipped: &[Skipped]) -> String {
    let lines = reasons(skipped)
        .into_iter()
        .map(|(kind, count)| format!("{count:7}  {kind}\n"));
    let hint = best_name(skipped).map(|(name, count)| {
        format!("`% theta5: let {name} = …` or `% theta5: for {name} in […]` would unlock up to {count}\n")
    });
    lines.chain(hint).collect()
}
