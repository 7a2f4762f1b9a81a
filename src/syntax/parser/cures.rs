//! What to do about a syntax error. It is worked out from where the parser stopped, so valid text pays nothing.

use super::super::comments::line_end;
use super::super::lexer::Token;
use super::super::tree::Kind;
use super::Parser;

pub(super) const FRAGMENT_VARIABLES: &str = "For variables on a fragment, set allowLegacyFragmentVariables or \
    experimentalFragmentArguments (as flags, --allow-legacy-fragment-variables or --experimental-fragment-arguments).";
pub(super) const FRAGMENT_ARGUMENTS: &str = "For arguments on a spread, set experimentalFragmentArguments \
    (as a flag, --experimental-fragment-arguments).";
pub(super) const GRAPHQL_17: &str =
    "This is valid from graphql 17 on. Set graphqlVersion: 17 (as a flag, --graphql-version 17).";
const EMPTY_SELECTIONS: &str = "Select at least one field, such as __typename, or set graphqlVersion: 17 \
    (as a flag, --graphql-version 17), which allows empty braces here.";
const EMPTY_TYPE: &str = "Braces cannot be empty. Add a member, or leave the braces out: \"type Query\" is a type with no fields yet.";
const EMPTY_SCHEMA: &str = "Braces cannot be empty. Name a root type in them, as in \"query: Query\".";
const EMPTY_PARENTHESES: &str = "Parentheses cannot be empty. Leave them out.";
const MISMATCHED_QUOTES: &str =
    "The quotes on this line do not match. A string starts and ends with a plain double quote.";
const INTERPOLATION: &str = "${…} is JavaScript, and is not run here. Declare a variable, as in \
    \"query ($id: ID!)\", write $id in this place, and send the value with the request.";

impl Parser<'_> {
    /// The cure for one of the usual mistakes, if the error at `at` is one.
    #[cold]
    pub(super) fn usual_cure(&self, at: usize) -> Option<&'static str> {
        let bytes = self.lexer.source.as_bytes();
        if bytes[at..].starts_with(b"${") || bytes[at.saturating_sub(1)..].starts_with(b"${") {
            return Some(INTERPOLATION);
        }
        self.empty_list_cure(at)
            .or_else(|| has_mismatched_quotes(self.lexer.source, at).then_some(MISMATCHED_QUOTES))
    }

    /// The last record is the item that the parser had opened when it met the closing mark.
    fn empty_list_cure(&self, at: usize) -> Option<&'static str> {
        let before = self.lexer.source.as_bytes()[..self.lexer.previous_end].last();
        match (before.filter(|_| at == self.lexer.start)?, self.lexer.token, self.records.last()?.kind) {
            (b'{', Token::BraceClose, Kind::Field) => Some(EMPTY_SELECTIONS),
            (b'{', Token::BraceClose, Kind::OperationType) => Some(EMPTY_SCHEMA),
            (b'{', Token::BraceClose, _) => Some(EMPTY_TYPE),
            (b'(', Token::ParenClose, _) => Some(EMPTY_PARENTHESES),
            _ => None,
        }
    }
}

/// Whether the line at `at` leaves a double quote open, and has a quote of another kind where a string could end.
/// `(a: "x', b: "y")` fails further on than the slip, so the whole line is looked at.
fn has_mismatched_quotes(source: &str, at: usize) -> bool {
    let start = source[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = source[start..line_end(source.as_bytes(), at)].replace("\\\\", "").replace("\\\"", "");
    let could_close =
        |(at, quote): (usize, &str)| !line[at + quote.len()..].starts_with(char::is_alphanumeric);
    !line.contains("\"\"\"")
        && line.matches('"').count() % 2 == 1
        && line.match_indices(['\'', '`', '’', '”', '“']).any(could_close)
}
