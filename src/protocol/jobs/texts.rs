//! The jobs that let the command treat its own texts as the core treats files.

use super::{CallError, wrong_inputs};
use crate::diagnostic::{Diagnostic, Lines, Related};
use crate::load::Input;
use crate::load::decode::{Text, decode};

/// The pieces of the text between the places that could not be decoded.
pub fn decode_bytes(input: Input) -> Result<Result<Vec<String>, Diagnostic>, CallError> {
    let Input::Text { path, text } = input else { return Err(wrong_inputs()) };
    let pieces = |Text { text, damage }| {
        let ends = damage.iter().map(|at| *at as usize).chain([text.len()]);
        let starts =
            [0].into_iter().chain(ends.clone().map(|at| at + char::REPLACEMENT_CHARACTER.len_utf8()));
        starts.zip(ends).map(|(start, end)| text[start..end].to_owned()).collect()
    };
    let bytes = text.text.chars().map(|character| character as u8).collect();
    Ok(decode(bytes).map(pieces).map_err(|fault| Diagnostic::without_text(&fault, &path)))
}

pub fn locate(halves: Vec<Input>) -> Result<Related, CallError> {
    let Ok([Input::Text { path, text: before }, Input::Text { text: after, .. }]) =
        <[Input; 2]>::try_from(halves)
    else {
        return Err(wrong_inputs());
    };
    let at = before.text.len() as u32;
    let text = before.text + &after.text;
    Ok(Lines::new(&text).place(&path, &text, at).describe(""))
}
