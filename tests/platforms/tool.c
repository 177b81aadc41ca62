// A WASI program for wabash-wasix.wasm to start. Its first argument says what it does.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

__attribute__((import_module("wasix_32v1"), import_name("getcwd"))) int wasix_getcwd(char *buffer, uint32_t *length);

static int shout(void) {
  char block[4096];
  for (ssize_t count; (count = read(0, block, sizeof block)) > 0;) {
    for (int i = 0; i < count; i++) if (block[i] >= 'a' && block[i] <= 'z') block[i] -= 'a' - 'A';
    if (write(1, block, count) != count) return 1;
  }
  return 0;
}

// Takes no more than the line.
static int copy_line(int from) {
  char byte = 0;
  while (byte != '\n' && read(from, &byte, 1) == 1) putchar(byte);
  return byte != '\n';
}

static int print_directory(void) {
  char path[256];
  uint32_t length = sizeof path;
  return wasix_getcwd(path, &length) || printf("%.*s\n", (int)length, path) < 0;
}

int main(int count, char **args) {
  const char *action = count > 1 ? args[1] : "";
  if (!strcmp(action, "shout")) return shout();
  if (!strcmp(action, "line")) return copy_line(count > 2 ? atoi(args[2]) : 0);
  if (!strcmp(action, "file")) return freopen(args[2], "r", stdin) ? shout() : 1;
  if (!strcmp(action, "pwd")) return print_directory();
  if (!strcmp(action, "exit")) return atoi(args[2]);
  if (!strcmp(action, "sleep")) return usleep(atof(args[2]) * 1e6);
  if (!strcmp(action, "both")) return write(1, "out\n", 4) != 4 || write(2, "err\n", 4) != 4;
  if (!strcmp(action, "yes")) while (write(1, "y\n", 2) == 2) continue;
  for (int i = 2; i < count; i++) {
    const char *text = strcmp(action, "env") ? args[i] : getenv(args[i]);
    printf("[%s]", text ? text : "unset");
  }
  return puts("") < 0;
}
