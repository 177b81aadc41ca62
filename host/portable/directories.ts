// Open directories. With /proc, the handle leads to one wherever it is moved. Without, it only holds a number for the path.
import { accessSync, constants, openSync, realpathSync, statSync } from 'node:fs';
import { type ByteString, encodeText } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, OpenOptions } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { pathOf as followLink } from '../native/looking-up.ts';
import { openFlags } from '../native/open-flags.ts';
import { forNode, locate, noteCurrentDirectory, openCurrentDirectory, pathTo, rememberPath } from '../native/place.ts';
import { HAS_PROC } from './machine.ts';

function standFor(path: ByteString): Handle {
  const handle = attempt(() => openSync('/dev/null', constants.O_RDONLY));
  rememberPath(handle, path);
  return handle;
}

export function openFirstDirectory(): Handle {
  if (HAS_PROC) return openCurrentDirectory();
  let path = '';
  try {
    path = encodeText(process.cwd());
  } catch {
    // It has been removed, and no path leads to it.
  }
  const handle = standFor(path);
  noteCurrentDirectory(handle);
  return handle;
}

export function openDirectory(directory: Handle, path: ByteString, options: OpenOptions): Handle {
  // Looking up `.` in it asks for the permission to search it.
  const location = locate(directory, options.read || path === '' ? path : `${path}/.`);
  return attempt(() => {
    if (HAS_PROC) return openSync(location, openFlags(options));
    if (!statSync(location).isDirectory()) throw systemError('ENOTDIR');
    accessSync(location, options.read ? constants.R_OK : constants.X_OK);
    return standFor(realpathSync.native(location, 'latin1'));
  });
}

export function pathOf(directory: Handle): ByteString {
  if (HAS_PROC) return followLink(directory);
  const path = pathTo(directory);
  attempt(() => accessSync(forNode(path)));
  return path;
}
