// The state of one shell process, as the host reads and changes it.
import { Access, EXPANDED, Expansion, Service, Step } from '../../assembly/system/protocol.ts';
import type { ByteString } from '../core/bytes.ts';
import type { Core } from '../core/core.ts';
import type { Errno } from '../core/errors.ts';
import { formatLimits, parseLimits } from '../core/inheritance.ts';
import type { Message, MessageReader } from '../core/messages.ts';
import type { Handle, Resource, ResourceLimit, System } from '../core/system.ts';
import type { Task } from '../core/tasks.ts';
import type { Meter } from './meter.ts';

export interface Variable {
  /** The letters that `declare -p` would show. */
  attributes: string;
  isSet: boolean;
  /** A scalar is element `0`. */
  elements: Map<ByteString, ByteString>;
}

export interface Facts {
  /** A subshell of an interactive shell is not. */
  isInteractive: boolean;
  isLogin: boolean;
  isSubshell: boolean;
  isRestricted: boolean;
  isUtf8: boolean;
  status: number;
  line: number;
  /** `$0` */
  name: ByteString;
}

interface BuiltinFacts {
  name: ByteString;
  isEnabled: boolean;
  isSpecial: boolean;
  /** Empty for those of the host. */
  synopsis: string;
}

/** Names in assembly/state/symbols.ts. */
export enum Table { Aliases = '.aliases', Completions = '.completions' }

/** Which builtin has the option. */
type OptionKind = 'set' | 'shopt';
type Key = ByteString | number;

/** A reply of this size leaves nothing behind. */
const FLAG_SIZE = 8;

const optional = <Item>(item: Item | undefined): Item[] => (item === undefined ? [] : [item]);

function readAll<Item>(reply: MessageReader, readItem: () => Item): Item[] {
  const items: Item[] = [];
  while (reply.hasMore) items.push(readItem());
  return items;
}

/**
 * Changes report their own errors, such as that a variable is read-only, and return false. State that subshells must
 * inherit goes in a variable whose name starts with a dot, which no script can spell.
 */
export class ShellAccess {
  constructor(readonly core: Core, readonly id: number, readonly meter: Meter) {}

  get system(): System {
    return this.core.system;
  }

  variable(name: ByteString): Variable | undefined {
    const reply = this.ask(Access.Variable, name);
    if (!reply.hasMore) return undefined;
    return { attributes: reply.text(), isSet: reply.flag(), elements: new Map(readAll(reply, () => [reply.text(), reply.text()])) };
  }

  /** `$name` or `${name[key]}`, unless that is unset. */
  value(name: ByteString, key?: Key): ByteString | undefined {
    return this.ask(Access.Value, name, ...optional(key)).optionalText();
  }

  elements(name: ByteString): Map<ByteString, ByteString> {
    return this.variable(name)?.elements ?? new Map();
  }

  values(name: ByteString): ByteString[] {
    return [...this.elements(name).values()];
  }

  /** A key must be a number unless the variable is an associative array already. */
  assign(name: ByteString, value: ByteString, key?: Key): boolean {
    return this.ask(Access.Assign, name, value, ...optional(key)).flag();
  }

  assignArray(name: ByteString, values: ByteString[]): boolean {
    return this.send(Access.AssignArray, [name, ...values]).flag();
  }

  /** For the shell's own tables, which list their entries in the order that bash would. No value removes the entry. */
  setEntry(table: Table, key: ByteString, value?: ByteString): void {
    this.ask(Access.SetEntry, table, key, ...optional(value));
  }

  unset(name: ByteString, key?: Key): boolean {
    return this.ask(Access.Unset, name, ...optional(key)).flag();
  }

  export(name: ByteString, on = true): boolean {
    return this.ask(Access.Export, name, on).flag();
  }

  /** Sorted, and with those that are declared but have no value. */
  variableNames(): ByteString[] {
    return this.ask(Access.VariableNames).texts();
  }

  functionNames(): ByteString[] {
    return this.ask(Access.FunctionNames).texts();
  }

  options(kind: OptionKind): Map<string, boolean> {
    const reply = this.ask(Access.Options, kind === 'shopt');
    return new Map(readAll(reply, () => [reply.text(), reply.flag()]));
  }

  isOn(kind: OptionKind, name: string): boolean {
    return this.ask(Access.Option, kind === 'shopt', name).flag();
  }

  /** Returns whether there is such an option. */
  turn(kind: OptionKind, name: string, on: boolean): boolean {
    return this.ask(Access.Option, kind === 'shopt', name, on).hasMore;
  }

  /** The path is as the script reached it, links and all. */
  get directory(): { handle: Handle; path: ByteString } {
    const reply = this.ask(Access.Directory);
    return { handle: reply.number(), path: reply.text() };
  }

  /** Runs a builtin of the core in the name of the running one, and returns its status. */
  delegate(name: 'exit', args: ByteString[]): number {
    return this.send(Access.Delegate, [name, ...args]).number();
  }

