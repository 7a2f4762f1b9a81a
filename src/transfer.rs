//! The results of one call, in the form that crosses into JavaScript. `lib/core/outcome.ts` reads it.
//!
//! `words` holds, in this order:
//! - the number of files, the number of entries, and where the entries start;
//! - for each file, 0, or 1 more than the handle of the caller's document that it is;
//! - each definition once: its file, 0 or 1 more than its index in the caller's document, the start and end of
//!   its text in `printed`, and its flat tree, unless the caller made it or wants none;
//! - for each entry: its file, the count of its own operations and fragments, the count and places of its
//!   definitions, and the count and numbers of its dependencies.
//!
//! Every offset into a string is in UTF-16 units.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use serde::Serialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::{File, ModuleId, Origin, Project};
use crate::link::{Failure, Linked, Output};
use crate::parallel;
use crate::syntax::{Kind, Node, Utf16Map, print_into, utf16_len};

/// Just under the longest string that V8 can hold.
const MAX_PRINTED: usize = 500 << 20;
const DEFINITIONS_PER_CHUNK: usize = 64;
const CHUNKS_PER_THREAD: usize = 4;

pub struct Transfer {
    pub words: Vec<u32>,
    pub cooked: String,
    /// Each definition's text, with a blank line between them. For a single entry, that is its text.
    pub printed: String,
    /// JSON for the entries that have something to report, or "" if none has.
    pub reports: String,
    /// Each file, and whether JavaScript needs its source.
    pub files: Vec<(Arc<File>, bool)>,
}

#[derive(Serialize)]
struct Report<'a> {
    entry: usize,
    errors: &'a [Failure],
    warnings: &'a [Diagnostic],
    missing: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    unprintable: Option<Diagnostic>,
}

fn node_of<'a>(project: &'a Project, output: &'a Output) -> Node<'a> {
    match output {
        Output::Whole { module, index } => project.modules[*module as usize].file.definition(*index),
        Output::Built(draft) => draft.tree.root(),
    }
}

impl Transfer {
    pub fn new(project: &Project, linked: &[Linked]) -> Self {
        let (definitions, lists) = distinct_definitions(project, linked);
        let (printed, spans) = if project.settings.no_text || can_print_later(project, &definitions) {
            (String::new(), vec![Some((0, 0)); definitions.len()])
        } else {
            print(project, &definitions)
        };
        let mut writer = Writer::new(project, &definitions, linked.len());
        let places: Vec<u32> = definitions
            .iter()
            .zip(&spans)
            .map(|(output, span)| writer.definition(output, span.unwrap_or_default()))
            .collect();

        writer.words[2] = writer.words.len() as u32;
        let mut reports = Vec::new();
        let mut lists = lists.as_slice();
        for (entry, linked) in linked.iter().enumerate() {
            let list = lists.split_off(..linked.outputs.len()).unwrap_or_default();
            writer.entry(linked, list.iter().map(|definition| places[*definition]));
            let unprintable = linked
                .entry
                .filter(|_| list.iter().any(|definition| spans[*definition].is_none()))
                .map(|module| {
                    let fault = Fault::new(
                        Code::Limit,
                        "The expanded text is too long for a string.",
                        "Use the document instead.",
                    );
                    Diagnostic::without_text(&fault, project.modules[module as usize].file.name())
                });
            let Linked { errors, warnings, missing, .. } = linked;
            if !errors.is_empty() || !warnings.is_empty() || !missing.is_empty() || unprintable.is_some() {
                reports.push(Report { entry, errors, warnings, missing, unprintable });
            }
        }
        let reports = if reports.is_empty() {
            String::new()
        } else {
            serde_json::to_string(&reports).expect("reports are plain data")
        };
        let files =
            project.modules.iter().map(|module| Arc::clone(&module.file)).zip(writer.needs_source).collect();
        Self { words: writer.words, cooked: writer.cooked.text, printed, reports, files }
    }
}

