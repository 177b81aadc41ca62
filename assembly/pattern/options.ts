// How patterns are read.

export const enum GlobOption {
  Extended = 1,
  IgnoreCase = 2,
  /** A leading dot must be matched literally. */
  ProtectDot = 4,
  /** `?` does not match a slash, and neither does `*` unless it comes last. */
  Pathname = 8,
  /** Ranges follow the locale's order rather than code points. */
  CollateRanges = 16,
  /** A long match stops halfway: see `Glob.isPaused`. */
  MayPause = 32,
}

/** The syntax is POSIX extended unless one of these says otherwise. */
export const enum RegexOption {
  IgnoreCase = 1,
  /** `^` and `$` also match at newlines, and `.` and `[^a]` match none. */
  Multiline = 2,
  Basic = 4,
  /** Every character stands for itself. */
  Fixed = 8,
  /** Escapes are awk's, and work inside brackets too. */
  Awk = 16,
  /** A malformed interval is ordinary text, and a repetition may have nothing before it. */
  Lenient = 32,
  /** `[:space:]` is taken for a mistake rather than a set of six characters. */
  RejectBareClass = 64,
  /** A match has no letter, digit or underscore on either side. */
  WholeWord = 128,
  /** A match is the whole subject. */
  WholeText = 256,
  /** A long search stops halfway: see `Regex.isPaused`. */
  MayPause = 512,
  /** For Perl's syntax: `\w`, `\s` and `\b` know more than ASCII. */
  UnicodeClasses = 1024,
}
