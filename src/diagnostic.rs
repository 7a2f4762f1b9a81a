//! Errors and warnings, and how they read.

use std::fmt::Write;

use serde::Serialize;

use crate::syntax::{MAX_NESTING, Problem, SyntaxError, Utf16Map};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Code {
    Syntax,
    BadImport,
    NotFound,
    Unreadable,
    Encoding,
    UnknownName,
    Undefined,
    Conflict,
    SpreadCycle,
    ImplicitRoot,
    OutsideRoot,
    Limit,
    UnusedImport,
    MissingImport,
    Validation,
}

/// What is wrong and how to mend it, without a place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub code: Code,
    pub what: String,
    pub cure: String,
}

impl Fault {
    pub fn new(code: Code, what: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { code, what: what.into(), cure: cure.into() }
    }

    pub fn from_syntax(error: SyntaxError) -> (u32, Self) {
        let fault = match error.problem {
            Problem::Grammar(what) => Self::new(Code::Syntax, format!("Syntax error. {what}"), error.cure),
            Problem::TooDeep(limit) => Self::new(
                Code::Limit,
                format!("This is nested more than {limit} levels deep."),
                format!(
                    "Move part of it into a fragment or a variable, or raise limits.nesting (at most {MAX_NESTING})."
                ),
            ),
        };
        (error.at, fault)
    }
}

#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub import_chain: Vec<String>,
}

impl Diagnostic {
    /// `other` is a second place that the fault involves, such as the rival of a definition.
    pub fn new(fault: &Fault, place: &Place<'_>, other: Option<&Place<'_>>) -> Self {
        let mut message = String::new();
        place.write(&mut message, &fault.what);
        if let Some(other) = other {
            message.push('\n');
            other.write(&mut message, "The other one is here.");
        }
        if !fault.cure.is_empty() {
            message.push('\n');
            message.extend(printable(&fault.cure));
        }
        let file = place.file.to_owned();
        let (line, column) = (place.line, place.column);
        Self { code: fault.code, message, import_chain: vec![file.clone()], file, line, column }
    }

    /// For a file that could not be read at all.
    pub fn without_text(fault: &Fault, file: &str) -> Self {
        Self::new(fault, &Place { file, line: 1, column: 1, around: None }, None)
    }
}

/// Turns byte offsets of one text into lines and columns.
#[derive(Debug)]
pub struct Lines {
    starts: Vec<u32>,
    units: Utf16Map,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|at| !bytes[*at..].starts_with(b"\r\n"));
        Self {
            starts: [0].into_iter().chain(ends.map(|at| at as u32 + 1)).collect(),
            units: Utf16Map::new(text),
        }
    }

    pub fn place<'a>(&self, file: &'a str, text: &'a str, at: u32) -> Place<'a> {
        let line = self.starts.partition_point(|start| *start <= at);
        let start = self.starts[line - 1];
        let end = self.starts.get(line).map_or(text.len(), |next| *next as usize);
        let column = self.units.to_units(at) - self.units.to_units(start) + 1;
        let around =
            (&text[start as usize..at as usize], text[at as usize..end].trim_end_matches(['\n', '\r']));
        Place { file, line: line as u32, column, around: (!text.is_empty()).then_some(around) }
    }
}

pub struct Place<'a> {
    pub file: &'a str,
    pub line: u32,
    pub column: u32,
    /// The line's text before and from the place.
    around: Option<(&'a str, &'a str)>,
}

impl Place<'_> {
    /// `file:line:column: text`, then the line with a caret under the place.
    pub fn write(&self, out: &mut String, text: &str) {
        /// Bytes shown on each side of the place; a minified file is one line.
        const CONTEXT: usize = 100;
        out.extend(printable(self.file));
        _ = write!(out, ":{}:{}: ", self.line, self.column);
        out.extend(printable(text));
        let Some((before, after)) = self.around else { return };
        let from = before.ceil_char_boundary(before.len().saturating_sub(CONTEXT));
        let to = after.floor_char_boundary(CONTEXT);
        let lead: String = (from > 0).then_some('…').into_iter().chain(printable(&before[from..])).collect();
        let number = self.line.to_string();
        _ = write!(out, "\n  {number} | {lead}");
        out.extend(printable(&after[..to]).chain((to < after.len()).then_some('…')));
        _ = write!(out, "\n  {:1$} | {2:3$}^", "", number.len(), "", lead.chars().count());
    }
}

/// Users' text must not move the cursor, recolour a terminal or reorder a line.
pub fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| match character {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        other => other,
    })
}
