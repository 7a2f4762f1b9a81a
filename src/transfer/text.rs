//! Printing every definition of a call once, into one string.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::graph::Project;
use crate::link::Output;
use crate::parallel;
use crate::syntax::{Dialect, print_into, utf16_len};

/// Just under the longest string that V8 can hold.
const MAX_PRINTED: usize = 500 << 20;
const DEFINITIONS_PER_CHUNK: usize = 64;
const CHUNKS_PER_THREAD: usize = 4;

/// JavaScript can ask `jobs::print` for the text of definitions whose source it has. That cannot fail, because so
/// little source stays below `MAX_PRINTED` at any indentation.
pub(super) fn can_print_later(project: &Project, definitions: &[&Output]) -> bool {
    const MAX_SOURCE_BYTES: u32 = 100_000;
    let source_bytes = |output: &&Output| match output {
        Output::Whole { file: id, .. } if project.files[*id].file.handle().is_none() => {
            let record = output.node(project).record();
            record.end - record.start
        }
        _ => u32::MAX,
    };
    project.settings.text_on_demand
        && project.settings.dialect == Dialect::default()
        && definitions.iter().map(source_bytes).fold(0, u32::saturating_add) < MAX_SOURCE_BYTES
}

type Span = Option<(u32, u32)>;

/// The text of all definitions, and the span of each; `None` for one that did not fit.
pub(super) fn print(project: &Project, definitions: &[&Output]) -> (String, Vec<Span>) {
    const SEPARATOR: &str = "\n\n";
    let total = AtomicUsize::new(0);
    let chunks: Vec<&[&Output]> = definitions.chunks(DEFINITIONS_PER_CHUNK).collect();
    let printed = parallel::map(&chunks, CHUNKS_PER_THREAD, |chunk| {
        let records: usize = chunk.iter().map(|output| output.node(project).records().len()).sum();
        let mut text = String::with_capacity(records * 10);
        let lengths = chunk.iter().map(|output| {
            let start = text.len();
            let room = MAX_PRINTED.saturating_sub(total.load(Ordering::Relaxed));
            print_into(&mut text, output.node(project), start + room, project.settings.dialect).then(|| {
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
        let span = (next, next + (*length)?);
        next = span.1 + SEPARATOR.len() as u32;
        Some(span)
    };
    let spans = printed.iter().flat_map(|(_, lengths)| lengths).map(span).collect();
    let mut text =
        printed.into_iter().map(|(text, _)| text).reduce(|all, more| all + &more).unwrap_or_default();
    text.truncate(text.len().saturating_sub(SEPARATOR.len()));
    (text, spans)
}
