import type { Utility } from '../support/process.ts';
import { curl } from './curl.ts';

export const networkUtilities: Record<string, Utility> = { curl };
