/* Magic's violations, as OpenLane and its kin write them: the cell's name, and then each rule and
 * its boxes, with lines of dashes between. */
#include "io/design/marker-file.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define LENGTH "([-+.0-9eE]+)\\s*(?:um|µm)"
#define BOX_PATTERN "^" LENGTH "\\s+" LENGTH "\\s+" LENGTH "\\s+" LENGTH "$"
#define TOTAL_PATTERN "^\\[INFO\\]:?\\s*COUNT\\s*:\\s*(\\d{1,9})$"
#define DASHES "---"

gboolean
grl_is_magic_report (const char *text)
{
  const char *name = grl_skip_comments (text), *end = name + strcspn (name, " \t\n");
  const char *dashes = end + strspn (end, " \t\n");

  return g_str_has_prefix (dashes, DASHES) && memchr (end, '\n', dashes - end) != NULL
         && g_regex_match_simple ("COUNT\\s*:|\\d\\s*(um|µm)", dashes, G_REGEX_CASELESS, 0);
}

static int
find_named_plane (const GrlTech *tech, const char *words)
{
  g_auto (GStrv) names = g_strsplit_set (words, " \t().,/", -1);

  for (char **name = names; *name != NULL; name++)
    for (int plane = 1; **name != '\0' && plane <= GRL_METAL_PLANE (tech->n_layers); plane++)
      if (grl_tech_plane_name (tech, plane) != NULL
          && g_ascii_strcasecmp (grl_tech_plane_name (tech, plane), *name) == 0)
        return plane;
  return 0;
}

/* Magic has its own names for layers, but the number of a rule, "(met1.2)", often has the LEF's. */
static int
find_plane (const GrlTech *tech, const char *rule)
{
  int plane = strrchr (rule, '(') != NULL ? find_named_plane (tech, strrchr (rule, '(')) : 0;

  return plane > 0 ? plane : find_named_plane (tech, rule);
}

static gboolean
read_lines (const GrlMarkerFile *self, char *rest, GError **error)
{
  g_autoptr (GRegex) box_line = g_regex_new (BOX_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GRegex) total_line = g_regex_new (TOTAL_PATTERN, G_REGEX_CASELESS, 0, NULL);
  const char *rule = NULL;
  gboolean has_begun = FALSE, follows_dashes = FALSE;
  int plane = 0, total = -1, last = 1;

  for (int number = 1; rest != NULL; number++)
    {
      const char *line = g_strstrip (strsep (&rest, "\n"));
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *count = NULL;
      GrlBox box;

      if (*line == '\0' || *line == '#')
        continue;
      last = number;
      if (g_str_has_prefix (line, DASHES) || !has_begun)
        {
          has_begun = follows_dashes = g_str_has_prefix (line, DASHES);
          continue;
        }
      if (*line == '[')
        {
          if (g_regex_match (total_line, line, 0, &match))
            grl_parse_int (count = g_match_info_fetch (match, 1), &total);
        }
      else if (follows_dashes
               && !g_regex_match_simple ("^[-+.0-9]+\\s*(um|µm|\\s[-+.0-9])", line,
                                         G_REGEX_CASELESS, 0))
        plane = find_plane (self->tech, rule = line);
      else if (rule == NULL || !g_regex_match (box_line, line, 0, &match)
               || !grl_marker_file_take_box (self, match, &box))
        return grl_fail_at (error, self->name, number,
                            _ ("expected a rule’s box, as in “1.0um 2.0um 1.5um 2.5um”"));
      else if (!grl_marker_file_add (self, number, rule, plane, box, NULL, error))
        return FALSE;
      follows_dashes = FALSE;
    }
  grl_marker_file_check_total (self, last, total, (int) self->markers->len);
  return TRUE;
}

/* Magic cuts one violation into several boxes, which are put together again. */
gboolean
grl_read_magic_report (const GrlMarkerFile *self, GError **error)
{
  g_autofree char *copy = g_strdup (self->text);
  g_autoptr (GArray) boxes = grl_markers_new ();
  GrlMarkerFile own = *self;

  own.markers = boxes;
  if (!read_lines (&own, copy, error))
    return FALSE;
  grl_markers_tidy (boxes);
  for (guint i = 0; i < boxes->len; i++)
    grl_markers_add_copy (self->markers, grl_markers_at (boxes, i));
  return TRUE;
}
