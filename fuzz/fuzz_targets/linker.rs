//! Links a project of four files in memory. The result parses, defines each name once, and meets every spread
//! that it does not warn of.
#![no_main]

use std::collections::HashSet;
use std::sync::Arc;

use graphql_import_native::diagnostic::Code;
use graphql_import_native::expand::link;
use graphql_import_native::fs::Memory;
use graphql_import_native::load::{Input, Loader};
use graphql_import_native::protocol::transfer::Transfer;
use graphql_import_native::settings::{OnConflict, SchemaMode, Settings};
use graphql_import_native::syntax::{Kind, ParseOptions, parse};

/// Three bytes make a line. Few names and few files make for clashes and cycles.
fn line([form, first, second]: [u8; 3]) -> String {
    let name = |bits: u8| ["A", "B", "C", "Query"][usize::from(bits & 3)];
    let (a, b, c, file, field) =
        (name(first), name(first >> 2), name(first >> 4), second & 3, second >> 2 & 1);
    match form % 20 {
        0 => format!("#import '{file}'"),
        1 => format!("#import * from '{file}'"),
        2 => format!("#import {a} from '{file}'"),
        3 => format!("import {a}, {b}.f{field}, @{c} from '{file}'"),
        4 => format!("#import {a} as {b} from '{file}'"),
        5 => format!("#import {a} as {b}, {c}, * from '{file}'"),
        6 => format!("fragment {a} on T {{ f{field} }}"),
        7 => format!("fragment {a} on T {{ ...{b} }}"),
        8 => format!("fragment {a} on T {{ ...{b} ...{c} }}"),
        9 => format!("query {a} {{ ...{b} @import(from: \"{file}\", name: \"{c}\") }}"),
        10 => format!("query @live {{ ...{a} }}"),
        11 => format!("type {a} {{ f{field}: {b} }}"),
        12 => format!("\"é\" type {a} implements {b} {{ f0(x: [{c}!] = 1): Int! f1: ID @{c} }}"),
        13 => format!("extend type {a} @{b} {{ f{field}: {c} }}"),
        14 => format!("interface {a} {{ f{field}: {b} }}"),
        15 => format!("union {a} = {b} | {c}"),
        16 => format!("directive @{a}(x: {b} @{c}) on FIELD"),
        17 => format!("schema {{ query: {a} }}"),
        18 => format!("extend schema @{a} {{ mutation: {b} }}"),
        _ => format!("#import {a}.*, {b}.f{field} from '{file}'"),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((options, rest)) = bytes.split_first() else { return };
    let mut texts: [String; 4] = Default::default();
    for bytes in rest.as_chunks::<3>().0 {
        texts[usize::from(bytes[2] >> 6)] += &(line(*bytes) + "\n");
    }
    let settings = Settings {
        prune: options & 1 == 1,
        on_conflict: [OnConflict::Error, OnConflict::First, OnConflict::Rename]
            [usize::from(options >> 1) % 3],
        schema_mode: [None, Some(SchemaMode::Pick), Some(SchemaMode::Merge)][usize::from(options >> 4) % 3],
        schemas: Some((0..).map(|number| number.to_string()).zip(texts.clone()).collect()),
        ..Settings::default()
    };
    let project =
        Loader::new(Arc::new(Memory::default()), settings, vec![Input::Path("0".to_owned())]).finish();
    let linked = [link(&project, 0)];
    let printed = Transfer::new(project, &linked).printed().to_owned();
    let parsed = parse(printed.clone(), ParseOptions { imports: true, ..ParseOptions::default() });
    assert_eq!(parsed.error, None, "{texts:#?}\n{printed}");

    let mut defined = HashSet::new();
    for definition in
        parsed.tree.root().children().filter(|node| !node.is_extension() && !node.name().is_empty())
    {
        let has_own_names =
            definition.kind().is_executable() || definition.kind() == Kind::DirectiveDefinition;
        let space = if has_own_names { definition.kind() } else { Kind::Object };
        assert!(defined.insert((space, definition.name())), "{texts:#?}\n{printed}");
    }
    let is_met = |name| defined.contains(&(Kind::Fragment, name));
    let has_warned = linked[0].warnings.iter().any(|warning| warning.code == Code::Undefined);
    assert!(
        has_warned || parsed.tree.root().descendants(Kind::Spread).all(|spread| is_met(spread.name())),
        "{texts:#?}\n{printed}"
    );
});
