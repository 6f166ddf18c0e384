#include "model/tech/pin-faults.h"

#include "base/search/box-pairs.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

/* A keep-out is no conductor, and a rough shape may be none. Signal wiring beyond the edge is left
 * to the window that holds it. */
static gboolean
is_short (const GrlProblem *problem, const GrlShape *pin, const GrlShape *other)
{
  return other->plane == pin->plane && other->net != pin->net && !grl_shape_is_keepout (other)
         && !pin->rough && !other->rough && grl_shapes_connect (pin, other)
         && (other->kind != GRL_SHAPE_WIRE
             || grl_box_touches (grl_box_intersection (pin->box, other->box),
                                 grl_grid_area (problem->grid)));
}

/* Whether all of the pin, and all that it is joined to already, lies above the router's layers,
 * while the net has more to join. */
static gboolean
is_above (const GrlProblem *problem, const GArray *shapes, const GrlShape *own)
{
  const GrlPin *pin = grl_problem_pin (problem, own->owner);
  int n_pins = grl_problem_n_pins (problem), top = grl_router_top (problem->grid->tech);
  gboolean has_more = grl_problem_net (problem, pin->net)->leaves;

  if (own->plane <= GRL_METAL_PLANE (top))
    return FALSE;
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlPin *other = shape->owner < n_pins ? grl_problem_pin (problem, shape->owner) : NULL;
      int bond =
          other ? other->real.bond : grl_problem_fixed (problem, shape->owner - n_pins)->real.bond;

      if (shape->net != own->net)
        continue;
      if (other != pin && (bond == 0 || bond != pin->real.bond))
        has_more |= other == NULL || !other->off;
      else if (shape->plane <= GRL_METAL_PLANE (top))
        return FALSE;
    }
  return has_more;
}

typedef struct
{
  const GrlProblem *problem;
  const GArray *shapes;
  int *conductors; /* the shapes that could take part */
  int *shorts;     /* by shape: the last that is shorted to it, or GRL_NONE */
} Shorting;

static void
note_if_short (int first, int second, gpointer data)
{
  const Shorting *self = data;
  int a = self->conductors[first], b = self->conductors[second];

  if (is_short (self->problem, grl_shapes_at (self->shapes, a), grl_shapes_at (self->shapes, b)))
    self->shorts[a] = MAX (self->shorts[a], b);
  if (is_short (self->problem, grl_shapes_at (self->shapes, b), grl_shapes_at (self->shapes, a)))
    self->shorts[b] = MAX (self->shorts[b], a);
}

/* For the shapes of pins. The last is the likeliest to be something that can be moved away. */
static int *
find_shorts (const GrlProblem *problem, const GArray *shapes)
{
  g_autoptr (GArray) boxes = g_array_sized_new (FALSE, FALSE, sizeof (GrlBox), shapes->len);
  g_autofree int *conductors = g_new (int, shapes->len);
  g_autoptr (GrlBoxIndex) index = NULL;
  Shorting self = { problem, shapes, conductors, g_new (int, shapes->len) };
  GrlPlaneMask planes = 0;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      self.shorts[i] = GRL_NONE;
      if (grl_shapes_at (shapes, i)->owner < grl_problem_n_pins (problem))
        planes |= GRL_PLANE_BIT (grl_shapes_at (shapes, i)->plane);
    }
  for (int i = 0; i < (int) shapes->len; i++)
    if (planes & GRL_PLANE_BIT (grl_shapes_at (shapes, i)->plane))
      {
        conductors[boxes->len] = i;
        g_array_index (boxes, GrlBox, boxes->len++) = grl_shapes_at (shapes, i)->box;
      }
  index = grl_box_index_new (boxes);
  grl_box_index_foreach_pair (index, 0, note_if_short, &self);
  return self.shorts;
}

GArray *
grl_problem_find_pin_faults (const GrlProblem *self, const GArray *shapes)
{
  g_autofree int *shorts = find_shorts (self, shapes);
  GArray *faults = g_array_new (FALSE, FALSE, sizeof (GrlPinFault));

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *own = grl_shapes_at (shapes, i);
      const GrlPin *pin =
          own->owner < grl_problem_n_pins (self) ? grl_problem_pin (self, own->owner) : NULL;

      if (pin == NULL || pin->off || !grl_problem_pin_is_live (self, pin)
          || (faults->len > 0 && grl_pin_faults_at (faults, faults->len - 1)->pin == own->owner))
        continue;
      if (shorts[i] != GRL_NONE)
        g_array_append_vals (faults,
                             &(GrlPinFault){ GRL_PIN_FAULT_SHORT, own->owner, *own,
                                             *grl_shapes_at (shapes, shorts[i]) },
                             1);
      else if (is_above (self, shapes, own))
        g_array_append_vals (
            faults, &(GrlPinFault){ GRL_PIN_FAULT_ABOVE_LAYERS, own->owner, *own, *own }, 1);
    }
  return faults;
}

GrlCulprit
grl_shape_to_culprit (const GrlShape *self, const GrlProblem *problem, GrlBox place)
{
  int layer = GRL_PLANE_LAYER (self->plane), n_pins = grl_problem_n_pins (problem);
  GrlPoint point = grl_box_centre (GRL_PLANE_IS_CUT (self->plane) ? self->box : place);

  point.x = CLAMP (point.x, self->box.x0, self->box.x1);
  point.y = CLAMP (point.y, self->box.y0, self->box.y1);
  return (GrlCulprit){
    { GRL_PLANE_IS_CUT (self->plane) ? GRL_PART_VIA : GRL_PART_METAL,
      grl_grid_site_near (problem->grid, layer, point) },
    self->net < grl_problem_n_nets (problem) ? self->net : GRL_NONE,
    self->owner >= n_pins ? self->owner - n_pins : GRL_NONE,
  };
}

GrlViolation
grl_pin_fault_to_violation (const GrlPinFault *self, const GrlProblem *problem)
{
  GrlBox box = grl_box_intersection (self->own.box, self->other.box);

  return (GrlViolation){
    self->kind == GRL_PIN_FAULT_SHORT ? GRL_VIOLATION_SHORT : GRL_VIOLATION_OPEN,
    GRL_NO_RULE,
    grl_shape_to_culprit (&self->own, problem, box),
    grl_shape_to_culprit (&self->other, problem, box),
    .box = box,
  };
}

char *
grl_pin_fault_describe (const GrlPinFault *self, const GrlProblem *problem)
{
  const GrlTech *tech = problem->grid->tech;
  int n_pins = grl_problem_n_pins (problem), owner = self->other.owner;
  const char *pin = grl_problem_pin (problem, self->pin)->name;
  const char *layer = grl_tech_plane_name (tech, self->own.plane);
  const char *other = owner < n_pins ? grl_problem_pin (problem, owner)->name
                                     : grl_problem_fixed (problem, owner - n_pins)->name;
  g_autofree char *place =
      grl_box_to_microns (grl_box_intersection (self->own.box, self->other.box), tech);

  if (self->kind == GRL_PIN_FAULT_ABOVE_LAYERS)
    return g_strdup_printf (_ ("Pin %s lies on %s, and the router may go no higher than %s."), pin,
                            layer, tech->layers[grl_router_top (tech)].name);
  return g_strdup_printf (_ ("Pin %s is shorted to %s on %s at %s, which no new wire can undo."),
                          pin, other != NULL ? other : _ ("metal"), layer, place);
}
