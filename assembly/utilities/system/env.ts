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

  protected start(): void {
    this.failureStatus = OWN_FAULT;
    splitArguments(this);
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const operands = options.operands;
    const hasDash = operands.length > 0 && operands[0].is("-");
    let environment = this.without(hasDash || options.has("-i") ? new Environment([]) : this.environment, options.values("-u"));
    let first = i32(hasDash);
    while (first < operands.length && operands[first].includes(Char.Equals)) environment = environment.with(operands[first++]);

    const directory = options.value("-C");
    if (first == operands.length) {
      if (directory) return this.failUsage("must specify command with --chdir (-C)");
      printEnvironment(this, environment, options.has("-0") ? Char.Nul : Char.Newline);
      return this.end();
    }
    if (options.has("-0")) return this.failUsage("cannot specify --null (-0) with command");
    if (directory) this.checkDirectory(directory);
    const child = this.child = new Child(this, operands.slice(first));
    child.environment = environment;
    child.directory = directory;
  }

  protected proceed(): void {
    const child = this.child!;
    if (child.replace() && child.errno) child.failToStart(quoteValue(child.args[0]));
  }

  private without(environment: Environment, names: Bytes[]): Environment {
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (name.isEmpty || name.includes(Char.Equals)) this.fail(`cannot unset ${quoteValue(name)}: Invalid argument`);
      environment = environment.without(name);
    }
    return environment;
  }

  private checkDirectory(path: Bytes): void {
    const status = statusOf(path);
    const errno = !status ? lastErrno() : status.isDirectory ? Errno.SUCCESS : Errno.ENOTDIR;
    if (errno) this.fail(`cannot change directory to ${quoted(path)}: ${describeErrno(errno)}`);
  }
}
