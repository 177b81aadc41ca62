// printenv and which: the environment, and what it leads to.
import type { ByteString } from '../../core/bytes.ts';
import { parseOptions } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { orError } from '../support/streams.ts';

function printEnvironment(process: Process, environment: Map<ByteString, ByteString>, zero: boolean | undefined): number {
  for (const [name, value] of environment) process.stdout.write(`${name}=${value}${zero ? '\0' : '\n'}`);
  return 0;
}

export async function printenv(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { zero: '-0 --null' }, { stopAtOperand: true, status: 2 });
  if (operands.length === 0) return printEnvironment(process, process.environment, options.zero);
  const values = operands.flatMap((name) => process.environment.get(name) ?? []);
  for (const value of values) process.stdout.write(value + (options.zero ? '\0' : '\n'));
  return values.length < operands.length ? 1 : 0;
}

export async function which(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { all: '-a' }, { stopAtOperand: true, status: 2 });
  const { files, environment } = process;
  const directories = environment.get('PATH')?.split(':') ?? [];
  let status = operands.length > 0 ? 0 : 1;
  for (const name of operands) {
    const found: ByteString[] = [];
    for (const path of name.includes('/') ? [name] : directories.map((directory) => `${directory || '.'}/${name}`)) {
      if ((await orError(() => files.status(path).type === 'file' && files.permits(path, 'execute'))) === true) found.push(path);
    }
    for (const path of options.all ? found : found.slice(0, 1)) process.stdout.write(`${path}\n`);
    if (found.length === 0) status = 1;
  }
  return status;
}
