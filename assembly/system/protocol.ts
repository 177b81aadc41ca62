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
/** WASI's flags for setting a file's times: to the time given, or to the present. */
export enum TimeChange { Accessed = 1, AccessedNow = 2, Modified = 4, ModifiedNow = 8 }
/** WASI's file status has no mode or owner. The host writes them after it, at these offsets. */
export enum StatusExtra { Mode = 64, Uid = 68, Gid = 72 }

/** In a status: the file lies in a store that has not told its size. */
export const UNKNOWN_SIZE = -1;

export enum Permission { Read, Write, Execute }

/** What the core asks of the host: its message → the reply. */
export enum Request {
  /** → uid, effective uid, gid, effective gid, host name, machine, groups... */
  Identity,
  /** name, or nothing for the current user → name, home, shell; or nothing */
  User,
  /** uid → name; or nothing */
  UserName,
  /** name → whether it is UTF-8; or nothing */
  Locale,
  /** locale, left, right → order */
  Collate,
  /** locale, how many of the texts are pivots, texts… → for each, twice the pivots that come before it, and one more if it is one */
  Rank,
  /** seconds, TZ if set → offset, abbreviation */
  TimeZone,
  /** → microseconds of user and system time, then those of children */
  Times,
  /** directory, path, mode */
  SetMode,
  /** directory, path, mode */
  MakeFifo,
  /** directory, path, permission → whether it is granted */
  Permits,
  /** directory, path, whether its entries are wanted → EAGAIN while a store has yet to list them; ENOSYS if there is no store */
  Reach,
  /** device, inode of a file whose status had `UNKNOWN_SIZE` → its size */
  Measure,
  /** directory → path */
  PathOf,
  /** handle → a path that opens its file anew; or nothing */
  LinkTo,
  /** handle, whether to read, whether to write → a handle for its pipe that is open just so, which may be the same one */
  ReopenPipe,
  /** → whether a write can raise SIGXFSZ */
  LimitsFileSize,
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
  /** handle → its path, or `tty` */
  TerminalName,
  /** handle → rows, columns; or nothing */
  WindowSize,
  /** inheritance, parent's pid, path, the environment as a message of its own, value of `_` or nothing, args... → pid */
  Spawn,
  /** As `Spawn`, with the pid whose place the program is to take → that pid; or ENOTSUP */
  Replace,
  /** parent's pid or 0, name, placement → the pid of a new stand-in */
  StandIn,
  /** pid of a stand-in or of the real process, which is to lead a process group → 0 */
  FoundGroup,
  /** pid of a stand-in, name */
  Rename,
  /** pid → that of its parent, which is not in the core */
  ParentPid,
  /**
   * inheritance, pid of a stand-in, whether it has traps, the shell's command line as a message of its own, then the directory
   * and path of each named pipe that is being opened → that pid, now of a copy of this instance, which gets `Service.Resume`
   */
  Move,
  /**
   * the handle of standard error if that is a terminal, whether the shell is interactive → a handle for the terminal.
   * In the sandbox: the pid that wants to read, the signal to stop its job with if that is in the background → 0
   */
  ClaimTerminal,
  /** the group to hand the terminal to; or 0 to take it back, and whether to keep its modes; in the sandbox, the shell's pid */
  Foreground,
  /** pid, signal, and for a group the pid of the sender → 0 */
  Kill,
  /** signal, disposition */
  Disposition,
  /** pid, wait status: the process with that stand-in, or that the host started, has ended; on a terminal also stopped or gone on */
  Ended,
  /** address, length: the next bytes of the records that `Service.SaveSession` is writing */
  Saved,
  /** → the most bytes that files may hold or 0, how many they do, and the same for the number of files */
  Space,
  /** A fork is being refused. */
  TooManyProcesses,
  /** id of the process, name, args... → a `Step` and its values */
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
  /** the number of a job → its status, once it has ended or stopped */
  AwaitJob,
  /** name of a function, args... → status */
  Call,
  /** `Expansion`, text → 0, with the fields in the variable `EXPANDED`; or 1 after an error, which has been reported */
  Expand,
  /** text → status: as `Evaluate`, but each line goes into the history */
  Replay,
}

/** As one word; as PS1; as the words of a command, but without pathnames. */
export enum Expansion { Word, Prompt, Fields }
export const EXPANDED = ".expanded";

/** The task that answers an `Interaction` at once. */
export const INTERACT_TASK = "interact with history";
export enum Interaction {
  /** History has been turned on. */
  LoadHistory,
  /** HISTSIZE or HISTFILESIZE has changed. */
  LimitHistory, LimitHistoryFile,
  SaveHistory,
  /** The process has ended, and its history with it. */
  ForgetHistory,
  /** → the number of the next entry */
  HistoryNumber,
  /** line, whether it continues a command → whether to run the text, whether to show it, the text or else an error */
  Line,
  /** path → whether it can tell, the directory that was meant */
  CorrectSpelling,
}

/** The task that edits a line: terminal, milliseconds or -1, prompt, the options of `read`... → a `LineEnding`, the line */
export const EDIT_TASK = "edit line";
export enum LineEnding { Line, End, Timeout, Interrupt }
/** What the editor may get in place of a key. */
export enum KeyEvent { None = -5, End, Interrupt, Trap, JobNews }

/** Set in the word before a field of a snapshot, if that holds the number of a shared string rather than a length. */
export const SHARED_FIELD = 1 << 31;

/** Why the core has given up. A utility that runs out of memory leaves every shell in one piece. */
export enum Failure { OutOfMemory, UtilityOutOfMemory, Bug }

