/* The patterns that the rule table forbids, and the rules that only cells have. */
#include "cell/encode/encode.h"
#include "rules/rules.h"

typedef struct
{
  GrlCellFormula *formula;
  GrlPart part;
  gboolean own_track_only;
} Subject;

/* The table gives each pair both ways round. */
static gboolean
comes_first (GrlPart a, GrlPart b)
{
  if (a.site.col != b.site.col)
    return a.site.col < b.site.col;
  return a.site.row != b.site.row ? a.site.row < b.site.row : a.kind < b.kind;
}

static void
forbid_line_ends (GrlPart other, gpointer data)
{
  const Subject *subject = data;
  const GrlCellFormula *formula = subject->formula;
  const GrlGrid *grid = formula->frame.problem->grid;
  GrlPart line_end = subject->part;

  if (!comes_first (line_end, other)
      || (subject->own_track_only
          && grl_grid_across (grid, line_end.site) != grl_grid_across (grid, other.site)))
    return;
  grl_sat_clause (formula->sat, grl_wire_literal (formula, line_end.site, grl_part_side (line_end)),
                  -grl_wire_literal (formula, line_end.site, -grl_part_side (line_end)),
                  grl_wire_literal (formula, other.site, grl_part_side (other)),
                  -grl_wire_literal (formula, other.site, -grl_part_side (other)));
}

static void
encode_line_end (GrlCellFormula *self, GrlPart line_end)
{
  const GrlProblem *problem = self->frame.problem;
  GrlLineEndZone beside = { .adjacent = TRUE,
                            .from = 1,
                            .to = self->frame.eol_adjacent[line_end.site.layer] };
  Subject subject = { self, line_end };

  if (grl_wire_literal (self, line_end.site, -grl_part_side (line_end)) == GRL_FALSE)
    return;
  grl_line_ends_in_zone (problem->grid, line_end, beside, forbid_line_ends, &subject);
  for (GrlRuleId id = GRL_RULE_MAR; id <= GRL_RULE_SHR; id++)
    {
      subject.own_track_only =
          id == GRL_RULE_EOL
          && (self->spec->architecture.in_nm || line_end.site.layer == GRL_LAYER_M1);
      grl_rule_get (id)->forbids (problem, line_end, forbid_line_ends, &subject);
    }
}

/* A gate cut walls off the contacts on its two sides from each other. */
static int
cut_between (const GrlCellFormula *self, GrlSite a, GrlSite b)
{
  const GrlCellGraph *graph = &self->graph;
  int node = grl_cell_graph_find_node (graph, a);

  for (int i = 0; i < graph->nodes[node].n_edges; i++)
    {
      int index = graph->nodes[node].edges[i];

      if (grl_cell_edge_is_link (&graph->edges[index]) && graph->edges[index].low == node
          && graph->edges[index].high == grl_cell_graph_find_node (graph, b))
        return -self->edges[index];
    }
  return GRL_FALSE;
}

static void
forbid_vias (GrlPart other, gpointer data)
{
  const Subject *subject = data;
  const GrlCellFormula *formula = subject->formula;
  GrlSite site = subject->part.site;
  int a = grl_part_literal (formula, GRL_PART_VIA, site);
  int b = grl_part_literal (formula, GRL_PART_VIA, other.site);

  if (b == GRL_FALSE || !comes_first (subject->part, other))
    return;
  if (site.layer == GRL_LAYER_DEVICE)
    grl_sat_clause (formula->sat, -a, -b, cut_between (formula, site, other.site));
  else
    for (int signal = 0; signal < formula->n_signals; signal++)
      grl_sat_clause (
          formula->sat, -a, -b,
          -*grl_owner_literal (formula, signal, grl_cell_graph_find_node (&formula->graph, site)),
          *grl_owner_literal (formula, signal,
                              grl_cell_graph_find_node (&formula->graph, other.site)));
}

/* From this node rightwards, and from the one on the next track. */
static void
encode_crosstalk (GrlCellFormula *self, int node)
{
  const GrlGrid *grid = self->frame.problem->grid;
  GrlSite site = self->graph.nodes[node].site;
  GrlSite next = site;
  int beside = grl_grid_step_across (grid, &next, GRL_HIGH)
                   ? grl_cell_graph_find_node (&self->graph, next)
                   : GRL_NONE;
  int end =
      grid->x[site.col] + grl_cell_spec_get (self->spec, GRL_OPTION_CROSSTALK) * self->frame.step;
  g_autoptr (GArray) clause = grl_ints_new ();

  if (beside == GRL_NONE || end == grid->x[site.col]
      || grid->y[next.row] - grid->y[site.row] != self->frame.row_step)
    return;
  g_array_set_size (clause, 2);
  do
    {
      grl_ints_add (clause, -grl_wire_literal (self, site, GRL_HIGH));
      grl_ints_add (
          clause, -grl_wire_literal (self, (GrlSite){ site.layer, next.row, site.col }, GRL_HIGH));
    }
  while (grl_grid_step_along (grid, &site, GRL_HIGH) && grid->x[site.col] < end);
  for (int a = 0; a < self->n_signals; a++)
    for (int b = 0; b < self->n_signals && self->spec->signals[a].crosstalk; b++)
      if (a != b && self->spec->signals[b].crosstalk)
        {
          grl_ints_data (clause)[0] = -*grl_owner_literal (self, a, node);
          grl_ints_data (clause)[1] = -*grl_owner_literal (self, b, beside);
          grl_encode_clause (self, clause);
        }
}

void
grl_encode_rules (GrlCellFormula *self)
{
  gboolean is_native = grl_cell_spec_is_native (self->spec);

  if (is_native)
    grl_encode_spacing (self);
  for (int node = 0; node < self->graph.n_nodes; node++)
    {
      GrlSite site = self->graph.nodes[node].site;

      if (site.layer == GRL_LAYER_DEVICE)
        continue;
      for (GrlSide side = GRL_LOW; side <= GRL_HIGH && !is_native; side += 2)
        encode_line_end (self, grl_part_line_end (site, side));
      if (site.layer != GRL_LAYER_M1)
        encode_crosstalk (self, node);
    }
  for (int i = 0; i < self->graph.n_edges && !is_native; i++)
    {
      Subject via = { self, self->graph.edges[i].part };

      if (grl_part_is_via (via.part) && self->edges[i] != GRL_FALSE)
        grl_rule_get (GRL_RULE_VR)->forbids (self->frame.problem, via.part, forbid_vias, &via);
    }
}
