/* Replaces a file in one step, even under Ctrl-C. */
#include "base/file.h"

#include "base/error.h"
#include "base/path.h"

#include <errno.h>
#include <gio/gio.h>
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

/* Only making a file shows whether a folder takes one. */
gboolean
grl_path_check_writable (const char *path, GError **error)
{
  g_autofree char *target = realpath (path, NULL);
  g_autofree char *probe = g_strconcat (target != NULL ? target : path, ".XXXXXX", NULL);
  GStatBuf status;
  int cause = *path == '\0' ? ENOENT : 0, descriptor;

  if (g_stat (path, &status) == 0 && !S_ISREG (status.st_mode))
    cause = S_ISDIR (status.st_mode) ? EISDIR : g_access (path, W_OK) == 0 ? 0 : errno;
  else if (cause == 0)
    {
      begin_writing ();
      if ((descriptor = g_mkstemp (probe)) < 0)
        cause = errno;
      else
        {
          g_close (descriptor, NULL);
          g_unlink (probe);
        }
      end_writing ();
    }
  return cause == 0 || refuse_write (path, g_strerror (cause), error);
}

/* The header has no name and no time, so equal contents give equal files. */
static GBytes *
pack (const void *contents, gsize size)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream) stream = g_converter_output_stream_new (memory, G_CONVERTER (gzip));
  gboolean is_whole = g_output_stream_write_all (stream, contents, size, NULL, NULL, NULL)
                      && g_output_stream_close (stream, NULL, NULL);

  g_assert (is_whole);
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

static gboolean
replace (const char *path, const void *contents, gsize size, GError **error)
{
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
grl_file_write (const char *path, const void *contents, gssize length, GError **error)
{
  gsize size = length < 0 ? strlen (contents) : (gsize) length;
  g_autoptr (GBytes) packed = NULL;

  if (grl_path_has_suffix (path, GRL_PACKED_SUFFIX) && !grl_data_is_gzip (contents, size))
    {
      packed = pack (contents, size);
      contents = g_bytes_get_data (packed, &size);
    }
  return replace (path, contents, size, error);
}

gboolean
grl_file_write_bytes (const char *path, GBytes *bytes, GError **error)
{
  gsize size;
  const void *contents = g_bytes_get_data (bytes, &size);

  return grl_file_write (path, contents, (gssize) size, error);
}
