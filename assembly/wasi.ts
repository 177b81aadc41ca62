// The entry point of the standalone module, a WASI command, and of its variant for WASIX.
import { Descriptors, STDERR } from "./io/descriptors";
import { Directory } from "./io/directory";
import { flushOutput, SystemFile } from "./io/system-file";
import { SystemWaits } from "./io/system-waits";
import { Children } from "./processes/children";
import { Images, isShellName } from "./processes/images";
import { Image, launch } from "./processes/launch";
import { ProcessRecord } from "./processes/record";
import { runProcesses } from "./processes/turns";
import { followWasmPrograms } from "./processes/wasix";
import { onFailure } from "./runtime/failure";
import { prepareMachine } from "./startup/startup-frame";
import { IS_WASIX } from "./system/hosted";
import { NO_HANDLE, platform, usePlatform } from "./system/platform";
import { proc_exit } from "./system/preview1";
import { RunState } from "./system/protocol";
import { StandalonePlatform } from "./system/standalone";
import { WasixPlatform } from "./system/wasix/platform";
import { isUnderWasmer, WasmerPlatform } from "./system/wasmer";
import { Char } from "./text/ascii";
import { Bytes, EMPTY } from "./text/bytes";
import { hasUtility, utilityNames } from "./utilities/table";

/** Engines switch to optimised code only when a function is entered anew, so slices end now and then. */
const SLICE = 100_000;
const LONGEST_SLEEP: i64 = 60_000_000;
const BEFORE_WRITING_AGAIN: i64 = 1000;

const OUT_OF_MEMORY = Bytes.from("bash: out of memory\n");

function isBundled(name: Bytes): bool {
  return isShellName(name) || hasUtility(name);
}

function choosePlatform(): StandalonePlatform {
  if (IS_WASIX) return new WasixPlatform(isBundled);
  return isUnderWasmer() ? new WasmerPlatform(isBundled) : new StandalonePlatform(isBundled);
}

function startingDirectory(standalone: StandalonePlatform, environment: Bytes[]): Directory {
  const root = new Directory(NO_HANDLE, EMPTY);
  let named = standalone.workingDirectory;
  for (let i = environment.length - 1; i >= 0 && !named; i--) if (environment[i].startsWith("PWD=/")) named = environment[i].slice(4);
  let directory: Directory | null = named ? root.enter(named) : null;
  if (!directory) directory = root.enter(standalone.firstFolder);
  if (!directory) root.physicalPath = Bytes.from("/");
  return directory ? directory : root;
}

function startShell(standalone: StandalonePlatform): ProcessRecord {
  const descriptors = new Descriptors();
  for (let handle = 0; handle <= STDERR; handle++) descriptors.set(handle, new SystemFile(handle).retain());
  const environment = standalone.environment();
  const record = new ProcessRecord(null, null);
  record.pid = 2 + standalone.random() % 32766;
  const image = new Image(standalone.arguments(), environment, Images.startShell!);
  launch(image, record, startingDirectory(standalone, environment), descriptors, []);
  return record;
}

/** Returns false if nothing could ever wake the processes. */
function sleep(standalone: StandalonePlatform): bool {
  const interests = SystemWaits.interests;
  if (!interests.length && SystemWaits.deadline == SystemWaits.NEVER) return false;
  const readers = new Array<i32>();
  let time = min(max<i64>(SystemWaits.deadline - standalone.now(), 0), LONGEST_SLEEP);
  for (let i = 0; i < interests.length; i += 2) {
    if (interests[i + 1]) time = min(time, BEFORE_WRITING_AGAIN);
    else readers.push(interests[i]);
  }
  standalone.sleep(readers, time);
  return true;
}

function die(message: Bytes): void {
  platform.write(STDERR, message.data, message.length);
  proc_exit(2);
}

/** Globals get their values when the module is instantiated, which is too early to call WASI. */
export function _start(): void {
  const standalone = choosePlatform();
  standalone.listBundled = (): Bytes[] => Bytes.from("bash sh wabash").split(Char.Space).concat(utilityNames());
  usePlatform(standalone);
  onFailure((isOutOfMemory: bool, detail: string, line: u32): void => {
    flushOutput();
    die(isOutOfMemory ? OUT_OF_MEMORY : Bytes.from(`bash: internal error: ${detail}:${line}\n`));
  });
  prepareMachine();
  const shell = startShell(standalone);
  for (let state = RunState.Runnable; state != RunState.Idle; ) {
    if (state == RunState.Waiting && !sleep(standalone)) die(Bytes.from("bash: every process is waiting for another\n"));
    // Wasmer acts on Ctrl-C only in a system call, and `while :; do :; done` makes none.
    standalone.now();
    state = runProcesses(SLICE);
    if (IS_WASIX) state = followWasmPrograms(shell, state);
  }
  const status = Children.lastWaitStatus;
  proc_exit(status & 0x7f ? 128 + (status & 0x7f) : status >> 8);
}
