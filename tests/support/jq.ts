// Tables for jq. The machine's own is often older than 1.8, so WABASH_JQ_FOLDER can say where that is.
import { commands, type Row } from './utilities.ts';

const folder = process.env.WABASH_JQ_FOLDER;

export const env: Row['env'] = folder ? { PATH: `${folder}:/usr/bin:/bin` } : {};

/** Each filter starts from null. Its outputs are given on one line, with a blank between them. */
export function filters(title: string, rows: [filter: string, outputs: string][]): void {
  commands(title, rows.map(([filter, outputs]) => ({
    run: [['jq', '-nc', filter], ['paste', '-sd', ' ']], env, stdout: `${outputs}\n`,
  })));
}

/** Each filter fails with that message. */
export function failures(title: string, rows: [filter: string, message: string][]): void {
  commands(title, rows.map(([filter, message]) => ({
    run: ['jq', '-n', filter], env, stderr: `jq: error (at <unknown>): ${message}\n`, status: 5,
  })));
}
