/* The files of a design, from inputs that have been read already. */
#pragma once

#include "io/design/design-set.h"
#include "io/inputs.h"

/* As grl_design_files_add. The set keeps the contents of pipes, and only the paths of files. */
void grl_design_files_add_inputs (GrlDesignFiles *self, const GrlInputs *inputs);

/* Adds a file whose kind is known, and replaces none. */
void grl_design_files_add_known (GrlDesignFiles *self, const char *path, GrlDesignFileKind kind);

/* All the files of the set. Only those that are not among `at_hand` are read. */
GrlInputs *grl_design_files_gather (const GrlDesignFiles *self, const GrlInputs *at_hand);

/* As grl_design_files_load and grl_paths_look_like_design. */
GrlDesign *grl_inputs_parse_design_or_library (const GrlInputs *self, GError **error);
gboolean grl_inputs_look_like_design (const GrlInputs *self);
