/* One solve on a thread of its own. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

typedef struct _GrlJob GrlJob;

/* Makes `wake` ready whenever there is news. It must outlive the job. */
GrlJob *grl_job_start (const GrlProblem *problem, const GrlAnswer *previous, double seconds,
                       int jobs, GSource *wake);
void grl_job_cancel (GrlJob *self);
gboolean grl_job_is_cancelled (GrlJob *self);

/* The answer, which the job keeps; or NULL, and how far the work has come, if it has said. */
const GrlAnswer *grl_job_poll (GrlJob *self, const char **phase, double *fraction);

/* Cancels it, and waits for its thread. */
void grl_job_free (GrlJob *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlJob, grl_job_free)
