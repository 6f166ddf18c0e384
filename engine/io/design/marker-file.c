/* What the readers of reports share. */
#include "io/design/marker-file.h"

#include "base/error.h"
#include "io/design/design-files.h"
#include "model/design/names.h"
#include "model/design/warnings.h"

#include <glib/gi18n-lib.h>

static const struct
{
  gboolean (*recognise) (const char *text);
  gboolean (*read) (const GrlMarkerFile *self, GError **error);
} formats[] = {
  { grl_is_openroad_report, grl_read_openroad_report },
  { grl_is_openroad_json, grl_read_openroad_json },
  { grl_is_innovus_report, grl_read_innovus_report },
  { grl_is_magic_report, grl_read_magic_report },
};

gboolean
grl_markers_is_report (const char *text)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i].recognise (text))
      return TRUE;
  return FALSE;
}

gboolean
grl_read_report (const GrlMarkerFile *self, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i].recognise (self->text))
      return formats[i].read (self, error);
  return grl_read_openroad_report (self, error);
}

gboolean
grl_markers_parse_report (GArray *markers, const char *text, const char *name, const GrlTech *tech,
                          GError **error)
{
  return grl_read_report (&(GrlMarkerFile){ markers, text, name, tech }, error);
}

gboolean
grl_markers_parse_lyrdb (GArray *markers, const char *text, const char *name, const GrlTech *tech,
                         GError **error)
{
  return grl_read_lyrdb (&(GrlMarkerFile){ markers, text, name, tech }, error);
}

gboolean
grl_marker_file_add (const GrlMarkerFile *self, int line, const char *rule, int plane, GrlBox box,
                     char **names, GError **error)
{
  if (self->markers->len >= GRL_MAX_FILE_MARKERS)
    return grl_fail (error, GRL_ERROR_LIMIT,
                     _ ("%s:%d: there are more than the limit of %d markers"), self->name, line,
                     GRL_MAX_FILE_MARKERS);
  grl_markers_add (self->markers, rule, plane, box, (const char *const *) names);
  return TRUE;
}

void
grl_marker_file_check_total (const GrlMarkerFile *self, int line, int total, int n_read)
{
  if (self->design == NULL || total == n_read || (total < 0 && n_read == 0))
    return;
  if (total < 0)
    grl_design_warn (self->design, self->name, line,
                     _ ("the report does not end with its total; it may be cut short"));
  else
    grl_design_warn (self->design, self->name, line,
                     _ ("the report gives a total of %d, but lists %d"), total, n_read);
}

gboolean
grl_marker_file_take_box (const GrlMarkerFile *self, const GMatchInfo *match, GrlBox *box)
{
  g_auto (GStrv) fields = g_match_info_fetch_all (match);
  g_autofree char *corners =
      fields != NULL ? g_strjoin (",", fields[1], fields[2], fields[3], fields[4], NULL) : NULL;

  return corners != NULL && grl_box_from_microns (corners, self->tech, box, NULL);
}

const char *
grl_skip_comments (const char *text)
{
  while (*(text += strspn (text, " \t\n")) == '#')
    text += strcspn (text, "\n");
  return text;
}

char *
grl_name_source (const char *type, const char *name)
{
  if (g_ascii_strcasecmp (type, "obstruction") == 0)
    return g_strdup ("BLOCKAGE");
  if (g_ascii_strcasecmp (type, "inst") == 0)
    return g_strconcat (name, "/OBS", NULL);
  if (g_ascii_strcasecmp (type, "bterm") == 0)
    return g_strconcat ("PIN/", name, NULL);
  return g_ascii_strcasecmp (type, "net") == 0 || g_ascii_strcasecmp (type, "iterm") == 0
             ? g_strdup (name)
             : NULL;
}

/* Some tools leave out the backslashes that a DEF has in its names. */
static void
note_spelling (GHashTable *spellings, const char *name)
{
  g_auto (GStrv) parts = strchr (name, '\\') != NULL ? g_strsplit (name, "\\", -1) : NULL;

  if (parts != NULL)
    g_hash_table_insert (spellings, g_strjoinv ("", parts), (char *) name);
}

