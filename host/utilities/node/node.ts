// node: its command line. The script runs in QuickJS, on the small runtime in ./guest.
import { decodeText } from '../../core/bytes.ts';
import { Descriptors } from '../support/descriptors.ts';
import { HelpRequest, parseOptions, versionText } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import type { Launch } from './guest/launch.ts';
import { Machine } from './machine.ts';
import { Exit, servicesFor } from './services.ts';

const BAD_USAGE = 9;
const ABOUT = {
  usage: '[OPTION]... [FILE | -] [ARGUMENT]...\nRuns JavaScript on QuickJS, with some of the modules of Node.js.',
  help: '-h',
};
const OPTIONS = {
  eval: '-e --eval= | run this text instead of a file',
  print: '-p --print | print the value of the text, which may follow',
  check: '-c --check | only check the syntax',
  require: '-r --require= | load this module first',
  inputType: '--input-type= | "module" or "commonjs", for text and standard input',
  noWarnings: '--no-warnings | print no warnings, as this node never does',
  version: '-v --version | print the version',
} as const;

function readCommandLine(process: Process): Launch | 'version' {
  const settings = { about: ABOUT, stopAtOperand: true, status: BAD_USAGE };
  const { options, sequence, operands } = parseOptions(process, OPTIONS, settings);
  if (options.version) return 'version';
  const { inputType } = options;
  if (inputType !== undefined && inputType !== 'module' && inputType !== 'commonjs') {
    throw new Failure('--input-type must be "commonjs" or "module"', BAD_USAGE);
  }
  const text = options.eval ?? (options.print ? operands.shift() : undefined);
  if (options.check && text !== undefined) throw new Failure('either --check or --eval can be used, not both', BAD_USAGE);
  return {
    text: text && decodeText(text),
    operands: operands.map(decodeText),
    preloads: sequence.filter(({ name }) => name === 'require').map(({ value }) => decodeText(value!)),
    prints: options.print ?? false,
    checks: options.check ?? false,
    inputType,
    env: Array.from(process.environment, ([name, value]) => [decodeText(name), decodeText(value)]),
    directory: decodeText(process.directory),
  };
}

export async function node(process: Process): Promise<number> {
  const launch = readCommandLine(process);
  const descriptors = new Descriptors(process);
  const machine = new Machine(process, servicesFor(process, descriptors));
  try {
    await machine.start();
    if (launch === 'version') throw new HelpRequest(`${versionText(process.name, {}).trim()}, on QuickJS-ng ${machine.version}\n`);
    return await machine.run(launch);
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  } finally {
    descriptors.closeAll();
  }
}
