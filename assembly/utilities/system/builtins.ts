// The builtins that are programs as well, for `xargs echo` and `find -exec test`. No shell has to start for them.
import { running } from "../../processes/process";
import { importEnvironment } from "../../state/environment";
import { Option } from "../../state/options";
import { Control } from "../../state/shell";
import { epochSeconds } from "../../state/special";
import { intern } from "../../state/symbols";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { builtinOf } from "../../vm/builtin";
import { runBuiltin } from "../../vm/execute";
import { answerSoleRequest } from "../support/help";
import { Utility } from "../support/utility";

/** true and false */
@final
export class Constant extends Utility {
  constructor(status: i32) {
    super();
    this.status = status;
  }

  protected start(): void {
    const status = this.status;
    if (answerSoleRequest(this, [""])) this.status = status;
    this.end();
  }

  /** The machine's know `--help` and `--version`. */
  protected get suitsMachine(): bool {
    return !this.args.length;
  }
}

@final
export class BuiltinProgram extends Utility {
  private isPrepared: bool = false;
  private hasRun: bool = false;

  /** `builtinName` holds even if the program's file has been renamed. */
  constructor(private readonly builtinName: Bytes) {
    super();
  }

  get original(): string {
    return this.builtinName.is("kill") ? "procps-ng 4.0" : super.original;
  }

  /** The builtin reads the arguments. To `test`, even `--help` is only a string. */
  protected start(): void {
    const name = this.builtinName;
    if (!name.is("test")) answerSoleRequest(this, [`[ARGUMENT]...\nAs the builtin: see 'help ${name}'.`]);
  }

  private prepareProcess(): void {
    this.isPrepared = true;
    running.name = this.builtinName;
    running.line = 1;
    running.startSeconds = epochSeconds();
    // printf looks at TZ, and `test -v` at any variable. A privileged shell takes no functions or options along with them.
    running.turn(Option.Privileged, true);
    if (!this.builtinName.is("echo")) importEnvironment(this.environment.entries);
    if (this.builtinName.is("pwd")) this.followPwd();
  }

  /** The machine's programs have other options, escapes and messages than the builtins. */
  protected get suitsMachine(): bool {
    return this.builtinName.is("echo") && !(this.args.length && this.args[0].startsWith("-"));
  }

  /** A program knows the links by which its directory was reached only from PWD. */
  private followPwd(): void {
    const here = Bytes.ofByte(Char.Dot);
    const own = running.directory.enter(here);
    if (!own) return;
    const path = this.environment.get("PWD");
    own.path = path && path.startsWith("/") && own.isSameFile(path, here) ? path : EMPTY;
    own.retain();
    running.directory.release();
    running.directory = own;
  }

  /** The builtin may leave a frame to finish its work, so its status is taken in the next step. */
  protected proceed(): void {
    if (this.hasRun) return this.end(running.status);
    if (!this.isPrepared) this.prepareProcess();
    runBuiltin(builtinOf(intern(this.builtinName))!, [this.builtinName].concat(this.args));
    this.hasRun = running.control != Control.Retry;
  }
}
