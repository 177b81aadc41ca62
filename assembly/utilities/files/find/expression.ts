// The grammar of find. An expression becomes a list of instructions, so that it can
// stop at any of them and go on later.
import { Slice } from "../../../runtime/budget";
import { Bytes } from "../../../text/bytes";
import { linkStatusOf } from "../../support/files";
import { showHelp, showVersion } from "../../support/help";
import { Visit } from "../../support/walk";
import { ACTIONS, CONTROLS, parseAction, Printing } from "./actions";
import { Primary, Search } from "./search";
import { parseSetting, SETTINGS } from "./settings";
import { parseTest, TESTS } from "./tests";

const enum Operation { Evaluate, Negate, JumpIfTrue, JumpIfFalse }
/** Of the binary operators, loosest first. */
const enum Level { List, Or, And }

const DEEPEST_NESTING = 1000;
const USAGE = ["[-H | -L | -P] [PATH]... [EXPRESSION]\nCombine with ( ) ! -a -o. +N is more, -N less."];
const OPERATORS = [",", "-o", "-or", "-a", "-and"];

@final
class Instruction {
  target: i32 = 0;

  constructor(readonly operation: Operation, readonly primary: Primary | null) {}
}

/** -1 if `word` is no binary operator. */
function levelOf(word: Bytes): Level {
  const position = OPERATORS.indexOf(word.toString());
  return position < 0 ? -1 : (position + 1) >> 1;
}

@final
export class Expression {
  readonly primaries: Primary[] = [];
  private readonly instructions: Instruction[] = [];
  private next: i32 = 0;
  private result: bool = true;

  constructor(private readonly search: Search) {}

  /** Reads the rest of the arguments. */
  parse(): void {
    const search = this.search;
    if (!search.isAtEnd) this.parseLevel(Level.List, 0);
    if (!search.isAtEnd) search.owner.fail("you have too many ')'");
    if (search.hasAction) return;
    const jump = this.add(Operation.JumpIfFalse);
    this.add(Operation.Evaluate, new Printing(search, "-print"));
    jump.target = this.instructions.length;
  }

  /** A part of a step. If that is taken again, it goes on where it has stopped. */
  evaluate(visit: Visit): void {
    const owner = this.search.owner;
    while (this.next < this.instructions.length && !this.search.hasQuit) {
      if (!owner.mayGoOn) return owner.again();
      const instruction = this.instructions[this.next];
      const operation = instruction.operation;
      if (operation == Operation.Evaluate) this.result = instruction.primary!.test(visit);
      if (operation == Operation.Negate) this.result = !this.result;
      if (owner.repeats) return;
      const jumps = operation == (this.result ? Operation.JumpIfTrue : Operation.JumpIfFalse);
      this.next = jumps ? instruction.target : this.next + 1;
      Slice.steps--;
    }
    this.next = 0;
    this.result = true;
  }

  private add(operation: Operation, primary: Primary | null = null): Instruction {
    const instruction = new Instruction(operation, primary);
    this.instructions.push(instruction);
    if (primary) this.primaries.push(primary);
    return instruction;
  }

  private get lacksOperand(): bool {
    return this.search.isAtEnd || this.search.next.is(")");
  }

  private parseLevel(level: i32, depth: i32): void {
    if (level > Level.And) return this.parseOperand(depth);
    const search = this.search;
    this.parseLevel(level + 1, depth);
    while (!this.lacksOperand) {
      const operator = search.next;
      const found = levelOf(operator);
      const isImplied = found < 0 && level == Level.And;
      if (found != level && !isImplied) return;
      if (!isImplied) search.position++;
      if (this.lacksOperand) return search.owner.fail(`expected an expression after '${operator}'`);
      const shortcut = level == Level.Or ? Operation.JumpIfTrue : Operation.JumpIfFalse;
      const jump: Instruction | null = level == Level.List ? null : this.add(shortcut);
      this.parseLevel(level + 1, depth);
      if (jump) jump.target = this.instructions.length;
    }
  }

  private parseOperand(depth: i32): void {
    const search = this.search;
    const owner = search.owner;
    if (depth > DEEPEST_NESTING) return owner.fail("the expression is nested too deeply");
    const word = search.take("");
    if (word.is("!") || word.is("-not")) {
      if (this.lacksOperand) return owner.fail(`expected an expression after '${word}'`);
      this.parseOperand(depth + 1);
      this.add(Operation.Negate);
    } else if (word.is("(")) {
      if (search.next.is(")")) {
        return owner.fail("invalid expression; empty parentheses are not allowed.");
      }
      if (!search.isAtEnd) this.parseLevel(Level.List, depth + 1);
      if (!search.accept(")")) {
        owner.fail("invalid expression; I was expecting to find a ')' somewhere but did not see one.");
      }
    } else {
      const primary = parsePrimary(search, word.toString());
      if (primary) this.add(Operation.Evaluate, primary);
      else this.refuse(word);
    }
  }

  private refuse(word: Bytes): void {
    const owner = this.search.owner;
    if (word.is("--help") || word.is("-help")) {
      showHelp(owner, USAGE.concat(TESTS).concat(SETTINGS).concat(ACTIONS).concat(CONTROLS));
    } else if (word.is("--version") || word.is("-version")) {
      showVersion(owner);
    } else if (levelOf(word) >= 0) {
      owner.fail(`invalid expression; you have used a binary operator '${word}' with nothing before it.`);
    } else if (word.startsWith("-")) {
      owner.fail(`unknown predicate \`${word}'`);
    } else {
      owner.fail(`paths must precede expression: \`${word}'${linkStatusOf(word) ? this.hintAtPattern() : ""}`);
    }
  }

  /** In `find . -name *.c`, the shell may have put several names. */
  private hintAtPattern(): string {
    const args = this.search.owner.args;
    let at = this.search.position - 1;
    while (at >= 0 && !args[at].startsWith("-")) at--;
    return at < 0 ? "" : `\nfind: possible unquoted pattern after predicate \`${args[at]}'?`;
  }
}

function parsePrimary(search: Search, name: string): Primary | null {
  let primary = parseTest(search, name);
  if (!primary) primary = parseAction(search, name);
  return primary ? primary : parseSetting(search, name);
}
