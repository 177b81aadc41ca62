// `wabash --utilities`: ours stand in for the machine's programs, and hand over to those whenever they might do otherwise.
import { STDOUT } from "../io/descriptors";
import { listIgnored } from "../processes/dispositions";
import { Execution } from "../processes/execution";
import { Frame } from "../processes/frame";
import { Image } from "../processes/launch";
import { running } from "../processes/process";
import { Mode, ProgramFrame } from "../processes/programs";
import { descriptorAt } from "../state/descriptor-paths";
import { NO_HANDLE } from "../system/platform";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { Utility } from "./support/utility";

/** They change what GNU's tools do, and ours do not look at them. */
const SETTINGS = [
  "POSIXLY_CORRECT=", "_POSIX2_VERSION=", "LANGUAGE=", "QUOTING_STYLE=", "TIME_STYLE=", "BLOCK_SIZE=", "BLOCKSIZE=", "VERSION_CONTROL=",
  "SIMPLE_BACKUP_SUFFIX=", "TABSIZE=", "COLUMNS=", "LS_BLOCK_SIZE=", "DU_BLOCK_SIZE=", "AWKPATH=", "GREP_COLOR", "OMP_",
];
const PLAIN_LOCALES = ["", "C", "POSIX", "C.UTF-8", "C.utf8"];
/** Its messages are the same, but not its dates, numbers and order. */
const ENGLISH_LOCALES = ["en_US.UTF-8", "en_US.utf8"];
const FOLLOW_THE_LOCALE = ["date", "sort", "ls", "join", "comm", "find", "stat", "du", "tree", "awk", "gawk"];
/** What these tell or do depends on more of the machine than the core can see. */
const NEED_THE_MACHINE = ["id", "whoami", "uname", "hostname", "nproc", "which", "stat", "du", "tree", "timeout", "nohup", "kill", "pwd"];
/** The machine's treat some input otherwise, which cannot be known beforehand. */
const DIFFER_IN_DETAILS = ["column", "rev", "split", "strings", "unexpand", "xxd"];
/** Ours have only the everyday part of what the machine's do, or rest on the sandbox's one user and its processes. */
const DO_LESS = [
  "bc", "chown", "csplit", "dd", "df", "envsubst", "file", "fmt", "getconf", "getopt", "hexdump", "iconv", "install", "nice",
  "numfmt", "pgrep", "pkill", "ps", "rg", "shuf", "stdbuf", "sync", "time", "truncate", "tsort", "uuidgen",
];
const SPECIAL_FOLDERS = ["/dev", "/proc", "/sys"];

/** The first frame of a process whose program is to be one of ours, if that can do the job. */
@final
export class SubstituteFrame extends Frame {
  constructor(private image: Image, private utility: Utility) {
    super();
  }

  resume(): void {
    const image = this.image;
    if (suitsSurroundings(image) && this.utility.calledWith(image.args, image.environment).tryToStart()) {
      running.pop();
      return running.push(this.utility);
    }
    const path = image.replacedPath!;
    const execution = new Execution(path, image.args, image.environment, listIgnored(running, false), EMPTY);
    execution.image = null;
    running.pop();
    running.push(new ProgramFrame(path, image.args, Mode.Exec, null, execution));
  }
}

function isAmong(text: Bytes, names: string[]): bool {
  for (let i = 0; i < names.length; i++) if (text.is(names[i])) return true;
  return false;
}

function startsWithAny(text: Bytes, starts: string[]): bool {
  if (!text.length) return false;
  const first = text.at(0);
  for (let i = 0; i < starts.length; i++) {
    const start = unchecked(starts[i]);
    if (start.charCodeAt(0) == first && text.startsWith(start)) return true;
  }
  return false;
}

function suitsSurroundings(image: Image): bool {
  const record = running.record;
  const output = running.descriptors.get(STDOUT);
  // `sleep 60 &` would have to move to a Node of its own, and the limits of `ulimit` bind only real programs.
  const isJob = record.departure != null && record.departure!.leader == record;
  if (isJob || !record.limits.isEmpty || isAmong(image.utility!, NEED_THE_MACHINE) || (output && output.terminal != NO_HANDLE)) return false;
  if (isAmong(image.utility!, DIFFER_IN_DETAILS) || isAmong(image.utility!, DO_LESS)) return false;
  for (let i = 1; i < image.args.length; i++) if (namesSpecialFile(image.args[i])) return false;
  for (let i = 0; i < image.environment.length; i++) if (!suitsEntry(image.environment[i], image.utility!)) return false;
  return true;
}

function namesSpecialFile(word: Bytes): bool {
  return startsWithAny(word, SPECIAL_FOLDERS) && !word.is("/dev/null") && !descriptorAt(word);
}

function suitsEntry(entry: Bytes, utility: Bytes): bool {
  if (!entry.startsWith("LC_") && !entry.startsWith("LANG=")) return !startsWithAny(entry, SETTINGS) || entry.is("LANGUAGE=C");
  const locale = entry.slice(entry.indexOf(Char.Equals) + 1);
  return isAmong(locale, PLAIN_LOCALES) || (isAmong(locale, ENGLISH_LOCALES) && !isAmong(utility, FOLLOW_THE_LOCALE));
}
