import { platform } from "../../system/platform";
import { Char, isAllDigits, isLetter, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseDescriptor } from "../../text/numbers";
import { localTime, Owners } from "../files/details";
import { fieldsOf } from "../files/file/formats";
import { asObjects, MergeSort } from "../support/merge-sort";
import { Options, parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { addInRadix, addRightAligned, addSpaces } from "../text/figures";
import { itemsOf, ListedProcess, listProcesses, listsNumber, LONGEST_NAME } from "./process-list";

const OPTIONS = [
  "[OPTION]... [aux] [PID]...",
  "-e -A -a -x | all processes, which is also the default",
  "-p -q --pid= | these pids",
  "--ppid= | the children of these",
  "-C= | those with these names",
  "-u -U --user --User= | those of these users",
  "-N --deselect | all the others",
  "-f | more columns",
  "-o --format= | these columns, such as pid,comm; pid= has no heading",
  "--sort= | by these columns; in reverse after a -",
  "--no-headers --no-heading | no headings",
  "-w | no effect: lines are never cut",
];
/** Each has its names, its heading, and its width, which is negative if it is aligned on the left. */
const COLUMNS = [
  "pid|PID|7", "ppid|PPID|7", "pgid pgrp|PGID|7", "sid sess|SID|7", "uid euid gid|UID|5", "user euser ruser uname group|USER|-8",
  "comm ucomm|COMMAND|-15", "args command|COMMAND|-27", "cmd|CMD|-27", "stat|STAT|-4", "s state|S|-1", "tty tt tname|TT|-8",
  "etime|ELAPSED|11", "etimes|ELAPSED|7", "stime start_time|STIME|-5", "start|STARTED|8", "lstart|STARTED|24",
  // What is not measured shows as zero.
  "time cputime|TIME|8|00:00:00", "bsdtime|TIME|6|0:00", "%cpu pcpu|%CPU|4|0.0", "%mem pmem|%MEM|4|0.0", "c|C|2|0", "vsz|VSZ|6|0",
  "rss|RSS|5|0", "ni nice|NI|3|0",
];
const enum Key { Pid, Parent, Group, Session, Uid, User, Name, Args, Cmd, Stat, State, Tty, Elapsed, Seconds, Started }

const START_FORMATS = ["%H:%M", "%T", "%a %b %e %T %Y"];
const USUAL = "pid tty=TTY time comm=CMD";
const FULL = "user=UID pid ppid c stime tty=TTY time cmd";
const BSD_USUAL = "pid tty=TTY stat bsdtime args";
const BSD_USER = "user pid %cpu %mem vsz rss tty=TTY stat stime=START bsdtime args";

@final
class Column {
  constructor(readonly key: Key, readonly heading: Bytes, readonly width: i32) {}
}

@final
class ColumnOrder extends MergeSort {
  constructor(private readonly ps: Ps, rows: ListedProcess[], private readonly column: Column, private readonly sign: i32) {
    super(asObjects(rows));
  }

  /** In a column that is aligned on the right, a longer number is a greater one. */
  protected compare(left: Object, right: Object): i32 {
    const first = this.ps.valueOf(this.column.key, <ListedProcess>left);
    const second = this.ps.valueOf(this.column.key, <ListedProcess>right);
    const byLength = this.column.width > 0 ? first.length - second.length : 0;
    return this.sign * (byLength ? byLength : first.compare(second));
  }
}

@final
export class Ps extends Utility {
  private readonly columns: Column[] = [];
  private readonly rows: ListedProcess[] = [];
  private printed: i32 = 0;
  private firstPid: i32 = 0;

  get original(): string {
    return "procps-ng 4.0.2";
  }

  protected start(): void {
    const style = this.takeBsdOptions();
    const options = parseOptions(this, OPTIONS);
    const formats = options.has("-o") ? options.values("-o") : [Bytes.from(options.has("-f") ? FULL : style)];
    const names = itemsOf(formats);
    let hasHeadings = false;
    for (let i = 0; i < names.length; i++) {
      this.columns.push(this.columnFor(names[i]));
      if (!this.columns[i].heading.isEmpty) hasHeadings = true;
    }
    const all = listProcesses();
    this.firstPid = all[0].pid;
    for (let i = 0; i < all.length; i++) if (this.selects(options, all[i]) != options.has("-N")) this.rows.push(all[i]);
    const keys = itemsOf(options.values("--sort"));
    while (keys.length) this.sortBy(keys.pop());
    if (hasHeadings && !options.has("--no-headers")) this.addRow(null);
    if (!this.rows.length && !this.hasEnded) this.status = 1;
  }

  protected proceed(): void {
    if (this.printed < this.rows.length) this.addRow(this.rows[this.printed++]);
    else this.end();
  }

  /** Rewrites options without a dash, as in `ps aux` and `ps axo pid`. Returns the columns that they ask for. */
  private takeBsdOptions(): string {
    const word = this.args.length ? this.args[0] : EMPTY;
    if (!isLetter(word.peek(0)) && !word.startsWith("-aux")) {
      return word.is("-ax") || isAllDigits(word) ? BSD_USUAL : USUAL;
    }
    const letters = word.toString().replaceAll("-", "").replaceAll("u", "").replaceAll("f", "");
    this.args[0] = Bytes.from("-w" + letters);
    return word.includes(Char.u) ? BSD_USER : BSD_USUAL;
  }

  /** `text` is like `name`, `name:width` or `name=heading`. */
  private columnFor(text: Bytes): Column {
    const parts = text.split(Char.Equals);
    const sized = parts[0].split(Char.Colon);
    for (let key = 0; key < COLUMNS.length; key++) {
      const fields = fieldsOf(COLUMNS[key]);
      if (!` ${fields[0]} `.includes(` ${sized[0]} `)) continue;
      const heading = parts.length > 1 ? parts[1] : fields[1];
      const isLeft = fields[2].startsWith("-");
      const width = max(parseDescriptor(sized.length > 1 ? sized[1] : fields[2].slice(i32(isLeft))), heading.length);
      return new Column(key, heading, isLeft ? -width : width);
    }
    this.fail(`unknown user-defined format specifier "${sized[0]}"`);
    return new Column(Key.Pid, EMPTY, 0);
  }

  private selects(options: Options, process: ListedProcess): bool {
    const pids = options.values("-p").concat(options.operands);
    const names = itemsOf(options.values("-C"));
    for (let i = 0; i < names.length; i++) if (names[i].slice(0, LONGEST_NAME).equals(process.name)) return true;
    return listsNumber(this, pids, process.pid) || listsNumber(this, options.values("--ppid"), process.parentPid)
      || listsNumber(this, options.values("-u"), platform.identity().effectiveUid)
      || options.has("-e") || (!pids.length && options.lastOf(["--ppid", "-C", "-u"]) == "");
  }

  private sortBy(name: Bytes): void {
    const column = this.columnFor(name.slice(i32(isOneOf(name.peek(0), "+-"))));
    this.perform(new ColumnOrder(this, this.rows, column, name.startsWith("-") ? -1 : 1));
  }

  /** The headings, if `process` is null. */
  private addRow(process: ListedProcess | null): void {
    for (let i = 0; i < this.columns.length; i++) {
      const column = this.columns[i];
      const text = process ? this.valueOf(column.key, process) : column.heading;
      const isLast = i == this.columns.length - 1;
      if (column.width > 0 || isLast) addRightAligned(this.out, text, column.width);
      else addSpaces(this.out.add(text.slice(0, -column.width)), -column.width - text.length);
      this.out.addByte(isLast ? Char.Newline : Char.Space);
    }
  }

  valueOf(key: Key, process: ListedProcess): Bytes {
    const uid = platform.identity().effectiveUid;
    const seconds = (platform.now() - process.started) / 1_000_000;
    switch (key) {
      case Key.Pid: return Bytes.ofInteger(process.pid);
      case Key.Parent: return Bytes.ofInteger(process.parentPid);
      case Key.Group: return Bytes.ofInteger(process.group);
      case Key.Session: return Bytes.ofInteger(this.firstPid);
      case Key.Uid: return Bytes.ofInteger(uid);
      case Key.User: return new Owners().nameOf(uid);
      case Key.Name: return process.name;
      case Key.Args: case Key.Cmd: return process.commandLine;
      case Key.Stat: case Key.State: return Bytes.ofByte(process.state);
      case Key.Tty: return Bytes.ofByte(Char.Question);
      case Key.Elapsed: return spellElapsed(seconds);
      case Key.Seconds: return Bytes.ofInteger(seconds);
    }
    const format = key - Key.Started;
    if (format >= START_FORMATS.length) return fieldsOf(COLUMNS[key])[3];
    return localTime(this, START_FORMATS[format], process.started * 1000);
  }
}

/** `[[days-]hours:]minutes:seconds` */
function spellElapsed(seconds: i64): Bytes {
  const text = new ByteBuffer();
  if (seconds >= 86400) text.addInteger(seconds / 86400).addByte(Char.Minus);
  if (seconds >= 3600) addInRadix(text, seconds / 3600 % 24, 10, 2).addByte(Char.Colon);
  return addInRadix(addInRadix(text, seconds / 60 % 60, 10, 2).addByte(Char.Colon), seconds % 60, 10, 2).take();
}
