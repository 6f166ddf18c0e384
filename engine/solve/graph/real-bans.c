/* The parts that fixed metal rules out. */
#include "solve/graph/real.h"

#include "base/box-index.h"
#include "check/lef/promise.h"

typedef struct
{
  GrlGraph *graph;
  const GArray *shapes;
  int *pin_net; /* by vertex: 1 more than the net that has a terminal there */
  int *stamps;  /* by part: the last owner and rule that it was banned for */
  const GrlShape *shape;
  GArray *neighbours; /* of GrlBox: the metal of free nets that is too near to it already */
} Banning;

static void
ban (Banning *self, int part, const GrlShape *by, GrlRuleId rule, gboolean spares_own)
{
  GrlGraph *graph = self->graph;
  GrlCause cause = grl_graph_cause_of_shape (graph->problem, by);
  GrlSite site = grl_graph_site (graph, grl_graph_part_vertex (graph, part));
  int stamp = 2 * (by->owner * (GRL_N_RULES + 1) + (int) rule) + spares_own + 1;
  GrlBan ban = { part,
                 spares_own && cause.kind == GRL_CAUSE_NET ? cause.index : GRL_NONE,
                 cause,
                 rule,
                 { GRL_PLANE_IS_CUT (by->plane) ? GRL_PART_VIA : GRL_PART_METAL, site } };

  if (self->stamps[part] == stamp
      || (rule != GRL_NO_RULE && grl_problem_is_waived (graph->problem, rule, site, site)))
    return;
  self->stamps[part] = stamp;
  ban.by.site.layer = GRL_PLANE_LAYER (by->plane);
  g_array_append_val (graph->bans, ban);
}

static gboolean
is_too_near (const GrlGraph *graph, const GrlShape *shape, GrlBox box, GrlRuleId *rule)
{
  GrlRuleMask rules = grl_graph_rules_on (graph, shape->plane, GRL_TRAIT_BANS);

  *rule = GRL_NO_RULE;
  if (grl_shape_is_hit_by (shape, box))
    return TRUE;
  while (grl_rules_take (&rules, rule))
    if (grl_lef_rule_get (*rule)->bans (graph->tech_rules, shape, box))
      return TRUE;
  return FALSE;
}

static gboolean
has_cut_too_near (const GrlGraph *graph, const GrlShape *shape, int via, GrlRuleId *rule)
{
  GrlBox cut;

  for (guint i = 0; grl_graph_next_cut (graph, grl_graph_unpack (graph, via), &i, &cut);)
    if (is_too_near (graph, shape, cut, rule))
      return TRUE;
  return FALSE;
}

/* Whether the box runs beside the shape somewhere that none of its neighbours does. */
static gboolean
outruns_neighbours (const Banning *self, GrlBox box)
{
  GrlBox shape = self->shape->box, beside = grl_box_intersection (box, shape);
  gboolean lies = beside.x0 < beside.x1;
  g_autoptr (GArray) stretches = NULL;

  if (lies == (beside.y0 < beside.y1))
    return FALSE;
  stretches = grl_boxes_new ();
  for (guint i = 0; i < self->neighbours->len; i++)
    {
      GrlBox pin = grl_boxes_at (self->neighbours, i);

      grl_boxes_add (stretches,
                     lies ? (GrlBox){ pin.x0, 0, pin.x1, 1 } : (GrlBox){ pin.y0, 0, pin.y1, 1 });
    }
  return !grl_boxes_cover (stretches, lies ? (GrlBox){ beside.x0, 0, beside.x1, 1 }
                                           : (GrlBox){ beside.y0, 0, beside.y1, 1 });
}

/* A library may break its own rules. Metal that comes no nearer than such a pin does may join it
 * and add nothing to the violation, so it is left to the checker. But an old violation excuses only
 * what lies within its box, and that ends where the pin does. */
static gboolean
is_excused (const Banning *self, GrlBox box)
{
  for (guint i = 0; i < self->neighbours->len; i++)
    {
      GrlBox pin = grl_boxes_at (self->neighbours, i);

      if (grl_box_distance_squared (box, self->shape->box)
          >= grl_box_distance_squared (pin, self->shape->box))
        return !outruns_neighbours (self, box);
    }
  return FALSE;
}

