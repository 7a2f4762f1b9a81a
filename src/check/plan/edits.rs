//! Where in a file's text import lines go, and what is cut out to remove one.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::load::File;
use crate::syntax::import_line::Import;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// `edits` are in order, and none overlaps another.
pub fn apply(source: &str, edits: &[Edit]) -> String {
    let (mut text, mut kept) = (String::new(), 0);
    for edit in edits {
        text.extend([&source[kept..edit.range.start], &edit.text]);
        kept = edit.range.end;
    }
    text + &source[kept..]
}

/// The line around an offset: where it starts, where its text ends, and where the next one starts.
struct Line {
    start: usize,
    end: usize,
    next: usize,
}

impl Line {
    fn around(source: &str, at: usize) -> Self {
        let start = source[..at].rfind(LINE_ENDS).map_or(0, |end| end + 1);
        let end = source[at..].find(LINE_ENDS).map_or(source.len(), |length| at + length);
        let ending = if source[end..].starts_with("\r\n") { 2 } else { usize::from(end < source.len()) };
        Self { start, end, next: end + ending }
    }
}

/// New lines follow the imports at the top of the file, with their indentation and line end.
pub fn insertion(file: &File, lines: &[String]) -> Option<Edit> {
    let source = file.tree.source.as_str();
    let code = file.tree.root().children().next().filter(|_| !lines.is_empty())?.start();
    let (at, indentation, model) = match file.imports.iter().rfind(|import| import.at < code) {
        Some(last) => {
            let line = Line::around(source, last.at as usize);
            let before = &source[line.start..last.at as usize];
            (line.next, if before.trim().is_empty() { before } else { "" }, line)
        }
        None => (after_heading(source), "", Line::around(source, 0)),
    };
    let ending = if model.next > model.end { &source[model.end..model.next] } else { "\n" };
    let text = lines.iter().map(|line| format!("{indentation}{line}{ending}")).collect();
    Some(Edit { range: at..at, text })
}

/// Comments at the very top that a blank line follows, such as a licence, stay at the top.
fn after_heading(source: &str) -> usize {
    let mut line = Line::around(source, 0);
    while source[line.start..].starts_with('#') && line.next < source.len() {
        line = Line::around(source, line.next);
    }
    if line.start > 0 && source[line.start..line.end].trim().is_empty() { line.next } else { 0 }
}

/// The edits that remove the imports and items at the offsets in `unused`.
pub fn removals(file: &File, unused: &FxHashSet<u32>) -> Vec<Edit> {
    let source = file.tree.source.as_str();
    let mut cuts = Vec::new();
    // An `@import` is part of a spread, and stays with it.
    for import in file.imports.iter().filter(|import| !source[import.at as usize..].starts_with('@')) {
        let items = import.items.iter().filter(|item| unused.contains(&item.at)).count();
        if unused.contains(&import.at) || (items > 0 && items == import.items.len()) {
            cuts.push(whole_import(source, import));
        } else if items > 0 {
            cuts.extend(unused_items(source, import, unused));
        }
    }
    cuts.into_iter().map(|(start, end)| Edit { range: start..end, text: String::new() }).collect()
}

/// With its trailing comment, and with its line unless code comes before it.
fn whole_import(source: &str, import: &Import) -> (usize, usize) {
    let line = Line::around(source, import.at as usize);
    match source[line.start..import.at as usize].trim_end().len() {
        0 => (line.start, line.next),
        code => (line.start + code, line.end),
    }
}

/// An item goes with the comma after it. Those after the last item that stays go with the comma before them.
fn unused_items(source: &str, import: &Import, unused: &FxHashSet<u32>) -> Vec<(usize, usize)> {
    let starts = Vec::from_iter(import.items.iter().map(|item| item.at as usize));
    let is_unused = |index: &usize| unused.contains(&import.items[*index].at);
    let last_kept = (0..starts.len()).rfind(|index| !is_unused(index)).unwrap_or(0);
    let mut cuts =
        Vec::from_iter((0..last_kept).filter(is_unused).map(|index| (starts[index], starts[index + 1])));
    if let Some(&first_after) = starts.get(last_kept + 1) {
        let end_of_item_before = |at: usize| {
            source[..at]
                .trim_end_matches(|letter: char| letter.is_whitespace() || matches!(letter, ',' | '}'))
                .len()
        };
        let path = source[..import.end as usize].rfind(&import.path).unwrap_or(first_after);
        let from = source[..path].rfind("from").unwrap_or(first_after);
        cuts.push((end_of_item_before(first_after), end_of_item_before(from)));
    }
    cuts
}
