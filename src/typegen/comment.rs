//! Descriptions and `@deprecated` as doc comments.

use crate::syntax::{Kind, Node};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Comment<'a> {
    description: &'a str,
    deprecation: Option<&'a str>,
}

impl<'a> Comment<'a> {
    pub fn of(node: Node<'a>) -> Self {
        let deprecated = node.all(Kind::Directive).find(|directive| directive.name() == "deprecated");
        let reason = |directive: Node<'a>| directive.descendants(Kind::String).next().map_or("", Node::text);
        Self {
            description: node.description().map_or("", Node::text).trim(),
            deprecation: deprecated.map(reason),
        }
    }

    /// Whole lines, each starting with `indent`.
    pub fn write(self, out: &mut String, indent: &str) {
        if self == Self::default() {
            return;
        }
        if self.deprecation.is_none() && is_plain(self.description) {
            return out.extend([indent, "/** ", self.description, " */\n"]);
        }
        let reason = self.deprecation.into_iter().flat_map(|reason| reason.trim().split('\n'));
        let tags = std::iter::once("@deprecated ").chain(std::iter::repeat(""));
        let lines = self.description.lines().map(|line| ("", line)).chain(tags.zip(reason));
        let (opening, lead, end, closing) = match lines.clone().take(2).count() {
            0 => return,
            1 => ("/**", ["", " "], "", ["", " */\n"]),
            _ => ("/**\n", [indent, " * "], "\n", [indent, " */\n"]),
        };
        out.extend([indent, opening]);
        for (tag, line) in lines {
            out.extend(lead.into_iter().chain([tag]));
            write_as_text(out, line.trim_end());
            out.truncate(out.trim_end_matches(' ').len());
            out.push_str(end);
        }
        out.extend(closing);
    }
}

/// Whether it is one line that needs no escape. Without an early exit, the loop takes many bytes at a time.
fn is_plain(text: &str) -> bool {
    let is_safe = |byte: u8| (b' '..=b'~').contains(&byte) & (byte != b'/') & (byte != b'@');
    text.bytes().fold(true, |so_far, byte| so_far & is_safe(byte))
}

/// A backslash keeps `*/` from ending the comment and `@word` from being a tag, and editors do not show it. Nor may
/// users' text end a line, recolour a terminal or reorder what stands around it.
fn write_as_text(out: &mut String, line: &str) {
    if is_plain(line) {
        return out.push_str(line);
    }
    for character in line.chars() {
        match character {
            '/' if out.ends_with('*') => out.push_str("\\/"),
            '@' if !out.ends_with(|previous: char| previous.is_ascii_alphanumeric()) => out.push_str("\\@"),
            ' '..='~' => out.push(character),
            '\t' => out.push(' '),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => out.push(char::REPLACEMENT_CHARACTER),
            control if control.is_control() => out.push(char::REPLACEMENT_CHARACTER),
            other => out.push(other),
        }
    }
}
