//! What an import line says, and whether a comment is meant as one.

use std::fmt;
use std::ops::Range;

use super::names::is_name_byte;

/// Tried in this order after a path that names no file.
pub const EXTENSIONS: [&str; 3] = [".graphql", ".gql", ".graphqls"];
const QUOTES: [char; 2] = ['"', '\''];
const QUOTED_PATH: &str = "a path between two matching quotes";

pub fn has_graphql_extension(path: &str) -> bool {
    without_graphql_extension(path).is_some()
}

/// `.gqls` is a GraphQL file too, but is not tried after a path without an ending.
pub fn without_graphql_extension(path: &str) -> Option<&str> {
    EXTENSIONS.iter().chain(&[".gqls"]).find_map(|extension| path.strip_suffix(extension))
}

pub fn is_name(text: &str) -> bool {
    text.bytes().all(is_name_byte) && text.starts_with(|first: char| !first.is_ascii_digit())
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Form {
    /// `*`
    Everything,
    /// `A`
    Plain,
    /// `A as B`
    Renamed(String),
    /// `@a`
    Directive,
    /// `A.*`
    EveryMember,
    /// `A.b`
    Member(String),
}

/// One thing that a line asks for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Item {
    pub at: u32,
    pub name: String,
    pub form: Form,
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.form {
            Form::Everything => write!(f, "*"),
            Form::Plain => write!(f, "{name}"),
            Form::Renamed(new_name) => write!(f, "{name} as {new_name}"),
            Form::Directive => write!(f, "@{name}"),
            Form::EveryMember => write!(f, "{name}.*"),
            Form::Member(member) => write!(f, "{name}.{member}"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Import {
    pub at: u32,
    /// Where the import ends, before any trailing comment.
    pub end: u32,
    pub path: String,
    /// Empty for a bare path.
    pub items: Vec<Item>,
    /// A bare path, or a list that holds `*`.
    pub is_whole: bool,
}

impl Import {
    pub fn new(span: Range<u32>, path: String, items: Option<Vec<Item>>) -> Self {
        let is_whole =
            items.as_ref().is_none_or(|items| items.iter().any(|item| item.form == Form::Everything));
        Self { at: span.start, end: span.end, path, items: items.unwrap_or_default(), is_whole }
    }

    pub fn is_bare(&self) -> bool {
        self.is_whole && self.items.is_empty()
    }
}

/// What was expected where a line stopped making sense.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed {
    pub at: u32,
    pub expected: &'static str,
}

/// What follows the word `import`, if that is the first word of this comment or statement.
fn after_keyword(line: &str) -> Option<&str> {
    let rest = line.strip_prefix('#').unwrap_or(line).trim_start().strip_prefix("import")?;
    rest.starts_with(|next: char| next.is_whitespace() || matches!(next, '"' | '\'' | '*' | '{'))
        .then_some(rest)
}

pub(super) fn may_be_import(line: &str) -> bool {
    after_keyword(line).is_some()
}

/// Reads the comment or statement at `line`. `None` means that it is prose.
pub fn read(source: &str, line: Range<usize>) -> Option<Result<Import, Malformed>> {
    let rest = after_keyword(&source[line.clone()])?;
    let result = Cursor { rest, end: line.end }.import(line.start as u32);
    (result.is_ok() || is_meant_as_import(rest.trim())).then_some(result)
}

/// Reads one item on its own, such as `A as B`.
pub fn read_item(text: &str) -> Option<Item> {
    let mut cursor = Cursor { rest: text, end: text.len() };
    cursor.item().ok().filter(|_| cursor.rest.trim().is_empty()).map(|item| Item { at: 0, ..item })
}

fn is_meant_as_import(rest: &str) -> bool {
    let ends_in_extension =
        |text: &str| has_graphql_extension(text.trim_end_matches([' ', '\t', ';', '"', '\'']));
    let before_comment = rest.split_once(" #").map_or(rest, |(before, _)| before);
    rest.starts_with(['"', '\'', '*', '{'])
        || ends_in_extension(rest)
        || ends_in_extension(before_comment)
        || has_list_and_path(rest)
}

/// Names, `from` and a quote. Words without commas are prose, unless what is quoted is plainly a path.
fn has_list_and_path(rest: &str) -> bool {
    let Some((before, path)) = rest.split_once(QUOTES) else { return false };
    let Some(list) = before.trim_end().strip_suffix("from") else { return false };
    let is_list = list.split(',').all(|item| {
        let mut words = item.split_whitespace();
        matches!(words.nth(1), None | Some("as")) && words.count() <= 1
    });
    !list.bytes().next_back().is_some_and(is_name_byte)
        && (is_list || path.starts_with("./") || path.starts_with("../"))
}

/// Splits off a path that needs no quotes: one word that starts with `./` or `../`, or ends in a GraphQL extension.
fn split_unquoted_path(text: &str) -> Option<(&str, &str)> {
    let word = text.split(char::is_whitespace).next()?;
    let path = word.strip_suffix(';').unwrap_or(word);
    let is_relative = ["./", "../", ".\\", "..\\"].iter().any(|start| path.starts_with(start));
    // An apostrophe within a name is a letter. Any other quote has lost its partner.
    let is_apostrophe = |at: usize| {
        path[..at].ends_with(char::is_alphanumeric) && path[at + 1..].starts_with(char::is_alphanumeric)
    };
    let has_quote =
        path.contains(['"', '`', '‘', '“']) || !path.match_indices('\'').all(|(at, _)| is_apostrophe(at));
    ((is_relative || has_graphql_extension(path)) && !has_quote).then(|| text.split_at(path.len()))
}

struct Cursor<'a> {
    rest: &'a str,
    /// The offset at which `rest` ends.
    end: usize,
}

impl<'a> Cursor<'a> {
    /// Skips blanks, and returns the offset of what follows them.
    fn next_offset(&mut self) -> u32 {
        self.rest = self.rest.trim_start();
        (self.end - self.rest.len()) as u32
    }

    fn expected<T>(&mut self, expected: &'static str) -> Result<T, Malformed> {
        Err(Malformed { at: self.next_offset(), expected })
    }

    fn skip(&mut self, mark: char) -> bool {
        self.rest.trim_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn peek_word(&self) -> (&'a str, &'a str) {
        let rest = self.rest.trim_start();
        rest.split_at(rest.bytes().position(|byte| !is_name_byte(byte)).unwrap_or(rest.len()))
    }

    fn skip_word(&mut self, wanted: &str) -> bool {
        let (word, rest) = self.peek_word();
        if word == wanted {
            self.rest = rest;
        }
        word == wanted
    }

    fn comes_from_and_path(&self) -> bool {
        let (word, rest) = self.peek_word();
        let path = rest.trim_start();
        word == "from"
            && (path.starts_with(QUOTES) || (path.len() < rest.len() && split_unquoted_path(path).is_some()))
    }

    fn name(&mut self) -> Result<String, Malformed> {
        let (word, rest) = self.peek_word();
        if !is_name(word) || self.comes_from_and_path() {
            return self.expected("a name");
        }
        self.rest = rest;
        Ok(word.to_owned())
    }

    /// Import : (Items `from`)? Path `;`? Comment?
    fn import(&mut self, start: u32) -> Result<Import, Malformed> {
        let first = self.next_offset();
        // In `Query.graphql from "./a"`, the first word is a field.
        let is_alone = |(_, rest): (&str, &str)| {
            rest.trim_start().is_empty() || rest.trim_start().starts_with([';', '#'])
        };
        let has_from = || self.rest.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| word == "from");
        let items = if self.rest.starts_with(QUOTES) || split_unquoted_path(self.rest).is_some_and(is_alone) {
            None
        } else if !self.rest.starts_with('.') && (self.rest.contains(QUOTES) || has_from()) {
            Some(self.items()?)
        } else {
            return Err(Malformed { at: first, expected: QUOTED_PATH });
        };
        if items.is_some() && !self.skip_word("from") {
            return self.expected("a comma or \"from\"");
        }
        let path = self.path()?;
        self.skip(';');
        let end = self.next_offset();
        if !self.rest.is_empty() && !self.rest.starts_with('#') {
            return self.expected("the end of the line");
        }
        Ok(Import::new(start..end, path, items))
    }

    fn path(&mut self) -> Result<String, Malformed> {
        self.next_offset();
        let quoted = QUOTES.iter().find_map(|quote| self.rest.strip_prefix(*quote)?.split_once(*quote));
        match quoted.or_else(|| split_unquoted_path(self.rest)) {
            Some((path, rest)) if !path.is_empty() => {
                self.rest = rest;
                Ok(path.to_owned())
            }
            _ => self.expected(QUOTED_PATH),
        }
    }

    /// Items : `{`? Item (`,` Item)* `,`? `}`?
    fn items(&mut self) -> Result<Vec<Item>, Malformed> {
        let is_braced = self.skip('{');
        let mut items = vec![self.item()?];
        while self.skip(',') && !self.rest.trim_start().starts_with('}') && !self.comes_from_and_path() {
            items.push(self.item()?);
        }
        if is_braced && !self.skip('}') {
            return self.expected("a comma or \"}\"");
        }
        Ok(items)
    }

    /// Item : `*` | `@` Name | Name `.` (`*` | Name) | Name (`as` Name)?
    fn item(&mut self) -> Result<Item, Malformed> {
        let at = self.next_offset();
        if self.skip('*') {
            return Ok(Item { at, name: String::new(), form: Form::Everything });
        }
        let is_directive = self.skip('@');
        let name = self.name()?;
        let form = if is_directive {
            Form::Directive
        } else if self.skip('.') {
            if self.skip('*') { Form::EveryMember } else { Form::Member(self.name()?) }
        } else if !self.skip_word("as") {
            Form::Plain
        } else if self.peek_word().0 == "on" {
            return self.expected("a fragment name other than \"on\"");
        } else {
            match self.name()? {
                same if same == name => Form::Plain,
                new_name => Form::Renamed(new_name),
            }
        };
        Ok(Item { at, name, form })
    }
}
