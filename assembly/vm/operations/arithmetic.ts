// The instructions of arithmetic, where the dispatch loop does not do them itself.
import { Constant, parseCanonical } from "../../arithmetic/constants";
import { describeError, HOLE, power } from "../../arithmetic/steps";
import { ArithmeticSite, objectOf, OperatorSite, SubscriptSite, TemplateSite } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { unsetValue } from "../../expand/parameters";
import { running } from "../../processes/process";
import { assignElement, assignNumber } from "../../state/assignment";
import { Option } from "../../state/options";
import { elementOf, evaluateIndex, isAssociative, isWholeSubscript, referent, valueOf, variableOf } from "../../state/places";
import { Control, TextKind } from "../../state/shell";
import { Symbol } from "../../state/symbols";
import { Attribute } from "../../state/variable";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { CodeFrame } from "../code-frame";
import { evaluateText, failArithmetic } from "../nested";
import { trace } from "../trace";

@inline function give(number: i64): void {
  if (!running.control) running.numbers.push(number);
}

export function performArithmetic(frame: CodeFrame, op: Op, operand: i32): void {
  const values = running.values;
  const numbers = running.numbers;
  const symbol = objectOf<Symbol>(operand);
  switch (op) {
    case Op.WidenNumber: numbers.last = <i64>operand << 32 | <u32>numbers.last; return;
    case Op.LoadNumber: return give(numberIn(symbol));
    case Op.StoreNumber: return give(storeNumber(symbol, numbers.pop()));
    case Op.Increment: case Op.Decrement: return give(storeNumber(symbol, numberIn(symbol) + (op == Op.Increment ? 1 : -1)));
    case Op.LoadElementNumber: return give(numberInElement(symbol, numbers.pop(), values.pop<Bytes | null>()));
    case Op.PeekElementNumber: return give(numberInElement(symbol, numbers.last, values.peek<Bytes | null>()));
    case Op.StoreElementNumber: {
      const number = numbers.pop();
      storeElement(symbol, numbers.pop(), values.pop<Bytes | null>(), number);
      return give(number);
    }
    case Op.SwapNumbers: {
      const top = numbers.pop();
      const beneath = numbers.pop();
      numbers.push(top);
      return numbers.push(beneath);
    }
    case Op.JumpIfIndexed:
      if (isAssociative(objectOf<SubscriptSite>(operand).symbol)) return;
      frame.address = objectOf<SubscriptSite>(operand).target;
      return values.push(null);
    case Op.ToSubscript: case Op.ToOperandSubscript:
      if (isAssociative(symbol) || (op == Op.ToOperandSubscript && namesNoElement(symbol, values.peek<Bytes>()))) return numbers.push(0);
      give(evaluateIndex(values.pop<Bytes>()));
      if (!running.control) values.push(null);
      return;
    case Op.FillHoles: return evaluateFilled(frame, objectOf<TemplateSite>(operand));
    case Op.Evaluate: return give(evaluateText(values.pop<Bytes>()));
    case Op.BeginArithmetic: return traceAndEvaluate(frame, objectOf<ArithmeticSite>(operand));
    case Op.ArithmeticError: return failArithmetic(objectOf<Bytes>(operand).toString());
    default: return applyFallible(frame, op, objectOf<OperatorSite>(operand));
  }
}

function require(succeeded: bool): void {
  if (!succeeded && !running.control) running.stop(Control.BadArithmetic, 1);
}

/** A reference is blamed itself if what it refers to has been declared: local x; local -n r=x; ((r)) */
function nameWhenUnset(symbol: Symbol): Symbol {
  const target = referent(symbol);
  return running.binding(target) ? symbol : target;
}

function numberIn(symbol: Symbol): i64 {
  const text = valueOf(symbol);
  if (!text) {
    if (running.has(Option.NoUnset) && !isDeclaredArray(symbol)) unsetValue(nameWhenUnset(symbol).toString());
    return 0;
  }
  if (!parseCanonical(text)) return evaluateText(text);
  const variable = running.binding(symbol)!;
  if (!variable.has(Attribute.Indirect)) variable.rememberNumber(Constant.value);
  return Constant.value;
}

function isDeclaredArray(symbol: Symbol): bool {
  const variable = variableOf(symbol);
  return variable != null && variable.isSet;
}

function storeNumber(symbol: Symbol, number: i64): i64 {
  if (!running.control) require(assignNumber(symbol, number));
  return number;
}

/** `a[]` and `a[@]` are reported, but the expression goes on. */
@inline function namesNoElement(symbol: Symbol, key: Bytes): bool {
  return key.length < 2 && (key.isEmpty || (isWholeSubscript(key) && !isAssociative(symbol)));
}

function storeElement(symbol: Symbol, index: i64, key: Bytes | null, number: i64): void {
  if (key && key.isEmpty) running.complain(`\`${symbol}[]': not a valid identifier`);
  else if (key && namesNoElement(symbol, key)) running.report(`${symbol}[${key}]: bad array subscript`);
  else require(assignElement(symbol, index, key, Bytes.ofInteger(number)) || index < 0);
}

function numberInElement(symbol: Symbol, index: i64, key: Bytes | null): i64 {
  if (key && namesNoElement(symbol, key)) {
    for (let times = key.isEmpty ? 2 : 1; times; times--) running.report(`${symbol}[${key}]: bad array subscript`);
    return 0;
  }
  const text = elementOf(symbol, variableOf(symbol), index, key);
  if (!text && running.has(Option.NoUnset) && !isDeclaredArray(symbol)) unsetValue(symbol.toString());
  return text ? evaluateText(text) : 0;
}

/** Not all the holes have numbers for them. */
function evaluateFilled(frame: CodeFrame, template: TemplateSite): void {
  give(evaluateText(withHolesFilled(template.text, running.values.popFrom<Bytes>(running.values.top - template.holes), 0)));
  frame.address = template.target;
}

/** The text from `start` on. */
function withHolesFilled(text: Bytes, fillings: Bytes[], start: i32): Bytes {
  const filled = new ByteBuffer();
  for (let at = 0, hole = 0; at < text.length; at++) {
    const isHole = text.at(at) == HOLE && hole++ < fillings.length;
    if (at >= start && isHole) filled.add(fillings[hole - 1]);
    else if (at >= start) filled.addByte(text.at(at));
  }
  return filled.take();
}

function traceAndEvaluate(frame: CodeFrame, site: ArithmeticSite): void {
  const expression = running.expand(site.expression, TextKind.Arithmetic);
  if (running.control || !trace(Bytes.from(`(( ${expression} ))`))) return;
  give(evaluateText(expression));
  frame.address = site.target;
}

/** Division by something that is not positive, and powers. */
function applyFallible(frame: CodeFrame, op: Op, site: OperatorSite): void {
  const right = running.numbers.pop();
  const left = running.numbers.pop();
  if (op == Op.Power && right >= 0) return give(power(left, right));
  if (op != Op.Power && right == -1) return give(op == Op.Divide ? -left : 0);
  if (op != Op.Power && right != 0) return give(op == Op.Divide ? left / right : left % right);
  const template = site.template;
  const fillings = new Array<Bytes>();
  for (let i = 0; i < template.holes; i++) fillings.push(Bytes.ofInteger(running.numbers.at(frame.numberBase + template.firstSlot + i)));
  const problem = op == Op.Power ? "exponent less than 0" : "division by 0";
  const token = withHolesFilled(template.text, fillings, site.step.tokenAt);
  failArithmetic(describeError(withHolesFilled(template.text, fillings, 0), problem, token));
}
