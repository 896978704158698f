//! Finds the relations in a LaTeX source, in stages: `tokens`, `expand`, `formulas` and `chains`. Each
//! side of a chain is parsed once, in `sides`, and `context` adds what the text around it says. Then
//! `claims` has `constants` or `steps` judge each relation. A verdict on a formula that the author did
//! not write is worse than a skipped relation, and so is a false alarm.

mod chains;
mod claims;
mod comments;
mod comparison;
mod constants;
mod context;
mod expand;
mod formulas;
mod hints;
mod input;
mod lexer;
mod macros;
mod markdown;
mod masking;
mod names;
mod nested;
mod reason;
mod scope;
mod sides;
mod steps;
#[cfg(test)]
mod tests;
mod tokens;
mod vouch;

use super::expr::{Names, Truth};
use super::findings::{Cite, Findings};
use crate::input::InputError;
use claims::{Outcome, Referee, doubt_of_chain};
use comments::Comments;
use context::Source;
use context::bindings::Bindings;
pub use markdown::is_markdown;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::Path;
use tokens::Token;

/// How an appendix that theta5 wrote begins. Only the comments at its head are read, since the
/// kernel has checked the rest.
pub const APPENDIX_SIGN: &str = "% Written by theta5";

/// Whether its name says that it is LaTeX. Markdown counts too.
pub fn is_named_so(path: &Path) -> bool {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    matches!(extension.as_str(), "tex" | "ltx" | "latex") || markdown::is_markdown(path)
}

/// Whether a text looks like LaTeX.
pub fn has_marks(text: &str) -> bool {
    ["\\documentclass", "\\begin{", "\\[", "\\(", "$"]
        .iter()
        .any(|mark| text.contains(mark))
}

/// The tokens of a text, without its spaces and sizes. A space parts each from the next.
pub fn without_layout(text: &str) -> String {
    let tokens = tokens::tokenize(text, 0);
    let solid = tokens.iter().filter(|token| !token.is_blank());
    let spelled = Vec::from_iter(solid.map(Token::to_string));
    spelled.join(" ").trim_end().into()
}

/// The outcome of each relation that the clause at `at` states, by a sign or in the words after it.
fn outcomes_of_clause(source: &Source, at: usize, referee: &Referee) -> Vec<Outcome> {
    let doubt = doubt_of_chain(&source.clauses[at]);
    let with_signs = source.claims_with_signs(at);
    let mut outcomes =
        Vec::from_iter(with_signs.map(|claim| referee.outcome(&claim, doubt.clone())));
    if let Some(claim) = source.claim_in_words(at) {
        // Words between two formulas are mostly no relation, unless both have values.
        let outcome = referee.outcome(&claim, doubt);
        outcomes.extend(Some(outcome).filter(|own| own.is_ok() || claim.is_constant(source)));
    }
    outcomes
}

/// `path` is where the text came from. The files that it includes are looked for beside it. Only a
/// comment for us that cannot be read is an error.
pub fn check(path: &Path, text: &str, given: &Names, cite: Cite) -> Result<Findings, InputError> {
    let converted = markdown::is_markdown(path).then(|| markdown::as_latex(text));
    let expand::Expanded {
        tokens: all,
        files,
        warnings,
    } = expand::expand(path, converted.as_deref().unwrap_or(text));
    let mut findings = Findings {
        warnings,
        sources: files.clone(),
        ..Findings::default()
    };
    let formulas =
        Comments::new(given, &files, cite, &mut findings).scoped(formulas::items(&all))?;
    let source = Source::new(&all, &formulas);
    let referee = Referee {
        bindings: &Bindings::of(&source),
        files: &files,
    };
    let clauses = (0..source.clauses.len()).into_par_iter();
    let mut outcomes: Vec<_> =
        (clauses.map(|at| outcomes_of_clause(&source, at, &referee))).collect();
    for column in source.columns() {
        for (at, finding) in referee.findings_of_column(&column) {
            outcomes[at].push(Ok(finding));
        }
    }
    findings.formulas = Some(source.texts_with_relations());

    // A relation in a macro is met at each use, and told once for each verdict that it gets. It counts as
    // skipped only if it gets none.
    let (judged, skipped): (Vec<_>, Vec<_>) =
        outcomes.into_iter().flatten().partition(Result::is_ok);
    let mut seen: FxHashMap<_, Vec<Truth>> = FxHashMap::default();
    for finding in judged.into_iter().flatten() {
        let truths = seen
            .entry((finding.location.clone(), finding.text.clone()))
            .or_default();
        if !truths.contains(&finding.link.truth) {
            truths.push(finding.link.truth);
            findings.relations.push(finding);
        }
    }
    for skipped in skipped.into_iter().filter_map(Result::err) {
        if seen
            .insert((skipped.location.clone(), skipped.text.clone()), Vec::new())
            .is_none()
        {
            findings.skipped.push(skipped);
        }
    }
    Ok(findings)
}
