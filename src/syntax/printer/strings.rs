use std::borrow::Cow;
use std::fmt::Write;

use super::super::utf16::utf16_len;
use super::Printer;

/// A block string longer than this, in UTF-16 units, has its quotes on lines of their own.
const MAX_INLINE_BLOCK: usize = 70;

impl Printer<'_> {
    #[inline(never)]
    pub(super) fn string(&mut self, value: &str) {
        self.push("\"");
        for character in value.chars() {
            match character {
                '"' => self.push("\\\""),
                '\\' => self.push("\\\\"),
                '\u{8}' => self.push("\\b"),
                '\u{c}' => self.push("\\f"),
                '\n' => self.push("\\n"),
                '\r' => self.push("\\r"),
                '\t' => self.push("\\t"),
                control if control.is_control() => _ = write!(self.out, "\\u{:04X}", control as u32),
                other => self.out.push(other),
            }
        }
        self.push("\"");
    }

    #[inline(never)]
    pub(super) fn block_string(&mut self, value: &str) {
        const BLANKS: [char; 2] = [' ', '\t'];
        let has_quote = value.as_bytes().contains(&b'"');
        let escaped =
            if has_quote { Cow::Owned(value.replace("\"\"\"", "\\\"\"\"")) } else { Cow::Borrowed(value) };
        let is_one_line = memchr::memchr2(b'\n', b'\r', value.as_bytes()).is_none();
        let is_long = value.len() > MAX_INLINE_BLOCK && utf16_len(value) > MAX_INLINE_BLOCK;
        let spreads_out = !is_one_line || is_long || value.ends_with(['"', '\\']);

        self.push("\"\"\"");
        // On a line of its own, a lone line would lose its leading blanks as indentation.
        if spreads_out && !(is_one_line && value.starts_with(BLANKS)) {
            self.new_line();
        }
        for (number, line) in escaped.split('\n').enumerate() {
            if number > 0 {
                self.new_line();
            }
            self.push(line);
        }
        if spreads_out {
            self.new_line();
        }
        self.push("\"\"\"");
    }
}
