/* The stages of an explanation, each in a file of its own. */
#pragma once

#include "explain/window/miss.h"
#include "solve/graph/graph.h"

/* Steps are counted references, shared by the proof and the list of those that are told. */
GrlStep *grl_step_new (GrlStepType type);
GrlStep *grl_step_ref (GrlStep *self);
void grl_step_unref (GrlStep *self);
GPtrArray *grl_steps_new (void);

static inline GrlStepType
grl_step_type_for (guint n_choices)
{
  return n_choices == 0 ? GRL_STEP_DEAD_END : n_choices == 1 ? GRL_STEP_FORCED : GRL_STEP_CASES;
}

/* Adds a step that has no need, with `sites` unless that is NULL. */
GrlStep *grl_steps_add (GPtrArray *steps, GrlStepType type, const GArray *sites, const char *format,
                        ...) G_GNUC_PRINTF (4, 5);

/* cases.c: a line of argument that refutes the graph, or NULL if `max_work` finds none. The second
 * also asks the checker of a window; each of its cases may assume that those before it are not
 * taken. */
GPtrArray *grl_argue (const GrlGraph *graph, gint64 max_work);
GPtrArray *grl_argue_with_checker (const GrlGraph *graph, gint64 max_work);

/* tell.c: the steps to tell of a proof, with their text; NULL if they are more than `max_steps`.
 * They come after `n_before` others. */
GPtrArray *grl_tell_proof (const GrlProblem *problem, const GrlGraph *graph, const GPtrArray *proof,
                           guint n_before, guint max_steps);

/* window/reasons.c: the line to tell of one in a window, and the reasons of one of its steps. */
GPtrArray *grl_fold_cures (const GPtrArray *line);
void grl_step_find_reasons (GrlStep *step, GrlInspector *inspector);

/* window/trade-offs.c: adds a near miss for each rule of the conflict. */
void grl_tell_trade_offs (GPtrArray *steps, const GrlGraph *graph, const GrlConflict *conflict,
                          GrlDiligence diligence);

/* window/geometry.c and window/flaws.c. The last adds nothing, and returns FALSE, if no pin of the
 * conflict is shorted. */
void grl_tell_free_space (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict);
void grl_tell_flaws (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict);
gboolean grl_tell_short (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict);

/* window/advice.c */
char *grl_advise_on_window (const GrlConflict *conflict, const GrlProblem *problem,
                            gboolean is_shorted);

/* wording.c: each appends whole sentences. `choices` is an array of GrlPart. */
void grl_say (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);
void grl_say_supposition (GString *text, const GrlProblem *problem, const char *label,
                          const GrlNeed *need, GrlPart choice);
void grl_say_step (GString *text, const GrlProblem *problem, const GrlStep *step);
void grl_say_ban (GString *text, const GrlProblem *problem, const GrlExclusion *ban);
void grl_say_alike (GString *text, const GrlProblem *problem, const GrlNeed *need,
                    const GArray *choices);

/* crowding.c: the steps of a conflict that has no proof by cases. */
char *grl_list_nets (const GrlProblem *problem, const GArray *nets);
GPtrArray *grl_tell_cut (const GrlProblem *problem, const GrlConflict *conflict);
GPtrArray *grl_tell_summary (const GrlGraph *graph, const GrlConflict *conflict,
                             GrlDiligence diligence);

/* advice.c. The cells that carry a conflict's pins, with GRL_NONE for pins that have none. */
GArray *grl_conflict_list_cells (const GrlConflict *conflict, const GrlProblem *problem);
char *grl_conflict_pattern (const GrlConflict *conflict, const GrlProblem *problem);
char *grl_conflict_advice (const GrlConflict *conflict, const GrlProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlStep, grl_step_unref)
