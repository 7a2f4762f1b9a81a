// Edits a file's bytes without decoding and encoding it as a whole, so that every other byte stays as it was.
import type { Edit } from '../../core/protocol.js';

/** Views bytes as a string of code units, in which line ends can be found and nothing is lost. */
interface Encoding {
  markLength: number;
  bytesPerUnit: number;
  units(bytes: Buffer): string;
  encode(text: string): Buffer;
  /** How many units the first `columns` of a line take. */
  width(line: string, columns: number): number;
}

function utf8(markLength: number): Encoding {
  return {
    markLength,
    bytesPerUnit: 1,
    units: (bytes) => bytes.toString('latin1'),
    encode: (text) => Buffer.from(text),
    width(line, columns) {
      // Stray bytes stand only in comments, and an edit never starts or ends inside one.
      const text = Buffer.from(line, 'latin1').toString();
      return columns >= text.length ? line.length : Buffer.byteLength(text.slice(0, columns));
    },
  };
}

function utf16(isBigEndian: boolean): Encoding {
  const ordered = (bytes: Buffer) => (isBigEndian ? Buffer.from(bytes).swap16() : bytes);
  return {
    markLength: 2,
    bytesPerUnit: 2,
    units: (bytes) => ordered(bytes.subarray(0, bytes.length - (bytes.length % 2))).toString('utf16le'),
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
    width: (_, columns) => columns,
  };
}

function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 3);
  if (start.startsWith('fffe') || start.startsWith('feff')) return utf16(start.startsWith('feff'));
  return utf8(start === 'efbbbf' ? 3 : 0);
}

/** `edits` are in order, and do not overlap. */
export function splice(bytes: Buffer, edits: Edit[]): Buffer {
  const { markLength, bytesPerUnit, units, encode, width } = encodingOf(bytes);
  const text = units(bytes.subarray(markLength));
  const breaks = [...text.matchAll(/\r\n?|\n/g)];
  const offsetOf = ([line, column]: Edit['start']): number => {
    const before = breaks[line - 2];
    const start = before ? before.index + before[0].length : 0;
    return markLength + bytesPerUnit * (start + width(text.slice(start, breaks[line - 1]?.index), column - 1));
  };
  const pieces: Buffer[] = [];
  let kept = 0;
  for (const edit of edits) {
    pieces.push(bytes.subarray(kept, offsetOf(edit.start)), encode(edit.text));
    kept = offsetOf(edit.end);
  }
  return Buffer.concat([...pieces, bytes.subarray(kept)]);
}
