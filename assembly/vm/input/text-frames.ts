// Readers of text that is all in memory: scripts, `-c`, `eval`, `source` and substitutions.
import { CommandSite, Script, Unit } from "../../compiler/code";
import { compilationKey, compile } from "../../compiler/commands";
import { running } from "../../processes/process";
import { Option, Shopt } from "../../state/options";
import { Call, Control, Parameters } from "../../state/shell";
import { Event, Traps } from "../../state/traps";
import { Outcome, Parser } from "../../syntax/parser";
import { IS_HOSTED } from "../../system/hosted";
import { isSpace } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { restoreTrap } from "../functions";
import { noteNewErrorTrap, startReturnTrap } from "../trap-frame";
import { RecordedTextFrame } from "./history";
import { currentDialect, hasAliases, ReaderFrame } from "./reader";

const LONGEST_CACHED = 4096;
const UNCACHEABLE = -1;
const recentScripts = new BytesMap<Script>(2048);

/** The same object for the same text, so that it is compiled once. */
export function scriptOf(text: Bytes, line: i32): Script {
  let script = text.length <= LONGEST_CACHED ? recentScripts.get(text) : null;
  if (script && script.line == line) return script;
  script = new Script(text, line);
  if (text.length <= LONGEST_CACHED) recentScripts.set(text, script);
  return script;
}

/** Stands for all that decides how text compiles. */
function dialectKey(): i32 {
  if (hasAliases() || running.has(Option.Verbose) || running.isInteractive) return UNCACHEABLE;
  return compilationKey() << 2 | i32(running.hasShopt(Shopt.ExtGlob)) << 1 | i32(running.utf8);
}

export function isBlankFrom(text: Bytes, at: i32): bool {
  while (isSpace(text.peek(at))) at++;
  return at >= text.length;
}

export class TextFrame extends ReaderFrame {
  /** The last command that was read, while commands can be remembered. */
  private unit: Unit | null;
  private parser: Parser | null = null;
  /** Where the parser's text starts in the script's. */
  private parserBase: i32 = 0;
  /** A text goes into the history only if it turns that on itself, or is a script. */
  protected mayBeRecorded: bool = !running.has(Option.History);

  constructor(protected script: Script) {
    super();
    this.unit = script.head;
  }

  /** Whether the command that has just been parsed is the last. */
  protected get isAtEnd(): bool {
    return !this.parser!.isInAlias && isBlankFrom(this.parser!.text, this.parser!.offset);
  }

  protected readCommand(): void {
    const text = this.script.text;
    const last = this.unit;
    if (!this.parser && last!.end >= text.length) return this.endInput();
    if (IS_HOSTED && running.has(Option.History) && this.mayBeRecorded) return this.recordRest();
    const key = dialectKey();
    const known = last && !this.parser ? last.next : null;
    if (known && known.dialect == key) {
      this.unit = known;
      if (known.code) this.run(known.code!, isBlankFrom(text, known.end));
      return;
    }
    if (!this.parser) this.parser = new Parser(text.slice(this.parserBase = last!.end), last!.nextLine, currentDialect());
    const parser = this.parser!;
    const outcome = this.parse(parser, this.script.isPastAliases);
    if (outcome == Outcome.End) return this.endInput();
    const code = outcome == Outcome.Command ? compile(parser.command!) : null;
    const isCacheable = last != null && key != UNCACHEABLE && !parser.diagnostics.length && text.length <= LONGEST_CACHED;
    this.unit = isCacheable ? (last!.next = new Unit(code, key, this.parserBase + parser.offset, parser.line)) : null;
    if (code) this.run(code, this.isAtEnd);
  }

  private recordRest(): void {
    const parser = this.parser, text = this.script.text;
    const rest = text.slice(parser ? this.parserBase + parser.offset : this.unit!.end);
    running.push(new RecordedTextFrame(rest, parser ? parser.line : this.unit!.nextLine, this.origin, this.isOutermost));
    this.parser = null;
    this.unit = new Unit(null, UNCACHEABLE, text.length, 0);
    this.hasRunAny = true;
  }
}

/** A script file, or the text of `-c`. */
export class MainTextFrame extends TextFrame {
  constructor(text: Bytes, line: i32 = 1) {
    super(new Script(text, line));
    this.isOutermost = true;
    this.isLast = running.has(Option.CommandString);
    if (!this.isLast) this.mayBeRecorded = true;
  }

  protected get origin(): string | null {
    return running.has(Option.CommandString) ? "-c" : null;
  }

  protected readCommand(): void {
    if (this.hasRunAny && running.has(Option.OneCommand) && !running.has(Option.CommandString)) this.endInput();
    else super.readCommand();
  }
}

@final
export class SubstitutionFrame extends TextFrame {
  constructor(script: Script) {
    super(script);
  }

  protected get origin(): string | null {
    return "command substitution";
  }
}

/** Text that a command runs in the shell itself, which then goes on where it was. */
export class EvalFrame extends TextFrame {
  private line: i32 = running.line;
  private site: CommandSite | null = running.site;
  private builtinName: Bytes | null = running.builtinName;
  protected traps: Traps = running.traps;
  /** In POSIX mode an error in a special builtin ends the shell, unless `command` ran it. */
  private isSpecial: bool = !running.isShielded;

  constructor(script: Script) {
    super(script);
    running.callDepth++;
    running.traceDepth++;
  }

  protected get origin(): string | null {
    return "eval";
  }

  protected failSyntax(status: i32): void {
    if (this.isSpecial && running.has(Option.Posix) && !running.isInteractive) running.stop(Control.Exit, status);
    else this.finish(status);
  }

  leave(): void {
    running.line = this.line;
    running.site = this.site;
    running.builtinName = this.builtinName;
    running.callDepth--;
    running.traceDepth--;
    if (running.traps != this.traps) noteNewErrorTrap(this.traps);
  }
}

@final
export class SourceFrame extends EvalFrame {
  private outerParameters: Parameters = running.parameters;
  private ownParameters: Parameters | null = null;
  private inheritsDebug: bool = running.has(Option.FuncTrace);

  /** `words` are the file's name and its arguments. */
  constructor(text: Bytes, path: Bytes, words: Bytes[]) {
    super(new Script(text, 1));
    if (words.length > 1) running.parameters = this.ownParameters = new Parameters(words, 1);
    const listed = words.length == 1 ? [path, path] : running.hasShopt(Shopt.ExtDebug) ? words : null;
    running.call = new Call(running.call, Bytes.from("source"), path, running.line, listed);
    running.sourceDepth++;
    if (!this.inheritsDebug) running.traps = running.traps.withAction(Event.Debug, null);
  }

  protected get origin(): string | null {
    return null;
  }

  protected endInput(): void {
    super.endInput();
    startReturnTrap(false, this.inheritsDebug);
  }

  unwind(): void {
    if (running.control != Control.Return) return super.unwind();
    running.control = Control.None;
    running.pop();
    startReturnTrap(true, this.inheritsDebug);
  }

  /** Parameters that the file has set itself stay, outside functions. */
  leave(): void {
    super.leave();
    const own = this.ownParameters;
    if (own && (running.parameters.words == own.words || running.functionLevel)) running.parameters = this.outerParameters;
    running.call = running.call!.caller;
    running.sourceDepth--;
    if (!this.inheritsDebug) restoreTrap(Event.Debug, this.traps);
  }
}
