import type { ByteString } from '../../core/bytes.ts';

/** Escapes every byte that a URL does not leave unreserved. */
export function percentEncode(text: ByteString): ByteString {
  return text.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}
