//! Spots GraphQL where we do not read it: in markup, and in languages that we have no parser for. It goes by looks,
//! which is enough for a warning.

use std::ops::Range;

use super::finder::starts_with_mark;
use super::scripts::Parts;
use super::{Config, Located};
use crate::diagnostic::{Code, Fault};

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// `text` from its first token that is no comment or description.
fn skip_preamble(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let rest = match text.strip_prefix("\"\"\"") {
            Some(description) => description.split_once("\"\"\""),
            None if text.starts_with(['#', '"']) => text.split_once(['\n', '\r']),
            None => None,
        };
        let Some((_, rest)) = rest else { return text };
        text = rest;
    }
}

/// The first word or sign of `text`, which is taken off it.
fn take_token<'a>(text: &mut &'a str) -> &'a str {
    let rest = text.trim_start();
    let word = rest.find(|character| !is_word(character)).unwrap_or(rest.len());
    let (token, rest) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
    *text = rest;
    token
}

fn starts_like_graphql(text: &str) -> bool {
    let mut text = skip_preamble(text);
    text = text.strip_prefix("extend ").unwrap_or(text);
    match [(); 3].map(|()| take_token(&mut text)) {
        ["query" | "mutation" | "subscription", "{" | "(" | "@", _]
        | ["query" | "mutation" | "subscription" | "type" | "interface" | "input" | "enum", _, "{" | "@"]
        | ["query" | "mutation" | "subscription" | "fragment", _, "("]
        | ["type" | "interface", _, "implements"]
        | ["fragment", _, "on"]
        | ["union", _, "="]
        | ["schema", "{" | "@", _]
        | ["directive", "@", _]
        | [
            "scalar",
            _,
            "" | "@" | "#" | "\"" | "scalar" | "type" | "enum" | "input" | "interface" | "extend",
        ] => true,
        ["{", field, next] => {
            field.starts_with(is_word) && (matches!(next, "{" | "(" | "}") || next.starts_with(is_word))
        }
        _ => false,
    }
}

/// Whether `before` ends in a tag, a call of one or the magic comment.
fn ends_in_tag(before: &str, config: &Config) -> bool {
    let before = before.trim_end().trim_end_matches('(');
    if let Some(comment) = before.strip_suffix("*/").map(str::trim_end) {
        let start = comment.len().saturating_sub(config.magic_comment.len());
        return comment.get(start..).is_some_and(|end| end.eq_ignore_ascii_case(&config.magic_comment));
    }
    let is_part = |character| is_word(character) || "`-".contains(character);
    config.globals.iter().any(|tag| before.strip_suffix(tag).is_some_and(|rest| !rest.ends_with(is_part)))
}

/// The offset of what looks like a template, with JavaScript's backtick or the triple quote of other languages.
fn find_template(text: &str, config: &Config) -> Option<usize> {
    /// Keeps the search linear in a file that is full of quotes and comments.
    const LOOK_AHEAD: usize = 4096;
    let opens = |(at, quote): &(usize, &str)| {
        let body = &text[at + quote.len()..];
        let body = &body[..body.floor_char_boundary(LOOK_AHEAD)];
        let has_content = || starts_like_graphql(body) || body.trim_start().starts_with("${");
        starts_with_mark(body) || (ends_in_tag(&text[..*at], config) && has_content())
    };
    ["`", "\"\"\"", "'''"]
        .iter()
        .filter_map(|quote| text.match_indices(quote).find(opens))
        .map(|(at, _)| at)
        .min()
}

fn passed_over(at: usize, place: &str, cure: &str) -> Located {
    let what = format!("This looks like GraphQL, and is passed over: it stands in {place}.");
    (
        at as u32,
        Fault::new(Code::Unreadable, what, format!("{cure}, or leave the file out with the ignore option.")),
    )
}

fn start_of_graphql(code: &str, range: &Range<usize>) -> Option<usize> {
    let text = &code[range.clone()];
    starts_like_graphql(text).then(|| range.end - skip_preamble(text).len())
}

/// The first such place in a file whose ending means nothing to us.
pub fn in_other_file(text: &str, config: &Config) -> Option<Located> {
    let at = start_of_graphql(text, &(0..text.len())).or_else(|| find_template(text, config))?;
    Some(passed_over(
        at,
        "a kind of file that is not read",
        "Move it to a .graphql file, give a loader for it",
    ))
}

/// The first such place in a code file.
pub fn beside_scripts(code: &str, parts: &Parts, config: &Config) -> Option<Located> {
    if let Some(at) = parts.other_blocks.iter().find_map(|block| start_of_graphql(code, block)) {
        return Some(passed_over(
            at,
            "a block that is not read",
            "Name the block in pluckConfig.gqlVueBlock",
        ));
    }
    let scripts = parts.scripts.iter().map(|script| &script.range);
    let mut read: Vec<_> = scripts.chain(&parts.graphql).chain(&parts.comments).cloned().collect();
    read.push(code.len()..code.len());
    read.sort_by_key(|range| range.start);
    let between = read.iter().scan(0, |start, range| Some(std::mem::replace(start, range.end)..range.start));
    let elements = parts.scripts.iter().flat_map(|script| script.elements.iter().cloned());
    let at = between.chain(elements).find_map(|gap| Some(gap.start + find_template(&code[gap], config)?))?;
    Some(passed_over(
        at,
        "markup, or in a language that is not read",
        "Move it into a JavaScript or TypeScript script",
    ))
}
