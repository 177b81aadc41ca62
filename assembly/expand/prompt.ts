// Prompt strings: PS0 to PS4, and `${x@P}`.
import { formatTime, ZoneInfo } from "../format/time";
import { STDIN } from "../io/descriptors";
import { exportedValue } from "../state/environment";
import { Option, Shopt } from "../state/options";
import { valueNamed, valueOf } from "../state/places";
import { sh, TextKind } from "../state/shell";
import { epochSeconds } from "../state/special";
import { Names, symbolNamed } from "../state/symbols";
import { NO_HANDLE, platform } from "../system/platform";
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { baseName } from "../text/paths";
import { withHomeAsTilde } from "./tilde";

export function expandPrompt(prompt: Bytes): Bytes {
  const expands = sh.hasShopt(Shopt.PromptVars) || sh.has(Option.Posix);
  const decoded = prompt.includes(Char.Backslash) || sh.has(Option.Posix) ? decode(prompt, expands) : prompt;
  return expands ? sh.expand(decoded, TextKind.Prompt) : decoded;
}

/** The zone of TZ if that is exported, and otherwise the machine's. */
export function zoneAt(seconds: i64): ZoneInfo {
  return platform.zoneAt(exportedValue(symbolNamed("TZ")), seconds);
}

function decode(prompt: Bytes, expands: bool): Bytes {
  const output = new ByteBuffer();
  for (let at = 0; at < prompt.length; at++) {
    const byte = prompt.at(at);
    const letter = prompt.peek(at + 1);
    if (byte == Char.Bang && sh.has(Option.Posix)) {
      output.add(letter == Char.Bang ? prompt.slice(at, ++at) : meaningOf(Char.Bang)!);
    } else if (byte != Char.Backslash || letter < 0) {
      output.addByte(byte);
    } else if (<u32>(letter - Char.Zero) < 8) {
      at = addOctal(output, prompt, at);
    } else if (letter == Char.D && prompt.peek(at + 2) == Char.OpenBrace) {
      const close = prompt.indexOf(Char.CloseBrace, at);
      const format = prompt.slice(at + 3, close < 0 ? prompt.length : close);
      addProtected(output, now(format.isEmpty ? "%X" : format.toString()), expands);
      at = close < 0 ? prompt.length : close;
    } else {
      const meaning = meaningOf(letter);
      if (meaning) addProtected(output, meaning, expands);
      else if (letter != Char.Backslash) output.addByte(byte);
      if (!meaning) output.addByte(letter);
      at++;
    }
  }
  return output.take();
}

/** Three octal digits, or fewer at the very end. Returns where they end. */
function addOctal(output: ByteBuffer, prompt: Bytes, at: i32): i32 {
  const digits = prompt.slice(at + 1, at + 4);
  let value = 0;
  for (let i = 0; i < digits.length && value >= 0; i++) {
    value = <u32>(digits.at(i) - Char.Zero) < 8 ? value * 8 + digits.at(i) - Char.Zero : -1;
  }
  if (value & 0xff) output.addByte(value < 0 ? Char.Backslash : value);
  return value < 0 ? at : at + digits.length;
}

/** A folder named `$(rm x)` must not run when the prompt is expanded. */
function addProtected(output: ByteBuffer, text: Bytes, expands: bool): void {
  for (let at = 0; at < text.length; at++) {
    if (expands && isOneOf(text.at(at), "$`\"\\")) output.addByte(Char.Backslash);
    output.addByte(text.at(at));
  }
}

function now(format: string): Bytes {
  const seconds = epochSeconds();
  return formatTime(Bytes.from(format), seconds, zoneAt(seconds));
}

function meaningOf(letter: i32): Bytes | null {
  const isEditing = sh.has(Option.Emacs) || sh.has(Option.Vi);
  switch (letter) {
    case Char.a: return Bytes.ofByte(Char.Bell);
    case Char.e: return Bytes.ofByte(Char.Escape);
    case Char.r: return Bytes.ofByte(Char.Return);
    case Char.n: return Bytes.from(isEditing ? "\r\n" : "\n");
    case Char.OpenBracket: return isEditing ? Bytes.ofByte(1) : EMPTY;
    case Char.CloseBracket: return isEditing ? Bytes.ofByte(2) : EMPTY;
    case Char.d: return now("%a %b %d");
    case Char.t: return now("%H:%M:%S");
    case Char.T: return now("%I:%M:%S");
    case Char.At: return now("%I:%M %p");
    case Char.A: return now("%H:%M");
    case Char.H: return platform.identity().hostName;
    case Char.h: return platform.identity().hostName.split(Char.Dot)[0];
    case Char.s: return visible(baseName(sh.calledAs ? sh.calledAs! : sh.name));
    case Char.v: return Bytes.from("5.2");
    case Char.V: return Bytes.from("5.2.15");
    case Char.w: case Char.W: return visible(workingDirectory(letter == Char.W));
    case Char.j: return Bytes.ofInteger(sh.jobCount());
    case Char.l: return baseName(terminalName());
    case Char.Bang: return Bytes.ofInteger(max(sh.historyNumber(), 1));
    case Char.Hash: return Bytes.ofInteger(sh.commandNumber);
    case Char.Dollar: return Bytes.ofByte(platform.identity().effectiveUid ? Char.Dollar : Char.Hash);
    case Char.u: {
      const user = platform.findUser(null);
      return user ? user.name : Bytes.from("I have no name!");
    }
    default: return null;
  }
}

function terminalName(): Bytes {
  const input = sh.descriptors.get(STDIN);
  return platform.terminalName(input ? input.terminal : NO_HANDLE);
}

/** Control characters in caret notation, so that a name cannot drive the terminal. */
function visible(text: Bytes): Bytes {
  const output = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    if ((byte < Char.Space && byte != Char.Tab) || byte == Char.Delete) output.addByte(Char.Caret).addByte(byte ^ 0x40);
    else output.addByte(byte);
  }
  return output.take();
}

function workingDirectory(onlyName: bool): Bytes {
  const path = valueOf(Names.PWD) ? valueOf(Names.PWD)! : sh.directory.path;
  const short = withHomeAsTilde(path);
  if (onlyName) return short.is("~") ? short : baseName(path);
  const trim = valueNamed("PROMPT_DIRTRIM");
  const names = short.split(Char.Slash);
  if (!trim || !parseInteger(trim) || ParsedInteger.value <= 0 || ParsedInteger.value >= names.length - 1) return short;
  const kept = join(names.slice(names.length - <i32>ParsedInteger.value), Bytes.ofByte(Char.Slash));
  const trimmed = Bytes.from(`${short == path ? "" : "~/"}.../${kept}`);
  return trimmed.length < short.length ? trimmed : short;
}
