//! A proof in outline: its gauge, its top cases, the tightest of those, and the rest folded away.

use super::{Html, OnPaper, escape, figure, folded, notation, table};
use crate::check::proof::Checked;
use crate::check::proof::overview::{self, Branch, Case, Overview};
use crate::input::counted;
use crate::kernel::Words;
use crate::show::account::{self, Table};
use crate::show::drawings::charts;
use crate::show::manual::Glossary;
use crate::show::medium::Medium;
use crate::show::outline::{in_a_row, spoken};

/// So many of the cases get a figure.
const MOST_FIGURES: usize = 3;
/// The folded trees list this many branches in all, and count the leaves of the others.
const MOST_BRANCHES: usize = 3_000;

/// The gauge as a figure, and as a table that is folded away.
pub fn gauge(proof: &Checked) -> Option<String> {
    let submission = proof.submission()?;
    let Table {
        caption,
        headings,
        rows,
    } = account::gauge_table(&Html, proof, submission);
    let values = format!(
        "<p>{caption}</p>\n{}",
        table("gauge", headings.each_ref().map(String::as_str), rows)
    );
    Some(
        figure(charts::gauge(&submission.claim.gauge))
            + &folded("The gauge as a table", &values, OnPaper::LeftOut),
    )
}

/// The branches below one, as nested lists of plain text. They get `room` lines, shared by size.
fn tree(branch: &Branch, room: usize) -> String {
    let Some(room) = room.checked_sub(branch.below.len()) else {
        return format!(
            "<p>The rest is in the file, from line {}.</p>\n",
            branch.line
        );
    };
    let ends = branch.ends();
    let items = branch.below.iter().map(|below| {
        let conditions = escape(&in_a_row(
            below.conditions.iter().map(|own| spoken(&own.words)),
        ));
        match &below.end {
            Some(end) => format!(
                "<p>If {conditions}, then {}.</p>\n",
                escape(&spoken(&account::paths(&end.paths, &end.names)))
            ),
            None => {
                let summary = format!(
                    "If {conditions}: {}",
                    counted(below.leaves, "leaf", "leaves")
                );
                folded(
                    &summary,
                    &tree(below, room * below.ends() / ends),
                    OnPaper::LeftOut,
                )
            }
        }
    });
    format!("<div class=\"tree\">\n{}</div>\n", String::from_iter(items))
}

/// `number` is set already.
fn row(number: String, case: &Case, room: usize) -> [String; 4] {
    let branch = case.branch;
    let said = match branch.end {
        Some(_) => account::inference(&Html, &case.conditions, &account::outcome(&Html, branch)),
        None => {
            let branches = folded("Its branches", &tree(branch, room), OnPaper::LeftOut);
            format!("Here {}.{branches}", Html.conditions(&case.conditions))
        }
    };
    let needed = case.tightest.as_ref().map(account::needed);
    [
        number,
        said,
        branch.leaves.to_string(),
        needed.unwrap_or_default(),
    ]
}

/// The sections on the tightest cases, each with its number.
fn tightest(overview: &Overview, anchor: &str) -> Vec<(usize, String)> {
    let mut tight = Vec::from_iter(
        (1..)
            .zip(&overview.cases)
            .filter_map(|(number, case)| Some((number, case.tightest.as_ref()?))),
    );
    tight.sort_by(|(_, a), (_, b)| b.ratio.total_cmp(&a.ratio));
    let sections = tight.into_iter().take(MOST_FIGURES).map(|(number, tightest)| {
        let html = format!(
            "<section id=\"{anchor}/{number}\"><h4>The tightest branch of case {number}</h4>\n<p>{}</p>\n{}</section>\n",
            account::tightest_branch(&Html, tightest),
            figure(account::tightest_figure(number, tightest))
        );
        (number, html)
    });
    sections.collect()
}

/// Nothing for a proof that fails, or whose own cases are few enough to read. `anchor` starts the ids
/// in it.
pub fn cases(proof: &Checked, anchor: &str, glossary: &mut Glossary) -> Option<String> {
    let trees = overview::trees(proof);
    if !account::needs_overview(proof, &trees) {
        return None;
    }
    let overview = Overview::of(proof, &trees)?;
    let tight = tightest(&overview, anchor);
    let ends: usize = trees.iter().map(Branch::ends).sum();
    let rows = (1..).zip(&overview.cases).map(|(number, case)| {
        let label = match tight.iter().any(|(own, _)| *own == number) {
            true => format!("<a href=\"#{anchor}/{number}\">{number}</a>"),
            false => number.to_string(),
        };
        row(label, case, MOST_BRANCHES * case.branch.ends() / ends)
    });
    let table = table(
        "overview",
        ["case", "what is known", "leaves", "needs about"],
        rows,
    );

    let used = (overview.cases.iter()).flat_map(|case| {
        case.conditions
            .iter()
            .chain(case.tightest.iter().flat_map(|own| &own.conditions))
    });
    let always = Words::marked(account::ALWAYS_USED);
    Some(format!(
        "<h3>The proof in outline</h3>\n<p>{} {}</p>\n{}{table}{}",
        account::induction(&Html, proof.submission()?),
        account::scope(&Html, &overview),
        notation(glossary.first_needed(used.chain(&overview.shared).chain([&always]))),
        String::from_iter(tight.into_iter().map(|(_, html)| html))
    ))
}
