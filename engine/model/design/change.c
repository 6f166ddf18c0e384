/* The tree is a crit-bit tree: a branch tells its two sides apart by the highest bit in which their
 * keys differ. It needs no balancing, and its shape depends only on its keys. */
#include "model/design/change.h"

#define LEAF (-1)

struct _GrlChangeTree
{
  int n_refs;
  int bit;     /* or LEAF */
  guint64 key; /* of any leaf below */
  GrlBox bounds;
  union
  {
    GrlChangeTree *sides[2];
    GrlChange *change;
  };
};

GrlChange *
grl_change_new (GrlChange like)
{
  like.n_refs = 1;
  like.bounds = GRL_BOX_EMPTY;
  like.shapes = NULL;
  like.shape_index = NULL;
  return g_memdup2 (&like, sizeof like);
}

GrlChange *
grl_change_ref (const GrlChange *self)
{
  g_atomic_int_inc (&((GrlChange *) self)->n_refs);
  return (GrlChange *) self;
}

void
grl_change_unref (GrlChange *self)
{
  if (!g_atomic_int_dec_and_test (&self->n_refs))
    return;
  if (self->kind == GRL_CHANGE_NET)
    g_array_unref (self->net.wiring);
  else if (self->kind == GRL_CHANGE_IO_PIN)
    g_array_unref (self->io_pin.shapes);
  else if (self->kind == GRL_CHANGE_MACRO)
    grl_macro_free (self->macro);
  g_clear_pointer (&self->own_macro, grl_change_unref);
  g_clear_pointer (&self->shapes, g_array_unref);
  g_clear_pointer (&self->shape_index, grl_box_index_free);
  g_free (self);
}

GrlChangeTree *
grl_change_tree_ref (const GrlChangeTree *self)
{
  if (self != NULL)
    g_atomic_int_inc (&((GrlChangeTree *) self)->n_refs);
  return (GrlChangeTree *) self;
}

void
grl_change_tree_unref (GrlChangeTree *self)
{
  if (self == NULL || !g_atomic_int_dec_and_test (&self->n_refs))
    return;
  if (self->bit == LEAF)
    grl_change_unref (self->change);
  for (int side = 0; self->bit != LEAF && side < 2; side++)
    grl_change_tree_unref (self->sides[side]);
  g_free (self);
}

static int
highest_difference (guint64 a, guint64 b)
{
  return a == b ? LEAF : 63 - __builtin_clzll (a ^ b);
}

/* Takes both; either may be empty. */
static GrlChangeTree *
join (GrlChangeTree *a, GrlChangeTree *b)
{
  GrlChangeTree *self;

  if (a == NULL || b == NULL)
    return a != NULL ? a : b;
  self = g_new (GrlChangeTree, 1);
  *self = (GrlChangeTree){ 1, highest_difference (a->key, b->key), a->key,
                           grl_box_union (a->bounds, b->bounds),
                           .sides = { a->key < b->key ? a : b, a->key < b->key ? b : a } };
  g_assert (self->bit > a->bit && self->bit > b->bit);
  return self;
}

/* Takes `leaf`, which is NULL to leave the key out. */
static GrlChangeTree *
with_leaf (const GrlChangeTree *self, guint64 key, GrlChangeTree *leaf)
{
  guint64 side;

  if (self == NULL || highest_difference (self->key, key) > self->bit)
    return join (grl_change_tree_ref (self), leaf);
  if (self->bit == LEAF)
    return leaf;
  side = key >> self->bit & 1;
  return join (with_leaf (self->sides[side], key, leaf), grl_change_tree_ref (self->sides[!side]));
}

void
grl_change_tree_set (GrlChangeTree **tree, guint64 key, const GrlChange *change)
{
  GrlChangeTree *old = *tree, *leaf = NULL;

  if (change != NULL)
    {
      leaf = g_new (GrlChangeTree, 1);
      *leaf = (GrlChangeTree){ 1, LEAF, key, change->bounds, .change = grl_change_ref (change) };
    }
  *tree = with_leaf (old, key, leaf);
  grl_change_tree_unref (old);
}

const GrlChange *
grl_change_tree_get (const GrlChangeTree *self, guint64 key)
{
  while (self != NULL && self->bit != LEAF)
    self = self->sides[key >> self->bit & 1];
  return self != NULL && self->key == key ? self->change : NULL;
}

void
grl_change_tree_list (const GrlChangeTree *self, guint64 low, guint64 high, GPtrArray *found)
{
  guint64 below = self == NULL || self->bit == LEAF ? 0 : G_MAXUINT64 >> (63 - self->bit);

  if (self == NULL || (self->key | below) < low || (self->key & ~below) > high)
    return;
  if (self->bit == LEAF)
    g_ptr_array_add (found, self->change);
  for (int side = 0; self->bit != LEAF && side < 2; side++)
    grl_change_tree_list (self->sides[side], low, high, found);
}

void
grl_change_tree_find (const GrlChangeTree *self, GrlBox box, GPtrArray *found)
{
  if (self == NULL || !grl_box_touches (self->bounds, box))
    return;
  if (self->bit == LEAF)
    g_ptr_array_add (found, self->change);
  for (int side = 0; self->bit != LEAF && side < 2; side++)
    grl_change_tree_find (self->sides[side], box, found);
}

void
grl_change_tree_compare (const GrlChangeTree *a, const GrlChangeTree *b, GPtrArray *found)
{
  if (a == b || (a && b && a->bit == LEAF && b->bit == LEAF && a->change == b->change))
    return;
  if (a == NULL || b == NULL || MAX (a->bit, b->bit) == LEAF
      || highest_difference (a->key, b->key) > MAX (a->bit, b->bit))
    {
      grl_change_tree_list (a, 0, G_MAXUINT64, found);
      grl_change_tree_list (b, 0, G_MAXUINT64, found);
    }
  else if (a->bit < b->bit)
    grl_change_tree_compare (b, a, found);
  else
    for (guint side = 0; side < 2; side++)
      grl_change_tree_compare (a->sides[side],
                               a->bit == b->bit                 ? b->sides[side]
                               : (b->key >> a->bit & 1) == side ? b
                                                                : NULL,
                               found);
}

/* The size comes first, so that one long net does not widen the branches of many small ones. Then
 * comes the place along a Z curve, in steps of that size. */
guint64
grl_change_tree_place (GrlBox box, guint32 serial)
{
  const int curve_bits = 14, least_step_bits = 8;
  guint size = (guint) MAX ((gint64) box.x1 - box.x0, (gint64) box.y1 - box.y0);
  guint64 key = g_bit_storage (size >> least_step_bits) / 2;
  int shift = MIN (least_step_bits + 2 * (int) key, 31);
  guint x = (guint) box.x0 >> shift, y = (guint) box.y0 >> shift;

  for (int bit = curve_bits - 1; bit >= 0; bit--)
    key = key << 2 | (y >> bit & 1) << 1 | (x >> bit & 1);
  return key << 32 | serial;
}
