// Every function, by its name and number of arguments. Those that tell where a node stands, or reach outside, are here.
import { decodeText, encodeText } from '../../core/bytes.ts';
import { COLLECTION_FUNCTIONS } from './collections.ts';
import { assign, childrenAt, materialize } from './editing.ts';
import type { Evaluator } from './evaluator.ts';
import { encode, type Format } from './formats.ts';
import { readFileText } from './inputs.ts';
import { type Factory, fail, type Node, type Origin } from './nodes.ts';
import { PROPERTIES } from './properties.ts';
import { readYaml } from './reading.ts';
import { STRING_FUNCTIONS, textOf } from './strings.ts';
import type { Expression } from './syntax.ts';

type Results = Node | Node[];
export type Functions = Record<string, (yq: Evaluator, input: Node, ...args: Expression[]) => Results | Promise<Results>>;

async function parsed(factory: Factory, text: string): Promise<Node> {
  for await (const document of readYaml(factory, text)) return document;
  return factory.plain(null);
}

function variable({ process }: Factory, name: string): string | undefined {
  const value = process.environment.get(encodeText(name));
  return value && decodeText(value);
}

function encoding(format: Format, usualIndent: number): Functions[string] {
  return async (yq, input, given) => {
    const indent = given ? Number((await yq.first(given, input)).value) : usualIndent;
    const text = await encode(yq.factory, input, format, indent);
    return yq.factory.text(indent === 0 ? text.replace(/\n$/, '') : text);
  };
}

function fromOrigin(read: (origin: Origin) => string | number): Functions[string] {
  return ({ factory, origin }, input) => {
    const value = read(input.root.origin ?? origin ?? { file: '', fileIndex: 0, index: 0, preamble: '' });
    return typeof value === 'string' ? factory.text(value) : factory.plain(value);
  };
}

function pathOf(factory: Factory, node: Node): Node[] {
  return node.parent ? [...pathOf(factory, node.parent), factory.keyOf(node)!] : [];
}

const decode: Functions[string] = ({ factory }, input) => parsed(factory, textOf(input));
const fileText = async (yq: Evaluator, input: Node, name: Expression): Promise<string> => (
  readFileText(yq.factory, encodeText(textOf(await yq.first(name, input)))));

const OWN_FUNCTIONS: Functions = {
  'not/0': ({ factory }, input) => factory.plain(!input.isTruthy),
  'kind/0': ({ factory }, input) => factory.text(input.kind),
  'key/0': ({ factory }, input) => factory.keyOf(input) ?? [],
  'parent/0': (_, input) => input.parent ?? [],
  'path/0': ({ factory }, input) => factory.sequence(pathOf(factory, input).map(({ tag, value }) => factory.node('scalar', tag, value))),
  'documentIndex/0': fromOrigin(({ index }) => index),
  'fileIndex/0': fromOrigin(({ fileIndex }) => fileIndex),
  'filename/0': fromOrigin(({ file }) => file),
  'split_doc/0': async ({ factory }, input) => (
    Object.assign(await factory.copy(input), { origin: { file: '', fileIndex: 0, index: 0, preamble: '' } })),
  'error/1': async (yq, input, message) => fail((await yq.first(message, input)).value),
  async 'with/2'(yq, input, places, change) {
    for (const place of await yq.run(places, [input])) await yq.run(change, [await materialize(yq.factory, place)]);
    return input;
  },
  async 'setpath/2'(yq, input, path, value) {
    let places = [input];
    for (const key of (await yq.first(path, input)).items) places = await yq.gather(places, (place) => childrenAt(yq.factory, place, key));
    for (const place of places) await assign(yq.factory, place, await yq.first(value, input));
    return input;
  },
  'strenv/1': async (yq, input, name) => yq.factory.text(variable(yq.factory, (await yq.first(name, input)).value) ?? ''),
  async 'env/1'(yq, input, given) {
    const { value: name } = await yq.first(given, input);
    return parsed(yq.factory, variable(yq.factory, name) || fail(`value for env variable '${name}' not provided in env()`));
  },
  'envsubst/0': ({ factory }, input) => factory.text(textOf(input).replace(/\$(?:(\w+)|\{(\w+)(?::-([^}]*))?\}|\{)/g, (_, bare, braced, fallback = '') => {
    const value = variable(factory, bare ?? braced ?? fail('envsubst knows only $NAME, ${NAME} and ${NAME:-TEXT}')) || fallback;
    factory.hold(2 * value.length);
    return value;
  })),
  'load/1': async (yq, input, name) => parsed(yq.factory, await fileText(yq, input, name)),
  'load_str/1': async (yq, input, name) => yq.factory.text(await fileText(yq, input, name)),
  'from_yaml/0': decode,
  'from_json/0': decode,
  'to_json/0': encoding('json', 2),
  'to_json/1': encoding('json', 2),
  'to_yaml/0': encoding('yaml', 2),
  'to_yaml/1': encoding('yaml', 2),
  '@json/0': encoding('json', 0),
  '@csv/0': encoding('csv', 0),
  '@tsv/0': encoding('tsv', 0),
  '@props/0': encoding('props', 2),
};

const SYNONYMS = {
  document_index: 'documentIndex', di: 'documentIndex', file_index: 'fileIndex', fi: 'fileIndex', splitDoc: 'split_doc', sortKeys: 'sort_keys',
  tojson: 'to_json', toyaml: 'to_yaml', '@yaml': 'to_yaml', fromjson: 'from_json', fromyaml: 'from_yaml', '@jsond': 'from_json',
  '@yamld': 'from_yaml', to_csv: '@csv', to_tsv: '@tsv', to_props: '@props', ascii_downcase: 'downcase', ascii_upcase: 'upcase',
};

export const FUNCTIONS = new Map(Object.entries({ ...COLLECTION_FUNCTIONS, ...STRING_FUNCTIONS, ...OWN_FUNCTIONS }));
for (const [name, { get }] of PROPERTIES) if (get) FUNCTIONS.set(`${name}/0`, ({ factory }, input) => factory.text(get(input)));
for (const [synonym, name] of Object.entries(SYNONYMS)) {
  for (const count of [0, 1]) if (FUNCTIONS.has(`${name}/${count}`)) FUNCTIONS.set(`${synonym}/${count}`, FUNCTIONS.get(`${name}/${count}`)!);
}
