// The frames that run compiled code.
import { Code, CommandSite, LoopSite } from "../compiler/code";
import { OpenFile } from "../io/open-file";
import { Block, Frame } from "../processes/frame";
import { running } from "../processes/process";
import { Option } from "../state/options";
import { Control } from "../state/shell";
import { Bytes } from "../text/bytes";
import { Preparation } from "./preparation";
import { RedirectionBlock } from "./redirection";

const NO_SITE = new CommandSite(null, 0);

export class CodeFrame extends Frame {
  /** The next instruction. */
  address: i32 = 0;
  /** The command that is running. */
  site: CommandSite = NO_SITE;
  block: Block | null = null;
  /** Its operands are to be put back before the next instruction, which has been tried before. */
  isRetrying: bool = false;
  /** What `$_` becomes when the command that it has started returns. */
  lastArgument: Bytes | null = null;

  constructor(readonly code: Code) {
    super();
    this.runsCode = true;
  }

  resume(): void {
    running.runCode(this);
  }

  /** Comes before the dispatch loop takes it up. */
  @inline prepareToRun(): void {
    const numbers = running.numbers;
    if (this.isRetrying) {
      running.values.top = this.valueMark;
      numbers.top = this.numberMark;
      this.isRetrying = false;
    } else if (!this.address) {
      numbers.reserve(this.code.numbersNeeded);
      numbers.top += this.code.slots;
    } else if (this.lastArgument) {
      running.lastArgument = changetype<Bytes>(this.lastArgument);
      this.lastArgument = null;
    }
  }

  /** The code has run to its end. */
  end(): void {
    running.pop();
  }

  get isTesting(): bool {
    return this.isTested || this.site.isTested || (this.site.isNegated && running.has(Option.ErrExit));
  }

  private get preparation(): Preparation | null {
    return this.block instanceof RedirectionBlock ? (<RedirectionBlock>this.block).preparation : null;
  }

  /** Code without commands is a part of its caller's. */
  get containsErrors(): bool {
    return this.site.command ? this.preparation != null : this.caller != null && this.caller!.containsErrors;
  }

  listFiles(files: OpenFile[]): void {
    for (let block = this.block; block; block = block!.outer) block.listFiles(files);
  }

  enter(block: Block): void {
    block.outer = this.block;
    this.block = block;
  }

  leaveBlock(): void {
    const block = changetype<Block>(this.block);
    this.block = block.outer;
    block.leave();
  }

  leave(): void {
    while (this.block) this.leaveBlock();
  }

  /** Goes on at `address`, dropping what the present command has put on the stacks. */
  recoverAt(address: i32): void {
    running.values.top = this.valueBase;
    running.numbers.top = this.numberBase + this.code.slots;
    this.address = address;
    this.isRetrying = false;
    this.advance(0);
    running.control = Control.None;
  }

  unwind(): void {
    const control = running.control;
    running.abandonWord();
    if (control == Control.BadArithmetic && this.site.recovery) return this.recoverAt(this.site.recovery);
    const preparation = this.preparation;
    if (preparation && control > Control.Return && control != Control.Interrupt) return this.recoverAt(preparation.failure);
    if (control == Control.BadArithmetic) running.escalateBadExpansion();
    while ((control == Control.Break || control == Control.Continue) && this.block) {
      const loop = this.block instanceof LoopBlock ? changetype<LoopBlock>(this.block) : null;
      const isTarget = loop != null && --running.loopsToLeave <= 0;
      const leaves = !isTarget || control == Control.Break || this.address <= loop!.site.untilEnd;
      if (leaves) this.leaveBlock();
      if (isTarget) return this.recoverAt(leaves ? loop!.site.breakAt : loop!.site.continueAt);
    }
    running.pop();
  }
}

@final
export class LoopBlock extends Block {
  /** That of the last turn of the body. */
  status: i32 = 0;
  next: i32 = 0;
  hasShownMenu: bool = false;

  constructor(readonly site: LoopSite, readonly items: Bytes[] | null) {
    super();
    running.loopDepth++;
  }

  @inline get isExhausted(): bool {
    return this.next == this.items!.length;
  }

  leave(): void {
    running.loopDepth--;
  }
}

@final
export class CaseBlock extends Block {
  hasMatched: bool = false;

  constructor(readonly subject: Bytes) {
    super();
  }
}

/** What is inside a negated command counts as tested only if `set -e` was on when it began. */
@final
export class NegationBlock extends Block {
  private wasTested: bool;

  constructor(private frame: Frame) {
    super();
    this.wasTested = frame.isTested;
    if (running.has(Option.ErrExit)) frame.isTested = true;
  }

  leave(): void {
    this.frame.isTested = this.wasTested;
  }
}

/** Leaves the fields that it makes on its caller's stack. */
@final
export class WordsFrame extends CodeFrame {
  end(): void {
    this.valueBase = running.values.top;
    running.pop();
  }
}
