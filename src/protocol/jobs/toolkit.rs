//! The jobs behind `graphql-import-native/toolkit`.

use serde::Serialize;

use super::{CallError, wrong_inputs};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::load::decode::{Text, undecodable};
use crate::load::{File, Input, Origin, Project, Store, first_harmful};
use crate::parallel::{self, FILES_PER_THREAD};
use crate::pluck::{self, Config, Stack, Template};
use crate::protocol::transfer::Transfer;
use crate::schema::type_defs::{self, Options};
use crate::settings::Settings;

/// What one file gave.
type Read<T> = Result<T, Box<Diagnostic>>;

/// The name and the text of an input. A path is read.
fn read<'a>(store: &Store, input: &'a Input) -> Read<(&'a str, Text)> {
    match input {
        Input::Path(path) => match store.read_text(path) {
            Ok(text) => Ok((path, text)),
            Err(fault) => Err(Box::new(Diagnostic::without_text(&fault, path))),
        },
        Input::Text { path, text } => Ok((path, text.clone().without_mark())),
        Input::Document(document) => {
            Ok((document.name.as_deref().unwrap_or_default(), document.source.clone().into()))
        }
    }
}

pub fn no_thread() -> CallError {
    "Code files are parsed on a thread of their own, and none could be started.".to_owned()
}

/// For GraphQL or JSON files.
pub fn read_texts(store: &Store, inputs: &[Input]) -> Vec<Read<String>> {
    parallel::map(inputs, FILES_PER_THREAD, |input| {
        let (path, Text { text, damage }) = read(store, input)?;
        match first_harmful(&text, &damage) {
            Some(at) => Err(Diagnostic::in_text((at, undecodable()), path, &text)),
            None => Ok(text),
        }
    })
}

/// Undecodable bytes matter only inside the GraphQL.
fn templates_of(stack: Stack, path: &str, code: &Text, config: &Config) -> Read<Vec<Template>> {
    let fail = |located| Diagnostic::in_text(located, path, &code.text);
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

#[derive(Serialize)]
pub struct Plucked {
    text: String,
    /// A warning of GraphQL that is not in `text`.
    unread: Option<Box<Diagnostic>>,
}

pub fn pluck_files(
    store: &Store,
    config: &Config,
    inputs: &[Input],
) -> Result<Vec<Read<Plucked>>, CallError> {
    let in_place = |stack, input: &Input| {
        let (path, code) = read(store, input)?;
        let text = pluck::in_place(&code.text, &templates_of(stack, path, &code, config)?);
        let unread = pluck::unread(path, &code.text, config);
        Ok(Plucked { text, unread: unread.map(|located| Diagnostic::in_text(located, path, &code.text)) })
    };
    pluck::map_with_stack(inputs, in_place).ok_or_else(no_thread)
}

/// What cannot be read as text holds no GraphQL.
pub fn find_unread(store: &Store, config: &Config, inputs: &[Input]) -> Vec<Option<Box<Diagnostic>>> {
    parallel::map(inputs, FILES_PER_THREAD, |input| {
        let (path, Text { text, .. }) = read(store, input).ok()?;
        Some(Diagnostic::in_text(pluck::in_other_file(&text, config)?, path, &text))
    })
}

/// Each diagnostic is only a place. The caller has the words.
pub fn find_templates(store: &Store, inputs: &[Input]) -> Result<Vec<Option<Box<Diagnostic>>>, CallError> {
    let first = |stack, input: &Input| {
        let (path, Text { text, .. }) = read(store, input).ok()?;
        let at = pluck::first_template(stack, path, &text)?;
        Some(Diagnostic::in_text((at, Fault::new(Code::Unreadable, "", "")), path, &text))
    };
    pluck::map_with_stack(inputs, first).ok_or_else(no_thread)
}

pub fn pluck_templates(store: &Store, config: &Config, input: Input) -> Result<Read<Vec<String>>, CallError> {
    let bodies = |stack, input: &Input| {
        let (path, code) = read(store, input)?;
        Ok(pluck::bodies(&code.text, &templates_of(stack, path, &code, config)?))
    };
    pluck::map_with_stack(&[input], bodies).and_then(|mut all| all.pop()).ok_or_else(no_thread)
}

pub fn merge_type_defs(
    settings: Settings,
    options: &Options,
    inputs: Vec<Input>,
) -> Result<Transfer, CallError> {
    let nesting = settings.limits.nesting;
    let files = parallel::map_owned(inputs, FILES_PER_THREAD, |input| {
        let mut file = match input {
            Input::Path(_) => return Err(wrong_inputs()),
            Input::Text { path, text } => {
                File::parse(path, Origin::Memory, text.without_mark(), settings.parse_options())
            }
            Input::Document(document) => document.into_detached_file(nesting),
        };
        file.faults.retain(|(_, fault)| fault.code != Code::BadImport);
        Ok(file)
    });
    let mut files = files.into_iter().collect::<Result<_, _>>()?;
    let linked = type_defs::merge_type_defs(&mut files, options, settings.strict);
    Ok(Transfer::new(Project::unlinked(settings, files), &[linked]))
}
