//! From the bytes that people save to text.

use crate::diagnostic::{Code, Fault};

pub const SAVE_AS_UTF8: &str = "Save the file as UTF-8.";

#[derive(Debug, Default, Clone, PartialEq, Eq)]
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
    pub fn from_utf16(mut units: &[u16]) -> Self {
        const BLOCK: usize = 64;
        let mut bytes = Vec::with_capacity(units.len() + units.len() / 16);
        let mut damage = Vec::new();
        while !units.is_empty() {
            let mut block = &units[..units.len().min(BLOCK)];
            if block.iter().fold(0, |all, unit| all | unit) < 0x80 {
                bytes.extend(block.iter().map(|unit| *unit as u8));
            } else {
                // A block must not end between the halves of a pair.
                if matches!(units.get(BLOCK), Some(0xDC00..0xE000)) {
                    block = &units[..=BLOCK];
                }
                for character in char::decode_utf16(block.iter().copied()) {
                    damage.extend(character.is_err().then_some(bytes.len() as u32));
                    let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
                    bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
                }
            }
            units = &units[block.len()..];
        }
        Self { text: String::from_utf8(bytes).expect("only whole characters were written"), damage }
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
    let mut decoded = Text::from_utf16(&Vec::from_iter(pairs.iter().map(|pair| unit(*pair))));
    if !odd_byte.is_empty() {
        decoded.push_damage();
    }
    Ok(decoded.without_mark())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_reads_alike_at_every_offset() {
        let tails: [&[u16]; 5] =
            [&[0xD83D, 0xDE00], &[0xDE00, 0xD83D, 0xDE00], &[0xD83D, 0xD83D, 0xDE00], &[0xE9], &[0xD83D]];
        for (offset, tail) in (0..140).flat_map(|offset| tails.map(|tail| (offset, tail))) {
            let units = [&vec![0x61; offset], tail, &[0x62; 70]].concat();
            let Text { text, damage } = Text::from_utf16(&units);
            assert_eq!(text, String::from_utf16_lossy(&units));
            assert_eq!(damage, Vec::from_iter(text.match_indices('\u{fffd}').map(|(at, _)| at as u32)));
        }
    }
}
