// rg: gathering the patterns, and going through the operands.
import { STDIN, STDOUT } from "../../../io/descriptors";
import { running } from "../../../processes/process";
import { describeErrno } from "../../../system/errno";
import { FileStatus } from "../../../system/platform";
import { FileType } from "../../../system/protocol";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { isTerminal } from "../../support/descriptors";
import { Input } from "../../support/input";
import { LineReader } from "../../support/lines";
import { parseOptions } from "../../support/options";
import { Utility } from "../../support/utility";
import { TROUBLE } from "../grep/settings";
import { Finder } from "./finder";
import { compilePatterns } from "./patterns";
import { OPTIONS, Report, RgSettings } from "./settings";
import { RgFileSearch, RgSurvey } from "./survey";
import { definedTypes } from "./types";

/** That of the pipe which the sandbox gives a call for its standard input, even if there is none. */
const CALL_INPUT_MODE = 0o400;

@final
export class Rg extends Utility {
  private settings: RgSettings | null = null;
  private survey: RgSurvey | null = null;
  private patterns: Bytes[] = [];
  private patternFiles: Bytes[] = [];
  private patternReader: LineReader | null = null;
  private operands: Bytes[] = [];
  private operandsTaken: i32 = 0;
  private isImplied: bool = false;

  get original(): string {
    return "ripgrep 13.0.0";
  }

  protected start(): void {
    this.failureStatus = TROUBLE;
    const options = parseOptions(this, OPTIONS);
    if (options.has("--type-list")) return this.listTypes(definedTypes(options));
    this.patterns = options.values("-e");
    this.patternFiles = options.values("-f").reverse();
    if (!this.patterns.length && !this.patternFiles.length && !options.has("--files")) {
      if (!options.operands.length) return this.failUsage("no pattern was given");
      this.patterns.push(options.operands.shift());
    }
    this.operands = options.operands;
    running.utf8 = !options.has("--no-unicode");
    running.activate();
    this.settings = new RgSettings(this, options, isTerminal(STDOUT));
  }

  /** Whoever reads an input looks at its `errno`. */
  inputFailed(_input: Input): void {}

  protected proceed(): void {
    const settings = this.settings!;
    const survey = this.survey;
    if (this.patternReader || this.patternFiles.length) return this.readPattern();
    if (!survey) return this.prepare(settings);
    if (this.operandsTaken < this.operands.length) {
      const path = this.operands[this.operandsTaken++];
      if (path.is("-")) this.perform(new RgFileSearch(survey, this.stdin, Bytes.from("<stdin>"), true));
      else this.perform(new Finder(survey, path, this.isImplied));
    } else if (this.operandsTaken++ == this.operands.length) {
      survey.sortHeld();
    } else if (!survey.searchHeld()) {
      this.conclude(survey);
    }
  }

  private listTypes(types: Bytes[]): void {
    for (let i = 0; i < types.length; i++) this.print(`${types[i]}\n`.replaceAll(":", ": ").replaceAll(",", ", "));
    this.end();
  }

  private readPattern(): void {
    if (!this.patternReader) this.patternReader = new LineReader(Input.ofOperand(this, this.patternFiles.pop()));
    const reader = this.patternReader!;
    if (!reader.fill()) return;
    if (reader.input.errno) this.fail(`${reader.input.name}: ${describeErrno(reader.input.errno)}`);
    if (reader.hasLine) this.patterns.push(reader.line.text);
    else this.patternReader = null;
    reader.drop();
  }

  private prepare(settings: RgSettings): void {
    const options = settings.options;
    if (!this.operands.length) {
      const status: FileStatus | null = options.has("--files") ? null : this.stdin.status;
      let hasInput = status != null && (status.isRegular || status.type == FileType.Pipe || status.type == FileType.Socket);
      if (hasInput && status!.type == FileType.Pipe && status!.mode == CALL_INPUT_MODE) {
        const first = this.stdin.read();
        if (!first) return;
        running.descriptors.get(STDIN)!.position -= first.length;
        hasInput = !first.isEmpty;
      }
      this.operands = [Bytes.ofByte(hasInput ? Char.Minus : Char.Dot)];
      this.isImplied = !hasInput;
    }
    settings.showsNames = settings.isOn("-H", "-I", settings.showsNames || this.isImplied);
    this.survey = new RgSurvey(this, settings, compilePatterns(this, this.patterns, settings));
  }

  private conclude(survey: RgSurvey): void {
    const settings = survey.settings;
    if (this.isImplied && !survey.hasFound && !settings.options.has("--files")) {
      if (!settings.options.has("--no-messages")) {
        this.warn("No files were searched: a filter may have left out all of them");
      }
      survey.hasFailed = true;
    }
    if (settings.report == Report.Json) this.print(`{"data":{${survey.totals.asJson()}},"type":"summary"}\n`);
    else if (settings.options.has("--stats")) this.print(survey.totals.asText());
    this.end(survey.hasFailed && !(settings.isQuiet && survey.hasSucceeded) ? TROUBLE : i32(!survey.hasSucceeded));
  }
}
