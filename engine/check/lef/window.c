/* The checker's verdict on a window of a design, in the terms of the problem. */
#include "check/lef/inspector.h"

#include "base/ints.h"
#include "check/grid/occupancy.h"
#include "check/lef/pieces.h"
#include "model/tech/pin-faults.h"
#include "model/tech/router-limits.h"

void
grl_check_window_add (GArray *violations, const GrlInspector *inspector, const GrlDrcViolation *raw)
{
  GrlDrcViolation found = grl_drc_as_reported (*raw, inspector->shapes, inspector->tech_rules);
  GrlViolation violation = {
    .kind = found.kind,
    .rule = found.rule,
    .a = grl_shape_to_culprit (grl_shapes_at (inspector->shapes, found.a), inspector->problem,
                               found.box),
    .b = grl_shape_to_culprit (grl_shapes_at (inspector->shapes, found.b), inspector->problem,
                               found.box),
    .settled = found.settled,
    .box = found.box,
    .measure = { found.actual, found.needed },
  };

  g_array_append_val (violations, violation);
}

static void
add_at_site (GArray *violations, const GrlGrid *grid, GrlViolationKind kind, int net, GrlSite site)
{
  GrlCulprit culprit = { { GRL_PART_METAL, site }, net, GRL_NONE };
  GrlViolation violation = { kind, GRL_NO_RULE, culprit, culprit };

  if (grl_grid_has_site (grid, site))
    violation.box = grl_grid_run_box (grid, grl_run_between (site, site));
  g_array_append_val (violations, violation);
}

/* Whether all of the wire lies near a pin or a port of its net, on its layer or below. */
static gboolean
is_patch (const GrlProblem *problem, const GrlWire *wire)
{
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);
  g_autoptr (GArray) room = grl_boxes_new ();
  int reach = grl_problem_patch_reach (problem, wire->run.layer);

  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->net == wire->net
        && grl_shapes_at (shapes, i)->plane <= GRL_METAL_PLANE (wire->run.layer))
      grl_boxes_add (room, grl_box_grow (grl_shapes_at (shapes, i)->box, reach));
  for (GrlSite site = { 0 }; grl_grid_next_in_run (problem->grid, wire->run, &site);)
    {
      gboolean is_near = FALSE;

      for (guint i = 0; i < room->len; i++)
        is_near |= grl_box_holds (grl_boxes_at (room, i), problem->grid->x[site.col],
                                  problem->grid->y[site.row]);
      if (!is_near)
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_place (const GrlProblem *problem, const GrlWire *wire)
{
  const GrlGrid *grid = problem->grid;
  int layer = wire->run.layer;
  gboolean is_jog;

  if (!grl_grid_has_run (grid, wire->run) || grid->layers[layer].pins_only
      || layer > grl_router_top (grid->tech))
    return FALSE;
  is_jog = grl_grid_across (grid, grl_run_end (wire->run, GRL_LOW))
           != grl_grid_across (grid, grl_run_end (wire->run, GRL_HIGH));
  if (grl_grid_has_only_patches (grid, layer))
    return !is_jog && is_patch (problem, wire);
  return !is_jog || grid->layers[layer].two_way;
}

void
grl_check_window_sites (GArray *violations, const GrlProblem *problem, const GrlRouting *routing)
{
  const GrlGrid *grid = problem->grid;

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      if (!has_place (problem, wire))
        add_at_site (violations, grid, GRL_VIOLATION_OFF_GRID, wire->net,
                     grl_run_end (wire->run, GRL_LOW));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      if (!grl_grid_has_site (grid, via->site)
          || !grl_grid_has_site (grid, grl_site_above (via->site))
          || via->site.layer >= grl_router_top (grid->tech)
          || via->shape >= grid->layers[via->site.layer].n_via_shapes)
        add_at_site (violations, grid, GRL_VIOLATION_OFF_GRID, via->net, via->site);
    }
}

static int
compare_owners (gconstpointer a, gconstpointer b)
{
  return ((const GrlShape *) a)->owner - ((const GrlShape *) b)->owner;
}

/* The net's shapes, with each pin, fixed metal or bond made one pin. Their `routed` then says
 * whether they must be joined. */
