//! Descriptions and `@deprecated` as doc comments.

use crate::syntax::{Kind, Node};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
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

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whole lines, each starting with `indent`.
    pub fn write(self, out: &mut String, indent: &str) {
        let mut lines = Vec::from_iter(self.description.lines().map(as_text));
        if let Some(reason) = self.deprecation {
            let mut reason = reason.trim().lines().map(as_text);
            lines.push(format!("@deprecated {}", reason.next().unwrap_or_default()));
            lines.extend(reason);
        }
        match &lines[..] {
            [] => {}
            [line] => out.extend([indent, "/** ", line.trim_end(), " */\n"]),
            _ => {
                out.extend([indent, "/**\n"]);
                for line in &lines {
                    out.extend([indent, format!(" * {line}").trim_end(), "\n"]);
                }
                out.extend([indent, " */\n"]);
            }
        }
    }
}

/// A backslash keeps `*/` from ending the comment and `@word` from being a tag. Editors do not show it.
fn as_text(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let mut previous = ' ';
    for character in printable(line) {
        if (character == '/' && previous == '*') || (character == '@' && !previous.is_ascii_alphanumeric()) {
            text.push('\\');
        }
        text.push(character);
        previous = character;
    }
    text
}

/// Users' text must not end a line, recolour a terminal or reorder what stands around it.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| match character {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        other => other,
    })
}
