/* A closed line round a part of the die that more nets must cross than fit, on all the router's
 * layers together. docs/before-routing.md says what a router is granted. */
#pragma once

#include "model/design/design.h"

/* Metal that no router can move, or a keep-out, that touches the line. */
typedef struct
{
  GrlShape shape;
  int clearance; /* that thin metal must keep from it */
} GrlBarrier;

/* A stretch of the line on one layer, from a barrier, a corner or the die's edge to the next. */
typedef struct
{
  GrlBox line;
  int layer;
  int barriers[2];    /* indices, at its low and high end; or GRL_NONE */
  int capacity;       /* the wires that it takes */
  int needed, pitch;  /* the length at which it takes one wire, and what each further one adds */
  gboolean wrong_way; /* it takes none, as the layer's rules forbid wires across it */
} GrlPassage;

typedef struct
{
  int bottom, top;  /* the layers on which wires may run */
  GArray *region;   /* of GrlBox: one side of the line */
  GArray *lines;    /* of GrlBox: the line's straight pieces; the die's edge closes it */
  GArray *barriers; /* of GrlBarrier */
  GArray *passages; /* of GrlPassage */
  GArray *nets;     /* ascending: each has a pin on either side, and no metal near the line */
  int capacity;     /* of all the passages */
} GrlBottleneck;

GrlBottleneck *grl_bottleneck_new (void);
void grl_bottleneck_free (GrlBottleneck *self);

static inline GrlBarrier *
grl_bottleneck_barrier (const GrlBottleneck *self, int i)
{
  return &g_array_index (self->barriers, GrlBarrier, i);
}

static inline GrlPassage *
grl_bottleneck_passage (const GrlBottleneck *self, guint i)
{
  return &g_array_index (self->passages, GrlPassage, i);
}

/* NULL if its region, barriers and nets prove that no router can join all those nets. Otherwise the
 * first flaw, as a static string for developers. It uses no code of the search. */
const char *grl_check_bottleneck (const GrlDesign *design, const GrlTechRules *rules,
                                  const GrlBottleneck *bottleneck);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlBottleneck, grl_bottleneck_free)
