// type, and `command -v`
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { valueOf } from "../state/places";
import { findSymbol, Names } from "../state/symbols";
import { tableEntry } from "../state/tables";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import { builtinOf, Status } from "../vm/builtin";
import { absolutePath, candidatesFor, isIgnoredProgram, isProgram, rememberedProgram, searchPath, STANDARD_PATH } from "../vm/search";
import { printDefinition } from "./declare-functions";
import { fail, flush, Options, printLine } from "./support";

const KEYWORDS = " if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc ";

const enum Style { Sentence, Kind, Path, Reusable }

@final
class Inquiry {
  listsAll: bool = false;
  skipsFunctions: bool = false;
  onlyFiles: bool = false;
  isAbsolute: bool = false;
  /** Where to search, if not on PATH. */
  directories: Bytes | null = null;
  private isFound: bool = false;

  constructor(private style: Style) {}

  /** Prints what `name` is, and returns whether it is anything. */
  describe(name: Bytes): bool {
    this.isFound = false;
    if (!this.onlyFiles) this.describeInShell(name);
    if (this.wantsMore) this.describeFiles(name);
    if (!this.isFound && this.style == Style.Sentence) fail(`${name}: not found`);
    return this.isFound;
  }

  private get wantsMore(): bool {
    return this.listsAll || !this.isFound;
  }

  private tell(kind: string, sentence: string, reusable: string): void {
    this.isFound = true;
    if (this.style != Style.Path || kind == "file") {
      printLine(this.style == Style.Sentence ? sentence : this.style == Style.Kind ? kind : reusable);
    }
  }

  private describeInShell(name: Bytes): void {
    const symbol = findSymbol(name);
    const alias = running.hasShopt(Shopt.ExpandAliases) ? tableEntry(Names.ALIASES, name) : null;
    if (alias) this.tell("alias", `${name} is aliased to \`${alias}'`, `alias ${name}=${singleQuote(alias)}`);
    if (this.wantsMore && !name.includes(Char.Space) && KEYWORDS.includes(` ${name} `)) {
      this.tell("keyword", `${name} is a shell keyword`, name.toString());
    }
    if (this.wantsMore && symbol && !this.skipsFunctions && running.functionNamed(symbol)) {
      this.tell("function", `${name} is a function`, name.toString());
      if (this.style == Style.Sentence) printDefinition(symbol);
    }
    const builtin = this.wantsMore && symbol ? builtinOf(symbol) : null;
    const isSpecial = builtin != null && builtin.isSpecial && running.has(Option.Posix);
    if (builtin) this.tell("builtin", `${name} is a ${isSpecial ? "special " : ""}shell builtin`, name.toString());
  }

  private describeFiles(name: Bytes): void {
    const remembered: Bytes | null = (this.listsAll && !this.onlyFiles) || this.directories ? null : rememberedProgram(name);
    if (remembered) return this.tell("file", `${name} is hashed (${remembered})`, remembered.toString());
    const directories = this.directories ? this.directories : valueOf(Names.PATH);
    if (!name.includes(Char.Slash) && !this.listsAll) {
      const path = searchPath(name, directories);
      if (path && (!running.has(Option.Posix) || isProgram(path))) this.tellFile(name, path);
      return;
    }
    const paths = name.includes(Char.Slash) ? [name] : candidatesFor(name, directories);
    for (let i = 0; i < paths.length; i++) if (isProgram(paths[i]) && !isIgnoredProgram(paths[i])) this.tellFile(name, paths[i]);
  }

  private tellFile(name: Bytes, found: Bytes): void {
    const path = (this.isAbsolute || running.has(Option.Posix)) && !name.includes(Char.Slash) ? absolutePath(found) : found;
    this.tell("file", `${name} is ${path}`, path.toString());
  }
}

/** Old scripts spell three of the options out, with one dash or two. */
function abbreviateOptions(args: Bytes[]): void {
  for (let i = 1; i < args.length && args[i].startsWith("-"); i++) {
    const word = args[i].slice(i32(args[i].startsWith("--")));
    if (word.is("-all") || word.is("-path") || word.is("-type")) args[i] = word.slice(0, 2);
  }
}

export function typeBuiltin(args: Bytes[]): i32 {
  abbreviateOptions(args);
  const options = new Options(args, "afptP");
  if (options.problem) return options.problem;
  const printsKind = options.prefers(Char.t, Char.p) && options.prefers(Char.t, Char.P);
  const inquiry = new Inquiry(printsKind ? Style.Kind : options.has(Char.p) || options.has(Char.P) ? Style.Path : Style.Sentence);
  inquiry.listsAll = options.has(Char.a);
  inquiry.skipsFunctions = options.has(Char.f);
  inquiry.onlyFiles = options.has(Char.P);
  let status = Status.Success;
  for (let i = options.first; i < args.length; i++) if (!inquiry.describe(args[i])) status = Status.Failure;
  return flush(status);
}

/** Succeeds if any of the names is known. */
export function describeCommands(names: Bytes[], isVerbose: bool, usesStandardPath: bool): i32 {
  const inquiry = new Inquiry(isVerbose ? Style.Sentence : Style.Reusable);
  inquiry.isAbsolute = isVerbose;
  if (usesStandardPath) inquiry.directories = STANDARD_PATH;
  let status = Status.Failure;
  for (let i = 0; i < names.length; i++) if (inquiry.describe(names[i])) status = Status.Success;
  return flush(status);
}
