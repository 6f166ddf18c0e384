#include "pick-edit.h"

#include "base/ints.h"
#include "model/edit/edit.h"
#include "model/tech/lef-rule.h"
#include "sample.h"

/* Between so many tenths of a pitch, on the manufacturing grid. */
static int
pick_tenths (GRand *random, const GrlTech *tech, int least, int most)
{
  int pitch = grl_tech_pitch (tech, 2);
  int length = g_rand_int_range (random, least * pitch / 10, most * pitch / 10 + 1);

  return length - length % tech->grid;
}

static char *
pick_offset (GRand *random, const GrlTech *tech)
{
  int dx = pick_tenths (random, tech, -10, 10), dy = pick_tenths (random, tech, -4, 4);

  return g_strjoin (",", grl_tech_length (tech, dx).text, grl_tech_length (tech, dy).text, NULL);
}

static char *
place_to_text (const GrlTech *tech, int plane, GrlBox box)
{
  g_autofree char *corners = grl_box_to_microns (box, tech);

  return g_strjoin (" ", grl_tech_plane_name (tech, plane), corners, NULL);
}

static GrlBox
pick_box_at (GRand *random, const GrlTech *tech, GrlPoint point)
{
  int x = point.x - point.x % tech->grid - pick_tenths (random, tech, 0, 15);
  int y = point.y - point.y % tech->grid - pick_tenths (random, tech, 0, 15);
  int width = pick_tenths (random, tech, 5, 30), height = pick_tenths (random, tech, 5, 30);

  return (GrlBox){ x, y, x + width, y + height };
}

char *
pick_place (GRand *random, const GrlGrid *grid)
{
  int x = grid->x[pick (random, grid->n_cols)], y = grid->y[pick (random, grid->n_rows)];
  int plane = GRL_METAL_PLANE (1 + pick (random, grid->n_layers));

  return place_to_text (grid->tech, plane, pick_box_at (random, grid->tech, (GrlPoint){ x, y }));
}

char *
pick_aimed_place (GRand *random, const GrlAnswer *answer)
{
  const GrlGrid *grid = answer->problem->grid;
  g_autoptr (GArray) shapes = grl_problem_list_shapes (answer->problem);
  const GrlShape *shape;
  GrlPoint corner;

  if (answer->routing != NULL && !one_in (random, 4))
    grl_routing_add_shapes (answer->routing, grid, g_array_set_size (shapes, 0));
  if (shapes->len == 0)
    return pick_place (random, grid);
  shape = grl_shapes_at (shapes, pick (random, (int) shapes->len));
  corner = g_rand_boolean (random) ? (GrlPoint){ shape->box.x0, shape->box.y0 }
                                   : (GrlPoint){ shape->box.x1, shape->box.y1 };
  return place_to_text (grid->tech, shape->plane + GRL_PLANE_IS_CUT (shape->plane),
                        one_in (random, 6) ? shape->box : pick_box_at (random, grid->tech, corner));
}

static gboolean
pick_setting (GRand *random, const GrlProblem *problem, GrlSetting *setting)
{
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);

  if (settings->len > 0)
    *setting = g_array_index (settings, GrlSetting, pick (random, (int) settings->len));
  return settings->len > 0;
}

char *
pick_rule_edit (GRand *random, const GrlProblem *problem, int sign)
{
  const GrlTech *tech = problem->grid->tech;
  g_autofree char *name = NULL;
  GrlSetting setting;
  double value;

  if (!pick_setting (random, problem, &setting))
    return NULL;
  value = grl_rules_get (&problem->rules, setting.rule, setting.layer);
  name = grl_setting_name (setting, problem->grid);
  if (grl_rule_get (setting.rule)->kind != GRL_VALUE_REAL)
    value += sign;
  else if (grl_rule_has (setting.rule, GRL_TRAIT_SQUARE_MICRONS))
    value *= sign > 0 ? 2 : 0.5;
  else
    value += (double) sign * (tech->grid + pick_tenths (random, tech, 0, 3)) / tech->rules.units;
  return g_strdup_printf ("rule %s=%s", name, grl_number (MAX (value, 0)).text);
}

