/* The report of Innovus's verify_drc. A violation is two lines:
 *
 *   CLASS: ( Rule ) Regular Wire of Net a & Pin of Cell u1  ( Layer )
 *   Bounds : ( x0, y0 ) ( x1, y1 ) */
#include "io/design/marker-file.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define NUMBER "\\s*([-+.0-9eE]+)\\s*"
#define BOX_PATTERN "^Bounds\\s*:\\s*\\(" NUMBER "," NUMBER "\\)\\s*\\(" NUMBER "," NUMBER "\\)"
#define HEAD_PATTERN                                                                               \
  "^([\\w-]+)\\s*:\\s*(?:\\(([^()]*)\\)(?=.))?(.*?)(?:\\(\\s*([^()\\s]+)\\s*\\))?$"
#define SOURCE_PATTERN "(?:(Blockage)\\s+)?of\\s+(Net|Cell)\\s+([^\\s&]\\S*)|Routing\\s+Blockage"
#define TOTAL_PATTERN "^Total\\s+Violations\\s*:\\s*(\\d{1,9})\\b"
#define BYTES_TO_RECOGNISE 4096

typedef struct
{
  const GrlMarkerFile *file;
  GRegex *box, *head, *source, *total;
} Parser;

gboolean
grl_is_innovus_report (const char *text)
{
  g_autofree char *start = g_strndup (grl_skip_comments (text), BYTES_TO_RECOGNISE);

  return g_regex_match_simple ("\\A(No\\s+DRC\\s+violations\\s+were\\s+found"
                               "|Total\\s+Violations\\s*:"
                               "|[\\w-]+\\s*:.*\\n\\s*Bounds\\s*:\\s*\\()",
                               start, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static GStrv
list_sources (const Parser *self, const char *text)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (self->source, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_auto (GStrv) fields = g_match_info_fetch_all (match);
      gboolean is_named = fields[1] != NULL;
      gboolean is_in_cell = is_named && *fields[1] != '\0' && g_ascii_toupper (*fields[2]) == 'C';
      g_autofree char *name = is_named ? grl_name_source (is_in_cell ? "inst" : "net", fields[3])
                                       : grl_name_source ("obstruction", "");

      g_strv_builder_add (names, name);
    }
  return g_strv_builder_end (names);
}

static gboolean
add_marker (const Parser *self, int number, const char *head, const char *bounds, GError **error)
{
  g_autoptr (GMatchInfo) corners = NULL, match = NULL;
  g_auto (GStrv) fields = NULL, names = NULL;
  GrlBox box;

  if (head == NULL || !g_regex_match (self->head, head, 0, &match)
      || !g_regex_match (self->box, bounds, 0, &corners)
      || !grl_marker_file_take_box (self->file, corners, &box))
    return grl_fail_at (error, self->file->name, number,
                        _ ("expected a violation, and then “Bounds : ( x0, y0 ) ( x1, y1 )”"));
  fields = g_match_info_fetch_all (match);
  names = list_sources (self, fields[3]);
  return grl_marker_file_add (
      self->file, number, *g_strstrip (fields[2]) != '\0' ? fields[2] : fields[1],
      fields[4] != NULL ? grl_tech_find_plane (self->file->tech, fields[4]) : 0, box, names, error);
}

static gboolean
read_lines (const Parser *self, char *rest, GError **error)
{
  guint n_before = self->file->markers->len;
  const char *previous = NULL;
  int total = -1, last = 1;

  for (int number = 1; rest != NULL; number++)
    {
      const char *line = g_strstrip (strsep (&rest, "\n"));
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *count = NULL;

      if (*line == '\0' || *line == '#')
        continue;
      last = number;
      if (g_ascii_strncasecmp (line, "Bounds", strlen ("Bounds")) == 0)
        {
          if (!add_marker (self, number, g_steal_pointer (&previous), line, error))
            return FALSE;
        }
      else if (g_regex_match (self->total, line, 0, &match))
        grl_parse_int (count = g_match_info_fetch (match, 1), &total);
      else
        previous = line;
    }
  grl_marker_file_check_total (self->file, last, total,
                               (int) (self->file->markers->len - n_before));
  return TRUE;
}

gboolean
grl_read_innovus_report (const GrlMarkerFile *self, GError **error)
{
  g_autoptr (GRegex) box = g_regex_new (BOX_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GRegex) head = g_regex_new (HEAD_PATTERN, 0, 0, NULL);
  g_autoptr (GRegex) source = g_regex_new (SOURCE_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GRegex) total = g_regex_new (TOTAL_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autofree char *copy = g_strdup (self->text);

  return read_lines (&(Parser){ self, box, head, source, total }, copy, error);
}
