/* Preloaded into a program, makes its monotonic clock count its processor time. With one thread,
 * the times that it reports and its time limits are then those of a machine that does nothing else.
 */
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

__attribute__ ((visibility ("default"))) int
clock_gettime (clockid_t clock, struct timespec *now) // NOLINT: glibc has other names for them
{
  static _Thread_local struct timespec last_real, last_used;
  const long stale_ns = 20000, second_ns = 1000000000;
  struct timespec real;

  if (clock != CLOCK_MONOTONIC)
    return (int) syscall (SYS_clock_gettime, clock, now);

  /* Processor time takes a system call to read, and searches ask for the time often. */
  timespec_get (&real, TIME_UTC);
  if ((real.tv_sec - last_real.tv_sec) * second_ns + real.tv_nsec - last_real.tv_nsec > stale_ns)
    {
      syscall (SYS_clock_gettime, CLOCK_PROCESS_CPUTIME_ID, &last_used);
      last_real = real;
    }
  *now = last_used;
  return 0;
}
