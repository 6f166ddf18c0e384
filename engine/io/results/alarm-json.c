#include "io/results/alarm-json.h"

#include "io/results/design-json.h"

#include <glib/gi18n-lib.h>

static void
add_slabs (GrlJson *json, const char *key, const GrlTech *tech, const GArray *slabs)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < slabs->len; i++)
    {
      const GrlSlab *slab = grl_slabs_at (slabs, i);

      grl_json_begin_object (json, NULL);
      grl_json_box (json, "box", tech, slab->box);
      grl_json_string (json, "bottom", tech->layers[slab->low].name);
      grl_json_string (json, "top", tech->layers[slab->high].name);
      grl_json_flag (json, "falls", slab->falls);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
add_proof (GrlJson *json, const GrlTech *tech, const GrlBottleneck *cut)
{
  grl_json_begin_object (json, "proof");
  grl_json_string (json, "kind", "cut");
  grl_json_begin_array (json, "layers");
  for (int layer = cut->bottom; layer <= cut->top; layer++)
    grl_json_string (json, NULL, tech->layers[layer].name);
  grl_json_end (json);
  grl_json_int (json, "capacity", cut->capacity);
  add_slabs (json, "region", tech, cut->region);
  add_slabs (json, "lines", tech, cut->lines);
  grl_json_begin_array (json, "walls");
  for (int i = 0; i < (int) cut->barriers->len; i++)
    {
      const GrlBarrier *barrier = grl_bottleneck_barrier (cut, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "layer", grl_tech_plane_name (tech, barrier->shape.plane));
      grl_json_box (json, "box", tech, barrier->shape.box);
      grl_json_number (json, "clearance", grl_tech_microns (tech, barrier->clearance));
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_begin_array (json, "gaps");
  for (guint i = 0; i < cut->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (cut, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "layer", tech->layers[passage->layer].name);
      grl_json_box (json, "box", tech, passage->line);
      grl_json_ints (json, "walls", passage->barriers, 2);
      grl_json_int (json, "capacity", passage->capacity);
      grl_json_flag (json, "wrong_way", passage->wrong_way);
      grl_json_flag (json, "falls", passage->falls);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}

void
grl_json_add_alarm (GrlJson *json, const GrlTech *tech, const GrlAlarm *alarm)
{
  grl_json_string (json, "kind", grl_alarm_kind_name (alarm->kind));
  grl_json_string (json, "actor", grl_actor_name (alarm->actor));
  grl_json_string (json, "text", alarm->text);
  grl_json_string (json, "advice", alarm->advice);
  grl_json_number (json, "distance", grl_tech_microns (tech, alarm->distance));
  grl_json_begin_array (json, "fixes");
  if (alarm->fix != NULL)
    {
      grl_json_begin_object (json, NULL);
      grl_json_begin_array (json, "edits");
      grl_json_string (json, NULL, alarm->fix);
      grl_json_end (json);
      grl_json_end (json);
    }
  grl_json_end (json);
  if (alarm->bottleneck != NULL)
    add_proof (json, tech, alarm->bottleneck);
}

GrlBox
grl_json_take_box (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech)
{
  JsonNode *node = json_object_get_member (object, "box");
  JsonArray *corners = node && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  int at[4] = { 0 };
  gboolean valid = corners && json_array_get_length (corners) == G_N_ELEMENTS (at);

  for (guint i = 0; valid && i < G_N_ELEMENTS (at); i++)
    {
      JsonNode *corner = json_array_get_element (corners, i);

      valid = grl_json_holds_number (corner)
              && grl_tech_from_microns (tech, json_node_get_double (corner), &at[i]);
    }
  if (valid)
    json_object_remove_member (object, "box");
  else
    grl_json_reader_fail (reader, object, _ ("a place needs a \"box\" of four numbers"));
  return grl_box_around (at[0], at[1], at[2], at[3]);
}

int
grl_json_take_plane (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech)
{
  const char *layer = grl_json_take_text (reader, object, "layer");
  int plane = layer != NULL ? grl_tech_find_plane (tech, layer) : 0;

  if (layer != NULL && plane == 0)
    grl_json_reader_fail (reader, object, _ ("layer %s is not among the \"layers\""), layer);
  return plane;
}

static int
take_length (GrlJsonReader *reader, JsonObject *object, const char *key, const GrlTech *tech)
{
  int length = 0;

  if (!grl_tech_from_microns (tech, grl_json_take_number (reader, object, key), &length))
    grl_json_reader_fail (reader, object, _ ("\"%s\" is out of range"), key);
  return length;
}

static int
take_layer (GrlJsonReader *reader, JsonObject *object, const char *key, const GrlTech *tech)
{
  const char *name = grl_json_take_name (reader, object, key);
  int layer = GRL_PLANE_LAYER (grl_tech_find_plane (tech, name));

  if (layer == 0)
    grl_json_reader_fail (reader, object, _ ("layer %s is not among the \"layers\""), name);
  return layer;
}

static void
take_slabs (GrlJsonReader *reader, JsonObject *object, const char *key, const GrlTech *tech,
            GArray *slabs)
{
  g_autoptr (GPtrArray) items = grl_json_take_objects (reader, object, key);

  for (guint i = 0; i < items->len; i++)
    {
      GrlSlab slab = { grl_json_take_box (reader, items->pdata[i], tech) };

      slab.low = take_layer (reader, items->pdata[i], "bottom", tech);
      slab.high = take_layer (reader, items->pdata[i], "top", tech);
      slab.falls = grl_json_take_flag (reader, items->pdata[i], "falls");
      g_array_append_val (slabs, slab);
    }
}

static GrlBottleneck *
take_proof (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech)
{
  g_autoptr (GPtrArray) layers = grl_json_take_texts (reader, object, "layers");
  g_autoptr (GPtrArray) walls = grl_json_take_objects (reader, object, "walls");
  g_autoptr (GPtrArray) gaps = grl_json_take_objects (reader, object, "gaps");
  GrlBottleneck *cut = grl_bottleneck_new ();

  grl_json_take_text (reader, object, "kind");
  cut->capacity = grl_json_take_int (reader, object, "capacity", 0, G_MAXINT);
  cut->bottom =
      layers->len > 0 ? GRL_PLANE_LAYER (grl_tech_find_plane (tech, layers->pdata[0])) : 0;
  cut->top = MIN (cut->bottom + (int) MIN (layers->len, GRL_MAX_LAYERS) - 1, tech->n_layers);
  take_slabs (reader, object, "region", tech, cut->region);
  take_slabs (reader, object, "lines", tech, cut->lines);
  for (guint i = 0; i < walls->len; i++)
    {
      GrlBarrier barrier = { grl_shape_on (grl_json_take_plane (reader, walls->pdata[i], tech),
                                           grl_json_take_box (reader, walls->pdata[i], tech),
                                           GRL_SHAPE_BLOCKAGE),
                             take_length (reader, walls->pdata[i], "clearance", tech) };

      g_array_append_val (cut->barriers, barrier);
    }
  for (guint i = 0; i < gaps->len; i++)
    {
      GrlPassage passage = { grl_json_take_box (reader, gaps->pdata[i], tech),
                             GRL_PLANE_LAYER (grl_json_take_plane (reader, gaps->pdata[i], tech)),
                             .capacity = grl_json_take_int (reader, gaps->pdata[i], "capacity", 0,
                                                            G_MAXINT),
                             .wrong_way = grl_json_take_flag (reader, gaps->pdata[i], "wrong_way"),
                             .falls = grl_json_take_flag (reader, gaps->pdata[i], "falls") };

      grl_json_take_ints (reader, gaps->pdata[i], "walls", passage.barriers, 2);
      g_array_append_val (cut->passages, passage);
    }
  return cut;
}

GrlAlarm *
grl_json_take_alarm (GrlJsonReader *reader, JsonObject *finding, const GrlTech *tech)
{
  const char *kind = grl_json_take_text (reader, finding, "kind"), *actor;
  g_autoptr (GPtrArray) fixes = NULL;
  g_autoptr (GPtrArray) edits = NULL;
  GrlAlarm *alarm;

  if (kind == NULL)
    return NULL;
  alarm = grl_alarm_new (0);
  actor = grl_json_take_name (reader, finding, "actor");
  while (alarm->kind < GRL_N_ALARMS - 1 && !g_str_equal (kind, grl_alarm_kind_name (alarm->kind)))
    alarm->kind++;
  while (alarm->actor < GRL_N_ACTORS - 1 && !g_str_equal (actor, grl_actor_name (alarm->actor)))
    alarm->actor++;
  if (!g_str_equal (kind, grl_alarm_kind_name (alarm->kind))
      || !g_str_equal (actor, grl_actor_name (alarm->actor)))
    grl_json_reader_fail (reader, finding, _ ("there is no finding of kind %s for %s"), kind,
                          actor);
  alarm->text = g_strdup (grl_json_take_name (reader, finding, "text"));
  alarm->advice = g_strdup (grl_json_take_name (reader, finding, "advice"));
  alarm->distance = take_length (reader, finding, "distance", tech);
  fixes = grl_json_take_objects (reader, finding, "fixes");
  edits = fixes->len > 0 ? grl_json_take_texts (reader, fixes->pdata[0], "edits") : NULL;
  alarm->fix = edits != NULL && edits->len > 0 ? g_strdup (edits->pdata[0]) : NULL;
  if (json_object_has_member (finding, "proof"))
    alarm->bottleneck = take_proof (reader, grl_json_take_object (reader, finding, "proof"), tech);
  return alarm;
}
