/* Whether a place has a violation, and whether an old one excuses it, depends only on the rules of
 * its layers and on the shapes within grl_drc_halo of it. The check of a design in tiles rests on
 * the same. So a violation that was not there before lies on a layer whose rules differ, or within
 * the halo of a shape that came or went. Those places are checked among all the shapes within a
 * further halo, and so are the places of the violations that were there before. A net can only
 * have opened if a shape of its own came or went, or if it is asked for something else.
 *
 * There is one exception. A polygon's maximal rectangles depend on all of it, and each pair of them
 * is a violation of its own. So where new metal lies beside an old fault of spacing, far metal can
 * decide whether all of that is excused, and the whole is checked.
 *
 * The two states are compared as shapes, so nothing rests on what an edit is thought to do. */
#include "check/lef/change.h"

#include "base/geometry.h"
#include "check/check.h"
#include "check/lef/inspector.h"
#include "model/tech/real.h"

typedef struct
{
  GrlInspector *inspector;
  int top;                     /* the highest plane */
  GArray *zones[GRL_N_PLANES]; /* of GrlBox: where a violation could be */
  int halos[GRL_N_PLANES];
  GrlPlaneMask whole; /* the planes on which it could be anywhere */
  guint8 *may_be_open;
} Change;

/* The shapes of a state, or some of them. */
typedef struct
{
  const GrlProblem *problem;
  const GrlShape *shapes;
  int n;
} Side;

static void
suspect_place (Change *self, int plane, GrlBox box)
{
  for (int on = MAX (plane - 1, GRL_METAL_PLANE (1)); on <= MIN (plane + 1, self->top); on++)
    if (grl_drc_planes_read (on) & GRL_PLANE_BIT (plane))
      grl_boxes_add (self->zones[on], grl_box_grow (box, self->halos[on]));
}

static void
suspect_net (Change *self, int net)
{
  if (net >= 0 && net < grl_problem_n_nets (self->inspector->problem))
    self->may_be_open[net] = TRUE;
}

/* What tells owners apart, whatever their indices: their shapes never change. */
static gconstpointer
identity_of (const GrlProblem *problem, const GrlShape *shape)
{
  int n_pins = grl_problem_n_pins (problem);
  const GrlReal *real = shape->owner < 0 ? NULL
                        : shape->owner < n_pins
                            ? &grl_problem_pin (problem, shape->owner)->real
                            : &grl_problem_fixed (problem, shape->owner - n_pins)->real;

  return real != NULL && real->n_shapes > 0 ? real->shapes : GINT_TO_POINTER (shape->owner);
}

static gboolean
are_same (Side a, int i, Side b, int k)
{
  const GrlShape *one = &a.shapes[i], *other = &b.shapes[k];

  return grl_box_equal (one->box, other->box) && one->plane == other->plane
         && one->net == other->net && one->kind == other->kind
         && identity_of (a.problem, one) == identity_of (b.problem, other);
}

static guint
hash_of (const GrlShape *shape)
{
  const guint64 golden = 0x9e3779b97f4a7c15;
  guint64 hash = (guint) shape->plane;

  hash = (hash + (guint) shape->box.x0) * golden;
  hash = (hash + (guint) shape->box.y0) * golden;
  hash = (hash + (guint) shape->box.x1) * golden;
  return (guint) ((hash + (guint) shape->box.y1) * golden >> 32);
}

static void
suspect_shape (Change *self, const GrlShape *shape)
{
  suspect_place (self, shape->plane, shape->box);
  suspect_net (self, shape->net);
}

/* Pairs the shapes off, and suspects those that are left over on either side. */
static void
pair_off (Change *self, Side old, Side new)
{
  guint mask = (2u << g_bit_storage (old.n)) - 1;
  g_autofree int *slots = g_new0 (int, mask + 1); /* 1 more than an index into `old` */
  g_autofree guint8 *paired = g_new0 (guint8, old.n + 1);

  for (int i = 0; i < old.n; i++)
    {
      guint at = hash_of (&old.shapes[i]) & mask;

      while (slots[at] != 0)
        at = (at + 1) & mask;
      slots[at] = i + 1;
    }
  for (int i = 0; i < new.n; i++)
    {
      guint at = hash_of (&new.shapes[i]) & mask;

      while (slots[at] != 0 && (paired[slots[at]] || !are_same (old, slots[at] - 1, new, i)))
        at = (at + 1) & mask;
      paired[slots[at]] = TRUE;
      if (slots[at] == 0)
        suspect_shape (self, &new.shapes[i]);
    }
  for (int i = 0; i < old.n; i++)
    if (!paired[i + 1])
      suspect_shape (self, &old.shapes[i]);
}

static void
compare_shapes (Change *self, Side old, Side new)
{
  for (; MIN (old.n, new.n) > 0 && are_same (old, 0, new, 0); old.n--, new.n--)
    {
      old.shapes++;
      new.shapes++;
    }
  for (; MIN (old.n, new.n) > 0 && are_same (old, old.n - 1, new, new.n - 1); old.n--)
    new.n--;
  pair_off (self, old, new);
}

