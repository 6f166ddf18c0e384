#include "io/json-parse.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

#define MAX_DEPTH 32

/* JSON-GLib would overflow its stack on deep nesting, is vague about a file that is cut, and of
 * several values in a row silently keeps the last. */
static gboolean
check_brackets (const char *text, const char *path, GError **error)
{
  char quote = '\0';
  int depth = 0, line = 1;

  for (const char *p = text; *p != '\0'; p++)
    {
      line += *p == '\n' && p[1] != '\0';
      if (quote != '\0' && *p == '\\' && p[1] != '\0')
        p++;
      else if (*p == quote || (quote == '\0' && (*p == '"' || *p == '\'')))
        quote = *p == quote ? '\0' : *p;
      else if (quote == '\0' && (*p == '/' || *p == '#'))
        return grl_fail_at (error, path, line, _ ("JSON has no comments"));
      else if (quote != '\0' && *p == '\n')
        return grl_fail_at (error, path, MAX (line - 1, 1), _ ("a quotation mark is not closed"));
      else if (quote == '\0')
        depth += (*p == '{' || *p == '[') - (*p == '}' || *p == ']');
      if (depth > MAX_DEPTH)
        return grl_fail_at (error, path, line,
                            _ ("brackets are nested deeper than the limit of %d"), MAX_DEPTH);
      if (depth <= 0 && (*p == '}' || *p == ']') && quote == '\0'
          && p[1 + strspn (p + 1, " \t\n")] != '\0')
        return grl_fail_at (error, path, line, _ ("there is more after the closing brace"));
    }
  return depth <= 0
         || grl_fail_at (error, path, line, _ ("a bracket is not closed; is the file cut short?"));
}

static void
note_line (JsonParser *parser, gpointer error, guint *line)
{
  *line = json_parser_get_current_line (parser);
}

gboolean
grl_json_load (JsonParser *parser, const char *text, const char *path, GError **error)
{
  guint line = 1;
  gboolean is_valid;

  if (!check_brackets (text, path, error))
    return FALSE;
  g_signal_connect (parser, "error", G_CALLBACK (note_line), &line);
  is_valid =
      json_parser_load_from_data (parser, text, -1, NULL) && json_parser_get_root (parser) != NULL;
  g_signal_handlers_disconnect_by_data (parser, &line);
  return is_valid
         || grl_fail_at (error, path, (int) line,
                         _ ("this is not valid JSON; look for a missing or extra comma, colon or "
                            "quotation mark"));
}

JsonNode *
grl_json_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();

  return grl_json_load (parser, text, path, error) ? json_parser_steal_root (parser) : NULL;
}
