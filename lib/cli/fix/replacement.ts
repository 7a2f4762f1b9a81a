// New content for one of the user's own files, which keeps all else that it has or is left alone.
import {
  accessSync,
  type BigIntStats,
  chownSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { ask } from '../../core/jobs.js';
import { Draft } from '../../files/draft.js';

/** Why a file cannot be changed safely, as the end of a sentence. */
export class Refusal extends Error {}

export const CHANGED_MEANWHILE = 'it has changed meanwhile. Run the command again';

function keepOwner(draft: string, { uid, gid }: BigIntStats): void {
  const own = statSync(draft, { bigint: true });
  try {
    if (own.uid !== uid || own.gid !== gid) chownSync(draft, Number(uid), Number(gid));
  } catch {
    throw new Refusal('its owner or its group would change. Run the command as its owner, or edit it by hand');
  }
}

function keepAttributes(from: string, to: string): void {
  const copied = ask('copyAttributes', { from, to });
  if ('Ok' in copied) return;
  throw new Refusal(
    `its access control list or its extended attributes would be lost (${copied.Err}). Edit it by hand`,
  );
}

/** On the disk before the rename, so that a loss of power leaves no empty file either. */
function fill(draft: string, content: Buffer, mode: number): void {
  const descriptor = openSync(draft, 'r+');
  try {
    ftruncateSync(descriptor);
    writeFileSync(descriptor, content);
    fchmodSync(descriptor, mode);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export class Replacement {
  readonly #stats: BigIntStats;
  readonly #draft: Draft;

  /** `path` is a real path, and `old` is what the file must still hold when it is replaced. */
  constructor(
    private readonly path: string,
    private readonly old: Buffer,
    private readonly content: Buffer,
  ) {
    accessSync(path, constants.W_OK);
    this.#stats = statSync(path, { bigint: true });
    if (this.#stats.nlink > 1n) {
      throw new Refusal('it has hard links, which could only be kept by overwriting it in place. Edit it by hand');
    }
    this.#draft = new Draft(path, '', 0o600);
    try {
      keepOwner(this.#draft.path, this.#stats);
      keepAttributes(path, this.#draft.path);
      fill(this.#draft.path, content, Number(this.#stats.mode) & 0o7777);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** Returns false if another run has just made the same change. */
  commit(): boolean {
    const now = readFileSync(this.path);
    if (now.equals(this.content)) return false;
    // A save, a new link and a change of mode all move this time.
    const { ino, ctimeNs } = statSync(this.path, { bigint: true });
    if (!now.equals(this.old) || ino !== this.#stats.ino || ctimeNs !== this.#stats.ctimeNs) {
      // That run may have come between the two looks.
      if (readFileSync(this.path).equals(this.content)) return false;
      throw new Refusal(CHANGED_MEANWHILE);
    }
    this.#draft.commit();
    return true;
  }

  discard(): void {
    this.#draft.discard();
  }
}
