// Signals, by their Linux numbers on every platform, though a script sees the system's. This file is plain TypeScript too: the host imports it.

export enum Signal {
  HUP = 1, INT, QUIT, ILL, TRAP, ABRT, BUS, FPE, KILL, USR1, SEGV, USR2, PIPE, ALRM, TERM, STKFLT, CHLD, CONT, STOP, TSTP,
  TTIN, TTOU, URG, XCPU, XFSZ, VTALRM, PROF, WINCH, IO, PWR, SYS, RTMIN = 34, RTMAX = 64,
}

export enum Disposition { Default, Ignore, Catch }

const SIGNALS_A_LINE = 5;
const NAMES = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG \
XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const DESCRIPTIONS = "Hangup,Interrupt,Quit,Illegal instruction,Trace/breakpoint trap,Aborted,Bus error,Floating point exception,\
Killed,User defined signal 1,Segmentation fault,User defined signal 2,Broken pipe,Alarm clock,Terminated,Stack fault,Child exited,\
Continued,Stopped (signal),Stopped,Stopped (tty input),Stopped (tty output),Urgent I/O condition,CPU time limit exceeded,\
File size limit exceeded,Virtual timer expired,Profiling timer expired,Window changed,I/O possible,Power failure,Bad system call";

/** Where they are not Linux's: the system's number for each signal from 0 on, or -1 if it has no such signal. */
export const systemNumbers: Signal[] = [];

/** As a script sees it. */
export function numberOfSignal(signal: Signal): Signal {
  return systemNumbers.length ? systemNumbers[signal] : signal;
}

/** The signal that a script means by this number, or -1. */
export function signalNumbered(number: Signal): Signal {
  return systemNumbers.length ? systemNumbers.indexOf(number) : number;
}

/** The name without `SIG`, or "" for a number that has none. */
export function signalName(signal: Signal): string {
  if (signal >= Signal.HUP && signal <= Signal.SYS) return NAMES.split(" ")[signal - 1];
  if (signal < Signal.RTMIN || signal > Signal.RTMAX) return "";
  if (signal == Signal.RTMIN) return "RTMIN";
  if (signal == Signal.RTMAX) return "RTMAX";
  return signal < 50 ? `RTMIN+${signal - Signal.RTMIN}` : `RTMAX-${Signal.RTMAX - signal}`;
}

/** The number for an upper-case name, with or without `SIG`, or -1. */
export function signalNumber(name: string): Signal {
  const bare = name.startsWith("SIG") ? name.substring(3) : name;
  const index = NAMES.split(" ").indexOf(bare);
  if (index >= 0) return index + 1;
  if (!bare.startsWith("RT")) return -1 as Signal;
  for (let signal = Signal.RTMIN; signal <= Signal.RTMAX; signal++) {
    if (bare == signalName(signal) || bare == `RTMIN+${signal - Signal.RTMIN}`) return signal;
  }
  return -1 as Signal;
}

/** What is reported for a job that the signal ended or stopped. */
export function describeSignal(signal: Signal): string {
  if (signal <= Signal.SYS) return DESCRIPTIONS.split(",")[signal - 1];
  return signal < Signal.RTMIN ? `Unknown signal ${signal}` : `Real-time signal ${signal - Signal.RTMIN}`;
}

/** Whether the signal ends a process that neither catches nor ignores it. */
export function endsByDefault(signal: Signal): boolean {
  return !(signal >= Signal.CHLD && signal <= Signal.URG) && signal != Signal.WINCH;
}

/** As `kill -l` and `trap -l` show them, without the final newline. */
export function listSignals(isBare: boolean): string {
  let text = "";
  for (let number = Signal.HUP, count = 0; number <= Signal.RTMAX; number++) {
    const name = signalName(signalNumbered(number));
    if (!name.length) continue;
    if (isBare) text += count++ ? ` ${name}` : name;
    else text += `${number.toString().padStart(2)}) SIG${name}${++count % SIGNALS_A_LINE ? "\t" : "\n"}`;
  }
  return text;
}
