/* A problem while one line of edits is being applied to it. */
#pragma once

#include "model/problem.h"

/* Indices hold still until the line is done: what is deleted is only marked. */
typedef struct
{
  const GrlProblem *before;
  GrlProblem *problem;
  gboolean has_deleted;
} GrlDraft;

/* What stood in the slots of an edit's pattern. */
typedef struct
{
  gboolean choice;  /* whether the pattern's first "a|b" was met by b */
  const char *text; /* NAME or TEXT */
  int net, pin, cell, fixed, number;
  GrlRuleId rule;
  GrlRun run; /* PLACE, SHAPE or AREA */
  gboolean is_via;
  int rows, cols; /* OFFSET */

  /* In a window of a design, what was given in microns. `plane` is 0 if the place was not. */
  int plane;
  GrlBox box;
  GrlPoint shift;

  char **settings; /* the rest of the words, up to NULL */
} GrlSlots;

typedef gboolean GrlEditFunc (GrlDraft *draft, const GrlSlots *slots, GError **error);

/* Matches words against a pattern, and returns how many of its parts were met: G_MAXINT if all
 * were and no word is left over. Sets `error` only if a slot was there, with something wrong in it.
 */
int grl_draft_match (const GrlDraft *self, const char *pattern, char **words, GrlSlots *slots,
                     GError **error);

/* Takes the next edit's words off the line, up to ";" or the end. */
char **grl_edit_take_words (const char **line, GError **error);

gboolean grl_draft_find_layer (const GrlDraft *self, const char *name, int *layer, GError **error);
gboolean grl_draft_find_rule (const GrlDraft *self, const char *name, GrlRuleId *rule,
                              GError **error);

void grl_draft_delete_net (GrlDraft *self, int net);
void grl_draft_delete_pin (GrlDraft *self, int pin);
void grl_draft_delete_cell (GrlDraft *self, int cell);
void grl_draft_delete_fixed (GrlDraft *self, int fixed);

/* Drops what was deleted, and checks what is left. */
gboolean grl_draft_finish (GrlDraft *self, GError **error);

/* rules.c */
GrlEditFunc grl_edit_set_rules, grl_edit_switch_rule, grl_edit_reset_rules, grl_edit_waive,
    grl_edit_unwaive, grl_edit_set_layers, grl_edit_add_layer, grl_edit_set_notes,
    grl_edit_rename_clip;

/* nets.c */
GrlEditFunc grl_edit_add_net, grl_edit_rename_net, grl_edit_delete_net, grl_edit_switch_net,
    grl_edit_set_leaves, grl_edit_add_pin, grl_edit_rename_pin, grl_edit_delete_pin,
    grl_edit_switch_pin, grl_edit_connect_pin, grl_edit_place_pin, grl_edit_move_pin,
    grl_edit_add_cell, grl_edit_delete_cell, grl_edit_shift_cell, grl_edit_flip_cell;

/* metal.c */
GrlEditFunc grl_edit_add_metal, grl_edit_draw_wire, grl_edit_delete_metal, grl_edit_switch_metal,
    grl_edit_connect_metal, grl_edit_place_metal, grl_edit_move_metal;

/* real.c, for windows of designs. The first gives no shapes if the place was no box in microns. */
GrlReal grl_draft_real_in_slots (GrlDraft *self, const GrlSlots *slots, GrlShapeKind kind);
int grl_draft_find_real_metal (const GrlDraft *self, int plane, GrlBox box);
gboolean grl_draft_check_real_cell (const GrlDraft *self, int i, GError **error);
GrlEditFunc grl_edit_move_real_pin, grl_edit_move_real_metal, grl_edit_shift_real_cell,
    grl_edit_flip_real_cell, grl_edit_shift_macro;

/* reshape.c */
GrlEditFunc grl_edit_trim_obstacle, grl_edit_move_via_stack, grl_edit_extend_library_pin,
    grl_edit_trim_library_obstruction;
GrlEditFunc grl_edit_extend_pin, grl_edit_delete_rectangle;

/* However often it is moved, it stays within reach of an int, and is refused in the end. */
static inline GrlRun
grl_run_moved (GrlRun run, int rows, int cols)
{
  const int far = 2 * GRL_MAX_SITES;

  return (GrlRun){ run.layer, CLAMP (run.row0 + rows, -far, far),
                   CLAMP (run.col0 + cols, -far, far), CLAMP (run.row1 + rows, -far, far),
                   CLAMP (run.col1 + cols, -far, far) };
}
