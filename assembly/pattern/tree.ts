// What globs and regular expressions are both parsed into.
import { Context } from "./alphabet";
import { CharacterSet } from "./set";

export const enum TermKind {
  /** `value` is the character, folded. */
  Literal,
  Set,
  /** `value` is an `Assertion`. */
  Assertion,
  /** `value` is the number of the group whose text must come again. */
  BackReference,
  Sequence,
  Choice,
  /** From `value` up to `most` times. */
  Repetition,
  /** `value` is the number of the group. */
  Group,
  /** Any text that the body does not match. */
  Negation,
}

export const enum Assertion {
  TextStart, TextEnd, LineStart, LineEnd, WordStart, WordEnd, WordEdge, NoWordEdge, NoWordBefore, NoWordAfter,
  /** Not before a dot that starts the text. */
  NoLeadingDot,
  /** Not before a dot that starts a part of a path. */
  NoHiddenName,
}

export const UNBOUNDED = i32.MAX_VALUE;
/** Repetitions are written out in full, so `(a{1000}){1000}` is about as large as a pattern can be. */
export const LARGEST_PATTERN = 1 << 21;

export function holds(assertion: Assertion, before: Context, after: Context): bool {
  switch (assertion) {
    case Assertion.TextStart: return before == Context.Edge;
    case Assertion.TextEnd: return after == Context.Edge;
    case Assertion.LineStart: return before <= Context.Newline;
    case Assertion.LineEnd: return after <= Context.Newline;
    case Assertion.WordStart: return before != Context.Word && after == Context.Word;
    case Assertion.WordEnd: return before == Context.Word && after != Context.Word;
    case Assertion.WordEdge: return (before == Context.Word) != (after == Context.Word);
    case Assertion.NoWordEdge: return (before == Context.Word) == (after == Context.Word);
    case Assertion.NoWordBefore: return before != Context.Word;
    case Assertion.NoWordAfter: return after != Context.Word;
    case Assertion.NoLeadingDot: return after != Context.Dot || before != Context.Edge;
    default: return after != Context.Dot || (before != Context.Edge && before != Context.Slash);
  }
}

@final
export class Term {
  most: i32 = 0;
  /** Only Perl's repetitions can prefer fewer rounds. */
  isLazy: bool = false;
  set: CharacterSet | null = null;
  /** About how many instructions it compiles to, up to `LARGEST_PATTERN`. */
  size: i32 = 1;
  private children: Term[] | null = null;

  constructor(readonly kind: TermKind, readonly value: i32 = 0) {}

  static ofSet(set: CharacterSet): Term {
    const term = new Term(TermKind.Set);
    term.set = set;
    return term;
  }

  static repetition(body: Term, least: i32, most: i32): Term {
    const term = new Term(TermKind.Repetition, least).add(body);
    term.most = most;
    term.size = <i32>min<i64>(<i64>term.size * max(most == UNBOUNDED ? least : most, 1), LARGEST_PATTERN);
    return term;
  }

  get count(): i32 {
    const children = this.children;
    return children ? children.length : 0;
  }

  /** The only child of a repetition, a group or a negation. */
  get body(): Term {
    return this.child(0);
  }

  child(index: i32): Term {
    return this.children![index];
  }

  add(child: Term): Term {
    if (!this.children) this.children = [];
    this.children!.push(child);
    this.size = min(this.size + child.size, LARGEST_PATTERN);
    return this;
  }

  /** This term with an assertion on each side. */
  between(before: i32, after: i32): Term {
    const sequence = new Term(TermKind.Sequence).add(new Term(TermKind.Assertion, before));
    return sequence.add(this).add(new Term(TermKind.Assertion, after));
  }

  /** A sequence or choice of one term is that term. */
  simplified(): Term {
    return this.count == 1 ? this.body : this;
  }
}

/** Adds to `terms` what `term` is a sequence of, looking through groups. */
export function flatten(term: Term, terms: Term[]): Term[] {
  if (term.kind != TermKind.Sequence && term.kind != TermKind.Group) terms.push(term);
  else for (let i = 0; i < term.count; i++) flatten(term.child(i), terms);
  return terms;
}
