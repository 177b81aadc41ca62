// The request that curl's options describe.
import { type ByteString, decodeText, toByteString } from '../../../core/bytes.ts';
import { baseName } from '../../support/paths.ts';
import { percentEncode } from '../../support/percent-encoding.ts';
import { Failure, type Process } from '../../support/process.ts';
import { attempt, checkRoom, readOperand, work } from '../../support/streams.ts';
import { Exit } from '../failures.ts';
import { findFile } from '../files.ts';
import { buildHeaders } from '../headers.ts';
import { checkUrlSize, FORM_TYPE, type HttpRequest, parseUrl, takeCredentials } from '../http.ts';
import { type CommandLine, valuesOf } from './options.ts';

const FILE_TYPES = new Map(Object.entries({
  gif: 'image/gif', jpg: 'image/jpeg', jpeg: 'image/jpeg', png: 'image/png', svg: 'image/svg+xml',
  txt: 'text/plain', htm: 'text/html', html: 'text/html', pdf: 'application/pdf', xml: 'application/xml',
}));
const MOST_HEADERS = 1000;
const PIECE_SIZE = 1 << 14;

/** Each URL gets the same data, though standard input can be read only once. */
const filesRead = new WeakMap<Process, Map<ByteString, ByteString>>();

export async function fileText(process: Process, name: ByteString): Promise<ByteString> {
  const texts = filesRead.get(process) ?? new Map<ByteString, ByteString>();
  filesRead.set(process, texts);
  if (!texts.has(name)) {
    const subject = `Failed to open/read local data from file ${name}`;
    texts.set(name, toByteString(await attempt(subject, () => readOperand(process, name), Exit.READING)));
  }
  return texts.get(name)!;
}

/** A file may be large, so it is rewritten a piece at a time. */
async function rewrite(
  process: Process, text: ByteString, change: (piece: ByteString) => ByteString,
): Promise<ByteString> {
  let result = '';
  for (let at = 0; at < text.length; at += PIECE_SIZE) {
    const piece = change(text.slice(at, at + PIECE_SIZE));
    result += piece;
    checkRoom(process, result.length);
    await work(process, piece.length >> 4);
  }
  return result;
}

/** `text`, `name=text`, `@file` or `name@file`. */
async function encodeField(process: Process, field: ByteString): Promise<ByteString> {
  const [, key = '', mark, rest = field] = /^([^=]*)(=)([^]*)/.exec(field) ?? /^([^@]*)(@)([^]*)/.exec(field) ?? [];
  const text = mark === '@' ? await fileText(process, rest) : rest;
  return (key && `${key}=`) + await rewrite(process, text, (piece) => percentEncode(piece).replaceAll('%20', '+'));
}

async function dataOf(process: Process, { sequence }: CommandLine): Promise<ByteString | undefined> {
  let data: ByteString | undefined;
  for (const { name, value = '' } of sequence) {
    if (!['data', 'raw', 'binary', 'encoded', 'json'].includes(name)) continue;
    let piece = value;
    if (name === 'encoded') piece = await encodeField(process, value);
    else if (name !== 'raw' && value[0] === '@') piece = await fileText(process, value.slice(1));
    if (name === 'data' && value[0] === '@') {
      piece = await rewrite(process, piece, (text) => text.replace(/[\r\n]/g, ''));
    }
    data = data === undefined ? piece : data + (name === 'json' ? '' : '&') + piece;
    checkRoom(process, data.length);
  }
  return data;
}

function typeOfFile(name: ByteString): string {
  return FILE_TYPES.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase()) ?? 'application/octet-stream';
}

/** `name=text`, `name=@upload` or `name=<content`, with `;type=` and `;filename=` after any of them. */
async function formPart(process: Process, field: ByteString, isLiteral: boolean): Promise<ByteString> {
  const [, name, rest] = /^([^=]+)=([^]*)/.exec(field) ?? [];
  if (!name) throw new Failure('option -F: is badly used here', Exit.USAGE);
  const [value, ...parameters] = isLiteral ? [rest] : rest.split(/;(?=type=|filename=)/, 3);
  const parameter = (key: string): ByteString | undefined => (
    parameters.find((text) => text.startsWith(key))?.slice(key.length + 1));
  const mark = isLiteral ? '' : value[0];
  const filename = parameter('filename') ?? (mark === '@' ? baseName(value.slice(1)) : undefined);
  const type = parameter('type') ?? (filename && typeOfFile(filename));
  const quote = (text: ByteString): ByteString => `"${text.replace(/["\r\n]/g, percentEncode)}"`;
  const names = `name=${quote(name)}${filename ? `; filename=${quote(filename)}` : ''}`;
  const disposition = `Content-Disposition: form-data; ${names}\r\n`;
  const content = mark === '@' || mark === '<' ? await fileText(process, value.slice(1)) : value;
  return `${disposition}${type ? `Content-Type: ${type}\r\n` : ''}\r\n${content}\r\n`;
}

