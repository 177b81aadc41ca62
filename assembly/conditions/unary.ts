// The tests of one operand, for `test` and `[[ ]]`.
import { descriptorAt } from "../state/descriptor-paths";
import { optionNames, positionOf } from "../state/options";
import { absoluteIndex, isAssociative, Place } from "../state/places";
import { sh } from "../state/shell";
import { findSymbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { FileStatus, NO_HANDLE, platform } from "../system/platform";
import { FileType, Permission } from "../system/protocol";
import { Char, isAllDigits, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";

/** `isExpanded`: the subscript of a `-v` is not to be expanded again. */
export function testUnary(letter: i32, operand: Bytes, isExpanded: bool): bool {
  switch (letter) {
    case Char.n: return !operand.isEmpty;
    case Char.z: return operand.isEmpty;
    case Char.v: return isAssigned(operand, isExpanded);
    case Char.R: {
      const symbol = findSymbol(operand);
      const variable = symbol ? sh.binding(symbol) : null;
      return variable != null && variable.has(Attribute.Nameref) && variable.isSet;
    }
    case Char.o: {
      const option = positionOf(operand, optionNames());
      return option >= 0 && sh.has(option);
    }
    case Char.t: {
      const file = parseInteger(operand) && ParsedInteger.value == <i32>ParsedInteger.value
        ? sh.descriptors.get(<i32>ParsedInteger.value)
        : null;
      return file != null && file.terminal != NO_HANDLE;
    }
    default: return testFile(letter, operand);
  }
}

function isAssigned(name: Bytes, isExpanded: bool): bool {
  if (isAllDigits(name) && parseInteger(name)) return ParsedInteger.value <= sh.parameters.count;
  const place = Place.parse(name, isExpanded);
  if (!place || !place.follow()) return false;
  const variable = place.variable;
  if (place.isWholeArray && (!isAssociative(place.symbol) || sh.compatibility <= 51)) return variable != null && variable.count > 0;
  if (!place.locate() || !variable || variable.has(Attribute.Nameref)) return false;
  return absoluteIndex(variable, place.index) >= 0
    ? variable.element(absoluteIndex(variable, place.index), place.key) != null
    : place.read() != null;
}

export function statusOfPath(path: Bytes): FileStatus | null {
  const descriptor = descriptorAt(path);
  if (!descriptor) return sh.directory.status(path);
  const file = descriptor.file;
  return file ? file.status : null;
}

function testFile(letter: i32, path: Bytes): bool {
  const isDescriptor = descriptorAt(path) != null;
  if (isOneOf(letter, "rwx")) {
    if (isDescriptor) return letter != Char.x && statusOfPath(path) != null;
    return sh.directory.permits(path, letter == Char.r ? Permission.Read : letter == Char.w ? Permission.Write : Permission.Execute);
  }
  if (isOneOf(letter, "ugkOG")) return testOwnership(letter, path);
  const wantsLink = letter == Char.h || letter == Char.L;
  const status = wantsLink && !isDescriptor ? sh.directory.status(path, false) : statusOfPath(path);
  if (!status) return false;
  switch (letter) {
    case Char.f: return status.type == FileType.Regular;
    case Char.d: return status.type == FileType.Directory;
    case Char.b: return status.type == FileType.Block;
    case Char.c: return status.type == FileType.Character;
    case Char.p: return status.type == FileType.Pipe;
    case Char.S: return status.type == FileType.Socket;
    case Char.s: return status.size > 0;
    case Char.N: return status.modified > status.accessed;
    default: return !wantsLink || isDescriptor || status.type == FileType.Link;
  }
}

function testOwnership(letter: i32, path: Bytes): bool {
  const status = sh.directory.status(path);
  if (!status) return false;
  if (letter == Char.O) return status.uid == platform.identity().effectiveUid;
  if (letter == Char.G) return status.gid == platform.identity().effectiveGid;
  return (status.mode & (letter == Char.u ? 0o4000 : letter == Char.g ? 0o2000 : 0o1000)) != 0;
}