/** How `run` ended. */
export enum RunState { Runnable, Waiting, Idle }

/** What the host asks of the core: its message → the reply. */
export enum Service {
  /** id of the process, `Access`, its message... → its reply; or nothing if there is no such process */
  State,
  /**
   * value of BASH, whether processes can move, whether the utilities stand in for the machine's,
   * whether the host must see each program, how many files start this shell, their paths..., overridden programs...
   */
  Configure,
  /**
   * pid, whether it is the real process, the name of a shell or a utility, inheritance, number of arguments, arguments...,
   * environment...
   */
  StartShell,
  /** pid, wait status */
  ChildChanged,
  /** pid, signal */
  Signalled,
  /** → microseconds until the first deadline or -1, then pairs of a handle and whether it is to be written */
  Interests,
  /** on a system that is not GNU/Linux: OSTYPE, the vendor in MACHTYPE or nothing, its number for each signal from 0 on or -1... */
  DescribeSystem,
  /** This is a copy. */
  Resume,
  /** `JobAction`, its message... → its reply */
  Jobs,
  /** pid: that shell, which has yet to run, is the sandbox's session */
  OpenSession,
  /**
   * for an isolated call a handle of the session's directory or else -1,
   * three standard handles, script, directory or -1, its path, number of arguments or -1, arguments...,
   * then the name, value and whether it is exported of each variable
   */
  BeginCall,
  /** → the session's directory */
  EndCall,
  /** Gives every process a pid, so that the system can signal them all. */
  GivePids,
  KillAll,
  /** → whether some process is stopped, or has a trap for a signal */
  AwaitsSignal,
  /** Sends records through `Request.Saved`: as they were before the present call, if that has not been kept */
  SaveSession,
  /** the next whole records, whether they are the last → whether they made sense. Records alone are for a terminal's next shell */
  LoadSession,
}

/** What the host can read and change in one shell process. Changes reply whether they succeeded, and report their own errors. */
export enum Access {
  /** name → the letters of its attributes, whether it has a value, then pairs of key and value; or nothing */
  Variable,
  /** name, key if any → value; or nothing */
  Value,
  /** name, value, key if any */
  Assign,
  /** name, values... */
  AssignArray,
  /** name of one of the shell's own tables, key, value; or no value to remove the entry */
  SetEntry,
  /** name, key if any */
  Unset,
  /** name, whether to */
  Export,
  /** → names... */
  VariableNames,
  /** → names... */
  FunctionNames,
  /** whether those of `shopt` → pairs of name and whether it is on */
  Options,
  /** whether it is of `shopt`, name, whether to turn it on if it is to change → whether it is on; or nothing */
  Option,
  /** → handle, path */
  Directory,
  /** name, args... of a builtin of the core that never waits → status. Its messages are those of the running builtin. */
  Delegate,
  /** descriptor → handle; or nothing if it is closed or exists only within the core */
  Handle,
  /** new ones, if any → limits */
  Limits,
  /** → for each: name, whether it is enabled, whether it is special, synopsis */
  Builtins,
  /** name, whether to */
  EnableBuiltin,
  /** name → the file that a search of PATH finds; or nothing */
  SearchPath,
  /** descriptor, text → errno */
  Write,
  /** message, to be led by where the shell stands */
  Report,
  /** pattern, texts... → whether each matches */
  Match,
  /** pattern → paths... */
  Glob,
  /** word → the word with its tilde prefix expanded */
  Tilde,
  /** → whether it is interactive, a login shell, a subshell, restricted, in a UTF-8 locale; status, line, `$0` */
  Facts,
  /** status: ends the shell once the running task has */
  Exit,
  /** whether all the way to the prompt: gives up the command that was last read, once the running task has ended. */
  Abandon,
  /** milliseconds → a byte for the editor, or a `KeyEvent`. After `None`, a `Step.Wait` lasts until there is one, or that long */
  NextKey,
  /** Tells of the jobs that have stopped or ended. */
  ReportJobs,
  /** → whether `NextKey` has something at once */
  HasKey,
  /** → whether it is running PROMPT_COMMAND or reading the first line of a command */
  IsPrompting,
  /** a new one, if any → the id under which the host keeps its history, or 0 */
  HistoryOwner,
  /** seconds, format → text */
  FormatTime,
  /** left, right → their order in the locale */
  Collate,
}

/** In place of the process group that a new process is to join. */
export const NO_GROUP = -1;

/** In the sandbox, the file of a program holds this and its name, so that copies of it and links to it run as well. */
export const PROGRAM_MARK = "\x7fwabash\0";

export enum JobState { Running, Stopped, Ended }

/** A command substitution has its parent's job control, but no jobs to use it on. */
export enum JobControl { Off, On, OfParent }

/** When a job spec that names no single job gets the complaint "no such job". */
export enum NoSuchJob { Never, ForNone, AlsoForSeveral }

/** What the host can do with the jobs of the running process. Those from `Facts` on start with the number of a job. */
export enum JobAction {
  /** → `JobControl`, then the numbers of the jobs... */
  List,
  /** job spec, `NoSuchJob` → number; or 0, after a complaint */
  Find,
  /** pid → number, or 0 */
  FindPid,
  /** pid, signal → errno */
  Kill,
  /** → `JobState`, whether it is under job control, mark, command, note on its directory */
  Facts,
  /** whether in the foreground */
  Continue,
  /** whether it stays in the table, only spared the hangup */
  Disown,
}

export const HOST_BUILTINS = "bg bind compgen complete compopt disown enable fc fg help history logout suspend times ulimit";
