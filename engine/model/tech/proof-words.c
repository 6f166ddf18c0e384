#include "model/tech/proof-words.h"

#include <glib/gi18n-lib.h>

char *
grl_layers_phrase (const GrlTech *tech, int bottom, int top)
{
  if (bottom >= top)
    return g_strdup (tech->layers[top].name);
  /* Translators: the lowest and the highest of some layers. */
  return g_strdup_printf (_ ("%s to %s"), tech->layers[bottom].name, tech->layers[top].name);
}

char *
grl_wall_name (const GrlWall *wall, const GrlProblem *problem, GrlBox near)
{
  const GrlTech *tech = problem->grid->tech;

  if (wall->pin != GRL_NONE)
    return g_strdup_printf (_ ("pin %s"), grl_problem_pin (problem, wall->pin)->name);
  if (wall->fixed != GRL_NONE)
    return grl_fixed_name_real (problem, wall->fixed, near);
  if (grl_box_breadth (wall->box) > 0)
    return g_strdup_printf (_ ("fixed metal on %s"), grl_tech_plane_name (tech, wall->plane));
  return g_strdup (_ ("the edge"));
}

char *
grl_gap_user_phrase (const GrlGap *gap, const GrlTech *tech)
{
  if (gap->via != GRL_NONE)
    return g_strdup_printf (_ ("via %s"), grl_tech_via (tech, gap->via)->name);
  return g_strdup (gap->capacity > 0 ? _ ("one more wire") : _ ("a wire"));
}

const GrlGap *
grl_proof_nearest_miss (const GrlProof *proof)
{
  const GrlGap *best = NULL;

  for (int i = 0; i < (int) proof->gaps->len; i++)
    {
      const GrlGap *gap = grl_proof_gap (proof, i);

      if (best == NULL || gap->needed - gap->width < best->needed - best->width)
        best = gap;
    }
  return best;
}
