//! Finds the relations in a LaTeX source, in stages: `tokens`, `expand`, `formulas`, `chains` and
//! `sides`. Then `constants` or `steps` judges each. A verdict on a formula that the author did not
//! write is worse than a skipped relation, and so is a false alarm.

mod chains;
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

use super::expr::{Link, Names, Relation, Side, Truth, on_one_line};
use super::findings::{Cite, Finding, Findings, Skipped};
use crate::exact::Rational;
use crate::input::{InputError, Location};
use comments::{Comments, locate};
use comparison::{Comparison, Verdict};
use context::{Context, PlaceInFormula};
use formulas::Formula;
use lexer::Convention;
pub use markdown::is_markdown;
use rayon::prelude::*;
use reason::{Judged, Reason};
use rustc_hash::FxHashSet;
use scope::Scope;
use sides::{Reading, Written};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use steps::Step;
use tokens::Token;

/// How an appendix that theta5 wrote begins. Only the comments at its head are read, since the
/// kernel has checked the rest.
pub const APPENDIX_SIGN: &str = "% Written by theta5";
const CONGRUENCE: &str = "it may be a congruence";
/// The marks of a failed test or a contradiction.
const CROSSES: [&str; 5] = ["ding", "xmark", "XSolidBrush", "lightning", "contradiction"];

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

/// An equation modulo something may put its "mod" anywhere.
fn is_modular(formula: &[Token]) -> bool {
    formula.iter().any(|token| token.command().ends_with("mod"))
        || formula
            .windows(3)
            .any(|three| three[0].is('m') && three[1].is('o') && three[2].is('d'))
}

/// Whether the sides of a false equation are congruent modulo a number that is named nearby. A true
/// equation is true modulo anything.
fn is_congruence(readings: &[Reading; 2], link: &Link, names: &Names, context: &Context) -> bool {
    if link.truth != Truth::False || link.relation != Relation::Equal {
        return false;
    }
    let [Ok(left), Ok(right)] = readings.each_ref().map(|own| Side::of(&own.tree, names)) else {
        return false;
    };
    let gap = left.value.minus(&right.value);
    let divides = |&modulus: &u64| {
        gap.over(&Rational::from(modulus).into())
            .is_ok_and(|quotient| quotient.is_whole())
    };
    gap.is_whole() && context.moduli().iter().any(divides)
}

/// Numbers with a unit on one side only can be compared if the other side works the value out.
fn check_units(sides: [&Written; 2], relation: Relation) -> Judged<()> {
    let agree = match sides.map(|side| side.unit.as_ref()) {
        [Some(left), Some(right)] => left == right,
        [None, None] => true,
        [left, _] => relation.is_equation() && !sides[usize::from(left.is_some())].is_number(),
    };
    if !agree {
        return Err(Reason::doubt("its sides may be in different units"));
    }
    Ok(())
}

/// A chain such as `2π ≤ 6.1 < 2π` comes back to its start, to show a contradiction.
fn circle(statement: &chains::Statement, sides: &[Written]) -> Option<Reason> {
    let is_strict =
        |sign: &chains::Sign| matches!(sign.relation, Relation::Less | Relation::Greater);
    let is_closed =
        sides.len() > 2 && sides[0].reading.is_ok() && sides[0].text == sides[sides.len() - 1].text;
    (is_closed && statement.signs.iter().any(is_strict))
        .then(|| Reason::no_claim("its chain shows a contradiction"))
}

/// A formula, with all that bears on it.
struct Setting<'a> {
    formula: &'a Formula,
    scope: &'a Scope,
    context: Context<'a>,
    /// Why none of its relations is a claim about numbers.
    doubt: Option<Reason>,
}

impl<'a> Setting<'a> {
    fn new(formula: &'a Formula, scope: &'a Scope, all: &'a [Token]) -> Self {
        let doubt = if is_modular(&formula.tokens) {
            Some(Reason::doubt(CONGRUENCE))
        } else {
            let is_crossed = formula
                .tokens
                .iter()
                .any(|token| CROSSES.contains(&token.command()));
            is_crossed.then(|| Reason::no_claim("its formula is marked as wrong"))
        };
        let context = Context {
            all,
            extent: &formula.extent,
            sentence: Default::default(),
        };
        Self {
            formula,
            scope,
            context,
            doubt,
        }
    }

