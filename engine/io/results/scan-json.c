#include "io/results/scan-json.h"

#include "base/file.h"
#include "design/scan-private.h"
#include "io/inputs.h"
#include "io/json-reader.h"
#include "io/results/alarm-json.h"
#include "io/results/design-json.h"

#include <glib/gi18n-lib.h>

#define MOST_UNITS 1000000
#define MOST_WINDOWS (1 << 28)

static void
add_place (GrlJson *json, const GrlTech *tech, const GrlMarker *place)
{
  grl_json_begin_object (json, NULL);
  grl_json_box (json, "box", tech, place->box);
  if (place->plane > 0)
    grl_json_string (json, "layer", grl_tech_plane_name (tech, place->plane));
  grl_json_begin_array (json, "names");
  for (GStrv name = place->nets; *name; name++)
    grl_json_string (json, NULL, *name);
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_finding (GrlJson *json, const GrlScan *scan, const GrlFinding *finding)
{
  const GrlAlarm *alarm = grl_alarms_find (scan->alarms, finding->places);
  GrlHolds holds;

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "class", grl_remedy_name (finding->kind));
  grl_json_string (json, "verdict",
                   grl_verdict_name (alarm != NULL && !grl_alarm_is_refutation (alarm)
                                         ? GRL_VERDICT_UNKNOWN
                                         : grl_remedy_verdict (finding->kind)));
  grl_json_string (json, "cause", finding->cause);
  if (grl_scan_get_holds (scan, finding, &holds))
    grl_json_string (json, "holds", grl_holds_name (holds));
  if (alarm != NULL)
    grl_json_add_alarm (json, scan->tech, alarm);
  else
    grl_json_string (json, "advice", grl_remedy_advice (finding->kind));
  grl_json_int (json, "count", finding->n_places);
  grl_json_begin_array (json, "places");
  for (int i = 0; i < finding->n_places; i++)
    add_place (json, scan->tech, &finding->places[i]);
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_unreached (GrlJson *json, const GrlScan *scan)
{
  grl_json_bool (json, "partial", TRUE);
  grl_json_begin_array (json, "unreached");
  for (guint i = 0; i < scan->unreached->len; i++)
    {
      grl_json_begin_object (json, NULL);
      grl_json_box (json, "box", scan->tech, grl_boxes_at (scan->unreached, i));
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_json_add_scan (GrlJson *json, const GrlScan *scan, const GArray *findings)
{
  grl_json_string (json, "name", scan->name);
  grl_json_bool (json, "routed", scan->routed);
  grl_json_begin_object (json, "windows");
  for (int i = 1; i <= (int) G_N_ELEMENTS (scan->n_windows); i++)
    {
      GrlVerdict verdict = i % G_N_ELEMENTS (scan->n_windows);

      grl_json_int (json, grl_verdict_name (verdict), scan->n_windows[verdict]);
    }
  grl_json_end (json);
  grl_json_int (json, "solved", scan->n_solved);
  grl_json_begin_array (json, "findings");
  for (guint i = 0; i < findings->len; i++)
    add_finding (json, scan, &g_array_index (findings, GrlFinding, i));
  grl_json_end (json);
  grl_json_flag (json, "quick", scan->is_quick);
  if (scan->caveats->len > 0)
    grl_json_strings (json, "notes", scan->caveats);
  if (scan->is_partial)
    add_unreached (json, scan);

  grl_json_int (json, "shard", scan->shard);
  grl_json_int (json, "shards", scan->n_shards);
  grl_json_string (json, "fingerprint", scan->fingerprint);
  grl_json_int (json, "units", scan->tech->rules.units);
  grl_json_begin_array (json, "layers");
  for (int plane = 1; plane <= GRL_CUT_PLANE (scan->tech->n_layers); plane++)
    grl_json_string (
        json, NULL,
        grl_tech_plane_name (scan->tech, plane) ? grl_tech_plane_name (scan->tech, plane) : "");
  grl_json_end (json);
}

static GrlTech *
read_tech (GrlJsonReader *reader, JsonObject *root)
{
  g_autoptr (GPtrArray) names = grl_json_take_texts (reader, root, "layers");
  GrlTech *tech = grl_tech_new (grl_json_take_int (reader, root, "units", 1, MOST_UNITS));

  for (int plane = 1; plane <= (int) names->len && plane < GRL_N_PLANES; plane++)
    {
      GrlTechLayer *layer = &tech->layers[tech->n_layers = GRL_PLANE_LAYER (plane)];
      const char *name = names->pdata[plane - 1];

      *(GRL_PLANE_IS_CUT (plane) ? &layer->cut_name : &layer->name) =
          *name ? g_strdup (name) : NULL;
    }
  return tech;
}

/* Without the key, a finding claims the less. */
static GrlHolds
read_holds (GrlJsonReader *reader, JsonObject *object)
{
  const char *name = grl_json_take_text (reader, object, "holds");

  if (g_strcmp0 (name, grl_holds_name (GRL_HOLDS_ANY_ROUTER)) == 0)
    return GRL_HOLDS_ANY_ROUTER;
  if (name != NULL && !g_str_equal (name, grl_holds_name (GRL_HOLDS_THESE_TRACKS)))
    grl_json_reader_fail (reader, object, _ ("\"holds\" is any-router or these-tracks, not %s"),
                          name);
  return GRL_HOLDS_THESE_TRACKS;
}

static void
read_finding (GrlJsonReader *reader, JsonObject *object, GrlScan *scan)
{
  const char *class = grl_json_take_name (reader, object, "class");
  const char *cause = grl_json_take_name (reader, object, "cause");
  g_autoptr (GPtrArray) places = grl_json_take_objects (reader, object, "places");
  GrlHolds holds = read_holds (reader, object);
  GrlAlarm *alarm = grl_json_take_alarm (reader, object, scan->tech);

  if (grl_remedy_from_name (class) == GRL_N_REMEDIES)
    grl_json_reader_fail (reader, object, _ ("there is no class of finding named %s"), class);
  grl_json_take_text (reader, object, "verdict");
  grl_json_take_text (reader, object, "advice");
  grl_json_take_int (reader, object, "count", (int) places->len, (int) places->len);
  for (guint i = 0; i < places->len && grl_json_reader_is_ok (reader); i++)
    {
      int plane = grl_json_take_plane (reader, places->pdata[i], scan->tech);
      g_autoptr (GPtrArray) names = grl_json_take_texts (reader, places->pdata[i], "names");
      GrlMarker *place;

      g_ptr_array_add (names, NULL);
      place = grl_markers_add (scan->places, class, plane,
                               grl_json_take_box (reader, places->pdata[i], scan->tech),
                               (const char *const *) names->pdata);
      place->note = g_strdup (cause);
      grl_scan_set_holds (scan, place, holds);
      if (alarm != NULL)
        grl_markers_add_copy (alarm->places, place);
    }
  if (alarm == NULL)
    return;
  alarm->cause = g_strdup (cause);
  alarm->remedy = grl_remedy_from_name (class);
  alarm->holds = holds;
  g_ptr_array_add (scan->alarms, alarm);
}

static GrlScan *
read_scan (GrlJsonReader *reader, JsonObject *root)
{
  JsonObject *windows = grl_json_take_object (reader, root, "windows");
  g_autoptr (GrlTech) tech = read_tech (reader, root);
  g_autoptr (GPtrArray) findings = grl_json_take_objects (reader, root, "findings");
  g_autoptr (GPtrArray) unreached = grl_json_take_objects (reader, root, "unreached");
  g_autoptr (GPtrArray) notes = grl_json_take_texts (reader, root, "notes");
  const char *name = grl_json_take_text (reader, root, "name");
  GrlScan *scan = grl_scan_new (name ? name : "", tech);

  grl_json_take_int (reader, root, "format", 1, 1);
  scan->routed = grl_json_take_flag (reader, root, "routed");
  scan->fingerprint = g_strdup (grl_json_take_name (reader, root, "fingerprint"));
  scan->n_shards = grl_json_take_int (reader, root, "shards", 1, G_MAXINT);
  scan->shard = grl_json_take_int (reader, root, "shard", 1, scan->n_shards);
  scan->n_solved = grl_json_take_int (reader, root, "solved", 0, MOST_WINDOWS);
  for (GrlVerdict verdict = 0; verdict < G_N_ELEMENTS (scan->n_windows); verdict++)
    scan->n_windows[verdict] =
        grl_json_take_int (reader, windows, grl_verdict_name (verdict), 0, MOST_WINDOWS);
  for (guint i = 0; i < findings->len; i++)
    read_finding (reader, findings->pdata[i], scan);
  scan->is_quick = grl_json_take_flag (reader, root, "quick");
  g_ptr_array_extend (scan->caveats, notes, (GCopyFunc) (GCallback) g_strdup, NULL);
  scan->is_partial = grl_json_take_flag (reader, root, "partial");
  for (guint i = 0; i < unreached->len; i++)
    grl_scan_leave_out (scan, grl_json_take_box (reader, unreached->pdata[i], tech));
  return scan;
}

GrlScan *
grl_input_parse_scan (const GrlInput *self, GError **error)
{
  const char *text = grl_input_get_text (self, error);
  g_autoptr (GrlJsonReader) reader = text ? grl_json_reader_new (text, self->path, error) : NULL;
  g_autoptr (GrlScan) scan = reader ? read_scan (reader, grl_json_reader_root (reader)) : NULL;

  return scan && grl_json_reader_finish (reader, error) ? g_steal_pointer (&scan) : NULL;
}

GrlScan *
grl_scan_load (const char *path, GError **error)
{
  g_autoptr (GrlInput) input = grl_input_read (path);

  return grl_input_parse_scan (input, error);
}
