import type { BuiltinTable } from '../support.ts';

export const helpBuiltins: BuiltinTable = {};
