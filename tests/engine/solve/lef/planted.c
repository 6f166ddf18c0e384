/* A routing that exists is never refuted. */
#include "properties.h"

#include "model/regrid.h"
#include "model/tech/vias.h"

static gboolean
find_site (const GrlGrid *grid, int layer, GrlPoint at, GrlSite *site)
{
  if (layer > grid->n_layers)
    return FALSE;
  *site = grl_grid_site_near (grid, layer, at);
  return grid->x[site->col] == at.x && grid->y[site->row] == at.y;
}

static gboolean
add_segment (GrlRouting *routing, const GrlGrid *grid, int net, const GrlSegment *segment)
{
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int layer =
      is_via ? grl_tech_via (grid->tech, segment->via)->layer : GRL_PLANE_LAYER (segment->plane);
  GrlSite from, to;

  if (segment->kind == GRL_SEGMENT_PATCH || !find_site (grid, layer, segment->from, &from)
      || !find_site (grid, layer + is_via, is_via ? segment->from : segment->to, &to))
    return FALSE;
  if (!is_via)
    grl_routing_add_wire (routing, net, grl_run_between (from, to));
  for (int shape = 0; is_via && shape < grid->layers[layer].n_via_shapes; shape++)
    if (grid->layers[layer].vias[shape].type == segment->via)
      {
        grl_routing_add_via (routing, net, from, shape);
        return TRUE;
      }
  return !is_via;
}

/* The wiring of a design on the grid of one of its windows; NULL if the grid cannot hold it, or if
 * it is no routing of that problem. */
static GrlRouting *
planted_routing (const GrlDesign *design, const GrlProblem *problem)
{
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  g_autoptr (GArray) violations = NULL;

  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    {
      int index = grl_design_find_net (design, grl_problem_net (problem, net)->name);
      const GArray *wiring = grl_design_net (design, index)->wiring;

      for (guint i = 0; i < wiring->len; i++)
        if (!add_segment (routing, problem->grid, net, grl_segments_at (wiring, i)))
          return NULL;
    }
  grl_routing_tidy (routing);
  violations = grl_check_routing (problem, routing);
  return violations->len == 0 ? g_steal_pointer (&routing) : NULL;
}

static gboolean
keeps_to_layers (const GrlDesign *design, int top)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (int net = 0; net < (int) design->nets->len; net++)
    if (grl_design_net_needs_routing (grl_design_net (design, net)))
      grl_design_add_net_shapes (design, net, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (top > 0 && grl_shapes_at (shapes, i)->plane > GRL_METAL_PLANE (top))
      return FALSE;
  return TRUE;
}

/* A proof for any router speaks of every routing. Otherwise "unroutable" speaks of the answer's own
 * sites, and of every via that has room on its grid. */
static void
try_placed (Trial *self, const GrlDesign *routed)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, 0);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);
  g_autoptr (GrlProblem) richer = NULL;
  g_autoptr (GrlGrid) grid = NULL;
  g_autoptr (GrlRouting) planted = NULL;

  richer = grl_problem_copy (answer->problem);
  grid = grl_grid_with_spare_vias (richer->grid);
  if (grid != NULL)
    grl_problem_move_to_grid (richer, grid);
  planted = planted_routing (routed, richer);
  trial_count (self, planted != NULL ? "planted on the sites" : "planted off the sites");
  if (answer->conflict != NULL && planted != NULL)
    trial_fail (self, "the placed design is refuted: %s", answer->conflict->text);
  if (answer->conflict != NULL && answer->conflict->holds == GRL_HOLDS_ANY_ROUTER)
    trial_fail (self, "the placed design is refuted for any router: %s", answer->conflict->text);
}

void
planted_routing_is_not_refuted (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GrlAnswer) answer = NULL;

  if (!keeps_to_layers (cutout->design, self->sample->top))
    return;
  answer = trial_solve (self, cutout->problem);
  if (answer->conflict != NULL)
    trial_fail (self, "the routed design is refuted: %s", answer->conflict->text);
  try_placed (self, cutout->design);
}
