#include "solve/sat/formula-private.h"

static void
clear_demand (gpointer data)
{
  GrlDemand *demand = data;

  g_array_unref (demand->groups);
  g_array_unref (demand->leaks);
}

/* Most of a clip's variables can be eliminated, and hard proofs take a third of the time if that is
 * done early. In a window of a design, lemmas would keep bringing them back. */
static void
tune_for_proofs (GrlSat *sat)
{
  const int conflicts_to_eliminate = 300, conflicts_to_restart = 50;

  grl_sat_set_option (sat, "elimint", conflicts_to_eliminate);
  grl_sat_set_option (sat, "restartint", conflicts_to_restart);
  grl_sat_set_option (sat, "stabilize", 0);
  grl_sat_set_option (sat, "chrono", 0);
}

GrlFormula *
grl_formula_new (const GrlGraph *graph, const GrlFormulaPlan *plan, const GrlBudget *budget)
{
  g_autoptr (GrlFormula) self = g_new (GrlFormula, 1);

  *self = (GrlFormula){
    .graph = grl_graph_ref (graph),
    .sat = grl_sat_new (),
    .window = grl_box_intersection (plan->window, grl_graph_extent (graph)),
    .closed = plan->closed,
    .start = plan->start != NULL ? grl_layout_copy (plan->start) : grl_layout_new (graph),
    .vertices = grl_ints_new (),
    .literals = g_new0 (int, (gsize) graph->n_vertices * graph->n_kinds),
    .owners = g_new0 (int, graph->n_vertices),
    .first_bits = g_new0 (int, graph->n_vertices),
    .bits = g_array_set_size (grl_ints_new (), 1),
    .same_net = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL),
    .spelt_out =
        graph->tech_rules ? g_new0 (guint8, (gsize) graph->n_vertices * graph->n_kinds) : NULL,
    .demands = g_array_new (FALSE, FALSE, sizeof (GrlDemand)),
    .colours = g_new0 (int, graph->n_nets),
    .causes = grl_causes_new (),
    .selectors = { [GRL_CAUSE_PIN] = g_new0 (int, grl_problem_n_pins (graph->problem)),
                   [GRL_CAUSE_NET] = g_new0 (int, graph->n_nets),
                   [GRL_CAUSE_OBSTACLE] = g_new0 (int, grl_problem_n_fixed (graph->problem)),
                   [GRL_CAUSE_RULE] = g_new0 (int, GRL_N_RULES) },
    .assumed = grl_causes_new (),
    .footings = g_array_new (FALSE, FALSE, sizeof (GrlFooting)),
    .fillers = grl_causes_new (),
  };
  grl_clash_cache_init (&self->clashes, graph, graph->rules);
  g_array_set_clear_func (self->demands, clear_demand);
  grl_sat_set_option (self->sat, "phase", 0);
  if (graph->tech_rules == NULL && !plan->closed)
    tune_for_proofs (self->sat);

  /* Each lemma is followed by a solve, which would first try the same few guesses again. */
  if (graph->tech_rules != NULL)
    grl_sat_set_option (self->sat, "lucky", 0);
  if (plan->record != NULL)
    grl_sat_record (self->sat, plan->record);
  grl_formula_find_demands (self);
  if (!grl_formula_add_parts (self, budget) || !grl_formula_add_connections (self, budget))
    return NULL;
  if (graph->tech_rules != NULL && graph->question == GRL_QUESTION_WHOLE && !self->closed)
    grl_formula_add_dead_ends (self);
  return g_steal_pointer (&self);
}

void
grl_formula_free (GrlFormula *self)
{
  g_clear_pointer (&self->whole, grl_inspector_free);
  g_array_unref (self->fillers);
  g_array_unref (self->footings);
  g_array_unref (self->assumed);
  for (int kind = 0; kind < GRL_N_CAUSE_KINDS; kind++)
    g_free (self->selectors[kind]);
  g_array_unref (self->causes);
  g_free (self->colours);
  g_hash_table_unref (self->same_net);
  g_free (self->spelt_out);
  grl_clash_cache_clear (&self->clashes);
  g_array_unref (self->demands);
  g_array_unref (self->bits);
  g_free (self->first_bits);
  g_free (self->owners);
  g_free (self->literals);
  g_array_unref (self->vertices);
  g_ptr_array_unref (self->start);
  grl_sat_free (self->sat);
  grl_graph_unref (self->graph);
  g_free (self);
}

GrlSat *
grl_formula_get_sat (GrlFormula *self)
{
  return self->sat;
}

const GrlGraph *
grl_formula_get_graph (const GrlFormula *self)
{
  return self->graph;
}

GrlBox
grl_formula_get_window (const GrlFormula *self)
{
  return self->window;
}

const GArray *
grl_formula_get_causes (const GrlFormula *self)
{
  return self->causes;
}

int
grl_formula_get_literal (const GrlFormula *self, int part)
{
  return self->literals[part] != 0 ? self->literals[part] : GRL_FALSE;
}

int
grl_formula_get_selector (const GrlFormula *self, GrlCause cause)
{
  int selector = self->selectors[cause.kind][cause.index];

  return selector != 0 ? selector : GRL_TRUE;
}

