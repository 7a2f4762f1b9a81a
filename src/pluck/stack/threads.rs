//! An overflow would abort the host. The parser cannot be stopped from outside,
//! and depth cannot be counted without parsing (`/(/` is no bracket). But each level takes a token, so we count
//! what could be one and parse on a stack with room for all of them. Pages that are never touched cost nothing.

use std::sync::{Mutex, PoisonError};
use std::thread;

use super::{Located, check_brackets, too_much};
use crate::parallel;

/// Twice the most that a level was seen to take: 1,700 bytes for a bracket, 630 for any other token.
/// `__test__/toolkit/code-files.test.js` tries each way of nesting on the built addon.
const BYTES_PER_BRACKET: usize = if cfg!(debug_assertions) { 32 << 10 } else { 3584 };
const BYTES_PER_TOKEN: usize = BYTES_PER_BRACKET * 3 / 8;
const BYTES_AT_REST: usize = 256 << 10;
/// Holds a file of about 100 KB. glibc reuses stacks up to 40 MiB, so starting such a thread is cheap.
const USUAL_BYTES: usize = 32 << 20;
/// Holds a file of about 10 MB.
const MOST_BYTES: u64 = 4 << 30;

/// Proof that the current thread has the usual stack.
#[derive(Clone, Copy)]
pub struct Stack(());

fn bytes_needed(code: &str) -> u64 {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_');
    let weigh = |(before, byte): (&u8, &u8)| match byte {
        b'(' | b'[' | b'{' | b'<' | b'`' => BYTES_PER_BRACKET as u64,
        b')' | b']' | b'}' | b',' | b';' | b'"' | b'\'' | 0..=b' ' | 0x80.. => 0,
        _ if is_word(*before) && is_word(*byte) => 0,
        _ => BYTES_PER_TOKEN as u64,
    };
    let bytes = code.as_bytes();
    BYTES_AT_REST as u64 + bytes.iter().zip(bytes.iter().skip(1)).map(weigh).sum::<u64>()
}

fn on_thread<R: Send>(bytes: usize, work: impl FnOnce() -> R + Send) -> Option<R> {
    thread::scope(|scope| {
        let handle = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).ok()?;
        Some(handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Maps `items` in order, on every core. `None` if no thread can be started.
pub fn map_with_stack<T: Sync, R: Send>(items: &[T], work: impl Fn(Stack, &T) -> R + Sync) -> Option<Vec<R>> {
    const FILES_PER_THREAD: usize = 8;
    on_thread(USUAL_BYTES, || {
        parallel::map_on_stacks(items, FILES_PER_THREAD, USUAL_BYTES, |item| work(Stack(()), item))
    })
}

impl Stack {
    /// Runs `work` where it has room to recurse over `code`.
    pub(in crate::pluck) fn fit<R: Send>(
        self,
        code: &str,
        work: impl FnOnce() -> Result<R, Located> + Send,
    ) -> Result<R, Located> {
        /// One at a time, so that the memory at stake does not grow with the cores.
        static LARGE: Mutex<()> = Mutex::new(());
        check_brackets(code)?;
        let is_short = code.len() <= (USUAL_BYTES - BYTES_AT_REST) / BYTES_PER_BRACKET;
        let needed = if is_short { 0 } else { bytes_needed(code) };
        if needed <= USUAL_BYTES as u64 {
            return work();
        }
        let _turn = LARGE.lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = usize::try_from(needed).ok().filter(|_| needed <= MOST_BYTES);
        bytes.and_then(|bytes| on_thread(bytes, work)).unwrap_or_else(|| Err(too_much()))
    }
}
