use std::ops::Range;

use super::strings::find_block_end;

pub(super) fn line_end(bytes: &[u8], from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}

/// Every comment, from its `#` to the end of its line. The text need not parse: only strings are told apart.
pub fn comments(source: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = source.as_bytes();
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr::memchr2(b'#', b'"', bytes.get(at..)?)?;
            if bytes[start] == b'#' {
                at = line_end(bytes, start);
                return Some(start..at);
            }
            if bytes[start..].starts_with(b"\"\"\"") {
                at = find_block_end(bytes, start)?.0 + 3;
                continue;
            }
            at = start + 1;
            while !matches!(bytes.get(at), None | Some(b'"' | b'\n' | b'\r')) {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            at += 1;
        }
    })
}
