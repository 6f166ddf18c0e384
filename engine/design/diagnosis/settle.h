/* A change of a design, followed by as little rerouting as ends a marker and adds no other. */
#pragma once

#include "design/diagnosis/diagnosis.h"

typedef struct
{
  GrlDesignFixKind kind;
  char *edit; /* NULL to change nothing but wiring */
  char *text; /* NULL to name the nets */
  int size;
  char *subject;   /* what it changes: one fix is enough for each */
  char *in_window; /* the same edit for the window of the diagnosis, or NULL */
} GrlProposal;

/* NULL if the edit is refused, or if no such rerouting was found, with much effort or with little.
 * `first` may be NULL; otherwise it gets the window that ended the first marker, or the one in
 * which the search failed. */
GrlDesignFix *grl_settle (const GrlDesign *design, const GrlOffence *offence,
                          const GrlProposal *proposal, gboolean is_thorough, GrlRemedy *first,
                          const GrlBudget *budget);

/* In design-fix.c. `changed` is `design` after the proposal, and `settled` that after rerouting. */
GrlDesignFix *grl_design_fix_new (const GrlProposal *proposal, const GrlDesign *changed,
                                  const GrlDesign *settled, GrlBox box, int n_gone);
