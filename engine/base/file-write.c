/* Replaces a file in one step, even under Ctrl-C. */
#include "base/file.h"

#include "base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* A signal that would end the program waits until each temporary file has taken its place or is
 * gone. Blocking it would not do: it would go to another thread. */
static const int fatal_signals[] = { SIGINT, SIGTERM, SIGHUP };
static int put_off_signal; /* atomic */
static int n_writers;
G_LOCK_DEFINE_STATIC (n_writers);

static void
put_off (int number)
{
  g_atomic_int_set (&put_off_signal, number);
}

/* Leaves alone any signal that the program handles or ignores itself. */
static void
swap_handlers (void (*from) (int), void (*to) (int))
{
  for (guint i = 0; i < G_N_ELEMENTS (fatal_signals); i++)
    {
      struct sigaction now, next = { .sa_handler = to, .sa_flags = SA_RESTART };

      if (sigaction (fatal_signals[i], NULL, &now) == 0 && now.sa_handler == from)
        sigaction (fatal_signals[i], &next, NULL);
    }
}

static void
begin_writing (void)
{
  G_LOCK (n_writers);
  if (n_writers++ == 0)
    swap_handlers (SIG_DFL, put_off);
  G_UNLOCK (n_writers);
}

static void
end_writing (void)
{
  int number;

  G_LOCK (n_writers);
  if (--n_writers == 0)
    {
      swap_handlers (put_off, SIG_DFL);
      number = g_atomic_int_exchange (&put_off_signal, 0);
      if (number != 0)
        raise (number);
    }
  G_UNLOCK (n_writers);
}

static gboolean
refuse_write (const char *path, const char *cause, GError **error)
{
  return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: cannot write the file: %s"), path, cause);
}

/* A device or a pipe cannot be replaced, only written to. */
static gboolean
write_in_place (const char *path, const void *contents, gsize size, GError **error)
{
  FILE *stream = fopen (path, "we");
  gboolean written;

  if (stream == NULL)
    return refuse_write (path, g_strerror (errno), error);
  written = fwrite (contents, 1, size, stream) == size;
  return (fclose (stream) == 0 && written) || refuse_write (path, g_strerror (errno), error);
}

gboolean
grl_file_write (const char *path, const void *contents, gssize length, GError **error)
{
  gsize size = length < 0 ? strlen (contents) : (gsize) length;
  g_autofree char *target = realpath (path, NULL); /* a link stays a link */
  g_autoptr (GError) cause = NULL;
  GStatBuf status;
  gboolean exists = g_stat (path, &status) == 0;

  if (exists && !S_ISREG (status.st_mode))
    return write_in_place (path, contents, size, error);
  begin_writing ();
  g_file_set_contents_full (target != NULL ? target : path, contents, (gssize) size,
                            G_FILE_SET_CONTENTS_CONSISTENT,
                            exists ? (int) (status.st_mode & 0777) : 0666, &cause);
  end_writing ();
  return cause == NULL || refuse_write (path, cause->message, error);
}

gboolean
grl_file_write_bytes (const char *path, GBytes *bytes, GError **error)
{
  gsize size;
  const void *contents = g_bytes_get_data (bytes, &size);

  return grl_file_write (path, contents, (gssize) size, error);
}
