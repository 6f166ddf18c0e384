#include "cell/klayout/repair-json.h"

static void
add_marker (GrlJson *json, const GrlMarker *marker)
{
  int corners[] = { marker->box.x0, marker->box.y0, marker->box.x1, marker->box.y1 };

  grl_json_begin_object (json, NULL);
  grl_json_string (json, "rule", marker->rule);
  grl_json_begin_array (json, "box");
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    grl_json_number (json, NULL, (double) corners[i] / GRL_ARTWORK_UNITS);
  grl_json_end (json);
  grl_json_end (json);
}

void
grl_json_repair (GrlJson *json, const char *key, const GrlRepair *repair)
{
  grl_json_begin_object (json, key);
  grl_json_string (json, "end", grl_repair_end_name (repair->end));
  grl_json_string (json, "text", repair->text);
  grl_json_begin_array (json, "rounds");
  for (guint i = 0; i < repair->rounds->len; i++)
    {
      const GrlRepairRound *round = repair->rounds->pdata[i];

      grl_json_begin_object (json, NULL);
      grl_json_int (json, "width", round->artwork->layout->placement.width);
      grl_json_int (json, "ignored", round->n_ignored);
      grl_json_begin_array (json, "violations");
      for (guint j = 0; j < round->markers->len; j++)
        add_marker (json, grl_markers_at (round->markers, j));
      grl_json_end (json);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}