/* Whether a site at one of the part's ends is banned for the same reason. */
static gboolean
is_implied (const Banning *self, int part, GrlRuleId rule)
{
  const GrlGraph *graph = self->graph;
  const int ends[] = { grl_graph_part_vertex (graph, part), grl_graph_far_end (graph, part) };

  for (guint i = 0; i < G_N_ELEMENTS (ends) && ends[1] != GRL_NONE; i++)
    {
      GrlPart metal = { GRL_PART_METAL, grl_graph_site (graph, ends[i]) };
      GrlBox square = grl_grid_part_box (graph->grid, metal, self->shape->plane);
      GrlRuleId other;

      if (!grl_box_is_empty (square) && is_too_near (graph, self->shape, square, &other)
          && (other == rule || other == GRL_NO_RULE) && !is_excused (self, square))
        return TRUE;
    }
  return FALSE;
}

/* A long wire here would break the spacing table, and a line end the rules about those. */
static void
warn_of_shape (Banning *self, int part, GrlBox box)
{
  GrlGraph *graph = self->graph;
  const GrlShape *shape = self->shape;
  int layer = GRL_PLANE_LAYER (shape->plane), vertex = grl_graph_part_vertex (graph, part);
  gboolean lies = grl_grid_is_horizontal (graph->grid, layer);
  GrlBox own = lies ? box : grl_box_transpose (box),
         other = lies ? shape->box : grl_box_transpose (shape->box);
  GrlPoint gaps = grl_box_gaps (own, other);
  int width = grl_shape_is_keepout (shape)
                      && (shape->rule_width > 0 || !graph->limits[layer].wide_obstructions)
                  ? shape->rule_width
                  : grl_box_breadth (other);
  GrlEndPair head_on = { TRUE, -1, 0, 1 };
  GrlRuleId rule;

  if (gaps.x < 0
      && gaps.y < grl_tech_rules_spacing (graph->tech_rules, layer, width, 0, grl_box_width (other),
                                          &rule))
    grl_ints_add (graph->risky, part);
  if (gaps.x > 0 && gaps.y <= 0 && grl_graph_ends_may_clash (graph, layer, head_on)
      && gaps.x + grl_box_width (own) / 2 + graph->pad_reach[layer] <= graph->hints[layer].max_gap)
    grl_ints_add (graph->risky,
                  grl_graph_line_end (graph, vertex, other.x0 > own.x0 ? GRL_HIGH : GRL_LOW));
}

static void
judge_part (int part, GrlBox box, gpointer data)
{
  Banning *self = data;
  const GrlGraph *graph = self->graph;
  int vertex = grl_graph_part_vertex (graph, part);
  gboolean on_cut = GRL_PLANE_IS_CUT (self->shape->plane);
  gboolean from_pin = graph->grid->layers[grl_graph_site (graph, vertex).layer].pins_only;
  GrlRuleId rule;

  if (from_pin
      && (self->pin_net[vertex] == 0 || (self->pin_net[vertex] == self->shape->net + 1 && !on_cut)))
    return;
  if (on_cut ? has_cut_too_near (graph, self->shape, part, &rule)
             : is_too_near (graph, self->shape, box, &rule))
    {
      if (!is_excused (self, box) && !is_implied (self, part, rule))
        ban (self, part, self->shape, rule, TRUE);
    }
  else if (grl_graph_part_kind (graph, part) == GRL_PART_METAL && self->shape->owner >= 0
           && grl_graph_cause_of_shape (graph->problem, self->shape).kind != GRL_CAUSE_NET)
    warn_of_shape (self, part, box);
}

static gboolean
is_of_free_net (const GrlGraph *graph, const GrlShape *shape)
{
  return shape->net >= 0 && shape->net < graph->n_nets;
}

