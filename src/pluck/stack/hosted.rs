//! In WebAssembly the stack is the engine's, and an overflow is an exception in the host. The host notes which code
//! was being parsed, and makes the call again on a new instance, where that code is refused.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Located, check_brackets, too_much};
use crate::host::{Question, ask};

#[derive(Clone, Copy)]
pub struct Stack(());

pub fn map_with_stack<T, R>(items: &[T], work: impl Fn(Stack, &T) -> R) -> Option<Vec<R>> {
    Some(items.iter().map(|item| work(Stack(()), item)).collect())
}

impl Stack {
    pub(in crate::pluck) fn fit<R>(
        self,
        code: &str,
        work: impl FnOnce() -> Result<R, Located>,
    ) -> Result<R, Located> {
        check_brackets(code)?;
        let hash = FxBuildHasher.hash_one(code) as u32;
        if ask(Question::MayScan, |message| _ = message.number(hash)).number() == 0 {
            return Err(too_much());
        }
        let result = work();
        ask(Question::Scanned, |_| {});
        result
    }
}
