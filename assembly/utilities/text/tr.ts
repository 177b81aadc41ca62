import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { Operands, parseOptions } from "../support/options";
import { quoteValue } from "../support/quoting";
import { NO_TARGET, SetParser } from "./tr-sets";
import { Translation } from "./tr-table";

const OPTIONS = [
  "[OPTION]... SET1 [SET2]",
  "-c -C --complement | bytes not in SET1",
  "-d --delete | delete",
  "-s --squeeze-repeats | merge repeats",
  "-t --truncate-set1 | cut SET1 to fit SET2",
];

function complementOf(set: Bytes): Bytes {
  const others = new ByteBuffer();
  for (let byte = 0; byte <= 0xff; byte++) if (!set.includes(byte)) others.addByte(byte);
  return others.take();
}

@final
export class Tr extends ChunkFilter {
  private translation: Translation | null = null;

  protected start(): void {
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    const sets = options.operands;
    const deletes = options.has("-d");
    const squeezes = options.has("-s");
    const truncates = options.has("-t");
    this.checkSetCount(sets, deletes, squeezes);
    if (this.hasEnded) return;
    const listed = new SetParser(this, sets[0]).parse();
    const from = options.has("-c") ? complementOf(listed) : listed;
    const to = sets.length > 1 ? new SetParser(this, sets[1], deletes ? NO_TARGET : from.length).parse() : from;
    if (to.isEmpty && !from.isEmpty && !deletes && !truncates) return this.fail("when not truncating set1, string2 must be non-empty");

    const translation = new Translation();
    for (let at = 0; at < from.length; at++) {
      if (deletes) translation.remove(from.at(at));
      else if (at < to.length || !truncates) translation.replace(from.at(at), to.at(min(at, to.length - 1)));
    }
    for (let at = 0; squeezes && at < to.length; at++) translation.squeeze(to.at(at));
    this.translation = translation;
  }

  inputFailed(input: Input): void {
    this.check(input.errno, "read error");
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    this.translation!.apply(chunk, this.out);
  }

  private checkSetCount(sets: Bytes[], deletes: bool, squeezes: bool): void {
    const most = deletes && !squeezes ? 1 : 2;
    if (sets.length > most) {
      const why = sets.length == 2 ? "\nOnly one string may be given when deleting without squeezing repeats." : "";
      this.failUsage(`extra operand ${quoteValue(sets[most])}${why}`);
    } else if (!sets.length) {
      this.failUsage("missing operand");
    } else if (sets.length == 1 && deletes == squeezes) {
      const when = deletes ? "both deleting and squeezing repeats" : "translating";
      this.failUsage(`missing operand after ${quoteValue(sets[0])}\nTwo strings must be given when ${when}.`);
    }
  }
}
