// What a process of the system takes over from one in the core, as messages carry it.
import { MessageWriter } from "../system/message";
import { NO_GROUP } from "../system/protocol";
import { Signal } from "../system/signals";
import { Process } from "./process";

/** The process group to join, or 0 to found one; and the terminal to hand to it. */
@final
export class Placement {
  constructor(readonly group: i32, readonly terminal: i32) {}
}

export function addPlacement(message: MessageWriter, placement: Placement | null): MessageWriter {
  return placement ? message.addNumber(placement.group).addNumber(placement.terminal) : message.addNumber(NO_GROUP);
}

/**
 * Adds the directory, umask and limits of `process`; then the ignored signals and the pairs of descriptor and handle,
 * each list led by its length; and last the placement.
 */
export function addInheritance(
  message: MessageWriter, process: Process, ignored: Signal[], descriptors: i32[], handles: i32[], placement: Placement | null,
): MessageWriter {
  message.addNumber(process.directory.handle).addNumber(process.record.umask).add(process.record.limits);
  message.addNumber(ignored.length);
  for (let i = 0; i < ignored.length; i++) message.addNumber(ignored[i]);
  message.addNumber(descriptors.length);
  for (let i = 0; i < descriptors.length; i++) message.addNumber(descriptors[i]).addNumber(handles[i]);
  return addPlacement(message, placement);
}
