/* What a legal routing still has to provide, and the ways that are left to provide it. */
#include "explain/steps/facts.h"

enum
{
  /* After so many places for a run to end, one more choice stands for all that lie further. */
  MAX_ENDS = 3,

  /* A net with more vertices within its reach is not boxed in to the eye. */
  MAX_ROOM = 64
};

typedef struct
{
  GrlFacts *facts;
  const GrlGraph *graph;
  const GrlGraphNet *net;
  GrlStep *step;
  GArray *premises;
} Examination;

static void
rest_on (Examination *self, int origin)
{
  if (origin != GRL_NONE)
    grl_ints_add (self->premises, origin);
}

/* If not, the step has the reason. */
static gboolean
is_open (Examination *self, int part)
{
  GrlExclusion why;
  int origin;

  if (!grl_facts_exclude (self->facts, part, self->step->need.net, &why, &origin))
    return TRUE;
  g_array_append_val (self->step->excluded, why);
  rest_on (self, origin);
  return FALSE;
}

static void
offer (Examination *self, GrlPart choice)
{
  g_array_append_val (self->step->choices, choice);
}

static gboolean
runs_out (const GrlGraph *graph, int net, GrlSite site, GrlSide side)
{
  return grl_grid_is_open_end (graph->grid, site, side)
         || grl_ints_contain (graph->nets[net].tails,
                              grl_graph_pack (graph, grl_part_line_end (site, side)));
}

/* The wire that leads on from the site, which moves to its other end; GRL_NONE at the edge. */
static int
follow_wire (const GrlGraph *graph, GrlSite *site, GrlSide side)
{
  GrlSite from = *site;

  if (!grl_graph_step (graph, site, FALSE, side))
    return GRL_NONE;
  return grl_graph_pack (graph, (GrlPart){ GRL_PART_WIRE, side == GRL_HIGH ? from : *site });
}

static void
examine_end (Examination *self)
{
  const GrlGraph *graph = self->graph;
  GrlStep *step = self->step;
  GrlNeed need = step->need;
  GrlSite site = need.site;
  guint n_excluded = 0, n_premises = 0; /* before the first choice */
  int wire;

  rest_on (self,
           grl_facts_find (self->facts, grl_graph_pack (graph, (GrlPart){ GRL_PART_METAL, site }))
               ->origin);
  do
    {
      if (step->choices->len == MAX_ENDS || runs_out (graph, need.net, site, need.side))
        {
          offer (self, (GrlPart){ GRL_PART_METAL, site });
          break;
        }
      if (is_open (self, grl_graph_pack (graph, grl_part_line_end (site, need.side))))
        offer (self, grl_part_line_end (site, need.side));
      if (step->choices->len == 0)
        {
          n_excluded = step->excluded->len;
          n_premises = self->premises->len;
        }
      wire = follow_wire (graph, &site, need.side);
    }
  while (wire != GRL_NONE && is_open (self, wire));

  /* Wherever it ends, the run is longer than it is now: that much is forced. */
  if (step->choices->len > 1 && !grl_site_equal (grl_step_choice (step, 0).site, need.site))
    {
      g_array_index (step->choices, GrlPart, 0).kind = GRL_PART_METAL;
      g_array_set_size (step->choices, 1);
      g_array_set_size (step->excluded, n_excluded);
      g_array_set_size (self->premises, n_premises);
    }
}

static gboolean
is_reached (const Examination *self, int vertex)
{
  return self->facts->visits[vertex] == self->facts->n_floods;
}

/* A terminal conducts, so to reach one of its vertices is to reach them all. */
static void
reach (Examination *self, int vertex)
{
  GrlSite site = grl_graph_site (self->graph, vertex);

  if (is_reached (self, vertex))
    return;
  self->facts->visits[vertex] = self->facts->n_floods;
  self->facts->work += self->net->terminals->len;
  g_array_append_val (self->step->sites, site);
  for (guint i = 0; i < self->net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (self->net, i);

      if (grl_box_holds (terminal->extent, site.col, site.row)
          && grl_ints_contain (terminal->vertices, vertex))
        for (int k = 0; k < grl_ints_len (terminal->vertices); k++)
          if (!is_reached (self, grl_ints_at (terminal->vertices, k)))
            reach (self, grl_ints_at (terminal->vertices, k));
    }
}

gboolean
grl_facts_can_have_metal (const GrlFacts *self, int net, int vertex)
{
  const GrlGraphNet *own = &self->graph->nets[net];

  if (grl_grid_is_usable (self->graph->grid, grl_graph_site (self->graph, vertex)))
    return TRUE;
  for (guint i = 0; i < own->terminals->len; i++)
    if (grl_ints_contain (grl_graph_terminal (own, i)->vertices, vertex))
      return TRUE;
  return FALSE;
}

/* The edges from the i-th of the step's sites to vertices that have not been reached. */
static int
edges_out (const Examination *self, guint i, GrlEdge edges[GRL_MAX_EDGES])
{
  int vertex = grl_graph_vertex (self->graph, g_array_index (self->step->sites, GrlSite, i));
  int n_edges = grl_graph_edges_at (self->graph, vertex, edges), n_out = 0;

  self->facts->work += n_edges;
  for (int k = 0; k < n_edges; k++)
    if (!is_reached (self, edges[k].to)
        && grl_facts_can_have_metal (self->facts, self->step->need.net, edges[k].to))
      edges[n_out++] = edges[k];
  return n_out;
}

