// The instructions that put words together.
import { BracesSite, objectOf } from "../../compiler/code";
import { Emitter } from "../../compiler/emitter";
import { Op, Target } from "../../compiler/instructions";
import { addQuotedPattern, compileFields, isPlainText } from "../../compiler/words";
import { expandBraces } from "../../expand/braces";
import { quoteReplacement } from "../../expand/operators";
import { expandTilde, tildeAndPrefix } from "../../expand/tilde";
import { Items, toText, Value } from "../../expand/values";
import { addQuotedForRegex } from "../../pattern/regex";
import { running } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { MAX_BRACE_BYTES, MAX_BRACE_WORDS } from "../../runtime/limits";
import { Option } from "../../state/options";
import { WordTrait } from "../../syntax/tree";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { WordsFrame } from "../code-frame";

/** More words than this are made afresh each time rather than kept. */
const MOST_KEPT = 1024;

const scratch = new ByteBuffer();

export function performWord(op: Op, operand: i32): void {
  const values = running.values;
  switch (op) {
    case Op.ToText: return values.push(toText(values.pop<Value>()));
    case Op.Quote: return values.push(quote(values.pop<Bytes>(), operand));
    case Op.Tilde:
      return values.push(running.fields.keepsWhole ? tildeAndPrefix(objectOf<Bytes>(operand)) : expandTilde(objectOf<Bytes>(operand)));
    case Op.Braces: return pushBraceWords(objectOf<BracesSite>(operand));
    case Op.AppendToRegex: {
      const text = values.pop<Bytes>();
      if (running.compatibility <= 31) return values.push(values.pop<Bytes>().concat(text));
      addQuotedForRegex(scratch.add(values.pop<Bytes>()), text);
      return values.push(scratch.take());
    }
    case Op.Split: return running.fields.splitWord(values.pop<Value>());
    case Op.Spread: return running.fields.spreadWord(values.pop<Value>());
    case Op.JoinWord: return running.fields.joinWord(operand);
    case Op.AddLiteral: return running.fields.addLiteral(objectOf<Bytes>(operand));
    case Op.AddQuoted: return running.fields.addQuoted(values.pop<Value>());
    case Op.AddUnquoted: return running.fields.addUnquoted(values.pop<Value>());
    case Op.AddOperandList: return running.fields.addOperandList(values.pop<Items>());
    case Op.CloseQuotes: return running.fields.closeQuotes();
    case Op.EndWord: return running.fields.endWord();
  }
}

function quote(text: Bytes, target: Target): Bytes {
  if (target == Target.Replacement) return quoteReplacement(text);
  if (target != Target.Subscript) return addQuotedPattern(scratch, text, target).take();
  for (let at = 0; at < text.length; at++) {
    if (isOneOf(text.at(at), "[]$`~\\'\"")) scratch.addByte(Char.Backslash);
    scratch.addByte(text.at(at));
  }
  return scratch.take();
}

export function expandsBraces(): bool {
  return running.has(Option.BraceExpand) && !running.fields.keepsWhole;
}

function pushBraceWords(site: BracesSite): void {
  const expands = expandsBraces();
  if (expands && site.expanded) return running.push(new WordsFrame(site.expanded!));
  const words = expands ? expandBraces(site.word.text) : [site.word.text];
  if (!words) return running.abort(`brace expansion: more than the limit of ${MAX_BRACE_WORDS} words or ${MAX_BRACE_BYTES} bytes`);
  Slice.steps -= words.length;
  if (words.length > MOST_KEPT && words.every((word: Bytes): bool => !word.isEmpty && isPlainText(word))) {
    return running.values.pushAll(words);
  }
  const out = new Emitter();
  out.line = running.line;
  const looksLikeAssignment = !expands && (site.word.traits & WordTrait.Assignment) != 0;
  for (let i = 0; i < words.length; i++) compileFields(out, withoutLoneBackslash(words[i]), looksLikeAssignment);
  const code = out.finish();
  if (expands && words.length <= MOST_KEPT) site.expanded = code;
  running.push(new WordsFrame(code));
}

/** The backslash that `{Z..a}` makes has nothing to quote, and comes to an empty string. */
function withoutLoneBackslash(word: Bytes): Bytes {
  let end = word.length;
  while (word.peek(end - 1) == Char.Backslash) end--;
  return (word.length - end) % 2 ? word.slice(0, word.length - 1).concat(Bytes.from("''")) : word;
}