/* A rule that is off is switched on again. */
static char *
pick_rule_switch (GRand *random, const GrlProblem *problem, const char *place)
{
  GrlRuleMask off = problem->rules.off;
  GrlSetting setting;

  if (grl_rules_take (&off, &setting.rule))
    return g_strdup_printf ("rule %s on", grl_rule_get (setting.rule)->name);
  if (!pick_setting (random, problem, &setting))
    return NULL;
  if (one_in (random, 4))
    return g_strdup_printf ("waive %s at %s", grl_rule_get (setting.rule)->name, place);
  return g_strdup_printf ("rule %s off", grl_rule_get (setting.rule)->name);
}

/* An index below `n`; as often as not, one of `members`, which may be NULL. */
static int
pick_index (GRand *random, int n, const GArray *members)
{
  if (members == NULL || members->len == 0 || g_rand_boolean (random))
    return pick (random, n);
  return grl_ints_at (members, pick (random, grl_ints_len (members))) % n;
}

/* What an edit may be about, in its words. */
typedef struct
{
  const char *net, *pin, *cell, *metal, *place, *offset;
} Words;

static char *
pick_phrase (GRand *random, Words words)
{
  static const char *const phrases[] = {
    "add obstacle PLACE",
    "add obstacle PLACE",
    "add obstacle PLACE",
    "add obstacle PLACE",
    "add obstacle PLACE",
    "add obstacle PLACE; add obstacle PLACE",
    "add wire PLACE on NET",
    "delete obstacle METAL",
    "disable obstacle METAL",
    "enable obstacle METAL",
    "move obstacle METAL by OFFSET",
    "connect obstacle METAL to NET",
    "disconnect wire METAL",
    "disable net NET",
    "enable net NET",
    "delete net NET",
    "net NET leaves",
    "net NET stays",
    "disable pin PIN",
    "enable pin PIN",
    "move pin PIN by OFFSET",
    "move pin PIN by OFFSET",
    "extend pin PIN with PLACE",
    "connect pin PIN to NET",
    "disconnect pin PIN",
    "delete pin PIN",
    "add pin new at PLACE on NET",
    "add net new; connect pin PIN to new; net new leaves",
    "flip cell CELL",
    "shift cell CELL by 1 col",
    "reset rules",
  };
  const char *const fillings[][2] = { { "PIN", words.pin },     { "NET", words.net },
                                      { "CELL", words.cell },   { "METAL", words.metal },
                                      { "PLACE", words.place }, { "OFFSET", words.offset } };
  GString *edit = g_string_new (phrases[pick (random, G_N_ELEMENTS (phrases))]);

  for (guint i = 0; i < G_N_ELEMENTS (fillings); i++)
    g_string_replace (edit, fillings[i][0], fillings[i][1] != NULL ? fillings[i][1] : "none", 0);
  return g_string_free (edit, FALSE);
}

char *
pick_edit (GRand *random, const GrlProblem *problem, const GrlAnswer *answer)
{
  const GrlConflict none = { 0 }, *conflict = answer->conflict != NULL ? answer->conflict : &none;
  int n_nets = grl_problem_n_nets (problem), n_pins = grl_problem_n_pins (problem);
  int n_cells = grl_problem_n_cells (problem), n_fixed = grl_problem_n_fixed (problem);
  g_autofree char *place = pick_aimed_place (random, answer);
  g_autofree char *offset = pick_offset (random, problem->grid->tech);
  g_autofree char *net = NULL, *pin = NULL, *cell = NULL, *metal = NULL;

  switch (pick (random, 12))
    {
    case 0:
    case 1:
      return pick_rule_edit (random, problem, one_in (random, 3) ? -1 : 1);
    case 2:
      return pick_rule_switch (random, problem, place);
    case 3:
      return g_strdup (one_in (random, 3) ? "redo" : "undo");
    default:
      break;
    }
  if (n_nets > 0)
    net = grl_edit_quote (
        grl_problem_net (problem, pick_index (random, n_nets, conflict->nets))->name);
  if (n_pins > 0)
    pin = grl_edit_quote (
        grl_problem_pin (problem, pick_index (random, n_pins, conflict->pins))->name);
  if (n_cells > 0)
    cell = grl_edit_quote (grl_problem_cell (problem, pick (random, n_cells))->name);
  if (n_fixed > 0)
    metal = grl_fixed_real_place (
        grl_problem_fixed (problem, pick_index (random, n_fixed, conflict->obstacles)),
        problem->grid);
  return pick_phrase (random, (Words){ net, pin, cell, metal, place, offset });
}
