//! The result of an introspection query, written out as SDL. From there on it is a schema file like any other.

use std::borrow::Cow;
use std::fmt::Write;

use serde::Deserialize;

use super::decode::Text;
use super::file::{File, Origin};
use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::is_name;
use crate::syntax::members::{BUILT_IN_DIRECTIVES, BUILT_IN_SCALARS};
use crate::syntax::{Kind, ParseOptions, is_directive_location, parse};

/// Borrowed from the JSON unless it has an escape.
#[derive(Deserialize)]
struct Str<'a>(#[serde(borrow)] Cow<'a, str>);

/// With or without the `data` around it.
#[derive(Deserialize)]
struct Reply<'a> {
    #[serde(borrow, rename = "__schema")]
    schema: Option<Schema<'a>>,
    data: Option<Box<Reply<'a>>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Schema<'a> {
    #[serde(borrow)]
    query_type: Option<Reference<'a>>,
    mutation_type: Option<Reference<'a>>,
    subscription_type: Option<Reference<'a>>,
    types: Vec<Type<'a>>,
    directives: Option<Vec<Directive<'a>>>,
}

#[derive(Deserialize, Clone, Copy, PartialEq)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
enum TypeKind {
    Scalar,
    Object,
    Interface,
    Union,
    Enum,
    InputObject,
    List,
    NonNull,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reference<'a> {
    kind: Option<TypeKind>,
    #[serde(borrow)]
    name: Option<Str<'a>>,
    of_type: Option<Box<Reference<'a>>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Type<'a> {
    kind: TypeKind,
    #[serde(borrow)]
    name: Str<'a>,
    description: Option<Str<'a>>,
    is_one_of: Option<bool>,
    fields: Option<Vec<Member<'a>>>,
    input_fields: Option<Vec<Member<'a>>>,
    enum_values: Option<Vec<Member<'a>>>,
    interfaces: Option<Vec<Reference<'a>>>,
    possible_types: Option<Vec<Reference<'a>>>,
}

/// A field, an argument, an input field or an enum value.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Member<'a> {
    #[serde(borrow)]
    name: Str<'a>,
    description: Option<Str<'a>>,
    args: Option<Vec<Member<'a>>>,
    r#type: Option<Reference<'a>>,
    default_value: Option<Str<'a>>,
    is_deprecated: Option<bool>,
    deprecation_reason: Option<Str<'a>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Directive<'a> {
    #[serde(borrow)]
    name: Str<'a>,
    args: Option<Vec<Member<'a>>>,
    locations: Vec<Str<'a>>,
    is_repeatable: Option<bool>,
}

/// The error says what is wrong with the result, as the end of a sentence.
type Written = Result<(), String>;

/// Every name and value is checked as it is written, so that a server's text can be nothing but what it stands for.
/// Recursion is bounded by serde_json's limit on nesting.
struct Writer {
    sdl: String,
    options: ParseOptions,
}

impl Writer {
    fn name(&mut self, Str(name): &Str<'_>) -> Written {
        if !is_name(name) {
            return Err(format!("{:?} is not a name", &name[..name.floor_char_boundary(60)]));
        }
        self.sdl.push_str(name);
        Ok(())
    }

    /// A string of JSON is one of GraphQL too.
    fn string(&mut self, text: Option<&Str<'_>>, [before, after]: [&str; 2]) {
        if let Some(Str(text)) = text {
            self.sdl.extend([before, &serde_json::to_string(text).unwrap_or_default(), after]);
        }
    }

    fn reference(&mut self, reference: &Reference<'_>) -> Written {
        let (inner, [before, after]) = match (reference.kind, &reference.of_type, &reference.name) {
            (Some(TypeKind::List), Some(inner), _) => (inner, ["[", "]"]),
            (Some(TypeKind::NonNull), Some(inner), _) => (inner, ["", "!"]),
            (_, _, Some(name)) => return self.name(name),
            _ => return Err("a type is nested deeper than the query asked".to_owned()),
        };
        self.sdl.push_str(before);
        self.reference(inner)?;
        self.sdl.push_str(after);
        Ok(())
    }

