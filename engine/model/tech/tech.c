#include "model/tech/tech.h"

#include "base/error.h"
#include "base/ints.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
free_via (gpointer data)
{
  GrlViaType *via = data;

  g_free (via->name);
  g_array_unref (via->shapes);
  g_free (via);
}

GrlTech *
grl_tech_new (int units)
{
  GrlTech *self = g_atomic_rc_box_new0 (GrlTech);

  self->grid = 1;
  self->rules.units = units;
  self->vias = g_ptr_array_new_with_free_func (free_via);
  self->generated = grl_shapes_new ();
  self->unmodelled = g_ptr_array_new_with_free_func (g_free);
  for (int layer = 0; layer <= GRL_MAX_LAYERS; layer++)
    for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
      self->layers[layer].tracks[way] = g_array_new (FALSE, FALSE, sizeof (GrlTrackSet));
  return self;
}

GrlTech *
grl_tech_ref (const GrlTech *self)
{
  return g_atomic_rc_box_acquire ((GrlTech *) self);
}

static void
clear (gpointer data)
{
  GrlTech *self = data;

  for (GrlTechLayer *layer = self->layers; layer <= self->layers + GRL_MAX_LAYERS; layer++)
    {
      g_free (layer->name);
      g_free (layer->cut_name);
      g_array_unref (layer->tracks[GRL_HORIZONTAL]);
      g_array_unref (layer->tracks[GRL_VERTICAL]);
    }
  g_ptr_array_unref (self->vias);
  g_ptr_array_unref (self->unmodelled);
  g_array_unref (self->generated);
}

void
grl_tech_unref (GrlTech *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

GrlViaType *
grl_tech_add_via (GrlTech *self, const char *name)
{
  GrlViaType *via = g_new0 (GrlViaType, 1);

  via->name = g_strdup (name);
  via->shapes = grl_shapes_new ();
  g_ptr_array_add (self->vias, via);
  return via;
}

void
grl_via_type_finish (GrlViaType *self)
{
  GrlPlaneMask planes = 0;

  for (guint i = 0; i < self->shapes->len; i++)
    planes |= GRL_PLANE_BIT (grl_shapes_at (self->shapes, i)->plane);
  for (int layer = GRL_MAX_LAYERS - 1; layer >= 1; layer--)
    if (planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer))
        && planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer + 1)))
      self->layer = layer;
}

GrlBox
grl_via_type_box (const GrlViaType *self, int plane)
{
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_shapes_at (self->shapes, i)->plane == plane)
      box = grl_box_union (box, grl_shapes_at (self->shapes, i)->box);
  return box;
}

