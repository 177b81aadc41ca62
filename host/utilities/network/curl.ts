// curl over the embedder's `fetch`. Redirects are followed here, so that the sandbox checks every hop.
import { type ByteString, encodeText, toBytes } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { makeAncestors } from '../support/paths.ts';
import { Failure, type Output, type Process, Terminated } from '../support/process.ts';
import { work } from '../support/streams.ts';
import { ESCAPE, unescape } from '../support/template.ts';
import { itemsOfStream } from '../support/web-streams.ts';
import { buildRequest, type CommandLine, Exit, fileText, type HttpRequest, OPTIONS, parseUrl } from './request.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const TRANSIENT = [408, 429, 500, 502, 503, 504];
const LONGEST_WAIT_MS = 2 ** 31 - 1;
const WRITE_OUT_PART = new RegExp(`%%|%(header)?\\{([\\w-]+)\\}|${ESCAPE.source}`, 'g');

/** The sandbox does not allow the request. This is reported even under `-s`, since no retry or other server will help. */
class Refusal extends Failure {
  constructor(reason: ByteString) {
    super(`Refused by the sandbox: ${reason}`, Exit.NO_CONNECTION);
  }
}

function headerLines(headers: Headers): ByteString {
  return `${Array.from(headers, ([name, value]) => `${name}: ${value}\r\n`).join('')}\r\n`;
}

/** One URL, from the request to the last byte of the answer. */
class Transfer {
  private readonly options: CommandLine['options'];
  private readonly started = Date.now();
  private readonly abort = new AbortController();
  private request: HttpRequest | undefined;
  private response: Response | undefined;
  /** The status line and headers of every response. */
  private heads: ByteString = '';
  private redirects = 0;
  private received = 0;

  constructor(private readonly process: Process, private readonly commandLine: CommandLine, private readonly address: ByteString) {
    this.options = commandLine.options;
  }

  /** `destination` is a file's name, or true for the name in the URL. */
  async run(destination: ByteString | true): Promise<number> {
    const { process, options } = this;
    let fault: Failure | undefined;
    try {
      const request = (this.request = await buildRequest(process, this.commandLine, this.address));
      const path = destination === true ? request.url.pathname.split('/').at(-1)! : destination;
      if (path === '') throw new Failure('Remote file name has no length', Exit.WRITING);
      await this.within(options.timeout, async () => this.deliver(await this.follow(request), path));
    } catch (error) {
      if (!(error instanceof Failure || error instanceof SystemError)) throw error;
      fault = error instanceof Failure ? error : new Failure(`Failure writing output to destination: ${error.message}`, Exit.WRITING);
      if (!options.silent || options.showError || fault instanceof Refusal) process.warn(`(${fault.status}) ${fault.message}`);
    }
    this.abort.abort();
    if (options.writeOut) {
      this.writeOut(options.writeOut[0] === '@' ? await fileText(process, options.writeOut.slice(1)) : options.writeOut, fault);
    }
    return fault?.status ?? 0;
  }

  private async within<Result>(seconds: ByteString | undefined, action: () => Promise<Result>): Promise<Result> {
    const timer = Number(seconds) > 0 ? setTimeout(() => this.abort.abort(), Math.min(Number(seconds) * 1000, LONGEST_WAIT_MS)) : undefined;
    return action().finally(() => clearTimeout(timer));
  }

  /** Puts what the platform threw in curl's terms. */
  private explain(error: unknown, fallback: Failure): unknown {
    if (error instanceof Terminated || error instanceof Failure || error instanceof SystemError) return error;
    if (this.abort.signal.aborted) {
      return new Failure(
        `Operation timed out after ${Date.now() - this.started} milliseconds with ${this.received} bytes received`, Exit.TIMEOUT,
      );
    }
    const { message = '', cause } = error as { message?: string; cause?: { code?: string } };
    if (message.endsWith('is not an allowed origin')) return new Refusal(encodeText(message));
    return /^(ENOTFOUND|EAI_AGAIN)$/.test(cause?.code ?? '')
      ? new Failure(`Could not resolve host: ${this.request!.url.hostname}`, Exit.UNKNOWN_HOST)
      : fallback;
  }

