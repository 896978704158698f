//! Sets mathematics as MathML, which browsers draw with no script.
//!
//! Users' own text never comes here: only the kernel's statements, whose names are identifiers, the
//! manual, and formulas that the parser has read.

use crate::compute::real::Real;
use crate::kernel::{Identifier, Piece, Words};
use crate::read::expr::{Names, latex};
use crate::show::figure::{self, Role, Text};
use crate::show::outline::LEGS;
use crate::write::escape_xml;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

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
        _ => mathml(&figure::formula(run)),
    })
    .collect()
}

/// Whether its first character opens the bracket that its last one closes.
fn is_bracketed(text: &str) -> bool {
    let depths = text.chars().scan(0, |depth, character| {
        *depth += i32::from(character == '(') - i32::from(character == ')');
        Some(*depth)
    });
    text.starts_with('(') && depths.filter(|&depth| depth == 0).count() == 1
}

/// The parser drops the brackets around a factor, so they are put back.
fn number(text: &str) -> String {
    match latex::written(text, &Names::new(), latex::name) {
        Some(set) if is_bracketed(text) => mathml(&format!(r"\left({set}\right)")),
        Some(set) => mathml(&set),
        None => escape_xml(text),
    }
}

/// What stands between two spaces is set alone, so that lines can break there.
pub fn formula(formula: &str) -> String {
    let parts = formula.split_whitespace().map(|part| {
        match LEGS.iter().find(|(written, _)| *written == part) {
            Some((_, sign)) => format!("<span class=\"leg\">{sign}</span>"),
            None if Identifier::new(part).is_ok() => text(&Text::name(part)),
            None => mathml(&figure::formula(Text::math(part).words())),
        }
    });
    Vec::from_iter(parts).join(" ")
}

pub fn words(words: &Words) -> String {
    let pieces = words.pieces().into_iter().map(|piece| match piece {
        Piece::Prose(prose) => escape_xml(prose),
        Piece::Formula(text) => formula(text),
        Piece::Number(text) => number(text),
    });
    pieces.collect()
}
