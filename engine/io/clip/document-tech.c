/* What a window of a design adds to a document: its technology, and real rectangles. Lengths are in
 * database units. */
#include "io/clip/document.h"

#include "io/fields.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

#define FAR GRL_MAX_COORDINATE
#define MAX_INDEX (1 << 28)

/* clang-format off */
#define INT(Type, name, ...) { GRL_FIELD (Type, name, GRL_FIELD_INT), __VA_ARGS__ }
#define LENGTH(Type, name)   INT (Type, name, 0, G_MAXINT)
#define LENGTHS(Type, name)  { GRL_FIELD (Type, name, GRL_FIELD_INTS), -FAR, FAR }
#define BOX(Type, name)      { GRL_FIELD (Type, name, GRL_FIELD_BOX), -3 * FAR, 3 * FAR }
#define FLAG(Type, name)     { GRL_FIELD (Type, name, GRL_FIELD_FLAG) }
#define LIST(Type, name, count, fields) \
  { GRL_FIELD (Type, name, GRL_FIELD_LIST), .members = fields, \
    .member_size = sizeof (((Type *) 0)->name[0]), .count_offset = offsetof (Type, count) }

static const GrlField range_fields[] = {
  LENGTH (GrlRangeRule, space), LENGTH (GrlRangeRule, min_width), LENGTH (GrlRangeRule, max_width),
  { 0 },
};

static const GrlField row_fields[] = {
  { "space", GRL_FIELD_INTS, 0, GRL_MAX_TABLE * sizeof (int), 0, FAR },
  { 0 },
};

static const GrlField table_fields[] = {
  FLAG (GrlSpacingTable, two_widths), INT (GrlSpacingTable, n_cols, 0, GRL_MAX_TABLE),
  LENGTHS (GrlSpacingTable, width), LENGTHS (GrlSpacingTable, length),
  LIST (GrlSpacingTable, space, n_rows, row_fields),
  { 0 },
};

static const GrlField end_fields[] = {
  LENGTH (GrlEndRule, space), LENGTH (GrlEndRule, width), LENGTH (GrlEndRule, within),
  LENGTH (GrlEndRule, end_to_end), LENGTH (GrlEndRule, parallel_space),
  LENGTH (GrlEndRule, parallel_within), FLAG (GrlEndRule, two_edges),
  { 0 },
};

static const GrlField keepout_fields[] = {
  LENGTH (GrlKeepoutRule, width), LENGTH (GrlKeepoutRule, behind), LENGTH (GrlKeepoutRule, aside),
  LENGTH (GrlKeepoutRule, ahead), FLAG (GrlKeepoutRule, corners_only),
  { 0 },
};

static const GrlField corner_fields[] = {
  LENGTH (GrlCornerRule, space), LENGTH (GrlCornerRule, width), LENGTH (GrlCornerRule, within),
  { 0 },
};

static const GrlField step_fields[] = {
  LENGTH (GrlStepRule, length), INT (GrlStepRule, kind, 0, GRL_STEP_ANY),
  LENGTH (GrlStepRule, max_edges), LENGTH (GrlStepRule, length_sum),
  { 0 },
};

static const GrlField enclosure_fields[] = {
  LENGTH (GrlEnclosureRule, overhang), LENGTH (GrlEnclosureRule, other_overhang),
  FLAG (GrlEnclosureRule, below), FLAG (GrlEnclosureRule, above),
  LENGTH (GrlEnclosureRule, min_width), LENGTH (GrlEnclosureRule, cut_width),
  LENGTH (GrlEnclosureRule, cut_length), LENGTH (GrlEnclosureRule, end_width),
  { 0 },
};

static const GrlField rule_fields[] = {
  LENGTH (GrlLayerRules, spacing), LENGTH (GrlLayerRules, min_width),
  { GRL_FIELD (GrlLayerRules, area, GRL_FIELD_WIDE) },
  LENGTH (GrlLayerRules, min_size_width), LENGTH (GrlLayerRules, min_size_length),
  FLAG (GrlLayerRules, rect_only), FLAG (GrlLayerRules, right_way_only),
  FLAG (GrlLayerRules, wide_obstructions), FLAG (GrlLayerRules, non_default),
  { GRL_FIELD (GrlLayerRules, table, GRL_FIELD_OBJECT), .members = table_fields },
  LIST (GrlLayerRules, ranges, n_ranges, range_fields),
  LIST (GrlLayerRules, ends, n_ends, end_fields),
  LIST (GrlLayerRules, keepouts, n_keepouts, keepout_fields),
  LIST (GrlLayerRules, corners, n_corners, corner_fields),
  LIST (GrlLayerRules, steps, n_steps, step_fields),
  LENGTH (GrlLayerRules, cut_spacing), LENGTH (GrlLayerRules, cut_pitch),
  LENGTH (GrlLayerRules, same_net_cut_spacing),
  LIST (GrlLayerRules, enclosures, n_enclosures, enclosure_fields),
  { 0 },
};

static const GrlField tech_rules_fields[] = {
  INT (GrlTechRules, units, 1, FAR, 1), FLAG (GrlTechRules, max_xy),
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
  { 0 },
};

static const GrlField shape_fields[] = {
  INT (GrlShape, plane, 1, GRL_N_PLANES - 1, GRL_METAL_PLANE (1)), BOX (GrlShape, box),
  INT (GrlShape, kind, 0, GRL_SHAPE_WIRE), INT (GrlShape, net, -1, MAX_INDEX, -1),
  INT (GrlShape, owner, -1, MAX_INDEX, -1), INT (GrlShape, item, -1, MAX_INDEX, -1),
  INT (GrlShape, spacing, GRL_LAYER_SPACING, FAR, GRL_LAYER_SPACING), FLAG (GrlShape, routed),
  { 0 },
};

static const GrlField placement_fields[] = {
  BOX (GrlCell, outline), INT (GrlCell, step, 0, FAR),
  { 0 },
};
/* clang-format on */

/* A field that is added to one of these needs a row above, or a saved window would lose it. */
G_STATIC_ASSERT (sizeof (GrlLayerRules) == 2680 && sizeof (GrlShape) == 44);

static const char *const track_keys[] = {
  [GRL_HORIZONTAL] = "horizontal_tracks", [GRL_VERTICAL] = "vertical_tracks"
};

static void
write_shapes (GrlJson *json, const GrlShape *shapes, int n_shapes)
{
  grl_fields_write_list (shape_fields, shapes, sizeof (GrlShape), n_shapes, json, "shapes");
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
  grl_fields_write (rule_fields, &tech->rules.layers[index], json);
  grl_json_end (json);
}

void
grl_document_write_tech (GrlJson *json, const GrlTech *tech)
{
  grl_json_begin_object (json, "technology");
  grl_json_spread (json);
  grl_fields_write (tech_rules_fields, &tech->rules, json);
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
  grl_fields_read (rule_fields, &tech->rules.layers[index], reader, object);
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
