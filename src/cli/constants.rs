//! `theta5 constants`.

use super::shared::arguments::Definitions;
use super::shared::{Done, Error, Output, console, files, ranges, verdicts};
use crate::api::{self, Settings};
use crate::check::paper::Paper;
use crate::check::paper::constants::{Constant, Constants, WorstCase};
use crate::check::report::Claim;
use crate::read::expr::latex;
use crate::read::findings::Definition;
use crate::show::tex::{self, Source, macros};
use crate::write::json::Decimal;
use serde::Serialize;
use std::path::{Path, PathBuf};

/// Print the constants of a claims file, or those derived for the paper beside what it prints
#[derive(clap::Args)]
#[command(after_help = "Examples:
  theta5 constants --digits 25
  theta5 constants mine.claims --latex --prefix Const -o constants.tex")]
pub struct Args {
    /// A claims file, or - for standard input [default: the paper's constants]
    claims: Option<PathBuf>,
    #[command(flatten)]
    definitions: Definitions,
    /// Print macros that a paper can \input
    #[arg(long, conflicts_with = "json")]
    latex: bool,
    /// How the macros' names start
    #[arg(long, value_name = "LETTERS", default_value = "Theta", value_parser = letters)]
    prefix: String,
}

fn letters(text: &str) -> Result<String, &'static str> {
    let is_valid = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_valid
        .then(|| text.into())
        .ok_or("TeX allows only the letters A to Z")
}

fn as_text(constant: &Constant, out: &Output) -> String {
    let Constant {
        name,
        value,
        source,
        ..
    } = constant;
    let decimal = out.beside(value, constant.rounding);
    let mut text = format!("{name} = {value}{decimal}\n    from {source}\n");
    for printed in &constant.printed {
        let word = if printed.agrees {
            "agrees:"
        } else {
            "DIFFERS:"
        };
        text += &format!(
            "    paper {} {}\n",
            out.verdict(printed.agrees, word),
            printed.text
        );
    }
    text
}

fn ranged_text(claim: &Claim, out: &Output) -> String {
    let remarks = claim.remarks();
    let word = out.verdict(claim.holds(), claim.word());
    format!(
        "{}\n    {word}{}\n",
        claim.statement(),
        String::from_iter(remarks.map(|remark| format!(": {remark}")))
    )
}

#[derive(Serialize)]
struct PaperJson<'a> {
    ok: bool,
    constants: Vec<ConstantJson<'a>>,
    worst: Vec<WorstJson>,
    claims: Vec<verdicts::ClaimJson>,
}

#[derive(Serialize)]
struct ConstantJson<'a> {
    name: &'a str,
    id: String,
    value: Decimal,
    claim: &'a str,
    source: &'a str,
    paper: Vec<PrintedJson<'a>>,
}

#[derive(Serialize)]
struct PrintedJson<'a> {
    printed: &'a str,
    agrees: bool,
}

#[derive(Serialize)]
struct WorstJson {
    case: String,
    configuration: Vec<verdicts::PointJson>,
}

fn as_json<'a>(constant: &'a Constant, out: &Output) -> ConstantJson<'a> {
    let paper = (constant.printed.iter()).map(|own| PrintedJson {
        printed: &own.text,
        agrees: own.agrees,
    });
    ConstantJson {
        name: &constant.name,
        id: constant.id(),
        value: out.rounded(&constant.value, constant.rounding),
        claim: &constant.claim,
        source: constant.source,
        paper: paper.collect(),
    }
}

fn worst_json(worst: &WorstCase, out: &Output) -> WorstJson {
    WorstJson {
        case: worst.label.to_string(),
        configuration: verdicts::configuration(&worst.configuration, out),
    }
}

