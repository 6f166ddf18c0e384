/* Writes the cells that have moved, or that edits have added or deleted. */
#include "io/lefdef/def-writer.h"

#include "io/lefdef/reader.h"
#include "model/design/floor.h"

static void
add_placement (const GrlDefWriter *self, GString *text, const GrlComponent *cell)
{
  grl_def_writer_add_point (self, text, cell->at, -1);
  g_string_append_printf (text, " %s", grl_orient_name (cell->orient));
}

/* Drops what starts with `opening` and one of the names, and ends with `closing`. */
static void
drop_mentions (GrlDefWriter *self, const GrlSource *section, GHashTable *names, const char *opening,
               const char *closing)
{
  const char *text = self->design->def_text;
  GrlReader reader;

  grl_reader_init (&reader, (GrlDesign *) self->design);
  grl_reader_open (&reader, "", text + section->body.end, 0);
  while (!reader.at_end && reader.start < text + section->end)
    {
      gsize start = reader.last - text;

      if (!grl_reader_accept (&reader, opening))
        grl_reader_next (&reader);
      else if (g_hash_table_contains (names, reader.word->str) && !grl_reader_is_number (&reader))
        {
          while (!reader.at_end && !grl_reader_accept (&reader, closing))
            grl_reader_next (&reader);
          grl_def_writer_replace (self, start, reader.last - text);
        }
    }
  grl_reader_clear (&reader);
}

void
grl_def_writer_follow_cells (GrlDefWriter *self)
{
  const GrlDesign *design = self->design;
  g_autoptr (GHashTable) deleted = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) added = g_string_new (NULL);
  int n_more = 0;

  for (int i = 0; i < (int) design->components->len; i++)
    {
      const GrlComponent *cell = grl_design_component (design, i);

      if (grl_design_cell_is_added (design, i) && cell->placed)
        {
          g_string_append_printf (added, "\n    - %s %s + SOURCE DIST + PLACED", cell->name,
                                  cell->macro->name);
          add_placement (self, added, cell);
          g_string_append (added, " ;");
          n_more++;
        }
      else if (!grl_design_cell_is_added (design, i) && grl_design_cell_is_deleted (design, i))
        n_more -= g_hash_table_add (deleted, (char *) cell->name);
      else if (cell->moved && cell->placed)
        {
          GString *text = grl_def_writer_replace (self, cell->placement.start, cell->placement.end);

          add_placement (self, text, cell);
          g_string_erase (text, 0, 1);
        }
    }
  for (guint i = 0; i < design->sources->len && added->len + g_hash_table_size (deleted) > 0; i++)
    {
      const GrlSource *section = grl_design_source (design, i);

      if (section->kind != GRL_SOURCE_SECTION)
        continue;
      if (g_str_has_suffix (section->role, "NETS"))
        drop_mentions (self, section, deleted, "(", ")");
      if (!g_str_equal (section->role, "COMPONENTS"))
        continue;
      drop_mentions (self, section, deleted, "-", ";");
      g_string_assign (grl_def_writer_replace (self, section->end, section->end), added->str);
      grl_def_writer_change_count (self, section, n_more);
      g_string_truncate (added, 0);
      n_more = 0;
    }
}
