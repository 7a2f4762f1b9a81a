//! Errors and warnings.

use serde::Serialize;

use crate::syntax::{MAX_NESTING, Problem, SyntaxError, Utf16Map};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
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
    Deprecated,
    BadSchema,
}

/// What is wrong and how to mend it, without a place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub code: Code,
    pub what: String,
    pub cure: String,
    /// For a fault that each entry may come upon at another place, such as a loop: the names that tell it apart, each with its file.
    pub names: Vec<String>,
    /// The fields that the schema has though no import says so, each as `Type.field`.
    pub published: Vec<String>,
}

impl Fault {
    pub fn new(code: Code, what: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { code, what: what.into(), cure: cure.into(), names: Vec::new(), published: Vec::new() }
    }

    pub fn publishing<'a>(self, owner: &str, fields: impl IntoIterator<Item = &'a str>) -> Self {
        Self { published: fields.into_iter().map(|field| format!("{owner}.{field}")).collect(), ..self }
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

/// A fault and its place, as data. `lib/core/message.ts` lays it out for people.
#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Diagnostic {
    pub code: Code,
    /// graphql-js's name for the rule of validation that is broken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<&'static str>,
    pub summary: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub frame: Option<Frame>,
    /// Further places that the fault involves, such as the rival of a definition.
    pub related: Vec<Related>,
    pub cure: String,
    /// See `Fault::names`.
    pub names: Vec<String>,
    /// See `Fault::published`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub published: Vec<String>,
    /// The files from the entry down to `file`.
    pub import_chain: Vec<String>,
    /// The line of the import in each of the nearest importers, from `file` outwards.
    pub import_lines: Vec<u32>,
}

/// The line of a place, cut in two there. A very long one is shortened, with `…` at that end.
#[derive(Debug, Clone, Serialize)]
pub struct Frame {
    pub before: String,
    pub after: String,
}

#[derive(Debug, Clone, Serialize)]
pub struct Related {
    pub summary: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub frame: Option<Frame>,
}

/// What is said of the rival of a definition.
pub const THE_OTHER: &str = "The other one is here.";

impl Diagnostic {
    pub fn new(fault: &Fault, place: &Place<'_>, other: Option<&Place<'_>>) -> Self {
        let Related { summary, file, line, column, frame } = place.describe(&fault.what);
        Self {
            code: fault.code,
            rule: None,
            summary,
            import_chain: vec![file.clone()],
            file,
            line,
            column,
            frame,
            related: Vec::from_iter(other.map(|other| other.describe(THE_OTHER))),
            cure: fault.cure.clone(),
            names: fault.names.clone(),
            published: fault.published.clone(),
            import_lines: Vec::new(),
        }
    }

    pub fn stands_with(&self, other: &Diagnostic) -> bool {
        (&self.file, self.line, self.column) == (&other.file, other.line, other.column)
    }

    /// For a fault at an offset in a text that is not a loaded file.
    pub fn in_text((at, fault): (u32, Fault), name: &str, text: &str) -> Box<Self> {
        Box::new(Self::new(&fault, &Lines::new(text).place(name, text, at), None))
    }

    /// For a file that could not be read at all.
    pub fn without_text(fault: &Fault, file: &str) -> Self {
        Self::new(fault, &Place::whole(file), None)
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

impl<'a> Place<'a> {
    /// For what concerns a file as a whole.
    pub fn whole(file: &'a str) -> Self {
        Self { file, line: 1, column: 1, around: None }
    }

    pub fn describe(&self, summary: &str) -> Related {
        /// Bytes shown on each side of the place; a minified file is one line.
        const CONTEXT: usize = 100;
        let frame = self.around.map(|(before, after)| {
            let from = before.ceil_char_boundary(before.len().saturating_sub(CONTEXT));
            let to = after.floor_char_boundary(CONTEXT);
            let ellipsis = |is_cut| if is_cut { "…" } else { "" };
            Frame {
                before: [ellipsis(from > 0), &before[from..]].concat(),
                after: [&after[..to], ellipsis(to < after.len())].concat(),
            }
        });
        Related {
            summary: summary.to_owned(),
            file: self.file.to_owned(),
            line: self.line,
            column: self.column,
            frame,
        }
    }
}