static Side
side_of (const GrlProblem *problem, const GArray *shapes, guint first, guint end)
{
  return (Side){ problem, first < end ? grl_shapes_at (shapes, (int) first) : NULL,
                 (int) (end - first) };
}

static void
compare_metal (Change *self, const GrlChecked *before)
{
  const GrlInspector *now = self->inspector;
  g_autoptr (GArray) shapes = grl_problem_list_shapes (before->problem);

  compare_shapes (self, side_of (before->problem, shapes, 0, shapes->len),
                  side_of (now->problem, now->shapes, 0, now->n_fixed));
  grl_routing_add_shapes (before->routing, before->problem->grid, g_array_set_size (shapes, 0));
  compare_shapes (self, side_of (before->problem, shapes, 0, shapes->len),
                  side_of (now->problem, now->shapes, now->n_fixed, now->shapes->len));
}

/* Exits depend on the grid. A bond changes only together with its owner's shapes. */
static void
compare_demands (Change *self, const GrlProblem *old, const GrlProblem *new)
{
  for (int net = 0; net < grl_problem_n_nets (new); net++)
    self->may_be_open[net] |=
        net >= grl_problem_n_nets (old) || old->pins->len != new->pins->len
        || (grl_problem_net (new, net)->leaves
            && (!grl_problem_net (old, net)->leaves || old->grid != new->grid));
  for (int i = 0; i < MIN (grl_problem_n_pins (old), grl_problem_n_pins (new)); i++)
    {
      const GrlPin *was = grl_problem_pin (old, i), *pin = grl_problem_pin (new, i);

      if (was->off != pin->off || was->real.shapes != pin->real.shapes)
        suspect_net (self, pin->net);
    }
}

/* The check of a cut reads the rules of the metal on both its sides. */
static void
compare_rules (Change *self, const GrlRules *old, const GrlRules *new)
{
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    for (int layer = 1; GRL_METAL_PLANE (layer) <= self->top; layer++)
      if (grl_rules_get (old, id, layer) != grl_rules_get (new, id, layer))
        self->whole |= grl_planes_between (GRL_CUT_PLANE (layer - 1), GRL_CUT_PLANE (layer));
}

static void
recall_violations (Change *self, const GArray *violations)
{
  for (guint i = 0; violations != NULL && i < violations->len; i++)
    {
      const GrlViolation *old = &g_array_index (violations, GrlViolation, i);

      if (old->kind == GRL_VIOLATION_OPEN)
        suspect_net (self, old->a.net);
      else
        suspect_place (self, GRL_METAL_PLANE (old->a.part.site.layer), old->box);
    }
}

static gboolean
touches_any (const GArray *zones, int margin, GrlBox box)
{
  box = grl_box_grow (box, margin);
  for (guint i = 0; i < zones->len; i++)
    if (grl_box_touches (grl_boxes_at (zones, i), box))
      return TRUE;
  return FALSE;
}

/* Leaves the inspector only the shapes that its check of the zones reads. */
static void
narrow (Change *self)
{
  const guint most_zones = 200;
  GrlInspector *inspector = self->inspector;
  GrlBox bounds[GRL_N_PLANES];
  GrlPlaneMask in_play = 0;
  guint n_kept = 0, n_fixed = 0;

  for (int plane = GRL_METAL_PLANE (1); plane <= self->top; plane++)
    {
      bounds[plane] = GRL_BOX_EMPTY;
      for (guint i = 0; i < self->zones[plane]->len; i++)
        bounds[plane] = grl_box_union (bounds[plane], grl_boxes_at (self->zones[plane], i));
      bounds[plane] = grl_box_grow (bounds[plane], self->halos[plane]);
      if (self->zones[plane]->len > most_zones)
        self->whole |= GRL_PLANE_BIT (plane);
      if (self->zones[plane]->len == 0 && !(self->whole & GRL_PLANE_BIT (plane)))
        inspector->skipped |= GRL_PLANE_BIT (plane);
    }
  for (guint i = 0; i < inspector->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (inspector->shapes, i);
      int spread = !GRL_PLANE_IS_CUT (shape->plane);

      /* The inspector passes over a plane on which nothing is routed. */
      gboolean is_read = i >= inspector->n_fixed && !(in_play & GRL_PLANE_BIT (shape->plane));

      for (int on = MAX (shape->plane - spread, GRL_METAL_PLANE (1));
           on <= MIN (shape->plane + spread, self->top) && !is_read; on++)
        is_read = (self->whole & GRL_PLANE_BIT (on)) != 0
                  || (grl_box_touches (bounds[on], shape->box)
                      && touches_any (self->zones[on], self->halos[on], shape->box));
      if (i >= inspector->n_fixed)
        in_play |= GRL_PLANE_BIT (shape->plane);
      if (is_read)
        *grl_shapes_at (inspector->shapes, n_kept++) = *shape;
      n_fixed += is_read && i < inspector->n_fixed;
    }
  g_array_set_size (inspector->shapes, n_kept);
  inspector->n_fixed = n_fixed;
}

