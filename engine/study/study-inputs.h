/* Studies from files that have been read already. */
#pragma once

#include "io/inputs.h"
#include "study/study.h"

/* As grl_study_load. */
GrlStudy *grl_input_parse_study (const GrlInput *input, GError **error);

/* As grl_study_add_hardest, for a design that `inputs` gave: its files, or one project. */
gboolean grl_study_add_hardest_in (GrlStudy *self, const GrlDesign *design, const GrlInputs *inputs,
                                   int count, double side, GError **error);

/* As grl_study_add_hardest. */
gboolean grl_study_add_hardest_of (GrlStudy *self, const GrlInputs *inputs, int count, double side,
                                   GError **error);