static gboolean
can_cross (Examination *self, int edge)
{
  const GrlPlacement *placement = grl_facts_find (self->facts, edge);
  GrlExclusion why;
  int origin;

  if (placement == NULL || placement->claim.net != self->step->need.net)
    return self->step->need.kind == GRL_NEED_PATH
           && !grl_facts_exclude (self->facts, edge, self->step->need.net, &why, &origin);
  if (self->step->need.kind != GRL_NEED_PATH)
    rest_on (self, placement->origin);
  return TRUE;
}

/* Gathers the need's piece, or its room. Returns FALSE if there is too much of it. */
static gboolean
flood (Examination *self)
{
  self->facts->n_floods++;
  reach (self, grl_graph_vertex (self->graph, self->step->need.site));
  for (guint i = 0; i < self->step->sites->len; i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges = edges_out (self, i, edges);

      if (i == MAX_ROOM)
        return FALSE;
      for (int k = 0; k < n_edges; k++)
        if (can_cross (self, edges[k].part))
          reach (self, edges[k].to);
    }
  return TRUE;
}

static gboolean
is_complete (const Examination *self)
{
  gboolean is_out = !self->net->must_exit;

  for (guint i = 0; i < self->step->sites->len && !is_out; i++)
    is_out = grl_grid_is_exit (self->graph->grid, g_array_index (self->step->sites, GrlSite, i));
  for (guint i = 0; i < self->net->terminals->len; i++)
    if (grl_graph_terminal (self->net, i)->required
        && !is_reached (self, grl_ints_at (grl_graph_terminal (self->net, i)->vertices, 0)))
      return FALSE;
  return is_out;
}

static gboolean
examine_piece (Examination *self)
{
  GrlStep *step = self->step;
  gboolean is_bare_pin = step->need.kind != GRL_NEED_PATH && step->need.pin != GRL_NONE;

  if (!flood (self))
    return FALSE;
  for (guint i = 0; i < step->sites->len; i++)
    is_bare_pin &= !grl_grid_is_usable (self->graph->grid, g_array_index (step->sites, GrlSite, i));
  if (self->graph->question == GRL_QUESTION_ACCESS ? !is_bare_pin : is_complete (self))
    return FALSE;
  if (is_bare_pin)
    step->need.kind = GRL_NEED_VIA;
  for (guint i = 0; i < step->sites->len; i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];
      int n_edges = edges_out (self, i, edges);

      for (int k = 0; k < n_edges; k++)
        if (is_open (self, edges[k].part))
          offer (self, grl_graph_unpack (self->graph, edges[k].part));
    }
  return TRUE;
}

gboolean
grl_facts_examine (GrlFacts *self, GrlNeed need, GrlStep *step, GArray *premises)
{
  Examination examination = { self, self->graph, &self->graph->nets[need.net], step, premises };

  step->need = need;
  g_array_set_size (step->excluded, 0);
  g_array_set_size (step->choices, 0);
  g_array_set_size (step->sites, 0);
  g_array_set_size (premises, 0);
  if (need.kind == GRL_NEED_END)
    examine_end (&examination);
  else if (need.kind == GRL_NEED_CURE)
    grl_facts_examine_cure (self, step, premises);
  else if (!examine_piece (&examination))
    return FALSE;
  step->type = grl_step_type_for (step->choices->len);
  return TRUE;
}

static void
list_terminals (const GrlGraph *graph, GrlNeedKind kind, GArray *needs)
{
  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GrlTerminal *terminal = grl_graph_terminal (&graph->nets[net], i);
        GrlNeed need = { kind, net, terminal->pin,
                         grl_graph_site (graph, grl_ints_at (terminal->vertices, 0)) };

        if (terminal->required)
          g_array_append_val (needs, need);
      }
}

/* Where wires may jog, metal need have no line end; and where no rule is about line ends, any will
 * do. */
static gboolean
is_loose_end (const GrlFacts *self, const GrlClaim *metal, GrlSide side)
{
  const GrlGraph *graph = self->graph;
  GrlSite site = metal->part.site, next = site;
  int wire = follow_wire (graph, &next, side);

  return (graph->rules & graph->rules_of_kind[GRL_PART_LOW_END])
         && grl_grid_is_usable (graph->grid, site) && !graph->grid->layers[site.layer].two_way
         && (wire == GRL_NONE || grl_facts_find (self, wire) == NULL)
         && grl_facts_find (self, grl_graph_pack (graph, grl_part_line_end (site, side))) == NULL
         && !runs_out (graph, metal->net, site, side);
}

void
grl_facts_list_needs (GrlFacts *self, GArray *needs)
{
  g_array_set_size (needs, 0);
  list_terminals (self->graph, GRL_NEED_WAY_ON, needs);
  self->work += self->placed->len + self->graph->n_nets / 8;
  for (guint i = 0; i < self->placed->len; i++)
    {
      const GrlClaim *claim = &g_array_index (self->placed, GrlPlacement, i).claim;

      for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
        if (claim->part.kind == GRL_PART_METAL && is_loose_end (self, claim, side))
          g_array_append_val (
              needs, ((GrlNeed){ GRL_NEED_END, claim->net, claim->pin, claim->part.site, side }));
    }
  if (self->graph->question == GRL_QUESTION_WHOLE)
    list_terminals (self->graph, GRL_NEED_PATH, needs);
  if (self->inspector != NULL)
    grl_facts_list_cures (self, needs);
}
