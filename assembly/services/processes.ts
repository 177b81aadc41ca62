// Starting shells, and news of the world outside.
import { Descriptors } from "../io/descriptors";
import { Directory } from "../io/directory";
import { SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { MessageReader, MessageWriter } from "../system/message";
import { platform } from "../system/platform";
import { EMPTY } from "../text/bytes";
import { Child } from "../vm/jobs/children";
import { Detaching } from "../vm/jobs/detach";
import { Launch, launch } from "../vm/launch";
import { Scheduler } from "../vm/scheduler";
import { signalBit } from "../vm/signals";

export function configure(message: MessageReader): void {
  Launch.shellPath = message.text();
  Detaching.isPossible = message.number() != 0;
}

function readNumbers(message: MessageReader, perItem: i32): i32[] {
  const numbers = new Array<i32>(message.number() * perItem);
  for (let i = 0; i < numbers.length; i++) numbers[i] = message.number();
  return numbers;
}

/** Descriptors with the same handle share one file. */
function descriptorsOf(pairs: i32[]): Descriptors {
  const descriptors = new Descriptors();
  for (let i = 0; i < pairs.length; i += 2) {
    let first = 0;
    while (pairs[first + 1] != pairs[i + 1]) first += 2;
    descriptors.set(pairs[i], first < i ? descriptors.get(pairs[first])!.retain() : new SystemFile(pairs[i + 1]));
  }
  return descriptors;
}

export function startShell(message: MessageReader): void {
  const pid = message.number();
  const parentPid = message.number();
  const isReal = message.number() != 0;
  const directory = new Directory(message.number(), EMPTY);
  const umask = message.number();
  const limits = message.text();
  const ignored = readNumbers(message, 1);
  const descriptors = descriptorsOf(readNumbers(message, 2));
  message.number(); // The host has seen to its process group.
  const shell = launch(new Launch(message.texts(message.number()), message.texts(), directory, descriptors, pid, parentPid));
  shell.isReal = isReal;
  if (isReal) Scheduler.real = shell;
  shell.umask = umask;
  shell.limits = limits;
  for (let i = 0; i < ignored.length; i++) {
    shell.traps = shell.traps.withAction(ignored[i], EMPTY);
    shell.ignoredOnEntry |= signalBit(ignored[i]);
  }
}

export function childChanged(pid: i32, waitStatus: i32): void {
  const child = Child.ofProgram(pid);
  if (child) child.change(waitStatus);
}

export function listInterests(reply: MessageWriter): void {
  reply.addNumber(SystemWaits.deadline == SystemWaits.NEVER ? -1 : max<i64>(SystemWaits.deadline - platform.now(), 0));
  for (let i = 0; i < SystemWaits.interests.length; i++) reply.addNumber(SystemWaits.interests[i]);
}
