// Parses awk's rules, functions and statements.
import { Bytes } from "../../../text/bytes";
import { findBuiltin } from "../builtins/table";
import { AssociativeArray } from "../values/array";
import { ExpressionParser, Level } from "./expression-parser";
import { Action, Definition, Expression, Form, mayLeave, Section, SECTION_NAMES, Statement, Tree } from "./tree";

const TERMINATORS = [";", "\n", "}", "end"];
const REDIRECTIONS = [">", ">>", "|"];
const TOKENS_AT_ONCE = 8192;
const BLOCK_ENDS = ["}", "case", "default"];

@final
export class Parser extends ExpressionParser {
  /** A function counts as a rule, since any section may call it. */
  private section: Section = Section.Rules;

  /** Of the rule or the function whose braces are open. */
  private body: Statement[] | null = null;

  /** False if there is more to do. It pauses only between the outermost statements. */
  parseSome(tree: Tree): bool {
    if (!this.tokensRead) this.advance();
    for (const limit = this.tokensRead + TOKENS_AT_ONCE; this.tokensRead < limit; ) {
      const body = this.body;
      this.skipTerminators();
      if (body) this.continueBody(body);
      else if (this.token == "end") return true;
      else this.beginItem(tree);
    }
    return false;
  }

  private beginItem(tree: Tree): void {
    const named = SECTION_NAMES.indexOf(this.token);
    this.section = named < 0 ? Section.Rules : named;
    if (this.accept("function") || this.accept("func")) this.parseFunction(tree.functions);
    else tree.sections[this.section].body.push(named < 0 ? this.parseRule() : this.parseSection());
  }

  private beginBody(patterns: Expression[] = []): Statement {
    this.expect("{");
    const rule = new Statement(Action.Rule, patterns).at(this.place);
    this.body = rule.body;
    return rule;
  }

  private continueBody(body: Statement[]): void {
    if (BLOCK_ENDS.includes(this.token) || this.hasFailed) {
      this.expect("}");
      this.body = null;
      this.parameters = null;
    } else {
      body.push(this.parseStatement());
    }
  }

  private get isAtTerminator(): bool {
    return TERMINATORS.includes(this.token);
  }

  private skipTerminators(): void {
    while (this.token == "\n" || this.token == ";") this.advance();
  }

  private parseSection(): Statement {
    const place = this.place;
    this.advance();
    if (this.token != "{") this.reject(`${SECTION_NAMES[this.section]} blocks must have an action part`, place);
    return this.beginBody();
  }

  private parseRule(): Statement {
    const place = this.place;
    const patterns = this.token == "{" ? new Array<Expression>() : this.parseList();
    if (patterns.length > 2 || !(this.token == "{" || this.isAtTerminator)) this.failHere();
    if (this.token == "{") return this.beginBody(patterns);
    const action = new Statement(Action.Print, [Expression.wholeRecord()]).at(place);
    return new Statement(Action.Rule, patterns, [action]).at(place);
  }

  private parseFunction(functions: AssociativeArray): void {
    if (findBuiltin(this.text)) this.fail(`\`${this.text}' is a built-in function, it cannot be redefined`);
    const name = this.expect("name");
    if (functions.find(name)) this.reject(`error: function name \`${name}' previously defined`);
    const parameters = new AssociativeArray();
    this.expect("(");
    while (!this.accept(")") && !this.hasFailed) this.parseParameter(name, parameters);
    this.skipNewlines();
    this.parameters = parameters;
    functions.obtain(name).hold(new Definition(parameters.size, this.beginBody()));
  }

  private parseParameter(owner: Bytes, parameters: AssociativeArray): void {
    const position = parameters.size;
    if (position) this.expect(",");
    this.skipNewlines();
    const earlier = parameters.find(this.text);
    if (earlier) {
      const subject = `function \`${owner}': parameter #${position + 1}, \`${this.text}'`;
      this.reject(`error: ${subject}, duplicates parameter #${<i32>earlier.number + 1}`);
    }
    parameters.obtain(this.expect("name")).setNumber(position);
  }

  private parseBlock(): Statement {
    this.expect("{");
    const place = this.place;
    const block = new Statement(Action.Block, [], this.parseStatements()).at(place);
    this.expect("}");
    return block;
  }

  private parseStatements(): Statement[] {
    const body = new Array<Statement>();
    for (this.skipTerminators(); !BLOCK_ENDS.includes(this.token) && !this.hasFailed; this.skipTerminators()) {
      body.push(this.parseStatement());
    }
    return body;
  }

  private parseStatement(): Statement {
    this.skipNewlines();
    const place = this.place;
    this.enter();
    let statement = this.parseCompound(place);
    if (!statement) {
      statement = this.parseSimple();
      if (!this.accept(";") && !this.isAtTerminator) this.failHere();
    }
    this.skipNewlines();
    this.depth--;
    return statement.at(place);
  }

