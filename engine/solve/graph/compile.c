/* From a problem to its graph. */
#include "solve/graph/pads.h"
#include "solve/graph/real.h"

#include <math.h>

static void
clear_terminal (gpointer data)
{
  g_array_unref (((GrlTerminal *) data)->vertices);
}

GArray *
grl_terminals_new (void)
{
  GArray *terminals = g_array_new (FALSE, FALSE, sizeof (GrlTerminal));

  g_array_set_clear_func (terminals, clear_terminal);
  return terminals;
}

/* Keeps every net but `owner`, which may be GRL_NONE, off the site. */
static void
reserve (GrlGraph *self, GrlSite site, GrlCause cause, int owner)
{
  GrlPart metal = { GRL_PART_METAL, site };
  GrlBan ban = { grl_graph_pack (self, metal), owner, cause, GRL_NO_RULE, metal };

  g_array_append_val (self->bans, ban);
}

static void
extend_terminal (GrlGraph *self, GrlTerminal *terminal, int net, GrlSite site)
{
  grl_ints_add (terminal->vertices, grl_graph_vertex (self, site));
  terminal->extent =
      grl_box_union (terminal->extent, grl_run_extent (grl_run_between (site, site)));
  reserve (self, site, (GrlCause){ GRL_CAUSE_NET, net }, net);
}

static void
add_terminal (GrlGraph *self, int net, GrlTerminal terminal)
{
  if (terminal.vertices->len > 0)
    g_array_append_val (self->nets[net].terminals, terminal);
  else
    clear_terminal (&terminal);
}

static void
add_pin (GrlGraph *self, int index)
{
  const GrlPin *pin = grl_problem_pin (self->problem, index);
  GrlTerminal terminal = { grl_ints_new (), GRL_BOX_EMPTY, index, !pin->off };

  for (GrlSite site = { 0 }; grl_grid_next_in_run (self->grid, pin->run, &site);)
    if (grl_graph_has_site (self, site))
      extend_terminal (self, &terminal, pin->net, site);
  add_terminal (self, pin->net, terminal);
}

typedef struct
{
  GrlGraph *graph;
  GrlBan ban;
} Banning;

static void
ban_clash (int other, GrlRuleId rule, gpointer data)
{
  Banning *banning = data;

  banning->ban.part = other;
  banning->ban.rule = rule;
  g_array_append_val (banning->graph->bans, banning->ban);
}

/* Bans whatever clashes with a part that no routing can move. */
static void
settle (GrlGraph *self, GrlPart part, GrlCause cause)
{
  Banning banning = { self, { .except_net = GRL_NONE, .cause = cause, .by = part } };

  grl_graph_foreach_clash (self, part, self->rules, ban_clash, &banning);
}

static gboolean
is_jog (const GrlGrid *grid, GrlRun run)
{
  return grl_grid_across (grid, grl_run_end (run, GRL_LOW))
         != grl_grid_across (grid, grl_run_end (run, GRL_HIGH));
}

static gboolean
lies_on_jog (const GrlGraph *self, GrlSite site)
{
  for (int i = 0; self->grid->layers[site.layer].two_way && i < grl_problem_n_fixed (self->problem);
       i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self->problem, i);

      if (grl_run_holds (fixed->run, site) && is_jog (self->grid, fixed->run)
          && grl_problem_fixed_is_live (self->problem, fixed))
        return TRUE;
    }
  return FALSE;
}

static void
settle_fixed (GrlGraph *self, const GrlFixed *fixed, GrlCause cause)
{
  if (fixed->is_via)
    {
      settle (self, (GrlPart){ GRL_PART_VIA, grl_run_end (fixed->run, GRL_LOW) }, cause);
      return;
    }
  if (self->grid->layers[fixed->run.layer].pins_only)
    return;
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite end = grl_run_end (fixed->run, side);

      if ((fixed->net == GRL_NONE || !grl_grid_is_usable (self->grid, end))
          && !grl_grid_is_open_end (self->grid, end, side) && !lies_on_jog (self, end))
        settle (self, grl_part_line_end (end, side), cause);
    }
}

/* Steps through the sites of a run, or the two landings of a via. The upper comes first, because
 * its foot may be on a layer where nothing can be routed. */
static gboolean
next_in_fixed (const GrlGrid *grid, const GrlFixed *fixed, GrlSite *site)
{
  if (!fixed->is_via)
    return grl_grid_next_in_run (grid, fixed->run, site);
  *site = (GrlSite){ site->layer == 0 ? fixed->run.layer + 1 : site->layer - 1, fixed->run.row0,
                     fixed->run.col0 };
  return site->layer >= fixed->run.layer;
}

static void
add_obstacle (GrlGraph *self, int index)
{
  const GrlFixed *fixed = grl_problem_fixed (self->problem, index);
  GrlCause cause = { GRL_CAUSE_OBSTACLE, index };

  for (GrlSite site = { 0 }; next_in_fixed (self->grid, fixed, &site);)
    if (grl_graph_has_site (self, site))
      reserve (self, site, cause, GRL_NONE);
  settle_fixed (self, fixed, cause);
}

