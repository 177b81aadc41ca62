// tree -J
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { addBitDigits } from "../../text/numbers";
import { modeText } from "../support/modes";
import { Options } from "../support/options";
import { Utility } from "../support/utility";
import { listedTime } from "./details";
import { Branch, shortSize } from "./tree-growth";

/** For each `FileType`. */
const TYPE_NAMES = ["fifo", "block", "char", "directory", "file", "socket", "socket", "link"];

export function addJsonField(out: ByteBuffer, name: string, text: Bytes): void {
  out.addText(`,"${name}":"`);
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    if (byte < Char.Space) addBitDigits(out.addText("\\u"), byte, 4, 4, false);
    else out.addText(isOneOf(byte, "\"\\") ? "\\" : "").addByte(byte);
  }
  out.addByte(Char.DoubleQuote);
}

/** All of its object but the contents and the closing brace. */
export function beginJsonObject(owner: Utility, options: Options, branch: Branch): void {
  const out = owner.out;
  const status = branch.status;
  out.addText(`{"type":"${TYPE_NAMES[status.type]}"`);
  addJsonField(out, "name", options.has("-f") ? branch.path : branch.name);
  if (branch.target) addJsonField(out, "target", branch.target!);
  if (options.has("-p")) {
    addBitDigits(out.addText(",\"mode\":\""), status.mode, 3, 4, false);
    addJsonField(out.addByte(Char.DoubleQuote), "prot", modeText(status.type, status.mode));
  }
  if (options.has("-h")) addJsonField(out, "size", shortSize(branch.size));
  else if (options.has("-s") || options.has("--du")) out.addText(",\"size\":").addInteger(branch.size);
  if (options.has("-D")) addJsonField(out, "time", listedTime(owner, status.modified));
  if (branch.problem != "") addJsonField(out, "error", Bytes.from(branch.problem));
}
