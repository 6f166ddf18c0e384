/* The stages of an explanation, each in a file of its own. */
#pragma once

#include "explain/steps/steps.h"
#include "solve/graph/graph.h"

/* Steps are counted references, shared by the proof and the list of those that are told. */
GrlStep *grl_step_new (GrlStepType type);
GrlStep *grl_step_ref (GrlStep *self);
void grl_step_unref (GrlStep *self);
GPtrArray *grl_steps_new (void);

/* cases.c: a line of argument that refutes the graph, or NULL if `max_work` finds none. */
GPtrArray *grl_argue (const GrlGraph *graph, gint64 max_work);

/* tell.c: the steps to tell of a proof, with their text. */
GPtrArray *grl_tell_proof (const GrlProblem *problem, const GrlConflict *conflict,
                           const GPtrArray *proof);

/* wording.c: each appends whole sentences. `choices` is an array of GrlPart. */
void grl_say (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);
void grl_say_supposition (GString *text, const GrlProblem *problem, const char *label,
                          const GrlNeed *need, GrlPart choice);
void grl_say_step (GString *text, const GrlProblem *problem, const GrlStep *step);
void grl_say_ban (GString *text, const GrlProblem *problem, const GrlExclusion *ban);
void grl_say_alike (GString *text, const GrlProblem *problem, const GrlNeed *need,
                    const GArray *choices);

/* crowding.c: the steps of a conflict that has no proof by cases. */
GPtrArray *grl_tell_cut (const GrlProblem *problem, const GrlConflict *conflict);
GPtrArray *grl_tell_summary (const GrlGraph *graph, const GrlConflict *conflict);

/* advice.c */
char *grl_conflict_pattern (const GrlConflict *conflict, const GrlProblem *problem);
char *grl_conflict_advice (const GrlConflict *conflict, const GrlProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlStep, grl_step_unref)