static void
give_site (GrlGraph *self, const GrlFixed *fixed, GrlSite site)
{
  GrlGraphNet *net = &self->nets[fixed->net];
  int vertex = grl_graph_vertex (self, site);
  gboolean jog = is_jog (self->grid, fixed->run);

  grl_ints_add (net->given, grl_graph_part (self, vertex, GRL_PART_METAL));
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH && !fixed->is_via; side += 2)
    {
      GrlSite next = site;

      if (grl_site_equal (site, grl_run_end (fixed->run, side)))
        continue;
      if (!grl_graph_step (self, &next, jog, side))
        grl_ints_add (net->tails, grl_graph_line_end (self, vertex, side));
      else if (side == GRL_HIGH)
        grl_ints_add (net->given,
                      grl_graph_part (self, vertex, jog ? GRL_PART_JOG : GRL_PART_WIRE));
    }
}

static void
add_net_metal (GrlGraph *self, const GrlFixed *fixed)
{
  GrlCause cause = { GRL_CAUSE_NET, fixed->net };
  GrlTerminal terminal = { grl_ints_new (), GRL_BOX_EMPTY, GRL_NONE, TRUE };
  GrlPart via = { GRL_PART_VIA, grl_run_end (fixed->run, GRL_LOW) };

  for (GrlSite site = { 0 }; next_in_fixed (self->grid, fixed, &site);)
    if (grl_graph_has_site (self, site))
      {
        extend_terminal (self, &terminal, fixed->net, site);
        give_site (self, fixed, site);
      }
  if (fixed->is_via && terminal.vertices->len == 2)
    for (int shape = 0; shape < self->grid->layers[via.site.layer].n_via_shapes; shape++)
      {
        GrlBan twin = { grl_graph_pack (self, via) + shape, GRL_NONE, cause, GRL_NO_RULE, via };

        g_array_append_val (self->bans, twin);
      }
  add_terminal (self, fixed->net, terminal);
  settle_fixed (self, fixed, cause);
}

static gboolean
touches_exit (const GrlGraph *self, const GrlTerminal *terminal)
{
  for (int i = 0; i < grl_ints_len (terminal->vertices); i++)
    if (grl_grid_is_exit (self->grid, grl_graph_site (self, grl_ints_at (terminal->vertices, i))))
      return TRUE;
  return FALSE;
}

/* Only a pin that no wire can touch, and that has no fixed via yet, needs a via for certain. */
static gboolean
needs_via (const GrlGraph *self, const GrlGraphNet *net, const GrlTerminal *terminal)
{
  for (int i = 0; i < grl_ints_len (terminal->vertices); i++)
    {
      int vertex = grl_ints_at (terminal->vertices, i);

      if (!self->grid->layers[grl_graph_site (self, vertex).layer].pins_only
          || grl_ints_contain (net->given, grl_graph_part (self, vertex, GRL_PART_METAL)))
        return FALSE;
    }
  return terminal->pin != GRL_NONE;
}

/* In a window, a pin that touches a port is one terminal with it, which is then named by no pin. */
static gboolean
has_pin_to_reach (const GrlProblem *problem, int net)
{
  for (int i = 0; problem->grid->tech != NULL && i < grl_problem_n_pins (problem); i++)
    if (grl_problem_pin (problem, i)->net == net && !grl_problem_pin (problem, i)->off)
      return TRUE;
  return FALSE;
}

static void
settle_demands (GrlGraph *self, int index, gboolean has_fixed)
{
  GrlGraphNet *net = &self->nets[index];
  gboolean leaves = grl_problem_net (self->problem, index)->leaves, is_out = FALSE;
  int n_pins = 0;

  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (net, i);

      n_pins += terminal->required && terminal->pin != GRL_NONE;
      is_out |= terminal->required && leaves && touches_exit (self, terminal);
    }
  if (self->question == GRL_QUESTION_WHOLE)
    {
      net->must_exit = leaves && !is_out
                       && (n_pins > 0 || (has_fixed && has_pin_to_reach (self->problem, index)));
      return;
    }
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlTerminal *terminal = &g_array_index (net->terminals, GrlTerminal, i);

      terminal->required &= n_pins + (leaves || has_fixed) > 1 && needs_via (self, net, terminal);
    }
}

static void
add_grid_contents (GrlGraph *self)
{
  const GrlProblem *problem = self->problem;

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (grl_problem_pin_is_live (problem, grl_problem_pin (problem, i)))
      add_pin (self, i);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (!grl_problem_fixed_is_live (problem, fixed))
        continue;
      if (fixed->net == GRL_NONE)
        add_obstacle (self, i);
      else
        add_net_metal (self, fixed);
    }
}