  private async exchange({ url, method, headers, body }: HttpRequest): Promise<Response> {
    const { process: { fetch, stderr }, options } = this;
    if (!fetch) throw new Refusal('no origin is allowed');
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method)) throw new Failure(`Invalid request method '${method}'`, Exit.USAGE);
    if (body !== undefined && /^(GET|HEAD)$/i.test(method)) throw new Failure(`A ${method} request cannot have a body here`, Exit.USAGE);
    const trace = (mark: string, text: ByteString): void => options.verbose && stderr.write(text.replace(/.*\r\n/g, `${mark} $&`));
    trace('>', `${method} ${url.pathname}${url.search} HTTP/1.1\r\nHost: ${url.host}\r\n${headerLines(headers)}`);
    const init = { method, headers, body: body === undefined ? body : toBytes(body), signal: this.abort.signal };
    const response = await this.within(options.connectTimeout, () => fetch(url.href, init)).catch((error) => {
      const port = url.port || (url.protocol === 'https:' ? 443 : 80);
      throw this.explain(
        error, new Failure(`Failed to connect to ${url.hostname} port ${port}: Couldn't connect to server`, Exit.NO_CONNECTION),
      );
    });
    if (response.type === 'opaqueredirect') throw new Refusal('the browser hides where this redirect leads');
    const head = `HTTP/1.1 ${response.status} ${response.statusText}\r\n${headerLines(response.headers)}`;
    trace('<', head);
    this.heads += head;
    return (this.response = response);
  }

  private async follow(request: HttpRequest): Promise<Response> {
    const { process, options } = this;
    const most = Number(options.redirects ?? 50);
    for (let retries = 0; ;) {
      await work(process, 1000);
      const response = await this.exchange(request);
      const location = options.follow && REDIRECTS.includes(response.status) && response.headers.get('location');
      if (!location && !(TRANSIENT.includes(response.status) && retries < Number(options.retry))) return response;
      response.body?.cancel().catch(() => {});
      if (!location) {
        await process.sleep(1000 * (Number(options.retryDelay) || 2 ** retries));
        retries++;
        continue;
      }
      if (this.redirects === most) throw new Failure(`Maximum (${most}) redirects followed`, Exit.REDIRECTS);
      this.redirects++;
      const url = parseUrl(location, request.url);
      url.username = url.password = '';
      if (url.origin !== request.url.origin) {
        for (const name of ['authorization', 'proxy-authorization', 'cookie', 'host']) request.headers.delete(name);
      }
      request.url = url;
      if (request.body !== undefined && (response.status === 303 || (response.status < 303 && !options.upload))) {
        [request.body, request.method] = [undefined, options.method ?? 'GET'];
        request.headers.delete('content-type');
      }
    }
  }

  private async deliver(response: Response, path: ByteString): Promise<void> {
    const { process, options } = this;
    const open = async (name: ByteString): Promise<Output> => {
      if (options.createDirectories) await process.files.patiently(() => makeAncestors(process, name));
      return name === '-' ? process.stdout : process.files.openOutput(name);
    };
    if (options.dump) {
      const dump = await open(options.dump);
      dump.write(this.heads);
      await dump.close();
    }
    const fault = response.status >= 400 && new Failure(`The requested URL returned error: ${response.status}`, Exit.HTTP_ERROR);
    if (fault && options.fail && !options.include && !options.head) throw fault;
    const output = await open(path);
    if (options.include || options.head) output.write(this.heads);
    try {
      for await (const chunk of response.body && !(fault && options.fail) ? itemsOfStream(response.body) : []) {
        this.received += chunk.length;
        output.write(chunk);
        await output.flush();
      }
    } catch (error) {
      throw this.explain(error, new Failure('Failure when receiving data from the peer', Exit.RECEIVING));
    }
    await output.close();
    if (fault && (options.fail || options.failWithBody)) throw fault;
  }

  private writeOut(format: ByteString, fault: Failure | undefined): void {
    const { process, request, response } = this;
    const code = `${response?.status ?? 0}`.padStart(3, '0');
    const location = response && REDIRECTS.includes(response.status) && response.headers.get('location');
    const values = new Map(Object.entries({
      http_code: code, response_code: code, content_type: response?.headers.get('content-type'), method: request?.method,
      url: this.address, url_effective: request?.url.href, num_redirects: this.redirects,
      redirect_url: location && URL.canParse(location, request!.url) ? new URL(location, request!.url).href : '',
      size_download: this.received, size_upload: request?.body?.length ?? 0, size_header: this.heads.length,
      time_total: ((Date.now() - this.started) / 1000).toFixed(6), exitcode: fault?.status ?? 0, errormsg: fault?.message,
    }));
    process.stdout.write(format.replace(WRITE_OUT_PART, (whole, isHeader, name) => {
      if (!name) return whole === '%%' ? '%' : unescape(whole);
      if (!isHeader && !values.has(name)) process.warn(`unknown --write-out variable: '${name}'`);
      return `${(isHeader ? response?.headers.get(name) : values.get(name)) ?? ''}`;
    }));
  }
}

export async function curl(process: Process): Promise<number> {
  const commandLine = parseOptions(process, OPTIONS, { status: Exit.USAGE });
  const { sequence, operands } = commandLine;
  for (const { name, value = '' } of sequence) {
    if (/imeout|retry|redirects/.test(name) && !/^(-1|\d*\.?\d+)$/.test(value)) {
      throw usageFailure(
        process, `option ${OPTIONS[name].split(' ').at(-1)!.slice(0, -1)}: expected a proper numerical parameter`, Exit.USAGE,
      );
    }
  }
  const addresses = [...sequence.filter(({ name }) => name === 'url').map(({ value }) => value!), ...operands];
  if (addresses.length === 0) throw usageFailure(process, 'no URL specified!', Exit.USAGE);
  const destinations = sequence.filter(({ name }) => name === 'output' || name === 'remoteName').map(({ value }) => value ?? true);
  let status = 0;
  for (const [at, address] of addresses.entries()) status = await new Transfer(process, commandLine, address).run(destinations[at] ?? '-');
  return status;
}
