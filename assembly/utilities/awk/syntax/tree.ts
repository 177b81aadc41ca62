// The syntax tree of an awk program.
import { Bytes, EMPTY } from "../../../text/bytes";
import { AssociativeArray } from "../values/array";

/** The comments list the operands. */
export const enum Form {
  Number,
  Text,
  Regex,
  Global,
  Local,
  /** The index. */
  Field,
  /** These two: the array, and the subscript. */
  Element,
  In,
  /** Subscripts, to be joined by SUBSEP. */
  List,
  /** The value and the target. `operator` is empty, or starts with the sign of the arithmetic to do. */
  Assign,
  /** The target. */
  Postfix,
  Sign,
  Not,
  Arithmetic,
  Compare,
  Match,
  Concatenate,
  And,
  Or,
  Conditional,
  /** The target, then the source if `operator` is `<` or `|`. */
  Getline,
  Builtin,
  Call,
  /** The arguments, then the variable that names the function. */
  CallByName,
}

@final
export class Expression {
  /** A name, or the text of a literal. */
  text: Bytes = EMPTY;
  /** The value of a number, or the position of a parameter. */
  number: f64 = 0;
  depth: i32 = 0;

  constructor(readonly form: Form, readonly operands: Expression[] = [], readonly operator: string = "") {
    for (let i = 0; i < operands.length; i++) this.depth = max(this.depth, operands[i].depth + 1);
  }

  static ofNumber(number: f64): Expression {
    const literal = new Expression(Form.Number);
    literal.number = number;
    return literal;
  }

  static wholeRecord(): Expression {
    return new Expression(Form.Field, [Expression.ofNumber(0)]);
  }

  named(text: Bytes): Expression {
    this.text = text;
    return this;
  }

  get isVariable(): bool {
    return this.form == Form.Global || this.form == Form.Local;
  }

  get isAssignable(): bool {
    return this.isVariable || this.form == Form.Element || this.form == Form.Field;
  }

  get isFieldCount(): bool {
    return this.form == Form.Global && this.text.is("NF");
  }

  /** Whether it could be an array. */
  get hasCell(): bool {
    return this.form == Form.Element || (this.isVariable && !this.isFieldCount);
  }
}

/** The comments list `values`, and after a semicolon `body`. Brackets mark what may be missing. */
export const enum Action {
  /** The expression. */
  Evaluate,
  /** These two: what to print, then the target if there is a `redirection`. */
  Print,
  Printf,
  /** ; the statements. */
  Block,
  /** The condition; what to do, [what else]. */
  If,
  /** These two: [the condition]; what to repeat, [what comes before each further round]. */
  While,
  Do,
  /** The array and the variable; what to repeat. */
  Each,
  /** The subject; the cases. */
  Switch,
  /** [The label]; the statements. */
  Case,
  /** An array or an element. */
  Delete,
  /** These two: [the value]. */
  Exit,
  Return,
  Break,
  Continue,
  Next,
  NextFile,
  /** [A condition, [the end of the range that it starts]]; the statements. */
  Rule,
}

@final
export class Statement {
  /** How messages name it, such as `cmd. line:1`. */
  place: string = "";
  redirection: string = "";

  constructor(readonly action: Action, readonly values: Expression[] = [], readonly body: Statement[] = []) {}

  at(place: string): Statement {
    this.place = place;
    return this;
  }
}

export const enum Section { Begin, BeginFile, EndFile, End, Rules }
export const SECTION_NAMES = ["BEGIN", "BEGINFILE", "ENDFILE", "END"];

/** Whether `next` or `nextfile` is allowed there: outside the rules, there is no record to leave. */
export function mayLeave(section: Section, leavesFile: bool): bool {
  return section == Section.Rules || (leavesFile && section == Section.BeginFile);
}

@final
export class Definition {
  /** The compiler's label for its first instruction. */
  label: i32 = 0;

  constructor(readonly parameterCount: i32, readonly rule: Statement) {}
}

@final
export class Tree {
  /** For each `Section`, a block of rules. */
  readonly sections: Statement[] = [];
  /** Each element holds a `Definition`. */
  readonly functions: AssociativeArray = new AssociativeArray();

  constructor() {
    for (let section = 0; section <= Section.Rules; section++) this.sections.push(new Statement(Action.Block));
  }
}