/// JavaScript can ask `jobs::print` for the text of definitions whose source it has. That cannot fail, because so
/// little source stays below `MAX_PRINTED` at any indentation.
fn can_print_later(project: &Project, definitions: &[&Output]) -> bool {
    const MAX_SOURCE_BYTES: u32 = 100_000;
    let source_bytes = |output: &&Output| match output {
        Output::Whole { module, .. } if handle_of(&project.modules[*module as usize].file).is_none() => {
            let record = node_of(project, output).record();
            record.end - record.start
        }
        _ => u32::MAX,
    };
    project.settings.text_on_demand
        && definitions.iter().map(source_bytes).fold(0, u32::saturating_add) < MAX_SOURCE_BYTES
}

/// Every definition once, and the entries' lists of indices into that, end to end.
fn distinct_definitions<'a>(project: &Project, linked: &'a [Linked]) -> (Vec<&'a Output>, Vec<usize>) {
    let outputs = linked.iter().flat_map(|linked| &linked.outputs);
    if let [only] = linked {
        return (outputs.collect(), (0..only.outputs.len()).collect());
    }
    let mut count = 0;
    let sizes = project.modules.iter().map(|module| module.file.definitions.len());
    let firsts: Vec<usize> = sizes.map(|size| (count, count += size).0).collect();
    let mut known = vec![usize::MAX; count];
    let mut definitions = Vec::with_capacity(count);
    let lists = outputs.map(|output| {
        if let Output::Whole { module, index } = output {
            let place = &mut known[firsts[*module as usize] + *index as usize];
            if *place != usize::MAX {
                return *place;
            }
            *place = definitions.len();
        }
        definitions.push(output);
        definitions.len() - 1
    });
    let lists = lists.collect();
    (definitions, lists)
}

type Span = Option<(u32, u32)>;

/// The text of all definitions, and the span of each; `None` for one that did not fit.
fn print(project: &Project, definitions: &[&Output]) -> (String, Vec<Span>) {
    const SEPARATOR: &str = "\n\n";
    let total = AtomicUsize::new(0);
    let chunks: Vec<&[&Output]> = definitions.chunks(DEFINITIONS_PER_CHUNK).collect();
    let printed = parallel::map(&chunks, CHUNKS_PER_THREAD, |chunk| {
        let records: usize = chunk.iter().map(|output| node_of(project, output).records().len()).sum();
        let mut text = String::with_capacity(records * 10);
        let lengths = chunk.iter().map(|output| {
            let start = text.len();
            let room = MAX_PRINTED.saturating_sub(total.load(Ordering::Relaxed));
            print_into(&mut text, node_of(project, output), start + room).then(|| {
                total.fetch_add(text.len() - start + SEPARATOR.len(), Ordering::Relaxed);
                let length = utf16_len(&text[start..]) as u32;
                text.push_str(SEPARATOR);
                length
            })
        });
        let lengths: Vec<Option<u32>> = lengths.collect();
        (text, lengths)
    });
    let mut next = 0;
    let span = |length: &Option<u32>| {
        length.map(|length| ((next, next + length), next += length + SEPARATOR.len() as u32).0)
    };
    let spans = printed.iter().flat_map(|(_, lengths)| lengths).map(span).collect();
    let mut text =
        printed.into_iter().map(|(text, _)| text).reduce(|all, more| all + &more).unwrap_or_default();
    text.truncate(text.len().saturating_sub(SEPARATOR.len()));
    (text, spans)
}

/// The values that are no slice of a source, of all trees in one string.
#[derive(Default)]
pub struct Cooked {
    pub text: String,
    units: u32,
}

pub fn word_count(node: Node<'_>) -> usize {
    4 * node.records().len()
}

/// Fills the start of `words` with `node`, which is all in one file.
pub fn write_tree(
    node: Node<'_>,
    file: ModuleId,
    offsets: &Utf16Map,
    words: &mut [u32],
    cooked: &mut Cooked,
) {
    if !offsets.is_identity() || !node.tree.cooked.is_empty() {
        return write_converted(node, |_| (file, offsets), words, cooked);
    }
    for (record, out) in node.records().iter().zip(words.as_chunks_mut().0) {
        *out = [record.tag(file), record.start, record.end, record.size];
    }
}

