//! A stack that is large enough for the validator.
//!
//! It recurses through each part of a schema at each level of the data. That product has no useful
//! bound, so a large job gets a thread with a stack of its own size.

use std::{io, panic, thread};

/// Runs work that recurses this many times, with so many bytes of stack each time.
pub fn with_stack<T: Send>(
    steps: usize,
    bytes_each: usize,
    work: impl FnOnce() -> T + Send,
) -> io::Result<T> {
    /// What any thread can spare.
    const SMALL: usize = 256 << 10;
    let size = steps.saturating_mul(bytes_each);
    if size <= SMALL {
        return Ok(work());
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(size.saturating_add(4 * SMALL));
        let result = builder.spawn_scoped(scope, work)?.join();
        Ok(result.unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}
