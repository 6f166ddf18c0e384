#include "teach/source.h"

#include "base/error.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

#define NEXT_PART "[part]"

static const char *const headings[GRL_N_HEADINGS] = {
  "[text]", "[task]",   "[goal]", "[solution]", "[hint]",   "[afterword]", "[hide]", "[title]",
  "[grid]", "[design]", "[lef]",  "[def]",      "[report]", "[setup]",     "[show]", "[vary]",
};

static gboolean
is_heading (const char *line)
{
  return line[0] == '[' && strchr (line, ']') != NULL && grl_edit_is_blank (strchr (line, ']') + 1);
}

/* NULL if the heading is unknown. */
static GrlLineRange *
open_section (GrlLessonSource *self, const char *line)
{
  if (grl_edit_is_word (line, NEXT_PART))
    return &self->sections[self->n_parts++][GRL_HEADING_TEXT];
  for (GrlHeading heading = 0; heading < GRL_N_HEADINGS; heading++)
    if (grl_edit_is_word (line, headings[heading]))
      return &self->sections[heading < GRL_HEADING_TITLE ? self->n_parts - 1 : 0][heading];
  return NULL;
}

static gboolean
find_sections (GrlLessonSource *self, GError **error)
{
  GrlLineRange *open = NULL;

  for (int i = 0; self->lines[i] != NULL; i++)
    {
      const char *line = g_strstrip (self->lines[i]);

      if (self->n_parts == GRL_MAX_LESSON_PARTS && grl_edit_is_word (line, NEXT_PART))
        return grl_fail_at (error, self->path, i + 1, _ ("a lesson has at most %d parts"),
                            GRL_MAX_LESSON_PARTS);
      if (is_heading (line))
        {
          open = open_section (self, line);
          if (open == NULL || open->first > 0)
            return grl_fail_at (error, self->path, i + 1,
                                _ ("section %s is unknown, or given twice"), line);
          open->first = i + 1;
        }
      else if (open != NULL && !grl_edit_is_blank (line))
        open->end = i + 1;
      else if (!grl_edit_is_blank (line))
        return grl_fail_at (error, self->path, i + 1,
                            _ ("a lesson starts with a section, such as %s"),
                            headings[GRL_HEADING_TITLE]);
    }
  return TRUE;
}

GrlLessonSource *
grl_lesson_source_new (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlLessonSource) self = g_new0 (GrlLessonSource, 1);

  if (strlen (text) > GRL_MAX_LESSON_BYTES)
    {
      grl_fail_at (error, path, 1, _ ("a lesson and its files have at most %d bytes"),
                   GRL_MAX_LESSON_BYTES);
      return NULL;
    }
  self->path = path;
  self->lines = g_strsplit (text, "\n", -1);
  self->n_parts = 1;
  return find_sections (self, error) ? g_steal_pointer (&self) : NULL;
}

void
grl_lesson_source_free (GrlLessonSource *self)
{
  g_strfreev (self->lines);
  g_free (self);
}

gboolean
grl_lesson_source_require (const GrlLessonSource *self, int part, GrlHeading heading,
                           GError **error)
{
  GrlLineRange range = grl_lesson_source_find (self, part, heading);
  int line = range.first > 0 ? range.first
             : part > 0      ? self->sections[part][GRL_HEADING_TEXT].first
                             : 1;

  return range.end > 0
         || grl_fail_at (error, self->path, line, _ ("section %s is missing or empty"),
                         headings[heading]);
}

gboolean
grl_lesson_source_read (const GrlLessonSource *self, int part, GrlHeading heading,
                        GrlLessonLineFunc *func, gpointer data, GError **error)
{
  GrlLineRange range = grl_lesson_source_find (self, part, heading);

  for (int i = range.first; i < range.end; i++)
    if (!grl_edit_is_blank (self->lines[i]) && !func (data, self->lines[i], error))
      return grl_locate_error (error, self->path, i + 1);
  return TRUE;
}

