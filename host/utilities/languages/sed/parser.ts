// Parses a sed script. Each `-e` or `-f` is a piece of its own, but blocks and the text of `a\` may span pieces.
import type { ByteString } from '../../../core/bytes.ts';
import { type Regex, RegexSyntaxError } from '../../../core/regex.ts';
import { charactersOf } from '../../support/characters.ts';
import { Failure, type Process } from '../../support/process.ts';
import { delimitedEnd, parseReplacement, unescapePattern, unescapeText } from './escapes.ts';
import { type Address, Command, startsAtZero } from './script.ts';
import { translator } from './substitute.ts';

export interface Piece {
  text: ByteString;
  /** Unless it came from the command line. */
  file?: ByteString;
}

export interface Dialect {
  extended?: boolean;
  /** Refuses the commands that reach other files and programs. */
  sandbox?: boolean;
}

const BLANKS = /[ \t]*/y;
const SEPARATORS = /[ \t-\r;]*/y;
const DIGITS = /\d*/y;
const LABEL = /[^ \t-\r;}]*/y;
const REST_OF_LINE = /[^\n]*/y;
const TEXT = /(?:[^\\\n]+|\\[^])*/y;
const VERSION = '4.9';

export class Parser {
  private readonly commands: Command[] = [];
  private readonly labels = new Map<ByteString, number>();
  private readonly blocks: { command: Command; location: ByteString }[] = [];
  /** An `a`, `i` or `c` whose text goes on in the next piece. */
  private unfinished: Command | undefined;
  private piece: Piece = { text: '' };
  private expressionCount = 0;
  private at = 0;

  constructor(private readonly process: Process, private readonly dialect: Dialect) {}

  parse(pieces: Piece[]): Command[] {
    for (this.piece of pieces) {
      this.at = 0;
      if (this.piece.file === undefined) this.expressionCount++;
      if (this.unfinished) this.readText(this.unfinished);
      while ((this.take(SEPARATORS), this.peek())) this.parseCommand();
    }
    if (this.blocks.length > 0) throw new Failure(`${this.blocks.pop()!.location}: unmatched \`{'`);
    for (const command of this.commands.filter(({ name }) => 'btT'.includes(name))) {
      const target = command.text === '' ? this.commands.length : this.labels.get(command.text);
      if (target === undefined) throw new Failure(`can't find label for jump to \`${command.text}'`, 4);
      command.number = target;
    }
    return this.commands;
  }

  private location(column: number): ByteString {
    const { text, file } = this.piece;
    if (file === undefined) return `-e expression #${this.expressionCount}, char ${column}`;
    return `file ${file} line ${text.slice(0, this.at).split('\n').length}`;
  }

  private fail(message: ByteString): never {
    throw new Failure(`${this.location(this.at)}: ${message}`);
  }

  private peek(): string {
    return this.piece.text.charAt(this.at);
  }

  private next(): string {
    return this.peek() && this.piece.text[this.at++];
  }

  private take(pattern: RegExp): ByteString {
    pattern.lastIndex = this.at;
    const [taken] = pattern.exec(this.piece.text)!;
    this.at += taken.length;
    return taken;
  }

  private takeWord(pattern: RegExp): ByteString {
    this.take(BLANKS);
    return this.take(pattern);
  }

  private accept(character: string): boolean {
    this.take(BLANKS);
    return this.peek() === character && this.next() !== '';
  }

  private atCommandEnd(): boolean {
    this.take(BLANKS);
    return '\n;}#'.includes(this.peek());
  }

  private parseCommand(): void {
    const command = new Command();
    this.parseAddresses(command);
    command.negated = this.accept('!');
    this.take(BLANKS);
    const name = (command.name = this.next());
    const { first, last } = command;
    if (startsAtZero(command) && (last ? last.kind !== 'match' : name !== 'r')) this.fail('invalid usage of line address 0');
    if (name === '') this.fail('missing command');
    if (name === '!') this.fail("multiple `!'s");
    if (name === '#') {
      if (first) this.fail("comments don't accept any addresses");
      this.take(REST_OF_LINE);
    } else if (name === ':') {
      if (first) this.fail(": doesn't want any addresses");
      this.labels.set(this.takeWord(LABEL) || this.fail('":" lacks a label'), this.commands.length);
    } else if (name === 'v') {
      if (this.takeWord(LABEL).localeCompare(VERSION, 'en', { numeric: true }) > 0) this.fail('expected newer version of sed');
    } else if (name === '}') {
      (this.blocks.pop() ?? this.fail("unexpected `}'")).command.number = this.commands.length;
      if (first) this.fail("`}' doesn't want any addresses");
      this.endCommand();
    } else {
      this.commands.push(command);
      this.parseArguments(command);
    }
  }

  private parseArguments(command: Command): void {
    const { name } = command;
    if (name === '{') this.blocks.push({ command, location: this.location(0) });
    else if ('aic'.includes(name)) this.parseText(command);
    else if ('btT'.includes(name)) command.text = this.takeWord(LABEL);
    else if ('rRwW'.includes(name)) command.text = this.parseFileName();
    else if (name === 'e') command.text = (this.leaveSandbox(), unescapeText(this.takeWord(TEXT)));
    else if (name === 's') this.parseSubstitution(command);
    else {
      if ('qQ'.includes(name) && command.last) this.fail('command only uses one address');
      if ('qQl'.includes(name)) command.number = Number(this.takeWord(DIGITS) || (name === 'l' ? -1 : 0));
      else if (name === 'y') this.parseTranslation(command);
      else if (!'=dDFgGhHnNpPxz'.includes(name)) this.fail(`unknown command: \`${name}'`);
      this.endCommand();
    }
  }

