import { type Implementation, inCore } from '../support/process.ts';

export const awkUtilities: Record<string, Implementation> = inCore('awk', 'gawk');
