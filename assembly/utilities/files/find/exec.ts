import { describeErrno } from "../../../system/errno";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Child, Stream } from "../../support/children";
import { lastName, parentOf } from "../../support/paths";
import { Questioner } from "../../support/questions";
import { quoteValue } from "../../support/quoting";
import { Utility } from "../../support/utility";
import { Visit } from "../../support/walk";
import { LONGEST_COMMAND, substitute } from "../xargs-items";
import { Primary, Search } from "./search";

/** `-exec` and `-execdir`, for each file or, after `{} +`, for many at once. `-ok` and `-okdir` ask first. */
@final
export class Executing extends Primary {
  private readonly owner: Utility;
  private readonly runsBeside: bool;
  private readonly marker: Bytes = Bytes.from("{}");
  private readonly words: Bytes[] = [];
  private questioner: Questioner | null = null;
  private takesMany: bool = false;
  /** The command that is running, or whose files are still being gathered, and the bytes that those take. */
  private child: Child | null = null;
  private size: i32 = 0;

  constructor(search: Search, name: string) {
    super();
    this.owner = search.owner;
    this.runsBeside = name.endsWith("dir");
    if (name.startsWith("-ok")) this.questioner = new Questioner(this.owner);
    const words = this.words;
    let markedWords = 0;
    while (!this.takesMany && !search.accept(";") && !this.owner.hasEnded) {
      const word = search.take(name);
      words.push(word);
      if (word.find(this.marker) < 0) continue;
      markedWords++;
      this.takesMany = !this.questioner && search.accept("+");
    }
    if (!words.length) this.owner.fail(`invalid argument \`;' to \`${name}'`);
    if (this.takesMany && (!words.pop().equals(this.marker) || markedWords > 1)) {
      this.owner.fail(`Only one instance of {} is supported with ${name} ... +`);
    }
  }

  test(visit: Visit): bool {
    const argument = this.runsBeside ? Bytes.from("./").concat(lastName(visit.path)) : visit.path;
    const directory = this.runsBeside ? parentOf(visit.path) : EMPTY;
    if (this.takesMany) return this.gather(argument, directory);
    if (!this.child) {
      const questioner = this.questioner;
      if (questioner && !questioner.ask(`< ${this.words[0]} ... ${visit.path} > ? `)) return false;
      const args = this.begin(directory).args;
      for (let i = 0; i < args.length; i++) args[i] = substitute(args[i], this.marker, argument);
    }
    return this.run();
  }

  conclude(): void {
    if (this.child && !this.run() && !this.owner.repeats) this.owner.status = 1;
  }

  private gather(argument: Bytes, directory: Bytes): bool {
    const child = this.child;
    const isElsewhere = child != null && this.runsBeside && !directory.equals(child.directory!);
    if (isElsewhere || this.size + argument.length >= LONGEST_COMMAND) this.conclude();
    if (this.owner.repeats) return false;
    (this.child ? this.child! : this.begin(directory)).args.push(argument);
    this.size += argument.length + 1;
    return true;
  }

  private begin(directory: Bytes): Child {
    const child = this.child = new Child(this.owner, this.words.slice());
    if (this.runsBeside) child.directory = directory;
    if (this.questioner) child.stdin = Stream.Null;
    this.size = 0;
    return child;
  }

  /** Whether the command has succeeded. False also if the step has to wait. */
  private run(): bool {
    const child = this.child!;
    if (!child.start() || !child.wait()) return false;
    this.child = null;
    const record = child.record;
    const name = child.args[0];
    if (!record) this.owner.warn(`${quoteValue(name)}: ${describeErrno(child.errno)}`);
    else if (record.signal) this.owner.warn(`${quoteValue(name)} terminated by signal ${Bytes.ofInteger(record.signal)}`);
    return record != null && record.status == 0;
  }
}
