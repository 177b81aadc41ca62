import type { Utility } from '../support/process.ts';

export const languageUtilities: Record<string, Utility> = {};
