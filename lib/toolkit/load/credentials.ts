// A login or a query in a URL, and the values of headers are secrets. No error shows them.

import { asList } from '../../core/lists.js';
import { isRecord } from '../../core/options.js';
import { ENDS_THE_HOST, loginIn } from '../../core/url.js';
import type { LoadOptions } from './types.js';

/** A sentence for errors about a URL whose login may have been misread, else `''`. */
export const loginHint = (pointer: string): string =>
  ENDS_THE_HOST.test(loginIn(pointer)?.login ?? '')
    ? ' In a user name or password, write / ? # and \\ as %2F %3F %23 and %5C.'
    : '';

/** No server is sent what follows a `#`, so an `@` there ends a login. Its start must not go to a wrong host. */
export const isUsable = (pointer: string): boolean => URL.canParse(pointer) && !loginIn(pointer)?.login.includes('#');

/** A `%` that starts no escape is a letter, and the bytes need not be UTF-8. */
function bytesOf(escaped: string): Buffer {
  const byte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(escaped.replace(/%([\da-f]{2})/gi, byte), 'latin1');
}

export function headersOf(options: LoadOptions, url: URL): Headers {
  const headers = new Headers();
  if (url.username || url.password) {
    headers.set('authorization', `Basic ${bytesOf(`${url.username}:${url.password}`).toString('base64')}`);
  }
  for (const group of asList(options.headers)) {
    if (!isRecord(group)) throw new TypeError('options.headers must be an object, or an array of objects.');
    for (const [name, value] of group instanceof Headers ? group : Object.entries(group)) {
      try {
        if (value !== undefined) headers.set(name, value);
      } catch {
        // The platform's message would quote the value.
        throw new TypeError('options.headers has a name or value that HTTP does not allow, such as a line break.');
      }
    }
  }
  return headers;
}

/** Makes another party's words safe to show. Servers do quote the token that they refuse, whole or in part. */
export function quoter(pointer: string, headers: Headers): (text: string) => string {
  const { username, password, hostname, search, searchParams } = new URL(pointer);
  const login = [username, password].flatMap((part) => [part, bytesOf(part).toString()]);
  const misread = loginHint(pointer) ? [hostname, ...(loginIn(pointer)?.login.split(/[:@/\\?]/) ?? [])] : [];
  // As they are sent, and as the server reads them.
  const inQuery = [
    ...search
      .slice(1)
      .split('&')
      .map((pair) => pair.replace(/^[^=]*=/, '')),
    ...searchParams.values(),
  ];
  const values = [...headers.values(), ...inQuery];
  const parts = values.flatMap((value) => value.split(/[\s;,=]+/)).filter((part) => part.length >= 4);
  const whole = [...values, ...login, ...misread].filter((value) => value.length >= 3);
  const secrets = [...whole, ...parts].sort((a, b) => b.length - a.length);
  return (text) =>
    secrets
      .reduce((shown, secret) => shown.replaceAll(secret, '***'), text)
      .replace(/\p{Cc}+/gu, ' ')
      .slice(0, 500);
}
