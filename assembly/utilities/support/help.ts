// What every utility answers to `--help` and `--version`.
import { endOfSpellings, hasSpellingAt, Value, valueTakenBy } from "./option-table";
import { Utility } from "./utility";

/** A test compares it with package.json. */
const PACKAGE_VERSION = "0.1.0";
const DESCRIPTION_COLUMN = 30;

export const HELP = "--help | show this help";
export const VERSION = "--version | show the version";

function describeOption(entry: string): string {
  const value = valueTakenBy(entry);
  let line = `  ${entry.slice(0, endOfSpellings(entry)).replaceAll(" ", ", ")}`;
  if (value != Value.None) line += value == Value.Optional ? "[=VALUE]" : " VALUE";
  const bar = entry.indexOf(" | ");
  return bar < 0 ? "" : `${line.padEnd(DESCRIPTION_COLUMN - 2)}  ${entry.slice(bar + 3)}\n`;
}

/** Describes a table of options, and ends the utility. */
export function showHelp(owner: Utility, table: string[]): void {
  let usage = "[OPTION]... [FILE]...";
  let listing = "";
  for (let i = 0; i < table.length; i++) {
    if (hasSpellingAt(table[i], 0)) listing += describeOption(table[i]);
    else usage = table[i];
  }
  if (!listing.includes("  --help")) listing += describeOption(HELP);
  if (!listing.includes("  --version,")) listing += describeOption(VERSION);
  owner.print(`Usage: ${owner.name} ${usage}\n${listing}`);
  owner.abandon(0);
}

/** Ends the utility. Scripts look for "GNU" in this line to choose their flags. */
export function showVersion(owner: Utility): void {
  owner.print(`${owner.name} (wabash) ${PACKAGE_VERSION}, compatible with ${owner.original}\n`);
  owner.abandon(0);
}

/** For a utility without options, such as `expr`: the two count only as the sole argument. Whether it answered. */
export function answerSoleRequest(owner: Utility, table: string[]): bool {
  if (owner.args.length != 1) return false;
  if (owner.args[0].is("--help")) showHelp(owner, table);
  else if (owner.args[0].is("--version")) showVersion(owner);
  return owner.hasEnded;
}
