// The variables that the shell computes, and those whose changes it acts upon.
import { confirmed } from "../io/batches";
import { platform } from "../system/platform";
import { Interaction } from "../system/protocol";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { IndexedArray } from "./indexed-array";
import { namesIn, Option, optionNames, Shopt, shoptNames } from "./options";
import { nonEmptyValue, valueNamed, valueOf, variableOf } from "./places";
import { bind, own } from "./scopes";
import { setCompatibility, setPosixMode } from "./settings";
import { sh } from "./shell";
import { Names, Role, Symbol, symbolNamed } from "./symbols";
import { copyTable, forgetPrograms } from "./tables";
import { Attribute, Variable } from "./variable";

function compute(name: string, role: Role, attributes: i32 = 0): void {
  const symbol = symbolNamed(name);
  symbol.role = role;
  bind(symbol, 0, attributes | Attribute.Computed);
}

function watch(name: string, role: Role): void {
  symbolNamed(name).role = role;
}

/** Comes before any other variable is made. */
export function declareSpecialVariables(): void {
  const stack = Attribute.Indexed | Attribute.Fixed;
  compute("RANDOM", Role.Random, Attribute.Integer);
  compute("SRANDOM", Role.SecureRandom, Attribute.Integer);
  compute("SECONDS", Role.Seconds, Attribute.Integer);
  compute("EPOCHSECONDS", Role.EpochSeconds);
  compute("EPOCHREALTIME", Role.EpochRealTime);
  compute("BASH_MONOSECONDS", Role.MonotonicSeconds);
  compute("LINENO", Role.LineNumber);
  compute("BASHPID", Role.ProcessId, Attribute.Integer);
  compute("BASH_SUBSHELL", Role.SubshellDepth);
  compute("BASH_COMMAND", Role.CurrentCommand);
  compute("BASH_ARGV0", Role.ShellName);
  compute("HISTCMD", Role.HistoryNumber, Attribute.Integer);
  compute("_", Role.LastArgument);
  compute("PIPESTATUS", Role.PipeStatus, Attribute.Indexed);
  compute("DIRSTACK", Role.DirectoryStack, Attribute.Indexed);
  compute("BASH_ALIASES", Role.Aliases, Attribute.Associative);
  compute("BASH_CMDS", Role.Programs, Attribute.Associative);
  compute("FUNCNAME", Role.FunctionNames, stack);
  compute("GROUPS", Role.Groups, stack);
  compute("BASH_SOURCE", Role.Sources, stack | Attribute.Permanent);
  compute("BASH_LINENO", Role.CallLines, stack | Attribute.Permanent);
  compute("BASH_ARGC", Role.ArgumentCounts, stack | Attribute.Permanent);
  compute("BASH_ARGV", Role.ArgumentValues, stack | Attribute.Permanent);
  compute("SHELLOPTS", Role.SetOptions, Attribute.Readonly);
  compute("BASHOPTS", Role.ShoptOptions, Attribute.Readonly);
  watch("PATH", Role.Path);
  watch("LANG", Role.Locale);
  watch("LC_ALL", Role.Locale);
  watch("LC_CTYPE", Role.Locale);
  watch("LC_COLLATE", Role.Locale);
  watch("OPTIND", Role.OptionIndex);
  watch("POSIXLY_CORRECT", Role.PosixlyCorrect);
  watch("IGNOREEOF", Role.IgnoreEof);
  watch("HISTSIZE", Role.HistorySize);
  watch("HISTFILESIZE", Role.HistoryFileSize);
  watch("GLOBIGNORE", Role.GlobIgnore);
  watch("BASH_XTRACEFD", Role.TraceDescriptor);
  watch("BASH_COMPAT", Role.Compatibility);
}

export function epochSeconds(): i64 {
  return platform.now() / 1_000_000;
}

