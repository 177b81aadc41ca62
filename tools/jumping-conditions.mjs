// Turns the `&&`, `||` and `?:` in conditions into jumps. asc and Binaryen compute each as a number and then test that,
// and so does the machine code that V8 makes of it, at three times the instructions.
import { someNode } from './s-expressions.mjs';

const COMPARISON = /^i(32|64)\.(eqz?|ne|[lg][te]_[su])$/;
const PURE = /^(local\.get|global\.get|select|if|then|else|result|i(32|64)\.(?!store|div|rem).*)$/;

let labels = 0;
const newLabel = () => `$jump${labels++}`;

const isConstant = (node) => node[0] === 'i32.const';
const isPure = (node) => !someNode(node, ([head]) => !PURE.test(head));
const touchesMemory = (node) => someNode(node, ([head]) => /load|global/.test(head));
const mayWriteMemory = (node) => someNode(node, ([head]) => !PURE.test(head) && head !== 'local.tee');
const setsLocalOf = (writer, reader) => someNode(writer, ([head, name]) => /^local\.(set|tee)$/.test(head)
  && someNode(reader, (inner) => inner[0] === 'local.get' && inner[1] === name));
const mayFollow = (node, other) => isPure(node) && !setsLocalOf(other, node) && !(touchesMemory(node) && mayWriteMemory(other));
const isJunction = ([head]) => head === 'i32.and' || head === 'i32.or';
const isTruthValue = (node) => COMPARISON.test(node[0]) || (isJunction(node) && node.slice(1).every(isTruthValue));
const constant = (value) => ['i32.const', String(value)];
const sequence = (nodes) => (nodes.length === 1 ? nodes[0] : ['block', ['result', 'i32'], ...nodes]);

/** The `if` of the text format, which may have a result and may lack its `else`. */
function partsOfIf([, ...parts]) {
  const result = parts[0][0] === 'result' ? parts.splice(0, 1) : [];
  const [condition, [, ...yes], [, ...no] = []] = parts;
  return { result, condition, yes, no };
}

/** The expression as `condition ? yes : no`, if it is a choice of some kind. */
function asChoice(node) {
  const [head, first, second, third] = node;
  if (head === 'if') {
    const { condition, yes, no } = partsOfIf(node);
    return { condition, yes: sequence(yes), no: sequence(no) };
  }
  if (head === 'i32.or' && isPure(second) && (isTruthValue(first) || isTruthValue(second))) return { condition: first, yes: constant(1), no: second };
  if (head === 'i32.and' && isPure(second) && isTruthValue(node)) return { condition: first, yes: second, no: constant(0) };
  // A select works out its condition last.
  if (head === 'select' && mayFollow(first, third) && mayFollow(second, third)) return { condition: third, yes: first, no: second };
  if (head === 'local.tee' && second[0] === 'if') {
    const { condition, yes, no } = asChoice(second);
    const storing = (arm) => (isConstant(arm) ? sequence([['local.set', first, arm], arm]) : ['local.tee', first, arm]);
    if (isConstant(yes) || isConstant(no)) return { condition, yes: storing(yes), no: storing(no) };
  }
  return undefined;
}

const isSequence = (node) => node[0] === 'block' && node[1][0] === 'result';
const isCompound = (node) => (node[0] === 'i32.eqz' ? isCompound(node[1]) : asChoice(node) !== undefined);

/** Statements that jump to `label` if the truth of `node` is `when`, and otherwise go on. */
function jumps(node, when, label) {
  if (node[0] === 'i32.eqz') return jumps(node[1], !when, label);
  if (node[0] === 'i32.ne' && isConstant(node[2]) && node[2][1] === '0') return jumps(node[1], when, label);
  if (isConstant(node)) return (node[1] !== '0') === when ? [['br', label]] : [];
  if (isSequence(node)) return [...node.slice(2, -1), ...jumps(node.at(-1), when, label)];
  const choice = asChoice(node);
  if (!choice) return [['br_if', label, when ? node : ['i32.eqz', node]]];
  const [yes, no] = [jumps(choice.yes, when, label), jumps(choice.no, when, label)];
  if (isConstant(choice.yes) && yes.length > 0) return [...jumps(choice.condition, true, label), ...no];
  if (isConstant(choice.no) && no.length > 0) return [...jumps(choice.condition, false, label), ...yes];
  const { condition } = choice;
  return [branch(yes.length > 0 ? { condition, yes, no } : { condition: ['i32.eqz', condition], yes: no })];
}

function branch({ result = [], condition, yes, no = [] }) {
  if (!isCompound(condition)) return ['if', ...result, condition, ['then', ...yes], ...(no.length > 0 ? [['else', ...no]] : [])];
  const [otherwise, end] = [newLabel(), newLabel()];
  const test = jumps(condition, false, otherwise);
  if (no.length === 0) return ['block', otherwise, ...test, ...yes];
  const leave = result.length > 0 ? [['br', end, ['block', ...result, ...yes]]] : [...yes, ['br', end]];
  return ['block', end, ...result, ['block', otherwise, ...test, ...leave], ...no];
}

/** From the outside in, since an `if` that is a condition must still be recognisable as one. */
export function withJumpingConditions(node) {
  if (!Array.isArray(node)) return node;
  if (node[0] === 'if' && isCompound(partsOfIf(node).condition)) return withJumpingConditions(branch(partsOfIf(node)));
  if (node[0] === 'br_if' && node.length === 3 && isCompound(node[2])) return withJumpingConditions(['block', ...jumps(node[2], true, node[1])]);
  return node.map(withJumpingConditions);
}
