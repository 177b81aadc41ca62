// Assignments before a command: `x=1 command`.
import { assign, assignPlace } from "../state/assignment";
import { Option } from "../state/options";
import { Place, referent, valueOf } from "../state/places";
import { bind, enterScope, leaveScope, own, reinstate, symbolsInScope, withdraw } from "../state/scopes";
import { Symbol } from "../state/symbols";
import { Attribute, Variable } from "../state/variable";
import { Bytes } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { Block } from "./frame";
import { running } from "./process";

@final
export class TemporaryBlock extends Block {
  private scope: i32 = enterScope();
  private hiddenSymbols: Symbol[] | null = null;
  private hidden: Variable[] | null = null;

  /** `isReal` is false if the command's words have come to nothing, and the assignments are therefore for good. */
  constructor(private isReal: bool) {
    super();
  }

  /** False if the shell must not go on with the command. */
  assign(name: Symbol, value: Bytes, appends: bool): bool {
    if (!this.isReal) return assign(name, value, appends);
    const symbol = referent(name);
    const outer = running.binding(symbol);
    if (outer && outer.has(Attribute.Readonly)) {
      running.reportSerious(`${symbol}: readonly variable`);
      return !running.has(Option.Posix);
    }
    const old = appends ? valueOf(symbol) : null;
    if (old && outer!.has(Attribute.Integer)) value = Bytes.ofInteger(running.evaluate(old) + running.evaluate(value));
    else if (old) value = old.concat(value);
    if (running.control) return false;
    if (!outer || outer.level != running.level) bind(symbol, running.level, Attribute.Temporary | Attribute.Exported);
    return assignPlace(new Place(symbol), value);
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
  }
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
