#include "io/design-json.h"

void
grl_json_box (GrlJson *json, const char *key, const GrlTech *tech, GrlBox box)
{
  const int corners[] = { box.x0, box.y0, box.x1, box.y1 };

  if (grl_box_is_empty (box))
    {
      grl_json_string (json, key, NULL);
      return;
    }
  grl_json_begin_array (json, key);
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    grl_json_number (json, NULL, grl_tech_microns (tech, corners[i]));
  grl_json_end (json);
}

static void
add_marker (GrlJson *json, const GrlTech *tech, const GrlMarker *marker)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "rule", marker->rule);
  grl_json_string (json, "layer",
                   marker->plane > 0 ? grl_tech_plane_name (tech, marker->plane) : NULL);
  grl_json_begin_array (json, "nets");
  for (GStrv net = marker->nets; *net; net++)
    grl_json_string (json, NULL, *net);
  grl_json_end (json);
  grl_json_box (json, "box", tech, marker->box);
  if (marker->needed > 0)
    {
      grl_json_number (json, "actual", marker->actual);
      grl_json_number (json, "needed", marker->needed);
    }
  if (marker->note)
    grl_json_string (json, "note", marker->note);
  grl_json_end (json);
}

void
grl_json_markers (GrlJson *json, const char *key, const GrlTech *tech, const GArray *markers)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < markers->len; i++)
    add_marker (json, tech, grl_markers_at (markers, i));
  grl_json_end (json);
}
