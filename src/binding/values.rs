//! How the core's values look in JavaScript.

use napi::bindgen_prelude::{FromNapiValue, Object, ToNapiValue, TypeName, Uint32ArraySlice, Unknown};
use napi::{Env, Error, JsString, Result, ValueType, check_status, sys};

use crate::graph::decode::Text;
use crate::graph::{Answer, ForeignDocument, Input};
use crate::transfer::Transfer;

/// Implements `FromNapiValue` through a safe function of the value.
macro_rules! from_js {
    ($type:ty, $convert:expr) => {
        impl FromNapiValue for $type {
            unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
                // SAFETY: the caller vouches for `env` and `value`.
                $convert(unsafe { Unknown::from_napi_value(env, value) }?).map(Self)
            }
        }

        impl TypeName for $type {
            fn type_name() -> &'static str {
                stringify!($type)
            }

            fn value_type() -> ValueType {
                ValueType::Unknown
            }
        }
    };
}

/// A string, with the places of its lone surrogates.
pub struct JsText(pub Text);
pub struct JsInput(pub Input);
pub struct JsAnswer(pub Answer);
pub struct JsTransfer(pub Transfer);

from_js!(JsText, read_text);
from_js!(JsInput, read_input);
from_js!(JsAnswer, read_answer);

fn read_text(value: Unknown<'_>) -> Result<Text> {
    let text = String::from_unknown(value)?;
    // V8 writes U+FFFD for a lone surrogate. Only the units can tell that from a real U+FFFD.
    if text.is_ascii() || memchr::memmem::find(text.as_bytes(), "\u{fffd}".as_bytes()).is_none() {
        return Ok(text.into());
    }
    let string = JsString::from_unknown(value)?;
    Ok(Text::from_utf16(string.into_utf16()?.as_slice().iter().copied().take(string.utf16_len()?)))
}

fn read_input(value: Unknown<'_>) -> Result<Input> {
    if value.get_type()? == ValueType::String {
        return Ok(Input::Path(String::from_unknown(value)?));
    }
    let object = Object::from_unknown(value)?;
    let missing = || Error::from_reason("An input lacks one of its properties.");
    let path: Option<String> = object.get("path")?;
    let Some(handle) = object.get("handle")? else {
        return Ok(Input::Text {
            path: path.ok_or_else(missing)?,
            text: object.get::<JsText>("source")?.ok_or_else(missing)?.0,
        });
    };
    Ok(Input::Document(ForeignDocument {
        handle,
        name: path,
        source: object.get("source")?.ok_or_else(missing)?,
        words: object.get::<Uint32ArraySlice<'_>>("words")?.ok_or_else(missing)?.to_vec(),
        cooked: object.get("cooked")?.ok_or_else(missing)?,
    }))
}

fn read_answer(value: Unknown<'_>) -> Result<Answer> {
    Ok(match value.get_type()? {
        ValueType::Undefined => Answer::Default,
        ValueType::Number => Answer::Thrown(u32::from_unknown(value)?),
        _ => Answer::Input(read_input(value)?),
    })
}

impl JsInput {
    pub fn into_document(self) -> Result<ForeignDocument> {
        let Input::Document(document) = self.0 else {
            return Err(Error::from_reason("Expected a document."));
        };
        Ok(document)
    }
}

/// Becomes a `Uint32Array` that V8 owns. One that Rust owned would be freed only when the event loop turns,
/// so a synchronous loop of calls would grow without bound.
pub struct JsWords<'a>(&'a [u32]);

pub fn words_to_js(words: &[u32]) -> JsWords<'_> {
    JsWords(words)
}

impl ToNapiValue for JsWords<'_> {
    unsafe fn to_napi_value(env: sys::napi_env, JsWords(words): Self) -> Result<sys::napi_value> {
        let (mut data, mut buffer, mut array) =
            (std::ptr::null_mut(), std::ptr::null_mut(), std::ptr::null_mut());
        // SAFETY: the caller vouches for `env`. The new buffer has exactly the size of `words`, which is never
        // empty, and nothing else can see it yet.
        unsafe {
            check_status!(sys::napi_create_arraybuffer(env, size_of_val(words), &mut data, &mut buffer))?;
            std::ptr::copy_nonoverlapping(words.as_ptr().cast::<u8>(), data.cast(), size_of_val(words));
            let kind = sys::TypedarrayType::uint32_array;
            check_status!(sys::napi_create_typedarray(env, kind, words.len(), buffer, 0, &mut array))?;
        }
        Ok(array)
    }
}

impl ToNapiValue for JsTransfer {
    unsafe fn to_napi_value(raw_env: sys::napi_env, JsTransfer(transfer): Self) -> Result<sys::napi_value> {
        let env = Env::from_raw(raw_env);
        let string = |text: &str| {
            if text.is_ascii() { env.create_string_latin1(text) } else { env.create_string(text) }
        };
        let mut array = env.create_array(4 + 2 * transfer.files.len() as u32)?;
        array.set(0, JsWords(&transfer.words))?;
        let files = transfer.files.iter();
        let files = files.flat_map(|(file, needs_source)| {
            [file.path.as_str(), if *needs_source { file.tree.source.as_str() } else { "" }]
        });
        for (text, index) in
            [transfer.cooked.as_str(), &transfer.printed, &transfer.reports].into_iter().chain(files).zip(1..)
        {
            array.set(index, string(text)?)?;
        }
        // SAFETY: the caller vouches for `raw_env`.
        unsafe { ToNapiValue::to_napi_value(raw_env, array) }
    }
}
