/* The parts that the router's layers rule out, and those of pins that are past help.
 *
 * A window's grid holds the layers of all its pins, so it may have some outside the router's. Above
 * them nothing may stand. Below them a pin is reached by a stack of vias, with patches that give
 * its pads their area or bridge to the next track. So a site there serves only the net of the
 * nearest pin, and only close to it. */
#include "solve/graph/real.h"

#include "model/tech/pin-faults.h"
#include "model/tech/router-limits.h"

static void
ban (GrlGraph *self, GrlPart part, int except_net, GrlCause cause)
{
  GrlBan ban = { grl_graph_pack (self, part), except_net, cause, GRL_NO_RULE, part };

  g_array_append_val (self->bans, ban);
}

typedef struct
{
  int net;
  gint64 distance_squared;
} Claim;

static void
stake (const GrlGraph *self, int layer, int reach, int net, GrlReal real, Claim *claims)
{
  const GrlGrid *grid = self->grid;

  for (int i = 0; i < real.n_shapes && net != GRL_NONE; i++)
    {
      const GrlShape *shape = &real.shapes[i];
      GrlBox extent = grl_grid_extent_in (grid, grl_box_grow (shape->box, reach));

      for (GrlSite site = { 0 }; shape->plane <= GRL_METAL_PLANE (layer)
                                 && grl_grid_next_in_extent (grid, layer, extent, &site);)
        {
          Claim claim = { net + 1,
                          grl_box_distance_squared (
                              shape->box, grl_grid_run_box (grid, grl_run_between (site, site))) };
          Claim *best = &claims[site.row * grid->n_cols + site.col];

          if (best->net == 0 || claim.distance_squared < best->distance_squared)
            *best = claim;
        }
    }
}

/* Claims do not depend on what is switched on, so they are the same in every part of a problem. */
static void
close_layer (GrlGraph *self, int layer, gboolean but_for_pins)
{
  const GrlProblem *problem = self->problem;
  const GrlGrid *grid = self->grid;
  g_autofree Claim *claims = g_new0 (Claim, (gsize) grid->n_rows * grid->n_cols);
  GrlCause always = { GRL_CAUSE_RULE, GRL_NO_RULE };
  int reach = but_for_pins ? grl_problem_patch_reach (problem, layer) : 0;

  for (int i = 0; but_for_pins && i < grl_problem_n_pins (problem); i++)
    stake (self, layer, reach, grl_problem_pin (problem, i)->net,
           grl_problem_pin (problem, i)->real, claims);
  for (int i = 0; but_for_pins && i < grl_problem_n_fixed (problem); i++)
    stake (self, layer, reach, grl_problem_fixed (problem, i)->net,
           grl_problem_fixed (problem, i)->real, claims);
  for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, layer, grl_graph_extent (self), &site);)
    {
      ban (self, (GrlPart){ GRL_PART_METAL, site },
           claims[site.row * grid->n_cols + site.col].net - 1, always);
      if (but_for_pins)
        ban (self, (GrlPart){ GRL_PART_JOG, site }, GRL_NONE, always);
    }
}

static void
ban_faulty_pins (GrlGraph *self, const GArray *shapes)
{
  g_autoptr (GArray) faults = grl_problem_find_pin_faults (self->problem, shapes);

  for (guint i = 0; i < faults->len; i++)
    {
      const GrlPinFault *fault = grl_pin_faults_at (faults, i);
      const GrlGraphNet *net = &self->nets[fault->own.net];

      for (guint k = 0; k < net->terminals->len && fault->kind == GRL_PIN_FAULT_SHORT; k++)
        {
          const GrlTerminal *terminal = grl_graph_terminal (net, k);

          for (int n = 0; terminal->pin == fault->pin && n < grl_ints_len (terminal->vertices); n++)
            ban (self,
                 (GrlPart){ GRL_PART_METAL,
                            grl_graph_site (self, grl_ints_at (terminal->vertices, n)) },
                 GRL_NONE, grl_graph_cause_of_shape (self->problem, &fault->other));
        }
    }
}

void
grl_graph_add_limits (GrlGraph *self, const GArray *shapes)
{
  const GrlTech *tech = self->grid->tech;

  for (int layer = grl_grid_first_routed_layer (self->grid); layer <= self->n_layers; layer++)
    if (layer < tech->router.bottom || layer > grl_router_top (tech))
      close_layer (self, layer, layer < tech->router.bottom);
  ban_faulty_pins (self, shapes);
}
