// Every bundled utility, by name. Each family lists its own.
import type { ByteString } from '../core/bytes.ts';
import { archiveUtilities } from './archives/index.ts';
import { fileUtilities } from './files/index.ts';
import { jqUtilities } from './jq/index.ts';
import { languageUtilities } from './languages/index.ts';
import { networkUtilities } from './network/index.ts';
import type { Utility } from './support/process.ts';
import { systemUtilities } from './system/index.ts';
import { textUtilities } from './text/index.ts';

export const utilities: ReadonlyMap<ByteString, Utility> = new Map(
  [textUtilities, fileUtilities, systemUtilities, languageUtilities, archiveUtilities, networkUtilities, jqUtilities]
    .flatMap((family) => Object.entries(family)),
);