/* The paragraphs of the lessons that are built in are in the catalogue of translations. */
char *
grl_lesson_source_get_prose (const GrlLessonSource *self, int part, GrlHeading heading)
{
  GrlLineRange range = grl_lesson_source_find (self, part, heading);
  g_autoptr (GString) paragraph = g_string_new (NULL);
  GString *prose = g_string_new (NULL);

  for (int i = range.first; i <= range.end; i++)
    {
      const char *line = i < range.end ? self->lines[i] : "";

      if (!grl_edit_is_blank (line))
        g_string_append_printf (paragraph, "%s%s", paragraph->len > 0 ? " " : "", line);
      else if (line[0] == '\0' && paragraph->len > 0)
        {
          g_string_replace (paragraph, "\t", " ", 0);
          g_string_append_printf (prose, "%s%s", prose->len > 0 ? "\n\n" : "", _ (paragraph->str));
          g_string_truncate (paragraph, 0);
        }
    }

  /* No line ends between a number and its unit. */
  g_string_replace (prose, " nm", "\u00a0nm", 0);
  g_string_replace (prose, " µm", "\u00a0µm", 0);
  return g_string_free (prose, FALSE);
}

char *
grl_lesson_source_get_file (const GrlLessonSource *self, GrlHeading heading)
{
  GrlLineRange range = grl_lesson_source_find (self, 0, heading);
  GString *text = g_string_new (NULL);

  for (int i = 0; i < range.end; i++)
    g_string_append_printf (text, "%s\n", i >= range.first ? self->lines[i] : "");
  return g_string_free (text, FALSE);
}

char *
grl_edit_strip_comment (const char *line)
{
  const char *end = line;

  while (!grl_edit_is_blank (end))
    {
      g_auto (GStrv) words = grl_edit_take_words (&end, NULL);

      if (words == NULL)
        return g_strdup (line);
    }
  return g_strchomp (g_strndup (line, end - line));
}

static gboolean
holds_edits (GrlHeading heading)
{
  return heading == GRL_HEADING_GOAL || heading == GRL_HEADING_HIDE || heading == GRL_HEADING_GRID
         || heading == GRL_HEADING_DESIGN || heading == GRL_HEADING_SETUP
         || heading == GRL_HEADING_SHOW;
}

static char *
strip_def_comment (const char *line)
{
  const char *comment = strchr (line, '"') == NULL ? strstr (line, " #") : NULL;

  return comment != NULL ? g_strndup (line, comment - line) : g_strdup (line);
}

static void
write_section (const GrlLessonSource *self, int part, GrlHeading heading, GString *text)
{
  GrlLineRange range = self->sections[part][heading];

  if (part > 0 && heading == GRL_HEADING_TEXT)
    g_string_append (text, NEXT_PART "\n");
  else if (range.end > 0)
    g_string_append_printf (text, "%s\n", headings[heading]);
  for (int i = range.first; i < range.end; i++)
    {
      const char *line = self->lines[i];
      g_autofree char *bare = holds_edits (heading) ? grl_edit_strip_comment (line)
                              : heading == GRL_HEADING_LEF || heading == GRL_HEADING_DEF
                                  ? strip_def_comment (line)
                                  : g_strdup (line);

      if (!grl_edit_is_blank (line) || (*line == '\0' && !holds_edits (heading)))
        g_string_append_printf (text, "%s\n", bare);
    }
}

char *
grl_lesson_source_write_start (const GrlLessonSource *self)
{
  GString *text = g_string_new (NULL);

  for (GrlHeading heading = GRL_HEADING_GRID; heading <= GRL_HEADING_SETUP; heading++)
    write_section (self, 0, heading, text);
  return g_string_free (text, FALSE);
}

char *
grl_lesson_source_write_task (const GrlLessonSource *self)
{
  GString *text = g_string_new (NULL);

  for (GrlHeading heading = GRL_HEADING_TITLE; heading < GRL_HEADING_VARY; heading++)
    write_section (self, 0, heading, text);
  for (int part = 0; part < self->n_parts; part++)
    for (GrlHeading heading = 0; heading < GRL_HEADING_TITLE; heading++)
      if (heading != GRL_HEADING_SOLUTION && heading != GRL_HEADING_AFTERWORD)
        write_section (self, part, heading, text);
  return g_string_free (text, FALSE);
}
