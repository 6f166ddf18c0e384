#include "cell/mask/spacing.h"

#include "base/text.h"
#include "cell/mask/artwork.h"

#include <math.h>

typedef struct
{
  const GrlArchitecture *architecture;
  int layer;
  GArray *shapes; /* of one mask */
  GPtrArray *violations;
} Judge;

static const GrlMaskShape *
shape_at (const Judge *self, guint i)
{
  return &g_array_index (self->shapes, GrlMaskShape, i);
}

/* With x and y exchanged unless `along_x`, so that one piece of code serves both ways. */
static GrlBox
turn (GrlBox box, gboolean along_x)
{
  return along_x ? box : (GrlBox){ box.y0, box.x0, box.y1, box.x1 };
}

static gboolean
is_filled (const Judge *self, GrlBox gap)
{
  GrlPoint centre = grl_box_centre (gap);

  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_box_holds (shape_at (self, i)->box, centre.x, centre.y))
      return TRUE;
  return FALSE;
}

/* Whether the edge of `box` at `x` is a line end: short, and not part of a longer edge. */
static gboolean
is_line_end (const Judge *self, GrlBox box, int x, gboolean along_x)
{
  if (grl_box_height (box) > grl_box_width (box))
    return FALSE;
  for (guint i = 0; i < self->shapes->len; i++)
    {
      GrlBox other = turn (shape_at (self, i)->box, along_x);

      if (grl_box_touches (other, (GrlBox){ x, box.y0, x, box.y1 })
          && (other.y0 < box.y0 || other.y1 > box.y1))
        return FALSE;
    }
  return TRUE;
}

static void
blame (const Judge *self, const char *rule, GrlBox gap)
{
  GrlPoint centre = grl_box_centre (gap);

  g_ptr_array_add (self->violations,
                   g_strdup_printf ("%s: %s at %s,%s nm", rule,
                                    grl_mask_name (shape_at (self, 0)->mask),
                                    grl_number ((double) centre.x / GRL_UNITS_PER_NM).text,
                                    grl_number ((double) centre.y / GRL_UNITS_PER_NM).text));
}

static gboolean
is_within (const Judge *self, GrlOptionId id, double distance)
{
  return distance < self->architecture->value[id][self->layer] * GRL_UNITS_PER_NM;
}

static void
require (const Judge *self, GrlOptionId id, double distance, GrlBox gap)
{
  if (is_within (self, id, distance) && !is_filled (self, gap))
    blame (self, grl_option_get (id)->name, gap);
}

static void
check_facing (const Judge *self, GrlBox a, GrlBox b, GrlBox gap, gboolean along_x)
{
  GrlBox low = turn (a, along_x), high = turn (b, along_x);
  int distance = high.x0 - low.x1, n_ends;

  if (distance <= 0)
    return;
  require (self, GRL_OPTION_SPACE, distance, gap);
  if (!is_within (self, GRL_OPTION_EOL, distance)
      && !is_within (self, GRL_OPTION_EOL_SIDE, distance))
    return;
  n_ends = is_line_end (self, low, low.x1, along_x) + is_line_end (self, high, high.x0, along_x);
  if (n_ends > 0)
    require (self, n_ends == 2 ? GRL_OPTION_EOL : GRL_OPTION_EOL_SIDE, distance, gap);
}

/* Whether the corner of `box` that points at `other` is one of the whole shape too. */
static gboolean
is_outer_corner (const Judge *self, GrlBox box, GrlBox other)
{
  int dx = other.x0 >= box.x1 ? 1 : -1, dy = other.y0 >= box.y1 ? 1 : -1;
  int x = dx > 0 ? box.x1 : box.x0, y = dy > 0 ? box.y1 : box.y0;

  return !is_filled (self, grl_box_at ((GrlPoint){ x + dx, y - dy }))
         && !is_filled (self, grl_box_at ((GrlPoint){ x - dx, y + dy }));
}

static void
check_pair (const Judge *self, const GrlMaskShape *a, const GrlMaskShape *b)
{
  GrlBox common = { MAX (a->box.x0, b->box.x0), MAX (a->box.y0, b->box.y0),
                    MIN (a->box.x1, b->box.x1), MIN (a->box.y1, b->box.y1) };
  GrlBox gap = grl_box_around (common.x0, common.y0, common.x1, common.y1);
  int dx = common.x0 - common.x1, dy = common.y0 - common.y1;

  if (dx <= 0 && dy <= 0 && a->net != b->net)
    blame (self, "short", gap);
  else if (a->mask == GRL_MASK_V0 || a->mask == GRL_MASK_V1)
    {
      if (is_within (self, GRL_OPTION_VR, hypot (MAX (dx, 0), MAX (dy, 0))))
        blame (self, "vr", gap);
    }
  else if (dx < 0 || dy < 0)
    {
      check_facing (self, a->box, b->box, gap, dy < 0);
      check_facing (self, b->box, a->box, gap, dy < 0);
    }
  else if (is_within (self, GRL_OPTION_CORNER, hypot (dx, dy))
           && is_outer_corner (self, a->box, b->box) && is_outer_corner (self, b->box, a->box))
    require (self, GRL_OPTION_CORNER, hypot (dx, dy), gap);
}

static void
check_mask (const GrlArtwork *artwork, GrlMask mask, int layer, GPtrArray *violations)
{
  g_autoptr (GArray) shapes = g_array_new (FALSE, FALSE, sizeof (GrlMaskShape));
  Judge judge = { &artwork->layout->spec->architecture, layer, shapes, violations };

  /* The cuts along the rails are the architecture's own. */
  for (guint i = 0; i < artwork->shapes->len; i++)
    if (grl_artwork_shape (artwork, i)->mask == mask
        && (mask != GRL_MASK_V0 || grl_artwork_shape (artwork, i)->cause == GRL_DRAWN_BY_VIA))
      g_array_append_vals (shapes, grl_artwork_shape (artwork, i), 1);
  for (guint i = 0; i < shapes->len; i++)
    for (guint j = 0; j < i; j++)
      check_pair (&judge, shape_at (&judge, i), shape_at (&judge, j));
}

void
grl_cell_layout_check_spacing (const GrlCellLayout *self, GPtrArray *violations)
{
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (self);

  check_mask (artwork, GRL_MASK_V0, GRL_LAYER_DEVICE, violations);
  check_mask (artwork, GRL_MASK_M1, GRL_LAYER_M1, violations);
  check_mask (artwork, GRL_MASK_V1, GRL_LAYER_M1, violations);
  check_mask (artwork, GRL_MASK_M2, GRL_LAYER_M2, violations);
}
