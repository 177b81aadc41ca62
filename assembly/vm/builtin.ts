// What a builtin is, and finding one by its name. ../builtins/table.ts lists them.
import { running } from "../processes/process";
import { Symbol, symbolNamed } from "../state/symbols";
import { IS_HOSTED } from "../system/hosted";
import { Bytes } from "../text/bytes";
import { HostTaskFrame } from "./host-task";

export const enum Status {
  Success = 0,
  Failure = 1,
  /** Added to a status: in POSIX mode, this error in a special builtin ends the shell. */
  Severe = 256,
  Usage = Severe | 2,
}

@final
export class Builtin {
  constructor(
    readonly symbol: Symbol,
    /** Gets its own name and its arguments. Its result, a lazy status, counts unless it has set `control`. */
    readonly run: (args: Bytes[]) => i32,
    /** What follows the name in its usage message. */
    readonly synopsis: string,
    readonly isSpecial: bool,
  ) {}
}

const builtins = new Array<Builtin>();

export function addBuiltin(name: string, run: (args: Bytes[]) => i32, synopsis: string = "", isSpecial: bool = false): void {
  const symbol = symbolNamed(name);
  symbol.builtin = builtins.push(new Builtin(symbol, run, synopsis, isSpecial)) - 1;
}

export function runInHost(args: Bytes[]): i32 {
  if (IS_HOSTED) return running.start(new HostTaskFrame(args)) == 2 ? Status.Usage : running.status;
  running.report(`${args[0]}: this builtin needs the wabash host, which the standalone module does not have`);
  return Status.Failure;
}

export function listBuiltins(): Builtin[] {
  return builtins;
}

/** Null if there is none, or `enable -n` has turned it off. */
@inline export function builtinOf(symbol: Symbol): Builtin | null {
  const disabled = running.disabledBuiltins;
  return symbol.builtin < 0 || (disabled && disabled.includes(symbol)) ? null : unchecked(builtins[symbol.builtin]);
}

export function isSpecialBuiltin(symbol: Symbol): bool {
  const found = builtinOf(symbol);
  return found != null && found.isSpecial;
}
