/* The router's state: which nets are on the board, and where they clash. */
#include "solve/graph/real.h"
#include "solve/route/router-private.h"

enum
{
  /* Nothing presses on a part that the checker blames, so its history alone has to move it. */
  BLAME_WEIGHT = 3
};

GrlRouter *
grl_router_new (const GrlGraph *graph, guint32 seed)
{
  GrlRouter *self = g_new0 (GrlRouter, 1);

  self->graph = grl_graph_ref (graph);
  grl_board_init (&self->board, graph);
  grl_tree_init (&self->tree, &self->board);
  grl_pathfinder_init (&self->finder, &self->tree);
  self->random = g_rand_new_with_seed (seed);
  self->layout = grl_layout_new (graph);
  self->own = grl_layout_new (graph);
  self->standings = g_new0 (GrlStanding, graph->n_nets);
  for (int net = 0; net < graph->n_nets; net++)
    if (graph->nets[net].terminals->len > 0)
      self->standings[net].extent = grl_graph_terminal (&graph->nets[net], 0)->extent;
  self->best = grl_layout_new (graph);
  self->blamed = grl_layout_new (graph);
  self->best_score = G_MAXINT;
  return self;
}

void
grl_router_free (GrlRouter *self)
{
  g_clear_pointer (&self->inspector, grl_inspector_free);
  g_ptr_array_unref (self->blamed);
  g_ptr_array_unref (self->best);
  g_free (self->standings);
  g_ptr_array_unref (self->own);
  g_ptr_array_unref (self->layout);
  g_rand_free (self->random);
  grl_pathfinder_clear (&self->finder);
  grl_tree_clear (&self->tree);
  grl_board_clear (&self->board);
  grl_graph_unref (self->graph);
  g_free (self);
}

static GrlBox
extent_of (const GrlGraph *graph, const GArray *parts)
{
  GrlBox extent = GRL_BOX_EMPTY;

  for (int i = 0; i < grl_ints_len (parts); i++)
    if (grl_graph_part_kind (graph, grl_ints_at (parts, i)) == GRL_PART_METAL)
      {
        GrlSite site = grl_graph_unpack (graph, grl_ints_at (parts, i)).site;

        extent = grl_box_union (extent, grl_box_around (site.col, site.row, site.col, site.row));
      }
  return extent;
}

void
grl_router_place (GrlRouter *self, int net, GArray *parts)
{
  GArray *own = g_array_set_size (grl_layout_draft (self->own, net), parts->len);
  const GrlToll *tolls = self->board.tolls;

  for (int i = 0; i < grl_ints_len (parts); i++)
    grl_ints_data (own)[i] = -tolls[grl_ints_at (parts, i)].pressure;
  for (int i = 0; i < grl_ints_len (parts); i++)
    grl_board_press_others (&self->board, grl_ints_at (parts, i), +1);
  for (int i = 0; i < grl_ints_len (parts); i++)
    grl_ints_data (own)[i] += tolls[grl_ints_at (parts, i)].pressure;
  grl_layout_set (self->layout, net, parts);
  self->standings[net] = (GrlStanding){ extent_of (self->graph, parts), .suspect = TRUE };
  self->finder.work += parts->len;
}

GArray *
grl_router_lift (GrlRouter *self, int net)
{
  GArray *parts = g_steal_pointer (&self->layout->pdata[net]);

  grl_layout_set (self->blamed, net, NULL);
  for (int i = 0; parts != NULL && i < grl_ints_len (parts); i++)
    {
      grl_board_press (&self->board, grl_ints_at (parts, i), -1);
      grl_board_press_others (&self->board, grl_ints_at (parts, i), -1);
    }
  return parts;
}

/* With real rectangles, only the checker can say whether a line end is legal. */
static gboolean
is_mere_advice (const GrlGraph *graph, int part)
{
  return graph->rules_of_kind[grl_graph_part_kind (graph, part)] == GRL_RULE_BIT (GRL_ADVICE);
}

