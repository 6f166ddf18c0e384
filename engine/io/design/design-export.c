#include "io/design/design-export.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "io/design/design-files.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/tech/lef-rule.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

gboolean
grl_path_is_design_export (const char *path)
{
  return grl_path_has_format (path, ".def") || grl_path_has_format (path, ".lef")
         || grl_path_has_format (path, ".tcl");
}

static void
note_rules (const GrlDesign *design, GPtrArray *left_out)
{
  g_autoptr (GString) edit = g_string_new (NULL);
  GrlRules then, now;

  grl_design_get_rules (grl_design_base (design), &then);
  grl_design_get_rules (design, &now);
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (grl_rule_has (id, GRL_TRAIT_OF_ROUTER))
      memcpy (now.value[id], then.value[id], sizeof now.value[id]);
  grl_edit_add_rules (edit, design->tech, &then, &now);
  if (edit->len > 0)
    grl_note_left_out (left_out, _ ("“%s” is not written; only the technology LEF states rules"),
                       edit->str);
}

static void
note_layers (const GrlDesign *design, GPtrArray *left_out)
{
  const GrlTech *now = design->tech, *then = grl_design_base (design)->tech;

  if (now->router.bottom != then->router.bottom || now->router.top != then->router.top)
    grl_note_left_out (
        left_out, _ ("the router’s layers are not written; tell your router to use %s to %s"),
        now->layers[MAX (now->router.bottom, 1)].name, now->layers[grl_router_top (now)].name);
}

static void
note_change (const GrlDesign *design, const GrlChange *change, gboolean as_lef, GPtrArray *left_out)
{
  g_autoptr (GString) what = g_string_new (NULL);

  if (change->own_macro != NULL)
    grl_note_left_out (left_out,
                       _ ("the shapes of instance %s are not written; a file holds them only for "
                          "its library cell, %s"),
                       change->component.name, change->component.macro->name);
  if (change->kind == GRL_CHANGE_MACRO && !as_lef)
    grl_note_left_out (left_out, _ ("the change to library cell %s is not written; write a .lef"),
                       change->macro->name);
  if (!as_lef)
    return;
  if (change->kind == GRL_CHANGE_COMPONENT
      && (change->component.moved || change->gone
          || grl_design_cell_is_added (design, change->index)))
    g_string_printf (what, "cell %s", change->component.name);
  else if (change->kind == GRL_CHANGE_NET)
    g_string_printf (what, "net %s", change->net.name);
  else if (change->kind == GRL_CHANGE_IO_PIN)
    g_string_printf (what, "pin PIN/%s", change->io_pin.name);
  else if (change->kind == GRL_CHANGE_LOOSE || change->kind == GRL_CHANGE_POWER)
    grl_edit_add_changed_fixture (what, design, change);
  if (what->len > 0)
    grl_note_left_out (left_out, _ ("the change to “%s” is not written; write a .def"),
                       g_strchug (what->str));
}

static gboolean
write_lef (const GrlInputs *inputs, const GrlDesign *design, const char *path, GPtrArray *left_out,
           GError **error)
{
  g_autoptr (GPtrArray) macros = grl_design_list_changed_macros (design);

  if (design->macros->len == 0)
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("these files hold no cell to write; add the library’s LEF"));
  return grl_macros_write_lef (inputs, design, macros, design->macros->pdata[0], path, left_out,
                               error);
}

gboolean
grl_inputs_export_design (const GrlInputs *inputs, const GrlDesign *design, const char *path,
                          GPtrArray *left_out, GError **error)
{
  gboolean as_lef = grl_path_has_format (path, ".lef");
  g_autofree char *text = NULL;

  if (!as_lef && design->def_path == NULL)
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("these files are only a library; add the design’s DEF file"));
  note_rules (design, left_out);
  note_layers (design, left_out);
  for (GrlChangeKind kind = 0; kind < GRL_N_CHANGE_KINDS; kind++)
    {
      g_autoptr (GPtrArray) changes = grl_design_list_changes (design, kind, GRL_NONE);

      for (guint i = 0; i < changes->len; i++)
        note_change (design, changes->pdata[i], as_lef, left_out);
    }
  if (as_lef)
    return write_lef (inputs, design, path, left_out, error);
  text = grl_path_has_format (path, ".tcl") ? grl_design_to_tcl (design, left_out)
                                            : grl_design_to_def (design);
  return grl_file_write (path, text, -1, error);
}

gboolean
grl_design_export (const GrlDesign *design, const char *path, GPtrArray *left_out, GError **error)
{
  return grl_inputs_export_design (NULL, design, path, left_out, error);
}