/** The minimal standard generator, folded to 15 bits, and never the same twice running: bash's sequence. */
function nextRandom(): i32 {
  if (sh.lastRandom < 0) sh.randomSeed = platform.random() >> 1;
  let value: i32;
  do {
    const seed = sh.randomSeed ? sh.randomSeed : 123459876;
    sh.randomSeed = <u32>(<u64>seed * 16807 % 0x7fffffff);
    value = (sh.compatibility > 50 ? (sh.randomSeed >> 16) ^ sh.randomSeed : sh.randomSeed) & 0x7fff;
  } while (value == sh.lastRandom);
  return sh.lastRandom = value;
}

function callStack(role: Role): Bytes[] {
  const values = new Array<Bytes>();
  for (let call = sh.call; call; call = call!.caller) {
    const words = call.words;
    if (role == Role.FunctionNames) values.push(call.name);
    else if (role == Role.Sources) values.push(call.source);
    else if (role == Role.CallLines) values.push(Bytes.ofInteger(call.line));
    else if (words && role == Role.ArgumentCounts) values.push(Bytes.ofInteger(words.length - 1));
    else if (words) for (let i = words.length - 1; i > 0; i--) values.push(words[i]);
  }
  return values;
}

function spellAll(numbers: i32[]): Bytes[] {
  return numbers.map<Bytes>((number: i32): Bytes => Bytes.ofInteger(number));
}

function computeElements(role: Role): Bytes[] {
  if (role == Role.PipeStatus) return spellAll(sh.pipeStatuses ? sh.pipeStatuses! : [confirmed(sh.pipeStatus)]);
  if (role == Role.Groups) return spellAll(platform.identity().groups);
  return role == Role.DirectoryStack ? directoryStack() : callStack(role);
}

/** The working directory, and then those that `pushd` has left. */
export function directoryStack(): Bytes[] {
  const pushed = variableOf(Names.PUSHED);
  return [sh.directory.path].concat(pushed ? pushed.values() : []);
}

/** Bash fills these arrays when they are first read, so a listing before that shows them empty. */
export function isFilledLate(role: Role): bool {
  if (role == Role.ArgumentCounts || role == Role.ArgumentValues) return sh.call != null && !sh.hasShopt(Shopt.ExtDebug);
  return role == Role.DirectoryStack || role == Role.Groups;
}

/** A stand-in for `variable` that has its present value. */
export function computeVariable(symbol: Symbol, variable: Variable): Variable {
  const now = new Variable(variable.attributes & ~Attribute.Computed, variable.level);
  switch (symbol.role) {
    case Role.Random: now.setNumber(nextRandom()); break;
    case Role.SecureRandom: now.setNumber(platform.random()); break;
    case Role.Seconds: now.setNumber(epochSeconds() - sh.secondsOrigin); break;
    case Role.EpochSeconds: now.setNumber(epochSeconds()); break;
    case Role.MonotonicSeconds: now.setNumber(platform.monotonicSeconds()); break;
    case Role.LineNumber: now.setNumber(sh.line); break;
    case Role.ProcessId: now.setNumber(sh.ownPid()); break;
    case Role.SubshellDepth: now.setNumber(sh.subshellDepth); break;
    case Role.HistoryNumber: now.setNumber(sh.historyNumber()); break;
    case Role.CurrentCommand: now.setText(sh.currentCommand()); break;
    case Role.ShellName: now.setText(sh.name); break;
    case Role.LastArgument: now.setText(sh.lastArgument); break;
    case Role.SetOptions: now.setText(join(namesIn(sh.options, optionNames()), Bytes.ofByte(Char.Colon))); break;
    case Role.ShoptOptions: now.setText(join(namesIn(sh.shopts, shoptNames()), Bytes.ofByte(Char.Colon))); break;
    case Role.Aliases: case Role.Programs: now.setElements(Attribute.Associative, copyTable(symbol.role)); break;
    case Role.EpochRealTime: {
      const digits = Bytes.ofInteger(platform.now());
      now.setText(join([digits.slice(0, digits.length - 6), digits.slice(digits.length - 6)], Bytes.ofByte(Char.Dot)));
      break;
    }
    default:
      sh.computedArrays |= 1 << symbol.role;
      if (symbol.role != Role.FunctionNames || sh.functionDepth) {
        now.setElements(Attribute.Indexed, IndexedArray.of(computeElements(symbol.role)));
      }
  }
  return now;
}

