/* A LEF file with rectangles added to some pins, and every other byte as it was. */
#include "io/results/access-files.h"

#include "base/error.h"
#include "base/file.h"
#include "io/inputs.h"
#include "io/lefdef/reader.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *text; /* as the reader sees it */
  const char *bytes;
  gsize n_bytes;
  gsize text_done, bytes_done;
  const char *newline;
  GString *out;
} Copy;

static gboolean
is_end (const char *text, gsize left)
{
  return left >= strlen ("END") && g_ascii_strncasecmp (text, "END", strlen ("END")) == 0;
}

/* Copies up to the END at `end`. Decoding moves the bytes, but leaves as many ENDs before it. */
static void
copy_to (Copy *self, const char *end)
{
  gsize from = self->bytes_done;
  int n_before = 0;

  for (; self->text + self->text_done < end; self->text_done++)
    n_before += is_end (self->text + self->text_done, G_MAXSIZE);
  for (; self->bytes_done < self->n_bytes; self->bytes_done++)
    if (is_end (self->bytes + self->bytes_done, self->n_bytes - self->bytes_done)
        && n_before-- == 0)
      break;
  g_string_append_len (self->out, self->bytes + from, (gssize) (self->bytes_done - from));
}

/* Writes the pin's extensions before the END of a port, indented as that is. */
static guint
add_extensions (Copy *self, const char *end, const GrlCellAccess *cell, const char *pin)
{
  const GrlTech *tech = cell->library->tech;
  const char *start = end;
  guint n_added = 0;

  while (start > self->text && (start[-1] == ' ' || start[-1] == '\t'))
    start--;
  copy_to (self, end);
  for (guint i = 0; i < cell->extensions->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (cell->extensions, i);
      g_autofree char *box =
          grl_box_to_microns (grl_macro_file_box (cell->macro, shape->box), tech);

      if (!g_str_equal (grl_macro_pin (cell->macro, shape->item)->name, pin))
        continue;
      g_string_append_printf (
          self->out, "  LAYER %s ; RECT %s ;%s%.*s", grl_tech_plane_name (tech, shape->plane),
          g_strdelimit (box, ",", ' '), self->newline, (int) (end - start), start);
      n_added++;
    }
  return n_added;
}

static const GrlCellAccess *
take_cell (GPtrArray *waiting, const char *name)
{
  for (guint i = 0; i < waiting->len; i++)
    if (g_str_equal (((GrlCellAccess *) waiting->pdata[i])->macro->name, name))
      return g_ptr_array_steal_index (waiting, i);
  return NULL;
}

/* Returns how many extensions found their pin. */
static guint
copy_with_extensions (Copy *self, GrlReader *reader, GPtrArray *waiting)
{
  const GrlCellAccess *cell = NULL;
  const char *pin = NULL;
  guint n_added = 0;

  while (!reader->at_end)
    if (grl_reader_accept (reader, "MACRO"))
      cell = take_cell (waiting, reader->word->str);
    else if (cell != NULL && grl_reader_accept (reader, "PIN"))
      pin = grl_reader_name (reader);
    else if (cell != NULL && pin != NULL && grl_reader_accept (reader, "PORT"))
      {
        while (!reader->at_end && !grl_reader_is (reader, "END"))
          grl_reader_next (reader);
        if (!reader->at_end)
          n_added += add_extensions (self, reader->start, cell, g_steal_pointer (&pin));
      }
    else
      grl_reader_next (reader);
  g_string_append_len (self->out, self->bytes + self->bytes_done,
                       (gssize) (self->n_bytes - self->bytes_done));
  return n_added;
}

static gboolean
rewrite (const GrlInput *input, GPtrArray *waiting, guint n_extensions, GString *out,
         GError **error)
{
  const char *source = input->path, *text = grl_input_get_text (input, error);
  g_autoptr (GrlDesign) scratch = grl_design_new (1);
  Copy copy = { text, .out = out };
  GrlReader reader;
  guint n_added;

  if (text == NULL)
    return FALSE;
  copy.bytes = g_bytes_get_data (input->bytes, &copy.n_bytes);
  if (memchr (copy.bytes, '\0', copy.n_bytes) != NULL) /* UTF-16 */
    copy.n_bytes = strlen (copy.bytes = text);
  copy.newline = g_strstr_len (copy.bytes, (gssize) copy.n_bytes, "\r\n") ? "\r\n" : "\n";
  grl_reader_init (&reader, scratch);
  grl_reader_open (&reader, source, text, 1);
  n_added = copy_with_extensions (&copy, &reader, waiting);
  grl_reader_clear (&reader);
  return n_added == n_extensions
         || grl_fail (error, GRL_ERROR_INPUT, _ ("%s has changed since it was read"), source);
}

gboolean
grl_inputs_write_lef (const GrlInputs *self, const GPtrArray *cells, const char *path,
                      GError **error)
{
  g_autoptr (GPtrArray) waiting = g_ptr_array_new ();
  g_autoptr (GString) out = g_string_new (NULL);
  const char *source = ((GrlCellAccess *) cells->pdata[0])->macro->file;
  g_autoptr (GrlInput) input = NULL;
  guint n_extensions = 0;

  for (guint i = 0; i < cells->len; i++)
    {
      GrlCellAccess *cell = cells->pdata[i];

      if (cell->extensions->len == 0)
        continue;
      if (waiting->len > 0 && !g_str_equal (source, cell->macro->file))
        return grl_fail (
            error, GRL_ERROR_OUTPUT,
            _ ("the extended cells come from both %s and %s; change one file at a time"), source,
            cell->macro->file);
      source = cell->macro->file;
      n_extensions += cell->extensions->len;
      g_ptr_array_add (waiting, cell);
    }
  input = grl_inputs_find (self, source) != NULL ? grl_input_ref (grl_inputs_find (self, source))
                                                 : grl_input_read (source);
  return rewrite (input, waiting, n_extensions, out, error)
         && grl_file_write (path, out->str, (gssize) out->len, error);
}

gboolean
grl_cells_write_lef (const GPtrArray *cells, const char *path, GError **error)
{
  g_autoptr (GrlInputs) none = grl_inputs_new ();

  return grl_inputs_write_lef (none, cells, path, error);
}