    fn references(&mut self, list: Option<&[Reference<'_>]>, first: &str, between: &str) -> Written {
        list.unwrap_or_default().iter().enumerate().try_for_each(|(index, reference)| {
            self.sdl.push_str(if index == 0 { first } else { between });
            self.reference(reference)
        })
    }

    fn members(&mut self, list: Option<&[Member<'_>]>, [open, close]: [&str; 2]) -> Written {
        if let Some(list @ [_, ..]) = list {
            self.sdl.push_str(open);
            list.iter().try_for_each(|member| self.member(member))?;
            self.sdl.push_str(close);
        }
        Ok(())
    }

    fn member(&mut self, member: &Member<'_>) -> Written {
        self.string(member.description.as_ref(), ["", " "]);
        self.name(&member.name)?;
        self.members(member.args.as_deref(), ["(", ")"])?;
        if let Some(reference) = &member.r#type {
            self.sdl.push_str(": ");
            self.reference(reference)?;
        }
        if let Some(Str(value)) = &member.default_value {
            let parsed = parse(format!("{{a(a:{value}\n)}}"), self.options);
            let root = parsed.tree.root();
            let count = |kind| root.descendants(kind).count();
            if parsed.error.is_some() || (count(Kind::Field), count(Kind::Argument)) != (1, 1) {
                return Err(format!("the default value of \"{}\" is not GraphQL", member.name.0));
            }
            _ = writeln!(self.sdl, " = {value}");
        }
        let reason = member.deprecation_reason.as_ref();
        if member.is_deprecated.unwrap_or(reason.is_some()) {
            self.sdl.push_str(" @deprecated");
            self.string(reason.filter(|reason| reason.0 != "No longer supported"), ["(reason: ", ")"]);
        }
        self.sdl.push('\n');
        Ok(())
    }

    fn definition(&mut self, it: &Type<'_>) -> Written {
        let (keyword, members) = match it.kind {
            TypeKind::Scalar => ("scalar ", Some(&[][..])),
            TypeKind::Union => ("union ", Some(&[][..])),
            TypeKind::Object => ("type ", it.fields.as_deref()),
            TypeKind::Interface => ("interface ", it.fields.as_deref()),
            TypeKind::Enum => ("enum ", it.enum_values.as_deref()),
            TypeKind::InputObject => ("input ", it.input_fields.as_deref()),
            TypeKind::List | TypeKind::NonNull => ("", None),
        };
        self.string(it.description.as_ref(), ["", " "]);
        self.sdl.push_str(keyword);
        self.name(&it.name)?;
        if members.is_none() {
            return Err(format!("it does not list the members of \"{}\"", it.name.0));
        }
        match it.kind {
            TypeKind::Union => self.references(it.possible_types.as_deref(), " = ", " | ")?,
            _ => self.references(it.interfaces.as_deref(), " implements ", " & ")?,
        }
        self.sdl.push_str(if it.is_one_of == Some(true) { " @oneOf " } else { " " });
        self.members(members, ["{\n", "}"])?;
        self.sdl.push('\n');
        Ok(())
    }

    /// A newer server may name places that this dialect has no syntax for.
    fn directive(&mut self, it: &Directive<'_>) -> Written {
        let known = it.locations.iter().map(|location| &*location.0);
        let locations =
            Vec::from_iter(known.filter(|word| is_directive_location(word, self.options.dialect)));
        if !locations.is_empty() {
            self.sdl.push_str("directive @");
            self.name(&it.name)?;
            self.members(it.args.as_deref(), ["(", ")"])?;
            let repeatable = if it.is_repeatable == Some(true) { " repeatable" } else { "" };
            _ = writeln!(self.sdl, "{repeatable} on {}", locations.join(" | "));
        }
        Ok(())
    }

    fn schema(&mut self, schema: &Schema<'_>) -> Written {
        let roots = [&schema.query_type, &schema.mutation_type, &schema.subscription_type];
        if roots.iter().any(|root| root.is_some()) {
            self.sdl.push_str("schema {");
            for (operation, root) in [" query: ", " mutation: ", " subscription: "].into_iter().zip(roots) {
                self.references(root.as_ref().map(std::slice::from_ref), operation, "")?;
            }
            self.sdl.push_str(" }\n");
        }
        let is_own =
            |it: &&Type<'_>| !it.name.0.starts_with("__") && !BUILT_IN_SCALARS.contains(&&*it.name.0);
        schema.types.iter().filter(is_own).try_for_each(|it| self.definition(it))?;
        let directives = schema.directives.iter().flatten();
        directives
            .filter(|it| !BUILT_IN_DIRECTIVES.contains(&&*it.name.0))
            .try_for_each(|it| self.directive(it))
    }
}

/// The error has its offset in `json`.
fn to_sdl(json: &str, options: ParseOptions) -> Result<String, (usize, String)> {
    let reply: Reply<'_> = serde_json::from_str(json).map_err(|error| {
        let lines = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        (json.floor_char_boundary(at), message.split(" at line ").next().unwrap_or_default().to_owned())
    })?;
    let schema =
        reply.schema.or_else(|| reply.data?.schema).ok_or((0, "it has no \"__schema\"".to_owned()))?;
    let mut writer = Writer { sdl: String::with_capacity(json.len() / 3), options };
    writer.schema(&schema).map_err(|reason| (0, reason))?;
    Ok(writer.sdl)
}

pub fn is_json(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case("json"))
}

/// A result that cannot be used gives a file with a fault. Nothing in it is ever an import.
pub fn read_introspection(path: String, Text { text: json, .. }: Text, options: ParseOptions) -> File {
    let (mut file, failure) = match to_sdl(&json, options) {
        Ok(sdl) => {
            let file = File::new(path, Origin::Introspection, parse(sdl, options));
            let failure =
                file.faults.first().map(|(_, fault)| (0, fault.what.trim_end_matches('.').to_owned()));
            (file, failure)
        }
        Err(failure) => (File::new(path, Origin::Path, parse(json, options)), Some(failure)),
    };
    let fault = |(at, reason): (usize, String)| {
        let cure = "Save the whole result of an introspection query as JSON.";
        (at as u32, Fault::new(Code::BadSchema, format!("Cannot use this schema: {reason}."), cure))
    };
    file.imports.clear();
    file.faults = Vec::from_iter(failure.map(fault));
    file
}
