//! Tokens, one at a time. Every error stands where graphql-js puts it.

use std::ops::Range;

use super::comments::line_end;
use super::error::{Result, describe_char, fail};
use super::strings::{Value, read_block_string, read_string};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    End,
    Name,
    Int,
    Float,
    String,
    BlockString,
    Spread,
    Bang,
    Dollar,
    Ampersand,
    ParenOpen,
    ParenClose,
    Colon,
    Equals,
    At,
    BracketOpen,
    BracketClose,
    BraceOpen,
    BraceClose,
    Pipe,
}

const NAME_BYTES: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte] = (byte as u8).is_ascii_alphanumeric() || byte as u8 == b'_';
        byte += 1;
    }
    table
};

pub(super) fn is_name_byte(byte: u8) -> bool {
    NAME_BYTES[byte as usize]
}

pub(super) struct Lexer<'a> {
    pub source: &'a str,
    pub token: Token,
    pub start: usize,
    pub end: usize,
    /// Where the token before this one ended.
    pub previous_end: usize,
    /// Set for a string token.
    pub value: Value,
    pub cooked: String,
    /// The comments passed so far, if they are wanted.
    pub comments: Option<Vec<Range<usize>>>,
    /// Where the JavaScript string held its first lone surrogate, or `usize::MAX`.
    lone_surrogate: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, keep_comments: bool, lone_surrogate: Option<u32>) -> Self {
        Self {
            source,
            token: Token::End,
            start: 0,
            end: 0,
            previous_end: 0,
            value: Value::BetweenQuotes,
            cooked: String::new(),
            comments: keep_comments.then(Vec::new),
            lone_surrogate: lone_surrogate.map_or(usize::MAX, |at| at as usize),
        }
    }

    pub fn text(&self) -> &'a str {
        &self.source[self.start..self.end]
    }

    pub fn advance(&mut self) -> Result<()> {
        let bytes = self.source.as_bytes();
        self.previous_end = self.end;
        let mut at = self.end;
        let (token, end) = loop {
            let Some(&byte) = bytes.get(at) else { break (Token::End, at) };
            if matches!(byte, b' ' | b'\n') {
                at += 1;
                continue;
            }
            let punctuator = match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    let length = bytes[at..].iter().position(|byte| !is_name_byte(*byte));
                    break (Token::Name, length.map_or(bytes.len(), |length| at + length));
                }
                b'\t' | b'\r' | b',' => {
                    at += 1;
                    continue;
                }
                b'#' => {
                    at = self.comment(at)?;
                    continue;
                }
                0xEF if bytes[at..].starts_with("\u{feff}".as_bytes()) => {
                    at += 3;
                    continue;
                }
                b'"' => break self.string(at)?,
                b'-' | b'0'..=b'9' => break self.number(at)?,
                b'.' if bytes[at..].starts_with(b"...") => break (Token::Spread, at + 3),
                b'!' => Token::Bang,
                b'$' => Token::Dollar,
                b'&' => Token::Ampersand,
                b'(' => Token::ParenOpen,
                b')' => Token::ParenClose,
                b':' => Token::Colon,
                b'=' => Token::Equals,
                b'@' => Token::At,
                b'[' => Token::BracketOpen,
                b']' => Token::BracketClose,
                b'{' => Token::BraceOpen,
                b'}' => Token::BraceClose,
                b'|' => Token::Pipe,
                _ => return self.stray_character(at),
            };
            break (punctuator, at + 1);
        };
        (self.token, self.start, self.end) = (token, at, end);
        Ok(())
    }

    #[cold]
    fn stray_character(&self, at: usize) -> Result<()> {
        self.refuse_surrogate_before(at + 1)?;
        let cure = match self.source[at..].chars().next() {
            Some('\'' | '‘' | '’' | '“' | '”') => " Strings take plain double quotes.",
            Some('.') => " A spread has three dots.",
            Some('/') => " Comments start with \"#\".",
            Some(blank) if blank.is_whitespace() => " Replace it with a plain space.",
            _ => "",
        };
        fail(at, format!("GraphQL does not allow {} here.{cure}", describe_char(self.source, at)))
    }

    fn refuse_surrogate_before(&self, end: usize) -> Result<()> {
        if self.lone_surrogate < end {
            return fail(self.lone_surrogate, "This is half of a surrogate pair, which is not a character.");
        }
        Ok(())
    }

    #[inline(never)]
    fn comment(&mut self, start: usize) -> Result<usize> {
        let end = line_end(self.source.as_bytes(), start);
        self.refuse_surrogate_before(end)?;
        if let Some(comments) = &mut self.comments
            && self.source[start + 1..end].trim_start().starts_with("import")
        {
            comments.push(start..end);
        }
        Ok(end)
    }

    #[inline(never)]
    fn string(&mut self, start: usize) -> Result<(Token, usize)> {
        let (token, read) = if self.source.as_bytes()[start..].starts_with(b"\"\"\"") {
            (Token::BlockString, read_block_string(self.source, start, &mut self.cooked))
        } else {
            (Token::String, read_string(self.source, start, &mut self.cooked))
        };
        self.refuse_surrogate_before(read.as_ref().map_or_else(|error| error.at as usize, |(end, _)| *end))?;
        let (end, value) = read?;
        self.value = value;
        Ok((token, end))
    }

    #[inline(never)]
    fn number(&self, start: usize) -> Result<(Token, usize)> {
        let byte = |at: usize| self.source.as_bytes().get(at).copied().unwrap_or(0);
        let no_digit =
            |at| format!("Expected a digit in this number, found {}.", describe_char(self.source, at));
        let digits = |from: usize| match (from..).find(|at| !byte(*at).is_ascii_digit()) {
            Some(end) if end > from => Ok(end),
            _ => fail(from, no_digit(from)),
        };

        let first = start + usize::from(byte(start) == b'-');
        let mut at = digits(first)?;
        if byte(first) == b'0' && at > first + 1 {
            return fail(first + 1, "A number cannot start with 0 and go on with another digit.");
        }
        let integer_end = at;
        if byte(at) == b'.' {
            at = digits(at + 1)?;
        }
        if matches!(byte(at), b'e' | b'E') {
            at = digits(at + 1 + usize::from(matches!(byte(at + 1), b'+' | b'-')))?;
        }
        if byte(at) == b'.' || is_name_byte(byte(at)) {
            return fail(at, no_digit(at));
        }
        Ok((if at == integer_end { Token::Int } else { Token::Float }, at))
    }
}
