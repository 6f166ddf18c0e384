/* `gridlock congestion LEF… DEF`: an estimate of where wires will crowd, and the why of one place.
 */
#include "commands.h"
#include "designs/design.h"
#include "designs/render.h"

#include "base/ints.h"
#include "design/before/congestion.h"
#include "model/design/names.h"
#include "scene/draw/draw-before.h"
#include "scene/export.h"

enum
{
  PLACES_SHOWN = 8,
  LINES_SHOWN = 10
};

static void
print_place (GrlCli *cli, const GrlDesign *design, const GrlHotPlace *place)
{
  g_autofree char *box = grl_box_to_microns (place->box, design->tech);

  grl_cli_print (cli, "\n%s\n  %s\n", box, place->summary);
  for (guint first = 0, end; first < place->nets->len; first = end)
    {
      g_autofree char *heading = NULL;

      end = grl_hot_place_end_of_reason (place, first);
      heading =
          grl_pass_reason_phrase (grl_hot_place_net (place, first)->reason, (int) (end - first));
      grl_cli_print (cli, "  %s:\n", heading);
      for (guint i = first; i < MIN (end, first + LINES_SHOWN); i++)
        {
          g_autofree char *net = grl_passing_net_describe (grl_hot_place_net (place, i), design);

          grl_cli_print (cli, "    %s\n", net);
        }
      if (end > first + LINES_SHOWN)
        grl_cli_print (cli, "    %s\n", _ ("… (--json lists them all)"));
    }
  grl_cli_print (cli, "  %s\n",
                 place->takers->len > 0 ? _ ("What takes the room:")
                                        : _ ("Nothing fixed takes a track here."));
  for (guint i = 0; i < place->takers->len; i++)
    {
      g_autofree char *taker =
          grl_room_taker_describe (&g_array_index (place->takers, GrlRoomTaker, i));

      grl_cli_print (cli, "    %s\n", taker);
    }
}

static int
count_overfull (const GrlCongestionMap *map)
{
  int count = 0;

  for (int tile = 0; tile < map->columns * map->rows; tile++)
    count += grl_tile_load_ratio (&map->tiles[tile]) > 1;
  return count;
}

/* The estimate may be cool where the global router ran out of room. */
static void
print_reported (GrlCli *cli, const GrlDesign *design)
{
  g_autoptr (GPtrArray) alarms = grl_alarms_new ();

  grl_alarms_add_reported (alarms, design);
  for (guint i = 0; i < alarms->len; i++)
    {
      const GrlAlarm *alarm = alarms->pdata[i];
      g_autofree char *count = grl_alarm_count_phrase (alarm);

      grl_cli_print (cli, "\n%s (%s)\n  %s\n", alarm->cause, count, alarm->text);
    }
}

static void
print_hottest (GrlCli *cli, const GrlCongestionMap *map)
{
  g_autoptr (GArray) hottest = grl_congestion_map_list_hottest (map, PLACES_SHOWN);

  grl_cli_print (cli, _ ("Tiles with more wires than tracks: %d of %d.\n"), count_overfull (map),
                 map->columns * map->rows);
  if (hottest->len > 0)
    grl_cli_print (cli, "\n%s\n", _ ("The fullest places, to ask about with --at:"));
  for (int i = 0; i < grl_ints_len (hottest); i++)
    {
      g_autofree char *load = grl_tile_load_describe (&map->tiles[grl_ints_at (hottest, i)]);
      GrlPoint at = grl_box_centre (grl_congestion_map_tile_box (map, grl_ints_at (hottest, i)));
      g_autofree char *point = g_strconcat (grl_tech_length (map->design->tech, at.x).text, ",",
                                            grl_tech_length (map->design->tech, at.y).text, NULL);

      grl_cli_print (cli, "  %-20s %s\n", point, load);
    }
  print_reported (cli, map->design);
}

static void
add_load (GrlJson *json, const GrlTech *tech, GrlBox box, const GrlTileLoad *load)
{
  grl_json_box (json, "box", tech, box);
  grl_json_ints (json, "demand",
                 (int[]){ load->demand[GRL_HORIZONTAL], load->demand[GRL_VERTICAL] }, 2);
  grl_json_ints (json, "capacity",
                 (int[]){ load->capacity[GRL_HORIZONTAL], load->capacity[GRL_VERTICAL] }, 2);
}

