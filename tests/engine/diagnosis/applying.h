/* Fixes, applied as a user would and judged by a whole check. */
#pragma once

#include "support/tiny-design.h"

#include "design/diagnosis/diagnosis.h"

GrlDesign *test_example_design (void);

/* The edit must be taken. */
GrlDesign *test_edit (const GrlDesign *design, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The diagnosis of the first marker that names this net or thing, with at most `most_fixes`. */
GrlMarkerDiagnosis *test_diagnose (const GrlDesign *design, const char *name, guint most_fixes);

/* Every supply has as many vias as before, and is in no more pieces. */
void test_assert_keeps_power (const GrlDesign *before, const GrlDesign *after);

/* The design after the fix's edit, which ends its marker and brings no other. */
GrlDesign *test_apply_fix (const GrlMarkerDiagnosis *diagnosis, guint i);

/* Applies first fixes until no marker is left, and counts them by kind. None changes a rule. */
GrlDesign *test_close_design (const GrlDesign *design, int counts[GRL_N_DESIGN_FIX_KINDS]);
