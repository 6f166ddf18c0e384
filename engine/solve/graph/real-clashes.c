/* The parts that are too near to one another. */
#include "solve/graph/real.h"

typedef struct
{
  const GrlGraph *graph;
  GrlPart part;
  GrlRuleMask rules;
  GrlClashFunc func;
  gpointer data;
} Search;

typedef enum
{
  CLEAR,
  NEAR,
  TOUCHING
} Nearness;

/* The first of `rules` that forbids the two boxes together, or GRL_NO_RULE. */
static GrlRuleId
find_clash (const GrlGraph *graph, GrlRuleMask rules, int layer, GrlBox a, GrlBox b)
{
  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_lef_rule_get (id)->clashes (graph->tech_rules, layer, a, b))
      return id;
  return GRL_NO_RULE;
}

static gboolean
adds_nothing (const GrlGraph *graph, int layer, GrlBox a, GrlBox b)
{
  for (guint i = 0; i < graph->old_violations->len; i++)
    {
      const GrlOldViolation *old_violation =
          &g_array_index (graph->old_violations, GrlOldViolation, i);

      if (old_violation->layer == layer
          && grl_box_touches (old_violation->gap, grl_box_between (a, b))
          && grl_box_distance_squared (a, b) >= old_violation->distance_squared)
        return TRUE;
    }
  return FALSE;
}

static Nearness
nearness (const GrlGraph *graph, int layer, GrlBox a, GrlBox b, GrlRuleId *rule)
{
  GrlPoint gaps;

  if (grl_box_is_empty (a) || grl_box_is_empty (b))
    return CLEAR;
  gaps = grl_box_gaps (a, b);
  *rule = GRL_NO_RULE;
  if (MAX (gaps.x, gaps.y) <= 0)
    return TOUCHING;
  if (MAX (gaps.x, gaps.y) < graph->pad_spacing[layer])
    *rule = find_clash (graph, graph->rules_on[GRL_METAL_PLANE (layer)] & graph->between_nets,
                        layer, a, b);
  return *rule == GRL_NO_RULE || adds_nothing (graph, layer, a, b) ? CLEAR : NEAR;
}

static void
report (const Search *search, GrlPart other, GrlRuleId rule)
{
  const GrlProblem *problem = search->graph->problem;

  if (search->rules & GRL_RULE_BIT (rule)
      && (grl_problem_n_waivers (problem) == 0 || rule >= GRL_NO_RULE
          || !grl_problem_is_waived (problem, rule, search->part.site, other.site)))
    search->func (grl_graph_pack (search->graph, other), rule, search->data);
}

static GrlBox
square_at (const GrlGrid *grid, GrlSite site)
{
  return grid->layers[site.layer].pins_only
             ? GRL_BOX_EMPTY
             : grl_grid_wire_box (grid, grl_run_between (site, site));
}

/* A via takes its site too, so only a clash that goes beyond those of the sites is reported. */
static void
clash_with_site (const Search *search, GrlBox box, GrlBox square, GrlSite site)
{
  const GrlGraph *graph = search->graph;
  const GrlGrid *grid = graph->grid;
  gboolean is_via = grl_part_is_via (search->part);
  GrlBox other_square = square_at (grid, site);
  GrlRuleId rule, unused;
  Nearness to_site = nearness (graph, site.layer, box, other_square, &rule);

  if (to_site > (is_via ? nearness (graph, site.layer, square, other_square, &unused) : CLEAR))
    report (search, (GrlPart){ GRL_PART_METAL, site }, rule);
  for (int foot = MAX (site.layer - 1, 1); to_site < TOUCHING && foot <= site.layer; foot++)
    {
      GrlPart via = { GRL_PART_VIA, { foot, site.row, site.col } };

      if (!grl_graph_has_site (graph, via.site)
          || !grl_graph_has_site (graph, grl_site_above (via.site)))
        continue;
      for (int shape = 0; shape < grid->layers[foot].n_via_shapes; shape++, via.kind++)
        {
          GrlBox pad = grl_grid_part_box (grid, via, GRL_METAL_PLANE (site.layer));
          Nearness to_pad = nearness (graph, site.layer, box, pad, &rule);

          if (to_pad > to_site
              && (!is_via || to_pad > nearness (graph, site.layer, square, pad, &unused)))
            report (search, via, rule);
        }
    }
}

