// Assignments before a command: `x=1 command`.
import { Block } from "../processes/frame";
import { running } from "../processes/process";
import { assign } from "../state/assignment";
import { Option } from "../state/options";
import { referent, valueOf } from "../state/places";
import { bind, enterScope, leaveScope, noteChange, own, reinstate, symbolsInScope, withdraw } from "../state/scopes";
import { restoreAfterPosixMode } from "../state/settings";
import { Control } from "../state/shell";
import { reactToChange } from "../state/special";
import { findSymbol, Role, Symbol } from "../state/symbols";
import { Attribute, Variable } from "../state/variable";
import { Bytes } from "../text/bytes";
import { builtinOf, isSpecialBuiltin } from "./builtin";
import { CodeFrame } from "./code-frame";

@final
export class TemporaryBlock extends Block {
  private scope: i32 = enterScope();
  private hiddenSymbols: Symbol[] | null = null;
  private hidden: Variable[] | null = null;

  /** The options of `shopt` before POSIXLY_CORRECT was among them, or 0. */
  private shopts: u64 = 0;
  private passedLocale: Symbol | null = null;

  /** `command` is null if the words have come to nothing, and the assignments are therefore for good. */
  constructor(private command: Bytes | null, private frame: CodeFrame) {
    super();
  }

  /** False if the shell must not go on with the command. */
  assign(name: Symbol, value: Bytes, appends: bool): bool {
    if (!this.command) return assign(name, value, appends);
    const symbol = referent(name);
    const outer = running.binding(symbol);
    if (outer && outer.has(Attribute.Readonly)) {
      running.reportSerious(`${symbol}: readonly variable`);
      const command = findSymbol(this.command!);
      if (running.has(Option.Posix) && !running.control && !(command != null && isSpecialBuiltin(command))) running.stop(Control.Abort, 1);
      return !running.has(Option.Posix);
    }
    const old = appends ? valueOf(symbol) : null;
    if (old && outer!.has(Attribute.Integer)) value = Bytes.ofInteger(running.evaluate(old) + running.evaluate(value));
    else if (old) value = old.concat(value);
    if (running.control) return false;
    const isNew = !outer || outer.level != running.level;
    const temporary = isNew
      ? bind(symbol, running.level, Attribute.Temporary | Attribute.Exported | kindBefore(this.command!))
      : own(symbol, outer!);
    temporary.setText(value);
    if (symbol.role == Role.PosixlyCorrect && !running.has(Option.Posix)) this.shopts = running.shopts;
    if (symbol.role == Role.Locale && symbol.name.is("LC_ALL") && isProgramName(this.command!)) this.keepForProgram(symbol, temporary);
    noteChange(symbol, temporary);
    return true;
  }

  /** The shell does not take up a program's LC_ALL. It goes back to its own afterwards, unless the program takes its place. */
  private keepForProgram(symbol: Symbol, temporary: Variable): void {
    temporary.attributes &= ~Attribute.Watched;
    if (!(this.frame.isLast && this.frame.site.isLast)) this.passedLocale = symbol;
  }

  /** Redirections are expanded without them. */
  hide(): void {
    this.hiddenSymbols = symbolsInScope(this.scope);
    this.hidden = this.hiddenSymbols!.map<Variable>((symbol: Symbol): Variable => withdraw(symbol));
  }

  reveal(): void {
    for (let i = 0; i < this.hidden!.length; i++) reinstate(this.hiddenSymbols![i], this.hidden![i]);
  }

  makeLast(): void {
    const symbols = symbolsInScope(this.scope);
    for (let i = 0; i < symbols.length; i++) own(symbols[i], running.binding(symbols[i])!).attributes |= Attribute.Lasting;
  }

  leave(): void {
    leaveScope(this.scope);
    if (this.passedLocale) reactToChange(this.passedLocale!);
    if (this.shopts && !running.has(Option.Posix)) restoreAfterPosixMode(this.shopts);
  }
}

function isProgramName(command: Bytes): bool {
  const symbol = findSymbol(command);
  return !symbol || (!running.functionNamed(symbol) && !builtinOf(symbol));
}

/** The builtins that run commands or read into variables have the temporaries as a scope of their own. */
function kindBefore(command: Bytes): i32 {
  const symbol = findSymbol(command);
  if (symbol && running.functionNamed(symbol)) return Attribute.ForCall;
  const isScope = command.is("read") || command.is("eval") || command.is(".") || command.is("source") || command.is("mapfile")
    || command.is("readarray") || command.is("fc");
  return isScope ? 0 : Attribute.Transparent;
}

/** That of the present command, which its redirections may lie inside. */
export function temporariesOf(frame: CodeFrame): TemporaryBlock | null {
  for (let block = frame.block; block; block = block!.outer) if (block instanceof TemporaryBlock) return <TemporaryBlock>block;
  return null;
}

/** In POSIX mode they outlast a special builtin. */
export function makeTemporariesLast(frame: CodeFrame): void {
  const block = temporariesOf(frame);
  if (block) block.makeLast();
}
