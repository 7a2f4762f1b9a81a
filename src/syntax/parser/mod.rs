//! A recursive-descent parser for the language as graphql-js accepts it.

mod cures;
mod executable;
mod type_system;
mod values;

pub use type_system::is_directive_location;

use std::ops::Range;

use super::comments::line_end;
use super::dialect::Dialect;
use super::error::{Problem, Result, SyntaxError, fail};
use super::import_line;
use super::lexer::{Lexer, Token};
use super::tree::{Kind, Record, Tree};

pub const DEFAULT_NESTING: u32 = 500;

/// Selections this deep around a value this deep are parsed, printed and decoded within the 1 MB of stack
/// that Node gives JavaScript.
pub const MAX_NESTING: u32 = 1000;

#[derive(Debug, Clone, Copy)]
pub struct ParseOptions {
    pub nesting: u32,
    pub dialect: Dialect,
    /// Collect import lines, accept `import` statements, and accept a text with no definitions.
    pub imports: bool,
    /// Where the text, as JavaScript held it, had its first lone surrogate.
    pub lone_surrogate: Option<u32>,
}

impl Default for ParseOptions {
    fn default() -> Self {
        Self { nesting: DEFAULT_NESTING, dialect: Dialect::default(), imports: false, lone_surrogate: None }
    }
}

pub struct Parsed {
    /// After an error it holds the source and an empty document.
    pub tree: Tree,
    /// The statements, and the comments that start with `import`, in no particular order.
    pub import_lines: Vec<Range<usize>>,
    pub error: Option<SyntaxError>,
}

pub fn parse(source: String, options: ParseOptions) -> Parsed {
    let mut parser = Parser {
        lexer: Lexer::new(&source, options.imports, options.lone_surrogate),
        records: Vec::with_capacity(room_for_records(source.len())),
        nesting: options.nesting.min(MAX_NESTING),
        dialect: options.dialect,
    };
    let error = parser.document().err().map(|mut error| {
        if error.cure.is_empty() {
            error.cure = parser.usual_cure(error.at as usize).unwrap_or_default();
        }
        *error
    });
    let Parser { lexer: Lexer { cooked, comments, .. }, mut records, .. } = parser;
    records.truncate(if error.is_some() { 1 } else { records.len() });
    records[0].size = records.len() as u32;
    records[0].end = source.len() as u32;
    Parsed { tree: Tree { records, source, cooked }, import_lines: comments.unwrap_or_default(), error }
}

/// Real files have a node for every five to ten bytes. A large text gets more room than that, which costs nothing
/// while it is untouched: glibc keeps freed memory up to twice its largest block, and with less room it gave back all
/// that a call had used. Faulting that in again was a third of the time for GitHub's schema.
fn room_for_records(bytes: usize) -> usize {
    const LARGE: std::ops::Range<usize> = 1 << 16..8 << 20;
    if LARGE.contains(&bytes) { bytes / 4 } else { bytes / 6 + 8 }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    records: Vec<Record>,
    nesting: u32,
    dialect: Dialect,
}

