/* The state of a document of grl_study_kind: what to study. The results are worked out from it.
 *
 * Its input files are clips, or those of a design, or one with a study's results. Its edits:
 *
 *   vary [NAME=V1,V2…]…   the settings; with none, the shipped rule sets
 *   clip TEXT             for a study without input files: its one clip, as the text of a file */
#pragma once

#include "session/kind.h"
#include "study/study.h"

typedef struct
{
  GrlInputs *inputs;
  GrlProblem *clip; /* or NULL */
  char *varied;     /* as it was typed */
} GrlStudyState;

/* The edit that makes this the study's clip. */
char *grl_study_state_clip_edit (const GrlProblem *clip, GError **error);

/* Whether its file holds results, which are only to be shown. */
gboolean grl_study_state_is_finished (const GrlStudyState *self);

/* Parses the files. The study has its points only if it is finished. */
GrlStudy *grl_study_state_open (const GrlStudyState *self, GError **error);
