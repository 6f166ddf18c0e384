/* A cut on wide metal, or on thin metal near that, is one of a group of enough cuts. */
#include "check/lef/drc-cuts.h"

/* The piece of the rectangles that the cut lands on. */
static GArray *
list_joined (const GArray *rectangles, GrlBox cut)
{
  GArray *joined = grl_ints_new ();

  for (guint i = 0; i < rectangles->len; i++)
    if (grl_box_overlaps (grl_boxes_at (rectangles, i), cut))
      grl_ints_add (joined, (int) i);
  for (int k = 0; k < grl_ints_len (joined); k++)
    for (guint i = 0; i < rectangles->len; i++)
      if (grl_box_touches (grl_boxes_at (rectangles, i),
                           grl_boxes_at (rectangles, grl_ints_at (joined, k)))
          && !grl_ints_contain (joined, (int) i))
        grl_ints_add (joined, (int) i);
  return joined;
}

/* It holds enough of any rectangle that makes the statement apply to show as much. */
static GrlBox
zone_of (const GrlMinimumCutRule *rule, GrlBox cut)
{
  return grl_box_grow (
      cut, MIN (rule->distance + MAX (rule->width, rule->length) + 1, GRL_MAX_COORDINATE));
}

/* The metal for which the statement holds at this cut; empty if there is none. */
static GrlBox
find_wide_metal (GrlPlane *self, const GrlMinimumCutRule *rule, const GrlShape *cut)
{
  g_autoptr (GArray) rectangles =
      grl_plane_rectangles_beside (self, cut, rule->above, zone_of (rule, cut->box));
  g_autoptr (GArray) joined = NULL;

  for (guint i = 0; i < rectangles->len; i++)
    {
      GrlBox wide = grl_boxes_at (rectangles, i);

      if (grl_box_breadth (wide) <= rule->width || grl_box_length (wide) <= rule->length)
        continue;
      if (rule->distance == 0 && grl_box_touches (wide, cut->box))
        return wide;
      if (grl_box_covers (wide, cut->box)
          || !grl_tech_rules_is_nearer (self->layout->tech_rules, wide, cut->box, rule->distance))
        continue;
      joined = joined != NULL ? joined : list_joined (rectangles, cut->box);
      if (grl_ints_contain (joined, (int) i))
        return wide;
    }
  return GRL_BOX_EMPTY;
}

typedef struct
{
  GArray *members; /* ints: the plane's shapes */
  int n_cuts;      /* shapes that touch are one */
  gboolean could_grow_by_metal;
} Group;

static gboolean
is_stranger (const GrlPlane *self, const Group *group, int other)
{
  return grl_shapes_are_one_conductor (grl_plane_shape (self, grl_ints_at (group->members, 0)),
                                       grl_plane_shape (self, other))
         && !grl_ints_contain (group->members, other);
}

static void
add_cut (GrlPlane *self, Group *group, int shape)
{
  group->n_cuts++;
  grl_ints_add (group->members, shape);
  for (int k = grl_ints_len (group->members) - 1; k < grl_ints_len (group->members); k++)
    {
      grl_box_index_find (self->shape_index,
                          grl_plane_shape (self, grl_ints_at (group->members, k))->box, self->near);
      for (int i = 0; i < grl_ints_len (self->near); i++)
        if (is_stranger (self, group, grl_ints_at (self->near, i)))
          grl_ints_add (group->members, grl_ints_at (self->near, i));
    }
}

/* It stops as soon as there are enough. */
static void
gather (GrlPlane *self, const GrlMinimumCutRule *rule, Group *group)
{
  g_autoptr (GArray) near = grl_ints_new ();

  for (int k = 0; k < grl_ints_len (group->members) && group->n_cuts < rule->cuts; k++)
    {
      const GrlShape *cut = grl_plane_shape (self, grl_ints_at (group->members, k));

      grl_box_index_find (self->shape_index, grl_box_grow (cut->box, rule->within), near);
      for (int i = 0; i < grl_ints_len (near) && group->n_cuts < rule->cuts; i++)
        {
          const GrlShape *other = grl_plane_shape (self, grl_ints_at (near, i));

          if (!is_stranger (self, group, grl_ints_at (near, i))
              || !grl_tech_rules_is_nearer (self->layout->tech_rules, cut->box, other->box,
                                            rule->within))
            continue;
          if (!rule->on_same_metal
              || (grl_plane_cuts_share_metal (self, cut, other)
                  && grl_plane_cut_is_whole (self, other)
                  && (k == 0 || grl_plane_cut_is_whole (self, cut))))
            add_cut (self, group, grl_ints_at (near, i));
          else
            group->could_grow_by_metal = TRUE;
        }
    }
}

/* The group cannot grow while no cut appears within reach of a member, and no metal joins one that
 * is there. Metal that is wide stays so; but more of it may take a cut off the thin wire. */
static void
promise (GrlPlane *self, const GrlMinimumCutRule *rule, const Group *group, GrlBox wide)
{
  GrlDrcViolation *violation = grl_plane_last (self);
  int metal = grl_plane_beside (self, rule->above);

  for (int k = 0; k < grl_ints_len (group->members); k++)
    {
      GrlBox zone =
          grl_box_grow (grl_plane_shape (self, grl_ints_at (group->members, k))->box, rule->within);

      grl_plane_needs (self, GRL_AS_IT_IS, violation->a, zone);
    }
  if (rule->distance > 0)
    grl_plane_needs_on (self, metal, GRL_AS_IT_IS, violation->a, zone_of (rule, violation->side_a));
  else
    grl_plane_needs_on (self, metal, GRL_PRESENT, violation->a, wide);
  violation->third = wide;
  violation->nets = group->could_grow_by_metal ? GRL_NETS_UNSAID : GRL_NETS_ANY;
}

static gboolean
breaks (GrlPlane *self, const GrlMinimumCutRule *rule, int cut)
{
  GrlBox wide = find_wide_metal (self, rule, grl_plane_shape (self, cut));
  g_autoptr (GArray) members = NULL;
  GrlDrcViolation *violation;
  Group group;

  if (grl_box_is_empty (wide))
    return FALSE;
  group = (Group){ members = grl_ints_new () };
  add_cut (self, &group, cut);
  gather (self, rule, &group);
  if (group.n_cuts >= rule->cuts)
    return FALSE;
  violation = grl_plane_blame_shapes (self, cut, cut);
  violation->actual = group.n_cuts;
  violation->needed = rule->cuts;
  promise (self, rule, &group, wide);
  return TRUE;
}

static void
check (GrlPlane *self)
{
  int n;
  const GrlMinimumCutRule *rules = grl_plane_statements (self, &n);

  for (int i = 0; i < (int) self->shapes->len; i++)
    for (int k = 0; k < n && !grl_shape_is_keepout (grl_plane_shape (self, i)); k++)
      if (rules[k].cuts > 1 && breaks (self, &rules[k], i))
        break;
}

const GrlCheck grl_check_minimum_cut = { check };
