//! What the toolkit's functions in the binding do, in plain Rust.

use crate::diagnostic::{Code, Diagnostic};
use crate::graph::decode::{Text, undecodable};
use crate::graph::{File, Input, Origin, Project, Store, first_harmful};
use crate::jobs::diagnose;
use crate::link::type_defs::{self, Request};
use crate::parallel;
use crate::pluck::{self, Config, Stack, Template};
use crate::settings::Settings;
use crate::transfer::Transfer;

pub type Reply = Result<String, Box<Diagnostic>>;

const FILES_PER_THREAD: usize = 24;

fn read(store: &Store, path: &str) -> Result<Text, Box<Diagnostic>> {
    store.read_text(path).map_err(|fault| Box::new(Diagnostic::without_text(&fault, path)))
}

/// The decoded text of GraphQL or JSON files.
pub fn read_texts(settings: Settings, paths: &[String]) -> Vec<Reply> {
    let store = Store::new(settings);
    parallel::map(paths, FILES_PER_THREAD, |path| {
        let Text { text, damage } = read(&store, path)?;
        match first_harmful(&text, &damage) {
            Some(at) => Err(Box::new(diagnose((at, undecodable()), path, &text))),
            None => Ok(text),
        }
    })
}

/// Undecodable bytes matter only inside the GraphQL.
fn templates_of(
    stack: Stack,
    path: &str,
    code: &Text,
    config: &Config,
) -> Result<Vec<Template>, Box<Diagnostic>> {
    let fail = |located| Box::new(diagnose(located, path, &code.text));
    let templates = pluck::pluck(stack, path, &code.text, config).map_err(fail)?;
    for piece in templates.iter().flat_map(|template| &template.0).filter(|_| !code.damage.is_empty()) {
        let [from, to] =
            [piece.start, piece.end].map(|edge| code.damage.partition_point(|at| (*at as usize) < edge));
        let damage: Vec<u32> = code.damage[from..to].iter().map(|at| at - piece.start as u32).collect();
        if let Some(at) = first_harmful(&code.text[piece.clone()], &damage) {
            return Err(fail((piece.start as u32 + at, undecodable())));
        }
    }
    Ok(templates)
}

/// For each code file, its templates at their own lines and columns. `None` if no thread can be started.
pub fn pluck_files(settings: Settings, config: &Config, paths: &[String]) -> Option<Vec<Reply>> {
    let store = Store::new(settings);
    pluck::map_with_stack(paths, |stack, path| {
        let code = read(&store, path)?;
        Ok(pluck::in_place(&code.text, &templates_of(stack, path, &code, config)?))
    })
}

/// The JSON of one file's template texts. Without `code`, the file is read.
pub fn pluck_templates(settings: Settings, config: &Config, path: &str, code: Option<Text>) -> Option<Reply> {
    let code = match code.map_or_else(|| read(&Store::new(settings), path), |code| Ok(code.without_mark())) {
        Ok(code) => code,
        Err(diagnostic) => return Some(Err(diagnostic)),
    };
    let bodies =
        |stack, code: &Text| Ok(pluck::bodies(&code.text, &templates_of(stack, path, code, config)?));
    pluck::map_with_stack(&[code], bodies)?
        .pop()
        .map(|bodies| bodies.map(|all| serde_json::json!(all).to_string()))
}

pub fn merge_type_defs(settings: Settings, request: &Request, inputs: Vec<Input>) -> Transfer {
    let nesting = settings.limits.nesting;
    let mut files = parallel::map_owned(inputs, FILES_PER_THREAD, |input| {
        let mut file = match input {
            Input::Path(_) => unreachable!("only texts and documents are merged"),
            Input::Text { path, text } => {
                File::parse(path, Origin::Memory, text.without_mark(), settings.parse_options())
            }
            Input::Document(document) => document.into_detached_file(nesting),
        };
        file.faults.retain(|(_, fault)| fault.code != Code::BadImport);
        file
    });
    let linked = type_defs::merge_type_defs(&mut files, request, settings.strict);
    Transfer::new(&Project::unlinked(settings, files), &[linked])
}
