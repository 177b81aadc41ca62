// The starting points of find, and its walk.
import { Errno } from "../../../system/errno";
import { Char, isAllDigits } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { NameList } from "../../support/name-list";
import { quoteValue } from "../../support/quoting";
import { Utility } from "../../support/utility";
import { Following, Visit, Walk } from "../../support/walk";
import { Expression } from "./expression";
import { Search } from "./search";

@final
class Finding extends Walk {
  constructor(private readonly search: Search, private readonly expression: Expression) {
    super(search.owner, search.root);
    this.following = search.following;
  }

  protected reportFault(path: Bytes, errno: Errno, _wasListing: bool): void {
    const hasVanished = errno == Errno.ENOENT && path != this.root;
    if (!(hasVanished && this.search.ignoresVanished)) this.owner.check(errno, quoteValue(path));
  }

  protected reportLoop(path: Bytes, ancestor: Bytes): void {
    const loop = `${quoteValue(path)} is part of the same file system loop as ${quoteValue(ancestor)}`;
    this.owner.complain(`File system loop detected; ${loop}.`);
  }

  protected arrive(visit: Visit): bool {
    const search = this.search;
    if (!search.takesContentsFirst) this.evaluate(visit);
    const isElsewhere = search.staysOnDevice && visit.isOnOtherDevice;
    return visit.depth < search.deepest && search.pruned != visit && !isElsewhere;
  }

  protected depart(visit: Visit): void {
    if (this.search.takesContentsFirst) this.evaluate(visit);
  }

  private evaluate(visit: Visit): void {
    if (visit.depth >= this.search.shallowest) this.expression.evaluate(visit);
    if (this.search.hasQuit) this.isDone = true;
  }
}

function startsExpression(word: Bytes): bool {
  return word.is("(") || word.is("!") || (word.startsWith("-") && word.length > 1);
}

@final
export class Find extends Utility {
  private search: Search | null = null;
  private expression: Expression | null = null;
  private readonly roots: Bytes[] = [];
  /** Counts of the primaries and the roots that have had their turn. */
  private prepared: i32 = 0;
  private walked: i32 = 0;
  private concluded: i32 = 0;

  protected get suitsMachine(): bool {
    return !this.search!.needsMachine && !this.search!.rootList;
  }

  get original(): string {
    return "GNU findutils 4.9.0";
  }

  protected start(): void {
    const search = this.search = new Search(this);
    // The level of `-O` changes only the speed.
    while (true) {
      if (search.accept("-H")) search.following = Following.Root;
      else if (search.accept("-L")) search.following = Following.Always;
      else if (search.accept("-P")) search.following = Following.Never;
      else if (search.next.startsWith("-O") && isAllDigits(search.next.slice(2))) search.position++;
      else break;
    }
    search.accept("--");
    while (!search.isAtEnd && !startsExpression(search.next)) this.roots.push(search.take(""));
    this.expression = new Expression(search);
    this.expression!.parse();
    const list = search.rootList;
    if (list && this.roots.length) this.fail("file operands cannot be combined with -files0-from");
    if (list) this.perform(new NameList(this, list, Char.Nul, this.roots));
    else if (!this.roots.length) this.roots.push(Bytes.ofByte(Char.Dot));
  }

  protected proceed(): void {
    const search = this.search!;
    const primaries = this.expression!.primaries;
    if (this.prepared < primaries.length) {
      primaries[this.prepared].prepare();
      if (!this.repeats) this.prepared++;
    } else if (this.walked < this.roots.length && !search.hasQuit) {
      search.root = this.roots[this.walked++];
      this.perform(new Finding(search, this.expression!));
    } else if (this.concluded < primaries.length) {
      primaries[this.concluded].conclude();
      if (!this.repeats) this.concluded++;
    } else {
      this.end();
    }
  }
}
