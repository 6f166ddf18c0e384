#include "solve/optimize/mix.h"

static void
clear_candidate (gpointer data)
{
  g_array_unref (((GrlCandidate *) data)->parts);
}

static void
clear_clique (gpointer data)
{
  g_array_unref (((GrlClique *) data)->members);
}

GrlMix *
grl_mix_new (void)
{
  GrlMix *self = g_rc_box_new (GrlMix);

  self->candidates = g_array_new (FALSE, FALSE, sizeof (GrlCandidate));
  self->cliques = g_array_new (FALSE, FALSE, sizeof (GrlClique));
  g_array_set_clear_func (self->candidates, clear_candidate);
  g_array_set_clear_func (self->cliques, clear_clique);
  return self;
}

GrlMix *
grl_mix_ref (GrlMix *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  GrlMix *self = data;

  g_array_unref (self->candidates);
  g_array_unref (self->cliques);
}

void
grl_mix_unref (GrlMix *self)
{
  g_rc_box_release_full (self, clear);
}

GrlMix *
grl_mix_copy (const GrlMix *self, int patience)
{
  GrlMix *copy = grl_mix_new ();

  for (guint i = 0; i < self->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_mix_candidate (self, i);

      if (candidate->idle > (candidate->allowed ? patience : 0))
        continue;
      g_array_ref (candidate->parts);
      g_array_append_vals (copy->candidates, candidate, 1);
    }
  for (guint i = 0; i < self->cliques->len; i++)
    if (grl_mix_clique (self, i)->idle <= patience)
      {
        g_array_ref (grl_mix_clique (self, i)->members);
        g_array_append_vals (copy->cliques, grl_mix_clique (self, i), 1);
      }
  return copy;
}

static int
compare_uses (gconstpointer left, gconstpointer right)
{
  const GrlUse *a = left, *b = right;

  return a->part != b->part ? a->part - b->part : a->net - b->net;
}

GArray *
grl_mix_list_uses (const GrlMix *self, const GrlMesh *mesh)
{
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (GrlUse));
  int kept = 0;

  for (guint i = 0; i < self->candidates->len; i++)
    {
      const GrlCandidate *candidate = grl_mix_candidate (self, i);

      for (int k = 0; candidate->state.value > GRL_NO_SHARE && k < grl_ints_len (candidate->parts);
           k++)
        if (grl_mesh_part_matters (mesh, grl_ints_at (candidate->parts, k)))
          g_array_append_val (uses, ((GrlUse){ grl_ints_at (candidate->parts, k), candidate->net,
                                               candidate->state.value }));
    }
  g_array_sort (uses, compare_uses);
  for (int i = 0; i < (int) uses->len; i++)
    if (kept > 0 && compare_uses (grl_uses_at (uses, kept - 1), grl_uses_at (uses, i)) == 0)
      grl_uses_at (uses, kept - 1)->share += grl_uses_at (uses, i)->share;
    else
      *grl_uses_at (uses, kept++) = *grl_uses_at (uses, i);
  return g_array_set_size (uses, kept);
}
