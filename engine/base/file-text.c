/* Turns a file's bytes into text, however it was saved. */
#include "base/file-text.h"

#include "base/error.h"
#include "base/file.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define MOST_BLANK_BYTES 4096

/* What a file starts with, and what that tells. */
typedef struct
{
  const char *bytes;
  gsize size;
  const char *name;
} Mark;

/* The longer ones first: UTF-32's starts as UTF-16's does. */
static const Mark wide_encodings[] = {
  { "\xff\xfe\0\0", 4, "UTF-32" },
  { "\0\0\xfe\xff", 4, "UTF-32" },
  { "\xff\xfe", 2, "UTF-16" },
  { "\xfe\xff", 2, "UTF-16" },
  { NULL },
};

static const Mark utf8_marks[] = { { "\xef\xbb\xbf", 3, "UTF-8" }, { NULL } };

static const Mark foreign_packings[] = {
  { "BZh91AY&SY", 10, "bzip2" },
  { "\xfd\x37zXZ\0", 6, "xz" },
  { "\x28\xb5\x2f\xfd", 4, "zstd" },
  { "PK\3\4", 4, "zip" },
  { NULL },
};

static const Mark *
find_mark (const Mark *marks, GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  for (; marks->bytes != NULL; marks++)
    if (size >= marks->size && memcmp (data, marks->bytes, marks->size) == 0)
      return marks;
  return NULL;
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

/* NULL if the bytes are not text. */
static char *
to_utf8 (GBytes *bytes)
{
  const Mark *wide = find_mark (wide_encodings, bytes), *mark = find_mark (utf8_marks, bytes);
  gsize size, length;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return g_strdup ("");
  if (wide != NULL)
    {
      g_autofree char *text =
          g_convert (data, (gssize) size, "UTF-8", wide->name, NULL, &length, NULL);

      return text != NULL && strlen (text) == length ? g_steal_pointer (&text) : NULL;
    }
  if (memchr (data, '\0', size) != NULL)
    return NULL;
  if (mark != NULL)
    {
      data += mark->size;
      size -= mark->size;
    }
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  return g_convert (data, (gssize) size, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static gboolean
is_blank (const char *text)
{
  return text[strspn (text, " \t\r\n")] == '\0';
}

char *
grl_file_decode_text (GBytes *bytes, const char *name, GError **error)
{
  const Mark *packing = find_mark (foreign_packings, bytes);
  g_autofree char *text = packing == NULL ? to_utf8 (bytes) : NULL;

  if (packing != NULL)
    grl_fail_at (error, name, 1, _ ("the file is packed with %s; unpack it, or pack it with gzip"),
                 packing->name);
  else if (text == NULL)
    grl_fail_at (error, name, 1, _ ("this is not a text file"));
  else if (is_blank (text))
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

static inline guint8
is_odd (char byte)
{
  return ((gint8) byte <= 0) | (byte == '\r');
}

/* ASCII without NUL or carriage return. The compiler tries a whole block at once. */
static gboolean
is_plain (const char *data, gsize size)
{
  enum
  {
    BLOCK = 256
  };
  gsize at = 0;
  guint8 odd = 0;

  for (; size - at >= BLOCK && !odd; at += BLOCK)
    for (int i = 0; i < BLOCK; i++)
      odd |= is_odd (data[at + i]);
  for (; at < size && !odd; at++)
    odd |= is_odd (data[at]);
  return !odd;
}

const char *
grl_bytes_make_text (GBytes **bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (*bytes, &size);
  gsize n_blanks = 0;
  char *text;

  while (n_blanks < size && g_ascii_isspace (data[n_blanks]))
    n_blanks++;
  if (n_blanks == size || find_mark (foreign_packings, *bytes) != NULL || !is_plain (data, size))
    return NULL;
  text = g_bytes_unref_to_data (*bytes, &size);
  text = g_realloc (text, size + 1);
  text[size] = '\0';
  *bytes = g_bytes_new_take (text, size);
  return text;
}

gboolean
grl_bytes_are_blank (GBytes *bytes)
{
  g_autofree char *text = to_utf8 (bytes);

  return text != NULL && is_blank (text);
}

gboolean
grl_file_is_blank (const char *path)
{
  g_autoptr (GBytes) bytes = NULL;
  GStatBuf status;

  if (g_stat (path, &status) == 0 && S_ISREG (status.st_mode) && status.st_size <= MOST_BLANK_BYTES)
    bytes = grl_file_read (path, NULL);
  return bytes != NULL && grl_bytes_are_blank (bytes);
}
