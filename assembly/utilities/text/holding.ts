import { Bytes } from "../../text/bytes";
import { statusOf } from "../support/files";
import { Utility } from "../support/utility";

const MOST_HELD_BYTES = 64 << 20;

/** For a utility that holds all its input, where the machine's would use temporary files. The size of a pipe is not known. */
export function areSmallInputs(owner: Utility, names: Bytes[]): bool {
  let total: i64 = 0;
  for (let i = 0; i < max(names.length, 1); i++) {
    const status = names.length && !names[i].is("-") ? statusOf(names[i]) : owner.stdin.status;
    if (status && status.isRegular) total += status.size;
  }
  return total <= MOST_HELD_BYTES;
}
