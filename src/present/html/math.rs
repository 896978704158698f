//! Sets the mathematics in a sentence as MathML, which browsers draw with no script.
//!
//! The words and their order stay as they are. Users' own text never comes here: only the kernel's
//! statements, whose names are identifiers, the manual, and formulas that the parser has read.

use crate::expr::{Names, latex};
use crate::format::escape_xml;
use crate::format::figure::{Role, Text, formula};
use crate::real::Real;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// A word that holds one of these is a formula.
const SIGNS: &str = "_|*/^·−≤≥≠=<>→";
const LEGS: [(&str, &str); 3] = [("--", "—"), ("~>", "⇝"), ("<~", "⇜")];

/// What a lone `a` is in a sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LoneA {
    Article,
    Name,
}

pub fn mathml(latex: &str) -> String {
    let storage = Storage::new();
    let mut html = String::new();
    match push_mathml(
        &mut html,
        Parser::new(latex, &storage),
        RenderConfig::default(),
    ) {
        // The library leaves this one sign unescaped.
        Ok(()) if !html.contains("<merror") => html.replace("><</", ">&lt;</"),
        _ => format!("<code>{}</code>", escape_xml(latex)),
    }
}

pub fn value(value: &Real) -> String {
    mathml(&latex::value(value))
}

/// A caption.
pub fn text(text: &Text) -> String {
    let runs = text
        .words()
        .chunk_by(|a, b| (a.role == Role::Prose) == (b.role == Role::Prose));
    runs.map(|run| match run[0].role {
        Role::Prose => run.iter().map(|word| escape_xml(&word.text)).collect(),
        _ => mathml(&formula(run)),
    })
    .collect()
}

/// A constant gets its roots and fractions. Anything else is set sign by sign.
fn factor(text: &str) -> String {
    let mut words = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty());
    let is_constant = words.all(|word| ["sqrt", "pi", "cos", "sin"].contains(&word));
    match latex::written(text, &Names::new(), latex::name).filter(|_| is_constant) {
        Some(constant) if text.starts_with('(') && text.ends_with(')') => {
            format!(r"\left({constant}\right)")
        }
        Some(constant) => constant,
        None => formula(Text::math(text).words()),
    }
}

fn is_variable(word: &str) -> bool {
    matches!(Text::name(word).words(), [only] if only.role == Role::Variable)
}

/// A word without the punctuation around it.
fn bare_word(word: &str, lone_a: LoneA) -> String {
    if let Some((_, sign)) = LEGS.iter().find(|(written, _)| *written == word) {
        return format!("<span class=\"leg\">{sign}</span>");
    }
    if let Some((symbol, noun)) = word.rsplit_once('-')
        && is_variable(symbol)
        && noun.starts_with(char::is_alphabetic)
    {
        return format!("{}-{}", bare_word(symbol, LoneA::Name), escape_xml(noun));
    }

    let is_article = lone_a == LoneA::Article && ["a", "A"].contains(&word);
    let is_call = word.rfind('(').is_some_and(|at| at > 0);
    if is_article || !(is_variable(word) || is_call || word.contains(|c| SIGNS.contains(c))) {
        return escape_xml(word);
    }
    mathml(&Vec::from_iter(word.split('·').map(factor)).join(r"\cdot "))
}

fn word(word: &str, lone_a: LoneA) -> String {
    let unclosed = |text: &str| text.matches('(').count().cmp(&text.matches(')').count());
    let mut core = word.trim_end_matches([',', ';', ':', '.']);
    if unclosed(core).is_lt() {
        core = core.strip_suffix(')').unwrap_or(core);
    }
    let after = escape_xml(&word[core.len()..]);
    match core.strip_prefix('(').filter(|_| unclosed(core).is_gt()) {
        Some(core) => format!("({}{after}", bare_word(core, lone_a)),
        None => bare_word(core, lone_a) + &after,
    }
}

/// Each formula stands alone, so that lines can break between them.
pub fn sentence(text: &str, lone_a: LoneA) -> String {
    Vec::from_iter(text.split([' ', '\n']).map(|each| word(each, lone_a))).join(" ")
}
