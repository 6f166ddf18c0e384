/* A LEF file with some pins and obstructions changed, and every other byte as it was. What has only
 * grown keeps its text; what has lost metal is written anew, as rectangles. */
#include "io/design/design-export.h"

#include "base/error.h"
#include "base/file.h"
#include "io/lefdef/def-writer.h"
#include "io/lefdef/reader.h"
#include "io/results/access-files.h"
#include "model/design/changes.h"
#include "model/design/edit.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlDesign *library;
  GrlReader *reader;
  const char *text; /* as the reader sees it */
  const char *bytes;
  gsize n_bytes;
  gsize text_done, bytes_done;
  const char *newline;
  GString *out;
  GPtrArray *left_out;
  gboolean only_changed; /* the rest of the file is passed over */
  gsize tail;            /* of `out`: where its END LIBRARY starts, or G_MAXSIZE */
} Copy;

/* A pin or the obstructions of a changed cell. */
typedef struct
{
  const GrlMacro *macro;
  GArray *shapes;  /* those to write */
  gboolean is_new; /* they replace what is there */
} Part;

static gboolean
starts_with (const char *text, gsize left, const char *keyword)
{
  return left >= strlen (keyword) && g_ascii_strncasecmp (text, keyword, strlen (keyword)) == 0;
}

/* Steps to the keyword at `at`, and returns the bytes before it. Decoding moves the bytes, but
 * leaves as many of that keyword before it. */
static GrlSpan
pass_to (Copy *self, const char *at, const char *keyword)
{
  gsize from = self->bytes_done;
  int n_before = 0;

  for (; self->text + self->text_done < at; self->text_done++)
    n_before += starts_with (self->text + self->text_done, G_MAXSIZE, keyword);
  for (; self->bytes_done < self->n_bytes; self->bytes_done++)
    if (starts_with (self->bytes + self->bytes_done, self->n_bytes - self->bytes_done, keyword)
        && n_before-- == 0)
      break;
  return (GrlSpan){ from, self->bytes_done };
}

/* Returns what starts a line that is indented as the keyword is. */
static char *
copy_to (Copy *self, const char *at, const char *keyword)
{
  GrlSpan span = pass_to (self, at, keyword);
  const char *start = at;

  g_string_append_len (self->out, self->bytes + span.start, (gssize) (span.end - span.start));
  while (start > self->text && (start[-1] == ' ' || start[-1] == '\t'))
    start--;
  return g_strdup_printf ("%s%.*s", self->newline, (int) (at - start), start);
}

static void
add_shapes (Copy *self, const GrlMacro *macro, const GArray *shapes, const char *new_line)
{
  const GrlTech *tech = self->library->tech;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      g_autofree char *box = grl_box_to_microns (grl_macro_file_box (macro, shape->box), tech);

      g_string_append_printf (self->out, "  LAYER %s", grl_tech_plane_name (tech, shape->plane));
      if (shape->supply && grl_shape_is_keepout (shape))
        g_string_append (self->out, " EXCEPTPGNET");
      if (shape->spacing != GRL_LAYER_SPACING)
        g_string_append_printf (self->out, " SPACING %s",
                                grl_tech_length (tech, shape->spacing).text);
      else if (shape->rule_width > 0)
        g_string_append_printf (self->out, " DESIGNRULEWIDTH %s",
                                grl_tech_length (tech, shape->rule_width).text);
      g_string_append_printf (self->out, " ; RECT %s ;%s", g_strdelimit (box, ",", ' '), new_line);
    }
}

/* Writes the part as blocks of its own before the END at `end`. The metal of a pin that had several
 * ports may be joined only inside the cell, so each piece stays a port. */
static void
add_blocks (Copy *self, const Part *part, const char *end, const char *keyword, int n_ports)
{
  g_autofree char *new_line = copy_to (self, end, "END");
  g_autofree char *inner = g_strconcat (new_line, "  ", NULL);
  g_autoptr (GPtrArray) pieces = grl_shapes_split_into_ports (part->shapes, n_ports);

  for (guint i = 0; i < pieces->len; i++)
    {
      g_string_append_printf (self->out, "  %s%s", keyword, inner);
      add_shapes (self, part->macro, pieces->pdata[i], inner);
      g_string_append_printf (self->out, "END%s", new_line);
    }
}

