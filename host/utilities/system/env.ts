// env, printenv and which: the environment, and what it leads to.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import { quoted, quoteValue } from '../support/arguments.ts';
import { launch, OWN_FAULT } from '../support/launch.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { attempt, orError } from '../support/streams.ts';

const OPTIONS = {
  empty: '-i --ignore-environment', zero: '-0 --null', unset: '-u --unset=', directory: '-C --chdir=', split: '-S --split-string=',
} as const;
const ESCAPES: Record<string, string> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', _: ' ' };
const MOST_SPLITS = 1000;

/** The words of `env -S`: quotes, backslash escapes, `${NAME}` and comments. */
function splitWords(process: Process, text: ByteString): ByteString[] {
  const fail = (message: ByteString): never => {
    throw new Failure(message, OWN_FAULT);
  };
  const words: ByteString[] = [];
  let word: ByteString | undefined;
  let quote = '';
  for (let at = 0; at < text.length;) {
    const [token, name] = (quote === "'" ? /^(?:\\['\\]|[^])/ : /^(?:\\[^]?|\$\{([A-Za-z_]\w*)\}|[^])/).exec(text.slice(at))!;
    at += token.length;
    let addition: ByteString | undefined = token;
    if (!quote && (token === '\\c' || (token === '#' && word === undefined))) break;
    if (!quote && /^([\t-\r ]|\\_)$/.test(token)) {
      if (word !== undefined) words.push(word);
      word = addition = undefined;
    } else if (quote ? token === quote : token === '"' || token === "'") [quote, addition] = [quote ? '' : token, ''];
    else if (name) addition = process.environment.get(name);
    else if (/^\\["#$'\\]/.test(token)) addition = token[1];
    else if (quote !== "'" && token[0] === '\\') addition = ESCAPES[token[1]] ?? fail(`invalid sequence '${token}' in -S`);
    else if (quote !== "'" && token === '$') fail(`only \${VARNAME} expansion is supported, error at: ${text.slice(at - 1)}`);
    if (addition !== undefined) word = (word ?? '') + addition;
  }
  if (quote) fail('no terminating quote in -S string');
  return word === undefined ? words : [...words, word];
}

/** The arguments, with each `-S STRING` among the options replaced by its words. */
function splitArguments(process: Process): ByteString[] {
  const args = [...process.args];
  for (let at = 0, splits = 0; /^--?[^-]/.test(args[at] ?? ''); at++) {
    const [match, flags, attached] = /^(?:-([i0]*)S|--s[-a-z]*=?)([^]*)/.exec(args[at]) ?? [];
    if (/^(-[i0]*[uC]|--[uc][a-z]*)$/.test(args[at])) at++;
    if (!match || (!attached && at + 1 === args.length)) continue;
    if (++splits > MOST_SPLITS) throw new Failure(`more than ${MOST_SPLITS} levels of -S`, OWN_FAULT);
    args.splice(at, attached ? 1 : 2, ...(flags ? [`-${flags}`] : []), ...splitWords(process, attached || args[at + 1]));
    at--;
  }
  return args;
}

function printEnvironment(process: Process, environment: Map<ByteString, ByteString>, zero: boolean | undefined): number {
  for (const [name, value] of environment) process.stdout.write(`${name}=${value}${zero ? '\0' : '\n'}`);
  return 0;
}

export async function env(process: Process): Promise<number> {
  const args = splitArguments(process);
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { args, stopAtOperand: true, status: OWN_FAULT });
  const dash = operands[0] === '-' && operands.shift();
  const environment = new Map(dash || options.empty ? [] : process.environment);
  for (const { value = '' } of sequence.filter(({ name }) => name === 'unset')) {
    if (/^$|=/.test(value)) throw new Failure(`cannot unset ${quoteValue(process, value)}: Invalid argument`, OWN_FAULT);
    environment.delete(value);
  }
  while (operands[0]?.includes('=')) {
    const [name, ...value] = operands.shift()!.split('=');
    environment.set(name, value.join('='));
  }
  const path = options.directory;
  if (operands.length === 0 && path !== undefined) throw usageFailure(process, 'must specify command with --chdir (-C)', OWN_FAULT);
  if (operands.length === 0) return printEnvironment(process, environment, options.zero);
  if (options.zero) throw usageFailure(process, 'cannot specify --null (-0) with command', OWN_FAULT);
  const directory = path === undefined ? undefined : await attempt(`cannot change directory to ${quoted(path)}`, () => {
    if (process.files.status(path).type !== 'directory') throw systemError('ENOTDIR');
    return process.files.realPath(path);
  }, OWN_FAULT);
  return launch(quoteValue(process, operands[0]), () => process.replace(operands, { environment, directory }));
}

export async function printenv(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { zero: OPTIONS.zero }, { stopAtOperand: true, status: 2 });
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
