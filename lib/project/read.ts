import { decodeBytes } from '../core/jobs.js';
import { placeOf } from '../core/message.js';
import { Failure, Status } from './failure.js';

/** By the core's rules for files. */
export function decode(bytes: Buffer, name: string): string {
  const decoded = decodeBytes(bytes, name);
  if ('Ok' in decoded) return decoded.Ok;
  throw new Failure(`${placeOf(decoded.Err)} ${decoded.Err.summary} ${decoded.Err.cure}`, Status.Fault);
}
