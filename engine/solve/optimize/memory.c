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

  return kind == GRL_PART_LOW_TIP
         && grl_graph_part_kind (mesh->graph, MAX (part, rival)) == GRL_PART_HIGH_TIP
         && is_on_track (mesh, part, grl_graph_part_vertex (mesh->graph, rival));
}

/* `lesson`, mended for a part that was forgotten before its rival came. */
static GrlLesson
widen (const GrlLessons *self, GrlLesson lesson, int part, int rival)
{
  GrlLesson own = self->of[part], other = self->of[rival];
  int needed = distance (self->mesh, part, grl_graph_part_vertex (self->mesh->graph, rival)) + 1;
  gboolean lasting = !end_one_run (self->mesh, part, rival);

  if (MIN (own.range, other.range) >= needed && MIN (own.lasting, other.lasting) >= lasting)
    needed = MIN (own.range + 1, needed + self->detour);
  return (GrlLesson){ CLAMP (needed, lesson.range, G_MAXINT8), lesson.lasting | lasting };
}

gboolean
grl_lessons_learn (GrlLessons *self, const GArray *tree)
{
  GrlMesh *mesh = self->mesh;
  g_autofree GrlLesson *learnt = g_new (GrlLesson, tree->len);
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
      GrlLesson *lesson = &self->of[grl_ints_at (tree, i)];

      changed |= lesson->range != learnt[i].range || lesson->lasting != learnt[i].lasting;
      *lesson = learnt[i];
    }
  return changed;
}

gboolean
grl_memory_add_slowly (GrlMemory *self, const GrlLessons *lessons, int part)
{
  for (int i = 0; i < self->n_parts; i++)
    {
      const GrlRival *rival = grl_mesh_find_rival (lessons->mesh, part, self->parts[i]);

      if (rival != NULL && rival->strict)
        return FALSE;
    }
  if (self->n_parts < GRL_MEMORY_SIZE && !grl_memory_holds (self, part))
    self->parts[self->n_parts++] = part;
  return TRUE;
}

void
grl_memory_move (GrlMemory *self, const GrlLessons *lessons, int vertex)
{
  int kept = 0;

  for (int i = 0; i < self->n_parts; i++)
    {
      int part = self->parts[i];
      GrlLesson lesson = lessons->of[part];

      if (distance (lessons->mesh, part, vertex) < lesson.range
          && (lesson.lasting || is_on_track (lessons->mesh, part, vertex)))
        self->parts[kept++] = part;
    }
  self->n_parts = kept;
}
