//! Values. Recursion is bounded by the nesting limit.

use rustc_hash::{FxHashMap, FxHashSet};

use super::deprecated;
use crate::schema::model::{Type, TypeId};
use crate::syntax::selections::value_of;
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::{Context, Position, Usage, is_required, repeats};
use crate::validate::wrapped::Wrapped;

const RULE: Rule = Rule::ValuesOfCorrectType;

/// Applies every rule, and notes the variables.
pub fn check<'a>(cx: &mut Context<'a>, value: Node<'a>, position: Position<'a>) {
    if !cx.is_local {
        visit(cx, value, position, true);
    }
}

/// Only the outermost value that is wrong is `judged`. Its variables are still used.
fn visit<'a>(cx: &mut Context<'a>, value: Node<'a>, position: Position<'a>, is_judged: bool) {
    if value.kind() == Kind::Variable {
        return cx.usages.push(Usage { variable: value, position });
    }
    let expected = position.expected;
    let named = expected.and_then(|it| cx.type_of(it));
    if let Some((expected, named)) = expected.zip(named) {
        if is_judged {
            is_of_correct_type(cx, value, expected, named);
        }
        deprecated::enum_value(cx, value, named.1);
    }
    if value.kind() == Kind::List {
        let item = expected.and_then(Wrapped::item);
        // Where no list is expected, graphql 16 holds each item to the type of the whole.
        let stand_in = expected.map(Wrapped::nullable).filter(|_| !cx.is_graphql17());
        let position = Position { expected: item.or(stand_in), has_default: false, parent: expected };
        value.children().for_each(|child| visit(cx, child, position, is_judged && item.is_some()));
    } else if value.kind() == Kind::ObjectValue {
        unique_fields(cx, value);
        let input = named.filter(|(_, it)| it.kind == Kind::InputObject).map(|(id, _)| id);
        // Of two fields with one name, graphql 17 looks at the last.
        let lasts =
            cx.is_graphql17().then(|| FxHashMap::from_iter(value.children().map(|it| (it.name(), it.index))));
        for field in value.children() {
            let definition = input.and_then(|input| cx.schema.field(input, field.name())).map(|it| it.node);
            if let Some((input, definition)) = input.zip(definition) {
                deprecated::input_field(cx, field, input, definition);
            }
            let counts = lasts.as_ref().is_none_or(|lasts| lasts[field.name()] == field.index);
            let position = Position { parent: expected, ..cx.position_of(definition) };
            visit(cx, value_of(field), position, is_judged && counts);
        }
    }
}

/// Values of Correct Type. What a list or an object holds is looked at in its turn.
#[inline(never)]
fn is_of_correct_type<'a>(
    cx: &mut Context<'a>,
    value: Node<'a>,
    expected: Wrapped<'a>,
    (id, named): (TypeId, &'a Type<'a>),
) {
    let cure = match (value.kind(), named.kind) {
        (Kind::Null, _) if expected.is_non_null() => {
            "Give a value, or leave it out if it has a default.".to_owned()
        }
        (Kind::Null, _) => return,
        (Kind::List, _) if expected.item().is_some() => return,
        (Kind::ObjectValue, Kind::InputObject) => return input_object(cx, value, id),
        (_, Kind::InputObject) => "Write an object, as in { name: value }.".to_owned(),
        (Kind::EnumValue, Kind::Enum) if named.values.iter().any(|it| it.name() == value.text()) => return,
        (_, Kind::Enum) => enum_cure(cx, value, named),
        _ => match scalar_cure(value, named.name) {
            Some(cure) => cure.to_owned(),
            None => return,
        },
    };
    cx.report(RULE, value, format!("{} is not of the type \"{expected}\".", describe(value)), cure);
}

/// A string is not quoted, since it may be long or secret.
fn describe(value: Node<'_>) -> String {
    match value.kind() {
        Kind::Int | Kind::Float | Kind::EnumValue => format!("The value {:.60}", value.text()),
        Kind::Boolean => format!("The value {}", value.flag() == 1),
        Kind::Null => "The value null".to_owned(),
        Kind::String => "This string".to_owned(),
        Kind::List => "This list".to_owned(),
        _ => "This object".to_owned(),
    }
}

