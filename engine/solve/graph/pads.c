#include "solve/graph/pads.h"

#include "model/via.h"

typedef void (*PadFunc) (const GrlGraph *graph, GrlPart via, gpointer data);

/* Calls `func` on each large via that covers the site, but is named by another row or column. */
static void
foreach_pad_over (const GrlGraph *self, GrlSite site, PadFunc func, gpointer data)
{
  for (int layer = site.layer - 1; layer <= site.layer && layer < self->n_layers; layer++)
    for (int shape = 1; grl_grid_has_large_vias (self->grid, layer)
                        && shape < self->grid->layers[layer].n_via_shapes;
         shape++)
      for (int corner = 1; corner < (shape == GRL_VIA_2X1 ? 2 : 4); corner++)
        {
          GrlPart via = { GRL_PART_VIA + shape,
                          { layer, site.row - corner / 2, site.col - corner % 2 } };

          if (grl_graph_has_site (self, via.site))
            func (self, via, data);
        }
}

typedef struct
{
  int origin;
  GrlClashFunc func;
  gpointer data;
} Relay;

static void
relay_part (const GrlGraph *graph, GrlPart part, gpointer data)
{
  const Relay *relay = data;

  if (grl_graph_pack (graph, part) != relay->origin)
    relay->func (grl_graph_pack (graph, part), GRL_NO_RULE, relay->data);
}

void
grl_graph_foreach_pad_clash (const GrlGraph *self, GrlPart part, GrlClashFunc func, gpointer data)
{
  Relay relay = { grl_graph_has_site (self, part.site) ? grl_graph_pack (self, part) : GRL_NONE,
                  func, data };
  GrlBox extent;

  if (!grl_part_is_via (part))
    {
      foreach_pad_over (self, part.site, relay_part, &relay);
      return;
    }
  extent = grl_via_extent (self->grid, part);
  for (GrlSite site = { part.site.layer }; site.layer <= part.site.layer + 1; site.layer++)
    for (site.row = extent.y0; site.row <= extent.y1; site.row++)
      for (site.col = extent.x0; site.col <= extent.x1; site.col++)
        if ((site.row != extent.y0 || site.col != extent.x0) && grl_graph_has_site (self, site))
          {
            relay_part (self, (GrlPart){ GRL_PART_METAL, site }, &relay);
            foreach_pad_over (self, site, relay_part, &relay);
          }
}

static void
extend_ban (const GrlGraph *graph, GrlPart via, gpointer data)
{
  GrlBan ban = *(const GrlBan *) data;

  ban.part = grl_graph_pack (graph, via);
  g_array_append_val (graph->bans, ban);
}

static gboolean
fits (const GrlGrid *grid, GrlPart via)
{
  GrlBox extent = grl_via_extent (grid, via);

  for (GrlSite site = { via.site.layer }; site.layer <= via.site.layer + 1; site.layer++)
    for (site.row = extent.y0; site.row <= extent.y1; site.row++)
      for (site.col = extent.x0; site.col <= extent.x1; site.col++)
        if (!grl_grid_is_usable (grid, site))
          return FALSE;
  return TRUE;
}

void
grl_graph_add_pads (GrlGraph *self)
{
  GrlRuleMask shorts = GRL_RULE_BIT (GRL_NO_RULE);

  if (self->grid->tech != NULL || self->n_kinds == GRL_PART_VIA + 1)
    return;
  self->rules |= shorts;
  self->between_nets |= shorts;
  self->rules_of_kind[GRL_PART_METAL] |= shorts;
  for (int kind = GRL_PART_VIA + 1; kind < self->n_kinds; kind++)
    self->rules_of_kind[kind] |= shorts;
  for (guint i = 0, n_bans = self->bans->len; i < n_bans; i++)
    {
      GrlBan ban = g_array_index (self->bans, GrlBan, i);

      if (grl_graph_part_kind (self, ban.part) == GRL_PART_METAL)
        foreach_pad_over (self, grl_graph_unpack (self, ban.part).site, extend_ban, &ban);
    }
  for (int part = 0; part < self->n_vertices * self->n_kinds; part++)
    {
      GrlPart via = grl_graph_unpack (self, part);
      GrlBan ban = { part, GRL_NONE, { GRL_CAUSE_RULE, GRL_NO_RULE }, GRL_NO_RULE, via };

      if (via.kind > GRL_PART_VIA && via.site.layer < self->n_layers
          && (int) via.kind - GRL_PART_VIA < self->grid->layers[via.site.layer].n_via_shapes
          && !fits (self->grid, via))
        g_array_append_val (self->bans, ban);
    }
}
