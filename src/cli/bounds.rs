//! `theta5 bounds`.

use super::shared::{Done, Family, Output, console};
use crate::bounds::records::{Attained, Published, RECORDS, Record};
use crate::kernel::Bound;
use crate::proof::Checked;
use rayon::prelude::*;
use serde_json::{Value, json};

const CAVEAT: &str = "Our bounds are machine-checked and not peer-reviewed.";

/// Recheck and print the best certified bounds, beside the published ones
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 bounds --json\n  theta5 bounds --cones 7 --yao\n  theta5 bounds --all --digits 4"
)]
pub struct Args {
    /// Print the table of every graph that has a record
    #[arg(long, conflicts_with_all = ["cones", "yao"])]
    all: bool,
    #[command(flatten)]
    family: Family,
}

/// A record, once the kernel has accepted all that it holds.
struct Row {
    record: &'static Record,
    lower: Attained,
    proof: Option<Checked>,
}

fn published_json(bound: Option<Published>) -> Value {
    bound.map_or(
        Value::Null,
        |bound| json!({"printed": bound.printed, "source": bound.source}),
    )
}

fn published_text(bound: Option<Published>) -> String {
    bound.map_or("we found none published".into(), |bound| {
        format!("published: {} ({})", bound.printed, bound.source)
    })
}

impl Row {
    fn check(record: &'static Record) -> Option<Self> {
        let (lower, proof) = rayon::join(|| record.lower(), || record.upper());
        let is_proved = |proof: &Checked| {
            proof
                .theorem()
                .is_some_and(|theorem| theorem.graph() == record.graph())
        };
        let row = lower
            .filter(|_| proof.as_ref().is_none_or(is_proved))
            .map(|lower| Self {
                record,
                lower,
                proof,
            });
        if row.is_none() {
            console::note(format!(
                "the kernel rejects a bundled bound for {}; run `theta5 check` on its file under proofs/",
                record.graph()
            ));
        }
        row
    }

    fn upper(&self) -> Option<&Bound> {
        Some(self.proof.as_ref()?.theorem()?.ratio())
    }

    fn json(&self, out: &Output) -> Value {
        let witness = &self.lower.witness;
        json!({
            "ok": true,
            "graph": witness.graph().to_string(),
            "cones": witness.graph().count(),
            "yao": witness.graph().is_yao(),
            "lower": out.bound(witness.ratio()),
            "upper": self.upper().map(|bound| out.bound(bound)),
            "published": {
                "lower": published_json(self.record.published_lower),
                "upper": published_json(self.record.published_upper),
            },
            "points": witness.points(),
            "path": self.lower.path,
            "leaves": self.proof.as_ref().map(Checked::leaves),
        })
    }

    fn text(&self, out: &Output) -> String {
        let witness = &self.lower.witness;
        let upper = match self.upper().zip(self.proof.as_ref()) {
            Some((bound, proof)) => format!(
                "{}  from a proof with {} leaves",
                bound.decimal(out.digits),
                proof.leaves()
            ),
            None => "none proved".into(),
        };
        format!(
            "lower  {}  from {} points, under both tie rules; {}\nupper  {upper}; {}\nFor the {}-graph. {CAVEAT}\n",
            witness.ratio().decimal(out.digits),
            witness.points(),
            published_text(self.record.published_lower),
            published_text(self.record.published_upper),
            witness.graph(),
        )
    }
}

/// Numbers the sources in the order of their first citation.
#[derive(Default)]
struct Sources(Vec<&'static str>);

impl Sources {
    fn cite(&mut self, bound: Option<Published>) -> String {
        let Some(Published { printed, source }) = bound else {
            return "-".into();
        };
        let index = self
            .0
            .iter()
            .position(|known| *known == source)
            .unwrap_or_else(|| {
                self.0.push(source);
                self.0.len() - 1
            });
        format!("{printed} [{}]", index + 1)
    }
}

fn table(rows: &[Row], out: &Output) -> String {
    let mut sources = Sources::default();
    let mut lines =
        vec![["graph", "our lower", "published", "our upper", "published"].map(String::from)];
    for row in rows {
        lines.push([
            row.lower.witness.graph().to_string(),
            row.lower.witness.ratio().decimal(out.digits),
            sources.cite(row.record.published_lower),
            row.upper()
                .map_or("-".into(), |bound| bound.decimal(out.digits)),
            sources.cite(row.record.published_upper),
        ]);
    }

    let width = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let mut text = String::new();
    for line in &lines {
        let cells: Vec<_> = line
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:0$}", width(column)))
            .collect();
        text += &format!("{}\n", cells.join("  ").trim_end());
    }
    text += &format!("\n{CAVEAT}\n");
    text.extend(
        (1..)
            .zip(sources.0)
            .map(|(number, source)| format!("[{number}] {source}\n")),
    );
    text
}

pub fn run(args: &Args, out: &Output) -> Done {
    if !args.all {
        let Some(row) = Row::check(args.family.record()?) else {
            return Ok(false);
        };
        out.result(row.json(out), row.text(out))?;
        return Ok(true);
    }

    let Some(rows) = RECORDS
        .par_iter()
        .with_max_len(1)
        .map(Row::check)
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(false);
    };
    let graphs: Value = rows.iter().map(|row| row.json(out)).collect();
    out.result(
        json!({"ok": true, "graphs": graphs, "note": CAVEAT}),
        table(&rows, out),
    )?;
    Ok(true)
}
