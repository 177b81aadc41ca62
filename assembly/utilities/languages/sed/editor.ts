// Runs a sed script over one stream of lines.
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { BytesMap } from "../../../text/map";
import { Task } from "../../support/task";
import { spendOnBytes, Utility } from "../../support/utility";
import { Found, PosixMatcher } from "../matcher";
import { Window } from "../window";
import { Addition, Listing } from "./additions";
import { Address, AddressKind, Command, RangeState } from "./script";
import { ShellCommand } from "./shell-command";
import { LineSource, LineWriter, Space } from "./streams";

/** Where the editor is when it is not at a command. A cycle ends with the usual printing, or without. */
const enum Place { BetweenCycles = -1, Printing = -2, Deleting = -3 }

/** What lasts from one stream to the next. */
@final
export class Session {
  commands: Command[] = [];
  isQuiet: bool = false;
  isUnbuffered: bool = false;
  isPosix: bool = false;
  delimiter: i32 = Char.Newline;
  lineLength: i64 = 0;
  lastPattern: PosixMatcher | null = null;
  /** Set by `q` and `Q`. */
  exitStatus: i32 = -1;
}

function endOfRange(last: Address, line: i64): i64 {
  if (last.kind == AddressKind.Count) return line + last.number;
  if (last.kind == AddressKind.Multiple) return last.number ? line + last.number - line % last.number : line;
  return last.kind == AddressKind.Line ? last.number : -1;
}

@final
export class Editor extends Task {
  /** The number of the next command, or a `Place`. */
  private place: i32 = Place.BetweenCycles;
  /** That command has been selected, and has not finished. */
  private isMidway: bool = false;
  /** A task has been added, and must be performed before the editor goes on. */
  private hasDelegated: bool = false;
  private space: Space = new Space();
  private hold: Space = new Space();
  /** Where `s` and `y` build the next pattern space. */
  private draft: ByteBuffer = new ByteBuffer();
  private readonly window: Window = new Window();
  private hasReplaced: bool = false;
  /** What `a`, `r` and `R` will add at the end of the cycle. */
  private firstQueued: Addition | null = null;
  private lastQueued: Addition | null = null;
  private readonly sideSources: BytesMap<LineSource> = new BytesMap<LineSource>();
  private shellCommand: ShellCommand | null = null;

  constructor(
    private readonly owner: Utility, private readonly session: Session, private readonly source: LineSource,
    private readonly writer: LineWriter,
  ) {
    super();
    source.isUnbuffered = session.isUnbuffered;
    for (let i = 0; i < session.commands.length; i++) {
      const command = session.commands[i];
      command.range = command.last && command.startsAtZero ? RangeState.Active : RangeState.Waiting;
      command.rangeEnd = -1;
    }
    Slice.steps -= session.commands.length >> 3;
  }

  proceed(): void {
    const owner = this.owner;
    const commands = this.session.commands;
    this.hasDelegated = false;
    while (owner.mayGoOn && !owner.repeats && !this.hasDelegated && !this.isDone) {
      const place = this.place;
      if (<u32>place < <u32>commands.length) this.run(unchecked(commands[place]));
      else if (place == Place.BetweenCycles) this.beginCycle();
      else this.endCycle(place != Place.Deleting);
    }
  }

  @inline private get text(): Bytes {
    return this.window.onBuffer(this.space.text);
  }

  private beginCycle(): void {
    if (this.session.exitStatus >= 0) return this.conclude();
    if (!this.source.fill()) return;
    if (this.source.atEnd) return this.conclude();
    this.space.text.length = 0;
    this.appendLine();
    this.place = 0;
    if (this.source.number == 1) this.prependFiles();
  }

  private endCycle(prints: bool): void {
    if (prints && !this.session.isQuiet) this.print(this.writer);
    this.writeQueue();
    this.place = Place.BetweenCycles;
  }

  private conclude(): void {
    const commands = this.session.commands;
    for (let i = 0; i < commands.length; i++) {
      const source: LineSource | null = commands[i].name == Char.R ? this.sideSources.get(commands[i].text) : null;
      if (source) source.close();
    }
    this.source.close();
    this.isDone = true;
  }

  /** `0r file` comes before the first line. */
  private prependFiles(): void {
    const commands = this.session.commands;
    for (let i = 0; i < commands.length; i++) {
      if (!commands[i].last && commands[i].startsAtZero) this.delegate(Addition.ofFile(this.owner, this.writer, commands[i].text));
    }
  }

  private delegate(task: Task): void {
    this.owner.perform(task);
    this.hasDelegated = true;
  }

