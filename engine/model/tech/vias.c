#include "model/tech/vias.h"

#include "base/ints.h"
#include "model/tech/real.h"

static int
count_shapes (const GrlViaType *via, int plane)
{
  int count = 0;

  for (guint i = 0; i < via->shapes->len; i++)
    count += grl_shapes_at (via->shapes, i)->plane == plane;
  return count;
}

gboolean
grl_via_type_is_plain (const GrlViaType *self, int layer)
{
  int plane = GRL_METAL_PLANE (layer), n_cuts = count_shapes (self, plane + 1);

  return count_shapes (self, plane) == 1 && count_shapes (self, plane + 2) == 1
         && (int) self->shapes->len == n_cuts + 2 && grl_via_type_leads_up (self, layer);
}

static gboolean
has_shapes_of (const GrlViaType *self, const GrlViaType *other)
{
  for (guint i = 0; i < other->shapes->len; i++)
    {
      const GrlShape *wanted = grl_shapes_at (other->shapes, i);
      gboolean found = FALSE;

      for (guint k = 0; k < self->shapes->len; k++)
        found |= grl_shapes_at (self->shapes, k)->plane == wanted->plane
                 && grl_box_equal (grl_shapes_at (self->shapes, k)->box, wanted->box);
      if (!found)
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_offered (const GrlGrid *self, const GrlViaType *via)
{
  const GrlLayer *layer = &self->layers[via->layer];

  for (int i = 0; i < layer->n_via_shapes; i++)
    {
      const GrlViaType *offered = grl_tech_via (self->tech, layer->vias[i].type);

      if (has_shapes_of (offered, via) && has_shapes_of (via, offered))
        return TRUE;
    }
  return FALSE;
}

GArray *
grl_grid_list_spare_vias (const GrlGrid *self, int layer)
{
  GArray *spare = grl_ints_new ();

  for (int i = 0; i < (int) self->tech->vias->len && self->layers[layer].n_via_shapes > 0; i++)
    {
      const GrlViaType *via = grl_tech_via (self->tech, i);

      if (!via->in_design && grl_via_type_leads_up (via, layer) && !is_offered (self, via))
        grl_ints_add (spare, i);
    }
  return spare;
}

GrlGrid *
grl_grid_with_spare_vias (const GrlGrid *self)
{
  GrlGrid *richer = NULL;

  for (int layer = 1; layer < self->n_layers; layer++)
    {
      g_autoptr (GArray) spare = grl_grid_list_spare_vias (self, layer);

      for (int i = 0; i < grl_ints_len (spare); i++)
        {
          const GrlViaType *via = grl_tech_via (self->tech, grl_ints_at (spare, i));
          const GrlGrid *so_far = richer != NULL ? richer : self;

          if (so_far->layers[layer].n_via_shapes == GRL_MAX_VIA_SHAPES
              || !grl_via_type_is_plain (via, layer) || is_offered (so_far, via))
            continue;
          richer = richer != NULL ? richer : grl_grid_copy (self, self->n_layers, NULL);
          grl_grid_offer_via (richer, grl_ints_at (spare, i));
        }
    }
  return richer;
}

static gboolean
is_enlargement (const GrlTech *tech, const GrlRealVia *large, const GrlRealVia *small)
{
  return grl_tech_via (tech, large->type)->shapes->len == G_N_ELEMENTS (large->boxes)
         && grl_tech_via (tech, small->type)->shapes->len == G_N_ELEMENTS (small->boxes)
         && grl_box_covers (large->boxes[0], small->boxes[0])
         && grl_box_equal (large->boxes[1], small->boxes[1])
         && grl_box_covers (large->boxes[2], small->boxes[2]);
}

gboolean
grl_grid_adds_only_metal (const GrlGrid *self, const GrlGrid *richer)
{
  for (int layer = 1; layer < self->n_layers; layer++)
    for (int i = self->layers[layer].n_via_shapes; i < richer->layers[layer].n_via_shapes; i++)
      {
        gboolean found = FALSE;

        for (int k = 0; k < self->layers[layer].n_via_shapes; k++)
          found |= is_enlargement (self->tech, &richer->layers[layer].vias[i],
                                   &self->layers[layer].vias[k]);
        if (!found)
          return FALSE;
      }
  return TRUE;
}
