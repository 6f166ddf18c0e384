#include "io/clip/document.h"

#include "base/error.h"
#include "io/format.h"
#include "io/project-file.h"
#include "model/tech/tech.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlJsonReader *json;
  GrlProblem *problem;
  GHashTable *nets, *cells; /* name → index + 1 */
  GHashTable *sources;      /* each of the problem's lists → the objects that it was read from */
} Reader;

gboolean
grl_document_recognise (const char *text)
{
  return text[strspn (text, " \t\n")] == '{';
}

static const char *
take_text (Reader *self, JsonObject *object, const char *key)
{
  return grl_problem_keep (self->problem, grl_json_take_text (self->json, object, key));
}

static const char *
take_text_or (Reader *self, JsonObject *object, const char *key, const char *fallback)
{
  const char *text = take_text (self, object, key);

  return text != NULL ? text : grl_problem_keep (self->problem, fallback);
}

static const char *
take_name (Reader *self, JsonObject *object)
{
  return grl_problem_keep (self->problem, grl_json_take_name (self->json, object, "name"));
}

static int
take_reference (Reader *self, JsonObject *object, const char *key, GHashTable *indices)
{
  const char *name = grl_json_take_text (self->json, object, key);
  int index = name != NULL ? GPOINTER_TO_INT (g_hash_table_lookup (indices, name)) - 1 : GRL_NONE;

  if (name != NULL && index == GRL_NONE)
    grl_json_reader_fail (
        self->json, object,
        indices == self->nets ? _ ("there is no net %s") : _ ("there is no cell %s"), name);
  return index;
}

static GrlRun
take_run (Reader *self, JsonObject *object)
{
  int at[5];

  grl_json_take_ints (self->json, object, "run", at, G_N_ELEMENTS (at));
  return grl_run_between ((GrlSite){ at[0], at[1], at[2] }, (GrlSite){ at[0], at[3], at[4] });
}

static GrlBox
take_area (Reader *self, JsonObject *object)
{
  const GrlGrid *grid = self->problem->grid;
  int rows[2], cols[2];
  GrlBox area;

  grl_json_take_ints (self->json, object, "rows", rows, 2);
  grl_json_take_ints (self->json, object, "columns", cols, 2);
  area = grl_box_around (cols[0], rows[0], cols[1], rows[1]);
  if (!grl_grid_admits (grid, area))
    grl_json_reader_fail (self->json, object, _ ("these rows and columns lie outside the grid"));
  return area;
}

/* After an error it is still some rule. */
static GrlRuleId
take_rule (Reader *self, JsonObject *object, const char *key)
{
  const char *name = grl_json_take_name (self->json, object, key);
  GrlRuleId id = grl_rule_find (name);

  if (id != GRL_NO_RULE && grl_rule_applies (id, self->problem->grid))
    return id;
  grl_json_reader_fail (self->json, object, _ ("there is no rule %s"), name);
  return GRL_RULE_MAR;
}

static void
take_value (Reader *self, JsonObject *object, const char *key, GrlRuleId id, int layer)
{
  double value = grl_json_take_number (self->json, object, key);
  g_autoptr (GError) error = NULL;

  if (grl_rule_check_value (id, value, &error))
    grl_rules_set (&self->problem->rules, id, layer, value);
  else
    grl_json_reader_fail (self->json, object, "%s", error->message);
}

static void
read_rule (Reader *self, JsonObject *object)
{
  GrlRuleId id = take_rule (self, object, "name");

  take_value (self, object, "value", id, GRL_ALL_LAYERS);
  if (json_object_has_member (object, "layers"))
    {
      JsonObject *layers = grl_json_take_object (self->json, object, "layers");
      const char *name;

      for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
        if ((name = grl_document_rule_layer (self->problem, id, layer)) != NULL
            && json_object_has_member (layers, name))
          take_value (self, layers, name, id, layer);
    }
  if (grl_json_take_flag (self->json, object, "off"))
    self->problem->rules.off |= GRL_RULE_BIT (id);
}

static void
read_costs (Reader *self, JsonObject *root)
{
  JsonObject *object = grl_json_take_object (self->json, root, "costs");

  for (GrlCostId id = 0; id < GRL_N_COSTS; id++)
    if (json_object_has_member (object, grl_cost_name (id)))
      self->problem->costs.value[id] =
          grl_json_take_int (self->json, object, grl_cost_name (id), 1, GRL_MAX_COST);
}

static void
read_waiver (Reader *self, JsonObject *object)
{
  GrlWaiver waiver = { .rule = take_rule (self, object, "rule") };

  waiver.layer = grl_json_take_int (self->json, object, "layer", 1, self->problem->grid->n_layers);
  waiver.extent = take_area (self, object);
  grl_problem_add_waiver (self->problem, waiver);
}

static void
read_net (Reader *self, JsonObject *object)
{
  GrlNet net = { .name = take_name (self, object) };

  net.id = take_text (self, object, "id");
  net.leaves = grl_json_take_flag (self->json, object, "leaves");
  net.off = grl_json_take_flag (self->json, object, "off");
  g_hash_table_insert (self->nets, (char *) net.name,
                       GINT_TO_POINTER (grl_problem_add_net (self->problem, net) + 1));
}