int
grl_formula_selector (GrlFormula *self, GrlCauseKind kind, int index)
{
  if (self->closed || (kind == GRL_CAUSE_RULE && index == GRL_NO_RULE))
    return GRL_TRUE;
  if (self->selectors[kind][index] == 0)
    {
      self->selectors[kind][index] = grl_sat_new_selector (self->sat);
      grl_causes_add (self->causes, kind, index);
    }
  return self->selectors[kind][index];
}

int
grl_formula_colour_bit (const GrlFormula *self, int place, int bit)
{
  int net = place - self->graph->n_vertices, owner = net >= 0 ? net : self->owners[place] - 1;

  if (net < 0 && self->first_bits[place] != 0)
    return grl_ints_at (self->bits, self->first_bits[place] + bit);
  return owner != GRL_NONE && (self->colours[owner] >> bit & 1) ? GRL_TRUE : GRL_FALSE;
}

gboolean
grl_formula_holds_part (const GrlFormula *self, int part)
{
  GrlPartKind kind = grl_graph_part_kind (self->graph, part);

  return grl_formula_holds (self, grl_graph_part_vertex (self->graph, part))
         && ((kind != GRL_PART_WIRE && kind != GRL_PART_JOG)
             || grl_formula_holds (self, grl_graph_far_end (self->graph, part)));
}

static gboolean
is_among (GrlCause cause, const GArray *causes)
{
  for (guint i = 0; i < causes->len; i++)
    if (grl_causes_at (causes, i).kind == cause.kind
        && grl_causes_at (causes, i).index == cause.index)
      return TRUE;
  return FALSE;
}

static GrlOutcome
solve_once (GrlFormula *self, const GArray *causes, int max_conflicts, const GrlBudget *budget)
{
  causes = causes != NULL ? causes : self->causes;
  g_array_set_size (self->assumed, 0);
  for (guint i = 0; i < causes->len; i++)
    {
      GrlCause cause = grl_causes_at (causes, i);

      if (grl_formula_get_selector (self, cause) != GRL_TRUE)
        {
          grl_sat_assume (self->sat, grl_formula_get_selector (self, cause));
          g_array_append_val (self->assumed, cause);
        }
    }
  for (guint i = 0; i < self->fillers->len; i++)
    if (!is_among (grl_causes_at (self->fillers, i), causes))
      grl_sat_assume (self->sat,
                      -grl_formula_get_selector (self, grl_causes_at (self->fillers, i)));
  return grl_sat_solve (self->sat, max_conflicts, budget);
}

GrlOutcome
grl_formula_solve (GrlFormula *self, const GArray *causes, int max_conflicts,
                   const GrlBudget *budget)
{
  const int conflicts_per_lemma = 2;
  GrlOutcome outcome = solve_once (self, causes, max_conflicts, budget);
  g_autoptr (GrlInspector) inspector = NULL;

  if (outcome == GRL_SAT && self->graph->tech_rules != NULL)
    inspector = grl_formula_new_inspector (self, causes);
  for (int lemma = 0;
       outcome == GRL_SAT && inspector
       && (grl_formula_spell_out_clashes (self) || grl_formula_learn_from_model (self, inspector));
       lemma++)
    outcome = max_conflicts >= 0 && lemma > max_conflicts / conflicts_per_lemma
                  ? GRL_UNKNOWN
                  : solve_once (self, causes, max_conflicts, budget);
  return outcome;
}

GArray *
grl_formula_get_core (GrlFormula *self)
{
  GArray *core = grl_causes_new ();

  for (guint i = 0; i < self->assumed->len; i++)
    if (grl_sat_failed (self->sat,
                        grl_formula_get_selector (self, grl_causes_at (self->assumed, i))))
      g_array_append_val (core, g_array_index (self->assumed, GrlCause, i));
  return core;
}

/* The net whose colour the vertex has in the model, or GRL_NONE. */
static int
net_at (GrlFormula *self, int vertex)
{
  guint number = 0;

  for (int bit = 0; bit < self->n_bits - 1; bit++)
    number |= grl_sat_value (self->sat, grl_formula_colour_bit (self, vertex, bit)) << bit;
  return number >= 1 && number <= self->demands->len
             ? g_array_index (self->demands, GrlDemand, number - 1).net
             : GRL_NONE;
}

GPtrArray *
grl_formula_get_layout (GrlFormula *self)
{
  GPtrArray *layout = grl_layout_new (self->graph);

  for (guint i = 0; i < self->demands->len; i++)
    {
      int net = g_array_index (self->demands, GrlDemand, i).net;
      GArray *parts = grl_layout_draft (layout, net);
      const GArray *before = self->start->pdata[net];

      for (int k = 0; self->closed && k < grl_ints_len (before); k++)
        if (!grl_formula_holds_part (self, grl_ints_at (before, k)))
          grl_ints_add (parts, grl_ints_at (before, k));
    }
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    for (int kind = GRL_PART_WIRE; kind < self->graph->n_kinds; kind++)
      {
        int vertex = grl_ints_at (self->vertices, i);
        int part = grl_graph_part (self->graph, vertex, kind);

        if (grl_sat_value (self->sat, grl_formula_get_literal (self, part))
            && net_at (self, vertex) != GRL_NONE)
          grl_ints_add (layout->pdata[net_at (self, vertex)], part);
      }
  return layout;
}
