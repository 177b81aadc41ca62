// Headers, between a script's bytes and `fetch`.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { Exit, Impossible } from './failures.ts';
import type { HttpRequest } from './http.ts';

/** Node gives a header's bytes, and workerd the text that they stand for. */
function bytesOfValue(value: string): ByteString {
  return encodeText(decodeText(value)) === value ? value : encodeText(value);
}

export function headerOf({ headers }: Response, name: string): ByteString | undefined {
  const value = headers.get(name);
  return value ? bytesOfValue(value) : undefined;
}

export function headerLines(headers: Headers): ByteString {
  return `${Array.from(headers, ([name, value]) => `${name}: ${bytesOfValue(value)}\r\n`).join('')}\r\n`;
}

/** The last part of the name that the server suggests, so that it cannot choose a folder. */
export function suggestedName(response: Response): ByteString | undefined {
  const match = /filename=(?:"([^"]*)"|([^;]*))/i.exec(headerOf(response, 'content-disposition') ?? '');
  return (match?.[1] ?? match?.[2])?.split(/[/\\]/).at(-1);
}

/** Among the `lines`, `Name: value` replaces a default, `Name:` removes it, and `Name;` sends it empty. */
export function buildHeaders(lines: ByteString[], defaults: Record<string, ByteString | undefined | false>): Headers {
  const headers = new Headers();
  const named = new Set<string>();
  try {
    for (const line of lines) {
      const [, name, mark, text] = /^([^:;]+)([:;])\s*([^]*)/.exec(line) ?? [];
      if (name) named.add(name.toLowerCase());
      if (text || mark === ';') headers.append(name, text);
    }
    for (const [name, value] of Object.entries(defaults)) if (value && !named.has(name)) headers.set(name, value);
  } catch {
    throw new Impossible('A header has a character that HTTP does not allow', Exit.USAGE);
  }
  return headers;
}

/** `fetch` would fail on these without saying why, or send something else in silence. */
export function checkSendable({ url, method, headers, body }: HttpRequest): void {
  const refuse = (what: string): never => {
    throw new Impossible(`fetch cannot send ${what}`, Exit.USAGE);
  };
  if (!/^(?!(CONNECT|TRACE|TRACK)$)[\w!#$%&'*+.^`|~-]+$/i.test(method)) refuse(`the method '${method}'`);
  if (body !== undefined && /^(GET|HEAD)$/i.test(method)) refuse(`a body with ${method}`);
  const isChosenByFetch = (name: string, value: string): boolean => {
    if (name === 'host') return value !== url.host;
    if (name === 'content-length') return Number(value) !== (body?.length ?? 0);
    if (name === 'connection') return !/^(close|keep-alive)$/i.test(value);
    return /^(expect|keep-alive|transfer-encoding|upgrade)$/.test(name);
  };
  for (const [name, value] of headers) if (isChosenByFetch(name, value)) refuse(`the header '${name}: ${value}'`);
}
