// Passing over the part of a large file that need not be read.
import { Input, LARGEST_CHUNK } from "../support/input";

/**
 * The size of a large file that has just been opened, or 0. Standard input may stand anywhere in its file,
 * and a small size may be made up, as those in /sys are.
 */
export function trustedSize(input: Input): i64 {
  const status = input.status;
  return status && status.isRegular && !input.isStandard && status.size > LARGEST_CHUNK ? status.size : 0;
}

/** Moves by at most `count` from the start of the file, and returns how far. */
export function seekAhead(input: Input, count: i64): i64 {
  const distance: i64 = count > 0 ? min(count, trustedSize(input)) : 0;
  return distance && input.seekBy(distance) ? distance : 0;
}
