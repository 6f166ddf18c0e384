/* Takes from a set of points those at which the metal of some nets would be too near a wall. */
#pragma once

#include "solve/space/terrain.h"

typedef struct _GrlCarver GrlCarver;

/* `nets` are ascending, and must outlive it. */
GrlCarver *grl_carver_new (GrlTerrain *terrain, const GArray *nets);
void grl_carver_free (GrlCarver *self);

/* Leaves, of a list of boxes, the places for the middle of a wire; or for the origin of a via. */
void grl_carver_fit_wire (GrlCarver *self, int layer, GArray *boxes);
void grl_carver_fit_hop (GrlCarver *self, const GrlHop *hop, GArray *boxes);

/* Whether a wire of the net, with its middle in `box`, might be excused from a wall. */
gboolean grl_carver_excuses (const GrlCarver *self, int net, int layer, GrlBox box);
