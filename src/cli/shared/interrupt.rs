//! Ctrl-C and `kill`. The process removes its drafts, and dies of the signal. A search may ask to
//! save its work first; a second signal does not wait for that.

use crate::deadline::Deadline;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

const BETWEEN_LOOKS: Duration = Duration::from_millis(5);
/// `timeout` sends one signal twice within this time, to the process and to its group.
const ECHO: Duration = Duration::from_millis(100);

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

/// A deadline that passes at the first signal, which then waits for [`resume`].
pub fn deadline() -> Deadline {
    IS_PATIENT.store(true, SeqCst);
    drop(drafts());
    Deadline::once(&HAS_COME)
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
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}

fn watched() -> Vec<i32> {
    // `nohup` ignores SIGHUP, and takes standard error off the terminal.
    #[cfg(unix)]
    if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        return vec![SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
    }
    vec![SIGINT, SIGTERM]
}

/// A handler only sets a flag, which is all that one can do on every system. A thread looks at that.
fn watch() {
    let latest = Arc::new(AtomicUsize::new(0));
    for signal in watched() {
        // A signal that cannot be watched keeps its usual effect.
        let _ = signal_hook::flag::register_usize(signal, latest.clone(), signal as usize);
    }

    std::thread::spawn(move || {
        let mut first = None;
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let signal = latest.swap(0, SeqCst) as i32;
            if signal == 0 {
                continue;
            }
            let is_echo = first.get_or_insert_with(Instant::now).elapsed() < ECHO;
            if !IS_PATIENT.load(SeqCst) || !is_echo {
                die(signal);
            }
            SIGNAL.store(signal, SeqCst);
            HAS_COME.store(true, SeqCst);
        }
    });
}
