#include "rules/rules.h"

#include <glib/gi18n-lib.h>

enum
{
  SIDES = 4,
  SIDES_AND_CORNERS = 8
};

/* A via's neighbours lie on the next tracks of its two layers. Where a design has sites between the
 * tracks, those inside the same diamond or square are blocked too. */
static void
forbids (const GrlProblem *problem, GrlPart via, GrlPartFunc func, gpointer data)
{
  const GrlGrid *grid = problem->grid;
  int layer = via.site.layer,
      n_blocked = (int) grl_rules_get (&problem->rules, GRL_RULE_VBLOCK, layer);
  gboolean lies = grl_grid_is_horizontal (grid, layer);

  if (n_blocked > 0 && layer < grid->n_layers)
    grl_vias_in_zone (grid, via,
                      (GrlViaZone){ layer, n_blocked == SIDES ? GRL_ZONE_DIAMOND : GRL_ZONE_SQUARE,
                                    grid->layers[layer + lies].pitch,
                                    grid->layers[layer + !lies].pitch },
                      func, data);
}

/* clang-format off */
const GrlRule grl_rule_vblock = {
  .name = "vblock",
  .title = N_("Via neighbours"),
  .help = N_("A via blocks its 4 or 8 neighbours for other vias between the same two layers."),
  .subject = GRL_SUBJECT_VIAS,
  .kind = GRL_VALUE_WHOLE,
  .step = SIDES,
  .max = SIDES_AND_CORNERS,
  .in_studies = TRUE,
  .forbids = forbids,
};
/* clang-format on */
