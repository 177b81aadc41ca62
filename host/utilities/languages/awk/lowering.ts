// Takes out of an expression whatever may suspend: calls, `getline` and commands become instructions that leave their
// results in unnamed local variables, and what remains can be a plain closure.
import type { ByteString } from '../../../core/bytes.ts';
import { ExpressionCompiler } from './expressions.ts';
import { type Instruction, Label, Machine } from './machine.ts';
import type { Runtime } from './runtime.ts';
import { Cell } from './storage.ts';
import { type Eventually, Outcome } from './streams.ts';
import { type Expression, isEffect, node } from './tree.ts';
import { Fatal, fromInput } from './values.ts';

const CONSTANT_KINDS = ['number', 'string', 'regex'];

function truthOf(expression: Expression): Expression {
  return node('not', '', [node('not', '', [expression])]);
}

export class Lowering {
  readonly machine: Machine;
  protected readonly compile: ExpressionCompiler;
  protected readonly functions = new Map<ByteString, { entry: Label; parameterCount: number }>();
  /** The first local slot that is free. */
  protected nextSlot = 0;

  constructor(protected readonly runtime: Runtime) {
    this.machine = new Machine(runtime);
    this.compile = new ExpressionCompiler(runtime);
  }

  protected emit(instruction: Instruction): void {
    this.machine.instructions.push(instruction);
    this.machine.locations.push(this.compile.location);
  }

  protected mark(label = new Label()): Label {
    label.at = this.machine.instructions.length;
    return label;
  }

  /** Goes to `target` if the truth of `expression` is `when`. */
  protected branch(expression: Expression, when: boolean, target = new Label()): Label {
    const condition = this.compile.condition(this.lower(expression));
    this.emit(() => (condition() === when ? target : undefined));
    return target;
  }

  protected jump(target = new Label()): Label {
    this.emit(() => target);
    return target;
  }

  protected lower(expression: Expression): Expression {
    const { kind, text, number, operands, suspends } = expression;
    if (!suspends) return expression;
    if (kind === 'and') return this.lowerChoice(operands[0], truthOf(operands[1]), node('number', '', [], 0));
    if (kind === 'or') return this.lowerChoice(operands[0], node('number', '', [], 1), truthOf(operands[1]));
    if (kind === 'conditional') return this.lowerChoice(operands[0], operands[1], operands[2]);
    const lowered = this.lowerAll(operands);
    if (!isEffect(kind, text)) return node(kind, text, lowered, number);
    const slot = this.nextSlot++;
    if (kind === 'call') this.emitCall(text, lowered, slot);
    else this.emitEffect(kind === 'getline' ? this.getline(text, lowered) : this.command(text, lowered), slot);
    return node('local', text, [], slot);
  }

  /** Those that come before one that suspends are evaluated before it too: in `n + f()`, `f` may change `n`. */
  protected lowerAll(expressions: Expression[]): Expression[] {
    const last = expressions.findLastIndex(({ suspends }) => suspends);
    return expressions.map((expression, index) => {
      return index < last && !CONSTANT_KINDS.includes(expression.kind) ? this.save(expression) : this.lower(expression);
    });
  }

  protected save(expression: Expression, slot = this.nextSlot++): Expression {
    const [argument, { machine }] = [this.compile.argument(this.lower(expression)), this];
    this.emit(() => machine.setLocal(slot, argument()));
    return node('local', expression.text, [], slot);
  }

  private lowerChoice(condition: Expression, chosen: Expression, otherwise: Expression): Expression {
    const slot = this.nextSlot++;
    const second = this.branch(condition, false);
    this.save(chosen, slot);
    const end = this.jump();
    this.mark(second);
    const result = this.save(otherwise, slot);
    this.mark(end);
    return result;
  }

  private emitCall(name: ByteString, operands: Expression[], slot: number): void {
    const { machine, compile } = this;
    const callee = this.functions.get(name);
    if (!callee) {
      return this.emit(() => {
        throw new Fatal(`function \`${name}' not defined`);
      });
    }
    const { entry, parameterCount } = callee;
    if (operands.length > parameterCount) {
      this.runtime.process.warn(`${compile.location}: warning: function \`${name}' called with more arguments than declared`);
    }
    const codes = operands.map((operand) => compile.argument(operand));
    const resume = new Label();
    this.emit(() => {
      const parameters = codes.map((code) => code());
      while (parameters.length < parameterCount) parameters.push(new Cell());
      machine.call(parameters, resume, slot);
      return entry;
    });
    this.mark(resume);
  }

  private emitEffect(effect: () => Eventually<number>, slot: number): void {
    const finish = (result: number): void => this.machine.setLocal(slot, new Cell(result));
    this.emit(() => andThen(effect(), finish));
  }

  private getline(operator: string, [source, target]: Expression[]): () => Eventually<number> {
    const [name, locate, { streams, meter }] = [this.compile.text(source), this.compile.place(target), this.runtime];
    const finish = (record: ByteString | Outcome): Outcome => {
      const place = locate();
      if (typeof record !== 'string') return record;
      place.set(fromInput(record), meter, target.text);
      return Outcome.Read;
    };
    return () => andThen(operator ? streams.read(operator, name()) : streams.readMain(false), finish);
  }

  private command(name: ByteString, [operand = node('string', '')]: Expression[]): () => Promise<number> {
    const [text, { streams }] = [this.compile.text(operand), this.runtime];
    return () => (name === 'system' ? streams.system(text()) : name === 'close' ? streams.close(text()) : streams.flush(text()));
  }
}

export function andThen<Input, Result>(input: Eventually<Input>, use: (input: Input) => Result): Eventually<Result> {
  return input instanceof Promise ? input.then(use) : use(input);
}
