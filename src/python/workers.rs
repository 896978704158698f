//! Runs work on other threads, so that Python's own can go on and Ctrl-C takes effect at once.

use super::errors::invalid;
use crate::api::foreign::InputError;
use crate::api::guarded;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

/// Work stealing can stack several deep proof trees on one thread.
const STACK_BYTES: usize = 8 << 20;
const BETWEEN_LOOKS_FOR_A_SIGNAL: Duration = Duration::from_millis(50);

/// With the process that started it. A forked child has none of its parent's threads, and would
/// wait for them for ever, so it starts its own.
static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

fn known_pool() -> MutexGuard<'static, Option<(u32, Arc<ThreadPool>)>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn pool() -> Arc<ThreadPool> {
    let mut known = known_pool();
    // Dropping a parent's pool would signal threads that are not there.
    std::mem::forget(known.take_if(|(owner, _)| *owner != process::id()));
    let (_, pool) = known.get_or_insert_with(|| {
        let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
        (process::id(), pool.expect("threads can be started").into())
    });
    pool.clone()
}

/// Whether anybody still waits for some work.
#[derive(Default)]
pub struct Caller {
    has_left: AtomicBool,
}

impl Caller {
    /// Ends the work, by unwinding it, if nobody does.
    pub fn go_on(&self) {
        if self.has_left.load(Relaxed) {
            resume_unwind(Box::new(()));
        }
    }
}

/// Releases the interpreter lock for the time of the work. After a Ctrl-C, the work is left behind
/// with its threads, and ends when it next asks the caller.
pub fn watch<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Caller) -> T + Send + 'static,
) -> PyResult<T> {
    let caller = Arc::new(Caller::default());
    let (sender, mut receiver) = mpsc::channel();
    let shared = caller.clone();
    pool().spawn(move || {
        let _ = sender.send(catch_unwind(AssertUnwindSafe(|| {
            guarded(|| Ok::<_, InputError>(work(&shared)))
        })));
    });

    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(BETWEEN_LOOKS_FOR_A_SIGNAL)) {
            Ok(Ok(result)) => return result.map_err(invalid),
            Ok(Err(panic)) => resume_unwind(panic),
            Err(_) => py.check_signals().inspect_err(|_| {
                caller.has_left.store(true, Relaxed);
                known_pool().take();
            })?,
        }
    }
}

/// The same for work that is bounded, and so need not ask.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    watch(py, |_| work())
}