static int
find (const GrlDesign *design, GHashTable *spellings, const char *name,
      int (*look_up) (const GrlDesign *, const char *))
{
  const char *escaped = g_hash_table_lookup (spellings, name);
  int index = look_up (design, name);

  return index == GRL_NONE && escaped != NULL ? look_up (design, escaped) : index;
}

/* For a report that names only the cell of a pin: the one nearest to the marker, on its layer. */
static int
find_marked_pin (const GrlDesign *design, int component, const GrlMarker *marker)
{
  const GrlComponent *cell = grl_design_component (design, component);
  gint64 least = G_MAXINT64;
  int nearest = GRL_NONE;

  for (guint i = 0; cell->placed && i < cell->macro->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (cell->macro->shapes, i);
      GrlBox box = grl_macro_place (cell->macro, shape->box, cell->at, cell->orient);
      gint64 gap = (gint64) MAX (MAX (box.x0 - marker->box.x1, marker->box.x0 - box.x1), 0)
                   + MAX (MAX (box.y0 - marker->box.y1, marker->box.y0 - box.y1), 0);

      if (shape->kind == GRL_SHAPE_PIN && shape->plane == marker->plane && gap < least)
        {
          least = gap;
          nearest = shape->item;
        }
    }
  return nearest;
}

static char *
rename_source (const GrlDesign *design, GHashTable *spellings, const GrlMarker *marker,
               const char *name)
{
  const char *slash = strrchr (name, '/');
  g_autofree char *owner = g_strndup (name, slash != NULL ? slash - name : 0);
  int net = find (design, spellings, name, grl_design_find_net);
  int whole = find (design, spellings, name, grl_design_find_component);
  GrlPinRef pin = { whole != GRL_NONE ? whole
                                      : find (design, spellings, owner, grl_design_find_component),
                    GRL_NONE };
  const GrlComponent *cell =
      pin.component != GRL_NONE ? grl_design_component (design, pin.component) : NULL;

  if (net != GRL_NONE)
    return g_strdup (grl_design_net (design, net)->name);
  if (cell != NULL && cell->macro != NULL && whole != GRL_NONE)
    pin.pin = find_marked_pin (design, whole, marker);
  else if (cell != NULL && cell->macro != NULL && slash != NULL)
    pin.pin = grl_macro_find_pin (cell->macro, slash + 1);
  else if (cell == NULL && slash != NULL && g_str_equal (owner, "PIN"))
    pin.pin = find (design, spellings, slash + 1, grl_design_find_io_pin);
  if (pin.pin == GRL_NONE)
    return cell != NULL ? g_strconcat (cell->name, whole == GRL_NONE ? slash : NULL, NULL)
                        : g_strdup (name);
  net = grl_design_terminal_net (design, pin);
  return net != GRL_NONE ? g_strdup (grl_design_net (design, net)->name)
                         : grl_design_terminal_name (design, pin);
}

void
grl_design_name_marker_sources (GrlDesign *design)
{
  g_autoptr (GHashTable) spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) read = NULL;

  if (design->markers->len == 0)
    return;
  for (guint i = 0; i < design->nets->len; i++)
    note_spelling (spellings, grl_design_net (design, i)->name);
  for (guint i = 0; i < design->components->len; i++)
    note_spelling (spellings, grl_design_component (design, i)->name);
  read = g_steal_pointer (&design->markers);
  design->markers = grl_markers_new ();
  for (guint i = 0; i < read->len; i++)
    {
      GrlMarker renamed = *grl_markers_at (read, i);
      g_auto (GStrv) names = g_new0 (char *, g_strv_length (renamed.nets) + 1);

      for (int k = 0; renamed.nets[k] != NULL; k++)
        names[k] = rename_source (design, spellings, &renamed, renamed.nets[k]);
      renamed.nets = names;
      grl_markers_add_copy (design->markers, &renamed);
    }
}
