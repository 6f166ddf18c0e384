#include "gtk/clip/sidebar/rule-sets.h"

#include <glib/gi18n-lib.h>

#define SUFFIX (&GRL_RULE_SET_SUFFIX[1])

static void
load (GrlWindow *window, const char *const *names)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *edit = grl_rule_set_load (names[0], &error);

  if (edit != NULL)
    grl_workspace_edit (grl_explorer_get_workspace (grl_window_get_shown_explorer (window)), edit);
  else
    grl_window_show_error (window, _ ("The Rule Set Cannot Be Loaded"), error);
}

static void
save (GrlWindow *window, const char *const *paths)
{
  GrlWorkspace *workspace = grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
  g_autoptr (GError) error = NULL;

  grl_workspace_catch_up (workspace);
  if (grl_rule_set_save (grl_workspace_get_problem (workspace), paths[0], &error))
    grl_workspace_notify (workspace, _ ("The rule set is saved"));
  else
    grl_window_show_error (window, _ ("Nothing Was Saved"), error);
}

/* The chooser starts among the user's own sets, which the menu lists by name. */
static void
ask (GrlWindow *window, const char *title, const char *suggested_name, GrlFilesFunc *func)
{
  g_autofree char *folder = grl_rule_sets_folder ();
  GrlFileQuestion question = { title, suggested_name, _ ("Rule sets"),
                               (const char *[]){ SUFFIX, NULL } };

  if (g_mkdir_with_parents (folder, 0777) == 0)
    question.folder = folder;
  grl_window_choose_files (window, &question, func);
}

static void
choose_and_load (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ask (window, _ ("Load Rule Set"), NULL, load);
}

static void
choose_and_save (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *name = grl_window_suggest_name (window, SUFFIX);

  ask (window, _ ("Save Rule Set"), name, save);
}

static void
apply (GSimpleAction *action, GVariant *name, gpointer window)
{
  load (window, (const char *[]){ g_variant_get_bytestring (name), NULL });
}

void
grl_rule_sets_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = {
    { "load-rules", choose_and_load },
    { "save-rules", choose_and_save },
    { "apply-rules", apply, "ay" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
