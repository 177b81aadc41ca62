/** What the host tells the runtime about the command line and the process. */
export interface Launch {
  /** From `-e` or `-p`. Without it, the first operand is the script. */
  text: string | undefined;
  operands: string[];
  preloads: string[];
  prints: boolean;
  checks: boolean;
  inputType: 'module' | 'commonjs' | undefined;
  env: [string, string][];
  directory: string;
}