static void
clash_on_layer (const Search *search, int layer)
{
  const GrlGraph *graph = search->graph;
  GrlSite own = { layer, search->part.site.row, search->part.site.col };
  GrlBox box = grl_grid_part_box (graph->grid, search->part, GRL_METAL_PLANE (layer));
  GrlBox extent = grl_grid_extent_in (
      graph->grid, grl_box_grow (box, graph->pad_reach[layer] + graph->pad_spacing[layer]));

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (graph->grid, layer, extent, &site);)
    if (!grl_site_equal (site, own))
      clash_with_site (search, box, square_at (graph->grid, own), site);
}

gboolean
grl_graph_next_cut (const GrlGraph *self, GrlPart via, guint *index, GrlBox *cut)
{
  const GrlGrid *grid = self->grid;
  const GArray *shapes =
      grl_tech_via (grid->tech, grid->layers[via.site.layer].vias[via.kind - GRL_PART_VIA].type)
          ->shapes;

  while (*index < shapes->len)
    {
      const GrlShape *shape = grl_shapes_at (shapes, (*index)++);

      *cut = grl_box_move (shape->box, grid->x[via.site.col], grid->y[via.site.row]);
      if (shape->plane == GRL_CUT_PLANE (via.site.layer))
        return TRUE;
    }
  return FALSE;
}

GrlRuleId
grl_graph_find_cut_clash (const GrlGraph *graph, GrlRuleMask rules, GrlPart a, GrlPart b)
{
  GrlRuleId rule = GRL_NO_RULE;
  GrlBox of_a, of_b;

  for (guint i = 0; rule == GRL_NO_RULE && grl_graph_next_cut (graph, a, &i, &of_a);)
    for (guint k = 0; rule == GRL_NO_RULE && grl_graph_next_cut (graph, b, &k, &of_b);)
      /* Vias of several cuts may share one, but a site takes a single via. */
      if (!grl_box_equal (of_a, of_b) || grl_site_equal (a.site, b.site))
        rule = find_clash (graph, rules, a.site.layer, of_a, of_b);
  return rule;
}

static int
reach_of (const GrlGraph *graph, GrlRuleMask rules, int layer)
{
  int most = 0;

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    {
      int reach = grl_lef_rule_get (id)->reach (&graph->tech_rules->layers[layer], 0);

      most = MAX (most, reach);
    }
  return most;
}

static void
clash_cuts (const Search *search, GrlRuleMask rules)
{
  const GrlGraph *graph = search->graph;
  int layer = search->part.site.layer, plane = GRL_CUT_PLANE (layer);
  GrlBox zone = grl_box_grow (grl_grid_part_box (graph->grid, search->part, plane),
                              reach_of (graph, rules, layer));
  GrlBox extent = grl_grid_extent_in (graph->grid, grl_box_grow (zone, graph->pad_reach[layer]));

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (graph->grid, layer, extent, &site);)
    for (int shape = 0; shape < graph->grid->layers[layer].n_via_shapes
                        && grl_grid_has_site (graph->grid, grl_site_above (site));
         shape++)
      {
        GrlPart via = { GRL_PART_VIA + shape, site };
        GrlRuleId rule;

        if (grl_part_equal (via, search->part)
            || !grl_box_overlaps (zone, grl_grid_part_box (graph->grid, via, plane)))
          continue;
        rule = grl_graph_find_cut_clash (graph, rules, search->part, via);
        if (rule != GRL_NO_RULE)
          report (search, via, rule);
      }
}

gboolean
grl_graph_ends_may_clash (const GrlGraph *self, int layer, GrlEndPair pair)
{
  GrlRuleMask rules = grl_graph_rules_on (self, GRL_METAL_PLANE (layer), GRL_TRAIT_ADVISES);

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_lef_rule_get (id)->ends_may_clash (&self->tech_rules->layers[layer], pair))
      return TRUE;
  return FALSE;
}

