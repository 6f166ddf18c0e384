#include "cell/mask/via-samples.h"

#include "base/outline.h"

#include <math.h>

/* A standard cell has no more on one mask; larger cells are passed over. */
#define MAX_SHAPES 2000
#define MAX_CORNERS 200
#define REACH                                                                                      \
  (200 * GRL_UNITS_PER_NM) /* of a shape past the cut, beyond which it is not looked at */

static GrlBox
find_cover (GrlBox cut, const GArray *shapes)
{
  g_autoptr (GArray) near = grl_boxes_new ();
  g_autoptr (GArray) rectangles = grl_boxes_new ();
  GrlBox window = grl_box_grow (cut, REACH), best = GRL_BOX_EMPTY;
  gint64 most = 0;

  for (guint i = 0; i < shapes->len; i++)
    if (grl_box_overlaps (window, grl_boxes_at (shapes, i)))
      grl_boxes_add (near, grl_box_intersection (window, grl_boxes_at (shapes, i)));
  if (near->len > 0)
    grl_outline_trace (near, rectangles, NULL);
  for (guint i = 0; i < rectangles->len; i++)
    {
      GrlBox box = grl_boxes_at (rectangles, i);
      gint64 covered =
          grl_box_overlaps (box, cut) ? grl_box_area (grl_box_intersection (box, cut)) : 0;

      if (covered > most
          || (covered > 0 && covered == most && grl_box_area (box) > grl_box_area (best)))
        {
          most = covered;
          best = box;
        }
    }
  return best;
}

/* A library without M0 has its lowest cut straight on the local interconnect. */
gboolean
grl_via_sample_find (GrlViaSample *self, GrlBox cut, GrlMask mask, GArray *const *shapes)
{
  const GrlMask below[] = { mask == GRL_MASK_CA ? GRL_MASK_LISD : mask - 1, GRL_MASK_LISD,
                            GRL_MASK_LIG };

  *self = (GrlViaSample){ cut, GRL_BOX_EMPTY, find_cover (cut, shapes[mask + 1]) };
  for (guint i = 0; i < G_N_ELEMENTS (below) && grl_box_is_empty (self->below); i++)
    self->below = find_cover (cut, shapes[below[i]]);
  return grl_box_overlaps (self->below, self->above);
}

static void
add_polygon (GArray *shapes, const GrlGdsElement *element, double scale)
{
  g_autoptr (GArray) points = g_array_copy (element->points);

  for (guint i = 0; i < points->len; i++)
    {
      GrlPoint *point = &g_array_index (points, GrlPoint, i);

      if (fabs (point->x * scale) > GRL_MAX_COORDINATE
          || fabs (point->y * scale) > GRL_MAX_COORDINATE)
        return;
      *point = (GrlPoint){ (int) lround (point->x * scale), (int) lround (point->y * scale) };
    }
  if (points->len >= 4 && points->len <= MAX_CORNERS)
    grl_boxes_add_polygon (shapes, points);
}

/* Of a row of cuts between the same two shapes, as along a rail, no one has a position to learn. */
static gboolean
is_one_of_many (const GrlViaSample *sample, const GArray *cuts)
{
  GrlBox overlap = grl_box_intersection (sample->below, sample->above);

  for (guint i = 0; i < cuts->len; i++)
    if (grl_box_overlaps (overlap, grl_boxes_at (cuts, i))
        && !grl_box_overlaps (sample->cut, grl_boxes_at (cuts, i)))
      return TRUE;
  return FALSE;
}

static void
collect_cell (GArray *samples, const GrlGds *library, int index, const GrlProcess *process)
{
  const GrlGdsCell *cell = library->cells->pdata[index];
  g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GArray **shapes;

  for (GrlMask mask = 0; mask < GRL_N_MASKS; mask++)
    g_ptr_array_add (owner, grl_boxes_new ());
  shapes = (GArray **) owner->pdata;
  for (guint i = 0; i < cell->elements->len; i++)
    for (GrlMask mask = GRL_MASK_LISD; mask < GRL_N_MASKS; mask++)
      {
        const GrlGdsElement *element = &g_array_index (cell->elements, GrlGdsElement, i);

        if ((element->kind == GRL_GDS_BOUNDARY || element->kind == GRL_GDS_BOX)
            && memcmp (&element->layer, &process->layers[mask], sizeof element->layer) == 0)
          add_polygon (shapes[mask], element, library->metres * 1e9 * GRL_UNITS_PER_NM);
        if (shapes[mask]->len > MAX_SHAPES)
          return;
      }
  for (GrlMask mask = GRL_MASK_CA; mask < GRL_N_MASKS; mask += 2)
    for (guint i = 0; i < shapes[mask]->len; i++)
      {
        GrlViaSample sample;

        if (!grl_via_sample_find (&sample, grl_boxes_at (shapes[mask], i), mask, shapes)
            || is_one_of_many (&sample, shapes[mask]))
          continue;
        sample.cell = index;
        g_array_append_val (samples, sample);
      }
}

GArray *
grl_via_samples_collect (const GrlGds *library, const GrlProcess *process)
{
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (GrlViaSample));

  for (guint i = 0; i < library->cells->len; i++)
    collect_cell (samples, library, (int) i, process);
  return samples;
}
