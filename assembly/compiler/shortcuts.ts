// The commonest uses of `[` and `local` get an instruction of their own, which ../vm/shortcuts/ runs. The ordinary
// instructions still follow it, for whenever anything is unusual.
import { hasBraces } from "../expand/braces";
import { intern, Symbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Comparison, comparisonOf } from "../syntax/test-operators";
import { Word } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { Char, endOfName, positionAmong } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { compileDeclaration } from "./assignments";
import { Emitter } from "./emitter";
import { Op } from "./instructions";
import { compileText } from "./words";

/** Looking for a repeated name takes quadratic time. */
const MOST_OPERANDS = 64;

/** `[ a OP b ]`, `[ -n a ]` or `[ -z a ]`, as long as each word makes one field. */
@final
export class QuickTestSite {
  constructor(
    readonly name: Symbol, readonly words: i32, readonly operator: Bytes, /** A letter, or a `Comparison`. */ readonly test: i32,
    readonly isUnary: bool,
  ) {}
}

@final
export class LocalOperand {
  next: LocalOperand | null = null;

  constructor(
    readonly symbol: Symbol,
    /** The `name=` that has been left off its value on the stack, or null if the stack has just the name. */
    readonly head: Bytes | null,
    /** `name=(...)` */
    readonly isArray: bool,
  ) {}
}

/** `local [-aAinr] name name=value name=(...) ...`, or the same with `declare` or `typeset`. */
@final
export class QuickLocalSite {
  first: LocalOperand | null = null;
  count: i32 = 0;

  constructor(readonly name: Symbol, readonly attributes: i32) {}

  /** False if the name is there already. */
  add(operand: LocalOperand): bool {
    let last = this.first;
    while (last && last.next && last.symbol != operand.symbol) last = last.next;
    if (last && last.symbol == operand.symbol) return false;
    if (last) last.next = operand;
    else this.first = operand;
    return ++this.count <= MOST_OPERANDS;
  }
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

/** 0 for any word but an option that makes a plain variable. */
function attributesOf(option: Bytes): i32 {
  if (option.is("-ri") || option.is("-ir")) return Attribute.Readonly | Attribute.Integer;
  const position = option.length == 2 && option.at(0) == Char.Minus ? positionAmong(option.at(1), "aAinr") : -1;
  return position < 0 ? 0 : 1 << position;
}

function operandOf(word: Word): LocalOperand | null {
  const text = word.text;
  const end = endOfName(text);
  if (!end || (end < text.length && text.at(end) != Char.Equals) || (!word.elements && hasBraces(text))) return null;
  const head: Bytes | null = end < text.length && !word.elements ? text.slice(0, end + 1) : null;
  return new LocalOperand(intern(text.slice(0, end)), head, word.elements != null);
}

/** Compiles the words too, or returns false and compiles nothing. */
export function compileQuickLocal(out: Emitter, words: Word[]): bool {
  const name = words[0].text;
  if (words.length < 2 || !(name.is("local") || name.is("declare") || name.is("typeset"))) return false;
  const site = new QuickLocalSite(intern(name), attributesOf(words[1].text));
  const first = site.attributes ? 2 : 1;
  for (let i = first; i < words.length; i++) {
    const operand = operandOf(words[i]);
    if (!operand || !site.add(operand)) return false;
  }
  if (!site.count) return false;
  for (let i = 0; i < first; i++) out.emitWith(Op.Push, words[i].text);
  for (let operand = site.first, i = first; operand; operand = operand!.next, i++) {
    const head = operand.head;
    if (operand.isArray) compileDeclaration(out, words, 0, i);
    else if (head) compileText(out, words[i].text.slice(head.length), Setting.Value);
    else out.emitWith(Op.Push, words[i].text);
  }
  out.emitWith(Op.QuickLocal, site);
  return true;
}
