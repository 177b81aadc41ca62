// id and whoami. There is no list of groups: each is named after the user with its number.
import { platform } from "../../system/platform";
import { Bytes } from "../../text/bytes";
import { parseDescriptor } from "../../text/numbers";
import { checkOperands } from "../support/arguments";
import { parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

const OPTIONS = [
  "[OPTION]... [USER]",
  "-u --user | the user",
  "-g --group | the group",
  "-G --groups | all groups",
  "-n --name | names",
  "-r --real | real ids",
  "-z --zero | end with NUL",
  "-a | no effect",
];
const ROOT = 0;
const NO_USER = -1;

const enum Style { Number, Name, Both }

function describe(id: i32, style: Style): string {
  const name: Bytes | null = style == Style.Number ? null : platform.userName(id);
  return !name ? `${id}` : style == Style.Name ? name.toString() : `${id}(${name})`;
}

function isCalled(uid: i32, text: Bytes): bool {
  const name: Bytes | null = uid == NO_USER ? null : platform.userName(uid);
  return name != null && (name.equals(text) || text.equals(Bytes.ofInteger(uid)));
}

@final
export class Id extends Utility {
  private uid: i32 = 0;
  private gid: i32 = 0;
  private groups: i32[] = [];

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    checkOperands(this, options.operands, 0, 1);
    const choices = i32(options.has("-u")) + i32(options.has("-g")) + i32(options.has("-G"));
    if (choices > 1) this.fail('cannot print "only" of more than one choice');
    if (!choices && (options.has("-n") || options.has("-r"))) this.fail("cannot print only names or real IDs in default format");
    if (!choices && options.has("-z")) this.fail("option --zero not permitted in default format");
    const own = platform.identity();
    this.uid = options.has("-r") ? own.uid : own.effectiveUid;
    this.gid = options.has("-r") ? own.gid : own.effectiveGid;
    this.groups = own.groups;
    if (options.operands.length) this.chooseUser(options.operands[0]);

    const style = !choices ? Style.Both : options.has("-n") ? Style.Name : Style.Number;
    const user = describe(this.uid, style);
    const group = describe(this.gid, style);
    const joiner = !choices ? "," : options.has("-z") ? "\0" : " ";
    let groups = group;
    for (let i = 0; i < this.groups.length; i++) {
      if (this.groups[i] != this.gid) groups += joiner + describe(this.groups[i], style);
    }
    if (choices) this.print(`${options.has("-u") ? user : options.has("-g") ? group : groups}${Bytes.ofByte(options.lineEnding)}`);
    else this.print(`uid=${user} gid=${group} groups=${groups}\n`);
  }

  private chooseUser(text: Bytes): void {
    if (isCalled(this.uid, text)) return;
    this.uid = this.gid = isCalled(ROOT, text) ? ROOT : parseDescriptor(text);
    this.groups = [];
    if (!isCalled(this.uid, text)) this.fail(`${quoteValue(text)}: no such user`);
  }
}

@final
export class Whoami extends Utility {
  protected start(): void {
    checkOperands(this, parseOptions(this, [""]).operands, 0, 0);
    const uid = platform.identity().effectiveUid;
    const name = platform.userName(uid);
    if (name) this.print(`${name}\n`);
    else this.fail(`cannot find name for user ID ${uid}`);
  }
}
