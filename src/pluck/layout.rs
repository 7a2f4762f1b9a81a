//! From templates to GraphQL text. Each `${…}` is dropped, and the text is taken raw but for JavaScript's own escapes.

use std::borrow::Cow;
use std::iter::repeat_n;

use super::Template;
use crate::diagnostic::Lines;
use crate::syntax::utf16_len;

fn unescape(raw: &str) -> Cow<'_, str> {
    if !raw.contains(['\\', '\r']) {
        return raw.into();
    }
    raw.replace("\\`", "`").replace("\\${", "${").replace("\r\n", "\n").replace('\r', "\n").into()
}

fn is_blank(code: &str, template: &Template) -> bool {
    template.0.iter().all(|piece| code[piece.clone()].trim().is_empty())
}

/// The text of each template that has any.
pub fn bodies(code: &str, templates: &[Template]) -> Vec<String> {
    let body = |template: &Template| template.0.iter().map(|piece| unescape(&code[piece.clone()])).collect();
    templates.iter().filter(|template| !is_blank(code, template)).map(body).collect()
}

#[derive(Default, Clone, Copy, PartialEq, Eq)]
enum Within {
    #[default]
    Tokens,
    Comment,
    String,
    BlockString,
}

/// Writes GraphQL text, and knows enough of it to tell where blanks change nothing.
#[derive(Default)]
struct Writer {
    text: String,
    /// From 0.
    line: u32,
    line_start: usize,
    within: Within,
    open_brackets: i64,
}

impl Writer {
    fn push(&mut self, piece: &str) {
        let bytes = piece.as_bytes();
        let mut at = 0;
        while let Some(byte) = bytes.get(at) {
            let rest = &bytes[at..];
            at += 1;
            if *byte == b'\n' {
                self.line += 1;
                self.line_start = self.text.len() + at;
            }
            match (self.within, byte) {
                (Within::Tokens, b'{' | b'(') => self.open_brackets += 1,
                (Within::Tokens, b'}' | b')') => self.open_brackets -= 1,
                (Within::Tokens, b'#') => self.within = Within::Comment,
                (Within::Tokens, b'"') if rest.starts_with(b"\"\"\"") => {
                    (self.within, at) = (Within::BlockString, at + 2)
                }
                (Within::Tokens, b'"') => self.within = Within::String,
                (Within::Comment | Within::String, b'\n') | (Within::String, b'"') => {
                    self.within = Within::Tokens
                }
                (Within::String, b'\\') if matches!(rest.get(1), Some(b'"' | b'\\')) => at += 1,
                (Within::BlockString, b'\\') if rest.starts_with(b"\\\"\"\"") => at += 3,
                (Within::BlockString, b'"') if rest.starts_with(b"\"\"\"") => {
                    (self.within, at) = (Within::Tokens, at + 2)
                }
                _ => {}
            }
        }
        self.text.push_str(piece);
    }

    fn break_lines(&mut self, count: u32) {
        self.text.extend(repeat_n('\n', count as usize));
        (self.line, self.line_start, self.within) = (self.line + count, self.text.len(), Within::Tokens);
    }

    /// Pads up to a place, unless the text is past it already.
    fn move_to(&mut self, line: u32, column: u32) {
        /// In a minified file the columns are not worth counting again for each template.
        const LONGEST_LINE: usize = 4096;
        if line > self.line {
            self.break_lines(line - self.line);
        }
        let written = &self.text[self.line_start..];
        if line == self.line && written.len() < LONGEST_LINE {
            self.text.extend(repeat_n(' ', (column as usize).saturating_sub(utf16_len(written))));
        }
    }

    /// Whether a dropped `${…}` between the text so far and `piece` was a whole value, as in `(id: ${id})`.
    fn would_lack_value(&self, piece: &str) -> bool {
        let next = piece.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let after_name = next.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "$_".contains(c));
        let ends_here = next.starts_with([')', '}', '@']) || after_name.trim_start().starts_with(':');
        self.within == Within::Tokens && self.text.trim_end().ends_with([':', '=']) && ends_here
    }

    /// Whether blanks here would part nothing, as they would in `Get${kind}Query` and in strings.
    fn can_pad_before(&self, piece: &str) -> bool {
        let is_word = |character: char| character.is_ascii_alphanumeric() || "_.-+$@".contains(character);
        self.within == Within::Tokens && !(self.text.ends_with(is_word) && piece.starts_with(is_word))
    }
}

/// One document of all the templates, each at its line and column in the file, so that every error points there.
pub fn in_place(code: &str, templates: &[Template]) -> String {
    let mut writer = Writer::default();
    if templates.is_empty() {
        return writer.text;
    }
    let lines = Lines::new(code);
    for template in templates.iter().filter(|template| !is_blank(code, template)) {
        // The next template must not complete this one: the parser is to find the end of the text here.
        if writer.open_brackets != 0 || matches!(writer.within, Within::String | Within::BlockString) {
            break;
        }
        match writer.within {
            Within::Comment => writer.break_lines(1),
            _ if !writer.text.is_empty() => writer.text.push(' '),
            _ => {}
        }
        for (index, range) in template.0.iter().enumerate() {
            if index > 0 && writer.would_lack_value(&code[range.clone()]) {
                // The parser stops at this, and gives the cure.
                writer.push("${}");
            }
            let mut start = range.start;
            // Where padding has to wait, it is made up for at a later line.
            for raw in code[range.clone()].split_inclusive('\n') {
                let is_behind = start == range.start || range.start != template.0[0].start;
                if is_behind && writer.can_pad_before(raw) {
                    let place = lines.place("", code, start as u32);
                    writer.move_to(place.line - 1, place.column - 1);
                }
                writer.push(&unescape(raw));
                start += raw.len();
            }
        }
    }
    writer.text
}