async function headerLinesOf(process: Process, commandLine: CommandLine): Promise<ByteString[]> {
  let lines: ByteString[] = [];
  for (const value of valuesOf(commandLine, 'header')) {
    const text = value[0] === '@' ? await fileText(process, value.slice(1)) : undefined;
    lines = lines.concat(text?.split('\n', MOST_HEADERS + 1) ?? value);
    if (lines.length > MOST_HEADERS) throw new Failure('Too many headers', Exit.USAGE);
  }
  return lines;
}

function addToQuery(url: URL, text: ByteString): void {
  checkUrlSize(url.href + text);
  url.search = (url.search && `${url.search}&`) + decodeText(text);
}

/** A file's time or a date. After a `-`, the document must be older than that instead. */
async function timeCondition(process: Process, condition: ByteString): Promise<Record<string, string>> {
  const text = condition.replace(/^[-+]/, '');
  const time = (await findFile(process, text))?.modifiedMs ?? Date.parse(/\d{4}/.test(text) ? `${text} GMT` : '');
  const name = condition[0] === '-' ? 'if-unmodified-since' : 'if-modified-since';
  return Number.isNaN(time) ? {} : { [name]: new Date(time).toUTCString() };
}

export async function buildRequest(
  process: Process, commandLine: CommandLine, address: ByteString,
): Promise<HttpRequest> {
  const { options, sequence } = commandLine;
  const url = parseUrl(address);
  const embedded = takeCredentials(url);
  const user = options.user ?? embedded;
  let body = await dataOf(process, commandLine);
  let type = options.json === undefined ? FORM_TYPE : 'application/json';
  if (options.get && body !== undefined) {
    addToQuery(url, body);
    body = undefined;
  }
  for (const field of valuesOf(commandLine, 'query')) {
    addToQuery(url, field[0] === '+' ? field.slice(1) : await encodeField(process, field));
  }
  const fields = sequence.filter(({ name }) => name === 'form' || name === 'formString');
  if ([body !== undefined, fields.length > 0, options.upload, options.head].filter(Boolean).length > 1) {
    throw new Failure('You can only select one HTTP request method!', Exit.USAGE);
  }
  if (fields.length > 0) {
    const boundary = '-'.repeat(24) + crypto.randomUUID().replaceAll('-', '');
    [body, type] = ['', `multipart/form-data; boundary=${boundary}`];
    for (const { name, value } of fields) {
      body += `--${boundary}\r\n${await formPart(process, value!, name === 'formString')}`;
      checkRoom(process, body.length);
      await work(process);
    }
    body += `--${boundary}--\r\n`;
  }
  if (options.upload) {
    [body, type] = [await fileText(process, options.upload), ''];
    const lacksName = url.pathname.endsWith('/') && options.upload !== '-';
    if (lacksName) url.pathname += encodeURIComponent(decodeText(baseName(options.upload)));
  }
  const basic = user && `Basic ${btoa(user.includes(':') ? user : `${user}:`)}`;
  const headers = buildHeaders(await headerLinesOf(process, commandLine), {
    'user-agent': options.agent ?? 'curl/7.88.1',
    accept: options.json === undefined ? '*/*' : 'application/json',
    'accept-encoding': options.compressed ? 'deflate, gzip' : 'identity',
    authorization: options.bearer ? `Bearer ${options.bearer}` : basic,
    'content-type': body !== undefined && type,
    cookie: valuesOf(commandLine, 'cookie').filter((value) => value.includes('=')).join(';'),
    range: options.range && `bytes=${options.range}`,
    referer: options.referer,
    ...await timeCondition(process, options.since ?? ''),
  });
  const usual = options.head ? 'HEAD' : options.upload ? 'PUT' : body === undefined ? 'GET' : 'POST';
  return { url, headers, body, method: options.method ?? usual };
}
