//! GraphQL templates in JavaScript and TypeScript, and in the files of Vue, Svelte, Astro and Ember. No code is run.

mod finder;
mod glimmer;
mod layout;
mod markup;
mod scripts;
mod stack;
pub mod typescript;
mod unread;

use std::borrow::Cow;
use std::ops::Range;

use oxc_allocator::Allocator;
use oxc_parser::{ParseOptions, Parser};
use serde::Deserialize;

use crate::diagnostic::{Code, Fault};
use finder::Finder;
pub use layout::{bodies, in_place};
use scripts::Script;
pub use stack::{Stack, map_with_stack};
pub use unread::in_other_file;

/// A package whose export is a GraphQL tag, whatever the importer calls it.
#[derive(Debug, Deserialize)]
pub struct TagModule {
    pub name: String,
    /// `None` for the default export.
    pub identifier: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Config {
    /// `None` accepts `gql` and `graphql` from any package, and the default export of the well-known ones.
    pub modules: Option<Vec<TagModule>>,
    pub magic_comment: String,
    /// Names that are tags without being imported.
    pub globals: Vec<String>,
    /// Custom blocks that hold GraphQL, beside those whose name or `lang` says so.
    pub vue_blocks: Vec<String>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            modules: None,
            magic_comment: "graphql".into(),
            globals: finder::USUAL_TAGS.map(String::from).into(),
            vue_blocks: Vec::new(),
        }
    }
}

/// The stretches of a template between its `${…}`, as byte ranges of the file. There is at least one.
#[derive(Debug, PartialEq, Eq)]
pub struct Template(pub Vec<Range<usize>>);

/// A fault and its byte offset.
pub type Located = (u32, Fault);

/// The templates of a file in source order. `path` decides the language.
pub fn pluck(stack: Stack, path: &str, code: &str, config: &Config) -> Result<Vec<Template>, Located> {
    stack.fit(code, || {
        let mut finder = Finder::new(config);
        let parts = scripts::parts(path, code, config)?;
        for script in &parts.scripts {
            search(&mut finder, code, script)?;
        }
        let mut templates = finder.finish();
        templates.extend(parts.graphql.into_iter().map(|block| Template(vec![block])));
        templates.sort_by_key(|template| template.0[0].start);
        templates.dedup();
        Ok(templates)
    })
}

/// False for most code, and far quicker than parsing. The name of an imported GraphQL file does not count.
fn may_hold_templates(code: &str) -> bool {
    let is_ending =
        |at: usize, word: &str| code[..at].ends_with('.') && code[at + word.len()..].starts_with(['"', '\'']);
    let names = |word: &str| code.match_indices(word).any(|(at, _)| !is_ending(at, word));
    (code.contains('`') || code.contains("</")) && ["gql", "graphql", "GraphQL"].into_iter().any(names)
}

/// Where the first template with a usual tag stands, by its looks if the code does not parse.
pub fn first_template(stack: Stack, path: &str, code: &str) -> Option<u32> {
    if !may_hold_templates(code) {
        return None;
    }
    let config = &Config::default();
    let by_looks = match pluck(stack, path, code, config).as_deref() {
        Ok([first, ..]) => return Some(first.0[0].start as u32),
        Ok([]) => unread(path, code, config),
        Err(_) => in_other_file(code, config),
    };
    by_looks.map(|(at, _)| at)
}

/// The first place in a code file that looks like GraphQL, and that `pluck` does not read.
pub fn unread(path: &str, code: &str, config: &Config) -> Option<Located> {
    unread::beside_scripts(code, &scripts::parts(path, code, config).ok()?, config)
}

fn search(finder: &mut Finder<'_>, code: &str, script: &Script) -> Result<(), Located> {
    let text: &str = &match &script.elements[..] {
        [] => Cow::Borrowed(&code[script.range.clone()]),
        elements => Cow::Owned(glimmer::without(code, elements)),
    };
    let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
    let mut first_error = None;
    for language in &script.languages {
        let allocator = Allocator::default();
        let parsed = Parser::new(&allocator, text, *language).with_options(options).parse();
        let Some(error) = parsed.diagnostics.first() else {
            return finder.search(&parsed.program, script.range.start);
        };
        // We cannot tell whether Flow is sound, but without a backtick there is nothing to find in it.
        if parsed.is_flow_language && !text.contains('`') {
            return Ok(());
        }
        first_error.get_or_insert_with(|| {
            let label = error.labels.iter().find(|label| label.primary()).or(error.labels.first());
            let at = text.floor_char_boundary(label.map_or(0, |label| label.offset() as usize));
            let cure = if parsed.is_flow_language {
                "Flow is read only as far as it is also TypeScript. Strip the types first, or ignore this file."
            } else {
                "Mend the code, or leave the file out with the ignore option."
            };
            let what = format!("Syntax error in the code. {}", error.message);
            ((script.range.start + at) as u32, Fault::new(Code::Syntax, what, cure))
        });
    }
    first_error.map_or(Ok(()), Err)
}
