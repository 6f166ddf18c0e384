/* How a tree keeps from clashing with itself.
 *
 * A partial tree remembers its last few parts, and refuses their strict rivals. Remembering makes
 * partial trees differ that would otherwise be one, so a net remembers only the parts that its
 * trees have clashed on before, and only while it stays near them. Forgetting never loses a legal
 * tree. This is the ng-route relaxation of vehicle routing, with its sets grown on demand. */
#pragma once

#include "solve/optimize/mesh.h"

#define GRL_MEMORY_SIZE 7

typedef struct
{
  int n_parts;
  int parts[GRL_MEMORY_SIZE];
} GrlMemory;

typedef struct
{
  guint8 range : 7;   /* it is remembered while fewer than so many rows and columns away */
  guint8 lasting : 1; /* also beyond its own run */
} GrlNoGood;

/* What one net has learnt to remember. */
typedef struct
{
  GrlMesh *mesh;
  GrlNoGood *of; /* by part */
  int detour;    /* how much further than to its rival a tree may stray and still remember a part */
} GrlNoGoods;

/* Finds where a tree clashes with itself, and remembers those parts from further away. Returns
 * whether that changed anything. */
gboolean grl_no_goods_learn (GrlNoGoods *self, const GArray *tree);

/* Returns FALSE if the part clashes with one that is remembered. */
gboolean grl_memory_add_slowly (GrlMemory *self, const GrlNoGoods *no_goods, int part);

static inline gboolean
grl_memory_add (GrlMemory *self, const GrlNoGoods *no_goods, int part)
{
  return no_goods->of[part].range == 0 || grl_memory_add_slowly (self, no_goods, part);
}

/* Forgets the parts that are out of range of the vertex. */
void grl_memory_move (GrlMemory *self, const GrlNoGoods *no_goods, int vertex);

static inline gboolean
grl_memory_holds (const GrlMemory *self, int part)
{
  for (int i = 0; i < self->n_parts; i++)
    if (self->parts[i] == part)
      return TRUE;
  return FALSE;
}

static inline gboolean
grl_memory_is_within (const GrlMemory *self, const GrlMemory *other)
{
  for (int i = 0; i < self->n_parts; i++)
    if (!grl_memory_holds (other, self->parts[i]))
      return FALSE;
  return TRUE;
}
