// The request that curl's options describe.
import { type ByteString, decodeText, toByteString } from '../../core/bytes.ts';
import type { ParsedOptions } from '../support/options.ts';
import { baseName } from '../support/paths.ts';
import { percentEncode } from '../support/percent-encoding.ts';
import { Failure, type Process } from '../support/process.ts';
import { attempt, readOperand } from '../support/streams.ts';

export const OPTIONS = {
  url: '--url=', method: '-X --request=', header: '-H --header=', user: '-u --user=', bearer: '--oauth2-bearer=', agent: '-A --user-agent=',
  referer: '-e --referer=', cookie: '-b --cookie=', range: '-r --range=', compressed: '--compressed', head: '-I --head', get: '-G --get',
  data: '-d --data --data-ascii=', raw: '--data-raw=', binary: '--data-binary=', encoded: '--data-urlencode=', json: '--json=',
  form: '-F --form=', formString: '--form-string=', upload: '-T --upload-file=',
  follow: '-L --location', redirects: '--max-redirs=', timeout: '-m --max-time=', connectTimeout: '--connect-timeout=', retry: '--retry=',
  retryDelay: '--retry-delay=', fail: '-f --fail', failWithBody: '--fail-with-body',
  output: '-o --output=', remoteName: '-O --remote-name',
  createDirectories: '--create-dirs', include: '-i --include', dump: '-D --dump-header=',
  writeOut: '-w --write-out=', silent: '-s --silent', showError: '-S --show-error', verbose: '-v --verbose',
  // Always so: there is no progress meter, a URL is no pattern, and what arrives is passed on at once.
  plain: '--no-progress-meter -g --globoff -N --no-buffer',
} as const;

export type CommandLine = ParsedOptions<typeof OPTIONS>;

export const enum Exit {
  PROTOCOL = 1, USAGE = 2, BAD_URL = 3, UNKNOWN_HOST = 6, NO_CONNECTION = 7, HTTP_ERROR = 22, WRITING = 23, READING = 26, TIMEOUT = 28,
  REDIRECTS = 47, RECEIVING = 56,
}

export interface HttpRequest {
  url: URL;
  method: string;
  headers: Headers;
  body?: ByteString;
}

export async function fileText(process: Process, name: ByteString): Promise<ByteString> {
  return toByteString(await attempt(`Failed to open/read local data from file ${name}`, () => readOperand(process, name), Exit.READING));
}

export function parseUrl(text: string, base?: URL): URL {
  if (!URL.canParse(text, base)) throw new Failure('URL using bad/illegal format or missing URL', Exit.BAD_URL);
  const url = new URL(text, base);
  if (!/^https?:$/.test(url.protocol)) {
    throw new Failure(`Protocol "${url.protocol.slice(0, -1)}" not supported or disabled in libcurl`, Exit.PROTOCOL);
  }
  return url;
}

async function dataOf(process: Process, { sequence }: CommandLine): Promise<ByteString | undefined> {
  let data: ByteString | undefined;
  for (const { name, value = '' } of sequence) {
    let piece = value;
    if (name === 'encoded') {
      const [, key = '', mark, rest = value] = /^([^=]*)(=)([^]*)/.exec(value) ?? /^([^@]*)(@)([^]*)/.exec(value) ?? [];
      piece = (key && `${key}=`) + percentEncode(mark === '@' ? await fileText(process, rest) : rest).replaceAll('%20', '+');
    } else if (name === 'data' || name === 'binary' || name === 'json') {
      if (value[0] === '@') piece = await fileText(process, value.slice(1));
      if (value[0] === '@' && name === 'data') piece = piece.replace(/[\r\n]/g, '');
    } else if (name !== 'raw') continue;
    data = data === undefined ? piece : data + (name === 'json' ? '' : '&') + piece;
  }
  return data;
}

