//! The addon: converts arguments, calls `protocol`, converts the reply. `lib/native/types.ts` has its types.
//! Every function catches panics, which would otherwise abort Node.

mod values;

use std::sync::Arc;

use napi::bindgen_prelude::{Array, Uint32ArraySlice};
use napi::{Env, Error, JsValue, Result};
use napi_derive::napi;

use crate::fs::Disk;
use crate::load::{self, Dialogue, FileId, UNNAMED};
use crate::protocol::jobs::{self, Job, Linking, Reply};
use crate::protocol::transfer::{Cooked, word_count, write_tree};
use crate::syntax::Utf16Map;
use values::{JsAnswer, JsInput, JsReply, JsText, new_words, writable};

fn read_json<T: serde::de::DeserializeOwned>(json: &JsText) -> Result<T> {
    jobs::read_json(&json.0.text).map_err(Error::from_reason)
}

fn inputs_of(inputs: Vec<JsInput>) -> Vec<load::Input> {
    inputs.into_iter().map(|input| input.0).collect()
}

/// By default napi starts a thread per core when the addon loads. `run_in_background` needs one, to hand its job on.
#[napi_derive::module_init]
fn use_small_runtime() {
    if let Ok(runtime) = tokio::runtime::Builder::new_multi_thread().worker_threads(1).build() {
        napi::bindgen_prelude::create_custom_tokio_runtime(runtime);
    }
}

/// Apart from `run`, whose settings and reply would double the time of parsing a small document.
#[napi(catch_unwind)]
pub fn parse<'env>(
    env: &'env Env,
    source: JsText,
    mut room: Uint32ArraySlice<'_>,
    name: Option<String>,
    dialect: Option<JsText>,
) -> Result<Option<Array<'env>>> {
    let dialect = dialect.as_ref().map(read_json).transpose()?.unwrap_or_default();
    let tree = match jobs::parse(source.0, name.as_deref().unwrap_or(UNNAMED), dialect) {
        Ok(tree) => tree,
        Err(error) => return Array::from_vec(env, vec![serde_json::json!(error).to_string()]).map(Some),
    };
    let (root, offsets, mut cooked) = (tree.root(), Utf16Map::new(&tree.source), Cooked::default());
    let mut fill = |words: &mut [u32]| write_tree(root, FileId::new(0), &offsets, words, &mut cooked);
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
pub fn run(settings: JsText, job: Option<JsText>, inputs: Vec<JsInput>) -> Result<JsReply> {
    let job = job.as_ref().map_or(Ok(Job::Link(Linking::Expand)), read_json)?;
    let reply = jobs::run(Arc::new(Disk), read_json(&settings)?, job, inputs_of(inputs));
    reply.map(JsReply).map_err(Error::from_reason)
}

#[napi(catch_unwind)]
pub async fn run_in_background(
    settings: JsText,
    job: Option<JsText>,
    inputs: Vec<JsInput>,
) -> Result<JsReply> {
    let work = tokio::task::spawn_blocking(move || run(settings, job, inputs));
    work.await.map_err(|panic| Error::from_reason(panic.to_string()))?
}

/// Node frees such an object only when its event loop turns, so it holds nothing between loads and can be reused.
#[napi]
#[derive(Default)]
pub struct Loader(Option<Box<Dialogue>>);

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
    pub fn start(&mut self, settings: JsText, entries: Vec<JsInput>) -> Result<Vec<&str>> {
        let loader = load::Loader::new(Arc::new(Disk), read_json(&settings)?, inputs_of(entries));
        Ok(self.0.insert(Box::new(Dialogue::new(loader))).questions())
    }

    #[napi(catch_unwind)]
    pub fn answer(&mut self, answers: Vec<JsAnswer>) -> Result<Vec<&str>> {
        let dialogue = self.0.as_mut().ok_or_else(not_started)?;
        dialogue.answer(answers.into_iter().map(|answer| answer.0).collect());
        Ok(dialogue.questions())
    }

    #[napi(catch_unwind)]
    pub fn finish(&mut self, job: Option<JsText>) -> Result<JsReply> {
        let dialogue = self.0.take().ok_or_else(not_started)?;
        let job = job.as_ref().map(read_json).transpose()?.unwrap_or_default();
        Ok(JsReply(Reply::Expansions(jobs::link_project(dialogue.finish(), &job))))
    }
}
