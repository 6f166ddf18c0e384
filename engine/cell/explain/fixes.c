/* The smallest relaxations under which a cell does fit its width. */
#include "base/ints.h"
#include "cell/explain/diagnose.h"
#include "cell/native.h"
#include "cell/polish.h"
#include "cell/verify.h"
#include "model/place.h"

#include <glib/gi18n-lib.h>

#define VIA_SPACING_STEP 0.5
#define MAX_EXTRA_WIDTH 8

typedef struct
{
  const GrlCellSpec *spec;
  GrlCellConflict *conflict;
  int width, n_rounds;
  const GrlBudget *budget;
  GrlFind last; /* the layout that proved the last fix */
} Fixer;

static gboolean
has_layout (Fixer *self, const char *edit, int width)
{
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_apply (self->spec, edit, NULL);
  g_autoptr (GrlCellSearch) search = grl_cell_search_new (spec);
  g_autoptr (GPtrArray) faults = NULL;
  g_auto (GrlFind) find = { NULL };

  if (grl_cell_search_decide (search, width, self->n_rounds, &find, self->budget) != GRL_SAT)
    return FALSE;
  faults = grl_cell_layout_verify (find.layout);
  if (faults->len > 0)
    return FALSE;
  grl_find_clear (&self->last);
  self->last = find;
  find.layout = NULL;
  return TRUE;
}

/* The value one notch looser. In nm, a notch is half a gate pitch. */
static double
loosen (const GrlArchitecture *architecture, GrlOptionId id, double value)
{
  if (grl_option_get (id)->kind == GRL_OPTION_IS_FREEDOM)
    return 1;
  if (id == GRL_OPTION_CROSSTALK)
    return 0;
  if (grl_option_get (id)->kind == GRL_OPTION_IS_DISTANCE && architecture->in_nm)
    return MAX (0, value - grl_architecture_get (architecture, GRL_OPTION_CPP) / 2.0);
  return MAX (0, value - (id == GRL_OPTION_VR ? VIA_SPACING_STEP : 1));
}

/* Each ladder is an array of edits that relax one thing more and more. Those of the conflict's
 * members come first: no other can fix it alone. */
static GPtrArray *
list_ladders (const GrlCellSpec *spec, const GrlCellConflict *conflict)
{
  GPtrArray *ladders = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    {
      g_autoptr (GPtrArray) ladder = g_ptr_array_new_with_free_func (g_free);

      for (GrlArchitecture looser = spec->architecture;
           grl_option_is_rule (id) && grl_architecture_is_strict (&looser, id);)
        {
          g_autofree char *settings = NULL;

          for (int layer = 0; layer <= GRL_N_CELL_LAYERS; layer++)
            looser.value[id][layer] = loosen (&looser, id, looser.value[id][layer]);
          settings = grl_architecture_describe (&looser, id);
          g_ptr_array_add (ladder, g_strconcat ("rule ", settings, NULL));
        }
      if (ladder->len > 0)
        g_ptr_array_insert (ladders, grl_ints_contain (conflict->rules, id) ? 0 : -1,
                            g_steal_pointer (&ladder));
    }
  for (int i = 0; i < grl_netlist_n_transistors (spec->netlist); i++)
    if (spec->transistors[i].gate != 0)
      {
        g_autofree char *name = grl_edit_quote (grl_netlist_transistor (spec->netlist, i)->name);
        GPtrArray *ladder = g_ptr_array_new_with_free_func (g_free);

        g_ptr_array_add (ladder, g_strconcat ("free ", name, NULL));
        g_ptr_array_insert (ladders, grl_ints_contain (conflict->pinned, i) ? 0 : -1, ladder);
      }
  return ladders;
}

/* `rungs` says how far up each ladder to go; 0 leaves it alone. */
static char *
join_edits (const GPtrArray *ladders, const guint *rungs)
{
  GString *edit = g_string_new (NULL);

  for (guint i = 0; i < ladders->len; i++)
    if (rungs[i] > 0)
      g_string_append_printf (edit, "%s%s", edit->len > 0 ? "; " : "",
                              (char *) ((GPtrArray *) ladders->pdata[i])->pdata[rungs[i] - 1]);
  return g_string_free (edit, FALSE);
}

static gboolean
fits_with (Fixer *self, const GPtrArray *ladders, const guint *rungs)
{
  g_autofree char *edit = join_edits (ladders, rungs);

  return has_layout (self, edit, self->width);
}

static guint
height (const GPtrArray *ladders, guint i)
{
  return ((GPtrArray *) ladders->pdata[i])->len;
}

/* From relaxations that fit, comes down each ladder as far as the cell still does. */
static void
tighten_and_add (Fixer *self, const GPtrArray *ladders, guint *rungs)
{
  GrlCellFix fix;

  for (guint i = 0; i < ladders->len; i++)
    for (guint top = rungs[i], rung = 0; rung <= top; rung++)
      {
        rungs[i] = rung;
        if (rung == top || fits_with (self, ladders, rungs))
          break;
      }
  fix.edit = join_edits (ladders, rungs);
  fix.text =
      g_strdup_printf (_ ("With “%s”, the cell fits in %d gate pitches."), fix.edit, self->width);
  g_array_append_val (self->conflict->fixes, fix);
}

static void
find_relaxations (Fixer *self)
{
  g_autoptr (GPtrArray) ladders = list_ladders (self->spec, self->conflict);
  guint n_members = self->conflict->rules->len + self->conflict->pinned->len;
  g_autofree guint *rungs = g_new0 (guint, ladders->len);

  for (guint i = 0; i < ladders->len; i++)
    {
      g_autofree guint *alone = g_new0 (guint, ladders->len);

      rungs[i] = alone[i] = height (ladders, i);
      if (i < n_members && fits_with (self, ladders, alone))
        tighten_and_add (self, ladders, alone);
    }
  if (self->conflict->fixes->len == 0 && fits_with (self, ladders, rungs))
    tighten_and_add (self, ladders, rungs);
}

static void
find_wider (Fixer *self)
{
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  int first;

  grl_folding_init (folding, self->spec);
  first = MAX (self->conflict->width + 1, grl_folding_bound_width (folding));
  for (int width = first; width <= MIN (first + MAX_EXTRA_WIDTH, GRL_MAX_CELL_WIDTH); width++)
    if (has_layout (self, "", width))
      {
        GrlCellFix fix = { g_strdup_printf ("width %d", width),
                           g_strdup_printf (_ ("As it is, the cell fits in %d gate pitches."),
                                            width) };

        g_array_append_val (self->conflict->fixes, fix);
        return;
      }
}

void
grl_cell_conflict_find_fixes (GrlCellConflict *self, const GrlCellSpec *spec, int effort,
                              const GrlBudget *budget)
{
  Fixer fixer = { spec, self, self->width, MAX (MIN (effort, 2), effort - 1), budget };

  /* Where no width was asked for, a relaxation is of use even if it needs a wider cell. */
  do
    find_relaxations (&fixer);
  while (spec->width == 0 && self->fixes->len == 0
         && ++fixer.width <= MIN (self->width + MAX_EXTRA_WIDTH, GRL_MAX_CELL_WIDTH));
  if (spec->width != 0)
    find_wider (&fixer);
  if (fixer.last.layout != NULL)
    {
      g_autofree GrlFolding *folding = g_new (GrlFolding, 1);

      grl_folding_init (folding, fixer.last.layout->spec);
      self->example = grl_cell_layout_polish (folding, &fixer.last, MIN (effort, 2), budget);
    }
  grl_find_clear (&fixer.last);
}
