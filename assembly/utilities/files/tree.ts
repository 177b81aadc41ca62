import { FileStatus } from "../../system/platform";
import { Char, isAllDigits } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { Locale } from "../../text/locale";
import { valueOfDigits } from "../support/arguments";
import { statusOf } from "../support/files";
import { modeText } from "../support/modes";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions } from "../support/options";
import { Task } from "../support/task";
import { listedTime, typeMark } from "./details";
import { Branch, Growing, Selection } from "./tree-growth";

const OPTIONS = [
  "[OPTION]... [DIRECTORY]...",
  "-a | hidden files too",
  "-d | only directories",
  "-f | whole paths",
  "-i | no indent",
  "-F | mark types",
  "-L= | deepest level",
  "-I= | names to skip",
  "-P= | names to keep",
  "--prune | no empty directories",
  "--dirsfirst | directories first",
  "-r | reverse",
  "-t | by time",
  "-v | by version",
  "-p | show modes",
  "-s | show sizes",
  "-h | sizes as 2K",
  "-D | show times",
  "--noreport | no total",
  "--charset= | ascii or utf-8",
];
const enum Stroke { Fork, Corner, Trunk, Nothing }
const ASCII_STROKES = ["|-- ", "`-- ", "|   ", "    "];
/** ├──, └── and │ in UTF-8. The last is followed by no-break spaces. */
const LINE_STROKES = [
  "\xe2\x94\x9c\xe2\x94\x80\xe2\x94\x80 ", "\xe2\x94\x94\xe2\x94\x80\xe2\x94\x80 ", "\xe2\x94\x82\xc2\xa0\xc2\xa0 ", "    ",
];
const UNREADABLE = "  [error opening dir]";
const SIZE_WIDTH = 11;
const SHORT_SIZE_WIDTH = 4;

/** Unlike those of ls, it is rounded to the nearest. */
function shortSize(bytes: i64): Bytes {
  let power = 0;
  let unit: i64 = 1;
  for (; bytes / unit >= 1024; power++) unit *= 1024;
  if (!power) return Bytes.ofInteger(bytes);
  const tenths = (bytes * 10 + unit / 2) / unit;
  const text = new ByteBuffer();
  if (bytes < 10 * unit) text.addInteger(tenths / 10).addByte(Char.Dot).addInteger(tenths % 10);
  else text.addInteger((bytes + unit / 2) / unit);
  return text.addByte("KMGTPE".charCodeAt(power - 1)).take();
}

/** Draws what is in a branch, and below. */
@final
class Drawing extends Task {
  private drawn: i32 = 0;

  constructor(private readonly tree: Tree, private readonly branch: Branch, private readonly indent: string) {
    super();
  }

  proceed(): void {
    const tree = this.tree;
    const children = this.branch.children;
    if (this.drawn == children.length) {
      this.isDone = true;
      return;
    }
    const child = <Branch>children[this.drawn++];
    const isLast = this.drawn == children.length;
    tree.drawInside(child, this.indent + tree.strokes[isLast ? Stroke.Corner : Stroke.Fork]);
    const below = tree.strokes[isLast ? Stroke.Nothing : Stroke.Trunk];
    if (child.children.length) tree.perform(new Drawing(tree, child, this.indent + below));
  }
}

@final
export class Tree extends OperandUtility {
  strokes: string[] = ASCII_STROKES;
  private options: Options | null = null;
  private selection: Selection | null = null;
  /** That of the present operand, once it has been grown. */
  private root: Branch | null = null;
  private directories: i64 = 0;
  private files: i64 = 0;

  get original(): string {
    return "tree 2.1.0";
  }

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    const level = options.value("-L");
    const deepest: i64 = !level ? i64.MAX_VALUE : isAllDigits(level) ? valueOfDigits(level) : 0;
    if (!deepest) this.fail("Invalid level, must be greater than 0.");
    this.selection = new Selection(options, deepest);
    const charset = changeCase(options.valueOr("--charset", Locale.utf8 ? "utf8" : ""), CaseChange.Lower);
    if (charset.is("utf-8") || charset.is("utf8")) this.strokes = LINE_STROKES;
    this.operands = options.operands.length ? options.operands : [Bytes.ofByte(Char.Dot)];
  }

  protected takeOperand(path: Bytes): void {
    const root = this.root;
    this.root = null;
    if (root) return this.drawRoot(root);
    const status = statusOf(path);
    if (!status) {
      this.status = 2;
      return this.print(`${path}${UNREADABLE}\n`);
    }
    this.root = new Branch(path, path, status);
    this.perform(new Growing(this, this.selection!, this.root!, null));
    this.again();
  }

  protected conclude(): void {
    const options = this.options!;
    if (options.has("--noreport")) return;
    this.print(`\n${Bytes.ofInteger(this.directories)} director${this.directories == 1 ? "y" : "ies"}`);
    if (!options.has("-d")) {
      this.print(`, ${Bytes.ofInteger(this.files)} file${this.files == 1 ? "" : "s"}`);
    }
    this.print("\n");
  }

  drawInside(branch: Branch, lead: string): void {
    if (!this.options!.has("-i")) this.print(lead);
    this.drawLine(branch);
    if (branch.leadsToDirectory) this.directories++;
    else this.files++;
    if (branch.isUnreadable) this.status = 2;
  }

  private drawRoot(root: Branch): void {
    this.drawLine(root);
    if (root.isUnreadable) this.files++;
    if (root.children.length) this.directories++;
    this.perform(new Drawing(this, root, ""));
  }

  private drawLine(branch: Branch): void {
    const options = this.options!;
    const out = this.out;
    const details = this.describe(branch.status);
    const marked: FileStatus | null = branch.target ? branch.targetStatus : branch.status;
    if (!details.isEmpty) this.print(`[${details}]  `);
    out.add(options.has("-f") ? branch.path : branch.name);
    if (branch.target) out.addText(" -> ").add(branch.target!);
    if (marked && options.has("-F") && !options.has("-d")) out.addText(typeMark(marked));
    out.addText(branch.isUnreadable ? UNREADABLE : "").addByte(Char.Newline);
  }

  private describe(status: FileStatus): Bytes {
    const options = this.options!;
    const details = new ByteBuffer();
    if (options.has("-p")) details.addByte(Char.Space).add(modeText(status.type, status.mode));
    if (options.has("-h") || options.has("-s")) {
      const size = options.has("-h") ? shortSize(status.size) : Bytes.ofInteger(status.size);
      const width = options.has("-h") ? SHORT_SIZE_WIDTH : SIZE_WIDTH;
      details.addRepeated(Char.Space, max(width - size.length, 0) + 1).add(size);
    }
    if (options.has("-D")) details.addByte(Char.Space).add(listedTime(this, status.modified));
    return details.isEmpty ? EMPTY : details.slice(1, details.length);
  }
}
