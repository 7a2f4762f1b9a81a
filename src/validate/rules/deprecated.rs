//! Uses of what the schema has deprecated. The specification allows them, so they are reported only on request.

use crate::schema::model::{Type, TypeId};
use crate::syntax::selections::{argument as given, directive};
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::Context;

fn report<'a>(cx: &mut Context<'a>, at: Node<'a>, definition: Node<'a>, title: impl FnOnce() -> String) {
    if !cx.terms.options.deprecated {
        return;
    }
    let Some(deprecated) = directive(definition, "deprecated") else { return };
    let reason = match given(deprecated, "reason") {
        Some(value) if value.kind() == Kind::Null => return,
        Some(value) if value.kind() == Kind::String => {
            Vec::from_iter(value.text().split_whitespace()).join(" ")
        }
        _ => String::new(),
    };
    let what = format!("{} is deprecated{}{reason}", title(), if reason.is_empty() { "." } else { ": " });
    cx.report(Rule::NoDeprecatedCustom, at, what, "Move off it before the server drops it.");
}

pub fn field<'a>(cx: &mut Context<'a>, at: Node<'a>, parent: TypeId, definition: Node<'a>) {
    let owner = cx.schema[parent].name;
    report(cx, at, definition, || format!("The field \"{owner}.{}\"", definition.name()));
}

pub fn argument<'a>(cx: &mut Context<'a>, at: Node<'a>, definition: Node<'a>) {
    if definition.kind() == Kind::InputValue {
        report(cx, at, definition, || format!("The argument \"{}\"", definition.name()));
    }
}

pub fn input_field<'a>(cx: &mut Context<'a>, at: Node<'a>, input: TypeId, definition: Node<'a>) {
    let owner = cx.schema[input].name;
    report(cx, at, definition, || format!("The input field \"{owner}.{}\"", definition.name()));
}

pub fn enum_value<'a>(cx: &mut Context<'a>, at: Node<'a>, expected: &Type<'a>) {
    if cx.terms.options.deprecated
        && at.kind() == Kind::EnumValue
        && let Some(definition) = expected.values.iter().find(|it| it.name() == at.text())
    {
        report(cx, at, *definition, || format!("The value \"{}.{}\"", expected.name, at.text()));
    }
}
