//! Values as they cross to and from JavaScript: `lib/native/wasm/message.ts` is the other side.
//! A value is a tag and a length or a number, both of 32 bits, and then its content. A message is one list.

use std::cell::RefCell;
use std::vec;

const NONE: u32 = 0;
const NUMBER: u32 = 1;
const TEXT: u32 = 2;
const UNITS: u32 = 3;
const BYTES: u32 = 4;
const WORDS: u32 = 5;
const LIST: u32 = 6;

pub enum Value {
    None,
    Number(u32),
    Text(String),
    /// A string with a lone surrogate, which UTF-8 cannot hold.
    Units(Vec<u16>),
    Bytes(Vec<u8>),
    Words(Vec<u32>),
    List(Vec<Value>),
}

/// The two sides are built together, so a value of the wrong kind is a bug.
impl Value {
    pub fn number(self) -> u32 {
        let Value::Number(number) = self else { panic!("expected a number") };
        number
    }

    pub fn optional_text(self) -> Option<String> {
        match self {
            Value::None => None,
            Value::Text(text) => Some(text),
            Value::Units(units) => Some(String::from_utf16_lossy(&units)),
            _ => panic!("expected a string"),
        }
    }

    pub fn text(self) -> String {
        self.optional_text().expect("expected a string")
    }

    pub fn items(self) -> vec::IntoIter<Value> {
        let Value::List(items) = self else { panic!("expected a list") };
        items.into_iter()
    }

    pub fn array<const N: usize>(self) -> [Value; N] {
        let mut items = self.items();
        std::array::from_fn(|_| items.next().unwrap_or(Value::None))
    }
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for the host's next message.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|inbox| {
        *inbox = vec![0; length];
        inbox.as_mut_ptr()
    })
}

/// The values that the host has written since it called `reserve`.
pub fn receive() -> vec::IntoIter<Value> {
    read(&mut &INBOX.take()[..]).items()
}

fn read(rest: &mut &[u8]) -> Value {
    let mut take = |length| rest.split_off(..length).expect("a message is whole");
    let word = |bytes: &[u8; 4]| u32::from_le_bytes(*bytes);
    let head = take(8).as_chunks().0;
    let (tag, number) = (word(&head[0]), word(&head[1]));
    let length = number as usize;
    match tag {
        NONE => Value::None,
        NUMBER => Value::Number(number),
        TEXT => Value::Text(String::from_utf8(take(length).to_vec()).expect("the host writes UTF-8")),
        UNITS => Value::Units(take(length).as_chunks().0.iter().copied().map(u16::from_le_bytes).collect()),
        BYTES => Value::Bytes(take(length).to_vec()),
        WORDS => Value::Words(take(length).as_chunks().0.iter().map(word).collect()),
        _ => Value::List((0..length).map(|_| read(rest)).collect()),
    }
}

/// Values for the host.
pub struct Message {
    bytes: Vec<u8>,
    count: u32,
}

impl Default for Message {
    fn default() -> Self {
        const TYPICAL_BYTES: usize = 256;
        let mut bytes = Vec::with_capacity(TYPICAL_BYTES);
        bytes.extend([LIST, 0].map(u32::to_le_bytes).as_flattened());
        Self { bytes, count: 0 }
    }
}

impl Message {
    fn start(&mut self, tag: u32, number: u32) -> &mut Self {
        self.count += 1;
        self.bytes.extend([tag, number].map(u32::to_le_bytes).as_flattened());
        self
    }

    pub fn none(&mut self) -> &mut Self {
        self.start(NONE, 0)
    }

    pub fn number(&mut self, number: u32) -> &mut Self {
        self.start(NUMBER, number)
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.start(TEXT, text.len() as u32).bytes.extend(text.as_bytes());
        self
    }

    pub fn words(&mut self, words: &[u32]) -> &mut Self {
        let bytes = words.iter().flat_map(|word| word.to_le_bytes());
        self.start(WORDS, size_of_val(words) as u32).bytes.extend(bytes);
        self
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.bytes[4..8].copy_from_slice(&self.count.to_le_bytes());
        self.bytes
    }
}
