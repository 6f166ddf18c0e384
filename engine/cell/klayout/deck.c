#include "cell/klayout/deck.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

#define NAME "([A-Za-z_]\\w{0,63})"
#define STATEMENT "^[^#\\n]{0,200}?\\b"
#define MAX_NAMES 16 /* of each kind */

/* The group of each pattern is the name of a variable. */
static const struct
{
  const char *pattern, *value;
} uses[] = {
  { STATEMENT "(?:source|layout)[( ]\\s*\\$" NAME, "{input}" },
  { STATEMENT "(?:source|layout)[( ]\\s*\\$\\w+\\s*,\\s*\\$" NAME, "{cell}" },
  { STATEMENT "report[( ][^\\n]{0,300},\\s*\\$" NAME "\\s*\\)?\\s*(?:#.*)?$", "{output}" },
};

gboolean
grl_checker_validate_variables (const GrlChecker *self, GError **error)
{
  for (const char *const *text = self->variables; text != NULL && *text != NULL; text++)
    if (!g_regex_match_simple ("^" NAME "=", *text, G_REGEX_RAW, 0))
      return grl_fail (error, GRL_ERROR_EDIT, _ ("a deck's variable is set as NAME=VALUE, not %s"),
                       *text);
  return TRUE;
}

static void
add_found (GPtrArray *settings, const char *deck, const char *pattern, const char *value)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  g_regex_match (regex, deck, 0, &match);
  for (int n = 0; n < MAX_NAMES && g_match_info_matches (match);
       n++, g_match_info_next (match, NULL))
    {
      g_autofree char *name = g_match_info_fetch (match, 1);
      g_autofree char *setting = g_strconcat (name, "=", value, NULL);

      if (!g_ptr_array_find_with_equal_func (settings, setting, g_str_equal, NULL))
        g_ptr_array_add (settings, g_steal_pointer (&setting));
    }
}

void
grl_checker_add_variables (const GrlChecker *self, const char *deck, const char *input,
                           const char *output, const char *cell, GPtrArray *arguments)
{
  g_autoptr (GPtrArray) settings = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (settings, g_strdup ("input={input}"));
  g_ptr_array_add (settings, g_strdup ("output={output}"));
  for (guint i = 0; deck != NULL && i < G_N_ELEMENTS (uses); i++)
    add_found (settings, deck, uses[i].pattern, uses[i].value);
  for (const char *const *text = self->variables; text != NULL && *text != NULL; text++)
    g_ptr_array_add (settings, g_strdup (*text));
  for (guint i = 0; i < settings->len; i++)
    {
      GString *setting = g_string_new (settings->pdata[i]);

      g_string_replace (setting, "{input}", input, 0);
      g_string_replace (setting, "{output}", output, 0);
      g_string_replace (setting, "{cell}", cell, 0);
      g_ptr_array_add (arguments, g_strdup ("-rd"));
      g_ptr_array_add (arguments, g_string_free (setting, FALSE));
    }
}
