// Turns a tree back into text, laid out as bash does it. Where bash's own text would not parse back to the same command, as with
// a here-document in the condition of an `if`, this text does.
import { Char, isAllDigits } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import {
  AndOr, ArithmeticCommand, ArithmeticFor, Case, ClauseEnd, Command, CommandKind, Condition, ConditionalCommand, ConditionKind,
  Coprocess, Enclosure, For, FunctionDefinition, If, List, Pipeline, Redirect, RedirectKind, SimpleCommand, Timing, While, Word,
  WordTrait,
} from "./tree";

/** As `declare -f` shows it, without the final newline. In POSIX mode inner definitions lack the word `function`. */
export function printFunction(name: Bytes, body: Command, posix: bool = false): Bytes {
  const printer = new Printer(new ByteBuffer().add(name).addText(" () \n{ \n"), Purpose.Display);
  printer.posix = posix;
  printer.functionBody(body, 4);
  return printer.finish();
}

/** As the value of `BASH_FUNC_name%%`. */
export function printExportedFunction(body: Command): Bytes {
  const printer = new Printer(new ByteBuffer().addText("() { "), Purpose.Export);
  printer.functionBody(body, 1);
  return printer.finish();
}

/** As `jobs` and `$BASH_COMMAND` show it. */
export function printCommand(command: Command, posix: bool = false): Bytes {
  const printer = new Printer(new ByteBuffer(), Purpose.Display);
  printer.posix = posix;
  printer.command(command);
  return printer.finish();
}

/** Adds the commands of `$(...)` or `${ ...; }` to `out`, as far as their `closer`. */
export function printSubstitution(body: Command, out: ByteBuffer, closer: i32): void {
  const printer = new Printer(out, Purpose.Substitution);
  if (closer == Char.CloseParen && startsWithParenthesis(body)) out.addByte(Char.Space);
  printer.clause(body);
  if (closer == Char.CloseParen) return;
  const last = body.kind == CommandKind.List ? (<List>body).commands.at(-1) : body;
  if (last.endsLine && out.last != Char.Newline) out.addByte(Char.Newline);
  else printer.semicolon();
  out.addByte(Char.Space);
}

const enum Purpose { Display, Export, Substitution }

@final
class Printer {
  posix: bool = false;
  private indentation: i32 = 0;
  /** Inside a function, each command has a line to itself. */
  private inFunction: bool = false;
  /** The here-documents whose bodies must come before the next line. */
  private documents: Redirect[] = [];
  /** Bash omits the first `;` of a list after a here-document, even several commands later. */
  private followsDocument: bool = false;
  /** The length of the text when it last ended in a `&` or a here-document, after which no `;` may come. */
  private terminatedAt: i32 = -1;

  constructor(private out: ByteBuffer, private purpose: Purpose) {}

  finish(): Bytes {
    this.flushDocuments();
    return this.out.take();
  }

  /** From after the opening brace. */
  functionBody(body: Command, extraIndentation: i32): void {
    const wasInFunction = this.inFunction, isGroup = body.kind == CommandKind.Group;
    this.inFunction = true;
    this.indented(isGroup ? (<Enclosure>body).body : body, extraIndentation);
    this.inFunction = wasInFunction;
    this.followsDocument = false;
    this.newline("}");
    if (isGroup) this.redirects(body, true);
  }

  /** A command and the bodies of its here-documents. */
  clause(command: Command): void {
    this.command(command);
    this.flushDocuments();
  }

  command(command: Command): void {
    const out = this.out, start = out.length;
    switch (command.kind) {
      case CommandKind.Simple: this.words((<SimpleCommand>command).words, " "); break;
      case CommandKind.Pipeline: this.pipeline(<Pipeline>command); break;
      case CommandKind.AndOr: this.andOr(<AndOr>command); break;
      case CommandKind.List: this.list((<List>command).commands); break;
      case CommandKind.Background:
        this.command((<Enclosure>command).body);
        this.operator(" &");
        this.terminatedAt = out.length;
        break;
      case CommandKind.Group: this.group(<Enclosure>command); break;
      case CommandKind.Subshell:
        out.addText("( ");
        this.clause((<Enclosure>command).body);
        out.addText(" )");
        break;
      case CommandKind.If: this.ifCommand(<If>command); break;
      case CommandKind.While: this.whileLoop(<While>command); break;
      case CommandKind.For: case CommandKind.Select: this.forLoop(<For>command); break;
      case CommandKind.ArithmeticFor: this.arithmeticFor(<ArithmeticFor>command); break;
      case CommandKind.Case: this.caseCommand(<Case>command); break;
      case CommandKind.Arithmetic: out.addText("((").add((<ArithmeticCommand>command).expression).addText("))"); break;
      case CommandKind.Conditional:
        addCondition(out.addText("[[ "), (<ConditionalCommand>command).condition);
        out.addText(" ]]");
        break;
      case CommandKind.Function: this.definition(<FunctionDefinition>command); break;
      case CommandKind.Coprocess: this.coprocess(<Coprocess>command); break;
    }
    this.redirects(command, out.length > start);
  }

