#include "model/validate.h"

#include "base/error.h"
#include "model/place.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

/* Nets, pins and cells all begin with their name. */
static gboolean
check_names (const GArray *list, const char *repeated, GrlBadItem *fault, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  gsize size = g_array_get_element_size ((GArray *) list);

  for (*fault = (GrlBadItem){ list, 0 }; fault->index < (int) list->len; fault->index++)
    {
      char *name = *(char **) (gpointer) (list->data + fault->index * size);

      if (name == NULL || name[0] == '\0')
        return grl_fail (error, GRL_ERROR_INPUT, _ ("a name may not be empty"));
      if (!g_hash_table_add (seen, name))
        return grl_fail (error, GRL_ERROR_INPUT, "%s: %s", repeated, name);
    }
  return TRUE;
}

gboolean
grl_problem_validate_names (const GrlProblem *self, GrlBadItem *fault, GError **error)
{
  return check_names (self->nets, _ ("two nets have the same name"), fault, error)
         && check_names (self->pins, _ ("two pins have the same name"), fault, error)
         && check_names (self->cells, _ ("two cells have the same name"), fault, error);
}

/* One bit for each site of the grid. */
static guint8 *
site_set_new (const GrlGrid *grid)
{
  return g_malloc0 ((gsize) grid->n_layers * grid->n_rows * (grid->n_cols + 2 * grid->margin) / 8
                    + 1);
}

/* Adds the run's sites to the set, or stops at the first that is in it already. */
static gboolean
claim_sites (guint8 *set, const GrlGrid *grid, GrlRun run, GrlSite *taken)
{
  gsize width = grid->n_cols + 2 * grid->margin;

  for (int row = run.row0; row <= run.row1; row++)
    for (int col = run.col0; col <= run.col1; col++)
      {
        gsize bit = ((gsize) (run.layer - 1) * grid->n_rows + row) * width + (col + grid->margin);

        if (set[bit / 8] & 1 << bit % 8)
          {
            *taken = (GrlSite){ run.layer, row, col };
            return FALSE;
          }
        set[bit / 8] |= 1 << bit % 8;
      }
  return TRUE;
}

static gboolean
is_index (int index, const GArray *list)
{
  return index >= GRL_NONE && index < (int) list->len;
}

static gboolean
check_pin (const GrlProblem *self, const GrlPin *pin, guint8 *sites, GError **error)
{
  const GrlPin *other = grl_problem_pin (self, 0);
  GrlSite taken;

  if (!is_index (pin->net, self->nets) || !is_index (pin->cell, self->cells))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("pin %s has no such net or cell"), pin->name);
  if (!grl_grid_has_run (self->grid, pin->run))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("pin %s is not a straight bar on the grid"),
                     pin->name);
  if (pin->real.n_shapes > 0 || claim_sites (sites, self->grid, pin->run, &taken))
    return TRUE;
  while (other + 1 < pin && !grl_run_holds (other->run, taken))
    other++;
  return grl_fail (error, GRL_ERROR_INPUT, _ ("pin %s overlaps pin %s"), pin->name, other->name);
}

gboolean
grl_fixed_is_reachable (const GrlFixed *self, const GrlGrid *grid)
{
  GrlSite site = { 0 };

  while (grl_grid_next_in_run (grid, self->run, &site))
    if (grl_grid_is_usable (grid, site)
        || (self->is_via && grl_grid_is_usable (grid, grl_site_above (site))))
      return TRUE;
  return FALSE;
}

/* NULL if the metal can stand where it does. */
static const char *
find_misplacement (const GrlGrid *grid, const GrlFixed *fixed)
{
  GrlSite low = grl_run_end (fixed->run, GRL_LOW);
  gboolean is_point = grl_site_equal (low, grl_run_end (fixed->run, GRL_HIGH));

  if (!grl_grid_has_run (grid, fixed->run))
    return _ ("it is not a straight stretch on the layer's tracks");
  if (fixed->real.n_shapes > 0)
    return NULL;
  if (fixed->is_via)
    return is_point && grl_grid_has_site (grid, grl_site_above (low))
               ? NULL
               : _ ("the layer above has no vertex there");
  if (is_point)
    return _ ("a run needs at least one edge");
  if (!grid->layers[low.layer].two_way
      && grl_grid_is_horizontal (grid, low.layer) != (fixed->run.row0 == fixed->run.row1))
    return _ ("it runs across the layer's tracks");
  return NULL;
}

