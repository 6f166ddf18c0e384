/* What a window of a design adds to a document: its technology, and real rectangles. Lengths are in
 * database units. */
#include "io/clip/document.h"

#include "base/ints.h"
#include "io/fields.h"
#include "model/design/floor.h"
#include "model/tech/lef-rule.h"
#include "model/tech/real.h"
#include "model/tech/surroundings.h"

#include <glib/gi18n-lib.h>

#define FAR GRL_MAX_COORDINATE
#define MAX_INDEX (1 << 28)

/* clang-format off */
#define INT(Type, name, ...) { GRL_FIELD (Type, name, GRL_FIELD_INT), __VA_ARGS__ }
#define LENGTH(Type, name)   INT (Type, name, 0, G_MAXINT)
#define LENGTHS(Type, name)  { GRL_FIELD (Type, name, GRL_FIELD_INTS), -FAR, FAR }
#define BOX(Type, name)      { GRL_FIELD (Type, name, GRL_FIELD_BOX), -3 * FAR, 3 * FAR }
#define FLAG(Type, name)     { GRL_FIELD (Type, name, GRL_FIELD_FLAG) }

static const GrlField tech_rules_fields[] = {
  INT (GrlTechRules, units, 1, FAR, 1), FLAG (GrlTechRules, max_xy),
  { 0 },
};

static const GrlField router_fields[] = {
  { "router_bottom", GRL_FIELD_INT, offsetof (GrlRouterLimits, bottom), sizeof (int), 0, GRL_MAX_LAYERS },
  { "router_top", GRL_FIELD_INT, offsetof (GrlRouterLimits, top), sizeof (int), 0, GRL_MAX_LAYERS },
  { 0 },
};

static const GrlField track_fields[] = {
  INT (GrlTrackSet, start, -FAR, FAR), INT (GrlTrackSet, step, 1, FAR, 1),
  LENGTH (GrlTrackSet, count),
  { 0 },
};

static const GrlField layer_fields[] = {
  { "vertical", GRL_FIELD_FLAG, offsetof (GrlTechLayer, direction), sizeof (int) },
  INT (GrlTechLayer, width, 0, FAR), LENGTHS (GrlTechLayer, pitch), LENGTHS (GrlTechLayer, offset),
  INT (GrlTechLayer, wrong_way_width, 0, FAR),
  { 0 },
};

static const GrlField shape_fields[] = {
  INT (GrlShape, plane, 1, GRL_TOP_PLANE, GRL_METAL_PLANE (1)), BOX (GrlShape, box),
  INT (GrlShape, kind, 0, GRL_SHAPE_WIRE), INT (GrlShape, net, -1, MAX_INDEX, -1),
  INT (GrlShape, owner, -1, MAX_INDEX, -1), INT (GrlShape, item, -1, MAX_INDEX, -1),
  INT (GrlShape, spacing, GRL_LAYER_SPACING, FAR, GRL_LAYER_SPACING), FLAG (GrlShape, routed),
  LENGTH (GrlShape, rule_width), FLAG (GrlShape, supply), FLAG (GrlShape, rough),
  { 0 },
};

static const GrlField placement_fields[] = {
  BOX (GrlCell, outline), INT (GrlCell, step, 0, FAR), INT (GrlCell, play, 0, FAR),
  { 0 },
};

static const GrlField floor_fields[] = {
  BOX (GrlFloorPart, box), INT (GrlFloorPart, kind, 0, GRL_FLOOR_REGION),
  LENGTH (GrlFloorPart, step), INT (GrlFloorPart, orient, 0, GRL_ORIENT_FE),
  { 0 },
};

static const GrlField surroundings_fields[] = {
  BOX (GrlSurroundings, die), BOX (GrlSurroundings, area),
  INT (GrlSurroundings, known_top, 0, GRL_MAX_LAYERS),
  { 0 },
};
/* clang-format on */

/* A field that is added to a shape needs a row above, or a saved window would lose it. */
G_STATIC_ASSERT (sizeof (GrlShape) == 56);

static const char *const track_keys[] = {
  [GRL_HORIZONTAL] = "horizontal_tracks", [GRL_VERTICAL] = "vertical_tracks"
};

static void
write_shapes (GrlJson *json, const GrlShape *shapes, int n_shapes)
{
  grl_fields_write_list (shape_fields, shapes, sizeof (GrlShape), n_shapes, json, "shapes");
}

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  return (int) ((const GrlField *) a)->offset - (int) ((const GrlField *) b)->offset;
}

/* The fields that rules have in GrlLayerRules, in its order, with a row of zeros after them. */
static GArray *
list_layer_fields (void)
{
  GArray *fields = g_array_new (TRUE, TRUE, sizeof (GrlField));

  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    for (const GrlField *field = grl_lef_rule_get (id)->layer_fields; field && field->key; field++)
      g_array_append_vals (fields, field, 1);
  g_array_sort (fields, compare_offsets);
  return fields;
}

