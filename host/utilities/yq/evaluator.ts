// Running an expression: from a list of nodes to another. A result that is part of a document is that very node, so it can be assigned to.
import { assign, childrenAt, materialize, remove } from './editing.ts';
import { FUNCTIONS } from './functions.ts';
import { type Factory, fail, type Node, numberOf, type Origin } from './nodes.ts';
import { areEqual, calculate, holds } from './operators.ts';
import { PROPERTIES } from './properties.ts';
import type { Expression } from './syntax.ts';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const POINTER_SIZE = 8;

export class Evaluator {
  /** `together` are the documents of `eval-all`, which operators take as one input. `origin` is that of the only one otherwise. */
  constructor(
    readonly factory: Factory,
    readonly origin: Origin | undefined,
    private readonly together = new Set<Node>(),
    private readonly variables = new Map<string, Node[]>(),
  ) {}

  async run(expression: Expression, inputs: Node[]): Promise<Node[]> {
    const { factory } = this;
    await factory.work(1 + inputs.length);
    if (expression.kind === 'self') return inputs;
    if (expression.kind === 'call') return this.call(expression, inputs);
    if (expression.kind === 'binary' && expression.operator === '|') return this.run(expression.right, await this.run(expression.left, inputs));
    if (expression.kind === 'binary' && expression.operator === ',') {
      return this.gather([expression.left, expression.right], (side) => this.run(side, inputs));
    }
    const isOneInput = inputs.length > 0 && inputs.every((input) => this.together.has(input));
    return this.gather(isOneInput ? [inputs] : inputs.map((input) => [input]), (group) => this.runOn(expression, group));
  }

  async gather<Item>(items: Item[], resultsOf: (item: Item) => Promise<Node[] | Node> | Node[] | Node): Promise<Node[]> {
    const all = [];
    for (const item of items) {
      const results = [await resultsOf(item)].flat();
      this.factory.hold(POINTER_SIZE * results.length);
      await this.factory.work(1 + results.length / 8);
      for (const result of results) all.push(result);
    }
    return all;
  }

  /** The first result, or null if there is none. */
  async first(expression: Expression, input: Node): Promise<Node> {
    return (await this.run(expression, [input]))[0]?.resolved ?? this.factory.plain(null);
  }

  private with(name: string, nodes: Node[]): Evaluator {
    return new Evaluator(this.factory, this.origin, this.together, new Map(this.variables).set(name, nodes));
  }

  private async call({ name, args }: Of<'call'>, inputs: Node[]): Promise<Node[]> {
    if (name === 'del' && args.length === 1) {
      const doomed = await this.gather(inputs, (input) => this.run(args[0], [input]));
      remove(doomed);
      const gone = new Set(doomed);
      return inputs.filter((input) => !gone.has(input));
    }
    const apply = FUNCTIONS.get(`${name}/${args.length}`) ?? fail(`${name} with ${args.length} arguments is not a function of this yq`);
    return this.gather(inputs, (input) => apply(this, input, ...args));
  }

  private async runOn(expression: Expression, inputs: Node[]): Promise<Node[] | Node> {
    const { factory } = this;
    switch (expression.kind) {
      case 'plain': return factory.plain(expression.text);
      case 'text': return this.interpolate(expression, inputs);
      case 'variable': return this.variables.get(expression.name) ?? fail(`$${expression.name} is not defined`);
      case 'index': return this.index(expression, inputs);
      case 'slice': return this.gather(await this.run(expression.of, inputs), (node) => this.slice(expression, node.resolved, inputs[0]));
      case 'array': return factory.sequence(expression.body && await this.run(expression.body, inputs));
      case 'object': return this.gather(inputs, (input) => this.construct(expression, input));
      case 'bind': return this.gather(await this.run(expression.source, inputs), async (value) => (
        this.with(expression.name, [await factory.copy(value)]).run(expression.body, inputs)));
      case 'reduce': return this.reduce(expression, inputs);
      case 'binary': return /^(\|?=|[-+*]=.*)$/.test(expression.operator) ? this.update(expression, inputs) : this.combine(expression, inputs);
      default: return this.run(expression, inputs);
    }
  }

