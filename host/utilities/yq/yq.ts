// yq: its command line, and printing the results.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';
import { send } from '../support/streams.ts';
import { descendants } from './editing.ts';
import { Evaluator } from './evaluator.ts';
import { encode, type Format } from './formats.ts';
import { documentsOf, readFileText } from './inputs.ts';
import { Factory, fail, type Node, type Origin, YqError } from './nodes.ts';
import { type Expression, parse } from './syntax.ts';

const ABOUT = {
  usage: '[eval | eval-all] [OPTION]... [EXPRESSION] [FILE]...',
  compatibleWith: "mikefarah's yq version v4.53",
  help: '-h',
  version: '-V',
};
const OPTIONS = {
  inPlace: '-i --inplace | write the results back to the first file',
  nullInput: '-n --null-input | read nothing',
  output: '-o --output-format= | yaml, json, csv, tsv or props; by default as the first file is named',
  input: '-p --input-format= | yaml or json; likewise',
  json: '-j --tojson | the same as -o json',
  indent: '-I --indent= | indent by this many spaces',
  pretty: '-P --prettyPrint | write YAML as blocks, without needless quotes',
  unwrap: '-r --unwrapScalar | print scalars without quotes, as by default for YAML; or not, with =false',
  noSeparators: '-N --no-doc | print no --- between documents',
  exitStatus: '-e --exit-status | fail unless some result is neither null nor false',
  zero: '-0 --nul-output | end each result with NUL',
  noColors: '-M --no-colors | print no colours, as this yq never does',
  expression: '--expression= | the expression, where it could be taken for a file',
  expressionFile: '--from-file= | read the expression from a file',
} as const;
const FORMATS = new Map<string, Format>(Object.entries({
  yaml: 'yaml', yml: 'yaml', y: 'yaml', json: 'json', j: 'json', csv: 'csv', c: 'csv', tsv: 'tsv', t: 'tsv', props: 'props', p: 'props',
} as const));

type Options = ParsedOptions<typeof OPTIONS>['options'];

interface Job {
  options: Options;
  expression: Expression;
  files: ByteString[];
  isAllAtOnce: boolean;
  input: 'yaml' | 'json';
  output: Format;
  unwraps: boolean;
}

async function readCommandLine(factory: Factory): Promise<Job> {
  const { process } = factory;
  const isUnwrapOff = (arg: ByteString): boolean => /^(-r|--unwrapScalar)=false$/.test(arg);
  const args = process.args.filter((arg) => !isUnwrapOff(arg)).map((arg) => arg.replace(/^(-[opI])=/, '$1').replace(/^(-r|--unwrapScalar)=true$/, '-r'));
  const { options, operands } = parseOptions(process, OPTIONS, { args, about: ABOUT });
  const isAllAtOnce = /^(ea|eval-all)$/.test(operands[0]);
  if (isAllAtOnce || /^(e|eval)$/.test(operands[0])) operands.shift();
  await process.files.reach(operands[0] ?? '');
  const isFile = operands[0] === '-' || (statusIfAny(process, operands[0] ?? '', true)?.type ?? 'directory') !== 'directory';
  const source = options.expressionFile !== undefined ? await readFileText(factory, options.expressionFile)
    : decodeText(options.expression ?? (isFile ? '' : operands.shift() ?? ''));
  if (options.inPlace && (operands[0] ?? '-') === '-') fail('write in place flag only applicable when giving an expression and at least one file');
  if (options.nullInput && operands.length > 0) fail('cannot pass files in when using null-input flag');
  const formatOf = (name: string): Format => FORMATS.get(name) ?? fail(`the format '${name}' is not supported by this yq`);
  const chosen = (name: string | undefined): string | undefined => (name === 'auto' || name === 'a' ? undefined : name);
  const byName = /\.(json|toml|xml|csv|tsv|properties|ini|hcl|tf|lua)$/i.exec(operands[0] ?? '')?.[1].toLowerCase() ?? 'yaml';
  const input = formatOf(chosen(options.input) ?? byName);
  if (input !== 'yaml' && input !== 'json') fail(`this yq cannot read ${input}`);
  const output = options.json ? 'json' : formatOf(chosen(options.output) ?? (chosen(options.input) ? 'yaml' : input));
  const unwraps = !process.args.some(isUnwrapOff) && (options.unwrap ?? output !== 'json');
  return { options, expression: parse(source), files: operands.length > 0 ? operands : ['-'], isAllAtOnce, input, output, unwraps };
}

