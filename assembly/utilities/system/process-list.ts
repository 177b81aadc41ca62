// The processes that ps and pgrep see: those in the core, and the programs that they have started.
import { listPrograms } from "../../processes/children";
import { giveAllPids, parentPidOf } from "../../processes/pids";
import { State } from "../../processes/process";
import { ProcessRecord } from "../../processes/record";
import { Scheduler } from "../../processes/scheduler";
import { Slice } from "../../runtime/budget";
import { Char } from "../../text/ascii";
import { join } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { lastComponent } from "../../text/paths";
import { idNamed } from "../files/chown";
import { Utility } from "../support/utility";

/** What was true of a process when the list was made. */
@final
export class ListedProcess {
  readonly pid: i32;
  readonly parentPid: i32;
  readonly group: i32;
  readonly name: Bytes;
  readonly commandLine: Bytes;
  /** `R`, `S` or `T`. */
  readonly state: i32;
  /** In microseconds since 1970. */
  readonly started: i64;

  constructor(readonly record: ProcessRecord, firstPid: i32) {
    const process = record.process;
    const words = process && process.commandLine ? process.commandLine! : record.programArgs;
    this.pid = record.pid;
    this.parentPid = parentPidOf(record);
    this.group = record.group ? record.group : firstPid;
    const called = words && words.length ? lastComponent(words[0]) : EMPTY;
    this.name = (process && !record.name.isEmpty ? record.name : called).slice(0, LONGEST_NAME);
    this.commandLine = words ? join(words, Bytes.ofByte(Char.Space)).withByteReplaced(Char.Newline, Char.Space) : EMPTY;
    this.state = process && process.isStopped ? Char.T : process && process.state == State.Runnable ? Char.R : Char.S;
    this.started = record.started;
  }
}

export const LONGEST_NAME = 15;

/** In the order of their pids. */
export function listProcesses(): ListedProcess[] {
  giveAllPids();
  const records = listPrograms();
  for (let i = 0; i < Scheduler.processes.length; i++) records.push(Scheduler.processes[i].record);
  records.sort((left: ProcessRecord, right: ProcessRecord): i32 => left.pid - right.pid);
  const list = new Array<ListedProcess>();
  for (let i = 0; i < records.length; i++) {
    // A program that the host has handed back to the core, as under `onCommand`, has two records.
    const repeats = i > 0 && records[i - 1].pid == records[i].pid;
    if (repeats && records[i].process) list.pop();
    if (!repeats || records[i].process) list.push(new ListedProcess(records[i], records[0].pid));
  }
  Slice.steps -= 4 * list.length;
  return list;
}

/** The items of an option's values, which commas or blanks separate. */
export function itemsOf(values: Bytes[]): Bytes[] {
  return join(values, Bytes.ofByte(Char.Comma)).withByteReplaced(Char.Space, Char.Comma).split(Char.Comma)
    .filter((item: Bytes): bool => !item.isEmpty);
}

/** Whether one of the option's values lists `number`. Users and groups may be given by name. */
export function listsNumber(owner: Utility, values: Bytes[], number: i32): bool {
  const items = itemsOf(values);
  let isListed = false;
  for (let i = 0; i < items.length; i++) {
    const id = idNamed(items[i]);
    if (id < 0) owner.fail(`invalid number or name: ${items[i]}`);
    if (id == number) isListed = true;
  }
  return isListed;
}
