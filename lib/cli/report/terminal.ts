// Standard output and standard error.
import { fstatSync, writeSync } from 'node:fs';
import { printable } from '../../core/message.js';
import { reasonOf, Status } from '../../project/failure.js';

export type Channel = 'stdout' | 'stderr';

const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** The channels that are written through Node's streams. Making one takes a twentieth of a run, so few are. */
const streamed = new Set<Channel>();
let isProgressShown = false;

function onWriteError(channel: Channel, error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough. The exit status stays what the files earned.
  if (error.code === 'EPIPE' || error.code === 'EOF' || channel === 'stderr') return;
  complain(`Cannot write the output: ${reasonOf(error)}.`);
  process.exit(Status.Fault);
}

function stream(channel: Channel): NodeJS.WriteStream {
  if (!streamed.has(channel)) process[channel].on('error', (error) => onWriteError(channel, error));
  streamed.add(channel);
  return process[channel];
}

const isDevice = (channel: Channel): boolean => fstatSync(DESCRIPTORS[channel]).isCharacterDevice();

export function write(channel: Channel, text: string): void {
  clearProgress();
  if (text === '') return;
  let rest = Buffer.from(text);
  try {
    if (!streamed.has(channel) && !isDevice(channel)) {
      while (rest.length > 0) rest = rest.subarray(writeSync(DESCRIPTORS[channel], rest));
      return;
    }
  } catch (error) {
    // A pipe that is full and does not block is left to the stream, which waits.
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') {
      onWriteError(channel, error as Error);
      return;
    }
  }
  stream(channel).write(rest);
}

/** Resolves when all that was left to a stream has gone out, or never can. */
export async function flushed(): Promise<void> {
  for (const channel of streamed) {
    if (process[channel].writableLength > 0) await new Promise((resume) => process[channel].write('', resume));
  }
}

export const print = (text: string): void => write('stdout', text);
export const tell = (line: string): void => write('stderr', `${printable(line)}\n`);

const noted = new Set<string>();

/** Each line once, since a watch comes upon it again at every change. */
export function note(line: string): void {
  if (!noted.has(line)) tell(line);
  noted.add(line);
}

export function complain(message: string): void {
  write('stderr', `${painter('stderr')('red', 'error:')} ${printable(message)}\n`);
}

const isTerminal = (channel: Channel): boolean =>
  isDevice(channel) && process[channel].isTTY && process.env.TERM !== 'dumb';

const STYLES = { red: '1;31', yellow: '1;33', bold: '1', dim: '2' };
export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painter(channel: Channel): Paint {
  if (process.env.NO_COLOR || !isTerminal(channel)) return (_, text) => text;
  return (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

function clearProgress(): void {
  if (isProgressShown) stream('stderr').write('\r\x1b[K');
  isProgressShown = false;
}

/** Shows `line` on a terminal for as long as `work` takes. */
export async function withProgress<T>(line: string, work: () => Promise<T> | T): Promise<T> {
  if (isTerminal('stderr')) {
    write('stderr', `${line}…`);
    isProgressShown = true;
  }
  try {
    return await work();
  } finally {
    clearProgress();
  }
}
