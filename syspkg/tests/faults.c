/* Preloaded, it counts the calls that change files. Number $FAULT_AT kills the process, or with $FAULT_ERRNO fails. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static int strikes(void) {
  static int count;
  if (++count != atoi(getenv("FAULT_AT"))) return 0;
  syscall(SYS_write, 2, "struck\n", 7);
  if (!getenv("FAULT_ERRNO")) kill(getpid(), SIGKILL);
  errno = atoi(getenv("FAULT_ERRNO"));
  return 1;
}

/* All of these take at most six integers or pointers, so one signature passes on any of them. */
#define WRAP(name, counts)                                                    \
  long wrap_##name(long, long, long, long, long, long) __asm__(#name);        \
  long wrap_##name(long a, long b, long c, long d, long e, long f) {          \
    long (*real)(long, long, long, long, long, long) = dlsym(RTLD_NEXT, #name); \
    return (counts) && strikes() ? -1 : real(a, b, c, d, e, f);               \
  }

WRAP(open64, b & O_CREAT)
WRAP(write, (int)a > 2)
WRAP(copy_file_range, 1)
WRAP(fsync, 1)
WRAP(chmod, 1)
WRAP(fchmod, 1)
WRAP(mkdir, 1)
WRAP(rmdir, 1)
WRAP(rename, 1)
WRAP(linkat, 1)
WRAP(symlink, 1)
WRAP(unlink, 1)
WRAP(unlinkat, 1)
