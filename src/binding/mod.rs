//! The addon: converts arguments, calls `jobs`, converts the answer. `lib/native/binding.ts` has its types.
//! Every function catches panics, which would otherwise abort Node.

mod command;
mod toolkit;
mod values;

use napi::bindgen_prelude::{Array, Uint32ArraySlice};
use napi::{Env, Error, JsValue, Result};
use napi_derive::napi;

use crate::graph::{self, UNNAMED};
use crate::jobs;
use crate::settings::Settings;
use crate::syntax::Utf16Map;
use crate::transfer::{Cooked, word_count, write_tree};
use values::{JsAnswer, JsInput, JsText, JsTransfer, new_words, writable};

fn read_settings(json: &str) -> Result<Settings> {
    read_json(json)
}

fn read_json<T: serde::de::DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json)
        .map_err(|error| Error::from_reason(format!("An option holds text that is not valid: {error}")))
}

fn start_loading(settings: &str, entries: Vec<JsInput>) -> Result<graph::Loader> {
    Ok(graph::Loader::new(read_settings(settings)?, entries.into_iter().map(|entry| entry.0).collect()))
}

/// By default napi starts a thread per core when the addon loads. `expand_all` needs one, to hand its job on.
#[napi_derive::module_init]
fn use_small_runtime() {
    if let Ok(runtime) = tokio::runtime::Builder::new_multi_thread().worker_threads(1).build() {
        napi::bindgen_prelude::create_custom_tokio_runtime(runtime);
    }
}

#[napi(catch_unwind)]
pub fn parse<'env>(
    env: &'env Env,
    source: JsText,
    mut room: Uint32ArraySlice<'_>,
    name: Option<String>,
    dialect: Option<String>,
) -> Result<Option<Array<'env>>> {
    let dialect = dialect.as_deref().map(read_json).transpose()?.unwrap_or_default();
    let tree = match jobs::parse(source.0, name.as_deref().unwrap_or(UNNAMED), dialect) {
        Ok(tree) => tree,
        Err(error) => return Array::from_vec(env, vec![serde_json::json!(error).to_string()]).map(Some),
    };
    let (root, offsets, mut cooked) = (tree.root(), Utf16Map::new(&tree.source), Cooked::default());
    let mut fill =
        |words: &mut [u32]| write_tree(root, crate::graph::FileId::new(0), &offsets, words, &mut cooked);
    let words = if word_count(root) <= room.len() {
        fill(writable(&mut room));
        if cooked.text.is_empty() {
            return Ok(None);
        }
        room.to_unknown()
    } else {
        new_words(env, word_count(root), fill)?
    };
    let mut reply = env.create_array(2)?;
    reply.set(0, words)?;
    reply.set(1, cooked.text)?;
    Ok(Some(reply))
}

#[napi(catch_unwind)]
pub fn print(sources: Vec<JsText>) -> String {
    jobs::print(sources.into_iter().map(|source| source.0.text).collect())
}

#[napi(catch_unwind)]
pub fn list_imports(settings: String, input: JsInput) -> Result<String> {
    Ok(jobs::list_imports(&read_settings(&settings)?, input.0).to_string())
}

#[napi(catch_unwind)]
pub fn expand<'env>(
    env: &'env Env,
    settings: String,
    entries: Vec<JsInput>,
    room: Uint32ArraySlice<'_>,
) -> Result<Array<'env>> {
    JsTransfer(jobs::expand(start_loading(&settings, entries)?)).into_array(env, Some(room))
}

#[napi(catch_unwind)]
pub async fn expand_all(settings: String, entries: Vec<JsInput>) -> Result<JsTransfer> {
    let job =
        tokio::task::spawn_blocking(move || Ok(JsTransfer(jobs::expand(start_loading(&settings, entries)?))));
    job.await.map_err(|panic| Error::from_reason(panic.to_string()))?
}

#[napi(catch_unwind)]
pub fn read_import(settings: String, from: String, to: String) -> Result<JsTransfer> {
    Ok(JsTransfer(jobs::read_import(read_settings(&settings)?, &from, &to)))
}

#[napi(catch_unwind)]
pub fn link_documents(
    settings: String,
    entry: JsInput,
    imported: Vec<JsInput>,
    names: Vec<Vec<String>>,
) -> Result<JsTransfer> {
    let imported: Vec<_> = imported.into_iter().map(JsInput::into_document).collect::<Result<_>>()?;
    let imported = imported.into_iter().zip(names).collect();
    Ok(JsTransfer(jobs::link_documents(read_settings(&settings)?, entry.into_document()?, imported)))
}

/// Node frees such an object only when its event loop turns, so it holds nothing between loads and can be reused.
#[napi]
#[derive(Default)]
pub struct Loader(Option<Box<graph::Loader>>);

fn list_requests(loader: &graph::Loader) -> Vec<&str> {
    loader.requests().flat_map(|(from, to)| [from, to]).collect()
}

fn not_started() -> Error {
    Error::from_reason("No load has been started.")
}

#[napi]
impl Loader {
    #[napi(constructor, catch_unwind)]
    pub fn new() -> Self {
        Self::default()
    }

    #[napi(catch_unwind)]
    pub fn start(&mut self, settings: String, entries: Vec<JsInput>) -> Result<Vec<&str>> {
        Ok(list_requests(self.0.insert(Box::new(start_loading(&settings, entries)?))))
    }

    #[napi(catch_unwind)]
    pub fn answer(&mut self, answers: Vec<JsAnswer>) -> Result<Vec<&str>> {
        let loader = self.0.as_mut().ok_or_else(not_started)?;
        loader.answer(answers.into_iter().map(|answer| answer.0).collect());
        Ok(list_requests(loader))
    }

    #[napi(catch_unwind)]
    pub fn finish<'env>(&mut self, env: &'env Env, room: Uint32ArraySlice<'_>) -> Result<Array<'env>> {
        let loader = self.0.take().ok_or_else(not_started)?;
        JsTransfer(jobs::expand(*loader)).into_array(env, Some(room))
    }
}
