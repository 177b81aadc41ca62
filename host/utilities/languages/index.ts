// The smaller of the utilities that are languages of their own.
import { type Implementation, inCore } from '../support/process.ts';

export const languageUtilities: Record<string, Implementation> = inCore('egrep', 'expr', 'fgrep', 'grep', 'sed');