/* Takes the PORT or OBS at which the reader stands. */
static void
follow_block (Copy *self, Part *part, const char *keyword)
{
  GrlReader *reader = self->reader;
  const char *start = reader->start;
  gboolean has_more = FALSE;

  for (; !reader->at_end && !grl_reader_is (reader, "END"); grl_reader_next (reader))
    has_more |= grl_reader_is_any (reader, "MASK CLASS EXCEPTPGNET");
  if (reader->at_end)
    return;
  if (part->is_new)
    {
      g_free (copy_to (self, start, keyword));
      pass_to (self, reader->start, "END");
      self->text_done += strlen ("END");
      self->bytes_done = MIN (self->bytes_done + strlen ("END"), self->n_bytes);
      while (self->out->len > 0 && g_ascii_isspace (self->out->str[self->out->len - 1]))
        g_string_truncate (self->out, self->out->len - 1);
      if (has_more)
        grl_note_left_out (self->left_out,
                           _ ("the reshaped metal of library cell %s has lost its MASK, CLASS or "
                              "EXCEPTPGNET"),
                           part->macro->name);
    }
  else if (part->shapes->len > 0)
    {
      g_autofree char *new_line = copy_to (self, reader->start, "END");

      add_shapes (self, part->macro, part->shapes, new_line);
      g_array_set_size (part->shapes, 0);
    }
  grl_reader_next (reader);
}

static gboolean
take_shape (GArray *shapes, const GrlShape *like)
{
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane == like->plane
        && grl_shapes_at (shapes, i)->spacing == like->spacing
        && grl_shapes_at (shapes, i)->rule_width == like->rule_width
        && grl_box_equal (grl_shapes_at (shapes, i)->box, like->box))
      return g_array_remove_index (shapes, i) != NULL;
  return FALSE;
}

static Part
compare_part (const Copy *self, const GrlMacro *macro, int pin)
{
  const GArray *read = grl_design_find_macro (grl_design_base (self->library), macro->name)->shapes;
  g_autoptr (GArray) all = grl_shapes_new ();
  g_autoptr (GArray) added = NULL;

  for (int i = 0; i < (int) macro->shapes->len; i++)
    if (grl_shapes_at (macro->shapes, i)->item == pin)
      grl_shapes_add (all, *grl_shapes_at (macro->shapes, i));
  added = g_array_copy (all);
  for (int i = 0; i < (int) read->len; i++)
    if (grl_shapes_at (read, i)->item == pin && !take_shape (added, grl_shapes_at (read, i)))
      return (Part){ macro, g_steal_pointer (&all), TRUE };
  return (Part){ macro, g_steal_pointer (&added), FALSE };
}

/* Takes "END name" and returns where it starts; otherwise takes one word. */
static const char *
take_end (GrlReader *reader, const char *name)
{
  const char *end = grl_reader_is (reader, "END") ? reader->start : NULL;

  grl_reader_next (reader);
  return end != NULL && grl_reader_accept (reader, name) ? end : NULL;
}

static gboolean
follow_pin (Copy *self, const GrlMacro *macro)
{
  const char *name = grl_reader_name (self->reader), *end = NULL;
  int pin = grl_macro_find_pin (macro, name), n_ports = 0;
  Part part;

  if (pin == GRL_NONE)
    return FALSE;
  part = compare_part (self, macro, pin);
  while (end == NULL && !self->reader->at_end)
    if (grl_reader_is (self->reader, "PORT"))
      {
        follow_block (self, &part, "PORT");
        n_ports++;
      }
    else
      end = take_end (self->reader, name);
  if (end != NULL)
    add_blocks (self, &part, end, "PORT", n_ports);
  g_array_unref (part.shapes);
  return end != NULL;
}

/* Returns whether the file still has the cell, with all its pins. */
static gboolean
follow_macro (Copy *self, const GrlMacro *macro)
{
  Part obstructions = compare_part (self, macro, GRL_NONE);
  const char *end = NULL;
  guint n_pins = 0;

  while (end == NULL && !self->reader->at_end)
    if (grl_reader_accept (self->reader, "PIN"))
      n_pins += follow_pin (self, macro);
    else if (grl_reader_is (self->reader, "OBS"))
      follow_block (self, &obstructions, "OBS");
    else
      end = take_end (self->reader, macro->name);
  if (end != NULL)
    add_blocks (self, &obstructions, end, "OBS", 1);
  g_array_unref (obstructions.shapes);
  return end != NULL && n_pins == macro->pins->len;
}

