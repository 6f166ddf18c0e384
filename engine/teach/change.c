/* Each aspect of a problem is a set of facts, written as strings, and the sets are compared. */
#include "teach/change.h"

#define note(facts, ...) grl_tally_add (facts, g_strdup_printf (__VA_ARGS__))

static void
note_nets (GHashTable *facts, const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    if (!grl_problem_net (problem, i)->off && grl_problem_net (problem, i)->leaves)
      note (facts, "%s", grl_problem_net (problem, i)->name);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, i);

      if (grl_problem_pin_is_live (problem, pin) && !pin->off)
        note (facts, "%s\n%s", pin->name, grl_problem_net (problem, pin->net)->name);
    }
}

/* A pin that only rides along with its cell has not changed. */
static GrlSite
on_cell (const GrlCell *cell, GrlSite site)
{
  gboolean is_mirrored =
      g_strcmp0 (cell->orientation, "FN") == 0 || g_strcmp0 (cell->orientation, "S") == 0;

  return (GrlSite){ site.layer, site.row - cell->extent.y0,
                    is_mirrored ? cell->extent.x1 - site.col : site.col - cell->extent.x0 };
}

static void
note_pins (GHashTable *facts, const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    for (GrlSite site = { 0 };
         grl_grid_next_in_run (problem->grid, grl_problem_pin (problem, i)->run, &site);)
      {
        const GrlPin *pin = grl_problem_pin (problem, i);
        GrlSite at =
            pin->cell != GRL_NONE ? on_cell (grl_problem_cell (problem, pin->cell), site) : site;

        note (facts, "%s %d %d %d %d", pin->name, pin->cell, at.layer, at.row, at.col);
      }
}

static void
note_cells (GHashTable *facts, const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (problem, i);

      note (facts, "%s %s %d %d", cell->name, cell->orientation, cell->extent.x0, cell->extent.y0);
    }
}

static void
note_metal (GHashTable *facts, const GrlProblem *problem, gboolean of_nets)
{
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (grl_problem_fixed_is_live (problem, fixed) && (fixed->net != GRL_NONE) == of_nets)
        for (GrlSite site = { 0 }; grl_grid_next_in_run (problem->grid, fixed->run, &site);)
          note (facts, "%s %d %d %d %d", of_nets ? grl_problem_net (problem, fixed->net)->name : "",
                fixed->is_via, site.layer, site.row, site.col);
    }
}

static void
note_obstacles (GHashTable *facts, const GrlProblem *problem)
{
  note_metal (facts, problem, FALSE);
}

static void
note_ports (GHashTable *facts, const GrlProblem *problem)
{
  note_metal (facts, problem, TRUE);
}

static void
note_layers (GHashTable *facts, const GrlProblem *problem)
{
  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    note (facts, "%d", layer);
}

static void
note_waivers (GHashTable *facts, const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_waivers (problem); i++)
    {
      const GrlWaiver *waiver = grl_problem_waiver (problem, i);
      GrlBox box = waiver->extent;

      note (facts, "%d %d %d %d %d %d", waiver->rule, waiver->layer, box.x0, box.y0, box.x1,
            box.y1);
    }
}

/* A layer that is added repeats the one two below it, and so changes nothing here. */
static void
note_model (GHashTable *facts, const GrlProblem *problem, int n_layers)
{
  for (GrlCostId id = 0; id < GRL_N_COSTS; id++)
    note (facts, "cost %d %d", id, problem->costs.value[id]);
  for (int i = 1; i <= n_layers; i++)
    {
      const GrlLayer *layer = &problem->grid->layers[i];

      note (facts, "%d %d %d %d %d %d", i, layer->direction, layer->pins_only, layer->two_way,
            layer->pitch, i < n_layers ? layer->n_via_shapes : 0);
    }
}

GHashTable *
grl_tally_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

void
grl_tally_add (GHashTable *facts, char *fact)
{
  int count = GPOINTER_TO_INT (g_hash_table_lookup (facts, fact));

  g_hash_table_insert (facts, fact, GINT_TO_POINTER (count + 1));
}

int
grl_tally_count_missing (GHashTable *facts, GHashTable *others)
{
  GHashTableIter iter;
  gpointer fact, count;
  int n_missing = 0;

  for (g_hash_table_iter_init (&iter, facts); g_hash_table_iter_next (&iter, &fact, &count);)
    n_missing +=
        MAX (GPOINTER_TO_INT (count) - GPOINTER_TO_INT (g_hash_table_lookup (others, fact)), 0);
  return n_missing;
}

int
grl_problem_count_changes (const GrlProblem *a, const GrlProblem *b, GrlAspect aspect)
{
  static void (*const noters[GRL_N_ASPECTS]) (GHashTable *, const GrlProblem *) = {
    [GRL_ASPECT_NETS] = note_nets,       [GRL_ASPECT_PINS] = note_pins,
    [GRL_ASPECT_CELLS] = note_cells,     [GRL_ASPECT_OBSTACLES] = note_obstacles,
    [GRL_ASPECT_PORTS] = note_ports,     [GRL_ASPECT_LAYERS] = note_layers,
    [GRL_ASPECT_WAIVERS] = note_waivers,
  };
  g_autoptr (GHashTable) in_a = grl_tally_new (), in_b = grl_tally_new ();

  if (aspect == GRL_ASPECT_MODEL)
    {
      note_model (in_a, a, MIN (a->grid->n_layers, b->grid->n_layers));
      note_model (in_b, b, MIN (a->grid->n_layers, b->grid->n_layers));
    }
  else
    {
      noters[aspect](in_a, a);
      noters[aspect](in_b, b);
    }
  return grl_tally_count_missing (in_a, in_b) + grl_tally_count_missing (in_b, in_a);
}

static void
note_run (GHashTable *facts, const char *name, GrlRun run, gboolean with_rows)
{
  note (facts, "%s %d %d %d %d %d", name, run.layer, run.col0, run.col1, with_rows ? run.row0 : 0,
        with_rows ? run.row1 : 0);
}

static GHashTable *
list_shapes (const GrlProblem *problem, gboolean with_rows)
{
  GHashTable *facts = grl_tally_new ();

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    note_run (facts, grl_problem_pin (problem, i)->name, grl_problem_pin (problem, i)->run,
              with_rows);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed_is_live (problem, grl_problem_fixed (problem, i)))
      note_run (facts, grl_problem_fixed (problem, i)->is_via ? "\nvia" : "\nrun",
                grl_problem_fixed (problem, i)->run, with_rows);
  return facts;
}

static int
count_changed (const GrlProblem *a, const GrlProblem *b, gboolean with_rows)
{
  g_autoptr (GHashTable) in_a = list_shapes (a, with_rows), in_b = list_shapes (b, with_rows);

  return MAX (grl_tally_count_missing (in_a, in_b), grl_tally_count_missing (in_b, in_a));
}

int
grl_problem_count_changed_shapes (const GrlProblem *a, const GrlProblem *b)
{
  return count_changed (a, b, TRUE);
}

gboolean
grl_problem_keeps_columns (const GrlProblem *a, const GrlProblem *b)
{
  return count_changed (a, b, FALSE) == 0;
}

GrlRuleMask
grl_problem_changed_rules (const GrlProblem *a, const GrlProblem *b)
{
  GrlRuleMask changed = 0;

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= a->grid->n_layers; layer++)
      if (grl_rule_has_layer (id, a->grid, layer) && grl_rule_has_layer (id, b->grid, layer)
          && grl_rules_get (&a->rules, id, layer) != grl_rules_get (&b->rules, id, layer))
        changed |= GRL_RULE_BIT (id);
  return changed;
}
