#include "study/study-file.h"

#include "base/file.h"
#include "base/text.h"
#include "io/csv.h"
#include "io/json-reader.h"
#include "io/results/answer-json.h"
#include "study/study-inputs.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_COST 1e12

static void
write_cost (GrlJson *json, const char *key, double cost)
{
  if (cost != GRL_NO_COST)
    grl_json_number (json, key, cost);
}

static void
write_setting (GrlJson *json, const GrlStudy *self, int setting)
{
  GrlStudyTally tally = grl_study_tally (self, setting);

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", grl_study_setting (self, setting)->name);
  grl_json_string (json, "edit", grl_study_setting (self, setting)->edit);
  for (GrlVerdict verdict = 0; verdict <= GRL_VERDICT_UNROUTABLE; verdict++)
    grl_json_int (json, grl_verdict_name (verdict), tally.n_of_verdict[verdict]);
  grl_json_int (json, "optimal", tally.n_optimal);
  if (tally.n_extras > 0)
    grl_json_number (json, "mean_extra", tally.mean_extra);
  grl_json_end (json);
}

static void
write_point (GrlJson *json, const GrlStudy *self, int clip, int setting)
{
  const GrlStudyPoint *point = grl_study_point (self, clip, setting);
  double extra;

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "setting", grl_study_setting (self, setting)->name);
  grl_json_string (json, "verdict", grl_verdict_name (point->verdict));
  if (point->verdict == GRL_VERDICT_ROUTABLE)
    {
      grl_json_number (json, "cost", point->cost);
      grl_json_number (json, "lower_bound", point->lower_bound);
      grl_json_bool (json, "optimal", point->optimal);
    }
  if (grl_study_get_extra (self, clip, setting, &extra))
    grl_json_number (json, "extra", extra);
  grl_json_int (json, "ms", llround (point->ms));
  grl_json_end (json);
}

static void
write_clip (GrlJson *json, const GrlStudy *self, int index)
{
  const GrlStudyClip *clip = grl_study_clip (self, index);

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", clip->name);
  grl_json_begin_array (json, "files");
  for (char **file = clip->files; file != NULL && *file != NULL; file++)
    grl_json_string (json, NULL, *file);
  grl_json_end (json);
  if (clip->box != NULL)
    grl_json_string (json, "box", clip->box);
  write_cost (json, "pin_cost", clip->pin_cost);
  write_cost (json, "old_cost", clip->old_cost);
  grl_json_begin_array (json, "results");
  for (int setting = 0; setting < grl_study_n_settings (self); setting++)
    write_point (json, self, index, setting);
  grl_json_end (json);
  grl_json_end (json);
}

GrlJson *
grl_study_to_json (const GrlStudy *self)
{
  GrlJson *json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "type", GRL_STUDY_TYPE);
  grl_json_string (json, "edit", self->edit);
  grl_json_begin_array (json, "settings");
  for (int setting = 0; setting < grl_study_n_settings (self); setting++)
    write_setting (json, self, setting);
  grl_json_end (json);
  grl_json_begin_array (json, "clips");
  for (int clip = 0; clip < grl_study_n_clips (self); clip++)
    write_clip (json, self, clip);
  grl_json_end (json);
  return json;
}

static void
append_text (GString *csv, const char *text)
{
  grl_csv_add_text (csv, text);
  g_string_append_c (csv, ',');
}

static void
append_number (GString *csv, gboolean is_known, double number)
{
  g_string_append_printf (csv, "%s,", is_known ? grl_number (number).text : "");
}

char *
grl_study_to_csv (const GrlStudy *self)
{
  GString *csv = g_string_new (
      "clip,setting,verdict,cost,lower_bound,optimal,extra,box,pin_cost,old_cost,ms\n");

  for (int index = 0; index < grl_study_n_clips (self); index++)
    for (int setting = 0; setting < grl_study_n_settings (self); setting++)
      {
        const GrlStudyClip *clip = grl_study_clip (self, index);
        const GrlStudyPoint *point = grl_study_point (self, index, setting);
        gboolean routable = point->verdict == GRL_VERDICT_ROUTABLE;
        double extra;
        gboolean has_extra = grl_study_get_extra (self, index, setting, &extra);

        append_text (csv, clip->name);
        append_text (csv, grl_study_setting (self, setting)->name);
        append_text (csv, grl_verdict_name (point->verdict));
        append_number (csv, routable, point->cost);
        append_number (csv, routable, point->lower_bound);
        append_text (csv, !routable ? "" : point->optimal ? "true" : "false");
        append_number (csv, has_extra, extra);
        g_string_append_printf (csv, clip->box != NULL ? "\"%s\"," : "%s,",
                                clip->box != NULL ? clip->box : "");
        append_number (csv, clip->pin_cost != GRL_NO_COST, clip->pin_cost);
        append_number (csv, clip->old_cost != GRL_NO_COST, clip->old_cost);
        g_string_append_printf (csv, "%lld\n", llround (point->ms));
      }
  return g_string_free (csv, FALSE);
}

