//! Printed text without the characters that GraphQL ignores. Servers hold hashes of it, so it must never change.

/// Appends one printed definition. Strings stay as they are printed, the indentation of a block string included.
/// A definition that ends in a name gets a space after it, so that the results can be joined as they are.
pub fn minify_into(out: &mut String, printed: &str) {
    let bytes = printed.as_bytes();
    let is_ignored = |byte: u8| matches!(byte, b' ' | b'\n' | b',');
    let mut at = 0;
    while at < bytes.len() {
        let rest = &bytes[at..];
        let run = |is_in_run: &dyn Fn(u8) -> bool| rest.iter().take_while(|byte| is_in_run(**byte)).count();
        if is_ignored(rest[0]) {
            at += run(&is_ignored);
            // As in graphql-js's `stripIgnoredCharacters`, a space stays before `...`.
            let is_before_punctuator = bytes.get(at).is_some_and(|next| is_punctuator(*next));
            out.extend((!is_before_punctuator && !ends_in_punctuator(out)).then_some(' '));
        } else {
            let length = if rest[0] == b'"' {
                string_length(rest)
            } else {
                run(&|byte| !is_ignored(byte) && byte != b'"')
            };
            out.push_str(&printed[at..at + length]);
            at += length;
        }
    }
    out.extend((!ends_in_punctuator(out)).then_some(' '));
}

fn is_punctuator(byte: u8) -> bool {
    b"!$&():=@[]{|}".contains(&byte)
}

fn ends_in_punctuator(text: &str) -> bool {
    text.bytes().next_back().is_some_and(|last| is_punctuator(last) || last == b'.')
}

/// With its quotes.
fn string_length(text: &[u8]) -> usize {
    let (quotes, escape): (&[u8], &[u8]) =
        if text.starts_with(b"\"\"\"") { (b"\"\"\"", b"\\\"\"\"") } else { (b"\"", b"\\") };
    let mut at = quotes.len();
    while at < text.len() && !text[at..].starts_with(quotes) {
        at += if text[at..].starts_with(escape) { escape.len().max(2) } else { 1 };
    }
    (at + quotes.len()).min(text.len())
}
