//! Writes the SMT-LIB obligations of proofs into a folder.

use super::ownership::{self, Product};
use super::{Error, Output, console, files};
use crate::check::proof::Checked;
use crate::write::smtlib::{self, Obligation};
use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

/// Replaces any that an earlier run wrote for claims of the same names.
pub fn save(folder: &Path, proofs: &[&Checked], out: &Output) -> Result<(), Error> {
    let mut claims = BTreeSet::new();
    if let Some(repeated) = proofs
        .iter()
        .find(|proof| !claims.insert(proof.name.as_str()))
    {
        return Err(Error::usage(format!(
            "two proofs claim `{}`, so their obligations would overwrite each other; \
             check them one at a time",
            repeated.name
        )));
    }

    let obligations: Vec<_> = proofs
        .iter()
        .flat_map(|proof| smtlib::obligations(proof))
        .collect();
    for obligation in &obligations {
        out.claim(&folder.join(&obligation.file_name), Product::Signed)?;
    }
    write(folder, &obligations, &claims).map_err(files::failed("write", folder))?;
    console::note(format!(
        "wrote {} obligations to {}; each should be unsat",
        obligations.len(),
        folder.display()
    ));
    Ok(())
}

fn write(folder: &Path, obligations: &[Obligation], claims: &BTreeSet<&str>) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut written = BTreeSet::new();
    for obligation in obligations {
        fs::write(folder.join(&obligation.file_name), &obligation.script)?;
        written.insert(obligation.file_name.as_str());
    }

    for entry in fs::read_dir(folder)?.flatten() {
        let name = entry.file_name();
        let name = name.to_string_lossy();
        let is_ours = claims
            .iter()
            .any(|claim| smtlib::is_obligation_of(claim, &name));
        if is_ours
            && !written.contains(&*name)
            && ownership::check(&entry.path(), Product::Signed).is_ok()
        {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
