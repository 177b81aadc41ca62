// `curl --write-out`.
import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';
import { send, work } from '../../support/streams.ts';
import { ESCAPE, unescape } from '../../support/template.ts';
import { headerOf } from '../headers.ts';

export type Variables = Record<string, ByteString | number | undefined>;

const PART = new RegExp(`%%|%(header)?\\{([\\w-]+)\\}|${ESCAPE.source}|[^][^%\\\\]*`, 'g');

function show(name: string, value: Variables[string]): ByteString {
  if (name.startsWith('time_')) return Number(value).toFixed(6);
  return `${value ?? ''}`.padStart(name.endsWith('_code') ? 3 : 0, '0');
}

function headersAsJson(response: Response | undefined): ByteString {
  const lists: Record<string, string[]> = Object.create(null);
  for (const [name, value] of response?.headers ?? []) (lists[name] ??= []).push(value);
  return JSON.stringify(lists);
}

export async function writeOut(
  process: Process, format: ByteString, variables: Variables, response?: Response,
): Promise<void> {
  let output = process.stdout;
  for (const [whole, isHeader, name] of format.matchAll(PART)) {
    let text: ByteString | undefined;
    if (!name) text = whole === '%%' ? '%' : whole[0] === '\\' ? unescape(whole) : whole;
    else if (isHeader) text = response && headerOf(response, name);
    else if (name === 'stdout' || name === 'stderr') output = process[name];
    else if (name === 'json') text = JSON.stringify(variables, (_, value) => value ?? null);
    else if (name === 'header_json') text = headersAsJson(response);
    else if (Object.hasOwn(variables, name)) text = show(name, variables[name]);
    else if (name !== 'onerror') process.warn(`unknown --write-out variable: '${name}'`);
    else if (!variables.exitcode) return;
    await send(output, text ?? '');
    await work(process);
  }
}
