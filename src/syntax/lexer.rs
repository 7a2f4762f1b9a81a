//! Tokens, one at a time. Every error stands where graphql-js puts it.

use std::ops::Range;

use super::comments::line_end;
use super::error::{Result, describe_char, fail};
use super::names::{is_name_byte, name_end, skip_spaces};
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

const PUNCTUATORS: [Option<Token>; 256] = {
    let mut table = [None; 256];
    table[b'!' as usize] = Some(Token::Bang);
    table[b'$' as usize] = Some(Token::Dollar);
    table[b'&' as usize] = Some(Token::Ampersand);
    table[b'(' as usize] = Some(Token::ParenOpen);
    table[b')' as usize] = Some(Token::ParenClose);
    table[b':' as usize] = Some(Token::Colon);
    table[b'=' as usize] = Some(Token::Equals);
    table[b'@' as usize] = Some(Token::At);
    table[b'[' as usize] = Some(Token::BracketOpen);
    table[b']' as usize] = Some(Token::BracketClose);
    table[b'{' as usize] = Some(Token::BraceOpen);
    table[b'}' as usize] = Some(Token::BraceClose);
    table[b'|' as usize] = Some(Token::Pipe);
    table
};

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
            // Nearly every token follows nothing, one space, or a line break and its indentation.
            match bytes.get(at) {
                Some(b'\n') => at = skip_spaces(bytes, at + 1),
                Some(b' ') => at += 1,
                _ => {}
            }
            let Some(&byte) = bytes.get(at) else { break (Token::End, at) };
            if byte.is_ascii_alphabetic() || byte == b'_' {
                break (Token::Name, name_end(bytes, at));
            }
            if let Some(punctuator) = PUNCTUATORS[byte as usize] {
                break (punctuator, at + 1);
            }
            match byte {
                b'\n' => {}
                b' ' | b',' | b'\t' | b'\r' => at += 1,
                b'#' => at = self.comment(at)?,
                0xEF if bytes[at..].starts_with("\u{feff}".as_bytes()) => at += 3,
                b'"' => break self.string(at)?,
                b'-' | b'0'..=b'9' => break self.number(at)?,
                b'.' if bytes[at..].starts_with(b"...") => break (Token::Spread, at + 3),
                _ => return self.stray_character(at),
            }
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
