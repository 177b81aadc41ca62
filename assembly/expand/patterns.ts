// Patterns, as the shell's options have them.
import { CompiledPattern } from "../pattern/cache";
import { Glob, GlobOption } from "../pattern/glob";
import { MAX_NESTING } from "../runtime/limits";
import { areSameBytes } from "../runtime/memory";
import { Shopt } from "../state/options";
import { sh } from "../state/shell";
import { Char } from "../text/ascii";
import { ByteSet } from "../text/byte-set";
import { Bytes } from "../text/bytes";

const SPECIAL_IN_PATTERNS = new ByteSet("*?[\\(");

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

/** For an instruction that does nothing else. If it pauses, the result is void and `control` is set. */
export function matchesWhole(pattern: Bytes, subject: Bytes, options: i32 = 0): bool {
  const paused = changetype<Glob | null>(sh.takePausedWork());
  const glob = paused ? paused : compileMatcher(pattern, options | GlobOption.MayPause);
  const matches = glob.matches(subject);
  if (glob.isPaused) pauseWith(glob);
  return matches;
}

export function pauseWith(pattern: CompiledPattern): void {
  pattern.leaveCache();
  sh.pause(pattern);
}

@inline export function endOfFixedText(pattern: Bytes, at: i32): i32 {
  return SPECIAL_IN_PATTERNS.find(pattern, at);
}

export const enum Verdict { No, Yes, Unknown }

/** Most patterns are fixed text with at most one star, or else differ from the subject at their start, and need no compiling. */
export function matchPlainly(pattern: Bytes, subject: Bytes): Verdict {
  if (sh.hasShopt(Shopt.NoCaseMatch)) return Verdict.Unknown;
  let matched = 0;
  let start = 0;
  let end = endOfFixedText(pattern, 0);
  while (true) {
    const special = pattern.peek(end);
    const length = max(end - start - i32(special == Char.OpenParen), 0); // The @ of @(a|b) is not fixed text.
    if (matched + length > subject.length || !areSameBytes(pattern.data + start, subject.data + matched, length)) return Verdict.No;
    matched += length;
    if (special < 0) return matched == subject.length ? Verdict.Yes : Verdict.No;
    start = end + 1;
    const isEscape = special == Char.Backslash && start < pattern.length;
    end = endOfFixedText(pattern, start + i32(isEscape));
    if (isEscape) continue;
    if (special != Char.Star || end < pattern.length) return Verdict.Unknown;
    const tail = pattern.length - start;
    const isThere = matched + tail <= subject.length && areSameBytes(pattern.data + start, subject.data + subject.length - tail, tail);
    return isThere ? Verdict.Yes : Verdict.No;
  }
}
