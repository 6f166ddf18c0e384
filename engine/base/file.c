/* Reads files as bytes, and lists folders. */
#include "base/file.h"

#include "base/built-in.h"
#include "base/error.h"
#include "base/path.h"
#include "base/text.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

enum
{
  CHUNK = 1 << 16,
  BEST_PACKING = 1040 /* deflate never shrinks anything by more than this factor */
};

/* Takes a file in chunks, because pipes and packed files do not tell their size. */
typedef struct
{
  GByteArray *kept; /* NULL if it only counts */
  gsize size;
} Sink;

/* FALSE once there is more than the limit, or a first chunk of nothing but zeros. */
static gboolean
sink_take (Sink *self, const guint8 *chunk, gsize size)
{
  static const guint8 zeros[CHUNK];
  gboolean is_void = self->size == 0 && size == CHUNK && memcmp (chunk, zeros, CHUNK) == 0;

  self->size += size;
  if (self->size > GRL_MAX_FILE_BYTES)
    return FALSE;
  if (self->kept != NULL)
    g_byte_array_append (self->kept, chunk, size);
  return !is_void;
}

static GBytes *
refuse_size (const char *path, GError **error)
{
  grl_fail (error, GRL_ERROR_LIMIT, _ ("%s:1: the file holds more than the limit of %d MiB"), path,
            (int) (GRL_MAX_FILE_BYTES >> 20));
  return NULL;
}

/* What the sink has kept, unless there was too much, or a `cause` of failure. */
static GBytes *
sink_finish (Sink *self, const GError *cause, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&self->kept));

  if (self->size > GRL_MAX_FILE_BYTES)
    return refuse_size (path, error);
  if (cause == NULL)
    return g_steal_pointer (&bytes);
  grl_fail_at (error, path, 1, _ ("cannot read the file: %s"),
               cause->code == G_IO_ERROR_PARTIAL_INPUT ? _ ("it is packed, and cut short")
                                                       : cause->message);
  return NULL;
}

/* `likely_size` is 0 for a pipe. */
static GBytes *
drain (GInputStream *stream, gsize likely_size, const char *path, GError **error)
{
  g_autofree guint8 *chunk = g_malloc (CHUNK);
  g_autoptr (GError) cause = NULL;
  Sink sink = { g_byte_array_sized_new (likely_size) };
  gssize got;

  do
    got = g_input_stream_read (stream, chunk, CHUNK, NULL, &cause);
  while (got > 0 && sink_take (&sink, chunk, got));
  return sink_finish (&sink, cause, path, error);
}

/* Parallel packers and `cat a.gz b.gz` put several members in one file. As gzip does, this joins
 * them, and passes over any padding after the last. */
static void
inflate (GBytes *packed, Sink *sink, GError **error)
{
  g_autoptr (GConverter) gzip =
      G_CONVERTER (g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP));
  g_autofree guint8 *chunk = g_malloc (CHUNK);
  gsize left;
  const guint8 *rest = g_bytes_get_data (packed, &left);

  while (TRUE)
    {
      gsize used, got;
      GConverterResult result = g_converter_convert (gzip, rest, left, chunk, CHUNK,
                                                     G_CONVERTER_INPUT_AT_END, &used, &got, error);

      if (result == G_CONVERTER_ERROR || !sink_take (sink, chunk, got))
        return;
      rest += used;
      left -= used;
      if (result == G_CONVERTER_FINISHED && !grl_data_is_gzip (rest, left))
        return;
      if (result == G_CONVERTER_FINISHED)
        g_converter_reset (gzip);
    }
}

/* A file that could unpack to more than the limit is measured first, so that refusing it takes no
 * memory. */
static GBytes *
unpack (GBytes *packed, const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  Sink sink = { NULL };

  if (g_bytes_get_size (packed) > GRL_MAX_FILE_BYTES / BEST_PACKING)
    inflate (packed, &sink, NULL);
  if (sink.size > GRL_MAX_FILE_BYTES)
    return refuse_size (path, error);
  sink = (Sink){ g_byte_array_new () };
  inflate (packed, &sink, &cause);
  return sink_finish (&sink, cause, path, error);
}

GBytes *
grl_file_read (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GFileInputStream) stream = NULL;
  g_autoptr (GBytes) bytes = NULL;
  GStatBuf status;

  if (!g_file_test (path, G_FILE_TEST_EXISTS) && grl_path_is_built_in (path))
    return grl_built_in_read (path);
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
  bytes = drain (G_INPUT_STREAM (stream), status.st_size, path, error);
  if (bytes != NULL && grl_data_is_gzip (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)))
    return unpack (bytes, path, error);
  return g_steal_pointer (&bytes);
}

gboolean
grl_path_has_suffix (const char *path, const char *suffix)
{
  return strlen (path) >= strlen (suffix)
         && g_ascii_strcasecmp (path + strlen (path) - strlen (suffix), suffix) == 0;
}

char **
grl_folder_list (const char *folder, const char *suffix)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GPtrArray *names = g_ptr_array_new ();

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (name[0] != '.' && g_str_has_suffix (name, suffix))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, grl_compare_strings);
  g_ptr_array_add (names, NULL);
  return (char **) g_ptr_array_free (names, FALSE);
}
