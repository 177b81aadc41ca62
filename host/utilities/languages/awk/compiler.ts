// Compiles awk's rules and statements to the machine's instructions.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure } from '../../support/process.ts';
import { andThen, Lowering } from './lowering.ts';
import { Label, type Machine } from './machine.ts';
import type { Runtime } from './runtime.ts';
import { sortedKeys } from './sorting.ts';
import { Cell } from './storage.ts';
import { Outcome } from './streams.ts';
import { type Expression, mayLeave, node, type Program, type Rule, type Section, type Statement, WHOLE_RECORD } from './tree.ts';
import { Fatal } from './values.ts';

type StatementOf<Kind> = Statement & { kind: Kind };

/** What surrounds a statement. */
interface Context {
  break?: Label;
  continue?: Label;
  /** How many `for (key in array)` loops. */
  iterations: number;
}

const OUTERMOST: Context = { iterations: 0 };

class Compiler extends Lowering {
  private readonly nextRecord = new Label();
  private readonly endActions = new Label();
  private readonly finish = new Label();

  compileProgram({ actions, rules, functions }: Program): Machine {
    const { machine } = this;
    for (const [name, { parameters }] of functions) this.functions.set(name, { entry: new Label(), parameterCount: parameters.length });
    this.section('BEGIN', actions);
    if (rules.length + actions.BEGINFILE.length + actions.ENDFILE.length + actions.END.length > 0) this.mainLoop(rules, actions);
    this.mark(this.endActions);
    this.section('END', actions);
    this.jump(this.finish);
    for (const [name, { parameters, body }] of functions) {
      this.mark(this.functions.get(name)!.entry);
      this.nextSlot = parameters.length;
      this.statement(body, OUTERMOST);
      this.statement({ kind: 'return', place: body.place }, OUTERMOST);
    }
    this.mark(this.finish);
    const misused = [...functions].find(([name]) => this.runtime.globals.has(name));
    if (misused) {
      const [name, { body }] = misused;
      const misuse = "called with space between name and `(',\nor used as a variable or an array";
      throw new Failure(`${body.place}: error: function \`${name}' ${misuse}`);
    }
    return machine;
  }

  private section(section: Section, actions: Program['actions']): void {
    this.emit(() => void (this.machine.section = section));
    for (const action of actions[section]) this.statement(action, OUTERMOST);
    this.emit(() => void (this.machine.section = undefined));
  }

  private mainLoop(rules: Rule[], actions: Program['actions']): void {
    const { record, streams } = this.runtime;
    const [opened, closed] = [new Label(), new Label()];
    const load = (text: ByteString | Outcome): Label | void => {
      if (typeof text === 'string') return record.load(text);
      return text === Outcome.Opened ? opened : text === Outcome.Closed ? closed : this.endActions;
    };
    this.mark(this.nextRecord);
    this.emit(() => andThen(streams.readMain(true), load));
    for (const rule of rules) this.rule(rule);
    for (const [label, section] of [[opened, 'BEGINFILE'], [closed, 'ENDFILE']] as const) {
      this.jump(this.nextRecord);
      this.mark(label);
      this.section(section, actions);
    }
    this.jump(this.nextRecord);
  }

  private rule({ patterns: [first, last], action }: Rule): void {
    const [skip, started, run] = [new Label(), new Label(), new Label()];
    let inRange = false;
    this.compile.location = action.place;
    if (last) this.emit(() => (inRange ? started : undefined));
    if (first) this.branch(first, false, skip);
    if (last) {
      this.emit(() => void (inRange = true));
      this.mark(started);
      this.branch(last, false, run);
      this.emit(() => void (inRange = false));
    }
    this.mark(run);
    this.statement(action, OUTERMOST);
    this.mark(skip);
  }

  private statement(statement: Statement | undefined, context: Context): void {
    if (!statement) return;
    const { compile, nextSlot } = this;
    compile.location = statement.place;
    switch (statement.kind) {
      case 'expression': {
        const value = compile.value(this.lower(statement.value));
        this.emit(() => void value());
        break;
      }
      case 'block': for (const inner of statement.body) this.statement(inner, context); break;
      case 'print': case 'printf': this.print(statement); break;
      case 'if': this.choice(statement, context); break;
      case 'while': case 'do': this.loop(statement, context); break;
      case 'each': this.iteration(statement, context); break;
      case 'switch': this.selection(statement, context); break;
      case 'delete': this.deletion(this.lower(statement.target)); break;
      case 'exit': this.exit(statement.value); break;
      case 'return': this.return(statement.value); break;
      case 'next': case 'nextfile': this.next(statement.kind); break;
      default: {
        const { kind, place } = statement;
        const home = kind === 'break' ? 'a loop or switch' : 'a loop';
        if (!context[kind]) throw new Failure(`${place}: error: \`${kind}' is not allowed outside ${home}`);
        this.jump(context[kind]);
      }
    }
    this.nextSlot = nextSlot;
  }

