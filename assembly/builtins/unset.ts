// unset
import { running } from "../processes/process";
import { unset as unsetPlace } from "../state/assignment";
import { isAssociative, Place } from "../state/places";
import { findSymbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { isElementWord } from "../syntax/scan";
import { CommandKind, SimpleCommand } from "../syntax/tree";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Status } from "../vm/builtin";
import { CodeFrame } from "../vm/code-frame";
import { setFunction } from "../vm/functions";
import { fail, failInvalidName, Options } from "./support";

export function unset(args: Bytes[]): i32 {
  const options = new Options(args, "fnv");
  if (options.problem) return options.problem;
  if (options.has(Char.f) && options.has(Char.v)) return fail("cannot simultaneously unset a function and a variable");
  const frame = running.frame!;
  let status = Status.Success;
  for (let i = max(options.first, frame.progress); i < args.length; i++) {
    const name = unchecked(args[i]);
    status |= options.has(Char.f)
      ? unsetFunction(name)
      : unsetName(name, options, name.endsWith("]") && isWrittenAsElement(args.length - i));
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

/** The key in `unset table["$key"]` is not expanded a second time. The argument is counted from the end. */
function isWrittenAsElement(fromEnd: i32): bool {
  const frame = running.frame!;
  const command = frame instanceof CodeFrame ? (<CodeFrame>frame).site.command : null;
  if (!command || command.kind != CommandKind.Simple) return false;
  const words = (<SimpleCommand>command).words;
  return fromEnd < words.length && isElementWord(words[words.length - fromEnd].text);
}

/** Without `-v`, a name that is no variable's may be a function's. */
function unsetName(name: Bytes, options: Options, isExpanded: bool): i32 {
  let place = isExpanded ? Place.parse(name, true) : Place.parseArgument(name);
  if (!place) place = Place.parse(name, true);
  if (!place) return options.has(Char.v) ? failInvalidName(name) : unsetFunction(name);
  const variable = place.binding;
  if (!variable) return options.isEmpty && !place.subscript ? unsetFunction(name) : Status.Success;
  if (options.has(Char.n) ? !variable.has(Attribute.Nameref | Attribute.Readonly) : !place.follow()) return Status.Success;
  const target = place.binding;
  if (place.isElement && !name.endsWith("]") && target && !target.has(Attribute.Array) && !place.subscript!.is("0")) return Status.Success;
  if (place.isWholeArray && isAssociative(place.symbol) && running.compatibility <= 51) place.subscript = null;
  return unsetPlace(place) ? Status.Success : Status.Failure;
}
