// trap
import { updateDisposition } from "../processes/dispositions";
import { running } from "../processes/process";
import { Option } from "../state/options";
import { Event, eventName, parseEvent } from "../state/traps";
import { listSignals } from "../system/signals";
import { Char, isAllDigits } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import { Status } from "../vm/builtin";
import { fail, flush, Options, printLine, usage } from "./support";

export function trap(args: Bytes[]): i32 {
  const options = new Options(args, "lpP");
  if (options.problem) return options.problem;
  if (options.has(Char.l)) {
    printLine(listSignals(false));
    return flush();
  }
  const operands = options.operands;
  if (options.has(Char.P) && options.has(Char.p)) return fail("cannot specify both -p and -P", Status.Usage);
  if (options.has(Char.P) && !operands.length) return fail("-P requires at least one signal name", Status.Usage);
  if (options.has(Char.p) || options.has(Char.P) || !operands.length) return listTraps(operands, options);
  const first = operands[0];
  const onlyNamesEvents = parseEvent(first) >= 0 && (isAllDigits(first) || (operands.length == 1 && !running.has(Option.Posix)));
  if (!onlyNamesEvents && operands.length == 1) return usage();
  const action: Bytes | null = onlyNamesEvents || first.is("-") ? null : first;
  let status = Status.Success;
  running.listedTraps = null;
  for (let i = i32(!onlyNamesEvents); i < operands.length; i++) {
    const event = parseEvent(operands[i]);
    if (event < 0) status = refuse(operands[i]);
    if (event < 0 || running.wasIgnoredOnEntry(event)) continue;
    running.setTraps(running.traps.withAction(event, action));
    updateDisposition(running, event);
  }
  return status;
}

function refuse(name: Bytes): i32 {
  return fail(`${name}: invalid signal specification`);
}

function printTrap(event: i32, options: Options): void {
  const showsDefault = options.has(Char.p) && running.has(Option.Posix);
  const action = (running.listedTraps ? running.listedTraps! : running.traps).action(event);
  const name = running.has(Option.Posix) ? eventName(event).replace("SIG", "") : eventName(event);
  if (action && options.has(Char.P)) printLine(action.toString());
  else if (action || showsDefault) printLine(`trap -- ${action ? singleQuote(action).toString() : "-"} ${name}`);
}

function listTraps(names: Bytes[], options: Options): i32 {
  let status = Status.Success;
  for (let event = 0; !names.length && event < Event.Count; event++) printTrap(event, options);
  for (let i = 0; i < names.length; i++) {
    if (parseEvent(names[i]) < 0) status = refuse(names[i]);
    else printTrap(parseEvent(names[i]), options);
  }
  return flush(status);
}
