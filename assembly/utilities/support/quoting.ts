// Names and values in messages.
import { Char, isNamePart, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Locale } from "../../text/locale";

/** A value, between the locale's quotation marks. */
export function quoteValue(text: Bytes): string {
  return Locale.utf8 ? `\xe2\x80\x98${text}\xe2\x80\x99` : `'${text}'`;
}

/** A file's name, in quotes, as a shell would read it. */
export function quoted(name: Bytes): string {
  if (!name.includes(Char.Quote)) return `'${name}'`;
  return hasAnyOf(name, "\"$\\`") ? `'${name.toString().replaceAll("'", "'\\''")}'` : `"${name}"`;
}

/** The same, but without quotes where it needs none. */
export function quoteName(name: Bytes): string {
  for (let at = 0; at < name.length; at++) {
    const byte = name.at(at);
    const isPlain = byte >= 0x80 || isNamePart(byte) || isOneOf(byte, at ? "%+,./@]-#{}~" : "%+,./@]-");
    if (!isPlain) return quoted(name);
  }
  return name.isEmpty ? "''" : name.toString();
}

function hasAnyOf(text: Bytes, choices: string): bool {
  for (let at = 0; at < text.length; at++) if (isOneOf(text.at(at), choices)) return true;
  return false;
}