static void
find_neighbours (Banning *self, const GArray *near)
{
  const GrlShape *shape = self->shape;

  g_array_set_size (self->neighbours, 0);
  for (int i = 0; i < grl_ints_len (near) && !GRL_PLANE_IS_CUT (shape->plane); i++)
    {
      const GrlShape *other = grl_shapes_at (self->shapes, grl_ints_at (near, i));
      GrlRuleId rule;

      if (other->plane != shape->plane || !is_of_free_net (self->graph, other)
          || other->net == shape->net || !is_too_near (self->graph, shape, other->box, &rule))
        continue;
      grl_boxes_add (self->neighbours, other->box);
      if (is_of_free_net (self->graph, shape) && shape->net < other->net)
        {
          GrlOldViolation old_violation = { GRL_PLANE_LAYER (shape->plane),
                                            grl_box_between (shape->box, other->box),
                                            grl_box_distance_squared (shape->box, other->box) };

          g_array_append_val (self->graph->old_violations, old_violation);
        }
    }
}

static void
ban_around_shapes (Banning *self, const GrlBoxIndex *index)
{
  g_autoptr (GArray) neighbours = self->neighbours = grl_boxes_new ();
  g_autoptr (GArray) near = grl_ints_new ();

  for (guint i = 0; i < self->shapes->len && !grl_budget_is_spent (self->graph->budget); i++)
    {
      const GrlShape *shape = self->shape = grl_shapes_at (self->shapes, i);
      int reach = grl_tech_rules_reach (self->graph->tech_rules, shape->plane,
                                        MAX (grl_box_breadth (shape->box), shape->rule_width));
      GrlBox zone = grl_box_grow (shape->box, MAX (reach, shape->spacing));

      grl_box_index_find (index, zone, near);
      find_neighbours (self, near);
      grl_graph_foreach_part_at (self->graph, shape->plane, zone, judge_part, self);
    }
}

static gboolean
is_known (const GrlDrcViolation *violation, const GArray *violations)
{
  for (guint i = 0; i < violations->len; i++)
    if (grl_drc_is_no_worse (violation, grl_drc_violations_at (violations, i)))
      return TRUE;
  return FALSE;
}

/* A pin and what lies near it, for trying pads on. */
typedef struct
{
  GArray *shapes;
  GArray *metal; /* the boxes of its net */
  GArray *known; /* the violations without any pad, or NULL until they are needed */
} Surroundings;

/* The first rule that keeps two vias apart, or GRL_NO_RULE. */
static GrlRuleId
keeps_apart (const GrlGraph *graph, GrlPart a, GrlPart b)
{
  GrlRuleId rule = grl_graph_find_cut_clash (
      graph, grl_graph_rules_on (graph, GRL_CUT_PLANE (a.site.layer), GRL_TRAIT_CLASHES), a, b);

  return rule != GRL_NO_RULE && grl_problem_is_waived (graph->problem, rule, a.site, b.site)
             ? GRL_NO_RULE
             : rule;
}

/* Whether a via of `net`, or of any if that is GRL_NONE, may stand with `first` and has a pad in
 * `bare`. Adds to `also` the rules that stop others. */
static gboolean
has_second_pad (const Banning *self, GrlPart first, int net, GrlBox bare, GrlRuleMask *also)
{
  const GrlGraph *graph = self->graph;
  int layer = first.site.layer;
  GrlBox extent = grl_grid_extent_in (graph->grid, grl_box_grow (bare, graph->pad_reach[layer]));

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (graph->grid, layer, extent, &site);)
    {
      int owner = self->pin_net[grl_graph_vertex (graph, site)] - 1;

      for (int shape = 0; owner != GRL_NONE && (net == GRL_NONE || owner == net)
                          && shape < graph->grid->layers[layer].n_via_shapes;
           shape++)
        {
          GrlPart via = { GRL_PART_VIA + shape, site };
          GrlRuleId rule;

          if (grl_part_equal (via, first) || !grl_graph_has_site (graph, grl_site_above (site))
              || !grl_box_overlaps (bare,
                                    grl_grid_part_box (graph->grid, via, GRL_METAL_PLANE (layer))))
            continue;
          rule = keeps_apart (graph, first, via);
          if (rule == GRL_NO_RULE)
            return TRUE;
          *also |= GRL_RULE_BIT (rule);
        }
    }
  return FALSE;
}

/* Whether the violation comes with the pad, as long as `other` is there and the rules in `also` are
 * on. Its promise says so if all its metal is the pad's net's or `other`'s, and nothing can fill
 * what it needs bare. On a layer without wires only the pad of another via could. */
