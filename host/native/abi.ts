// The constants and structure layouts of 64-bit Linux (x64 and arm64). A port to another system starts here.
import type { Resource } from '../core/system.ts';

const isArm = process.arch === 'arm64';

export const POINTER_SIZE = 8;

export const O_ACCMODE = 3;
export const O_NONBLOCK = 0o4000;
export const O_CLOEXEC = 0o2000000;
export const O_PATH = 0o10000000;
/** Used together with O_DIRECTORY. */
export const O_TMPFILE = 0o20000000;
export const AT_FDCWD = -100;
export const AT_EACCESS = 0x200;
export const MFD_CLOEXEC = 1;
export const SEEK = { start: 0, current: 1, end: 2 };

export const F_GETFD = 1;
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const F_DUPFD_CLOEXEC = 1030;
export const FD_CLOEXEC = 1;

/** The most that a pipe which polls as writable is sure to take. */
export const PIPE_BUF = 4096;
export const SPLICE_F_NONBLOCK = 2;
export const POLLIN = 1;
export const POLLOUT = 4;
export const POLLFD = { size: 8, descriptor: 0, events: 4 };

/** Major device numbers: /dev/null and its kin, and the pseudo-terminals. */
export const MEMORY_DEVICES = 1;
export const PSEUDO_TERMINALS = 136;
export const majorDevice = (device: number): number => (device >>> 8) & 0xfff;

export const SOCKET_TYPES = { tcp: 1, udp: 2 };
export const MSG_PEEK = 2;
export const MSG_DONTWAIT = 0x40;
export const ADDRINFO = { size: 48, family: 4, type: 8, protocol: 12, addressLength: 16, address: 24, next: 40 };

export const SIG_DFL = 0;
export const SIG_IGN = 1;
export const SIG_BLOCK = 0;
export const SIG_SETMASK = 2;
export const SIGSET_SIZE = 128;
export const SIGACTION_SIZE = 152;
export const SIGNALFD_INFO_SIZE = 128;

export const WNOHANG = 1;
/** Ends, stops and continuations, as waitid and waitpid name them. */
export const CHILD_CHANGES = 2 | 4 | 8;
export const CHILD_CHANGES_OF_WAITPID = 2 | 8;
export const P_ALL = 0;
export const SIGINFO = { size: 128, code: 8, pid: 16, status: 24 };
export const CONTINUED = 0xffff;
/** What waitpid would have given, from the code and the status of a `siginfo_t`: exited, killed, dumped, trapped, stopped, continued. */
export const waitStatusOf = (code: number, status: number): number =>
  [status << 8, status, status | 0x80, (status << 8) | 0x7f, (status << 8) | 0x7f, CONTINUED][code - 1];
export const terminatingSignal = (status: number): number => status & 0x7f;
export const exitCode = (status: number): number => (status >> 8) & 0xff;
/** False for a stop or a continuation. */
export const hasEnded = (status: number): boolean => (status & 0x7f) !== 0x7f;

export const SYSTEM_CALLS = { closeRange: 436, ...(isArm ? { futex: 98, waitid: 95 } : { futex: 202, waitid: 247 }) };
export const FUTEX_WAIT = 0;
export const CLOSE_RANGE_UNSHARE = 2;
export const PR_SET_PDEATHSIG = 1;
export const PR_SET_NAME = 15;
/** Fields of /proc/PID/stat, counted from the one after the name. */
export const PROCESS_STAT = { state: 0, terminal: 4 };

export const POSIX_SPAWN_SETSIGDEF = 4;
export const POSIX_SPAWN_SETSIGMASK = 8;
export const POSIX_SPAWN_SETSID = 0x80;
export const SPAWN_ATTRIBUTES_SIZE = 336;
export const SPAWN_ACTIONS_SIZE = 80;
export const CLONE_VM = 0x100;
export const CLONE_FILES = 0x400;
export const CLONE_VFORK = 0x4000;
export const CLONE_SETTLS = 0x80000;
export const CLONE_PARENT_SETTID = 0x100000;
export const CLONE_CHILD_CLEARTID = 0x200000;
export const UCONTEXT = { size: isArm ? 4608 : 1024, link: 8, stack: 16, stackSize: 32, firstArgument: isArm ? 184 : 104 };
/** The places after the thread pointer where glibc expects to find that again. */
export const THREAD_SELF_POINTERS = isArm ? [] : [0, 16];

export const RESOURCES: Record<Resource, number> = {
  t: 0, f: 1, d: 2, s: 3, c: 4, m: 5, u: 6, n: 7, l: 8, v: 9, x: 10, i: 11, q: 12, e: 13, r: 14, R: 15,
};
export const RLIM_INFINITY = 0xffffffffffffffffn;
export const RUSAGE_CHILDREN = -1;
export const RUSAGE = { size: 144, user: 0, system: 16 };

export const TERMIOS = { size: 60, inputFlags: 0, localFlags: 12, characters: 17 };
export const TCSADRAIN = 1;
export const ISTRIP = 0o40;
export const INLCR = 0o100;
export const ICRNL = 0o400;
export const ISIG = 1;
export const ICANON = 2;
export const ECHO = 0o10;
export const ECHOK = 0o40;
export const ECHONL = 0o100;
export const IEXTEN = 0o100000;
export const VTIME = 5;
export const VMIN = 6;
export const SPECIAL_CHARACTERS = { interrupt: 0, quit: 1, erase: 2, kill: 3, endOfFile: 4, suspend: 10, eraseWord: 14, literalNext: 15 };
export const LOCK_EX = 2;
export const LOCK_NB = 4;
export const TIOCSPGRP = 0x5410;
export const TIOCGWINSZ = 0x5413;
export const TIOCSWINSZ = 0x5414;

export const PASSWD = { size: 48, name: 0, home: 32, shell: 40 };
export const TM = { size: 56, offset: 40, zone: 48 };
export const LC_CTYPE_MASK = 1;
export const LC_COLLATE_MASK = 8;
export const CODESET = 14;
export const LOCALE_FOLDER = '/usr/lib/locale';
/** Where the header of glibc's locale-archive tells of its table of names. */
export const LOCALE_ARCHIVE = { headerSize: 28, namesOffset: 20, namesSize: 24 };

export const UV_SIGNAL = 16;
export const UV_RUN_NOWAIT = 2;
