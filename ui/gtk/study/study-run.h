/* A study that is read, or worked out, on a thread of its own. Use it from the main thread, where
 * it emits "changed" whenever there is more to show. */
#pragma once

#include "gridlock.h"

#define GRL_TYPE_STUDY_RUN (grl_study_run_get_type ())
G_DECLARE_FINAL_TYPE (GrlStudyRun, grl_study_run, GRL, STUDY_RUN, GObject)

/* Sweeps the clips or the design in `paths`, or if that is NULL the one problem. `varied` holds
 * words such as "vr=1,1.5"; with none, the settings are the shipped rule sets. A file with a
 * study's results is only read. */
GrlStudyRun *grl_study_run_new (const char *const *paths, const GrlProblem *problem,
                                const char *varied);

/* Stops it for good. The thread holds a reference until it has ended. */
void grl_study_run_stop (GrlStudyRun *self);

gboolean grl_study_run_is_working (GrlStudyRun *self);

/* Each is NULL until there is one. */
GrlStudy *grl_study_run_get_study (GrlStudyRun *self);
const GError *grl_study_run_get_error (GrlStudyRun *self);
