#include "model/tech/names.h"

#include <glib/gi18n-lib.h>

enum
{
  LONGEST_PAD = 6 /* in breadths */
};

char *
grl_point_phrase (GrlPoint point, const GrlTech *tech)
{
  return g_strdup_printf ("%s,%s", grl_tech_length (tech, point.x).text,
                          grl_tech_length (tech, point.y).text);
}

/* A window keeps each plane of a via as an obstacle of its own, so a pad is known by its cut. */
static gboolean
is_pad (const GrlProblem *problem, const GrlFixed *pad, GrlBox box)
{
  if (MAX (grl_box_width (box), grl_box_height (box)) > LONGEST_PAD * grl_box_breadth (box))
    return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *cut = grl_problem_fixed (problem, i);

      if (cut->is_via && cut->real.n_shapes > 0 && g_strcmp0 (cut->name, pad->name) == 0
          && ABS (grl_fixed_plane (cut) - grl_fixed_plane (pad)) == 1
          && grl_box_covers (box, cut->real.shapes[0].box))
        return TRUE;
    }
  return FALSE;
}

/* A long shape is named by a point of its middle line. */
static GrlPoint
point_of (const GArray *shapes, GrlBox near)
{
  GrlBox best = grl_shapes_at (shapes, 0)->box;
  GrlPoint aim = grl_box_centre (grl_box_is_empty (near) ? grl_shapes_bounds (shapes) : near);
  int inset;

  for (guint i = 1; i < shapes->len; i++)
    if (grl_box_distance_squared (grl_shapes_at (shapes, i)->box, grl_box_at (aim))
        < grl_box_distance_squared (best, grl_box_at (aim)))
      best = grl_shapes_at (shapes, i)->box;
  if (MAX (grl_box_width (best), grl_box_height (best)) <= LONGEST_PAD * grl_box_breadth (best))
    return grl_box_centre (best);
  inset = grl_box_breadth (best) / 2;
  return (GrlPoint){ CLAMP (aim.x, best.x0 + inset, best.x1 - inset),
                     CLAMP (aim.y, best.y0 + inset, best.y1 - inset) };
}

char *
grl_fixed_name_real (const GrlProblem *problem, int index, GrlBox near)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, index);
  const GrlGrid *grid = problem->grid;
  const char *layer = grl_tech_plane_name (grid->tech, grl_fixed_plane (fixed));
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autofree char *at = NULL;
  GrlShapeKind kind;

  grl_fixed_add_shapes (fixed, grid, shapes);
  if (shapes->len == 0)
    return grl_fixed_describe_real (fixed, grid);
  kind = grl_shapes_at (shapes, 0)->kind;
  /* A blockage has no name but its place, so that must be the same in every sentence. */
  at = grl_point_phrase (point_of (shapes, kind == GRL_SHAPE_BLOCKAGE ? GRL_BOX_EMPTY : near),
                         grid->tech);
  if (kind == GRL_SHAPE_BLOCKAGE)
    return g_strdup_printf (_ ("the %s blockage at %s"), layer, at);
  if (fixed->name == NULL || *fixed->name == '\0')
    return g_strdup_printf (_ ("the %s obstacle at %s"), layer, at);
  if (kind == GRL_SHAPE_PIN)
    return g_strdup_printf (_ ("pin %s"), fixed->name);
  if (kind == GRL_SHAPE_OBSTRUCTION)
    return g_strdup_printf (_ ("the %s obstruction %s"), layer, fixed->name);
  if (fixed->is_via || is_pad (problem, fixed, grl_shapes_bounds (shapes)))
    /* Translators: a net, and a point. */
    return g_strdup_printf (_ ("the %s via at %s"), fixed->name, at);
  if (kind == GRL_SHAPE_SPECIAL && g_str_equal (fixed->name, "FILL"))
    return g_strdup_printf (_ ("the %s fill at %s"), layer, at);
  if (kind == GRL_SHAPE_SPECIAL)
    /* Translators: a power net, a layer, and a point. */
    return g_strdup_printf (fixed->run.layer == 1 ? _ ("the %s rail on %s at %s")
                                                  : _ ("the %s strap on %s at %s"),
                            fixed->name, layer, at);
  return g_strdup_printf (_ ("the %s wire of %s at %s"), layer, fixed->name, at);
}