  private print({ kind, values, redirection }: StatementOf<'print' | 'printf'>): void {
    const { compile, runtime } = this;
    const { streams, meter } = runtime;
    const operands = this.lowerAll(redirection ? [redirection.target, ...values] : values);
    const name = redirection && compile.text(operands.shift()!);
    if (operands.length === 0) operands.push(WHOLE_RECORD);
    const { OFS, ORS } = runtime.special;
    const separator = (): ByteString => runtime.toText(OFS.get('OFS'));
    const body = kind === 'printf' ? compile.text(node('builtin', 'sprintf', operands)) : compile.joined(operands, separator, 'OFMT');
    this.emit(() => {
      const text = kind === 'printf' ? body() : body() + runtime.toText(ORS.get('ORS'));
      meter.scan(text.length);
      return name ? streams.write(redirection.operator, name(), text) : streams.print(text);
    });
  }

  private choice({ condition, body, otherwise }: StatementOf<'if'>, context: Context): void {
    const second = this.branch(condition, false);
    this.statement(body, context);
    const end = otherwise && this.jump();
    this.mark(second);
    this.statement(otherwise, context);
    this.mark(end);
  }

  private loop({ kind, start, condition, advance, body, place }: StatementOf<'while' | 'do'>, context: Context): void {
    const inner = { ...context, break: new Label(), continue: new Label() };
    this.statement(start, context);
    const test = kind === 'while' ? this.jump() : undefined;
    const top = this.mark();
    this.statement(body, inner);
    this.mark(inner.continue);
    this.statement(advance, context);
    this.mark(test);
    this.compile.location = place;
    if (condition) this.branch(condition, true, top);
    else this.jump(top);
    this.mark(inner.break);
  }

  private iteration({ variable, array, body }: StatementOf<'each'>, { iterations: depth }: Context): void {
    const { machine, runtime } = this;
    const [table, store] = [this.compile.table(this.lower(array)), this.compile.store(variable)];
    const end = new Label();
    this.emit(() => {
      const how = runtime.toText(runtime.table('PROCINFO').cells.get('sorted_in')?.get('PROCINFO'));
      machine.iterations[depth] = { keys: sortedKeys(runtime, table(), how), next: 0 };
    });
    const top = this.mark();
    this.emit(() => {
      const iteration = machine.iterations[depth];
      if (iteration.next === iteration.keys.length) return end;
      store(String(iteration.keys[iteration.next++]));
    });
    this.statement(body, { break: end, continue: top, iterations: depth + 1 });
    this.jump(top);
    this.mark(end);
  }

  private selection({ value, cases }: StatementOf<'switch'>, context: Context): void {
    const subject = this.save(value);
    const entries = cases.map(({ label }) => {
      if (!label) return new Label();
      return this.branch(label.kind === 'regex' ? node('match', '~', [subject, label]) : node('compare', '==', [subject, label]), true);
    });
    const end = new Label();
    this.jump(entries[cases.findIndex(({ label }) => !label)] ?? end);
    cases.forEach(({ body }, index) => {
      this.mark(entries[index]);
      this.statement(body, { ...context, break: end });
    });
    this.mark(end);
  }

  private deletion(target: Expression): void {
    const [array, subscript] = target.kind === 'element' ? target.operands : [target];
    const [table, key] = [this.compile.table(array), subscript && this.compile.key(subscript)];
    this.emit(() => (key ? table().delete(key()) : table().clear()));
  }

  private exit(value?: Expression): void {
    const [status, { machine }] = [value && this.compile.number(this.lower(value)), this];
    this.emit(() => {
      if (status) machine.status = status() & 255;
      machine.unwind();
      return machine.section === 'END' ? this.finish : this.endActions;
    });
  }

  private return(value?: Expression): void {
    const [result, { machine, runtime: { meter } }] = [value && this.compile.value(this.lower(value)), this];
    this.emit(() => machine.return(Cell.holding(result?.(), meter)));
  }

  private next(kind: 'next' | 'nextfile'): void {
    const { machine } = this;
    this.emit(() => {
      const { section } = machine;
      if (section && !mayLeave(section, kind)) throw new Fatal(`\`${kind}' cannot be called from a \`${section}' rule`);
      machine.section = undefined;
      if (kind === 'nextfile') this.runtime.streams.skipOperand();
      machine.unwind();
      return this.nextRecord;
    });
  }
}

export function compileProgram(runtime: Runtime, program: Program): Machine {
  return new Compiler(runtime).compileProgram(program);
}
