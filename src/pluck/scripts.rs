//! Which parts of a file are code, and in which language.

use std::ops::Range;

use oxc_span::SourceType;

use super::markup::{self, Framework};
use super::{Config, Located, glimmer};

pub struct Script {
    pub range: Range<usize>,
    /// To try in order. The first one's error is reported.
    pub languages: Vec<SourceType>,
    /// Markup inside the code, which the parser must not see. Only a script that is the whole file has any.
    pub elements: Vec<Range<usize>>,
}

impl Script {
    /// `language` is a file's ending, or the value of `lang`.
    pub fn new(range: Range<usize>, language: &str) -> Self {
        let (ts, tsx) = (SourceType::ts().with_unambiguous(true), SourceType::tsx().with_unambiguous(true));
        let languages = match language {
            "ts" | "mts" | "cts" | "gts" | "typescript" => vec![ts],
            "d.ts" => vec![SourceType::d_ts()],
            "tsx" => vec![tsx],
            "astro" => vec![ts.with_module(true), tsx.with_module(true)],
            // People put JSX in .js files, and most Flow annotations are TypeScript too.
            _ => vec![SourceType::unambiguous().with_jsx(true), tsx],
        };
        Self { range, languages, elements: Vec::new() }
    }
}

/// What is in none of these is markup.
#[derive(Default)]
pub struct Parts {
    pub scripts: Vec<Script>,
    /// Blocks that hold GraphQL itself.
    pub graphql: Vec<Range<usize>>,
    /// Blocks and scripts in a language that we do not read.
    pub other_blocks: Vec<Range<usize>>,
    pub comments: Vec<Range<usize>>,
}

pub fn parts(path: &str, code: &str, config: &Config) -> Result<Parts, Located> {
    let path = path.to_ascii_lowercase();
    let whole = |language| Script::new(0..code.len(), language);
    let script = match path.rsplit('.').next().unwrap_or_default() {
        "vue" => return markup::parts(code, Framework::Vue, config),
        "svelte" => return markup::parts(code, Framework::Svelte, config),
        "astro" => return markup::parts(code, Framework::Astro, config),
        ending @ ("gjs" | "gts") => Script { elements: glimmer::elements(code), ..whole(ending) },
        _ if [".d.ts", ".d.mts", ".d.cts"].iter().any(|end| path.ends_with(end)) => whole("d.ts"),
        ending => whole(ending),
    };
    Ok(Parts { scripts: vec![script], ..Parts::default() })
}
