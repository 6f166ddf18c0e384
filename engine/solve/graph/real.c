/* Terminals and hints. */
#include "solve/graph/real.h"

#include "base/sets.h"
#include "check/lef/promise.h"

/* The smallest box that holds the pads of the first via up and the first via down. */
static GrlBox
stacked_pads (const GrlGrid *grid, int layer, gint64 *area)
{
  const GrlLayer *below = &grid->layers[layer - 1], *own = &grid->layers[layer];
  GrlBox down = layer > 1 && below->n_via_shapes > 0 ? below->vias[0].boxes[2] : (GrlBox){ 0 };
  GrlBox up = own->n_via_shapes > 0 ? own->vias[0].boxes[0] : (GrlBox){ 0 };

  *area = grl_box_area (down) + grl_box_area (up) - grl_box_area (grl_box_intersection (down, up));
  return grl_box_union (down, up);
}

static GrlLayerHints
hints_for (const GrlGraph *self, int layer)
{
  const GrlGrid *grid = self->grid;
  const GrlLimits *limits = &self->limits[layer];
  int width = grid->tech->layers[layer].width, pitch = grid->layers[layer].pitch;
  gint64 area;
  GrlBox pads = stacked_pads (grid, layer, &area);
  int pad_length =
      grl_grid_is_horizontal (grid, layer) ? grl_box_width (pads) : grl_box_height (pads);
  GrlLayerHints hints = {
    .max_gap =
        pad_length + grl_tech_rules_reach (self->tech_rules, GRL_METAL_PLANE (layer), width) - 1,
    .stacks = TRUE,
  };

  if (area < limits->area)
    hints.min_run =
        (int) MIN ((limits->area - area + width - 1) / width + (pad_length - width + 1) / 2,
                   GRL_MAX_COORDINATE);
  if (grid->layers[layer].n_via_shapes > 0)
    hints.via_gap =
        MAX (limits->cut_pitch,
             limits->cut_spacing + grl_box_breadth (grid->layers[layer].vias[0].boxes[1]))
        - 1;
  /* The rules of a study come on top, in pitches. */
  hints.max_gap = MAX (hints.max_gap, self->hints[layer].max_gap * pitch);
  hints.via_gap = MAX (hints.via_gap, self->hints[layer].via_gap * pitch);
  hints.end_reach =
      MAX (hints.min_run + hints.max_gap, (self->hints[layer].end_reach - pitch) * pitch);
  return hints;
}

static void
sort_rules (GrlGraph *self)
{
  GrlRuleMask shorts = GRL_RULE_BIT (GRL_NO_RULE), clashing = grl_rules_with (GRL_TRAIT_CLASHES);

  self->tech_rules = grl_tech_rules_with_rules (&self->grid->tech->rules, &self->problem->rules);
  self->footings = g_array_new (FALSE, FALSE, sizeof (GrlFooting));
  self->risky = grl_ints_new ();
  self->old_violations = g_array_new (FALSE, FALSE, sizeof (GrlOldViolation));
  self->rules |= shorts;
  for (int plane = GRL_CUT_PLANE (0); plane <= GRL_CUT_PLANE (self->n_layers); plane++)
    self->rules_on[plane] = grl_tech_rules_in_force (self->tech_rules, plane);
  self->between_nets = shorts | (clashing & grl_rules_with (GRL_TRAIT_OF_METAL));
  self->rules_of_kind[GRL_PART_METAL] = self->between_nets;
  for (int kind = GRL_PART_VIA; kind < self->n_kinds; kind++)
    self->rules_of_kind[kind] |= shorts | clashing;
  for (int layer = 1; layer <= self->n_layers; layer++)
    {
      GrlRuleId rule;

      self->limits[layer] = grl_tech_rules_limits (self->tech_rules, layer);
      self->hints[layer] = hints_for (self, layer);
      self->pad_reach[layer] = grl_grid_pad_reach (self->grid, layer);
      self->pad_spacing[layer] =
          grl_tech_rules_spacing (self->tech_rules, layer, 2 * self->pad_reach[layer],
                                  2 * self->pad_reach[layer], 2 * self->pad_reach[layer], &rule);
      /* The router could not tell advice from the line-end rules of a study. */
      if (grl_graph_rules_on (self, GRL_METAL_PLANE (layer), GRL_TRAIT_ADVISES) != 0
          && self->rules_of_kind[GRL_PART_LOW_END] == 0)
        self->rules_of_kind[GRL_PART_LOW_END] = self->rules_of_kind[GRL_PART_HIGH_END] =
            GRL_RULE_BIT (GRL_ADVICE);
    }
}

