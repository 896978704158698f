//! Ctrl-C and `kill`. The process removes its drafts, and dies of the signal. A search may ask to
//! save its work first; a second signal does not wait for that.

use crate::bounds::Deadline;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Instant;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
static IS_PATIENT: AtomicBool = AtomicBool::new(false);
static HAS_COME: AtomicBool = AtomicBool::new(false);
static SIGNAL: AtomicI32 = AtomicI32::new(0);

/// The files to remove. No signal takes effect while this is held.
pub fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(watch);
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A deadline that also passes at the first signal, which then waits for [`resume`].
pub fn deadline(at: Option<Instant>) -> Deadline {
    IS_PATIENT.store(true, SeqCst);
    drop(drafts());
    Deadline::new(at, &HAS_COME)
}

pub fn has_come() -> bool {
    HAS_COME.load(SeqCst)
}

/// Lets a signal that has been waiting take effect.
pub fn resume() {
    if has_come() {
        die(SIGNAL.load(SeqCst));
    }
}

fn die(signal: i32) -> ! {
    let drafts = drafts();
    for draft in drafts.iter() {
        let _ = std::fs::remove_file(draft);
    }
    #[cfg(unix)]
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}

#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use std::io::IsTerminal;

    // `nohup` ignores SIGHUP, and takes standard error off the terminal.
    let hangup = std::io::stderr().is_terminal().then_some(SIGHUP);
    let watched = [SIGINT, SIGTERM].into_iter().chain(hangup);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) else {
        return;
    };

    std::thread::spawn(move || {
        let mut first = None;
        for signal in signals.forever() {
            // `timeout` sends one signal twice, to the process and to its group.
            let is_echo = first.get_or_insert_with(Instant::now).elapsed().as_millis() < 100;
            if !IS_PATIENT.load(SeqCst) || !is_echo {
                die(signal);
            }
            SIGNAL.store(signal, SeqCst);
            HAS_COME.store(true, SeqCst);
        }
    });
}

#[cfg(not(unix))]
fn watch() {}
