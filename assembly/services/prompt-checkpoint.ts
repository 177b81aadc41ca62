// The terminal's shell as it was at its last prompt. If a limit ends that shell, the next one carries on from there.
import { Directory } from "../io/directory";
import { SandboxTerminal } from "../processes/jobs/sandbox-terminal";
import { Process, running, State } from "../processes/process";
import { ProcessRecord } from "../processes/record";
import { NO_HANDLE } from "../system/platform";
import { Signal } from "../system/signals";
import { Bytes } from "../text/bytes";
import { loadState } from "./loading";
import { saveState } from "./saving";

/** The outermost interactive shell. */
let owner: Process | null = null;
let checkpoint: Process | null = null;
/** What the host has brought from the shell before. */
let legacy: Bytes | null = null;

export function beginPromptCheckpoints(): void {
  owner = checkpoint = null;
  SandboxTerminal.onPrompt = notePrompt;
}

/** A shell that has not ended by itself may still be asked for. */
export function endPromptCheckpoints(): void {
  if (owner && owner!.state == State.Ended && !owner!.fatalSignal) checkpoint = null;
  owner = null;
  legacy = null;
}

export function savePromptCheckpoint(): void {
  if (!checkpoint) return;
  checkpoint!.activate();
  saveState();
  checkpoint = null;
}

export function loadAtFirstPrompt(records: Bytes): void {
  legacy = records;
}

function notePrompt(): void {
  const shell = running;
  if (!owner || owner!.state == State.Ended) owner = shell;
  if (shell != owner) return;
  if (legacy) inherit(legacy!);
  legacy = null;
  const record = new ProcessRecord(null, null);
  record.umask = shell.record.umask;
  record.limits = shell.record.limits;
  // It must keep no directory and no file open.
  checkpoint = Process.create!(record, new Directory(NO_HANDLE, shell.directory.path), shell);
  checkpoint!.descriptors.closeAll();
  shell.stopOwningState();
}

/** The records only name the directory, which then has to be entered. */
function inherit(records: Bytes): void {
  const shell = running;
  const start = shell.directory;
  shell.directory = new Directory(NO_HANDLE, start.path);
  loadState(records, true);
  const entered = start.enter(shell.directory.path);
  shell.directory = entered ? entered : start;
  shell.directory.retain();
  start.release();
  shell.status = 128 + Signal.KILL;
}
