import { STDERR, STDIN, STDOUT } from "../../io/descriptors";
import { NullFile } from "../../io/null-file";
import { running } from "../../processes/process";
import { Access } from "../../system/platform";
import { Creation } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { checkOperands } from "../support/arguments";
import { Child, OWN_FAULT } from "../support/children";
import { isTerminal } from "../support/descriptors";
import { lastReason, openPath } from "../support/files";
import { Operands, parseOptions } from "../support/options";
import { quoted } from "../support/quoting";
import { Utility } from "../support/utility";

const LOG_NAME = "nohup.out";
const LOG_MODE = 0o600;

@final
export class Nohup extends Utility {
  private child: Child | null = null;
  private hasLeftTerminal: bool = false;

  protected start(): void {
    this.failureStatus = OWN_FAULT;
    const operands = parseOptions(this, ["COMMAND [ARGUMENT]..."], Operands.EndOptions).operands;
    if (checkOperands(this, operands, 1)) this.child = new Child(this, operands);
  }

  protected proceed(): void {
    if (!this.hasLeftTerminal) return this.leaveTerminal();
    const child = this.child!;
    running.setTraps(running.traps.withAction(Signal.HUP, EMPTY));
    if (child.replace() && child.errno) child.failToStart(`failed to run command ${quoted(child.args[0])}`);
  }

  /** Points whichever standard descriptors are on a terminal elsewhere, and says so. */
  private leaveTerminal(): void {
    const descriptors = running.descriptors;
    const notes = new Array<string>();
    if (isTerminal(STDIN)) notes.push("ignoring input");
    if (isTerminal(STDOUT)) {
      const path = this.openLog();
      if (!path) return;
      notes.push(`appending output to ${quoted(path)}`);
    } else if (isTerminal(STDERR)) {
      notes.push("redirecting stderr to stdout");
    }
    if (notes.length) this.warn(notes.length > 1 ? `${notes[0]} and ${notes[1]}` : notes[0]);
    if (isTerminal(STDIN)) descriptors.set(STDIN, new NullFile(running.directory));
    if (isTerminal(STDERR)) {
      const output = descriptors.get(STDOUT);
      // nohup's own messages go on to the terminal, where the first one went.
      this.hold(descriptors.exchange(STDERR, output ? output.retain() : null)!);
    }
    this.hasLeftTerminal = true;
  }

  /** Makes it standard output, here or else at home, and returns its path. Null if the step has to wait, or has failed. */
  private openLog(): Bytes | null {
    const home = this.environment.nonEmpty("HOME");
    const paths = [Bytes.from(LOG_NAME)];
    if (home) paths.push(joinPath(home, paths[0]));
    let problems = "";
    for (let i = 0; i < paths.length; i++) {
      const file = openPath(paths[i], Access.Write | Access.Append, Creation.Create, LOG_MODE);
      if (file) running.descriptors.set(STDOUT, file);
      if (file || running.control) return file ? paths[i] : null;
      problems += `${this.name}: failed to open ${quoted(paths[i])}: ${lastReason()}\n`;
    }
    this.printError(problems);
    this.abandon(OWN_FAULT);
    return null;
  }
}
