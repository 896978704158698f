//! Writes the proofs that the search makes. Lines are not indented, which would double the size of
//! a deep tree.

use super::syntax::{Document, Heading, Node, Statement};
use crate::kernel::Identifier;
use crate::kernel::upper::{PointName, Term};
use crate::lines::graph_line;
use std::fmt::{self, Write};

pub fn write(document: &Document) -> String {
    let mut text = String::new();
    write_heading(&document.heading, &mut text)
        .and_then(|()| write_node(&document.roots[0], &PointName::start_names(), &mut text))
        .expect("writing to a string succeeds");
    text
}

fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    let words: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    words.join(" ")
}

fn write_heading(heading: &Heading, out: &mut String) -> fmt::Result {
    writeln!(
        out,
        "theta5 proof {}\n\nclaim {}\n  {}",
        Heading::VERSION,
        heading.name,
        graph_line(heading.graph)
    )?;

    if heading.is_settled {
        writeln!(out, "  ties settled")?;
    }

    let mut written = Vec::new();
    for value in heading.corners.iter().map(|corner| &corner.value) {
        if !written.contains(&value) {
            written.push(value);
            let alike = heading
                .corners
                .iter()
                .filter(|corner| corner.value == *value);
            writeln!(
                out,
                "  corner {} = {value}",
                spaced(alike.map(|corner| corner.ray))
            )?;
        }
    }
    if let Some(ratio) = &heading.ratio {
        writeln!(out, "  ratio {ratio}")?;
    }

    writeln!(
        out,
        "\nproof\nassume w in {} of u by {}",
        heading.wedge,
        spaced(&heading.symmetries)
    )
}

fn write_node(node: &Node, names: &[Identifier], out: &mut String) -> fmt::Result {
    match &node.statement {
        Statement::Nearest { aim, name, then } => {
            writeln!(
                out,
                "nearest {name} to {} towards {}",
                names[aim.from], names[aim.to]
            )?;
            write_node(then, &[names, std::slice::from_ref(name)].concat(), out)
        }
        Statement::Walk {
            aim,
            names: new @ [last, end],
            then,
        } => {
            writeln!(
                out,
                "walk from {} towards {} ending {last} -- {end}",
                names[aim.from], names[aim.to]
            )?;
            write_node(then, &[names, new].concat(), out)
        }
        Statement::Empty { edge, other, then } => {
            writeln!(
                out,
                "empty T({},{}) of {}",
                names[edge.from], names[edge.to], names[*other]
            )?;
            write_node(then, names, out)
        }
        Statement::Split { pair, arms } => {
            writeln!(out, "split {} from {}", names[pair.to], names[pair.from])?;
            for arm in arms {
                writeln!(out, "in {}", spaced(&arm.sectors))?;
                write_node(&arm.node, names, out)?;
            }
            writeln!(out, "end")
        }
        Statement::Identify { pair, branches } => {
            let [different, same] = &**branches;
            writeln!(out, "if {} = {}", names[pair.from], names[pair.to])?;
            write_node(same, names, out)?;
            writeln!(out, "else")?;
            write_node(different, names, out)?;
            writeln!(out, "end")
        }
        Statement::Refute { terms, rest } => {
            out.push_str("refute");
            for Term { multiplier, fact } in terms {
                write!(out, " {multiplier} {}", fact.spell(names))?;
            }
            writeln!(out, " rest {rest}")
        }
        Statement::Paths(paths) if paths.is_empty() => writeln!(out, "impossible"),
        Statement::Paths(paths) => {
            let spelled: Vec<_> = paths.iter().map(|path| path.spell(names, " ")).collect();
            writeln!(out, "path {}", spelled.join(" or "))
        }
        // The search makes none of the other steps, and would have to redo them.
        Statement::Open
        | Statement::Label { .. }
        | Statement::Compare { .. }
        | Statement::Locate { .. }
        | Statement::Occupy { .. }
        | Statement::Use { .. }
        | Statement::UsesHelper(_) => writeln!(out, "todo"),
    }
}
