/* KLayout's report databases. We file a marker under its layer, and there under its rule. */
#include "io/design/design-files.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

#define NETS_LABEL "nets: "
#define MAX_DEPTH 256

typedef struct
{
  GArray *markers;
  const GrlTech *tech;
  GString *text; /* of the element that is open */
  char *category;
  GStrv nets;
  GrlBox box;
  int depth;
} Parser;

/* KLayout quotes a word with single quotes, and escapes with a backslash. Stops at `separator`. */
static char *
unquote (const char **text, char separator)
{
  GString *word = g_string_new (NULL);
  const char *at = *text;
  char quote = 0;

  for (; *at && (quote || *at != separator); at++)
    if (quote ? *at == quote : *at == '\'' || *at == '"')
      quote = quote ? 0 : *at;
    else
      g_string_append_c (word, *at == '\\' && at[1] ? *++at : *at);
  *text = *at ? at + 1 : at;
  return g_string_free (word, FALSE);
}

/* Every geometric value is points "x,y" between brackets, semicolons and slashes. */
static gboolean
add_points (Parser *parser, const char *value)
{
  g_auto (GStrv) fields = g_strsplit_set (value, "();/| ", -1);

  for (GStrv field = fields; *field; field++)
    {
      g_autofree char *twice = g_strjoin (",", *field, *field, NULL);
      GrlBox point;

      if (!strchr (*field, ','))
        continue;
      if (!grl_box_from_microns (twice, parser->tech, &point, NULL))
        return FALSE;
      parser->box = grl_box_union (parser->box, point);
    }
  return TRUE;
}

static void
read_value (Parser *parser, const char *value, GError **error)
{
  static const char *const figures[] = { "box:", "polygon:", "edge:", "edge-pair:", "path:" };

  if (*value == '[' && strchr (value, ']'))
    value = strchr (value, ']') + 1 + strspn (strchr (value, ']') + 1, " ");
  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    if (g_str_has_prefix (value, figures[i]) && !add_points (parser, value + strlen (figures[i])))
      grl_fail (error, GRL_ERROR_INPUT, _ ("a marker’s points are not “x,y” in microns"));
  if (g_str_has_prefix (value, "text: "))
    {
      const char *rest = value + strlen ("text: ");
      g_autofree char *text = unquote (&rest, '\0');

      if (g_str_has_prefix (text, NETS_LABEL) && parser->nets == NULL)
        parser->nets = g_strsplit (text + strlen (NETS_LABEL), " ", -1);
    }
}

/* The category's path gives the rule, and the layer if it names one. */
static void
finish_item (Parser *parser)
{
  g_autoptr (GString) rule = g_string_new (NULL);
  int plane = 0;

  for (const char *rest = parser->category; rest && *rest;)
    {
      g_autofree char *part = unquote (&rest, '.');
      g_autofree char *first_word = g_strndup (part, strcspn (part, "._ "));

      if (plane == 0 && *rest && (plane = grl_tech_find_plane (parser->tech, part)) > 0)
        continue;
      plane = plane > 0 ? plane : grl_tech_find_plane (parser->tech, first_word);
      g_string_append_printf (rule, "%s%s", rule->len > 0 ? "." : "", part);
    }
  if (!grl_box_is_empty (parser->box))
    grl_markers_add (parser->markers, rule->str, plane, parser->box,
                     (const char *const *) parser->nets);
}

static void
start_element (GMarkupParseContext *context, const char *name, const char **attributes,
               const char **values, gpointer data, GError **error)
{
  Parser *parser = data;

  if (++parser->depth > MAX_DEPTH)
    grl_fail (error, GRL_ERROR_LIMIT, _ ("elements are nested deeper than the limit of %d"),
              MAX_DEPTH);
  g_string_truncate (parser->text, 0);
  if (strcmp (name, "item") != 0)
    return;
  parser->box = GRL_BOX_EMPTY;
  g_clear_pointer (&parser->category, g_free);
  g_clear_pointer (&parser->nets, g_strfreev);
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Parser *parser = data;
  g_autofree char *text = g_strstrip (g_strdup (parser->text->str));

  parser->depth--;
  if (strcmp (name, "item") == 0)
    finish_item (parser);
  else if (strcmp (name, "value") == 0)
    read_value (parser, text, error);
  else if (strcmp (name, "category") == 0 && parser->category == NULL)
    parser->category = g_steal_pointer (&text);
}

