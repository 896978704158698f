//! Writes the proofs that the search makes. Lines are not indented, which would double the size of
//! a deep tree.

use crate::kernel::Identifier;
use crate::kernel::upper::{Citation, Corner, Hypothesis, PointName, Term};
use crate::read::lines::graph_line;
use crate::read::proof::syntax::{Document, Heading, LemmaHeading, Node, Statement, is_own};
use std::fmt::{self, Write};

pub fn write(document: &Document) -> String {
    let mut text = String::new();
    write_document(document, &mut text).expect("writing to a string succeeds");
    text
}

fn write_document(Document { heading, roots, .. }: &Document, out: &mut String) -> fmt::Result {
    write_heading(heading, out)?;
    let names = PointName::start_names();
    write_node(&roots[0], heading, &names, out)?;
    for (lemma, root) in heading.lemmas.iter().zip(&roots[1..]) {
        writeln!(out, "\nproof of {}", lemma.name)?;
        write_node(root, heading, &names, out)?;
    }
    Ok(())
}

fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    let words: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    words.join(" ")
}

/// One line for each value.
fn write_corners(corners: &[Corner], out: &mut String) -> fmt::Result {
    let mut written = Vec::new();
    for value in corners.iter().map(|corner| &corner.value) {
        if !written.contains(&value) {
            written.push(value);
            let alike = corners.iter().filter(|corner| corner.value == *value);
            writeln!(
                out,
                "  corner {} = {value}",
                spaced(alike.map(|corner| corner.ray))
            )?;
        }
    }
    Ok(())
}

fn write_lemma(lemma: &LemmaHeading, out: &mut String) -> fmt::Result {
    let Hypothesis { wedge, region } = &lemma.hypothesis;
    writeln!(out, "\nlemma {}\n  for w in {wedge} of u", lemma.name)?;
    writeln!(
        out,
        "  with no vertex in {}",
        region.spell(&PointName::start_names())
    )?;
    let own = lemma.corners.iter().filter(|corner| is_own(*wedge, corner));
    write_corners(&Vec::from_iter(own.cloned()), out)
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

    write_corners(&heading.corners, out)?;
    if let Some(ratio) = &heading.ratio {
        writeln!(out, "  ratio {ratio}")?;
    }
    for lemma in &heading.lemmas {
        write_lemma(lemma, out)?;
    }

    writeln!(
        out,
        "\nproof\nassume w in {} of u by {}",
        heading.wedge,
        spaced(&heading.symmetries)
    )
}

fn write_node(
    node: &Node,
    heading: &Heading,
    names: &[Identifier],
    out: &mut String,
) -> fmt::Result {
    match &node.statement {
        Statement::Nearest { aim, name, then } => {
            writeln!(
                out,
                "nearest {name} to {} towards {}",
                names[aim.from], names[aim.to]
            )?;
            write_node(
                then,
                heading,
                &[names, std::slice::from_ref(name)].concat(),
                out,
            )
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
            write_node(then, heading, &[names, new].concat(), out)
        }
        Statement::Empty { edge, other, then } => {
            writeln!(
                out,
                "empty T({},{}) of {}",
                names[edge.from], names[edge.to], names[*other]
            )?;
            write_node(then, heading, names, out)
        }
        Statement::Split { pair, arms } => {
            writeln!(out, "split {} from {}", names[pair.to], names[pair.from])?;
            for arm in arms {
                writeln!(out, "in {}", spaced(&arm.sectors))?;
                write_node(&arm.node, heading, names, out)?;
            }
            writeln!(out, "end")
        }
        Statement::Identify { pair, branches } => {
            let [different, same] = &**branches;
            writeln!(out, "if {} = {}", names[pair.from], names[pair.to])?;
            write_node(same, heading, names, out)?;
            writeln!(out, "else")?;
            write_node(different, heading, names, out)?;
            writeln!(out, "end")
        }
        Statement::Occupy {
            region,
            name,
            branches,
        } => {
            let [vacant, occupied] = &**branches;
            writeln!(out, "if some {name} in {}", region.spell(names))?;
            write_node(
                occupied,
                heading,
                &[names, std::slice::from_ref(name)].concat(),
                out,
            )?;
            writeln!(out, "else")?;
            write_node(vacant, heading, names, out)?;
            writeln!(out, "end")
        }
        Statement::Use {
            citation,
            pair,
            then,
        } => {
            let Citation { lemma, image } = *citation;
            let mirrored = if image.is_mirrored { " mirrored" } else { "" };
            writeln!(
                out,
                "use {}{mirrored} turned {} on {} {}",
                heading.lemmas[lemma].name,
                image.turn.index(),
                names[pair.from],
                names[pair.to]
            )?;
            write_node(then, heading, names, out)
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
        | Statement::UsesHelper(_) => writeln!(out, "todo"),
    }
}
