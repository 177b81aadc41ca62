// The deferred parts of the table, for a bundle that has to hold them all.
import { completionBuiltins } from './completion/index.ts';
import { helpBuiltins } from './help/index.ts';
import { interactiveBuiltins } from './interactive/index.ts';
import type { LoadPart } from './table.ts';

export const bundledPart: LoadPart = (part) => ({ completion: completionBuiltins, help: helpBuiltins, interactive: interactiveBuiltins })[part];
