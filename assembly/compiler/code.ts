// Compiled code, and the objects that its instructions refer to.
import { Step } from "../arithmetic/steps";
import { Body } from "../state/shell";
import { Symbol } from "../state/symbols";
import { Parameter } from "../syntax/parts";
import { Command, Condition, ConditionKind, For, FunctionDefinition, Redirect, Word } from "../syntax/tree";
import { Bytes, EMPTY } from "../text/bytes";
import { Op } from "./instructions";

export const INSTRUCTION_SIZE = 8;

@final
export class Code {
  constructor(
    private instructions: StaticArray<i32>,
    /** Keeps alive the objects whose addresses are operands. */
    private objects: Object[],
    /** Numbers that a frame keeps beneath its stack, and the most that it may need in all. */
    readonly slots: i32,
    readonly numbersNeeded: i32,
    /** Pairs of addresses, around each subscript and each `$(( ))` that is part of another expression. */
    private innerExpressions: i32[] | null,
  ) {}

  isInInnerExpression(address: i32): bool {
    const bounds = this.innerExpressions;
    for (let i = 0; bounds && i < bounds.length; i += 2) if (address >= bounds[i] && address < bounds[i + 1]) return true;
    return false;
  }

  /** Where the first instruction is in memory. Addresses count from here. */
  @inline get start(): usize {
    return changetype<usize>(this.instructions);
  }

  /** The address of the final `End`. */
  get end(): i32 {
    return (this.instructions.length << alignof<i32>()) - INSTRUCTION_SIZE;
  }
}

@inline export function opAt(location: usize): Op {
  return load<i32>(location);
}

@inline export function operandAt(location: usize): i32 {
  return load<i32>(location, 4);
}

/** The object that an operand stands for. */
@inline export function objectOf<Kind>(operand: i32): Kind {
  return changetype<Kind>(<usize>operand);
}

@final
export class CommandSite {
  /** Its status is being tested, so failing is no error. */
  isTested: bool = false;
  /** It stands directly after `!`. */
  isNegated: bool = false;
  /** Nothing follows it in its code. */
  isLast: bool = false;
  /** The DEBUG trap runs before it. */
  isDebugged: bool = true;
  /** It only stands for a command that is about to get a process of its own. */
  isStage: bool = false;
  /** The command's name, if that is a constant. */
  name: Symbol | null = null;
  /** BASH_COMMAND, where that is not the whole of `command`. */
  text: Bytes | null = null;
  /** Where the code after it starts. */
  end: i32 = 0;
  /** Where to go on, with status 1, after an error of arithmetic; 0 to abandon the command. */
  recovery: i32 = 0;

  constructor(readonly command: Command | null, readonly line: i32) {}
}

@final
export class FunctionSite {
  constructor(readonly definition: FunctionDefinition, readonly body: Body) {}
}

@final
export class LoopSite {
  continueAt: i32 = 0;
  /** Where the condition of an `until` ends. A `continue` within it succeeds, and so ends the loop. */
  untilEnd: i32 = 0;
  breakAt: i32 = 0;

  constructor(readonly loop: For | null, readonly variable: Symbol | null) {}
}

@final
export class RedirectSite {
  /** Where to go on if it fails. */
  failure: i32 = 0;

  constructor(readonly redirect: Redirect, readonly line: i32) {}
}

@final
export class JobSite {
  constructor(readonly command: Command, readonly stages: Body[], /** Of a coprocess. */ readonly name: Bytes = EMPTY) {}
}

@final
export class AssignmentSite {
  /** For an argument of `declare` or its kin: the builtin's name and the options before it, as they were written. */
  declaration: Bytes[] | null = null;
  isAssociative: bool = false;
  /** It replaces one element. */
  isPlainElement: bool = false;

  constructor(
    readonly word: Word, readonly symbol: Symbol, readonly subscript: Bytes | null, readonly appends: bool,
    /** Up to and including the `=`. */
    readonly head: Bytes,
  ) {}
}

/** A word with braces. They are expanded when it first runs, since `set +B` may come in between. */
@final
export class BracesSite {
  expanded: Code | null = null;

  constructor(readonly word: Word) {}
}

@final
export class ParameterSite {
  target: i32 = 0;

  constructor(
    readonly parameter: Parameter, readonly symbol: Symbol | null, readonly isQuoted: bool,
    /** Its result is split into fields. */
    readonly isSplit: bool,
  ) {}
}

@final
export class SubscriptSite {
  target: i32 = 0;

  constructor(readonly symbol: Symbol) {}
}

/** An expression with a hole for each expansion. While they all give plain numbers, it need not be parsed again. */
@final
export class TemplateSite {
  target: i32 = 0;
  /** Not if a minus sign would join the text before it: y-$x becomes y--1. */
  takesNegatives: bool = true;

  constructor(readonly text: Bytes, readonly firstSlot: i32, readonly holes: i32) {}
}

@final
export class ArithmeticSite {
  target: i32 = 0;

  constructor(readonly expression: Bytes) {}
}

@final
export class OperatorSite {
  constructor(readonly template: TemplateSite, readonly step: Step) {}
}

@final
export class TestSite {
  readonly isUnary: bool;

  constructor(readonly condition: Condition, /** A letter, or a `Comparison`. */ readonly operator: i32) {
    this.isUnary = condition.kind == ConditionKind.Unary;
  }
}

/** One complete command of a `Script`, as it was compiled under `dialect`. */
@final
export class Unit {
  next: Unit | null = null;

  constructor(readonly code: Code | null, readonly dialect: i32, readonly end: i32, readonly nextLine: i32) {}
}

/** Commands that are parsed when they run, and need not be the next time: the body of `$(...)`, or the text of `eval`. */
@final
export class Script {
  /** What reads the file, once it has turned out to be `<file`. */
  fileReader: Code | null = null;
  /** The parser has substituted its aliases already, as it does in POSIX mode. */
  isPastAliases: bool = false;
  /** Stands before the first command. */
  readonly head: Unit;

  constructor(readonly text: Bytes, readonly line: i32) {
    this.head = new Unit(null, 0, 0, line);
  }
}
