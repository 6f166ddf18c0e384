/* A small design with something for every kind of edit to change, and a way to compare designs. */
#pragma once

#include "support/tiny-design.h"

#include "io/design/design-export.h"
#include "model/design/edit.h"

/* Read from scratch files. `cells_lef` and `def` are paths of files that replace its own cells and
 * its own DEF, or NULL. */
GrlDesign *test_rich_design (const char *cells_lef, const char *def);

/* The design after it has been written as DEF and LEF, and read again. */
GrlDesign *test_design_reload (const GrlDesign *design);

/* A sorted line for each shape in the box, but for those of the instance `except`. */
char *test_design_shapes (const GrlDesign *design, GrlBox box, const char *except);

/* Likewise for each segment of signal wiring, and each shape that the nets list. */
char *test_design_nets (const GrlDesign *design, const char *except);

GrlDesign *test_design_edited (const GrlDesign *design, const char *edit);
