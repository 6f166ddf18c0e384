/* Which of the technology's vias a window offers at first. The choice costs no routing: before a
 * window is called unroutable, the solver adds the others. model/tech/vias.h says why it must. */
#include "design/window/cutting.h"

#include "base/error.h"
#include "check/lef/drc.h"
#include "model/tech/vias.h"

#include <glib/gi18n-lib.h>

/* Whether its own pads meet the rules of its cut. */
static gboolean
stands_alone (const GrlTech *tech, const GrlViaType *via)
{
  g_autoptr (GArray) shapes = g_array_copy (via->shapes);
  g_autoptr (GArray) violations = grl_drc_violations_new ();

  for (guint i = 0; i < shapes->len; i++)
    {
      grl_shapes_at (shapes, i)->net = 0;
      grl_shapes_at (shapes, i)->kind = GRL_SHAPE_WIRE;
    }
  grl_drc_find_violations (&(GrlDrcInput){ tech, &tech->rules, shapes, GRL_BOX_EVERYWHERE },
                           GRL_CUT_PLANE (via->layer), violations);
  return violations->len == 0;
}

/* Whether `a` fits wherever `b` does, and asks for no more metal around it. */
static gboolean
fits_inside (const GrlTech *tech, const GrlViaType *a, const GrlViaType *b)
{
  for (int plane = GRL_METAL_PLANE (a->layer); plane <= GRL_METAL_PLANE (a->layer + 1); plane++)
    if (!grl_box_covers (grl_via_type_box (b, plane), grl_via_type_box (a, plane)))
      return FALSE;
  return stands_alone (tech, a) || !stands_alone (tech, b);
}

/* How far its pads stick out beside the wires of their layers; the upper one counts most. */
static gint64
bulk (const GrlTech *tech, int index)
{
  const GrlViaType *via = grl_tech_via (tech, index);
  gint64 sum = 0;

  for (int layer = via->layer; layer <= via->layer + 1; layer++)
    {
      GrlBox pad = grl_via_type_box (via, GRL_METAL_PLANE (layer));

      sum += (gint64) (1 + layer - via->layer)
             * (tech->layers[layer].direction == GRL_HORIZONTAL ? grl_box_height (pad)
                                                                : grl_box_width (pad));
    }
  return sum;
}

static int
compare_vias (gconstpointer a, gconstpointer b, gpointer tech)
{
  int first = *(const int *) a, second = *(const int *) b;
  gint64 difference = bulk (tech, first) - bulk (tech, second);

  if (difference != 0)
    return difference < 0 ? -1 : 1;
  difference = grl_tech_via (tech, second)->is_default - grl_tech_via (tech, first)->is_default;
  return difference != 0 ? (int) difference : first - second;
}

void
grl_sort_vias_by_bulk (const GrlTech *tech, GArray *vias)
{
  g_array_sort_with_data (vias, compare_vias, (gpointer) tech);
}

static void
add_vias_in_use (GrlCutting *self, int layer, GArray *chosen)
{
  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);
      const GrlSegment *segment;

      if (shape->plane != GRL_CUT_PLANE (layer) || shape->kind != GRL_SHAPE_WIRE
          || !grl_cutting_may_free (self, shape->net))
        continue;
      segment = grl_segments_at (grl_design_net (self->design, shape->net)->wiring, shape->item);
      if (segment->kind == GRL_SEGMENT_VIA
          && grl_box_holds (self->area, segment->from.x, segment->from.y)
          && !grl_ints_contain (chosen, segment->via) && chosen->len < GRL_MAX_VIA_SHAPES
          && grl_via_type_is_plain (grl_tech_via (self->tech, segment->via), layer))
        grl_ints_add (chosen, segment->via);
    }
}

static int
count_cuts (const GrlViaType *plain)
{
  return (int) plain->shapes->len - 2;
}

/* The cuts that a via up from the layer may need somewhere in the window. */
static int
cuts_needed (const GrlCutting *self, int layer)
{
  GrlLimits limits = grl_tech_rules_limits (&self->tech->rules, layer);
  int widest = MAX (self->tech->layers[layer].width, self->tech->layers[layer + 1].width);

  for (guint i = 0; i < self->shapes->len && limits.cuts_on_wide_metal > 1; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (ABS (shape->plane - GRL_CUT_PLANE (layer)) == 1
          && grl_cutting_may_free (self, shape->net))
        widest = MAX (widest, grl_box_breadth (shape->box));
    }
  return widest > limits.wide_metal ? limits.cuts_on_wide_metal : 1;
}

/* A via is kept as a spare if another that is offered fits wherever it does. A DEF's own vias are
 * meant for power, and serve only where the LEF has none. */
static void
add_useful_vias (GrlCutting *self, int layer, gboolean in_design, int n_cuts, GArray *chosen)
{
  g_autoptr (GArray) plain = grl_ints_new ();

  for (guint i = 0; i < self->tech->vias->len; i++)
    if (grl_via_type_is_plain (grl_tech_via (self->tech, i), layer)
        && grl_tech_via (self->tech, i)->in_design == in_design
        && count_cuts (grl_tech_via (self->tech, i)) >= n_cuts)
      grl_ints_add (plain, (int) i);
  grl_sort_vias_by_bulk (self->tech, plain);
  for (int i = 0; i < grl_ints_len (plain) && chosen->len < GRL_MAX_VIA_SHAPES; i++)
    {
      const GrlViaType *via = grl_tech_via (self->tech, grl_ints_at (plain, i));
      gboolean useful = TRUE;

      for (int k = 0; k < grl_ints_len (chosen); k++)
        useful &=
            count_cuts (grl_tech_via (self->tech, grl_ints_at (chosen, k))) < n_cuts
            || !fits_inside (self->tech, grl_tech_via (self->tech, grl_ints_at (chosen, k)), via);
      for (int k = i + 1; k < grl_ints_len (plain); k++)
        useful &=
            !fits_inside (self->tech, grl_tech_via (self->tech, grl_ints_at (plain, k)), via)
            || fits_inside (self->tech, via, grl_tech_via (self->tech, grl_ints_at (plain, k)));
      if (useful)
        grl_ints_add (chosen, grl_ints_at (plain, i));
    }
}

gboolean
grl_cutting_choose_vias (GrlCutting *self, GError **error)
{
  for (int layer = 1; layer < self->top; layer++)
    {
      GArray *chosen = self->vias[layer] = grl_ints_new ();

      add_vias_in_use (self, layer, chosen);
      add_useful_vias (self, layer, FALSE, 1, chosen);
      add_useful_vias (self, layer, FALSE, cuts_needed (self, layer), chosen);
      if (chosen->len == 0)
        add_useful_vias (self, layer, TRUE, 1, chosen);
      if (chosen->len == 0)
        return grl_fail (error, GRL_ERROR_INPUT,
                         _ ("no file defines a VIA from %s to %s; add the LEF that does, or route "
                            "on fewer layers"),
                         self->tech->layers[layer].name, self->tech->layers[layer + 1].name);
      grl_sort_vias_by_bulk (self->tech, chosen);
    }
  return TRUE;
}