/* All other statements are listed under the name of their rule. */
static void
write_rules (GrlJson *json, const GrlLayerRules *rules)
{
  g_autoptr (GArray) fields = list_layer_fields ();

  grl_fields_write (&g_array_index (fields, GrlField, 0), rules, json);
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    {
      const GrlLefRule *rule = grl_lef_rule_get (id);
      int n;
      gconstpointer statements = grl_layer_rules_list (rules, id, &n);

      grl_fields_write_list (rule->fields, statements, rule->size, n, json, rule->rule.name);
    }
}

static void
read_statements (GrlJsonReader *reader, JsonObject *object, GrlRuleId id, GrlLayerRules *rules)
{
  const GrlLefRule *rule = grl_lef_rule_get (id);
  g_autoptr (GArray) statements = g_array_new (FALSE, TRUE, rule->size);

  grl_fields_read_list (rule->fields, statements, reader, object, rule->rule.name);
  for (guint i = 0; i < statements->len; i++)
    if (!grl_layer_rules_add (rules, id, statements->data + i * rule->size))
      grl_json_reader_fail (reader, object,
                            _ ("\"%s\" is out of range, or has the wrong number of items"),
                            rule->rule.name);
}

static void
read_rules (GrlJsonReader *reader, JsonObject *object, GrlLayerRules *rules)
{
  g_autoptr (GArray) fields = list_layer_fields ();

  grl_fields_read (&g_array_index (fields, GrlField, 0), rules, reader, object);
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    if (grl_lef_rule_get (id)->size > 0)
      read_statements (reader, object, id, rules);
}

/* Layer 0 holds only what is said of the cut below the first routing layer. */
static void
write_layer (GrlJson *json, const GrlTech *tech, int index)
{
  const GrlTechLayer *layer = &tech->layers[index];

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", layer->name);
  grl_json_string (json, "cut", layer->cut_name);
  grl_fields_write (layer_fields, layer, json);
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    grl_fields_write_list (track_fields, layer->tracks[way]->data, sizeof (GrlTrackSet),
                           (int) layer->tracks[way]->len, json, track_keys[way]);
  write_rules (json, &tech->rules.layers[index]);
  grl_json_end (json);
}

void
grl_document_write_tech (GrlJson *json, const GrlTech *tech)
{
  grl_json_begin_object (json, "technology");
  grl_json_spread (json);
  grl_fields_write (tech_rules_fields, &tech->rules, json);
  grl_fields_write (router_fields, &tech->router, json);
  grl_json_int (json, "manufacturing_grid", tech->grid);
  grl_json_strings (json, "unmodelled", tech->unmodelled);
  grl_json_begin_array (json, "layers");
  grl_json_spread (json);
  for (int i = 0; i <= tech->n_layers; i++)
    write_layer (json, tech, i);
  grl_json_end (json);
  grl_json_begin_array (json, "vias");
  grl_json_spread (json);
  for (int i = 0; i < (int) tech->vias->len; i++)
    {
      const GrlViaType *via = grl_tech_via (tech, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "name", via->name);
      grl_json_flag (json, "default", via->is_default);
      grl_json_flag (json, "in_design", via->in_design);
      write_shapes (json, (const GrlShape *) via->shapes->data, (int) via->shapes->len);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}

static void
read_shapes (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech, GArray *shapes)
{
  grl_fields_read_list (shape_fields, shapes, reader, object, "shapes");
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_tech_plane_name (tech, grl_shapes_at (shapes, i)->plane) == NULL)
      grl_json_reader_fail (reader, object, _ ("the technology has no plane %d"),
                            grl_shapes_at (shapes, i)->plane);
}

static void
read_layer (GrlJsonReader *reader, JsonObject *object, GrlTech *tech, int index)
{
  GrlTechLayer *layer = &tech->layers[index];

  layer->name =
      g_strdup ((index > 0 ? grl_json_take_name : grl_json_take_text) (reader, object, "name"));
  layer->cut_name = g_strdup (grl_json_take_text (reader, object, "cut"));
  grl_fields_read (layer_fields, layer, reader, object);
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    grl_fields_read_list (track_fields, layer->tracks[way], reader, object, track_keys[way]);
  read_rules (reader, object, &tech->rules.layers[index]);
  if (index > 0 && (layer->width < 1 || grl_tech_pitch (tech, index) < 1))
    grl_json_reader_fail (reader, object, _ ("layer %s needs a width and a pitch"), layer->name);
}