  private endCommand(): void {
    if (!this.atCommandEnd()) this.fail((this.next(), 'extra characters after command'));
  }

  private leaveSandbox(): void {
    if (this.dialect.sandbox) this.fail('e/r/w commands disabled in sandbox mode');
  }

  private parseAddresses(command: Command): void {
    command.first = this.parseAddress();
    if (command.first?.kind === 'count' || command.first?.kind === 'multiple') this.fail('invalid usage of +N or ~N as first address');
    if (command.first && this.accept(',')) command.last = this.parseAddress() ?? this.fail((this.next(), "unexpected `,'"));
  }

  private parseAddress(): Address | undefined {
    const address = (kind: Address['kind'], number = 0, step = 0, pattern?: Regex): Address => ({ kind, number, step, pattern });
    const digits = this.takeWord(DIGITS);
    if (digits) {
      const step = this.accept('~') ? Number(this.takeWord(DIGITS)) : 0;
      return address(step > 0 ? 'step' : 'line', Number(digits), step);
    }
    if (this.accept('$')) return address('last');
    if (this.accept('+')) return address('count', Number(this.takeWord(DIGITS)));
    if (this.accept('~')) return address('multiple', Number(this.takeWord(DIGITS)));
    if (!this.accept('\\') && this.peek() !== '/') return undefined;
    const source = this.parseDelimited(this.next(), true, 'address regex');
    return address('match', 0, 0, this.compile(source, this.take(/[IM \t]*/y).trim()));
  }

  /** An escaped delimiter loses its backslash, and with it any meaning that this gave: `s|a\|b||` is about the text `a|b`. */
  private parseDelimited(delimiter: string, isPattern: boolean, what: string): ByteString {
    if (delimiter > '\x7f' && this.process.utf8) this.fail('delimiter character is not a single-byte character');
    const { at: start, piece: { text } } = this;
    this.at = delimitedEnd(text, start, delimiter, isPattern);
    if (text[this.at] !== delimiter) this.fail(`unterminated ${what}`);
    return text.slice(start, this.at++).replace(/\\([^])/g, (escape, character: string) => {
      return character === '\n' || (character === delimiter && (isPattern || character !== '&')) ? character : escape;
    });
  }

  private compile(source: ByteString, flags: string): Regex | undefined {
    if (source === '') return flags ? this.fail('cannot specify modifiers on empty regexp') : undefined;
    try {
      const syntax = this.dialect.extended ? 'extended' : 'basic';
      const { compileRegex, utf8 } = this.process;
      return compileRegex(unescapePattern(source), { syntax, utf8, ignoreCase: /i/i.test(flags), multiline: /m/i.test(flags) });
    } catch (error) {
      // GNU finds `[:alpha:]` at a later stage, and reports it without a place.
      if (error instanceof RegexSyntaxError && !error.message.startsWith('character class syntax')) this.fail(error.message);
      throw error;
    }
  }

  private parseFileName(): ByteString {
    this.leaveSandbox();
    return this.takeWord(REST_OF_LINE) || this.fail('missing filename in r/R/w/W commands');
  }

  /** Blanks before the text are dropped, unless a backslash comes first: `a\  indented`. */
  private parseText(command: Command): void {
    const escaped = this.accept('\\');
    if (this.peek() === '') {
      this.unfinished = escaped ? command : this.fail("expected \\ after `a', `c' or `i'");
      return;
    }
    if (escaped && this.peek() === '\n') this.next();
    this.readText(command);
  }

  private readText(command: Command): void {
    command.text += `${unescapeText(this.take(TEXT))}\n`;
    this.unfinished = this.next() === '\\' ? command : undefined;
  }

  private parseSubstitution(command: Command): void {
    const delimiter = this.next();
    const source = this.parseDelimited(delimiter, true, "`s' command");
    const replacement = parseReplacement(this.parseDelimited(delimiter, false, "`s' command"));
    let flags = '';
    let occurrence = 0;
    while (!this.atCommandEnd()) {
      const digits = this.take(DIGITS);
      if (digits) {
        if (occurrence > 0) this.fail("multiple number options to `s' command");
        occurrence = Number(digits) || this.fail("number option to `s' command may not be zero");
        continue;
      }
      const flag = this.next();
      if (flag === 'w') command.text = this.parseFileName();
      else if (flag === 'e') this.leaveSandbox();
      else if (!'gpiImM\r'.includes(flag)) this.fail("unknown option to `s'");
      else if ('gp'.includes(flag) && flags.includes(flag)) this.fail(`multiple \`${flag}' options to \`s' command`);
      flags += flag;
    }
    if (this.peek() === ';' || this.peek() === '\n') this.next();
    const pattern = this.compile(source, flags.replace(/[^im]/gi, ''));
    const missing = replacement.find((part) => pattern && typeof part === 'number' && part > pattern.groupCount);
    if (missing) this.fail(`invalid reference \\${missing} on \`s' command's RHS`);
    const [global, print, evaluate] = [...'gpe'].map((flag) => flags.includes(flag));
    command.substitution = { pattern, replacement, occurrence: occurrence || 1, global, print, evaluate };
  }

  private parseTranslation(command: Command): void {
    const delimiter = this.next();
    const read = (): ByteString[] => charactersOf(unescapeText(this.parseDelimited(delimiter, false, "`y' command")), this.process.utf8);
    const [from, to] = [read(), read()];
    if (from.length !== to.length) this.fail("strings for `y' command are different lengths");
    command.translate = translator(from, to, this.process.utf8);
  }
}
