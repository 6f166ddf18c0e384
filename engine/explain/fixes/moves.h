/* The single edits that fixes are made of. */
#pragma once

#include "explain/fixes/fix-order.h"
#include "explain/fixes/fixes.h"

typedef struct
{
  GrlFixKind kind;
  int subject; /* the rule, pin, cell or obstacle; GRL_NONE where two of a kind go together */
  int layer;   /* of a rule */
  int size;
  char *edit, *text;
  gboolean drops_member; /* it takes a member of the conflict away altogether */
} GrlMove;

/* A set of kinds, one bit each. */
#define GRL_FIX_BIT(kind) (1u << (kind))

void grl_move_free (GrlMove *self);

/* An array that owns its moves. Adding takes over the move's strings, and passes over a repeat. */
GPtrArray *grl_moves_new (void);
void grl_moves_add (GPtrArray *moves, GrlMove move);
void grl_moves_sort (GPtrArray *moves);

/* The conflict's pins; or if they are many, those nearest to where its near miss fails. */
GArray *grl_conflict_pick_pins (const GrlConflict *self, const GrlProblem *problem);

/* An array of GrlMove, smallest first, that change a member of the answer's conflict. The answer is
 * to `original` after other moves. A move of a rule turns it off. */
GPtrArray *grl_moves_list (const GrlProblem *original, const GrlAnswer *answer, guint kinds);

/* Lowers the rule to `value` wherever it is higher. */
GrlMove *grl_move_new_rule (const GrlProblem *original, GrlSetting setting, double value);

/* Whether the move relaxes a rule on a layer where it is stricter than the technology has it. */
gboolean grl_move_undoes_tightening (const GrlProblem *original, const GrlMove *self);

/* In fixes.c: a fix of one move that its caller has proved, by `answer`. */
GrlFix *grl_fix_new_proved (const GrlMove *move, const GrlAnswer *answer);

/* Whether one of the two would undo the other. */
gboolean grl_moves_are_rivals (const GrlProblem *original, const GrlMove *a, const GrlMove *b);

/* Whether the move has put a pin of the conflict where it is. Other moves only ever help. */
gboolean grl_move_may_cause (const GrlProblem *original, const GrlMove *self,
                             const GrlConflict *conflict);

static inline gboolean
grl_move_is_rule (const GrlMove *self)
{
  return self->kind == GRL_FIX_RULE || self->kind == GRL_FIX_LAYER_RULE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMove, grl_move_free)
