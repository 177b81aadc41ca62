// The functions of WASIX that wabash-wasix.wasm calls. Each returns an `Errno`.
import { Bytes } from "../../text/bytes";

@external("wasix_32v1", "fd_pipe")
export declare function fd_pipe(reader: usize, writer: usize): i32;
@external("wasix_32v1", "fd_fdflags_set")
export declare function fd_fdflags_set(fd: i32, flags: i32): i32;
@external("wasix_32v1", "proc_spawn2")
export declare function proc_spawn2(
  path: usize, pathLength: i32, args: usize, argsLength: i32, environment: usize, environmentLength: i32,
  steps: usize, stepCount: i32, signals: usize, signalCount: i32, searches: i32, list: usize, listLength: i32, pid: usize,
): i32;
@external("wasix_32v1", "proc_join")
export declare function proc_join(pid: usize, flags: i32, status: usize): i32;
@external("wasix_32v1", "proc_signal")
export declare function proc_signal(pid: i32, signal: i32): i32;
@external("wasix_32v1", "getcwd")
export declare function getcwd(buffer: usize, length: usize): i32;
@external("wasix_32v1", "tty_get")
export declare function tty_get(state: usize): i32;
@external("wasix_32v1", "tty_set")
export declare function tty_set(state: usize): i32;

/** For `fd_fdflags_set`. Without it, every program inherits the descriptor. */
export const CLOSE_ON_EXEC = 1;

/** Zeroed room for structures, which Wasmer refuses unless they are aligned. It lasts until the collector next runs. */
export function alignedRoom(size: i32): usize {
  const room = (Bytes.allocate(size + 7).data + 7) & ~7;
  memory.fill(room, 0, size);
  return room;
}
