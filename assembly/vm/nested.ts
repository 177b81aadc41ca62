// Text that turns up while an operation is under way: arithmetic in a variable, a subscript in a name, a prompt.
//
// It is compiled like any other, and nearly always runs to its end on the spot. If it has to wait, as for a command
// substitution, its frame stays and the operation gives up with `Retry`. Results go into the journal of the frame that
// asked, so that on its next try the operation gets the same ones without anything running twice.
import { Constant, parseCanonical, parseTrivial } from "../arithmetic/constants";
import { describeError } from "../arithmetic/steps";
import { compileExpanded } from "../compiler/arithmetic";
import { compileArray } from "../compiler/assignments";
import { AssignmentSite, Code, INSTRUCTION_SIZE } from "../compiler/code";
import { Emitter } from "../compiler/emitter";
import { compileText, isPlainText } from "../compiler/words";
import { Result } from "../processes/frame";
import { running } from "../processes/process";
import { Slice } from "../runtime/budget";
import { MAX_NESTING } from "../runtime/limits";
import { IS_STRESSED } from "../runtime/stress";
import { ArrayLiteral } from "../state/assignment";
import { Option } from "../state/options";
import { Control, TextKind } from "../state/shell";
import { Names, variableNamed } from "../state/symbols";
import { Attribute } from "../state/variable";
import { parseArrayElements } from "../syntax/parser";
import { Word } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { Bytes, EMPTY } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { BytesMap } from "../text/map";
import { CodeFrame } from "./code-frame";
import { currentDialect } from "./input/reader";

const CACHED = 512;
const LONGEST_CACHED = 4096;
/** Every so many levels the WebAssembly stack is unwound, so that depth costs only heap. */
const LEVELS_ON_THE_STACK = 16;
const EXPRESSION = TextKind.Prompt + 1;

/** By `TextKind`, and then expressions. */
const caches = new StaticArray<BytesMap<Code> | null>(EXPRESSION + 1);

@final
class NestedFrame extends CodeFrame {
  depth: i32 = 1;
  private valueTop: i32 = running.values.top;
  private numberTop: i32 = running.numbers.top;
  private status: i32 = running.lazyStatus;
  private substitutionStatus: i32 = running.substitutionStatus;
  /** It leads the messages, also if they come after the operation has given up. */
  readonly builtinName: Bytes | null = running.builtinName;
  private wasTracing: bool = running.has(Option.XTrace);

  constructor(code: Code, private kind: i32) {
    super(code);
    if (kind == TextKind.Prompt) running.turn(Option.XTrace, false);
  }

  end(): void {
    const isNumber = this.kind == EXPRESSION;
    this.conclude(new Result(isNumber ? null : running.values.pop<Object>(), isNumber ? running.numbers.pop() : 0, false));
  }

  get containsErrors(): bool {
    return this.kind == TextKind.Prompt || this.caller!.containsErrors;
  }

  /** An error in a prompt is reported, and that is all. */
  unwind(): void {
    const isContained = this.kind == TextKind.Prompt ? running.control != Control.Interrupt : running.control == Control.BadArithmetic;
    if (!isContained) return super.unwind();
    running.control = Control.None;
    this.conclude(new Result(null, 0, this.kind != TextKind.Prompt));
  }

  private conclude(result: Result): void {
    this.caller!.record(result);
    running.pop();
  }

  leave(): void {
    running.values.top = this.valueTop;
    running.numbers.top = this.numberTop;
    if (this.kind != TextKind.Prompt) return;
    running.turn(Option.XTrace, this.wasTracing);
    running.substitutionStatus = this.substitutionStatus;
    if (!running.control) running.status = this.status;
  }
}

/** Null if `control` has been set. */
function runNested(code: Code, kind: i32, text: Bytes): Result | null {
  const process = running;
  const caller = process.frame!;
  if (process.control) return null;
  if (!caller.isReplaying) {
    const depth = caller instanceof NestedFrame ? (<NestedFrame>caller).depth + 1 : 1;
    if (depth > MAX_NESTING) {
      if (kind == EXPRESSION) failArithmetic(describeError(text, "expression recursion level exceeded", text));
      else failEndlessExpansion();
      return null;
    }
    const frame = new NestedFrame(code, kind);
    frame.depth = depth;
    // The operands that the caller has popped must survive for another try.
    process.values.top = max(process.values.top, caller.valueMark);
    process.numbers.top = max(process.numbers.top, caller.numberMark);
    process.push(frame);
    if (!IS_STRESSED && depth % LEVELS_ON_THE_STACK && (--Slice.steps > 0 || depth < 4)) {
      process.control = Control.None;
      frame.step();
      while (process.control > Control.Retry && process.frame != caller) process.frame!.unwind();
    }
    if (process.frame != caller) process.control = Control.Retry;
    if (process.control) return null;
  }
  const result = caller.replay();
  if (result.failed) process.stop(Control.BadArithmetic, 1);
  return result.failed ? null : result;
}

