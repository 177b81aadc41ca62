// The variables of the running process, as the host reads and changes them.
import { assignPlace, assignValues, unset, writable } from "../state/assignment";
import { isAssociative, Place, valueOf, variableOf } from "../state/places";
import { sh } from "../state/shell";
import { findSymbol, intern, Symbol } from "../state/symbols";
import { ownedTable } from "../state/tables";
import { Attribute } from "../state/variable";
import { MessageReader, MessageWriter } from "../system/message";
import { Bytes } from "../text/bytes";

export function describeVariable(name: Bytes, reply: MessageWriter): void {
  const symbol = findSymbol(name);
  const variable = symbol ? variableOf(symbol) : null;
  if (!variable) return;
  reply.add(Bytes.from(variable.letters)).addNumber(i32(variable.isSet));
  const keys = variable.keys();
  const values = variable.values();
  for (let i = 0; i < keys.length; i++) reply.add(keys[i]).add(values[i]);
}

/** An element if the rest of the question is a key, and otherwise the whole variable. */
function placeOf(symbol: Symbol, question: MessageReader): Place {
  if (!question.hasMore) return new Place(symbol);
  return isAssociative(symbol) ? Place.element(symbol, 0, question.text()) : Place.element(symbol, question.long(), null);
}

export function readValue(question: MessageReader): Bytes | null {
  const symbol = findSymbol(question.text());
  if (!symbol) return null;
  if (!question.hasMore) return valueOf(symbol);
  const place = placeOf(symbol, question);
  const variable = variableOf(symbol);
  return variable ? variable.element(place.index, place.key) : null;
}

export function assignValue(question: MessageReader): bool {
  const symbol = intern(question.text());
  const value = question.text();
  return assignPlace(placeOf(symbol, question), value);
}

export function assignArray(question: MessageReader): bool {
  return assignValues(new Place(intern(question.text())), question.texts());
}

export function setEntry(question: MessageReader): void {
  const table = ownedTable(intern(question.text()));
  const key = question.text();
  if (question.hasMore) table.set(key, question.text());
  else table.remove(key);
}

export function unsetValue(question: MessageReader): bool {
  return unset(placeOf(intern(question.text()), question));
}

export function setExported(name: Bytes, on: bool): bool {
  const variable = writable(new Place(intern(name)));
  if (!variable) return false;
  variable.attributes = on ? variable.attributes | Attribute.Exported : variable.attributes & ~Attribute.Exported;
  sh.environment = null;
  return true;
}
