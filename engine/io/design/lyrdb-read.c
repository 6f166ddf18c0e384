/* Reads KLayout's report databases. A marker is in the coordinates of its cell, and a cell lists
 * the places that it has in other cells. */
#include "io/design/marker-file.h"

#include "base/error.h"
#include "model/design/warnings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_DEPTH 256
#define MAX_STEPS (16 * GRL_MAX_FILE_MARKERS)

/* Mirrors about the x axis, turns and magnifies, and moves; in that order. */
typedef struct
{
  const char *parent;
  double mirror, cosine, sine, dx, dy;
} Reference;

typedef struct
{
  const char *cell;
  int line;
} Origin;

typedef struct
{
  const GrlMarkerFile *file;
  GStringChunk *names;
  GArray *items, *origins; /* of GrlMarker, in its cell's coordinates; and an Origin for each */
  GHashTable *cells;       /* "name" or "name:variant", to its array of Reference, if it has any */
  const char *top;
  int n_steps; /* along references */

  /* Of the elements that are open. */
  GString *text;
  const char *cell, *variant, *parent, *transform;
  GArray *references;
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
      if (!grl_box_from_microns (twice, parser->file->tech, &point, NULL))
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

      if (g_str_has_prefix (text, GRL_LYRDB_NETS_LABEL) && parser->nets == NULL)
        parser->nets = g_strsplit (text + strlen (GRL_LYRDB_NETS_LABEL), " ", -1);
    }
}

/* The category's path gives the rule, and the layer if it names one. */
static void
finish_item (Parser *parser, int line)
{
  g_autoptr (GString) rule = g_string_new (NULL);
  int plane = 0;

  for (const char *rest = parser->category; rest && *rest;)
    {
      g_autofree char *part = unquote (&rest, '.');
      g_autofree char *first_word = g_strndup (part, strcspn (part, "._ "));

      if (plane == 0 && *rest && (plane = grl_tech_find_plane (parser->file->tech, part)) > 0)
        continue;
      plane = plane > 0 ? plane : grl_tech_find_plane (parser->file->tech, first_word);
      g_string_append_printf (rule, "%s%s", rule->len > 0 ? "." : "", part);
    }
  if (grl_box_is_empty (parser->box))
    return;
  grl_markers_add (parser->items, rule->str, plane, parser->box,
                   (const char *const *) parser->nets);
  g_array_append_vals (parser->origins, &(Origin){ parser->cell, line }, 1);
}

/* As in "r90 *1 5,5" or "m45 2,0": "m" gives the angle of the mirror's axis. */
static gboolean
parse_transform (const char *text, int units, Reference *reference)
{
  g_auto (GStrv) words = grl_text_words (text);
  double angle = 0, size = 1;

  for (char **word = words; *word != NULL; word++)
    {
      g_auto (GStrv) pair = g_strsplit (*word, ",", 2);
      char kind = g_ascii_tolower (**word);

      if (pair[1] != NULL ? !grl_parse_number (pair[0], &reference->dx)
                                || !grl_parse_number (pair[1], &reference->dy)
                          : !strchr ("rm*", kind)
                                || !grl_parse_number (*word + 1, kind == '*' ? &size : &angle))
        return FALSE;
      if (kind == 'm')
        reference->mirror = -1;
    }
  angle *= (reference->mirror < 0 ? 2 : 1) * G_PI / 180;
  reference->cosine = size * cos (angle);
  reference->sine = size * sin (angle);
  reference->dx *= units;
  reference->dy *= units;
  return TRUE;
}

static void
finish_reference (Parser *parser, GError **error)
{
  Reference reference = { parser->parent, .mirror = 1 };

  if (!parse_transform (parser->transform, parser->file->tech->rules.units, &reference))
    grl_fail (error, GRL_ERROR_INPUT, _ ("a cell’s place is written “r90 *1 x,y”"));
  if (parser->references == NULL)
    parser->references = g_array_new (FALSE, FALSE, sizeof (Reference));
  g_array_append_val (parser->references, reference);
  parser->parent = parser->transform = "";
}

static void
finish_cell (Parser *parser)
{
  char *name = g_strconcat (parser->cell, *parser->variant ? ":" : NULL, parser->variant, NULL);

  if (parser->references != NULL)
    g_hash_table_insert (parser->cells, name, g_steal_pointer (&parser->references));
  else
    g_free (name);
  parser->cell = parser->variant = "";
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
  parser->cell = "";
  g_clear_pointer (&parser->category, g_free);
  g_clear_pointer (&parser->nets, g_strfreev);
}

