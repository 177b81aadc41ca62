import { describeErrno, Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Child, OWN_FAULT } from "../support/children";
import { Environment } from "../support/environment";
import { lastErrno, statusOf } from "../support/files";
import { Operands, parseOptions } from "../support/options";
import { quoted, quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { splitArguments } from "./split-string";

const OPTIONS = [
  "[OPTION]... [NAME=VALUE]... [COMMAND [ARGUMENT]...]",
  "-i --ignore-environment | start empty",
  "-0 --null | lines end with NUL",
  "-u --unset= | variable to remove",
  "-C --chdir= | in this directory",
  "-S --split-string= | split into arguments",
];

export function printEnvironment(owner: Utility, environment: Environment, ending: Char): void {
  for (let i = 0; i < environment.entries.length; i++) owner.out.add(environment.entries[i]).addByte(ending);
}

@final
export class Env extends Utility {
  private child: Child | null = null;
  private ending: Char = Char.Newline;
  /** Names to remove and entries to add, the next one last. */
  private changes: Bytes[] = [];
  private changed: Environment | null = null;

  protected start(): void {
    this.failureStatus = OWN_FAULT;
    splitArguments(this);
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const operands = options.operands;
    const hasDash = operands.length > 0 && operands[0].is("-");
    this.changed = hasDash || options.has("-i") ? new Environment([]) : this.environment;
    let first = i32(hasDash);
    while (first < operands.length && operands[first].includes(Char.Equals)) first++;
    const names = options.values("-u");
    for (let i = 0; i < names.length; i++) {
      if (names[i].isEmpty || names[i].includes(Char.Equals)) this.fail(`cannot unset ${quoteValue(names[i])}: Invalid argument`);
    }
    this.changes = names.concat(operands.slice(i32(hasDash), first)).reverse();
    const directory = options.value("-C");
    if (options.has("-0")) this.ending = Char.Nul;
    if (first == operands.length) {
      if (directory) this.failUsage("must specify command with --chdir (-C)");
      return;
    }
    if (options.has("-0")) return this.failUsage("cannot specify --null (-0) with command");
    if (directory) this.checkDirectory(directory);
    const child = this.child = new Child(this, operands.slice(first));
    child.directory = directory;
  }

  protected proceed(): void {
    const child = this.child;
    const environment = this.changed!;
    if (this.changes.length) {
      const change = this.changes.pop();
      this.changed = change.includes(Char.Equals) ? environment.with(change) : environment.without(change);
    } else if (child) {
      child.environment = environment;
      if (child.replace() && child.errno) child.failToStart(quoteValue(child.args[0]));
    } else {
      printEnvironment(this, environment, this.ending);
      this.end();
    }
  }

  private checkDirectory(path: Bytes): void {
    const status = statusOf(path);
    const errno = !status ? lastErrno() : status.isDirectory ? Errno.SUCCESS : Errno.ENOTDIR;
    if (errno) this.fail(`cannot change directory to ${quoted(path)}: ${describeErrno(errno)}`);
  }
}