static void
read_via (GrlJsonReader *reader, JsonObject *object, GrlTech *tech)
{
  GrlViaType *via = grl_tech_add_via (tech, grl_json_take_name (reader, object, "name"));

  via->is_default = grl_json_take_flag (reader, object, "default");
  via->in_design = grl_json_take_flag (reader, object, "in_design");
  read_shapes (reader, object, tech, via->shapes);
  grl_via_type_finish (via);
}

GrlTech *
grl_document_read_tech (GrlJsonReader *reader, JsonObject *root)
{
  JsonObject *object = grl_json_take_object (reader, root, "technology");
  g_autoptr (GPtrArray) layers = grl_json_take_objects (reader, object, "layers");
  g_autoptr (GPtrArray) vias = grl_json_take_objects (reader, object, "vias");
  g_autoptr (GPtrArray) unmodelled = grl_json_take_texts (reader, object, "unmodelled");
  GrlTech *tech = grl_tech_new (1);

  grl_fields_read (tech_rules_fields, &tech->rules, reader, object);
  grl_fields_read (router_fields, &tech->router, reader, object);
  tech->grid = grl_json_take_int (reader, object, "manufacturing_grid", 1, FAR);
  tech->n_layers = CLAMP ((int) layers->len - 1, 0, GRL_MAX_LAYERS);
  if (tech->n_layers < 1 || tech->n_layers + 1 != (int) layers->len)
    grl_json_reader_fail (reader, object,
                          _ ("\"%s\" is out of range, or has the wrong number of items"), "layers");
  for (int i = 0; i <= tech->n_layers && grl_json_reader_is_ok (reader); i++)
    read_layer (reader, layers->pdata[i], tech, i);
  for (guint i = 0; i < vias->len; i++)
    read_via (reader, vias->pdata[i], tech);
  for (guint i = 0; i < unmodelled->len; i++)
    g_ptr_array_add (tech->unmodelled, g_strdup (unmodelled->pdata[i]));
  return tech;
}

void
grl_document_write_real (GrlJson *json, const GrlReal *real)
{
  if (real->n_shapes == 0)
    return;
  if (real->cell != GRL_NONE)
    grl_json_int (json, "carried_by", real->cell);
  if (real->bond != 0)
    grl_json_int (json, "bond", real->bond);
  write_shapes (json, real->shapes, real->n_shapes);
}

static int
take_int_or (GrlJsonReader *reader, JsonObject *object, const char *key, int low, int high)
{
  return json_object_has_member (object, key) ? grl_json_take_int (reader, object, key, low, high)
                                              : low;
}

GrlReal
grl_document_read_real (GrlJsonReader *reader, JsonObject *object, GrlProblem *problem)
{
  g_autoptr (GArray) shapes = NULL;
  int cell;

  if (problem->grid->tech == NULL)
    return (GrlReal){ 0 };
  shapes = grl_shapes_new ();
  read_shapes (reader, object, problem->grid->tech, shapes);
  if (shapes->len == 0)
    return (GrlReal){ 0 };
  cell = take_int_or (reader, object, "carried_by", GRL_NONE, grl_problem_n_cells (problem) - 1);
  return grl_problem_keep_real (problem, shapes, cell,
                                take_int_or (reader, object, "bond", 0, MAX_INDEX));
}

void
grl_document_write_placement (GrlJson *json, const GrlCell *cell)
{
  grl_fields_write (placement_fields, cell, json);
}

void
grl_document_read_placement (GrlJsonReader *reader, JsonObject *object, GrlCell *cell)
{
  grl_fields_read (placement_fields, cell, reader, object);
}

static void
write_names (GrlJson *json, const char *key, const char *const *names)
{
  grl_json_begin_array (json, key);
  for (; *names != NULL; names++)
    grl_json_string (json, NULL, *names);
  grl_json_end (json);
}

void
grl_document_write_surroundings (GrlJson *json, const GrlSurroundings *self)
{
  int n_widened = GRL_N_PLANES;

  while (n_widened > 0 && self->widened[n_widened - 1] == 0)
    n_widened--;
  grl_json_begin_object (json, "surroundings");
  grl_json_spread (json);
  grl_fields_write (surroundings_fields, self, json);
  write_shapes (json, self->above, self->n_above);
  grl_json_begin_object (json, "generated_vias");
  write_shapes (json, self->generated, self->n_generated);
  grl_json_end (json);
  grl_json_ints (json, "freed", self->freed, self->n_freed);
  write_names (json, "whole_pins", self->whole_pins);
  write_names (json, "far_nets", self->far_nets);
  grl_fields_write_list (floor_fields, self->floor, sizeof (GrlFloorPart), self->n_floor, json,
                         "floor");
  write_names (json, "fillers", self->fillers);
  if (*self->unflippable != NULL)
    write_names (json, "unflippable", self->unflippable);
  if (n_widened > 0)
    grl_json_ints (json, "widened", self->widened, n_widened);
  grl_json_end (json);
}

