// Frees the symbols that nothing needs any more, such as that of a variable which was made by `eval` and then unset.
// A symbol is needed while an object refers to it, or knows it by its id.
import { Bytes, Memo } from "../text/bytes";
import { PagedTable } from "./sharing";
import { Shell, ShellFunction } from "./shell";
import { dropUnusedSymbols, Symbol, symbolWithId } from "./symbols";
import { Variable } from "./variable";

/** Only between turns, when no symbol is on the WebAssembly stack. */
export function forgetUnusedNames(): void {
  dropUnusedSymbols(noteUses);
}

function noteUses(object: Object): void {
  if (object instanceof Bytes) forgetId(changetype<Bytes>(object));
  else if (object instanceof Symbol) changetype<Symbol>(object).isUsed = true;
  else if (object instanceof PagedTable) noteIndices(changetype<PagedTable>(object));
  else if (object instanceof Shell) noteBindings(changetype<Shell>(object));
}

/** The id that a string remembers may go to another name. */
function forgetId(text: Bytes): void {
  if (text.has(Memo.Symbol)) text.remember(Memo.None, 0);
}

function noteIndices(table: PagedTable): void {
  for (let id = table.nextUsed(0); id >= 0; id = table.nextUsed(id + 1)) {
    const item = table.get<Object>(id)!;
    const isByName = item instanceof Variable || item instanceof ShellFunction;
    if (!isByName) return;
    symbolWithId(id).isUsed = true;
  }
}

function noteBindings(shell: Shell): void {
  for (let i = 0; i < shell.bindings.top; i++) symbolWithId(<i32>shell.bindings.at(i)).isUsed = true;
}
