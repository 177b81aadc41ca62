// The dispatch loop. It does the common case of the hottest instructions itself, and leaves the rest to ./operations.
import { Constant, parseCanonical } from "../arithmetic/constants";
import {
  AssignmentSite, CommandSite, INSTRUCTION_SIZE, objectOf, opAt, operandAt, ParameterSite, SubscriptSite, TemplateSite, TestSite,
} from "../compiler/code";
import { Ending, Op } from "../compiler/instructions";
import { QuickLocalSite, QuickTestSite } from "../compiler/shortcuts";
import { matchPlainly, Verdict } from "../expand/patterns";
import { Separators } from "../expand/separators";
import { asText, isText, Value } from "../expand/values";
import { NO_SUBSTITUTION, Process, running } from "../processes/process";
import { Slice } from "../runtime/budget";
import { TAKES_SHORTCUTS } from "../runtime/stress";
import { Option } from "../state/options";
import { Control } from "../state/shell";
import { Symbol } from "../state/symbols";
import { Event } from "../state/traps";
import { Attribute, Variable } from "../state/variable";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { characterCount } from "../text/characters";
import { CodeFrame, LoopBlock } from "./code-frame";
import { concludeAssignments } from "./execute";
import { perform } from "./operations/commands";
import {
  tryAssignElement, tryAssignList, tryCount, tryElement, tryElementNumber, tryStoreElementNumber, trySubscript,
} from "./shortcuts/arrays";
import { tryQuickLocal, tryQuickTest } from "./shortcuts/commands";
import { tryFillHoles, tryOperate, tryTest } from "./shortcuts/words";

const WATCHES_ASSIGNMENTS: u32 = 1 << Option.XTrace | 1 << Option.AllExport;
const ARITHMETIC_COMMAND = Bytes.from("((");

/** Returns false if there is a failure to act on. */
@inline function finish(process: Process, ending: Ending): bool {
  if (ending & Ending.SetsPipeStatus) {
    process.pipeStatus = process.lazyStatus;
    process.pipeStatuses = null;
  }
  if (!process.lazyStatus || !(ending & Ending.ChecksStatus)) return true;
  return (!process.has(Option.ErrExit) && !process.traps.action(Event.Error)) || !process.status;
}

/** Does the `Finish` that nearly always follows a new status, to spare it a turn of the loop. */
@inline function pastFinish(process: Process, next: usize): usize {
  return opAt(next) == Op.Finish && finish(process, operandAt(next)) ? next + INSTRUCTION_SIZE : next;
}

/** Likewise for the end of a command that only assigns. */
@inline function pastAssigned(process: Process, next: usize): usize {
  if (opAt(next) != Op.Assigned) return next;
  concludeAssignments();
  return pastFinish(process, next + INSTRUCTION_SIZE);
}

/** A value that is known to be text needs neither of these. */
@inline function pastTextChecks(next: usize): usize {
  if (opAt(next) == Op.Require) next += INSTRUCTION_SIZE;
  return opAt(next) == Op.ToText ? next + INSTRUCTION_SIZE : next;
}

function learnNumber(variable: Variable): bool {
  const text = variable.scalar;
  if (!text || !parseCanonical(text)) return false;
  variable.rememberNumber(Constant.value);
  return true;
}

