#include "base/file.h"

#include "base/error.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum
{
  CHUNK = 1 << 16,
  BEST_PACKING = 1040 /* deflate never shrinks anything by more than this factor */
};

static GBytes *
refuse_size (const char *path, GError **error)
{
  grl_fail (error, GRL_ERROR_LIMIT, _ ("%s:1: the file holds more than the limit of %d MiB"), path,
            (int) (GRL_MAX_FILE_BYTES >> 20));
  return NULL;
}

/* Reads in chunks, because pipes and packed files do not tell their size. Stops once it has more
 * than `most` bytes, or has seen nothing but zeros. Without `keep` it only counts. */
static gssize
pour (GInputStream *stream, GByteArray *keep, gsize most, const char *path, GError **error)
{
  static const guint8 zeros[CHUNK];
  g_autofree guint8 *chunk = g_malloc (CHUNK);
  g_autoptr (GError) cause = NULL;
  gsize size = 0;

  while (size <= most)
    {
      gssize got = g_input_stream_read (stream, chunk, CHUNK, NULL, &cause);

      if (got < 0)
        {
          grl_fail_at (error, path, 1, _ ("cannot read the file: %s"),
                       cause->code == G_IO_ERROR_PARTIAL_INPUT ? _ ("it is packed, and cut short")
                                                               : cause->message);
          return -1;
        }
      if (keep != NULL)
        g_byte_array_append (keep, chunk, got);
      size += got;
      if (got == 0 || (size == CHUNK && got == CHUNK && memcmp (chunk, zeros, CHUNK) == 0))
        break;
    }
  return (gssize) size;
}

static gboolean
starts_with (GBytes *bytes, const char *mark)
{
  return g_bytes_get_size (bytes) >= strlen (mark)
         && memcmp (g_bytes_get_data (bytes, NULL), mark, strlen (mark)) == 0;
}

static GBytes *
drain (GInputStream *stream, const char *path, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  if (pour (stream, bytes, GRL_MAX_FILE_BYTES, path, error) < 0)
    return NULL;
  if (bytes->len > GRL_MAX_FILE_BYTES)
    return refuse_size (path, error);
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

static GInputStream *
open_packed (GBytes *packed)
{
  g_autoptr (GInputStream) memory = g_memory_input_stream_new_from_bytes (packed);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);

  return g_converter_input_stream_new (memory, G_CONVERTER (gzip));
}

/* A file that could unpack to more than the limit is measured first, so that refusing it takes no
 * memory. */
static GBytes *
unpack (GBytes *packed, const char *path, GError **error)
{
  g_autoptr (GInputStream) trial = open_packed (packed);
  g_autoptr (GInputStream) stream = open_packed (packed);

  if (g_bytes_get_size (packed) > GRL_MAX_FILE_BYTES / BEST_PACKING
      && pour (trial, NULL, GRL_MAX_FILE_BYTES, path, NULL) > (gssize) GRL_MAX_FILE_BYTES)
    return refuse_size (path, error);
  return drain (stream, path, error);
}

GBytes *
grl_file_read (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GFileInputStream) stream = NULL;
  g_autoptr (GBytes) bytes = NULL;
  GStatBuf status;

  if (g_stat (path, &status) == 0)
    {
      if (S_ISDIR (status.st_mode))
        errno = EISDIR;
      else if ((gsize) status.st_size > GRL_MAX_FILE_BYTES)
        return refuse_size (path, error);
      else if (g_access (path, R_OK) == 0)
        stream = g_file_read (file, NULL, NULL);
    }
  if (stream == NULL)
    {
      grl_fail_at (error, path, 1, _ ("cannot open the file: %s"), g_strerror (errno));
      return NULL;
    }
  bytes = drain (G_INPUT_STREAM (stream), path, error);
  if (bytes != NULL && starts_with (bytes, "\x1f\x8b"))
    return unpack (bytes, path, error);
  return g_steal_pointer (&bytes);
}

static void
unify_line_ends (char *text)
{
  char *out = strchr (text, '\r');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0'; in++)
    if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  *out = '\0';
}

static char *
to_utf8 (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return g_strdup ("");
  if (starts_with (bytes, "\xff\xfe") || starts_with (bytes, "\xfe\xff"))
    return g_convert (data, (gssize) size, "UTF-8", "UTF-16", NULL, NULL, NULL);
  if (memchr (data, '\0', size) != NULL)
    return NULL;
  if (starts_with (bytes, "\xef\xbb\xbf"))
    {
      data += 3;
      size -= 3;
    }
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  return g_convert (data, (gssize) size, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

char *
grl_file_decode_text (GBytes *bytes, const char *name, GError **error)
{
  g_autofree char *text = to_utf8 (bytes);

  if (text == NULL)
    grl_fail_at (error, name, 1, _ ("this is not a text file"));
  else if (text[strspn (text, " \t\r\n")] == '\0')
    grl_fail_at (error, name, 1, _ ("the file is empty"));
  else
    {
      unify_line_ends (text);
      return g_steal_pointer (&text);
    }
  return NULL;
}

char *
grl_file_read_text (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = grl_file_read (path, error);

  return bytes != NULL ? grl_file_decode_text (bytes, path, error) : NULL;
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
  sigset_t interrupts, before;

  if (exists && !S_ISREG (status.st_mode))
    return write_in_place (path, contents, size, error);

  /* Ctrl-C waits until the temporary file has taken its place or is gone. */
  sigemptyset (&interrupts);
  sigaddset (&interrupts, SIGINT);
  sigaddset (&interrupts, SIGTERM);
  pthread_sigmask (SIG_BLOCK, &interrupts, &before);
  g_file_set_contents_full (target != NULL ? target : path, contents, (gssize) size,
                            G_FILE_SET_CONTENTS_CONSISTENT,
                            exists ? (int) (status.st_mode & 0777) : 0666, &cause);
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  return cause == NULL || refuse_write (path, cause->message, error);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

char **
grl_folder_list (const char *folder, const char *suffix)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GPtrArray *names = g_ptr_array_new ();

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (name[0] != '.' && g_str_has_suffix (name, suffix))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (char **) g_ptr_array_free (names, FALSE);
}
