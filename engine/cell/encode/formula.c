#include "cell/encode/encode.h"

#include <math.h>

GrlCellFormula *
grl_cell_formula_new (const GrlFolding *folding, int width, GrlCellScope scope)
{
  GrlCellFormula *self = g_new0 (GrlCellFormula, 1);

  self->sat = grl_sat_new ();
  self->folding = folding;
  self->spec = folding->spec;
  self->scope = scope;
  self->n_signals = grl_netlist_n_signals (self->spec->netlist);
  if (scope.placement != NULL)
    {
      self->placement = *scope.placement;
      self->scope.placement = &self->placement;
    }
  /* Most of a cell is free of metal. */
  grl_sat_set_option (self->sat, "phase", FALSE);
  /* Measured: improving on a routing goes best in short, eager searches. */
  if (scope.kept != NULL)
    for (const char *const *name = (const char *[]){ "stabilize", "chrono", "lucky", NULL };
         *name != NULL; name++)
      grl_sat_set_option (self->sat, *name, FALSE);
  if (scope.record != NULL)
    grl_sat_record (self->sat, scope.record);
  grl_frame_init (&self->frame, self->spec, width);
  grl_cell_graph_init (&self->graph, &self->frame, self->spec);
  self->edges = grl_literals_new (self->graph.n_edges);
  self->owners = grl_literals_new (self->n_signals * self->graph.n_nodes);
  self->pin_feet = grl_literals_new (self->n_signals * self->graph.n_nodes);
  grl_encode_placement (self);
  grl_encode_metal (self);
  grl_encode_nets (self);
  grl_encode_rules (self);
  grl_encode_bans (self);
  return self;
}

void
grl_cell_formula_free (GrlCellFormula *self)
{
  grl_sat_free (self->sat);
  grl_cell_graph_clear (&self->graph);
  grl_frame_clear (&self->frame);
  g_free (self->edges);
  g_free (self->owners);
  g_free (self->pin_feet);
  g_free (self->poses);
  g_free (self);
}

int *
grl_cell_formula_find_edges (const GrlCellFormula *self, const GrlRouting *routing)
{
  int *nets = g_new (int, self->graph.n_edges);

  for (int i = 0; i < self->graph.n_edges; i++)
    nets[i] = GRL_NONE;
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      for (GrlSite site = { 0 };
           grl_grid_next_in_run (self->frame.problem->grid, wire->run, &site);)
        {
          int edge = grl_cell_graph_find_edge (&self->graph, (GrlPart){ GRL_PART_WIRE, site });

          if (edge != GRL_NONE && !grl_site_equal (site, grl_run_end (wire->run, GRL_HIGH)))
            nets[edge] = wire->net;
        }
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      nets[grl_cell_graph_find_edge (&self->graph, (GrlPart){ GRL_PART_VIA, via->site })] =
          via->net;
    }
  return nets;
}

void
grl_cell_formula_assume_routing (GrlCellFormula *self, const GrlRouting *routing)
{
  g_autofree int *nets = grl_cell_formula_find_edges (self, routing);

  for (int i = 0; i < self->graph.n_edges; i++)
    if (!grl_cell_edge_is_link (&self->graph.edges[i]))
      grl_sat_assume (self->sat, nets[i] != GRL_NONE ? self->edges[i] : -self->edges[i]);
}

GArray *
grl_cell_formula_width (GrlCellFormula *self)
{
  GArray *terms = grl_terms_new ();

  for (int width = GRL_MIN_CELL_WIDTH; width < self->frame.width; width++)
    grl_terms_add (terms, -self->fits[width], 1);
  return terms;
}

GArray *
grl_cell_formula_m2_tracks (GrlCellFormula *self)
{
  GArray *terms = grl_terms_new ();

  for (int row = 1; row <= self->frame.tracks; row++)
    {
      int used;

      if (!grl_frame_has_m2_row (&self->frame, row))
        continue;
      used = grl_sat_new_selector (self->sat);
      for (GrlSite site = { GRL_LAYER_M2, row, 0 }; site.col < self->frame.problem->grid->n_cols;
           site.col++)
        grl_sat_clause (self->sat, -grl_part_literal (self, GRL_PART_WIRE, site), used);
      grl_terms_add (terms, used, 1);
    }
  return terms;
}