  private get step(): i32 {
    return this.purpose == Purpose.Export ? 0 : 4;
  }

  private newline(text: string): void {
    this.out.addByte(Char.Newline).addRepeated(Char.Space, this.indentation).addText(text);
  }

  semicolon(): void {
    if (this.out.length != this.terminatedAt) this.out.addByte(Char.Semicolon);
  }

  /** A clause that starts a line, further in. */
  private indented(command: Command, amount: i32): void {
    this.indentation += amount;
    this.out.addRepeated(Char.Space, this.indentation);
    this.clause(command);
    this.indentation -= amount;
  }

  /** The body after `then`, `else` or `do`. */
  private block(command: Command): void {
    this.out.addByte(Char.Newline);
    this.indented(command, this.step);
    this.semicolon();
  }

  private words(words: Word[], separator: string): void {
    for (let i = 0; i < words.length; i++) (i ? this.out.addText(separator) : this.out).add(words[i].text);
  }

  private redirects(command: Command, followsText: bool): void {
    const redirects = command.redirects;
    if (!redirects) return;
    this.followsDocument = false;
    for (let i = 0; i < redirects.length; i++) {
      addRedirect(i || followsText ? this.out.addByte(Char.Space) : this.out, redirects[i]);
      if (redirects[i].kind == RedirectKind.HereDocument) this.documents.push(redirects[i]);
    }
  }

  /** Tells whether there were any. */
  private flushDocuments(): bool {
    const out = this.out, documents = this.documents;
    if (!documents.length) return false;
    out.addByte(Char.Newline);
    for (let i = 0; i < documents.length; i++) out.add(documents[i].body!).add(documents[i].delimiter!).addByte(Char.Newline);
    documents.length = 0;
    this.followsDocument = true;
    this.terminatedAt = out.length;
    return true;
  }

  private operator(text: string): void {
    this.out.addText(text);
    if (this.flushDocuments()) this.out.addByte(Char.Space);
  }

  private pipeline(pipeline: Pipeline): void {
    if (pipeline.timing != Timing.None) this.out.addText(pipeline.timing == Timing.Posix ? "time -p " : "time ");
    if (pipeline.negated) this.out.addText("! ");
    else if (pipeline.timing == Timing.None && !pipeline.stages.length) this.out.addText("! ! ");
    for (let i = 0; i < pipeline.stages.length; i++) {
      if (i) {
        this.operator(" |");
        this.out.addByte(Char.Space);
      }
      this.command(pipeline.stages[i]);
    }
  }

  private andOr(chain: AndOr): void {
    for (let i = 0; i < chain.operands.length; i++) {
      if (i) this.operator(chain.isAnd[i - 1] ? " && " : " || ");
      this.command(chain.operands[i]);
    }
  }

  private list(commands: Command[]): void {
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      if (i) this.separator(commands[i - 1]);
      this.command(command);
      if (i || command.kind == CommandKind.AndOr || command.kind == CommandKind.Pipeline) this.flushDocuments();
    }
  }

  private separator(previous: Command): void {
    const out = this.out;
    if (previous.kind == CommandKind.Background) {
      out.addByte(Char.Space);
      return;
    }
    const keepsNewline = previous.endsLine && this.purpose == Purpose.Substitution;
    let isSeparated = false;
    if (!this.flushDocuments()) {
      isSeparated = !this.followsDocument || !(this.inFunction || keepsNewline || out.length == this.terminatedAt);
      if (isSeparated) out.addByte(keepsNewline ? Char.Newline : Char.Semicolon);
      this.followsDocument = false;
    }
    if (this.inFunction || (keepsNewline && !isSeparated)) this.newline("");
    else if (!keepsNewline) out.addByte(Char.Space);
  }

  private group(group: Enclosure): void {
    this.out.addText("{ ");
    if (this.inFunction) {
      this.out.addByte(Char.Newline);
      this.indented(group.body, this.step);
      this.newline("}");
    } else {
      this.clause(group.body);
      this.semicolon();
      this.out.addText(" }");
    }
  }

  /** The condition between two keywords. */
  private header(before: string, condition: Command, after: string): void {
    this.out.addText(before);
    this.clause(condition);
    this.semicolon();
    this.out.addText(after);
  }

  /** Each `elif` becomes an `if` inside an `else`. */
  private ifCommand(command: If): void {
    const count = command.conditions.length, otherwise = command.otherwise;
    for (let i = 0; i < count; i++) {
      if (i) {
        this.newline("else");
        this.indentation += this.step;
        this.newline("");
      }
      this.header("if ", command.conditions[i], " then");
      this.block(command.branches[i]);
    }
    if (otherwise) {
      this.newline("else");
      this.block(otherwise);
    }
    for (let i = 1; i < count; i++) {
      this.newline("fi;");
      this.indentation -= this.step;
    }
    this.newline("fi");
  }

  private whileLoop(loop: While): void {
    this.header(loop.isUntil ? "until " : "while ", loop.condition, " do");
    this.block(loop.body);
    this.newline("done");
  }

  private forLoop(loop: For): void {
    this.out.addText(loop.kind == CommandKind.For ? "for " : "select ").add(loop.name.text).addText(" in ");
    this.words(loop.items, " ");
    this.out.addByte(Char.Semicolon);
    this.forBody(loop.body);
  }

  private arithmeticFor(loop: ArithmeticFor): void {
    this.out.addText("for ((").add(loop.start).addText("; ").add(loop.test).addText("; ").add(loop.step).addText("))");
    this.forBody(loop.body);
  }

  private forBody(body: Command): void {
    this.newline("do");
    this.block(body);
    this.newline("done");
  }

  private caseCommand(command: Case): void {
    this.out.addText("case ").add(command.subject.text).addText(" in ");
    this.indentation += this.step;
    for (let i = 0; i < command.clauses.length; i++) {
      const clause = command.clauses[i], body = clause.body;
      this.newline(clause.patterns[0].text.is("esac") ? "(" : "");
      this.words(clause.patterns, " | ");
      this.out.addText(")\n");
      if (body) this.indented(body, this.step);
      this.newline(clause.end == ClauseEnd.Break ? ";;" : clause.end == ClauseEnd.FallThrough ? ";&" : ";;&");
    }
    this.indentation -= this.step;
    this.newline("esac");
  }

  private definition(definition: FunctionDefinition): void {
    this.out.addText(this.posix ? "" : "function ").add(definition.name.text).addText(" () ");
    this.newline("{ \n");
    this.functionBody(definition.body, this.step);
  }

  /** Bash shows a name even before a simple command, where it would be read back as the command. */
  private coprocess(coprocess: Coprocess): void {
    this.out.addText("coproc ");
    if (this.purpose == Purpose.Display || coprocess.body.kind != CommandKind.Simple) this.out.add(coprocess.name.text).addByte(Char.Space);
    this.command(coprocess.body);
  }
}

