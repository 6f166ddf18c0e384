#include "design/repair/held.h"

#include "base/ints.h"
#include "design/repair/arena/lattice.h"
#include "model/design/names.h"
#include "model/tech/old-wiring.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMES 6

static gboolean
is_movable (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_WIRE && grl_design_may_reroute (design, shape->net)
         && !grl_segments_at (grl_design_net (design, shape->net)->wiring, shape->item)->locked;
}

static gboolean
is_held (const GrlRepairTask *task, const GrlMarker *marker)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (grl_marker_is_open (marker))
    return FALSE;
  grl_design_find_shapes (task->design, marker->box,
                          marker->plane > 0 ? GRL_PLANE_BIT (marker->plane) : GRL_ALL_PLANES,
                          G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (is_movable (task->design, grl_shapes_at (shapes, i)))
      return FALSE;
  return TRUE;
}

gboolean
grl_task_is_held (const GrlRepairTask *task)
{
  guint n_held = 0;

  for (guint i = 0; i < task->targets->len; i++)
    n_held += is_held (task, grl_markers_at (task->targets, i));
  for (guint i = 0; i < task->reported->len; i++)
    n_held += is_held (task, grl_markers_at (task->reported, i));
  return task->wants_all ? n_held > 0 : n_held == task->targets->len + task->reported->len;
}

/* Whether the net has a non-default rule, and wiring that is not all fixed. */
static gboolean
is_left_to_negotiation (const GrlDesign *design, int index)
{
  const GrlDesignNet *net =
      grl_design_may_reroute (design, index) ? grl_design_net (design, index) : NULL;

  if (net == NULL || net->rule == NULL)
    return FALSE;
  for (guint i = 0; i < net->wiring->len; i++)
    if (!grl_segments_at (net->wiring, i)->locked)
      return TRUE;
  return net->wiring->len == 0;
}

static gboolean
is_false_cause (const GrlRepairTask *task, const GrlMarker *whole, const GrlRemedy *remedy)
{
  const GrlConflict *conflict = remedy->answer != NULL ? remedy->answer->conflict : NULL;

  if (remedy->kind <= GRL_REMEDY_UNKNOWN)
    return FALSE;
  for (GStrv name = whole->nets; *name != NULL && remedy->kind == GRL_REMEDY_FIXED; name++)
    if (is_left_to_negotiation (task->design, grl_design_find_net (task->design, *name)))
      return TRUE;
  for (int i = 0; conflict != NULL && i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed =
          grl_problem_fixed (remedy->answer->problem, grl_ints_at (conflict->obstacles, i));

      if (grl_fixed_is_signal_wiring (fixed)
          && is_left_to_negotiation (task->design, grl_fixed_design_net (fixed)))
        return TRUE;
    }
  return conflict != NULL && conflict->pin_fault == GRL_PIN_FAULT_ABOVE_LAYERS;
}

void
grl_task_drop_false_cause (const GrlRepairTask *task, const GrlMarker *whole, GrlRemedy *remedy)
{
  if (!is_false_cause (task, whole, remedy))
    return;
  grl_remedy_clear (remedy);
  remedy->kind = GRL_REMEDY_UNKNOWN;
}

static gboolean
lies_above (const GrlRepairTask *task, GrlPinRef pin)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_add_terminal_shapes (task->design, pin, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (GRL_PLANE_LAYER (grl_shapes_at (shapes, i)->plane) <= task->top)
      return FALSE;
  return shapes->len > 0;
}

static void
add_high_pins (const GrlRepairTask *task, const GrlDesignNet *net, GPtrArray *names)
{
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlPinRef pin = grl_design_net_terminal (net, i);

      if (grl_box_touches (grl_design_terminal_box (task->design, pin),
                           grl_box_grow (task->box, task->digest->pitch))
          && lies_above (task, pin))
        g_ptr_array_add (names, grl_design_terminal_name (task->design, pin));
    }
}

char *
grl_task_name_high_pins (const GrlRepairTask *task)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autofree char *list = NULL;

  for (guint i = 0; i < task->targets->len; i++)
    for (GStrv name = grl_markers_at (task->targets, i)->nets; *name != NULL; name++)
      grl_ints_add (nets, grl_design_find_net (task->design, *name));
  grl_ints_make_set (nets);
  for (int i = 0; i < grl_ints_len (nets); i++)
    if (grl_design_may_reroute (task->design, grl_ints_at (nets, i)))
      add_high_pins (task, grl_design_net (task->design, grl_ints_at (nets, i)), pins);
  if (pins->len == 0)
    return NULL;
  list = grl_text_list (pins, MOST_NAMES);
  return g_strdup_printf (_ ("Above %s, only a straight stack of vias may lead to %s."),
                          task->design->tech->layers[task->top].name, list);
}
