//! In WebAssembly, the JavaScript around the module. It stands in for the operating system.
//! `lib/native/wasm/instance.ts` answers the questions.

mod message;

pub use message::{Message, Value, receive};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Reads the question at `message`, and leaves the answer in the inbox.
    safe fn answer(message: *const u8);
}

/// The numbers are positions in the host's list of answers.
#[derive(Clone, Copy)]
pub enum Question {
    Kind,
    LinkTarget,
    List,
    Read,
    ReadUnlessLinked,
    RealPath,
    IsWindows,
    /// The folders of `NODE_PATH`.
    GlobalFolders,
    /// The folder and the request by which to go on, for one that only the host understands.
    Redirect,
    /// Whether to parse a piece of code. If the stack then overflows, the host makes the call again and says no.
    MayScan,
    Scanned,
    /// Gives a draft the attributes of a file. The answer is nothing, or the reason why it could not.
    CopyAttributes,
    /// Tells why the trap that follows comes.
    Panicked,
}

pub fn ask(question: Question, arguments: impl FnOnce(&mut Message)) -> Value {
    let mut message = Message::default();
    arguments(message.number(question as u32));
    answer(message.finish().as_ptr());
    receive().next().unwrap_or(Value::None)
}

pub fn ask_about(question: Question, text: &str) -> Value {
    ask(question, |message| _ = message.text(text))
}
