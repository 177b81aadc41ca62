import type { BuiltinTable } from '../support.ts';

export const interactiveBuiltins: BuiltinTable = {};
