#include "io/rule-set.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "model/edit/model-option.h"

#include <glib/gi18n-lib.h>

char *
grl_rule_sets_folder (void)
{
  return g_build_filename (g_get_user_config_dir (), "gridlock", "rules", NULL);
}

static gboolean
is_path (const char *name)
{
  return strchr (name, G_DIR_SEPARATOR) != NULL || grl_path_has_format (name, GRL_RULE_SET_SUFFIX);
}

static char *
find_file (const char *name)
{
  g_autofree char *folder = grl_rule_sets_folder ();

  return is_path (name) ? g_strdup (name)
                        : g_strconcat (folder, G_DIR_SEPARATOR_S, name, GRL_RULE_SET_SUFFIX, NULL);
}

char **
grl_rule_sets_list (void)
{
  g_autofree char *folder = grl_rule_sets_folder ();
  char **names = grl_folder_list (folder, GRL_RULE_SET_SUFFIX);

  for (char **name = names; *name != NULL; name++)
    *strrchr (*name, '.') = '\0';
  return names;
}

/* Whether a layer is there is only known once the set is applied. */
static gboolean
check_setting (const char *name, const char *value, gboolean is_switch, GError **error)
{
  const char *dot = strrchr (name, '.');
  GrlRuleId id = grl_rule_find (dot != NULL ? dot + 1 : name);
  const GrlModelOption *option = grl_model_option_find (dot != NULL ? dot + 1 : name);
  double number;
  int whole;

  if (option != NULL && !is_switch)
    return grl_model_option_parse (option, value, &whole, error);
  if (id == GRL_NO_RULE)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("there is no rule %s"), name);
  return is_switch || grl_rule_parse_value (id, value, &number, error);
}

static gboolean
append_line (GString *edit, const char *line, GError **error)
{
  g_auto (GStrv) words = grl_edit_take_words (&line, error);
  g_autofree char *joined = words != NULL ? g_strjoinv (" ", words) : NULL;
  char *mark = joined != NULL ? strpbrk (joined, strchr (joined, '=') != NULL ? "=" : " ") : NULL;
  gboolean is_switch = mark != NULL && *mark == ' ';
  g_autofree char *name = NULL;

  if (words == NULL)
    return FALSE;
  if (mark == NULL || !grl_edit_is_blank (line)
      || (is_switch && !grl_edit_is_word (mark, "off") && !grl_edit_is_word (mark, "on")))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("expected one setting a line, such as “%s” or “%s”"), "M2.eol=3",
                     "mar off");
  *mark = '\0';
  name = grl_edit_quote (g_strstrip (joined));
  g_string_append_printf (edit, "%srule %s%s%s", edit->len > 0 ? "; " : "", name,
                          is_switch ? " " : "=", g_strstrip (mark + 1));
  return check_setting (joined, mark + 1, is_switch, error);
}

static char *
read_set (const char *name, GError **error)
{
  g_autofree char *path =
      g_file_test (name, G_FILE_TEST_EXISTS) && !g_file_test (name, G_FILE_TEST_IS_DIR)
          ? g_strdup (name)
          : find_file (name);
  g_autofree char *text = grl_file_read_text (path, error);
  g_autoptr (GString) edit = g_string_new (NULL);
  int number = 0;

  if (text == NULL)
    return NULL;
  for (char *rest = text; rest != NULL;)
    {
      const char *line = strsep (&rest, "\n");

      number++;
      if (!grl_edit_is_blank (line) && !append_line (edit, line, error))
        {
          grl_locate_error (error, path, number);
          return NULL;
        }
    }
  if (edit->len > 0)
    return g_string_free (g_steal_pointer (&edit), FALSE);
  grl_fail_at (error, path, 1, _ ("the file sets no rule"));
  return NULL;
}

char **
grl_rule_sets_list_shipped (void)
{
  static const char *const lowest[] = { "none", "m5", "m4", "m3", "m2" };
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < G_N_ELEMENTS (lowest); i++)
    for (int n_blocked = 0; n_blocked <= grl_rule_get (GRL_RULE_VBLOCK)->max;
         n_blocked += grl_rule_get (GRL_RULE_VBLOCK)->step)
      {
        g_autofree char *name = g_strdup_printf ("sadp-%s-via%d", lowest[i], n_blocked);

        g_strv_builder_add (names, name);
      }
  return g_strv_builder_end (names);
}

/* The name of a shipped set spells out its two numbers. Its via rule stands in for `vr`. */
char *
grl_rule_set_load (const char *name, GError **error)
{
  g_auto (GStrv) shipped = grl_rule_sets_list_shipped ();
  const char *lowest = strstr (name, "-m");

  if (!g_strv_contains ((const char *const *) shipped, name))
    return read_set (name, error);
  return g_strdup_printf ("rule sadp=%c vblock=%c vr=0", lowest != NULL ? lowest[2] : '0',
                          name[strlen (name) - 1]);
}

gboolean
grl_rule_set_save (const GrlProblem *problem, const char *name, GError **error)
{
  g_autofree char *path = find_file (name);
  g_autofree char *folder = grl_rule_sets_folder ();
  g_autofree char *edit = grl_rules_to_edit (&problem->rules, problem->grid);
  g_autoptr (GPtrArray) options = grl_model_options_list (problem);
  g_autoptr (GString) text = g_string_new ("# Gridlock rule set\n");

  if (name[0] == '\0')
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("a name may not be empty"));
  for (const char *rest = edit; *rest != '\0';)
    {
      g_auto (GStrv) words = grl_edit_take_words (&rest, NULL);

      for (char **word = words + 1; *word != NULL; word++)
        g_string_append_printf (text, "%s%c", *word,
                                strchr (*word, '=') != NULL || word[1] == NULL ? '\n' : ' ');
    }
  for (guint i = 0; i < options->len; i++)
    g_string_append_printf (text, "%s\n", (char *) options->pdata[i]);
  if (!is_path (name))
    g_mkdir_with_parents (folder, 0777);
  return grl_file_write (path, text->str, -1, error);
}
