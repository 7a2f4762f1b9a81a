// One instance of the WebAssembly module: its memory, and the answers to what it asks of its host.
import { Buffer } from 'node:buffer';
import { copyAttributes } from './attributes.js';
import * as files from './files.js';
import { read, sizeOf, type Value, write } from './message.js';
import { globalFolders, redirect } from './packages.js';

/** Neither Node's types nor the language's declare this global. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

interface Exports {
  memory: { buffer: ArrayBuffer };
  prepare(): void;
  reserve(length: number): number;
  call(): number;
}

export const compile = (bytes: Uint8Array): object => new WebAssembly.Module(bytes);

export class Instance {
  /** What the module said before it trapped. */
  panic: string | undefined;
  /** The hash of the code that is being parsed. */
  scanning: number | undefined;
  /** The hashes of code that has overflowed the stack in this call. */
  #tooDeep: number[] = [];
  readonly #realFolders = new Map<string, boolean>();
  readonly #exports: Exports;
  #view = Buffer.alloc(0);

  /** In the order of `Question` in src/host. */
  readonly #answers: ((...values: never[]) => unknown)[] = [
    files.kind,
    files.linkTarget,
    files.list,
    files.read,
    (path: string, maxBytes: number) => files.readUnlessLinked(path, maxBytes, this.#realFolders),
    files.realPath,
    () => Number(process.platform === 'win32'),
    globalFolders,
    redirect,
    (hash: number) => {
      this.scanning = this.#tooDeep.includes(hash) ? undefined : hash;
      return Number(this.scanning !== undefined);
    },
    () => {
      this.scanning = undefined;
    },
    copyAttributes,
    (message: string) => {
      this.panic = message;
    },
  ];

  constructor(module: object) {
    const answer = (at: number) => {
      const [question, ...values] = read(this.memory, at >>> 0);
      this.#send([this.#answers[question as number](...(values as never[])) as Value]);
    };
    this.#exports = new WebAssembly.Instance(module, { host: { answer } }).exports;
    this.#exports.prepare();
  }

  /** Growing the memory empties every view of it. */
  get memory(): Buffer {
    if (this.#view.length === 0) this.#view = Buffer.from(this.#exports.memory.buffer);
    return this.#view;
  }

  #send(values: Value[]): void {
    const at = this.#exports.reserve(sizeOf(values)) >>> 0;
    write(this.memory, at, values);
  }

  /** If this throws, the instance is in no state to be used again. */
  call(values: Value[], tooDeep: number[], room?: Uint32Array): Value[] {
    this.#tooDeep = tooDeep;
    this.#realFolders.clear();
    this.#send(values);
    const at = this.#exports.call() >>> 0;
    return read(this.memory, at, room);
  }
}
