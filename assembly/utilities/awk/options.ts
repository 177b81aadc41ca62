import { isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Operands, Options, parseOptions } from "../support/options";
import { Utility } from "../support/utility";

const OPTIONS = [
  "[OPTION]... PROGRAM [FILE | NAME=VALUE]...",
  "-F --field-separator= | delimiter",
  "-v --assign= | NAME=VALUE",
  "-f --file= | a program file",
  "-e --source= | a program",
  "-E --exec= | like -f, and the last option",
  "-i --include= | a library file; inplace edits files",
  "-b --characters-as-bytes | ignore the locale",
  "-n --non-decimal-data | read 0x1f and 017 in input",
  "-P --posix | POSIX's functions and numbers",
  "-r --re-interval -O --optimize -s --no-optimize | no effect",
  "--help -h | show this help",
  "--version -V | show the version",
];

/** `-W version` is `--version`, and whatever follows the value of `-E` is an operand. */
export function parseAwkOptions(owner: Utility): Options {
  const given = owner.args;
  const args = new Array<Bytes>();
  let at = 0;
  for (let isLast = false; !isLast && at < given.length && given[at].startsWith("-") && !given[at].is("--"); ) {
    let arg = given[at++];
    if (arg.is("-W") && at < given.length) arg = arg.concat(given[at++]);
    if (arg.startsWith("-W")) arg = Bytes.from("--").concat(arg.slice(2));
    args.push(arg);
    const awaitsValue = arg.is("--exec") || (arg.length == 2 && isOneOf(arg.at(1), "FvfeEi"));
    if (awaitsValue && at < given.length) args.push(given[at++]);
    isLast = arg.startsWith("-E") || arg.startsWith("--exec");
    if (isLast && at < given.length) args.push(Bytes.from("--"));
  }
  owner.args = args.concat(given.slice(at));
  return parseOptions(owner, OPTIONS, Operands.EndOptions);
}
