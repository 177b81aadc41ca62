// The smaller of the utilities that are languages of their own.
import { type Implementation, inCore } from '../support/process.ts';

export const languageUtilities: Record<string, Implementation> = inCore('bc', 'egrep', 'expr', 'fgrep', 'grep', 'rg', 'sed');
