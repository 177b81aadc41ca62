// The tests of find that match a pattern.
import { Glob, GlobOption } from "../../../pattern/glob";
import { Regex, RegexOption } from "../../../pattern/regex";
import { Char, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { readLink } from "../../support/files";
import { lastName } from "../../support/paths";
import { Visit } from "../../support/walk";
import { Primary, Search } from "./search";

export const enum Subject { Name, Path, LinkTarget }

@final
export class WildcardTest extends Primary {
  private readonly glob: Glob;

  constructor(search: Search, name: string, private readonly subject: Subject) {
    super();
    this.glob = Glob.compile(search.take(name), name.startsWith("-i") ? GlobOption.IgnoreCase : 0);
  }

  test(visit: Visit): bool {
    const path = visit.path;
    if (this.subject != Subject.LinkTarget) {
      return this.glob.matches(this.subject == Subject.Name ? lastName(path) : path);
    }
    const target: Bytes | null = visit.status.isLink ? readLink(path) : null;
    return target != null && this.glob.matches(target);
  }
}

/** Emacs's syntax is the basic one, but `+` and `?` repeat where they have no backslash. */
function fromEmacs(pattern: Bytes): Bytes {
  const basic = new ByteBuffer();
  for (let at = 0; at < pattern.length; ) {
    const byte = pattern.at(at);
    let end = min(at + (byte == Char.Backslash ? 2 : 1), pattern.length);
    if (byte == Char.OpenBracket) {
      const firstMember = at + (pattern.peek(at + 1) == Char.Caret ? 2 : 1);
      end = max(pattern.indexOf(Char.CloseBracket, min(firstMember + 1, pattern.length)) + 1, end);
    }
    if (isOneOf(byte, "+?")) basic.addByte(Char.Backslash);
    if (byte == Char.Backslash && isOneOf(pattern.peek(at + 1), "+?")) at++;
    basic.addSlice(pattern, at, end);
    at = end;
  }
  return basic.take();
}

@final
export class RegexTest extends Primary {
  private readonly regex: Regex;

  constructor(private readonly search: Search, name: string) {
    super();
    const pattern = search.take(name);
    const type = search.regexType;
    const isExtended = type.endsWith("extended") || type.endsWith("egrep") || type.endsWith("awk");
    const options = (isExtended ? 0 : RegexOption.Basic) | (name == "-iregex" ? RegexOption.IgnoreCase : 0);
    const source = type == "emacs" ? fromEmacs(pattern) : pattern;
    const regex = this.regex = new Regex([source], options | RegexOption.WholeText | RegexOption.MayPause, Locale.utf8);
    if (regex.error) {
      search.owner.fail(`failed to compile regular expression '${pattern}': ${regex.error!}`);
    }
  }

  test(visit: Visit): bool {
    const regex = this.regex;
    const isFound = regex.test(visit.path);
    if (regex.isPaused) this.search.owner.again();
    if (regex.gaveUp) this.search.owner.fail("regular expression is too costly to match");
    return isFound;
  }
}
