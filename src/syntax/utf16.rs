//! Rust counts bytes and JavaScript counts UTF-16 units. This is the one place that converts.

pub fn utf16_len(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    text.bytes().map(|byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
}

/// The end of each character outside ASCII, in bytes and in units. Between two of them, both grow alike.
#[derive(Debug, Default)]
pub struct Utf16Map {
    marks: Vec<(u32, u32)>,
}

impl Utf16Map {
    pub fn new(text: &str) -> Self {
        const BLOCK: usize = 64;
        if text.is_ascii() {
            return Self::default();
        }
        let mut marks = Vec::new();
        let mut surplus = 0;
        for (number, block) in
            text.as_bytes().chunks(BLOCK).enumerate().filter(|(_, block)| !block.is_ascii())
        {
            for (offset, lead) in block.iter().enumerate().filter(|(_, byte)| **byte >= 0xC0) {
                let width = lead.leading_ones();
                let end = (number * BLOCK + offset) as u32 + width;
                surplus += width - if width == 4 { 2 } else { 1 };
                marks.push((end, end - surplus));
            }
        }
        Self { marks }
    }

    pub fn is_identity(&self) -> bool {
        self.marks.is_empty()
    }

    pub fn to_units(&self, byte: u32) -> u32 {
        match self.marks.partition_point(|mark| mark.0 <= byte) {
            0 => byte,
            after => self.marks[after - 1].1 + (byte - self.marks[after - 1].0),
        }
    }

    pub fn to_bytes(&self, unit: u32) -> u32 {
        match self.marks.partition_point(|mark| mark.1 <= unit) {
            0 => unit,
            after => self.marks[after - 1].0.saturating_add(unit - self.marks[after - 1].1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_encoding_each_prefix() {
        let text = format!("aé{}€😀b😀é", "x".repeat(59));
        let map = Utf16Map::new(&text);
        for byte in (0..=text.len()).filter(|at| text.is_char_boundary(*at)) {
            let units = text[..byte].encode_utf16().count();
            assert_eq!(utf16_len(&text[..byte]), units);
            assert_eq!(map.to_units(byte as u32), units as u32);
            assert_eq!(map.to_bytes(units as u32), byte as u32);
        }
    }
}