gboolean
grl_fixed_check_place (const GrlFixed *self, const GrlGrid *grid, GError **error)
{
  const char *cause = find_misplacement (grid, self);
  g_autofree char *place = NULL;

  if (cause == NULL)
    return TRUE;
  place = grl_place_in_words (grid, self->run, self->is_via);
  return grl_fail (error, GRL_ERROR_INPUT, _ ("no metal can stand at %s: %s"), place, cause);
}

static gboolean
lies_on_its_owners (const GrlProblem *self, const GrlFixed *fixed)
{
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    {
      const GrlFixed *other = grl_problem_fixed (self, i);

      if (other != fixed && other->net == fixed->net && other->is_via == fixed->is_via
          && other->real.n_shapes == 0 && other->run.layer == fixed->run.layer
          && grl_box_touches (grl_run_extent (other->run), grl_run_extent (fixed->run)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
check_fixed (const GrlProblem *self, const GrlFixed *fixed, guint8 *sites, GError **error)
{
  g_autofree char *place = NULL;
  gboolean is_alone;
  GrlSite taken;

  if (!grl_fixed_check_place (fixed, self->grid, error))
    return FALSE;
  if (!is_index (fixed->net, self->nets))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("fixed metal has no such net"));
  if (fixed->real.n_shapes > 0)
    return TRUE;
  is_alone = fixed->drawn && fixed->net != GRL_NONE
                 ? !lies_on_its_owners (self, fixed)
                 : claim_sites (sites, self->grid, fixed->run, &taken);
  if (is_alone && (fixed->net == GRL_NONE || grl_fixed_is_reachable (fixed, self->grid)))
    return TRUE;
  place = grl_place_in_words (self->grid, fixed->run, fixed->is_via);
  if (!is_alone)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the metal at %s overlaps other fixed metal"),
                     place);
  return grl_fail (error, GRL_ERROR_INPUT,
                   _ ("net %s cannot reach its metal at %s, where nothing may be routed"),
                   grl_problem_net (self, fixed->net)->name, place);
}

gboolean
grl_problem_validate_shapes (const GrlProblem *self, GrlBadItem *fault, GError **error)
{
  g_autofree guint8 *pins = site_set_new (self->grid);
  g_autofree guint8 *runs = site_set_new (self->grid);
  g_autofree guint8 *vias = site_set_new (self->grid);
  int *i = &fault->index;

  for (*fault = (GrlBadItem){ self->pins, 0 }; *i < grl_problem_n_pins (self); ++*i)
    if (!check_pin (self, grl_problem_pin (self, *i), pins, error))
      return FALSE;
  for (*fault = (GrlBadItem){ self->fixed, 0 }; *i < grl_problem_n_fixed (self); ++*i)
    {
      const GrlFixed *fixed = grl_problem_fixed (self, *i);

      if (!check_fixed (self, fixed, fixed->is_via ? vias : runs, error))
        return FALSE;
    }
  for (*fault = (GrlBadItem){ self->waivers, 0 }; *i < grl_problem_n_waivers (self); ++*i)
    {
      const GrlWaiver *waiver = grl_problem_waiver (self, *i);

      if (waiver->rule >= GRL_N_RULES || waiver->layer < 1 || waiver->layer > self->grid->n_layers
          || grl_box_is_empty (waiver->extent))
        return grl_fail (error, GRL_ERROR_INPUT, _ ("a waiver lies outside the grid"));
    }
  return TRUE;
}

gboolean
grl_problem_validate (const GrlProblem *self, GError **error)
{
  GrlBadItem fault;

  return grl_problem_validate_names (self, &fault, error)
         && grl_problem_validate_shapes (self, &fault, error);
}
