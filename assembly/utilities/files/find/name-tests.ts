// The tests of find that match a pattern.
import { Glob, GlobOption } from "../../../pattern/glob";
import { Regex, RegexOption } from "../../../pattern/regex";
import { Bytes } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { fromEmacs } from "../../languages/emacs-syntax";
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
