//! Finds the relations between constants in a LaTeX source, in stages: `tokens`, `expand`,
//! `formulas`, `chains` and `sides`. A false alarm is worse than a skipped relation.

mod chains;
mod expand;
mod formulas;
mod hints;
mod input;
mod macros;
mod sides;
mod tokens;

use super::{Finding, Findings};
use crate::expr::Names;
use crate::report::{Location, Skipped};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use sides::Written;
use std::path::{Path, PathBuf};
use tokens::Token;

/// By its name, or else by its markup.
pub fn is_latex(path: &Path, text: &str) -> bool {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    matches!(extension.as_str(), "tex" | "ltx" | "latex")
        || ["\\documentclass", "\\begin{", "\\[", "\\(", "$"]
            .iter()
            .any(|mark| text.contains(mark))
}

/// An equation modulo something may put its "mod" anywhere.
fn is_modular(formula: &[Token]) -> bool {
    formula.iter().any(|token| token.command().ends_with("mod"))
        || formula
            .windows(3)
            .any(|three| three[0].is('m') && three[1].is('o') && three[2].is('d'))
}

fn check_formula(
    formula: &[Token],
    files: &[PathBuf],
    names: &Names,
) -> Vec<Result<Finding, Skipped>> {
    let is_modular = is_modular(formula);
    let mut outcomes = Vec::new();
    for statement in chains::statements(formula)
        .into_iter()
        .filter(|statement| !statement.signs.is_empty())
    {
        let sides: Vec<_> = statement
            .sides
            .iter()
            .map(|tokens| Written::new(tokens, names))
            .collect();
        for (sign, pair) in statement.signs.iter().zip(sides.windows(2)) {
            let file = Some(files[usize::from(sign.token.file)].display().to_string());
            let location = Location {
                file,
                line: sign.token.line as usize,
            };
            let text = format!(
                "{} {} {}",
                pair[0].text,
                sign.relation.symbol(),
                pair[1].text
            );

            let link = if is_modular {
                Err("it may be a congruence".into())
            } else {
                sides::judge(&pair[0], sign.relation, &pair[1])
            };
            outcomes.push(match link {
                Ok(link) => Ok(Finding {
                    location,
                    text,
                    link,
                    ranged: None,
                    is_lenient: true,
                }),
                Err(reason) => Err(Skipped {
                    location,
                    text,
                    reason,
                }),
            });
        }
    }
    outcomes
}

/// `path` is where the text came from. The files that it includes are looked for beside it.
pub fn check(path: &Path, text: &str, names: &Names) -> Findings {
    let expanded = expand::expand(path, text);
    let formulas = formulas::formulas(&expanded.tokens);
    let outcomes: Vec<_> = formulas
        .into_par_iter()
        .flat_map_iter(|formula| check_formula(formula, &expanded.files, names))
        .collect();

    // A relation in a macro is met at each use, and told once.
    let mut seen = FxHashSet::default();
    let mut findings = Findings {
        warnings: expanded.warnings,
        ..Findings::default()
    };
    for outcome in outcomes {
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
    findings
}
