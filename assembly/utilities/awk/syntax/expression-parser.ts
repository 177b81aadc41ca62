// Parses awk's expressions by precedence climbing.
import { MAX_NESTING } from "../../../runtime/limits";
import { Bytes } from "../../../text/bytes";
import { findBuiltin } from "../builtins/table";
import { AssociativeArray } from "../values/array";
import { parseConstant } from "../values/numbers";
import { Lexer } from "./lexer";
import { Expression, Form } from "./tree";

export const enum Level { None, Conditional, Or, And, In, Match, Compare, Pipe, Concatenate, Add, Multiply, Unary, Power }

const COMPARISONS = ["<", "<=", "==", "!=", ">=", ">"];
const OPERAND_STARTS = ["number", "string", "name", "$", "!", "(", "++", "--", "@"];
const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%=", "^="];
/** What may follow the brackets in `print (1, 2)`. */
const PRINT_ENDS = [";", "\n", "}", "|", ">", ">>"];

/** How tightly `token` binds when it follows an operand. */
function levelOf(token: string): Level {
  if (OPERAND_STARTS.includes(token)) return Level.Concatenate;
  if (COMPARISONS.includes(token)) return Level.Compare;
  if (token == "+" || token == "-") return Level.Add;
  if (token == "*" || token == "/" || token == "%") return Level.Multiply;
  if (token == "~" || token == "!~") return Level.Match;
  if (token == "?") return Level.Conditional;
  if (token == "||") return Level.Or;
  if (token == "&&") return Level.And;
  if (token == "in") return Level.In;
  if (token == "|") return Level.Pipe;
  return token == "^" ? Level.Power : Level.None;
}

function binaryForm(level: Level): Form {
  switch (level) {
    case Level.Or: return Form.Or;
    case Level.And: return Form.And;
    case Level.Match: return Form.Match;
    case Level.Compare: return Form.Compare;
    default: return Form.Arithmetic;
  }
}

export class ExpressionParser extends Lexer {
  /** The position of each parameter of the function being parsed. */
  protected parameters: AssociativeArray | null = null;
  /** Among the values of `print`, outside brackets, `>` and `|` redirect. */
  protected isPrinting: bool = false;
  protected depth: i32 = 0;

  /** The caller lowers `depth` again. */
  protected enter(): void {
    this.checkDepth(this.depth++);
  }

  protected parseExpression(lowest: Level = Level.Conditional): Expression {
    this.enter();
    let left = this.parseUnary();
    while (true) {
      this.checkDepth(left.depth);
      const level = levelOf(this.token);
      const redirects = this.isPrinting && (this.token == ">" || this.token == "|");
      if (level < lowest || redirects) break;
      left = level == Level.Concatenate ? this.parseConcatenation(left) : this.parseInfix(left, level);
    }
    this.depth--;
    return left;
  }

  protected parseList(): Expression[] {
    const list = [this.parseExpression()];
    while (this.accept(",")) {
      this.skipNewlines();
      list.push(this.parseExpression());
    }
    return list;
  }

  /** A variable, or an element of an array. */
  protected parseReference(): Expression {
    if (findBuiltin(this.text)) this.failHere();
    const name = this.expect("name");
    let reference = this.variableNamed(name);
    while (this.accept("[")) {
      const subscripts = this.parseEnclosed("]", false);
      this.advance();
      reference = new Expression(Form.Element, [reference, joined(subscripts)]).named(name);
      this.checkDepth(reference.depth - 1);
    }
    return reference;
  }

  private variableNamed(name: Bytes): Expression {
    const parameters = this.parameters;
    if (parameters) {
      const parameter = parameters.find(name);
      if (parameter) {
        const local = new Expression(Form.Local).named(name);
        local.number = parameter.number;
        return local;
      }
    }
    return new Expression(Form.Global).named(name);
  }

  private checkDepth(depth: i32): void {
    if (depth > MAX_NESTING) this.reject(`error: nested more than ${MAX_NESTING} levels deep`);
  }

  private parseConcatenation(first: Expression): Expression {
    const parts = [first];
    while (OPERAND_STARTS.includes(this.token)) parts.push(this.parseExpression(Level.Add));
    return new Expression(Form.Concatenate, parts);
  }

