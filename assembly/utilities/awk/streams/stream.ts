// One file or command that a program has named.
import { running } from "../../../processes/process";
import { NOT_FOUND } from "../../../processes/programs";
import { Errno } from "../../../system/errno";
import { numberOfSignal } from "../../../system/signals";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Child } from "../../support/children";
import { Environment } from "../../support/environment";
import { Output } from "../../support/output";
import { Runtime } from "../machine/runtime";
import { RecordReader } from "./reader";

export const enum Redirection { None, Read, Replace, Append, Pipe }
export const REDIRECTION_OPERATORS = ["", "<", ">", ">>", "|"];
/** What `close` and `system` add to the number of a signal that ended the command. */
const SIGNALLED = 256;

export function redirectionOf(operator: string): Redirection {
  return REDIRECTION_OPERATORS.indexOf(operator);
}

@final
export class Stream {
  child: Child | null = null;
  /** One of these is set once it is open. */
  output: Output | null = null;
  reader: RecordReader | null = null;
  /** How much has been printed since writing failed. */
  lostBytes: i32 = 0;
}

/** It gets the variables of ENVIRON. */
export function commandFor(runtime: Runtime, text: Bytes): Child {
  const child = new Child(runtime.owner, [Bytes.from("sh"), Bytes.from("-c"), text]);
  const entries = new Array<Bytes>();
  const variables = runtime.arrayNamed("ENVIRON").list();
  for (let i = 0; i < variables.length; i++) {
    entries.push(variables[i].key.concat(Bytes.ofByte(Char.Equals)).concat(runtime.textOf(variables[i])));
  }
  child.environment = new Environment(entries);
  return child;
}

/** All that awk has printed comes out first. False if it has to wait. */
export function startCommand(runtime: Runtime, child: Child): bool {
  if (child.record) return true;
  runtime.console.release();
  runtime.owner.flush();
  if (!runtime.owner.mayGoOn || running.fatalSignal) return false;
  if (!child.start()) return false;
  if (child.errno != Errno.ENOENT || child.args[0].includes(Char.Slash)) return true;
  // PATH need not lead to a shell.
  child.args[0] = Bytes.from("/bin/sh");
  child.errno = Errno.SUCCESS;
  return child.start();
}

/** Of a command that has ended. */
export function statusOf(child: Child): i32 {
  const record = child.record;
  return !record ? NOT_FOUND : record.signal ? SIGNALLED + numberOfSignal(record.signal) : record.status;
}
