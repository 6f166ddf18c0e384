#include "design/repair/held.h"

#include "design/repair/arena/lattice.h"
#include "model/design/names.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMES 6

static const GrlSegment *
segment_of (const GrlRepairTask *task, const GrlShape *shape)
{
  return grl_segments_at (grl_design_net (task->design, shape->net)->wiring, shape->item);
}

/* What lies above the layers stays, as does a via that leads there. */
static gboolean
is_movable (const GrlRepairTask *task, const GrlShape *shape)
{
  const GrlSegment *segment;

  if (shape->kind != GRL_SHAPE_WIRE || !grl_design_may_reroute (task->design, shape->net))
    return FALSE;
  segment = segment_of (task, shape);
  return !segment->locked
         && (segment->kind == GRL_SEGMENT_VIA
                 ? grl_tech_via (task->design->tech, segment->via)->layer < task->top
                 : segment->kind == GRL_SEGMENT_WIRE
                       || GRL_PLANE_LAYER (segment->plane) < task->top);
}

static GArray *
list_shapes_at (const GrlRepairTask *task, const GrlMarker *marker)
{
  GArray *shapes = grl_shapes_new ();

  grl_design_find_shapes (task->design, marker->box,
                          marker->plane > 0 ? GRL_PLANE_BIT (marker->plane) : GRL_ALL_PLANES,
                          G_MAXUINT, shapes);
  return shapes;
}

/* Whether the marker is about the pad of a via that stays, whatever wire may end on it. */
static gboolean
is_of_fixed_via (const GrlRepairTask *task, const GrlMarker *marker, int net)
{
  g_autoptr (GArray) shapes = list_shapes_at (task, marker);

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->kind == GRL_SHAPE_WIRE && shape->net == net
          && segment_of (task, shape)->kind == GRL_SEGMENT_VIA && !is_movable (task, shape)
          && grl_box_covers (marker->box, shape->box))
        return TRUE;
    }
  return FALSE;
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

/* Whether a wire of the net above the layers, and not a stack of vias, leads to `pin`. */
static gboolean
is_reached_by_wire (const GrlRepairTask *task, const char *net, GrlBox pin)
{
  for (guint i = 0; i < task->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (task->markers, i);

      if (grl_marker_is_of_layers (marker) && g_str_equal (marker->nets[0], net)
          && GRL_PLANE_LAYER (marker->plane) > task->top && grl_box_touches (marker->box, pin))
        return TRUE;
    }
  return FALSE;
}

/* Nothing is routed above the layers, so the way up to a pin there cannot be redrawn. Returns the
 * name of such a pin, if the marker is about that way; or NULL. */
static char *
find_high_pin (const GrlRepairTask *task, const GrlMarker *marker)
{
  gboolean is_of_one_net = marker->nets[0] != NULL && marker->nets[1] == NULL;
  int index = is_of_one_net ? grl_design_find_net (task->design, marker->nets[0]) : GRL_NONE;
  const GrlDesignNet *net;

  if (index == GRL_NONE || grl_marker_is_open (marker))
    return NULL;
  net = grl_design_net (task->design, index);
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlPinRef pin = grl_design_net_terminal (net, i);
      GrlBox box = grl_design_terminal_box (task->design, pin);

      if (lies_above (task, pin)
          && (grl_marker_is_of_layers (marker)
                  ? is_reached_by_wire (task, net->name, box)
                  : grl_box_touches (marker->box, box) && is_of_fixed_via (task, marker, index)))
        return grl_design_terminal_name (task->design, pin);
    }
  return NULL;
}

static gboolean
is_held (const GrlRepairTask *task, const GrlMarker *marker)
{
  g_autofree char *pin = find_high_pin (task, marker);
  g_autoptr (GArray) shapes = NULL;

  if (pin != NULL || grl_marker_is_open (marker))
    return pin != NULL;
  shapes = list_shapes_at (task, marker);
  for (int i = 0; i < (int) shapes->len; i++)
    if (is_movable (task, grl_shapes_at (shapes, i)))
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

char *
grl_task_name_high_pins (const GrlRepairTask *task)
{
  g_autoptr (GPtrArray) pins = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (guint i = 0; i < task->targets->len; i++)
    {
      g_autofree char *pin = find_high_pin (task, grl_markers_at (task->targets, i));

      if (pin != NULL && !g_ptr_array_find_with_equal_func (pins, pin, g_str_equal, NULL))
        g_ptr_array_add (pins, g_steal_pointer (&pin));
    }
  if (pins->len == 0)
    return NULL;
  list = grl_text_list (pins, MOST_NAMES);
  return g_strdup_printf (
      _ ("Nothing is routed above %s, so the way up to %s stays as it is. Allow more layers, or "
         "move what it leads to."),
      task->design->tech->layers[task->top].name, list);
}
