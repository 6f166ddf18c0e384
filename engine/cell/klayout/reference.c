#include "cell/klayout/reference.h"

#include "base/error.h"
#include "io/cell/gds-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Between its cells: further than a rule for latch-up looks, so that each is judged alone. */
#define PITCH_METRES 100e-6

struct _GrlReference
{
  GrlGds *library;
  GArray *markers; /* NULL until it has been checked */
};

/* Adds a top cell in which those that no other places stand in a line. */
static gboolean
line_up (GrlGds *library, const char *path, GError **error)
{
  g_autoptr (GHashTable) placed = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_cells = library->cells->len;
  double pitch = round (PITCH_METRES / library->metres);
  GrlGdsCell *top = grl_gds_add_cell (library, "GRIDLOCK$REFERENCE");

  for (guint i = 0; i < n_cells; i++)
    {
      const GArray *elements = ((GrlGdsCell *) library->cells->pdata[i])->elements;

      for (guint j = 0; j < elements->len; j++)
        {
          const GrlGdsElement *element = &g_array_index (elements, GrlGdsElement, j);

          if (element->kind == GRL_GDS_SREF || element->kind == GRL_GDS_AREF)
            g_hash_table_add (placed, element->text);
        }
    }
  if (n_cells == 0 || !(pitch >= 1 && pitch * (n_cells + 1) < G_MAXINT / 2))
    return grl_fail (error, GRL_ERROR_LIMIT,
                     _ ("%s: a reference library has at least one cell, and no more than fit in a "
                        "line of GDSII coordinates at 100 µm each"),
                     path);
  for (guint i = 0; i < n_cells; i++)
    {
      const char *name = ((GrlGdsCell *) library->cells->pdata[i])->name;
      GrlGdsElement *element;

      if (g_hash_table_contains (placed, name))
        continue;
      element = grl_gds_add_element (top, GRL_GDS_SREF);
      element->text = g_strdup (name);
      g_array_append_val (element->points, ((GrlPoint){ (int) (pitch * i), 0 }));
    }
  return TRUE;
}

GrlReference *
grl_reference_load (const char *path, GError **error)
{
  g_autoptr (GrlGds) library = grl_gds_load (path, error);

  if (library == NULL || !line_up (library, path, error))
    return NULL;
  return g_memdup2 (&(GrlReference){ g_steal_pointer (&library) }, sizeof (GrlReference));
}

void
grl_reference_free (GrlReference *self)
{
  grl_gds_free (self->library);
  g_clear_pointer (&self->markers, g_array_unref);
  g_free (self);
}

static gboolean
has_too (const GrlReference *self, const GrlMarker *ours, int gate_pitch)
{
  double scale = self->library->metres * 1e6 * GRL_ARTWORK_UNITS;

  for (guint i = 0; i < self->markers->len; i++)
    {
      const GrlMarker *theirs = grl_markers_at (self->markers, i);
      long length = lround (grl_box_width (theirs->box) * scale);

      if (g_str_equal (theirs->rule, ours->rule) && lround (theirs->box.y0 * scale) == ours->box.y0
          && lround (theirs->box.y1 * scale) == ours->box.y1
          && (length == grl_box_width (ours->box)
              || MIN (length, grl_box_width (ours->box)) > gate_pitch))
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_reference_excuse (GrlReference *self, const GrlChecker *checker, GrlRepairRound *round,
                      const GrlBudget *budget, GError **error)
{
  const GrlCellSpec *spec = round->artwork->layout->spec;

  if (round->markers->len > 0 && self->markers == NULL)
    {
      grl_budget_report (budget, _ ("Checking the reference library"), -1);
      self->markers =
          grl_checker_run (checker, spec->architecture.name, self->library, budget, error);
      if (self->markers == NULL)
        return FALSE;
    }
  for (guint i = round->markers->len; i-- > 0;)
    if (has_too (self, grl_markers_at (round->markers, i),
                 grl_cell_spec_get (spec, GRL_OPTION_CPP) * GRL_UNITS_PER_NM))
      {
        g_array_remove_index (round->markers, i);
        round->n_ignored++;
      }
  return TRUE;
}
