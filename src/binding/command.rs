//! What only the command calls.

use napi::bindgen_prelude::{Either, Uint8ArraySlice, Utf16String};
use napi::{Error, Result};
use napi_derive::napi;
use serde_json::json;

use super::start_loading;
use super::values::JsInput;
use crate::diagnostic::{Diagnostic, Lines};
use crate::graph::ImportGraph;
use crate::graph::decode::decode;

#[napi(catch_unwind)]
pub fn import_graph(settings: String, entries: Vec<JsInput>) -> Result<String> {
    let project = start_loading(&settings, entries)?.finish();
    serde_json::to_string(&ImportGraph::new(&project)).map_err(|error| Error::from_reason(error.to_string()))
}

/// What cannot be decoded becomes a lone surrogate, which is read as damage when the text comes back.
#[napi(catch_unwind)]
pub fn decode_text(bytes: Uint8ArraySlice<'_>, name: String) -> Either<Utf16String, Vec<String>> {
    const LONE_SURROGATE: u16 = 0xD800;
    let decoded = match decode(bytes.to_vec()) {
        Ok(decoded) => decoded,
        Err(fault) => return Either::B(vec![json!(Diagnostic::without_text(&fault, &name)).to_string()]),
    };
    let mut units = Vec::with_capacity(decoded.text.len());
    for (at, character) in decoded.text.char_indices() {
        match decoded.damage.binary_search(&(at as u32)) {
            Ok(_) => units.push(LONE_SURROGATE),
            Err(_) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
        }
    }
    Either::A(units.into())
}

/// `what` at the place between two halves of a file's text, laid out as every other message is.
#[napi(catch_unwind)]
pub fn frame(file: String, before: String, after: String, what: String) -> String {
    let at = before.len() as u32;
    let text = before + &after;
    let place = Lines::new(&text).place(&file, &text, at);
    let mut message = String::new();
    place.write(&mut message, &what);
    json!({ "message": message, "line": place.line, "column": place.column }).to_string()
}
