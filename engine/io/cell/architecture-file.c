#include "io/cell/architecture-file.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "cell/native.h"
#include "io/format.h"
#include "io/json-parse.h"

#include <glib/gi18n-lib.h>

#define RESOURCES "/org/gridlock/Gridlock/architectures/"
#define SUFFIX ".json"

typedef struct
{
  GrlArchitecture *architecture;
  JsonObject *root;
  const char *key; /* the one being read, to find the line of an error by */
} Reader;

/* NULL for anything but a string, a number or a truth value. */
static char *
value_as_text (JsonNode *node)
{
  if (node == NULL || !JSON_NODE_HOLDS_VALUE (node))
    return NULL;
  if (json_node_get_value_type (node) == G_TYPE_STRING)
    return json_node_dup_string (node);
  return g_strdup (grl_number (json_node_get_double (node)).text);
}

static JsonObject *
find_object (JsonObject *parent, const char *key)
{
  JsonNode *node = json_object_get_member (parent, key);

  return node != NULL && JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
}

typedef gboolean ParseFunc (GrlArchitecture *self, const char *key, const char *text,
                            GError **error);

static gboolean
parse_layer (GrlArchitecture *self, const char *key, const char *text, GError **error)
{
  return grl_process_parse_layer (&self->process, key, text, error);
}

static gboolean
parse_size (GrlArchitecture *self, const char *key, const char *text, GError **error)
{
  return grl_process_parse_size (&self->process, key, text, error);
}

