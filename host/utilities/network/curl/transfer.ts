// One try at one URL, from the request to the last byte of the answer.
import { type ByteString, decodeText } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { childOf, makeAncestors } from '../../support/paths.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import type { CookieJar } from '../cookies.ts';
import { Exit } from '../failures.ts';
import { copyRemoteTime, sizeSoFar } from '../files.ts';
import { headerLines, headerOf, suggestedName } from '../headers.ts';
import {
  Connection, dropBody, headOf, type HttpRequest, lengthOf, locationOf, redirect, unsupportedProtocol,
} from '../http.ts';
import { allowsProtocol, type CommandLine } from './options.ts';
import type { Variables } from './write-out.ts';

/** A file's name, or true for the name in the URL. */
export type Destination = ByteString | true;

function bytesIn(size: ByteString = '0'): number {
  return parseInt(size) * 1024 ** ('kmg'.indexOf(size.at(-1)!.toLowerCase()) + 1) || Infinity;
}

export class Transfer {
  readonly connection: Connection;
  fault: Failure | undefined;
  private request: HttpRequest | undefined;
  private path = '-';
  /** Where the download resumes. */
  private offset = 0;
  /** The status line and headers of every response. */
  private heads: ByteString = '';
  private redirects = 0;
  private answeredMs = 0;

  constructor(
    private readonly process: Process,
    private readonly options: CommandLine['options'],
    private readonly destination: Destination,
    cookies: CookieJar | undefined,
  ) {
    this.connection = new Connection(process, cookies);
  }

  /** Leaves what went wrong in `fault`. */
  async run(prepared: Promise<HttpRequest>): Promise<void> {
    const { options, connection } = this;
    try {
      const first = await prepared;
      const request = (this.request = { ...first, headers: new Headers(first.headers) });
      this.path = this.pathFor(request.url.pathname.split('/').at(-1)!);
      this.offset = options.resume === '-' ? await sizeSoFar(this.process, this.path) : Number(options.resume ?? 0);
      if (this.offset > 0) request.headers.set('range', `bytes=${this.offset}-`);
      connection.allowSeconds(Number(options.timeout));
      await this.deliver(await this.follow(request));
    } catch (error) {
      if (!(error instanceof Failure || error instanceof SystemError)) throw error;
      this.fault = error instanceof Failure
        ? error
        : new Failure(`Failure writing output to destination: ${error.message}`, Exit.WRITING);
    } finally {
      connection.close();
      this.process.retain(-this.heads.length);
    }
  }

  get variables(): Variables {
    const { request, fault, connection: { response, received, elapsedMs } } = this;
    const location = decodeText((response && locationOf(response)) ?? '');
    return {
      http_code: response?.status ?? 0,
      response_code: response?.status ?? 0,
      content_type: response && headerOf(response, 'content-type'),
      method: request?.method,
      scheme: request?.url.protocol.slice(0, -1).toUpperCase(),
      url_effective: request?.url.href,
      filename_effective: this.path === '-' ? undefined : this.path,
      num_redirects: this.redirects,
      redirect_url: location && URL.canParse(location, request!.url) ? new URL(location, request!.url).href : undefined,
      size_download: received,
      size_upload: request?.body?.length ?? 0,
      size_header: this.heads.length,
      speed_download: Math.round(1000 * received / (elapsedMs || 1)),
      time_starttransfer: this.answeredMs / 1000,
      time_total: elapsedMs / 1000,
      exitcode: fault?.status ?? 0,
      errormsg: fault?.message,
    };
  }

  private pathFor(remoteName: ByteString): ByteString {
    const { destination, options: { folder } } = this;
    const name = destination === true ? remoteName : destination;
    if (name === '') throw new Failure('Remote file name has no length', Exit.WRITING);
    return folder && name !== '-' ? childOf(folder, name) : name;
  }

  private async exchange(request: HttpRequest): Promise<Response> {
    const { process, options, connection } = this;
    const { url, method, headers } = request;
    const lists = [options.protocols, this.redirects > 0 ? options.redirectProtocols : undefined];
    if (!lists.every((list) => allowsProtocol(list, url))) throw unsupportedProtocol(url);
    const trace = (mark: string, text: ByteString): void => {
      if (options.verbose) process.stderr.write(text.replace(/.*\r\n/g, `${mark} $&`));
    };
    trace('>', `${method} ${url.pathname}${url.search} HTTP/1.1\r\nHost: ${url.host}\r\n${headerLines(headers)}`);
    const response = await connection.send(request);
    this.answeredMs = connection.elapsedMs;
    const head = headOf(response);
    trace('<', head);
    process.retain(head.length);
    this.heads += head;
    return response;
  }

  private async follow(request: HttpRequest): Promise<Response> {
    const { options } = this;
    const most = Number(options.redirects ?? 50);
    for (;; this.redirects++) {
      const response = await this.exchange(request);
      const { status } = response;
      const location = (options.follow || options.trusted) && locationOf(response);
      if (!location) return response;
      if (this.redirects === most) throw new Failure(`Maximum (${most}) redirects followed`, Exit.REDIRECTS);
      redirect(request, location, options.trusted);
      const keepsBody = status > 303 || (options.upload ? status < 303 : `post${status}` in options);
      if (request.body !== undefined && !keepsBody) dropBody(request, options.method);
    }
  }

  private async open(name: ByteString, settings?: { append?: boolean; exclusive?: boolean }): Promise<Output> {
    const { process } = this;
    if (this.options.createDirectories) await process.files.patiently(() => makeAncestors(process, name));
    return name === '-' ? process.stdout : process.files.openOutput(name, settings);
  }

  /** False if the file is complete or up to date already. */
  private hasNews({ status }: Response): boolean {
    if (this.offset > 0 && status === 200) {
      if (lengthOf(this.connection.response!) === this.offset) return false;
      throw new Failure("HTTP server doesn't seem to support byte ranges. Cannot resume.", Exit.NO_RANGES);
    }
    return !(this.offset > 0 && status === 416) && (status !== 304 || this.path === '-');
  }

  private async deliver(response: Response): Promise<void> {
    const { options, connection } = this;
    const showsHeads = options.include || options.head;
    const checkSize = (size = 0): void => {
      if (size > bytesIn(options.size)) throw new Failure('Maximum file size exceeded', Exit.TOO_LARGE);
    };
    if (options.dump) {
      const dump = await this.open(options.dump);
      dump.write(this.heads);
      await dump.close();
    }
    if (!this.hasNews(response)) return;
    checkSize(lengthOf(response));
    const { status } = response;
    const fault = status >= 400 && new Failure(`The requested URL returned error: ${status}`, Exit.HTTP_ERROR);
    if (fault && options.fail && !showsHeads) throw fault;
    // A name that the server chooses must not replace a file.
    const suggested = options.headerName && this.destination === true && suggestedName(response);
    if (suggested) this.path = this.pathFor(suggested);
    const output = await this.open(this.path, { append: this.offset > 0, exclusive: Boolean(suggested) });
    try {
      if (showsHeads) output.write(this.heads);
      if (fault && options.fail) throw fault;
      await connection.receive(output, (chunk) => {
        checkSize(connection.received);
        return chunk;
      });
    } finally {
      await output.close();
    }
    if (options.remoteTime) await copyRemoteTime(this.process, this.path, response);
    if (fault && options.failWithBody) throw fault;
  }
}
