// `declare -f`, `export -f` and `readonly -f`
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { functionSymbols } from "../state/scopes";
import { ShellFunction } from "../state/shell";
import { intern, Symbol } from "../state/symbols";
import { Attribute, lettersOf } from "../state/variable";
import { printFunction } from "../syntax/printer";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "../vm/builtin";
import { setFunction } from "../vm/functions";
import { fail, flush, output, printLine } from "./support";

const FOR_FUNCTIONS = Attribute.Readonly | Attribute.Exported | Attribute.Trace;

export function printDefinition(symbol: Symbol): void {
  output.add(printFunction(symbol.name, running.functionNamed(symbol)!.body.command, running.has(Option.Posix))).addByte(Char.Newline);
}

function printDeclaration(symbol: Symbol, showsBody: bool): void {
  const attributes = running.functionNamed(symbol)!.attributes;
  if (showsBody) printDefinition(symbol);
  if (!showsBody || attributes) printLine(`declare -f${lettersOf(attributes)} ${symbol}`);
}

/** Those with any of `attributes`, or all. */
export function listFunctions(attributes: i32, showsBodies: bool): i32 {
  const symbols = functionSymbols();
  for (let i = 0; i < symbols.length; i++) {
    if (!attributes || running.functionNamed(symbols[i])!.attributes & attributes) printDeclaration(symbols[i], showsBodies);
  }
  return flush();
}

export function showFunctions(names: Bytes[], showsBodies: bool, asDeclarations: bool): i32 {
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    const symbol = intern(names[i]);
    const defined = running.functionNamed(symbol);
    if (names[i].includes(Char.Equals) && !defined) return fail("cannot use `-f' to make functions");
    if (!defined) status = asDeclarations ? fail(`${symbol}: not found`) : Status.Failure;
    else if (asDeclarations) printDeclaration(symbol, showsBodies);
    else if (showsBodies) printDefinition(symbol);
    else printLine(running.hasShopt(Shopt.ExtDebug) ? `${symbol} ${defined.line} ${defined.source}` : symbol.toString());
  }
  return flush(status);
}

export function markFunctions(names: Bytes[], on: i32, off: i32, reportsMissing: bool): i32 {
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    const symbol = intern(names[i]);
    const old = running.functionNamed(symbol);
    const isExportable = !names[i].includes(Char.Slash) && !names[i].includes(Char.Equals);
    if (!old) status = reportsMissing ? fail(`${symbol}: not a function`) : Status.Failure;
    else if (old.attributes & off & Attribute.Readonly) status = fail(`${symbol}: readonly function`);
    else if (on & Attribute.Exported && !isExportable) status = fail(`${symbol}: cannot export`);
    else setFunction(symbol, new ShellFunction(old.body, old.source, old.line, (old.attributes | on) & ~off & FOR_FUNCTIONS));
  }
  return status;
}
