/* Finds sets of uses that all exclude each other and yet sum to more than 1, greedily, and widens
 * each to as many parts and nets as it can, so that the next tree cannot just step aside. */
#include "solve/optimize/mix.h"

#define MIN_EXCESS 0.02
#define N_OPENINGS 3 /* second members to try for each first */

typedef struct
{
  GrlMesh *mesh;
  GArray *uses;
  int *first_use;        /* by part: 1 more than the index of its first use */
  GPtrArray *neighbours; /* by use: the uses that it excludes, largest share first */
  int *seen;             /* by use: the stamp of the last member that excludes it */
  int stamp;
  gboolean *covered; /* by use: a new clique holds it */
} Finder;

static int
by_share (gconstpointer left, gconstpointer right, gpointer data)
{
  const Finder *self = data;
  const GrlUse *a = grl_uses_at (self->uses, *(const int *) left),
               *b = grl_uses_at (self->uses, *(const int *) right);

  /* Of equals, metal comes first: it is there whenever the others are. */
  if (ABS (a->share - b->share) > GRL_NO_SHARE)
    return a->share > b->share ? -1 : 1;
  return (int) grl_graph_part_kind (self->mesh->graph, a->part)
         - (int) grl_graph_part_kind (self->mesh->graph, b->part);
}

static GArray *
list_neighbours (Finder *self, const GrlUse *use)
{
  const GArray *rivals = grl_mesh_get_rivals (self->mesh, use->part);
  GArray *neighbours = grl_ints_new ();

  for (guint i = 0; i < rivals->len; i++)
    {
      const GrlRival *rival = grl_rivals_at (rivals, i);

      for (int k = self->first_use[rival->part] - 1;
           k >= 0 && k < (int) self->uses->len && grl_uses_at (self->uses, k)->part == rival->part;
           k++)
        if ((rival->strict && rival->part != use->part)
            || GRL_NET_BIT (grl_uses_at (self->uses, k)->net) != GRL_NET_BIT (use->net))
          grl_ints_add (neighbours, k);
    }
  g_array_sort_with_data (neighbours, by_share, self);
  return neighbours;
}

/* Adds a use to the clique, and keeps in `open` only those that it excludes. */
static double
admit (Finder *self, GArray *clique, GArray *open, int use)
{
  const GArray *neighbours = self->neighbours->pdata[use];
  int kept = 0;

  self->stamp++;
  for (int i = 0; i < grl_ints_len (neighbours); i++)
    self->seen[grl_ints_at (neighbours, i)] = self->stamp;
  for (int i = 0; i < grl_ints_len (open); i++)
    if (self->seen[grl_ints_at (open, i)] == self->stamp)
      grl_ints_data (open)[kept++] = grl_ints_at (open, i);
  g_array_set_size (open, kept);
  grl_ints_add (clique, use);
  return grl_uses_at (self->uses, use)->share;
}

/* A list of uses, or NULL. */
static GArray *
grow_overfull (Finder *self, int seed)
{
  GArray *neighbours = self->neighbours->pdata[seed];
  GArray *best = NULL;
  double best_sum = 1 + MIN_EXCESS;

  for (int opening = 0; opening < MIN (N_OPENINGS, grl_ints_len (neighbours)); opening++)
    {
      g_autoptr (GArray) clique = grl_ints_new ();
      g_autoptr (GArray) open = g_array_copy (neighbours);
      double sum = grl_uses_at (self->uses, seed)->share;

      grl_ints_add (clique, seed);
      sum += admit (self, clique, open, grl_ints_at (open, opening));
      while (open->len > 0)
        sum += admit (self, clique, open, grl_ints_at (open, 0));
      if (sum > best_sum + GRL_NO_SHARE)
        {
          g_clear_pointer (&best, g_array_unref);
          best = g_steal_pointer (&clique);
          best_sum = sum;
        }
    }
  return best;
}

/* The nets for which `part` excludes every other member; none unless it is a rival of all. */
static GrlNetMask
room_for (GrlMesh *mesh, const GArray *members, int part)
{
  GrlNetMask nets = G_MAXUINT64;

  for (guint i = 0; i < members->len && nets != 0; i++)
    {
      const GrlMember *member = grl_members_at (members, i);
      const GrlRival *rival = grl_mesh_find_rival (mesh, member->part, part);

      if (member->part != part)
        nets &= rival == NULL ? 0 : rival->strict ? G_MAXUINT64 : ~member->nets;
    }
  return nets;
}

static void
enrol (GArray *members, int part, GrlNetMask nets)
{
  for (guint i = 0; i < members->len; i++)
    if (grl_members_at (members, i)->part == part)
      {
        grl_members_at (members, i)->nets |= nets;
        return;
      }
  if (nets != 0)
    g_array_append_val (members, ((GrlMember){ part, nets }));
}

static GArray *
widen (Finder *self, const GArray *clique)
{
  GrlMesh *mesh = self->mesh;
  GArray *members = g_array_new (FALSE, FALSE, sizeof (GrlMember));
  const GArray *rivals =
      grl_mesh_get_rivals (mesh, grl_uses_at (self->uses, grl_ints_at (clique, 0))->part);

  for (int i = 0; i < grl_ints_len (clique); i++)
    {
      const GrlUse *use = grl_uses_at (self->uses, grl_ints_at (clique, i));

      self->covered[grl_ints_at (clique, i)] = TRUE;
      enrol (members, use->part, GRL_NET_BIT (use->net));
    }
  for (guint i = 0; i < members->len; i++)
    grl_members_at (members, i)->nets |=
        room_for (mesh, members, grl_members_at (members, i)->part);
  for (int kind = 0; kind < mesh->graph->n_kinds; kind++)
    for (guint i = 0; i < rivals->len; i++)
      {
        int part = grl_rivals_at (rivals, i)->part;

        if ((int) grl_graph_part_kind (mesh->graph, part) == kind
            && mesh->users[part] != GRL_NOBODY)
          enrol (members, part, room_for (mesh, members, part));
      }
  return members;
}

int
grl_mix_add_cliques (GrlMix *mix, GrlMesh *mesh)
{
  g_autoptr (GArray) uses = grl_mix_list_uses (mix, mesh);
  g_autoptr (GArray) seeds = grl_ints_new ();
  g_autoptr (GPtrArray) neighbours =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree int *first_use = g_new0 (int, mesh->n_parts);
  g_autofree int *seen = g_new0 (int, uses->len);
  g_autofree gboolean *covered = g_new0 (gboolean, uses->len);
  Finder self = { mesh, uses, first_use, neighbours, seen, 0, covered };
  guint n_before = mix->cliques->len;

  for (int i = (int) uses->len - 1; i >= 0; i--)
    first_use[grl_uses_at (uses, i)->part] = i + 1;
  for (int i = 0; i < (int) uses->len; i++)
    {
      g_ptr_array_add (neighbours, list_neighbours (&self, grl_uses_at (uses, i)));
      grl_ints_add (seeds, i);
    }
  g_array_sort_with_data (seeds, by_share, &self);
  for (int i = 0; i < grl_ints_len (seeds); i++)
    {
      int seed = grl_ints_at (seeds, i);
      g_autoptr (GArray) clique = covered[seed] ? NULL : grow_overfull (&self, seed);

      if (clique != NULL)
        g_array_append_val (mix->cliques, ((GrlClique){ widen (&self, clique) }));
    }
  return (int) (mix->cliques->len - n_before);
}
