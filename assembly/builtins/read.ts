// read
import { Separators } from "../expand/separators";
import { STDERR, STDIN } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { Frame } from "../processes/frame";
import { waitsToUseTerminal } from "../processes/jobs/control";
import { running } from "../processes/process";
import { assign, assignPlace, assignValues, writableArray } from "../state/assignment";
import { isAssociative, Place, valueOf } from "../state/places";
import { intern, Names, variableNamed } from "../state/symbols";
import { describeErrno, Errno } from "../system/errno";
import { IS_HOSTED } from "../system/hosted";
import { NO_HANDLE, platform } from "../system/platform";
import { numberOfSignal } from "../system/signals";
import { Char, isName } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger, parseSeconds } from "../text/numbers";
import { Status } from "../vm/builtin";
import { EditedInput, EditRequest } from "../vm/input/edit-frame";
import { deadlineAfter, END_OF_FILE, LineInput, NO_DELIMITER } from "../vm/input/line-input";
import { fail, failInvalidName, fileOfArgument, Options } from "./support";

export function read(args: Bytes[]): i32 {
  const options = new Options(args, "reEsa:d:i:n:N:p:t:u:");
  if (options.problem) return options.problem;
  const limit = options.has(Char.t) ? options.value(Char.t) : running.binding(Names.TMOUT) ? valueOf(Names.TMOUT) : null;
  const timeout = limit ? parseSeconds(limit) : -1;
  if (options.has(Char.t) && timeout < 0) return fail(`${limit!}: invalid timeout specification`);
  const file = options.has(Char.u) ? fileOfArgument(options.value(Char.u)) : running.descriptors.get(STDIN);
  if (!file) return options.has(Char.u) ? Status.Failure : fail(`read error: 0: ${describeErrno(Errno.EBADF)}`);
  const deadline = deadlineAfter(limit);
  if (IS_HOSTED && waitsToUseTerminal(file)) return running.status;
  const asksToEdit = options.has(Char.e) || options.has(Char.E);
  const edits = IS_HOSTED && asksToEdit && file.terminal != NO_HANDLE && !(options.has(Char.t) && timeout == 0);
  const input = new LineInput(edits ? editedInput(options, deadline) : file, deadline);
  input.isRaw = options.has(Char.r);
  if (options.has(Char.d)) input.delimiter = max(options.value(Char.d).peek(0), Char.Nul);
  if (options.has(Char.n) || options.has(Char.N)) {
    const count = options.value(options.has(Char.N) ? Char.N : Char.n);
    if (!parseInteger(count) || <u64>ParsedInteger.value >= <u64>i32.MAX_VALUE) return fail(`${count}: invalid number`);
    input.room = <i32>ParsedInteger.value;
    if (options.has(Char.N)) input.delimiter = NO_DELIMITER;
  }
  if (options.has(Char.t) && timeout == 0) return i32(!file.isReadable);
  if (options.first < args.length && !variableNamed(args[options.first]) && !Place.parseArgument(args[options.first])) {
    return failInvalidName(args[options.first]);
  }
  return running.start(new ReadFrame(args, options, input));
}

function editedInput(options: Options, deadline: i64): OpenFile {
  const descriptor = options.has(Char.u) && parseInteger(options.value(Char.u)) ? <i32>ParsedInteger.value : STDIN;
  const request = new EditRequest(descriptor, options.value(Char.p), deadline);
  const delimiter = Bytes.ofByte(options.has(Char.d) ? max(options.value(Char.d).peek(0), Char.Nul) : Char.Newline);
  const length = options.value(options.has(Char.N) ? Char.N : Char.n);
  const isSilent = Bytes.ofInteger(i32(options.has(Char.s)));
  request.readOptions = [options.value(Char.i), delimiter, length, isSilent, Bytes.ofInteger(i32(options.has(Char.E)))];
  return new EditedInput(request, delimiter);
}

@final
class ReadFrame extends Frame {
  /** The terminal whose modes have been changed. */
  private terminal: i32 = NO_HANDLE;
  /** Known once the line has been read. */
  private status: i32 = -1;

