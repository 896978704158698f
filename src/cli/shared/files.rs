//! Reading and replacing files.

use super::Error;
use crate::format::read;
use crate::input::InputError;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

pub fn failed(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    let path = name(path);
    move |source| Error::File {
        action,
        path,
        source,
    }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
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