static void
read_cell (Reader *self, JsonObject *object)
{
  GrlCell cell = { .name = take_name (self, object) };

  cell.type = take_text_or (self, object, "type", cell.name);
  cell.instance = take_text_or (self, object, "instance", cell.name);
  cell.orientation = take_text_or (self, object, "orientation", "N");
  cell.extent = take_area (self, object);
  grl_document_read_placement (self->json, object, &cell);
  g_hash_table_insert (self->cells, (char *) cell.name,
                       GINT_TO_POINTER (grl_problem_add_cell (self->problem, cell) + 1));
}

static void
read_pin (Reader *self, JsonObject *object)
{
  GrlPin pin = { .name = take_name (self, object) };

  pin.label = take_text (self, object, "label");
  pin.net = take_reference (self, object, "net", self->nets);
  pin.cell = take_reference (self, object, "cell", self->cells);
  pin.run = take_run (self, object);
  pin.off = grl_json_take_flag (self->json, object, "off");
  pin.real = grl_document_read_real (self->json, object, self->problem);
  grl_problem_add_pin (self->problem, pin);
}

static void
read_fixed (Reader *self, JsonObject *object)
{
  GrlFixed fixed = { .name = take_text_or (self, object, "name", "obstacle"),
                     .is_via = json_object_has_member (object, "via") };
  int at[3];

  fixed.net = take_reference (self, object, "net", self->nets);
  if (fixed.is_via)
    {
      grl_json_take_ints (self->json, object, "via", at, G_N_ELEMENTS (at));
      fixed.run = (GrlRun){ at[0], at[1], at[2], at[1], at[2] };
    }
  else
    fixed.run = take_run (self, object);
  fixed.off = grl_json_take_flag (self->json, object, "off");
  fixed.drawn = grl_json_take_flag (self->json, object, "drawn");
  fixed.real = grl_document_read_real (self->json, object, self->problem);
  grl_problem_add_fixed (self->problem, fixed);
}

static void
read_list (Reader *self, const char *key, GArray *list,
           void (*read) (Reader *self, JsonObject *object))
{
  GPtrArray *objects = grl_json_take_objects (self->json, grl_json_reader_root (self->json), key);

  for (guint i = 0; i < objects->len && grl_json_reader_is_ok (self->json); i++)
    read (self, objects->pdata[i]);
  g_hash_table_insert (self->sources, list, objects);
}

static void
fill_problem (GrlProblem *problem, GrlJsonReader *json)
{
  g_autoptr (GHashTable) nets = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) cells = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) sources =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  Reader reader = { json, problem, nets, cells, sources };
  g_autoptr (GError) error = NULL;
  GrlBadItem fault;

  problem->name = take_text_or (&reader, grl_json_reader_root (json), "name", problem->name);
  problem->notes = take_text_or (&reader, grl_json_reader_root (json), "notes", "");
  if (problem->grid->tech != NULL)
    grl_tech_rules_to_rules (&problem->grid->tech->rules, &problem->rules);
  if (json_object_has_member (grl_json_reader_root (json), "costs"))
    read_costs (&reader, grl_json_reader_root (json));
  read_list (&reader, "rules", NULL, read_rule);
  read_list (&reader, "waivers", problem->waivers, read_waiver);
  read_list (&reader, "nets", problem->nets, read_net);
  read_list (&reader, "cells", problem->cells, read_cell);
  read_list (&reader, "pins", problem->pins, read_pin);
  read_list (&reader, "metal", problem->fixed, read_fixed);
  if (problem->grid->tech != NULL
      && json_object_has_member (grl_json_reader_root (json), "surroundings"))
    grl_document_read_surroundings (json, grl_json_reader_root (json), problem);
  if (grl_json_reader_is_ok (json)
      && (!grl_problem_validate_names (problem, &fault, &error)
          || !grl_problem_validate_shapes (problem, &fault, &error)))
    {
      GPtrArray *objects = g_hash_table_lookup (sources, fault.list);

      grl_json_reader_fail (json, objects->pdata[fault.index], "%s", error->message);
    }
}

static void
check_version (GrlJsonReader *json, JsonObject *root)
{
  const char *writer;
  int format;
  const char *type = grl_json_take_text (json, root, "type");

  if (g_strcmp0 (type, GRL_PROJECT_TYPE) == 0)
    grl_json_reader_fail (json, root, _ ("this is a project and no clip; open it in the window"));
  else if (g_strcmp0 (type, GRL_DOCUMENT_TYPE) != 0)
    grl_json_reader_fail (json, root,
                          _ ("this is JSON, but not a Gridlock document, whose \"type\" is \"%s\""),
                          GRL_DOCUMENT_TYPE);
  format = grl_json_take_int (json, root, "format", 1, G_MAXINT);
  writer = grl_json_take_text (json, root, "written_by");
  if (format > GRL_DOCUMENT_FORMAT)
    grl_json_reader_fail (json, root,
                          _ ("the document has format %d, written by %s; Gridlock %s reads up to "
                             "format %d, so a newer version is needed"),
                          format, writer != NULL ? writer : "?", GRL_VERSION, GRL_DOCUMENT_FORMAT);
}

GrlProblem *
grl_document_read (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlJsonReader) json = grl_json_reader_new (text, path, error);
  g_autofree char *name = grl_path_stem (path);
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlGrid) grid = NULL;

  if (json == NULL)
    return NULL;
  check_version (json, grl_json_reader_root (json));
  grid = grl_document_read_grid (json, grl_json_reader_root (json));
  if (grid != NULL)
    {
      problem = grl_problem_new (grid, name);
      fill_problem (problem, json);
    }
  return grl_json_reader_finish (json, error) ? g_steal_pointer (&problem) : NULL;
}
