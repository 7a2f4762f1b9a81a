//! Checks and types a document that is made of few words, against a schema that may be unsound. Nothing panics or
//! hangs, and a document that `check` passes has types.
#![no_main]

use std::sync::Arc;

use graphql_import_native::expand::{link, link_all};
use graphql_import_native::fs::Memory;
use graphql_import_native::load::{Input, Loader};
use graphql_import_native::schema::combine;
use graphql_import_native::settings::Settings;
use graphql_import_native::syntax::Dialect;
use graphql_import_native::typegen::{self, Declaration, ModuleOptions, Target, declare};
use graphql_import_native::validate::{self, Options, Terms};

const SCHEMA: &str = "
    type Query { a(x: Int, y: [In!]): Int n: N u: U } type Subscription { a: Int n: N }
    interface N { a: Int n: N } union U = A | B
    type A implements N { a(x: Int! = 1): Int n: N b: [E!] } type B implements N { a: Int! n: B b: String @deprecated }
    input In @oneOf { x: Int y: In e: E } enum E { X Y @deprecated }
    directive @defer(if: Boolean, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT directive @stream on FIELD";

const UNSOUND: &str =
    "extend type A { i: In } extend input In { o: A } type C implements A { a: E } union V = N | E";

struct Words<'a>(std::slice::Iter<'a, u8>);

impl Words<'_> {
    /// The first choice ends whatever is open, so a document ends with its bytes.
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.next().map_or(0, |byte| usize::from(*byte) % choices.len())]
    }

    fn value(&mut self, depth: u32) -> String {
        match self.pick(&["1", "$x", "$y", "null", "X", "Y", "\"l\"", "true", "[", "{"]) {
            "[" if depth < 4 => format!("[{} {}]", self.value(depth + 1), self.value(depth + 1)),
            "{" if depth < 4 => {
                format!("{{ {}: {} }}", self.pick(&["x", "y", "e", "o"]), self.value(depth + 1))
            }
            "[" | "{" => "{}".to_owned(),
            word => word.to_owned(),
        }
    }

    fn arguments(&mut self) -> String {
        match self.pick(&["", "", "", "x", "y", "if", "label"]) {
            "" => String::new(),
            name => format!("({name}: {})", self.value(0)),
        }
    }

    fn directive(&mut self) -> String {
        match self.pick(&["", "", "", "", "@skip", "@defer", "@stream", "@client", "@connection"]) {
            "" => String::new(),
            name => name.to_owned() + &self.arguments(),
        }
    }

    fn on(&mut self) -> &'static str {
        self.pick(&["N", "A", "B", "U", "Query", "Subscription", "C", "V", "E"])
    }

    fn selections(&mut self, depth: u32) -> String {
        let mut all = String::new();
        loop {
            all += &match self
                .pick(&["", "a", "b", "a: b", "i", "n", "u", "__type", "fields", "...F", "...G", "..."])
            {
                "" => return format!("{{ {} }}", if all.is_empty() { "a" } else { &all }),
                "..." if depth < 8 => {
                    format!(" ... on {} {} {}", self.on(), self.directive(), self.selections(depth + 1))
                }
                "..." => String::new(),
                name @ ("n" | "u" | "__type" | "fields") if depth < 8 => {
                    format!(" {name} {} {}", self.directive(), self.selections(depth + 1))
                }
                word => format!(" {word}{} {}", self.arguments(), self.directive()),
            };
        }
    }

    fn variables(&mut self) -> &'static str {
        self.pick(&["", "($x: Int)", "($x: Int! $y: [In!])", "($x: In = {x: 1} $x: A)"])
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((flags, rest)) = bytes.split_first() else { return };
    let words = &mut Words(rest.iter());
    let operation = words.pick(&["query", "subscription", "mutation"]);
    let mut document = format!("{operation} {} {}", words.variables(), words.selections(0));
    for name in ["F", "G"] {
        document +=
            &format!("fragment {name}{} on {} {}", words.variables(), words.on(), words.selections(0));
    }
    let schema = [SCHEMA, if flags & 1 == 1 { UNSOUND } else { "" }].join("\n");
    let settings = Settings {
        dialect: Dialect { graphql17: flags & 2 == 2, ..Dialect::WIDEST },
        schemas: Some([("schema".to_owned(), schema), ("document".to_owned(), document.clone())].into()),
        schema_parts: 1,
        ..Settings::default()
    };
    let entries = ["schema", "document"].map(|name| Input::Path(name.to_owned())).into();
    let mut project = Loader::new(Arc::new(Memory::default()), settings, entries).finish();
    let mut parts = vec![link(&project, 0)];
    project.entries.remove(0);
    combine(&mut project, &mut parts);
    assert!(parts[0].errors.is_empty(), "{:?}", parts[0].errors);

    let (mut checked, mut typed) = (link_all(&project), link_all(&project));
    let validation = Options { deprecated: flags & 4 == 4, ..Options::default() };
    let terms = Terms { is_verbatim: true, ..Terms::new(&validation, project.settings.dialect) };
    validate::report(&project, &terms, &mut parts, &mut checked);
    let is_module = flags & 8 == 8;
    let target = if is_module {
        Target::Module(ModuleOptions { schema_types: true, ..ModuleOptions::default() })
    } else {
        Target::Declarations { documents: vec![Declaration::default()], shared: vec![Default::default()] }
    };
    let options = typegen::Options { typename: true, strict_scalars: false, validation, target };
    declare(&project, &options, &mut parts, &mut typed);
    let is_sound = flags & 1 == 0 && checked[0].errors.is_empty() && checked[0].warnings.is_empty();
    let is_typed = if is_module { typed[0].errors.is_empty() } else { typed[0].declarations.is_some() };
    assert!(!is_sound || is_typed, "{document}\n{:?}", typed[0].errors);
});
