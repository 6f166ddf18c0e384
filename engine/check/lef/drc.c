#include "check/lef/drc-plane.h"
#include "check/lef/promise.h"

#define ADDRESS(ID, name) &grl_check_##name,
const GrlCheck *const grl_checks[] = { GRL_LEF_RULES (ADDRESS, GRL_SKIP_ROW) };

static void
clear_plane (GrlPlane *self)
{
  GArray *arrays[] = { self->shapes,          self->origins,    self->polygons,
                       self->members,         self->rectangles, self->polygon_of_rectangle,
                       self->polygon_of_edge, self->near };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  g_clear_pointer (&self->shape_index, grl_box_index_free);
  g_clear_pointer (&self->rectangle_index, grl_box_index_free);
  g_clear_pointer (&self->traced_edges, g_array_unref);
  g_clear_pointer (&self->edge_index, grl_box_index_free);
  g_clear_pointer (&self->beside_index, grl_box_index_free);
  g_clear_pointer (&self->beside, g_array_unref);
}

static void
check_rules (GrlPlane *self)
{
  GrlRuleMask in_force = grl_tech_rules_in_force (self->layout->tech_rules, self->plane);
  guint first = self->violations->len;

  self->rule = GRL_NO_RULE;
  if (GRL_PLANE_IS_CUT (self->plane))
    grl_plane_check_shorts (self);
  else
    {
      grl_plane_merge (self);
      grl_plane_check_pairs (self, in_force);
    }
  while (grl_rules_take (&in_force, &self->rule))
    if (grl_check_get (self->rule)->check != NULL)
      grl_check_get (self->rule)->check (self);
  for (guint i = first; i < self->violations->len; i++)
    if (grl_drc_violations_at (self->violations, i)->nets == GRL_NETS_UNSAID)
      grl_promise_surroundings (grl_drc_violations_at (self->violations, i),
                                self->layout->tech_rules, self->layout->premises);
}

static void
take_shapes (GrlPlane *self)
{
  const GArray *all = self->layout->shapes;
  g_autofree int *taken = g_new (int, all->len + 1);
  guint n = 0;

  for (int i = 0; i < (int) all->len; i++)
    {
      taken[n] = i;
      n += grl_shapes_at (all, i)->plane == self->plane
           && (!self->layout->of_design
               || grl_box_touches (grl_shapes_at (all, i)->box, self->layout->known));
    }
  g_array_append_vals (self->origins, taken, n);
  g_array_set_size (self->shapes, n);
  for (guint i = 0; i < n; i++)
    *grl_shapes_at (self->shapes, (int) i) = *grl_shapes_at (all, taken[i]);
}

void
grl_drc_find_violations (const GrlDrcInput *layout, int plane, GArray *violations)
{
  GrlPlane self = {
    .layout = layout,
    .rules = &layout->tech_rules->layers[GRL_PLANE_LAYER (plane)],
    .plane = plane,
    .layer = GRL_PLANE_LAYER (plane),
    .violations = violations,
    .shapes = grl_shapes_new (),
    .origins = grl_ints_new (),
    .polygons = g_array_new (FALSE, FALSE, sizeof (GrlPolygon)),
    .members = grl_ints_new (),
    .rectangles = grl_boxes_new (),
    .polygon_of_rectangle = grl_ints_new (),
    .polygon_of_edge = grl_ints_new (),
    .near = grl_ints_new (),
  };

  take_shapes (&self);
  self.shape_index = grl_box_index_new (self.shapes);
  if (self.shapes->len > 0)
    check_rules (&self);
  clear_plane (&self);
}

gboolean
grl_drc_is_no_worse (const GrlDrcViolation *violation, const GrlDrcViolation *old)
{
  const double rounding = 1e-9;

  return old->rule == violation->rule && grl_box_covers (old->box, violation->box)
         && ABS (violation->needed - violation->actual)
                <= ABS (old->needed - old->actual) + rounding;
}

