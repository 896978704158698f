//! The sections of a page on the kernel's claims: a statement, its cases as a tree, and its rows.

use super::{Html, notation};
use super::{OnPaper, coloured, escape, failure, folded, table, verdict};
use crate::check::report::Claim;
use crate::kernel::Words;
use crate::show::account::{self, statement};
use crate::show::manual::Glossary;
use crate::show::medium::Medium;
use crate::show::outline::{Branch, Ending, Topic, label, title};
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::collections::HashMap;
use std::hash::BuildHasher;

/// A claim, with the id of its place on the page.
pub struct Anchored<'a> {
    pub claim: &'a Claim,
    pub anchor: String,
}

impl Anchored<'_> {
    /// Its verdict, which leads to its place.
    pub fn verdict(&self) -> String {
        format!("<a href=\"#{}\">{}</a>", self.anchor, verdict(self.claim))
    }

    pub fn link(&self) -> String {
        format!(
            "<a href=\"#{}\">{}</a>",
            self.anchor,
            escape(&title(self.claim))
        )
    }
}

/// `prefix` keeps the anchors of several files apart.
pub fn anchored<'a>(prefix: &str, claim: &'a Claim) -> Anchored<'a> {
    let name = match &claim.location {
        // A line may hold several relations, and their text would not survive in a link.
        Some(location) => format!("{location}/{:x}", FxBuildHasher.hash_one(claim.id())),
        None => claim.id().into(),
    };
    let anchor = escape(&format!(
        "{prefix}{}",
        name.replace(char::is_whitespace, "_")
    ));
    Anchored { claim, anchor }
}

/// A line of links to the cases of a claim. Those that fail are marked.
pub fn links_to_cases(prefix: &str, topic: &Topic) -> String {
    let mut cases = topic.cases.cases();
    cases.sort_by_key(|case| case.id());
    cases.dedup_by_key(|case| case.id());
    let links = Vec::from_iter(cases.into_iter().map(|case| {
        let name = coloured(case.holds(), &escape(&label(case)));
        format!("<a href=\"#{}\">{name}</a>", anchored(prefix, case).anchor)
    }));
    match links.is_empty() {
        true => String::new(),
        false => format!("<br/><small>Cases {}</small>", links.join(", ")),
    }
}

fn failures(claim: &Claim) -> String {
    claim.failures.iter().map(failure).collect()
}

pub struct Sections<'a> {
    prefix: &'a str,
    glossary: &'a mut Glossary,
    /// By id, what follows each claim's statement.
    more: HashMap<&'a str, String>,
}

impl<'a> Sections<'a> {
    /// `more` gets each claim with its place, and gives its figures and tables.
    pub fn new(
        prefix: &'a str,
        glossary: &'a mut Glossary,
        claims: &'a [Claim],
        more: impl Fn(usize, &Claim) -> String + Sync,
    ) -> Self {
        let more =
            (claims.par_iter().enumerate()).map(|(place, claim)| (claim.id(), more(place, claim)));
        Self {
            prefix,
            glossary,
            more: more.collect(),
        }
    }

    fn more(&mut self, claim: &Claim) -> String {
        self.more.remove(claim.id()).unwrap_or_default()
    }

    fn section(&self, claim: &Claim, level: usize, body: &str) -> String {
        format!(
            "<section id=\"{}\"><h{level}>{} {}</h{level}>\n{body}</section>\n",
            anchored(self.prefix, claim).anchor,
            escape(&title(claim)),
            verdict(claim),
        )
    }

    /// `above` are the conditions of the branches around it, and `own` those that only it adds.
    fn ending(&mut self, ending: &Ending, above: &[Words], own: &[Words]) -> String {
        let claim = ending.claim;
        let conclusion = Html.words(&ending.conclusion);
        let mut body = format!("<p>{}</p>\n", account::inference(&Html, own, &conclusion));
        body += &notation(
            self.glossary
                .first_needed(own.iter().chain([&ending.conclusion])),
        );
        if !above.is_empty() {
            let all = above
                .iter()
                .chain(own)
                .map(|condition| format!("<li>{}</li>", Html.words(condition)));
            body += &folded(
                "The whole hypothesis",
                &format!("<ul>{}</ul>\n", String::from_iter(all)),
                OnPaper::LeftOut,
            );
        }
        if !ending.is_first {
            return format!("<h4>{}, continued</h4>\n{body}", escape(&title(claim)));
        }
        body += &(failures(claim) + &self.more(claim));
        self.section(claim, 4, &body)
    }

    fn branch(&mut self, branch: &Branch, above: &[Words]) -> String {
        if let ([only], []) = (&branch.endings[..], &branch.branches[..]) {
            return self.ending(only, above, &branch.conditions);
        }
        let known = [above, &branch.conditions].concat();
        let mut html = String::new();
        if let (false, [first, .., last]) = (branch.conditions.is_empty(), &branch.cases()[..]) {
            let [first, last] = [first, last].map(|case| escape(&label(case)));
            html += &format!(
                "<h3>Cases {first} to {last}</h3>\n<p>{}</p>\n{}",
                account::supposition(&Html, &branch.conditions, !above.is_empty()),
                notation(self.glossary.first_needed(&branch.conditions)),
            );
        }
        let endings = String::from_iter(
            branch
                .endings
                .iter()
                .map(|ending| self.ending(ending, &known, &[])),
        );
        let branches = String::from_iter(
            branch
                .branches
                .iter()
                .map(|below| self.branch(below, &known)),
        );
        match html.is_empty() {
            true => endings + &branches,
            false => format!("{html}<div class=\"cases\">\n{endings}{branches}</div>\n"),
        }
    }

    fn stated(&mut self, claim: &Claim) -> String {
        let words = Vec::from_iter(claim.clauses().into_iter().map(|clause| clause.conclusion));
        let lead = if claim.holds() {
            "Checked"
        } else {
            "Not proved"
        };
        format!(
            "<p>{lead}: {}.</p>\n{}{}{}",
            statement(&Html, claim),
            failures(claim),
            notation(self.glossary.first_needed(&words)),
            self.more(claim)
        )
    }

    /// `outline` gives what stands before its cases.
    pub fn topic(
        &mut self,
        topic: &Topic,
        outline: impl FnOnce(&mut Glossary) -> Option<String>,
    ) -> String {
        let mut body = self.stated(topic.claim);
        let (rows, lemmas): (Vec<&Claim>, _) = topic
            .parts
            .iter()
            .partition(|part| part.id().contains("/row-"));
        for lemma in lemmas {
            let stated = self.stated(lemma);
            body += &self.section(lemma, 3, &stated);
        }
        body.extend(outline(self.glossary));
        body += &self.branch(&topic.cases, &[]);

        let words = rows
            .iter()
            .flat_map(|row| row.clauses())
            .map(|clause| clause.conclusion);
        body += &notation(self.glossary.first_needed(&Vec::from_iter(words)));
        let rows = Vec::from_iter(rows.into_iter().map(|row| {
            let name = escape(&label(row));
            let anchor = anchored(self.prefix, row).anchor;
            [
                format!("<b id=\"{anchor}\">{name}</b>"),
                statement(&Html, row) + &failures(row),
                verdict(row),
                self.more(row),
            ]
        }));
        body += &table("rows", ["row", "after it", "verdict", "figure"], rows);
        self.section(topic.claim, 2, &body)
    }
}
