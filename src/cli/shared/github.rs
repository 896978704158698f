//! Under GitHub Actions, failures and notes become annotations on the lines of a pull request.

use super::console;
use crate::check::report::Report;
use crate::input::InputError;
use crate::input::Location;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

/// GitHub shows this many annotations of each level for a step, and drops the rest in silence.
const SHOWN: usize = 10;
/// It cuts the message of an annotation after this many UTF-16 units.
const MESSAGE_LENGTH: usize = 4_096;
/// It drops a step's summary of more than 1 MiB whole. Some of that is left for the step's other commands.
const SUMMARY_BYTES: usize = 1_000_000;
/// Enough for the line that says how many verdicts are left out.
const LAST_LINE_BYTES: usize = 100;

/// A message that GitHub shows whole. If it is too long, it is cut before its ending, and says so.
fn fitted(message: &str, ending: &str) -> String {
    const CUT: &str = "…\nThe log has the rest.";

    let length = |text: &str| text.encode_utf16().count();
    if length(message) + length(ending) <= MESSAGE_LENGTH {
        return format!("{message}{ending}");
    }
    let mut room = MESSAGE_LENGTH - length(CUT) - length(ending);
    let kept = message.chars().map_while(|c| {
        room = room.checked_sub(c.len_utf16())?;
        Some(c)
    });
    format!("{}{CUT}{ending}", String::from_iter(kept))
}

fn escape(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}

/// GitHub knows a file by its path from the root of the checkout.
fn path_in_checkout(file: &str) -> PathBuf {
    let root =
        std::env::var_os("GITHUB_WORKSPACE").and_then(|root| Path::new(&root).canonicalize().ok());
    let inside = root.and_then(|root| {
        Some(
            Path::new(file)
                .canonicalize()
                .ok()?
                .strip_prefix(root)
                .ok()?
                .to_owned(),
        )
    });
    inside.unwrap_or_else(|| file.into())
}

/// The workflow command for one annotation; empty outside GitHub Actions.
fn annotation(level: &str, location: &Location, message: &str, ending: &str) -> String {
    let is_active = std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true");
    let Some(file) = location.file.as_deref().filter(|_| is_active) else {
        return String::new();
    };
    let file = escape_property(&path_in_checkout(file).to_string_lossy());
    format!(
        "::{level} file={file},line={},title=theta5::{}\n",
        location.line,
        escape(&fitted(message, ending))
    )
}

/// Of one level: the first that GitHub shows, of which the last says how many more there are.
fn capped(level: &str, all: &[(&Location, String)]) -> String {
    let shown = if all.len() > SHOWN {
        SHOWN - 1
    } else {
        all.len()
    };
    let mut text = String::from_iter(
        all[..shown]
            .iter()
            .map(|(location, message)| annotation(level, location, message, "")),
    );
    if let Some((location, message)) = all.get(shown) {
        let more = all.len() - shown - 1;
        text += &annotation(
            level,
            location,
            message,
            &format!("\nThere are {more} more like this. The job's summary lists them all."),
        );
    }
    text
}

/// The most important come first: a snapshot that differs, given by its name and diff, and then what
/// is false, before what is undecided.
pub fn annotations(report: &Report, snapshot: Option<(&str, &str)>) -> String {
    let of_snapshot = snapshot.map(|(file, diff)| {
        (
            Location {
                file: Some(file.into()),
                line: 1,
            },
            format!("The snapshot differs:\n{diff}"),
        )
    });
    let mut errors = Vec::from_iter(
        of_snapshot
            .iter()
            .map(|(location, message)| (location, message.clone())),
    );
    let mut notices = Vec::new();
    for claim in report.by_importance() {
        errors.extend(claim.failures.iter().map(|failure| {
            (
                &failure.location,
                format!("{}: {}", claim.id(), failure.cause),
            )
        }));
        let note = claim
            .note()
            .filter(|_| claim.is_excused())
            .zip(claim.location.as_ref());
        notices.extend(note.map(|(note, location)| (location, format!("{}: {note}", claim.id()))));
    }
    capped("error", &errors) + &capped("notice", &notices)
}

/// As the text of a cell in GitHub's Markdown, where no character of it acts as markup.
fn cell(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        _ if c.is_control() => " ".into(),
        _ if c.is_ascii_punctuation() && !" ,.=()/+-".contains(c) => format!("&#{};", c as u32),
        _ => c.to_string(),
    });
    escaped.collect()
}

/// Adds the table of all verdicts to the step's summary, if there is one, as far as there is room
/// beside what the step has written already.
pub fn summarise(report: &Report) -> std::io::Result<()> {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else {
        return Ok(());
    };
    let mut file = OpenOptions::new().append(true).create(true).open(path)?;
    let taken = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    let room = SUMMARY_BYTES.saturating_sub(taken);

    let wrong = report.claims.iter().filter(|claim| !claim.holds()).count();
    let mut text = format!(
        "## theta5\n\n{} checked, {wrong} wrong, {} skipped.\n\n| verdict | place | statement | remark |\n|---|---|---|---|\n",
        report.claims.len(),
        report.skipped.len()
    );
    if text.len() + LAST_LINE_BYTES > room {
        return Err(std::io::Error::other("this step's summary is full"));
    }
    for (i, claim) in report.by_importance().into_iter().enumerate() {
        let place = claim
            .location
            .as_ref()
            .map_or_else(|| claim.id().into(), Location::to_string);
        let cells = [
            claim.word(),
            &place,
            claim.statement(),
            &Vec::from_iter(claim.remarks()).join("; "),
        ]
        .map(cell);
        let row = format!("| {} |\n", cells.join(" | "));
        if text.len() + row.len() + LAST_LINE_BYTES > room {
            text += &format!(
                "\nGitHub has no room for {} more.\n",
                report.claims.len() - i
            );
            break;
        }
        text += &row;
    }
    file.write_all((text + "\n").as_bytes())
}

pub fn annotate_error(error: &InputError) {
    let location = Location {
        file: error.file.clone(),
        line: error.line().unwrap_or(1),
    };
    let annotation = annotation("error", &location, &error.cause, "");
    if !annotation.is_empty() {
        console::note(annotation.trim_end());
    }
}
