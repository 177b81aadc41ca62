// caller
import { running } from "../processes/process";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { asksForHelp, failUsage, firstOperand, flush, printLine, showHelp } from "./support";

export function caller(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  let call = running.call;
  if (!call) return Status.Failure;
  const first = firstOperand(args);
  if (first < 0) return -first;
  if (first == args.length) {
    printLine(`${call.line} ${call.caller ? call.caller!.source.toString() : "NULL"}`);
    return flush();
  }
  if (!parseInteger(args[first])) return failUsage(`${args[first]}: invalid number`);
  const depth = ParsedInteger.value;
  if (depth < 0 || depth >= call.depth - 1) return Status.Failure;
  for (let i = 0; i < depth; i++) call = call.caller!;
  printLine(`${call.line} ${call.caller!.name} ${call.caller!.source}`);
  return flush();
}
