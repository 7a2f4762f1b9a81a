//! How a call's strings cross. Handing one to JavaScript costs about as much as parsing ten fields, so short ones
//! go as one joined string, which JavaScript slices.

/// A slice keeps the whole alive, so the whole stays small.
const MAX_JOINED: usize = 32 << 10;

/// In place of the start of a string that crosses alone.
const ALONE: u32 = u32::MAX;

pub struct Strings {
    /// Only ASCII, so that bytes count as UTF-16 units do.
    pub joined: String,
    /// The positions of the strings that cross alone.
    pub alone: Vec<usize>,
}

impl Strings {
    /// Appends two words for each string: its start and end in `joined`, or `ALONE` and its index in `alone`.
    pub fn new<'a>(strings: impl Iterator<Item = &'a str> + Clone, words: &mut Vec<u32>) -> Self {
        let total: usize = strings.clone().map(str::len).sum();
        let (mut joined, mut alone) = (String::with_capacity(total.min(MAX_JOINED)), Vec::new());
        for (position, text) in strings.enumerate() {
            let start = joined.len();
            if start + text.len() <= MAX_JOINED && text.is_ascii() {
                joined.push_str(text);
                words.extend([start as u32, joined.len() as u32]);
            } else {
                words.extend([ALONE, alone.len() as u32]);
                alone.push(position);
            }
        }
        Self { joined, alone }
    }
}
