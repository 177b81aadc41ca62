/** Bytes held in a string, one character for each: names, paths and arguments need not be valid UTF-8. */
export type ByteString = string;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const NOT_ASCII = /[^\0-\x7f]/;
/** Below this, a loop beats a call into the platform's codec. */
const SHORT = 48;
/** Where there is a `Buffer`, it copies long text whatever the bytes are. The web's codecs are quick only for ASCII. */
const LONG = typeof Buffer === 'function' ? 1024 : Infinity;

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toByteString(bytes: Uint8Array): ByteString {
  if (bytes.length > LONG) return asBuffer(bytes).toString('latin1');
  if (bytes.length > SHORT) {
    const text = decoder.decode(bytes);
    if (text.length === bytes.length && !text.includes('\ufffd')) return text;
  }
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    const part = bytes.length > 8192 ? bytes.subarray(at, at + 8192) : bytes;
    text += String.fromCharCode.apply(null, part as unknown as number[]);
  }
  return text;
}

/** Writes `text` at the start of `target`, which must have room. */
export function writeByteString(text: ByteString, target: Uint8Array): void {
  if (text.length > LONG) return void asBuffer(target).write(text, 'latin1');
  if (text.length > SHORT && encoder.encodeInto(text, target.subarray(0, text.length)).read === text.length) return;
  for (let i = 0; i < text.length; i++) target[i] = text.charCodeAt(i);
}

export function toBytes(text: ByteString): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  writeByteString(text, bytes);
  return bytes;
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** The UTF-8 bytes of ordinary text. */
export function encodeText(text: string): ByteString {
  return isAscii(text) ? text : toByteString(encoder.encode(text));
}

/** Ordinary text from UTF-8 bytes; invalid ones become U+FFFD. */
export function decodeText(bytes: ByteString | Uint8Array): string {
  if (typeof bytes !== 'string') return decoder.decode(bytes);
  return isAscii(bytes) ? bytes : decoder.decode(toBytes(bytes));
}

/** As in the C locale. */
export function compareBytes(left: ByteString, right: ByteString): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Shows the controls but for tab and newline as `^X`. */
export function showControls(text: ByteString): ByteString {
  return text.replace(/[^\t\n -~\x80-\xff]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}