impl Parser<'_> {
    /// Document : Definition+
    fn document(&mut self) -> Result<()> {
        self.open(Kind::Document);
        self.lexer.advance()?;
        if self.lexer.comments.is_none() {
            self.definition()?;
        }
        while !self.peek(Token::End) {
            if !self.import_statement()? {
                self.definition()?;
            }
        }
        Ok(())
    }

    /// An import without `#` runs to the end of its line, and is no part of the tree.
    fn import_statement(&mut self) -> Result<bool> {
        if !self.peek_keyword("import") {
            return Ok(false);
        }
        let line = self.lexer.start..line_end(self.lexer.source.as_bytes(), self.lexer.start);
        let Some(lines) = &mut self.lexer.comments else { return Ok(false) };
        if import_line::read(self.lexer.source, line.clone()).is_none() {
            return Ok(false);
        }
        self.lexer.end = line.end;
        lines.push(line);
        self.lexer.advance()?;
        Ok(true)
    }

    /// Definition : ExecutableDefinition | TypeSystemDefinition | TypeSystemExtension
    fn definition(&mut self) -> Result<()> {
        let start = self.lexer.start;
        let node = self.open(Kind::Operation);
        let described = self.description()?;
        let keyword = if self.peek(Token::Name) { self.lexer.text() } else { "" };
        match (keyword, type_system::kind_of(keyword)) {
            ("query" | "mutation" | "subscription", _) => self.operation(node)?,
            ("fragment", _) => self.fragment(node)?,
            ("directive", _) => self.directive_definition(node)?,
            (_, Some(kind)) => self.type_definition(node, kind, false)?,
            _ if described && (self.peek(Token::BraceOpen) || self.peek(Token::Name)) => {
                return fail(
                    start,
                    "A description must stand before a definition that starts with its keyword.",
                );
            }
            ("extend", _) => self.extension(node)?,
            _ if self.peek(Token::BraceOpen) => self.selection_set(1)?,
            _ => return self.expected("a definition, such as \"query\", \"fragment\" or \"type\""),
        }
        self.close(node)
    }

    /// Starts a node at the current token.
    fn open(&mut self, kind: Kind) -> usize {
        let (start, end) = (self.lexer.start as u32, self.lexer.end as u32);
        self.records.push(Record { kind, flag: 0, start, end, size: 1 });
        self.records.len() - 1
    }

    /// Ends a node at the last token taken.
    fn close(&mut self, node: usize) -> Result<()> {
        let size = (self.records.len() - node) as u32;
        let record = &mut self.records[node];
        (record.end, record.size) = (self.lexer.previous_end as u32, size);
        Ok(())
    }

    /// Takes the current token as a whole node.
    fn leaf(&mut self, kind: Kind) -> Result<()> {
        self.open(kind);
        self.lexer.advance()
    }

    fn name(&mut self, what: &str) -> Result<()> {
        if self.peek(Token::Name) { self.leaf(Kind::Name) } else { self.expected(what) }
    }

    fn peek(&self, token: Token) -> bool {
        self.lexer.token == token
    }

    fn peek_keyword(&self, keyword: &str) -> bool {
        self.peek(Token::Name) && self.lexer.text() == keyword
    }

    fn skip(&mut self, token: Token) -> Result<bool> {
        if self.peek(token) { self.lexer.advance().map(|()| true) } else { Ok(false) }
    }

    fn skip_keyword(&mut self, keyword: &str) -> Result<bool> {
        if self.peek_keyword(keyword) { self.lexer.advance().map(|()| true) } else { Ok(false) }
    }

    fn expect(&mut self, token: Token, what: &str) -> Result<()> {
        if self.peek(token) { self.lexer.advance() } else { self.expected(what) }
    }

    fn expect_on(&mut self) -> Result<()> {
        if self.skip_keyword("on")? { Ok(()) } else { self.expected("\"on\"") }
    }

    /// Nothing, or `open`, one or more items and `close`.
    fn enclosed(
        &mut self,
        open: Token,
        close: Token,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.skip(open)? {
            item(self)?;
            while !self.skip(close)? {
                item(self)?;
            }
        }
        Ok(())
    }

    fn check_depth(&self, depth: u32) -> Result<()> {
        if depth > self.nesting {
            return Err(Box::new(SyntaxError {
                at: self.lexer.start as u32,
                problem: Problem::TooDeep(self.nesting),
                cure: "",
            }));
        }
        Ok(())
    }

    #[cold]
    fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.lexer.token {
            Token::End => "the end of the text".to_owned(),
            Token::String | Token::BlockString => "a string".to_owned(),
            _ => format!("\"{:.60}\"", self.lexer.text()),
        };
        fail(self.lexer.start, format!("Expected {what}, found {found}."))
    }
}