/* A shape may ask for a spacing of its own, which no rule's halo knows of. */
static void
measure_halos (Change *self)
{
  const GrlInspector *inspector = self->inspector;

  for (int plane = GRL_METAL_PLANE (1); plane <= self->top; plane++)
    self->halos[plane] =
        grl_drc_full_halo (inspector->problem->grid->tech, inspector->tech_rules, plane, 0);
  for (guint i = 0; i < inspector->n_fixed; i++)
    {
      const GrlShape *shape = grl_shapes_at (inspector->shapes, i);

      self->halos[shape->plane] = MAX (self->halos[shape->plane], shape->spacing + 1);
    }
}

static void
find_changes (Change *self, const GrlChecked *before)
{
  const GrlProblem *problem = self->inspector->problem;

  measure_halos (self);
  compare_metal (self, before);
  compare_demands (self, before->problem, problem);
  compare_rules (self, &before->problem->rules, &problem->rules);
  recall_violations (self, before->violations);
}

gboolean
grl_check_depends_on_sites (const GrlProblem *problem)
{
  return grl_problem_n_waivers (problem) > 0
         || (grl_rules_in_force (&problem->rules, problem->grid)
             & (GRL_RULE_BIT (GRL_FIRST_LEF_RULE) - 1))
                != 0;
}

static gboolean
has_routed_metal_in (const GrlInspector *inspector, int plane, GrlBox box)
{
  for (guint i = inspector->n_fixed; i < inspector->shapes->len; i++)
    if (grl_shapes_at (inspector->shapes, i)->plane == plane
        && grl_box_touches (grl_shapes_at (inspector->shapes, i)->box, box))
      return TRUE;
  return FALSE;
}

/* After the inspector's run. */
static gboolean
rests_on_an_excuse (const Change *self)
{
  for (int plane = GRL_METAL_PLANE (1); plane <= self->top; plane += 2)
    {
      const GArray *settled = self->inspector->excused & ~self->whole & GRL_PLANE_BIT (plane)
                                  ? grl_inspector_get_settled (self->inspector, plane)
                                  : NULL;

      for (guint i = 0; settled != NULL && i < settled->len; i++)
        {
          const GrlDrcViolation *old = grl_drc_violations_at (settled, i);

          if (grl_drc_counts_among_fixed (old) && touches_any (self->zones[plane], 0, old->box)
              && has_routed_metal_in (self->inspector, plane,
                                      grl_box_grow (old->box, self->halos[plane])))
            return TRUE;
        }
    }
  return FALSE;
}

static void
add_violations (Change *self, GArray *violations)
{
  const GArray *found;

  grl_check_window_nets (violations, self->inspector, self->may_be_open);
  narrow (self);
  found = grl_inspector_run (self->inspector, self->top);
  for (guint i = 0; i < found->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (found, i);

      if ((self->whole & GRL_PLANE_BIT (violation->plane))
          || touches_any (self->zones[violation->plane], 0, violation->box))
        grl_check_window_add (violations, self->inspector, violation);
    }
}

GArray *
grl_check_change (const GrlChecked *before, const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GrlInspector) inspector = NULL;
  g_autofree guint8 *may_be_open = g_new0 (guint8, grl_problem_n_nets (problem));
  Change self = { .top = GRL_METAL_PLANE (problem->grid->n_layers), .may_be_open = may_be_open };
  GArray *violations;

  g_assert (problem->grid->tech != NULL);
  if (before == NULL || grl_check_depends_on_sites (before->problem)
      || grl_check_depends_on_sites (problem))
    return grl_check_routing (problem, routing);
  g_assert (
      before->problem->grid->tech == problem->grid->tech
      && before->problem->grid->n_layers == problem->grid->n_layers
      && grl_box_equal (grl_grid_area (before->problem->grid), grl_grid_area (problem->grid)));
  violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation));
  grl_check_window_sites (violations, problem, routing);
  if (violations->len > 0)
    return violations;
  inspector = self.inspector = grl_inspector_new (problem);
  grl_routing_add_shapes (routing, problem->grid, inspector->shapes);
  for (int plane = GRL_METAL_PLANE (1); plane <= self.top; plane++)
    self.zones[plane] = grl_boxes_new ();
  find_changes (&self, before);
  add_violations (&self, violations);
  if (rests_on_an_excuse (&self))
    {
      g_array_unref (violations);
      violations = grl_check_routing (problem, routing);
    }
  for (int plane = GRL_METAL_PLANE (1); plane <= self.top; plane++)
    g_array_unref (self.zones[plane]);
  return violations;
}
