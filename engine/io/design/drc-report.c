/* The violation report of OpenROAD's detailed router, and the congestion report of its global one.
 * Newer versions say what each name is. */
#include "io/design/marker-file.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define NUMBER "\\s*([-+.0-9eE]+)\\s*"
#define BOX_PATTERN                                                                                \
  "^bbox\\s*=\\s*\\(" NUMBER "," NUMBER "\\)\\s*-\\s*\\(" NUMBER "," NUMBER "\\)"                  \
  "(?:\\s*on\\s+Layer\\s+(\\S+))?"
#define LOAD_PATTERN "^([0-9]{1,9})\\s+usage:\\s*([0-9]{1,9})(?:\\s|$)"
#define RULE_LABEL "violation type:"

/* What follows the label, if the line starts with it, in any case and with any spacing. */
static const char *
after (const char *line, const char *label)
{
  for (; *label != '\0'; label++)
    if (*label == ' ')
      line += strspn (line, " \t");
    else if (g_ascii_tolower (*line++) != *label)
      return NULL;
  return line + strspn (line, " \t");
}

gboolean
grl_is_openroad_report (const char *text)
{
  return after (grl_skip_comments (text), RULE_LABEL) != NULL;
}

static GStrv
split_sources (const char *sources)
{
  g_auto (GStrv) words = grl_text_words (sources);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (GStrv word = words; *word; word++)
    {
      g_auto (GStrv) parts = g_strsplit (*word, ":", 2);
      g_autofree char *name = parts[1] != NULL ? grl_name_source (parts[0], parts[1]) : NULL;

      g_strv_builder_add (names, name != NULL ? name : *word);
    }
  return g_strv_builder_end (names);
}

/* The global router's "8 usage:14 congestion:6", as a marker's note. */
static gboolean
read_load (const GRegex *counts, const char *comment, char **note)
{
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *capacity = NULL, *usage = NULL;

  if (!g_regex_match (counts, comment, 0, &match))
    return FALSE;
  capacity = g_match_info_fetch (match, 1);
  usage = g_match_info_fetch (match, 2);
  g_free (*note);
  *note = g_strconcat ("capacity:", capacity, " usage:", usage, NULL);
  return TRUE;
}

/* What follows the label of such a line, in old versions and in new ones. */
static const char *
find_load (const char *line)
{
  const char *comment = after (line, "comment:");

  comment = comment != NULL ? comment : after (line, "congestion information:");
  return comment != NULL ? after (comment, "capacity:") : NULL;
}

gboolean
grl_read_openroad_report (const GrlMarkerFile *self, GError **error)
{
  const char *name = self->name;
  g_autoptr (GRegex) box_line = g_regex_new (BOX_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GRegex) counts = g_regex_new (LOAD_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autofree char *copy = g_strdup (self->text), *note = NULL;
  char *rest = copy;
  g_auto (GStrv) nets = NULL;
  const char *rule = NULL;
  int started = 0;

  for (int number = 1; rest != NULL; number++)
    {
      const char *line = g_strstrip (strsep (&rest, "\n"));
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *layer = NULL;
      GrlBox box;

      if (after (line, RULE_LABEL))
        {
          if (started > 0)
            break;
          rule = after (line, RULE_LABEL);
          started = number;
          g_clear_pointer (&nets, g_strfreev);
          g_clear_pointer (&note, g_free);
        }
      else if (find_load (line) && !read_load (counts, find_load (line), &note))
        return grl_fail_at (
            error, name, number,
            _ ("expected “capacity:N usage:N”, with whole numbers of up to nine digits"));
      else if (after (line, "srcs:"))
        {
          g_strfreev (nets);
          nets = split_sources (after (line, "srcs:"));
        }
      else if (after (line, "bbox"))
        {
          if (!rule || !g_regex_match (box_line, line, 0, &match)
              || !grl_marker_file_take_box (self, match, &box))
            return grl_fail_at (error, name, number,
                                _ ("expected “bbox = (x0, y0) - (x1, y1) on Layer NAME”"));
          layer = g_match_info_fetch (match, 5);
          if (!grl_marker_file_add (self, number, rule,
                                    layer ? grl_tech_find_plane (self->tech, layer) : 0, box, nets,
                                    error))
            return FALSE;
          grl_markers_at (self->markers, self->markers->len - 1)->note = g_steal_pointer (&note);
          started = 0;
        }
    }
  return started == 0 || grl_fail_at (error, name, started, _ ("this violation has no bbox line"));
}
