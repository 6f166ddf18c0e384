#include "solve/optimize/memory.h"

static int
distance (const GrlMesh *mesh, int part, int vertex)
{
  const GrlKnot *a = &mesh->knots[grl_graph_part_vertex (mesh->graph, part)],
                *b = &mesh->knots[vertex];

  return MAX (ABS (a->row - b->row), ABS (a->col - b->col));
}

static gboolean
is_metal (const GrlMesh *mesh, int part)
{
  return grl_graph_part_kind (mesh->graph, part) == GRL_PART_METAL;
}

static gboolean
is_on_track (const GrlMesh *mesh, int part, int vertex)
{
  int own = grl_graph_part_vertex (mesh->graph, part);
  const GrlKnot *a = &mesh->knots[own], *b = &mesh->knots[vertex];

  return a->layer == b->layer
         && (grl_grid_is_horizontal (mesh->graph->grid, a->layer) ? a->row == b->row
                                                                  : a->col == b->col);
}

/* Whether they are the two ends of a run that is too short. */
static gboolean
end_one_run (const GrlMesh *mesh, int part, int rival)
{
  GrlPartKind kind = grl_graph_part_kind (mesh->graph, MIN (part, rival));

  return kind == GRL_PART_LOW_END
         && grl_graph_part_kind (mesh->graph, MAX (part, rival)) == GRL_PART_HIGH_END
         && is_on_track (mesh, part, grl_graph_part_vertex (mesh->graph, rival));
}

/* `no_good`, corrected for a part that was forgotten before its rival came. */
static GrlNoGood
widen (const GrlNoGoods *self, GrlNoGood no_good, int part, int rival)
{
  GrlNoGood own = self->of[part], other = self->of[rival];
  int needed = distance (self->mesh, part, grl_graph_part_vertex (self->mesh->graph, rival)) + 1;
  gboolean lasting = !end_one_run (self->mesh, part, rival);

  if (MIN (own.range, other.range) >= needed && MIN (own.lasting, other.lasting) >= lasting)
    needed = MIN (own.range + 1, needed + self->detour);
  return (GrlNoGood){ CLAMP (needed, no_good.range, G_MAXINT8), no_good.lasting | lasting };
}

gboolean
grl_no_goods_learn (GrlNoGoods *self, const GArray *tree)
{
  GrlMesh *mesh = self->mesh;
  g_autofree GrlNoGood *learnt = g_new (GrlNoGood, tree->len);
  gboolean changed = FALSE;

  for (int i = 0; i < grl_ints_len (tree); i++)
    {
      int part = grl_ints_at (tree, i);
      const GArray *rivals;

      learnt[i] = self->of[part];
      if (is_metal (mesh, part) || !grl_mesh_part_matters (mesh, part))
        continue;
      rivals = grl_mesh_get_rivals (mesh, part);
      for (guint k = 0; k < rivals->len; k++)
        {
          const GrlRival *rival = grl_rivals_at (rivals, k);

          if (rival->strict && !is_metal (mesh, rival->part)
              && grl_ints_search (tree, rival->part) >= 0)
            learnt[i] = widen (self, learnt[i], part, rival->part);
        }
    }
  for (int i = 0; i < grl_ints_len (tree); i++)
    {
      GrlNoGood *no_good = &self->of[grl_ints_at (tree, i)];

      changed |= no_good->range != learnt[i].range || no_good->lasting != learnt[i].lasting;
      *no_good = learnt[i];
    }
  return changed;
}

gboolean
grl_memory_add_slowly (GrlMemory *self, const GrlNoGoods *no_goods, int part)
{
  for (int i = 0; i < self->n_parts; i++)
    {
      const GrlRival *rival = grl_mesh_find_rival (no_goods->mesh, part, self->parts[i]);

      if (rival != NULL && rival->strict)
        return FALSE;
    }
  if (self->n_parts < GRL_MEMORY_SIZE && !grl_memory_holds (self, part))
    self->parts[self->n_parts++] = part;
  return TRUE;
}

void
grl_memory_move (GrlMemory *self, const GrlNoGoods *no_goods, int vertex)
{
  int kept = 0;

  for (int i = 0; i < self->n_parts; i++)
    {
      int part = self->parts[i];
      GrlNoGood no_good = no_goods->of[part];

      if (distance (no_goods->mesh, part, vertex) < no_good.range
          && (no_good.lasting || is_on_track (no_goods->mesh, part, vertex)))
        self->parts[kept++] = part;
    }
  self->n_parts = kept;
}
