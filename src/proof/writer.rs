//! Writes the proofs that the search makes. Lines are not indented, which would double the size of a deep tree.

use super::syntax::{Condition, Document, Node, Statement, fact_text, path_text};
use std::fmt::{self, Write};

pub fn write(document: &Document) -> String {
    let mut text = String::new();
    heading(document, &mut text)
        .and_then(|()| node(&document.root, &["u", "w"], &mut text))
        .expect("a tree that the search made");
    text
}

fn heading(document: &Document, out: &mut String) -> fmt::Result {
    writeln!(out, "theta5 proof 1\n\nclaim {}", document.name)?;
    let mut written = Vec::new();
    for (_, value) in &document.corners {
        if !written.contains(&value) {
            written.push(value);
            let rays: Vec<_> = document
                .corners
                .iter()
                .filter(|corner| corner.1 == *value)
                .map(|(r, _)| r.to_string())
                .collect();
            writeln!(out, "  corner {} = {value}", rays.join(" "))?;
        }
    }
    if let Some(ratio) = &document.ratio {
        writeln!(out, "  ratio {ratio}")?;
    }
    let symmetries: Vec<_> = document
        .symmetries
        .iter()
        .map(ToString::to_string)
        .collect();
    writeln!(
        out,
        "\nproof\nassume w in {} of u by {}",
        document.wedge,
        symmetries.join(" ")
    )
}

fn node(step: &Node, names: &[&str], out: &mut String) -> fmt::Result {
    match &step.statement {
        Statement::Nearest {
            name,
            apex,
            towards,
            then,
        } => {
            writeln!(
                out,
                "nearest {name} to {} towards {}",
                names[*apex], names[*towards]
            )?;
            node(then, &[names, &[name]].concat(), out)
        }
        Statement::Walk {
            names: [last, end],
            start,
            towards,
            then,
        } => {
            writeln!(
                out,
                "walk from {} towards {} ending {last} -- {end}",
                names[*start], names[*towards]
            )?;
            node(then, &[names, &[last, end]].concat(), out)
        }
        Statement::Split { from, to, branches } => {
            writeln!(out, "split {} from {}", names[*to], names[*from])?;
            for (sectors, branch) in branches {
                writeln!(
                    out,
                    "in {}",
                    sectors
                        .iter()
                        .map(ToString::to_string)
                        .collect::<Vec<_>>()
                        .join(" ")
                )?;
                node(branch, names, out)?;
            }
            writeln!(out, "end")
        }
        Statement::If(Condition::Differ(p, q), branches) => {
            writeln!(out, "if {} = {}", names[*p], names[*q])?;
            node(&branches[1], names, out)?;
            writeln!(out, "else")?;
            node(&branches[0], names, out)?;
            writeln!(out, "end")
        }
        Statement::Empty {
            apex,
            neighbour,
            other,
            then,
        } => {
            writeln!(
                out,
                "empty T({},{}) of {}",
                names[*apex], names[*neighbour], names[*other]
            )?;
            node(then, names, out)
        }
        Statement::Refute { terms, rest } => {
            out.push_str("refute");
            terms.iter().try_for_each(|(multiplier, fact)| {
                write!(out, " {multiplier} {}", fact_text(fact, names))
            })?;
            writeln!(out, " rest {rest}")
        }
        Statement::Paths(paths) if paths.is_empty() => writeln!(out, "impossible"),
        Statement::Paths(paths) => writeln!(
            out,
            "path {}",
            paths
                .iter()
                .map(|path| path_text(path, names, " "))
                .collect::<Vec<_>>()
                .join(" or ")
        ),
        // The search makes none of the other steps, and would have to redo them.
        Statement::Open | Statement::Label(..) | Statement::If(..) | Statement::UsesHelper(_) => {
            writeln!(out, "todo")
        }
    }
}