/** `name=text`, `name=@upload` or `name=<content`, with `;type=` and `;filename=` after any of them. */
async function formPart(process: Process, field: ByteString, isLiteral: boolean): Promise<ByteString> {
  const [, name, rest] = /^([^=]+)=([^]*)/.exec(field) ?? [];
  if (!name) throw new Failure('option -F: is badly used here', Exit.USAGE);
  const [value, ...parameters] = isLiteral ? [rest] : rest.split(/;(?=type=|filename=)/);
  const parameter = (key: string): ByteString | undefined => parameters.find((text) => text.startsWith(key))?.slice(key.length + 1);
  const mark = isLiteral ? '' : value[0];
  const filename = parameter('filename') ?? (mark === '@' ? baseName(value.slice(1)) : undefined);
  const type = parameter('type') ?? (filename && (filename.endsWith('.txt') ? 'text/plain' : 'application/octet-stream'));
  const quote = (text: ByteString): ByteString => `"${text.replace(/["\r\n]/g, percentEncode)}"`;
  const disposition = `Content-Disposition: form-data; name=${quote(name)}${filename ? `; filename=${quote(filename)}` : ''}\r\n`;
  const content = mark === '@' || mark === '<' ? await fileText(process, value.slice(1)) : value;
  return `${disposition}${type ? `Content-Type: ${type}\r\n` : ''}\r\n${content}\r\n`;
}

/** `Name: value` replaces a default, `Name:` removes it, and `Name;` sends it empty. */
async function headersOf(
  process: Process,
  { sequence }: CommandLine,
  defaults: Record<string, ByteString | undefined | false>,
): Promise<Headers> {
  const headers = new Headers();
  const named = new Set<string>();
  try {
    for (const { value = '' } of sequence.filter(({ name }) => name === 'header')) {
      for (const line of value[0] === '@' ? (await fileText(process, value.slice(1))).split('\n') : [value]) {
        const [, name, mark, text] = /^([^:;]+)([:;])\s*([^]*)/.exec(line) ?? [];
        if (name) named.add(name.toLowerCase());
        if (text || mark === ';') headers.append(name, text);
      }
    }
    for (const [name, value] of Object.entries(defaults)) if (value && !named.has(name)) headers.set(name, value);
  } catch (error) {
    throw error instanceof TypeError ? new Failure('A header has a character that HTTP does not allow', Exit.USAGE) : error;
  }
  return headers;
}

export async function buildRequest(process: Process, commandLine: CommandLine, address: ByteString): Promise<HttpRequest> {
  const { options, sequence } = commandLine;
  const url = parseUrl(decodeText(/^[a-z][\w+.-]*:\/\//i.test(address) ? address : `http://${address}`));
  const embedded = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const user = options.user ?? (url.username && embedded);
  url.username = url.password = '';
  let body = await dataOf(process, commandLine);
  let type = options.json === undefined ? 'application/x-www-form-urlencoded' : 'application/json';
  if (options.get && body !== undefined) [url.search, body] = [(url.search && `${url.search}&`) + decodeText(body), undefined];
  const fields = sequence.filter(({ name }) => name === 'form' || name === 'formString');
  if ([body !== undefined, fields.length > 0, options.upload, options.head].filter(Boolean).length > 1) {
    throw new Failure('You can only select one HTTP request method!', Exit.USAGE);
  }
  if (fields.length > 0) {
    const boundary = '-'.repeat(24) + crypto.randomUUID().replaceAll('-', '');
    [body, type] = ['', `multipart/form-data; boundary=${boundary}`];
    for (const { name, value } of fields) body += `--${boundary}\r\n${await formPart(process, value!, name === 'formString')}`;
    body += `--${boundary}--\r\n`;
  }
  if (options.upload) {
    [body, type] = [await fileText(process, options.upload), ''];
    if (url.pathname.endsWith('/') && options.upload !== '-') url.pathname += encodeURIComponent(decodeText(baseName(options.upload)));
  }
  if (options.cookie && !options.cookie.includes('=')) throw new Failure('Cookie files are not supported: give NAME=VALUE', Exit.USAGE);
  const headers = await headersOf(process, commandLine, {
    'user-agent': options.agent ?? 'curl/7.88.1',
    accept: options.json === undefined ? '*/*' : 'application/json',
    'accept-encoding': options.compressed ? 'deflate, gzip' : 'identity',
    authorization: options.bearer ? `Bearer ${options.bearer}` : user && `Basic ${btoa(user.includes(':') ? user : `${user}:`)}`,
    'content-type': body !== undefined && type,
    cookie: options.cookie,
    range: options.range && `bytes=${options.range}`,
    referer: options.referer,
  });
  return {
    url, headers, body, method: options.method ?? (options.head ? 'HEAD' : options.upload ? 'PUT' : body === undefined ? 'GET' : 'POST'),
  };
}