/** Runs `frame` until it ends or `control` is set. */
export function interpret(frame: CodeFrame): void {
  const process = running;
  const values = process.values;
  const numbers = process.numbers;
  const start = frame.code.start;
  let next = start + frame.address;
  while (true) {
    const op = opAt(next);
    const operand = operandAt(next);
    next += INSTRUCTION_SIZE;
    // A case that breaks has changed nothing, and is done in full below.
    switch (op) {
      case Op.Begin: {
        if (--Slice.steps <= 0 || process.needsAttention) break;
        frame.site = objectOf<CommandSite>(operand);
        process.site = objectOf<CommandSite>(operand);
        process.line = objectOf<CommandSite>(operand).line;
        process.substitutionStatus = NO_SUBSTITUTION;
        process.builtinName = null;
        if (opAt(next) != Op.BeginArithmetic || process.has(Option.XTrace)) continue;
        process.builtinName = ARITHMETIC_COMMAND;
        next += INSTRUCTION_SIZE;
        continue;
      }
      case Op.Finish: if (finish(process, operand)) continue; break;
      case Op.Assigned: concludeAssignments(); next = pastFinish(process, next); continue;
      case Op.SetStatus: process.status = operand; continue;
      case Op.StatusOfNumber: process.status = i32(numbers.pop() == 0); next = pastFinish(process, next); continue;
      case Op.PopStatus: process.status = <i32>numbers.pop(); next = pastFinish(process, next); continue;
      case Op.Negate:
        process.status = i32(!process.status);
        if (operand) process.pipeStatus = process.status;
        continue;
      case Op.Jump: next = start + operand; continue;
      case Op.JumpIfFailed: if (process.status) next = start + operand; continue;
      case Op.JumpIfSucceeded: if (!process.status) next = start + operand; continue;
      case Op.JumpIfZero: if (!numbers.pop()) next = start + operand; continue;
      case Op.JumpIfNotZero: if (numbers.pop()) next = start + operand; continue;
      case Op.TraceHead: if (process.has(Option.XTrace)) break; continue;
      case Op.TraceWords:
        if (process.has(Option.XTrace)) break;
        if (opAt(next) != Op.Execute) continue;
        next += INSTRUCTION_SIZE;
        break;
      case Op.JumpIfExhausted: if (changetype<LoopBlock>(frame.block).isExhausted) next = start + operand; continue;
      case Op.QuickTest:
        if (TAKES_SHORTCUTS && tryQuickTest(process, objectOf<QuickTestSite>(operand), frame.valueBase)) {
          next = pastFinish(process, next + 2 * INSTRUCTION_SIZE);
        }
        continue;
      case Op.QuickLocal:
        if (tryQuickLocal(process, objectOf<QuickLocalSite>(operand), frame.valueBase)) {
          next = pastFinish(process, next + 2 * INSTRUCTION_SIZE);
        }
        continue;
      case Op.NextItem: {
        const loop = changetype<LoopBlock>(frame.block);
        const variable = process.binding(changetype<Symbol>(loop.site.variable));
        if (!variable || !variable.isPlain(Attribute.Integer) || process.has(Option.AllExport)) break;
        variable.setText(unchecked(loop.items![loop.next++]));
        continue;
      }
      case Op.Repeat: changetype<LoopBlock>(frame.block).status = process.lazyStatus; next = start + operand; continue;
      case Op.BeginArithmetic: process.builtinName = ARITHMETIC_COMMAND; if (process.has(Option.XTrace)) break; continue;
      case Op.Blame: process.builtinName = objectOf<Bytes | null>(operand); continue;

      case Op.Push: values.push(objectOf<Bytes>(operand)); continue;
      case Op.Drop: values.top--; continue;
      case Op.Mark: numbers.push(values.top); continue;
      case Op.Concat: values.push(values.popJoined(operand)); continue;
      case Op.Spell: values.push(Bytes.ofInteger(numbers.pop())); continue;
      case Op.ToText: if (isText(values.peek<Object | null>())) continue; break;
      case Op.Require: if (values.peek<Object | null>()) continue; break;
      case Op.Split: {
        const value = values.peek<Value>();
        if (isText(value) && !asText(value).isEmpty && Separators.current().isInert(asText(value))) continue;
        break;
      }
      case Op.JumpIfSet: {
        const value = values.peek<Value>();
        if (!value) continue;
        if (!isText(value) || asText(value).isEmpty) break;
        next = pastTextChecks(start + objectOf<ParameterSite>(operand).target);
        continue;
      }
      case Op.JumpIfEmpty: if (isText(values.peek<Value>()) && !values.peek<Bytes>().isEmpty) continue; break;
      case Op.Length:
        if (!isText(values.peek<Value>()) || objectOf<ParameterSite>(operand).parameter.subscript) break;
        numbers.push(characterCount(values.pop<Bytes>()));
        continue;
      case Op.Operate:
        if (!TAKES_SHORTCUTS || !tryOperate(process, objectOf<ParameterSite>(operand).parameter)) break;
        next = pastTextChecks(next);
        continue;
      case Op.Special:
        if (operand != Char.Hash) break;
        values.push(Bytes.ofInteger(process.parameters.count));
        next = pastTextChecks(next);
        continue;
      case Op.Positional: {
        const text = operand ? process.parameters.at(operand) : process.name;
        values.push(text);
        if (text) next = pastTextChecks(next);
        continue;
      }
      case Op.Variable: case Op.VariableWord: case Op.Load: {
        const variable = process.binding(objectOf<Symbol>(operand));
        const text = variable && !variable.has(Attribute.Indirect) ? variable.scalar : null;
        if (!text) break;
        values.push(text);
        next = pastTextChecks(next);
        continue;
      }
      case Op.Assign: {
        const variable = process.binding(objectOf<Symbol>(operand));
        if (!variable || !variable.isPlain(Attribute.Integer) || process.options & WATCHES_ASSIGNMENTS) break;
        variable.setText(values.pop<Bytes>());
        next = pastAssigned(process, next);
        continue;
      }
      case Op.Append: {
        const variable = process.binding(objectOf<Symbol>(operand));
        if (!variable || !variable.isPlain(Attribute.Integer) || !variable.scalar || process.options & WATCHES_ASSIGNMENTS) break;
        variable.setText(variable.scalar!.concat(values.pop<Bytes>()));
        next = pastAssigned(process, next);
        continue;
      }
      case Op.AssignElement:
        if (process.options & WATCHES_ASSIGNMENTS || !TAKES_SHORTCUTS || !tryAssignElement(process, objectOf<AssignmentSite>(operand))) break;
        next = pastAssigned(process, next);
        continue;
      case Op.QuickList:
        if (!(process.options & WATCHES_ASSIGNMENTS) && TAKES_SHORTCUTS && tryAssignList(process, objectOf<AssignmentSite>(operand))) {
          next += 2 * INSTRUCTION_SIZE;
        }
        continue;
      case Op.AssignNumber: case Op.StoreNumber: {
        const variable = process.binding(objectOf<Symbol>(operand));
        if (!variable || !variable.isPlain() || process.options & WATCHES_ASSIGNMENTS) break;
        variable.setNumber(numbers.last);
        if (opAt(next - INSTRUCTION_SIZE) == Op.StoreNumber) continue;
        numbers.top--;
        next = pastAssigned(process, next);
        continue;
      }
      case Op.LoadNumber: {
        const variable = process.binding(objectOf<Symbol>(operand));
        if (!variable || variable.has(Attribute.Indirect) || !(variable.has(Attribute.Numeric) || learnNumber(variable))) break;
        numbers.push(variable.number);
        continue;
      }
      case Op.Increment: case Op.Decrement: {
        const variable = process.binding(objectOf<Symbol>(operand));
        if (!variable || !variable.isPlain() || !variable.has(Attribute.Numeric) || process.options & WATCHES_ASSIGNMENTS) break;
        variable.setNumber(variable.number + (op == Op.Increment ? 1 : -1));
        if (opAt(next) == Op.AddConstant && opAt(next + INSTRUCTION_SIZE) == Op.DropNumber) next += INSTRUCTION_SIZE;
        if (opAt(next) == Op.DropNumber) next += INSTRUCTION_SIZE;
        else numbers.push(variable.number);
        continue;
      }

      case Op.JumpIfIndexed: {
        const variable = process.binding(objectOf<SubscriptSite>(operand).symbol);
        if (!variable || !variable.has(Attribute.Indexed)) break;
        values.push(null);
        next = start + objectOf<SubscriptSite>(operand).target;
        continue;
      }
      case Op.ToSubscript: case Op.ToOperandSubscript:
        if (TAKES_SHORTCUTS && trySubscript(process, objectOf<Symbol>(operand))) continue; break;
      case Op.Element: if (TAKES_SHORTCUTS && tryElement(process, objectOf<Symbol>(operand))) continue; break;
      case Op.LoadElementNumber: if (TAKES_SHORTCUTS && tryElementNumber(process, objectOf<Symbol>(operand), false)) continue; break;
      case Op.PeekElementNumber: if (TAKES_SHORTCUTS && tryElementNumber(process, objectOf<Symbol>(operand), true)) continue; break;
      case Op.StoreElementNumber: if (TAKES_SHORTCUTS && tryStoreElementNumber(process, objectOf<Symbol>(operand))) continue; break;
      case Op.QuickCount: if (TAKES_SHORTCUTS && tryCount(process, objectOf<Symbol>(operand))) next += 2 * INSTRUCTION_SIZE; continue;

      case Op.MatchCase: {
        const verdict = matchPlainly(values.peek<Bytes>(), values.at<Bytes>(values.top - 2));
        if (verdict == Verdict.Unknown) break;
        values.top--;
        next = (verdict == Verdict.Yes) == (opAt(next) == Op.JumpIfNotZero) ? start + operandAt(next) : next + INSTRUCTION_SIZE;
        continue;
      }
      case Op.Test: if (TAKES_SHORTCUTS && tryTest(process, objectOf<TestSite>(operand))) continue; break;

      case Op.FillHoles: if (TAKES_SHORTCUTS && tryFillHoles(process, objectOf<TemplateSite>(operand), frame.numberBase)) continue; break;
      case Op.Number: numbers.push(operand); continue;
      case Op.DropNumber: numbers.top--; continue;
      case Op.DuplicateNumber: numbers.push(numbers.last); continue;
      case Op.Hole: numbers.push(numbers.at(frame.numberBase + operand)); continue;
      case Op.AddConstant: numbers.last += operand; continue;
      case Op.Add: { const right = numbers.pop(); numbers.last += right; continue; }
      case Op.Subtract: { const right = numbers.pop(); numbers.last -= right; continue; }
      case Op.Multiply: { const right = numbers.pop(); numbers.last *= right; continue; }
      case Op.ShiftLeft: { const right = numbers.pop(); numbers.last <<= right; continue; }
      case Op.ShiftRight: { const right = numbers.pop(); numbers.last >>= right; continue; }
      case Op.Less: { const right = numbers.pop(); numbers.last = i64(numbers.last < right); continue; }
      case Op.LessOrEqual: { const right = numbers.pop(); numbers.last = i64(numbers.last <= right); continue; }
      case Op.Greater: { const right = numbers.pop(); numbers.last = i64(numbers.last > right); continue; }
      case Op.GreaterOrEqual: { const right = numbers.pop(); numbers.last = i64(numbers.last >= right); continue; }
      case Op.Equal: { const right = numbers.pop(); numbers.last = i64(numbers.last == right); continue; }
      case Op.NotEqual: { const right = numbers.pop(); numbers.last = i64(numbers.last != right); continue; }
      case Op.BitAnd: { const right = numbers.pop(); numbers.last &= right; continue; }
      case Op.BitXor: { const right = numbers.pop(); numbers.last ^= right; continue; }
      case Op.BitOr: { const right = numbers.pop(); numbers.last |= right; continue; }
      case Op.Divide: case Op.Remainder: {
        if (numbers.last <= 0) break;
        const right = numbers.pop();
        numbers.last = op == Op.Divide ? numbers.last / right : numbers.last % right;
        continue;
      }
    }

    const address = <i32>(next - start);
    frame.address = address;
    frame.valueMark = values.top;
    frame.numberMark = numbers.top;
    perform(frame, opAt(next - INSTRUCTION_SIZE), operandAt(next - INSTRUCTION_SIZE));
    frame.closeOperation();
    if (process.control == Control.Retry) {
      frame.address = address - INSTRUCTION_SIZE;
      frame.isRetrying = true;
    }
    if (process.control || process.frame != frame) return;
    next = pastFinish(process, start + frame.address);
  }
}
