#include "solve/optimize/polish.h"

#include "solve/optimize/search.h"

enum
{
  SEED = 1,
  FEWEST_NETS = 3,
  MOST_NETS = 12,
  WORK_PER_NET = 10000
};

struct _GrlPolisher
{
  GrlRecord *record;
  GrlRelaxation *relaxation;
  GRand *random;
  int turn;      /* the net whose neighbours come next */
  int n_nets;    /* in a piece; it grows when a turn for every net has brought nothing */
  int n_in_vain; /* pieces in a row */
};

static int
distance_to (const GrlMesh *mesh, const GArray *parts, const GrlKnot *centre)
{
  int nearest = G_MAXINT;

  for (int i = 0; i < grl_ints_len (parts); i++)
    {
      const GrlKnot *knot =
          &mesh->knots[grl_graph_part_vertex (mesh->graph, grl_ints_at (parts, i))];

      nearest = MIN (nearest, ABS (knot->row - centre->row) + ABS (knot->col - centre->col));
    }
  return nearest;
}

static int
by_distance (gconstpointer a, gconstpointer b, gpointer data)
{
  const int *distances = data;

  return distances[*(const int *) a] - distances[*(const int *) b];
}

/* The nets nearest to one of the terminals of `net`, where it has the least choice. */
static GArray *
choose_piece (GrlPolisher *self, const GrlGraphNet *net)
{
  const GrlMesh *mesh = self->record->mesh;
  const GrlTerminal *terminal =
      grl_graph_terminal (net, g_rand_int_range (self->random, 0, (int) net->terminals->len));
  g_autofree int *distances = g_new (int, mesh->graph->n_nets);
  GArray *nets = grl_ints_new ();

  for (int i = 0; i < mesh->graph->n_nets; i++)
    {
      distances[i] = distance_to (mesh, self->record->layout->pdata[i],
                                  &mesh->knots[grl_ints_at (terminal->vertices, 0)]);
      grl_ints_add (nets, i);
    }
  g_array_sort_with_data (nets, by_distance, distances);
  return g_array_set_size (nets, MIN (self->n_nets, mesh->graph->n_nets));
}

static void
polish_around (GrlPolisher *self, const GrlGraphNet *net)
{
  g_autoptr (GArray) nets = choose_piece (self, net);
  g_autoptr (GrlSearch) search = grl_search_new (self->record, self->relaxation, nets);

  grl_search_pursue (search, (gint64) WORK_PER_NET * self->n_nets);
}

gboolean
grl_polisher_pursue (GrlPolisher *self, gint64 work)
{
  const GrlGraph *graph = self->record->mesh->graph;
  gint64 end = grl_relaxation_get_work (self->relaxation) + work;
  int at_first = self->record->answer->cost;

  while (!grl_record_is_final (self->record) && grl_relaxation_get_work (self->relaxation) < end)
    {
      const GrlGraphNet *net = &graph->nets[self->turn];
      int before = self->record->answer->cost;

      self->turn = (self->turn + 1) % graph->n_nets;
      if (net->terminals->len > 0)
        polish_around (self, net);
      self->n_in_vain = self->record->answer->cost < before ? 0 : self->n_in_vain + 1;
      if (self->n_in_vain < graph->n_nets)
        continue;
      self->n_in_vain = 0;
      self->n_nets = MIN (self->n_nets + 2, MOST_NETS);
      break;
    }
  return self->record->answer->cost < at_first;
}

GrlPolisher *
grl_polisher_new (GrlRecord *record)
{
  GrlPolisher *self = g_new (GrlPolisher, 1);

  *self = (GrlPolisher){ record, grl_relaxation_new (record->mesh, record->answer->cost),
                         g_rand_new_with_seed (SEED), .n_nets = FEWEST_NETS };
  return self;
}

void
grl_polisher_free (GrlPolisher *self)
{
  g_rand_free (self->random);
  grl_relaxation_free (self->relaxation);
  g_free (self);
}
