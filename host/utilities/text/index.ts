import type { Utility } from '../support/process.ts';

export const textUtilities: Record<string, Utility> = {};