static gboolean
is_final (const Banning *self, const GrlDrcInput *layout, int part,
          const GrlDrcViolation *violation, const GrlShape *other, GrlRuleMask *also)
{
  g_auto (GrlPromise) promise = grl_promise_of (violation, layout->shapes, layout->premises);
  int net = self->pin_net[grl_graph_part_vertex (self->graph, part)] - 1;

  *also = violation->also;
  for (int i = 0; i < grl_ints_len (promise.present); i++)
    {
      const GrlShape *shape = grl_shapes_at (layout->shapes, grl_ints_at (promise.present, i));

      if (shape->net != net && shape->owner != other->owner)
        return FALSE;
    }
  for (guint i = 0; i < promise.absent->len; i++)
    {
      const GrlPremise *absent = grl_premises_at (promise.absent, i);
      int filler =
          absent->shape == GRL_NONE ? GRL_NONE : grl_shapes_at (layout->shapes, absent->shape)->net;

      if ((absent->shape == GRL_NONE || filler != GRL_NONE)
          && has_second_pad (self, grl_graph_unpack (self->graph, part), filler, absent->box, also))
        return FALSE;
    }
  return TRUE;
}

/* A pad that spoils its pin is banned if nothing could fix that, and otherwise left to the checker.
 */
static void
try_pad (Banning *self, Surroundings *near, int part, GrlShape pad)
{
  GrlGraph *graph = self->graph;
  GrlDrcInput layout = { graph->grid->tech, graph->tech_rules, near->shapes, GRL_BOX_EVERYWHERE };
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  g_autoptr (GArray) premises = grl_premises_new ();
  int last = (int) near->shapes->len;
  GrlRuleMask banned = 0;

  if (near->known == NULL)
    grl_drc_find_violations (&layout, pad.plane, near->known = grl_drc_violations_new ());
  grl_shapes_add (near->shapes, pad);
  layout.premises = premises;
  grl_drc_find_violations (&layout, pad.plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
      const GrlShape *a = grl_shapes_at (near->shapes, violation->a),
                     *b = grl_shapes_at (near->shapes, violation->b);
      const GrlShape *other = a->net != pad.net ? a : b;
      guint n_bans = graph->bans->len;
      GrlRuleMask also = 0;

      if (banned & GRL_RULE_BIT (violation->rule) || is_known (violation, near->known)
          || !grl_box_is_empty (violation->third)
          || grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL))
        continue;
      if (is_final (self, &layout, part, violation, other, &also))
        ban (self, part, other, violation->rule, FALSE);
      if (graph->bans->len == n_bans)
        grl_ints_add (graph->risky, part);
      else
        {
          g_array_index (graph->bans, GrlBan, n_bans).also = also;
          graph->bans_of_pads |= GRL_RULE_BIT (violation->rule);
          grl_graph_add_footing (graph, violation, near->shapes, premises, graph->footings);
          banned |= other->net == pad.net ? GRL_RULE_BIT (violation->rule) : 0;
        }
    }
  g_array_set_size (near->shapes, last);
}

static void
gather (const Banning *self, const GrlBoxIndex *index, int net, int layer, GrlBox box,
        Surroundings *near)
{
  g_autoptr (GArray) found = grl_ints_new ();
  int plane = GRL_METAL_PLANE (layer), pad = self->graph->pad_reach[layer];

  grl_box_index_find (
      index,
      grl_box_grow (box, pad + grl_tech_rules_reach (self->graph->tech_rules, plane, 2 * pad) + 1),
      found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, grl_ints_at (found, i));

      if (shape->plane == plane)
        grl_shapes_add (near->shapes, *shape);
      if (shape->plane == plane && shape->net == net)
        grl_boxes_add (near->metal, shape->box);
    }
}

