//! Writes a file where a shell's `>` would. A regular file changes only once the result is whole.

use super::{Error, files, interrupt};
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As on Linux.
const MOST_LINKS: usize = 40;

enum Target {
    /// It may not exist yet.
    Regular(PathBuf),
    /// A file that this process was handed open, such as `/dev/stdout`, by its number.
    Descriptor(String),
    /// A device or a pipe.
    Special,
}

impl Target {
    /// Follows links one by one, since the last may lead to nothing yet.
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder = fs::canonicalize(path.parent().unwrap_or(&path))?;
            if folder == Path::new("/dev/fd")
                || (folder.starts_with("/proc") && folder.ends_with("fd"))
            {
                return Ok(Self::Descriptor(
                    path.file_name()
                        .unwrap_or_default()
                        .to_string_lossy()
                        .into(),
                ));
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder.join(next),
                Err(_) if path.exists() && !path.is_file() => return Ok(Self::Special),
                Err(_) => return Ok(Self::Regular(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// Whether writing twice leaves only the second text.
pub fn is_replaceable(path: &Path) -> bool {
    !matches!(
        Target::of(path),
        Ok(Target::Descriptor(_) | Target::Special)
    )
}

fn fill(to: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffer = BufWriter::new(to);
    write(&mut buffer)?;
    buffer.flush()
}

/// Opens a file that is to be replaced, without changing it. Nothing if there is none.
fn open_existing(path: &Path) -> io::Result<Option<File>> {
    match File::options().write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
        // The system would let root go on, but the file is no less meant to stay.
        Ok(file) if file.metadata()?.permissions().readonly() => Err(io::Error::new(
            ErrorKind::PermissionDenied,
            "it is read-only",
        )),
        Ok(file) => Ok(Some(file)),
    }
}

/// Fails as a later write would, so that a long job need not run in vain.
pub fn check_writable(path: &Path) -> Result<(), Error> {
    let outcome = Target::of(path).and_then(|target| match target {
        Target::Regular(path) if open_existing(&path)?.is_none() => {
            Draft::beside(&path, false).map(drop)
        }
        _ => Ok(()),
    });
    outcome.map_err(files::failed("write", path))
}

/// A hidden file, which goes away if it is dropped or the process is interrupted.
struct Draft(NamedTempFile);

impl Draft {
    /// A private one is for its owner alone. Any other has the mode of a new file.
    fn beside(path: &Path, is_private: bool) -> io::Result<Self> {
        let folder = path.parent().unwrap_or(path);
        let mut builder = tempfile::Builder::new();
        builder.prefix(".theta5-");

        let mut drafts = interrupt::drafts();
        let file = if is_private {
            builder.tempfile_in(folder)?
        } else {
            builder.make_in(folder, |path| File::create_new(path))?
        };
        drafts.retain(|draft| draft.exists());
        drafts.push(file.path().into());
        Ok(Self(file))
    }

    /// Windows refuses to replace a file that is open, so this process must have closed it.
    fn rename(self, path: &Path) -> io::Result<()> {
        self.0.as_file().sync_data()?;
        let closed = self.0.into_temp_path();
        closed.persist(path).map_err(|error| error.error)
    }

    /// Takes on the old file's owner and mode. False if a rename would still change what it is.
    fn imitates(&self, old: &Metadata) -> bool {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            if old.nlink() > 1
                || fchown(self.0.as_file(), Some(old.uid()), Some(old.gid())).is_err()
            {
                return false;
            }
        }
        self.0.as_file().set_permissions(old.permissions()).is_ok()
    }
}

/// For a file that has other names, or whose folder or owner forbids a rename.
fn copy_over(mut whole: &File, mut old: File) -> io::Result<()> {
    let _no_interrupt = interrupt::drafts();
    whole.rewind()?;
    let length = io::copy(&mut whole, &mut old)?;
    old.set_len(length)
}

/// The whole new text, ready to be renamed. Nothing if a rename would not do, and the old file has
/// been written over. Either way that file is closed again.
fn draft_of(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Option<Draft>> {
    let Some(old) = open_existing(path)? else {
        let draft = Draft::beside(path, false)?;
        fill(draft.0.as_file(), write)?;
        return Ok(Some(draft));
    };

    match Draft::beside(path, true) {
        Ok(draft) => {
            fill(draft.0.as_file(), write)?;
            if draft.imitates(&old.metadata()?) {
                return Ok(Some(draft));
            }
            copy_over(draft.0.as_file(), old)?;
        }
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            let nameless = tempfile::tempfile()?;
            fill(&nameless, write)?;
            copy_over(&nameless, old)?;
        }
        Err(error) => return Err(error),
    }
    Ok(None)
}

pub fn stream(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let outcome = Target::of(path).and_then(|target| match target {
        Target::Regular(path) => match draft_of(&path, write)? {
            Some(draft) => draft.rename(&path),
            None => Ok(()),
        },
        Target::Descriptor(number) if number == "1" => fill(io::stdout().lock(), write),
        Target::Descriptor(number) if number == "2" => fill(io::stderr().lock(), write),
        Target::Descriptor(_) => fill(File::options().append(true).open(path)?, write),
        Target::Special => fill(File::create(path)?, write),
    });
    match outcome {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(files::failed("write", path)),
    }
}

pub fn text(path: &Path, text: &str) -> Result<(), Error> {
    stream(path, |to| to.write_all(text.as_bytes()))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    /// Linux would allow the rename, but it lists the files that are open.
    #[test]
    fn a_file_is_closed_before_it_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().canonicalize().unwrap().join("kept.txt");
        fs::write(&path, "old").unwrap();
        let is_open = || {
            let descriptors = fs::read_dir("/proc/self/fd").unwrap().flatten();
            let mut targets = descriptors.filter_map(|entry| fs::read_link(entry.path()).ok());
            targets.any(|target| target == path)
        };
        let draft = draft_of(&path, |to| {
            assert!(is_open());
            to.write_all(b"new")
        });
        assert!(draft.unwrap().is_some() && !is_open());
    }
}