fn of_the_paper(args: &Args, out: &Output) -> Done {
    let Some(constants) = Constants::derive(&Paper::check(None)) else {
        console::note(
            "the constants cannot be derived, because a bundled proof fails; run `theta5 verify`",
        );
        return Ok(false);
    };

    let text = constants.list.iter().map(|constant| match args.latex {
        true => macros::pair(
            &macros::name(&args.prefix, &constant.name),
            &latex::value(&constant.value),
            &constant.decimal(out.digits),
        ),
        false => as_text(constant, out),
    });
    let ok = constants.all_agree();
    let json = PaperJson {
        ok,
        constants: Vec::from_iter(constants.list.iter().map(|own| as_json(own, out))),
        worst: Vec::from_iter(constants.worst.iter().map(|own| worst_json(own, out))),
        claims: verdicts::Json::of(&constants.ranged, out).claims,
    };
    let ranged = constants
        .ranged
        .claims()
        .iter()
        .filter(|_| !args.latex)
        .map(|claim| ranged_text(claim, out));
    out.result(json, text.chain(ranged).collect())?;
    Ok(ok)
}

#[derive(Serialize)]
struct FileJson<'a> {
    #[serde(flatten)]
    verdicts: verdicts::Json,
    constants: Vec<DefinitionJson<'a>>,
}

#[derive(Serialize)]
struct DefinitionJson<'a> {
    name: &'a str,
    value: Decimal,
    line: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    extrema: Vec<ranges::ExtremumJson>,
}

fn definition_json<'a>(own: &'a Definition, out: &Output) -> DefinitionJson<'a> {
    DefinitionJson {
        name: &own.name,
        value: out.rounded(&own.value, own.rounding()),
        line: own.line,
        extrema: ranges::extrema(&own.extrema, out),
    }
}

fn definition_text(own: &Definition, out: &Output) -> String {
    let extrema = own.extrema.iter().map(|own| own.note.clone());
    let cited = own.grounds.iter().flat_map(|grounds| &grounds.citations);
    let notes = extrema.chain(cited.map(|citation| citation.remark()));
    let notes = String::from_iter(notes.map(|note| format!("    {note}\n")));
    let decimal = out.beside(&own.value, own.rounding());
    match own.grounds {
        Some(_) => format!("{}{}\n{notes}", own.name, own.rounded(out.digits)),
        None => format!("{} = {}{decimal}\n{notes}", own.name, own.value),
    }
}

fn of_a_file(path: &Path, args: &Args, out: &Output) -> Done {
    let settings = Settings {
        names: args.definitions.names()?,
        ..Settings::default()
    };
    let findings = files::parse(path, |text| api::claims(path, text, &settings))?;
    let cited = Vec::from_iter(findings.citations.iter().map(|(_, citation)| &**citation));
    files::note_inputs(cited.iter().map(|citation| &citation.path));
    let name = files::name(path);
    let report = findings.report().in_file(&name);
    for claim in report.claims.iter().filter(|claim| !claim.holds()) {
        for failure in &claim.failures {
            console::note(format!(
                "{}: {}: {}",
                failure.location,
                claim.statement(),
                failure.cause
            ));
        }
    }

    let definitions = &findings.definitions;
    if args.latex && cited.iter().any(|citation| citation.failure.is_some()) {
        console::note("no macros are written, because a cited file fails");
        return Ok(false);
    }
    let text = match args.latex {
        true => {
            let sources = cited.iter().map(|own| Source {
                path: &own.path,
                bound: own.value.clone(),
                rounding: own.rounding(),
            });
            let defined = macros::of_definitions(definitions, &args.prefix, out.digits)
                .map_err(|error| error.in_file(&name))?;
            tex::vouching(sources, out.file(), out.digits) + &defined
        }
        false => definitions
            .iter()
            .map(|own| definition_text(own, out))
            .collect(),
    };
    let json = FileJson {
        verdicts: verdicts::Json::of(&report, out),
        constants: Vec::from_iter(definitions.iter().map(|own| definition_json(own, out))),
    };
    out.result(json, text)?;
    Ok(report.holds())
}

pub fn run(args: &Args, out: &Output) -> Done {
    match &args.claims {
        Some(path) => of_a_file(path, args, out),
        None if args.definitions.is_empty() => of_the_paper(args, out),
        None => Err(Error::usage("--let needs a claims file")),
    }
}
