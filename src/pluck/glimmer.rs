//! Ember's `.gjs` and `.gts` files are code with `<template>…</template>` in it.

use std::ops::Range;

/// The end of the string or template literal that opens at `start`. A string ends with its line, so that a quote in a
/// regular expression misleads no further.
fn end_of_literal(bytes: &[u8], start: usize) -> usize {
    let quote = bytes[start];
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == quote || (matches!(byte, b'\n' | b'\r') && quote != b'`') {
            break;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// Each element with its tags. One that is never closed is left to the parser, which points at it.
pub fn elements(code: &str) -> Vec<Range<usize>> {
    let bytes = code.as_bytes();
    let end_of = |start: usize, closing: &str| Some(start + code[start..].find(closing)? + closing.len());
    let (mut found, mut at) = (Vec::new(), 0);
    while at < bytes.len() {
        let rest = &bytes[at..];
        let end = match rest {
            [b'"' | b'\'' | b'`', ..] => Some(end_of_literal(bytes, at)),
            [b'\\', ..] => Some(at + 2),
            [b'/', b'/', ..] => code[at..].find(['\n', '\r']).map(|length| at + length),
            [b'/', b'*', ..] => end_of(at + 2, "*/"),
            _ if rest.starts_with(b"<template>") => {
                end_of(at, "</template>").inspect(|end| found.push(at..*end))
            }
            _ => Some(at + 1),
        };
        at = end.unwrap_or(bytes.len());
    }
    found
}

/// `code` with a name in place of each element, which is sound as a value, a statement and a member of a class.
/// Every offset stays.
pub fn without(code: &str, elements: &[Range<usize>]) -> String {
    let mut text = code.to_owned();
    for element in elements {
        text.replace_range(element.clone(), &format!("_{}", " ".repeat(element.len() - 1)));
    }
    text
}
