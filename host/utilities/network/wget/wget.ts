// wget, for single documents: it does not follow links.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { linesOf } from '../../support/input.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { attempt, readOperand, withInput, work } from '../../support/streams.ts';
import { CookieJar } from '../cookies.ts';
import { findFile } from '../files.ts';
import { Download, type Run } from './download.ts';
import { readCommandLine, Status } from './options.ts';

export async function wget(process: Process): Promise<number> {
  const commandLine = readCommandLine(process);
  const { options, operands } = commandLine;
  const open = (name: ByteString, append?: boolean): Promise<Output> => (
    attempt(name, () => (name === '-' ? process.stdout : process.files.openOutput(name, { append }))));
  const { file, input, jar, document } = options;
  if (options.keep && document && await findFile(process, document)) throw new Failure(`${document}: File exists`);
  const run: Run = {
    ...commandLine,
    process,
    body: file ? toByteString(await attempt(file, () => readOperand(process, file), Status.FILE)) : options.data,
    log: options.log ? await open(options.log) : process.stderr,
    document: document ? await open(document, options.resume) : undefined,
    cookies: new CookieJar(process),
  };
  if (options.cookies) await run.cookies.load(options.cookies);
  let worst = 0;
  async function fetchEach(addresses: ByteString[]): Promise<void> {
    for (const address of addresses) {
      await work(process, address.length);
      const status = await new Download(run, address).perform();
      if (status) worst = Math.min(worst || status, status);
    }
  }
  await fetchEach(operands);
  if (input) {
    await attempt(input, () => withInput(process, input, async (list) => {
      for await (const { lines } of linesOf(process, list)) {
        await fetchEach(lines.map((line) => line.trim()).filter(Boolean));
      }
    }));
  }
  if (jar) await attempt(jar, () => run.cookies.save(jar, Boolean(options.sessions)), Status.FILE);
  return worst;
}