static void
advise_on_line_end (const Search *search)
{
  const GrlGraph *graph = search->graph;
  const GrlGrid *grid = graph->grid;
  GrlSite own = search->part.site;
  int width = grid->tech->layers[own.layer].width, side = grl_part_side (search->part);
  int play = 2 * graph->pad_reach[own.layer] - width;
  GrlBox extent =
      grl_grid_extent_in (grid, grl_box_grow (grl_grid_run_box (grid, grl_run_between (own, own)),
                                              graph->hints[own.layer].max_gap + width + play));

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, own.layer, extent, &site);)
    {
      int ahead = side * (grl_grid_along (grid, site) - grl_grid_along (grid, own));
      int aside = ABS (grl_grid_across (grid, site) - grl_grid_across (grid, own)) - width;
      GrlEndPair facing = { TRUE, aside, ahead - width - play, ahead - width };
      GrlEndPair alike = { FALSE, aside, ahead - play / 2, ahead + play / 2 };

      if ((aside > 0 || ahead > 0) && grl_graph_ends_may_clash (graph, own.layer, facing))
        report (search, grl_part_line_end (site, -side), GRL_ADVICE);
      if (grl_graph_ends_may_clash (graph, own.layer, alike))
        report (search, grl_part_line_end (site, side), GRL_ADVICE);
    }
}

void
grl_graph_foreach_real_clash (const GrlGraph *self, GrlPart part, GrlRuleMask rules,
                              GrlClashFunc func, gpointer data)
{
  Search search = { self, part, rules & self->rules_of_kind[part.kind], func, data };
  GrlRuleMask of_cuts = search.rules & self->rules_on[GRL_CUT_PLANE (part.site.layer)];

  if (search.rules & GRL_RULE_BIT (GRL_ADVICE))
    advise_on_line_end (&search);
  if (of_cuts != 0)
    clash_cuts (&search, of_cuts);
  if (search.rules & self->between_nets)
    for (int layer = part.site.layer; layer <= part.site.layer + grl_part_is_via (part); layer++)
      clash_on_layer (&search, layer);
}

static void
visit_part (const GrlGraph *self, GrlPart part, int plane, GrlBox box, GrlPartBoxFunc func,
            gpointer data)
{
  GrlBox own = grl_grid_part_box (self->grid, part, plane);

  if (grl_box_touches (own, box))
    func (grl_graph_pack (self, part), own, data);
}

void
grl_graph_foreach_part_at (const GrlGraph *self, int plane, GrlBox box, GrlPartBoxFunc func,
                           gpointer data)
{
  const GrlGrid *grid = self->grid;
  int layer = GRL_PLANE_LAYER (plane);
  GrlBox extent;

  if (layer < 1 || layer > self->n_layers
      || !grl_box_touches (grl_box_grow (box, self->pad_reach[layer]), grl_grid_area (grid)))
    return;

  /* An edge is named by its low end, which may lie well before the box. */
  extent = grl_grid_extent_in (grid, grl_box_grow (box, self->pad_reach[layer]));
  while (extent.x0 > 0 && !grid->layers[layer].has_col[--extent.x0])
    continue;
  while (extent.y0 > 0 && !grid->layers[layer].has_row[--extent.y0])
    continue;
  for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, layer, extent, &site);)
    {
      for (GrlPartKind kind = GRL_PART_METAL; kind < GRL_PART_VIA; kind++)
        visit_part (self, (GrlPart){ kind, site }, plane, box, func, data);
      for (int foot = MAX ((plane - 1) / 2, 1); foot <= layer; foot++)
        {
          GrlSite at = { foot, site.row, site.col };

          if (grl_graph_has_site (self, at) && grl_graph_has_site (self, grl_site_above (at)))
            for (int shape = 0; shape < grid->layers[foot].n_via_shapes; shape++)
              visit_part (self, (GrlPart){ GRL_PART_VIA + shape, at }, plane, box, func, data);
        }
    }
}
