// find: the grammar of its expressions, and the walk.
import type { ByteString } from '../../../core/bytes.ts';
import { quoteValue } from '../../support/arguments.ts';
import { HelpRequest } from '../../support/options.ts';
import { Failure, type Process } from '../../support/process.ts';
import { statusIfAny } from '../../support/status.ts';
import { type Visit, walk } from '../../support/walk.ts';
import { ACTIONS, CONTROLS } from './actions.ts';
import { type Predicate, type Primary, Search } from './search.ts';
import { newer, TESTS } from './tests.ts';

const DEEPEST_NESTING = 1000;
/** The binary operators, loosest first, each with the value of an operand that settles the result. */
const OPERATORS: [spellings: string[], decisive?: boolean][] = [[[',']], [['-o', '-or'], true], [['-a', '-and'], false]];

/** Thrown to leave the walk at `-quit`. */
class Quit extends Error {}

function lookUp(table: Record<string, Primary>, name: string): Primary | undefined {
  return name[0] === '-' ? Object.entries(table).find(([names]) => names.split(' ').includes(name.slice(1)))?.[1] : undefined;
}

async function parsePrimary(search: Search, depth: number): Promise<Predicate> {
  if (depth > DEEPEST_NESTING) throw new Failure('the expression is nested too deeply');
  const name = await search.take(); // Waiting unwinds the stack.
  const isLast = search.peek() === undefined || search.peek() === ')';
  if (name === '!' || name === '-not') {
    if (isLast) throw new Failure(`expected an expression after '${name}'`);
    const operand = await parsePrimary(search, depth + 1);
    return async (visit) => !(await operand(visit));
  }
  if (name === '(') {
    if (search.peek() === ')') throw new Failure('invalid expression; empty parentheses are not allowed.');
    const inner = !isLast && await parseOperators(search, 0, depth + 1);
    if (inner && search.accept(')')) return inner;
    throw new Failure("invalid expression; I was expecting to find a ')' somewhere but did not see one.");
  }
  const action = lookUp(ACTIONS, name);
  if (action) search.hasAction = true;
  const primary = action ?? lookUp(TESTS, name) ?? lookUp(CONTROLS, name) ?? (/^-newer[acm][acmt]$/.test(name) && newer);
  if (primary) return primary(search, name);
  if (name === '--help') throw new HelpRequest(`Usage: find [-H | -L | -P] [PATH]... [EXPRESSION]\n${listPrimaries()}`);
  if (OPERATORS.some(([spellings]) => spellings.includes(name))) {
    throw new Failure(`invalid expression; you have used a binary operator '${name}' with nothing before it.`);
  }
  if (name[0] === '-') throw new Failure(`unknown predicate \`${name}'`);
  const hint = statusIfAny(search.process, name)
    ? `\nfind: possible unquoted pattern after predicate \`${precedingPrimary(search, name)}'?`
    : '';
  throw new Failure(`paths must precede expression: \`${name}'${hint}`);
}

function listPrimaries(): string {
  return Object.keys({ ...TESTS, ...ACTIONS, ...CONTROLS }).map((names) => `  -${names.replaceAll(' ', ', -')}\n`).join('');
}

function precedingPrimary({ process: { args } }: Search, word: ByteString): ByteString | undefined {
  return args.slice(0, args.lastIndexOf(word)).findLast((arg) => arg[0] === '-');
}

async function parseOperators(search: Search, level: number, depth: number): Promise<Predicate> {
  if (level === OPERATORS.length) return parsePrimary(search, depth);
  const [spellings, decisive] = OPERATORS[level];
  const operands: Predicate[] = [];
  for (let more = true; more;) {
    operands.push(await parseOperators(search, level + 1, depth));
    const operator = search.accept(...spellings);
    const next = search.peek() ?? ')';
    if (operator && next === ')') throw new Failure(`expected an expression after '${operator}'`);
    more = operator !== undefined || (decisive === false && ![')', ',', '-o', '-or'].includes(next));
  }
  if (operands.length === 1) return operands[0];
  return async (visit) => {
    let result = false;
    for (const operand of operands) if ((result = await operand(visit)) === decisive || search.hasQuit) break;
    return result;
  };
}

export async function find(process: Process): Promise<number> {
  const search = new Search(process);
  for (let flag; (flag = search.accept('-H', '-L', '-P'));) {
    search.following = flag === '-L' ? 'always' : flag === '-H' ? 'operands' : 'never';
  }
  search.accept('--');
  const roots: ByteString[] = [];
  while (!/^(-.|[(!]$)/.test(search.peek() ?? '(')) roots.push(search.take());
  const matches = search.peek() === undefined ? () => true : await parseOperators(search, 0, 0);
  if (search.peek() !== undefined) throw new Failure("you have too many ')'");

  async function evaluate(visit: Visit): Promise<void> {
    if (visit.depth < search.minimumDepth) return;
    const isMatch = await matches(visit);
    if (search.hasQuit) throw new Quit();
    if (isMatch && !search.hasAction) await search.print(`${visit.path}\n`);
  }

  const quote = (path: ByteString): ByteString => quoteValue(process, path);
  try {
    for (search.root of roots.length > 0 ? roots : ['.']) {
      await walk(search, search.root, {
        following: search.following,
        describe: (path, _fault, reason) => `${quote(path)}: ${reason}`,
        describeLoop: (path, ancestor) => {
          return `File system loop detected; ${quote(path)} is part of the same file system loop as ${quote(ancestor)}.`;
        },
        async enter(visit) {
          if (!search.contentsFirst) await evaluate(visit);
          const isElsewhere = search.staysOnDevice && visit.parent && visit.parent.status.device !== visit.status.device;
          return visit.depth < search.maximumDepth && search.pruned !== visit && !isElsewhere;
        },
        leave: search.contentsFirst ? evaluate : undefined,
      });
    }
  } catch (error) {
    if (!(error instanceof Quit)) throw error;
  }
  for (const ending of search.endings) await ending();
  return search.status;
}
