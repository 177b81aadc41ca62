// The syntax tree of an awk program.
import type { ByteString } from '../../../core/bytes.ts';

/** Operands are listed in the order in which they are evaluated. */
export type ExpressionKind =
  | 'number' | 'string' | 'regex' | 'global' | 'local'
  | 'field' // index
  | 'element' | 'in' // array, subscript
  | 'list' // subscripts, to be joined by SUBSEP
  | 'assign' // value, target; `text` is the operator before the `=`, if any
  | 'postfix' // target; `number` is added
  | 'sign' | 'not' | 'arithmetic' | 'compare' | 'match' | 'concatenate' | 'and' | 'or' | 'conditional'
  | 'getline' // source, target; `text` is `<`, `|` or nothing
  | 'builtin' | 'call';

export interface Expression {
  kind: ExpressionKind;
  /** A name, an operator, or the text of a literal. */
  text: ByteString;
  /** The value of a number, or the slot of a local variable. */
  number: number;
  operands: Expression[];
  depth: number;
  /** Whether the machine may have to stop in the middle of it. */
  suspends: boolean;
}

export type StatementBody =
  | { kind: 'expression'; value: Expression }
  | { kind: 'print' | 'printf'; values: Expression[]; redirection?: { operator: string; target: Expression } }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Expression; body: Statement; otherwise?: Statement }
  | { kind: 'while' | 'do'; start?: Statement; condition?: Expression; advance?: Statement; body: Statement }
  | { kind: 'each'; variable: Expression; array: Expression; body: Statement }
  | { kind: 'switch'; value: Expression; cases: { label?: Expression; body: Statement }[] }
  | { kind: 'delete'; target: Expression }
  | { kind: 'exit' | 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'next' | 'nextfile' };

/** `place` is how messages name it, such as `cmd. line:1`. */
export type Statement = StatementBody & { place: ByteString };

export interface Rule {
  /** None, a condition, or the two ends of a range. */
  patterns: Expression[];
  action: Statement;
}

export const SECTIONS = ['BEGIN', 'BEGINFILE', 'ENDFILE', 'END'] as const;
export type Section = (typeof SECTIONS)[number];

/** Whether the statement is allowed there: outside the rules, `next` has no record to leave. */
export function mayLeave(section: Section, statement: string): boolean {
  return statement !== 'next' && (statement !== 'nextfile' || section === 'BEGINFILE');
}

export interface Program {
  actions: Record<Section, Statement[]>;
  rules: Rule[];
  functions: Map<ByteString, { parameters: ByteString[]; body: Statement }>;
}

const WAITING_BUILTINS = ['close', 'fflush', 'system'];

/** Whether the node itself, apart from its operands, needs an instruction of its own. */
export function isEffect(kind: ExpressionKind, text: ByteString): boolean {
  return kind === 'call' || kind === 'getline' || (kind === 'builtin' && WAITING_BUILTINS.includes(text));
}

export function node(kind: ExpressionKind, text: ByteString, operands: Expression[] = [], number = 0): Expression {
  const depth = operands.reduce((deepest, operand) => Math.max(deepest, operand.depth + 1), 0);
  return { kind, text, number, operands, depth, suspends: isEffect(kind, text) || operands.some((operand) => operand.suspends) };
}

export const WHOLE_RECORD = node('field', '', [node('number', '')]);

export function isVariable({ kind }: Expression): boolean {
  return kind === 'global' || kind === 'local';
}

export function isAssignable(expression: Expression): boolean {
  return isVariable(expression) || expression.kind === 'element' || expression.kind === 'field';
}