static void
read_generated_vias (GrlJsonReader *reader, JsonObject *parent, const GrlTech *tech, GArray *shapes)
{
  JsonObject *object = grl_json_take_object (reader, parent, "generated_vias");
  gboolean in_threes;

  read_shapes (reader, object, tech, shapes);
  in_threes = shapes->len % 3 == 0;
  for (int i = 0; in_threes && i < (int) shapes->len; i++)
    {
      int cut = grl_shapes_at (shapes, i - i % 3 + 1)->plane;

      in_threes = GRL_PLANE_IS_CUT (cut) && grl_shapes_at (shapes, i)->plane == cut - 1 + i % 3;
    }
  if (!in_threes)
    grl_json_reader_fail (reader, object,
                          _ ("\"%s\" is out of range, or has the wrong number of items"), "shapes");
}

static void
read_widened (GrlJsonReader *reader, JsonObject *object, int widened[GRL_N_PLANES])
{
  g_autoptr (GArray) list = grl_json_take_list (reader, object, "widened");

  for (int i = 0; i < grl_ints_len (list); i++)
    if (i < GRL_N_PLANES && grl_ints_at (list, i) >= 0
        && grl_ints_at (list, i) <= GRL_MAX_COORDINATE)
      widened[i] = grl_ints_at (list, i);
    else
      grl_json_reader_fail (reader, object,
                            _ ("\"%s\" is out of range, or has the wrong number of items"),
                            "widened");
}

void
grl_document_read_surroundings (GrlJsonReader *reader, JsonObject *root, GrlProblem *problem)
{
  JsonObject *object = grl_json_take_object (reader, root, "surroundings");
  g_autoptr (GArray) above = grl_shapes_new ();
  g_autoptr (GArray) generated = grl_shapes_new ();
  g_autoptr (GArray) freed = grl_json_take_list (reader, object, "freed");
  g_autoptr (GPtrArray) whole_pins = grl_json_take_texts (reader, object, "whole_pins");
  g_autoptr (GPtrArray) far_nets = grl_json_take_texts (reader, object, "far_nets");
  g_autoptr (GPtrArray) fillers = grl_json_take_texts (reader, object, "fillers");
  g_autoptr (GPtrArray) unflippable = grl_json_take_texts (reader, object, "unflippable");
  g_autoptr (GArray) floor = g_array_new (FALSE, TRUE, sizeof (GrlFloorPart));
  GrlSurroundings found = { 0 };

  grl_fields_read (surroundings_fields, &found, reader, object);
  read_shapes (reader, object, problem->grid->tech, above);
  read_generated_vias (reader, object, problem->grid->tech, generated);
  grl_fields_read_list (floor_fields, floor, reader, object, "floor");
  read_widened (reader, object, found.widened);
  if (!grl_box_touches (found.die, grl_grid_area (problem->grid))
      || !grl_box_covers (found.die, found.area)
      || !grl_box_covers (grl_box_grow ((GrlBox){ 0 }, FAR), found.die))
    grl_json_reader_fail (reader, object, _ ("the box lies outside the die"));
  grl_ints_make_set (freed);
  g_ptr_array_add (whole_pins, NULL);
  g_ptr_array_add (far_nets, NULL);
  g_ptr_array_add (fillers, NULL);
  g_ptr_array_add (unflippable, NULL);
  found.floor = (const GrlFloorPart *) floor->data;
  found.n_floor = (int) floor->len;
  found.fillers = (const char *const *) fillers->pdata;
  found.unflippable = (const char *const *) unflippable->pdata;
  found.above = (const GrlShape *) above->data;
  found.n_above = (int) above->len;
  found.generated = (const GrlShape *) generated->data;
  found.n_generated = (int) generated->len;
  found.freed = grl_ints_data (freed);
  found.n_freed = grl_ints_len (freed);
  found.whole_pins = (const char *const *) whole_pins->pdata;
  found.far_nets = (const char *const *) far_nets->pdata;
  if (grl_json_reader_is_ok (reader))
    grl_problem_keep_surroundings (problem, &found);
}

const char *
grl_document_rule_layer (const GrlProblem *problem, GrlRuleId id, int layer)
{
  const GrlGrid *grid = problem->grid;

  if (layer <= grid->n_layers && grl_rule_has_layer (id, grid, layer))
    return grid->layers[layer].name;
  if (grid->tech == NULL || id < GRL_FIRST_LEF_RULE || layer < grid->n_layers
      || layer > grid->tech->n_layers)
    return NULL;
  return grid->tech->layers[layer].name;
}
