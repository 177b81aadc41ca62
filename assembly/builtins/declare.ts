// declare, typeset, local, export and readonly: their options and listings. ../vm/declaration.ts does the declaring.
import { running } from "../processes/process";
import { addAssignment, declaration } from "../state/listing";
import { Option } from "../state/options";
import { Place } from "../state/places";
import { isLocal, variableSymbols } from "../state/scopes";
import { findSymbol } from "../state/symbols";
import { Attribute, ATTRIBUTE_LETTERS } from "../state/variable";
import { Char, positionAmong } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "../vm/builtin";
import { Declaration, Reach } from "../vm/declaration";
import { listFunctions, markFunctions, showFunctions } from "./declare-functions";
import { Marking } from "./marking";
import { listVariablesAndFunctions } from "./options";
import { fail, flush, Options, output, printLine } from "./support";

function attributesOf(options: Options, on: bool): i32 {
  let attributes = 0;
  for (let letters = on ? options.on : options.off; letters; letters &= letters - 1) {
    const position = positionAmong(Char.At + <i32>ctz(letters), ATTRIBUTE_LETTERS);
    if (position >= 0) attributes |= 1 << position;
  }
  return attributes;
}

/** Those with any of `attributes`; `-a` and `-A` narrow the choice instead. `prefix` takes the place of `declare`. */
function listVariables(attributes: i32, onlyLocal: bool, prefix: string | null = null): i32 {
  const symbols = variableSymbols();
  const kind = attributes & Attribute.Array;
  const others = attributes & ~Attribute.Array;
  if (onlyLocal && running.savedOptions >= 0) printLine("local -");
  for (let i = 0; i < symbols.length; i++) {
    const variable = new Place(symbols[i]).listedVariable!;
    if ((variable.attributes & kind) != kind || (others && !variable.has(others)) || (onlyLocal && !isLocal(variable))) continue;
    const option = variable.has(Attribute.Array) ? `-${variable.letters.charAt(0)} ` : "";
    if (prefix) addAssignment(output.addText(`${prefix} ${option}`), symbols[i], variable);
    else output.add(declaration(symbols[i], variable));
    output.addByte(Char.Newline);
  }
  return flush();
}

function showVariables(names: Bytes[], onlyLocal: bool): i32 {
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    const symbol = findSymbol(names[i]);
    const variable = symbol && !names[i].startsWith(".") ? new Place(symbol).variable : null;
    if (running.control) break;
    if (!variable || (onlyLocal && !isLocal(variable))) status = fail(`${names[i]}: not found`);
    else output.add(declaration(symbol!, variable)).addByte(Char.Newline);
  }
  return flush(status);
}

function declareOrList(args: Bytes[], onlyLocal: bool): i32 {
  const options = new Options(args, "+aAcfFgGiIlnprtux");
  if (options.problem) return options.problem;
  const on = attributesOf(options, true);
  const off = attributesOf(options, false);
  const prints = options.has(Char.p) || options.lacks(Char.p);
  const hasNames = options.first < args.length;
  if (options.has(Char.f) || options.has(Char.F)) {
    if (!hasNames) return listFunctions(on, !options.has(Char.F));
    if (on & (Attribute.Array | Attribute.Integer | Attribute.Nameref)) {
      return fail(`-${ATTRIBUTE_LETTERS.charAt(ctz(on))}: invalid option`);
    }
    return prints || !(on | off)
      ? showFunctions(options.operands, !options.has(Char.F), prints)
      : markFunctions(options.operands, on, off, false);
  }
  if (!hasNames) return onlyLocal || prints || on ? listVariables(onlyLocal ? 0 : on, onlyLocal) : listVariablesAndFunctions();
  if (prints) return showVariables(options.operands, onlyLocal);
  const reach = options.has(Char.g) || options.has(Char.G) ? Reach.Global : running.functionLevel ? Reach.Local : Reach.Visible;
  return new Declaration(on, off, reach, options.has(Char.I)).applyTo(args, options.first);
}

export function declareBuiltin(args: Bytes[]): i32 {
  return declareOrList(args, false);
}

export function local(args: Bytes[]): i32 {
  return running.functionLevel || (args.length > 1 && args[1].is("--help"))
    ? declareOrList(args, true)
    : fail("can only be used in a function");
}

function mark(args: Bytes[], attribute: Attribute): i32 {
  const options = new Options(args, "aAfnp");
  if (options.problem) return options.problem;
  const kind = attributesOf(options, true) & Attribute.Array;
  const on = options.has(Char.n) ? 0 : attribute;
  const off = options.has(Char.n) ? attribute & Attribute.Exported : 0;
  const hasNames = options.first < args.length;
  if (options.has(Char.f)) return hasNames ? markFunctions(options.operands, on, off, true) : listFunctions(attribute, true);
  if (!hasNames) return listVariables(attribute | kind, false, running.has(Option.Posix) ? args[0].toString() : null);
  return new Marking(on, off, kind).applyTo(args, options.first);
}

export function exportBuiltin(args: Bytes[]): i32 {
  return mark(args, Attribute.Exported);
}

export function readonlyBuiltin(args: Bytes[]): i32 {
  return mark(args, Attribute.Readonly);
}