static void
try_pads_at (Banning *self, const GrlBoxIndex *index, int vertex, int net)
{
  const GrlGrid *grid = self->graph->grid;
  GrlPart via = { GRL_PART_VIA, grl_graph_site (self->graph, vertex) };
  int plane = GRL_METAL_PLANE (via.site.layer);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) metal = grl_boxes_new ();
  Surroundings near = { shapes, metal };

  gather (self, index, net, via.site.layer,
          grl_grid_run_box (grid, grl_run_between (via.site, via.site)), &near);
  for (int shape = 0; shape < grid->layers[via.site.layer].n_via_shapes; shape++, via.kind++)
    {
      GrlShape pad = grl_shape_on (plane, grl_grid_part_box (grid, via, plane), GRL_SHAPE_WIRE);
      int part = grl_graph_pack (self->graph, via);

      pad.net = net;
      pad.owner = 0;
      if (self->stamps[part] == 0 && !grl_boxes_cover (metal, pad.box))
        try_pad (self, &near, part, pad);
    }
  g_clear_pointer (&near.known, g_array_unref);
}

/* A terminal that need not be reached seldom gets a via, so its pads are left to the checker. */
static void
try_pads_of (Banning *self, const GrlBoxIndex *index, int net)
{
  const GrlGraph *graph = self->graph;

  for (guint i = 0; i < graph->nets[net].terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (&graph->nets[net], i);

      for (int k = 0; terminal->required && k < grl_ints_len (terminal->vertices); k++)
        {
          int vertex = grl_ints_at (terminal->vertices, k);

          if (self->pin_net[vertex] == net + 1
              && graph->grid->layers[grl_graph_site (graph, vertex).layer].pins_only
              && grl_graph_far_end (graph, grl_graph_part (graph, vertex, GRL_PART_VIA)) != GRL_NONE
              && !grl_budget_is_spent (graph->budget))
            try_pads_at (self, index, vertex, net);
        }
    }
}

/* What lies in a pin or a port that is wider than a wire is no wire, so the checker has to judge
 * it. So is an edge that leads into one from under a pad. */
static gboolean
is_in_wide_metal (const Banning *self, GrlPart part)
{
  const GrlGraph *graph = self->graph;
  int end = grl_graph_far_end (graph, grl_graph_pack (graph, part));
  int net = MAX (self->pin_net[grl_graph_vertex (graph, part.site)],
                 end == GRL_NONE ? 0 : self->pin_net[end])
            - 1;
  int plane = GRL_METAL_PLANE (part.site.layer);
  int hidden = end == GRL_NONE ? 0 : 2 * graph->pad_reach[part.site.layer];

  for (guint i = 0; net != GRL_NONE && !grl_part_is_via (part) && i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->net == net && shape->plane == plane
          && grl_box_breadth (shape->box) > graph->grid->tech->layers[part.site.layer].width
          && grl_box_covers (grl_box_grow (shape->box, hidden),
                             grl_grid_part_box (graph->grid, part, plane)))
        return TRUE;
    }
  return FALSE;
}

static void
ban_lone_parts (Banning *banning, int layer, GrlRuleId rule)
{
  GrlGraph *self = banning->graph;
  const GrlGrid *grid = self->grid;
  int n_kinds = GRL_PART_VIA + (layer < self->n_layers ? grid->layers[layer].n_via_shapes : 0);

  for (GrlSite site = { 0 }; grl_grid_next_in_extent (grid, layer, grl_graph_extent (self), &site);)
    for (GrlPart part = { GRL_PART_METAL, site }; (int) part.kind < n_kinds; part.kind++)
      if (grl_lef_rule_get (rule)->bans_part (grid, part) && !is_in_wide_metal (banning, part)
          && !grl_problem_is_waived (self->problem, rule, site, site))
        {
          GrlBan ban = {
            grl_graph_pack (self, part), GRL_NONE, { GRL_CAUSE_RULE, rule }, rule, part
          };

          g_array_append_val (self->bans, ban);
          self->bans_of_pads |= part.kind == GRL_PART_METAL ? GRL_RULE_BIT (rule) : 0;
        }
}

/* Whether fixed metal has a cut there, whose old violation could excuse the via's. */
static gboolean
meets_fixed_cut (const Banning *self, const GrlBoxIndex *index, GrlPart via, GArray *near)
{
  int plane = GRL_CUT_PLANE (via.site.layer);

  grl_box_index_find (index, grl_grid_part_box (self->graph->grid, via, plane), near);
  for (int i = 0; i < grl_ints_len (near); i++)
    if (grl_shapes_at (self->shapes, grl_ints_at (near, i))->plane == plane)
      return TRUE;
  return FALSE;
}

