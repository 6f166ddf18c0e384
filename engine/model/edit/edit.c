#include "model/edit/edit.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/edit/pattern.h"

#include <glib/gi18n-lib.h>

#define METAL "obstacle|port|wire METAL"

static const struct
{
  const char *pattern;
  GrlEditFunc *apply;
} forms[] = {
  { "rule NAME=VALUE…", grl_edit_set_rules },
  { "rule RULE on|off", grl_edit_switch_rule },
  { "reset rules", grl_edit_reset_rules },
  { "waive RULE at PLACE", grl_edit_waive },
  { "unwaive RULE at PLACE", grl_edit_unwaive },

  { "add net NAME", grl_edit_add_net },
  { "rename net NET to NAME", grl_edit_rename_net },
  { "delete net NET", grl_edit_delete_net },
  { "enable|disable net NET", grl_edit_switch_net },
  { "net NET stays|leaves", grl_edit_set_leaves },

  { "add pin NAME at PLACE", grl_edit_add_pin },
  { "add pin NAME at PLACE on NET", grl_edit_add_pin },
  { "rename pin PIN to NAME", grl_edit_rename_pin },
  { "delete pin PIN", grl_edit_delete_pin },
  { "enable|disable pin PIN", grl_edit_switch_pin },
  { "connect pin PIN to NET", grl_edit_connect_pin },
  { "disconnect pin PIN", grl_edit_connect_pin },
  { "move|resize pin PIN to PLACE", grl_edit_place_pin },
  { "move pin PIN by OFFSET", grl_edit_move_pin },
  { "extend pin NAME with PLACE", grl_edit_extend_pin },
  { "delete rectangle PLACE of pin NAME", grl_edit_delete_rectangle },

  { "add obstacle SHAPE", grl_edit_add_metal },
  { "add port|wire SHAPE on NET", grl_edit_add_metal },
  { "draw wire SHAPE on NET", grl_edit_draw_wire },
  { "delete " METAL, grl_edit_delete_metal },
  { "enable|disable " METAL, grl_edit_switch_metal },
  { "connect " METAL " to NET", grl_edit_connect_metal },
  { "disconnect " METAL, grl_edit_connect_metal },
  { "move|resize " METAL " to SHAPE", grl_edit_place_metal },
  { "move " METAL " by OFFSET", grl_edit_move_metal },
  { "trim obstacle METAL at BOX", grl_edit_trim_obstacle },
  { "move stack METAL by OFFSET", grl_edit_move_via_stack },

  { "add cell NAME at AREA", grl_edit_add_cell },
  { "delete cell CELL", grl_edit_delete_cell },
  { "shift|move cell CELL by OFFSET", grl_edit_shift_cell },
  { "shift|move macro CELL by OFFSET", grl_edit_shift_macro },
  { "flip cell CELL", grl_edit_flip_cell },
  { "extend library pin NAME with PLACE", grl_edit_extend_library_pin },
  { "trim library obstruction NAME at PLACE", grl_edit_trim_library_obstruction },

  { "layers N", grl_edit_set_layers },
  { "add layer", grl_edit_add_layer },
  { "rename clip to NAME", grl_edit_rename_clip },
  { "notes TEXT", grl_edit_set_notes },
};

const char *
grl_edit_pattern (guint i)
{
  return i < G_N_ELEMENTS (forms) ? forms[i].pattern : NULL;
}

typedef struct
{
  const GrlDraft *draft;
  GrlSlots slots;
} Reading;

static int
match (gpointer data, const char *pattern, char **words, GError **error)
{
  Reading *reading = data;

  return grl_draft_match (reading->draft, pattern, words, &reading->slots, error);
}

static gboolean
apply_words (GrlDraft *draft, char **words, GError **error)
{
  Reading reading = { draft };
  int form = grl_pattern_choose (grl_edit_pattern, words, match, &reading, error);

  return form != GRL_NONE && forms[form].apply (draft, &reading.slots, error);
}

GrlProblem *
grl_problem_apply (const GrlProblem *self, const char *edit, GError **error)
{
  g_autoptr (GrlProblem) problem = grl_problem_copy (self);
  GrlDraft draft = { .before = self, .problem = problem };

  if (grl_edit_is_blank (edit))
    {
      grl_fail (error, GRL_ERROR_EDIT, _ ("the edit is empty"));
      return NULL;
    }
  while (!grl_edit_is_blank (edit))
    {
      g_auto (GStrv) words = grl_edit_take_words (&edit, error);

      if (words == NULL || (words[0] != NULL && !apply_words (&draft, words, error)))
        return NULL;
    }
  return grl_draft_finish (&draft, error) ? g_steal_pointer (&problem) : NULL;
}

GrlProblem *
grl_problem_applyf (const GrlProblem *self, GError **error, const char *format, ...)
{
  g_autofree char *edit = NULL;
  va_list args;

  va_start (args, format);
  edit = g_strdup_vprintf (format, args);
  va_end (args);
  return grl_problem_apply (self, edit, error);
}

char *
grl_problem_new_name (const GrlProblem *self, const char *stem)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  for (int i = 0; i < grl_problem_n_nets (self); i++)
    g_hash_table_add (taken, (char *) grl_problem_net (self, i)->name);
  for (int i = 0; i < grl_problem_n_pins (self); i++)
    g_hash_table_add (taken, (char *) grl_problem_pin (self, i)->name);
  for (int i = 0; i < grl_problem_n_cells (self); i++)
    g_hash_table_add (taken, (char *) grl_problem_cell (self, i)->name);
  for (int number = 1;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s%d", stem, number);

      if (!g_hash_table_contains (taken, name))
        return g_steal_pointer (&name);
    }
}