  private parseCompound(place: string): Statement | null {
    if (this.token == "{") return this.parseBlock();
    if (this.accept(";")) return new Statement(Action.Block);
    if (this.accept("while")) return new Statement(Action.While, this.parseCondition(), [this.parseStatement()]);
    if (this.accept("for")) return this.parseFor(place);
    if (this.accept("switch")) return this.parseSwitch(place);
    if (!this.accept("if")) return null;
    const choice = new Statement(Action.If, this.parseCondition(), [this.parseStatement()]);
    if (this.accept("else")) choice.body.push(this.parseStatement());
    return choice;
  }

  private parseCondition(): Expression[] {
    this.expect("(");
    const condition = this.parseExpression();
    this.expect(")");
    return [condition];
  }

  private parseFor(place: string): Statement {
    this.expect("(");
    const start = this.parseClause();
    if (namesEachKey(start) && this.accept(")")) {
      return new Statement(Action.Each, start.values[0].operands, [this.parseStatement()]);
    }
    const loop = new Statement(Action.While).at(place);
    this.expect(";");
    this.skipNewlines();
    if (this.token != ";") loop.values.push(this.parseExpression());
    this.expect(";");
    this.skipNewlines();
    const step = this.parseClause();
    this.expect(")");
    loop.body.push(this.parseStatement());
    loop.body.push(step);
    return new Statement(Action.Block, [], [start, loop]);
  }

  private parseClause(): Statement {
    const place = this.place;
    const isEmpty = this.token == ";" || this.token == ")";
    return (isEmpty ? new Statement(Action.Block) : this.parseSimple()).at(place);
  }

  private parseSwitch(place: string): Statement {
    const selection = new Statement(Action.Switch, this.parseCondition());
    this.skipNewlines();
    this.expect("{");
    this.skipNewlines();
    while (!this.accept("}") && !this.hasFailed) {
      const label = new Array<Expression>();
      if (!this.accept("default")) {
        this.expect("case");
        label.push(this.parseExpression(Level.Unary));
      }
      this.expect(":");
      selection.body.push(new Statement(Action.Case, label, this.parseStatements()).at(place));
    }
    return selection;
  }

  private parseSimple(): Statement {
    if (this.accept("print")) return this.parsePrint(Action.Print);
    if (this.accept("printf")) return this.parsePrint(Action.Printf);
    if (this.accept("break")) return new Statement(Action.Break);
    if (this.accept("continue")) return new Statement(Action.Continue);
    if (this.accept("do")) return this.parseDo();
    if (this.accept("delete")) return this.parseDelete();
    if (this.token == "next" || this.token == "nextfile") return this.parseNext(this.token == "nextfile");
    if (this.token == "return" && !this.parameters) this.fail("`return' used outside function context");
    if (this.accept("return")) return this.parseWithValue(Action.Return);
    if (this.accept("exit")) return this.parseWithValue(Action.Exit);
    return new Statement(Action.Evaluate, [this.parseExpression()]);
  }

  private parseDo(): Statement {
    const body = this.parseStatement();
    this.expect("while");
    return new Statement(Action.Do, this.parseCondition(), [body]);
  }

  private parseDelete(): Statement {
    const isEnclosed = this.accept("(");
    const target = this.parseReference();
    if (isEnclosed) this.expect(")");
    return new Statement(Action.Delete, [target]);
  }

  private parseNext(leavesFile: bool): Statement {
    if (!mayLeave(this.section, leavesFile)) {
      this.reject(`error: \`${this.token}' used in ${SECTION_NAMES[this.section]} action`);
    }
    this.advance();
    return new Statement(leavesFile ? Action.NextFile : Action.Next);
  }

  private parseWithValue(action: Action): Statement {
    const statement = new Statement(action);
    if (!this.isAtTerminator) statement.values.push(this.parseExpression());
    return statement;
  }

  private parsePrint(action: Action): Statement {
    this.isPrinting = true;
    const isBare = this.isAtTerminator || REDIRECTIONS.includes(this.token);
    const list = isBare ? [Expression.wholeRecord()] : this.parseList();
    this.isPrinting = false;
    const statement = new Statement(action, list.length == 1 && list[0].form == Form.List ? list[0].operands : list);
    if (REDIRECTIONS.includes(this.token)) {
      statement.redirection = this.token;
      this.advance();
      statement.values.push(this.parseExpression(Level.Concatenate));
    }
    return statement;
  }
}

/** Whether it is `key in array`. */
function namesEachKey(clause: Statement): bool {
  if (clause.action != Action.Evaluate) return false;
  const value = clause.values[0];
  return value.form == Form.In && value.operands[1].isVariable;
}
