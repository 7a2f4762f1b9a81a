//! The protocol between JavaScript and the core, in plain Rust. A call is settings, a job and a list of inputs, and
//! its reply is expansions or JSON. `lib/core/protocol.ts` is the other side.

mod documents;
mod linking;
mod paths;
mod texts;
mod toolkit;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use documents::parse;
pub use linking::{Linking, link_project};

use crate::check::{Terms, claims, fix};
use crate::fs::{FileSystem, copy_attributes};
use crate::load::{Finder, ImportGraph, Input, Loader, Store};
use crate::pluck;
use crate::protocol::transfer::Transfer;
use crate::schema::type_defs;
use crate::settings::Settings;
use crate::typegen::references;
use crate::validate;

/// What to do with the inputs.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum Job {
    /// Each input is an entry.
    Link(Linking),
    /// The files that `to` means in the file `from`.
    Resolve {
        from: String,
        to: String,
    },
    /// The one file that `to` means in the file `from`, as it is written.
    ReadImport {
        from: String,
        to: String,
    },
    /// Links the first input to the others, which are expanded already. `names` has what it takes from each.
    LinkDocuments {
        names: Vec<Vec<String>>,
    },
    MergeTypeDefs(type_defs::Options),
    /// The import lines of the only input, without following them.
    ListImports,
    /// Who imports what, among the inputs and all that they reach.
    ImportGraph,
    /// The edits that mend the inputs' imports, but for those in `frozen` files.
    Fix {
        remove_unused: bool,
        frozen: FxHashSet<String>,
    },
    /// What the inputs, and any files in the `unread` paths, may need of the imports that another call checks.
    Claims {
        who: String,
        unread: Vec<String>,
    },
    /// Gives the file `to` the access control list and the extended attributes of `from`.
    CopyAttributes {
        from: String,
        to: String,
    },
    /// The decoded text of each file.
    ReadTexts,
    /// For each code file, its templates at their own lines and columns.
    PluckFiles(pluck::Config),
    /// For each file of a kind that is not read, a warning if it seems to hold GraphQL.
    FindUnread(pluck::Config),
    /// For each code file, the place of its first template.
    FindTemplates,
    /// The texts of the templates in the only input.
    PluckTemplates(pluck::Config),
    /// For each file, whether its tsconfig sets `allowArbitraryExtensions`.
    ArbitraryExtensions(Vec<String>),
    /// What TypeScript would not find of the things that generated files name. The inputs may declare globals.
    CheckReferences(Vec<references::Referrer>),
    /// For each name of a rule of validation, what to tell a user who wants it ignored.
    CheckRules(Vec<String>),
    /// Decodes the only input, a text with one character for each byte.
    Decode,
    /// The line, the column and the frame of the place between two inputs, which are the halves of one text.
    Locate,
}

#[expect(
    clippy::large_enum_variant,
    reason = "one is made for each call, and it is nearly always the large one"
)]
pub enum Reply {
    Expansions(Transfer),
    Json(String),
}

/// What is wrong with a call itself, rather than with the files. The binding throws it as a plain `Error`.
pub type CallError = String;

pub fn read_json<T: DeserializeOwned>(json: &str) -> Result<T, CallError> {
    serde_json::from_str(json).map_err(|error| format!("An option holds text that is not valid: {error}"))
}

fn json(value: impl Serialize) -> Reply {
    Reply::Json(serde_json::to_string(&value).expect("replies are plain data"))
}

pub fn run(
    fs: Arc<dyn FileSystem>,
    settings: Settings,
    job: Job,
    inputs: Vec<Input>,
) -> Result<Reply, CallError> {
    Ok(match job {
        Job::Link(job) => Reply::Expansions(link_project(Loader::new(fs, settings, inputs).finish(), &job)),
        Job::Resolve { from, to } => json(paths::resolution(Loader::one_import(fs, settings, &from, &to))),
        Job::ReadImport { from, to } => Reply::Expansions(documents::read_import(fs, settings, &from, &to)),
        Job::LinkDocuments { names } => {
            Reply::Expansions(link_project(documents::join(settings, inputs, &names)?, &Linking::Expand))
        }
        Job::MergeTypeDefs(options) => {
            Reply::Expansions(toolkit::merge_type_defs(settings, &options, inputs)?)
        }
        Job::ListImports => json(documents::list_imports(&settings, only(inputs)?)?),
        Job::ImportGraph => json(ImportGraph::new(&Loader::new(fs, settings, inputs).finish())),
        Job::Fix { remove_unused, frozen } => {
            let terms = Terms { is_strict: settings.strict, frozen };
            json(fix(Loader::new(fs, settings, inputs).finish(), &terms, remove_unused))
        }
        Job::Claims { who, unread } => {
            let mut project = Loader::new(fs, settings, inputs).finish();
            project.index_globs();
            json(claims(&project, &who, &unread))
        }
        Job::CopyAttributes { from, to } => {
            json(copy_attributes(&from, &to).map_err(|error| error.to_string()))
        }
        Job::ReadTexts => json(toolkit::read_texts(&Store::new(fs, settings), &inputs)),
        Job::PluckFiles(config) => json(toolkit::pluck_files(&Store::new(fs, settings), &config, &inputs)?),
        Job::FindUnread(config) => json(toolkit::find_unread(&Store::new(fs, settings), &config, &inputs)),
        Job::FindTemplates => json(toolkit::find_templates(&Store::new(fs, settings), &inputs)?),
        Job::PluckTemplates(config) => {
            json(toolkit::pluck_templates(&Store::new(fs, settings), &config, only(inputs)?)?)
        }
        Job::ArbitraryExtensions(files) => {
            json(paths::arbitrary_extensions(&Finder::new(Store::new(fs, settings)), &files))
        }
        Job::CheckReferences(referrers) => {
            json(paths::check_references(&Finder::new(Store::new(fs, settings)), &referrers, &inputs)?)
        }
        Job::CheckRules(names) => json(Vec::from_iter(names.iter().map(|name| validate::check_name(name)))),
        Job::Decode => json(texts::decode_bytes(only(inputs)?)?),
        Job::Locate => json(texts::locate(inputs)?),
    })
}

fn wrong_inputs() -> CallError {
    "This job does not take such inputs.".to_owned()
}

fn only(inputs: Vec<Input>) -> Result<Input, CallError> {
    <[Input; 1]>::try_from(inputs).map(|[input]| input).map_err(|_| wrong_inputs())
}
