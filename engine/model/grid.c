#include "model/grid.h"

#include "base/error.h"
#include "model/tech/tech.h"

#include <glib/gi18n-lib.h>

static gboolean
check_size (int n_layers, gint64 n_rows, int n_cols, int margin, GError **error)
{
  if (n_layers < 2 || n_layers > GRL_MAX_LAYERS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a grid has from 2 to %d layers, not %d"),
                     GRL_MAX_LAYERS, n_layers);
  if (n_rows < 1 || n_cols < 1 || margin < 0)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("a grid needs a row, a column, and a margin that is not negative"));
  if ((double) n_layers * (double) n_rows * (n_cols + 2.0 * margin) > GRL_MAX_SITES)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("the grid has more than the limit of %d vertices"),
                     GRL_MAX_SITES);
  return TRUE;
}

static int
full_width (const GrlGrid *self)
{
  return self->n_cols + 2 * self->margin;
}

GrlGrid *
grl_grid_new (int n_layers, int n_rows, int n_cols, int margin, GError **error)
{
  GrlGrid *self;

  if (!check_size (n_layers, n_rows, n_cols, margin, error))
    return NULL;
  self = g_atomic_rc_box_new0 (GrlGrid);
  *self = (GrlGrid){ .n_layers = n_layers, .n_rows = n_rows, .n_cols = n_cols, .margin = margin };
  self->x = g_new (int, full_width (self)) + margin;
  self->y = g_new (int, n_rows);
  for (int col = -margin; col < n_cols + margin; col++)
    self->x[col] = col;
  for (int row = 0; row < n_rows; row++)
    self->y[row] = row;
  for (int i = 1; i <= n_layers; i++)
    self->layers[i] = (GrlLayer){
      .name = g_strdup_printf ("M%d", i),
      .direction = i % 2 == 0 ? GRL_HORIZONTAL : GRL_VERTICAL,
      .pins_only = i == 1,
      .pitch = 1,
      .n_via_shapes = 1,
      .has_row = memset (g_malloc (n_rows), TRUE, n_rows),
      .has_col = (guint8 *) memset (g_malloc (full_width (self)), TRUE, full_width (self)) + margin,
    };
  return self;
}

GrlGrid *
grl_grid_new_clip (int n_layers, int n_placement_rows, int tracks_per_row, int n_cols, int margin,
                   GError **error)
{
  gint64 period = (gint64) tracks_per_row + 1;
  gint64 n_rows = n_placement_rows > 0 && tracks_per_row > 0 ? n_placement_rows * period + 1 : 0;
  GrlGrid *self;

  if (!check_size (n_layers, n_rows, n_cols, margin, error))
    return NULL;
  self = grl_grid_new (n_layers, (int) n_rows, n_cols, margin, NULL);
  self->tracks_per_row = tracks_per_row;
  for (int row = 0; row < n_rows; row++)
    {
      self->y[row] = row + (int) (row / period);
      for (int layer = 2; layer <= n_layers; layer += 2)
        self->layers[layer].has_row[row] = !grl_grid_is_rail (self, row);
    }
  return self;
}

GrlGrid *
grl_grid_copy (const GrlGrid *self, int n_layers, GError **error)
{
  GrlGrid *copy = grl_grid_new (n_layers, self->n_rows, self->n_cols, self->margin, error);

  if (copy == NULL)
    return NULL;
  copy->tracks_per_row = self->tracks_per_row;
  copy->tech = self->tech ? grl_tech_ref (self->tech) : NULL;
  memcpy (copy->x - self->margin, self->x - self->margin, full_width (self) * sizeof (int));
  memcpy (copy->y, self->y, self->n_rows * sizeof (int));
  for (int i = 1; i <= n_layers; i++)
    {
      const GrlLayer *from = i <= self->n_layers ? &self->layers[i] : &copy->layers[i - 2];
      GrlLayer *layer = &copy->layers[i];

      if (i <= self->n_layers)
        {
          g_free (layer->name);
          layer->name = g_strdup (from->name);
          layer->pins_only = from->pins_only;
          layer->n_via_shapes = from->n_via_shapes;
          memcpy (layer->vias, from->vias, sizeof layer->vias);
        }
      layer->direction = from->direction;
      layer->two_way = from->two_way;
      layer->pitch = from->pitch;
      memcpy (layer->has_row, from->has_row, self->n_rows);
      memcpy (layer->has_col - self->margin, from->has_col - self->margin, full_width (self));
    }
  return copy;
}

GrlGrid *
grl_grid_ref (const GrlGrid *self)
{
  return g_atomic_rc_box_acquire ((GrlGrid *) self);
}

static void
clear (gpointer data)
{
  GrlGrid *self = data;

  for (int i = 1; i <= self->n_layers; i++)
    {
      g_free (self->layers[i].name);
      g_free (self->layers[i].has_row);
      g_free (self->layers[i].has_col - self->margin);
    }
  g_free (self->x - self->margin);
  g_free (self->y);
  g_clear_pointer (&self->tech, grl_tech_unref);
}

