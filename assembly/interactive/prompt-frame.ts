// An interactive shell's reader: it prompts for each line, and outlives errors and interrupts.
import { exit } from "../builtins/flow";
import { Code } from "../compiler/code";
import { expandPrompt } from "../expand/prompt";
import { STDERR, STDIN, STDOUT } from "../io/descriptors";
import { SystemWaits } from "../io/system-waits";
import { reportJobChanges } from "../processes/jobs/reports";
import { SandboxTerminal } from "../processes/jobs/sandbox-terminal";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { countIn, valueNamed, variableOf } from "../state/places";
import { Control } from "../state/shell";
import { symbolNamed } from "../state/symbols";
import { Parser } from "../syntax/parser";
import { IS_HOSTED } from "../system/hosted";
import { platform } from "../system/platform";
import { LineEnding } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { EditFrame, EditRequest } from "../vm/input/edit-frame";
import { AsideFrame, LastCommand } from "../vm/input/last-command";
import { StreamFrame } from "../vm/input/stream-frame";
import { scriptOf } from "../vm/input/text-frames";
import { MailWatch } from "./mail";

/** What comes next on the way to a line. */
const enum Stage { PromptCommands, Mail, Prompt, Input, Announcement }

const DEFAULT_IGNORED_ENDS = 10;

@final
export class PromptFrame extends StreamFrame {
  private stage: Stage = Stage.PromptCommands;
  /** Those of PROMPT_COMMAND that have yet to run. */
  private promptCommands: Bytes[] | null = null;
  private edit: EditRequest | null = null;
  /** A command that has been read, and runs after PS0. */
  private announced: Code | null = null;
  /** When TMOUT runs out, or 0. */
  private deadline: i64 = 0;
  private endsInARow: i32 = 0;
  private mail: MailWatch = new MailWatch();

  protected readCommand(): void {
    if (this.stage == Stage.Announcement) this.announce();
    else if (this.stage != Stage.PromptCommands || this.promptCommands) this.supplyLine();
    else super.readCommand();
  }

  protected supplyLine(): void {
    if (this.stage == Stage.PromptCommands) return this.runPromptCommands();
    if (this.stage == Stage.Mail) return this.checkMail();
    if (this.stage == Stage.Prompt) this.prompt();
    if (running.control) return;
    if (this.edit) this.takeEditedLine(this.edit!);
    else this.readPlainLine();
  }

  private runPromptCommands(): void {
    const variable = variableOf(symbolNamed("PROMPT_COMMAND"));
    if (variable && !this.promptCommands && !this.continuesCommand) this.promptCommands = variable.values();
    const commands = this.promptCommands;
    running.isPrompting = !this.continuesCommand;
    if (commands && commands.length) return running.push(new AsideFrame(scriptOf(commands.shift(), running.line), "PROMPT_COMMAND"));
    this.promptCommands = null;
    this.stage = this.continuesCommand ? Stage.Prompt : Stage.Mail;
  }

  private checkMail(): void {
    reportJobChanges();
    this.mail.check();
    if (running.control != Control.Retry) this.stage = Stage.Prompt;
  }

  private prompt(): void {
    if (IS_HOSTED && SandboxTerminal.isPresent && !this.continuesCommand) SandboxTerminal.onPrompt();
    const text = this.promptFrom(this.continuesCommand ? "PS2" : "PS1");
    if (running.control) return;
    const seconds = countIn("TMOUT", 0);
    if (!this.continuesCommand) this.deadline = seconds ? platform.now() + seconds * 1_000_000 : 0;
    this.stage = Stage.Input;
    if (IS_HOSTED && (running.has(Option.Emacs) || running.has(Option.Vi))) {
      this.edit = new EditRequest(STDIN, text, this.deadline);
      running.push(new EditFrame(this.edit!));
    } else {
      running.write(STDERR, text);
    }
  }

  /** A prompt whose expansion fails is shown as it stands. */
  private promptFrom(name: string): Bytes {
    const template = valueNamed(name);
    if (!template) return EMPTY;
    const last = new LastCommand();
    running.commandNumber++; // `\#` is the number of the command to come.
    const text = expandPrompt(template);
    running.commandNumber--;
    last.restore();
    if (running.control != Control.Abort && running.control != Control.BadArithmetic) return text;
    running.control = Control.None;
    running.abandonWord();
    return template;
  }

  private takeEditedLine(edit: EditRequest): void {
    if (edit.ending == LineEnding.Timeout) return this.logOutIdleUser();
    this.acceptLine(edit.ending == LineEnding.Line ? edit.line.concat(Bytes.ofByte(Char.Newline)) : EMPTY);
  }

  private readPlainLine(): void {
    const input = running.descriptors.get(STDIN);
    if (!input || input.isReadable) return super.supplyLine();
    if (this.deadline && platform.now() >= this.deadline) return this.logOutIdleUser();
    running.waitToRead(input);
    if (this.deadline) SystemWaits.add(running, this.deadline);
  }

  protected acceptLine(line: Bytes): void {
    this.startOver();
    super.acceptLine(line.isEmpty || line.endsWith("\n") ? line : line.concat(Bytes.ofByte(Char.Newline)));
  }

  private startOver(): void {
    this.stage = Stage.PromptCommands;
    this.promptCommands = null;
    this.edit = null;
    this.announced = null;
    running.isPrompting = false;
  }

  protected run(code: Code, _isFinal: bool): void {
    if (!this.parser!.moreMayFollow) this.discardInput(); // Ctrl-D has ended only a here-document.
    this.endsInARow = 0;
    this.announced = code;
    this.stage = Stage.Announcement;
  }

  private announce(): void {
    const text = this.promptFrom("PS0");
    if (running.control) return;
    running.write(STDERR, text);
    const code = this.announced!;
    this.startOver();
    super.run(code, false);
  }

  protected endInput(): void {
    this.discardInput();
    if (running.has(Option.OneCommand) && this.hasRunAny) return super.endInput();
    if (running.has(Option.IgnoreEof) && this.endsInARow++ < countIn("IGNOREEOF", DEFAULT_IGNORED_ENDS)) {
      return running.printError(`Use "${running.hasShopt(Shopt.LoginShell) ? "logout" : "exit"}" to leave the shell.`);
    }
    exit([Bytes.from("exit")]);
  }

  private logOutIdleUser(): void {
    running.write(STDOUT, Bytes.from("\x07timed out waiting for input: auto-logout\n"));
    running.owesLogout = true;
    running.control = Control.Exit;
  }

  /** Ctrl-D within a compound command ends the input, as it does anywhere but within quotes. */
  protected recover(parser: Parser): void {
    running.status = parser.errorStatus;
    this.discardInput();
    const isCutShort = parser.diagnostics.length == 1 && parser.diagnostics[0].message.endsWith("end of file");
    if (running.has(Option.ErrExit)) running.control = Control.Exit;
    else if (!parser.moreMayFollow && isCutShort) this.endInput();
  }

  /** An interrupted PROMPT_COMMAND or prompt is not tried again, or there might never be a prompt. */
  unwind(): void {
    const wasPreparing = this.stage == Stage.Mail || this.promptCommands != null;
    if (running.control == Control.Interrupt) this.discardInput();
    running.control = Control.None;
    this.startOver();
    if (wasPreparing) this.stage = Stage.Prompt;
  }
}
