// AssemblyScript: a WASI program that makes the calls that the standalone module does not. Its status is the first step that failed.
@external("wasi_snapshot_preview1", "path_open")
declare function open(fd: i32, lookup: i32, path: usize, length: i32, creation: i32, rights: i64, more: i64, flags: i32, opened: usize): i32;
@external("wasi_snapshot_preview1", "path_create_directory")
declare function makeDirectory(fd: i32, path: usize, length: i32): i32;
@external("wasi_snapshot_preview1", "path_rename")
declare function rename(fd: i32, path: usize, length: i32, toFd: i32, to: usize, toLength: i32): i32;
@external("wasi_snapshot_preview1", "path_link")
declare function link(fd: i32, lookup: i32, path: usize, length: i32, toFd: i32, to: usize, toLength: i32): i32;
@external("wasi_snapshot_preview1", "path_symlink")
declare function symlink(target: usize, targetLength: i32, fd: i32, path: usize, length: i32): i32;
@external("wasi_snapshot_preview1", "path_filestat_set_times")
declare function setTimes(fd: i32, lookup: i32, path: usize, length: i32, accessed: i64, modified: i64, flags: i32): i32;
@external("wasi_snapshot_preview1", "fd_filestat_set_size")
declare function resize(fd: i32, size: i64): i32;
@external("wasi_snapshot_preview1", "fd_write")
declare function write(fd: i32, vectors: usize, count: i32, done: usize): i32;
@external("wasi_snapshot_preview1", "fd_pwrite")
declare function writeAt(fd: i32, vectors: usize, count: i32, offset: i64, done: usize): i32;
@external("wasi_snapshot_preview1", "fd_pread")
declare function readAt(fd: i32, vectors: usize, count: i32, offset: i64, done: usize): i32;
@external("wasi_snapshot_preview1", "fd_tell")
declare function tell(fd: i32, position: usize): i32;
@external("wasi_snapshot_preview1", "proc_exit")
declare function exit(status: i32): void;

const ROOT = 3;
const RESULT = memory.data(8, 8);
let steps = 0;

function bytes(text: string): usize {
  return changetype<usize>(String.UTF8.encode(text));
}

function vector(text: string): usize {
  return changetype<usize>(StaticArray.fromArray<usize>([bytes(text), text.length]));
}

function check(failure: i32): void {
  steps++;
  if (failure) exit(steps);
}

export function _start(): void {
  check(makeDirectory(ROOT, bytes("data/made"), 9));
  check(open(ROOT, 1, bytes("data/made/file"), 14, 1, -1, 0, 0, RESULT));
  const file = load<i32>(RESULT);
  const letter = vector("?");
  check(write(file, vector("abcd"), 1, RESULT));
  check(writeAt(file, vector("X"), 1, 1, RESULT));
  check(readAt(file, letter, 1, 2, RESULT) || load<i32>(RESULT) - 1);
  check(tell(file, RESULT) || load<i32>(RESULT) - 4);
  check(write(file, letter, 1, RESULT));
  check(resize(file, 6));
  check(link(ROOT, 0, bytes("data/made/file"), 14, ROOT, bytes("data/made/hard"), 14));
  check(rename(ROOT, bytes("data/made"), 9, ROOT, bytes("data/moved"), 10));
  check(symlink(bytes("moved/file"), 10, ROOT, bytes("data/link"), 9));
  check(setTimes(ROOT, 1, bytes("data/link"), 9, 0, 1_000_000_000_000_000_000, 4));
}
