// HTTP over the embedder's `fetch`, for curl and wget.
// They follow redirects themselves, so that the sandbox checks every hop.
import { type ByteString, decodeText, encodeText, toBytes } from '../../core/bytes.ts';
import { Failure, type Output, type Process, Refusal, Terminated } from '../support/process.ts';
import { work } from '../support/streams.ts';
import { itemsOfStream } from '../support/web-streams.ts';
import type { CookieJar } from './cookies.ts';
import { Exit, explainFetchError, Impossible } from './failures.ts';
import { checkSendable, headerOf, headerLines } from './headers.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const LONGEST_WAIT_MS = 2 ** 31 - 1;
const STEPS_PER_REQUEST = 1000;

/** For a URL, a header or a name. Those are worked on without a pause, unlike a body. */
export const LONGEST_TEXT = 1 << 17;
export const FORM_TYPE = 'application/x-www-form-urlencoded';

export interface HttpRequest {
  url: URL;
  method: string;
  headers: Headers;
  body?: ByteString;
}

export function unsupportedProtocol(url: URL): Failure {
  return new Failure(`Protocol "${url.protocol.slice(0, -1)}" not supported or disabled in libcurl`, Exit.PROTOCOL);
}

export function checkUrlSize(address: ByteString): void {
  if (address.length > LONGEST_TEXT) throw new Failure('The URL is too long', Exit.BAD_URL);
}

/** Without a `base`, an address that has no scheme is taken for http. */
export function parseUrl(address: ByteString, base?: URL): URL {
  checkUrlSize(address);
  const text = decodeText(base || /^[a-z][\w+.-]*:\/\//i.test(address) ? address : `http://${address}`);
  if (!URL.canParse(text, base)) throw new Failure('URL using bad/illegal format or missing URL', Exit.BAD_URL);
  const url = new URL(text, base);
  if (!/^https?:$/.test(url.protocol)) throw unsupportedProtocol(url);
  return url;
}

export function percentDecode(text: ByteString): ByteString {
  return text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

/** Removes `user:password@` from the URL, where `fetch` would refuse it, and gives it back. */
export function takeCredentials(url: URL): ByteString {
  const credentials = url.username && percentDecode(`${url.username}:${url.password}`);
  url.username = url.password = '';
  return credentials;
}

/** Where a redirect leads, as the server wrote it. */
export function locationOf(response: Response): ByteString | undefined {
  return REDIRECTS.includes(response.status) ? headerOf(response, 'location') : undefined;
}

/** Points `request` at `location`. Credentials stay behind when it leaves their origin, unless it `isTrusted`. */
export function redirect(request: HttpRequest, location: ByteString, isTrusted = false): void {
  const url = parseUrl(location, request.url);
  takeCredentials(url);
  if (url.origin !== request.url.origin && !isTrusted) {
    for (const name of ['authorization', 'proxy-authorization', 'cookie']) request.headers.delete(name);
  }
  for (const name of ['host', 'content-length']) request.headers.delete(name);
  request.url = url;
}

export function dropBody(request: HttpRequest, method = 'GET'): void {
  request.body = undefined;
  request.method = method;
  request.headers.delete('content-type');
}

/** The status line and the headers. `fetch` does not tell the version of HTTP. */
export function headOf(response: Response): ByteString {
  return `HTTP/1.1 ${response.status} ${encodeText(response.statusText)}\r\n${headerLines(response.headers)}`;
}

/** The size of the body that is to come. That of a compressed one says nothing, since `fetch` expands it. */
export function lengthOf({ headers }: Response): number | undefined {
  const length = headers.get('content-length');
  return length && !headers.has('content-encoding') ? Number(length) : undefined;
}

/** One try at a URL: its requests, and the body of the last. It must be closed. */
export class Connection {
  received = 0;
  /** The latest. */
  response: Response | undefined;
  /** The size of the copy of the body that `fetch` has. */
  private held = 0;
  private readonly started = Date.now();
  private readonly abort = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly process: Process, private readonly cookies: CookieJar | undefined) {}

  get elapsedMs(): number {
    return Date.now() - this.started;
  }

  /** Gives up after that long from now, unless it is called again. Zero is no limit. */
  allowSeconds(seconds: number): void {
    clearTimeout(this.timer);
    if (seconds > 0) this.timer = setTimeout(() => this.abort.abort(), Math.min(seconds * 1000, LONGEST_WAIT_MS));
  }

  async send(request: HttpRequest): Promise<Response> {
    const { process, cookies } = this;
    const { url, method, body } = request;
    this.response?.body?.cancel().catch(() => {});
    await work(process, STEPS_PER_REQUEST);
    const headers = new Headers(request.headers);
    await cookies?.addTo(headers, url);
    checkSendable(request);
    process.retain((body?.length ?? 0) - this.held);
    this.held = body?.length ?? 0;
    const init = { method, headers, body: body === undefined ? body : toBytes(body), signal: this.abort.signal };
    const response = await process.fetch(url.href, init).catch((error) => {
      throw this.explain(error, explainFetchError(Object(error), url));
    });
    if (response.type === 'opaqueredirect') {
      throw this.explain(new Refusal('the browser hides where this redirect leads'));
    }
    cookies?.takeFrom(response, url);
    return (this.response = response);
  }

  /** `onChunk` gets each piece first, and gives the part of it to write. */
  async receive(output: Output, onChunk: (chunk: Uint8Array) => Uint8Array): Promise<void> {
    const response = this.response!;
    if (!response.body) return;
    const chunks = itemsOfStream(response.body);
    const fail = (error: Error): never => {
      throw this.explain(error, this.explainLoss(error, lengthOf(response)));
    };
    for (let next = await chunks.next().catch(fail); !next.done; next = await chunks.next().catch(fail)) {
      this.received += next.value.length;
      output.write(onChunk(next.value));
      await output.flush();
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.abort.abort();
    this.process.retain(-this.held);
  }

  private explain(error: unknown, fallback?: Failure): unknown {
    if (error instanceof Terminated) return error;
    if (error instanceof Refusal) return new Impossible(`Refused by the sandbox: ${error.message}`, Exit.NO_CONNECTION);
    if (!this.abort.signal.aborted) return fallback;
    const message = `Operation timed out after ${this.elapsedMs} milliseconds with ${this.received} bytes received`;
    return new Failure(message, Exit.TIMEOUT);
  }

  private explainLoss(error: Error, length: number | undefined): Failure {
    const code = `${(error?.cause as { code?: string })?.code}`;
    if (code.startsWith('Z_')) return new Failure('Error while processing content unencoding', Exit.ENCODING);
    if (!/SOCKET|LENGTH/.test(code)) return new Failure('Failure when receiving data from the peer', Exit.RECEIVING);
    const rest = length ? `${length - this.received} bytes remaining to read` : 'outstanding read data remaining';
    return new Failure(`transfer closed with ${rest}`, Exit.PARTIAL);
  }
}
