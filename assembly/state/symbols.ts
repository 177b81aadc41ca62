// Names, interned once so that compiled code finds a variable or a function by index.
import { Heap } from "../runtime/budget";
import { visitReachable } from "../runtime/heap";
import { isName } from "../text/ascii";
import { Bytes, Memo } from "../text/bytes";
import { BytesMap } from "../text/map";

/** What the shell itself does with a variable. */
export const enum Role {
  None,
  // Computed each time that they are read:
  MonotonicSeconds,
  Random, SecureRandom, Seconds, EpochSeconds, EpochRealTime, LineNumber, ProcessId, SubshellDepth, CurrentCommand, ShellName,
  HistoryNumber, LastArgument, PipeStatus, FunctionNames, Sources, CallLines, ArgumentCounts, ArgumentValues, SetOptions,
  ShoptOptions, Groups, DirectoryStack, Aliases, Programs,
  // Acted upon when they change:
  Path, Locale, OptionIndex, PosixlyCorrect, IgnoreEof, HistorySize, HistoryFileSize, GlobIgnore, TraceDescriptor, Compatibility,
}

@final
export class Symbol {
  role: Role = Role.None;
  /** Its row in the table of builtins, or -1. */
  builtin: i32 = -1;

  /** Whether a variable may have it. */
  readonly isName: bool;
  /** Only while ./unused-names.ts is at work. */
  isUsed: bool = false;

  constructor(readonly name: Bytes, readonly id: i32) {
    this.isName = isName(name);
  }

  toString(): string {
    return this.name.toString();
  }
}

/** What a symbol takes beside the bytes of its name, with its share of the tables. */
const SYMBOL_BYTES: usize = 128;
const FEWEST_NEW_BYTES: usize = 256 << 10;

const byName = new BytesMap<Symbol>();
const byId = new Array<Symbol | null>();
const freeIds = new Array<i32>();
/** Of the symbols that have been made since the unused ones were last forgotten. */
let newBytes: usize = 0;

export function intern(name: Bytes): Symbol {
  let symbol = findSymbol(name);
  if (!symbol) {
    const id = freeIds.length ? freeIds.pop() : byId.push(null) - 1;
    byId[id] = symbol = new Symbol(name, id);
    byName.set(name, symbol);
    newBytes += SYMBOL_BYTES + name.length;
  }
  return symbol;
}

export function symbolNamed(name: string): Symbol {
  return intern(Bytes.from(name));
}

/** Null for a name that nothing has ever used. */
export function findSymbol(name: Bytes): Symbol | null {
  if (name.has(Memo.Symbol)) return symbolWithId(name.memo);
  const symbol = byName.get(name);
  if (symbol) name.remember(Memo.Symbol, symbol.id);
  return symbol;
}

/** Null unless `text` is the name of a variable. */
@inline export function variableNamed(text: Bytes): Symbol | null {
  return text.has(Memo.Symbol) && symbolWithId(text.memo).isName ? symbolWithId(text.memo) : internIfName(text);
}

function internIfName(text: Bytes): Symbol | null {
  return isName(text) ? intern(text) : null;
}

/** The id must be in use. */
@inline export function symbolWithId(id: i32): Symbol {
  return changetype<Symbol>(unchecked(byId[id]));
}

export function allSymbols(): (Symbol | null)[] {
  return byId;
}

/** Enough to pay for a look through the whole heap. */
@inline export function hasManyNewNames(): bool {
  return newBytes > FEWEST_NEW_BYTES && newBytes > Heap.held / 4;
}

/** Frees the symbols that `noteUses` does not mark as used. It is shown every object that the tables here are not alone in reaching. */
export function dropUnusedSymbols(noteUses: (object: Object) => void): void {
  visitReachable(byName, byId, noteUses);
  byName.clear();
  for (let id = byId.length - 1; id >= 0; id--) {
    const symbol = byId[id];
    if (!symbol) continue;
    if (symbol.isUsed || symbol.role != Role.None || symbol.builtin >= 0) byName.set(symbol.name, symbol);
    else release(id);
    symbol.isUsed = false;
  }
  newBytes = 0;
}

function release(id: i32): void {
  byId[id] = null;
  freeIds.push(id);
}

/** The variables that the shell consults often. */
export class Names {
  static readonly IFS: Symbol = symbolNamed("IFS");
  static readonly PATH: Symbol = symbolNamed("PATH");
  static readonly HOME: Symbol = symbolNamed("HOME");
  static readonly PWD: Symbol = symbolNamed("PWD");
  static readonly OLDPWD: Symbol = symbolNamed("OLDPWD");
  static readonly REPLY: Symbol = symbolNamed("REPLY");
  static readonly OPTIND: Symbol = symbolNamed("OPTIND");
  static readonly OPTARG: Symbol = symbolNamed("OPTARG");
  static readonly FUNCNEST: Symbol = symbolNamed("FUNCNEST");
  static readonly TMOUT: Symbol = symbolNamed("TMOUT");
  static readonly GLOBIGNORE: Symbol = symbolNamed("GLOBIGNORE");
  static readonly BASH_REMATCH: Symbol = symbolNamed("BASH_REMATCH");
  static readonly BASH_TRAPSIG: Symbol = symbolNamed("BASH_TRAPSIG");
  // No script can spell these names. As variables, they are inherited by subshells like the rest.
  static readonly ALIASES: Symbol = symbolNamed(".aliases");
  /** Where each remembered program is. */
  static readonly PROGRAMS: Symbol = symbolNamed(".programs");
  /** How often each remembered program has run. */
  static readonly HITS: Symbol = symbolNamed(".hits");
  /** The directories beneath the current one, for `pushd`. */
  static readonly PUSHED: Symbol = symbolNamed(".pushed");
}
