// All that @wasmer/wasi asks of Node's Buffer. The build puts it in the place of the library's own, which fails in Deno.
import { decodeText } from '../core/bytes.ts';

const encoder = new TextEncoder();

export default {
  byteLength: (text: string): number => encoder.encode(text).length,
  from(memory: ArrayBuffer, start?: number, length?: number): object {
    return {
      toString: (): string => decodeText(new Uint8Array(memory, start, length)),
      write: (text: string, at: number, room?: number): number => encoder.encodeInto(text, new Uint8Array(memory, at, room)).written,
    };
  },
};
