// The commonest uses of `[` and `local` get an instruction of their own, which ../vm/shortcuts.ts runs. The ordinary
// instructions still follow it, for whenever anything is unusual.
import { Comparison, comparisonOf } from "../conditions/binary";
import { hasBraces } from "../expand/braces";
import { intern, Symbol } from "../state/symbols";
import { Word } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { Char, endOfName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Emitter } from "./emitter";
import { Op } from "./instructions";
import { compileText } from "./words";

/** `[ a OP b ]`, `[ -n a ]` or `[ -z a ]`, as long as each word makes one field. */
@final
export class QuickTestSite {
  constructor(
    readonly name: Symbol, readonly words: i32, readonly operator: Bytes, /** A letter, or a `Comparison`. */ readonly test: i32,
    readonly isUnary: bool,
  ) {}
}

/** `local [-n] name name=value ...` */
@final
export class QuickLocalSite {
  readonly symbols: Symbol[] = [];
  /** The `name=` that has been left off each value on the stack, or null for a bare name. */
  readonly heads: Array<Bytes | null> = [];

  constructor(readonly name: Symbol, readonly makesReferences: bool) {}
}

/** Follows the words. */
export function compileQuickTest(out: Emitter, name: Symbol, words: Word[]): void {
  const isBracket = name.name.is("[");
  if (isBracket ? !words[words.length - 1].text.is("]") : !name.name.is("test")) return;
  const operands = words.length - (isBracket ? 2 : 1);
  if (operands == 2 && (words[1].text.is("-n") || words[1].text.is("-z"))) {
    out.emitWith(Op.QuickTest, new QuickTestSite(name, words.length, words[1].text, words[1].text.at(1), true));
  } else if (operands == 3 && comparisonOf(words[2].text) != Comparison.None) {
    out.emitWith(Op.QuickTest, new QuickTestSite(name, words.length, words[2].text, comparisonOf(words[2].text), false));
  }
}

/** Compiles the words too, or returns false and compiles nothing. */
export function compileQuickLocal(out: Emitter, words: Word[]): bool {
  if (words.length < 2 || !words[0].text.is("local")) return false;
  const site = new QuickLocalSite(intern(words[0].text), words[1].text.is("-n"));
  const first = site.makesReferences ? 2 : 1;
  for (let i = first; i < words.length; i++) {
    const text = words[i].text;
    const end = endOfName(text);
    const symbol = end && (end == text.length || text.at(end) == Char.Equals) ? intern(text.slice(0, end)) : null;
    if (!symbol || site.symbols.includes(symbol) || words[i].elements || hasBraces(text)) return false;
    site.symbols.push(symbol);
    site.heads.push(end < text.length ? text.slice(0, end + 1) : null);
  }
  if (!site.symbols.length) return false;
  for (let i = 0; i < words.length; i++) {
    const head: Bytes | null = i < first ? null : site.heads[i - first];
    if (head) compileText(out, words[i].text.slice(head.length), Setting.Value);
    else out.emitWith(Op.Push, words[i].text);
  }
  out.emitWith(Op.QuickLocal, site);
  return true;
}
