// One URL of wget's. The log has no lines about connections, of which `fetch` tells nothing, and no progress.
import { type ByteString, encodeText } from '../../../core/bytes.ts';
import { childOf, makeAncestors } from '../../support/paths.ts';
import { percentEncode } from '../../support/percent-encoding.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { attempt, work } from '../../support/streams.ts';
import type { CookieJar } from '../cookies.ts';
import { Exit, Impossible } from '../failures.ts';
import { copyRemoteTime, findFile, sizeSoFar } from '../files.ts';
import { buildHeaders, headerOf, suggestedName } from '../headers.ts';
import {
  Connection, dropBody, FORM_TYPE, headOf, type HttpRequest, lengthOf, locationOf, parseUrl, percentDecode,
  redirect, takeCredentials,
} from '../http.ts';
import { type CommandLine, Status } from './options.ts';

const TRANSIENT = [Exit.TIMEOUT, Exit.EMPTY_REPLY, Exit.PARTIAL, Exit.RECEIVING];

function statusFor(exit: Exit): Status {
  if (exit === Exit.WRITING) return Status.FILE;
  if (exit === Exit.CERTIFICATE) return Status.CERTIFICATE;
  return exit <= Exit.BAD_URL ? Status.GENERIC : Status.NETWORK;
}

/** What all the URLs of a run share. */
export interface Run extends CommandLine {
  process: Process;
  log: Output;
  cookies: CookieJar;
  body: ByteString | undefined;
  /** The file of -O, which takes them one after another. */
  document: Output | undefined;
}

export class Download {
  private path = '';
  /** How much of the document has been saved, by this run or an earlier one. */
  private saved = 0;
  private output: Output | undefined;

  constructor(private readonly run: Run, private readonly address: ByteString) {}

  async perform(): Promise<number> {
    const { process, options, cookies } = this.run;
    const mostTries = Number(options.tries ?? 20) || Infinity;
    for (let tries = 1; ; tries++) {
      const connection = new Connection(process, cookies);
      try {
        return await this.tryOnce(connection);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const { status, message } = error;
        if (error instanceof Impossible) process.warn(message);
        else this.tell(`${this.address}: ${message}.\n`, 'terse');
        const isTransient = TRANSIENT.includes(status) || (status === Exit.NO_CONNECTION && options.retryRefused);
        if (!isTransient || error instanceof Impossible || tries >= mostTries) return statusFor(status);
      } finally {
        connection.close();
      }
      this.tell('Retrying.\n\n');
      await process.sleep(1000 * Math.min(tries, Number(options.retryDelay ?? 10) || 0));
    }
  }

  /** A message for `terse` is shown under -nv too. */
  private tell(text: ByteString, level?: 'terse'): void {
    const { options, log } = this.run;
    if (!options.quiet && (level || !options.terse)) log.write(text);
  }

  private get now(): string {
    const { surroundings, environment } = this.run.process;
    const { offsetSeconds } = surroundings.timeZone(environment.get('TZ'), Math.floor(Date.now() / 1000));
    return new Date(Date.now() + 1000 * offsetSeconds).toISOString().slice(0, 19).replace('T', ' ');
  }

  private get quotedPath(): ByteString {
    const name = this.path === '-' ? 'STDOUT' : this.path;
    return this.run.process.utf8 ? `${encodeText('‘')}${name}${encodeText('’')}` : `'${name}'`;
  }

  /** A name that is taken gets a number, unless an option says what to do with that file. */
  private async choosePath(name: ByteString): Promise<void> {
    const { process, options } = this.run;
    const safe = name.replace(/[\0-\x1f/]/g, percentEncode);
    // A document may be named `-`, which is not to mean standard output.
    const path = options.folder || safe === '-' ? childOf(options.folder ?? '.', safe) : safe;
    this.path = options.document ?? path;
    if (options.document || options.keep || options.resume || options.newer) return;
    for (let number = 1; await findFile(process, this.path); number++) {
      this.path = `${path}.${number}`;
      await work(process);
    }
  }

