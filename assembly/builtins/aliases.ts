// alias and unalias
import { running } from "../processes/process";
import { Option } from "../state/options";
import { Names } from "../state/symbols";
import { isAliasName, ownedTable, tableEntry, tableKeys } from "../state/tables";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import { sortBytewise } from "../text/sort";
import { Status } from "../vm/builtin";
import { fail, flush, Options, printLine, usage } from "./support";

export function alias(args: Bytes[]): i32 {
  const options = new Options(args, "p");
  if (options.problem) return options.problem;
  const isReusable = options.has(Char.p) || !running.has(Option.Posix);
  if (options.has(Char.p) || options.first == args.length) {
    const names = sortBytewise(tableKeys(Names.ALIASES));
    if (!names.length) return Status.Success;
    for (let i = 0; i < names.length; i++) show(names[i], isReusable);
  }
  let status = Status.Success;
  for (let i = options.first; i < args.length; i++) {
    const equals = args[i].indexOf(Char.Equals);
    status |= equals > 0 ? define(args[i].slice(0, equals), args[i].slice(equals + 1)) : show(args[i], isReusable);
  }
  return flush(status);
}

function show(name: Bytes, isReusable: bool): i32 {
  const value = tableEntry(Names.ALIASES, name);
  if (!value) return fail(`${name}: not found`);
  const lead = !isReusable ? "" : name.startsWith("-") ? "alias -- " : "alias ";
  printLine(`${lead}${name}=${singleQuote(value)}`);
  return Status.Success;
}

function define(name: Bytes, value: Bytes): i32 {
  if (!isAliasName(name)) return fail(`\`${name}': invalid alias name`);
  ownedTable(Names.ALIASES).set(name, value);
  return Status.Success;
}

export function unalias(args: Bytes[]): i32 {
  const options = new Options(args, "a");
  if (options.problem) return options.problem;
  if (!options.has(Char.a) && options.first == args.length) return usage();
  const names = options.has(Char.a) ? tableKeys(Names.ALIASES) : options.operands;
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    if (tableEntry(Names.ALIASES, names[i])) ownedTable(Names.ALIASES).remove(names[i]);
    else status = fail(`${names[i]}: not found`);
  }
  return status;
}
