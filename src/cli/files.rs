//! Reading and replacing files.

use super::{Error, output};
use crate::format::read::{self, DecimalMark, Format, Options};
use crate::geometry::PointSet;
use crate::graph::Graph;
use crate::input::InputError;
use crate::kernel::cones::Ties;
use crate::proof::{Checked, export::smtlib};
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

fn failed(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    let path = name(path);
    move |source| Error::File {
        action,
        path,
        source,
    }
}

fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let result = if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    result.map(|_| bytes).map_err(failed("read", path))
}

/// Reads a text file and parses it, naming the file in any error.
pub fn parse<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<T, Error> {
    Ok(read::decode(&bytes(path)?)
        .and_then(|text| parse(&text))
        .map_err(|error| error.in_file(&name(path)))?)
}

pub fn points(path: &Path, options: &Options) -> Result<PointSet, Error> {
    let points = read::read(&bytes(path)?, options).map_err(|error| error.in_file(&name(path)))?;
    points
        .warnings
        .iter()
        .for_each(|warning| output::note(format!("warning: {}: {warning}", name(path))));
    Ok(points)
}

/// Writes beside the file and then renames, so that a reader or a crash never finds half of it.
pub fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let fill = |file: &File| {
        let mut buffer = BufWriter::new(file);
        write(&mut buffer).and_then(|()| buffer.flush())
    };
    let attempt = || {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced.
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            return fill(&File::create(path)?);
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::metadata(folder)?;
        let draft = tempfile::Builder::new()
            .prefix(".theta5-")
            .make_in(folder, |path| File::create_new(path))?;
        fill(draft.as_file())?;
        existing.map_or(Ok(()), |existing| {
            draft.as_file().set_permissions(existing.permissions())
        })?;
        draft.as_file().sync_data()?;
        draft.persist(target).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(failed("write", path))
}

pub fn save(path: &Path, text: &str) -> Result<(), Error> {
    replace(path, |to| to.write_all(text.as_bytes()))
}

/// Writes the obligations of some proofs, in place of any that an earlier run wrote for claims of the same names.
pub fn save_obligations(folder: &Path, proofs: &[&Checked]) -> Result<(), Error> {
    let scripts: Vec<_> = proofs
        .iter()
        .flat_map(|checked| smtlib::obligations(checked))
        .collect();
    let mut names = std::collections::BTreeSet::new();
    if let Some(repeated) = proofs.iter().find(|checked| !names.insert(&checked.name)) {
        return Err(Error::Usage(format!(
            "two proofs claim `{}`, so their obligations would overwrite each other; check them one at a time",
            repeated.name
        )));
    }
    let attempt = || {
        fs::create_dir_all(folder)?;
        scripts
            .iter()
            .try_for_each(|(name, script)| fs::write(folder.join(name), script))?;
        let written: std::collections::BTreeSet<_> =
            scripts.iter().map(|(name, _)| name.as_str()).collect();
        let is_stale = |file: &str| {
            !written.contains(file)
                && names
                    .iter()
                    .any(|claim| smtlib::is_obligation_of(claim, file))
        };
        let mut stale = fs::read_dir(folder)?
            .flatten()
            .filter(|entry| entry.file_name().to_str().is_some_and(is_stale));
        stale.try_for_each(|entry| fs::remove_file(entry.path()))
    };
    attempt().map_err(failed("write", folder))?;
    output::note(format!(
        "wrote {} obligations to {}; each should be unsat",
        scripts.len(),
        folder.display()
    ));
    Ok(())
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TieRule {
    /// Cones turn counter-clockwise by an infinitesimal angle
    Paper,
    /// Cones turn clockwise by an infinitesimal angle
    Cgal,
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    let columns: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    columns
        .try_into()
        .map_err(|_| "expected two names or numbers with a comma between them, as in 2,3")
}

/// A point file and how to read it.
#[derive(clap::Args)]
pub struct Source {
    /// The point file, or - for standard input
    pub points: PathBuf,
    /// How ties are broken
    #[arg(long, value_enum, ignore_case = true, default_value = "paper")]
    ties: TieRule,
    /// The x and y columns of a table, by name or by number from 1
    #[arg(long, value_name = "X,Y", value_parser = two_columns, help_heading = "Reading")]
    columns: Option<[String; 2]>,
    /// The format, where the content does not settle it
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "FORMAT",
        help_heading = "Reading"
    )]
    input_format: Option<Format>,
    /// The decimal mark of a table, where the content does not settle it
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "MARK",
        help_heading = "Reading"
    )]
    decimal_mark: Option<DecimalMark>,
    /// The page of an Ipe file, from 1
    #[arg(long, value_name = "N", help_heading = "Reading")]
    page: Option<usize>,
    /// Read only this layer of an Ipe file; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    layer: Vec<String>,
}

impl Source {
    pub fn graph(&self) -> Result<Graph, Error> {
        let options = Options {
            format: self.input_format,
            columns: self.columns.clone(),
            decimal_mark: self.decimal_mark,
            page: self.page,
            layers: self.layer.clone(),
        };
        let bar = output::progress(2).with_message("reading");
        let points = bar.suspend(|| points(&self.points, &options))?;
        if points.is_empty() {
            return Err(self.error("this file has no points"));
        }
        bar.set_message(format!("building the graph of {} points", points.len()));
        bar.inc(1);
        Ok(Graph::new(
            points,
            if let TieRule::Paper = self.ties {
                Ties::Paper
            } else {
                Ties::Cgal
            },
        ))
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        InputError::new(cause).in_file(&name(&self.points)).into()
    }

    pub fn vertex(&self, graph: &Graph, id: u64) -> Result<usize, Error> {
        let ids = &graph.points.ids;
        graph.points.index(id).ok_or_else(|| {
            self.error(format!(
                "there is no vertex {id}; ids run from {} to {}",
                ids[0],
                ids[ids.len() - 1]
            ))
        })
    }
}
