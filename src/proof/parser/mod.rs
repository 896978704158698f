//! Reads a proof file. docs/proofs.md gives the grammar.

mod heading;
mod scope;
mod steps;

use super::syntax::Document;
use crate::expr::Names;
use crate::lines::{Lines, Parsed};
use scope::Scope;
use steps::Parser;

/// `given` replaces the values of the file's own `let` lines.
pub fn parse(text: &str, given: &Names) -> Parsed<Document> {
    let mut lines = Lines::open(text, "proof", 2)?;
    let mut scope = Scope::new();
    let heading = heading::read(&mut lines, &mut scope, given)?;

    let mut parser = Parser {
        lines,
        scope,
        labels: Vec::new(),
        containments: Vec::new(),
    };
    let root = parser.branch(0)?;
    if !parser.lines.is_done() {
        return Err(parser
            .lines
            .next("")?
            .error("the proof is complete before this line"));
    }
    Ok(Document {
        heading,
        root,
        labels: parser.labels,
    })
}
