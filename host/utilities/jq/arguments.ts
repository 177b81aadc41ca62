// jq's command line. It is not GNU's kind: some options take two values, and `-1` is a program.
import { type ByteString, decodeText } from '../../core/bytes.ts';
import { HelpRequest, helpText, versionText } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import type { Work } from '../support/resumable.ts';
import { type InputSettings, Inputs } from './inputs.ts';
import { JsonSyntaxError } from './json-tokens.ts';
import { parseJson } from './json.ts';
import type { Machine } from './machine.ts';
import { type JqObject, newObject } from './objects.ts';
import { JqError, type Value } from './values.ts';

const OPTIONS = {
  nothing: '-n --null-input | start from null; `input` and `inputs` still read',
  lines: '-R --raw-input | take each line as a string',
  slurp: '-s --slurp | gather all the input into one value',
  stream: '--stream | take the input as [path, leaf] events',
  streamErrors: '--stream-errors | the same, with an event for bad JSON',
  sequence: '--seq | a record separator comes before each value',
  raw: '-r --raw-output | print strings bare',
  joined: '-j --join-output | the same, with nothing after each',
  zero: '--raw-output0 | the same, with a NUL after each',
  ascii: '-a --ascii-output | escape what is not ASCII',
  sorted: '-S --sort-keys | print keys in order',
  compact: '-c --compact-output | print each value on one line',
  tab: '--tab | indent with tabs',
  indent: '--indent | N: indent with N spaces',
  colors: '-C --color-output | use colors, which JQ_COLORS may set',
  plain: '-M --monochrome-output | use none, even on a terminal',
  unbuffered: '--unbuffered | write each value at once',
  status: '-e --exit-status | fail if the last output is false, null or missing',
  file: '-f --from-file | the program is in the file that FILTER names',
  arg: '--arg | NAME TEXT: $NAME is that string',
  argjson: '--argjson | NAME JSON: $NAME is that value',
  slurpfile: '--slurpfile | NAME FILE: $NAME is an array of its values',
  rawfile: '--rawfile | NAME FILE: $NAME is its text',
  strings: '--args | later operands are strings for $ARGS.positional',
  values: '--jsonargs | later operands are JSON for it',
  library: '-L --library-path | FOLDER: no effect, as there are no modules',
  binary: '-b --binary | no effect outside Windows',
  configuration: '--build-configuration | say how this jq was built',
  version: '-V --version | print the version',
  help: '-h --help | print this',
};

type Name = keyof typeof OPTIONS;

export const BUILD_CONFIGURATION = 'wabash, without modules';
export const USAGE_STATUS = 2;

const NAMES = new Map(Object.entries(OPTIONS).flatMap(([name, entry]) => {
  return entry.split(' | ')[0].split(' ').map((spelling) => [spelling, name as Name]);
}));
const SECOND_VALUES: Partial<Record<Name, string>> = {
  arg: 'value', argjson: 'text', slurpfile: 'filename', rawfile: 'filename',
};

export interface Arguments {
  options: Set<Name>;
  /** As in the printer's `Style`. */
  indent: string | undefined;
  /** The program, and then the files. */
  operands: ByteString[];
  positional: Value[];
  named: JqObject;
}

function refuse(message: ByteString): never {
  const advice = 'Use jq --help for help with command-line options,\n'
    + 'or see the jq manpage, or online docs at https://jqlang.org';
  throw new Failure(`${message}\n${advice}`, USAGE_STATUS);
}

/** jq itself takes no abbreviations, but scripts written for wabash's may have them. */
function optionSpelt(spelling: ByteString): Name {
  const longer = [...NAMES.keys()].filter((known) => known.startsWith(spelling));
  return NAMES.get(longer.length === 1 ? longer[0] : spelling) ?? refuse(`Unknown option ${spelling}`);
}

