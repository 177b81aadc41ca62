import { numberOfSignal, Signal, signalName, signalNumber, signalNumbered } from "../system/signals";
import { Bytes } from "../text/bytes";
import { CaseChange, changeCase } from "../text/characters";
import { ParsedInteger, parseInteger } from "../text/numbers";

/** What can be trapped besides signals, which keep their numbers. */
export const enum Event { Exit = 0, Debug = 65, Error, Return, Count }

const LATER_EVENTS = "DEBUG ERR RETURN";

/** As `trap -p` names it. */
export function eventName(event: i32): string {
  if (event == Event.Exit) return "EXIT";
  if (event >= Event.Debug) return LATER_EVENTS.split(" ")[event - Event.Debug];
  const name = signalName(event);
  return name.length ? `SIG${name}` : event.toString();
}

/** The event with this name or number, or -1. */
export function parseEvent(text: Bytes): i32 {
  if (parseInteger(text)) return <u64>ParsedInteger.value <= <u64>Signal.RTMAX ? signalNumbered(<i32>ParsedInteger.value) : -1;
  const name = changeCase(text, CaseChange.Upper).toString();
  const later = LATER_EVENTS.split(" ").indexOf(name);
  if (name == "EXIT") return Event.Exit;
  if (later >= 0) return Event.Debug + later;
  const signal = signalNumber(name);
  return signal > 0 && numberOfSignal(signal) > 0 ? signal : -1;
}

/** The action for each event: null is the default, and an empty one ignores it. Never changed once made. */
@final
export class Traps {
  constructor(private actions: StaticArray<Bytes | null> = new StaticArray<Bytes | null>(Event.Count)) {}

  @inline action(event: i32): Bytes | null {
    return unchecked(this.actions[event]);
  }

  @inline catches(event: i32): bool {
    const action = this.action(event);
    return action != null && !action.isEmpty;
  }

  ignores(event: i32): bool {
    const action = this.action(event);
    return action != null && action.isEmpty;
  }

  /** Whether the shell has anything left to do after its last command. */
  get catchesAny(): bool {
    if (this == NO_TRAPS) return false;
    for (let event = 0; event < Event.Count; event++) if (event != Event.Debug && this.catches(event)) return true;
    return false;
  }

  get catchesSignal(): bool {
    for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) if (signal != Signal.CHLD && this.catches(signal)) return true;
    return false;
  }

  /** Whether any signal would do something other than what it does by default. */
  get concernsSignals(): bool {
    for (let event = 0; event < Event.Debug; event++) if (this.action(event)) return true;
    return false;
  }

  withAction(event: i32, action: Bytes | null): Traps {
    if (this.action(event) == action) return this;
    const changed = new Traps(this.actions.slice<StaticArray<Bytes | null>>());
    changed.actions[event] = action;
    return changed;
  }

  /** Functions and subshells keep the DEBUG and RETURN traps, and the ERR trap, only when asked to. */
  inherited(keepsDebug: bool, keepsError: bool): Traps {
    const traps = keepsError ? this : this.withAction(Event.Error, null);
    return keepsDebug ? traps : traps.withAction(Event.Debug, null).withAction(Event.Return, null);
  }

  /** What a subshell starts with: signals that are ignored stay so. */
  withoutHandlers(): Traps {
    if (this == NO_TRAPS) return this;
    const kept = new Traps(this.actions.slice<StaticArray<Bytes | null>>());
    for (let event = 0; event < Event.Debug; event++) if (this.catches(event)) kept.actions[event] = null;
    return kept;
  }
}

export const NO_TRAPS = new Traps();
