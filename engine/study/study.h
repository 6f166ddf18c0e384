/* A rule study: some clips, some settings, and what each clip costs under each. The first setting
 * is the base that the others are compared with. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

#define GRL_MAX_STUDY_SETTINGS 1000

/* In place of a cost. */
#define GRL_NO_COST (-1.0)

typedef struct
{
  char *name;
  char *edit; /* empty for the clip as it is */
} GrlStudySetting;

typedef struct
{
  char *name;
  char **files;              /* that it can be read from again, or NULL */
  char *box;                 /* of a window of a design, as --box takes it; or NULL */
  double pin_cost, old_cost; /* likewise; the second if its own wiring was legal */

  /* NULL in a study that was read from a file. */
  GrlProblem *problem;
  GrlRouting *old;
} GrlStudyClip;

/* Costs are as users see them. */
typedef struct
{
  gboolean tried;
  GrlVerdict verdict;
  double cost, lower_bound;
  gboolean optimal;
  double ms;
} GrlStudyPoint;

typedef struct
{
  char *edit; /* that every clip gets before its setting */
  GArray *settings, *clips;
  GArray *points; /* by clip, then by setting */
} GrlStudy;

/* `edit` may be NULL. */
GrlStudy *grl_study_new (const char *edit);
GrlStudy *grl_study_ref (GrlStudy *self);
void grl_study_unref (GrlStudy *self);

/* Settings come before clips. Each call crosses those so far with some more, of GrlStudySetting. */
gboolean grl_study_cross (GrlStudy *self, const GArray *settings, GError **error);

/* The same for "NAME=V1,V2…", or for rule sets; among those, "all" stands for the shipped ones. */
gboolean grl_study_vary (GrlStudy *self, const char *text, GError **error);
gboolean grl_study_vary_sets (GrlStudy *self, const char *const *names, GError **error);

/* An array of GrlStudySetting that owns its strings. */
GArray *grl_study_settings_new (void);

/* Takes over what `clip` holds. */
void grl_study_add_clip (GrlStudy *self, GrlStudyClip clip);
void grl_study_remove_clip (GrlStudy *self, int clip);

/* `path`, which may be NULL, is where the problem was read from. */
void grl_study_add_problem (GrlStudy *self, const GrlProblem *problem, const char *path);

/* The clip under the setting. If the study came from a file, this reads the clip's own files. */
GrlProblem *grl_study_open (const GrlStudy *self, int clip, int setting, GError **error);

/* What the setting adds to the clip's cost, or FALSE if it or the base has no routing. */
gboolean grl_study_get_extra (const GrlStudy *self, int clip, int setting, double *extra);

/* Such as "Cost 205 (+11)", or "Unroutable". */
char *grl_study_describe_point (const GrlStudy *self, int clip, int setting);

typedef struct
{
  int n_of_verdict[GRL_VERDICT_UNROUTABLE + 1]; /* of the points that were tried */
  int n_optimal;
  int n_extras;
  double mean_extra, most_extra;
} GrlStudyTally;

GrlStudyTally grl_study_tally (const GrlStudy *self, int setting);

static inline int
grl_study_n_settings (const GrlStudy *self)
{
  return (int) self->settings->len;
}

static inline int
grl_study_n_clips (const GrlStudy *self)
{
  return (int) self->clips->len;
}

static inline const GrlStudySetting *
grl_study_setting (const GrlStudy *self, int i)
{
  return &g_array_index (self->settings, GrlStudySetting, i);
}

static inline const GrlStudyClip *
grl_study_clip (const GrlStudy *self, int i)
{
  return &g_array_index (self->clips, GrlStudyClip, i);
}

static inline GrlStudyPoint *
grl_study_point (const GrlStudy *self, int clip, int setting)
{
  return &g_array_index (self->points, GrlStudyPoint, clip * grl_study_n_settings (self) + setting);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlStudy, grl_study_unref)