  private async tryOnce(connection: Connection): Promise<number> {
    const { process, options, sequence, body } = this.run;
    const url = parseUrl(this.address);
    const credentials = takeCredentials(url) || (options.user && `${options.user}:${options.password ?? ''}`);
    if (!this.output) {
      await this.choosePath(percentDecode((url.pathname.split('/').at(-1) || 'index.html') + url.search));
      if (options.resume) this.saved = await sizeSoFar(process, this.path);
    }
    const present = options.document || this.output ? undefined : await findFile(process, this.path);
    if (present && options.keep) {
      this.tell(`File ${this.quotedPath} already there; not retrieving.\n\n`);
      return 0;
    }
    const headers = buildHeaders(sequence.filter(({ name }) => name === 'header').map(({ value }) => value!), {
      'user-agent': options.agent ?? 'Wget/1.21.3',
      accept: '*/*',
      'accept-encoding': 'identity',
      'content-type': body !== undefined && FORM_TYPE,
      'if-modified-since': options.newer && present && new Date(present.modifiedMs).toUTCString(),
      range: this.saved > 0 && `bytes=${this.saved}-`,
      referer: options.referer,
    });
    const method = options.method?.toUpperCase() ?? (body !== undefined ? 'POST' : options.spider ? 'HEAD' : 'GET');
    const request = { url, method, headers, body };
    const response = await this.follow(connection, request, credentials && `Basic ${btoa(credentials)}`);
    return this.deliver(connection, response, request.url);
  }

  private async follow(connection: Connection, request: HttpRequest, authorization?: string): Promise<Response> {
    const { options, log } = this.run;
    const { headers, url: { origin } } = request;
    if (authorization && options.eager) headers.set('authorization', authorization);
    for (let redirects = 0; ;) {
      this.tell(`--${this.now}--  ${request.url}\n`);
      connection.allowSeconds(Number(options.timeout));
      const response = await connection.send(request);
      const { status, statusText } = response;
      const answer = options.heads ? '' : `${status} ${encodeText(statusText)}`;
      this.tell(`HTTP request sent, awaiting response... ${answer}\n`);
      if (options.heads) log.write(headOf(response).slice(0, -2).replace(/(.*)\r/g, '  $1'));
      if (status === 401 && authorization && request.url.origin === origin && !headers.has('authorization')) {
        headers.set('authorization', authorization);
        continue;
      }
      const location = locationOf(response);
      if (!location || redirects++ >= Number(options.redirects ?? 20)) return response;
      this.tell(`Location: ${location} [following]\n`);
      redirect(request, location);
      if (status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST') dropBody(request);
    }
  }

  private async deliver(connection: Connection, response: Response, url: URL): Promise<number> {
    const { options } = this.run;
    const { status, statusText, ok } = response;
    const isComplete = this.saved > 0 && (status === 416 || (status === 200 && lengthOf(response) === this.saved));
    if (status === 304 || isComplete) {
      this.tell(`File ${this.quotedPath} is up to date; nothing to do.\n\n`);
      return 0;
    }
    if (!options.spider && (ok || options.errorBody)) await this.save(connection, response, url);
    if (ok) {
      const found = options.terse ? `${this.now} URL: ${url} ${status} OK\n` : 'Remote file exists.\n\n';
      if (options.spider) this.tell(found, 'terse');
      return 0;
    }
    const problem = locationOf(response)
      ? `${options.redirects ?? 20} redirections exceeded`
      : `${this.now} ERROR ${status}: ${encodeText(statusText)}`;
    this.tell(options.terse ? `${url}:\n${problem}.\n` : `${problem}.\n\n`, 'terse');
    return status === 401 ? Status.AUTHENTICATION : Status.SERVER;
  }

  private async save(connection: Connection, response: Response, url: URL): Promise<void> {
    const { process, options, document } = this.run;
    const suggested = options.headerName && !this.output && !this.saved && suggestedName(response);
    if (suggested) await this.choosePath(suggested);
    const length = lengthOf(response);
    const type = headerOf(response, 'content-type')?.split(';')[0];
    this.tell(`Length: ${length ?? 'unspecified'}${type ? ` [${type}]` : ''}\nSaving to: ${this.quotedPath}\n\n`);
    // A server that knows no ranges sends again what has been saved.
    let repeated = response.status === 206 ? 0 : this.saved;
    await attempt(this.path, async () => {
      if (!document) await process.files.patiently(() => makeAncestors(process, this.path));
      const settings = { append: this.saved > 0, exclusive: Boolean(suggested && options.keep) };
      const output = (this.output ??= document ?? await process.files.openOutput(this.path, settings));
      await connection.receive(output, (chunk) => {
        connection.allowSeconds(Number(options.timeout));
        const fresh = chunk.subarray(repeated);
        repeated -= chunk.length - fresh.length;
        this.saved += fresh.length;
        return fresh;
      });
      if (!document) await output.close();
      await copyRemoteTime(process, this.path, response);
    }, Exit.WRITING);
    const size = length === undefined ? `[${this.saved}]` : `[${this.saved}/${this.saved}]`;
    const summary = options.terse ? `URL:${url} ${size} -> "${this.path}" [1]` : `- ${this.quotedPath} saved ${size}\n`;
    this.tell(`${this.now} ${summary}\n`, 'terse');
  }
}
