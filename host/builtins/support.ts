// What the host's builtins share: options, diagnostics and output.
import { describeErrno } from '../../assembly/system/errno.ts';
import type { ByteString } from '../core/bytes.ts';
import type { Message } from '../core/messages.ts';
import type { Task } from '../core/tasks.ts';
import type { ShellAccess } from './shell.ts';
import { SYNOPSES } from './synopses.ts';

export const STDOUT = 1;
export const STDERR = 2;
export const SUCCESS = 0;
export const FAILURE = 1;
export const USAGE = 2;

/** Returns its status. One that runs commands or waits is a generator. */
export type Builtin = (call: Call) => number | Message | Task<number | Message>;
export type BuiltinTable = Record<string, Builtin>;

/** Ends a builtin from any depth. What there was to say has been said. */
export class Stop {
  constructor(readonly status: number, readonly wantsHelp = false) {}
}

export class Options {
  /** Each as it came. `sign` is `+` only where that is allowed, and `value` is empty for an option that takes none. */
  readonly given: { sign: string; letter: string; value: ByteString; hasValue: boolean }[] = [];
  operands: ByteString[] = [];

  has(letter: string): boolean {
    return this.value(letter) !== undefined;
  }

  /** The last that was given. */
  value(letter: string): ByteString | undefined {
    return this.given.findLast((option) => option.letter === letter)?.value;
  }
}

/** One run of a builtin. */
export class Call {
  private output = '';
  private hasLostOutput = false;

  /** `args` are without the name. */
  constructor(readonly shell: ShellAccess, readonly name: string, readonly args: ByteString[]) {}

  /** The text is held back until the builtin ends, complains or yields. */
  print(text: ByteString): void {
    this.shell.meter.print(text.length);
    this.output += text;
  }

  printLine(line: ByteString): void {
    this.print(`${line}\n`);
  }

  /** Writes what has been printed. Returns `status`, unless some output has been lost. */
  flush(status = SUCCESS): number {
    const errno = this.output && this.shell.write(STDOUT, this.output);
    this.output = '';
    if (errno && !this.hasLostOutput) this.shell.report(`${this.name}: write error: ${describeErrno(errno)}`);
    this.hasLostOutput ||= Boolean(errno);
    return this.hasLostOutput ? FAILURE : status;
  }

  /** Reports an error in the builtin's name, and returns `status`. */
  fail(message: ByteString, status = FAILURE): number {
    this.flush();
    this.shell.report(`${this.name}: ${message}`);
    return status;
  }

  /** Like `fail`, but ends the builtin. */
  stop(message: ByteString, status = FAILURE): never {
    throw new Stop(this.fail(message, status));
  }

  /** Reports the problem, if one is named, and then the usage line; and ends the builtin. */
  usage(problem?: ByteString): never {
    if (problem !== undefined) this.fail(problem);
    this.shell.write(STDERR, `${this.name}: usage: ${`${this.name} ${SYNOPSES[this.name]}`.trimEnd()}\n`);
    throw new Stop(USAGE);
  }

  /**
   * Parses the leading options, and ends the builtin if they are wrong. In `letters`, a colon follows each that takes a value,
   * a semicolon each that may, and a leading plus allows `+x`. A word that matches `operand` ends them, as `-1` does for `fc`.
   */
  options(letters: string, operand?: RegExp): Options {
    const { args } = this;
    const options = new Options();
    const isOption = (word = ''): boolean => word.length > 1 && (word[0] === '-' || (word[0] === '+' && letters[0] === '+'));
    let next = 0;
    while (isOption(args[next]) && !operand?.test(args[next])) {
      const word = args[next++];
      if (word === '--') break;
      if (word === '--help') throw new Stop(USAGE, true);
      for (let at = 1; at < word.length; at++) {
        const [sign, letter] = [word[0], word[at]];
        if (!letters.includes(letter) || ':;+'.includes(letter)) this.usage(`${sign}${letter}: invalid option`);
        const takes = letters[letters.indexOf(letter) + 1];
        let value: ByteString | undefined;
        if (takes === ':' || takes === ';') {
          value = word.slice(at + 1) || undefined;
          at = word.length;
          if (!value && next < args.length && (takes === ':' || !isOption(args[next]))) value = args[next++];
          else if (!value && takes === ':') this.usage(`${sign}${letter}: option requires an argument`);
        }
        options.given.push({ sign, letter, value: value ?? '', hasValue: value !== undefined });
      }
    }
    options.operands = args.slice(next);
    return options;
  }

  /** Does the work for each item, and fails if any of it has. */
  each<Item>(items: Iterable<Item>, work: (item: Item) => number | void): number {
    let status = SUCCESS;
    for (const item of items) status = work(item) || status;
    return status;
  }
}

/** A decimal number as builtins take it: with a sign and blanks if need be, and within 64 bits. */
export function parseInteger(text: ByteString): number | undefined {
  if (!/^[ \t-\r]*[-+]?\d+[ \t]*$/.test(text)) return undefined;
  const value = BigInt(text.trim().replace('+', ''));
  return BigInt.asIntN(64, value) === value ? Number(value) : undefined;
}

export function describeVersion(shell: ShellAccess): string {
  return `GNU bash, version ${shell.value('BASH_VERSION')} (${shell.value('MACHTYPE')})`;
}

export function looksLikePattern(word: ByteString): boolean {
  return /[*?]|\[.*\]|[+@!]\(/s.test(word);
}

export function singleQuote(text: ByteString): ByteString {
  return text === "'" ? "\\'" : `'${text.replaceAll("'", "'\\''")}'`;
}

export function quoteIfNeeded(text: ByteString): ByteString {
  return /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^[#~]|[=:]~/.test(text) ? singleQuote(text) : text;
}
