// grep, egrep and fgrep: gathering the patterns, and going through the operands.
import { describeErrno } from "../../../system/errno";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { withoutFinalSlashes } from "../../../text/paths";
import { Input } from "../../support/input";
import { GivenOption, parseOptions } from "../../support/options";
import { Utility } from "../../support/utility";
import { Matcher, PosixMatcher } from "../matcher";
import { PerlMatcher } from "../perl/matcher";
import { WholeInput } from "../whole-input";
import { Exclusions } from "./exclusions";
import { FileSearch, Survey, TreeSearch } from "./files";
import { Printer } from "./printer";
import { Action, Listing, OPTIONS, Settings, TROUBLE } from "./settings";

@final
export class Grep extends Utility {
  private settings: Settings | null = null;
  private survey: Survey | null = null;
  private readonly patterns: Bytes[] = [];
  private readonly fileRules: Exclusions = new Exclusions();
  private readonly directoryRules: Exclusions = new Exclusions();
  private optionsTaken: i32 = 0;
  private operandsTaken: i32 = 0;
  private list: WholeInput | null = null;

  /** `preset` is an option that comes before the arguments, or "". */
  constructor(private readonly preset: string) {
    super();
  }

  get original(): string {
    return "GNU grep 3.8";
  }

  protected start(): void {
    this.failureStatus = TROUBLE;
    if (this.preset.length) this.args = [Bytes.from(this.preset)].concat(this.args);
    const options = parseOptions(this, OPTIONS);
    this.settings = new Settings(this, options);
    if (!options.has("-e") && !options.has("-f")) {
      if (!options.operands.length) return this.failUsage("no pattern was given");
      this.addPatterns(options.operands[0].split(Char.Newline));
      options.operands = options.operands.slice(1);
    }
    if (!this.hasEnded && !options.has("-f") && !options.has("--exclude-from")) this.prepare();
  }

  /** Whoever reads an input looks at its `errno`. */
  inputFailed(_input: Input): void {}

  protected proceed(): void {
    const survey = this.survey;
    if (!survey) return this.prepare();
    const settings = survey.settings;
    const operands = settings.options.operands;
    if (this.operandsTaken >= max(operands.length, 1)) return this.end(survey.status);
    const name: Bytes | null = operands.length ? operands[this.operandsTaken] : null;
    this.operandsTaken++;
    if (name ? !name.is("-") : settings.directories == Action.Recurse) {
      this.perform(new TreeSearch(survey, name ? name : Bytes.ofByte(Char.Dot), !name));
    } else {
      this.perform(new FileSearch(survey, this.stdin, settings.options.valueOr("--label", "(standard input)"), true));
    }
  }

  /** A step, which has to wait only where an option names a file. */
  private prepare(): void {
    const settings = this.settings!;
    const given = settings.options.given;
    for (; this.optionsTaken < given.length; this.optionsTaken++) if (!this.takeOption(given[this.optionsTaken])) return;
    const matcher = this.compile(settings);
    const printer = new Printer(this, this.out, settings, matcher);
    this.survey = new Survey(this, settings, matcher, printer, this.fileRules, this.directoryRules);
    const isHopeless = settings.maxCount == 0 || (!this.patterns.length && !settings.inverts);
    if (isHopeless && settings.listing != Listing.Others) this.end(1);
  }

  /** False if the step has to wait. */
  private takeOption(option: GivenOption): bool {
    const value = option.value;
    if (!value) return true;
    if (option.is("-f") || option.is("--exclude-from")) {
      const lines = this.readList(value);
      if (!lines) return false;
      if (option.is("-f")) this.addPatterns(lines);
      else for (let i = 0; i < lines.length; i++) this.fileRules.add(lines[i], false);
    } else if (option.is("-e")) {
      this.addPatterns(value.split(Char.Newline));
    } else if (option.is("--include") || option.is("--exclude")) {
      this.fileRules.add(withoutFinalSlashes(value), option.is("--include"));
    } else if (option.is("--exclude-dir")) {
      this.directoryRules.add(withoutFinalSlashes(value), false);
    }
    return true;
  }

  private readList(name: Bytes): Bytes[] | null {
    if (!this.list) this.list = new WholeInput(Input.ofOperand(this, name));
    const list = this.list!;
    const text = list.read();
    if (!text) return null;
    this.list = null;
    if (list.input.errno) this.fail(`${name}: ${describeErrno(list.input.errno)}`);
    const lines = text.split(Char.Newline);
    if (lines[lines.length - 1].isEmpty) lines.pop();
    return lines;
  }

  private addPatterns(patterns: Bytes[]): void {
    for (let i = 0; i < patterns.length; i++) this.patterns.push(patterns[i]);
  }

  private compile(settings: Settings): Matcher {
    const patterns = this.patterns;
    if (!settings.isPerl || !patterns.length) {
      const posix = new PosixMatcher(this, TROUBLE, patterns, settings.regexOptions);
      if (posix.regex.error) this.fail(posix.regex.error!);
      return posix;
    }
    for (let i = 1; i < patterns.length; i++) if (!patterns[i].equals(patterns[0])) this.fail("the -P option only supports a single pattern");
    const perl = new PerlMatcher(this, TROUBLE, patterns[0], settings.regexOptions);
    if (perl.error) this.fail(perl.error!);
    return perl;
  }
}