GArray *
grl_cell_formula_vias (GrlCellFormula *self, int weight)
{
  GArray *terms = grl_terms_new ();

  for (int i = 0; i < self->graph.n_edges; i++)
    if (grl_part_is_via (self->graph.edges[i].part) && ABS (self->edges[i]) != GRL_TRUE
        && !grl_via_is_bend (self->spec, self->graph.edges[i].part.site))
      grl_terms_add (terms, self->edges[i], weight);
  return terms;
}

GArray *
grl_cell_formula_wires (GrlCellFormula *self, int m2_row, int resolution)
{
  GArray *terms = grl_terms_new ();

  for (int i = 0; i < self->graph.n_edges; i++)
    {
      const GrlCellEdge *edge = &self->graph.edges[i];
      GrlRun run = grl_cell_edge_run (&self->graph, edge);

      if (!grl_part_is_via (edge->part) && !grl_cell_edge_is_link (edge)
          && ABS (self->edges[i]) != GRL_TRUE
          && (m2_row == GRL_EVERY_WIRE || (run.layer == GRL_LAYER_M2 && run.row0 == m2_row)))
        grl_terms_add (terms, self->edges[i],
                       MAX (1, (int) lround (grl_frame_length (&self->frame, run) * resolution)));
    }
  return terms;
}

typedef struct
{
  const GrlCellFormula *formula;
  GrlModelFunc value;
  gpointer model;
  GrlPlacement placement;
  GrlRouting *routing;
  gboolean *traced; /* by edge */
} Reader;

static gboolean
is_true (const Reader *self, int literal)
{
  return ABS (literal) == GRL_TRUE ? literal == GRL_TRUE : self->value (self->model, literal);
}

static void
read_placement (Reader *self, int width)
{
  const GrlCellFormula *formula = self->formula;

  grl_placement_init (&self->placement, width);
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    for (int i = 0; i < formula->folding->rows[type].n_fingers; i++)
      for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
        for (int gate = 0; gate < width; gate++)
          if (is_true (self, *grl_pose_literal (formula, type, pose, gate)))
            self->placement.slots[type][gate] =
                (GrlSlot){ formula->folding->rows[type].fingers[i].transistor, pose.flipped };
  for (int i = 0; i < formula->graph.n_edges; i++)
    if (grl_cell_edge_is_link (&formula->graph.edges[i]))
      {
        int x = grl_cell_graph_x (&formula->graph, formula->graph.edges[i].low);
        int gate = x / (2 * formula->frame.step);

        self->placement.cut[gate] = gate < width && !is_true (self, formula->edges[i]);
      }
}

static void
trace (Reader *self, int node, int signal)
{
  const GrlCellGraph *graph = &self->formula->graph;

  for (int i = 0; i < graph->nodes[node].n_edges; i++)
    {
      int index = graph->nodes[node].edges[i];
      const GrlCellEdge *edge = &graph->edges[index];

      if (self->traced[index] || !is_true (self, self->formula->edges[index]))
        continue;
      self->traced[index] = TRUE;
      if (edge->part.kind == GRL_PART_JOG)
        grl_routing_add_wire (self->routing, signal, grl_cell_edge_run (graph, edge));
      else if (!grl_cell_edge_is_link (edge))
        grl_routing_add_part (self->routing, graph->frame->problem->grid, signal, edge->part);
      trace (self, edge->low == node ? edge->high : edge->low, signal);
    }
}

GrlCellLayout *
grl_cell_formula_read_model (const GrlCellFormula *self, int width, GrlModelFunc value,
                             gpointer model)
{
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  g_autofree gboolean *traced = g_new0 (gboolean, self->graph.n_edges);
  Reader reader = { self, value, model, self->placement, routing, traced };

  if (self->scope.placement == NULL)
    read_placement (&reader, width);
  for (int column = 0; column < grl_placement_n_columns (&reader.placement); column++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      {
        int signal = grl_placement_signal (&reader.placement, self->spec->netlist, row, column);

        if (signal != GRL_NONE)
          trace (&reader, grl_cell_graph_find_terminal (&self->graph, row, column), signal);
      }
  grl_routing_tidy (routing);
  return grl_cell_layout_new (self->spec, &reader.placement, routing);
}

static gboolean
solver_value (gpointer sat, int literal)
{
  return grl_sat_value (sat, literal);
}

GrlCellLayout *
grl_cell_formula_read (const GrlCellFormula *self, int width)
{
  return grl_cell_formula_read_model (self, width, solver_value, self->sat);
}