static gboolean
has_pad_on_cut (const GrlViaType *self, int layer, GrlBox cut)
{
  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *pad = grl_shapes_at (self->shapes, i);

      if (pad->plane == GRL_METAL_PLANE (layer) && grl_box_holds (pad->box, 0, 0)
          && grl_box_overlaps (pad->box, cut))
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_via_type_leads_up (const GrlViaType *self, int layer)
{
  for (guint i = 0; i < self->shapes->len && self->layer == layer; i++)
    {
      const GrlShape *cut = grl_shapes_at (self->shapes, i);

      if (cut->plane == GRL_CUT_PLANE (layer) && has_pad_on_cut (self, layer, cut->box)
          && has_pad_on_cut (self, layer + 1, cut->box))
        return TRUE;
    }
  return FALSE;
}

const char *
grl_tech_plane_name (const GrlTech *self, int plane)
{
  const GrlTechLayer *layer = &self->layers[GRL_PLANE_LAYER (plane)];

  return GRL_PLANE_IS_CUT (plane) ? layer->cut_name : layer->name;
}

int
grl_tech_find_plane (const GrlTech *self, const char *name)
{
  for (int plane = 1; plane < GRL_N_PLANES; plane++)
    if (g_strcmp0 (grl_tech_plane_name (self, plane), name) == 0)
      return plane;
  return 0;
}

void
grl_tech_list_tracks (const GrlTech *self, int layer, GrlDirection direction, int low, int high,
                      GArray *coordinates)
{
  const GArray *sets = self->layers[layer].tracks[direction];

  for (guint i = 0; i < sets->len; i++)
    {
      GrlTrackSet set = g_array_index (sets, GrlTrackSet, i);
      gint64 first = MAX (0, ((gint64) low - set.start + set.step - 1) / set.step);

      for (gint64 k = first; k < set.count && set.start + k * set.step <= high; k++)
        grl_ints_add (coordinates, (int) (set.start + k * set.step));
    }
}

gboolean
grl_tech_is_on_track (const GrlTech *self, int layer, GrlDirection direction, int coordinate)
{
  const GArray *sets = self->layers[layer].tracks[direction];

  for (guint i = 0; i < sets->len; i++)
    {
      GrlTrackSet set = g_array_index (sets, GrlTrackSet, i);
      int offset = coordinate - set.start;

      if (offset >= 0 && offset % set.step == 0 && offset / set.step < set.count)
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_tech_from_microns (const GrlTech *self, double microns, int *length)
{
  double units = round (microns * self->rules.units);

  if (!(fabs (units) <= GRL_MAX_COORDINATE))
    return FALSE;
  *length = (int) units;
  return TRUE;
}

GrlGrid *
grl_tech_new_grid (const GrlTech *self, int n_layers, const GArray *xs, const GArray *ys,
                   GError **error)
{
  GrlGrid *grid = grl_grid_new (MAX (n_layers, 2), grl_ints_len (ys), grl_ints_len (xs), 0, error);

  if (grid == NULL)
    return NULL;
  grid->tech = grl_tech_ref (self);
  memcpy (grid->x, xs->data, xs->len * sizeof (int));
  memcpy (grid->y, ys->data, ys->len * sizeof (int));
  for (int i = 1; i <= grid->n_layers; i++)
    {
      GrlLayer *layer = &grid->layers[i];

      layer->n_via_shapes = 0;
      layer->pins_only = i > self->n_layers;
      if (layer->pins_only)
        continue;
      g_free (layer->name);
      layer->name = g_strdup (self->layers[i].name);
      layer->direction = self->layers[i].direction;
      layer->pitch = grl_tech_pitch (self, i);
      layer->two_way = TRUE;
    }
  return grid;
}

GrlProblem *
grl_tech_blank_problem (const GrlTech *self)
{
  g_autoptr (GArray) origin = g_array_set_size (grl_ints_new (), 1);
  g_autoptr (GrlGrid) grid = grl_tech_new_grid (self, self->n_layers, origin, origin, NULL);
  GrlProblem *problem = grl_problem_new (grid, "");

  grl_tech_rules_to_rules (&self->rules, &problem->rules);
  return problem;
}

char *
grl_box_to_microns (GrlBox box, const GrlTech *tech)
{
  return g_strjoin (",", grl_tech_length (tech, box.x0).text, grl_tech_length (tech, box.y0).text,
                    grl_tech_length (tech, box.x1).text, grl_tech_length (tech, box.y1).text, NULL);
}

gboolean
grl_box_from_microns (const char *text, const GrlTech *tech, GrlBox *box, GError **error)
{
  g_auto (GStrv) fields = g_strsplit (text, ",", -1);
  int corners[4];
  gboolean valid = g_strv_length (fields) == G_N_ELEMENTS (corners);
  double microns;

  for (guint i = 0; valid && i < G_N_ELEMENTS (corners); i++)
    valid = grl_parse_number (g_strstrip (fields[i]), &microns)
            && grl_tech_from_microns (tech, microns, &corners[i]);
  if (!valid)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("a box is X0,Y0,X1,Y1 in microns, not “%s”"), text);
  *box = grl_box_around (corners[0], corners[1], corners[2], corners[3]);
  return TRUE;
}
