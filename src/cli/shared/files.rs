//! Reading files.

use super::Error;
use crate::api::decode;
use crate::input::InputError;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// The files that this run has read, with their links resolved.
static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn is_input(path: &Path) -> bool {
    let inputs = INPUTS.lock().unwrap_or_else(PoisonError::into_inner);
    path.is_file() && path.canonicalize().is_ok_and(|path| inputs.contains(&path))
}

/// Records files that the library has read, by their resolved paths.
pub fn note_inputs<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) {
    (INPUTS.lock().unwrap_or_else(PoisonError::into_inner)).extend(paths.into_iter().cloned());
}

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
        note_inputs(&path.canonicalize());
        File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    result.map(|_| bytes).map_err(failed("read", path))
}

/// Reads a text file and parses it, naming the file in any error.
pub fn parse<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<T, Error> {
    Ok(decode(&bytes(path)?)
        .and_then(|text| parse(&text))
        .map_err(|error| error.in_file(&name(path)))?)
}