static void
add_place (GrlJson *json, const GrlDesign *design, const GrlHotPlace *place)
{
  grl_json_begin_object (json, "place");
  add_load (json, design->tech, place->box, &place->load);
  grl_json_string (json, "text", place->summary);
  grl_json_begin_array (json, "nets");
  for (guint i = 0; i < place->nets->len; i++)
    {
      const GrlPassingNet *net = grl_hot_place_net (place, i);
      g_autofree char *from = grl_design_terminal_name (design, net->from),
                      *to = grl_design_terminal_name (design, net->to);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "name", grl_design_net (design, net->net)->name);
      grl_json_string (json, "reason", grl_pass_reason_name (net->reason));
      grl_json_string (json, "from", from);
      grl_json_string (json, "to", to);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_begin_array (json, "takers");
  for (guint i = 0; i < place->takers->len; i++)
    {
      const GrlRoomTaker *taker = &g_array_index (place->takers, GrlRoomTaker, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "name", taker->name);
      grl_json_string (json, "layer", design->tech->layers[taker->layer].name);
      grl_json_box (json, "box", design->tech, taker->box);
      grl_json_int (json, "tracks", taker->n_tracks);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlCongestionMap *map, const GrlHotPlace *place)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", map->design->name);
  grl_json_bool (json, "estimate", TRUE);
  grl_json_int (json, "guided_nets", map->n_guided);
  grl_json_int (json, "overfull", count_overfull (map));
  if (place != NULL)
    add_place (json, map->design, place);
  else
    grl_json_begin_array (json, "tiles");
  for (int tile = 0; place == NULL && tile < map->columns * map->rows; tile++)
    {
      grl_json_begin_object (json, NULL);
      add_load (json, map->design->tech, grl_congestion_map_tile_box (map, tile),
                &map->tiles[tile]);
      grl_json_end (json);
    }
  grl_cli_print_json (cli, json);
}

static gboolean
draw (const GrlCongestionMap *map, const GrlHotPlace *place, const char *path, GError **error)
{
  g_autoptr (GrlDesignView) view = grl_design_view_new (map->design);
  g_autoptr (GrlPicture) picture = grl_design_picture_new (view);
  g_autoptr (GrlScene) scene = grl_draw_congestion (grl_picture_get_scene (picture), map);
  g_autoptr (GrlScene) focus =
      place != NULL ? grl_draw_hot_place (scene, map->design, place) : NULL;
  g_autofree char *heading = g_strdup_printf (_ ("%s: estimated congestion"), map->design->name);
  g_autofree char *about = grl_congestion_map_describe (map),
                  *caption = g_strjoin (" ", about, grl_congestion_key (), NULL);

  grl_picture_set_scene (picture, scene);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, focus);
  return grl_picture_export (picture, path, heading, caption, error);
}

static gboolean
parse_point (const char *text, const GrlDesign *design, GrlPoint *point, GError **error)
{
  g_autofree char *twice = g_strconcat (text, ",", text, NULL);
  GrlBox box;

  if (!grl_box_from_microns (twice, design->tech, &box, NULL))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("--at takes X,Y in µm, not “%s”"), text);
  *point = (GrlPoint){ box.x0, box.y0 };
  return grl_box_touches (box, design->die)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("the point %s lies outside the die"), text);
}

GrlExit
grl_command_congestion (GrlCli *cli, GError **error)
{
  g_autofree char *at = NULL, *picture = NULL, *about = NULL;
  const GOptionEntry entries[] = {
    { "at", 0, 0, G_OPTION_ARG_STRING, &at,
      N_ ("Say which nets pass this place, why, and what takes its room"), "X,Y" },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &picture, N_ ("Draw the map, as .png, .svg or .pdf"),
      N_ ("OUT") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlCongestionMap) map = NULL;
  g_autoptr (GPtrArray) alarms = NULL;
  g_autoptr (GrlHotPlace) place = NULL;
  GrlPoint point = { 0 };
  GrlWork *work;

  if (!grl_cli_parse (cli, entries,
                      _ ("Route guides and a global router’s congestion report may be given too."),
                      error)
      || (picture != NULL
          && !grl_picture_format_for_path (picture, &(GrlPictureFormat){ 0 }, error))
      || (design = grl_cli_load_def (cli, error)) == NULL
      || !grl_cli_edit_design (cli, &design, error)
      || (at != NULL && !parse_point (at, design, &point, error)))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  map = grl_congestion_map_new (design, grl_work_budget (work));
  alarms = at != NULL ? grl_design_find_alarms (design, grl_work_budget (work)) : NULL;
  grl_work_end (work);
  if (map == NULL || (at != NULL && alarms == NULL))
    {
      grl_cli_warn (_ ("The work was stopped before it was complete."));
      return GRL_EXIT_UNDECIDED;
    }
  place = at != NULL ? grl_hot_place_new (map, alarms, point) : NULL;
  if (picture != NULL && !draw (map, place, picture, error))
    return GRL_EXIT_ERROR;
  if (cli->json)
    print_json (cli, map, place);
  else
    grl_cli_print (cli, "%s: %s\n", design->name, about = grl_congestion_map_describe (map));
  if (!cli->json && place != NULL)
    print_place (cli, design, place);
  else if (!cli->json)
    print_hottest (cli, map);
  return GRL_EXIT_OK;
}