  constructor(private args: Bytes[], private options: Options, private input: LineInput) {
    super();
    input.file.retain();
    const waitsForLines = input.room == i32.MAX_VALUE && input.delimiter == Char.Newline;
    const changesModes = options.has(Char.s) || !waitsForLines;
    const terminal = changesModes || options.has(Char.p) ? input.file.terminal : NO_HANDLE;
    if (terminal != NO_HANDLE && changesModes) platform.setTerminalMode(this.terminal = terminal, !options.has(Char.s), waitsForLines);
    if (terminal != NO_HANDLE) running.write(STDERR, options.value(Char.p));
  }

  resume(): void {
    if (this.status < 0) {
      const errno = this.input.read();
      if (running.control) return;
      const descriptor = this.options.has(Char.u) ? this.options.value(Char.u).toString() : "0";
      if (errno > 0 && errno != Errno.EAGAIN) return this.finish(fail(`read error: ${descriptor}: ${describeErrno(errno)}`));
      this.status = errno == Errno.EAGAIN ? 128 + numberOfSignal(this.input.endingSignal) : i32(errno == END_OF_FILE);
    }
    const isAssigned = this.distribute(this.input.text);
    if (!running.control) this.finish(isAssigned ? this.status : Status.Failure);
  }

  private distribute(line: Bytes): bool {
    const options = this.options;
    const args = this.args;
    if (options.first == args.length && !options.has(Char.a)) return assign(Names.REPLY, line);
    const words = new Words(line, this.input.escaped, options.has(Char.N) ? null : Separators.current());
    if (options.has(Char.a)) return assignWords(options.value(Char.a), words);
    for (let i = options.first; i < args.length; i++) {
      const name = unchecked(args[i]);
      const word = i + 1 < args.length ? words.next() : words.rest();
      const symbol = variableNamed(name);
      if (symbol ? !assign(symbol, word) : !assignElementNamed(name, word)) return false;
    }
    return true;
  }

  leave(): void {
    if (this.terminal != NO_HANDLE) platform.restoreTerminalMode(this.terminal);
    this.input.file.release();
  }

  listFiles(files: OpenFile[]): void {
    files.push(this.input.file);
  }
}

function assignElementNamed(name: Bytes, word: Bytes): bool {
  const place = Place.parseArgument(name);
  return place ? assignPlace(place, word) : !failInvalidName(name);
}

function assignWords(name: Bytes, words: Words): bool {
  if (!isName(name)) return !failInvalidName(name);
  if (isAssociative(intern(name))) return writableArray(new Place(intern(name))) != null && !fail(`${name}: not an indexed array`);
  const values = new Array<Bytes>();
  while (!words.isAtEnd) values.push(words.next());
  return assignValues(new Place(intern(name)), values);
}

/** Takes a line apart by IFS. */
@final
class Words {
  private at: i32 = 0;

  constructor(private line: Bytes, private escaped: Set<i32> | null, private separators: Separators | null) {
    this.skipBlanks();
  }

  get isAtEnd(): bool {
    return this.at >= this.line.length;
  }

  /** The length of the separator at `at`, or 0. */
  @inline private separatorAt(at: i32): i32 {
    const separators = this.separators;
    const length = separators ? separators.lengthAt(this.line, at) : 0;
    return length && this.escaped && this.escaped!.has(at) ? 0 : length;
  }

  private isBlankAt(at: i32): bool {
    return this.separatorAt(at) > 0 && this.separators!.isBlank(this.line.at(at));
  }

  private skipBlanks(): void {
    while (!this.isAtEnd && this.isBlankAt(this.at)) this.at++;
  }

  /** The next word. What ends it is white space with at most one other separator in it. */
  next(): Bytes {
    const start = this.at;
    let end = start;
    const separators = this.separators;
    while (end < this.line.length && !this.separatorAt(end)) {
      end = separators ? separators.endOfInert(this.line, end + 1) : this.line.length;
    }
    this.at = end;
    this.skipBlanks();
    if (!this.isAtEnd) this.at += this.separatorAt(this.at);
    this.skipBlanks();
    return end > start ? this.line.slice(start, end) : EMPTY;
  }

  /** All that is left, less white space at its end; or less its separator, if it is one word. */
  rest(): Bytes {
    const start = this.at;
    const word = this.next();
    if (this.isAtEnd) return word;
    let end = this.line.length;
    this.escaped = null; // Here a backslash protects nothing: read a <<<'b c\ '
    while (end > start && this.isBlankAt(end - 1)) end--;
    return this.line.slice(start, end);
  }
}
