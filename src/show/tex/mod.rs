//! LaTeX for a paper to `\input`: macros, an appendix, and the table of bounds.

pub mod appendix;
pub mod bounds;
pub mod macros;

use super::account::Table;
use super::figure::{Figure, FigureFormat, Rendered, Style, Text, Typesetter, Width};
use super::medium::Medium;
use crate::compute::real::Real;
use crate::exact::{Enclose, Rounding};
use crate::read::expr::citation;
use crate::read::latex::APPENDIX_SIGN;
use std::cell::RefCell;
use std::path::Path;

const DEFINITIONS: &str = include_str!("definitions.tex");
/// A bound that a file is tied to has at least this many places.
const LEAST_PLACES: u64 = 12;
/// A long number or name in a typewriter's letters may break after so many of them.
const UNBROKEN: usize = 12;
/// Of the text in the classes that we fit, in points: that of `llncs` is the narrowest and lowest.
const PAGE: [f64; 2] = [345.0, 400.0];

/// A file whose bound went into some LaTeX.
pub struct Source<'a> {
    /// With links resolved.
    pub path: &'a Path,
    pub bound: Real,
    pub rounding: Rounding,
}

/// A path from a folder, as a comment can spell it.
fn spelled_from(folder: &Path, path: &Path) -> Option<String> {
    let relative = pathdiff::diff_paths(path, folder)?;
    let parts: Option<Vec<_>> = relative.iter().map(|part| part.to_str()).collect();
    let spelled = parts?.join("/");
    let is_plain = |c: char| c.is_alphanumeric() || "/._-+ ".contains(c);
    (spelled.chars().all(is_plain) && !spelled.contains("  ")).then_some(spelled)
}

/// Comments that tie the file at `output` to its sources, so that `check` fails once one of them proves
/// less. There are none for standard output, from which no path leads anywhere.
pub fn vouching<'a>(
    sources: impl IntoIterator<Item = Source<'a>>,
    output: Option<&Path>,
    places: u64,
) -> String {
    let folder = output.and_then(|path| {
        std::path::absolute(path)
            .ok()?
            .parent()?
            .canonicalize()
            .ok()
    });
    let mut lines: Vec<String> = Vec::new();
    for Source {
        path,
        bound,
        rounding,
    } in sources
    {
        let Some(file) = folder
            .as_ref()
            .and_then(|folder| spelled_from(folder, path))
        else {
            continue;
        };
        let sign = if rounding == Rounding::Up { "<=" } else { ">=" };
        let decimal = bound.short_decimal(places.max(LEAST_PLACES), rounding);
        let line = format!(
            "% theta5: claim {} {sign} {decimal}\n",
            citation::name_of(&file)
        );
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines.concat()
}

/// Sets words for pdfLaTeX, and gathers what its user should be warned of.
#[derive(Default)]
struct Tex {
    typesetter: RefCell<Typesetter>,
    warnings: RefCell<Vec<String>>,
}

impl Medium for Tex {
    const BOLD: [&str; 2] = ["\\textbf{", "}"];

    fn prose(&self, text: &str) -> String {
        let one_line = text.replace(char::is_control, " ");
        self.typesetter.borrow_mut().set(&Text::prose(&one_line))
    }

    fn code(&self, text: &str) -> String {
        let letters = Vec::from_iter(text.chars());
        let pieces = letters
            .split_inclusive(|letter| *letter == '/')
            .flat_map(|part| part.chunks(UNBROKEN));
        // A typewriter's font has these signs itself, where prose takes them from others.
        let set = |&letter: &char| match r"{}\_^~<>|".contains(letter) {
            true => format!("\\char{}{{}}", letter as u32),
            false => self.prose(&letter.to_string()),
        };
        let pieces = Vec::from_iter(pieces.map(|piece| String::from_iter(piece.iter().map(set))));
        format!("\\texttt{{{}}}", pieces.join("\\allowbreak{}"))
    }

    fn math(&self, latex: &str) -> String {
        let letters = latex.chars().map(|letter| match letter.is_ascii() {
            true => letter.into(),
            false => format!("\\text{{{}}}", self.prose(&letter.to_string())),
        });
        format!("${}$", String::from_iter(letters).trim_end())
    }

    fn leg(&self, sign: &str) -> String {
        match sign {
            "⇝" => r"$\thetafivehop$",
            "⇜" => r"$\thetafivehopback$",
            "⇒" => r"$\Rightarrow$",
            "⇐" => r"$\Leftarrow$",
            _ => "---",
        }
        .into()
    }
}

impl Tex {
    /// A figure where it stands, and not as a float, of which a document can hold back only a few.
    /// It is no wider than `widest` points.
    fn figure(&self, figure: Figure, widest: f64, label: &str) -> String {
        let caption = self.text(&figure.caption);
        let size = figure.natural_size();
        let width = size
            .0
            .min(widest)
            .min(PAGE[0])
            .min(PAGE[1] * size.0 / size.1);
        let style = Style {
            format: FigureFormat::Tikz,
            width: Some(Width::Points(width.floor())),
            has_caption: false,
        };
        let Rendered { text, warnings } = figure.render(style);
        self.warnings.borrow_mut().extend(warnings);
        format!(
            "\\begin{{thetafivefigure}}\n{text}\\caption{{{caption}}}\\label{{{label}}}\n\\end{{thetafivefigure}}\n\n"
        )
    }

    /// A table that may run over pages. `columns` are as `tabular` takes them, and the rest is set already.
    fn table<const N: usize>(&self, columns: &str, table: Table<N>, label: &str) -> String {
        // A cell that starts with a bracket or a star must not be taken for an argument of `\\`.
        let row = |cells: &[String; N]| format!("{{}}{} \\\\\n", cells.join(" & "));
        let head = format!("\\hline\n{}\\hline\n", row(&table.headings));
        format!(
            "\\begin{{thetafivetable}}{{{columns}}}\n\\caption{{{}}}\\label{{{label}}}\\\\\n{head}\\endfirsthead\n{head}\\endhead\n{}\\hline\n\\end{{thetafivetable}}\n\n",
            table.caption,
            String::from_iter(table.rows.iter().map(row))
        )
    }

    /// A whole file. `comments` stand at its head.
    fn document(self, comments: &str, body: &str) -> Rendered {
        let mut warnings = self.warnings.into_inner();
        warnings.extend(self.typesetter.into_inner().warning());
        warnings.dedup();
        let text = format!(
            "{APPENDIX_SIGN}, for \\input. It needs the packages amsmath, tikz and longtable.\n{comments}\n{DEFINITIONS}\n{body}"
        );
        Rendered { text, warnings }
    }
}
