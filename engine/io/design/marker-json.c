/* OpenROAD's markers as JSON: categories within categories, each with its "violations". Its writer
 * quotes every number and flag, and gives an empty list as "". Older versions list the categories,
 * each with a "name", and give a shape as bare points. */
#include "io/design/marker-file.h"

#include "base/text.h"
#include "io/json-reader.h"
#include "model/design/warnings.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlMarkerFile *file;
  GrlJsonReader *json;
  GError *error;
} Parser;

gboolean
grl_is_openroad_json (const char *text)
{
  return text[strspn (text, " \t\n")] == '{'
         && g_regex_match_simple ("\\A\\s*\\{\\s*\"DRC\"\\s*:|(?<!\\\\)\"max_markers\"\\s*:", text,
                                  G_REGEX_RAW, 0);
}

static const char *
get_text (JsonObject *object, const char *key)
{
  JsonNode *node = json_object_get_member (object, key);

  return node != NULL && json_node_get_value_type (node) == G_TYPE_STRING
             ? json_node_get_string (node)
             : NULL;
}

static GPtrArray *
take_list (Parser *self, JsonObject *object, const char *key)
{
  return g_strcmp0 (get_text (object, key), "") == 0
             ? g_ptr_array_new ()
             : grl_json_take_objects (self->json, object, key);
}

static int
take_coordinate (Parser *self, JsonObject *point, const char *key)
{
  JsonNode *node = json_object_get_member (point, key);
  gboolean is_bare = grl_json_holds_number (node);
  double microns = is_bare ? json_node_get_double (node) : 0;
  int coordinate = 0;

  if (!(is_bare || (get_text (point, key) && grl_parse_number (get_text (point, key), &microns)))
      || !grl_tech_from_microns (self->file->tech, microns, &coordinate))
    grl_json_reader_fail (self->json, point, _ ("a point needs an “x” and a “y” in microns"));
  return coordinate;
}

static GrlBox
take_bounds (Parser *self, JsonObject *object, const char *key)
{
  g_autoptr (GPtrArray) parts = take_list (self, object, key);
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = 0; i < parts->len; i++)
    if (json_object_has_member (parts->pdata[i], "points"))
      box = grl_box_union (box, take_bounds (self, parts->pdata[i], "points"));
    else
      {
        int x = take_coordinate (self, parts->pdata[i], "x");
        int y = take_coordinate (self, parts->pdata[i], "y");

        box = grl_box_union (box, (GrlBox){ x, y, x, y });
      }
  return box;
}

static GStrv
take_sources (Parser *self, JsonObject *violation)
{
  g_autoptr (GPtrArray) sources = take_list (self, violation, "sources");
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < sources->len; i++)
    {
      const char *type = get_text (sources->pdata[i], "type");
      const char *given = get_text (sources->pdata[i], "name");
      g_autofree char *name = grl_name_source (type ? type : "net", given ? given : "");

      if (name != NULL && *name != '\0')
        g_strv_builder_add (names, name);
    }
  return g_strv_builder_end (names);
}

static gboolean
is_waived (Parser *self, JsonObject *violation)
{
  return get_text (violation, "waived") != NULL
             ? g_ascii_strcasecmp (get_text (violation, "waived"), "true") == 0
             : grl_json_take_flag (self->json, violation, "waived");
}

static void
read_violation (Parser *self, JsonObject *violation, const char *rule)
{
  const GrlMarkerFile *file = self->file;
  const char *layer = get_text (violation, "layer");
  int line = grl_json_reader_line (self->json, violation);
  GrlBox box = take_bounds (self, violation, "shape");
  g_auto (GStrv) names = take_sources (self, violation);
  gboolean waived = is_waived (self, violation);

  if (!waived && !grl_box_is_empty (box))
    grl_marker_file_add (file, line, rule, layer ? grl_tech_find_plane (file->tech, layer) : 0, box,
                         names, &self->error);
  else if (file->design != NULL)
    grl_design_warn (file->design, file->name, line,
                     waived ? _ ("a marker of %s is waived, and is left out")
                            : _ ("a marker of %s has no shape, and is left out"),
                     rule);
}

static void read_node (Parser *self, JsonNode *node, const char *key);

static void
read_category (Parser *self, JsonObject *category, const char *key)
{
  const char *name = get_text (category, "name");
  JsonNode *list = json_object_get_member (category, "violations");
  g_autoptr (GPtrArray) violations = list != NULL && !JSON_NODE_HOLDS_OBJECT (list)
                                         ? take_list (self, category, "violations")
                                         : g_ptr_array_new ();
  JsonObjectIter members;
  JsonNode *member;

  for (guint i = 0; i < violations->len && self->error == NULL; i++)
    read_violation (self, violations->pdata[i], name != NULL ? name : key);
  json_object_iter_init_ordered (&members, category);
  while (json_object_iter_next_ordered (&members, &key, &member))
    read_node (self, member, key);
}

static void
read_node (Parser *self, JsonNode *node, const char *key)
{
  JsonArray *list = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  if (JSON_NODE_HOLDS_OBJECT (node))
    read_category (self, json_node_get_object (node), key);
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    read_node (self, json_array_get_element (list, i), key);
}

/* Members that we have no use for are no error here, unlike in our own files. */
gboolean
grl_read_openroad_json (const GrlMarkerFile *self, GError **error)
{
  g_autoptr (GrlJsonReader) json = grl_json_reader_new (self->text, self->name, error);
  Parser parser = { self, json };

  if (json == NULL)
    return FALSE;
  read_category (&parser, grl_json_reader_root (json), "DRC");
  if (parser.error == NULL)
    return grl_json_reader_is_ok (json) || grl_json_reader_finish (json, error);
  g_propagate_error (error, parser.error);
  return FALSE;
}
