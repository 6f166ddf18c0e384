/* A cut with enough neighbours keeps a larger spacing from all other cuts. */
#include "check/lef/drc-cuts.h"

static gboolean
is_listed (const GrlPlane *self, const GArray *cuts, GrlBox box)
{
  for (int i = 0; i < grl_ints_len (cuts); i++)
    if (grl_box_equal (grl_plane_shape (self, grl_ints_at (cuts, i))->box, box))
      return TRUE;
  return FALSE;
}

/* Takes them from `self->near`, and no more than the statement asks for. */
static gboolean
find_neighbours (const GrlPlane *self, const GrlAdjacentCutsRule *rule, GrlBox cut, GArray *found)
{
  g_array_set_size (found, 0);
  for (int i = 0; i < grl_ints_len (self->near) && grl_ints_len (found) < rule->cuts; i++)
    {
      const GrlShape *other = grl_plane_shape (self, grl_ints_at (self->near, i));

      if (!grl_box_touches (cut, other->box) && !grl_shape_stands_apart (other)
          && other->kind != GRL_SHAPE_BLOCKAGE
          && grl_tech_rules_is_nearer (self->layout->tech_rules,
                                       grl_cut_measured (cut, rule->centres),
                                       grl_cut_measured (other->box, rule->centres), rule->within)
          && !is_listed (self, found, other->box))
        grl_ints_add (found, grl_ints_at (self->near, i));
    }
  return grl_ints_len (found) == rule->cuts;
}

static gboolean
holds_between (const GrlAdjacentCutsRule *rule, const GrlShape *a, const GrlShape *b)
{
  if (!grl_cuts_are_a_pair (a, b))
    return FALSE;
  if (!grl_shapes_are_one_conductor (a, b))
    return !rule->within_nets;
  return !rule->between_nets && !(rule->except_supply && a->supply);
}

/* More cuts only make more neighbours. */
static void
promise (GrlPlane *self, const GrlAdjacentCutsRule *rule, const GArray *neighbours)
{
  GrlDrcViolation *violation = grl_plane_last (self);

  for (int i = 0; i < grl_ints_len (neighbours); i++)
    {
      int neighbour = grl_ints_at (neighbours, i);
      GrlBox box = grl_plane_shape (self, neighbour)->box;

      grl_plane_needs (self, GRL_PRESENT, grl_plane_origin (self, neighbour), box);
      violation->third = grl_box_union (violation->third, box);
    }
  violation->nets = rule->within_nets || rule->between_nets ? GRL_NETS_AS_THEY_ARE : GRL_NETS_ANY;
}

static void
check_statement (GrlPlane *self, const GrlAdjacentCutsRule *rule)
{
  g_autoptr (GArray) neighbours = grl_ints_new ();

  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      const GrlShape *cut = grl_plane_shape (self, a);

      grl_box_index_find (self->shape_index,
                          grl_box_grow (cut->box, MAX (rule->within, rule->space)), self->near);
      if (cut->kind == GRL_SHAPE_BLOCKAGE || !find_neighbours (self, rule, cut->box, neighbours))
        continue;
      for (int i = 0; i < grl_ints_len (self->near); i++)
        {
          int b = grl_ints_at (self->near, i);

          if (holds_between (rule, cut, grl_plane_shape (self, b))
              && grl_plane_space_cuts (self, a, b, rule->space, rule->centres) != NULL)
            promise (self, rule, neighbours);
        }
    }
}

static void
check (GrlPlane *self)
{
  int n;
  const GrlAdjacentCutsRule *rules = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    check_statement (self, &rules[k]);
}

const GrlCheck grl_check_adjacent_cuts = { check };
