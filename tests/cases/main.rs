//! Small projects, each beside its result. A case is a `.txt` file: a sentence, and then its files, each under a line
//! `--- name`. The result is in the `.expected` file of that name, which `UPDATE_EXPECT=1 cargo test` writes.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use expect_test::expect_file;
use graphql_import_native::check::{Terms, fix};
use graphql_import_native::diagnostic::Diagnostic;
use graphql_import_native::expand::{link, link_all};
use graphql_import_native::fs::Memory;
use graphql_import_native::fs::paths::NATIVE;
use graphql_import_native::link::{Failure, Linked};
use graphql_import_native::load::{Input, Loader, Project};
use graphql_import_native::schema::combine;
use graphql_import_native::settings::Settings;
use graphql_import_native::syntax::{Dialect, print};
use graphql_import_native::typegen::{self, Declaration, Generated, Module, ModuleOptions, Target, declare};
use graphql_import_native::validate;

const FOLDER: &str = if cfg!(windows) { r"C:\app" } else { "/app" };

/// Every file is an entry, and the first `schema_parts` of them are the parts of the schema.
fn load(files: &[(&str, &str)], schema_parts: usize) -> Project {
    let path = |name| NATIVE.resolve(FOLDER, name);
    let memory = files.iter().fold(Memory::default(), |memory, (name, text)| memory.file(&path(name), *text));
    let entries = files.iter().map(|(name, _)| Input::Path(path(name))).collect();
    let settings = Settings { cwd: FOLDER.to_owned(), schema_parts, ..Settings::default() };
    Loader::new(Arc::new(memory), settings, entries).finish()
}

/// Takes the parts of the schema out of the project's entries. The first holds the whole schema.
fn combined(project: &mut Project) -> Vec<Linked> {
    let count = project.settings.schema_parts;
    let mut parts = Vec::from_iter((0..count).map(|part| link(project, part)));
    project.entries.drain(..count);
    combine(project, &mut parts);
    parts
}

fn short(text: &str) -> String {
    let text = text.replace(&format!("{FOLDER}{}", std::path::MAIN_SEPARATOR), "");
    if cfg!(windows) { text.replace('\\', "/") } else { text }
}

fn diagnostics(linked: &Linked) -> String {
    let line = |severity, Diagnostic { code, file, line, column, summary, cure, .. }: &Diagnostic| {
        short(&format!("# {severity} {code:?} at {file}:{line}:{column}: {summary}\n#   {cure}\n"))
    };
    let errors = linked.errors.iter().map(|failure| match failure {
        Failure::Diagnostic(diagnostic) => line("error", diagnostic),
        other => panic!("{other:?}"),
    });
    errors.chain(linked.warnings.iter().map(|warning| line("warning", warning))).collect()
}

fn printed(project: &Project, linked: &Linked) -> String {
    linked.outputs.iter().map(|output| print(output.node(project)) + "\n").collect()
}

fn run_all(folder: &str, result_of: impl Fn(&[(&str, &str)]) -> String) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let cases = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "txt")));
    assert!(!cases.is_empty());
    for case in cases {
        let text = fs::read_to_string(&case).unwrap();
        let files = Vec::from_iter(text.split("\n--- ").skip(1).map(|file| file.split_once('\n').unwrap()));
        expect_file![case.with_extension("expected")].assert_eq(&result_of(&files));
    }
}

/// The expansion of the first file.
#[test]
fn schemas() {
    run_all("schemas", |files| {
        let project = load(files, 0);
        let linked = link(&project, 0);
        printed(&project, &linked) + &diagnostics(&linked)
    });
}

/// The one schema that all the files come to, SDL and introspection results alike.
#[test]
fn merge() {
    run_all("merge", |files| {
        let mut project = load(files, files.len());
        let parts = combined(&mut project);
        printed(&project, &parts[0]) + &String::from_iter(parts.iter().map(diagnostics))
    });
}

/// Types the other files against the first. Gives the schema's part and then the documents.
fn typed(files: &[(&str, &str)], target: Target) -> (Generated, Vec<Linked>) {
    let mut project = load(files, 1);
    let mut parts = combined(&mut project);
    let mut documents = link_all(&project);
    let options =
        typegen::Options { typename: false, strict_scalars: false, validation: Default::default(), target };
    let generated = declare(&project, &options, &mut parts, &mut documents);
    parts.append(&mut documents);
    (generated, parts)
}

/// The declarations of the second file, and the schema file if they import it.
#[test]
fn types() {
    run_all("types", |files| {
        let declaration = Declaration { shared: (0, "'./schema.js'".to_owned()), ..Default::default() };
        let target = Target::Declarations { documents: vec![declaration], shared: vec![Default::default()] };
        let (generated, linked) = typed(files, target);
        let shared = generated.shared.iter().flatten().map(|text| format!("\n--- schema.d.ts\n{text}"));
        linked[1].declarations.clone().unwrap_or_default()
            + &String::from_iter(shared)
            + &diagnostics(&linked[1])
    });
}

/// The one module of all documents, with the schema's types.
#[test]
fn module() {
    run_all("module", |files| {
        let (generated, linked) =
            typed(files, Target::Module(ModuleOptions { schema_types: true, ..Default::default() }));
        let Module { types, parts, documents } = generated.module.unwrap_or_default();
        let documents = documents.iter().map(|it| {
            let text = String::from_iter(it.parts.iter().map(|part| parts[*part].1.as_str()));
            format!("{}: {} = {text}\n", it.name, it.r#type)
        });
        types + &String::from_iter(documents) + &String::from_iter(linked.iter().map(diagnostics))
    });
}

/// What `check` finds in the other files, against the first.
#[test]
fn validation() {
    run_all("validation", |files| {
        let mut project = load(files, 1);
        let mut parts = combined(&mut project);
        let mut documents = link_all(&project);
        let options = validate::Options { deprecated: true, ..Default::default() };
        let terms = validate::Terms::new(&options, Dialect { graphql17: true, ..Dialect::default() });
        validate::report(&project, &terms, &mut parts, &mut documents);
        documents.iter().map(diagnostics).collect()
    });
}

/// The files that `--fix` changes.
#[test]
fn moves() {
    run_all("moves", |files| {
        let fixes = fix(load(files, 0), &Terms::default(), false).unwrap();
        let changed =
            fixes.iter().map(|file| format!("--- {}\n{}\n", short(&file.path), file.after.trim_end()));
        Some(String::from_iter(changed)).filter(|text| !text.is_empty()).unwrap_or("# no change\n".to_owned())
    });
}
