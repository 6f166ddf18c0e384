#include "solve/route/net.h"

/* Prim's order. `gaps` holds each terminal's distance from those before `last`. */
static const GrlTerminal *
next_terminal (const GrlTree *tree, const GrlTerminal *last, int *gaps)
{
  const GrlTerminal *nearest = NULL;
  int least = G_MAXINT;

  for (guint i = 0; i < tree->net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (tree->net, i);

      if (!terminal->required || grl_tree_is_joined (tree, terminal))
        continue;
      gaps[i] =
          MIN (gaps[i], grl_box_manhattan_gap (grl_board_box (tree->board, last->extent),
                                               grl_board_box (tree->board, terminal->extent)));
      if (gaps[i] < least)
        {
          least = gaps[i];
          nearest = terminal;
        }
    }
  return nearest;
}

static gboolean
connect_terminals (GrlPathfinder *finder, guint choice, int limit, const GrlTerminal **unreached)
{
  GrlTree *tree = finder->tree;
  guint n_terminals = tree->net->terminals->len;
  g_autofree int *gaps = g_new (int, n_terminals);
  const GrlTerminal *last = NULL;

  for (guint i = 0; i < n_terminals; i++)
    {
      gaps[i] = G_MAXINT - 1;
      if (last == NULL && grl_graph_terminal (tree->net, (choice + i) % n_terminals)->required)
        last = grl_graph_terminal (tree->net, (choice + i) % n_terminals);
    }
  if (last == NULL)
    return TRUE;
  grl_tree_join (tree, grl_ints_at (last->vertices, 0));
  for (const GrlTerminal *next; (next = next_terminal (tree, last, gaps)) != NULL; last = next)
    {
      int cost = grl_pathfinder_connect (finder, next, limit);

      *unreached = next;
      if (cost == GRL_NONE)
        return FALSE;
      limit -= cost;
    }
  *unreached = last;
  return !tree->net->must_exit || grl_pathfinder_connect (finder, NULL, limit) != GRL_NONE;
}

static int
access_cost (const GrlTree *tree, GrlEdge via)
{
  GrlSite landing = grl_graph_site (tree->graph, via.to);
  int foot = grl_graph_part_vertex (tree->graph, via.part);
  int cost = grl_board_toll (tree->board, via.part)
             + grl_board_toll (tree->board, grl_graph_part (tree->graph, foot, GRL_PART_METAL))
             + grl_board_toll (tree->board, grl_graph_part (tree->graph, via.to, GRL_PART_METAL));

  return tree->marks[via.to].flags & GRL_MARK_METAL
             ? cost
             : cost + grl_tree_run_cost (tree, landing, landing);
}

static gboolean
access_pin (GrlPathfinder *finder, const GrlTerminal *pin, guint choice)
{
  GrlTree *tree = finder->tree;
  int best = GRL_NONE, least = GRL_BLOCKED;

  for (guint i = 0; i < pin->vertices->len; i++)
    {
      GrlEdge edges[GRL_MAX_EDGES];
      int vertex = grl_ints_at (pin->vertices, (int) ((choice + i) % pin->vertices->len));
      int n_edges = grl_graph_edges_at (tree->graph, vertex, edges);

      for (int k = 0; k < n_edges; k++)
        {
          int cost = access_cost (tree, edges[k]);

          finder->work++;
          if (cost < least)
            {
              least = cost;
              best = edges[k].part;
            }
        }
    }
  if (best != GRL_NONE)
    grl_tree_add_edge (tree, best);
  return best != GRL_NONE;
}

gboolean
grl_net_connect (GrlPathfinder *finder, guint choice, int limit, const GrlTerminal **unreached)
{
  const GrlGraphNet *net = finder->tree->net;

  if (finder->tree->graph->question == GRL_QUESTION_WHOLE)
    return connect_terminals (finder, choice, limit, unreached);
  for (guint i = 0; i < net->terminals->len; i++)
    {
      *unreached = grl_graph_terminal (net, (choice + i) % net->terminals->len);
      if ((*unreached)->required && !access_pin (finder, *unreached, choice))
        return FALSE;
    }
  return TRUE;
}
