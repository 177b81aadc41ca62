// let
import { Control } from "../state/shell";
import { Bytes } from "../text/bytes";
import { running } from "../vm/process";
import { fail, showHelp } from "./support";
import { Status } from "./table";

export function letBuiltin(args: Bytes[]): i32 {
  const first = args.length > 1 && args[1].is("--") ? 2 : 1;
  if (first == args.length) return fail("expression expected");
  if (args[1].is("--help")) return showHelp();
  let value: i64 = 0;
  for (let i = first; i < args.length && !running.control; i++) value = running.evaluate(args[i]);
  if (running.control != Control.BadArithmetic) return i32(value == 0);
  running.control = Control.None;
  return Status.Failure;
}
