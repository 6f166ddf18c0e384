/* The metal that was added to a problem to join its nets. Fixed metal is no part of it. */
#pragma once

#include "model/problem.h"

/* One or more edges. On a two-way layer it may run across the tracks. */
typedef struct
{
  int net;
  GrlRun run;
} GrlWire;

typedef struct
{
  int net;
  GrlSite site;
  int shape;
} GrlVia;

/* Filled in by whoever made it, and never changed once it has been handed on. */
typedef struct
{
  GArray *wires, *vias;
} GrlRouting;

GrlRouting *grl_routing_new (void);
GrlRouting *grl_routing_ref (const GrlRouting *self);
void grl_routing_unref (GrlRouting *self);

void grl_routing_add_wire (GrlRouting *self, int net, GrlRun run);
void grl_routing_add_via (GrlRouting *self, int net, GrlSite site, int shape);

/* Adds a wire, jog or via; other parts follow from those, and are passed over. */
void grl_routing_add_part (GrlRouting *self, const GrlGrid *grid, int net, GrlPart part);

/* Sorts wires and vias by net, then by place, and joins the wires that continue each other. The
 * engine's routings are all tidy. */
void grl_routing_tidy (GrlRouting *self);

/* The sum of grl_part_cost over its edges. */
int grl_routing_cost (const GrlRouting *self, const GrlProblem *problem);

/* Of its wires, in the units of cost. */
int grl_routing_length (const GrlRouting *self, const GrlGrid *grid);

static inline int
grl_routing_n_wires (const GrlRouting *self)
{
  return (int) self->wires->len;
}

static inline const GrlWire *
grl_routing_wire (const GrlRouting *self, int i)
{
  return &g_array_index (self->wires, GrlWire, i);
}

static inline int
grl_routing_n_vias (const GrlRouting *self)
{
  return (int) self->vias->len;
}

static inline const GrlVia *
grl_routing_via (const GrlRouting *self, int i)
{
  return &g_array_index (self->vias, GrlVia, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRouting, grl_routing_unref)