void
grl_grid_unref (GrlGrid *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static gboolean
same_layer (const GrlGrid *self, const GrlLayer *a, const GrlLayer *b)
{
  return g_str_equal (a->name, b->name) && a->direction == b->direction
         && a->pins_only == b->pins_only && a->two_way == b->two_way && a->pitch == b->pitch
         && a->n_via_shapes == b->n_via_shapes && memcmp (a->has_row, b->has_row, self->n_rows) == 0
         && memcmp (a->has_col - self->margin, b->has_col - self->margin, full_width (self)) == 0;
}

gboolean
grl_grid_is_clip (const GrlGrid *self)
{
  g_autoptr (GrlGrid) clip =
      grl_grid_new_clip (self->n_layers, self->n_rows / (self->tracks_per_row + 1),
                         self->tracks_per_row, self->n_cols, self->margin, NULL);
  gboolean same =
      clip != NULL && clip->n_rows == self->n_rows
      && memcmp (clip->y, self->y, self->n_rows * sizeof (int)) == 0
      && memcmp (clip->x - self->margin, self->x - self->margin, full_width (self) * sizeof (int))
             == 0;

  for (int i = 1; same && i <= self->n_layers; i++)
    same = same_layer (self, &clip->layers[i], &self->layers[i]);
  return same;
}

int
grl_grid_find_layer (const GrlGrid *self, const char *name)
{
  for (int i = 1; i <= self->n_layers; i++)
    if (g_ascii_strcasecmp (self->layers[i].name, name) == 0
        || (self->tech && g_strcmp0 (self->tech->layers[i].cut_name, name) == 0))
      return i;
  return 0;
}

static gboolean
step (const GrlGrid *self, GrlSite *site, GrlDirection direction, GrlSide side)
{
  const GrlLayer *layer = &self->layers[site->layer];
  gboolean sideways = direction == GRL_HORIZONTAL;
  const guint8 *has = sideways ? layer->has_col : layer->has_row;
  int *position = sideways ? &site->col : &site->row;
  int first = sideways ? -self->margin : 0;
  int end = sideways ? self->n_cols + self->margin : self->n_rows;

  for (int i = *position + side; i >= first && i < end; i += side)
    if (has[i])
      {
        *position = i;
        return TRUE;
      }
  return FALSE;
}

gboolean
grl_grid_step_along (const GrlGrid *self, GrlSite *site, GrlSide side)
{
  return step (self, site, self->layers[site->layer].direction, side);
}

gboolean
grl_grid_step_across (const GrlGrid *self, GrlSite *site, GrlSide side)
{
  return step (self, site,
               grl_grid_is_horizontal (self, site->layer) ? GRL_VERTICAL : GRL_HORIZONTAL, side);
}

gboolean
grl_grid_is_open_end (const GrlGrid *self, GrlSite site, GrlSide side)
{
  return self->tech == NULL && !grl_grid_step_along (self, &site, side);
}

/* Tracks end with the die, and no net leaves through its edge. */
static gboolean
die_goes_on (const GrlGrid *self, GrlSite site, GrlSide side)
{
  GrlDirection crossing = !self->layers[site.layer].direction;
  int along = grl_grid_along (self, site);

  for (int layer = 1; layer <= self->n_layers; layer++)
    for (guint i = 0; i < self->tech->layers[layer].tracks[crossing]->len; i++)
      {
        GrlTrackSet set =
            g_array_index (self->tech->layers[layer].tracks[crossing], GrlTrackSet, i);

        if (side == GRL_LOW ? set.start < along
                            : set.start + (gint64) (set.count - 1) * set.step > along)
          return TRUE;
      }
  return FALSE;
}

gboolean
grl_grid_is_exit (const GrlGrid *self, GrlSite site)
{
  if (!grl_grid_is_usable (self, site))
    return FALSE;
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite next = site;

      if ((!grl_grid_step_along (self, &next, side) || !grl_grid_is_usable (self, next))
          && (self->tech == NULL || die_goes_on (self, site, side)))
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_grid_next_in_run (const GrlGrid *self, GrlRun run, GrlSite *site)
{
  if (site->layer == 0)
    {
      *site = grl_run_end (run, GRL_LOW);
      return TRUE;
    }
  return step (self, site, run.col0 < run.col1 ? GRL_HORIZONTAL : GRL_VERTICAL, GRL_HIGH)
         && grl_run_holds (run, *site);
}

gboolean
grl_grid_has_run (const GrlGrid *self, GrlRun run)
{
  return grl_grid_has_site (self, grl_run_end (run, GRL_LOW))
         && grl_grid_has_site (self, grl_run_end (run, GRL_HIGH)) && run.row0 <= run.row1
         && run.col0 <= run.col1 && (run.row0 == run.row1 || run.col0 == run.col1);
}
