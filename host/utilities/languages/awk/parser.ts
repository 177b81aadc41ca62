// Parses awk's rules, functions and statements.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure, type Process } from '../../support/process.ts';
import { BUILTINS } from './builtins.ts';
import { ExpressionParser, Level } from './expression-parser.ts';
import type { Source } from './lexer.ts';
import { type Expression, isVariable, mayLeave, type Program, type Section, SECTIONS, type Statement, type StatementBody } from './tree.ts';

const TERMINATORS = [';', '\n', '}', 'end'];
const REDIRECTIONS = ['>', '>>', '|'];

class Parser extends ExpressionParser {
  private section: Section | undefined;

  parseInto(program: Program): void {
    for (this.skipTerminators(); this.token !== 'end'; this.skipTerminators()) {
      const { token, place } = this;
      this.section = SECTIONS.find((section) => section === token);
      if (this.accept('function') || this.accept('func')) {
        this.parseFunction(program);
      } else if (this.section) {
        this.advance();
        if (this.token !== '{') throw new Failure(`${place}: ${token} blocks must have an action part`);
        program.actions[this.section].push(this.parseAction());
      } else {
        const patterns = token === '{' ? [] : this.parseList();
        if (patterns.length > 2 || !['{', ...TERMINATORS].includes(this.token)) this.fail();
        program.rules.push({ patterns, action: this.token === '{' ? this.parseAction() : { kind: 'print', values: [], place } });
      }
    }
  }

  private skipTerminators(): void {
    while (this.accept('\n') || this.accept(';'));
  }

  private parseFunction({ functions }: Program): void {
    if (BUILTINS.has(this.text)) this.fail(`\`${this.text}' is a built-in function, it cannot be redefined`);
    const name = this.expect('name');
    if (functions.has(name)) this.reject(`function name \`${name}' previously defined`);
    const parameters: ByteString[] = [];
    this.expect('(');
    while (!this.accept(')')) {
      if (parameters.length > 0) this.expect(',');
      this.skipNewlines();
      const earlier = parameters.indexOf(this.text) + 1;
      if (earlier) this.reject(`function \`${name}': parameter #${parameters.length + 1}, \`${this.text}', duplicates parameter #${earlier}`);
      parameters.push(this.expect('name'));
    }
    this.skipNewlines();
    this.parameters = parameters;
    functions.set(name, { parameters, body: this.parseAction() });
    this.parameters = undefined;
  }

  private parseAction(): Statement {
    this.expect('{');
    const action = this.parseStatements();
    this.expect('}');
    return action;
  }

  private parseStatements(): Statement {
    const { place } = this;
    const body: Statement[] = [];
    for (this.skipTerminators(); !['}', 'case', 'default'].includes(this.token); this.skipTerminators()) body.push(this.parseStatement());
    return { kind: 'block', body, place };
  }

  private parseStatement(): Statement {
    this.skipNewlines();
    const { place } = this;
    this.enter();
    let statement = this.parseCompound();
    if (!statement) {
      statement = this.parseSimple();
      if (!this.accept(';') && !TERMINATORS.includes(this.token)) this.fail();
    }
    this.skipNewlines();
    return this.leave({ ...statement, place });
  }

  private parseCompound(): StatementBody | undefined {
    if (this.token === '{') return this.parseAction();
    if (this.accept(';')) return { kind: 'block', body: [] };
    if (this.accept('while')) return { kind: 'while', condition: this.parseCondition(), body: this.parseStatement() };
    if (this.accept('for')) return this.parseFor();
    if (this.accept('switch')) return this.parseSwitch();
    if (!this.accept('if')) return undefined;
    const [condition, body] = [this.parseCondition(), this.parseStatement()];
    return { kind: 'if', condition, body, otherwise: this.accept('else') ? this.parseStatement() : undefined };
  }

  private parseCondition(): Expression {
    this.expect('(');
    const condition = this.parseExpression();
    this.expect(')');
    return condition;
  }

  private parseFor(): StatementBody {
    this.expect('(');
    const start = this.parseClause();
    if (start?.kind === 'expression' && start.value.kind === 'in' && isVariable(start.value.operands[1]) && this.accept(')')) {
      const [array, variable] = start.value.operands;
      return { kind: 'each', variable, array, body: this.parseStatement() };
    }
    this.expect(';');
    this.skipNewlines();
    const condition = this.token === ';' ? undefined : this.parseExpression();
    this.expect(';');
    this.skipNewlines();
    const advance = this.parseClause();
    this.expect(')');
    return { kind: 'while', start, condition, advance, body: this.parseStatement() };
  }

  private parseClause(): Statement | undefined {
    return this.token === ';' || this.token === ')' ? undefined : { place: this.place, ...this.parseSimple() };
  }

  private parseSwitch(): StatementBody {
    const value = this.parseCondition();
    const cases = [];
    this.skipNewlines();
    this.expect('{');
    this.skipNewlines();
    while (!this.accept('}')) {
      const label = this.accept('default') ? undefined : (this.expect('case'), this.parseExpression(Level.Unary));
      this.expect(':');
      cases.push({ label, body: this.parseStatements() });
    }
    return { kind: 'switch', value, cases };
  }

  private parseSimple(): StatementBody {
    const kind = this.token;
    switch (kind) {
      case 'print':
      case 'printf':
        return this.parsePrint(kind);
      case 'next':
      case 'nextfile':
      case 'break':
      case 'continue':
        if (this.section && !mayLeave(this.section, kind)) this.reject(`\`${kind}' used in ${this.section} action`);
        this.advance();
        return { kind };
      case 'exit':
      case 'return':
        if (kind === 'return' && !this.parameters) this.fail("`return' used outside function context");
        this.advance();
        return { kind, value: TERMINATORS.includes(this.token) ? undefined : this.parseExpression() };
    }
    if (this.accept('do')) return { kind: 'do', body: this.parseStatement(), condition: (this.expect('while'), this.parseCondition()) };
    if (!this.accept('delete')) return { kind: 'expression', value: this.parseExpression() };
    const enclosed = this.accept('(');
    const target = this.parseReference();
    if (enclosed) this.expect(')');
    return { kind: 'delete', target };
  }

  private parsePrint(kind: 'print' | 'printf'): StatementBody {
    this.advance();
    this.printing = true;
    const list = [...TERMINATORS, ...REDIRECTIONS].includes(this.token) ? [] : this.parseList();
    this.printing = false;
    const values = list.length === 1 && list[0].kind === 'list' ? list[0].operands : list;
    const operator = this.token;
    if (!REDIRECTIONS.includes(operator)) return { kind, values };
    this.advance();
    return { kind, values, redirection: { operator, target: this.parseExpression(Level.Concatenate) } };
  }
}

export function parseProgram(process: Process, sources: Source[]): Program {
  const program: Program = { actions: { BEGIN: [], BEGINFILE: [], ENDFILE: [], END: [] }, rules: [], functions: new Map() };
  for (const source of sources) new Parser(process, source).parseInto(program);
  return program;
}
