//! The functions behind `graphql-import-native/toolkit`.

use napi::bindgen_prelude::Either;
use napi::{Error, Result};
use napi_derive::napi;

use super::read_json;
use super::values::{JsInput, JsText, JsTransfer};
use crate::toolkit::{self, Reply};

/// A text, or the JSON of a diagnostic alone in an array.
type JsReply = Either<String, Vec<String>>;

fn to_js(reply: Reply) -> JsReply {
    reply.map_or_else(|diagnostic| Either::B(vec![serde_json::json!(diagnostic).to_string()]), Either::A)
}

fn no_thread() -> Error {
    Error::from_reason("Code files are parsed on a thread of their own, and none could be started.")
}

#[napi(catch_unwind)]
pub fn read_texts(settings: String, paths: Vec<String>) -> Result<Vec<JsReply>> {
    Ok(toolkit::read_texts(read_json(&settings)?, &paths).into_iter().map(to_js).collect())
}

#[napi(catch_unwind)]
pub fn pluck_files(settings: String, config: String, paths: Vec<String>) -> Result<Vec<JsReply>> {
    let replies = toolkit::pluck_files(read_json(&settings)?, &read_json(&config)?, &paths);
    Ok(replies.ok_or_else(no_thread)?.into_iter().map(to_js).collect())
}

#[napi(catch_unwind)]
pub async fn pluck_files_in_background(
    settings: String,
    config: String,
    paths: Vec<String>,
) -> Result<Vec<JsReply>> {
    let job = tokio::task::spawn_blocking(move || pluck_files(settings, config, paths));
    job.await.map_err(|panic| Error::from_reason(panic.to_string()))?
}

#[napi(catch_unwind)]
pub fn pluck_templates(
    settings: String,
    config: String,
    path: String,
    code: Option<JsText>,
) -> Result<JsReply> {
    let code = code.map(|code| code.0);
    let reply = toolkit::pluck_templates(read_json(&settings)?, &read_json(&config)?, &path, code);
    reply.map(to_js).ok_or_else(no_thread)
}

#[napi(catch_unwind)]
pub fn merge_type_defs(settings: String, request: String, files: Vec<JsInput>) -> Result<JsTransfer> {
    let inputs = files.into_iter().map(|file| file.0).collect();
    Ok(JsTransfer(toolkit::merge_type_defs(read_json(&settings)?, &read_json(&request)?, inputs)))
}