  private appendLine(): void {
    const line = this.source.take();
    line.addTo(this.space.text);
    this.space.isTerminated = line.isTerminated;
    this.hasReplaced = false;
  }

  private run(command: Command): void {
    const place = this.place;
    Slice.steps--;
    if (!this.isMidway) {
      if (command.looksAhead && !this.source.fill()) return;
      const found = command.first ? this.selects(command) : Found.Yes;
      if (found == Found.NotYet) return;
      if ((found == Found.Yes) == command.isNegated) {
        this.place = command.after;
        return;
      }
    }
    this.place++;
    this.execute(command);
    this.isMidway = this.owner.repeats;
    if (this.isMidway) this.place = place;
  }

  /** It changes nothing before a search, which may have to be taken again. */
  private selects(command: Command): Found {
    const first = command.first!;
    const last = command.last;
    if (!last) return this.matches(first);
    const line = this.source.number;
    const isStarting = command.range != RangeState.Active;
    const startsByNumber = first.kind == AddressKind.Line;
    if (isStarting) {
      // A range still starts if its first line was passed over: `2d; 2,4p` prints 3 and 4.
      const starts: Found = startsByNumber ? i32(command.range == RangeState.Waiting && line >= first.number) : this.matches(first);
      if (starts != Found.Yes) return starts;
      command.range = RangeState.Active;
      command.rangeEnd = endOfRange(last, line);
      if (last.kind == AddressKind.Match) return Found.Yes;
    }
    const ends: Found = command.rangeEnd < 0 ? this.matches(last) : i32(line >= command.rangeEnd);
    if (ends == Found.NotYet) return ends;
    if (ends == Found.Yes) command.range = RangeState.Closed;
    const isFirstLine = isStarting && (!startsByNumber || line == first.number);
    return i32(last.kind != AddressKind.Line || line <= command.rangeEnd || isFirstLine);
  }

  private matches(address: Address): Found {
    const line = this.source.number;
    switch (address.kind) {
      case AddressKind.Match: {
        const pattern = this.use(address.pattern);
        return pattern ? pattern.test(this.text) : Found.NotYet;
      }
      case AddressKind.Last: return i32(this.source.atEnd);
      case AddressKind.Step: return i32(line >= address.number && (line - address.number) % address.step == 0);
      default: return i32(line == address.number);
    }
  }

  private use(pattern: PosixMatcher | null): PosixMatcher | null {
    const session = this.session;
    if (pattern) session.lastPattern = pattern;
    else if (!session.lastPattern) this.owner.fail("-e expression #1, char 0: no previous regular expression");
    return session.lastPattern;
  }

  private execute(command: Command): void {
    const writer = this.writer;
    const name = command.name;
    switch (name) {
      case Char.s: return this.substitute(command);
      case Char.p: return this.print(writer);
      case Char.P: return this.printFirstLine(writer);
      case Char.d: this.place = Place.Deleting; break;
      case Char.D: return this.deleteFirstLine();
      case Char.b: this.place = <i32>command.number; break;
      case Char.t:
      case Char.T:
        if (this.hasReplaced == (name == Char.t)) this.place = <i32>command.number;
        this.hasReplaced = false;
        break;
      case Char.n:
      case Char.N: return this.takeNextLine(name == Char.N);
      case Char.g:
      case Char.G: return this.copy(this.hold, this.space, name == Char.G);
      case Char.h:
      case Char.H: return this.copy(this.space, this.hold, name == Char.H);
      case Char.x: return this.exchange();
      case Char.z: this.space.text.length = 0; break;
      case Char.y: if (command.translation!.apply(this.owner, this.text, this.draft)) this.adoptDraft(); break;
      case Char.a: return this.enqueue(new Addition(writer, command.text));
      case Char.r: return this.enqueue(Addition.ofFile(this.owner, writer, command.text));
      case Char.R: return this.enqueueLineOf(command.text);
      case Char.i: return this.insert(command.text);
      case Char.c:
        if (command.range != RangeState.Active) this.insert(command.text);
        this.place = Place.Deleting;
        break;
      case Char.Equals: return writer.writeLine(Bytes.ofInteger(this.source.number));
      case Char.F: return writer.writeLine(this.source.name);
      case Char.l: return this.list(command.number < 0 ? this.session.lineLength : command.number);
      case Char.q:
      case Char.Q: return this.quit(<i32>command.number & 0xff, name == Char.q);
      case Char.w:
      case Char.W: return this.writeToFile(command);
      case Char.e: return this.evaluate(command.text);
    }
  }

