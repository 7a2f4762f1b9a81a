//! How the core's values look in JavaScript.

use napi::bindgen_prelude::{
    Array, FromNapiValue, JsObjectValue, Object, ToNapiValue, TypeName, Uint32ArraySlice, Unknown,
};
use napi::{Env, Error, JsString, JsValue, Result, ValueType, check_status, sys};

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

/// `String::from_unknown` walks the string twice, first to measure it. This reserves for the worst case instead.
fn read_string(value: Unknown<'_>) -> Result<String> {
    let (env, value) = (value.value().env, value.raw());
    let (mut units, mut written) = (0, 0);
    // SAFETY: both handles come from a live value. Node writes at most `capacity` bytes, of valid UTF-8, and
    // says how many.
    unsafe {
        check_status!(sys::napi_get_value_string_utf16(env, value, std::ptr::null_mut(), 0, &mut units))?;
        let capacity = 3 * units + 1;
        let mut bytes = Vec::<u8>::with_capacity(capacity);
        check_status!(sys::napi_get_value_string_utf8(
            env,
            value,
            bytes.as_mut_ptr().cast(),
            capacity,
            &mut written
        ))?;
        bytes.set_len(written);
        Ok(String::from_utf8_unchecked(bytes))
    }
}

fn read_text(value: Unknown<'_>) -> Result<Text> {
    let text = read_string(value)?;
    // V8 writes U+FFFD for a lone surrogate. Only the units can tell that from a real U+FFFD.
    if text.is_ascii() || memchr::memmem::find(text.as_bytes(), "\u{fffd}".as_bytes()).is_none() {
        return Ok(text.into());
    }
    let string = JsString::from_unknown(value)?;
    Ok(Text::from_utf16(string.into_utf16()?.as_slice().iter().copied().take(string.utf16_len()?)))
}

fn read_input(value: Unknown<'_>) -> Result<Input> {
    if value.get_type()? == ValueType::String {
        return Ok(Input::Path(read_string(value)?));
    }
    let object = Object::from_unknown(value)?;
    if !object.is_array()? {
        let text = read_text(object.get_named_property("source")?)?;
        return Ok(Input::Text { path: object.get_named_property("path")?, text });
    }
    Ok(Input::Document(ForeignDocument {
        handle: object.get_element(0)?,
        name: object.get_element(1)?,
        source: read_string(object.get_element(2)?)?,
        words: object.get_element::<Uint32ArraySlice<'_>>(3)?.to_vec(),
        cooked: read_string(object.get_element(4)?)?,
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
pub struct JsWords<'a>(pub &'a [u32]);

pub fn writable<'a>(room: &'a mut Uint32ArraySlice<'_>) -> &'a mut [u32] {
    // SAFETY: JavaScript is not running, and the array is not shared with another thread.
    unsafe { room.as_mut() }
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

impl JsTransfer {
    /// If the words fit into `room`, they go there, and their count takes their place.
    pub fn into_array<'env>(
        self,
        env: &'env Env,
        mut room: Option<Uint32ArraySlice<'_>>,
    ) -> Result<Array<'env>> {
        let Transfer { words, cooked, printed, reports, files } = &self.0;
        let mut array = env.create_array(4 + 2 * files.len() as u32)?;
        if let Some(start) = room.as_mut().and_then(|room| writable(room).get_mut(..words.len())) {
            start.copy_from_slice(words);
            array.set(0, words.len() as u32)?;
        } else {
            array.set(0, JsWords(words))?;
        }
        let files = files.iter().flat_map(|(file, needs_source)| {
            [file.path.as_str(), if *needs_source { file.tree.source.as_str() } else { "" }]
        });
        for (text, index) in [cooked.as_str(), printed, reports].into_iter().chain(files).zip(1..) {
            array.set(
                index,
                if text.is_ascii() { env.create_string_latin1(text) } else { env.create_string(text) }?,
            )?;
        }
        Ok(array)
    }
}

impl ToNapiValue for JsTransfer {
    unsafe fn to_napi_value(env: sys::napi_env, transfer: Self) -> Result<sys::napi_value> {
        Ok(transfer.into_array(&Env::from_raw(env), None)?.raw())
    }
}
