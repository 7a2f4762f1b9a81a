//! How the core's values look in JavaScript.

use std::ptr::null_mut;

use napi::bindgen_prelude::{
    FromNapiValue, JsObjectValue, Object, ToNapiValue, TypeName, Uint32ArraySlice, Unknown,
};
use napi::{Env, JsString, JsValue, Result, ValueType, check_status, sys};

use crate::load::decode::Text;
use crate::load::{Answer, ForeignDocument, Input};
use crate::protocol::jobs::Reply;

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
pub struct JsReply(pub Reply);

from_js!(JsText, read_text);
from_js!(JsInput, read_input);
from_js!(JsAnswer, read_answer);

/// From this length on, narrowing the units ourselves is faster than V8's encoder, if any is outside Latin-1.
const LONG_STRING: usize = 1 << 16;

/// `String::from_unknown` walks a string twice, first to measure it, and hides lone surrogates.
fn read_text(value: Unknown<'_>) -> Result<Text> {
    let (env, value) = (value.value().env, value.raw());
    let (mut length, mut written) = (0, 0);
    // SAFETY: both handles come from a live value. Node fills at most the capacity that it is told, and says how
    // much. As UTF-8 it writes only whole characters.
    unsafe {
        check_status!(sys::napi_get_value_string_utf16(env, value, null_mut(), 0, &mut length))?;
        if length < LONG_STRING {
            // With this much room V8 copies ASCII at once, and any other text gives more than `length` bytes.
            let capacity = 2 * length + 5;
            let mut bytes = Vec::<u8>::with_capacity(capacity);
            let start = bytes.as_mut_ptr().cast();
            check_status!(sys::napi_get_value_string_utf8(env, value, start, capacity, &mut written))?;
            if written == length {
                bytes.set_len(written);
                return Ok(String::from_utf8_unchecked(bytes).into());
            }
        }
        let mut units = Vec::<u16>::with_capacity(length + 1);
        let start = units.as_mut_ptr();
        check_status!(sys::napi_get_value_string_utf16(env, value, start, length + 1, &mut written))?;
        units.set_len(written);
        Ok(Text::from_utf16(&units))
    }
}

fn read_string(value: Unknown<'_>) -> Result<String> {
    read_text(value).map(|text| text.text)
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

pub fn writable<'a>(room: &'a mut Uint32ArraySlice<'_>) -> &'a mut [u32] {
    // SAFETY: JavaScript is not running, and the array is not shared with another thread.
    unsafe { room.as_mut() }
}

/// A `Uint32Array` that V8 owns. One that Rust owned would be freed only when the event loop turns,
/// so a synchronous loop of calls would grow without bound. `count` is never 0.
pub fn new_words(env: &Env, count: usize, fill: impl FnOnce(&mut [u32])) -> Result<Unknown<'_>> {
    let (env, mut data, mut buffer, mut array) = (env.raw(), null_mut(), null_mut(), null_mut());
    // SAFETY: the new buffer is aligned, zeroed and `count` words long, and nothing else can see it yet.
    unsafe {
        check_status!(sys::napi_create_arraybuffer(env, count * size_of::<u32>(), &mut data, &mut buffer))?;
        fill(std::slice::from_raw_parts_mut(data.cast(), count));
        let kind = sys::TypedarrayType::uint32_array;
        check_status!(sys::napi_create_typedarray(env, kind, count, buffer, 0, &mut array))?;
        Unknown::from_napi_value(env, array)
    }
}

fn new_string<'env>(env: &'env Env, text: &str) -> Result<JsString<'env>> {
    if text.is_ascii() { env.create_string_latin1(text) } else { env.create_string(text) }
}

impl JsReply {
    fn to_value<'env>(&self, env: &'env Env) -> Result<Unknown<'env>> {
        let transfer = match &self.0 {
            Reply::Json(json) => return Ok(new_string(env, json)?.to_unknown()),
            Reply::Expansions(transfer) => transfer,
        };
        let words = &transfer.words;
        let mut array = env.create_array(1 + transfer.strings().count() as u32)?;
        array.set(0, new_words(env, words.len(), |new| new.copy_from_slice(words))?)?;
        for (text, index) in transfer.strings().zip(1..) {
            array.set(index, new_string(env, text)?)?;
        }
        Ok(array.to_unknown())
    }
}

impl ToNapiValue for JsReply {
    unsafe fn to_napi_value(env: sys::napi_env, reply: Self) -> Result<sys::napi_value> {
        Ok(reply.to_value(&Env::from_raw(env))?.raw())
    }
}
