/* A library cell under the tracks, with the access points of its pins. */
#pragma once

#include "scene/picture.h"

/* The objects are GRL_OBJECT_PIN, by the macro's index. */
GrlScene *grl_draw_cell_access (const GrlCellAccess *cell, const GrlAccess *access);

/* An overlay with the via of one access point, and what rejects it. */
GrlScene *grl_draw_candidate (const GrlScene *base, const GrlCellAccess *cell,
                              const GrlCandidate *candidate);

/* An overlay with metal that is not there yet. */
GrlScene *grl_draw_extensions (const GrlScene *base, const GrlShape *extensions, guint n,
                               GrlInk ink);
