/* An array is a square of so many equal cuts of one net, in rows and columns, each near the next.
 * Its cuts keep a spacing of their own, and it keeps another from the cuts of other arrays. */
#include "check/lef/drc-cuts.h"

typedef struct
{
  GrlBox box;
  int first; /* of its cuts in `members`, row by row */
} Array;

typedef struct
{
  GrlPlane *plane;
  const GrlArrayRule *rule;
  GArray *arrays, *members;
} Survey;

/* The nearest cut like this one to its right, or above it; or GRL_NONE. */
static int
next_cut (const Survey *self, int i, gboolean upwards)
{
  GrlPlane *plane = self->plane;
  const GrlShape *cut = grl_plane_shape (plane, i);
  int next = GRL_NONE, least = self->rule->link;

  grl_box_index_find (plane->shape_index,
                      grl_box_grow_xy (cut->box, upwards ? 0 : least, upwards ? least : 0),
                      plane->near);
  for (int k = 0; k < grl_ints_len (plane->near); k++)
    {
      const GrlShape *other = grl_plane_shape (plane, grl_ints_at (plane->near, k));
      int dx = upwards ? 0 : other->box.x0 - cut->box.x0;
      int dy = upwards ? other->box.y0 - cut->box.y0 : 0;
      int gap = upwards ? other->box.y0 - cut->box.y1 : other->box.x0 - cut->box.x1;

      if (gap > 0 && gap < least && grl_box_equal (grl_box_move (cut->box, dx, dy), other->box)
          && grl_shapes_are_one_conductor (cut, other) && grl_plane_cut_is_whole (plane, other))
        {
          least = gap;
          next = grl_ints_at (plane->near, k);
        }
    }
  return next;
}

static int
member (const Survey *self, const Array *array, int i)
{
  return grl_ints_at (self->members, array->first + i);
}

static GrlBox
member_box (const Survey *self, const Array *array, int i)
{
  return grl_plane_shape (self->plane, member (self, array, i))->box;
}

/* Lists the cuts of the array that has this one at its lower left, if there is such an array. */
static gboolean
list_members (Survey *self, Array *array, int corner)
{
  int n = self->rule->cuts;

  for (int i = 0; i < n * n; i++)
    {
      int cut = i == 0  ? corner
                : i < n ? next_cut (self, member (self, array, i - 1), FALSE)
                        : next_cut (self, member (self, array, i - n), TRUE);

      if (cut == GRL_NONE)
        return FALSE;
      grl_ints_add (self->members, cut);
      if (member_box (self, array, i).y0 != member_box (self, array, i - i % n).y0)
        return FALSE;
      array->box = grl_box_union (array->box, member_box (self, array, i));
    }
  return TRUE;
}

static gboolean
is_on_wide_metal (const Survey *self, const GrlShape *cut)
{
  int width = self->rule->width;

  return width == 0 || grl_plane_width_beside (self->plane, cut, FALSE, width) >= width
         || grl_plane_width_beside (self->plane, cut, TRUE, width) >= width;
}

static void
find_arrays (Survey *self)
{
  for (int i = 0; i < (int) self->plane->shapes->len; i++)
    {
      const GrlShape *cut = grl_plane_shape (self->plane, i);
      Array array = { GRL_BOX_EMPTY, grl_ints_len (self->members) };

      if (!grl_shape_is_keepout (cut) && list_members (self, &array, i)
          && is_on_wide_metal (self, cut))
        g_array_append_val (self->arrays, array);
      else
        g_array_set_size (self->members, array.first);
    }
}

/* The two arrays stay what they are while no cut among them comes or goes. */
static void
promise (const Survey *self, const Array *a, const Array *b)
{
  GrlPlane *plane = self->plane;

  for (int i = 0; i < (a == b ? 1 : 2); i++)
    {
      const Array *array = i == 0 ? a : b;
      int shape = grl_plane_origin (plane, member (self, array, 0));

      grl_plane_needs (plane, GRL_AS_IT_IS, shape, grl_box_grow (array->box, 1));
      for (int above = FALSE; above <= TRUE && self->rule->width > 0; above++)
        grl_plane_needs_on (plane, grl_plane_beside (plane, above), GRL_PRESENT, shape,
                            grl_box_grow (member_box (self, array, 0), self->rule->width + 1));
    }
  grl_plane_last (plane)->third = grl_box_union (a->box, b->box);
  grl_plane_last (plane)->nets = GRL_NETS_AS_THEY_ARE;
}

static void
check_inside (const Survey *self, const Array *array)
{
  int n = self->rule->cuts;

  for (int i = 1; i < n * n; i++)
    for (int back = 1; back <= MIN (i, n); back += n - 1)
      if ((back == n || i % n > 0)
          && grl_plane_space_cuts (self->plane, member (self, array, i - back),
                                   member (self, array, i), self->rule->cut_space, FALSE)
                 != NULL)
        promise (self, array, array);
}

/* A long array is many of ours, in line and overlapping. So two that are in line and apart are left
 * alone only if a link joins them. */
static gboolean
are_one_long_array (const Survey *self, GrlBox a, GrlBox b)
{
  GrlPoint gaps = grl_box_gaps (a, b);

  return self->rule->long_arrays && MAX (gaps.x, gaps.y) < self->rule->link
         && ((a.x0 == b.x0 && a.x1 == b.x1) || (a.y0 == b.y0 && a.y1 == b.y1));
}

static void
check_between (const Survey *self, const Array *a, const Array *b)
{
  const GrlTechRules *tech_rules = self->plane->layout->tech_rules;
  int n = self->rule->cuts * self->rule->cuts, space = self->rule->space;

  for (int k = 0; k < n && !are_one_long_array (self, a->box, b->box); k++)
    {
      GrlBox cut = member_box (self, b, k);

      if (grl_box_touches (a->box, cut)
          || !grl_tech_rules_is_nearer (tech_rules, a->box, cut, space))
        continue;
      for (int i = 0; i < n; i++)
        if (grl_plane_space_cuts (self->plane, member (self, a, i), member (self, b, k), space,
                                  FALSE)
            != NULL)
          promise (self, a, b);
    }
}

static void
check_statement (GrlPlane *plane, const GrlArrayRule *rule)
{
  g_autoptr (GArray) arrays = g_array_new (FALSE, FALSE, sizeof (Array));
  g_autoptr (GArray) members = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;
  Survey self = { plane, rule, arrays, members };

  find_arrays (&self);
  index = grl_box_index_new (arrays);
  for (guint k = 0; k < arrays->len; k++)
    {
      const Array *array = &g_array_index (arrays, Array, k);

      check_inside (&self, array);
      grl_box_index_find (index, grl_box_grow (array->box, rule->space), plane->near);
      for (int i = 0; i < grl_ints_len (plane->near); i++)
        check_between (&self, array, &g_array_index (arrays, Array, grl_ints_at (plane->near, i)));
    }
}

static void
check (GrlPlane *self)
{
  int n;
  const GrlArrayRule *rules = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    if (rules[k].cuts > 1)
      check_statement (self, &rules[k]);
}

const GrlCheck grl_check_array_spacing = { check };