static gboolean
read_section (Reader *self, const char *section, ParseFunc *parse, GError **error)
{
  JsonObject *object = find_object (self->root, self->key = section);
  g_autoptr (GList) keys = object != NULL ? json_object_get_members (object) : NULL;

  if (object == NULL
      && (parse == grl_architecture_parse || json_object_has_member (self->root, section)))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("an architecture has an object “%s”"), section);
  for (GList *key = keys; key != NULL; key = key->next)
    {
      g_autofree char *text =
          value_as_text (json_object_get_member (object, self->key = key->data));

      if (!parse (self->architecture, self->key, text != NULL ? text : "…", error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_m1_rows (Reader *self, GError **error)
{
  JsonNode *node = json_object_get_member (self->root, self->key = "m1_rows");
  JsonArray *rows =
      node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  guint n = rows != NULL ? json_array_get_length (rows) : 0;
  gboolean is_read = n >= 1 && n <= GRL_MAX_M1_ROWS;

  for (guint i = 0; is_read && i < n; i++)
    {
      g_autofree char *text = value_as_text (json_array_get_element (rows, i));
      int *row = &self->architecture->m1_rows[i];

      is_read = text != NULL && grl_parse_int (text, row) && *row > 0
                && *row <= grl_option_get (GRL_OPTION_HEIGHT)->max;
    }
  return node == NULL || is_read
         || grl_fail (error, GRL_ERROR_INPUT,
                      _ ("“m1_rows” is a list of up to %d distances from the rail, in whole nm"),
                      GRL_MAX_M1_ROWS);
}

static gboolean
read_site (Reader *self, GError **error)
{
  JsonNode *node = json_object_get_member (self->root, self->key = "site");
  g_autofree char *name = value_as_text (node);
  gsize room = sizeof self->architecture->site;

  return node == NULL || (name != NULL && g_strlcpy (self->architecture->site, name, room) < room)
         || grl_fail (error, GRL_ERROR_INPUT, _ ("“site” is a name of fewer than %d characters"),
                      (int) room);
}

static gboolean
read_own (Reader *self, GError **error)
{
  g_autofree char *unit = value_as_text (json_object_get_member (self->root, self->key = "unit"));

  self->architecture->in_nm = g_strcmp0 (unit, "nm") == 0;
  if (!self->architecture->in_nm && g_strcmp0 (unit, "steps") != 0)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("an architecture's “unit” is “steps” or “nm”"));
  return read_m1_rows (self, error) && read_site (self, error)
         && read_section (self, "grid", grl_architecture_parse, error)
         && read_section (self, "rules", grl_architecture_parse, error)
         && read_section (self, "layers", parse_layer, error)
         && read_section (self, "sizes", parse_size, error);
}

static gboolean
find_smtcell_number (Reader *self, const char *key, double *value, GError **error)
{
  JsonObject *entry = find_object (self->root, self->key = key);
  g_autofree char *text =
      entry != NULL ? value_as_text (json_object_get_member (entry, "value")) : NULL;

  return (text != NULL && grl_parse_number (text, value))
         || grl_fail (error, GRL_ERROR_INPUT, _ ("expected “%s” with a number as its “value”"),
                      key);
}

static gboolean
set_number (Reader *self, const char *option, double value, GError **error)
{
  return grl_architecture_parse (self->architecture, option, grl_number (value).text, error);
}

/* These are needed only for drawing, and may be left out. */
static gboolean
read_smtcell_sizes (Reader *self, GError **error)
{
  /* clang-format off */
  static const struct { const char *key, *size; int nm; } entries[] = {
    { "FinWidth", "fin_width", 1000 }, { "GateWidth", "gate_width", 1000 },
    { "M0Width", "m0_width", 1000 }, { "M1Width", "m1_width", 1000 },
    { "M2Width", "m2_width", 1000 }, { "ENC", "enclosure", 1 },
  };
  /* clang-format on */
  double value;

  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    if (find_smtcell_number (self, entries[i].key, &value, NULL) && value != 0
        && !parse_size (self->architecture, entries[i].size,
                        grl_number (value * entries[i].nm).text, error))
      return FALSE;
  return TRUE;
}

/* SMTCell calls the device layer M1, so that its M2 is our M0. */
static gboolean
read_smtcell (Reader *self, GError **error)
{
  /* clang-format off */
  static const struct { const char *key, *option; gboolean is_scaled; } entries[] = {
    { "NumFin", "fins" }, { "NumTrack", "tracks" }, { "MPO", "mpo" }, { "CPP", "cpp" },
    { "M0P", "track_pitch" }, { "M1P", "m1_pitch" }, { "M3_Offset", "m1_offset", TRUE },
    { "MAR_M2_Parameter", "mar", TRUE },
    { "MAR_M3_Parameter", "M1.mar", TRUE }, { "MAR_M4_Parameter", "M2.mar", TRUE },
    { "EOL_M2_R_Parameter", "eol", TRUE },
    { "EOL_M3_B_Parameter", "M1.eol", TRUE }, { "EOL_M4_R_Parameter", "M2.eol", TRUE },
    { "EOL_M2_R_ADJ_Parameter", "eol_adjacent", TRUE },
    { "EOL_M3_B_ADJ_Parameter", "M1.eol_adjacent", TRUE },
    { "EOL_M4_R_ADJ_Parameter", "M2.eol_adjacent", TRUE },
    { "PRL_M2_Parameter", "prl", TRUE }, { "PRL_M4_Parameter", "M2.prl", TRUE },
    { "SHR_M2_Parameter", "shr", TRUE }, { "SHR_M4_Parameter", "M2.shr", TRUE },
    { "VR_M1M2_Parameter", "vr", TRUE },
    { "VR_M2M3_Parameter", "M0.vr", TRUE }, { "VR_M3M4_Parameter", "M1.vr", TRUE },
  };
  /* clang-format on */
  GrlArchitecture *architecture = self->architecture;
  double value = 0;

  architecture->in_nm = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      /* With an odd gate pitch, its distances are in half nanometres. */
      int scale =
          entries[i].is_scaled ? 1 + grl_architecture_get (architecture, GRL_OPTION_CPP) % 2 : 1;

      if (!find_smtcell_number (self, entries[i].key, &value, error)
          || !set_number (self, entries[i].option, value / scale, error))
        return FALSE;
    }
  grl_architecture_set (architecture, GRL_OPTION_CONTACT_ROWS, 0,
                        MIN (2, grl_architecture_get (architecture, GRL_OPTION_TRACKS) / 2));
  grl_architecture_set (architecture, GRL_OPTION_FST, 0, TRUE);
  grl_architecture_set (architecture, GRL_OPTION_SPLIT, 0, TRUE);
  return read_smtcell_sizes (self, error) && find_smtcell_number (self, "CHSTR", &value, error)
         && set_number (self, "height",
                        value * grl_architecture_get (architecture, GRL_OPTION_TRACK_PITCH), error);
}

/* JSON-GLib keeps no positions, so an error stands at the first mention of its key. */
static int
find_line (const char *text, const char *key)
{
  g_autofree char *quoted = g_strdup_printf ("\"%s\"", key);
  const char *found = strstr (text, quoted);
  int line = 1;

  for (; found != NULL && text < found; text++)
    line += *text == '\n';
  return line;
}

gboolean
grl_architecture_read (GrlArchitecture *self, const char *text, const char *path, GError **error)
{
  g_autoptr (JsonNode) root = grl_json_parse (text, path, error);
  g_autofree char *stem = grl_path_stem (path);
  GrlArchitecture read = { 0 };
  Reader reader = { &read };

  if (root == NULL)
    return FALSE;
  if (!JSON_NODE_HOLDS_OBJECT (root))
    return grl_fail_at (error, path, 1, _ ("an architecture is a JSON object"));
  reader.root = json_node_get_object (root);
  grl_process_init (&read.process);
  if (json_object_has_member (reader.root, "NumTrack") ? !read_smtcell (&reader, error)
                                                       : !read_own (&reader, error))
    return grl_locate_error (error, path, find_line (text, reader.key));
  if (!grl_architecture_validate (&read, error))
    return grl_locate_error (error, path, find_line (text, "grid"));
  g_strlcpy (read.name, stem, sizeof read.name);
  *self = read;
  return TRUE;
}

char **
grl_architectures_list (void)
{
  char **names = g_resources_enumerate_children (RESOURCES, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  for (char **name = names; *name != NULL; name++)
    (*name)[strlen (*name) - strlen (SUFFIX)] = '\0';
  qsort (names, g_strv_length (names), sizeof *names, grl_compare_strings);
  return names;
}

gboolean
grl_architecture_load (GrlArchitecture *self, const char *name_or_path, GError **error)
{
  g_autofree char *name = g_ascii_strdown (name_or_path, -1);
  g_autofree char *resource = g_strconcat (RESOURCES, name, SUFFIX, NULL);
  g_autoptr (GBytes) built_in = g_resources_lookup_data (resource, 0, NULL);
  g_autofree char *text = NULL;

  if (built_in != NULL)
    return grl_architecture_read (self, g_bytes_get_data (built_in, NULL), resource, error);
  if (strpbrk (name, "./") == NULL && !g_file_test (name_or_path, G_FILE_TEST_EXISTS))
    {
      g_auto (GStrv) names = grl_architectures_list ();

      text = g_strjoinv (", ", names);
      return grl_fail (error, GRL_ERROR_EDIT, _ ("architecture %s is neither a file nor one of %s"),
                       name_or_path, text);
    }
  text = grl_file_read_text (name_or_path, error);
  return text != NULL && grl_architecture_read (self, text, name_or_path, error);
}
