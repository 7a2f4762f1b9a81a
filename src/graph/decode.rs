//! From the bytes that people save to text.

use crate::diagnostic::{Code, Fault};

pub const SAVE_AS_UTF8: &str = "Save the file as UTF-8.";

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub text: String,
    /// The offset of each U+FFFD that stands for something undecodable, in order.
    pub damage: Vec<u32>,
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self { text, damage: Vec::new() }
    }
}

impl Text {
    pub fn from_utf16(units: impl Iterator<Item = u16>) -> Self {
        let mut decoded = Self::default();
        for character in char::decode_utf16(units) {
            match character {
                Ok(character) => decoded.text.push(character),
                Err(_) => decoded.push_damage(),
            }
        }
        decoded
    }

    fn from_utf8(bytes: Vec<u8>) -> Self {
        String::from_utf8(bytes).map(Self::from).unwrap_or_else(|error| {
            let mut decoded = Self::default();
            for chunk in error.as_bytes().utf8_chunks() {
                decoded.text.push_str(chunk.valid());
                if !chunk.invalid().is_empty() {
                    decoded.push_damage();
                }
            }
            decoded
        })
    }

    fn push_damage(&mut self) {
        self.damage.push(self.text.len() as u32);
        self.text.push(char::REPLACEMENT_CHARACTER);
    }

    /// A byte-order mark is no part of the text, and must not shift its positions.
    pub fn without_mark(mut self) -> Self {
        const MARK: char = '\u{feff}';
        if self.text.starts_with(MARK) {
            self.text.remove(0);
            self.damage.iter_mut().for_each(|at| *at -= MARK.len_utf8() as u32);
        }
        self
    }
}

/// The fault of a damaged place.
pub fn undecodable() -> Fault {
    Fault::new(Code::Encoding, "This is not valid UTF-8 or UTF-16 text.", SAVE_AS_UTF8)
}

pub fn decode(bytes: Vec<u8>) -> Result<Text, Fault> {
    let refuse = |what: &str| Err(Fault::new(Code::Encoding, what, SAVE_AS_UTF8));
    let unit = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return refuse("This file is UTF-32."),
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        // GraphQL starts with an ASCII character, and one half of that is zero in UTF-16.
        [0, _, ..] | [_, 0, ..] => {
            return refuse("This file is UTF-16 without a byte-order mark, or is not text.");
        }
        _ => return Ok(Text::from_utf8(bytes).without_mark()),
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut decoded = Text::from_utf16(pairs.iter().map(|pair| unit(*pair)));
    if !odd_byte.is_empty() {
        decoded.push_damage();
    }
    Ok(decoded.without_mark())
}
