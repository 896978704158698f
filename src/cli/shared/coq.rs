//! Writes a Coq project into a folder.

use super::{Error, Output, console, files, save};
use crate::write::coq::{LOAD_PATH, PROJECT_FILE, Project};
use std::fs;
use std::path::Path;

/// Replaces a project that an earlier run wrote, and no other files. Those that are up to date are
/// left alone, so that `make` has less to do.
pub fn save(folder: &Path, project: Project, out: &Output) -> Result<(), Error> {
    let wanted = project.files();
    let is_ours = fs::read_to_string(folder.join(PROJECT_FILE))
        .is_ok_and(|listing| listing.lines().next() == Some(LOAD_PATH));
    let mut paths = wanted.iter().map(|file| folder.join(&file.name));
    if !is_ours
        && !out.force
        && let Some(taken) = paths.find(|path| path.exists())
    {
        return Err(Error::usage(format!(
            "--coq would overwrite {}, which theta5 did not write; name a new folder, or give --force",
            taken.display()
        )));
    }

    fs::create_dir_all(folder).map_err(files::failed("write", folder))?;
    let mut changed = Vec::new();
    for file in &wanted {
        let path = folder.join(&file.name);
        if !fs::read_to_string(&path).is_ok_and(|old| old == file.text) {
            save::check_writable(&path)?;
            changed.push((path, &file.text));
        }
    }
    for (path, text) in changed {
        save::text(&path, text)?;
    }

    console::note(format!(
        "wrote a Coq project; check it with: make -j2 -C {}",
        folder.display()
    ));
    Ok(())
}
