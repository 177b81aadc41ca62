// Open files, for what `Input` and `Output` do not offer.
import { STDOUT } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { running } from "../../processes/process";
import { Errno } from "../../system/errno";
import { ask, IS_HOSTED, message } from "../../system/hosted";
import { Access, NO_HANDLE, platform } from "../../system/platform";
import { Creation, Request } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { lastReason, openPath } from "./files";
import { Utility } from "./utility";

/**
 * Makes the file at `path` the utility's standard output, before it has printed anything. Null if the step has to wait,
 * or if the utility has failed with `subject` and the reason.
 */
export function redirectOutput(
  owner: Utility, path: Bytes, subject: string, creation: i32, appends: bool = false,
): OpenFile | null {
  const file = openPath(path, appends ? Access.Write | Access.Append : Access.Write, creation);
  if (file) running.descriptors.set(STDOUT, file);
  else if (running.control) owner.again();
  else owner.fail(`${subject}: ${lastReason()}`);
  return file;
}

export const REPLACE_FILE = Creation.Create | Creation.Truncate;

export function resizeFile(file: OpenFile, size: i64): Errno {
  const handle = file.share();
  return handle < 0 ? -handle : platform.resize(handle, size);
}

export function isTerminal(descriptor: i32): bool {
  const file = running.descriptors.get(descriptor);
  return file != null && file.terminal != NO_HANDLE;
}

/** The columns of the terminal that standard output goes to, or 0. */
export function windowWidth(): i32 {
  if (!IS_HOSTED || !isTerminal(STDOUT)) return 0;
  const terminal = running.descriptors.get(STDOUT)!.terminal;
  const size = ask(Request.WindowSize, message().addNumber(terminal));
  return size.number() > 0 ? size.number() : 0;
}
