// A WASI program that asks about descriptors and changes them, through the C library. It prints each check that fails.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>
#include <wasi/api.h>

#define CHECK(condition) if (!(condition)) failures += printf("line %d: %s\n", __LINE__, #condition) > 0

int main(void) {
  int failures = 0;
  int file = open("/data/flags", O_WRONLY | O_CREAT | O_APPEND);
  CHECK(fcntl(file, F_GETFL) == (O_WRONLY | O_APPEND));
  CHECK(write(file, "ab", 2) == 2 && lseek(file, 0, SEEK_SET) == 0 && write(file, "cd", 2) == 2);
  CHECK(fcntl(file, F_SETFL, O_NONBLOCK) == 0 && fcntl(file, F_GETFL) == (O_WRONLY | O_NONBLOCK));
  CHECK(lseek(file, 1, SEEK_SET) == 1 && write(file, "X", 1) == 1);
  CHECK(fcntl(file, F_SETFL, O_APPEND) == 0 && write(file, "e", 1) == 1);
  CHECK(fcntl(0, F_SETFL, O_NONBLOCK) == 0 && fcntl(0, F_GETFL) & O_NONBLOCK);
  CHECK(fcntl(99, F_SETFL, 0) == -1 && errno == EBADF);

  CHECK(posix_fadvise(file, 0, 0, POSIX_FADV_SEQUENTIAL) == 0);
  CHECK(posix_fadvise(file, 0, 0, 77) == EINVAL);
  CHECK(posix_fadvise(0, 0, 0, POSIX_FADV_NORMAL) == ESPIPE);

  CHECK(posix_fallocate(file, 2, 6) == 0 && posix_fallocate(file, 0, 1) == 0);
  CHECK(posix_fallocate(file, 0, 0) == EINVAL);
  CHECK(posix_fallocate(open("/data/flags", O_RDONLY), 0, 20) == EBADF);

  __wasi_prestat_t preopen;
  uint8_t name[8];
  int folder = open("/data", O_RDONLY | O_DIRECTORY);
  CHECK(__wasi_fd_prestat_get(3, &preopen) == 0 && preopen.u.dir.pr_name_len == 1);
  CHECK(__wasi_fd_prestat_get(0, &preopen) == EBADF && __wasi_fd_prestat_get(file, &preopen) == EBADF);
  CHECK(__wasi_fd_prestat_get(folder, &preopen) == EBADF && __wasi_fd_prestat_dir_name(folder, name, sizeof name) == EBADF);
  return failures;
}
