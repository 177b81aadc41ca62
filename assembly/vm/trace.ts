// `set -x`
import { CommandSite } from "../compiler/code";
import { expandPrompt } from "../expand/prompt";
import { STDERR } from "../io/descriptors";
import { running } from "../processes/process";
import { ArrayLiteral, KeyedValue } from "../state/assignment";
import { valueNamed } from "../state/places";
import { printCommand } from "../syntax/printer";
import { Case, CommandKind, For, Word } from "../syntax/tree";
import { Char } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { characterLength } from "../text/locale";
import { parseDescriptor } from "../text/numbers";
import { quoteIfNeeded, singleQuote } from "../text/quoting";

const MOST_REPEATS = 99;
const SPACE = Bytes.ofByte(Char.Space);

/** Prints one line, led by PS4. Returns false if expanding that has set `control`. */
export function trace(text: Bytes): bool {
  const template = valueNamed("PS4");
  const prompt = template ? expandPrompt(template) : EMPTY;
  if (running.control) return false;
  if (!running.frame!.isFirstTry()) return true;
  const line = new ByteBuffer();
  for (let i = min(running.traceDepth, MOST_REPEATS); i > 0 && !prompt.isEmpty; i--) line.addSlice(prompt, 0, characterLength(prompt, 0));
  const chosen = valueNamed("BASH_XTRACEFD");
  const descriptor = chosen && running.descriptors.get(parseDescriptor(chosen)) ? parseDescriptor(chosen) : STDERR;
  line.add(prompt).add(text).addByte(Char.Newline);
  running.writeRaw(descriptor, line.data, line.length, true);
  return true;
}

/** `left` ends with the `=`. */
export function traceAssignment(left: string, value: Bytes): bool {
  return trace(Bytes.from(left).concat(value.isEmpty ? EMPTY : quoteIfNeeded(value)));
}

/** The words on the stack from `start` up. */
export function traceWords(start: i32): void {
  const words = new Array<Bytes>();
  for (let i = start; i < running.values.top; i++) words.push(quoteIfNeeded(running.values.at<Bytes>(i)));
  if (words.length) trace(join(words, SPACE));
}

/** An array among the arguments of `declare` or its kin. */
export function traceLiteral(left: Bytes, literal: ArrayLiteral): bool {
  return trace(Bytes.from(`${left}(${join(literal.items.map<Bytes>(spellItem), SPACE)})`));
}

function spellItem(item: Object, _index: i32, _items: Object[]): Bytes {
  if (item instanceof Bytes) return singleQuote(<Bytes>item);
  const keyed = <KeyedValue>item;
  return Bytes.from(`[${singleQuote(keyed.key)}]${keyed.appends ? "+" : ""}=${singleQuote(keyed.value)}`);
}

/** A command as BASH_COMMAND shows it: of a compound one, only the head. */
export function printHead(site: CommandSite): Bytes {
  const command = site.command;
  if (!command) return EMPTY;
  if (site.text) return Bytes.from(`((${site.text!}))`);
  if (command.kind == CommandKind.Case) return Bytes.from(`case ${(<Case>command).subject.text} in `);
  if (command.kind != CommandKind.For && command.kind != CommandKind.Select) return printCommand(command);
  const loop = <For>command;
  const items = join(loop.items.map<Bytes>((item: Word): Bytes => item.text), SPACE);
  return Bytes.from(`${command.kind == CommandKind.For ? "for" : "select"} ${loop.name.text} in ${items}`);
}

export function traceHead(site: CommandSite): void {
  const head = printHead(site);
  trace(site.command!.kind == CommandKind.Case ? head.slice(0, head.length - 1) : head);
}