static GArray *
shapes_of_net (const GrlInspector *inspector, const int *next, int first)
{
  const GrlProblem *problem = inspector->problem;
  int n_pins = grl_problem_n_pins (problem), n_owners = n_pins + grl_problem_n_fixed (problem);
  GArray *shapes = grl_shapes_new ();

  for (int i = first; i != GRL_NONE; i = next[i])
    {
      GrlShape shape = *grl_shapes_at (inspector->shapes, i);

      shape.routed = FALSE;
      if (i < (int) inspector->n_fixed)
        {
          const GrlPin *pin = shape.owner < n_pins ? grl_problem_pin (problem, shape.owner) : NULL;
          int bond =
              pin ? pin->real.bond : grl_problem_fixed (problem, shape.owner - n_pins)->real.bond;

          shape.kind = GRL_SHAPE_PIN;
          shape.routed = pin == NULL || !pin->off;
          shape.owner = bond > 0 ? n_owners + bond : shape.owner;
        }
      grl_shapes_add (shapes, shape);
    }
  g_array_sort (shapes, compare_owners);
  return shapes;
}

static gboolean
reaches_exit (const GrlGrid *grid, const GrlShape *shape)
{
  GrlBox extent = grl_grid_extent_in (grid, shape->box);

  for (GrlSite site = { 0 };
       !GRL_PLANE_IS_CUT (shape->plane)
       && grl_grid_next_in_extent (grid, GRL_PLANE_LAYER (shape->plane), extent, &site);)
    if (grl_grid_is_exit (grid, site))
      return TRUE;
  return FALSE;
}

static gboolean
must_leave (const GrlProblem *problem, int net)
{
  for (int i = 0; grl_problem_net (problem, net)->leaves && i < grl_problem_n_pins (problem); i++)
    if (grl_problem_pin (problem, i)->net == net && !grl_problem_pin (problem, i)->off)
      return TRUE;
  return FALSE;
}

static void
find_open (GArray *violations, const GrlInspector *inspector, int net, const GArray *shapes)
{
  const GrlGrid *grid = inspector->problem->grid;
  int n_pieces, main = GRL_NONE;
  g_autoptr (GArray) pieces = grl_shapes_find_pieces (shapes, &n_pieces);
  gboolean is_in = must_leave (inspector->problem, net);
  const GrlShape *stray = NULL, *first = NULL;

  for (int i = 0; i < grl_ints_len (pieces); i++)
    if (grl_shapes_at (shapes, i)->routed && first == NULL)
      {
        first = grl_shapes_at (shapes, i);
        main = grl_ints_at (pieces, i);
      }
    else if (grl_shapes_at (shapes, i)->routed && grl_ints_at (pieces, i) != main)
      stray = grl_shapes_at (shapes, i);
  for (int i = 0; i < grl_ints_len (pieces) && is_in; i++)
    is_in = grl_ints_at (pieces, i) != main || !reaches_exit (grid, grl_shapes_at (shapes, i));
  stray = stray == NULL && is_in ? first : stray;
  if (stray)
    add_at_site (violations, grid, GRL_VIOLATION_OPEN, net,
                 grl_shape_to_culprit (stray, inspector->problem, stray->box).part.site);
}

void
grl_check_window_nets (GArray *violations, const GrlInspector *inspector, const guint8 *chosen)
{
  int n_nets = grl_problem_n_nets (inspector->problem);
  g_autofree int *first = g_new (int, n_nets);
  g_autofree int *next = g_new (int, inspector->shapes->len); /* shape of the same net */

  for (int net = 0; net < n_nets; net++)
    first[net] = GRL_NONE;
  for (int i = (int) inspector->shapes->len; i-- > 0;)
    {
      int net = grl_shapes_at (inspector->shapes, i)->net;

      if (net < 0 || net >= n_nets)
        continue;
      next[i] = first[net];
      first[net] = i;
    }
  for (int net = 0; net < n_nets; net++)
    if (chosen == NULL || chosen[net])
      {
        g_autoptr (GArray) shapes = shapes_of_net (inspector, next, first[net]);

        find_open (violations, inspector, net, shapes);
      }
}

