//! Text as LaTeX that pdfLaTeX sets with no package, and in which no character acts as markup.

use super::text::{Role, Text, Word};
use std::collections::BTreeSet;

/// From α to ω. Omicron has no command.
const SMALL_GREEK: [&str; 25] = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    "o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
];
/// From Α to Ω, with a gap where the small letters have a final sigma.
const CAPITAL_GREEK: [&str; 25] = [
    "A",
    "B",
    r"\Gamma",
    r"\Delta",
    "E",
    "Z",
    "H",
    r"\Theta",
    "I",
    "K",
    r"\Lambda",
    "M",
    "N",
    r"\Xi",
    "O",
    r"\Pi",
    "P",
    "",
    r"\Sigma",
    "T",
    r"\Upsilon",
    r"\Phi",
    "X",
    r"\Psi",
    r"\Omega",
];
/// The Latin letters from À to ž that LaTeX's default fonts lack.
const MISSING_LATIN: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

pub(super) fn greek(letter: char) -> Option<&'static str> {
    let after = |first: char| letter as usize - first as usize;
    match letter {
        'α'..='ω' => Some(SMALL_GREEK[after('α')]),
        'Α'..='Ω' => Some(CAPITAL_GREEK[after('Α')]),
        'ϵ' => Some(r"\epsilon"),
        'ϑ' => Some(r"\vartheta"),
        'ϕ' => Some(r"\phi"),
        _ => None,
    }
}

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
