import { FileStatus } from "../../system/platform";
import { Char, isAllDigits } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { Locale } from "../../text/locale";
import { parseChoice, parseCount, valueOfDigits } from "../support/arguments";
import { statusOf } from "../support/files";
import { modeText } from "../support/modes";
import { OperandUtility } from "../support/operands";
import { Options, parseOptions } from "../support/options";
import { Task } from "../support/task";
import { addRightAligned } from "../text/figures";
import { listedTime, typeMark } from "./details";
import { Branch, Growing, Selection, shortSize, UNREADABLE } from "./tree-growth";
import { beginJsonObject } from "./tree-json";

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
  "-J | as JSON",
  "--du | sizes with the contents",
  "--sort= | name, version, size, mtime or ctime",
  "--filelimit= | most entries to open a directory",
  "--gitignore | skip what .gitignore lists",
  "--ignore-case | for -I and -P",
  "-x | stay on one device",
  "-n -N | no effect",
];
const enum Stroke { Fork, Corner, Trunk, Nothing }
const ASCII_STROKES = ["|-- ", "`-- ", "|   ", "    "];
/** ├──, └── and │ in UTF-8. The last is followed by no-break spaces. */
const LINE_STROKES = [
  "\xe2\x94\x9c\xe2\x94\x80\xe2\x94\x80 ", "\xe2\x94\x94\xe2\x94\x80\xe2\x94\x80 ", "\xe2\x94\x82\xc2\xa0\xc2\xa0 ", "    ",
];
const JSON_STROKES = ["  ", "  ", "  ", "  "];
const ORDERS = ["name", "version", "size", "mtime", "ctime"];
const SIZE_WIDTH = 11;
const SHORT_SIZE_WIDTH = 4;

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
      return tree.endContents(this.branch, this.indent);
    }
    const child = <Branch>children[this.drawn++];
    const isLast = this.drawn == children.length;
    if (tree.isJson) tree.print(this.drawn > 1 ? "," + tree.jsonBreak : tree.jsonBreak);
    tree.drawInside(child, this.indent + tree.strokes[isLast ? Stroke.Corner : Stroke.Fork]);
    const below = tree.strokes[isLast ? Stroke.Nothing : Stroke.Trunk];
    tree.perform(new Drawing(tree, child, this.indent + below));
  }
}

@final
export class Tree extends OperandUtility {
  strokes: string[] = ASCII_STROKES;
  isJson: bool = false;
  jsonBreak: string = "";
  private options: Options | null = null;
  private selection: Selection | null = null;
  /** That of the present operand, once it has been grown. */
  private root: Branch | null = null;
  private directories: i64 = 0;
  private files: i64 = 0;
  private totalSize: i64 = 0;
  private drawnRoots: i32 = 0;