  private parseInfix(left: Expression, level: Level): Expression {
    const operator = this.token;
    this.advance();
    if (level <= Level.And) this.skipNewlines();
    if (level == Level.Conditional) return this.parseBranches(left);
    if (level == Level.In) return new Expression(Form.In, [this.parseReference(), left]);
    if (level == Level.Pipe) {
      this.expect("getline");
      return new Expression(Form.Getline, [this.parseGetlineTarget(), left], operator);
    }
    const right = this.parseExpression(level == Level.Power ? level : level + 1);
    return new Expression(binaryForm(level), [left, right], operator);
  }

  /** Stops at the closing bracket. */
  private parseEnclosed(closing: string, mayBeEmpty: bool): Expression[] {
    if (mayBeEmpty && this.token == closing) return [];
    const wasPrinting = this.isPrinting;
    this.isPrinting = false;
    const list = this.parseList();
    this.isPrinting = wasPrinting;
    if (this.token != closing) this.failHere();
    return list;
  }

  private parseBranches(condition: Expression): Expression {
    const chosen = this.parseExpression();
    this.expect(":");
    this.skipNewlines();
    return new Expression(Form.Conditional, [condition, chosen, this.parseExpression()]);
  }

  /** Assignment is taken here because it binds to the nearest target whatever precedes it: `a && b = 1`. */
  private parseUnary(): Expression {
    const operand = this.parsePrimary(Level.Unary);
    const token = this.token;
    if (!operand.isAssignable) return operand;
    if (this.accept("++") || this.accept("--")) return new Expression(Form.Postfix, [operand], token);
    if (!ASSIGNMENTS.includes(token)) return operand;
    this.advance();
    return new Expression(Form.Assign, [this.parseExpression(), operand], token == "=" ? "" : token);
  }

  private parseNested(): Expression {
    this.enter();
    const nested = this.parsePrimary(Level.Power);
    this.depth--;
    return nested;
  }

  /** `level` says how much a leading sign applies to. */
  private parsePrimary(level: Level): Expression {
    const token = this.token;
    if (token == "name") return this.isBeforeParenthesis || findBuiltin(this.text) ? this.parseCall() : this.parseReference();
    if (token == "/" || token == "/=") return new Expression(Form.Regex).named(this.readRegex());
    if (token == "number") return Expression.ofNumber(parseConstant(this.advance()));
    if (token == "string") return new Expression(Form.Text).named(this.advance());
    if (this.accept("$")) return new Expression(Form.Field, [this.parseNested()]);
    if (this.accept("(")) return this.parseGroup();
    if (this.accept("@")) return this.parseCallByName();
    if (this.accept("getline")) return this.parseGetline();
    if (this.accept("!")) return new Expression(Form.Not, [this.parseExpression(level)]);
    if (this.accept("-") || this.accept("+")) return new Expression(Form.Sign, [this.parseExpression(level)], token);
    if (this.accept("++") || this.accept("--")) {
      const target = this.parseNested();
      if (target.isAssignable) return new Expression(Form.Assign, [Expression.ofNumber(1), target], token);
    }
    this.failHere();
    return Expression.ofNumber(0);
  }

  private parseGroup(): Expression {
    const list = this.parseEnclosed(")", false);
    this.advance();
    const mayBeList = this.token == "in" || (this.isPrinting && PRINT_ENDS.includes(this.token));
    if (list.length > 1 && !mayBeList) this.failHere();
    return joined(list);
  }

  private parseGetline(): Expression {
    const target = this.parseGetlineTarget();
    if (!this.accept("<")) return new Expression(Form.Getline, [target]);
    return new Expression(Form.Getline, [target, this.parseExpression(Level.Add)], "<");
  }

  private parseGetlineTarget(): Expression {
    if (this.token == "$") return this.parseNested();
    return this.token == "name" ? this.parseReference() : Expression.wholeRecord();
  }

  private parseCallByName(): Expression {
    const variable = this.variableNamed(this.expect("name"));
    this.expect("(");
    const operands = this.parseEnclosed(")", true);
    this.advance();
    operands.push(variable);
    return new Expression(Form.CallByName, operands);
  }

  private parseCall(): Expression {
    const name = this.advance();
    if (name.is("length") && this.token != "(") return new Expression(Form.Builtin).named(name);
    this.expect("(");
    const operands = this.parseEnclosed(")", true);
    const builtin = findBuiltin(name);
    if (builtin && !builtin.accepts(operands.length)) {
      this.fail(`${operands.length} is invalid as number of arguments for ${name}`);
    }
    this.advance();
    return new Expression(builtin ? Form.Builtin : Form.Call, operands).named(name);
  }
}

function joined(list: Expression[]): Expression {
  return list.length == 1 ? list[0] : new Expression(Form.List, list);
}
