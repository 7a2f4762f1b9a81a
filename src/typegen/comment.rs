//! Descriptions and `@deprecated` as doc comments.

use memchr::memchr_iter;

use crate::schema::model::Field;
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

/// The comment of a field of the schema, without indentation.
pub fn comment_of<'a>(field: &'a Field<'_>) -> &'a str {
    field.comment.get_or_init(|| {
        let mut text = String::new();
        Comment::of(field.node).write(&mut text, "");
        text
    })
}

pub fn write_indented(out: &mut String, comment: &str, indent: &str) {
    let mut start = 0;
    for end in memchr_iter(b'\n', comment.as_bytes()) {
        out.push_str(indent);
        out.push_str(&comment[start..=end]);
        start = end + 1;
    }
}

/// A backslash keeps `*/` from ending the comment and `@word` from being a tag, and editors do not show it. Nor may
/// users' text end a line, recolour a terminal or reorder what stands around it.
fn write_as_text(out: &mut String, line: &str) {
    // Without an early exit, this takes many bytes at a time.
    let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) & (byte != b'/') & (byte != b'@');
    if line.bytes().fold(true, |so_far, byte| so_far & is_plain(byte)) {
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