    /// Decides one relation of the formula, or says why it is skipped.
    fn judge(
        &self,
        sides: [&Written; 2],
        relation: Relation,
        place: PlaceInFormula,
    ) -> Judged<Verdict> {
        if self.scope.is_skipped {
            return Err(Reason::by_request());
        }
        let comparison = Comparison {
            sides,
            relation,
            scope: self.scope,
            has_unit: sides.iter().any(|side| side.unit.is_some())
                || (place.is_last && self.context.has_unit_after()),
            values: &[],
            ranges: &self.scope.ranges,
        };
        let readings = &comparison.read(Convention::Usual)?;
        check_units(sides, relation)?;

        let unknowns = Vec::from_iter(
            readings
                .iter()
                .flat_map(|own| self.scope.unknowns(&own.tree)),
        );
        let step = if unknowns.is_empty() {
            if let Some(doubt) = hints::doubt(sides, readings, relation, self.scope) {
                return Err(doubt);
            }
            constants::judge(&comparison)?.into()
        } else {
            Step {
                comparison: &comparison,
                readings,
                unknowns,
            }
            .judge()?
        };

        if let Some(doubt) = &self.doubt {
            return Err(doubt.clone());
        }
        if is_congruence(readings, &step.link, &self.scope.names, &self.context) {
            return Err(Reason::doubt(CONGRUENCE));
        }
        let has_decimal = readings.iter().any(|own| hints::has_decimal(&own.tree));
        match self.context.doubt(relation, has_decimal, place) {
            Some(doubt) => Err(doubt),
            None => Ok(step),
        }
    }

    /// The outcome of each relation in the formula, and the formula's source if it has a relation.
    fn check(&self, files: &[PathBuf]) -> (Vec<Result<Finding, Skipped>>, String) {
        let statements = nested::relations(&self.formula.tokens);
        if statements.is_empty() {
            return (Vec::new(), String::new());
        }
        let count: usize = statements
            .iter()
            .filter(|statement| !statement.is_enclosed)
            .map(|statement| statement.signs.len())
            .sum();

        let mut outcomes = Vec::new();
        let mut claims = 0;
        for statement in &statements {
            let sides = Vec::from_iter(
                statement
                    .sides
                    .iter()
                    .map(|tokens| Written::new(tokens.iter().copied(), self.scope)),
            );
            let doubt = doubt_of_chain(statement, &sides);
            for (sign, pair) in statement.signs.iter().zip(sides.windows(2)) {
                claims += usize::from(!statement.is_enclosed);
                let place = PlaceInFormula {
                    is_first: claims == 1,
                    is_last: claims == count,
                };
                let judged = match &doubt {
                    Some(doubt) => Err(doubt.clone()),
                    None => self.judge([&pair[0], &pair[1]], sign.relation, place),
                };
                let location = locate(sign.token, files);
                let text = format!(
                    "{} {} {}",
                    pair[0].text,
                    sign.relation.symbol(),
                    pair[1].text
                );
                let found = outcome(judged, location, text);
                let trees = pair.iter().filter_map(Written::tree);
                let citations = self
                    .scope
                    .names
                    .citations_of(&self.scope.ranges.text, trees);
                outcomes.push(found.map(|own| own.resting_on(citations)));
            }
        }
        (outcomes, tokens::spell(&self.formula.tokens))
    }
}

/// Why no relation of a chain is judged. What is in doubt in one side may be the notation of all.
fn doubt_of_chain(statement: &chains::Statement, sides: &[Written]) -> Option<Reason> {
    if statement.is_enclosed {
        return Some(Reason::no_claim("it stands inside brackets, text or cases"));
    }
    let mut unread = sides.iter().filter_map(|side| side.reading.as_ref().err());
    match unread.find(|reason| reason.is_doubt()) {
        Some(doubt) => Some(doubt.clone()),
        None => circle(statement, sides),
    }
}

/// What the report lists for the relation that is written as `text`.
fn outcome(judged: Judged<Verdict>, location: Location, text: String) -> Result<Finding, Skipped> {
    let (text, link, ranged) = match judged {
        Ok(Verdict { link, ranged: None }) => (text, link, None),
        Ok(Verdict {
            link,
            ranged: Some((ranges, claim)),
        }) => {
            let text = format!("for {}: {text}", on_one_line(&ranges));
            (text, link, Some(Arc::from(claim)))
        }
        Err(reason) => {
            return Err(Skipped {
                location,
                text,
                reason: reason.detail,
                kind: reason.kind,
                unknowns: reason.unknowns,
            });
        }
    };
    Ok(Finding {
        ranged,
        is_lenient: true,
        ..Finding::new(location, text, link)
    })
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
    let checked = formulas
        .par_iter()
        .map(|(formula, scope)| Setting::new(formula, scope, &all).check(&files));
    let (outcomes, sources): (Vec<_>, Vec<_>) = checked.unzip();
    findings.formulas = Some(
        sources
            .into_iter()
            .filter(|source| !source.is_empty())
            .collect(),
    );

    // A relation in a macro is met at each use, and told once. A use that can be judged counts first.
    let (judged, skipped): (Vec<_>, Vec<_>) =
        outcomes.into_iter().flatten().partition(Result::is_ok);
    let mut seen = FxHashSet::default();
    for outcome in judged.into_iter().chain(skipped) {
        match outcome {
            Ok(finding) if seen.insert((finding.location.clone(), finding.text.clone())) => {
                findings.relations.push(finding)
            }
            Err(skipped) if seen.insert((skipped.location.clone(), skipped.text.clone())) => {
                findings.skipped.push(skipped)
            }
            _ => {}
        }
    }
    Ok(findings)
}
