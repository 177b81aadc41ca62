// Where the core ends up when it cannot go on: out of memory, or a broken invariant.

/** Must not return. Each entry point installs its own. */
let handler: (isOutOfMemory: bool, detail: string, line: u32) => void = (): void => {};

export function onFailure(report: (isOutOfMemory: bool, detail: string, line: u32) => void): void {
  handler = report;
}

export function outOfMemory(): void {
  handler(true, "", 0);
  unreachable();
}

/** Called by the standard library for a failed assertion or bounds check. */
export function abort(message: string | null, file: string | null, line: u32, _column: u32): void {
  // A collection that is asked to grow past its greatest size reports it this way.
  if (message == "Invalid length") outOfMemory();
  handler(false, `${message ? message : "assertion failed"} in ${file ? file : "?"}`, line);
  unreachable();
}
