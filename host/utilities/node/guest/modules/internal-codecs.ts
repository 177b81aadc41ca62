import { unsupported } from '../errors.ts';
import { decode, encode, joinBytes } from '../transfers.ts';

/** How many bytes at the end are the start of a character that is not whole. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let length = 1; length <= 3 && length <= bytes.length; length++) {
    const byte = bytes[bytes.length - length];
    if (byte >> 6 !== 2) return Math.clz32(~byte << 24) > length ? length : 0;
  }
  return 0;
}

class TextEncoder {
  readonly encoding = 'utf-8';

  encode(text = ''): Uint8Array {
    return encode(String(text));
  }
}

class TextDecoder {
  readonly encoding = 'utf-8';
  #pending: Uint8Array = new Uint8Array();
  #dropsMark: boolean;

  constructor(encoding = 'utf-8', { fatal = false, ignoreBOM = false } = {}) {
    if (!/^utf-?8$/i.test(encoding) || fatal) throw unsupported(`A ${fatal ? 'fatal' : encoding} TextDecoder`);
    this.#dropsMark = !ignoreBOM;
  }

  decode(input: ArrayBuffer | ArrayBufferView = new Uint8Array(), { stream = false } = {}): string {
    const given = ArrayBuffer.isView(input) ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input);
    const bytes = this.#pending.length > 0 ? joinBytes([this.#pending, given]) : given;
    const end = bytes.length - (stream ? unfinishedLength(bytes) : 0);
    this.#pending = bytes.slice(end);
    const text = decode(bytes.subarray(0, end));
    return this.#dropsMark ? text.replace(/^\ufeff/, '') : text;
  }
}

export default { TextEncoder, TextDecoder };
