// Quoting the names of files in messages.
import type { ByteString } from '../../core/bytes.ts';

/** A file's name in a message, in quotes, as a shell would read it. */
export function quoted(name: ByteString): ByteString {
  return name.includes("'") && !/["$\\`]/.test(name) ? `"${name}"` : `'${name.replaceAll("'", "'\\''")}'`;
}

/** The same, but without quotes where it needs none. */
export function quoteName(name: ByteString): ByteString {
  return /^[\w%+,./@\]\x80-\xff-][\w#%+,./@\]{}~\x80-\xff-]*$/.test(name) ? name : quoted(name);
}
