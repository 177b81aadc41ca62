// set, shopt and shift
import { running } from "../processes/process";
import { addArrayValue } from "../state/listing";
import { Option, optionNames, optionWithLetter, positionOf, Shopt } from "../state/options";
import { Place } from "../state/places";
import { functionSymbols, variableSymbols } from "../state/scopes";
import { changeSetting, isSettingOn, restrict, setOption, settingNames } from "../state/settings";
import { Parameters } from "../state/shell";
import { Attribute } from "../state/variable";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger } from "../text/numbers";
import { quoteForSet } from "../text/quoting";
import { Status } from "../vm/builtin";
import { printDefinition } from "./declare-functions";
import { Argument, numericArgument } from "./flow";
import { fail, flush, Options, output, printLine, showHelp, usage } from "./support";

function printSetting(position: i32, isShopt: bool, asCommand: bool): void {
  const name = settingNames(isShopt)[position].toString();
  const on = isSettingOn(position, isShopt);
  if (!asCommand) printLine(`${name.padEnd(15)}\t${on ? "on" : "off"}`);
  else printLine(isShopt ? `shopt ${on ? "-s" : "-u"} ${name}` : `set ${on ? "-o" : "+o"} ${name}`);
}

export function listSettings(isShopt: bool, asCommands: bool): i32 {
  for (let i = 0; i < settingNames(isShopt).length; i++) printSetting(i, isShopt, asCommands);
  return flush();
}

/** Plain `set` and plain `declare`. */
export function listVariablesAndFunctions(): i32 {
  const symbols = variableSymbols();
  for (let i = 0; i < symbols.length; i++) {
    const variable = new Place(symbols[i]).listedVariable;
    if (!variable || !variable.isSet) continue;
    output.add(symbols[i].name).addByte(Char.Equals);
    if (variable.has(Attribute.Array)) addArrayValue(output, variable);
    else output.add(quoteForSet(variable.scalar!));
    output.addByte(Char.Newline);
  }
  const functions = functionSymbols();
  for (let i = 0; i < functions.length && !running.has(Option.Posix); i++) printDefinition(functions[i]);
  return flush();
}

function isOptionGroup(word: Bytes): bool {
  return word.peek(0) == Char.Minus || word.peek(0) == Char.Plus;
}

/** The first letter that `set` does not have, as it was written; nothing changes if there is one. */
function findInvalidOption(args: Bytes[]): string | null {
  for (let i = 1; i < args.length && isOptionGroup(args[i]) && !args[i].is("--") && !args[i].is("-"); i++) {
    const word = args[i];
    for (let at = 1; at < word.length; at++) {
      const option = optionWithLetter(word.at(at));
      const isRefused = option == Option.Restricted
        ? word.startsWith("+") && running.has(option)
        : option < 0 || option >= Option.Interactive;
      if (word.at(at) != Char.o && isRefused) return `${word.slice(0, 1)}${word.slice(at, at + 1)}`;
      if (word.at(at) == Char.o && i + 1 < args.length && !isOptionGroup(args[i + 1])) i++;
    }
  }
  return null;
}

export function setBuiltin(args: Bytes[]): i32 {
  if (args.length == 1) return listVariablesAndFunctions();
  let next = 1;
  let clearsParameters = unchecked(args[1]).is("--");
  if (clearsParameters) next++;
  else if (args[1].is("--help")) return showHelp();
  const invalid: string | null = clearsParameters ? null : findInvalidOption(args);
  if (invalid) return fail(`${invalid}: invalid option`, 0) | usage();
  while (!clearsParameters && next < args.length && isOptionGroup(args[next])) {
    const word = args[next++];
    const on = word.startsWith("-");
    clearsParameters = word.is("--");
    if (word.is("-")) running.options &= ~(1 << Option.XTrace | 1 << Option.Verbose);
    if (clearsParameters || word.is("-")) break;
    running.needsAttention = true;
    for (let at = 1; at < word.length; at++) {
      const hasName = word.at(at) == Char.o && next < args.length && !args[next].isEmpty && !isOptionGroup(args[next]);
      const option = hasName ? positionOf(args[next++], optionNames()) : optionWithLetter(word.at(at));
      if (option == Option.Restricted && on) restrict();
      else if (option >= 0) setOption(option, on);
      else if (hasName) return fail(`${args[next - 1]}: invalid option name`, Status.Usage);
      else listSettings(false, !on);
    }
  }
  if (clearsParameters || next < args.length) running.parameters = new Parameters(args, next);
  return Status.Success;
}

export function shift(args: Bytes[]): i32 {
  const argument = numericArgument(args);
  if (argument >= Argument.NotNumber) return argument == Argument.Refused ? running.status : Status.Failure;
  const count = argument == Argument.Number ? ParsedInteger.value : 1;
  const parameters = running.parameters;
  if (count >= 0 && count <= parameters.count) {
    running.parameters = new Parameters(parameters.words, parameters.first + <i32>count);
    return Status.Success;
  }
  if (count > 0 && !running.hasShopt(Shopt.ShiftVerbose)) return Status.Failure;
  return fail(`${argument == Argument.Number ? `${args[args.length - 1]}: ` : ""}shift count out of range`);
}

export function shopt(args: Bytes[]): i32 {
  const options = new Options(args, "psuoq");
  if (options.problem) return options.problem;
  if (options.has(Char.s) && options.has(Char.u)) return fail("cannot set and unset shell options simultaneously");
  const isShopt = !options.has(Char.o);
  const names = settingNames(isShopt);
  const changes = options.has(Char.s) || options.has(Char.u);
  let status = Status.Success;
  for (let i = 0; options.first == args.length && i < names.length && !options.has(Char.q); i++) {
    if (!changes || isSettingOn(i, isShopt) == options.has(Char.s)) printSetting(i, isShopt, options.has(Char.p));
  }
  for (let i = options.first; i < args.length; i++) {
    const position = positionOf(args[i], names);
    if (position < 0) status = fail(`${args[i]}: invalid ${isShopt ? "shell " : ""}option name`, i32(isShopt || !changes));
    else if (changes) changeSetting(position, isShopt, options.has(Char.s));
    else if (!isSettingOn(position, isShopt)) status = Status.Failure;
    if (position >= 0 && !changes && !options.has(Char.q)) printSetting(position, isShopt, options.has(Char.p));
  }
  running.needsAttention = true;
  return flush(status);
}
