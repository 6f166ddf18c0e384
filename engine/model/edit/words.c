/* Cuts a line of edits into words. */
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

#define BLANKS " \t\r\n"

gboolean
grl_edit_is_blank (const char *line)
{
  line += strspn (line, BLANKS);
  return *line == '\0' || *line == '#';
}

gboolean
grl_edit_is_word (const char *line, const char *word)
{
  line += strspn (line, BLANKS);
  return g_ascii_strncasecmp (line, word, strlen (word)) == 0
         && grl_edit_is_blank (line + strlen (word));
}

static char *
take_quoted (const char **line, GError **error)
{
  const char *start = *line + 1, *end = start;
  g_autofree char *escaped = NULL;

  while (*end != '"' && *end != '\0')
    end += end[0] == '\\' && end[1] != '\0' ? 2 : 1;
  if (*end == '\0')
    {
      grl_fail (error, GRL_ERROR_EDIT, _ ("a quotation mark is not closed"));
      return NULL;
    }
  *line = end + 1;
  escaped = g_strndup (start, end - start);
  return g_strcompress (escaped);
}

static char *
take_plain (const char **line)
{
  char *word = g_strndup (*line, strcspn (*line, BLANKS ";"));

  *line += strlen (word);
  return word;
}

char **
grl_edit_take_words (const char **line, GError **error)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  while (!grl_edit_is_blank (*line))
    {
      g_autofree char *word = NULL;

      *line += strspn (*line, BLANKS);
      if (**line == ';')
        {
          ++*line;
          break;
        }
      word = **line == '"' ? take_quoted (line, error) : take_plain (line);
      if (word == NULL)
        return NULL;
      if (!g_utf8_validate (word, -1, NULL))
        {
          grl_fail (error, GRL_ERROR_EDIT, _ ("the edit is not valid UTF-8"));
          return NULL;
        }
      g_strv_builder_add (words, word);
    }
  return g_strv_builder_end (words);
}
