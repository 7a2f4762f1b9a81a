use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// Remembers a value for each key, across the threads of one call.
pub struct Memo<T>(Mutex<FxHashMap<String, T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    /// `make` runs without the lock, so it may use the memo too.
    pub fn get(&self, key: &str, make: impl FnOnce() -> T) -> T {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().get(key).cloned();
        known.unwrap_or_else(|| {
            let made = make();
            lock().insert(key.to_owned(), made.clone());
            made
        })
    }
}
