import { Directory } from "../../io/directory";
import { running } from "../../processes/process";
import { Errno } from "../../system/errno";
import { platform } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { randomName } from "../files/random-names";
import { rename, setMode } from "../support/files";
import { Utility } from "../support/utility";

export const PRIVATE_MODE = 0o600;
const RANDOM_CHARACTERS = 6;

/**
 * For editing in place. The new content is written beside the file and then takes its name,
 * so that a failure leaves the file as it was.
 */
@final
export class Draft {
  /** Of the temporary file, which the caller creates. */
  readonly name: Bytes;
  private readonly directory: Directory = running.directory;

  constructor(owner: Utility, readonly path: Bytes, private readonly mode: i32) {
    const folder = path.slice(0, path.lastIndexOf(Char.Slash) + 1);
    this.name = folder.concat(owner.name).concat(randomName(RANDOM_CHARACTERS));
  }

  /** The old file becomes `backup`, if there is one. */
  install(backup: Bytes | null): Errno {
    let errno = setMode(this.name, this.mode);
    if (!errno && backup) errno = rename(this.path, backup);
    return errno ? errno : rename(this.name, this.path);
  }

  /** For a utility that ends halfway, as by a signal. */
  discard(): void {
    platform.unlink(this.directory, this.name);
  }
}
