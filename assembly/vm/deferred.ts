// The assignments of builtins, and of operations with effects of their own.
//
// An assignment can run commands: declare -n r='a[$(cmd)]'; printf -v r x. Whoever makes it must then wait, and is tried
// again from the start. So these callers only ask for theirs. One that can run nothing is made at once. The others are
// left to a frame that starts when the caller has finished, and it is only that frame that is ever tried again.

import { Frame } from "../processes/frame";
import { running } from "../processes/process";
import { assign, assignPlace } from "../state/assignment";
import { Place, referentBinding } from "../state/places";
import { Symbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Bytes } from "../text/bytes";
import { Status } from "./builtin";

/** Returns `failure` if the variable refuses at once, and otherwise 0. If it does so later, that becomes the status. */
export function requestAssignment(symbol: Symbol, value: Bytes, failure: i32 = Status.Failure): i32 {
  const variable = referentBinding(symbol);
  const mayRunCode = variable != null && variable.has(Attribute.Integer | Attribute.Nameref | Attribute.Transparent);
  if (mayRunCode || running.deferred) return defer(new Place(symbol), value, failure);
  return assign(symbol, value) ? Status.Success : failure;
}

export function defer(place: Place, value: Bytes, failure: i32 = Status.Failure): i32 {
  if (!running.deferred) running.deferred = new DeferredFrame();
  changetype<DeferredFrame>(running.deferred).add(new Request(place, value, failure));
  return Status.Success;
}

/** Comes when the caller has done all else, and has set the status. */
@inline export function makeDeferredAssignments(): void {
  if (running.deferred) startDeferredFrame();
}

function startDeferredFrame(): void {
  const frame = changetype<DeferredFrame>(running.deferred);
  running.deferred = null;
  frame.status = running.lazyStatus;
  if (!running.control) running.start(frame);
}

@final
class Request {
  next: Request | null = null;

  constructor(readonly place: Place, readonly value: Bytes, readonly failure: i32) {}
}

@final
class DeferredFrame extends Frame {
  status: i32 = 0;
  private first: Request | null = null;
  private last: Request | null = null;

  add(request: Request): void {
    if (this.last) this.last!.next = request;
    else this.first = request;
    this.last = request;
  }

  resume(): void {
    for (let request = this.first; request; request = this.first = request!.next) {
      // Assigning changes the place, and another try must find it as it was.
      const isAssigned = assignPlace(request.place.copy(), request.value);
      if (running.control) return;
      if (!isAssigned && request.failure) this.status = request.failure & 0xff;
      this.advance(0);
    }
    this.finish(this.status);
  }
}
