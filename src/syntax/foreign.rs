//! A tree that JavaScript flattened from a caller's `DocumentNode`.

use std::ops::Range;

use super::dialect::Dialect;
use super::error::{Problem, SyntaxError};
use super::parser::{MAX_NESTING, ParseOptions, Parsed, parse};
use super::tree::{Kind, Record, Tree};
use super::utf16::Utf16Map;
use super::{comments, import_line};

/// `words` is what `lib/tree/encode.ts` wrote. Anything else is a bug of ours, and panics.
pub fn tree_from_words(words: &[u32], source: String, cooked: String, nesting: u32) -> Parsed {
    let (source_map, cooked_map) = (Utf16Map::new(&source), Utf16Map::new(&cooked));
    let record = |words: &[u32]| {
        let kind = Kind::ALL[words[0] as usize % (1 << Record::FLAG_SHIFT)];
        let (text, map) = if kind == Kind::Cooked { (&cooked, &cooked_map) } else { (&source, &source_map) };
        let offset = |unit| text.floor_char_boundary(map.to_bytes(unit) as usize) as u32;
        let flag = (words[0] >> Record::FLAG_SHIFT) as u8;
        Record { kind, flag, start: offset(words[1]), end: offset(words[2]), size: words[3].max(1) }
    };
    let mut records: Vec<Record> = words.chunks_exact(4).map(record).collect();
    let error = check_depth(&records, nesting.min(MAX_NESTING)).err();
    if error.is_some() {
        records = vec![Record { size: 1, ..records[0] }];
    }
    let import_lines = import_lines(&source, nesting);
    Parsed { tree: Tree { records, source, cooked }, import_lines, error }
}

/// A document that we parsed earlier may come back with `import` statements, which only the parser can tell
/// from fields. It runs only if the word occurs outside the import comments.
fn import_lines(source: &str, nesting: u32) -> Vec<Range<usize>> {
    let lines: Vec<_> =
        comments(source).filter(|line| import_line::may_be_import(&source[line.clone()])).collect();
    if memchr::memmem::find_iter(source.as_bytes(), b"import").count() == lines.len() {
        return lines;
    }
    let options = ParseOptions { nesting, dialect: Dialect::WIDEST, imports: true, lone_surrogate: None };
    let parsed = parse(source.to_owned(), options);
    if parsed.error.is_none() { parsed.import_lines } else { lines }
}

/// Holds the tree to the limit that the parser enforces, since everything after it recurses.
fn check_depth(records: &[Record], nesting: u32) -> Result<(), SyntaxError> {
    /// A level of selections or of values is at most two nodes, and a few more surround them.
    const MAX_ANCESTORS: usize = 4 * MAX_NESTING as usize + 16;
    // The end of each open node, with the depth of selections and of values or types at it.
    let mut open: Vec<(u32, u32, u32)> = Vec::new();
    for (record, index) in records.iter().zip(0u32..) {
        while open.last().is_some_and(|node| node.0 <= index) {
            open.pop();
        }
        let (_, mut selections, mut values) = open.last().copied().unwrap_or_default();
        selections += u32::from(record.kind == Kind::SelectionSet);
        values += u32::from(matches!(record.kind, Kind::List | Kind::ObjectValue | Kind::ListType));
        if selections.max(values) > nesting || open.len() > MAX_ANCESTORS {
            return Err(SyntaxError { at: record.start, problem: Problem::TooDeep(nesting), cure: "" });
        }
        open.push((index + record.size, selections, values));
    }
    Ok(())
}
