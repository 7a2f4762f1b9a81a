// Small arrays of words are cut from a shared one, as Node does for small Buffers. An ArrayBuffer of its own
// for each would cost about a twentieth of a small expansion, most of it in the garbage collector.

const SLAB_WORDS = 16384;
const LEAST_ROOM = 2048;

let room = new Uint32Array(0);

/** The unclaimed words. What is written here stays only if it is claimed before anything else runs. */
export function spareWords(): Uint32Array {
  if (room.length < LEAST_ROOM) room = new Uint32Array(SLAB_WORDS);
  return room;
}

export function claimWords(count: number): Uint32Array {
  const words = room.subarray(0, count);
  room = room.subarray(count);
  return words;
}

export function toWords(numbers: number[]): Uint32Array {
  if (numbers.length > spareWords().length) return new Uint32Array(numbers);
  room.set(numbers);
  return claimWords(numbers.length);
}
