import { Bytes } from "../text/bytes";

@final
export class Diagnostic {
  /** It only repeats the offending line, which an interactive shell leaves out. */
  isEcho: bool = false;

  constructor(public line: i32, public message: Bytes) {}
}

/** Where a syntax error was found, which decides what the shell does next. */
export const enum ErrorKind {
  /** Ends the script, or the `eval`, with status 2. */
  Ordinary,
  /** In `name=(...)`: only that line is dropped, with status 1. */
  Array,
  /** In `[[ ]]`: ends a script as its end would, leaving `$?` alone. An `eval` returns 2. */
  Condition,
  /** In `$(...)`: ends the shell even from an `eval`. Under `-c` the status is 127. */
  Substitution,
}
