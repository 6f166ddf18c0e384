#include "cell/encode/graph.h"

#include "cell/native.h"

static int
site_index (const GrlCellGraph *self, GrlSite site)
{
  const GrlGrid *grid = self->frame->problem->grid;

  return ((site.layer - 1) * grid->n_rows + site.row) * grid->n_cols + site.col;
}

static gboolean
is_inside (const GrlCellGraph *self, GrlSite site)
{
  const GrlGrid *grid = self->frame->problem->grid;

  return grl_grid_has_site (grid, site) && site.col >= 0 && site.col < grid->n_cols
         && !grl_grid_is_rail (grid, site.row);
}

int
grl_cell_graph_find_node (const GrlCellGraph *self, GrlSite site)
{
  return is_inside (self, site) ? self->node_at[site_index (self, site)] : GRL_NONE;
}

int
grl_cell_graph_find_edge (const GrlCellGraph *self, GrlPart part)
{
  const int *edge_at = grl_part_is_via (part) ? self->via_at : self->wire_at;

  return is_inside (self, part.site) ? edge_at[site_index (self, part.site)] : GRL_NONE;
}

int
grl_cell_graph_find_terminal (const GrlCellGraph *self, GrlMosType row, int column)
{
  return grl_cell_graph_find_node (self, (GrlSite){ GRL_LAYER_DEVICE,
                                                    row == GRL_PMOS ? 1 : self->frame->tracks,
                                                    self->frame->cols[column] });
}

static void
add_node (GrlCellGraph *self, GrlRun run)
{
  for (GrlSite site = grl_run_end (run, GRL_LOW); site.row <= run.row1; site.row++)
    self->node_at[site_index (self, site)] = self->n_nodes;
  self->nodes[self->n_nodes++].site = grl_run_end (run, GRL_LOW);
}

static void
add_nodes (GrlCellGraph *self, const GrlCellSpec *spec, int col)
{
  const GrlFrame *frame = self->frame;
  int column = frame->problem->grid->x[col] / frame->step;

  if (frame->cols[column] == col && column % 2 == 1)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      add_node (self, grl_frame_diffusion (frame, spec, row, column));
  else if (frame->cols[column] == col && !grl_cell_spec_get (spec, GRL_OPTION_GATE_CUT))
    add_node (self, grl_frame_gate (frame, column / 2));
  else if (frame->cols[column] == col)
    {
      GrlRun upper = grl_frame_half_gate (frame, GRL_PMOS, column / 2);

      upper.row1 += frame->tracks % 2;
      add_node (self, upper);
      add_node (self, grl_frame_half_gate (frame, GRL_NMOS, column / 2));
    }
  for (int layer = GRL_LAYER_M0; layer <= GRL_LAYER_M2; layer++)
    for (GrlSite site = { layer, 1, col }; site.row <= frame->tracks; site.row++)
      if (is_inside (self, site))
        add_node (self, grl_run_between (site, site));
}

static void
add_edge (GrlCellGraph *self, GrlPart part, GrlSite far_end)
{
  GrlCellEdge edge = { grl_cell_graph_find_node (self, part.site),
                       grl_cell_graph_find_node (self, far_end), part };

  if (edge.low == GRL_NONE || edge.high == GRL_NONE || edge.low == edge.high)
    return;
  self->nodes[edge.low].edges[self->nodes[edge.low].n_edges++] = self->n_edges;
  self->nodes[edge.high].edges[self->nodes[edge.high].n_edges++] = self->n_edges;
  (grl_part_is_via (part) ? self->via_at : self->wire_at)[site_index (self, part.site)] =
      self->n_edges;
  self->edges[self->n_edges++] = edge;
}

static void
add_native_device_edges (GrlCellGraph *self, GrlSite site, gboolean is_gate)
{
  gboolean is_middle = site.row == grl_frame_middle_row (self->frame);

  if (!is_gate || is_middle)
    add_edge (self, (GrlPart){ GRL_PART_VIA, site }, grl_site_above (site));
  if (is_gate ? is_middle : site.row == 1 || site.row == self->frame->tracks)
    add_edge (self, (GrlPart){ GRL_PART_JOG, site },
              (GrlSite){ site.layer, site.row, site.col + 2 });
}

static void
add_edges (GrlCellGraph *self, const GrlCellSpec *spec, GrlSite site)
{
  const GrlGrid *grid = self->frame->problem->grid;
  gboolean is_gate = grid->x[site.col] % (2 * self->frame->step) == 0;
  GrlSite next = site;

  if (site.layer == GRL_LAYER_DEVICE && grl_cell_spec_is_native (spec))
    {
      add_native_device_edges (self, site, is_gate);
      return;
    }
  add_edge (self, (GrlPart){ GRL_PART_VIA, site }, grl_site_above (site));
  if ((site.layer != GRL_LAYER_DEVICE || is_gate) && grl_grid_step_along (grid, &next, GRL_HIGH))
    add_edge (self, (GrlPart){ GRL_PART_WIRE, site }, next);
}

static int *
new_index (int n_sites)
{
  int *index = g_new (int, n_sites);

  for (int i = 0; i < n_sites; i++)
    index[i] = GRL_NONE;
  return index;
}

void
grl_cell_graph_init (GrlCellGraph *self, const GrlFrame *frame, const GrlCellSpec *spec)
{
  const GrlGrid *grid = frame->problem->grid;
  int n_sites = grid->n_layers * grid->n_rows * grid->n_cols;

  *self = (GrlCellGraph){
    .frame = frame,
    .nodes = g_new0 (GrlCellNode, n_sites),
    .edges = g_new0 (GrlCellEdge, 2 * n_sites),
    .node_at = new_index (n_sites),
    .wire_at = new_index (n_sites),
    .via_at = new_index (n_sites),
  };
  for (int col = 0; col < grid->n_cols; col++)
    add_nodes (self, spec, col);
  for (int col = 0; col < grid->n_cols; col++)
    for (int row = 1; row <= frame->tracks; row++)
      for (int layer = 1; layer <= GRL_N_CELL_LAYERS; layer++)
        add_edges (self, spec, (GrlSite){ layer, row, col });
}

void
grl_cell_graph_clear (GrlCellGraph *self)
{
  g_free (self->nodes);
  g_free (self->edges);
  g_free (self->node_at);
  g_free (self->wire_at);
  g_free (self->via_at);
}
