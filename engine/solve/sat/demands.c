/* What a window asks of each net that it touches. */
#include "solve/sat/formula-private.h"

#include "base/sets.h"

static GrlTerminal *
add_group (GrlDemand *demand, int pin)
{
  GrlTerminal group = { grl_ints_new (), GRL_BOX_EMPTY, pin, FALSE };

  g_array_append_val (demand->groups, group);
  return &g_array_index (demand->groups, GrlTerminal, demand->groups->len - 1);
}

static void
add_to_group (const GrlFormula *self, GrlTerminal *group, int vertex)
{
  GrlSite site = grl_graph_site (self->graph, vertex);

  grl_ints_add (group->vertices, vertex);
  group->extent = grl_box_union (group->extent, grl_run_extent (grl_run_between (site, site)));
}

/* A terminal that is not all inside may be reached from outside, so nothing is asked for it. */
static void
demand_terminals (GrlFormula *self, const GrlGraphNet *net, GrlDemand *demand)
{
  demand->must_exit = net->must_exit;
  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (net, i);
      gboolean inside = grl_box_covers (self->window, terminal->extent);
      GrlTerminal *group = NULL;

      demand->escapes |= terminal->required && !inside;
      if (!grl_box_touches (self->window, terminal->extent))
        continue;
      for (int k = 0; k < grl_ints_len (terminal->vertices); k++)
        if (grl_formula_holds (self, grl_ints_at (terminal->vertices, k)))
          {
            group = group != NULL ? group : add_group (demand, terminal->pin);
            add_to_group (self, group, grl_ints_at (terminal->vertices, k));
            group->required = terminal->required && inside;
          }
      if (group != NULL && !inside)
        grl_ints_add (demand->leaks, grl_ints_at (group->vertices, 0));
    }
}

/* The pieces that a net falls into when its edges inside the window are taken away. */
typedef struct
{
  GArray *vertices; /* sorted */
  int *parents;     /* a forest over their indices */
} Pieces;

static int
piece_of (const Pieces *pieces, int vertex)
{
  return grl_sets_find (pieces->parents, grl_ints_search (pieces->vertices, vertex));
}

static void
join (Pieces *pieces, int a, int b)
{
  grl_sets_join (pieces->parents, piece_of (pieces, b), piece_of (pieces, a));
}

static Pieces
cut_into_pieces (const GrlFormula *self, const GrlGraphNet *net, const GArray *parts)
{
  const GrlGraph *graph = self->graph;
  Pieces pieces = { grl_ints_new () };

  for (guint i = 0; i < net->terminals->len; i++)
    g_array_append_vals (pieces.vertices, grl_graph_terminal (net, i)->vertices->data,
                         grl_graph_terminal (net, i)->vertices->len);
  for (int i = 0; i < grl_ints_len (parts); i++)
    if (!grl_formula_holds_part (self, grl_ints_at (parts, i)))
      {
        grl_ints_add (pieces.vertices, grl_graph_part_vertex (graph, grl_ints_at (parts, i)));
        if (grl_graph_part_kind (graph, grl_ints_at (parts, i)) >= GRL_PART_WIRE)
          grl_ints_add (pieces.vertices, grl_graph_far_end (graph, grl_ints_at (parts, i)));
      }
  grl_ints_make_set (pieces.vertices);
  pieces.parents = grl_sets_new (grl_ints_len (pieces.vertices));
  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GArray *vertices = grl_graph_terminal (net, i)->vertices;

      for (int k = 1; k < grl_ints_len (vertices); k++)
        join (&pieces, grl_ints_at (vertices, 0), grl_ints_at (vertices, k));
    }
  for (int i = 0; i < grl_ints_len (parts); i++)
    {
      int part = grl_ints_at (parts, i);

      if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE
          && !grl_formula_holds_part (self, part))
        join (&pieces, grl_graph_part_vertex (graph, part), grl_graph_far_end (graph, part));
    }
  return pieces;
}

/* Metal outside a closed window conducts like a pin does. */
static void
demand_pieces (GrlFormula *self, const GrlGraphNet *net, GrlDemand *demand)
{
  Pieces pieces = cut_into_pieces (self, net, self->start->pdata[demand->net]);
  g_autofree gboolean *required = g_new0 (gboolean, pieces.vertices->len);
  g_autofree guint *groups = g_new0 (guint, pieces.vertices->len); /* 1 more than the index */

  demand->must_exit = net->must_exit;
  for (guint i = 0; i < net->terminals->len; i++)
    required[piece_of (&pieces, grl_ints_at (grl_graph_terminal (net, i)->vertices, 0))] |=
        grl_graph_terminal (net, i)->required;
  for (int i = 0; i < grl_ints_len (pieces.vertices) && demand->must_exit; i++)
    {
      int vertex = grl_ints_at (pieces.vertices, i);

      if (!grl_formula_holds (self, vertex)
          && grl_grid_is_exit (self->graph->grid, grl_graph_site (self->graph, vertex)))
        {
          required[piece_of (&pieces, vertex)] = TRUE;
          demand->must_exit = FALSE;
        }
    }
  for (int i = 0; i < grl_ints_len (pieces.vertices); i++)
    {
      int vertex = grl_ints_at (pieces.vertices, i), piece = piece_of (&pieces, vertex);

      if (!grl_formula_holds (self, vertex))
        continue;
      if (groups[piece] == 0)
        {
          add_group (demand, GRL_NONE)->required = required[piece];
          groups[piece] = demand->groups->len;
        }
      add_to_group (self, &g_array_index (demand->groups, GrlTerminal, groups[piece] - 1), vertex);
    }
  g_array_unref (pieces.vertices);
  g_free (pieces.parents);
}

static gboolean
touches_window (const GrlFormula *self, int net)
{
  const GrlGraphNet *terminals = &self->graph->nets[net];
  const GArray *parts = self->start->pdata[net];

  for (guint i = 0; i < terminals->terminals->len; i++)
    if (grl_box_touches (self->window, grl_graph_terminal (terminals, i)->extent))
      return TRUE;
  for (int i = 0; self->closed && parts != NULL && i < grl_ints_len (parts); i++)
    if (grl_formula_holds (self, grl_graph_part_vertex (self->graph, grl_ints_at (parts, i))))
      return TRUE;
  return FALSE;
}

void
grl_formula_find_demands (GrlFormula *self)
{
  for (int net = 0; net < self->graph->n_nets; net++)
    if (touches_window (self, net))
      {
        GrlDemand demand = { net, grl_terminals_new (), grl_ints_new () };

        if (self->closed)
          demand_pieces (self, &self->graph->nets[net], &demand);
        else
          demand_terminals (self, &self->graph->nets[net], &demand);
        g_array_append_val (self->demands, demand);
      }
  self->n_bits = (int) g_bit_storage (self->demands->len) + 1;
  for (guint i = 0; i < self->demands->len; i++)
    {
      const GrlDemand *demand = &g_array_index (self->demands, GrlDemand, i);

      self->colours[demand->net] = (int) (i + 1) | demand->must_exit << (self->n_bits - 1);
    }
}