  get original(): string {
    return "tree 2.1.0";
  }

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    const level = options.value("-L");
    const deepest: i64 = !level ? i64.MAX_VALUE : isAllDigits(level) ? valueOfDigits(level) : 0;
    if (!deepest) this.fail("Invalid level, must be greater than 0.");
    const limit = parseCount(this, options.valueOr("--filelimit", "0"), "invalid --filelimit");
    const usualOrder = options.has("-t") ? "mtime" : options.has("-v") ? "version" : "name";
    const order = parseChoice(this, options.valueOr("--sort", usualOrder), "--sort", ORDERS);
    this.selection = new Selection(options, deepest, limit ? limit : i64.MAX_VALUE, order);
    const charset = changeCase(options.valueOr("--charset", Locale.utf8 ? "utf8" : ""), CaseChange.Lower);
    if (charset.is("utf-8") || charset.is("utf8")) this.strokes = LINE_STROKES;
    this.isJson = options.has("-J");
    this.jsonBreak = options.has("-i") ? "" : "\n";
    if (this.isJson) this.strokes = JSON_STROKES;
    if (this.isJson) this.print("[");
    this.operands = options.operands.length ? options.operands : [Bytes.ofByte(Char.Dot)];
  }

  protected takeOperand(path: Bytes): void {
    const root = this.root;
    this.root = null;
    if (root) return this.drawRoot(root);
    const status = statusOf(path);
    if (!status) {
      this.status = 2;
      return this.isJson ? this.warn(`${path}: ${UNREADABLE}`) : this.print(`${path}  [${UNREADABLE}]\n`);
    }
    this.root = new Branch(path, path, status);
    this.perform(new Growing(this, this.selection!, this.root!, null));
    this.again();
  }

  protected conclude(): void {
    const options = this.options!;
    if (this.isJson) return this.concludeJson();
    if (options.has("--noreport")) return;
    this.print("\n");
    if (options.has("--du")) this.print(`${this.showSize(this.totalSize)}${options.has("-h") ? "" : " bytes"} used in `);
    this.print(`${Bytes.ofInteger(this.directories)} director${this.directories == 1 ? "y" : "ies"}`);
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
    if (branch.problem == UNREADABLE) this.status = 2;
  }

  endContents(branch: Branch, indent: string): void {
    if (!this.isJson) return;
    if (branch.children.length) this.print(this.jsonBreak == "" ? "]" : `\n${indent}]`);
    this.print("}");
  }

  private concludeJson(): void {
    const options = this.options!;
    const lineBreak = this.jsonBreak;
    this.print(lineBreak);
    if (!options.has("--noreport")) {
      this.print(`${this.drawnRoots ? "," : ""}${lineBreak == "" ? "" : "\n  "}{"type":"report"`);
      if (options.has("--du")) this.out.addText(",\"size\":").addInteger(this.totalSize);
      this.out.addText(",\"directories\":").addInteger(this.directories);
      if (!options.has("-d")) this.out.addText(",\"files\":").addInteger(this.files);
      this.print("}");
    }
    this.print(`${lineBreak}]\n`);
  }

  private drawRoot(root: Branch): void {
    if (this.isJson) this.print((this.drawnRoots++ ? "," : "") + (this.jsonBreak == "" ? "" : "\n  "));
    this.drawLine(root);
    if (root.problem == UNREADABLE) this.files++;
    else if (root.children.length || root.problem != "") this.directories++;
    this.totalSize += root.size;
    this.perform(new Drawing(this, root, this.isJson ? "  " : ""));
  }

  private drawLine(branch: Branch): void {
    const options = this.options!;
    const out = this.out;
    if (this.isJson) {
      beginJsonObject(this, options, branch);
      return this.print(branch.children.length ? ",\"contents\":[" : "");
    }
    const details = this.describe(branch);
    const marked: FileStatus | null = branch.target ? branch.targetStatus : branch.status;
    if (!details.isEmpty) this.print(`[${details}]  `);
    out.add(options.has("-f") ? branch.path : branch.name);
    if (branch.target) out.addText(" -> ").add(branch.target!);
    if (marked && options.has("-F") && !options.has("-d")) out.addText(typeMark(marked));
    out.addText(branch.problem == "" ? "" : `  [${branch.problem}]`).addByte(Char.Newline);
  }

  /** With a space before it. */
  private showSize(size: i64): Bytes {
    const isShort = this.options!.has("-h");
    const text = isShort ? shortSize(size) : Bytes.ofInteger(size);
    return addRightAligned(new ByteBuffer().addByte(Char.Space), text, isShort ? SHORT_SIZE_WIDTH : SIZE_WIDTH).take();
  }

  private describe(branch: Branch): Bytes {
    const status = branch.status;
    const options = this.options!;
    const details = new ByteBuffer();
    if (options.has("-p")) details.addByte(Char.Space).add(modeText(status.type, status.mode));
    if (options.lastOf(["-h", "-s", "--du"]) != "") details.add(this.showSize(branch.size));
    if (options.has("-D")) details.addByte(Char.Space).add(listedTime(this, status.modified));
    return details.isEmpty ? EMPTY : details.slice(1, details.length);
  }
}
