// What ls, tree, stat and find tell about a file.
import { FileStatus, platform } from "../../system/platform";
import { FileType } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { formatDate } from "../support/format-date";
import { EXECUTE_BITS } from "../support/modes";
import { Moment } from "../support/moment";
import { Utility } from "../support/utility";

export const FULL_TIME = "%F %T.%N %z";
/** For files that are old, and for recent ones. */
export const LISTED_TIME = "%b %e  %Y\n%b %e %H:%M";

const HALF_YEAR_SECONDS = 15_778_476;

/** The same for all the names of one file. */
export function identityOf(status: FileStatus): Bytes {
  return new ByteBuffer().addInteger(status.device).addByte(Char.Colon).addInteger(status.inode).take();
}

/** What `ls -F` puts after a name. */
export function typeMark(status: FileStatus): string {
  switch (status.type) {
    case FileType.Regular: return status.mode & EXECUTE_BITS ? "*" : "";
    case FileType.Directory: return "/";
    case FileType.Link: return "@";
    case FileType.Pipe: return "|";
    case FileType.Socket: return "=";
    default: return "";
  }
}

/** Of access for `a`, of the last change of status for `c`, and otherwise of modification. */
export function timeOf(status: FileStatus, letter: i32): i64 {
  return letter == Char.a ? status.accessed : letter == Char.c ? status.changed : status.modified;
}

export function localTime(owner: Utility, format: string, time: i64): Bytes {
  return formatDate(owner, Bytes.from(format), Moment.ofFileTime(time));
}

/** A second line in `formats` is for the last six months. */
export function listedTime(owner: Utility, time: i64, formats: Bytes = Bytes.from(LISTED_TIME)): Bytes {
  const moment = Moment.ofFileTime(time);
  const age = Moment.now().seconds - moment.seconds;
  const lines = formats.split(Char.Newline);
  const isRecent = age >= -1 && age < HALF_YEAR_SECONDS;
  return formatDate(owner, lines[i32(isRecent && lines.length > 1)], moment);
}

/** There is no list of groups: each is named after the user with its number. */
@final
export class Owners {
  private lastId: i32 = 0;
  private lastName: Bytes = EMPTY;

  nameOf(id: i32): Bytes {
    if (id != this.lastId || this.lastName.isEmpty) {
      const name = platform.userName(id);
      this.lastId = id;
      this.lastName = name ? name : Bytes.ofInteger(<u32>id);
    }
    return this.lastName;
  }
}