static int
cell_of (const GrlProblem *problem, const GrlShape *shape)
{
  int n_pins = grl_problem_n_pins (problem);

  return shape->owner < n_pins ? grl_problem_pin (problem, shape->owner)->cell
                               : grl_problem_fixed (problem, shape->owner - n_pins)->real.cell;
}

/* What lies within one cell is the library's own affair, and keep-outs may lie as they like. */
static gboolean
is_worth_showing (const GrlProblem *problem, const GrlShape *a, const GrlShape *b)
{
  if (grl_shapes_are_one_conductor (a, b) || (grl_shape_is_keepout (a) && grl_shape_is_keepout (b)))
    return FALSE;
  if (MAX (a->kind, b->kind) > GRL_SHAPE_OBSTRUCTION)
    return TRUE;
  return a->kind == b->kind
         && (cell_of (problem, a) != cell_of (problem, b) || cell_of (problem, a) == GRL_NONE);
}

static void
add_pin_faults (GArray *violations, const GrlInspector *inspector)
{
  g_autoptr (GArray) faults = grl_problem_find_pin_faults (inspector->problem, inspector->shapes);

  for (guint i = 0; i < faults->len; i++)
    {
      GrlViolation violation =
          grl_pin_fault_to_violation (grl_pin_faults_at (faults, i), inspector->problem);

      g_array_append_val (violations, violation);
    }
}

/* Those that lie in the window proper. */
static void
add_settled (GArray *violations, GrlInspector *inspector)
{
  const GrlGrid *grid = inspector->problem->grid;

  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (grid->n_layers); plane++)
    {
      const GArray *settled = grl_inspector_get_settled (inspector, plane);

      for (guint i = 0; i < settled->len; i++)
        {
          const GrlDrcViolation *violation = grl_drc_violations_at (settled, i);
          const GrlShape *a = grl_shapes_at (inspector->shapes, violation->a);
          const GrlShape *b = grl_shapes_at (inspector->shapes, violation->b);

          if (grl_box_touches (violation->box, grl_grid_area (grid))
              && is_worth_showing (inspector->problem, a, b)
              && !grl_inspector_comes_of_cutting (inspector, violation))
            grl_check_window_add (violations, inspector, violation);
        }
    }
}

/* The rules of a study see the routed metal alone, as runs and vias on the grid. */
static void
add_study_violations (GArray *violations, const GrlProblem *problem, const GrlRouting *routing)
{
  g_autoptr (GrlProblem) bare = NULL;
  g_auto (GrlOccupancy) occupancy = { 0 };

  if ((grl_rules_in_force (&problem->rules, problem->grid)
       & (GRL_RULE_BIT (GRL_FIRST_LEF_RULE) - 1))
      == 0)
    return;
  bare = grl_problem_copy (problem);
  g_array_set_size (bare->pins, 0);
  g_array_set_size (bare->fixed, 0);
  grl_occupancy_init (&occupancy, bare, routing);
  g_array_set_size (occupancy.violations, 0);
  grl_occupancy_find_spacing (&occupancy);
  for (guint i = 0; i < occupancy.violations->len; i++)
    {
      GrlViolation violation = g_array_index (occupancy.violations, GrlViolation, i);

      violation.box = grl_grid_run_box (problem->grid, grl_violation_span (&violation));
      g_array_append_val (violations, violation);
    }
}

GArray *
grl_check_window (const GrlProblem *problem, const GrlRouting *routing, gboolean opens)
{
  g_autoptr (GrlInspector) inspector = grl_inspector_new (problem);
  GArray *violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation));

  if (routing == NULL)
    add_settled (violations, inspector);
  else
    grl_check_window_sites (violations, problem, routing);
  if (routing == NULL || violations->len > 0)
    return violations;

  add_study_violations (violations, problem, routing);
  if (opens)
    add_pin_faults (violations, inspector);
  inspector->repairs_ports = opens;
  grl_routing_add_shapes (routing, problem->grid, inspector->shapes);
  grl_inspector_run (inspector, GRL_METAL_PLANE (problem->grid->n_layers));
  for (guint i = 0; i < inspector->violations->len; i++)
    grl_check_window_add (violations, inspector, grl_drc_violations_at (inspector->violations, i));
  if (opens)
    grl_check_window_nets (violations, inspector, NULL);
  return violations;
}