export function assignComputed(symbol: Symbol, index: i64, value: Bytes): void {
  const number = parseInteger(value) ? ParsedInteger.value : 0;
  switch (symbol.role) {
    case Role.Random: sh.randomSeed = <u32>number; sh.lastRandom = 0; break;
    case Role.Seconds: sh.secondsOrigin = epochSeconds() - number; break;
    case Role.SubshellDepth: sh.subshellDepth = <i32>number; break;
    case Role.ShellName: sh.name = value; sh.calledAs = null; break;
    case Role.LastArgument: sh.lastArgument = value; break;
    case Role.DirectoryStack: {
      const pushed = sh.binding(Names.PUSHED);
      if (pushed && index > 0 && index <= pushed.count) own(Names.PUSHED, pushed).ownedIndexed().set(index - 1, value);
    }
  }
}

export function reactToChange(symbol: Symbol): void {
  if (symbol.role < Role.Path) return;
  const value = valueOf(symbol);
  switch (symbol.role) {
    case Role.Path: forgetPrograms(); break;
    case Role.Locale: chooseLocale(symbol, value); break;
    case Role.OptionIndex: if (!value || value.is("1") || value.is("0")) sh.optionOffset = 0; break;
    case Role.PosixlyCorrect: if (sh.has(Option.Posix) != (value != null)) setPosixMode(value != null); break;
    case Role.IgnoreEof: sh.turn(Option.IgnoreEof, value != null); break;
    case Role.HistorySize: if (sh.historyOwner) sh.interact(Interaction.LimitHistory, []); break;
    case Role.HistoryFileSize: if (value && sh.line && valueNamed("HISTFILE")) sh.interact(Interaction.LimitHistoryFile, []); break;
    case Role.GlobIgnore: if (!value || !value.isEmpty) sh.turnShopt(Shopt.DotGlob, value != null); break;
    case Role.Compatibility: chooseCompatibility(value ? value : EMPTY); break;
    case Role.TraceDescriptor:
      if (value && !value.isEmpty && !(parseInteger(value) && sh.descriptors.get(<i32>ParsedInteger.value))) {
        sh.report(`${symbol}: ${value}: invalid value for trace file descriptor`);
      }
  }
}

function chooseCompatibility(value: Bytes): void {
  const digits = value.length == 3 && value.at(1) == Char.Dot ? value.slice(0, 1).concat(value.slice(2)) : value;
  const level = digits.length == 2 && parseInteger(digits) ? <i32>ParsedInteger.value : 0;
  const isValid = level >= 31 && level <= 52;
  if (!isValid && !value.isEmpty) sh.report(`BASH_COMPAT: ${value}: compatibility value out of range`);
  setCompatibility(isValid ? level : 52);
}

function localeFor(category: string): Bytes {
  let name = nonEmptyValue("LC_ALL");
  if (!name) name = nonEmptyValue(category);
  if (!name) name = nonEmptyValue("LANG");
  return name ? name : Bytes.from("C");
}

/** A locale that is not installed changes nothing. */
function chooseLocale(changed: Symbol, value: Bytes | null): void {
  if (value && !value.isEmpty && (sh.line ? !changed.name.is("LANG") : changed.name.is("LC_ALL")) && !platform.findLocale(value)) {
    const reason = sh.line ? ": No such file or directory" : "";
    sh.report(`warning: setlocale: ${changed}: cannot change locale (${value})${reason}`);
  }
  const characters = platform.findLocale(localeFor("LC_CTYPE"));
  const order = platform.findLocale(localeFor("LC_COLLATE"));
  if (characters) sh.utf8 = characters.utf8;
  if (order) sh.collation = order.collation;
  sh.activate();
}
