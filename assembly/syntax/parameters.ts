// What stands between the braces of `${...}`.
import { Char, endOfName, isDigit, isNameStart, isOneOf, positionAmong } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Operation, Parameter } from "./parts";
import { endOfBraces, endOfCommandSubstitution, endOfQuoted, endOfSubscript } from "./scan";

export const SPECIAL_PARAMETERS = "@*#?-$!";

/** The parameter that starts at `start`, with its subscript; null if none does. */
function scanParameter(text: Bytes, start: i32): Parameter | null {
  let end = start;
  while (isDigit(text.peek(end))) end++;
  if (end == start) end = isOneOf(text.peek(start), SPECIAL_PARAMETERS) ? start + 1 : endOfName(text, start);
  if (end == start) return null;
  const parameter = new Parameter(text.slice(start, end));
  parameter.isBraced = true;
  if (!isNameStart(text.at(start)) || text.peek(end) != Char.OpenBracket) return parameter;
  const close = endOfSubscript(text, end);
  if (close <= end + 2) return null;
  parameter.subscript = text.slice(end + 1, close - 1);
  return parameter;
}

function lengthOf(parameter: Parameter): i32 {
  return parameter.text.length + (parameter.subscript ? parameter.subscript!.length + 2 : 0);
}

/** The parameter that the value of another names in `${!x}`; null if it is no valid one. */
export function parseReference(text: Bytes): Parameter | null {
  const parameter = scanParameter(text, 0);
  return parameter && lengthOf(parameter) == text.length ? parameter : null;
}

/** Null for a bad substitution. */
export function parseParameter(text: Bytes): Parameter | null {
  const counted = text.peek(0) == Char.Hash ? parseReference(text.slice(1)) : null;
  if (counted) {
    counted.operation = Operation.Length;
    return counted;
  }
  const next = text.peek(1);
  if (text.length == 2 && text.at(0) == Char.Hash && isOneOf(next, "%:=+/")) return null;
  const isIndirect = text.peek(0) == Char.Bang && (isNameStart(next) || isDigit(next) || isOneOf(next, "#?@*"));
  const parameter = scanParameter(text, i32(isIndirect));
  if (!parameter) return null;
  const rest = text.slice(i32(isIndirect) + lengthOf(parameter));
  if (isIndirect && isNameStart(next) && !parameter.subscript && (rest.is("@") || rest.is("*"))) {
    parameter.operation = Operation.Names;
    parameter.subscript = rest;
  } else if (isIndirect && parameter.subscript && parameter.isList && rest.isEmpty) {
    parameter.operation = Operation.Keys;
  } else {
    parameter.isIndirect = isIndirect;
    if (!rest.isEmpty && !parseOperation(parameter, rest)) return null;
  }
  return parameter;
}

function parseOperation(parameter: Parameter, text: Bytes): bool {
  const first = text.at(0);
  const test = positionAmong(first == Char.Colon ? text.peek(1) : first, "-=?+");
  const pattern = positionAmong(first, "#%/^,~");
  if (test >= 0 || pattern >= 0) {
    parameter.operation = test >= 0 ? Operation.Default + test : Operation.TrimPrefix + pattern;
    parameter.isStrong = test >= 0 ? first == Char.Colon : text.peek(1) == first;
  } else if (first == Char.At || (first == Char.Colon && text.length > 1)) {
    parameter.operation = first == Char.Colon ? Operation.Slice : Operation.Transform;
  } else {
    return false;
  }
  const operand = text.slice(parameter.isStrong ? 2 : 1);
  // ${x///} has the slash as its pattern.
  const skipped = i32(parameter.isStrong && operand.startsWith("/"));
  const split = parameter.operation == Operation.Replace ? findSeparator(operand, Char.Slash, skipped)
    : parameter.operation == Operation.Slice ? findSeparator(operand, Char.Colon, 0) : -1;
  parameter.operand = split < 0 ? operand : operand.slice(0, split);
  if (split >= 0) parameter.second = operand.slice(split + 1);
  return true;
}

/** The first `separator` outside quotes and expansions, or -1. A colon that belongs to `? :` is passed over. */
function findSeparator(text: Bytes, separator: i32, at: i32): i32 {
  for (let questions = 0; at < text.length; ) {
    const byte = text.at(at);
    const next = text.peek(at + 1);
    let end = at + 1;
    if (byte == separator && questions-- == 0) return at;
    if (byte == Char.Question && separator == Char.Colon) questions++;
    else if (byte == Char.Backslash) end++;
    else if (isOneOf(byte, "'\"`")) end = endOfQuoted(text, at);
    else if (byte == Char.Dollar && next == Char.OpenBrace) end = endOfBraces(text, at + 1, false);
    else if (byte == Char.Dollar && next == Char.OpenParen) end = endOfCommandSubstitution(text, at + 1);
    else if (byte == Char.Dollar && next == Char.Question) end++;
    at = max(end, at + 1);
  }
  return -1;
}
