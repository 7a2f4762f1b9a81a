//! oxc's parser recurses without a limit. Code that is too deep for the stack must give an error and no crash.

#[cfg(target_family = "wasm")]
mod hosted;
#[cfg(not(target_family = "wasm"))]
mod threads;

#[cfg(target_family = "wasm")]
pub use hosted::{Stack, map_with_stack};
#[cfg(not(target_family = "wasm"))]
pub use threads::{Stack, map_with_stack};

use super::Located;
use crate::diagnostic::{Code, Fault};

/// The parser backtracks over `(a = (a = …` and `a<a<…` in quadratic time and memory, so such depth is refused
/// unparsed. Brackets in strings count too, but no real file leaves this many of them open.
fn check_brackets(code: &str) -> Result<(), Located> {
    const MAX_OPEN: u32 = 2000;
    let (mut brackets, mut angles, mut before) = (0u32, 0u32, 0u8);
    for (byte, at) in code.bytes().zip(0..) {
        match byte {
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' => brackets = brackets.saturating_sub(1),
            b'<' if before != b'<' => angles += 1,
            b'>' | b';' => angles = 0,
            _ => {}
        }
        if brackets.max(angles) > MAX_OPEN {
            return Err(too_deep(at, MAX_OPEN));
        }
        before = byte;
    }
    Ok(())
}

pub(super) fn too_deep(at: u32, limit: u32) -> Located {
    let what = format!("This code is nested more than {limit} levels deep.");
    (at, Fault::new(Code::Limit, what, "Leave the file out with the ignore option."))
}

fn too_much() -> Located {
    let what = "This file holds too much code, or code too deeply nested, to be parsed safely.";
    (0, Fault::new(Code::Limit, what, "Split it, or leave it out with the ignore option."))
}
