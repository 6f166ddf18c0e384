/* On each side of a cut, a rectangle of its metal reaches past it by what one of the statements
 * that hold there asks, and by what every statement about line ends asks. */
#include "check/lef/drc-cuts.h"

/* One side of one cut. */
typedef struct
{
  GrlBox cut;
  gboolean above;
  GArray *holders; /* the maximal rectangles that hold all of the cut */
  int width, length;
  gboolean has_best;
  GrlEnclosureRule best; /* the statement that is nearest to being met */
  int missing;
} Side;

/* How far the metal reaches past the cut on both sides, along each axis. */
static GrlPoint
overhangs (GrlBox metal, GrlBox cut)
{
  return (GrlPoint){ MIN (cut.x0 - metal.x0, metal.x1 - cut.x1),
                     MIN (cut.y0 - metal.y0, metal.y1 - cut.y1) };
}

/* By how much the best of the holders that are long enough falls short of the statement. */
static int
shortfall (const Side *side, const GrlLongEnclosureRule *full)
{
  const GrlEnclosureRule *rule = &full->rule;
  int least = MAX (MAX (rule->overhang, rule->other_overhang), 1);
  int lies = full->axes == GRL_ALONG_X ? 1
             : full->axes == GRL_ALONG_THE_CUT
                 ? grl_box_width (side->cut) - grl_box_height (side->cut)
                 : 0;

  for (guint i = 0; i < side->holders->len; i++)
    {
      GrlPoint past = overhangs (grl_boxes_at (side->holders, i), side->cut);

      if (grl_box_length (grl_boxes_at (side->holders, i)) < full->length)
        continue;
      if (lies >= 0)
        least = MIN (least, MAX (rule->overhang - past.x, rule->other_overhang - past.y));
      if (lies <= 0)
        least = MIN (least, MAX (rule->overhang - past.y, rule->other_overhang - past.x));
    }
  return least;
}

/* The same for a rule about line ends. */
static int
shortfall_at_ends (const Side *side, const GrlEnclosureRule *rule)
{
  int least = side->holders->len > 0 ? G_MAXINT : 0;

  for (guint i = 0; i < side->holders->len; i++)
    {
      GrlBox metal = grl_boxes_at (side->holders, i);
      GrlPoint past = overhangs (metal, side->cut);
      int at_ends = grl_box_width (metal) > grl_box_height (metal) ? past.x : past.y;

      least = MIN (least, grl_box_breadth (metal) < rule->end_width ? rule->overhang - at_ends : 0);
    }
  return least;
}

static gboolean
is_for_cut (const GrlEnclosureRule *rule, const Side *side)
{
  return (side->above ? rule->above : rule->below)
         && grl_cut_is_of_class (side->cut, rule->cut_width, rule->cut_length);
}

/* Statements for wider metal take the place of those for narrower. */
static void
consider (Side *side, const GrlLongEnclosureRule *full)
{
  const GrlEnclosureRule *rule = &full->rule;
  int by;

  if (rule->end_width > 0 || !is_for_cut (rule, side) || side->width < rule->min_width
      || side->length < full->length)
    return;
  by = shortfall (side, full);
  if (!side->has_best || rule->min_width > side->best.min_width
      || (rule->min_width == side->best.min_width && by < side->missing))
    {
      side->has_best = TRUE;
      side->best = *rule;
      side->missing = by;
    }
}

/* The largest size of metal that decides which statements hold for this side; or 0. */
static int
deciding_size (const GrlPlane *self, const Side *side)
{
  int n_long, size = 0;
  const GrlLongEnclosureRule *long_ones = grl_plane_statements (self, &n_long);

  for (int k = 0; k < n_long; k++)
    if (is_for_cut (&long_ones[k].rule, side))
      size = MAX (size, MAX (long_ones[k].length, long_ones[k].rule.min_width));
  for (int k = 0; k < self->rules->n_enclosures; k++)
    if (is_for_cut (&self->rules->enclosures[k], side))
      size = MAX (size,
                  MAX (self->rules->enclosures[k].min_width, self->rules->enclosures[k].end_width));
  return size;
}

static void
find_holders (GrlPlane *self, const GrlShape *cut, GrlBox zone, Side *side)
{
  g_autoptr (GArray) metal =
      grl_plane_metal_beside (self, cut, self->plane + (side->above ? 1 : -1), zone);

  grl_outline_trace (metal, side->holders, NULL);
  for (guint i = side->holders->len; i-- > 0;)
    if (grl_box_covers (grl_boxes_at (side->holders, i), cut->box))
      {
        side->width = MAX (side->width, grl_box_breadth (grl_boxes_at (side->holders, i)));
        side->length = MAX (side->length, grl_box_length (grl_boxes_at (side->holders, i)));
      }
    else
      g_array_remove_index_fast (side->holders, i);
}