GrlCause
grl_graph_cause_of_shape (const GrlProblem *problem, const GrlShape *shape)
{
  int n_pins = grl_problem_n_pins (problem);

  if (shape->net >= 0 && shape->net < grl_problem_n_nets (problem))
    return (GrlCause){ GRL_CAUSE_NET, shape->net };
  if (shape->owner >= n_pins)
    return (GrlCause){ GRL_CAUSE_OBSTACLE, shape->owner - n_pins };
  return (GrlCause){ GRL_CAUSE_RULE, GRL_NO_RULE }; /* an unconnected pin is always there */
}

static void
extend (GrlGraph *self, GrlTerminal *terminal, GrlSite site)
{
  grl_ints_add (terminal->vertices, grl_graph_vertex (self, site));
  terminal->extent =
      grl_box_union (terminal->extent, grl_run_extent (grl_run_between (site, site)));
}

static int
bond_of (const GrlProblem *problem, int owner)
{
  int n_pins = grl_problem_n_pins (problem);

  return owner < n_pins ? grl_problem_pin (problem, owner)->real.bond
                        : grl_problem_fixed (problem, owner - n_pins)->real.bond;
}

/* Pins and ports conduct to each other if they are bonded, or if an edit has made them touch. */
static void
join_owners (const GrlProblem *problem, const GArray *shapes, int net, int *owners)
{
  g_autoptr (GArray) own = grl_shapes_new ();

  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->net == net)
      grl_shapes_add (own, *grl_shapes_at (shapes, i));
  for (guint i = 0; i < own->len; i++)
    {
      const GrlShape *a = grl_shapes_at (own, i);
      int bond = bond_of (problem, a->owner);

      for (guint k = 0; k < i && grl_shapes_at (own, k)->owner != a->owner; k++)
        {
          const GrlShape *b = grl_shapes_at (own, k);

          if ((bond > 0 && bond == bond_of (problem, b->owner)) || grl_shapes_connect (a, b))
            grl_sets_join (owners, grl_sets_find (owners, a->owner),
                           grl_sets_find (owners, b->owner));
        }
    }
}

/* The terminal that the shape belongs to. `keys` tells the net's terminals apart. */
static GrlTerminal *
terminal_of (GrlGraph *self, const GrlShape *shape, int *owners, GArray *keys)
{
  const GrlProblem *problem = self->problem;
  int n_pins = grl_problem_n_pins (problem), i = 0;
  const GrlPin *pin = shape->owner < n_pins ? grl_problem_pin (problem, shape->owner) : NULL;
  int key = grl_sets_find (owners, shape->owner);
  GArray *terminals = self->nets[shape->net].terminals;
  GrlTerminal *terminal;

  while (i < grl_ints_len (keys) && grl_ints_at (keys, i) != key)
    i++;
  if (i == grl_ints_len (keys))
    {
      grl_ints_add (keys, key);
      g_array_append_vals (terminals,
                           &(GrlTerminal){ grl_ints_new (), GRL_BOX_EMPTY, shape->owner }, 1);
    }
  terminal = &g_array_index (terminals, GrlTerminal, i);
  if (pin == NULL)
    terminal->pin = GRL_NONE;
  else if (!pin->off && !terminal->required)
    terminal->pin = shape->owner;
  terminal->required |= pin == NULL || !pin->off;
  return terminal;
}

/* Whether a terminal at the site would be joined to something without any wire. */
static gboolean
joins_by_itself (const GrlGraph *self, int net, GrlSite site)
{
  for (guint i = 0; i < self->nets[net].terminals->len; i++)
    if (grl_ints_contain (grl_graph_terminal (&self->nets[net], i)->vertices,
                          grl_graph_vertex (self, site)))
      return TRUE;
  return grl_grid_is_exit (self->grid, site);
}

static GrlSite
find_lone_site (const GrlGraph *self, const GrlShape *shape)
{
  int layer = GRL_PLANE_LAYER (shape->plane);
  GrlSite nearest = grl_grid_site_near (self->grid, layer, grl_box_centre (shape->box));

  for (int radius = 0; radius < MAX (self->grid->n_rows, self->grid->n_cols); radius++)
    {
      GrlBox extent = grl_box_intersection (
          grl_box_grow (grl_box_at ((GrlPoint){ nearest.col, nearest.row }), radius),
          grl_graph_extent (self));

      for (GrlSite site = { 0 }; grl_grid_next_in_extent (self->grid, layer, extent, &site);)
        if (!joins_by_itself (self, shape->net, site))
          return site;
    }
  return nearest;
}

static gboolean
has_work (const GrlGraph *self, int net)
{
  int n_ends = grl_problem_net (self->problem, net)->leaves;

  for (guint i = 0; i < self->nets[net].terminals->len; i++)
    n_ends += grl_graph_terminal (&self->nets[net], i)->required;
  return n_ends > 1;
}

