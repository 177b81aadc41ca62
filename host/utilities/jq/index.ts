import type { Utility } from '../support/process.ts';
import { jq } from './jq.ts';

export const jqUtilities: Record<string, Utility> = { jq };
