// What is inside a word.
import { Bytes, EMPTY } from "../text/bytes";

export const enum PartKind {
  /** `text`, unquoted. */
  Literal,
  /** `text`, with its quotes or backslash removed. */
  Quoted,
  DoubleQuoted,
  /** `~text` */
  Tilde,
  Parameter,
  /** `$(text)` */
  CommandSubstitution,
  /** `` `text` ``, less the backslashes that only the backquotes needed; or any substitution that the parser has not seen. */
  Backquoted,
  /** `${ list; }` or `${| list; }`: `text` starts with the blank or the bar. */
  InShell,
  /** `$((text))` */
  Arithmetic,
  /** `<(text)` */
  ReadSubstitution,
  /** `>(text)` */
  WriteSubstitution,
  /** The `[text]` after a name in an arithmetic expression. */
  Subscript,
  /** Cannot be expanded: `text` is the message, unless the part before it has given one. */
  Invalid,
}

export class Part {
  constructor(readonly kind: PartKind, readonly text: Bytes) {}
}

@final
export class DoubleQuoted extends Part {
  constructor(readonly parts: Part[]) { super(PartKind.DoubleQuoted, EMPTY); }
}

export const enum Operation {
  None,
  /** `${#x}` */ Length,
  /** `${!x[@]}` */ Keys,
  /** `${!x@}` and `${!x*}`, with the last character as the subscript */ Names,
  /** `${x-word}` */ Default,
  /** `${x=word}` */ Assign,
  /** `${x?word}` */ Require,
  /** `${x+word}` */ Alternative,
  /** `${x#pattern}` */ TrimPrefix,
  /** `${x%pattern}` */ TrimSuffix,
  /** `${x/pattern/second}` */ Replace,
  /** `${x^pattern}` */ Upper,
  /** `${x,pattern}` */ Lower,
  /** `${x~pattern}` */ Toggle,
  /** `${x:offset:second}` */ Slice,
  /** `${x@letter}` */ Transform,
}

/** `text` is the name, the digits or the special character. Operands are still source text. */
@final
export class Parameter extends Part {
  subscript: Bytes | null = null;
  isIndirect: bool = false;
  isBraced: bool = false;
  /** It stands in the value of an assignment. */
  isAssigned: bool = false;
  isInDocument: bool = false;
  operation: Operation = Operation.None;
  /** A test has its colon, or the operator is written twice. */
  isStrong: bool = false;
  operand: Bytes = EMPTY;
  second: Bytes | null = null;

  constructor(name: Bytes) { super(PartKind.Parameter, name); }

  /** `$@`, `$*`, `${x[@]}` or `${x[*]}` */
  get isList(): bool {
    const selector = this.subscript ? this.subscript! : this.text;
    return selector.is("@") || selector.is("*");
  }

  /** In a here-document, only a plain `${x[*]}` is joined by IFS. */
  get isStar(): bool {
    if (this.isInDocument && (!this.subscript || this.operation != Operation.None)) return false;
    return (this.subscript ? this.subscript! : this.text).is("*");
  }

  /** As messages name it. */
  get label(): string {
    return `${this.isIndirect ? "!" : ""}${this.text}${this.subscript ? `[${this.subscript!}]` : ""}`;
  }
}
