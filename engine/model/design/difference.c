#include "model/design/difference.h"

#include "base/ints.h"
#include "model/design/changes.h"

static void
add_component (const GrlDesign *design, const GrlChange *like, GrlDifference *found)
{
  const GrlChange *change = grl_design_change (design, like->kind, like->index, like->item);
  const GrlComponent *component;

  if (change == NULL && like->index >= (int) grl_design_base (design)->components->len)
    return;
  component = grl_design_component (design, like->index);
  if (component->macro == NULL || !component->placed)
    return;
  for (guint i = 0; i < component->macro->shapes->len; i++)
    {
      GrlShape shape = *grl_shapes_at (component->macro->shapes, i);
      GrlPinRef pin = { like->index, shape.item };

      shape.box = grl_macro_place (component->macro, shape.box, component->at, component->orient);
      grl_shapes_add (found->shapes, shape);
      if (shape.kind == GRL_SHAPE_PIN && grl_design_terminal_net (design, pin) != GRL_NONE)
        grl_ints_add (found->nets, grl_design_terminal_net (design, pin));
    }
}

static void
add_io_pin (const GrlDesign *design, int index, GrlDifference *found)
{
  const GrlIoPin *pin = grl_design_io_pin (design, index);

  grl_io_pin_add_shapes (pin, index, found->shapes);
  if (pin->net != GRL_NONE)
    grl_ints_add (found->nets, pin->net);
}

static void
add_wiring (const GrlDesign *design, const GrlDesign *other, int net, GrlDifference *found)
{
  g_autoptr (GArray) own = grl_segments_subtract (grl_design_net (design, net)->wiring,
                                                  grl_design_net (other, net)->wiring);

  for (guint i = 0; i < own->len; i++)
    grl_segment_add_shapes (grl_segments_at (own, i), design->tech, net, (int) i, found->shapes);
  grl_ints_add (found->nets, net);
}

static void
add_fixture (const GrlDesign *design, const GrlChange *like, GrlDifference *found)
{
  const GrlChange *change = grl_design_change (design, like->kind, like->index, like->item);

  if (like->kind == GRL_CHANGE_POWER)
    grl_ints_add (found->nets, like->index);
  if (change != NULL ? change->gone : like->item >= GRL_FIRST_ADDED)
    return;
  if (like->kind == GRL_CHANGE_LOOSE)
    grl_shapes_add (found->shapes, *grl_design_loose_shape (design, like->item));
  else
    grl_segment_add_shapes (grl_design_power_segment (design, like->index, like->item),
                            design->tech, like->index, like->item, found->shapes);
}

/* Adds what `design` has of the thing that `like` is a change of. */
static void
add_thing (const GrlDesign *design, const GrlDesign *other, const GrlChange *like,
           GrlDifference *found)
{
  switch (like->kind)
    {
    case GRL_CHANGE_COMPONENT:
      add_component (design, like, found);
      break;
    case GRL_CHANGE_NET:
      add_wiring (design, other, like->index, found);
      break;
    case GRL_CHANGE_IO_PIN:
      add_io_pin (design, like->index, found);
      break;
    case GRL_CHANGE_LOOSE:
    case GRL_CHANGE_POWER:
      add_fixture (design, like, found);
      break;
    default:
      break; /* each instance of a changed library cell has a change of its own */
    }
}

gboolean
grl_design_find_difference (const GrlDesign *a, const GrlDesign *b, GrlDifference *found)
{
  g_autoptr (GPtrArray) changes = NULL;

  *found = (GrlDifference){ grl_shapes_new (), grl_ints_new () };
  if (grl_design_base (a) != grl_design_base (b) || a->tech != b->tech
      || a->changes->rules != b->changes->rules)
    return FALSE;
  changes = g_ptr_array_new ();
  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    grl_change_tree_compare (a->changes->by_kind[kind], b->changes->by_kind[kind], changes);
  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];
      const GrlChange *of_a = grl_design_change (a, change->kind, change->index, change->item);

      /* What both have changed is listed twice. */
      if (of_a != NULL && of_a != change)
        continue;
      add_thing (a, b, change, found);
      add_thing (b, a, change, found);
    }
  grl_ints_make_set (found->nets);
  return TRUE;
}

void
grl_difference_clear (GrlDifference *self)
{
  g_clear_pointer (&self->shapes, g_array_unref);
  g_clear_pointer (&self->nets, g_array_unref);
}

GArray *
grl_design_compare_wiring (const GrlDesign *design, const GrlDesign *other)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new ();
  GArray *nets = grl_ints_new ();

  grl_change_tree_compare (design->changes->by_kind[GRL_CHANGE_NET],
                           other->changes->by_kind[GRL_CHANGE_NET], changes);
  for (guint i = 0; i < changes->len; i++)
    {
      int net = ((const GrlChange *) changes->pdata[i])->index;

      if (grl_design_net (design, net)->wiring != grl_design_net (other, net)->wiring)
        grl_ints_add (nets, net);
    }
  grl_ints_make_set (nets);
  return nets;
}