/// `origin` gives the file of the record at an index, and that file's offsets.
fn write_converted<'a>(
    node: Node<'_>,
    origin: impl Fn(usize) -> (ModuleId, &'a Utf16Map),
    words: &mut [u32],
    cooked: &mut Cooked,
) {
    for (index, (record, out)) in node.records().iter().zip(words.as_chunks_mut().0).enumerate() {
        let (file, offsets) = origin(index);
        let (start, end) = if record.kind == Kind::Cooked {
            let (value, start) =
                (&node.tree.cooked[record.start as usize..record.end as usize], cooked.units);
            cooked.text.push_str(value);
            cooked.units += utf16_len(value) as u32;
            (start, cooked.units)
        } else {
            (offsets.to_units(record.start), offsets.to_units(record.end))
        };
        *out = [record.tag(file), start, end, record.size];
    }
}

struct Writer<'a> {
    project: &'a Project,
    words: Vec<u32>,
    cooked: Cooked,
    offsets: Vec<OnceLock<Utf16Map>>,
    needs_source: Vec<bool>,
}

fn handle_of(file: &File) -> Option<u32> {
    if let Origin::Foreign { handle, .. } = file.origin { Some(handle) } else { None }
}

impl<'a> Writer<'a> {
    fn new(project: &'a Project, definitions: &[&Output], entry_count: usize) -> Self {
        let file_count = project.modules.len();
        let trees = definitions
            .iter()
            .filter(|_| !project.settings.no_tree)
            .map(|output| node_of(project, output).records().len());
        let mut words = Vec::with_capacity(
            4 * (trees.sum::<usize>() + 2 * definitions.len() + file_count + 4 * entry_count),
        );
        words.extend([file_count as u32, entry_count as u32, 0]);
        words.extend(
            project.modules.iter().map(|module| handle_of(&module.file).map_or(0, |handle| handle + 1)),
        );
        let offsets = project.modules.iter().map(|_| OnceLock::new()).collect();
        Self { project, words, cooked: Cooked::default(), offsets, needs_source: vec![false; file_count] }
    }

    fn need_source(&mut self, module: ModuleId) {
        let is_ours = handle_of(&self.project.modules[module as usize].file).is_none();
        self.needs_source[module as usize] = is_ours && !self.project.settings.no_tree;
    }

    /// Returns its place in `words`.
    fn definition(&mut self, output: &Output, (text_start, text_end): (u32, u32)) -> u32 {
        let project = self.project;
        let place = self.words.len() as u32;
        let (module, foreign_index) = match output {
            Output::Whole { module, index } => {
                (*module, handle_of(&project.modules[*module as usize].file).map_or(0, |_| index + 1))
            }
            Output::Built(draft) => (draft.origins[0], 0),
        };
        self.words.extend([module, foreign_index, text_start, text_end]);
        if foreign_index != 0 || project.settings.no_tree {
            return place;
        }
        let all_offsets = &self.offsets;
        let origin = |module: ModuleId| {
            let source = &project.modules[module as usize].file.tree.source;
            (module, all_offsets[module as usize].get_or_init(|| Utf16Map::new(source)))
        };
        let node = node_of(project, output);
        let start = self.words.len();
        self.words.resize(start + word_count(node), 0);
        let words = &mut self.words[start..];
        if let Output::Built(draft) = output {
            write_converted(node, |index| origin(draft.origins[index]), words, &mut self.cooked);
            draft.origins.iter().for_each(|module| self.need_source(*module));
        } else {
            write_tree(node, module, origin(module).1, words, &mut self.cooked);
            self.need_source(module);
        }
        place
    }

    fn entry(&mut self, linked: &Linked, places: impl ExactSizeIterator<Item = u32>) {
        linked
            .entry
            .filter(|_| linked.errors.is_empty())
            .into_iter()
            .for_each(|module| self.need_source(module));
        self.words.extend([linked.entry.unwrap_or(0), linked.own_executables, places.len() as u32]);
        self.words.extend(places);
        self.words.push(linked.dependencies.len() as u32);
        self.words.extend(&linked.dependencies);
    }
}
