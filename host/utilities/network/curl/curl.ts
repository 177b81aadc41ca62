// curl: goes through its URLs, and tries each as often as the options say.
import type { ByteString } from '../../../core/bytes.ts';
import { usageFailure } from '../../support/options.ts';
import type { Failure, Process } from '../../support/process.ts';
import { attempt, work } from '../../support/streams.ts';
import { CookieJar } from '../cookies.ts';
import { Exit, Impossible } from '../failures.ts';
import { type CommandLine, readCommandLine, valuesOf } from './options.ts';
import { expandPatterns, fillName } from './patterns.ts';
import { buildRequest, fileText } from './request.ts';
import { type Destination, Transfer } from './transfer.ts';
import { writeOut } from './write-out.ts';

const TRANSIENT = [408, 429, 500, 502, 503, 504];
const LONGEST_BACKOFF_SECONDS = 600;

/** In the words of the warning; undefined if another try would not help. */
function reasonToRetry({ fault, connection }: Transfer, options: CommandLine['options']): string | undefined {
  const status = fault?.status;
  if (fault instanceof Impossible) return undefined;
  if (status === Exit.TIMEOUT || status === Exit.UNKNOWN_HOST) return ': timeout';
  if (status === Exit.NO_CONNECTION && options.retryRefused) return ': connection refused';
  if ((!fault || status === Exit.HTTP_ERROR) && TRANSIENT.includes(connection.response!.status)) return ': HTTP error';
  return fault && options.retryAll && '(retrying all errors)';
}

class Curl {
  private readonly options: CommandLine['options'];
  private cookies: CookieJar | undefined;

  constructor(private readonly process: Process, private readonly commandLine: CommandLine) {
    this.options = commandLine.options;
  }

  async run(): Promise<number> {
    const { process, commandLine, options } = this;
    const cookieFiles = valuesOf(commandLine, 'cookie').filter((value) => !value.includes('='));
    if (cookieFiles.length > 0 || options.jar) this.cookies = new CookieJar(process);
    for (const name of cookieFiles) await this.cookies!.load(name);
    let status = 0;
    for (const [address, destination] of this.targets()) {
      status = await this.fetch(address, destination);
      if (status && options.failEarly) break;
    }
    if (options.jar) await attempt(options.jar, () => this.cookies!.save(options.jar!), Exit.WRITING);
    return status;
  }

  private *targets(): Generator<[address: ByteString, Destination]> {
    const { commandLine, options } = this;
    const addresses = [...valuesOf(commandLine, 'url'), ...commandLine.operands];
    if (addresses.length === 0) throw usageFailure(this.process, 'no URL specified!', Exit.USAGE);
    const outputs = commandLine.sequence.filter(({ name }) => name === 'output' || name === 'remoteName');
    for (const [at, pattern] of addresses.entries()) {
      const destination = outputs[at] ? outputs[at].value ?? true : options.remoteNames ?? '-';
      for (const [address, chosen] of options.literal ? [[pattern, []] as const] : expandPatterns(pattern)) {
        yield [address, destination === true || fillName(destination, chosen)];
      }
    }
  }

  private async fetch(address: ByteString, destination: Destination): Promise<number> {
    const { process, options } = this;
    await work(process, address.length);
    const request = buildRequest(process, this.commandLine, address);
    const deadline = Date.now() + 1000 * (Number(options.retryTime) || Infinity);
    let transfer: Transfer;
    for (let retries = 0; ; retries++) {
      transfer = new Transfer(process, options, destination, this.cookies);
      await transfer.run(request);
      this.report(transfer.fault);
      const left = Number(options.retry ?? 0) - retries;
      const reason = left > 0 && Date.now() < deadline && reasonToRetry(transfer, options);
      if (!reason) break;
      const asked = Number(transfer.connection.response?.headers.get('retry-after'));
      if (Date.now() + 1000 * asked > deadline) break;
      const seconds = asked > 0 ? asked : Number(options.retryDelay) || Math.min(2 ** retries, LONGEST_BACKOFF_SECONDS);
      const warning = `Warning: Problem ${reason}. Will retry in ${seconds} seconds. ${left} retries left.\n`;
      if (!options.silent) process.stderr.write(warning);
      await process.sleep(1000 * seconds);
    }
    const given = options.writeOut;
    if (given) {
      const format = given[0] === '@' ? await fileText(process, given.slice(1)) : given;
      await writeOut(process, format, { url: address, ...transfer.variables }, transfer.connection.response);
    }
    return transfer.fault?.status ?? 0;
  }

  private report(fault: Failure | undefined): void {
    const isShown = !this.options.silent || this.options.showError || fault instanceof Impossible;
    if (fault && isShown) this.process.warn(`(${fault.status}) ${fault.message}`);
  }
}

export async function curl(process: Process): Promise<number> {
  return new Curl(process, readCommandLine(process)).run();
}
