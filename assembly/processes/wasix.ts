// Executing a file in wabash-wasix.wasm, where Wasmer starts WebAssembly programs and leaves the rest of execve to the shell.
import { STDERR } from "../io/descriptors";
import { SystemWaits } from "../io/system-waits";
import { Errno } from "../system/errno";
import { platform } from "../system/platform";
import { RunState } from "../system/protocol";
import { WasixPlatform } from "../system/wasix/platform";
import { Program, STILL_RUNNING } from "../system/wasix/programs";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { codePointAt, sequenceLength } from "../text/locale";
import { Children, programWithPid, tellParent } from "./children";
import { firstBytes, interpreterLine } from "./executables";
import { running } from "./process";
import { ProcessRecord } from "./record";

const MOST_INTERPRETERS = 5;
const LAST_CODE_POINT = 0x10ffff;
/** In microseconds. Nothing tells when a program ends, so the shell asks: often at first, and less so as the program goes on. */
const SHORTEST_PAUSE: i64 = 200;
const LONGEST_PAUSE: i64 = 20_000;

/** When a program last started, ended or was given input. */
let lastActivity: i64 = 0;

function wasix(): WasixPlatform {
  return <WasixPlatform>platform;
}

/** Each of the `handles` becomes the descriptor at the same index. Returns the pid, or a negative `Errno`. */
export function startWasmProgram(path: Bytes, args: Bytes[], environment: Bytes[], descriptors: i32[], handles: i32[]): i32 {
  const directory = running.directory;
  for (let depth = 0; !wasix().isProgram(directory, path); depth++) {
    const start = firstBytes(path);
    if (!start) return -platform.errno;
    const interpreter = interpreterLine(start);
    if (!interpreter || depth == MOST_INTERPRETERS) return interpreter ? -Errno.ELOOP : -Errno.ENOEXEC;
    args = interpreter.concat([path]).concat(args.slice(1));
    path = interpreter[0];
  }
  const variables = variablesFor(environment);
  const objection = objectionTo(args, variables);
  if (objection) {
    running.report(`${path}: Wasmer cannot pass ${objection}`);
    return -Errno.EINVAL;
  }
  for (let i = descriptors.length - 1; i >= 0; i--) {
    handles[i] = wasix().share(handles[i]);
    // The program finds its files through these.
    if (descriptors[i] <= STDERR || descriptors[i] > wasix().lastPreopen) continue;
    descriptors.splice(i, 1);
    handles.splice(i, 1);
  }
  lastActivity = platform.now();
  return Program.start(wasix().resolve(directory, path, true), args, variables, directory.physicalPath, descriptors, handles);
}

function nameOf(entry: Bytes): Bytes {
  return entry.slice(0, entry.indexOf(Char.Equals) + 1);
}

/**
 * Wasmer adds the variables that the shell itself started with, so those that have been removed since are at least emptied.
 * Exported functions are left out: they have newlines, and a shell that could use them starts in the core.
 */
function variablesFor(environment: Bytes[]): Bytes[] {
  const variables = environment.filter((entry: Bytes): bool => !entry.startsWith("BASH_FUNC_"));
  const first = wasix().environment();
  for (let i = 0; i < first.length; i++) {
    const name = nameOf(first[i]);
    let at = 0;
    while (at < variables.length && !variables[at].hasAt(name, 0)) at++;
    if (at == variables.length && !name.isEmpty) variables.push(name);
  }
  return variables;
}

/** Wasmer takes each list as one text, which it splits into lines, dropping the empty ones. */
function objectionTo(args: Bytes[], variables: Bytes[]): string | null {
  for (let i = 0; i < args.length; i++) {
    const flaw: string | null = args[i].isEmpty ? "is empty" : flawIn(args[i]);
    if (flaw) return `argument ${i}, which ${flaw}`;
  }
  for (let i = 0; i < variables.length; i++) {
    const flaw = flawIn(variables[i]);
    if (flaw) return `the variable ${variables[i].slice(0, nameOf(variables[i]).length - 1)}, which ${flaw}`;
  }
  return null;
}

function flawIn(text: Bytes): string | null {
  if (text.includes(Char.Newline) || text.includes(Char.Return)) return "has a line break";
  for (let at = 0; at < text.length; ) {
    const length = sequenceLength(text, at);
    if (length == 1 ? text.at(at) >= 0x80 : codePointAt(text, at, length) > LAST_CODE_POINT) return "is not UTF-8";
    at += length;
  }
  return null;
}

/** Follows each slice, which has left the core in `state`, and gives the state with the programs counted in. */
export function followWasmPrograms(shell: ProcessRecord, state: RunState): RunState {
  let hasNews = false;
  for (let i = Program.running.length - 1; i >= 0; i--) {
    const program = Program.running[i];
    const waitStatus = program.reap();
    if (waitStatus == STILL_RUNNING) continue;
    hasNews = true;
    const record = programWithPid(program.pid);
    if (record) tellParent(record, waitStatus);
    else if (program.pid == shell.pid) Children.lastWaitStatus = waitStatus;
  }
  if (wasix().tendRelay() || hasNews) {
    lastActivity = platform.now();
    return RunState.Runnable;
  }
  if (state == RunState.Runnable || !Program.running.length) return state;
  const now = platform.now();
  SystemWaits.wakeAt(now + min(SHORTEST_PAUSE + (now - lastActivity) / 8, LONGEST_PAUSE));
  return RunState.Waiting;
}
