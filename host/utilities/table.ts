// Every bundled utility, by name.
import type { ByteString } from '../core/bytes.ts';
import { archiveUtilities } from './archives/index.ts';
import { basicUtilities } from './basic.ts';
import { jqUtilities } from './jq/index.ts';
import { awkUtilities } from './languages/awk.ts';
import { networkUtilities } from './network/index.ts';
import type { Implementation } from './support/process.ts';

export const utilities: ReadonlyMap<ByteString, Implementation> = new Map([
  ...basicUtilities,
  ...[awkUtilities, archiveUtilities, networkUtilities, jqUtilities].flatMap((family) => Object.entries(family)),
]);