class Printer {
  hasMatched = false;
  /** With `-i`, nothing is written until all has gone well. */
  readonly held: ByteString[] = [];
  private lastOrigin: Origin | undefined;

  constructor(private readonly factory: Factory, private readonly job: Job) {}

  async print(node: Node, fallback?: Origin): Promise<void> {
    const { factory, job: { options, output, unwraps } } = this;
    const origin = node.root.origin ?? fallback ?? this.lastOrigin;
    const isYaml = output === 'yaml';
    let text = isYaml && !node.parent ? node.origin?.preamble ?? '' : '';
    if (isYaml && this.lastOrigin && origin !== this.lastOrigin && !text.startsWith('---')) text = `---\n${text}`;
    if (options.noSeparators) text = text.replace(/^---.*\n/gm, '');
    this.lastOrigin = origin;
    this.hasMatched ||= node.isTruthy;
    for (const each of options.pretty ? await descendants(factory, node, true) : []) {
      // An older reader of YAML would take these for booleans.
      if (!/^(y|yes|n|no|on|off)$/i.test(each.value)) each.style = '';
    }
    const isEmptyFile = isYaml && text && node.isNull && node.value === '';
    if (!isEmptyFile) text += unwraps && node.kind === 'scalar' ? `${node.value}\n` : await encode(factory, node, output, Number(options.indent ?? 2));
    const bytes = encodeText(options.zero ? text.replace(/\n$/, '\0') : text);
    if (!options.inPlace) return send(factory.process.stdout, bytes);
    factory.process.retain(bytes.length);
    this.held.push(bytes);
  }
}

async function evaluate(factory: Factory, job: Job, printer: Printer): Promise<void> {
  async function runOn(documents: Node[]): Promise<void> {
    const origin = job.isAllAtOnce ? undefined : documents[0].origin;
    const evaluator = new Evaluator(factory, origin, new Set(job.isAllAtOnce ? documents : []));
    for (const result of await evaluator.run(job.expression, documents)) await printer.print(result, origin);
    factory.release();
  }
  if (job.options.nullInput) return runOn([factory.plain('')]);
  const all = [];
  for (const [fileIndex, name] of job.files.entries()) {
    for await (const document of documentsOf(factory, name, fileIndex, job.input)) {
      if (job.isAllAtOnce) all.push(document);
      else await runOn([document]);
    }
  }
  if (job.isAllAtOnce) await runOn(all);
}

/** Through a new file, so that the old one is whole until the new one is. */
async function replaceContent({ files }: Process, name: ByteString, pieces: ByteString[]): Promise<void> {
  const path = files.realPath(name);
  const temporary = `${path}.${Math.random().toString(36).slice(2)}`;
  const output = await files.openOutput(temporary, { exclusive: true });
  for (const piece of pieces) await send(output, piece);
  await output.close();
  files.setMode(temporary, files.status(path).mode);
  files.rename(temporary, path);
}

export async function yq(process: Process): Promise<number> {
  const factory = new Factory(process);
  try {
    const job = await readCommandLine(factory);
    const printer = new Printer(factory, job);
    await evaluate(factory, job, printer);
    if (job.options.exitStatus && !printer.hasMatched) fail('no matches found');
    if (job.options.inPlace) await replaceContent(process, job.files[0], printer.held);
    return 0;
  } catch (error) {
    if (!(error instanceof YqError)) throw error;
    process.stderr.write(`Error: ${encodeText(error.message)}\n`);
    return 1;
  }
}
