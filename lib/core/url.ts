// The one way in which a message shows a URL. A login, a query and a fragment may each hold a key.

const AROUND_LAST_AT = /^([a-z][\w+.-]*:\/\/)(.*)@(.*)$/is;
export const ENDS_THE_HOST = /[/\\?#]/;

/** Without a scheme, a `?` starts a query unless it ends a folder's name, or a wildcard or an extension follows. */
const GOES_ON_AS_A_GLOB = /\?\/|\?.*([*?]|\.(graphqls?|gqls?|json|[cm]?[jt]sx?|vue|svelte|astro|g[jt]s|[{@+(].*)$)/is;

export const isUrl = (pointer: string): boolean => /^https?:\/\/[^\r\n]*$/i.test(pointer);

/**
 * What may be a login: all before the last `@`. A password with a raw `/`, `?` or `#` ends the host early, and such a
 * URL cannot be told from one with an `@` in its path or its query, except that this starts with a plain domain.
 */
export function loginIn(pointer: string): { scheme: string; login: string; rest: string } | undefined {
  const [, scheme, login, rest] = AROUND_LAST_AT.exec(pointer) ?? [];
  return login === undefined || /^[\w-]+(\.[\w-]+)+[/?]/.test(login) ? undefined : { scheme, login, rest };
}

/** Takes any pointer, since a URL with a slip in it passes for a path or a glob. Those stay as they are. */
export function shownUrl(pointer: string): string {
  const found = loginIn(pointer);
  // If that `@` is in a query after all, what follows it is the rest of a key.
  if (found && /\?.*=/s.test(found.login)) return `${found.scheme}***`;
  const plain = found ? `${found.scheme}${ENDS_THE_HOST.test(found.login) ? '***@' : ''}${found.rest}` : pointer;
  if (plain.includes('://')) return plain.replace(/[?#].*/s, '');
  const bare = plain.replace(/\?[^/]*=.*/s, '');
  return GOES_ON_AS_A_GLOB.test(bare) ? bare : bare.replace(/\?.+/s, '');
}

/** For a sentence that repeats what the user wrote, where a URL may stand in the place of any value. */
export const withUrlsShown = (text: string): string => text.replace(/[^\s"]*[^\s".,:]/g, shownUrl);