  private async interpolate({ parts }: Of<'text'>, [input]: Node[]): Promise<Node> {
    let text = '';
    for (const part of parts) {
      const piece = typeof part === 'string' ? part : (await this.call({ kind: 'call', name: 'to_string', args: [] }, await this.run(part, [input])))[0]?.value;
      this.factory.expect((text += piece ?? '').length);
    }
    return this.factory.text(text);
  }

  private async index({ of, key, isOptional }: Of<'index'>, inputs: Node[]): Promise<Node[]> {
    const parents = await this.run(of, inputs);
    if (!key) return this.gather(parents, (parent) => this.factory.childrenOf(parent));
    const keys = await this.run(key, inputs);
    return this.gather(parents, (parent) => this.gather(keys, (each) => childrenAt(this.factory, parent, each, isOptional)));
  }

  private async slice({ from, to }: Of<'slice'>, node: Node, input: Node): Promise<Node> {
    const bounds = [];
    for (const bound of [from, to]) bounds.push(bound && Number(numberOf(await this.first(bound, input)) ?? fail('a slice needs numbers')));
    if (node.tag === '!!str') return this.factory.text([...node.value].slice(...bounds).join(''));
    return node.kind === 'map' ? fail('cannot slice a map') : this.factory.sequence(node.items.slice(...bounds));
  }

  /** One map for each way to choose among the results of its keys and values. */
  private async construct({ entries }: Of<'object'>, input: Node): Promise<Node[]> {
    const { factory } = this;
    let maps = [factory.map()];
    for (const entry of entries) {
      const [keys, values] = [await this.run(entry[0], [input]), await this.run(entry[1], [input])];
      maps = await this.gather(maps, (map) => this.gather(keys, (key) => this.gather(values, async (value) => {
        const made = keys.length * values.length > 1 ? await factory.copy(map) : map;
        made.items = made.items.filter((item) => item.key!.value !== key.resolved.value);
        return made.add(await factory.copy(value), Object.assign(await factory.copy(key.resolved), { line: '' }));
      })));
    }
    return maps;
  }

  private async reduce({ source, name, start, step }: Of<'reduce'>, inputs: Node[]): Promise<Node[]> {
    let results = await this.run(start, inputs.slice(0, 1));
    for (const item of await this.run(source, inputs)) results = await this.with(name, [item]).run(step, results);
    return results;
  }

  private async combine({ operator, left, right }: Of<'binary'>, inputs: Node[]): Promise<Node[]> {
    const { factory } = this;
    const lefts = await this.run(left, inputs);
    let cached: Node[] | undefined;
    const rights = async (): Promise<Node[]> => (cached ??= await this.run(right, inputs));
    const orNull = (nodes: Node[]): Node[] => (nodes.length > 0 ? nodes : [factory.plain(null)]);
    if (operator === '//') return this.gather(orNull(lefts), (one) => (one.isTruthy ? one : rights()));
    if (/^(-|\*.*|\/|%)$/.test(operator) && (lefts.length === 0 || (await rights()).length === 0)) return [];
    return this.gather(orNull(lefts), async (one) => {
      if (operator === (one.isTruthy ? 'or' : 'and')) return factory.plain(one.isTruthy);
      return this.gather(orNull(await rights()), (other) => {
        if (operator === 'and' || operator === 'or') return factory.plain(other.isTruthy);
        if (operator === '==' || operator === '!=') return factory.plain(areEqual(factory, one, other) === (operator === '=='));
        return /[<>]/.test(operator) ? factory.plain(holds(operator, one, other)) : calculate(factory, operator, one, other);
      });
    });
  }

  private async update({ operator, left, right, property }: Of<'binary'>, inputs: Node[]): Promise<Node[]> {
    const { factory } = this;
    const places = await this.run(left, inputs);
    const shared = operator === '|=' ? [] : await this.gather(await this.run(right, inputs), (value) => factory.copy(value));
    // The innermost first, since assigning to a parent replaces its children.
    for (const place of operator === '|=' && places.some(({ items }) => items.length > 0) ? places.toReversed() : places) {
      for (const value of operator === '|=' ? (await this.run(right, [place])).slice(0, 1) : shared) {
        if (property) PROPERTIES.get(property)!.set(await materialize(factory, place), value.resolved.value);
        else await assign(factory, place, /^[-+*]/.test(operator) ? await calculate(factory, operator.replace('=', ''), place, value) : value);
      }
    }
    return inputs;
  }
}
