import type { BuiltinTable } from '../support.ts';

export const jobBuiltins: BuiltinTable = {};
