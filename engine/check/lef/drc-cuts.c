/* The rules of cut layers: spacing and enclosure. */
#include "check/lef/drc-plane.h"

static void
check_pair (GrlPlane *self, int a, int b)
{
  const GrlShape *first = grl_shapes_at (self->shapes, a),
                 *second = grl_shapes_at (self->shapes, b);
  const GrlLayerRules *rules = self->rules;
  gboolean same = grl_shapes_are_one_conductor (first, second);
  gboolean own_rule = same && rules->same_net_cut_spacing > 0;
  int space = own_rule ? rules->same_net_cut_spacing : rules->cut_spacing;
  GrlBox centre_a = grl_box_at (grl_box_centre (first->box));
  GrlBox centre_b = grl_box_at (grl_box_centre (second->box));

  /* A cut that is drawn twice is one cut, and touching cuts of two nets are a short. */
  if (grl_shape_stands_apart (first) || grl_shape_stands_apart (second)
      || (grl_shape_is_keepout (first) && grl_shape_is_keepout (second))
      || (same ? grl_box_equal (first->box, second->box)
               : grl_box_touches (first->box, second->box)))
    return;
  if (grl_tech_rules_is_nearer (self->layout->tech_rules, first->box, second->box, space))
    grl_plane_measure_gap (self, grl_plane_blame_shapes (self, GRL_RULE_CUT_SPACING, a, b), space);
  else if (!own_rule
           && grl_tech_rules_is_nearer (self->layout->tech_rules, centre_a, centre_b,
                                        rules->cut_pitch))
    {
      GrlDrcViolation *violation = grl_plane_blame_shapes (self, GRL_RULE_CUT_SPACING, a, b);
      GrlDrcViolation centres = { .side_a = centre_a, .side_b = centre_b };

      grl_plane_measure_gap (self, &centres, rules->cut_pitch);
      violation->actual = centres.actual;
      violation->needed = centres.needed;
    }
}

/* How far the metal reaches past the cut, to the left, below, to the right and above. */
static GrlBox
overhangs (GrlBox metal, GrlBox cut)
{
  return (GrlBox){ cut.x0 - metal.x0, cut.y0 - metal.y0, metal.x1 - cut.x1, metal.y1 - cut.y1 };
}

/* By how much the best of the rectangles that hold the cut falls short of the rule. */
static int
shortfall (const GArray *holders, GrlBox cut, const GrlEnclosureRule *rule)
{
  int least = MAX (MAX (rule->overhang, rule->other_overhang), 1);

  for (guint i = 0; i < holders->len; i++)
    {
      GrlBox past = overhangs (grl_boxes_at (holders, i), cut);
      int x = MIN (past.x0, past.x1), y = MIN (past.y0, past.y1);

      least = MIN (least, MIN (MAX (rule->overhang - x, rule->other_overhang - y),
                               MAX (rule->overhang - y, rule->other_overhang - x)));
    }
  return least;
}

/* The same for a rule about line ends. */
static int
shortfall_at_ends (const GArray *holders, GrlBox cut, const GrlEnclosureRule *rule)
{
  int least = holders->len > 0 ? G_MAXINT : 0;

  for (guint i = 0; i < holders->len; i++)
    {
      GrlBox metal = grl_boxes_at (holders, i), past = overhangs (metal, cut);
      int at_ends = grl_box_width (metal) > grl_box_height (metal) ? MIN (past.x0, past.x1)
                                                                   : MIN (past.y0, past.y1);

      least = MIN (least, grl_box_breadth (metal) < rule->end_width ? rule->overhang - at_ends : 0);
    }
  return least;
}

static gboolean
holds_for (const GrlEnclosureRule *rule, GrlBox cut, gboolean above, int metal_width)
{
  return (above ? rule->above : rule->below) && metal_width >= rule->min_width
         && (rule->cut_width == 0
             || (rule->cut_width == grl_box_breadth (cut)
                 && rule->cut_length == MAX (grl_box_width (cut), grl_box_height (cut))));
}

/* The maximal rectangles of the cut's conductor on a plane that hold all of the cut. */
static GArray *
find_holders (const GrlPlane *self, const GrlBoxIndex *index, const GrlShape *cut, int plane)
{
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GArray) boxes = grl_boxes_new ();
  GArray *holders = grl_boxes_new ();

  grl_box_index_find (
      index,
      grl_box_grow (cut->box, grl_tech_rules_reach (self->layout->tech_rules, self->plane, 0)),
      near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlShape *shape = grl_shapes_at (self->layout->shapes, grl_ints_at (near, i));

      if (shape->plane == plane && grl_shapes_are_one_conductor (cut, shape))
        grl_boxes_add (boxes, shape->box);
    }
  grl_outline_trace (boxes, holders, NULL);
  for (guint i = holders->len; i-- > 0;)
    if (!grl_box_covers (grl_boxes_at (holders, i), cut->box))
      g_array_remove_index_fast (holders, i);
  return holders;
}

static void
check_enclosure (GrlPlane *self, const GrlBoxIndex *index, int i, gboolean above)
{
  const GrlShape *cut = grl_shapes_at (self->shapes, i);
  g_autoptr (GArray) holders = find_holders (self, index, cut, self->plane + (above ? 1 : -1));
  const GrlEnclosureRule *best = NULL;
  int width = 0, missing = 0;

  for (guint k = 0; k < holders->len; k++)
    width = MAX (width, grl_box_breadth (grl_boxes_at (holders, k)));

  /* Rules for wider metal take the place of those for narrower. */
  for (int k = 0; k < self->rules->n_enclosures; k++)
    {
      const GrlEnclosureRule *rule = &self->rules->enclosures[k];
      int by = shortfall (holders, cut->box, rule);

      if (rule->end_width == 0 && holds_for (rule, cut->box, above, width)
          && (best == NULL || rule->min_width > best->min_width
              || (rule->min_width == best->min_width && by < missing)))
        {
          best = rule;
          missing = by;
        }
    }
  for (int k = 0; k < self->rules->n_enclosures && missing <= 0; k++)
    if (self->rules->enclosures[k].end_width > 0
        && holds_for (&self->rules->enclosures[k], cut->box, above, width))
      {
        best = &self->rules->enclosures[k];
        missing = shortfall_at_ends (holders, cut->box, best);
      }
  if (best && missing > 0)
    {
      int needed = MAX (best->overhang, best->other_overhang);

      grl_plane_measure (self, grl_plane_blame_shapes (self, GRL_RULE_ENCLOSURE, i, i),
                         MAX (needed - missing, 0), needed);
    }
}

void
grl_plane_check_cuts (GrlPlane *self)
{
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;
  int reach = grl_tech_rules_reach (self->layout->tech_rules, self->plane, 0);

  if (self->shapes->len > 0
      && grl_tech_rules_get (self->layout->tech_rules, GRL_RULE_ENCLOSURE, self->layer) > 0)
    index = grl_box_index_new (self->layout->shapes);
  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      const GrlShape *cut = grl_shapes_at (self->shapes, a);

      grl_box_index_find (self->shape_index, grl_box_grow (cut->box, reach), near);
      for (int i = 0; i < grl_ints_len (near); i++)
        if (grl_ints_at (near, i) > a)
          check_pair (self, a, grl_ints_at (near, i));
      for (int above = FALSE; above <= TRUE && index && !grl_shape_is_keepout (cut); above++)
        check_enclosure (self, index, a, above);
    }
}
