import { MessageWriter } from "../system/message";
import { NO_GROUP } from "../system/protocol";
import { Signal } from "../system/signals";
import { groupToJoin, terminalFor } from "./jobs/control";
import { Job } from "./jobs/table";
import { running } from "./process";
import { isIgnored } from "./signals";

/**
 * Adds what a real process takes over from the running one: directory, umask, limits, then the ignored signals and
 * the pairs of descriptor and handle, each list led by its length; and last the group and the terminal of `job`.
 * One that `isDeaf` ignores the keyboard.
 */
export function describeInheritance(
  message: MessageWriter, descriptors: i32[], handles: i32[], job: Job | null, isDeaf: bool,
): MessageWriter {
  message.addNumber(running.directory.handle).addNumber(running.umask).add(running.limits);
  const ignored = new Array<i32>();
  for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) {
    if (isIgnored(running, signal) || (isDeaf && (signal == Signal.INT || signal == Signal.QUIT))) ignored.push(signal);
  }
  message.addNumber(ignored.length);
  for (let i = 0; i < ignored.length; i++) message.addNumber(ignored[i]);
  message.addNumber(descriptors.length);
  for (let i = 0; i < descriptors.length; i++) message.addNumber(descriptors[i]).addNumber(handles[i]);
  return job ? message.addNumber(groupToJoin(job)).addNumber(terminalFor(job)) : message.addNumber(NO_GROUP);
}
