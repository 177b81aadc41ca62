// Modes as people write them, and chmod.
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, quoteValue } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { attempt } from '../support/streams.ts';
import { quoted, Report } from './report.ts';
import { modeText, statusIfAny } from './status.ts';
import { walk } from './walk.ts';

export type ModeChange = (mode: number, isDirectory: boolean, umask: number) => number;

const CLAUSE = /^(?:[ugoa]*(?:[-+=](?:[ugo]|[rwxXst]*))+|[-+=]0*[0-7]{1,4})$/;
const BITS: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777, r: 0o444, w: 0o222, x: 0o111, X: 0, s: 0o6000, t: 0o1000 };
const SET_IDS = 0o6000;

const bitsOf = (letters: string): number => [...letters].reduce((bits, letter) => bits | BITS[letter], 0);

/** Undefined if `text` is neither octal nor like `u+x,go=r`. A directory keeps its set-ID bits unless they are named. */
export function parseMode(text: ByteString): ModeChange | undefined {
  if (/^0*[0-7]{1,4}$/.test(text)) return (mode, isDirectory) => parseInt(text, 8) | (isDirectory && text.length < 5 ? mode & SET_IDS : 0);
  const clauses = text.split(',');
  if (!clauses.every((clause) => CLAUSE.test(clause))) return undefined;
  return (mode, isDirectory, umask) => {
    for (const clause of clauses) {
      const who = bitsOf(/^[ugoa]*/.exec(clause)![0]);
      for (const [, operator, what] of clause.matchAll(/([-+=])(\w*)/g)) {
        const isOctal = /\d/.test(what);
        let bits = isOctal ? parseInt(what, 8) : /[ugo]/.test(what) ? ((mode >> (3 * 'ogu'.indexOf(what))) & 7) * 0o111 : bitsOf(what);
        if (what.includes('X') && (isDirectory || mode & 0o111)) bits |= 0o111;
        if (!isOctal) bits &= who || ~umask;
        if (operator === '=') mode &= ~(who || BITS.a) | (isDirectory && !isOctal ? SET_IDS : 0);
        mode = operator === '-' ? mode & ~bits : mode | bits;
      }
    }
    return mode;
  };
}

const OPTIONS = {
  recursive: '-R --recursive', verbose: '-v --verbose', changes: '-c --changes', silent: '-f --silent --quiet', reference: '--reference=',
} as const;

function showMode(mode: number): string {
  return `${mode.toString(8).padStart(4, '0')} (${modeText({ type: 'file', mode }).slice(1)})`;
}

export async function chmod(process: Process): Promise<number> {
  // In `chmod -x file`, the mode looks like an option.
  const isMode = (arg: ByteString, at: number): boolean => /^-[rwxXstugoa0-7]/.test(arg) && !process.args.slice(0, at).includes('--');
  const { options, operands } = parseOptions(process, OPTIONS, { args: process.args.filter((arg, at) => !isMode(arg, at)) });
  const { reference } = options;
  const dashed = process.args.filter(isMode).join();
  checkOperands(process, operands, dashed || reference !== undefined ? 1 : 2, Infinity);
  const model = reference !== undefined
    && await attempt(`failed to get attributes of ${quoted(reference)}`, () => process.files.status(reference));
  const text = model ? `=${model.mode.toString(8)}` : dashed || operands.shift()!;
  const change = parseMode(text);
  if (!change) throw usageFailure(process, `invalid mode: ${quoteValue(process, text)}`);
  const report = new Report(process, options.silent);
  for (const operand of operands) {
    await walk(report, operand, {
      following: 'operands',
      async enter({ path, status, parent }) {
        if (status.type === 'symlink') {
          return !parent && !statusIfAny(process, path, true) && report.fail(`cannot operate on dangling symlink ${quoted(path)}`);
        }
        const mode = change(status.mode, status.type === 'directory', process.umask);
        const isSet = await report.attempt(`changing permissions of ${quoted(path)}`, () => process.files.setMode(path, mode));
        if (isSet && (options.verbose || (options.changes && mode !== status.mode))) {
          const outcome = mode === status.mode ? 'retained as' : `changed from ${showMode(status.mode)} to`;
          await report.print(`mode of ${quoted(path)} ${outcome} ${showMode(mode)}\n`);
        }
        return options.recursive ?? false;
      },
    });
  }
  return report.status;
}
