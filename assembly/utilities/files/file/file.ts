import { Slice } from "../../../runtime/budget";
import { describeErrno, Errno } from "../../../system/errno";
import { FileType } from "../../../system/protocol";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { textWidth } from "../../../text/width";
import { checkOperands } from "../../support/arguments";
import { lastReason, readLink, statusOf } from "../../support/files";
import { Input } from "../../support/input";
import { LineReader } from "../../support/lines";
import { OperandUtility } from "../../support/operands";
import { Options, parseOptions } from "../../support/options";
import { addSpaces } from "../../text/figures";
import { identifyFormat } from "./formats";
import { Kind } from "./kind";
import { identifyText } from "./text";

const OPTIONS = [
  "[OPTION]... FILE...",
  "-b --brief | no names",
  "-i --mime | show the MIME type and the character set",
  "--mime-type | show the MIME type",
  "--mime-encoding | show the character set",
  "-L --dereference | follow links",
  "-h --no-dereference | do not follow links",
  "-s --special-files | read devices and pipes too",
  "-f --files-from= | take the names from this file",
  "-F --separator= | in place of the colon",
  "-N --no-pad | do not align",
  "-0 --print0 | NUL after names",
  "-E | a missing file is an error",
  "-n -r -S --no-buffer --raw --no-sandbox | no effect",
  "--version -v | show the version",
];
const MOST_READ = 1 << 20;

@final
export class FileUtility extends OperandUtility {
  private options: Options | null = null;
  private list: LineReader | null = null;
  private widestName: i32 = 0;
  private input: Input | null = null;
  private readonly data: ByteBuffer = new ByteBuffer();

  get original(): string {
    return "file 5.44";
  }

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    const list = options.value("-f");
    if (list) this.list = new LineReader(Input.ofOperand(this, list));
    else checkOperands(this, options.operands, 1);
    for (let i = 0; i < options.operands.length; i++) this.addName(options.operands[i]);
  }

  private addName(name: Bytes): void {
    this.operands.push(name);
    this.widestName = max(this.widestName, textWidth(name));
  }

  inputFailed(input: Input): void {
    if (input != this.input) super.inputFailed(input);
  }

  protected proceed(): void {
    const list = this.list;
    if (!list) return super.proceed();
    if (!list.fill()) return;
    if (list.hasLine) this.addName(list.line.text);
    else this.list = null;
    list.drop();
  }

  protected takeOperand(name: Bytes): void {
    const options = this.options!;
    const kind = this.identify(name, options);
    if (!kind) return;
    if (!options.has("-b")) {
      this.out.add(name.is("-") ? Bytes.from("/dev/stdin") : name).addRepeated(Char.Nul, i32(options.has("-0")));
      addSpaces(this.out.add(options.valueOr("-F", ":")), 1 + (options.has("-N") ? 0 : this.widestName - textWidth(name)));
    }
    const showsType = options.has("-i") || options.has("--mime-type");
    const showsCharset = options.has("-i") || options.has("--mime-encoding");
    if (!kind.mimeType.length || !(showsType || showsCharset)) this.print(kind.description);
    else this.print(!showsCharset ? kind.mimeType : showsType ? `${kind.mimeType}; charset=${kind.charset}` : kind.charset);
    this.print("\n");
  }

  /** Null if the step has to wait. */
  private identify(name: Bytes, options: Options): Kind | null {
    if (!this.input && !name.is("-")) {
      const status = statusOf(name, options.lastOf(["-L", "-h"]) == "-L");
      if (!status && options.has("-E")) this.status = 1;
      if (!status) {
        return new Kind(`${options.has("-E") ? "ERROR: cannot stat" : "cannot open"} \`${name}' (${lastReason()})`, "");
      }
      if (status.isLink) {
        return new Kind(`${statusOf(name) ? "" : "broken "}symbolic link to ${readLink(name)!}`, "inode/symlink");
      }
      if (status.isDirectory) {
        return new Kind(status.mode & 0o1000 ? "sticky, directory" : "directory", "inode/directory");
      }
      if (status.isRegular && !status.size) return new Kind("empty", "inode/x-empty");
      if (!status.isRegular && !options.has("-s")) return kindOfSpecial(status.type);
    }
    const input = this.input ? this.input! : this.input = Input.ofOperand(this, name);
    while (this.data.length < MOST_READ) {
      const chunk = input.read();
      if (!chunk) return null;
      if (chunk.isEmpty) break;
      this.data.add(chunk);
    }
    input.close();
    this.input = null;
    const data = this.data.take();
    Slice.steps -= data.length >> 4;
    if (input.errno == Errno.EACCES) return new Kind("regular file, no read permission", "");
    if (input.errno) return new Kind(describeErrno(input.errno), "");
    if (data.length < 2) {
      return data.isEmpty ? new Kind("empty", "application/x-empty") : new Kind("very short file (no magic)");
    }
    const asText = identifyText(data, data.length < MOST_READ);
    const format = identifyFormat(data, data.length < MOST_READ);
    if (format) format.charset = asText.charset;
    return format ? format : asText;
  }
}

function kindOfSpecial(type: FileType): Kind {
  if (type == FileType.Pipe) return new Kind("fifo (named pipe)", "inode/fifo");
  if (type == FileType.Socket) return new Kind("socket", "inode/socket");
  if (type == FileType.Block) return new Kind("block special", "inode/blockdevice");
  return new Kind("character special", "inode/chardevice");
}