  private print(writer: LineWriter): void {
    writer.writeLine(this.text, this.space.isTerminated);
  }

  private printFirstLine(writer: LineWriter): void {
    const end = this.space.text.indexOf(this.session.delimiter);
    if (end < 0) this.print(writer);
    else writer.writeLine(this.window.onBuffer(this.space.text, 0, end));
  }

  /** With something left, the script starts again without reading a line. */
  private deleteFirstLine(): void {
    const text = this.space.text;
    const end = text.indexOf(this.session.delimiter);
    spendOnBytes(text.length);
    if (end >= 0) text.dropFirst(end + 1);
    this.place = end < 0 ? Place.Deleting : 0;
  }

  private takeNextLine(appends: bool): void {
    if (this.source.atEnd) {
      this.place = appends && this.session.isPosix ? Place.Deleting : Place.Printing;
      return;
    }
    if (!appends && !this.session.isQuiet) this.print(this.writer);
    this.clearOrSeparate(this.space, appends);
    this.appendLine();
    this.writeQueue();
  }

  private clearOrSeparate(space: Space, appends: bool): void {
    if (appends) space.text.addByte(this.session.delimiter);
    else space.text.length = 0;
  }

  private copy(from: Space, to: Space, appends: bool): void {
    this.clearOrSeparate(to, appends);
    to.text.add(this.window.onBuffer(from.text));
    to.isTerminated = from.isTerminated;
    spendOnBytes(from.text.length);
  }

  private exchange(): void {
    const space = this.space;
    this.space = this.hold;
    this.hold = space;
  }

  private substitute(command: Command): void {
    const substitution = command.substitution!;
    const pattern = this.use(substitution.pattern);
    if (!pattern) return;
    const found = substitution.apply(this.owner, pattern, this.text, this.draft);
    if (found == Found.No) this.place = command.after;
    if (found != Found.Yes) return;
    this.adoptDraft();
    this.hasReplaced = true;
  }

  private adoptDraft(): void {
    const text = this.draft;
    this.draft = this.space.text;
    this.draft.length = 0;
    this.space.text = text;
    spendOnBytes(text.length);
  }

  /** The text of `i` and `c` ends with the delimiter rather than with its newline. */
  private insert(text: Bytes): void {
    if (!text.isEmpty) this.writer.writeLine(this.window.onPart(text, 0, text.length - 1));
  }

  private list(width: i64): void {
    this.delegate(new Listing(this.writer, this.text, width, this.session.delimiter));
  }

  private quit(status: i32, endsCycle: bool): void {
    this.session.exitStatus = status;
    this.place = Place.Deleting;
    if (endsCycle && !this.session.isQuiet) this.print(this.writer);
    if (endsCycle) this.writer.settle();
    else this.firstQueued = null;
  }

  private writeToFile(command: Command): void {
    const writer = command.writer!;
    const keepsOrder = command.text.is("/dev/stderr");
    if (keepsOrder) this.owner.flush();
    if (command.name == Char.W) this.printFirstLine(writer);
    else this.print(writer);
    if (keepsOrder) this.owner.flush();
  }

  /** Without a command, the pattern space is run, and replaced by the output. */
  private evaluate(command: Bytes): void {
    const text = this.space.text;
    if (!this.shellCommand) this.shellCommand = new ShellCommand(this.owner, command.isEmpty ? text.slice(0, text.length) : command);
    const output = this.shellCommand!.run();
    if (!output) return;
    this.shellCommand = null;
    if (command.isEmpty) {
      this.draft.add(output);
      if (this.draft.last == this.session.delimiter) this.draft.length--;
      this.adoptDraft();
    } else {
      this.writer.buffer.add(output);
    }
  }

  private enqueue(addition: Addition): void {
    if (this.firstQueued) this.lastQueued!.following = addition;
    else this.firstQueued = addition;
    this.lastQueued = addition;
  }

  private enqueueLineOf(name: Bytes): void {
    let source = this.sideSources.get(name);
    if (!source) {
      source = new LineSource(this.owner, [name], this.session.delimiter);
      source.isUnbuffered = this.session.isUnbuffered;
      source.reportsMissing = false;
      this.sideSources.set(name, source);
    }
    if (!source.fill() || source.atEnd) return;
    const line = source.take();
    this.enqueue(new Addition(this.writer, line.isTerminated ? line.text.concat(Bytes.ofByte(this.session.delimiter)) : line.text));
  }

  @inline private writeQueue(): void {
    while (this.firstQueued) {
      const addition = this.firstQueued!;
      this.firstQueued = addition.following;
      this.delegate(addition);
    }
  }
}
