// Compiles awk's sections and functions, a part at a time.
import { Slice } from "../../../runtime/budget";
import { Bytes } from "../../../text/bytes";
import { closeAll } from "../builtins/input-output";
import { Call } from "../machine/call";
import { Runtime } from "../machine/runtime";
import { Definition, Section, Statement, Tree } from "../syntax/tree";
import { Element } from "../values/element";
import { Landmark, Op } from "./instructions";
import { StatementCompiler } from "./statements";

const STATEMENTS_AT_ONCE = 1024;
/** Where each `Section` starts. */
const SECTION_LABELS: i32[] = [
  Landmark.Start, Landmark.FileOpened, Landmark.FileClosed, Landmark.EndActions, Landmark.NextRecord,
];
/** They mean more to gawk than they do here. */
const GAWK_VARIABLES = ["PROCINFO", "SYMTAB", "FUNCTAB", "BINMODE", "LINT", "PREC", "ROUNDMODE", "TEXTDOMAIN"];

function endEditing(call: Call): void {
  call.operands.endEditing();
}

@final
export class Compiler extends StatementCompiler {
  private readonly functions: Element[];
  /** The present `Section`; after those come the functions. */
  private part: i32 = Section.Begin;
  /** How many rules of the part have been begun, and how many statements of the last of them are done. */
  private begun: i32 = 0;
  private done: i32 = 0;
  private rules: Statement[] = [];
  private body: Statement[] = [];
  private afterRule: i32 = 0;

  constructor(runtime: Runtime, private readonly tree: Tree) {
    super(runtime);
    const functions = tree.functions.list();
    this.functions = functions;
    this.program.functions = tree.functions;
    for (let i = 0; i < functions.length; i++) functions[i].held<Definition>().label = this.program.newLabel();
    this.beginPart();
  }

  /** False if there is more to do. */
  compileSome(): bool {
    for (let count = 0; count < STATEMENTS_AT_ONCE; count++, Slice.steps--) {
      if (this.done < this.body.length) {
        this.statement(this.body[this.done++]);
        continue;
      }
      if (this.begun) this.program.mark(this.afterRule);
      this.body.length = this.done = 0;
      if (this.begun < this.rules.length) this.beginRule(this.rules[this.begun++]);
      else if (!this.nextPart()) return true;
    }
    return false;
  }

  private beginRule(rule: Statement): void {
    this.program.place = rule.place;
    this.afterRule = this.enterRule(rule.values);
    this.body = rule.body;
  }

  /** False if there is none. */
  private nextPart(): bool {
    this.endPart();
    const hasMore = ++this.part <= Section.Rules + this.functions.length;
    if (hasMore) this.beginPart();
    else this.checkNames();
    return hasMore;
  }

  private beginPart(): void {
    const program = this.program;
    const part = this.part;
    this.begun = 0;
    if (part > Section.Rules) {
      const definition = this.functions[part - Section.Rules - 1].held<Definition>();
      program.mark(definition.label);
      this.rules = [definition.rule];
      return;
    }
    program.mark(SECTION_LABELS[part]);
    if (part == Section.End) {
      program.invoke(endEditing, 0);
      program.emit(Op.Pop);
    }
    if (part == Section.Rules) program.emit(Op.ReadRecord);
    else program.emit(Op.Enter, part);
    this.rules = this.tree.sections[part].body;
  }

  private endPart(): void {
    const program = this.program;
    const part = this.part;
    if (part > Section.Rules) return this.leaveFunction([]);
    if (part != Section.Rules) program.emit(Op.Enter, Section.Rules);
    if (part == Section.End) {
      program.mark(Landmark.Finish);
      program.invoke(closeAll, 0);
    } else {
      program.jump(this.readsInput ? Landmark.NextRecord : Landmark.EndActions);
    }
  }

  private get readsInput(): bool {
    for (let section = Section.BeginFile; section <= Section.Rules; section++) {
      if (this.tree.sections[section].body.length) return true;
    }
    return false;
  }

  private checkNames(): void {
    const program = this.program;
    const globals = this.runtime.globals;
    for (let i = 0; i < GAWK_VARIABLES.length; i++) {
      if (globals.find(Bytes.from(GAWK_VARIABLES[i]))) program.mayDifferFromGawk = true;
    }
    for (let i = 0; i < this.functions.length; i++) {
      const entry = this.functions[i];
      if (!globals.find(entry.key)) continue;
      program.place = entry.held<Definition>().rule.place;
      this.reject(`function \`${entry.key}' called with space between name and \`(',\nor used as a variable or an array`);
    }
  }
}
