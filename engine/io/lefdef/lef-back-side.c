/* LEF: layers on the back side of the wafer.
 *
 * A file lists them first, as they lie lowest. We number them last, so that layer 1 is the one that
 * holds the cells' pins, in every technology. Each cut stays with the layer below it. */
#include "io/lefdef/reader.h"

#include "model/design/changes.h"

typedef struct
{
  int n_layers, n_back;
} Stack;

static int
new_plane (Stack stack, int plane)
{
  if (plane < GRL_METAL_PLANE (1))
    return plane;
  return plane + 2 * ((GRL_PLANE_LAYER (plane) > stack.n_back ? 0 : stack.n_layers) - stack.n_back);
}

static void
move_shapes (Stack stack, GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    grl_shapes_at (shapes, i)->plane = new_plane (stack, grl_shapes_at (shapes, i)->plane);
}

/* The via through the wafer no longer joins two neighbours, and no signal takes it. */
static void
move_generated_vias (Stack stack, GArray *shapes)
{
  for (int first = (int) shapes->len - 3; first >= 0; first -= 3)
    if (grl_shapes_at (shapes, first)->plane == GRL_METAL_PLANE (stack.n_back))
      g_array_remove_range (shapes, first, 3);
  move_shapes (stack, shapes);
}

/* Of an array with an entry of `size` bytes for each layer. */
static void
move_entries (Stack stack, gpointer array, gsize size)
{
  guint8 *first = (guint8 *) array + size;
  gsize back = stack.n_back * size, front = stack.n_layers * size - back;
  g_autofree guint8 *held = g_memdup2 (first, back);

  memmove (first, first + back, front);
  memcpy (first + front, held, back);
}

#define MOVE_ENTRIES(stack, array) move_entries (stack, array, sizeof *(array))

void
grl_reader_put_back_side_last (GrlReader *self)
{
  GrlTech *tech = self->tech;
  Stack stack = { tech->n_layers };
  GHashTableIter iter;
  gpointer plane;

  while (stack.n_back < stack.n_layers && tech->layers[stack.n_back + 1].backside)
    stack.n_back++;
  if (stack.n_back == 0 || stack.n_back == stack.n_layers)
    return;

  MOVE_ENTRIES (stack, tech->layers);
  MOVE_ENTRIES (stack, tech->rules.layers);
  MOVE_ENTRIES (stack, self->edge_pitch);
  g_hash_table_iter_init (&iter, self->planes);
  while (g_hash_table_iter_next (&iter, NULL, &plane))
    g_hash_table_iter_replace (&iter, GINT_TO_POINTER (new_plane (stack, GPOINTER_TO_INT (plane))));
  move_generated_vias (stack, tech->generated);
  for (guint i = 0; i < tech->vias->len; i++)
    {
      GrlViaType *via = g_ptr_array_index (tech->vias, i);

      move_shapes (stack, via->shapes);
      via->layer = 0;
      grl_via_type_finish (via);
    }
  for (guint i = 0; i < self->design->macros->len; i++)
    {
      GrlMacro *macro = g_ptr_array_index (self->design->macros, i);

      move_shapes (stack, macro->shapes);
      grl_macro_measure (macro);
    }
  for (guint i = 0; i < self->design->rules->len; i++)
    {
      GrlNonDefaultRule *rule = g_ptr_array_index (self->design->rules, i);

      MOVE_ENTRIES (stack, rule->width);
      MOVE_ENTRIES (stack, rule->spacing);
    }
}
