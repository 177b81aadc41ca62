import type { Utility } from '../support/process.ts';

export const fileUtilities: Record<string, Utility> = {};