gboolean
grl_path_holds_study (const char *path)
{
  return grl_path_holds (path, GRL_INPUT_STUDY);
}

static double
take_cost (GrlJsonReader *json, JsonObject *object, const char *key, gboolean required)
{
  double cost;

  if (!required && !json_object_has_member (object, key))
    return GRL_NO_COST;
  cost = grl_json_take_number (json, object, key);
  if (cost < 0 || cost > MAX_COST)
    grl_json_reader_fail (json, object, _ ("\"%s\" is out of range"), key);
  return cost;
}

static char *
take_edit (GrlJsonReader *json, JsonObject *object)
{
  const char *edit = grl_json_take_text (json, object, "edit");

  return g_strdup (edit != NULL ? edit : "");
}

static GrlStudyPoint
read_point (GrlJsonReader *json, JsonObject *object)
{
  const char *verdict = grl_json_take_name (json, object, "verdict");
  GrlStudyPoint point = { .tried = TRUE };

  while (point.verdict < GRL_VERDICT_UNROUTABLE
         && !g_str_equal (verdict, grl_verdict_name (point.verdict)))
    point.verdict++;
  if (!g_str_equal (verdict, grl_verdict_name (point.verdict)))
    grl_json_reader_fail (json, object, _ ("there is no verdict “%s”"), verdict);
  point.cost = take_cost (json, object, "cost", point.verdict == GRL_VERDICT_ROUTABLE);
  point.lower_bound =
      take_cost (json, object, "lower_bound", point.verdict == GRL_VERDICT_ROUTABLE);
  point.optimal = grl_json_take_flag (json, object, "optimal");
  point.ms = take_cost (json, object, "ms", TRUE);
  return point;
}

static void
read_clip (GrlStudy *self, GrlJsonReader *json, JsonObject *object)
{
  g_autoptr (GPtrArray) files = grl_json_take_texts (json, object, "files");
  g_autoptr (GPtrArray) results = grl_json_take_objects (json, object, "results");
  GrlStudyClip clip = { g_strdup (grl_json_take_name (json, object, "name")) };

  clip.box = g_strdup (grl_json_take_text (json, object, "box"));
  clip.pin_cost = take_cost (json, object, "pin_cost", FALSE);
  clip.old_cost = take_cost (json, object, "old_cost", FALSE);
  clip.files = files->len > 0 ? g_new0 (char *, files->len + 1) : NULL;
  for (guint i = 0; i < files->len; i++)
    clip.files[i] = g_strdup (files->pdata[i]);
  grl_study_add_clip (self, clip);
  if (results->len != self->settings->len)
    grl_json_reader_fail (json, object, _ ("a clip has one result for each setting"));
  for (int i = 0; i < (int) results->len && grl_json_reader_is_ok (json); i++)
    *grl_study_point (self, grl_study_n_clips (self) - 1, i) = read_point (json, results->pdata[i]);
}

static GrlStudy *
read_study (GrlJsonReader *json, JsonObject *root)
{
  g_autoptr (GPtrArray) objects = grl_json_take_objects (json, root, "settings");
  g_autoptr (GPtrArray) clips = grl_json_take_objects (json, root, "clips");
  g_autoptr (GArray) settings = grl_study_settings_new ();
  g_autofree char *edit = take_edit (json, root);
  GrlStudy *self = grl_study_new (edit);

  grl_json_take_int (json, root, "format", GRL_JSON_FORMAT, GRL_JSON_FORMAT);
  for (guint i = 0; i < objects->len; i++)
    {
      GrlStudySetting setting = { g_strdup (grl_json_take_name (json, objects->pdata[i], "name")) };

      setting.edit = take_edit (json, objects->pdata[i]);
      g_array_append_val (settings, setting);
    }
  if (settings->len == 0 || !grl_study_cross (self, settings, NULL))
    grl_json_reader_fail (json, root, _ ("a study has from 1 to %d settings"),
                          GRL_MAX_STUDY_SETTINGS);
  for (guint i = 0; i < clips->len && grl_json_reader_is_ok (json); i++)
    read_clip (self, json, clips->pdata[i]);
  return self;
}

/* What can be worked out from the rest is left unread. */
GrlStudy *
grl_input_parse_study (const GrlInput *input, GError **error)
{
  const char *text = grl_input_get_text (input, error);
  g_autoptr (GrlJsonReader) json =
      text != NULL ? grl_json_reader_new (text, input->path, error) : NULL;
  g_autoptr (GrlStudy) self = json != NULL ? read_study (json, grl_json_reader_root (json)) : NULL;

  if (json != NULL && !grl_json_reader_is_ok (json) && !grl_json_reader_finish (json, error))
    return NULL;
  return g_steal_pointer (&self);
}

GrlStudy *
grl_study_load (const char *path, GError **error)
{
  g_autoptr (GrlInput) input = grl_input_read (path);

  return grl_input_parse_study (input, error);
}
