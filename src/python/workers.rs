//! Runs long work on other threads, so that Python's own can go on.

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::process;
use std::sync::{Mutex, PoisonError};

/// Work stealing can stack several deep proof trees on one thread.
const STACK_BYTES: usize = 8 << 20;

/// With the process that started it. A forked child has none of its parent's threads, and would
/// wait for them for ever, so it starts its own.
static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);

/// Releases the interpreter lock for the time of the work.
pub fn run<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    let pool = {
        let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
        known.take_if(|(owner, _)| *owner != process::id());
        let (_, pool) = *known.get_or_insert_with(|| {
            let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
            (
                process::id(),
                Box::leak(pool.expect("threads can be started").into()),
            )
        });
        pool
    };
    py.detach(|| pool.install(work))
}