/** No prompt may contain this error, or x='${x@P}${x@P}' would go on for ever. */
function failEndlessExpansion(): void {
  running.report(`expansion nested deeper than the limit of ${MAX_NESTING} levels`);
  running.stop(Control.Interrupt, 1);
}

/** Whether the running code is a subscript or a `$(( ))` within an expression, or is the value of a variable in one. */
function isInInnerExpression(): bool {
  for (let frame = running.frame; frame && frame.runsCode; frame = frame instanceof NestedFrame ? frame!.caller : null) {
    const reached = <CodeFrame>frame;
    if (reached.code.isInInnerExpression(reached.address - (reached.isRetrying ? 0 : INSTRUCTION_SIZE))) return true;
  }
  return false;
}

export function failArithmetic(message: string): void {
  if (isInInnerExpression()) { // The error is not that of `(( ))` or `let`, which would only fail.
    running.report(message + hintAbout(message));
    running.stop(Control.BadArithmetic, 1);
    return running.escalateBadArithmetic();
  }
  const frame = running.frame;
  const name = running.builtinName;
  if (!name && frame instanceof NestedFrame) running.builtinName = (<NestedFrame>frame).builtinName;
  running.complain(message);
  running.builtinName = name;
  running.stop(Control.BadArithmetic, 1);
}

function settingOf(kind: TextKind): Setting {
  if (kind == TextKind.Word || kind == TextKind.Subscript) return kind == TextKind.Word ? Setting.Word : Setting.Key;
  return kind == TextKind.Arithmetic ? Setting.Arithmetic : Setting.DoubleQuotes;
}

function codeFor(text: Bytes, kind: i32): Code {
  if (!caches[kind]) caches[kind] = new BytesMap<Code>(CACHED);
  let code = caches[kind]!.get(text);
  if (code) return code;
  const out = new Emitter();
  out.line = running.line;
  if (kind == EXPRESSION) compileExpanded(out, text);
  else compileText(out, text, settingOf(kind));
  code = out.finish();
  if (text.length <= LONGEST_CACHED) caches[kind]!.set(text, code);
  return code;
}

/** If so, the number is in `Constant.value`. */
function namesNumber(expression: Bytes): bool {
  const symbol = variableNamed(expression);
  const variable = symbol ? running.binding(symbol) : null;
  const text = variable && !variable.has(Attribute.Indirect) ? variable.scalar : null;
  return text != null && parseCanonical(text);
}

export function evaluateText(expression: Bytes): i64 {
  if (parseTrivial(expression)) return Constant.value;
  const caller = running.frame!;
  if (!caller.isReplaying && !running.control && namesNumber(expression)) {
    caller.record(new Result(null, Constant.value, false));
    return caller.replay().number;
  }
  const result = runNested(codeFor(expression, EXPRESSION), EXPRESSION, expression);
  return result ? result.number : 0;
}

export function expandText(text: Bytes, kind: TextKind): Bytes {
  if (isPlainText(text)) return text;
  const result = runNested(codeFor(text, kind), kind, text);
  return result && result.value ? changetype<Bytes>(result.value) : text;
}

/** An array from the text between its parentheses. Null if `control` has been set. */
export function expandElements(text: Bytes, isAssociative: bool): ArrayLiteral | null {
  const elements = parseArrayElements(text, currentDialect());
  if (!elements) {
    running.abort(`array assign: syntax error in \`${text}'`);
    return null;
  }
  const site = new AssignmentSite(new Word(EMPTY, 0), Names.PUSHED, null, false, EMPTY);
  site.isAssociative = isAssociative;
  const out = new Emitter();
  out.line = running.line;
  compileArray(out, site, elements);
  const result = runNested(out.finish(), TextKind.Word, text);
  return result ? changetype<ArrayLiteral>(result.value) : null;
}
