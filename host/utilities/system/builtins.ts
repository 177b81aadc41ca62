// The builtins that are programs as well, for `xargs echo` and `find -exec test`. A new shell runs them.
import type { Utility } from '../support/process.ts';

/** With -p, the shell takes no functions, options or startup file from the environment. */
function programOf(name: string): Utility {
  return (process) => process.replace(['/bin/bash', '-p', '-c', `${name} "$@"`, name, ...process.args]);
}

export const builtinPrograms = Object.fromEntries(['[', 'echo', 'kill', 'printf', 'pwd', 'test'].map((name) => [name, programOf(name)]));