int
grl_router_count_clashes (GrlRouter *self, int net, GArray *clashing)
{
  const GArray *parts = self->layout->pdata[net], *own = self->own->pdata[net];
  const GArray *blamed = self->blamed->pdata[net];
  int count = blamed != NULL ? grl_ints_len (blamed) : 0;

  if (parts == NULL)
    return 0;
  for (int i = 0; clashing != NULL && i < BLAME_WEIGHT * count; i++)
    grl_ints_add (clashing, grl_ints_at (blamed, i % count));
  grl_board_open (&self->board, net);
  for (int i = 0; i < grl_ints_len (parts); i++)
    if (self->board.tolls[grl_ints_at (parts, i)].pressure > grl_ints_at (own, i)
        && !is_mere_advice (self->graph, grl_ints_at (parts, i)))
      {
        count++;
        if (clashing != NULL)
          grl_ints_add (clashing, grl_ints_at (parts, i));
      }
  grl_board_close (&self->board, net);
  self->standings[net].suspect = count > 0;
  return count;
}

void
grl_router_adopt (GrlRouter *self, const GPtrArray *layout)
{
  grl_router_adopt_within (self, layout, NULL);
}

void
grl_router_adopt_within (GrlRouter *self, const GPtrArray *layout, const GrlBudget *budget)
{
  for (int net = 0; net < self->graph->n_nets && !grl_budget_is_spent (budget); net++)
    {
      g_autoptr (GArray) old = NULL;

      if (layout->pdata[net] == NULL)
        continue;
      old = grl_router_lift (self, net);
      grl_tree_begin (&self->tree, net);
      if (grl_tree_adopt (&self->tree, layout->pdata[net], FALSE, 0))
        {
          grl_tree_end_runs (&self->tree, FALSE);
          grl_router_place (self, net, grl_tree_finish (&self->tree));
          self->standings[net].adopted = self->round == 0;
        }
      else
        grl_tree_abandon (&self->tree);
    }
}

gboolean
grl_router_is_complete (const GrlRouter *self)
{
  for (int net = 0; net < self->graph->n_nets; net++)
    if (grl_router_lacks (self, net))
      return FALSE;
  return TRUE;
}

gboolean
grl_router_is_legal (GrlRouter *self)
{
  for (int net = 0; net < self->graph->n_nets; net++)
    if (grl_router_lacks (self, net)
        || (self->standings[net].suspect && grl_router_count_clashes (self, net, NULL) > 0))
      return FALSE;
  return grl_router_inspect (self);
}

double
grl_router_get_progress (const GrlRouter *self)
{
  return self->progress;
}

gboolean
grl_router_is_stuck (const GrlRouter *self)
{
  return self->unreached != NULL;
}

int
grl_router_get_stuck_net (const GrlRouter *self)
{
  return grl_router_is_stuck (self) ? self->stuck_net : GRL_NONE;
}

gint64
grl_router_get_work (const GrlRouter *self)
{
  return self->finder.work;
}

const GPtrArray *
grl_router_get_layout (const GrlRouter *self)
{
  return self->layout;
}

const GPtrArray *
grl_router_get_best (const GrlRouter *self)
{
  return self->best;
}

static int
hottest_first (gconstpointer a, gconstpointer b)
{
  return ((const GrlTrouble *) b)->heat - ((const GrlTrouble *) a)->heat;
}

/* Either end of the missing path may be the one that is shut in. */
static void
list_stuck_net (const GrlRouter *self, GArray *troubles)
{
  const GrlGraphNet *net = &self->graph->nets[self->stuck_net];

  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (net, i);
      int middle = grl_ints_at (terminal->vertices, grl_ints_len (terminal->vertices) / 2);
      GrlTrouble trouble = { { GRL_PART_METAL, grl_graph_site (self->graph, middle) },
                             self->stuck_net,
                             terminal == self->unreached };

      if (terminal->required)
        g_array_append_val (troubles, trouble);
    }
}

GArray *
grl_router_list_trouble (GrlRouter *self)
{
  GArray *troubles = g_array_new (FALSE, FALSE, sizeof (GrlTrouble));
  g_autoptr (GArray) parts = grl_ints_new ();

  grl_router_inspect (self);
  if (grl_router_is_stuck (self))
    list_stuck_net (self, troubles);
  for (int net = 0; net < self->graph->n_nets && !grl_router_is_stuck (self); net++)
    {
      grl_router_count_clashes (self, net, g_array_set_size (parts, 0));
      for (int i = 0; i < grl_ints_len (parts); i++)
        {
          int part = grl_ints_at (parts, i);
          GrlTrouble trouble = { grl_graph_unpack (self->graph, part), net,
                                 self->board.tolls[part].history };

          g_array_append_val (troubles, trouble);
        }
    }
  g_array_sort (troubles, hottest_first);
  return troubles;
}
