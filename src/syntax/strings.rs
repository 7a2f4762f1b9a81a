//! Where a string ends and what its value is.

use super::error::{Result, fail};

/// Where a string's value is.
#[derive(Clone, Copy)]
pub(super) enum Value {
    BetweenQuotes,
    Slice(usize, usize),
    Cooked(usize, usize),
}

/// Reads the `"…"` at `start`, and returns its end.
pub(super) fn read_string(source: &str, start: usize, cooked: &mut String) -> Result<(usize, Value)> {
    let bytes = source.as_bytes();
    let cooked_start = cooked.len();
    let mut chunk = start + 1;
    let mut at = chunk;
    loop {
        match bytes.get(at) {
            Some(b'"') if chunk == start + 1 => return Ok((at + 1, Value::BetweenQuotes)),
            Some(b'"') => {
                cooked.push_str(&source[chunk..at]);
                return Ok((at + 1, Value::Cooked(cooked_start, cooked.len())));
            }
            Some(b'\\') => {
                let Some((character, width)) = read_escape(&bytes[at..]) else {
                    return fail(at, "This escape is not valid. To write a backslash, double it.");
                };
                cooked.push_str(&source[chunk..at]);
                cooked.push(character);
                at += width;
                chunk = at;
            }
            None | Some(b'\n' | b'\r') => return fail(at, "This string has no closing quote."),
            Some(_) => at += 1,
        }
    }
}

/// The character that the escape at the start of `bytes` stands for, and the escape's length.
fn read_escape(bytes: &[u8]) -> Option<(char, usize)> {
    let simple = match *bytes.get(1)? {
        quoted @ (b'"' | b'\\' | b'/') => quoted as char,
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'u' => return read_unicode_escape(bytes),
        _ => return None,
    };
    Some((simple, 2))
}

fn read_unicode_escape(bytes: &[u8]) -> Option<(char, usize)> {
    let hex = |digits: &[u8]| {
        digits.iter().try_fold(0, |sum, digit| Some(sum << 4 | (*digit as char).to_digit(16)?))
    };
    if bytes.get(2) == Some(&b'{') {
        let digits = bytes[3..].iter().take(9).position(|byte| *byte == b'}').filter(|digits| *digits > 0)?;
        return Some((char::from_u32(hex(&bytes[3..3 + digits])?)?, digits + 4));
    }
    let unit = hex(bytes.get(2..6)?)?;
    if let Some(character) = char::from_u32(unit) {
        return Some((character, 6));
    }
    let trail = hex(bytes.get(6..12)?.strip_prefix(b"\\u")?)?;
    Some((char::decode_utf16([unit as u16, trail as u16]).next()?.ok()?, 12))
}

/// The offset of the `"""` that closes the block string at `start`, and whether it passed an escaped one.
pub(super) fn find_block_end(bytes: &[u8], start: usize) -> Option<(usize, bool)> {
    let mut at = start + 3;
    let mut has_escape = false;
    loop {
        at += memchr::memchr(b'"', &bytes[at..])?;
        if !bytes[at..].starts_with(b"\"\"\"") {
            at += 1;
        } else if bytes[at - 1] == b'\\' {
            has_escape = true;
            at += 3;
        } else {
            return Some((at, has_escape));
        }
    }
}

/// Reads the `"""…"""` at `start`, and returns its end.
pub(super) fn read_block_string(source: &str, start: usize, cooked: &mut String) -> Result<(usize, Value)> {
    let Some((close, has_escape)) = find_block_end(source.as_bytes(), start) else {
        let line = lines(&source[..start]).count();
        return fail(
            source.len(),
            format!("A block string has no closing \"\"\". It starts on line {line}."),
        );
    };
    let raw = &source.as_bytes()[start + 3..close];
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let is_content = |byte: &u8| !matches!(byte, b' ' | b'\t' | b'\n' | b'\r');
    let (Some(first), Some(last)) = (raw.iter().position(is_content), raw.iter().rposition(is_content))
    else {
        return Ok((close + 3, Value::Slice(close, close)));
    };
    let line_start = raw[..first].iter().rposition(is_break).map_or(0, |at| at + 1);
    let line_end = raw[last..].iter().position(is_break).map_or(raw.len(), |at| last + at);

    // Most descriptions are one line of text, which needs no copy.
    if !has_escape && memchr::memchr2(b'\n', b'\r', &raw[first..last]).is_none() {
        let from = if line_start == 0 { 0 } else { first };
        return Ok((close + 3, Value::Slice(start + 3 + from, start + 3 + line_end)));
    }
    let cooked_start = cooked.len();
    dedent(&source[start + 3 + line_start..start + 3 + line_end], line_start == 0, has_escape, cooked);
    Ok((close + 3, Value::Cooked(cooked_start, cooked.len())))
}

/// The lines of `text`, whichever of LF, CRLF and CR ends them.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let current = rest?;
        let end = memchr::memchr2(b'\n', b'\r', current.as_bytes());
        rest = end.map(|end| current[end..].strip_prefix("\r\n").unwrap_or(&current[end + 1..]));
        Some(&current[..end.unwrap_or(current.len())])
    })
}

/// The line that the quotes open keeps its indentation, and does not count towards the common one.
fn dedent(text: &str, starts_at_quotes: bool, has_escape: bool, out: &mut String) {
    let indentation = |line: &str| line.bytes().position(|byte| byte != b' ' && byte != b'\t');
    let common = lines(text).skip(usize::from(starts_at_quotes)).filter_map(indentation).min().unwrap_or(0);
    for (number, line) in lines(text).enumerate() {
        if number > 0 {
            out.push('\n');
        }
        let line = if number == 0 && starts_at_quotes { line } else { &line[common.min(line.len())..] };
        if has_escape {
            out.push_str(&line.replace("\\\"\"\"", "\"\"\""));
        } else {
            out.push_str(line);
        }
    }
}
