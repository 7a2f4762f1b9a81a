//! Which parts of a file are code, and in which language.

use std::ops::Range;

use oxc_span::SourceType;

use super::Located;
use crate::diagnostic::{Code, Fault};

pub struct Script {
    pub range: Range<usize>,
    /// To try in order. The first one's error is reported.
    pub languages: Vec<SourceType>,
}

fn languages(extension: &str) -> Vec<SourceType> {
    let (ts, tsx) = (SourceType::ts().with_unambiguous(true), SourceType::tsx().with_unambiguous(true));
    match extension {
        "ts" | "mts" | "cts" | "typescript" => vec![ts],
        "tsx" => vec![tsx],
        // People put JSX in .js files, and most Flow annotations are TypeScript too.
        _ => vec![SourceType::unambiguous().with_jsx(true), tsx],
    }
}

pub fn scripts(path: &str, code: &str) -> Result<Vec<Script>, Located> {
    let path = path.to_ascii_lowercase();
    let whole = |languages| Ok(vec![Script { range: 0..code.len(), languages }]);
    match path.rsplit('.').next().unwrap_or_default() {
        "vue" | "svelte" => component_scripts(code),
        _ if [".d.ts", ".d.mts", ".d.cts"].iter().any(|end| path.ends_with(end)) => {
            whole(vec![SourceType::d_ts()])
        }
        extension => whole(languages(extension)),
    }
}

/// The attributes of an opening tag, from after its name.
struct Tag<'a> {
    attributes: Vec<(&'a str, &'a str)>,
    /// The length up to and with the `>`.
    length: usize,
}

impl<'a> Tag<'a> {
    /// A quoted value may hold a `>`, as in `generic="T extends List<U>"`.
    fn read(text: &'a str) -> Option<Self> {
        let ends_word = |character: char| character.is_whitespace() || character == '>';
        let (mut rest, mut attributes) = (text, Vec::new());
        loop {
            rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix('>') {
                return Some(Self { attributes, length: text.len() - after.len() });
            }
            let name;
            (name, rest) = rest.split_at(rest.find(|character| ends_word(character) || character == '=')?);
            let Some(written) = rest.trim_start().strip_prefix('=').map(str::trim_start) else { continue };
            let value;
            (value, rest) = match written.chars().next()? {
                quote @ ('"' | '\'') => written[1..].split_once(quote)?,
                _ => written.split_at(written.find(ends_word)?),
            };
            attributes.push((name, value));
        }
    }

    fn get(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1)
    }

    /// `None` for a data block, such as JSON-LD, and for languages such as CoffeeScript.
    fn language(&self) -> Option<&'a str> {
        let from_type = self.get("type").map(|media| media.rsplit('/').next().unwrap_or(media));
        let language = self.get("lang").or(from_type).unwrap_or("js");
        ["js", "jsx", "ts", "tsx", "javascript", "typescript", "module", "babel"]
            .contains(&language)
            .then_some(language)
    }
}

/// A `<script` elsewhere is inside a string or an attribute of the markup.
fn starts_element(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r', '>'])
}

fn component_scripts(code: &str) -> Result<Vec<Script>, Located> {
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(start) = code[next..].find('<').map(|offset| next + offset) {
        next = start + 1;
        if code[start..].starts_with("<!--") {
            next = code[start..].find("-->").map_or(code.len(), |length| start + length);
            continue;
        }
        let Some(rest) = code[start..].strip_prefix("<script") else { continue };
        if !rest.starts_with(['>', ' ', '\t', '\n', '\r']) || !starts_element(&code[..start]) {
            continue;
        }
        let unclosed = || {
            (
                start as u32,
                Fault::new(Code::Syntax, "This <script> is never closed.", "End it with </script>."),
            )
        };
        let tag = Tag::read(rest).ok_or_else(unclosed)?;
        let body = code.len() - rest.len() + tag.length;
        next = body;
        if !code[..body].ends_with("/>") {
            next += code[body..].find("</script").ok_or_else(unclosed)?;
            found.extend(
                tag.language().map(|language| Script { range: body..next, languages: languages(language) }),
            );
        }
    }
    Ok(found)
}
