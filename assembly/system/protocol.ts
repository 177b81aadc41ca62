// The numbers that the core and the host share. This file is plain TypeScript too: the host imports it.
//
// Beyond WASI, the two exchange messages: lists of byte strings, each led by its length in four bytes, with numbers
// in decimal. A reply that starts with a negative number is that `Errno`.

/** WASI's file types. It has none for a pipe, which is therefore the unknown one. */
export enum FileType { Pipe, Block, Character, Directory, Regular, Socket = 6, Link }
/** WASI's flags for opening. */
export enum Creation { Create = 1, Directory = 2, Exclusive = 4, Truncate = 8 }
export enum Right { Read = 2, Write = 64, List = 16384 }
export const APPEND_FLAG = 1;

export enum Permission { Read, Write, Execute }

/** What the core asks of the host: its message → the reply. */
export enum Request {
  /** → uid, effective uid, gid, effective gid, host name, machine, groups... */
  Identity,
  /** name, or nothing for the current user → name, home, shell; or nothing */
  User,
  /** name → whether it is UTF-8; or nothing */
  Locale,
  /** locale, left, right → order */
  Collate,
  /** seconds, TZ if set → offset, abbreviation */
  TimeZone,
  /** → microseconds of user and system time, then those of children */
  Times,
  /** directory, path → mode, uid, gid */
  Ownership,
  /** directory, path, permission → whether it is granted */
  Permits,
  /** directory → path */
  PathOf,
  /** → reading end, writing end */
  Pipe,
  /** content → handle */
  TemporaryFile,
  /** protocol, host, service → handle; or an errno and the resolver's message */
  Connect,
  /** handle → whether it is */
  IsTerminal,
  /** handle → whether reading would not wait */
  IsReadable,
  /** handle, then echo and lines, or nothing to restore the modes */
  TerminalMode,
  /** → the path of the terminal on standard input, or `tty` */
  TerminalName,
  /** entries... for the programs that follow */
  Environment,
  /** inheritance, parent's pid, path, value of `_` or nothing, args... → pid */
  Spawn,
  /** As `Spawn`, but the program takes the place of the process if the system can do that. */
  Replace,
  /** inheritance, pid → the pid of a copy of this whole instance, in which `Service.Resume` is called */
  Detach,
  /** pid, signal → 0 */
  Kill,
  /** signal, disposition */
  Disposition,
  /** pid, wait status: a shell that the host started has ended */
  Ended,
  /** → the number of the next history entry */
  HistoryNumber,
  /** pid, name, args... → a `Step` and its values */
  StartTask,
  /** task, the result of its last step... → a `Step` and its values */
  ResumeTask,
  /** task: its process has left it */
  CancelTask,
}

/** What a task of the host, such as one of its builtins, wants next. The task's number follows the step. */
export enum Step {
  /** status, then values for whoever started the task */
  Done,
  /** descriptor, text → errno */
  Write,
  /** text → status */
  Evaluate,
  /** Resume it after the host has next waited. */
  Wait,
}

/** Why the core has given up. */
export enum Failure { OutOfMemory, Bug }

/** How `run` ended. */
export enum RunState { Runnable, Waiting, Idle }

/** What the host asks of the core: its message → the reply. Those about a shell's state start with its pid. */
export enum Service {
  /** path of the shell's executable, whether processes can be detached */
  Configure,
  /** pid, parent's pid, whether it is the real process, inheritance, number of arguments, arguments..., environment... */
  StartShell,
  /** pid, wait status */
  ChildChanged,
  /** pid, signal */
  Signalled,
  /** → microseconds until the first deadline or -1, then pairs of a handle and whether it is to be written */
  Interests,
  /** the pid of the process that was detached, its real pid */
  Resume,
}

export const HOST_BUILTINS = "alias bg bind caller compgen complete compopt dirs disown enable fc fg hash help history jobs kill logout popd pushd suspend times ulimit umask unalias";
