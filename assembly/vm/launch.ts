import { Descriptors, STDIN } from "../io/descriptors";
import { Directory } from "../io/directory";
import { Control } from "../state/shell";
import { Bytes } from "../text/bytes";
import { Frame } from "./frame";
import { Process } from "./process";
import { Scheduler } from "./scheduler";

/** All that a new shell starts from. */
@final
export class Launch {
  /** The program that runs a script without a `#!` line. */
  static shellPath: Bytes = Bytes.from("/bin/bash");
  /** Makes the frame that takes a shell from its arguments to its commands. `prepareMachine` sets it. */
  static firstFrame: ((from: Launch) => Frame) | null = null;

  constructor(
    readonly args: Bytes[], readonly environment: Bytes[], readonly directory: Directory, readonly descriptors: Descriptors,
    readonly pid: i32, readonly parentPid: i32,
  ) {}
}

/** The shell first runs in its next turn. */
export function launch(from: Launch): Process {
  const shell = new Process(null, from.directory);
  shell.descriptors = from.descriptors;
  shell.ownInput = from.descriptors.get(STDIN);
  shell.pid = shell.shellPid = from.pid;
  shell.push(Launch.firstFrame!(from));
  shell.control = Control.None;
  Scheduler.add(shell);
  return shell;
}
