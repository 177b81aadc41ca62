// Reading commands: parse one, compile it, run it, and only then look at the next.
import { Code } from "../../compiler/code";
import { STDERR } from "../../io/descriptors";
import { Frame } from "../../processes/frame";
import { running } from "../../processes/process";
import { Option, Shopt } from "../../state/options";
import { Control } from "../../state/shell";
import { Names } from "../../state/symbols";
import { tableEntry } from "../../state/tables";
import { Diagnostic, Dialect, ErrorKind, Outcome, Parser } from "../../syntax/parser";
import { Bytes } from "../../text/bytes";
import { CodeFrame } from "../code-frame";
import { startPendingTrap } from "../trap-frame";

/** The one that all parsers consult. */
const dialect = new Dialect();

export function hasAliases(): bool {
  const aliases = running.hasShopt(Shopt.ExpandAliases) ? running.binding(Names.ALIASES) : null;
  return aliases != null && aliases.count > 0;
}

/** As the running process's options have it now. */
export function currentDialect(): Dialect {
  dialect.extglob = running.hasShopt(Shopt.ExtGlob);
  dialect.extquote = running.hasShopt(Shopt.ExtQuote);
  dialect.quotesTranslations = running.hasShopt(Shopt.NoExpandTranslation);
  dialect.posix = running.has(Option.Posix);
  dialect.comments = !running.isInteractive || running.has(Option.InteractiveComments);
  dialect.findAlias = null;
  if (hasAliases()) dialect.findAlias = (name: Bytes): Bytes | null => tableEntry(Names.ALIASES, name);
  return dialect;
}

export abstract class ReaderFrame extends Frame {
  /** An empty text succeeds. */
  protected hasRunAny: bool = false;
  /** Whether it reads the shell's own input, rather than text that a command gave it. */
  protected isOutermost: bool = false;

  /** Runs the next command, finishes, or waits. */
  protected abstract readCommand(): void;

  /** What syntax errors say the text is, such as `eval`; null for a file. */
  protected get origin(): string | null {
    return null;
  }

  resume(): void {
    if (!running.pendingSignals || !startPendingTrap()) this.readCommand();
  }

  /** A command that is abandoned takes a subshell with it, but otherwise only itself. */
  unwind(): void {
    const resumes = running.control == Control.Abort
      || (running.control == Control.Interrupt && this.isOutermost && !running.has(Option.CommandString));
    if (resumes && !running.isSubshell) running.control = Control.None;
    else running.pop();
  }

  protected endInput(): void {
    this.finish(this.hasRunAny ? running.lazyStatus : 0);
  }

  protected run(code: Code, isFinal: bool): void {
    this.hasRunAny = true;
    if (this.isOutermost) running.commandNumber++;
    if (running.has(Option.NoExec)) return;
    const frame = new CodeFrame(code);
    frame.isLast = this.isLast && isFinal;
    running.push(frame);
  }

  /** Parses one command and reports what there is to report. After an error the frame may be gone. */
  protected parse(parser: Parser, isPastAliases: bool = false): Outcome {
    currentDialect();
    if (isPastAliases) dialect.findAlias = null;
    const outcome = parser.next();
    if (outcome == Outcome.End || outcome == Outcome.Incomplete) return outcome;
    if (running.has(Option.Verbose)) echoInput(parser.lastText());
    for (let i = 0; i < parser.diagnostics.length; i++) this.report(parser.diagnostics[i], outcome == Outcome.Error);
    if (outcome == Outcome.Error) this.recover(parser);
    return outcome;
  }

  private report(diagnostic: Diagnostic, hasFailed: bool): void {
    const message = diagnostic.message, line = running.line = diagnostic.line;
    const origin = hasFailed && !message.startsWith("warning") ? this.origin : null;
    const isTyped = running.isInteractive && !running.sourceDepth && (this.isOutermost || origin == "eval");
    if (diagnostic.isEcho && isTyped) return;
    if (running.has(Option.Interactive) && !isTyped) {
      running.report(`${origin ? origin : running.sourceName.toString()}: line ${line}: ${message}`);
    } else if (!origin || isTyped) {
      running.report(message.toString());
    } else {
      running.printError(`${running.sourceName}: ${origin}:${running.hasShopt(Shopt.GnuErrFmt) ? "" : " line "}${line}: ${message}`);
    }
  }

  protected recover(parser: Parser): void {
    const kind = parser.errorKind;
    const keepsStatus = kind == ErrorKind.Condition && this.isOutermost;
    this.hasRunAny = true;
    if (kind == ErrorKind.Array && !running.has(Option.Posix)) {
      parser.skipLine();
      running.status = 1;
      if (running.isSubshell) running.control = Control.Abort;
    } else if (kind == ErrorKind.Substitution && !running.isInteractive) {
      running.stop(Control.Exit, running.has(Option.CommandString) && !running.isSubshell ? 127 : this.isOutermost ? 2 : 1);
    } else {
      this.failSyntax(keepsStatus ? running.status : parser.errorStatus);
    }
  }

  protected failSyntax(status: i32): void {
    this.finish(status);
  }
}

function echoInput(text: Bytes): void {
  running.write(STDERR, text.endsWith("\n") ? text : text.concat(Bytes.from("\n")));
}
