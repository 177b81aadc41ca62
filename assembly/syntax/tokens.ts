import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";

export const enum Token {
  // These have a fixed spelling, listed below in the same order.
  End, Newline, Semicolon, Ampersand, And, Or, Pipe, PipeBoth, Open, Close, Break, FallThrough, TestNext,
  // The redirection operators, in the order of RedirectKind, and then `<<-`.
  Read, Write, Clobber, Append, ReadWrite, DuplicateInput, DuplicateOutput, WriteBoth, AppendBoth, HereDocument, HereString, TabbedDocument,
  // These come with a word.
  /** The `2` or `{name}` before a redirection operator. */
  Descriptor,
  Word,
  /** `((...))` */
  Arithmetic,
  If, Then, Elif, Else, Fi, While, Until, For, Select, In, Do, Done, Case, Esac, Function, Coproc, Time, Bang,
  OpenBrace, CloseBrace, OpenCondition, CloseCondition,
}

/** A bit for each, but for the bar, which lies beyond them. */
const METACHARACTERS: u64 = <u64>1 << Char.Space | <u64>1 << Char.Tab | <u64>1 << Char.Newline | <u64>1 << Char.Semicolon
  | <u64>1 << Char.Ampersand | <u64>1 << Char.OpenParen | <u64>1 << Char.CloseParen | <u64>1 << Char.Less | <u64>1 << Char.Greater;

const OPERATORS = "EOF newline ; & && || | |& ( ) ;; ;& ;;& < > >| >> <> <& >& &> &>> << <<< <<-";

/** The spelling of a token that comes without a word. */
export function spellOperator(token: Token): string {
  return Bytes.from(OPERATORS).split(Char.Space)[token].toString();
}

@inline export function startsRedirection(token: Token): bool {
  return token >= Token.Read && token <= Token.Descriptor;
}

/** The token of a reserved word, or else `Token.Word`. */
export function classifyWord(text: Bytes): Token {
  switch (text.peek(0)) {
    case Char.c: return text.is("case") ? Token.Case : text.is("coproc") ? Token.Coproc : Token.Word;
    case Char.d: return text.is("do") ? Token.Do : text.is("done") ? Token.Done : Token.Word;
    case Char.e: return text.is("else") ? Token.Else : text.is("elif") ? Token.Elif : text.is("esac") ? Token.Esac : Token.Word;
    case Char.f: return text.is("fi") ? Token.Fi : text.is("for") ? Token.For : text.is("function") ? Token.Function : Token.Word;
    case Char.i: return text.is("if") ? Token.If : text.is("in") ? Token.In : Token.Word;
    case Char.s: return text.is("select") ? Token.Select : Token.Word;
    case Char.t: return text.is("then") ? Token.Then : text.is("time") ? Token.Time : Token.Word;
    case Char.u: return text.is("until") ? Token.Until : Token.Word;
    case Char.w: return text.is("while") ? Token.While : Token.Word;
    case Char.Bang: return text.length == 1 ? Token.Bang : Token.Word;
    case Char.OpenBrace: return text.length == 1 ? Token.OpenBrace : Token.Word;
    case Char.CloseBrace: return text.length == 1 ? Token.CloseBrace : Token.Word;
    case Char.OpenBracket: return text.is("[[") ? Token.OpenCondition : Token.Word;
    case Char.CloseBracket: return text.is("]]") ? Token.CloseCondition : Token.Word;
    default: return Token.Word;
  }
}

/** Whether `byte` ends a word when it is not quoted. */
@inline export function isMetacharacter(byte: i32): bool {
  return byte == Char.Bar || (<u32>byte < 64 && ((METACHARACTERS >> byte) & 1) != 0);
}

/** Whether `byte`, after `${`, shows that commands follow and not a parameter. */
export function opensCommands(byte: i32): bool {
  return byte == Char.Space || byte == Char.Tab || byte == Char.Newline || byte == Char.Bar;
}
