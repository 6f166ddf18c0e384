/* A study's results as JSON, which can be read back, and as CSV. docs/studies.md has the keys. */
#pragma once

#include "io/json.h"
#include "study/study.h"

GrlJson *grl_study_to_json (const GrlStudy *self);
char *grl_study_to_csv (const GrlStudy *self);

/* Whether the file seems to hold such JSON. */
gboolean grl_path_holds_study (const char *path);
GrlStudy *grl_study_load (const char *path, GError **error);
