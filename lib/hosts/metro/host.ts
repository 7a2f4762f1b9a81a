// The parts of Metro that withGraphQL uses. Metro publishes no types for them.
import type { EventEmitter } from 'node:events';
import { relative, resolve } from 'node:path';

export interface TransformSettings {
  platform?: string | null;
  dev?: boolean;
  customTransformOptions?: Record<string, unknown>;
}

export interface Bundler {
  getDependencyGraph(): Promise<DependencyGraph>;
  transformFile(file: string, settings: TransformSettings, content?: Buffer, ...rest: unknown[]): Promise<unknown>;
}

export interface DependencyGraph {
  _config: { resolver: { extraNodeModules?: Record<string, string> } & Record<string, unknown> };
  getWatcher(): EventEmitter;
  resolveDependency(from: string, dependency: object, platform: string | null, options: object): { filePath?: string };
}

type Changed = Iterable<[path: string, metadata: { isSymlink?: boolean }]>;

/** What the watcher emits: newer versions sort the changes, and older ones list them. */
export type ChangeEvent =
  | { rootDir: string; changes: { addedFiles: Changed; modifiedFiles: Changed; removedFiles: Changed } }
  | { eventsQueue: { type: string; filePath: string; metadata?: { type?: string } }[] };

export interface Change {
  path: string;
  /** A regular file that was there before and still is. */
  isEdit: boolean;
}

export function changesIn(event: ChangeEvent): Change[] {
  if ('eventsQueue' in event) {
    return event.eventsQueue.map(({ type, filePath, metadata }) => ({
      path: filePath,
      isEdit: type === 'change' && metadata?.type !== 'l',
    }));
  }
  return (['addedFiles', 'modifiedFiles', 'removedFiles'] as const).flatMap((kind) =>
    Array.from(event.changes[kind], ([path, { isSymlink }]) => ({
      path: resolve(event.rootDir, path),
      isEdit: kind === 'modifiedFiles' && !isSymlink,
    })),
  );
}

/** Makes the event say that `files` were edited too. */
export function addEdits(event: ChangeEvent, files: string[]): void {
  if ('eventsQueue' in event) {
    const metadata = { type: 'f', modifiedTime: Date.now(), size: 0 };
    event.eventsQueue.push(...files.map((filePath) => ({ type: 'change', filePath, metadata })));
    return;
  }
  const metadata = { isSymlink: false, modifiedTime: Date.now() };
  const edits = files.map((file): [string, typeof metadata] => [relative(event.rootDir, file), metadata]);
  event.changes = { ...event.changes, modifiedFiles: [...event.changes.modifiedFiles, ...edits] };
}
