// Compiles `[[ ]]` and `case`.
import { sh } from "../state/shell";
import { isElementWord } from "../syntax/scan";
import { Comparison, comparisonOf } from "../syntax/test-operators";
import { Case, ClauseEnd, Condition, ConditionKind } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { TestSite } from "./code";
import { begin, compileCommand, Position } from "./commands";
import { Emitter } from "./emitter";
import { Op, Target } from "./instructions";
import { compileText } from "./words";

/** Leaves a status on the stack of numbers. */
export function compileCondition(out: Emitter, condition: Condition): void {
  if (condition.kind == ConditionKind.Unary || condition.kind == ConditionKind.Binary) {
    compileTest(out, condition);
  } else {
    const decided = new Array<i32>();
    for (let i = 0; i < condition.children.length; i++) {
      if (i) {
        out.emit(Op.DuplicateNumber);
        decided.push(out.emit(condition.kind == ConditionKind.And ? Op.JumpIfNotZero : Op.JumpIfZero));
        out.emit(Op.DropNumber);
      }
      compileCondition(out, condition.children[i]);
    }
    out.landAll(decided);
  }
  if (!condition.negated) return;
  out.emit(Op.Number, 0);
  out.emit(Op.Equal);
}

function compileTest(out: Emitter, condition: Condition): void {
  const operator = condition.operator!;
  const operands = condition.operands;
  if (condition.kind == ConditionKind.Unary) {
    compileText(out, operands[0].text, Setting.Word);
    return out.emitWith(Op.Test, new TestSite(condition, operator.at(1)));
  }
  const comparison = operator.is("=~") ? Comparison.Matches : comparisonOf(operator);
  const target = comparison == Comparison.Matches && sh.compatibility > 31 ? Target.Regex
    : comparison <= Comparison.Different ? Target.Pattern : Target.Text;
  const isNumeric = comparison >= Comparison.Equal && comparison <= Comparison.GreaterOrEqual;
  for (let i = 0; i < 2; i++) {
    const text = operands[i].text;
    // The key in [[ counts[$key] -gt 0 ]] is expanded only once.
    compileText(out, text, isNumeric && isElementWord(text) ? Setting.Arithmetic : Setting.Word, i ? target : Target.Text);
  }
  out.emitWith(Op.Test, new TestSite(condition, comparison));
}

/** The subject stays on the stack while patterns are tried. Only `;;&` needs it after a body has run. */
export function compileCase(out: Emitter, command: Case, position: Position): void {
  const clauses = command.clauses;
  const site = begin(out, command, position);
  out.emitWith(Op.TraceHead, site);
  compileText(out, command.subject.text, Setting.Word);
  let resumes = false;
  for (let i = 0; i < clauses.length; i++) if (clauses[i].end == ClauseEnd.TestNext) resumes = true;
  if (resumes) out.emit(Op.EnterCase);
  const finished = new Array<i32>();
  let fallsThrough = -1;
  for (let i = 0; i < clauses.length; i++) {
    const clause = clauses[i];
    const matches = new Array<i32>();
    out.line = command.line;
    for (let j = 0; j < clause.patterns.length; j++) {
      compileText(out, clause.patterns[j].text, Setting.Word, Target.Pattern);
      out.emit(Op.MatchCase);
      matches.push(out.emit(j + 1 < clause.patterns.length ? Op.JumpIfNotZero : Op.JumpIfZero));
    }
    const missed = matches.pop();
    out.landAll(matches);
    out.emit(Op.Drop);
    if (fallsThrough >= 0) out.land(fallsThrough);
    const isFinal = clause.end == ClauseEnd.Break || i + 1 == clauses.length;
    if (clause.body) compileCommand(out, clause.body!, position & Position.Tested);
    else out.emit(Op.SetStatus, 0);
    fallsThrough = !isFinal && clause.end == ClauseEnd.FallThrough ? out.emit(Op.Jump) : -1;
    if (isFinal) finished.push(out.emit(Op.Jump));
    else if (clause.end == ClauseEnd.TestNext) out.emit(Op.CaseSubject);
    out.land(missed);
  }
  out.emit(Op.Drop);
  out.emit(resumes ? Op.CaseMissed : Op.SetStatus, 0);
  out.landAll(finished);
  if (resumes) out.emit(Op.LeaveBlock);
  site.end = out.label();
}
