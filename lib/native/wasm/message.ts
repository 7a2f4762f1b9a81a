// Values as they cross to and from the WebAssembly module: src/host/message.rs has the layout.
import { Buffer } from 'node:buffer';

export type Value = undefined | null | number | string | Uint8Array | Uint32Array | Value[];

const enum Tag {
  None,
  Number,
  Text,
  Units,
  Bytes,
  Words,
  List,
}

const HEAD = 8;
/** WebAssembly's memory is little-endian on every machine, but typed arrays follow the machine. */
const IS_BIG_ENDIAN = new Uint8Array(Uint32Array.of(1).buffer)[0] === 0;

const isWellFormed = (text: string) => (text as string & { isWellFormed(): boolean }).isWellFormed();
const bytesOf = (view: Uint8Array | Uint32Array) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

export function sizeOf(value: Value): number {
  if (typeof value === 'string') return HEAD + (isWellFormed(value) ? Buffer.byteLength(value) : 2 * value.length);
  if (Array.isArray(value)) return value.reduce((size: number, item) => size + sizeOf(item), HEAD);
  return HEAD + (typeof value === 'object' && value ? value.byteLength : 0);
}

/** Writes `value` into the `sizeOf(value)` bytes from `at`, and returns where they end. */
export function write(memory: Buffer, at: number, value: Value): number {
  let end = at + HEAD;
  let tag: Tag;
  let count: number | undefined;
  if (typeof value === 'string') {
    tag = isWellFormed(value) ? Tag.Text : Tag.Units;
    // Without a length, Node writes nothing into a buffer with more than 2 GiB to go.
    const most = Math.min(3 * value.length, memory.length - end);
    end += memory.write(value, end, most, tag === Tag.Text ? 'utf8' : 'utf16le');
  } else if (Array.isArray(value)) {
    tag = Tag.List;
    count = value.length;
    for (const item of value) end = write(memory, end, item);
  } else if (typeof value === 'object' && value) {
    tag = value.BYTES_PER_ELEMENT === 1 ? Tag.Bytes : Tag.Words;
    memory.set(tag === Tag.Bytes ? value : bytesOf(value), end);
    if (IS_BIG_ENDIAN && tag === Tag.Words) memory.subarray(end, end + value.byteLength).swap32();
    end += value.byteLength;
  } else {
    tag = typeof value === 'number' ? Tag.Number : Tag.None;
    count = value ?? 0;
  }
  memory.writeUInt32LE(tag, at);
  memory.writeUInt32LE(count ?? end - at - HEAD, at + 4);
  return end;
}

/** The values of the message at `start`. Words go to `room` if they fit, and their count then takes their place. */
export function read(memory: Buffer, start: number, room?: Uint32Array): Value[] {
  const values: Value[] = [];
  for (let left = memory.readUInt32LE(start + 4), at = start + HEAD; left > 0; left--) {
    const tag: Tag = memory[at];
    const number = memory.readUInt32LE(at + 4);
    at += HEAD;
    if (tag === Tag.None || tag === Tag.Number) {
      values.push(tag === Tag.None ? null : number);
      continue;
    }
    if (tag === Tag.Text) values.push(memory.toString('utf8', at, at + number));
    else {
      const words = room && number <= room.byteLength ? room : new Uint32Array(number / 4);
      const bytes = Buffer.from(words.buffer, words.byteOffset, number);
      memory.copy(bytes, 0, at, at + number);
      if (IS_BIG_ENDIAN) bytes.swap32();
      values.push(words === room ? number / 4 : words);
    }
    at += number;
  }
  return values;
}