/* What must be joined but lies between the sites gets one nearby, which nothing may use. */
static void
strand (GrlGraph *self, GrlTerminal *terminal, const GrlShape *shape)
{
  GrlSite site = find_lone_site (self, shape);
  GrlPart metal = { GRL_PART_METAL, site };
  GrlBan ban = {
    grl_graph_pack (self, metal), GRL_NONE, { GRL_CAUSE_NET, shape->net }, GRL_NO_RULE, metal
  };

  extend (self, terminal, site);
  g_array_append_val (self->bans, ban);
}

static void
add_terminals (GrlGraph *self, const GArray *shapes, int net)
{
  g_autoptr (GArray) keys = grl_ints_new ();
  g_autofree int *owners =
      grl_sets_new (grl_problem_n_pins (self->problem) + grl_problem_n_fixed (self->problem));
  GArray *terminals = self->nets[net].terminals;

  join_owners (self->problem, shapes, net, owners);
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      int layer = GRL_PLANE_LAYER (shape->plane);
      GrlTerminal *terminal;
      GrlBox extent;

      if (shape->net != net)
        continue;
      terminal = terminal_of (self, shape, owners, keys);
      extent = grl_grid_extent_in (self->grid, shape->box);
      for (GrlSite site = { 0 }; !GRL_PLANE_IS_CUT (shape->plane) && layer <= self->n_layers
                                 && grl_grid_next_in_extent (self->grid, layer, extent, &site);)
        extend (self, terminal, site);
    }
  for (guint i = 0; i < shapes->len && self->question == GRL_QUESTION_WHOLE; i++)
    if (grl_shapes_at (shapes, i)->net == net)
      {
        GrlTerminal *terminal = terminal_of (self, grl_shapes_at (shapes, i), owners, keys);

        if (terminal->required && terminal->vertices->len == 0 && has_work (self, net))
          strand (self, terminal, grl_shapes_at (shapes, i));
      }
  for (guint i = terminals->len; i-- > 0;)
    if (grl_graph_terminal (&self->nets[net], i)->vertices->len == 0)
      g_array_remove_index (terminals, i);
    else
      grl_ints_make_set (grl_graph_terminal (&self->nets[net], i)->vertices);
}

void
grl_graph_add_real_contents (GrlGraph *self)
{
  g_autoptr (GArray) shapes = grl_problem_list_shapes (self->problem);

  sort_rules (self);
  for (int net = 0; net < self->n_nets; net++)
    add_terminals (self, shapes, net);
  grl_graph_add_real_bans (self, shapes);
  grl_graph_add_limits (self, shapes);
}

GrlInspector *
grl_graph_new_inspector (const GrlGraph *self, const GrlProblem *problem)
{
  GrlInspector *inspector = grl_inspector_new (problem);

  inspector->repairs_ports = self->question == GRL_QUESTION_WHOLE;
  return inspector;
}

const GArray *
grl_graph_inspect (const GrlGraph *self, GrlInspector *inspector, const GPtrArray *layout)
{
  GArray *shapes = grl_inspector_reset (inspector);

  for (int net = 0; net < self->n_nets; net++)
    for (int i = 0; layout->pdata[net] != NULL && i < grl_ints_len (layout->pdata[net]); i++)
      {
        int part = grl_ints_at (layout->pdata[net], i);

        grl_grid_add_part_shapes (self->grid, grl_graph_unpack (self, part), net, part, shapes);
      }

  return grl_graph_run_inspector (self, inspector);
}

const GArray *
grl_graph_run_inspector (const GrlGraph *self, GrlInspector *inspector)
{
  /* Where the graph stops short of the grid, vias that it lacks could fix its top layer. */
  return grl_inspector_run (inspector, GRL_METAL_PLANE (self->n_layers)
                                           - (self->n_layers < self->grid->n_layers ? 2 : 0));
}

/* It holds all that must be bare, and a piece of each conductor that must stay out of there. The
 * margin is for the metal of an old violation that meets this one, and for pins whose pads reach
 * in. */
void
grl_graph_add_footing (const GrlGraph *self, const GrlDrcViolation *violation, const GArray *shapes,
                       const GArray *premises, GArray *footings)
{
  g_auto (GrlPromise) promise = grl_promise_of (violation, shapes, premises);
  int pad = self->pad_reach[GRL_PLANE_LAYER (violation->plane)];
  int reach = grl_tech_rules_reach (self->tech_rules, violation->plane, 2 * pad);
  GrlFooting footing = { violation->rule, violation->box };

  for (guint i = 0; i < promise.absent->len; i++)
    {
      const GrlPremise *absent = grl_premises_at (promise.absent, i);

      footing.box = grl_box_union (footing.box, absent->box);
      if (absent->shape != GRL_NONE)
        footing.box = grl_box_union (
            footing.box, grl_box_between (absent->box, grl_shapes_at (shapes, absent->shape)->box));
    }
  footing.box = grl_box_grow (footing.box, MAX (reach, pad) + 1);
  g_array_append_val (footings, footing);
}
