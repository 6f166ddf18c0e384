#include "commands.h"
#include "designs/design.h"
#include "report.h"

enum
{
  CELL_WIDTH = 7
};

typedef struct
{
  char *x, *y;
} Options;

static gboolean
parse_axis (GrlCli *cli, const GrlGrid *grid, const char *name, GrlSetting *setting, GError **error)
{
  *setting = (GrlSetting){ GRL_NO_RULE };
  if (name == NULL || grl_setting_find (name, grid, setting))
    return TRUE;
  grl_cli_refuse (cli, error, _ ("there is no rule “%s” here; see “gridlock help rules”"), name);
  return FALSE;
}

static void
print_map (GrlCli *cli, const GrlMap *map)
{
  static const char marks[] = {
    [GRL_VERDICT_UNKNOWN] = '?', [GRL_VERDICT_ROUTABLE] = '+', [GRL_VERDICT_UNROUTABLE] = '.'
  };
  g_autofree char *x_name = grl_setting_name (map->x.setting, map->problem->grid);
  g_autofree char *y_name = grl_setting_name (map->y.setting, map->problem->grid);

  grl_cli_print (cli, "\n%*s\n", CELL_WIDTH, y_name);
  for (int y = grl_axis_len (&map->y) - 1; y >= 0; y--)
    {
      grl_cli_print (cli, "%*s │", CELL_WIDTH, grl_number (grl_axis_value (&map->y, y)).text);
      for (int x = 0; x < grl_axis_len (&map->x); x++)
        grl_cli_print (cli, x == map->x.current && y == map->y.current ? "%*s[%c]" : "%*s %c ",
                       CELL_WIDTH - 3, "", marks[grl_map_cell (map, x, y)->verdict]);
      grl_cli_print (cli, "\n");
    }
  grl_cli_print (cli, "%*s", CELL_WIDTH + 1, "");
  for (int x = 0; x < grl_axis_len (&map->x); x++)
    grl_cli_print (cli, "%*s", CELL_WIDTH, grl_number (grl_axis_value (&map->x, x)).text);
  grl_cli_print (cli, "   %s\n\n", x_name);
  grl_cli_print (cli, _ ("+ routable   . unroutable   ? undecided   [ ] in force   (solves: %d)\n"),
                 map->n_solves);
}

static void
print_headroom (GrlCli *cli, const GrlGrid *grid, const GArray *rooms)
{
  if (rooms->len > 0)
    grl_cli_print (cli, "\n%s\n", _ ("How far each rule can tighten, while the others stay"));
  for (guint i = 0; i < rooms->len; i++)
    {
      const GrlHeadroom *room = &g_array_index (rooms, GrlHeadroom, i);
      g_autofree char *name = grl_setting_name (room->setting, grid);
      g_autofree char *label = g_strdup_printf ("%s=%s", name, grl_number (room->now).text);
      g_autofree char *text = grl_headroom_describe (room);

      grl_report_field (cli, label, text);
    }
}

static void
print (GrlCli *cli, const GrlAnswer *answer, const GrlMap *map, const GArray *rooms)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  if (!cli->json)
    {
      grl_cli_print (cli, "%s: %s\n", answer->problem->name, grl_verdict_title (answer->verdict));
      print_map (cli, map);
      print_headroom (cli, answer->problem->grid, rooms);
      return;
    }
  grl_json_string (json, "name", answer->problem->name);
  grl_json_string (json, "verdict", grl_verdict_name (answer->verdict));
  grl_json_map (json, "map", map);
  grl_json_headroom (json, "headroom", answer->problem->grid, rooms);
  grl_cli_print_json (cli, json);
}

static GrlExit
explore (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  const Options *options = data;
  g_autoptr (GrlWork) work = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GArray) settings = NULL;
  g_autoptr (GrlMap) map = NULL;
  g_autoptr (GArray) rooms = g_array_new (FALSE, FALSE, sizeof (GrlHeadroom));
  GrlSetting x, y;
  gboolean is_cut_short;

  if (!parse_axis (cli, problem->grid, options->x, &x, error)
      || !parse_axis (cli, problem->grid, options->y, &y, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  answer = grl_solve (problem, NULL, grl_work_budget (work));
  settings = grl_rules_list (&problem->rules, problem->grid);
  if (!grl_map_choose_axes (answer, &x, &y))
    return grl_cli_refuse (cli, error, _ ("a map takes two different rules"));
  map = grl_map_rules (answer, x, y, NULL, NULL, grl_work_budget (work));
  for (guint i = 0; i < settings->len && answer->verdict == GRL_VERDICT_ROUTABLE; i++)
    {
      GrlHeadroom room = grl_find_headroom (answer, g_array_index (settings, GrlSetting, i),
                                            grl_work_budget (work));

      g_array_append_val (rooms, room);
    }
  is_cut_short = grl_budget_is_spent (grl_work_budget (work));
  g_clear_pointer (&work, grl_work_end);
  print (cli, answer, map, rooms);
  return is_cut_short ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}

GrlExit
grl_command_whatif (GrlCli *cli, GError **error)
{
  g_autofree char *x = NULL, *y = NULL, *varied = NULL;
  gboolean quick = FALSE;
  const GOptionEntry own[] = {
    { "across", 'x', 0, G_OPTION_ARG_STRING, &x, N_ ("The rule along the map's width"),
      N_ ("RULE") },
    { "up", 'y', 0, G_OPTION_ARG_STRING, &y, N_ ("The rule along its height"), N_ ("RULE") },
    { "vary", 0, 0, G_OPTION_ARG_STRING, &varied,
      N_ ("Of a whole design, count the findings over the values of this rule"),
      N_ ("RULE[=V1,V2…]") },
    { "quick", 0, 0, G_OPTION_ARG_NONE, &quick,
      N_ ("Of a design without wiring, only the findings of “scan --quick”") },
    G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (
          cli, own,
          _ ("Without -x and -y, takes the rules that are likeliest to matter.\n"
             "Example: gridlock whatif clip.pinLayout -x vr -y M2.eol\n\n"
             "On a whole design, lists the findings that --rule and --edit take away "
             "and bring.\n"
             "Without those, gives the least relaxation that clears each group of "
             "findings.\n"
             "With --vary, -o may name a .png, .svg or .pdf file for the plot.\n"
             "Example: gridlock whatif *.lef top.def --vary metal2.SPACING -o plot.svg"),
          error))
    return GRL_EXIT_ERROR;
  if (grl_cli_has_whole_design (cli) && y != NULL)
    return grl_cli_refuse (cli, error,
                           _ ("a map of two rules is of a window; pick one with --box, --pin or "
                              "--net, or use --vary"));
  if (grl_cli_has_whole_design (cli))
    return grl_design_command_whatif (cli, varied != NULL ? varied : x, quick, error);
  if (varied != NULL || quick)
    return grl_cli_refuse (cli, error, _ ("--vary and --quick are for a whole design"));
  return grl_cli_for_each_problem (cli, explore, &(Options){ x, y }, error);
}
