import { Bytes } from "../text/bytes";

/** The text between the quotes of `$"..."`. */
@final
export class Translatable {
  constructor(readonly text: Bytes, readonly line: i32) {}
}

/** The options and definitions that change how text is parsed. */
@final
export class Dialect {
  extglob: bool = false;
  posix: bool = false;
  /** `$'...'` and `$"..."` count in "${x:-here}". */
  extquote: bool = true;
  /** `$"..."` is as if in single quotes. */
  quotesTranslations: bool = false;
  /** Collects them, if it is not null. */
  translatables: Translatable[] | null = null;
  comments: bool = true;
  /** Null while aliases are off. */
  findAlias: ((name: Bytes) => Bytes | null) | null = null;
}
