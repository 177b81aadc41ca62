import type { Utility } from '../support/process.ts';

export const archiveUtilities: Record<string, Utility> = {};
