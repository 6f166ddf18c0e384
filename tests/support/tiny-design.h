/* A small technology and library of our own, and designs made of them.
 *
 * Layers m1 to m4 have wires 0.1 µm wide on tracks at 0.1 + 0.2 k µm; m1 is horizontal. A GATE is
 * 0.8 × 2 µm, with upright m1 pins A at x = 0.3 and Y at x = 0.7, from y = 0.6 to 1.4. */
#pragma once

#include "support.h"

/* `m2_rules` and `cut_rules` are LEF statements for m2, and for the cut v1 below it. */
char *test_tech_lef (const char *m2_rules, const char *cut_rules);
extern const char test_cells_lef[];

/* A DEF in nanometres with a die of 10 × 10 µm, and these statements. */
char *test_def (const char *body);

/* Two gates, u1 at (2, 2) and u2 at (4, 2) µm. */
#define TEST_TWO_GATES                                                                             \
  "COMPONENTS 2 ;\n"                                                                               \
  "- u1 GATE + PLACED ( 2000 2000 ) N ;\n"                                                         \
  "- u2 GATE + PLACED ( 4000 2000 ) N ;\n"                                                         \
  "END COMPONENTS\n"

/* The files are named tech.lef, cells.lef and top.def. */
GrlDesign *test_design_parse (const char *m2_rules, const char *body, GError **error);
GrlDesign *test_design (const char *m2_rules, const char *body);

/* A design in ../shared/data/lefdef with its folder's LEF files; NULL, and skips, without it. */
GStrv test_shared_design_paths (const char *relative);
GrlDesign *test_shared_design (const char *relative);

/* The same for a DEF that lies outside the folder of its LEF files. */
GStrv test_shared_design_paths_in (const char *technology, const char *relative);

/* The rule and nets of each violation: "short a b; open c". */
char *test_design_violations (const GrlDesign *design);

#define assert_violations(design, expected)                                                        \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *violations_ = test_design_violations (design);                                \
    g_assert_cmpstr (violations_, ==, expected);                                                   \
  }                                                                                                \
  G_STMT_END