static gboolean
follow_macros (Copy *self, const GPtrArray *macros)
{
  g_autoptr (GHashTable) waiting = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean whole = TRUE;
  const char *library_end = NULL;
  gpointer macro;

  for (guint i = 0; i < macros->len; i++)
    g_hash_table_insert (waiting, (char *) ((GrlMacro *) macros->pdata[i])->name, macros->pdata[i]);
  while (!self->reader->at_end && library_end == NULL)
    {
      const char *start = self->reader->start;

      if (!grl_reader_accept (self->reader, "MACRO"))
        library_end = take_end (self->reader, "LIBRARY");
      else if (g_hash_table_steal_extended (waiting, self->reader->word->str, NULL, &macro))
        {
          if (self->only_changed)
            pass_to (self, start, "MACRO");
          whole &= follow_macro (self, macro);
          if (self->only_changed)
            g_string_append_printf (self->out, "END %s%s", ((GrlMacro *) macro)->name,
                                    self->newline);
        }
    }
  if (library_end != NULL && !self->only_changed)
    g_free (copy_to (self, library_end, "END"));
  self->tail = library_end != NULL ? self->out->len : G_MAXSIZE;
  if (!self->only_changed)
    g_string_append_len (self->out, self->bytes + self->bytes_done,
                         (gssize) (self->n_bytes - self->bytes_done));
  return whole && g_hash_table_size (waiting) == 0;
}

static gboolean
rewrite (Copy *copy, const GrlInput *input, const GPtrArray *macros, GError **error)
{
  const char *source = input->path, *text = grl_input_get_text (input, error);
  g_autoptr (GrlDesign) scratch = grl_design_new (1);
  GrlReader reader;
  gboolean whole;

  if (text == NULL)
    return FALSE;
  copy->reader = &reader;
  copy->text = text;
  copy->bytes = g_bytes_get_data (input->bytes, &copy->n_bytes);
  if (memchr (copy->bytes, '\0', copy->n_bytes) != NULL) /* UTF-16 */
    copy->n_bytes = strlen (copy->bytes = text);
  copy->newline = g_strstr_len (copy->bytes, (gssize) copy->n_bytes, "\r\n") ? "\r\n" : "\n";
  grl_reader_init (&reader, scratch);
  grl_reader_open (&reader, source, text, 1);
  whole = follow_macros (copy, macros);
  grl_reader_clear (&reader);
  copy->reader = NULL;
  return whole || grl_fail (error, GRL_ERROR_INPUT, _ ("%s has changed since it was read"), source);
}

/* Takes the macros that come from `source` out of `rest`. */
static gboolean
rewrite_file (Copy *copy, const GrlInputs *inputs, const char *source, GPtrArray *rest,
              GError **error)
{
  const GrlInput *kept = inputs != NULL ? grl_inputs_find (inputs, source) : NULL;
  g_autoptr (GrlInput) input = kept != NULL ? grl_input_ref (kept) : grl_input_read (source);
  g_autoptr (GPtrArray) own = g_ptr_array_new ();

  for (guint i = rest->len; i-- > 0;)
    if (g_str_equal (source, ((GrlMacro *) rest->pdata[i])->file))
      g_ptr_array_add (own, g_ptr_array_steal_index (rest, i));
  return rewrite (copy, input, own, error);
}

gboolean
grl_macros_write_lef (const GrlInputs *inputs, const GrlDesign *library, const GPtrArray *macros,
                      const GrlMacro *unchanged, const char *path, GPtrArray *left_out,
                      GError **error)
{
  const char *source = (macros->len > 0 ? (GrlMacro *) macros->pdata[0] : unchanged)->file;
  g_autoptr (GString) out = g_string_new (NULL), others = g_string_new (NULL);
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  Copy first = { library, .out = out, .left_out = left_out };

  g_ptr_array_extend (rest, (GPtrArray *) macros, NULL, NULL);
  if (!rewrite_file (&first, inputs, source, rest, error))
    return FALSE;
  while (rest->len > 0)
    if (!rewrite_file (
            &(Copy){ library, .out = others, .left_out = left_out, .only_changed = TRUE }, inputs,
            ((GrlMacro *) rest->pdata[0])->file, rest, error))
      return FALSE;
  if (others->len > 0)
    g_string_insert (out, (gssize) MIN (first.tail, out->len),
                     g_string_prepend (others, first.newline)->str);
  return grl_file_write (path, out->str, (gssize) out->len, error);
}

gboolean
grl_inputs_write_lef (const GrlInputs *self, const GPtrArray *cells, const char *path,
                      GError **error)
{
  const GrlCellAccess *first = cells->pdata[0];
  g_autoptr (GPtrArray) macros = grl_design_list_changed_macros (first->library);

  for (guint i = 0; i < cells->len; i++)
    {
      const GrlCellAccess *cell = cells->pdata[i];

      if (cell->extensions->len == 0)
        continue;
      g_ptr_array_remove (macros, (gpointer) cell->original);
      g_ptr_array_add (macros, cell->macro);
    }
  return grl_macros_write_lef (self, first->library, macros, first->macro, path, NULL, error);
}

gboolean
grl_cells_write_lef (const GPtrArray *cells, const char *path, GError **error)
{
  return grl_inputs_write_lef (NULL, cells, path, error);
}