/** Such a command needs a space after `$(`. */
function startsWithParenthesis(command: Command): bool {
  switch (command.kind) {
    case CommandKind.List: return startsWithParenthesis((<List>command).commands[0]);
    case CommandKind.AndOr: return startsWithParenthesis((<AndOr>command).operands[0]);
    case CommandKind.Background: return startsWithParenthesis((<Enclosure>command).body);
    case CommandKind.Pipeline: {
      const pipeline = <Pipeline>command;
      return !pipeline.negated && pipeline.timing == Timing.None && pipeline.stages.length > 0 && startsWithParenthesis(pipeline.stages[0]);
    }
    default: return command.kind == CommandKind.Subshell || command.kind == CommandKind.Arithmetic;
  }
}

function addCondition(out: ByteBuffer, condition: Condition): void {
  const kind = condition.kind, operands = condition.operands, children = condition.children;
  if (condition.negated) out.addText("! ");
  if (kind == ConditionKind.Unary || kind == ConditionKind.Binary) {
    if (kind == ConditionKind.Binary) out.add(operands[0].text).addByte(Char.Space);
    out.add(condition.operator!).addByte(Char.Space).add(operands[operands.length - 1].text);
  } else if (kind == ConditionKind.Group) {
    addCondition(out.addText("( "), children[0]);
    out.addText(" )");
  } else {
    for (let i = 0; i < children.length; i++) addCondition(i ? out.addText(kind == ConditionKind.And ? " && " : " || ") : out, children[i]);
  }
}

function addRedirect(out: ByteBuffer, redirect: Redirect): void {
  let target = redirect.target.text;
  let operator: string;
  // The descriptor that goes without saying, if any does.
  let implied = 1;
  switch (redirect.kind) {
    case RedirectKind.Write: operator = "> "; break;
    case RedirectKind.Clobber: operator = ">| "; break;
    case RedirectKind.Append: operator = ">> "; break;
    case RedirectKind.WriteBoth: operator = "&> "; break;
    case RedirectKind.AppendBoth: operator = "&>> "; break;
    case RedirectKind.Read: operator = "< "; implied = 0; break;
    case RedirectKind.HereString: operator = "<<< "; implied = 0; break;
    case RedirectKind.ReadWrite: operator = "<> "; implied = -1; break;
    case RedirectKind.HereDocument:
      operator = redirect.stripsTabs ? "<<-" : target.startsWith("-") ? "<< " : "<<";
      implied = 0;
      if (redirect.target.traits & WordTrait.Quoted) target = singleQuote(redirect.delimiter!);
      break;
    default: {
      const reads = redirect.kind == RedirectKind.DuplicateInput;
      operator = reads && !target.is("-") ? "<&" : ">&";
      implied = isAllDigits(target) || target.endsWith("-") ? -1 : reads ? 0 : 1;
    }
  }
  const variable = redirect.variable;
  if (variable) out.addByte(Char.OpenBrace).add(variable).addByte(Char.CloseBrace);
  else if (redirect.descriptor != implied) out.addInteger(redirect.descriptor);
  out.addText(operator).add(target);
}
