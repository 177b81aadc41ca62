// What a parameter expands to: `Bytes`, `Items`, or null if it is unset.
import { Parameters } from "../state/shell";
import { Variable } from "../state/variable";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Separators } from "./separators";

export type Value = Object | null;

/** `$@`, `$*`, `${x[@]}` or `${x[*]}`. An array's values are listed only when they are needed, so a slice costs its own length. */
@final
export class Items {
  parameters: Parameters | null = null;
  /** Is joined like `$*`, unless IFS is empty. */
  prefersSeparator: bool = false;

  constructor(private listed: Bytes[] | null, readonly isStar: bool, readonly variable: Variable | null = null) {}

  static ofParameters(parameters: Parameters, isStar: bool): Items {
    const items = new Items(null, isStar);
    items.parameters = parameters;
    return items;
  }

  get list(): Bytes[] {
    if (!this.listed) this.listed = this.variable ? this.variable!.values() : this.parameters ? this.parameters!.toArray() : [];
    return this.listed!;
  }

  get count(): i32 {
    return this.variable ? this.variable!.count : this.parameters ? this.parameters!.count : this.list.length;
  }

  get joiner(): Bytes {
    const separator = this.isStar || this.prefersSeparator ? Separators.current().joiner : EMPTY;
    return this.isStar || !separator.isEmpty ? separator : Bytes.ofByte(Char.Space);
  }
}

@inline export function isText(value: Value): bool {
  return value instanceof Bytes;
}

@inline export function asText(value: Value): Bytes {
  return changetype<Bytes>(value);
}

@inline export function asItems(value: Value): Items {
  return changetype<Items>(value);
}

/** As one string. */
export function toText(value: Value): Bytes {
  if (isText(value)) return asText(value);
  return value ? join(asItems(value).list, asItems(value).joiner) : EMPTY;
}

/** For `${x-word}`, and with `needsText` for `${x:-word}`. */
export function isSet(value: Value, needsText: bool, isQuoted: bool): bool {
  if (!value || isText(value)) return value != null && !(needsText && asText(value).isEmpty);
  const items = asItems(value);
  if (!needsText || items.count == 0) return items.count > 0;
  return (items.count > 1 && !(isQuoted && items.joiner.isEmpty)) || !toText(value).isEmpty;
}
