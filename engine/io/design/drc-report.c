/* The violation report of OpenROAD's detailed router. Newer versions put "net:" before names. */
#include "io/design/design-files.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define NUMBER "\\s*([-+.0-9eE]+)\\s*"
#define BOX_PATTERN                                                                                \
  "^bbox\\s*=\\s*\\(" NUMBER "," NUMBER "\\)\\s*-\\s*\\(" NUMBER "," NUMBER "\\)"                  \
  "(?:\\s*on\\s+Layer\\s+(\\S+))?"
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
grl_markers_is_report (const char *text)
{
  while (*(text += strspn (text, " \t\n")) == '#')
    text += strcspn (text, "\n");
  return after (text, RULE_LABEL) != NULL;
}

static GStrv
split_sources (const char *sources)
{
  g_auto (GStrv) words = grl_text_words (sources);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (GStrv word = words; *word; word++)
    g_strv_builder_add (names, after (*word, "net:") ? after (*word, "net:") : *word);
  return g_strv_builder_end (names);
}

static gboolean
add_marker (GArray *markers, const char *rule, GStrv nets, const GMatchInfo *match,
            const GrlTech *tech)
{
  g_auto (GStrv) fields = g_match_info_fetch_all (match);
  g_autofree char *corners = NULL;
  GrlBox box;

  if (fields == NULL)
    return FALSE;
  corners = g_strjoin (",", fields[1], fields[2], fields[3], fields[4], NULL);
  if (!grl_box_from_microns (corners, tech, &box, NULL))
    return FALSE;
  grl_markers_add (markers, rule, fields[5] ? grl_tech_find_plane (tech, fields[5]) : 0, box,
                   (const char *const *) nets);
  return TRUE;
}

gboolean
grl_markers_parse_report (GArray *markers, const char *text, const char *name, const GrlTech *tech,
                          GError **error)
{
  g_autoptr (GRegex) box_line = g_regex_new (BOX_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autofree char *copy = g_strdup (text);
  char *rest = copy;
  g_auto (GStrv) nets = NULL;
  const char *rule = NULL;
  int started = 0;

  for (int number = 1; rest != NULL; number++)
    {
      const char *line = g_strstrip (strsep (&rest, "\n"));
      g_autoptr (GMatchInfo) match = NULL;

      if (after (line, RULE_LABEL))
        {
          if (started > 0)
            break;
          rule = after (line, RULE_LABEL);
          started = number;
          g_clear_pointer (&nets, g_strfreev);
        }
      else if (after (line, "srcs:"))
        {
          g_strfreev (nets);
          nets = split_sources (after (line, "srcs:"));
        }
      else if (after (line, "bbox"))
        {
          if (!rule || !g_regex_match (box_line, line, 0, &match)
              || !add_marker (markers, rule, nets, match, tech))
            return grl_fail_at (error, name, number,
                                _ ("expected “bbox = (x0, y0) - (x1, y1) on Layer NAME”"));
          started = 0;
        }
    }
  return started == 0 || grl_fail_at (error, name, started, _ ("this violation has no bbox line"));
}
