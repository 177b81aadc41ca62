// Alias substitution: the value takes the place of the word in the input.
import { MAX_NESTING } from "../runtime/limits";
import { Char, isBlank } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Dialect } from "./dialect";
import { ActiveAlias, Source } from "./source";
import { isMetacharacter } from "./tokens";

/** Splices in the value of `name`, which has just been read, unless it is no alias or is inside its own value. */
export function substituteAlias(source: Source, dialect: Dialect, name: Bytes): bool {
  const findAlias = dialect.findAlias;
  if (!findAlias) return false;
  const value = findAlias(name), mayFollow = source.aliasMayFollow;
  source.aliasMayFollow = false;
  if (!value) return false;
  let depth = 0;
  for (let active = source.alias; active; active = active!.outer, depth++) if (active.name.equals(name)) return false;

  if (depth == MAX_NESTING) source.fail(source.line, `aliases nested deeper than the limit of ${MAX_NESTING} levels`);
  source.aliasMayFollow = mayFollow;
  source.alias = new ActiveAlias(name, value, source.position, source.alias);
  // The value's last word must not join what follows: alias two='echo 2'; two>file
  const last = value.peek(value.length - 1);
  if (source.peekRaw() > Char.Space && !isMetacharacter(last) && last != Char.Backslash) source.splice(Bytes.ofByte(Char.Space));
  source.splice(value);
  return true;
}

/** Retires the aliases that have been read to their end. */
export function leaveAliases(source: Source): void {
  for (let active = source.alias; active && active.end <= source.position; active = active!.outer) {
    source.aliasMayFollow = isBlank(active.value.peek(active.value.length - 1));
    source.alias = active.outer;
  }
}