gboolean
grl_drc_is_of_same_nets (const GrlDrcViolation *violation, const GArray *shapes,
                         const GrlDrcViolation *old, const GArray *old_shapes)
{
  int a = grl_shapes_at (shapes, violation->a)->net, b = grl_shapes_at (shapes, violation->b)->net;
  int old_a = grl_shapes_at (old_shapes, old->a)->net;
  int old_b = grl_shapes_at (old_shapes, old->b)->net;

  return (a == old_a || a == old_b) && (b == old_a || b == old_b);
}

/* The one among `before`, the violations of `given`, that excuses the violation; or NULL. */
static const GrlDrcViolation *
find_excuse (const GrlDrcViolation *violation, const GArray *shapes, const GArray *before,
             const GArray *given, const GArray *near)
{
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlDrcViolation *old = grl_drc_violations_at (before, grl_ints_at (near, i));

      if (grl_drc_is_no_worse (violation, old)
          && grl_drc_is_of_same_nets (violation, shapes, old, given))
        return old;
    }
  return NULL;
}

/* Whether, within `around`, its two rectangles are only parts of those of `other`, which is no
 * milder. */
static gboolean
is_part_of (const GrlDrcViolation *violation, const GrlDrcViolation *other, GrlBox around)
{
  GrlBox a = grl_box_intersection (violation->side_a, around);
  GrlBox b = grl_box_intersection (violation->side_b, around);

  return other->rule == violation->rule && !other->of_shapes && other->needed >= violation->needed
         && other->actual <= violation->actual
         && ((grl_box_covers (other->side_a, a) && grl_box_covers (other->side_b, b))
             || (grl_box_covers (other->side_a, b) && grl_box_covers (other->side_b, a)));
}

/* Metal beyond the halo can give a polygon a further maximal rectangle, which within the halo is
 * only a part of another. Its violations of spacing are seen or not as a tile happens to hold that
 * metal. `around` holds all of the two sides that is too near. If there they are parts of an old
 * violation's, no routed metal is too near, and this returns the old one; otherwise NULL. Each
 * notch of a conductor stands for itself. */
static const GrlDrcViolation *
find_whole (const GrlDrcViolation *violation, const GArray *shapes, const GArray *before,
            const GArray *given, const GArray *near, GrlBox around)
{
  gboolean is_notch = grl_shapes_are_one_conductor (grl_shapes_at (shapes, violation->a),
                                                    grl_shapes_at (shapes, violation->b));

  if (violation->of_shapes || violation->rule == GRL_NO_RULE
      || grl_check_get (violation->rule)->spacing == NULL)
    return NULL;
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlDrcViolation *old = grl_drc_violations_at (before, grl_ints_at (near, i));

      if (is_part_of (violation, old, around)
          && (!is_notch || grl_box_covers (old->box, violation->box))
          && grl_drc_is_of_same_nets (violation, shapes, old, given))
        return old;
    }
  return NULL;
}

/* Merged shapes do not say who made which edge, so the plane is checked again without the routed
 * ones: what is still wrong then is settled, and is blamed on the shapes that it had then. On
 * a design, the shapes within the halo of a violation are enough. */
