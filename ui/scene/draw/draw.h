/* From the engine's problems, routings and conflicts to figures. Those that add to a scene need one
 * with a grid: an overlay of a problem's scene, say. */
#pragma once

#include "scene/sites.h"

/* The rails, cells, pins and fixed metal of a problem, with `routing` unless that is NULL. */
GrlScene *grl_draw_problem (const GrlProblem *problem, const GrlRouting *routing);

/* In draw-real.c: what the functions here do for a window of a design. The last adds figures like
 * `like` for an array of GrlShape, and writes `name`, unless it is NULL, on the largest. */
GrlScene *grl_draw_real_problem (const GrlProblem *problem, const GrlRouting *routing);
void grl_draw_real_routing (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing);
void grl_draw_shapes (GrlScene *scene, const GArray *shapes, GrlFigure like, const char *name);

/* Makes the scene show its graph, with the edges and vias that fixed metal rules out. */
void grl_draw_graph (GrlScene *scene, const GrlProblem *problem);

/* Overlays for `base`, the scene of `problem`, that dim it. The first has the conflict's members
 * alone, to draw more on; the second adds its near miss with the rules it breaks, or its cut. */
GrlScene *grl_draw_conflict_members (const GrlScene *base, const GrlProblem *problem,
                                     const GrlConflict *conflict);
GrlScene *grl_draw_conflict (const GrlScene *base, const GrlProblem *problem,
                             const GrlConflict *conflict);

/* An overlay for the scene of `after` that marks what was added to and taken from `before`. */
GrlScene *grl_draw_changes (const GrlScene *before, const GrlScene *after);

/* Where metal on a run, and a via on a site, are drawn. */
GrlRect grl_run_rect (const GrlScene *scene, GrlRun run);
GrlRect grl_via_rect (const GrlScene *scene, GrlSite site);

/* `net` may be GRL_NONE. A line end is a bar across the end of its run. */
void grl_draw_run (GrlScene *scene, GrlRun run, GrlInk ink, int net);
void grl_draw_part (GrlScene *scene, GrlPart part, GrlInk ink, int net);
void grl_draw_routing (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing);

/* Adds the figure of a run, with the name of the net that owns it written clear of the vias. */
void grl_draw_named_run (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                         GrlRun run, GrlFigure figure);

/* A dot, ring, cross or tick on a part; that of a via shows on both its layers. */
void grl_draw_mark (GrlScene *scene, GrlPart part, GrlFigureKind mark, GrlInk ink);
void grl_draw_note (GrlScene *scene, GrlPart part, GrlInk ink, const char *text);

/* Where `rule` forbids other parts because of this one. */
void grl_draw_zone (GrlScene *scene, const GrlProblem *problem, GrlRuleId rule, GrlPart part);

/* A dimension line between two parts that `rule` forbids together, and a note with the distance
 * that is needed and the one that there is. */
void grl_draw_measure (GrlScene *scene, const GrlProblem *problem, GrlRuleId rule, GrlPart a,
                       GrlPart b);

/* The zone and the measure of a broken rule, or a mark and a note for a short or an open. The
 * violation is one of `routing`. */
void grl_draw_violation (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                         const GrlViolation *violation);

/* The vertices of a conflict's cut, with how many nets need them. */
void grl_draw_cut (GrlScene *scene, const GrlConflict *conflict);
