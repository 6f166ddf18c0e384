/* An outside design-rule checker: KLayout, or a program that takes the same arguments.
 *
 *   PROGRAM -b -r DECK -rd input=CELL.gds -rd output=REPORT.lyrdb
 *
 * A deck that has other names for those files gets them under its own names too. */
#pragma once

#include "base/budget.h"
#include "cell/mask/gds.h"
#include "model/design/marker.h"

#define GRL_CHECKER_SECONDS 120

/* A plain value that borrows its strings. */
typedef struct
{
  const char *program; /* NULL: klayout */
  const char *deck;    /* NULL: the one that is built in for the architecture */
  double seconds;      /* for one run; 0 sets no limit */

  /* NULL, or a list of NAME=VALUE for the deck that ends with NULL. In a value, {input}, {output}
   * and {cell} stand for the two files and the top cell. */
  const char *const *variables;
} GrlChecker;

/* Fails if the program or the deck is not there. */
gboolean grl_checker_validate (const GrlChecker *self, const char *architecture, GError **error);

/* An array of GrlMarker, in the library's units. The program is started without a shell, and its
 * crash, its failure and its time-out are errors. A spent budget gives G_IO_ERROR_CANCELLED. */
GArray *grl_checker_run (const GrlChecker *self, const char *architecture, const GrlGds *gds,
                         const GrlBudget *budget, GError **error);
