#include "model/edit/pattern.h"

#include "base/error.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

#define LONGEST_SLOT 32

int
grl_pattern_find_choice (const char *choices, gsize length, const char *word)
{
  const char *end = choices + length;

  for (int i = 0; word != NULL && choices < end; i++)
    {
      gsize n = strcspn (choices, "| ");

      if (strlen (word) == n && g_ascii_strncasecmp (choices, word, n) == 0)
        return i;
      choices += n + 1;
    }
  return GRL_NONE;
}

int
grl_pattern_match (const char *pattern, char ***next, gboolean *choice, GrlSlotFunc read_slot,
                   gpointer data, GError **error)
{
  const char *first_choice = strchr (pattern, '|');
  int n_met = 0;

  for (const char *part = pattern; *part != '\0'; part += *part == ' ', n_met++)
    {
      gsize length = strcspn (part, " ");

      if (**next == NULL)
        return n_met;
      if (g_ascii_isupper (*part))
        {
          char slot[LONGEST_SLOT];

          g_strlcpy (slot, part, MIN (length + 1, sizeof slot));
          if (!read_slot (data, slot, error))
            return n_met;
        }
      else
        {
          int chosen = grl_pattern_find_choice (part, length, *(*next)++);

          if (chosen == GRL_NONE)
            return n_met;
          if (first_choice != NULL && first_choice > part && first_choice < part + length)
            *choice = chosen > 0;
        }
      part += length;
    }
  return **next == NULL ? G_MAXINT : n_met;
}

int
grl_pattern_choose (const char *(*get_pattern) (guint i), char **words, GrlMatchFunc match,
                    gpointer data, GError **error)
{
  g_autoptr (GError) nearest_cause = NULL;
  g_autoptr (GString) nearest = g_string_new (NULL);
  int most_met = 0;

  for (guint i = 0; get_pattern (i) != NULL; i++)
    {
      g_autoptr (GError) cause = NULL;
      int n_met = match (data, get_pattern (i), words, &cause);

      if (n_met == G_MAXINT)
        return (int) i;
      if (n_met > most_met)
        {
          most_met = n_met;
          g_string_truncate (nearest, 0);
          g_clear_error (&nearest_cause);
        }
      if (n_met == most_met && nearest_cause == NULL)
        nearest_cause = g_steal_pointer (&cause);
      if (n_met == most_met && n_met > 0)
        g_string_append_printf (g_string_append (nearest, nearest->len > 0 ? ", " : ""), _ ("“%s”"),
                                get_pattern (i));
    }
  if (nearest_cause != NULL)
    g_propagate_error (error, g_steal_pointer (&nearest_cause));
  else if (grl_edit_is_word (words[0], "undo") || grl_edit_is_word (words[0], "redo"))
    grl_fail (error, GRL_ERROR_EDIT, _ ("“%s” stands alone on its line"), words[0]);
  else if (most_met == 0)
    grl_fail (error, GRL_ERROR_EDIT,
              _ ("no edit starts with “%s”; “gridlock help edits” lists them"), words[0]);
  else
    grl_fail (error, GRL_ERROR_EDIT, _ ("this edit is written %s"), nearest->str);
  return GRL_NONE;
}
