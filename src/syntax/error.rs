#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Problem {
    Grammar(String),
    /// Nested deeper than this limit.
    TooDeep(u32),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SyntaxError {
    /// A byte offset.
    pub at: u32,
    pub problem: Problem,
    /// Empty if none is known.
    pub cure: &'static str,
}

/// Boxed, so that the parser's results stay one word wide.
pub(super) type Result<T> = std::result::Result<T, Box<SyntaxError>>;

#[cold]
pub(super) fn fail<T>(at: usize, message: impl Into<String>) -> Result<T> {
    Err(Box::new(SyntaxError { at: at as u32, problem: Problem::Grammar(message.into()), cure: "" }))
}

#[cold]
pub(super) fn with_cure(failure: Result<()>, cure: &'static str) -> Result<()> {
    failure.map_err(|error| Box::new(SyntaxError { cure, ..*error }))
}

/// The character at `at`, in words that are safe to show.
pub(super) fn describe_char(source: &str, at: usize) -> String {
    match source[at..].chars().next() {
        None => "the end of the text".to_owned(),
        Some('"') => "a double quote".to_owned(),
        Some(c @ ' '..='~') => format!("\"{c}\""),
        Some(c) => format!("U+{:04X}", c as u32),
    }
}
