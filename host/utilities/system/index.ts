import type { Utility } from '../support/process.ts';

export const systemUtilities: Record<string, Utility> = {};
