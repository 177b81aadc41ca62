import { parseChoice } from "../../support/arguments";
import { GivenOption, Options, parseOptions } from "../../support/options";
import { Utility } from "../../support/utility";
const OPTIONS = [
  "-a --all | hidden files too",
  "-A --almost-all | like -a, without . and ..",
  "-d --directory | not the contents",
  "-R --recursive | whole trees",
  "-I --ignore= | names to skip",
  "--hide= | like -I, unless -a",
  "-B --ignore-backups | skip *~",
  "-L --dereference | follow all links",
  "-H --dereference-command-line | follow links in operands",
  "--sort= | order, by name",
  "-t | by time",
  "-S | by size",
  "-X | by extension",
  "-v | by version",
  "-U | unsorted",
  "-r --reverse | reverse",
  "--group-directories-first | directories first",
  "-u | access time",
  "-c | change time",
  "-l | long format",
  "-g | like -l, no owner",
  "-o | like -l, no group",
  "-n --numeric-uid-gid | like -l, numeric ids",
  "--full-time | like -l, exact times",
  "-1 | one line per file",
  "-C | columns",
  "-x | columns, rows first",
  "-m | with commas",
  "-w --width= | line length",
  "-G --no-group | no group",
  "-h --human-readable | sizes as 2K",
  "--si | like -h, by 1000",
  "--block-size= | unit of sizes",
  "-i --inode | show inodes",
  "-s --size | show blocks",
  "--time-style= | iso, long-iso, full-iso or +FORMAT",
  "-F | mark types",
  "--classify=? | like -F: always, never or auto",
  "--file-type | like -F, without *",
  "-p | mark directories",
  "--color=? | always, never or auto",
  "-N --literal | no quotes",
  "-Q --quote-name | double quotes",
  "-b --escape | C escapes",
  "-q --hide-control-chars | control bytes as ?",
  "--show-control-chars | undo -q",
  "-f | like -aU",
  "-k --kibibytes | no effect",
  "-T --tabsize= | tab size, or 0",
  "--zero | lines end with NUL",
  "--format= | like -l, -1, -C, -x or -m",
  "--time= | atime or ctime",
  "--indicator-style= | none, slash, file-type or classify",
  "--quoting-style= | literal, c or escape",
];

/** What these show depends on groups, blocks, LS_COLORS or the locale, or is only close to what GNU's ls shows. */
export const NEED_THE_MACHINE = [
  "-l", "-g", "-o", "-n", "--full-time", "-s", "-L", "--color", "-Q", "-b", "-q", "-v", "-U", "--sort",
  "--zero", "--classify", "--indicator-style",
];

/** The status after a wrong option, or an operand that cannot be listed. */
export const SERIOUS = 2;

/** Options that name what another does. Each is followed by its words, and the option for each word. */
const SYNONYMS = [
  "--format", "long verbose single-column vertical across horizontal commas", "-l -l -1 -C -x -x -m",
  "--time", "atime access use ctime status", "-u -u -u -c -c",
  "--indicator-style", "none slash file-type classify", "- -p --file-type -F",
  "--quoting-style", "literal c escape", "-N -Q -b",
  "--classify", "always yes force never no none auto tty if-tty", "-F -F -F - - - - - -",
];

/** After an option that stands for others, the result has those too. */
export function parseLsOptions(owner: Utility): Options {
  const options = parseOptions(owner, OPTIONS);
  const typed = options.given.slice();
  const given = options.given;
  given.length = 0;
  for (let i = 0; i < typed.length; i++) {
    const option = typed[i];
    given.push(option);
    if (option.is("-f")) {
      given.push(new GivenOption("-a", null));
      given.push(new GivenOption("-U", null));
    }
    for (let n = 0; n < SYNONYMS.length; n += 3) {
      if (!option.is(SYNONYMS[n])) continue;
      const words = SYNONYMS[n + 1].split(" ");
      const word = option.value ? parseChoice(owner, option.value!, SYNONYMS[n], words) : words[0];
      given.push(new GivenOption(SYNONYMS[n + 2].split(" ")[words.indexOf(word)], null));
    }
  }
  return options;
}
