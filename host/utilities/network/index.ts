import type { Utility } from '../support/process.ts';
import { curl } from './curl/curl.ts';
import { wget } from './wget/wget.ts';

export const networkUtilities: Record<string, Utility> = { curl, wget };
