// The utilities that even `wabash/lite` has. Each family lists its own.
import type { ByteString } from '../core/bytes.ts';
import { fileUtilities } from './files/index.ts';
import { languageUtilities } from './languages/index.ts';
import type { Implementation } from './support/process.ts';
import { systemUtilities } from './system/index.ts';
import { textUtilities } from './text/index.ts';

export const basicUtilities: ReadonlyMap<ByteString, Implementation> = new Map(
  [textUtilities, fileUtilities, systemUtilities, languageUtilities].flatMap((family) => Object.entries(family)),
);
