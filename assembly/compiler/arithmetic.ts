// Compiles arithmetic and subscripts.
//
// Bash expands an expression as text and then parses the result. Here it is parsed once, with a hole for each
// expansion, and the text is put together only if one of them turns out to be something other than a number.
import { parseArithmetic } from "../arithmetic/parser";
import { HOLE, Operator, Step, StepKind } from "../arithmetic/steps";
import { isWholeSubscript } from "../state/places";
import { intern, Symbol } from "../state/symbols";
import { DoubleQuoted, Part, PartKind } from "../syntax/parts";
import { parseWord, Setting } from "../syntax/words";
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { OperatorSite, SubscriptSite, TemplateSite } from "./code";
import { Emitter } from "./emitter";
import { Op, Target } from "./instructions";
import { compilePart, compileParts, compileText, Context } from "./words";

/** Leaves the value of `expression`, which is source text, on the stack of numbers. */
export function compileArithmetic(out: Emitter, expression: Bytes): void {
  if (!out.descend()) return;
  const parts = parseWord(expression, Setting.Arithmetic);
  const text = new ByteBuffer();
  let followsMinus = false;
  const expansions = new Array<Part>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.kind == PartKind.Quoted) text.add(part.text);
    else if (part.kind == PartKind.Subscript) text.addByte(Char.OpenBracket).add(part.text).addByte(Char.CloseBracket);
    else {
      if (text.last == Char.Minus) followsMinus = true;
      expansions.push(part);
      text.addByte(HOLE);
    }
  }
  const template = new TemplateSite(text.take(), out.addSlots(expansions.length), expansions.length);
  template.takesNegatives = !followsMinus;
  const steps = parseArithmetic(template.text);
  if (fitsTemplate(steps, template.holes)) {
    for (let i = 0; i < expansions.length; i++) {
      const start = out.address;
      compilePart(out, expansions[i], Target.Text, Context.Quoted);
      if (expansions[i].kind == PartKind.Arithmetic) out.markInnerExpression(start);
    }
    if (template.holes) out.emitWith(Op.FillHoles, template);
    compileSteps(out, steps, template);
    if (template.holes) template.target = out.label();
  } else {
    const start = out.address;
    compileParts(out, parts, Target.Text, Context.Quoted);
    out.markInnerExpression(start);
    out.emit(Op.Evaluate);
  }
  out.ascend();
}

/** An expression whose expansions have been done, but for those in subscripts. */
export function compileExpanded(out: Emitter, expression: Bytes): void {
  compileSteps(out, parseArithmetic(expression), new TemplateSite(expression, 0, 0));
}

/** Subscripts are expanded as they are reached, which must make no difference: it does in `i++, a[$i]`. */
function fitsTemplate(steps: Step[], holes: i32): bool {
  let subscripts: Bytes | null = null;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (step.kind == StepKind.Error && holes) return false;
    if (step.kind == StepKind.Subscript && step.text.includes(HOLE)) return false;
    if (step.kind == StepKind.Subscript && step.text.includes(Char.Dollar)) {
      subscripts = subscripts ? subscripts.concat(step.text) : step.text;
    }
  }
  for (let i = 0; subscripts && i < steps.length; i++) {
    const kind = steps[i].kind;
    if (kind == StepKind.Error || ((kind == StepKind.Store || kind == StepKind.Increment) && subscripts.find(steps[i].name) >= 0)) {
      return false;
    }
  }
  return true;
}

function compileSteps(out: Emitter, steps: Step[], template: TemplateSite): void {
  /** The jump that waits for each label. */
  const jumps = new Array<i32>();
  out.needNumbers(steps.length + 1);
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const small = <i32>step.value;
    switch (step.kind) {
      case StepKind.Number:
        out.emit(Op.Number, small);
        if (step.value != small) out.emit(Op.WidenNumber, <i32>(step.value >> 32));
        break;
      case StepKind.Hole: out.emit(Op.Hole, template.firstSlot + small); break;
      case StepKind.Load: out.emitWith(Op.LoadNumber, intern(step.name)); break;
      case StepKind.Store: out.emitWith(Op.StoreNumber, intern(step.name)); break;
      case StepKind.Increment: out.emitWith(small > 0 ? Op.Increment : Op.Decrement, intern(step.name)); break;
      case StepKind.Subscript: {
        const start = out.address;
        compileSubscript(out, intern(step.name), step.text, Op.ToOperandSubscript);
        out.markInnerExpression(start);
        break;
      }
      case StepKind.LoadElement: out.emitWith(Op.LoadElementNumber, intern(step.name)); break;
      case StepKind.PeekElement: out.emitWith(Op.PeekElementNumber, intern(step.name)); break;
      case StepKind.StoreElementLate: case StepKind.StoreElement:
        if (step.kind == StepKind.StoreElementLate) out.emit(Op.SwapNumbers);
        out.emitWith(Op.StoreElementNumber, intern(step.name));
        break;
      case StepKind.Binary: compileBinary(out, step, template); break;
      case StepKind.Drop: out.emit(Op.DropNumber); break;
      case StepKind.Jump: jumps[small] = out.emit(Op.Jump); break;
      case StepKind.JumpIfZero: jumps[small] = out.emit(Op.JumpIfZero); break;
      case StepKind.JumpIfNotZero: jumps[small] = out.emit(Op.JumpIfNotZero); break;
      case StepKind.Label: if (small < jumps.length && jumps[small]) out.land(jumps[small]); break;
      default: out.emitWith(Op.ArithmeticError, step.text);
    }
  }
  out.needNumbers(-steps.length - 1);
}

function compileBinary(out: Emitter, step: Step, template: TemplateSite): void {
  const operator = <Operator>step.value;
  if (operator >= Operator.Divide) out.emitWith(Op.Add + operator, new OperatorSite(template, step));
  else if (operator > Operator.Subtract || !out.endsWith(Op.Number)) out.emit(Op.Add + operator);
  else out.emit(Op.AddConstant, operator == Operator.Add ? out.takeBack() : -out.takeBack());
}

function isLoneExpansion(parts: Part[]): bool {
  if (parts.length != 1) return false;
  const kind = parts[0].kind;
  return kind == PartKind.DoubleQuoted ? isLoneExpansion((<DoubleQuoted>parts[0]).parts) : kind >= PartKind.Parameter;
}

/** Whether the text is a key or an expression is known only when it runs. */
export function compileSubscript(out: Emitter, symbol: Symbol, text: Bytes, conversion: Op = Op.ToSubscript): void {
  // Compiling both readings of nested subscripts would take exponential time.
  const nestsExpansions = text.includes(Char.Dollar) && text.indexOf(Char.OpenBracket) != text.lastIndexOf(Char.OpenBracket);
  if (nestsExpansions || text.isEmpty || isWholeSubscript(text) || isLoneExpansion(parseWord(text, Setting.Key))) {
    compileText(out, text, Setting.Key);
    return out.emitWith(conversion, symbol);
  }
  const site = new SubscriptSite(symbol);
  out.emitWith(Op.JumpIfIndexed, site);
  compileText(out, text, Setting.Key);
  out.emit(Op.Number, 0);
  const done = out.emit(Op.Jump);
  site.target = out.label();
  compileArithmetic(out, text);
  out.land(done);
}
