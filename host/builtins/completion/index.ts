import type { BuiltinTable } from '../support.ts';

export const completionBuiltins: BuiltinTable = {};
