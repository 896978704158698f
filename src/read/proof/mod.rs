//! Reads a proof file. docs/proofs.md gives the grammar.

mod heading;
pub mod polygon;
mod scope;
mod steps;
pub mod syntax;

use super::expr::Names;
use super::lines::{Lines, Parsed};
use super::proof::syntax::{Blank, Document, Heading, Lack, Node};
use crate::input::quote;
use scope::Scope;
use steps::Parser;

/// `given` replaces the values of the file's own `let` lines.
pub fn parse(text: &str, given: &Names) -> Parsed<Document> {
    let mut lines = Lines::open(text, "proof", Heading::VERSION)?;
    let mut scope = Scope::new(lines.setting());
    let heading = heading::read(&mut lines, &mut scope, given)?;

    let mut parser = Parser {
        lines,
        scope,
        labels: Vec::new(),
        containments: Vec::new(),
        blanks: Vec::new(),
    };
    let mut roots = vec![Some(parser.branch(0)?)];
    roots.extend(heading.lemmas.iter().map(|_| None));
    while let Some(mut line) = parser.lines.take("proof") {
        line.expect("of")?;
        let start = line;
        let index = parser.scope.lemma(&mut line)?;
        line.finish()?;
        if roots[1 + index].replace(parser.branch(0)?).is_some() {
            let name = quote(heading.lemmas[index].name.as_str());
            return Err(start.error(format!("the lemma {name} has a proof already")));
        }
    }
    if !parser.lines.is_done() {
        return Err(parser
            .lines
            .next("")?
            .error("the proof is complete before this line"));
    }

    // A lemma without a proof is an open branch.
    for lemma in (0..heading.lemmas.len()).filter(|lemma| roots[1 + lemma].is_none()) {
        parser.blanks.push(Blank {
            after: text.lines().count(),
            lack: Lack::Proof { lemma },
        });
    }
    let lines = [heading.claim_line]
        .into_iter()
        .chain(heading.lemmas.iter().map(|lemma| lemma.line));
    let roots = (roots.into_iter().zip(lines))
        .map(|(root, line)| root.unwrap_or(Node::open(line)))
        .collect();
    Ok(Document {
        heading,
        roots,
        labels: parser.labels,
        blanks: parser.blanks,
    })
}