/// Nothing if the value fits. Only a server knows what its own scalars take.
fn scalar_cure(value: Node<'_>, scalar: &str) -> Option<&'static str> {
    let kind = value.kind();
    let (fits, cure) = match scalar {
        "Int" => (
            kind == Kind::Int && value.text().parse::<i32>().is_ok(),
            "Write a whole number from -2147483648 to 2147483647.",
        ),
        "Float" => (matches!(kind, Kind::Int | Kind::Float), "Write a number."),
        "String" => (kind == Kind::String, "Write a string, in double quotes."),
        "Boolean" => (kind == Kind::Boolean, "Write true or false."),
        "ID" => (matches!(kind, Kind::String | Kind::Int), "Write a string or a whole number."),
        _ => return None,
    };
    (!fits).then_some(cure)
}

fn enum_cure(cx: &Context<'_>, value: Node<'_>, named: &Type<'_>) -> String {
    const SHOWN: usize = 8;
    let names = || named.values.iter().map(|it| it.name());
    let written = if value.kind().has_text() { value.text() } else { "" };
    if names().any(|name| name == written) {
        return format!("Write {written} without quotes.");
    }
    let listed = Vec::from_iter(names().take(SHOWN).chain((named.values.len() > SHOWN).then_some("…")));
    format!("{}Write one of {}.", cx.suggest(written, names()), listed.join(", "))
}

fn input_object<'a>(cx: &mut Context<'a>, object: Node<'a>, id: TypeId) {
    known_fields(cx, object, id);
    required_fields(cx, object, &cx.schema[id]);
    if cx.schema[id].is_one_of {
        exactly_one_field(cx, object, id);
    }
}

/// Input Object Field Names
fn known_fields<'a>(cx: &mut Context<'a>, object: Node<'a>, id: TypeId) {
    let (schema, input) = (cx.schema, &cx.schema[id]);
    for field in object.children().filter(|field| schema.field(id, field.name()).is_none()) {
        let what = format!("The input type \"{}\" has no field \"{}\".", input.name, field.name());
        let near = cx.suggest(field.name(), input.fields.iter().map(|it| it.node.name()));
        cx.report(RULE, field, what, near + "Correct the name, or remove the field.");
    }
}

/// Input Object Field Uniqueness
fn unique_fields<'a>(cx: &mut Context<'a>, object: Node<'a>) {
    for (first, second) in repeats(object.children()) {
        let what = format!("The field \"{}\" is given more than once.", first.name());
        cx.report(Rule::UniqueInputFieldNames, first, what, "Keep one.").relate(second, "It is here too.");
    }
}

/// Input Object Required Fields
fn required_fields<'a>(cx: &mut Context<'a>, object: Node<'a>, input: &Type<'a>) {
    let given = FxHashSet::from_iter(object.children().map(Node::name));
    let required = input.fields.iter().filter(|it| it.reference.required[0] && is_required(it.node));
    for field in required.map(|it| it.node).filter(|it| !given.contains(it.name())) {
        let Some(expected) = Wrapped::of(field) else { continue };
        let what = format!("The input type \"{}\" needs the field \"{}\".", input.name, field.name());
        cx.report(RULE, object, what, format!("Give it a value of the type \"{expected}\"."));
    }
}

/// For a type with `@oneOf`. graphql 16 counts names, and 17 the fields that the type has.
fn exactly_one_field<'a>(cx: &mut Context<'a>, object: Node<'a>, id: TypeId) {
    let is_counted = |field: &Node<'_>| !cx.is_graphql17() || cx.schema.field(id, field.name()).is_some();
    let fields = Vec::from_iter(object.children().filter(is_counted));
    let is_right = fields.split_last().is_some_and(|(last, others)| {
        value_of(*last).kind() != Kind::Null
            && others.iter().all(|it| !cx.is_graphql17() && it.name() == last.name())
    });
    if !is_right {
        let what =
            format!("The input type \"{}\" takes exactly one field, which is not null.", cx.schema[id].name);
        cx.report(RULE, object, what, "Give one field a value, and leave the others out.");
    }
}
