//! Feeds the same bytes to the readers of LaTeX and of Markdown, which are chosen by a file's name.
#![no_main]

use std::sync::LazyLock;

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lines = 1 + bytes.iter().filter(|byte| b"\n\r".contains(byte)).count();
    for name in ["paper.tex", "paper.md"] {
        let path = FOLDER.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        // Whatever is reported lies on a line that the file has.
        match theta5::check_file(&path) {
            Ok(report) => {
                for failure in report.claims().iter().flat_map(theta5::Claim::failures) {
                    assert!(
                        failure.file() != path.to_str() || (1..=lines).contains(&failure.line())
                    );
                }
            }
            Err(error) => assert!(error.line().is_none_or(|line| line >= 1)),
        }
    }
});
