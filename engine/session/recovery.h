/* Copies of unsaved work, in the user's state folder. Whoever holds a GrlRecovery holds a lock on
 * it, which the system lifts when a program dies: so a copy that can be locked is one that was
 * lost. */
#pragma once

#include "model/problem.h"

typedef struct
{
  char *name;      /* of the problem */
  char *path;      /* of the file that it was an edit of, or NULL */
  GDateTime *time; /* when it was last written */
  char *stem;      /* of the paths of the copy and its lock */
  int lock;
} GrlRecovery;

/* An array of GrlRecovery: the work that no running program holds, newest first. */
GPtrArray *grl_recoveries_list (void);

GrlRecovery *grl_recovery_new (GError **error);
gboolean grl_recovery_write (GrlRecovery *self, const GrlProblem *problem, const char *path,
                             GError **error);
GrlProblem *grl_recovery_load (const GrlRecovery *self, GError **error);

/* Deletes the copy. Freeing only lets go of it. */
void grl_recovery_discard (GrlRecovery *self);
void grl_recovery_free (GrlRecovery *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRecovery, grl_recovery_free)
