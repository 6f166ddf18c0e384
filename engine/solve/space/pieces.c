#include "solve/space/pieces.h"

#include "base/ints.h"
#include "base/sets.h"
#include "model/tech/surroundings.h"

static int
bond_of (const GrlProblem *problem, int owner)
{
  int n_pins = grl_problem_n_pins (problem);

  return owner < n_pins ? grl_problem_pin (problem, owner)->real.bond
                        : grl_problem_fixed (problem, owner - n_pins)->real.bond;
}

/* Even a corner counts. */
static gboolean
are_joined (const GrlProblem *problem, const GrlShape *a, const GrlShape *b)
{
  return a->owner == b->owner
         || (bond_of (problem, a->owner) > 0
             && bond_of (problem, a->owner) == bond_of (problem, b->owner))
         || (ABS (a->plane - b->plane) <= 1 && grl_box_touches (a->box, b->box));
}

static void
add_to_piece (const GrlTerrain *self, GrlPiece *piece, const GrlShape *shape)
{
  const GrlProblem *problem = self->problem;
  int n_pins = grl_problem_n_pins (problem);
  const GrlPin *pin = shape->owner < n_pins ? grl_problem_pin (problem, shape->owner) : NULL;

  piece->bounds = grl_box_union (piece->bounds, shape->box);
  if (pin == NULL && piece->fixed == GRL_NONE)
    piece->fixed = shape->owner - n_pins;
  if (pin != NULL && !pin->off && piece->pin == GRL_NONE)
    piece->pin = shape->owner;
  if (pin != NULL && pin->real.n_shapes > 0 && self->holds == GRL_HOLDS_ANY_ROUTER
      && piece->is_whole)
    piece->is_whole = g_strv_contains (problem->surroundings->whole_pins, pin->name);
}

static void
add_pieces_of_net (const GrlTerrain *self, const GrlShape *shapes, int n_shapes, GArray *pieces,
                   GArray *own)
{
  g_autofree int *sets = grl_sets_new (n_shapes);
  g_autofree int *numbers = g_new0 (int, (guint) n_shapes);

  for (int i = 0; i < n_shapes; i++)
    for (int k = 0; k < i; k++)
      if (are_joined (self->problem, &shapes[i], &shapes[k]))
        grl_sets_join (sets, i, k);
  for (int i = 0; i < n_shapes; i++)
    {
      GrlShape shape = shapes[i];
      GrlPiece fresh = { shape.net, GRL_NONE, GRL_NONE, TRUE, GRL_BOX_EMPTY };
      int *number = &numbers[grl_sets_find (sets, i)];

      if (*number == 0)
        *number = (int) g_array_append_val (pieces, fresh)->len;
      shape.item = *number - 1;
      add_to_piece (self, &g_array_index (pieces, GrlPiece, shape.item), &shape);
      for (int plane = shapes[i].plane - 1; plane <= shapes[i].plane + 1; plane++)
        {
          shape.plane = plane;
          if (!GRL_PLANE_IS_CUT (plane) && plane >= GRL_METAL_PLANE (1)
              && plane <= GRL_METAL_PLANE (self->top))
            grl_shapes_add (own, shape);
        }
    }
}

static int
compare_owners (gconstpointer left, gconstpointer right)
{
  const GrlShape *a = left, *b = right;

  return a->net != b->net ? a->net - b->net : a->owner - b->owner;
}

void
grl_terrain_list_pieces (const GrlTerrain *self, const GArray *nets, GArray *pieces, GArray *own)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (int i = 0; i < self->first[GRL_N_PLANES]; i++)
    if (grl_terrain_net_of (self, i) != GRL_NONE
        && grl_ints_search (nets, grl_terrain_net_of (self, i)) >= 0)
      grl_shapes_add (shapes, *grl_shapes_at (self->shapes, i));
  g_array_sort (shapes, compare_owners);
  for (int first = 0, end = 0; first < (int) shapes->len; first = end)
    {
      while (end < (int) shapes->len
             && grl_shapes_at (shapes, end)->net == grl_shapes_at (shapes, first)->net)
        end++;
      add_pieces_of_net (self, grl_shapes_at (shapes, first), end - first, pieces, own);
    }
}
