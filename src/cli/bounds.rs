//! `theta5 bounds`.

use super::shared::{Done, Output, console};
use crate::bounds::records::{self, PUBLISHED_LOWER, PUBLISHED_UPPER, Published};
use serde_json::{Value, json};

fn published_json(bound: &Published) -> Value {
    json!({"printed": bound.printed, "source": bound.source})
}

fn published_text(bound: &Published) -> String {
    format!("published: {} ({})", bound.printed, bound.source)
}

pub fn run(out: &Output) -> Done {
    let record = records::bundled(records::RECORD);
    let (lower, proof) = rayon::join(|| records::lower(&record), records::upper);
    let Some(((path, witness), theorem)) = lower.zip(proof.theorem()) else {
        console::note(
            "the kernel rejects a bundled bound; run `theta5 check proofs/upper-bound.proof`",
        );
        return Ok(false);
    };

    let lower_line = format!(
        "lower  {}  from {} points, under both tie rules; {}\n",
        witness.ratio().decimal(out.digits),
        witness.points(),
        published_text(&PUBLISHED_LOWER),
    );
    let upper_line = format!(
        "upper  {}  from a proof with {} leaves; {}\n",
        theorem.ratio().decimal(out.digits),
        proof.leaves(),
        published_text(&PUBLISHED_UPPER),
    );
    let json = json!({
        "ok": true,
        "lower": out.bound(witness.ratio()),
        "upper": out.bound(theorem.ratio()),
        "published": {
            "lower": published_json(&PUBLISHED_LOWER),
            "upper": published_json(&PUBLISHED_UPPER),
        },
        "points": witness.points(),
        "path": record.ids_of(&path),
        "leaves": proof.leaves(),
    });
    out.result(json, lower_line + &upper_line)?;
    Ok(true)
}
