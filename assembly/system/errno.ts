// The system's errors, by their WASI numbers. This file is plain TypeScript too: the host imports it.

export enum Errno {
  SUCCESS = 0, E2BIG = 1, EACCES = 2, EADDRINUSE = 3, EADDRNOTAVAIL = 4, EAGAIN = 6, EBADF = 8, EBUSY = 10, ECHILD = 12,
  ECONNREFUSED = 14, ECONNRESET = 15, EDQUOT = 19, EEXIST = 20, EFBIG = 22, EHOSTUNREACH = 23, EILSEQ = 25, EINTR = 27,
  EINVAL = 28, EIO = 29, EISDIR = 31, ELOOP = 32, EMFILE = 33, EMLINK = 34, ENAMETOOLONG = 37, ENETUNREACH = 40, ENFILE = 41,
  ENODEV = 43, ENOENT = 44, ENOEXEC = 45, ENOMEM = 48, ENOSPC = 51, ENOSYS = 52, ENOTCONN = 53, ENOTDIR = 54, ENOTEMPTY = 55,
  ENOTSUP = 58, ENOTTY = 59, ENXIO = 60, EPERM = 63, EPIPE = 64, ERANGE = 68, EROFS = 69, ESPIPE = 70, ESRCH = 71, ESTALE = 72,
  ETIMEDOUT = 73, ETXTBSY = 74, EXDEV = 75, ENOTCAPABLE = 76,
}

/** What programs on Linux print for an error. */
export function describeErrno(errno: Errno): string {
  switch (errno) {
    case Errno.SUCCESS: return "Success";
    case Errno.E2BIG: return "Argument list too long";
    case Errno.EACCES: case Errno.ENOTCAPABLE: return "Permission denied";
    case Errno.EADDRINUSE: return "Address already in use";
    case Errno.EADDRNOTAVAIL: return "Cannot assign requested address";
    case Errno.EAGAIN: return "Resource temporarily unavailable";
    case Errno.EBADF: return "Bad file descriptor";
    case Errno.EBUSY: return "Device or resource busy";
    case Errno.ECHILD: return "No child processes";
    case Errno.ECONNREFUSED: return "Connection refused";
    case Errno.ECONNRESET: return "Connection reset by peer";
    case Errno.EDQUOT: return "Disk quota exceeded";
    case Errno.EEXIST: return "File exists";
    case Errno.EFBIG: return "File too large";
    case Errno.EHOSTUNREACH: return "No route to host";
    case Errno.EILSEQ: return "Invalid or incomplete multibyte or wide character";
    case Errno.EINTR: return "Interrupted system call";
    case Errno.EINVAL: return "Invalid argument";
    case Errno.EISDIR: return "Is a directory";
    case Errno.ELOOP: return "Too many levels of symbolic links";
    case Errno.EMFILE: return "Too many open files";
    case Errno.EMLINK: return "Too many links";
    case Errno.ENAMETOOLONG: return "File name too long";
    case Errno.ENETUNREACH: return "Network is unreachable";
    case Errno.ENFILE: return "Too many open files in system";
    case Errno.ENODEV: return "No such device";
    case Errno.ENOENT: return "No such file or directory";
    case Errno.ENOEXEC: return "Exec format error";
    case Errno.ENOMEM: return "Cannot allocate memory";
    case Errno.ENOSPC: return "No space left on device";
    case Errno.ENOSYS: return "Function not implemented";
    case Errno.ENOTCONN: return "Transport endpoint is not connected";
    case Errno.ENOTDIR: return "Not a directory";
    case Errno.ENOTEMPTY: return "Directory not empty";
    case Errno.ENOTSUP: return "Operation not supported";
    case Errno.ENOTTY: return "Inappropriate ioctl for device";
    case Errno.ENXIO: return "No such device or address";
    case Errno.EPERM: return "Operation not permitted";
    case Errno.EPIPE: return "Broken pipe";
    case Errno.ERANGE: return "Numerical result out of range";
    case Errno.EROFS: return "Read-only file system";
    case Errno.ESPIPE: return "Illegal seek";
    case Errno.ESRCH: return "No such process";
    case Errno.ESTALE: return "Stale file handle";
    case Errno.ETIMEDOUT: return "Connection timed out";
    case Errno.ETXTBSY: return "Text file busy";
    case Errno.EXDEV: return "Invalid cross-device link";
    default: return "Input/output error";
  }
}
