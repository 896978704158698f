use super::{Done, Output, output};
use crate::bounds::records::{self as bounds, PUBLISHED};
use crate::exact::Enclose;
use serde_json::json;

pub fn run(out: &Output) -> Done {
    let record = bounds::bundled(bounds::RECORD);
    let (lower, proof) = rayon::join(|| bounds::lower(&record), bounds::upper);
    let (Some((path, lower)), Some(theorem)) = (lower, &proof.theorem) else {
        output::note(
            "the kernel rejects a bundled bound; run `theta5 check proofs/upper-bound.proof`",
        );
        return Ok(false);
    };
    let ([(old_lower, lower_source), (old_upper, upper_source)], upper) =
        (PUBLISHED, theorem.ratio());
    let text = format!(
        "lower  {}  from {} points, under both tie rules; published: {old_lower} ({lower_source})\n\
         upper  {}  from a proof with {} leaves; published: {old_upper} ({upper_source})\n",
        lower.ratio().decimal(out.digits),
        lower.points(),
        upper.decimal(out.digits),
        proof.leaves
    );
    let published = json!({"lower": {"printed": old_lower, "source": lower_source}, "upper": {"printed": old_upper, "source": upper_source}});
    let json = json!({
        "ok": true, "lower": out.bound(lower.ratio()), "upper": out.number(upper), "published": published,
        "points": lower.points(), "path": record.ids_of(&path), "leaves": proof.leaves,
    });
    out.result(json, text).map(|()| true)
}
