// The syntax tree of commands. A word keeps its source text: ./parts.ts describes what is inside one, which is
// worked out only when the command is compiled.
import { emptyArray } from "../runtime/arrays";
import { Bytes } from "../text/bytes";

export const enum WordTrait {
  /** Has quotes or backslashes. */
  Quoted = 1,
  /** Has `$`, a backquote or a process substitution. */
  Expands = 2,
  /** Has the shape `name=`, `name+=` or `name[subscript]=`, wherever it stands. */
  Assignment = 4,
  /** Has `${ list; }` or `${| list; }`. */
  RunsInShell = 8,
}

@final
export class Word {
  /** The words between the parentheses of `name=(...)`. `text` then holds all of it, with single spaces. */
  elements: Word[] | null = null;

  constructor(
    /** As written, less line continuations, and with each `$'...'` turned into single quotes. */
    public text: Bytes,
    public traits: i32,
  ) {}
}

export const enum RedirectKind {
  /** `<` */ Read,
  /** `>` */ Write,
  /** `>|` */ Clobber,
  /** `>>` */ Append,
  /** `<>` */ ReadWrite,
  /** `<&`, whose target may also be `-` or `N-` */ DuplicateInput,
  /** `>&`, likewise */ DuplicateOutput,
  /** `&>` */ WriteBoth,
  /** `&>>` */ AppendBoth,
  /** `<<` and `<<-` */ HereDocument,
  /** `<<<` */ HereString,
}

@final
export class Redirect {
  /** The `name` of `{name}>file`, perhaps with a subscript. */
  variable: Bytes | null = null;
  /** A here-document's lines, tabs already stripped. It is literal if `target`, the delimiter, is quoted. */
  body: Bytes | null = null;
  /** The line that ends a here-document: `target` without its quotes. */
  delimiter: Bytes | null = null;
  stripsTabs: bool = false;

  constructor(
    public kind: RedirectKind,
    /** As written, or else the operator's default. */
    public descriptor: i32,
    public target: Word,
  ) {}
}

export const enum CommandKind {
  Simple, Pipeline, AndOr, List, Background, Group, Subshell, If, While, For, Select, ArithmeticFor, Case,
  Arithmetic, Conditional, Function, Coprocess,
}

export abstract class Command {
  redirects: Redirect[] | null = null;
  /** Of a compound command: the line on which it ends, which a failure of its redirections names. */
  lastLine: i32 = 0;
  /** In a list, a newline follows it and not `;`. The text of a `$(...)` keeps the difference. */
  endsLine: bool = false;

  constructor(
    public kind: CommandKind,
    /** What `$LINENO` and diagnostics say while this command runs. */
    public line: i32,
  ) {}
}

@final
export class SimpleCommand extends Command {
  /** The leading assignments, then the command's name and arguments. */
  words: Word[] = emptyArray<Word>();
  assignmentCount: i32 = 0;

  constructor(line: i32) { super(CommandKind.Simple, line); }
}

export const enum Timing { None, Default, Posix }

/** Several stages, or any number (even none) under `!` or `time`. `a |& b` is read as `a 2>&1 | b`. */
@final
export class Pipeline extends Command {
  negated: bool = false;
  timing: Timing = Timing.None;

  constructor(line: i32, public stages: Command[]) { super(CommandKind.Pipeline, line); }
}

/** `a && b || c`, flat so that a long chain is not a deep tree. */
@final
export class AndOr extends Command {
  /** `isAnd[i]` tells the operator between `operands[i]` and `operands[i + 1]`. */
  constructor(line: i32, public operands: Command[], public isAnd: bool[]) { super(CommandKind.AndOr, line); }
}

/** Two or more commands in sequence. */
@final
export class List extends Command {
  constructor(line: i32, public commands: Command[]) { super(CommandKind.List, line); }
}

/** `body &`, `{ body; }` or `( body )`, as `kind` says. */
@final
export class Enclosure extends Command {
  constructor(kind: CommandKind, line: i32, public body: Command) { super(kind, line); }
}

@final
export class If extends Command {
  otherwise: Command | null = null;

  /** One condition and one branch for the `if` and for each `elif`. */
  constructor(line: i32, public conditions: Command[], public branches: Command[]) { super(CommandKind.If, line); }
}

@final
export class While extends Command {
  constructor(line: i32, public isUntil: bool, public condition: Command, public body: Command) { super(CommandKind.While, line); }
}

/** `for` or `select`, as `kind` says. Without `in`, `items` is the one word `"$@"`. The name is checked when it runs. */
@final
export class For extends Command {
  constructor(kind: CommandKind, line: i32, public name: Word, public items: Word[], public body: Command) { super(kind, line); }
}

/** An expression that was left out is `1`. */
@final
export class ArithmeticFor extends Command {
  constructor(line: i32, public start: Bytes, public test: Bytes, public step: Bytes, public body: Command) {
    super(CommandKind.ArithmeticFor, line);
  }
}

export const enum ClauseEnd {
  /** `;;` */ Break,
  /** `;&` */ FallThrough,
  /** `;;&` */ TestNext,
}

@final
export class CaseClause {
  constructor(public patterns: Word[], public body: Command | null, public end: ClauseEnd) {}
}

@final
export class Case extends Command {
  constructor(line: i32, public subject: Word, public clauses: CaseClause[]) { super(CommandKind.Case, line); }
}

/** `(( expression ))` */
@final
export class ArithmeticCommand extends Command {
  constructor(line: i32, public expression: Bytes) { super(CommandKind.Arithmetic, line); }
}

export const enum ConditionKind { Unary, Binary, And, Or, Group }

/** A part of `[[ ]]`. A lone word is read as `-n word`. */
@final
export class Condition {
  negated: bool = false;
  /** Of a Unary or Binary: as written, such as `-f`, `==` or `<`. */
  operator: Bytes | null = null;
  /** Of a Unary (one) or Binary (two). */
  operands: Word[] = emptyArray<Word>();
  /** Of an And or Or (two or more), or a Group (one). */
  children: Condition[] = emptyArray<Condition>();

  constructor(public kind: ConditionKind) {}
}

@final
export class ConditionalCommand extends Command {
  constructor(line: i32, public condition: Condition) { super(CommandKind.Conditional, line); }
}

@final
export class DefinitionSource {
  constructor(readonly text: Bytes, readonly line: i32, readonly extglob: bool, readonly posix: bool) {}
}

/** The redirections after the body belong to `body`. The name is checked when the definition runs. */
@final
export class FunctionDefinition extends Command {
  /** Where its name stands. */
  firstLine: i32 = 0;
  /** Set if parsing that alone gives this definition again. */
  source: DefinitionSource | null = null;

  constructor(line: i32, public name: Word, public body: Command) { super(CommandKind.Function, line); }
}

/** Without a name of its own, it is `COPROC`. */
@final
export class Coprocess extends Command {
  constructor(line: i32, public name: Word, public body: Command) { super(CommandKind.Coprocess, line); }
}
