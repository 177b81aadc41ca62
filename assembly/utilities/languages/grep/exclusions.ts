// --include, --exclude and --exclude-dir.
import { Glob } from "../../../pattern/glob";
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { lastComponent } from "../../../text/paths";

@final
class Rule {
  constructor(readonly glob: Glob, readonly includes: bool, readonly earlier: Rule | null) {}
}

@final
export class Exclusions {
  private last: Rule | null = null;

  add(pattern: Bytes, includes: bool): void {
    this.last = new Rule(Glob.compile(pattern, 0), includes, this.last);
  }

  /** The last rule that matches decides. If none does, a file is left out only if the first rule is an --include. */
  excludes(path: Bytes, isOperand: bool): bool {
    let next = this.last;
    while (next) {
      const rule: Rule = next;
      next = rule.earlier;
      Slice.steps--;
      if (isOperand ? matchesAnyTail(rule.glob, path) : rule.glob.matches(lastComponent(path))) return !rule.includes;
      if (!next) return rule.includes;
    }
    return false;
  }
}

function matchesAnyTail(glob: Glob, path: Bytes): bool {
  let start = 0;
  do {
    if (glob.matches(path.slice(start))) return true;
    start = path.indexOf(Char.Slash, start) + 1;
  } while (start);
  return false;
}
