// Compiles parameter expansion.
import { positionOf } from "../expand/parameters";
import { sh } from "../state/shell";
import { intern } from "../state/symbols";
import { Operation, Parameter } from "../syntax/parts";
import { Setting } from "../syntax/words";
import { Char, isDigit, isNameStart } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { compileArithmetic, compileSubscript } from "./arithmetic";
import { ParameterSite } from "./code";
import { Emitter } from "./emitter";
import { Op, Target } from "./instructions";
import { compileParts, compileText, Context, deliver, partsOf } from "./words";

export function compileParameter(out: Emitter, parameter: Parameter, target: Target, isQuoted: bool): void {
  const operation = parameter.operation;
  const symbol = isNameStart(parameter.text.at(0)) ? intern(parameter.text) : null;
  if (symbol && operation == Operation.None && !parameter.subscript && !parameter.isIndirect) {
    out.emitWith(Op.Variable, symbol);
    return deliver(out, target, isQuoted);
  }
  const site = new ParameterSite(parameter, symbol, isQuoted, target == Target.Fields && !isQuoted);
  if (symbol && operation == Operation.Length && parameter.isList && !parameter.isIndirect) out.emitWith(Op.QuickCount, symbol);
  load(out, site);
  if (parameter.isIndirect) out.emitWith(Op.Dereference, site);
  if (operation >= Operation.Default && operation <= Operation.Alternative) return compileTest(out, site, target);
  if (operation == Operation.Length) {
    out.emitWith(Op.Length, site);
    out.emit(Op.Spell);
    return deliver(out, target, isQuoted);
  }
  if (parameter.isIndirect || !parameter.isList) out.emitWith(Op.Require, site);
  if (skipsOperandWhenEmpty(parameter)) out.emitWith(Op.JumpIfEmpty, site);
  if (operation > Operation.Alternative) compileOperator(out, site);
  site.target = out.label();
  deliver(out, target, isQuoted, false);
}

/** Only an operand with an expansion could tell: set -u; x=; echo ${x#$unset} */
function skipsOperandWhenEmpty(parameter: Parameter): bool {
  const operation = parameter.operation;
  const trims = operation == Operation.TrimPrefix || operation == Operation.TrimSuffix;
  const editsList = parameter.isList && operation >= Operation.Replace && operation <= Operation.Toggle;
  return (trims || editsList) && (parameter.operand.includes(Char.Dollar) || parameter.operand.includes(Char.Backtick));
}

function load(out: Emitter, site: ParameterSite): void {
  const parameter = site.parameter;
  const symbol = site.symbol;
  if (!symbol) {
    if (isDigit(parameter.text.at(0))) out.emit(Op.Positional, positionOf(parameter.text));
    else out.emit(Op.Special, parameter.isList && !parameter.isStar ? Char.At : parameter.text.at(0));
  } else if (parameter.isList) {
    out.emitWith(Op.List, site);
  } else {
    if (parameter.subscript) compileSubscript(out, symbol, parameter.subscript!);
    if (parameter.subscript && parameter.operation == Operation.Length) out.emitWith(Op.MeasuredElement, site);
    else out.emitWith(parameter.subscript ? Op.Element : Op.Load, symbol);
  }
}

function compileOperand(out: Emitter, site: ParameterSite, target: Target): void {
  const parameter = site.parameter;
  const isValue = parameter.isAssigned && parameter.operation != Operation.Assign;
  const isQuoted = site.isQuoted && parameter.operation != Operation.Require;
  const parts = partsOf(parameter.operand, isQuoted ? Setting.QuotedOperand : isValue ? Setting.Value : Setting.Word);
  compileParts(out, parts, target, site.isQuoted ? Context.Quoted : Context.Operand);
  // "${x-$@}" is a field even without parameters, so the quotes around the whole must not hear of the empty list.
  if (target == Target.Fields && site.isQuoted && parameter.operand.includes(Char.At)) out.emit(Op.CloseQuotes);
}

/** `${x-word}`, `${x=word}`, `${x?word}` and `${x+word}` */
function compileTest(out: Emitter, site: ParameterSite, target: Target): void {
  const parameter = site.parameter;
  out.emitWith(Op.JumpIfSet, site);
  if (parameter.operation == Operation.Alternative) {
    deliver(out, target, site.isQuoted, false);
    const skip = out.emit(Op.Jump);
    site.target = out.label();
    out.emit(Op.Drop);
    compileOperand(out, site, target);
    return out.land(skip);
  }
  out.emit(Op.Drop);
  compileOperand(out, site, parameter.operation == Operation.Default ? target : Target.Text);
  const done = parameter.operation == Operation.Default ? out.emit(Op.Jump) : -1;
  if (parameter.operation == Operation.Require) out.emitWith(Op.ReportUnset, site);
  if (parameter.operation == Operation.Assign) {
    if (parameter.isIndirect) load(out, site);
    else if (parameter.subscript && !parameter.isList) compileSubscript(out, site.symbol!, parameter.subscript!);
    out.emitWith(Op.AssignDefault, site);
  }
  site.target = out.label();
  deliver(out, target, site.isQuoted, false);
  if (done >= 0) out.land(done);
}

/** Double quotes around the whole expansion do not quote a pattern or a replacement. */
function compileOperator(out: Emitter, site: ParameterSite): void {
  const parameter = site.parameter;
  const second = parameter.second;
  if (parameter.operation == Operation.Slice) {
    compileBound(out, parameter, parameter.operand);
    if (second) compileBound(out, parameter, second);
  } else if (parameter.operation == Operation.Transform) {
    if (parameter.isIndirect) load(out, site);
    else out.emitWith(Op.Push, parameter.text);
  } else if (parameter.operation == Operation.Replace) {
    compileText(out, parameter.operand, Setting.Word, Target.Search);
    // Up to bash 4.2 they do quote a replacement, and no quotes take the meaning from its `&`.
    const isOld = sh.compatibility <= 42;
    const setting = isOld && site.isQuoted ? Setting.DoubleQuotes : Setting.Word;
    compileText(out, second ? second : EMPTY, setting, isOld ? Target.Text : Target.Replacement);
  } else {
    compileText(out, parameter.operand, Setting.Word, Target.Pattern);
  }
  out.emitWith(Op.Operate, site);
}

function compileBound(out: Emitter, parameter: Parameter, expression: Bytes): void {
  const canFail = expression.length > 1 || !isDigit(expression.peek(0));
  if (canFail) out.emitWith(Op.Blame, Bytes.from(parameter.label));
  out.ascend(); // A parameter and its bound count as one level.
  compileArithmetic(out, expression);
  out.descend();
  if (canFail) out.emitWith(Op.Blame, null);
}
