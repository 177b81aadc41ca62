import type { Utility } from '../support/process.ts';
import { compressors } from './compressors.ts';
import { tar } from './tar/tar.ts';
import { zgrep } from './zgrep.ts';
import { unzip } from './zip/unzip.ts';
import { zip } from './zip/zip.ts';

export const archiveUtilities: Record<string, Utility> = { ...compressors, tar, unzip, zgrep, zip };
