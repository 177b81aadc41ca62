// The actions of find.
import { describeErrno } from "../../../system/errno";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { readLink, removeDirectory, unlink } from "../../support/files";
import { Output } from "../../support/output";
import { quoteValue } from "../../support/quoting";
import { Visit } from "../../support/walk";
import { listedTime } from "../details";
import { parseTemplate, Part, Syntax } from "../template";
import { Executing } from "./exec";
import { addPart, isExact, isKnown } from "./format";
import { entryFor, Primary, Search } from "./search";

/** These take the place of the implied `-print`. */
export const ACTIONS = [
  "-print -print0 -printf -ls -fprint -fprint0 -fprintf -fls | show, or write to a file",
  "-exec -execdir -ok -okdir | run COMMAND {} ; or {} +; -ok asks first",
  "-delete | remove",
];
const enum Action { Print, Execute, Delete }
/** These only steer the walk. */
export const CONTROLS = [
  "-prune -quit | skip the contents; stop",
];

const LISTING = "%9i %6k %M %3n %-8u %-8g %8s ";

export function parseAction(search: Search, name: string): Primary | null {
  if (entryFor(CONTROLS, name) >= 0) return new Steering(search, name == "-quit");
  const action = entryFor(ACTIONS, name);
  if (action < 0) return null;
  search.hasAction = true;
  if (action == Action.Print) return new Printing(search, name);
  if (action == Action.Execute) return new Executing(search, name);
  search.takesContentsFirst = true;
  return new Deleting(search);
}

/** `-print`, `-print0`, `-printf` and `-ls`, each of which writes to a file if its name starts with an `f`. */
@final
export class Printing extends Primary {
  private readonly output: Output;
  private readonly template: Part[];
  private readonly isListing: bool;
  /** How many parts of the template have been printed for the present file. */
  private done: i32 = 0;

  constructor(private readonly search: Search, name: string) {
    super();
    this.output = name.startsWith("-f") ? new Output(search.owner, search.take(name)) : search.owner.stdout;
    this.isListing = name.endsWith("ls");
    const usual = name.endsWith("ls") ? LISTING : name.endsWith("0") ? "%p\\0" : "%p\n";
    this.template = parseTemplate(name.endsWith("printf") ? search.take(name) : Bytes.from(usual), Syntax.Find);
    if (this.template.some((part: Part): bool => !isExact(part))) search.needsMachine = true;
  }

  prepare(): void {
    const owner = this.search.owner;
    const output = this.output;
    if (!output.wasOpened) {
      output.ignoresErrors = true;
      if (!output.open()) return;
      output.ignoresErrors = false;
      if (output.errno) return owner.fail(`${quoteValue(output.name)}: ${describeErrno(output.errno)}`);
    }
    for (let i = 0; i < this.template.length; i++) {
      const part = this.template[i];
      if (!isKnown(part)) {
        owner.warn(`warning: unrecognized format directive \`%${Bytes.ofByte(part.letter)}'`);
      }
    }
  }

  test(visit: Visit): bool {
    const owner = this.search.owner;
    for (; this.done < this.template.length; this.done++) {
      if (this.done && !owner.mayGoOn) {
        owner.again();
        return false;
      }
      addPart(this.output.buffer, this.template[this.done], this.search, visit);
    }
    this.done = 0;
    if (this.isListing) this.endListing(visit);
    return true;
  }

  private endListing(visit: Visit): void {
    const buffer = this.output.buffer;
    const target: Bytes | null = visit.status.isLink ? readLink(visit.path) : null;
    buffer.add(listedTime(this.search.owner, visit.status.modified)).addByte(Char.Space).add(visit.path);
    if (target) buffer.addText(" -> ").add(target);
    buffer.addByte(Char.Newline);
  }
}

@final
class Deleting extends Primary {
  constructor(private readonly search: Search) {
    super();
  }

  test(visit: Visit): bool {
    const path = visit.path;
    if (path.is(".")) return true;
    const errno = visit.status.isDirectory ? removeDirectory(path) : unlink(path);
    return !errno || this.search.owner.check(errno, `cannot delete ${quoteValue(path)}`);
  }
}

@final
class Steering extends Primary {
  constructor(private readonly search: Search, private readonly quits: bool) {
    super();
  }

  test(visit: Visit): bool {
    if (this.quits) this.search.hasQuit = true;
    else this.search.pruned = visit;
    return true;
  }
}
