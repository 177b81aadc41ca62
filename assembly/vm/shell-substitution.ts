// Substitutions that run in the shell itself: `${ list; }` gives the output, and `${| list; }` the value of REPLY.

import { Script } from "../compiler/code";
import { Fields } from "../expand/fields";
import { Capture } from "../io/capture";
import { STDOUT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { valueOf } from "../state/places";
import { bind, enterScope, leaveScope } from "../state/scopes";
import { restoreOptions } from "../state/settings";
import { Control } from "../state/shell";
import { Names } from "../state/symbols";
import { Bytes, EMPTY } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { EvalFrame } from "./input/text-frames";
import { RedirectionBlock } from "./redirection";
import { SubstitutionBlock, textOfOutput } from "./substitution";
import { TemporaryBlock } from "./temporaries";

const CONSTRUCT = Bytes.from("${");

export function substituteInShell(script: Script, takesOutput: bool): void {
  if (running.mayCall(CONSTRUCT)) running.push(new ShellSubstitutionFrame(script, takesOutput));
}

/** Like a function, it is a scope and can be returned from. It has neither a name nor parameters of its own. */
@final
class ShellSubstitutionFrame extends EvalFrame {
  private outerFields: Fields | null = running.ownFields;
  private functionLevel: i32 = running.functionLevel;
  private savedOptions: i32 = running.savedOptions;
  private suspendsErrExit: bool = running.has(Option.ErrExit) && !running.hasShopt(Shopt.InheritErrExit);
  private scope: i32 = enterScope();
  private capture: Capture | null = null;
  private redirection: RedirectionBlock = new RedirectionBlock();
  /** The commands have run, and only some of their output is still on its way. */
  private isDone: bool = false;

  constructor(script: Script, takesOutput: bool) {
    super(script);
    running.ownFields = null;
    running.functionLevel = running.level;
    running.savedOptions = -1;
    if (this.suspendsErrExit) running.turn(Option.ErrExit, false);
    if (takesOutput) this.redirection.replace(STDOUT, (running.capture = this.capture = new Capture(running.capture)).writer);
    else bind(Names.REPLY, running.level);
  }

  protected get origin(): string | null {
    return "command substitution";
  }

  resume(): void {
    if (this.isDone) this.finish(running.lazyStatus);
    else super.resume();
  }

  protected finish(status: i32): void {
    const capture = this.capture;
    running.status = status;
    this.isDone = true;
    if (capture) capture.reader.drainInto(capture.text);
    if (capture && capture.writer.isCongested) return running.waitToRead(capture.reader);
    const value = capture ? textOfOutput(capture.text) : valueOf(Names.REPLY);
    if (running.control) return;
    super.finish(running.substitutionStatus = running.status);
    running.values.push(value ? value : EMPTY);
  }

  unwind(): void {
    const control = running.control;
    const block = control == Control.Break || control == Control.Continue ? this.blockOfCommand : null;
    if (!block && control != Control.Return) return super.unwind();
    running.control = Control.None;
    this.isDone = true;
    if (!block) return;
    block.jump = control;
    block.loops = running.loopsToLeave;
  }

  /** The command around it still runs after a `break`: v=${ echo last; break; } */
  private get blockOfCommand(): SubstitutionBlock | null {
    let block = this.caller!.runsCode ? (<CodeFrame>this.caller!).block : null;
    while (block && (block instanceof RedirectionBlock || block instanceof TemporaryBlock)) block = block.outer;
    return block instanceof SubstitutionBlock ? <SubstitutionBlock>block : null;
  }

  listFiles(files: OpenFile[]): void {
    this.redirection.listFiles(files);
    if (this.capture) files.push(this.capture!.reader);
  }

  leave(): void {
    super.leave();
    leaveScope(this.scope);
    running.functionLevel = this.functionLevel;
    running.ownFields = this.outerFields;
    if (running.savedOptions >= 0) restoreOptions(running.savedOptions);
    running.savedOptions = this.savedOptions;
    if (this.suspendsErrExit) running.turn(Option.ErrExit, true);
    this.redirection.leave();
    if (!this.capture) return;
    running.capture = this.capture!.outer;
    this.capture!.reader.release();
  }
}
