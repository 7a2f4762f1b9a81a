//! The scripts and blocks of Vue, Svelte and Astro files.

use super::finder::USUAL_TAGS;
use super::scripts::{Parts, Script};
use super::{Config, Located};
use crate::diagnostic::{Code, Fault};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framework {
    Vue,
    Svelte,
    Astro,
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

    fn is_graphql(&self) -> bool {
        self.get("lang").is_some_and(|language| USUAL_TAGS.contains(&language))
    }

    /// `None` for a data block, such as JSON-LD, and for languages such as CoffeeScript.
    fn language(&self, usual: &'a str) -> Option<&'a str> {
        let from_type = self.get("type").map(|media| media.rsplit('/').next().unwrap_or(media));
        let language = self.get("lang").or(from_type).unwrap_or(usual);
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

/// `script` for `script lang="ts">`.
fn name_at(text: &str) -> &str {
    let end = text.find(|character: char| !character.is_ascii_alphanumeric() && !"-_:.".contains(character));
    &text[..end.unwrap_or(text.len())]
}

fn unclosed(at: usize, opening: &str, closing: &str) -> Located {
    let (what, cure) = (format!("This {opening} is never closed."), format!("End it with {closing}."));
    (at as u32, Fault::new(Code::Syntax, what, cure))
}

/// The TypeScript between the two `---` that open an Astro file, and where the markup starts.
fn front_matter(code: &str) -> Result<Option<(Script, usize)>, Located> {
    let mut rest = code.trim_start();
    while let Some((_, after)) = rest.strip_prefix("<!--").and_then(|comment| comment.split_once("-->")) {
        rest = after.trim_start();
    }
    let Some(inside) = rest.strip_prefix("---") else { return Ok(None) };
    let start = code.len() - inside.len();
    let starts_line =
        |at: &usize| *at == 0 || inside[..*at].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
    let fences = || inside.match_indices("---").map(|(at, _)| at);
    let length =
        fences().find(starts_line).or(fences().next()).ok_or_else(|| unclosed(start - 3, "---", "---"))?;
    Ok(Some((Script::new(start..start + length, "astro"), start + length + 3)))
}

pub fn parts(code: &str, framework: Framework, config: &Config) -> Result<Parts, Located> {
    let (mut parts, mut next) = (Parts::default(), 0);
    if framework == Framework::Astro
        && let Some((script, end)) = front_matter(code)?
    {
        parts.scripts.push(script);
        next = end;
    }
    // In a Vue file, what stands outside every `<template>` is a block, and its content is not markup.
    let mut open_templates = 0u32;
    while let Some(start) = code[next..].find('<').map(|offset| next + offset) {
        next = start + 1;
        let after = &code[next..];
        if after.starts_with("!--") {
            next = after.find("-->").map_or(code.len(), |length| next + length);
            parts.comments.push(start..next);
            continue;
        }
        if after.strip_prefix('/').is_some_and(|closing| name_at(closing) == "template") {
            open_templates = open_templates.saturating_sub(1);
        }
        let name = name_at(after);
        let rest = &after[name.len()..];
        let is_block = framework == Framework::Vue && open_templates == 0;
        let is_script = name == "script";
        let matters = name == "template" || ((is_script || is_block) && starts_element(&code[..start]));
        if name.is_empty() || !matters || !rest.starts_with(['>', ' ', '\t', '\n', '\r']) {
            continue;
        }
        let closing = format!("</{name}");
        let never_closed = || unclosed(start, &format!("<{name}>"), &format!("{closing}>"));
        let tag = Tag::read(rest).ok_or_else(never_closed)?;
        let body = code.len() - rest.len() + tag.length;
        next = body;
        if code[..body].ends_with("/>") {
            continue;
        }
        if name == "template" {
            open_templates += 1;
            continue;
        }
        next += code[body..].find(&closing).ok_or_else(never_closed)?;
        let is_named = USUAL_TAGS.contains(&name) || config.vue_blocks.iter().any(|block| block == name);
        let usual = if framework == Framework::Astro { "ts" } else { "js" };
        match tag.language(usual) {
            _ if is_named || tag.is_graphql() => parts.graphql.push(body..next),
            Some(language) if is_script => parts.scripts.push(Script::new(body..next, language)),
            _ if name != "style" => parts.other_blocks.push(body..next),
            _ => {}
        }
    }
    Ok(parts)
}
