use super::{FOLDER, check, fragment, load};
use crate::check::{Terms, fix};
use crate::settings::Settings;

const TSCONFIG: &str =
    r#"{ "compilerOptions": { "paths": { "@/*": ["./src/*"], "@only/x/*": ["./lib/x/*"] } } }"#;

/// What is added to src/pages/q, which spreads `name` and starts with `imports`.
fn added(imports: &str, name: &str, more: &[(&str, &str)]) -> String {
    let mut files = vec![
        ("src/pages/q", format!("{imports}\nquery Q {{ ...{name} }}")),
        ("tsconfig.json", TSCONFIG.to_owned()),
        ("src/pages/near", fragment("Near", "")),
        ("src/pages/old", fragment("Old", "")),
        ("src/parts/far", fragment("Far", "")),
        ("src/parts/used", fragment("Used", "")),
    ];
    files.extend(more.iter().map(|(name, text)| (*name, (*text).to_owned())));
    let project = load(Settings::default(), &files);
    let fixes = fix(project, &Terms::default(), false).unwrap();
    let ours = fixes.iter().filter(|file| file.path.ends_with("q.graphql"));
    ours.flat_map(|file| &file.rounds).flatten().map(|edit| edit.text.trim_end()).collect()
}

#[test]
fn a_line_follows_the_habits_of_its_file() {
    for (imports, name, line) in [
        ("", "Far", r#"#import "../parts/far.graphql""#),
        ("#import './old.graphql'", "Near", "#import './near.graphql'"),
        ("# import * from './old';", "Near", "# import * from './near';"),
        ("import Old from './old'", "Near", "import Near from './near'"),
        ("#import { Old } from './old'", "Near", "#import { Near } from './near'"),
        ("#import {Old} from './old'", "Near", "#import {Near} from './near'"),
        ("  #import ./old.graphql # why", "Near", "  #import ./near.graphql"),
        ("#import 'old.graphql'", "Far", "#import '../parts/far.graphql'"),
        ("#import '@/parts/used'", "Far", "#import '@/parts/far'"),
        ("#import '@/parts/used'", "Near", "#import '@/pages/near'"),
        ("#import '@/parts/used'\n#import './old'", "Near", "#import './near'"),
        ("#import '@/parts/used'\n#import './old'", "Far", "#import '@/parts/far'"),
        ("#import './old'", "Near ...Far ...Near", "#import './near'\n#import '../parts/far'"),
    ] {
        assert_eq!(added(imports, name, &[]), line, "{imports}");
    }
}

#[test]
fn a_file_without_imports_follows_the_project() {
    let other = ("src/other", "#import { Used } from '@/parts/used.graphql'\nquery O { ...Used }");
    assert_eq!(added("", "Far", &[other]), "#import { Far } from '@/parts/far.graphql'");
}

#[test]
fn an_alias_is_used_only_where_it_leads_to_the_file() {
    let files = [("lib/x/a", "fragment A on T { id }"), ("lib/y/b", "fragment B on T { id }")];
    assert_eq!(added("#import '@only/x/a'", "B", &files), "#import '../../lib/y/b'");
}

#[test]
fn a_file_is_imported_by_name_if_it_would_bring_more_than_harmless_fragments() {
    for (home, other) in [
        ("query H { id }", ""),
        ("{ id }", ""),
        ("type H { id: ID }", ""),
        ("#import './other'", "mutation M { id }"),
        ("fragment Twice on T { a }", "fragment Twice on T { b }"),
    ] {
        let home = format!("{home}\n{}{}", fragment("A", ""), fragment("B", ""));
        let files = [("src/pages/home", home.as_str()), ("src/pages/other", other)];
        assert_eq!(added("#import './old'", "A ...B", &files), "#import A, B from './home'", "{home}");
    }
}

#[test]
fn what_cannot_be_imported_safely_is_left_with_a_reason() {
    let clashing = fragment("A", "X") + "fragment X on T { theirs }";
    for (home, other, reason) in [
        (fragment("A", ""), fragment("A", ""), "Several checked files define it: "),
        (fragment("A", "") + "query A { id }", String::new(), "an operation or a type of the same name"),
        (fragment("A", "") + "#import './gone'", String::new(), "has an error"),
        // The two meet only in the file that imports q.
        (
            clashing,
            "#import './q'\nfragment X on T { ours }".to_owned(),
            "Two different fragments are called \"X\"",
        ),
    ] {
        let files = [("q", "query Q { ...A }".to_owned()), ("home", home), ("other", other)];
        assert!(
            fix(load(Settings::default(), &files), &Terms::default(), false).unwrap().is_empty(),
            "{reason}"
        );
        let found = check(&files);
        assert!(
            found.iter().any(|each| each.cure.contains(reason) && each.cure.contains(FOLDER)),
            "{found:?}"
        );
    }
}

#[test]
fn of_two_imports_that_clash_together_the_outer_one_is_left_out() {
    let files = [
        ("q", "query Q { ...A } fragment X on T { ours }".to_owned()),
        ("a", fragment("A", "B")),
        ("b", fragment("B", "X") + "fragment X on T { theirs }"),
    ];
    let project = load(Settings::default(), &files);
    let fixes = fix(project, &Terms::default(), false).unwrap();
    let [only] = &fixes[..] else { panic!("{} files", fixes.len()) };
    assert!(only.path.ends_with("a.graphql"));
}
