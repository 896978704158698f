//! The relations of a LaTeX source that were skipped, summed up.

use crate::read::findings::Skipped;
use serde_json::{Value, json};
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

pub fn add_json(json: &mut Value, skipped: &[Skipped]) {
    let each = skipped.iter().map(|Skipped { location, text, reason, kind, .. }| {
        json!({"file": location.file, "line": location.line, "statement": text, "reason": reason, "kind": kind})
    });
    json["skipped"] = each.collect();
    json["reasons"] = reasons(skipped)
        .into_iter()
        .map(|(kind, count)| json!({"kind": kind, "count": count}))
        .collect();
    json["unlock"] = best_name(skipped)
        .map(|(name, count)| json!({"name": name, "count": count}))
        .into();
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
