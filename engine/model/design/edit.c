#include "model/design/draft.h"

#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "model/edit/pattern.h"
#include "model/tech/router-limits.h"

/* Rules read as they do on a window. */
static gboolean
set_rules (GrlDesignDraft *self, GError **error)
{
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (self->design->tech);
  g_autoptr (GrlProblem) edited = NULL;
  g_autoptr (GString) edit = g_string_new (NULL);

  for (char **word = self->words; *word != NULL; word++)
    grl_edit_add_name (edit, *word);
  grl_design_get_rules (self->design, &blank->rules);
  edited = grl_problem_apply (blank, edit->str, error);
  if (edited != NULL)
    grl_design_put_rules (self->design, &edited->rules);
  return edited != NULL;
}

static gboolean
set_layers (GrlDesignDraft *self, GError **error)
{
  GrlTech *tech = grl_tech_copy_unlimited (self->design->tech);

  grl_tech_unref (self->design->tech);
  self->design->tech = tech;
  return g_ascii_strcasecmp (self->name, "all") == 0
         || grl_tech_limit_layers (tech, self->name, error);
}

static const struct
{
  const char *pattern;
  GrlDesignEditFunc *apply;
} forms[] = {
  { "rule NAME=VALUE…", set_rules },
  { "rule RULE on|off", set_rules },
  { "layers NAME", set_layers },

  { "add SEGMENT… on NET", grl_design_edit_add_wiring },
  { "delete SEGMENT… on NET", grl_design_edit_delete_wiring },
  { "unroute net NET", grl_design_edit_unroute },

  { "move cell|macro CELL to POINT", grl_design_edit_place_cell },
  { "move cell|macro CELL to POINT ORIENT", grl_design_edit_place_cell },
  { "shift|move cell|macro CELL by OFFSET", grl_design_edit_shift_cell },
  { "shift|move cell|macro CELL by SITES", grl_design_edit_shift_cell },
  { "flip cell|macro CELL", grl_design_edit_flip_cell },
  { "turn cell|macro CELL to ORIENT", grl_design_edit_turn_cell },
  { "add cell NAME of MACRO at POINT ORIENT", grl_design_edit_add_cell },
  { "delete cell|macro CELL", grl_design_edit_delete_cell },

  { "add blockage PLACE…", grl_design_edit_add_blockage },
  { "add blockage PLACE… spacing LENGTH", grl_design_edit_add_blockage },
  { "add strap PLACE… on NET", grl_design_edit_add_strap },
  { "add power via VIA POINT on NET", grl_design_edit_add_power_via },
  { "delete FIXED", grl_design_edit_replace_fixture },
  { "move FIXED by OFFSET", grl_design_edit_move_fixture },
  { "move|resize FIXED to PLACE…", grl_design_edit_replace_fixture },
  { "trim FIXED at BOX", grl_design_edit_trim_fixture },

  { "extend PART with PLACE…", grl_design_edit_extend_part },
  { "trim PART at PLACE…", grl_design_edit_trim_part },
  { "move PART by OFFSET", grl_design_edit_move_part },
  { "move|resize PART to PLACE…", grl_design_edit_place_part },
};

const char *
grl_design_edit_pattern (guint i)
{
  return i < G_N_ELEMENTS (forms) ? forms[i].pattern : NULL;
}

static gboolean
read_slot (gpointer draft, const char *slot, GError **error)
{
  return grl_design_draft_read_slot (draft, slot, error);
}

static int
match (gpointer draft, const char *pattern, char **words, GError **error)
{
  GrlDesignDraft *self = draft;
  gboolean choice;

  self->words = self->next = words;
  self->has_orient = FALSE;
  self->length = GRL_LAYER_SPACING;
  self->n_sites = 0;
  self->point = (GrlPoint){ 0 };
  g_array_set_size (self->places, 0);
  g_array_set_size (self->segments, 0);
  return grl_pattern_match (pattern, &self->next, &choice, read_slot, self, error);
}