/* The rule that the via's cut breaks at this site, by a promise that asks for nothing to be bare,
 * and so whatever else is drawn; or GRL_NO_RULE. */
static GrlRuleId
find_own_fault (const GrlGraph *graph, GrlPart via)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  g_autoptr (GArray) premises = grl_premises_new ();
  GrlDrcInput layout = { graph->grid->tech, graph->tech_rules, shapes, GRL_BOX_EVERYWHERE,
                         premises };

  grl_grid_add_part_shapes (graph->grid, via, 0, 0, shapes);
  grl_drc_find_violations (&layout, GRL_CUT_PLANE (via.site.layer), violations);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
      g_auto (GrlPromise) promise = grl_promise_of (violation, shapes, premises);

      if (promise.absent->len == 0 && violation->also == 0)
        return violation->rule;
    }
  return GRL_NO_RULE;
}

/* Rules about cuts measure shapes against each other, and know no tracks. So a via that is at fault
 * at its first site is at them all. */
static void
ban_faulty_via (Banning *self, const GrlBoxIndex *index, int layer, int shape)
{
  GrlGraph *graph = self->graph;
  g_autoptr (GArray) near = grl_ints_new ();
  GrlRuleId rule = GRL_NO_RULE;
  GrlPart last = { 0 };

  for (GrlPart via = { GRL_PART_VIA + shape };
       grl_grid_next_in_extent (graph->grid, layer, grl_graph_extent (graph), &via.site);)
    {
      if (!grl_graph_has_site (graph, grl_site_above (via.site))
          || (graph->grid->layers[layer].pins_only
              && self->pin_net[grl_graph_vertex (graph, via.site)] == 0))
        continue;
      if (rule == GRL_NO_RULE)
        rule = find_own_fault (graph, via);
      if (rule == GRL_NO_RULE || grl_problem_n_waivers (graph->problem) > 0)
        return;
      last = via;
      if (!meets_fixed_cut (self, index, via, near))
        g_array_append_vals (
            graph->bans,
            &(GrlBan){ grl_graph_pack (graph, via), GRL_NONE, { GRL_CAUSE_RULE, rule }, rule, via },
            1);
    }
  g_assert (rule == GRL_NO_RULE || find_own_fault (graph, last) == rule);
}

static void
reserve_terminals (Banning *self, int net)
{
  GrlGraph *graph = self->graph;

  for (guint i = 0; i < graph->nets[net].terminals->len; i++)
    {
      const GArray *vertices = grl_graph_terminal (&graph->nets[net], i)->vertices;

      for (int k = 0; k < grl_ints_len (vertices); k++)
        {
          GrlPart metal = { GRL_PART_METAL, grl_graph_site (graph, grl_ints_at (vertices, k)) };
          GrlBan ban = {
            grl_graph_pack (graph, metal), net, { GRL_CAUSE_NET, net }, GRL_NO_RULE, metal
          };

          self->pin_net[grl_ints_at (vertices, k)] = net + 1;
          g_array_append_val (graph->bans, ban);
        }
    }
}

void
grl_graph_add_real_bans (GrlGraph *self, const GArray *shapes)
{
  g_autofree int *pin_net = g_new0 (int, self->n_vertices);
  g_autofree int *stamps = g_new0 (int, (gsize) self->n_vertices * self->n_kinds);
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (shapes);
  Banning banning = { self, shapes, pin_net, stamps };

  for (int net = 0; net < self->n_nets; net++)
    reserve_terminals (&banning, net);
  ban_around_shapes (&banning, index);
  for (int net = 0; net < self->n_nets; net++)
    try_pads_of (&banning, index, net);
  for (int layer = 1; layer < self->n_layers; layer++)
    for (int shape = 0; shape < self->grid->layers[layer].n_via_shapes; shape++)
      ban_faulty_via (&banning, index, layer, shape);
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->n_layers); plane++)
    {
      GrlRuleMask rules = grl_graph_rules_on (self, plane, GRL_TRAIT_BANS_PARTS);

      for (GrlRuleId id; grl_rules_take (&rules, &id);)
        ban_lone_parts (&banning, GRL_PLANE_LAYER (plane), id);
    }
}