static void
mark_settled (const GrlDrcInput *layout, int plane, GArray *violations, guint first)
{
  g_autoptr (GArray) given = grl_shapes_new ();
  g_autoptr (GArray) origins = grl_ints_new ();
  g_autoptr (GArray) before = grl_drc_violations_new ();
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;
  GrlDrcInput bare = { layout->tech, layout->tech_rules, given, layout->known };
  g_autoptr (GrlBoxIndex) places = layout->of_design ? grl_box_index_new (violations) : NULL;
  int halo = layout->of_design ? grl_drc_full_halo (layout->tech, layout->tech_rules, plane, 0) : 0;
  gboolean any_routed = FALSE;

  for (guint i = 0; i < layout->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (layout->shapes, i);

      if (shape->routed)
        any_routed |= (grl_drc_planes_read (plane) & GRL_PLANE_BIT (shape->plane)) != 0;
      else if (grl_drc_planes_read (plane) & GRL_PLANE_BIT (shape->plane))
        {
          if (places != NULL)
            grl_box_index_find (places, grl_box_grow (shape->box, halo), near);
          if (places != NULL && near->len == 0)
            continue;
          grl_shapes_add (given, *shape);
          grl_ints_add (origins, (int) i);
        }
    }
  if (any_routed)
    grl_drc_find_violations (&bare, plane, before);
  index = grl_box_index_new (before);
  for (guint i = first; i < violations->len; i++)
    {
      GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
      const GrlDrcViolation *old;

      grl_box_index_find (index, violation->box, near);
      old = find_excuse (violation, layout->shapes, before, given, near);
      if (old == NULL && layout->of_design)
        {
          GrlBox around = grl_box_grow (
              violation->box, (int) MIN (violation->needed * layout->tech_rules->units + 1, halo));

          grl_box_index_find (index, around, near);
          old = find_whole (violation, layout->shapes, before, given, near, around);
        }
      violation->settled = !any_routed || old != NULL;
      if (old != NULL
          && (grl_shapes_at (layout->shapes, violation->a)->routed
              || grl_shapes_at (layout->shapes, violation->b)->routed))
        {
          violation->a = grl_ints_at (origins, old->a);
          violation->b = grl_ints_at (origins, old->b);
        }
    }
}

void
grl_drc_check_plane (const GrlDrcInput *layout, int plane, GArray *violations)
{
  guint first = violations->len;

  grl_drc_find_violations (layout, plane, violations);
  if (violations->len > first)
    mark_settled (layout, plane, violations, first);
}

gboolean
grl_drc_counts_among_fixed (const GrlDrcViolation *violation)
{
  return violation->rule == GRL_NO_RULE || grl_check_get (violation->rule)->among_fixed;
}

GrlDrcViolation
grl_drc_as_reported (GrlDrcViolation violation, const GArray *shapes,
                     const GrlTechRules *tech_rules)
{
  if (violation.settled && violation.kind == GRL_VIOLATION_SHORT
      && !GRL_PLANE_IS_CUT (violation.plane)
      && !grl_shapes_connect (grl_shapes_at (shapes, violation.a),
                              grl_shapes_at (shapes, violation.b)))
    {
      int layer = GRL_PLANE_LAYER (violation.plane);
      int space = grl_tech_rules_spacing (tech_rules, layer, 0, 0, 0, &violation.rule);

      violation.kind = GRL_VIOLATION_RULE;
      violation.actual = 0;
      violation.needed = (double) space / tech_rules->units;
    }
  return violation;
}

/* More metal can fix a line end, a notch or a small piece, but never what is too near. */
gboolean
grl_drc_may_come_of_cutting (const GrlDrcViolation *violation, const GArray *shapes)
{
  if (violation->rule == GRL_NO_RULE || GRL_PLANE_IS_CUT (violation->plane))
    return FALSE;
  if (grl_check_get (violation->rule)->cut_ends == GRL_CUT_ENDS_BREAK_IT_WITHIN_A_NET)
    return grl_shapes_are_one_conductor (grl_shapes_at (shapes, violation->a),
                                         grl_shapes_at (shapes, violation->b));
  return grl_check_get (violation->rule)->cut_ends == GRL_CUT_ENDS_BREAK_IT;
}

int
grl_drc_halo (const GrlTechRules *tech_rules, int plane)
{
  return MIN (grl_tech_rules_reach (tech_rules, plane, G_MAXINT)
                  + grl_tech_rules_sight (tech_rules, plane) + 1,
              GRL_MAX_COORDINATE);
}

/* The sight of a least area is the length of a piece of the least width, which may be off. */
int
grl_drc_full_halo (const GrlTech *tech, const GrlTechRules *tech_rules, int plane, int own_spacing)
{
  int layer = GRL_PLANE_LAYER (plane),
      halo = MAX (grl_drc_halo (tech_rules, plane), own_spacing + 1);
  gint64 length = GRL_PLANE_IS_CUT (plane) ? 0
                                           : grl_tech_rules_limits (tech_rules, layer).area
                                                 / MAX (tech->layers[layer].width, 1);

  return (int) MIN (MAX (halo, length + 1), GRL_MAX_COORDINATE);
}