  /** Undefined if the descriptor is closed, or is a pipe that exists only within the core. */
  handleOf(descriptor: number): Handle | undefined {
    const reply = this.ask(Access.Handle, descriptor);
    return reply.hasMore ? reply.number() : undefined;
  }

  /** Only those that `ulimit` has set. */
  get limits(): Map<Resource, ResourceLimit> {
    return parseLimits(this.ask(Access.Limits).text());
  }

  set limits(limits: Map<Resource, ResourceLimit>) {
    this.ask(Access.Limits, formatLimits(limits));
  }

  /** Sorted by name. */
  builtins(): BuiltinFacts[] {
    const reply = this.ask(Access.Builtins);
    const builtins = readAll(reply, () => ({ name: reply.text(), isEnabled: reply.flag(), isSpecial: reply.flag(), synopsis: reply.text() }));
    return builtins.sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  enableBuiltin(name: ByteString, on: boolean): void {
    this.ask(Access.EnableBuiltin, name, on);
  }

  /** The first executable file of that name on PATH, or failing that the first file. */
  searchPath(name: ByteString): ByteString | undefined {
    return this.ask(Access.SearchPath, name).optionalText();
  }

  /** Never waits: the core holds on to what a pipe cannot take yet. */
  write(descriptor: number, text: ByteString): Errno {
    return this.ask(Access.Write, descriptor, text).number();
  }

  /** Writes a diagnostic, led by where the shell stands. */
  report(message: ByteString): void {
    this.ask(Access.Report, message);
  }

  /** As `case` would decide. */
  matches(pattern: ByteString, text: ByteString): boolean {
    return this.ask(Access.Match, pattern, text).flag();
  }

  /** The paths that match, if any. */
  glob(pattern: ByteString): ByteString[] {
    return this.ask(Access.Glob, pattern).texts();
  }

  expandTilde(word: ByteString): ByteString {
    return this.ask(Access.Tilde, word).text();
  }

  get facts(): Facts {
    const reply = this.ask(Access.Facts);
    return {
      isInteractive: reply.flag(), isLogin: reply.flag(), isSubshell: reply.flag(), isRestricted: reply.flag(), isUtf8: reply.flag(),
      status: reply.number(), line: reply.number(), name: reply.text(),
    };
  }

  /** Ends the shell once the running task has ended. */
  exit(status: number): void {
    this.ask(Access.Exit, status);
  }

  /** Gives up the command that was last read, once the running task has ended. */
  abandonCommand(upToPrompt = true): void {
    this.ask(Access.Abandon, upToPrompt);
  }

  /** For the editor: a byte or a `KeyEvent`. */
  nextKey(milliseconds: number): number {
    return this.ask(Access.NextKey, milliseconds).number();
  }

  reportJobs(): void {
    this.ask(Access.ReportJobs);
  }

  get hasKey(): boolean {
    return this.ask(Access.HasKey).flag();
  }

  get isPrompting(): boolean {
    return this.ask(Access.IsPrompting).flag();
  }

  get historyOwner(): number {
    return this.ask(Access.HistoryOwner).number();
  }

  set historyOwner(id: number) {
    this.ask(Access.HistoryOwner, id);
  }

  formatTime(format: ByteString, seconds: number): ByteString {
    return this.ask(Access.FormatTime, seconds, format).text();
  }

  collate(left: ByteString, right: ByteString): number {
    return this.ask(Access.Collate, left, right).number();
  }

  /** As `eval` does. */
  *evaluate(text: ByteString): Task {
    return yield [Step.Evaluate, text];
  }

  *callFunction(name: ByteString, args: ByteString[]): Task {
    return yield [Step.Call, name, ...args];
  }

  /** The fields that the words of a command would make, before pathnames; undefined after an error, which has been reported. */
  expandFields(text: ByteString): Task<ByteString[] | undefined> {
    return this.expand(Expansion.Fields, text);
  }

  /** Without splitting or pathnames. */
  *expandWord(text: ByteString): Task<ByteString | undefined> {
    return (yield* this.expand(Expansion.Word, text))?.[0];
  }

  *expandPrompt(text: ByteString): Task<ByteString> {
    return (yield* this.expand(Expansion.Prompt, text))?.[0] ?? text;
  }

  private *expand(expansion: Expansion, text: ByteString): Task<ByteString[] | undefined> {
    return (yield [Step.Expand, expansion, text]) === 0 ? this.values(EXPANDED) : undefined;
  }

  private ask(access: Access, ...message: Message): MessageReader {
    return this.send(access, message);
  }

  private send(access: Access, message: Message): MessageReader {
    const reply = this.core.ask(Service.State, [this.id, access, ...message]);
    this.meter.handle(reply.size > FLAG_SIZE ? reply.size : 0);
    return reply;
  }
}
