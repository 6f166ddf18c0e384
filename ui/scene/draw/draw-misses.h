/* The pictures of what is wrong in a window of a design. */
#pragma once

#include "explain/window/miss.h"
#include "scene/draw/draw.h"

/* A figure about a cut goes on the layer above it, since the one below has its pins' notes. */
void grl_draw_on_plane (GrlScene *scene, int plane, GrlFigure figure);

/* A dimension line across `at`, or between two boxes, if that is `length` long. */
void grl_draw_dimension (GrlScene *scene, int plane, GrlRect at, double length, GrlInk ink);
gboolean grl_draw_distance (GrlScene *scene, int plane, GrlBox from, GrlBox to, double length,
                            GrlInk ink);

void grl_draw_miss (GrlScene *scene, const GrlMiss *miss);
void grl_draw_real_violation (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                              const GrlViolation *violation);
void grl_draw_flaw (GrlScene *scene, const GrlProblem *problem, GrlFlaw flaw);

/* Marks what the fixed metal breaks by itself. */
void grl_draw_old_violations (GrlScene *scene, const GrlProblem *problem);

/* In draw-space.c: what a step of this type shows of a proof on free space. The conclusion shows
 * the whole. */
void grl_draw_proof (GrlScene *scene, const GrlProblem *problem, const GrlProof *proof,
                     GrlStepType type);
