#include "io/json-parse.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

/* JSON-GLib recurses without a limit of its own. */
#define MAX_DEPTH 64

static gboolean
check_depth (const char *text, const char *path, GError **error)
{
  int depth = 0, line = 1;
  char quote = '\0';

  for (const char *c = text; *c != '\0'; c++)
    {
      line += *c == '\n';
      if (quote == '"' && *c == '\\' && c[1] != '\0')
        c++;
      else if (quote != '\0')
        quote = *c == quote ? '\0' : quote;
      else if (*c == '"' || *c == '\'')
        quote = *c;
      else
        depth += (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
      if (depth > MAX_DEPTH)
        return grl_fail_at (error, path, line,
                            _("the JSON is nested more than %d deep"), MAX_DEPTH);
    }
  return TRUE;
}

static void
note_line (JsonParser *parser, gpointer error, guint *line)
{
  *line = json_parser_get_current_line (parser);
}

JsonNode *
grl_json_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  guint line = 1;

  if (!check_depth (text, path, error))
    return NULL;
  g_signal_connect (parser, "error", G_CALLBACK (note_line), &line);
  if (json_parser_load_from_data (parser, text, -1, NULL) && json_parser_get_root (parser) != NULL)
    return json_parser_steal_root (parser);
  grl_fail_at (error, path, (int) line, _("this is not valid JSON"));
  return NULL;
}
