// The shell's own tables: aliases, remembered programs and completions. Each lives in a hidden associative array.
import { isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { AssociativeArray } from "./associative-array";
import { Option } from "./options";
import { bind, own } from "./scopes";
import { PagedTable } from "./sharing";
import { sh } from "./shell";
import { Names, Role, Symbol } from "./symbols";
import { Attribute, ZERO } from "./variable";

/** With as many buckets as bash gives it, so that it is listed in the same order. */
function emptyTable(symbol: Symbol): AssociativeArray {
  return new AssociativeArray(new PagedTable(symbol == Names.ALIASES ? 64 : symbol == Names.PROGRAMS ? 256 : 512));
}

/** Ready to be changed. */
export function ownedTable(symbol: Symbol): AssociativeArray {
  if (!sh.binding(symbol)) bind(symbol, 0).setElements(Attribute.Associative, emptyTable(symbol));
  return own(symbol, sh.binding(symbol)!).ownedAssociative();
}

export function tableEntry(symbol: Symbol, key: Bytes): Bytes | null {
  const variable = sh.binding(symbol);
  return variable && variable.associative ? variable.associative!.get(key) : null;
}

/** In the order that bash would list them. */
export function tableKeys(symbol: Symbol): Bytes[] {
  const variable = sh.binding(symbol);
  return variable ? variable.keys() : new Array<Bytes>();
}

export function isAliasName(name: Bytes): bool {
  for (let at = 0; at < name.length; at++) if (isOneOf(name.at(at), " \t\n()<>;&|\"'`\\$/")) return false;
  return true;
}

export function rememberProgram(name: Bytes, path: Bytes, hits: Bytes): void {
  ownedTable(Names.PROGRAMS).set(name, path);
  ownedTable(Names.HITS).set(name, hits);
}

export function forgetPrograms(): void {
  const programs = sh.binding(Names.PROGRAMS);
  if (programs && programs.count) own(Names.PROGRAMS, programs).setElements(Attribute.Associative, emptyTable(Names.PROGRAMS));
}

/** The value of BASH_ALIASES or BASH_CMDS. */
export function copyTable(role: Role): AssociativeArray {
  const symbol = role == Role.Aliases ? Names.ALIASES : Names.PROGRAMS;
  const copy = emptyTable(symbol);
  const keys = tableKeys(symbol);
  for (let i = 0; i < keys.length; i++) copy.set(keys[i], tableEntry(symbol, keys[i])!);
  return copy;
}

/** An assignment to an element of BASH_ALIASES or BASH_CMDS. */
export function assignEntry(role: Role, key: Bytes, value: Bytes): void {
  if (role == Role.Programs) return sh.has(Option.Restricted) ? sh.report(`${value}: restricted`) : rememberProgram(key, value, ZERO);
  if (!isAliasName(key)) return sh.report(`\`${key}': invalid alias name`);
  ownedTable(Names.ALIASES).set(key, value);
}
