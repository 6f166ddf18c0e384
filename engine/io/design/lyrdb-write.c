/* Writes KLayout's report databases. We file a marker under its layer, and there under its rule. */
#include "io/design/design-files.h"

#include "io/design/marker-file.h"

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
  append_text (xml, GRL_LYRDB_NETS_LABEL, nets);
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
