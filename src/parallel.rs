//! Spreads one call's work over the cores. The threads end with the call, so nothing outlives a worker's unload.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};
use std::thread;

static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// Reading this many files is worth a thread.
pub const FILES_PER_THREAD: usize = 24;

/// Enough for the deepest tree that the nesting limit lets through, in a debug build too.
const STACK_BYTES: usize = 4 << 20;

/// Maps `items` in order. A thread is started only for each `per_thread` items, since starting one costs about
/// as much as reading five files.
pub fn map<T: Sync, R: Send>(items: &[T], per_thread: usize, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    map_on_stacks(items, per_thread, STACK_BYTES, work)
}

/// Counting the cores reads files, so a small job does not ask.
fn thread_count(items: usize, per_thread: usize) -> usize {
    let wanted = items / per_thread;
    if wanted < 2 { 1 } else { wanted.min(*CORES) }
}

/// Like `map`, for work that consumes its item.
pub fn map_owned<T: Send, R: Send>(items: Vec<T>, per_thread: usize, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    if thread_count(items.len(), per_thread) < 2 {
        return items.into_iter().map(work).collect();
    }
    let items: Vec<_> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    map(&items, per_thread, |item| {
        work(item.lock().ok().and_then(|mut item| item.take()).expect("each item is taken once"))
    })
}

/// Like `map`. The calling thread works too, so it must have such a stack itself.
pub fn map_on_stacks<T: Sync, R: Send>(
    items: &[T],
    per_thread: usize,
    stack_bytes: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let threads = thread_count(items.len(), per_thread);
    if threads < 2 {
        return items.iter().map(work).collect();
    }
    let chunk_len = per_thread.div_ceil(4);
    let next = AtomicUsize::new(0);
    let drain = || {
        let mut done: Vec<(usize, Vec<R>)> = Vec::new();
        loop {
            let start = next.fetch_add(chunk_len, Ordering::Relaxed);
            let Some(rest) = items.get(start..) else { return done };
            done.push((start, rest.iter().take(chunk_len).map(&work).collect()));
        }
    };
    let mut chunks = thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        let spawn = |_| thread::Builder::new().stack_size(stack_bytes).spawn_scoped(scope, drain).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let mut chunks = drain();
        for other in others {
            chunks.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        chunks
    });
    chunks.sort_unstable_by_key(|chunk| chunk.0);
    chunks.into_iter().flat_map(|chunk| chunk.1).collect()
}
