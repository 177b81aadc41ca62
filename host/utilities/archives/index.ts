import type { Utility } from '../support/process.ts';
import { gunzip, gzip, zcat } from './gzip.ts';
import { tar } from './tar.ts';

export const archiveUtilities: Record<string, Utility> = { gunzip, gzip, tar, zcat };
