/* What the readers of a design's files went on from, but its user should know. */
#pragma once

#include "model/design/design.h"

/* Of the warnings with one `format`, the first few are kept, and the others are only counted. */
void grl_design_warn (GrlDesign *self, const char *file, int line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Strings that read "file:line: warning: cause". */
GPtrArray *grl_design_list_warnings (const GrlDesign *self);
