import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { parseChoice } from "../support/arguments";
import { isDirectory, linkStatusOf, makeDirectory } from "../support/files";
import { GivenOption, Options, parseOptions, SECURITY_CONTEXT } from "../support/options";
import { Following } from "../support/walk";
import { Copying, CopySettings, Making, Preserved } from "./copying";
import { nextAncestor } from "./path-parts";
import { PLACING, PlacingUtility, STRIP_SLASHES } from "./placing";
import { Replacing, REPLACING } from "./replacing";

const OPTIONS = [
  "-r -R --recursive | whole trees",
  "-a --archive | like -dr, preserving all",
  "-p | preserve mode and times",
  "--preserve=? | attributes to keep",
  "--no-preserve= | attributes to drop",
  "-d | like -P, keeping hard links",
  "-P --no-dereference | follow no links",
  "-L --dereference | follow all links",
  "-H | follow links in operands",
  "-l --link | make hard links",
  "-s --symbolic-link | make symbolic links",
  "--parents | keep the whole path",
  "--remove-destination | remove the target first",
  "-x --one-file-system | stay on one device",
  "--reflink=? | no effect: a clone reads as a copy",
  "--sparse= | no effect",
  STRIP_SLASHES,
  SECURITY_CONTEXT,
];
const NEED_THE_MACHINE = [
  "-a", "-p", "--preserve", "--no-preserve", "--parents", "--reflink", "--sparse", "-Z", "--strip-trailing-slashes",
];
const ATTRIBUTES = ["mode", "timestamps", "ownership", "links", "context", "xattr", "all"];
/** For each of `ATTRIBUTES`. Every file has the same owner, and none has a context or extended attributes. */
const ATTRIBUTE_BITS: i32[] = [Preserved.Mode, Preserved.Times, 0, Preserved.Links, 0, 0, Preserved.All];

@final
export class Cp extends PlacingUtility {
  private readonly settings: CopySettings = new CopySettings(new Replacing(this));
  private keepsParents: bool = false;
  private concernsAttributes: bool = false;

  /** The machine's files have owners, extended attributes and holes to keep too. */
  protected get suitsMachine(): bool {
    return !this.concernsAttributes;
  }

  protected start(): void {
    const options = parseOptions(this, PLACING.concat(REPLACING).concat(OPTIONS));
    const settings = this.settings;
    settings.isRecursive = options.has("-r") || options.has("-a");
    settings.isVerbose = options.has("-v");
    settings.removesFirst = options.has("--remove-destination");
    settings.making = options.has("-s") ? Making.SymbolicLinks : options.has("-l") ? Making.HardLinks : Making.Copies;
    settings.following = settings.isRecursive ? Following.Never : Following.Always;
    settings.preserved = 0;
    for (let i = 0; i < options.given.length; i++) this.takeOption(options.given[i]);
    this.keepsParents = options.has("--parents");
    this.concernsAttributes = options.lastOf(NEED_THE_MACHINE) != "";
    settings.staysOnDevice = options.has("-x");
    this.stripsSlashes = options.has("--strip-trailing-slashes");
    if (this.keepsParents) this.checkParentsTarget(options);
    this.findTarget(options);
    settings.replacing.readOptions(options);
    settings.replacing.keepsExisting = options.has("-n");
    settings.replacing.keepsNewer = options.has("-u");
  }

  protected nameFor(source: Bytes): Bytes {
    if (!this.keepsParents) return super.nameFor(source);
    let start = 0;
    while (source.peek(start) == Char.Slash) start++;
    return source.slice(start);
  }

  protected place(source: Bytes, destination: Bytes): void {
    if (this.keepsParents && linkStatusOf(source)) {
      // If one cannot be made, the copy says so.
      for (let path = nextAncestor(destination); path; path = nextAncestor(destination, path!)) makeDirectory(path);
    }
    this.perform(new Copying(this, source, destination, this.settings));
  }

  /** Those whose order matters. */
  private takeOption(option: GivenOption): void {
    const settings = this.settings;
    if (option.is("-P") || option.is("-a") || option.is("-d")) settings.following = Following.Never;
    if (option.value && (option.is("--reflink") || option.is("--sparse"))) {
      parseChoice(this, option.value!, option.is("--sparse") ? "--sparse" : "--reflink", ["auto", "always", "never"]);
    }
    if (option.is("-L")) settings.following = Following.Always;
    if (option.is("-H")) settings.following = Following.Root;
    if (option.is("-a")) settings.preserved = Preserved.All;
    if (option.is("-d")) settings.preserved |= Preserved.Links;
    if (option.is("-p") || option.is("--preserve")) {
      settings.preserved |= this.parseAttributes(option.value, "--preserve");
    }
    if (option.is("--no-preserve")) {
      settings.preserved &= ~this.parseAttributes(option.value, "--no-preserve");
    }
  }

  private parseAttributes(list: Bytes | null, option: string): i32 {
    if (!list) return Preserved.Mode | Preserved.Times;
    const names = list.split(Char.Comma);
    let bits = 0;
    for (let i = 0; i < names.length; i++) {
      bits |= ATTRIBUTE_BITS[ATTRIBUTES.indexOf(parseChoice(this, names[i], option, ATTRIBUTES))];
    }
    return bits;
  }

  private checkParentsTarget(options: Options): void {
    const operands = options.operands;
    const directory = options.value("-t");
    if (operands.length < 2 || isDirectory(directory ? directory : operands[operands.length - 1])) return;
    this.failUsage("with --parents, the destination must be a directory");
  }
}
