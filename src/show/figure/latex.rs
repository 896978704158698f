//! Text as LaTeX that pdfLaTeX sets with no package, and in which no character acts as markup.

use super::greek::greek;
use super::text::{Role, Text, Word};
use std::collections::BTreeSet;

/// The Latin letters from À to ž that LaTeX's default fonts lack.
const MISSING_LATIN: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

/// For what only mathematics can set.
fn command(letter: char) -> Option<&'static str> {
    Some(match letter {
        '<' => "<",
        '>' => ">",
        '|' => "|",
        '×' => r"\times",
        '·' => r"\cdot",
        '−' => "-",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '≠' => r"\neq",
        '≈' => r"\approx",
        '°' => r"{}^\circ",
        '→' => r"\to",
        '∞' => r"\infty",
        _ => return greek(letter),
    })
}

/// Turns text into LaTeX, and remembers the characters that had to be left out.
#[derive(Default)]
pub struct Typesetter {
    missing: BTreeSet<char>,
}

fn in_math(text: &str) -> String {
    text.chars()
        .map(|c| command(c).map_or(c.into(), |command| format!("{command} ")))
        .collect()
}

impl Typesetter {
    fn in_prose(&mut self, letter: char) -> String {
        if let Some(command) = command(letter) {
            return format!("${command}$");
        }
        match letter {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
            '\\' => r"\textbackslash{}".into(),
            '^' => r"\textasciicircum{}".into(),
            '~' => r"\textasciitilde{}".into(),
            '–' => r"\textendash{}".into(),
            '—' => r"\textemdash{}".into(),
            '…' => r"\dots{}".into(),
            '“' => r"\textquotedblleft{}".into(),
            '”' => r"\textquotedblright{}".into(),
            // After ! or ?, it would make a ligature.
            '`' => "{}`".into(),
            ' '..='z' => letter.into(),
            'À'..='ž' if !MISSING_LATIN.contains(letter) => letter.into(),
            _ => {
                self.missing.insert(letter);
                "?".into()
            }
        }
    }

    pub fn set(&mut self, text: &Text) -> String {
        let is_prose = |word: &Word| word.role == Role::Prose;
        let mut latex = String::new();
        for run in text.words().chunk_by(|a, b| is_prose(a) == is_prose(b)) {
            if is_prose(&run[0]) {
                latex.extend(
                    run.iter()
                        .flat_map(|word| word.text.chars())
                        .map(|c| self.in_prose(c)),
                );
            } else {
                latex += &format!("${}$", formula(run));
            }
        }
        // Two hyphens would make a dash.
        latex.replace("--", "-{}-{}")
    }

    pub fn warning(&self) -> Option<String> {
        let missing = String::from_iter(&self.missing);
        (!missing.is_empty())
            .then(|| format!("pdfLaTeX has no font for {missing:?}, so each is drawn as ?"))
    }
}

/// As mathematics, without the dollar signs. Any prose must be an identifier.
pub fn formula(words: &[Word]) -> String {
    let mut latex = String::new();
    for word in words {
        latex += &in_math(&word.text).replace('_', r"\_");
        if !word.subscript.is_empty() {
            latex += &format!("_{{{}}}", in_math(&word.subscript));
        }
    }
    latex
}