static void
add_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
          GError **error)
{
  g_string_append_len (((Parser *) data)->text, text, (gssize) length);
}

gboolean
grl_markers_parse_lyrdb (GArray *markers, const char *text, const char *name, const GrlTech *tech,
                         GError **error)
{
  static const GMarkupParser callbacks = { start_element, end_element, add_text };
  g_autoptr (GString) content = g_string_new (NULL);
  Parser parser = { markers, tech, content, .box = GRL_BOX_EMPTY };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);
  g_autoptr (GError) cause = NULL;
  int line;

  if (g_markup_parse_context_parse (context, text, -1, &cause))
    g_markup_parse_context_end_parse (context, &cause);
  g_free (parser.category);
  g_strfreev (parser.nets);
  g_markup_parse_context_get_position (context, &line, NULL);
  return cause == NULL || grl_fail_at (error, name, line, "%s", cause->message);
}

static char *
quote (const char *text)
{
  g_autoptr (GString) inner = g_string_new (text);

  g_string_replace (inner, "\\", "\\\\", 0);
  g_string_replace (inner, "'", "\\'", 0);
  return g_strconcat ("'", inner->str, "'", NULL);
}

static void append (GString *xml, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Escapes the arguments. */
static void
append (GString *xml, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_markup_vprintf_escaped (format, arguments);
  va_end (arguments);
  g_string_append (xml, text);
}

static const char *
layer_name (const GrlTech *tech, int plane)
{
  return plane > 0 ? grl_tech_plane_name (tech, plane) : "other";
}

static void
append_categories (GString *xml, const GArray *markers, const GrlTech *tech, int plane)
{
  g_autoptr (GHashTable) rules = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);

      if (marker->plane != plane || !g_hash_table_add (rules, marker->rule))
        continue;
      if (g_hash_table_size (rules) == 1)
        append (xml, "  <category>\n   <name>%s</name>\n   <categories>\n",
                layer_name (tech, plane));
      append (xml, "    <category><name>%s</name></category>\n", marker->rule);
    }
  if (g_hash_table_size (rules) > 0)
    g_string_append (xml, "   </categories>\n  </category>\n");
}

static void
append_text (GString *xml, const char *label, const char *text)
{
  g_autofree char *whole = g_strconcat (label, text, NULL);
  g_autofree char *printable = grl_text_printable (whole);
  g_autofree char *quoted = quote (g_strdelimit (printable, "\n", ' '));

  if (text && *text)
    append (xml, "    <value>text: %s</value>\n", quoted);
}

static void
append_item (GString *xml, const GrlMarker *marker, const GrlTech *tech, const char *cell)
{
  g_autofree char *layer = quote (layer_name (tech, marker->plane));
  g_autofree char *rule = quote (marker->rule);
  g_autofree char *nets = g_strjoinv (" ", marker->nets);

  append (xml, "  <item>\n   <category>%s.%s</category>\n   <cell>%s</cell>\n", layer, rule, cell);
  append (xml, "   <multiplicity>1</multiplicity>\n   <values>\n");
  append (xml, "    <value>box: (%s,%s;%s,%s)</value>\n",
          grl_tech_length (tech, marker->box.x0).text, grl_tech_length (tech, marker->box.y0).text,
          grl_tech_length (tech, marker->box.x1).text, grl_tech_length (tech, marker->box.y1).text);
  append_text (xml, NETS_LABEL, nets);
  append_text (xml, "", marker->note);
  g_string_append (xml, "   </values>\n  </item>\n");
}

char *
grl_markers_to_lyrdb (const GArray *markers, const char *design, const GrlTech *tech)
{
  GString *xml = g_string_new ("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<report-database>\n");
  const char *cell = *design ? design : "TOP";

  append (xml, " <description>Gridlock</description>\n <top-cell>%s</top-cell>\n <categories>\n",
          cell);
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    append_categories (xml, markers, tech, plane);
  append (xml, " </categories>\n <cells>\n  <cell><name>%s</name></cell>\n </cells>\n <items>\n",
          cell);
  for (guint i = 0; i < markers->len; i++)
    append_item (xml, grl_markers_at (markers, i), tech, cell);
  return g_string_free (g_string_append (xml, " </items>\n</report-database>\n"), FALSE);
}
