//! A page's first screen: what fails, each statement with its verdict, and the terms of the check.

use super::Html;
use super::sections::Anchored;
use super::{coloured, escape, table, verdict};
use crate::show::medium::Medium;
use crate::show::outline::tally;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// Of the claims that fail, so many are listed. Each is also in its own place.
const MOST_FAILURES: usize = 25;

pub struct Opening<'a> {
    pub claims: Vec<Anchored<'a>>,
    /// The name, the statement and the verdict of each main result, as markup.
    pub results: Vec<[String; 3]>,
    /// Sentences, as markup.
    pub assumed: Vec<String>,
    pub trusted: &'a str,
    pub command: &'a str,
}

impl Opening<'_> {
    /// What is false comes before what is undecided, and that before a mere note.
    fn failures(&self) -> String {
        let mut failed = Vec::from_iter(
            self.claims
                .iter()
                .filter(|one| !one.claim.holds() || one.claim.is_excused()),
        );
        failed.sort_by_key(|one| one.claim.importance());
        let items = failed.iter().take(MOST_FAILURES).map(|one| {
            let claim = one.claim;
            let (statement, cause) = match (&claim.location, claim.failures().first()) {
                (Some(_), _) => (
                    format!("<code>{}</code>", escape(claim.statement())),
                    claim.remarks().next().map(String::from),
                ),
                (None, failure) => {
                    let first = claim
                        .clauses()
                        .first()
                        .map(|clause| Html.words(&clause.conclusion));
                    (
                        format!("it claims that {}", first.unwrap_or_default()),
                        failure.map(ToString::to_string),
                    )
                }
            };
            let cause = cause.map(|cause| format!("<br/>{}", escape(&cause)));
            format!(
                "<li>{} {}: {statement}{}</li>\n",
                one.link(),
                verdict(claim),
                cause.unwrap_or_default()
            )
        });
        let rest = (failed
            .len()
            .checked_sub(MOST_FAILURES)
            .filter(|&more| more > 0))
        .map(|more| format!("<li>And {more} more, below.</li>\n"));
        match String::from_iter(items.chain(rest)) {
            items if items.is_empty() => items,
            items => format!("<ul class=\"failures\">\n{items}</ul>\n"),
        }
    }

    pub fn html(self) -> String {
        let claims = || self.claims.iter().map(|one| one.claim);
        let overall = coloured(claims().all(|claim| claim.holds()), &tally(claims()));
        let failures = self.failures();
        format!(
            "<header>\n<p class=\"overall\">{overall}</p>\n{failures}{}<dl>\n\
             <dt>Assumed</dt><dd>{}</dd>\n<dt>Trusted</dt><dd>{}</dd>\n\
             <dt>To repeat</dt><dd><code>{}</code>, with theta5 {VERSION}</dd>\n</dl>\n</header>\n",
            table("results", ["result", "statement", "verdict"], self.results),
            self.assumed.join(" "),
            self.trusted,
            escape(self.command),
        )
    }
}
