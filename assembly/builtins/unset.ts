// unset
import { unset as unsetPlace } from "../state/assignment";
import { isAssociative, Place } from "../state/places";
import { findSymbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { setFunction } from "../vm/functions";
import { running } from "../vm/process";
import { fail, failInvalidName, Options } from "./support";
import { Status } from "./table";

export function unset(args: Bytes[]): i32 {
  const options = new Options(args, "fnv");
  if (options.problem) return options.problem;
  if (options.has(Char.f) && options.has(Char.v)) return fail("cannot simultaneously unset a function and a variable");
  const frame = running.frame!;
  let status = Status.Success;
  for (let i = max(options.first, frame.progress); i < args.length; i++) {
    status |= options.has(Char.f) ? unsetFunction(args[i]) : unsetName(args[i], options);
    if (running.control) break;
    frame.advance(i + 1);
  }
  return status;
}

function unsetFunction(name: Bytes): i32 {
  const symbol = findSymbol(name);
  const defined = symbol ? running.functionNamed(symbol) : null;
  if (defined && defined.attributes & Attribute.Readonly) return fail(`${name}: cannot unset: readonly function`);
  if (defined) setFunction(symbol!, null);
  return Status.Success;
}

/** Without `-v`, a name that is no variable's may be a function's. */
function unsetName(name: Bytes, options: Options): i32 {
  let place = Place.parseArgument(name);
  if (!place) place = Place.parse(name, true);
  if (!place) return options.has(Char.v) ? failInvalidName(name, Status.Severe | Status.Failure) : unsetFunction(name);
  const variable = place.binding;
  if (!variable) return options.isEmpty && !place.subscript ? unsetFunction(name) : Status.Success;
  if (options.has(Char.n) ? !variable.has(Attribute.Nameref) : !place.follow()) return Status.Success;
  if (place.isWholeArray && isAssociative(place.symbol) && running.compatibility <= 51) place.subscript = null;
  return unsetPlace(place) ? Status.Success : Status.Severe | Status.Failure;
}
