#include "session/design/add-files.h"

#include "model/design/edit.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#define NO_CHANGE ";"

static void
list_cells (const char *lef, GHashTable *cells)
{
  g_autoptr (GRegex) start =
      g_regex_new ("^\\s*MACRO\\s+(\\S+)", G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (start, lef, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    g_hash_table_add (cells, g_match_info_fetch (match, 1));
}

/* Such an edit reads "VERB library pin CELL/PIN…" or "VERB library obstruction CELL…". */
static gboolean
changes_cell (char **words, GHashTable *cells)
{
  g_autofree char *cell = NULL;

  if (g_strv_length (words) < 4 || !grl_edit_is_word (words[1], "library"))
    return FALSE;
  cell = g_strdup (words[3]);
  if (grl_edit_is_word (words[2], "pin") && strchr (cell, '/') != NULL)
    *strrchr (cell, '/') = '\0';
  return g_hash_table_contains (cells, cell);
}

/* A step that is left with nothing stays, so that the others keep their numbers. */
static int
drop_edits (GPtrArray *edits, GHashTable *cells)
{
  int n_dropped = 0;

  for (guint i = 0; i < edits->len && g_hash_table_size (cells) > 0; i++)
    {
      GString *kept = g_string_new (NULL);

      for (const char *rest = edits->pdata[i], *part = rest; !grl_edit_is_blank (rest); part = rest)
        {
          g_auto (GStrv) words = grl_edit_take_words (&rest, NULL);

          g_assert (words != NULL); /* the edit has been made */
          if (changes_cell (words, cells))
            n_dropped++;
          else
            g_string_append_len (kept, part, rest - part);
        }
      g_free (edits->pdata[i]);
      edits->pdata[i] =
          g_string_free (g_string_append (kept, kept->len > 0 ? "" : NO_CHANGE), FALSE);
    }
  return n_dropped;
}

static GrlDesignFileKind
family_of (GrlDesignFileKind kind)
{
  return kind == GRL_DESIGN_FILE_LYRDB ? GRL_DESIGN_FILE_REPORT : kind;
}

static gboolean
is_superseded (const GrlProjectInput *input, const GPtrArray *added)
{
  for (guint i = 0; i < added->len; i++)
    {
      const GrlProjectInput *other = added->pdata[i];

      if (g_str_equal (input->path, other->path)
          || (input->design_kind > GRL_DESIGN_FILE_DEF
              && family_of (input->design_kind) == family_of (other->design_kind)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_known (const GrlProjectInput *input, const GPtrArray *inputs)
{
  for (guint i = 0; i < inputs->len; i++)
    {
      const GrlProjectInput *other = inputs->pdata[i];

      if (g_str_equal (input->path, other->path)
          && g_strcmp0 (input->checksum, other->checksum) == 0)
        return TRUE;
    }
  return FALSE;
}

int
grl_project_add_files (GrlProject *self, const GrlInputs *files)
{
  g_autoptr (GPtrArray) old = self->inputs, added = grl_project_inputs_new (files);
  g_autoptr (GHashTable) cells = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GrlInputs) none = grl_inputs_new ();

  for (guint i = added->len; i-- > 0;)
    {
      GrlProjectInput *input = added->pdata[i];

      input->is_later = input->design_kind == GRL_DESIGN_FILE_TECH_LEF
                        || input->design_kind == GRL_DESIGN_FILE_LEF;
      if (input->is_later && is_known (input, old))
        g_ptr_array_remove_index (added, i);
      else if (input->is_later)
        list_cells (grl_inputs_at (files, (int) i)->text, cells);
    }
  self->inputs = grl_project_inputs_new (none);
  for (guint i = 0; i < old->len; i++)
    if (!is_superseded (old->pdata[i], added))
      grl_project_inputs_add_copy (self->inputs, old->pdata[i]);
  for (guint i = 0; i < added->len; i++)
    grl_project_inputs_add_copy (self->inputs, added->pdata[i]);
  return drop_edits (self->base_edits, cells) + drop_edits (self->edits, cells)
         + drop_edits (self->undone, cells);
}
