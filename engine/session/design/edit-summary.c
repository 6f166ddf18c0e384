#include "session/design/edit-summary.h"

#include "model/design/edit.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

#define MOST_PARTS 2

/* The net whose signal wiring these words change, or NULL. */
static const char *
find_rewired_net (char **words)
{
  static const char *const segments[] = { "wire", "via", "patch", NULL };
  guint n_words = g_strv_length (words);

  return n_words > 3 && g_strv_contains (segments, words[1])
                 && g_str_equal (words[n_words - 2], "on")
             ? words[n_words - 1]
             : NULL;
}

char *
grl_design_edit_summarise (const char *edit)
{
  g_autoptr (GHashTable) nets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GString *text = g_string_new (NULL);
  g_autofree char *last_net = NULL;
  guint n_parts = 0, n_nets;

  while (!grl_edit_is_blank (edit))
    {
      g_auto (GStrv) words = grl_edit_take_words (&edit, NULL);

      if (words == NULL)
        break;
      if (find_rewired_net (words) != NULL)
        {
          g_free (last_net);
          last_net = g_strdup (find_rewired_net (words));
          g_hash_table_add (nets, g_strdup (last_net));
        }
      else if (*words != NULL && n_parts++ < MOST_PARTS)
        {
          grl_edit_begin (text, *words);
          for (char **word = words + 1; *word != NULL; word++)
            grl_edit_add_name (text, *word);
        }
    }
  if (n_parts > MOST_PARTS)
    g_string_append_printf (
        g_string_append (text, "; "),
        g_dngettext (GETTEXT_PACKAGE, "%u more edit", "%u more edits", n_parts - MOST_PARTS),
        n_parts - MOST_PARTS);
  if ((n_nets = g_hash_table_size (nets)) > 0)
    grl_edit_begin (text, "");
  if (n_nets == 1)
    g_string_append_printf (text, _ ("rewire net %s"), last_net);
  else if (n_nets > 1)
    g_string_append_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "rewire %u net", "rewire %u nets", n_nets), n_nets);
  return g_string_free (text, FALSE);
}