static void
add_contents (GrlGraph *self)
{
  const GrlProblem *problem = self->problem;
  g_autofree gboolean *has_fixed = g_new0 (gboolean, self->n_nets);

  for (int i = 0; i < self->n_nets; i++)
    self->nets[i] = (GrlGraphNet){ grl_terminals_new (), grl_ints_new (), grl_ints_new () };
  if (self->grid->tech != NULL)
    grl_graph_add_real_contents (self);
  else
    add_grid_contents (self);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (fixed->net != GRL_NONE && grl_problem_fixed_is_live (problem, fixed))
        has_fixed[fixed->net] = TRUE;
    }
  for (int i = 0; i < self->n_nets; i++)
    settle_demands (self, i, has_fixed[i]);
}

static GrlLayerHints
hints_for (const GrlProblem *problem, int layer)
{
  const GrlRules *rules = &problem->rules;
  GrlLayerHints hints = {
    .min_run = (int) grl_rules_get (rules, GRL_RULE_MAR, layer),
    .max_gap = (int) grl_rules_get (rules, GRL_RULE_EOL, layer),
    .via_gap = MAX (grl_rules_get (rules, GRL_RULE_VR, layer),
                    sqrt (grl_rules_get (rules, GRL_RULE_VBLOCK, layer) / 4)),
    .stacks = grl_rules_get (rules, GRL_RULE_NOSTACK, layer) == 0,
  };

  hints.end_reach =
      MAX (hints.min_run, hints.max_gap + (int) grl_rules_get (rules, GRL_RULE_PRL, layer))
      + (int) grl_rules_get (rules, GRL_RULE_SHR, layer) + problem->grid->layers[layer].pitch;
  return hints;
}

static gboolean
is_about (const GrlRule *rule, GrlPart part)
{
  return rule->subject == GRL_SUBJECT_LINE_ENDS ? grl_part_is_line_end (part)
                                                : grl_part_is_via (part);
}

static void
sort_rules (GrlGraph *self)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      const GrlRule *rule = grl_rule_get (id);
      GrlRuleMask bit = self->rules & GRL_RULE_BIT (id);

      if (rule->between_nets)
        self->between_nets |= bit;
      for (int kind = 0; kind < self->n_kinds; kind++)
        if (rule->forbids != NULL && is_about (rule, (GrlPart){ kind }))
          self->rules_of_kind[kind] |= bit;
    }
}

/* Up to the first routed layer. With real vias also the next, whose pads may be needed below. */
static int
count_access_layers (const GrlGrid *grid)
{
  return MIN (grl_grid_first_routed_layer (grid) + (grid->tech != NULL), grid->n_layers);
}

GrlGraph *
grl_graph_new_within (const GrlProblem *problem, GrlQuestion question, const GrlBudget *budget)
{
  const GrlGrid *grid = problem->grid;
  GrlGraph *self = g_atomic_rc_box_new0 (GrlGraph);

  self->problem = grl_problem_ref (problem);
  self->grid = grid;
  self->question = question;
  self->n_layers = question == GRL_QUESTION_ACCESS ? count_access_layers (grid) : grid->n_layers;
  self->n_vertices = self->n_layers * grid->n_rows * grid->n_cols;
  self->n_kinds = GRL_PART_VIA + 1;
  for (int layer = 1; layer <= self->n_layers; layer++)
    {
      self->n_kinds = MAX (self->n_kinds, GRL_PART_VIA + grid->layers[layer].n_via_shapes);
      self->hints[layer] = hints_for (problem, layer);
    }
  self->n_nets = grl_problem_n_nets (problem);
  self->nets = g_new (GrlGraphNet, self->n_nets);
  self->bans = g_array_new (FALSE, FALSE, sizeof (GrlBan));
  self->rules = grl_rules_in_force (&problem->rules, grid);
  sort_rules (self);
  self->budget = budget;
  add_contents (self);
  grl_graph_add_pads (self);
  self->budget = NULL;
  if (grl_budget_is_spent (budget))
    g_clear_pointer (&self, grl_graph_unref);
  return self;
}

GrlGraph *
grl_graph_new (const GrlProblem *problem, GrlQuestion question)
{
  return grl_graph_new_within (problem, question, NULL);
}

GrlGraph *
grl_graph_ref (const GrlGraph *self)
{
  return g_atomic_rc_box_acquire ((GrlGraph *) self);
}

static void
clear (gpointer data)
{
  GrlGraph *self = data;

  for (int i = 0; i < self->n_nets; i++)
    {
      g_array_unref (self->nets[i].terminals);
      g_array_unref (self->nets[i].given);
      g_array_unref (self->nets[i].tails);
    }
  g_free (self->nets);
  g_free (self->tech_rules);
  g_clear_pointer (&self->footings, g_array_unref);
  g_clear_pointer (&self->risky, g_array_unref);
  g_clear_pointer (&self->old_violations, g_array_unref);
  g_array_unref (self->bans);
  grl_problem_unref (self->problem);
}

void
grl_graph_unref (GrlGraph *self)
{
  g_atomic_rc_box_release_full (self, clear);
}