/** The text of a file, or an array of its values. A complaint starts with `subject`. */
export function* readFile(
  process: Process, machine: Machine, name: ByteString, raw: boolean, subject = '',
): Work<Value> {
  const complain = (problem: string): never => {
    throw new Failure(subject + problem, USAGE_STATUS);
  };
  const onUnreadable: InputSettings['onUnreadable'] = (_name, error) => {
    complain(`Could not open ${name}: ${error.message}`);
  };
  try {
    return (yield* new Inputs(process, machine, [name], { raw, slurp: true, onUnreadable }).next())!;
  } catch (error) {
    throw error instanceof JsonSyntaxError ? complain(error.message) : error;
  }
}

function* jsonArgument(machine: Machine, text: ByteString, option: string): Work<Value> {
  try {
    return yield* parseJson(machine, decodeText(text));
  } catch (error) {
    throw error instanceof JqError ? refuse(`invalid JSON text passed to ${option}`) : error;
  }
}

function indentOf(width: ByteString | undefined): string {
  if (width === undefined) refuse('--indent takes one parameter');
  if (!/^(\+?0*[0-7]|-0*1)$/.test(width)) refuse('--indent takes a number between -1 and 7');
  return width[0] === '-' ? '\t' : ' '.repeat(Number(width));
}

export function* parseArguments(process: Process, machine: Machine): Work<Arguments> {
  const { args } = process;
  const parsed: Arguments = {
    options: new Set(), indent: '  ', operands: [], positional: [], named: newObject(machine),
  };
  const { options, operands, named } = parsed;
  const textOf = (arg: ByteString): string => machine.made(decodeText(arg));
  let next = 0;

  function* takeNamed(option: Name): Work<void> {
    const [name, text] = args.slice(next, (next += 2));
    if (text === undefined) {
      refuse(`--${option} takes two parameters (e.g. --${option} varname ${SECOND_VALUES[option]})`);
    }
    if (named.get(decodeText(name)) !== undefined) return;
    const subject = `Bad JSON in --${option} ${name} ${text}: `;
    const value = option === 'arg' ? textOf(text)
      : option === 'argjson' ? yield* jsonArgument(machine, text, '--argjson')
      : yield* readFile(process, machine, text, option === 'rawfile', subject);
    named.put(machine, decodeText(name), value);
  }

  function* takeOption(spelling: ByteString): Work<void> {
    const option = optionSpelt(spelling);
    if (option in SECOND_VALUES) return yield* takeNamed(option);
    switch (option) {
      case 'help': throw new HelpRequest(helpText('jq', OPTIONS, { usage: '[OPTION]... FILTER [FILE]...' }));
      // Scripts read the number after `jq-`.
      case 'version': throw new HelpRequest(versionText('jq-1.8', { compatibleWith: 'jq 1.8' }));
      case 'configuration': throw new HelpRequest(`${BUILD_CONFIGURATION}\n`);
      case 'compact': parsed.indent = undefined; break;
      case 'tab': parsed.indent = '\t'; break;
      case 'indent': parsed.indent = indentOf(args[next++]); break;
      case 'strings': options.delete('values'); break;
      case 'values': options.delete('strings'); break;
      case 'library':
        if (next++ === args.length) refuse('-L takes a parameter: (e.g. -L /search/path or -L/search/path)');
    }
    options.add(option);
  }

  for (let areOptionsOver = false; next < args.length;) {
    const arg = args[next++];
    if (machine.spend(1 + (arg.length >> 6))) yield;
    if (!areOptionsOver && /^-[-A-Za-z]/.test(arg)) {
      if (arg === '--') areOptionsOver = true;
      else if (arg.startsWith('--indent=')) parsed.indent = indentOf(arg.slice('--indent='.length));
      else if (arg[1] === '-') yield* takeOption(arg);
      // The rest of a word after `L` is its folder.
      else for (const letter of arg.slice(1).replace(/L[^]+/, '')) yield takeOption(`-${letter}`);
    } else if (operands.length > 0 && options.has('strings')) machine.push(parsed.positional, textOf(arg));
    else if (operands.length > 0 && options.has('values')) {
      machine.push(parsed.positional, yield* jsonArgument(machine, arg, '--jsonargs'));
    } else operands.push(arg);
  }
  return parsed;
}
