/* JSON from a user's file, through JSON-GLib. */
#pragma once

#include <json-glib/json-glib.h>

/* The root, or an error that reads "path:line: cause". */
JsonNode *grl_json_parse (const char *text, const char *path, GError **error);

/* The same into a parser whose signals the caller listens to. */
gboolean grl_json_load (JsonParser *parser, const char *text, const char *path, GError **error);