/* Where the text of an element goes, if it is a name or a transform. */
static const char **
find_slot (Parser *parser, const char *name, const char *outer)
{
  if (g_str_equal (name, "top-cell"))
    return &parser->top;
  if (g_str_equal (outer, "ref"))
    return g_str_equal (name, "parent")  ? &parser->parent
           : g_str_equal (name, "trans") ? &parser->transform
                                         : NULL;
  if (g_str_equal (outer, "cell"))
    return g_str_equal (name, "name")      ? &parser->cell
           : g_str_equal (name, "variant") ? &parser->variant
                                           : NULL;
  return g_str_equal (outer, "item") && g_str_equal (name, "cell") ? &parser->cell : NULL;
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Parser *parser = data;
  const GSList *outer = g_markup_parse_context_get_element_stack (context)->next;
  const char **slot = find_slot (parser, name, outer != NULL ? outer->data : "");
  g_autofree char *text = g_strstrip (g_strdup (parser->text->str));
  int line;

  parser->depth--;
  g_markup_parse_context_get_position (context, &line, NULL);
  if (slot != NULL)
    *slot = g_string_chunk_insert_const (parser->names, text);
  else if (strcmp (name, "item") == 0)
    finish_item (parser, line);
  else if (strcmp (name, "ref") == 0)
    finish_reference (parser, error);
  else if (strcmp (name, "cell") == 0)
    finish_cell (parser);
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

/* Empty if it lands out of range. */
static GrlBox
place_box (GrlBox box, const Reference *by)
{
  GrlBox placed = GRL_BOX_EMPTY;

  for (int corner = 0; corner < 4; corner++)
    {
      double from_x = corner & 1 ? box.x1 : box.x0;
      double from_y = by->mirror * (corner & 2 ? box.y1 : box.y0);
      double x = round (from_x * by->cosine - from_y * by->sine + by->dx);
      double y = round (from_x * by->sine + from_y * by->cosine + by->dy);

      if (!(fabs (x) <= GRL_MAX_COORDINATE && fabs (y) <= GRL_MAX_COORDINATE))
        return GRL_BOX_EMPTY;
      placed = grl_box_union (placed, (GrlBox){ (int) x, (int) y, (int) x, (int) y });
    }
  return placed;
}

/* Converters from other formats name their one cell as they please, so without any reference in
 * the file every cell counts as the top. */
static gboolean
is_top (const Parser *parser, const char *cell)
{
  gsize length = strlen (parser->top);

  return length == 0 || *cell == '\0' || g_hash_table_size (parser->cells) == 0
         || (strncmp (cell, parser->top, length) == 0 && strchr (":", cell[length]) != NULL);
}

/* Adds the item once for each way from its cell up to the top. */
static gboolean
place_item (Parser *parser, const GrlMarker *item, Origin origin, GrlBox box, int depth,
            GError **error)
{
  const GrlMarkerFile *file = parser->file;
  const GArray *references = g_hash_table_lookup (parser->cells, origin.cell);

  if (grl_box_is_empty (box))
    return grl_fail_at (error, file->name, origin.line, _ ("this marker lies too far out"));
  if (depth > MAX_DEPTH || ++parser->n_steps > MAX_STEPS)
    return grl_fail_at (error, file->name, origin.line,
                        _ ("cell %s lies within itself, or in more cells than the limit"),
                        origin.cell);
  if (g_str_equal (origin.cell, parser->top) || (!references && is_top (parser, origin.cell)))
    return grl_marker_file_add (file, origin.line, item->rule, item->plane, box, item->nets, error);
  if (references == NULL && file->design != NULL)
    grl_design_warn (file->design, file->name, origin.line,
                     _ ("the report does not say where cell %s lies, so its marker is left out"),
                     origin.cell);
  for (guint i = 0; references != NULL && i < references->len; i++)
    {
      const Reference *reference = &g_array_index (references, Reference, i);

      if (!place_item (parser, item, (Origin){ reference->parent, origin.line },
                       place_box (box, reference), depth + 1, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
grl_read_lyrdb (const GrlMarkerFile *self, GError **error)
{
  static const GMarkupParser callbacks = { start_element, end_element, add_text };
  g_autoptr (GStringChunk) names = g_string_chunk_new (1024);
  g_autoptr (GArray) items = grl_markers_new ();
  g_autoptr (GArray) origins = g_array_new (FALSE, FALSE, sizeof (Origin));
  g_autoptr (GHashTable) cells =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  g_autoptr (GString) content = g_string_new (NULL);
  Parser parser = {
    self, names, items, origins, cells, "", 0, content, "", "", "", "", .box = GRL_BOX_EMPTY
  };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);
  g_autoptr (GError) cause = NULL;
  int line;

  if (g_markup_parse_context_parse (context, self->text, -1, &cause))
    g_markup_parse_context_end_parse (context, &cause);
  g_free (parser.category);
  g_strfreev (parser.nets);
  g_clear_pointer (&parser.references, g_array_unref);
  g_markup_parse_context_get_position (context, &line, NULL);
  if (cause != NULL)
    return grl_fail_at (error, self->name, line, "%s", cause->message);
  for (guint i = 0; i < items->len; i++)
    if (!place_item (&parser, grl_markers_at (items, i), g_array_index (origins, Origin, i),
                     grl_markers_at (items, i)->box, 0, error))
      return FALSE;
  return TRUE;
}
