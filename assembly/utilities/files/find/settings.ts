// The options of find, which stand in the expression.
import { SECONDS_IN_DAY } from "../../../format/calendar";
import { Char, isAllDigits } from "../../../text/ascii";
import { valueOfDigits } from "../../support/arguments";
import { Moment } from "../../support/moment";
import { parseDate } from "../../support/parse-date";
import { quoteValue } from "../../support/quoting";
import { Following } from "../../support/walk";
import { localTime } from "../details";
import { entryFor, Primary, Search } from "./search";

export const SETTINGS = [
  "-maxdepth -mindepth= | deepest, first level",
  "-depth -d | contents first",
  "-xdev -mount | stay on one device",
  "-follow | follow all links",
  "-daystart | ages from midnight",
  "-regextype= | syntax for -regex",
  "-files0-from= | a file of paths that end with NUL",
  "-ignore_readdir_race -noignore_readdir_race | pass over files that vanish",
  "-noleaf -nowarn -warn | no effect",
];
const enum Setting { DepthLimit, ContentsFirst, OneDevice, Follow, DayStart, RegexType, RootList, Race, Nothing }

const REGEX_TYPES =
  " emacs ed sed grep egrep awk gnu-awk posix-awk posix-basic posix-egrep posix-extended posix-minimal-basic ";

function limitDepth(search: Search, name: string): void {
  const text = search.take(name);
  const expectation = `Expected a positive decimal integer argument to ${name}`;
  if (!isAllDigits(text)) search.owner.fail(`${expectation}, but got ${quoteValue(text)}`);
  else if (name == "-maxdepth") search.deepest = valueOfDigits(text);
  else search.shallowest = valueOfDigits(text);
}

function countFromEndOfDay(search: Search): void {
  const midnight = parseDate(search.owner, localTime(search.owner, "%F", Moment.now().fileTime));
  if (midnight) search.now = new Moment(midnight.seconds + SECONDS_IN_DAY).fileTime;
}

function chooseRegexType(search: Search, name: string): void {
  const type = search.take(name);
  search.regexType = type.toString();
  if (type.includes(Char.Space) || !REGEX_TYPES.includes(` ${type} `)) {
    search.owner.fail(`Unknown regular expression type ${quoteValue(type)}`);
  }
}

export function parseSetting(search: Search, name: string): Primary | null {
  switch (entryFor(SETTINGS, name)) {
    case Setting.DepthLimit: limitDepth(search, name); break;
    case Setting.ContentsFirst: search.takesContentsFirst = true; break;
    case Setting.OneDevice: search.staysOnDevice = true; break;
    case Setting.Follow: search.following = Following.Always; break;
    case Setting.DayStart: countFromEndOfDay(search); break;
    case Setting.RegexType: chooseRegexType(search, name); break;
    case Setting.RootList: search.rootList = search.take(name); break;
    case Setting.Race: search.ignoresVanished = name.startsWith("-ignore"); break;
    case Setting.Nothing: search.needsMachine = search.needsMachine || name == "-warn"; break;
    default: return null;
  }
  return new Primary();
}
