/* The smallest changes that make an unroutable problem routable. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"

/* In the order in which they are looked for. */
typedef enum
{
  GRL_FIX_RULE,       /* a rule's value, on all layers */
  GRL_FIX_LAYER_RULE, /* on one */
  GRL_FIX_OBSTACLE,
  GRL_FIX_PIN,
  GRL_FIX_CELL,
  GRL_FIX_WAIVER,
  GRL_FIX_LAYER,
  GRL_FIX_NET, /* leaving a net out, which is offered only if nothing else helps */
  GRL_N_FIX_KINDS
} GrlFixKind;

/* Never changed once it has been handed on. */
typedef struct
{
  GrlFixKind kind;  /* of its largest edit */
  GPtrArray *edits; /* of strings; they can be applied one by one, in this order */
  char *edit;       /* all of them as one step */
  char *text;
  int size; /* how much it changes; docs/explaining.md has the scale */
  gboolean changes_rules;
  double ms; /* from the start of the search until it was proved */

  /* Proved: no edit can be left out, and for each rule value the next stricter one fails. */
  gboolean tight;

  GrlAnswer *answer; /* to the problem after the edits: routable */
} GrlFix;

GrlFix *grl_fix_ref (const GrlFix *self);
void grl_fix_unref (GrlFix *self);

/* "rule", "layer-rule", "obstacle", "pin", "cell", "waiver", "layer" or "net". */
const char *grl_fix_kind_name (GrlFixKind kind);

/* Called on the searching thread, as each fix is proved. */
typedef void (*GrlFixFunc) (const GrlFix *fix, gpointer data);

/* An array of GrlFix for an unroutable answer, smallest first. It is empty only if the budget was
 * spent. Once it has one, the search gives hard variants a few seconds at most. `found` may be
 * NULL. */
GPtrArray *grl_find_fixes (const GrlAnswer *answer, GrlFixFunc found, gpointer data,
                           const GrlBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlFix, grl_fix_unref)
