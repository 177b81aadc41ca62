// The state of a running awk program, and the conversions that depend on it.
import type { ByteString } from '../../../core/bytes.ts';
import { type Regex, RegexSyntaxError } from '../../../core/regex.ts';
import { changeCase } from '../../support/characters.ts';
import { Meter, remember } from '../../support/limits.ts';
import type { Process } from '../../support/process.ts';
import { format, formatSpecial, type Template } from './format.ts';
import { unescape } from './lexer.ts';
import { InputRecord } from './record.ts';
import {
  splitAtBlanks, splitAtMatches, splitAtText, splitByWidths, splitCharacters, splitIntoMatches, type Splitter,
} from './splitters.ts';
import { Cell, type Key, type Place, type Table, toKey } from './storage.ts';
import { Streams } from './streams.ts';
import { Fatal, fromInput, isTrue, order, toNumber, type Value } from './values.ts';

const DEFAULTS = {
  FS: ' ', OFS: ' ', RS: '\n', ORS: '\n', RT: '', SUBSEP: '\x1c', CONVFMT: '%.6g', OFMT: '%.6g', FPAT: '[^[:space:]]+', FIELDWIDTHS: '',
  NR: 0, FNR: 0, RSTART: 0, RLENGTH: 0, IGNORECASE: 0, FILENAME: '',
};

type SpecialName = keyof typeof DEFAULTS;

/** Whichever of the first three was assigned last decides how records are split; the others have a say in it. */
const SPLITTING_VARIABLES = ['FS', 'FPAT', 'FIELDWIDTHS', 'RS', 'IGNORECASE'];

export class Runtime {
  readonly meter: Meter;
  readonly special: Record<SpecialName, Cell>;
  readonly record = new InputRecord(this);
  readonly streams = new Streams(this);
  /** The parameters, then the intermediate results, of the function that is running. */
  locals: Cell[] = [];
  readonly globals = new Map<ByteString, Cell>();
  readonly templates = new Map<ByteString, Template>();
  seed = 1;
  randomState = 1;
  private readonly regexes = [new Map<ByteString, Regex>(), new Map<ByteString, Regex>()];
  private splitBy: SpecialName = 'FS';
  private splitter: Splitter | undefined;

  constructor(readonly process: Process) {
    this.meter = new Meter(process);
    this.special = Object.fromEntries(Object.entries(DEFAULTS).map(([name, value]) => {
      this.global(name).value = value;
      return [name, this.global(name)];
    })) as Record<SpecialName, Cell>;
  }

  global(name: ByteString): Cell {
    let cell = this.globals.get(name);
    if (!cell) this.globals.set(name, (cell = new Cell()));
    return cell;
  }

  /** A global variable as the target of an assignment, which for a few has consequences. */
  place(name: ByteString): Place {
    if (name === 'NF') return this.record.countPlace;
    const cell = this.global(name);
    const role = SPLITTING_VARIABLES.indexOf(name);
    if (role < 0) return cell;
    return {
      get: () => cell.get(name),
      set: (value) => {
        cell.set(value, this.meter, name);
        this.splitter = undefined;
        if (role < 3) this.splitBy = name as SpecialName;
      },
    };
  }

  assign(name: ByteString, value: Value): void {
    this.place(name).set(value, this.meter, name);
  }

  /** Carries out `name=value`, if that is what `argument` is. */
  assignArgument(argument: ByteString): boolean {
    const [, name, text] = /^([A-Za-z_]\w*)=([^]*)/.exec(argument) ?? [];
    if (name) this.assign(name, fromInput(unescape(text, (message) => this.process.warn(message))));
    return name !== undefined;
  }

  table(name: ByteString): Table {
    return this.global(name).table(this.meter, name);
  }

  textOf(name: SpecialName): ByteString {
    return this.toText(this.special[name].get(name));
  }

  toText(value: Value, conversion: 'CONVFMT' | 'OFMT' = 'CONVFMT'): ByteString {
    if (typeof value === 'string') return value;
    if (typeof value !== 'number') return value ? value.text : '';
    if (Number.isInteger(value)) return String(Number.isSafeInteger(value) ? value : BigInt(value));
    if (!Number.isFinite(value)) return formatSpecial(value);
    const template = this.special[conversion].value;
    return format(this, typeof template === 'string' && !/%[^a-z%]*s/.test(template) ? template : DEFAULTS[conversion], [value]);
  }

  toKey(value: Value): Key {
    return typeof value === 'number' && value >= 0 && value === (value | 0) ? value : toKey(this.toText(value));
  }

  get ignoresCase(): boolean {
    const { value } = this.special.IGNORECASE;
    return value !== 0 && isTrue(value as Value);
  }

  fold(text: ByteString): ByteString {
    return this.ignoresCase ? changeCase(text, false, this.process.utf8) : text;
  }

  compare(left: Value, right: Value): number {
    if (typeof left !== 'string' && typeof right !== 'string') return order(toNumber(left), toNumber(right));
    const text = this.fold(this.toText(left));
    this.meter.scan(text.length);
    return order(text, this.fold(this.toText(right)));
  }

  regex(source: ByteString): Regex {
    const { process, ignoresCase: ignoreCase } = this;
    const cache = this.regexes[Number(ignoreCase)];
    try {
      return cache.get(source) ?? remember(cache, source, process.compileRegex(source, { syntax: 'awk', ignoreCase, utf8: process.utf8 }));
    } catch (error) {
      throw error instanceof RegexSyntaxError ? new Fatal(`invalid regexp: ${error.message}: /${source}/`) : error;
    }
  }

  /** For a separator given as a string. One character other than a space stands for itself. */
  splitterFor(separator: ByteString): Splitter {
    if (separator === ' ') return splitAtBlanks;
    if (separator === '') return splitCharacters(this.process.utf8);
    return separator.length === 1 ? splitAtText(separator) : splitAtMatches(this.regex(separator), this.process.utf8);
  }

  fieldSplitter(): Splitter {
    return (this.splitter ??= this.chooseSplitter(this.textOf(this.splitBy)));
  }

  private chooseSplitter(rule: ByteString): Splitter {
    const { utf8 } = this.process;
    if (this.splitBy === 'FPAT') return splitIntoMatches(this.regex(rule), utf8);
    if (this.splitBy === 'FIELDWIDTHS') return splitByWidths(rule, utf8);
    // In a paragraph, a newline separates fields as well as any single character does.
    const paragraphs = rule.length === 1 && rule !== ' ' && this.textOf('RS') === '';
    return this.splitterFor(paragraphs ? `[\n${rule.replace(/[\\\]]/, '\\$&')}]` : rule);
  }
}