GrlDesign *
grl_design_apply (const GrlDesign *self, const char *edit, GError **error)
{
  g_autoptr (GrlDesign) design = grl_design_derive (self);
  g_autoptr (GArray) moved = grl_ints_new ();
  g_autoptr (GArray) places = grl_shapes_new ();
  g_autoptr (GArray) segments = grl_segments_new ();
  GrlDesignDraft draft = { self, design, moved, .places = places, .segments = segments };
  gboolean valid = TRUE;

  if (grl_edit_is_blank (edit))
    valid = grl_fail (error, GRL_ERROR_EDIT, _ ("the edit is empty"));
  else if (strlen (edit) > GRL_MAX_DESIGN_EDIT_BYTES)
    valid = grl_fail (error, GRL_ERROR_LIMIT, _ ("an edit has at most %d MiB; split it"),
                      GRL_MAX_DESIGN_EDIT_BYTES >> 20);
  while (valid && !grl_edit_is_blank (edit))
    {
      g_auto (GStrv) words = grl_edit_take_words (&edit, error);
      int form;

      if (words == NULL)
        return NULL;
      if (words[0] == NULL)
        continue;
      form = grl_pattern_choose (grl_design_edit_pattern, words, match, &draft, error);
      valid = form != GRL_NONE && forms[form].apply (&draft, error);
    }
  return valid && grl_design_draft_check_cells (&draft, error) ? g_steal_pointer (&design) : NULL;
}

void
grl_edit_begin (GString *edit, const char *words)
{
  g_string_append (g_string_append (edit, edit->len > 0 ? "; " : ""), words);
}

void
grl_edit_add_name (GString *edit, const char *name)
{
  g_autofree char *word = grl_edit_quote (name);

  g_string_append (g_string_append_c (edit, ' '), word);
}

void
grl_edit_add_point (GString *edit, const GrlTech *tech, GrlPoint point)
{
  g_string_append_printf (edit, " %s,%s", grl_tech_length (tech, point.x).text,
                          grl_tech_length (tech, point.y).text);
}

void
grl_edit_add_place (GString *edit, const GrlTech *tech, int plane, GrlBox box)
{
  g_autofree char *corners = grl_box_to_microns (box, tech);

  grl_edit_add_name (edit, grl_tech_plane_name (tech, plane));
  g_string_append (g_string_append_c (edit, ' '), corners);
}

static void
add_setting (GString *edit, const GrlGrid *grid, GrlSetting setting, double value)
{
  g_autofree char *name = grl_setting_name (setting, grid);
  g_autofree char *word = g_strconcat (name, "=", grl_number (value).text, NULL);

  grl_edit_begin (edit, "rule");
  grl_edit_add_name (edit, word);
}

void
grl_edit_add_rules (GString *edit, const GrlTech *tech, const GrlRules *from, const GrlRules *to)
{
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (tech);
  GrlRules *now = &blank->rules;

  *now = *from;
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      if (!grl_rule_applies (id, blank->grid))
        continue;
      for (int layer = GRL_ALL_LAYERS; layer <= tech->n_layers; layer++)
        if (now->value[id][layer] != to->value[id][layer]
            && (layer == GRL_ALL_LAYERS || grl_rule_has_layer (id, blank->grid, layer)))
          {
            add_setting (edit, blank->grid, (GrlSetting){ id, layer }, to->value[id][layer]);
            grl_rules_set (now, id, layer, to->value[id][layer]);
          }
      if ((now->off ^ to->off) & GRL_RULE_BIT (id))
        {
          grl_edit_begin (edit, "rule");
          grl_edit_add_name (edit, grl_rule_get (id)->name);
          grl_edit_add_name (edit, to->off & GRL_RULE_BIT (id) ? "off" : "on");
        }
    }
}

void
grl_note_left_out (GPtrArray *left_out, const char *format, ...)
{
  va_list arguments;

  if (left_out == NULL)
    return;
  va_start (arguments, format);
  g_ptr_array_add (left_out, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}
