// How far input may push the core. Past each of these the shell reports an error that names the limit.

/** Levels of compound commands, substitutions, arrays and redirections inside one another. */
export const MAX_NESTING = 1024;

/** The words that brace expansion may make of one word, and their bytes in all. */
export const MAX_BRACE_WORDS = 1 << 24;
export const MAX_BRACE_BYTES = 1 << 28;

/** How deep functions, `eval`, `source` and subshells may call each other. */
export const MAX_CALL_DEPTH = 1 << 16;

/** The levels that the WebAssembly stack already holds. Text that is parsed meanwhile has that many fewer. */
export class Nesting {
  static depth: i32 = 0;
}
