// From what the embedder passes to what a session runs.
import { Signal, signalNumber } from '../../../assembly/system/signals.ts';
import { type ByteString, encodeText, toByteString } from '../../core/bytes.ts';
import { bytesOf } from '../files/entries.ts';
import { NO_BYTES } from '../files/open-file.ts';
import type { InputSource } from '../kernel/endpoints.ts';
import type { ExecOptions } from '../options.ts';

/** No argument, variable or path can hold a NUL. */
export function encodeWord(text: string, what: string): ByteString {
  if (typeof text !== 'string' || text.includes('\0')) throw new TypeError(`${what} must be a string without NUL characters`);
  return encodeText(text);
}

export function encodeScript(script: string | Uint8Array): ByteString {
  if (typeof script !== 'string' && !(script instanceof Uint8Array)) throw new TypeError('the script must be a string or a Uint8Array');
  return (typeof script === 'string' ? encodeText(script) : toByteString(script)).replaceAll('\0', '');
}

export function encodeVariables(env: ExecOptions['env'] = {}): [name: ByteString, value: ByteString][] {
  return Object.entries(env).filter(([, value]) => value !== undefined).map(([name, value]) => {
    if (name === '' || name.includes('=')) throw new TypeError(`not a name for a variable: ${name}`);
    return [encodeWord(name, 'the name of a variable'), encodeWord(value!, `the variable ${name}`)];
  });
}

export function inputOf(stdin: ExecOptions['stdin']): InputSource {
  if (stdin === undefined) return NO_BYTES;
  if (typeof stdin === 'string' || ArrayBuffer.isView(stdin)) return bytesOf(stdin);
  if (typeof stdin?.getReader !== 'function' || stdin.locked) throw new TypeError('stdin must be a string, a Uint8Array or an unlocked stream');
  return stdin;
}

export function parseSignal(signal: string | number): Signal {
  const number = typeof signal === 'string' ? signalNumber(signal) : signal;
  if (!Number.isInteger(number) || number < Signal.HUP || number > Signal.RTMAX) throw new TypeError(`unknown signal: ${signal}`);
  return number;
}