static gboolean
has_extra_cut (GrlPlane *self, const GrlShape *cut, int within)
{
  if (within == 0)
    return FALSE;
  grl_box_index_find (self->shape_index, grl_box_grow (cut->box, within), self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      const GrlShape *other = grl_plane_shape (self, grl_ints_at (self->near, i));

      if (!grl_box_touches (cut->box, other->box)
          && grl_box_distance_squared (cut->box, other->box) <= (gint64) within * within
          && grl_plane_cut_is_whole (self, other) && grl_plane_cuts_share_metal (self, cut, other))
        return TRUE;
    }
  return FALSE;
}

/* Finds what the side's holders are `missing`. Returns whether other cuts have a say in that. */
static gboolean
judge (GrlPlane *self, const GrlShape *cut, Side *side)
{
  int n_long, extra_within = 0;
  const GrlLongEnclosureRule *long_ones = grl_plane_statements (self, &n_long);

  for (int k = 0; k < self->rules->n_enclosures; k++)
    consider (side, &(GrlLongEnclosureRule){ self->rules->enclosures[k] });
  for (int k = 0; k < n_long; k++)
    {
      extra_within = MAX (extra_within, long_ones[k].extra_cut_within);
      if (!has_extra_cut (self, cut, long_ones[k].extra_cut_within))
        consider (side, &long_ones[k]);
    }
  for (int k = 0; k < self->rules->n_enclosures && side->missing <= 0; k++)
    {
      const GrlEnclosureRule *rule = &self->rules->enclosures[k];

      if (rule->end_width > 0 && is_for_cut (rule, side) && side->width >= rule->min_width)
        {
          side->best = *rule;
          side->missing = shortfall_at_ends (side, rule);
        }
    }
  return extra_within > 0;
}

/* A via's pads stand next to its cut in the list, and are nearly always enough. */
static gboolean
is_held_by_own_pad (GrlPlane *self, int i, Side side)
{
  const int most_apart = 2;
  const GArray *all = self->layout->shapes;
  int origin = grl_ints_at (self->origins, i);

  for (int k = MAX (origin - most_apart, 0); k <= origin + most_apart && k < (int) all->len; k++)
    {
      const GrlShape *pad = grl_shapes_at (all, k);

      if (pad->plane == grl_plane_beside (self, side.above) && grl_box_covers (pad->box, side.cut)
          && grl_shapes_are_one_conductor (grl_plane_shape (self, i), pad))
        grl_boxes_add (side.holders, pad->box);
    }
  judge (self, grl_plane_shape (self, i), &side);
  side.holders->len = 0;
  return side.missing <= 0;
}

/* Only the metal in `zone` is judged. Where its size decides nothing, less of it never helps: so
 * one pad can show that the rule is met, and no routed metal can make a fixed cut break it. */
static void
check_side (GrlPlane *self, int i, gboolean above, int reach, GArray *holders)
{
  const GrlShape *cut = grl_shapes_at (self->shapes, i);
  Side side = { cut->box, above, holders };
  int size = deciding_size (self, &side), needed;
  GrlBox zone = grl_box_grow (cut->box, MAX (reach, size));
  gboolean rests_on_other_cuts;
  GrlDrcViolation *violation;

  holders->len = 0;
  if (size == 0
      && ((self->layout->of_design && !cut->routed) || is_held_by_own_pad (self, i, side)))
    return;
  find_holders (self, cut, zone, &side);
  rests_on_other_cuts = judge (self, cut, &side);
  if (side.missing <= 0)
    return;
  needed = MAX (side.best.overhang, side.best.other_overhang);
  violation = grl_plane_blame_shapes (self, i, i);
  grl_plane_measure (self, MAX (needed - side.missing, 0), needed);
  grl_plane_needs_on (self, self->plane + (above ? 1 : -1), size > 0 ? GRL_AS_IT_IS : GRL_ABSENT,
                      violation->a, zone);
  violation->nets = rests_on_other_cuts ? GRL_NETS_UNSAID : GRL_NETS_ANY;
}

static void
check (GrlPlane *self)
{
  int reach = (int) grl_layer_rules_get (self->rules, self->rule);
  g_autoptr (GArray) holders = grl_boxes_new ();

  for (int i = 0; i < (int) self->shapes->len; i++)
    for (int above = FALSE; above <= TRUE; above++)
      if (!grl_shape_is_keepout (grl_shapes_at (self->shapes, i)))
        check_side (self, i, above, reach, holders);
}

const GrlCheck grl_check_enclosure = { check };
