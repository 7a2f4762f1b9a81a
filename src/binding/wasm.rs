//! The WebAssembly binding: converts arguments, calls `jobs`, converts the reply. `lib/native/wasm` gives it the
//! addon's shape. A panic is a trap here, after which JavaScript throws the instance away.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::fs::Disk;
use crate::host::{self, Message, Question, Value};
use crate::load::decode::Text;
use crate::load::{Answer, Dialogue, FileId, ForeignDocument, Input, Loader, UNNAMED};
use crate::protocol::jobs::{self, CallError, Job, Linking, Reply, read_json};
use crate::protocol::transfer::{Cooked, word_count, write_tree};
use crate::syntax::Utf16Map;

const PARSE: u32 = 0;
const RUN: u32 = 1;
const START: u32 = 2;
const ANSWER: u32 = 3;
const FINISH: u32 = 4;
const ABANDON: u32 = 5;

thread_local! {
    /// The last reply, which the host reads before it calls again.
    static OUTBOX: RefCell<Vec<u8>> = RefCell::default();
    /// The loads that wait for a resolver, by the numbers that the host gave them.
    static DIALOGUES: RefCell<FxHashMap<u32, Dialogue>> = RefCell::default();
}

#[unsafe(no_mangle)]
extern "C" fn prepare() {
    std::panic::set_hook(Box::new(|panic| _ = host::ask_about(Question::Panicked, &panic.to_string())));
}

/// Does what the message in the inbox says. On an error the reply is `[null, message]`.
#[unsafe(no_mangle)]
extern "C" fn call() -> *const u8 {
    OUTBOX.take();
    let mut reply = Message::default();
    if let Err(error) = dispatch(Value::List(host::receive().collect()).array(), &mut reply) {
        reply.none().text(&error);
    }
    OUTBOX.set(reply.finish());
    OUTBOX.with_borrow(Vec::as_ptr)
}

fn dispatch([function, first, second, third]: [Value; 4], reply: &mut Message) -> Result<(), CallError> {
    let resume = |id| DIALOGUES.with_borrow_mut(|all| all.remove(&id)).ok_or("No load has been started.");
    match function.number() {
        PARSE => parse(text(first), second.optional_text(), third.optional_text(), reply)?,
        RUN => {
            let job =
                second.optional_text().map_or(Ok(Job::Link(Linking::Expand)), |json| read_json(&json))?;
            write(jobs::run(Arc::new(Disk), read_json(&first.text())?, job, inputs(third))?, reply);
        }
        START => {
            let loader = Loader::new(Arc::new(Disk), read_json(&second.text())?, inputs(third));
            suspend(first.number(), Dialogue::new(loader), reply);
        }
        ANSWER => {
            let id = first.number();
            let mut dialogue = resume(id)?;
            dialogue.answer(second.items().map(answer).collect());
            suspend(id, dialogue, reply);
        }
        FINISH => {
            let project = resume(first.number())?.finish();
            let job = second.optional_text().as_deref().map(read_json).transpose()?.unwrap_or_default();
            write(Reply::Expansions(jobs::link_project(project, &job)), reply);
        }
        ABANDON => _ = resume(first.number()),
        other => unreachable!("there is no function {other}"),
    }
    Ok(())
}

fn parse(
    source: Text,
    name: Option<String>,
    dialect: Option<String>,
    reply: &mut Message,
) -> Result<(), CallError> {
    let dialect = dialect.as_deref().map(read_json).transpose()?.unwrap_or_default();
    match jobs::parse(source, name.as_deref().unwrap_or(UNNAMED), dialect) {
        Ok(tree) => {
            let (mut words, mut cooked) = (vec![0; word_count(tree.root())], Cooked::default());
            write_tree(tree.root(), FileId::new(0), &Utf16Map::new(&tree.source), &mut words, &mut cooked);
            reply.words(&words).text(&cooked.text)
        }
        Err(error) => reply.text(&serde_json::json!(error).to_string()),
    };
    Ok(())
}

fn suspend(id: u32, dialogue: Dialogue, reply: &mut Message) {
    for question in dialogue.questions() {
        reply.text(question);
    }
    DIALOGUES.with_borrow_mut(|all| all.insert(id, dialogue));
}

fn write(result: Reply, reply: &mut Message) {
    match result {
        Reply::Json(json) => reply.text(&json),
        Reply::Expansions(transfer) => transfer.strings().fold(reply.words(&transfer.words), Message::text),
    };
}

fn text(value: Value) -> Text {
    if let Value::Units(units) = &value { Text::from_utf16(units) } else { value.text().into() }
}

fn inputs(list: Value) -> Vec<Input> {
    list.items().map(input).collect()
}

fn input(value: Value) -> Input {
    if !matches!(value, Value::List(_)) {
        return Input::Path(value.text());
    }
    match value.array() {
        [Value::Number(handle), name, source, Value::Words(words), cooked] => {
            Input::Document(ForeignDocument {
                handle,
                name: name.optional_text(),
                source: source.text(),
                words,
                cooked: cooked.text(),
            })
        }
        [path, source, ..] => Input::Text { path: path.text(), text: text(source) },
    }
}

fn answer(value: Value) -> Answer {
    match value {
        Value::None => Answer::Default,
        Value::Number(index) => Answer::Thrown(index),
        other => Answer::Input(input(other)),
    }
}
