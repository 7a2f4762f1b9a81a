//! GraphQL Code Generator's rules for names. Apps import what it named, so these must give the same to the letter.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    Keep,
    PascalCase,
}

impl Convention {
    /// `get_userID` becomes `Get_UserId`.
    pub fn name(self, written: &str) -> Cow<'_, str> {
        match self {
            Convention::Keep => written.into(),
            Convention::PascalCase => Vec::from_iter(written.split('_').map(pascal_case)).join("_").into(),
        }
    }

    /// The keys of an enum's object: `DARK_BLUE` becomes `DarkBlue`. Values that would share a key keep their names.
    pub fn keys(self, values: &[&str]) -> Vec<String> {
        let mut keys = Vec::from_iter(values.iter().map(|value| self.key(value)));
        loop {
            let mut counts = FxHashMap::<String, usize>::default();
            keys.iter().for_each(|key| *counts.entry(key.clone()).or_default() += 1);
            let mut is_settled = true;
            for (key, value) in keys.iter_mut().zip(values) {
                if key != value && (key.is_empty() || counts[key] > 1) {
                    (*key, is_settled) = ((*value).to_owned(), false);
                }
            }
            if is_settled {
                return keys;
            }
        }
    }

    fn key(self, value: &str) -> String {
        if self == Convention::Keep {
            return value.to_owned();
        }
        value.split('_').fold(String::new(), |key, part| {
            let keeps_underscore = !key.is_empty() && part.starts_with(|first: char| first.is_ascii_digit());
            key + if keeps_underscore { "_" } else { "" } + &pascal_case(part)
        })
    }
}

/// A word starts at a capital, unless that continues a run of capitals and no small letter follows it.
fn pascal_case(part: &str) -> String {
    let bytes = part.as_bytes();
    let starts_word = |at: usize| {
        let is_before_small = bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase);
        at == 0
            || (bytes[at].is_ascii_uppercase() && (!bytes[at - 1].is_ascii_uppercase() || is_before_small))
    };
    let cased = |(at, letter): (usize, char)| {
        if starts_word(at) { letter.to_ascii_uppercase() } else { letter.to_ascii_lowercase() }
    };
    part.char_indices().map(cased).collect()
}
