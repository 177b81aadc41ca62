// The tests of find.
import { FileStatus, platform } from "../../../system/platform";
import { Permission } from "../../../system/protocol";
import { Char, isAllDigits, isOneOf } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { permits, statusOf, unsortedEntriesOf } from "../../support/files";
import { changeMode, NOT_A_MODE, typeLetter } from "../../support/modes";
import { quoteValue } from "../../support/quoting";
import { Following, Visit } from "../../support/walk";
import { RegexTest, Subject, WildcardTest } from "./name-tests";
import { AgeTest, isNewerXY, NewerTest, NumberTest, Quantity, SizeTest, takeReference } from "./number-tests";
import { entryFor, Primary, Search } from "./search";

export const TESTS = [
  "-name -iname= | glob for the name",
  "-path -ipath -wholename -iwholename= | glob for the path",
  "-lname -ilname= | glob for the target",
  "-regex -iregex= | pattern for the path",
  "-type -xtype= | f, d, l, p, c, b or s",
  "-atime -ctime -mtime -amin -cmin -mmin= | age in days or minutes",
  "-newer -anewer -cnewer= | newer than this file; also -newerXY",
  "-user -group= | owner",
  "-nouser -nogroup | unknown owner",
  "-true -false | always, never",
  "-links= | hard links",
  "-inum= | inode",
  "-uid= | user id",
  "-gid= | group id",
  "-readable | may be read",
  "-writable | may be written",
  "-executable | may be run",
  "-empty | no contents",
  "-samefile= | a name of this file",
  "-size= | size, as +2k",
  "-perm= | mode, -all or /any",
];
const enum Test {
  Name, Path, LinkName, Regex, Type, Age, Newer, Owner, NoOwner, Constant,
  Links, Inode, Uid, Gid, Readable, Writable, Executable, Empty, SameFile, Size, Mode,
}

export function parseTest(search: Search, name: string): Primary | null {
  const test = isNewerXY(name) ? Test.Newer : entryFor(TESTS, name);
  if (name.endsWith("group")) search.needsMachine = true;
  switch (test) {
    case Test.Name: return new WildcardTest(search, name, Subject.Name);
    case Test.Path: return new WildcardTest(search, name, Subject.Path);
    case Test.LinkName: return new WildcardTest(search, name, Subject.LinkTarget);
    case Test.Regex: return new RegexTest(search, name);
    case Test.Type: return new TypeTest(search, name);
    case Test.Age: return new AgeTest(search, name);
    case Test.Newer: return new NewerTest(search, name);
    case Test.Owner: return new OwnerTest(search, name);
    case Test.Links: return new NumberTest(search, name, Quantity.Links);
    case Test.Inode: return new NumberTest(search, name, Quantity.Inode);
    case Test.Uid: return new NumberTest(search, name, Quantity.Uid);
    case Test.Gid: return new NumberTest(search, name, Quantity.Gid);
    case Test.SameFile: return new SameFileTest(takeReference(search, name));
    case Test.Size: return new SizeTest(search, name);
    case Test.Mode: return new ModeTest(search, name);
    default: return test < 0 ? null : new PlainTest(test, name);
  }
}

function isEmpty(visit: Visit): bool {
  if (!visit.status.isDirectory) return visit.status.isRegular && !visit.status.size;
  const entries = unsortedEntriesOf(visit.path);
  return entries != null && !entries.length;
}

/** One that takes no argument. */
@final
class PlainTest extends Primary {
  constructor(private readonly kind: Test, private readonly name: string) {
    super();
  }

  test(visit: Visit): bool {
    switch (this.kind) {
      case Test.NoOwner: return !platform.userName(this.name == "-nouser" ? visit.status.uid : visit.status.gid);
      case Test.Readable: return permits(visit.path, Permission.Read);
      case Test.Writable: return permits(visit.path, Permission.Write);
      case Test.Executable: return permits(visit.path, Permission.Execute);
      case Test.Empty: return isEmpty(visit);
      default: return this.name == "-true";
    }
  }
}

@final
class TypeTest extends Primary {
  /** With commas between them. */
  private readonly letters: Bytes;
  /** `-xtype` follows a link where the walk does not, and the other way round. */
  private readonly isCrossed: bool;

  constructor(private readonly search: Search, name: string) {
    super();
    this.isCrossed = name == "-xtype";
    this.letters = search.take(name);
    const types = this.letters.split(Char.Comma);
    for (let i = 0; i < types.length; i++) {
      if (!isOneOf(types[i].peek(0), "fdlpcbs")) {
        search.owner.fail(`Unknown argument to ${name}: ${types[i].slice(0, 1)}`);
      }
      if (types[i].length > 1) {
        search.owner.fail(`Must separate multiple arguments to ${name} using: ','`);
      }
    }
  }

  test(visit: Visit): bool {
    const walkFollows = this.search.following == Following.Always;
    const other: FileStatus | null = this.isCrossed ? statusOf(visit.path, !walkFollows) : null;
    return this.letters.includes(typeLetter((other ? other : visit.status).type));
  }
}

@final
class OwnerTest extends Primary {
  private readonly wanted: Bytes;
  private readonly isOfUser: bool;

  constructor(private readonly search: Search, name: string) {
    super();
    const wanted = this.wanted = search.take(name);
    this.isOfUser = name == "-user";
    // The standalone module knows its one user, but finds none by name.
    const isOwn = wanted.equals(search.owners.nameOf(platform.identity().uid));
    if (isOwn || isAllDigits(wanted) || platform.findUser(wanted)) return this;
    const kind = this.isOfUser ? "a known user" : "an existing group";
    search.owner.fail(`${quoteValue(wanted)} is not the name of ${kind}`);
  }

  test(visit: Visit): bool {
    const id = this.isOfUser ? visit.status.uid : visit.status.gid;
    return this.wanted.equals(Bytes.ofInteger(<u32>id)) || this.wanted.equals(this.search.owners.nameOf(id));
  }
}

@final
class SameFileTest extends Primary {
  constructor(private readonly reference: FileStatus | null) {
    super();
  }

  test(visit: Visit): bool {
    return visit.status.isSameFile(this.reference!);
  }
}

@final
class ModeTest extends Primary {
  /** `-` asks for all of the bits, `/` for any, and otherwise they are the whole mode. */
  private readonly manner: i32;
  private readonly fileBits: i32;
  private readonly directoryBits: i32;

  constructor(search: Search, name: string) {
    super();
    const text = search.take(name);
    const change = text.slice(i32(isOneOf(text.peek(0), "-/")));
    this.manner = text.peek(0);
    this.fileBits = changeMode(change, 0, false, 0);
    this.directoryBits = changeMode(change, 0, true, 0);
    if (this.fileBits == NOT_A_MODE) search.owner.fail(`invalid mode ${quoteValue(text)}`);
  }

  test(visit: Visit): bool {
    const mode = visit.status.mode;
    const bits = visit.status.isDirectory ? this.directoryBits : this.fileBits;
    if (this.manner == Char.Minus) return (mode & bits) == bits;
    return this.manner == Char.Slash ? !bits || (mode & bits) != 0 : mode == bits;
  }
}
