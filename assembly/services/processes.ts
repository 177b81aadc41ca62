// Starting shells, and news of the world outside.
import { Descriptors } from "../io/descriptors";
import { Directory } from "../io/directory";
import { SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { programWithPid, tellParent } from "../processes/children";
import { Departures } from "../processes/departures";
import { imageNamed, Images } from "../processes/images";
import { launch } from "../processes/launch";
import { Process } from "../processes/process";
import { Presence, ProcessRecord } from "../processes/record";
import { Scheduler } from "../processes/scheduler";
import { followStandIn } from "../processes/signals";
import { SystemType } from "../startup/invocation";
import { MessageReader, MessageWriter } from "../system/message";
import { platform } from "../system/platform";
import { systemNumbers } from "../system/signals";
import { EMPTY } from "../text/bytes";

export function configure(message: MessageReader): void {
  Images.shellPath = message.text();
  Departures.arePossible = message.number() != 0;
  Images.substitutes = message.number() != 0;
  Images.areWatched = message.number() != 0;
  Images.shellFiles = message.texts(message.number());
  Images.overridden = message.texts();
}

export function describeSystem(message: MessageReader): void {
  SystemType.name = message.text().toString();
  SystemType.vendor = message.text().toString();
  while (message.hasMore) systemNumbers.push(message.number());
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
  const record = new ProcessRecord(null, null);
  record.pid = record.firstPid = message.number();
  record.presence = message.number() ? Presence.Instance : Presence.StandIn;
  const name = message.text();
  const directory = new Directory(message.number(), EMPTY);
  record.umask = message.number();
  record.limits = message.text();
  const ignored = readNumbers(message, 1);
  const descriptors = descriptorsOf(readNumbers(message, 2));
  message.number(); // The host has seen to its process group.
  launch(imageNamed(name, message.texts(message.number()), message.texts())!, record, directory, descriptors, ignored);
}

export function childChanged(pid: i32, waitStatus: i32): void {
  const program = programWithPid(pid);
  const process: Process | null = program ? null : Scheduler.withPid(pid);
  if (program) tellParent(program, waitStatus);
  else if (process) followStandIn(process, waitStatus);
}

export function listInterests(reply: MessageWriter): void {
  reply.addNumber(SystemWaits.deadline == SystemWaits.NEVER ? -1 : max<i64>(SystemWaits.deadline - platform.now(), 0));
  for (let i = 0; i < SystemWaits.interests.length; i++) reply.addNumber(SystemWaits.interests[i]);
}
