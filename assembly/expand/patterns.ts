// Patterns, compiled as the shell's options say.
import { Glob, GlobOption } from "../pattern/glob";
import { MAX_NESTING } from "../runtime/limits";
import { Shopt } from "../state/options";
import { sh } from "../state/shell";
import { Bytes } from "../text/bytes";

export function compileGlob(pattern: Bytes, options: i32 = 0): Glob {
  if (sh.hasShopt(Shopt.ExtGlob)) options |= GlobOption.Extended;
  if (!sh.hasShopt(Shopt.GlobAsciiRanges)) options |= GlobOption.CollateRanges;
  const glob = Glob.compile(pattern, options);
  if (glob.tooDeep) sh.abort(`pattern nested deeper than the limit of ${MAX_NESTING} levels`);
  return glob;
}

/** For `case`, `[[ ]]` and substitution, which heed `nocasematch`. */
@inline export function compileMatcher(pattern: Bytes, options: i32 = 0): Glob {
  return compileGlob(pattern, sh.hasShopt(Shopt.NoCaseMatch) ? options | GlobOption.IgnoreCase : options);
}
