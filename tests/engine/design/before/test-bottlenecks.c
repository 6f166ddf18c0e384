/* Seeded floorplans whose channels take a number of wires that follows from how they are made. */
#include "support/tiny-design.h"

#include "base/ints.h"
#include "design/before/bottlenecks.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"

#define DIE 100000
#define N_LAYERS 4

typedef enum
{
  WALL,      /* two macros reach the die's edges, with a channel between them */
  STAGGERED, /* the same, and they face each other only in part */
  TWO_CHANNELS,
  CORRIDOR, /* the pins lie in the channel, which has two mouths, amid free space */
  BAY,      /* the same with one mouth */
  N_PLAIN_PLANS,

  CORNERS = N_PLAIN_PLANS, /* two macros from the die's edges stand corner to corner */
  STEPS,                   /* each layer has its wall beside the last one's, too near for a via */
  STOREYS, /* the walls of the first and the third layer lie far apart, and the second is blocked */
  N_PLANS
} Plan;

typedef struct
{
  GRand *random;
  gboolean turned;
  int n_layers, width[N_LAYERS + 1], spacing[N_LAYERS + 1];
  GString *lef, *components, *pins, *nets, *blockages;
  int n_macros, n_nets, n_blockages;
} Maker;

static int
pick (const Maker *self, int low, int high)
{
  return 10 * g_rand_int_range (self->random, low / 10, high / 10 + 1);
}

static void
add_layers (Maker *self, Plan plan)
{
  self->n_layers = plan == STOREYS ? 3 : g_rand_int_range (self->random, 2, N_LAYERS + 1);
  for (int i = 1; i <= self->n_layers; i++)
    {
      self->width[i] = pick (self, 60, 300);
      self->spacing[i] = pick (self, 60, 300);
      g_string_append_printf (self->lef,
                              "LAYER m%d TYPE ROUTING ; DIRECTION %s ; PITCH 0.%03d ; WIDTH 0.%03d "
                              "; SPACING 0.%03d ; END m%d\n"
                              "LAYER v%d TYPE CUT ; END v%d\n",
                              i, i % 2 ? "HORIZONTAL" : "VERTICAL",
                              self->width[i] + self->spacing[i], self->width[i], self->spacing[i],
                              i, i, i);
    }
}

static int
count_room_on (const Maker *self, int layer, int gap)
{
  return MAX (gap - self->spacing[layer], 0) / (self->width[layer] + self->spacing[layer]);
}

static int
count_room (const Maker *self, int gap)
{
  int room = 0;

  for (int i = 1; i <= self->n_layers; i++)
    room += count_room_on (self, i, gap);
  return room;
}

static void
add_macro (Maker *self, GrlBox box)
{
  g_autofree char *size = NULL;

  box = self->turned ? grl_box_transpose (box) : box;
  size = g_strdup_printf ("%de-3 BY %de-3", grl_box_width (box), grl_box_height (box));
  g_string_append_printf (self->lef, "MACRO B%d CLASS BLOCK ; SIZE %s ; OBS\n", self->n_macros,
                          size);
  for (int i = 1; i <= self->n_layers; i++)
    g_string_append_printf (self->lef, "LAYER m%d ; RECT 0 0 %de-3 %de-3 ;\n", i,
                            grl_box_width (box), grl_box_height (box));
  g_string_append_printf (self->lef, "END END B%d\n", self->n_macros);
  g_string_append_printf (self->components, "- b%d B%d + FIXED ( %d %d ) N ;\n", self->n_macros,
                          self->n_macros, box.x0, box.y0);
  self->n_macros++;
}

/* With a pin somewhere in each of the boxes. */
static void
add_net (Maker *self, GrlBox from, GrlBox to)
{
  for (int i = 0; i < 2; i++)
    {
      GrlBox box = self->turned ? grl_box_transpose (i == 0 ? from : to) : i == 0 ? from : to;
      int x = pick (self, box.x0, box.x1), y = pick (self, box.y0, box.y1);

      g_string_append_printf (
          self->pins,
          "- p%d_%d + NET n%d + LAYER m%d ( -20 -20 ) ( 20 20 ) + PLACED ( %d %d ) N ;\n",
          self->n_nets, i, self->n_nets, g_rand_int_range (self->random, 1, self->n_layers + 1), x,
          y);
    }
  g_string_append_printf (self->nets, "- n%d ( PIN p%d_0 ) ( PIN p%d_1 ) ;\n", self->n_nets,
                          self->n_nets, self->n_nets);
  self->n_nets++;
}

/* Adds the macros, and the nets that fill the channels and `extra` more. Returns the room. */
static int
lay_out (Maker *self, Plan plan, int extra)
{
  int x0 = pick (self, 25000, 40000), x1 = pick (self, 60000, 75000), y = pick (self, 30000, 50000);
  int gap = pick (self, 900, 4000), second = pick (self, 300, 3000),
      shift = plan == STAGGERED ? pick (self, -15000, 15000) : 0;
  gboolean is_wall = plan < CORRIDOR;
  GrlBox sides[] = { { 1000, 1000, MIN (x0, x0 + shift) - 1000, DIE - 1000 },
                     { MAX (x1, x1 + shift) + 1000, 1000, DIE - 1000, DIE - 1000 } };
  GrlBox channel = { x0 + 1000, y + 400, x1 - 4000, y + gap - 400 };
  int room = count_room (self, gap) * (plan == CORRIDOR ? 2 : 1)
             + (plan == TWO_CHANNELS ? count_room (self, second) : 0);

  add_macro (self, (GrlBox){ x0, is_wall ? 0 : y - 15000, x1, y });
  add_macro (self, (GrlBox){ x0 + shift, y + gap, x1 + shift,
                             is_wall && plan != TWO_CHANNELS ? DIE : y + 20000 });
  if (plan == TWO_CHANNELS)
    add_macro (self, (GrlBox){ x0 - 700, y + 20000 + second, x1 - 3000, DIE });
  if (plan == BAY)
    add_macro (self, (GrlBox){ x1 - 3000, y, x1, y + gap });
  for (int i = 0; i < room + extra; i++)
    add_net (self, is_wall ? sides[0] : channel, sides[is_wall || g_rand_boolean (self->random)]);
  for (int i = 0; i < 40; i++)
    add_net (self, sides[i % 2], sides[is_wall ? i % 2 : i / 20]);
  return room;
}

static int
fill (Maker *self, const GrlBox sides[2], int room, int extra)
{
  for (int i = 0; i < room + extra; i++)
    add_net (self, sides[0], sides[1]);
  for (int i = 0; i < 40; i++)
    add_net (self, sides[i % 2], sides[i % 2]);
  return room;
}

/* A wire may run aslant, so the gap is the distance between the corners. */
static int
lay_out_corners (Maker *self, int extra)
{
  int dx = pick (self, 300, 3000), dy = pick (self, 600, 3000);
  int x = pick (self, 40000, 60000), y = pick (self, 30000, 70000);
  const GrlBox sides[] = { { 1000, 1000, 24000, DIE - 1000 },
                           { 76000, 1000, DIE - 1000, DIE - 1000 } };
  gboolean falls = g_rand_boolean (self->random);

  add_macro (self, falls ? (GrlBox){ 25000, y + dy, x, DIE } : (GrlBox){ 25000, 0, x, y });
  add_macro (self,
             falls ? (GrlBox){ x + dx, 0, 75000, y } : (GrlBox){ x + dx, y + dy, 75000, DIE });
  return fill (self, sides, count_room (self, (int) hypot (dx, dy)), extra);
}

static void
add_blockage (Maker *self, int layer, GrlBox box)
{
  box = self->turned ? grl_box_transpose (box) : box;
  g_string_append_printf (self->blockages, "- LAYER m%d RECT ( %d %d ) ( %d %d ) ;\n", layer,
                          box.x0, box.y0, box.x1, box.y1);
  self->n_blockages++;
}

/* From edge to edge, with a gap if that is not 0. Returns its room. */
static int
add_wall (Maker *self, int layer, int x0, int x1, int gap)
{
  int y = pick (self, 20000, 80000);

  add_blockage (self, layer, (GrlBox){ x0, 0, x1, y });
  add_blockage (self, layer, (GrlBox){ x0, y + gap, x1, DIE });
  return count_room_on (self, layer, gap);
}

/* Of the steps only the first has a gap, and the spacing of the second keeps vias out of it. */
static int
lay_out_apart (Maker *self, Plan plan, int extra)
{
  const GrlBox sides[] = { { 1000, 1000, 24000, DIE - 1000 },
                           { 76000, 1000, DIE - 1000, DIE - 1000 } };
  int x = pick (self, 30000, 40000), room = 0;

  if (plan == STOREYS)
    add_blockage (self, 2, (GrlBox){ 28000, 0, 72000, DIE });
  for (int layer = 1; layer <= self->n_layers; layer += plan == STOREYS ? 2 : 1)
    {
      int end = x + pick (self, 200, 3000);

      room += add_wall (self, layer, x, end,
                        plan == STOREYS || layer == 1 ? pick (self, 900, 4000) : 0);
      if (layer < self->n_layers)
        x = end
            + (plan == STOREYS
                   ? pick (self, 1000, 20000)
                   : pick (self, 10,
                           self->spacing[layer + 1] + (layer > 1 ? self->spacing[layer] : 0)));
    }
  return fill (self, sides, room, extra);
}

static GrlDesign *
make (Plan plan, guint32 seed, int extra, int *room)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) lef = g_string_new (
      "VERSION 5.8 ; UNITS DATABASE MICRONS 1000 ; END UNITS MANUFACTURINGGRID 0.005 ;\n");
  g_autoptr (GString) components = g_string_new (NULL);
  g_autoptr (GString) pins = g_string_new (NULL);
  g_autoptr (GString) nets = g_string_new (NULL);
  g_autoptr (GString) blockages = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  Maker self = { random, g_rand_boolean (random), .lef = lef, components, pins, nets, blockages };
  g_autofree char *def = NULL;
  GrlDesign *design;

  add_layers (&self, plan);
  *room = plan < N_PLAIN_PLANS ? lay_out (&self, plan, extra)
          : plan == CORNERS    ? lay_out_corners (&self, extra)
                               : lay_out_apart (&self, plan, extra);
  def = g_strdup_printf (
      "VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ; DIEAREA ( 0 0 ) ( %d %d ) ;\n"
      "COMPONENTS %d ;\n%sEND COMPONENTS PINS %d ;\n%sEND PINS NETS %d ;\n%sEND NETS\n"
      "BLOCKAGES %d ;\n%sEND BLOCKAGES END DESIGN\n",
      DIE, DIE, self.n_macros, components->str, 2 * self.n_nets, pins->str, self.n_nets, nets->str,
      self.n_blockages, blockages->str);
  design = grl_design_parse ((const char *[]){ "lef", "def", NULL },
                             (const char *[]){ lef->str, def, NULL }, &error);
  g_assert_no_error (error);
  return design;
}

static GPtrArray *
find (const GrlDesign *design)
{
  g_autoptr (GrlRouterTerms) terms = grl_router_terms_new (design, NULL);

  return grl_design_find_bottlenecks (design, terms, NULL);
}

static void
test_seeded_channels (void)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 4800 : 240); seed++)
    for (int extra = 0; extra <= 1; extra++)
      {
        int room;
        g_autoptr (GrlDesign) design = make (seed % N_PLANS, seed, extra, &room);
        g_autoptr (GPtrArray) found = find (design);

        if ((int) found->len != extra)
          g_test_fail_printf ("seed %u with %d nets too many has %u bottlenecks", seed, extra,
                              found->len);
        else if (extra > 0)
          g_assert_cmpint (((GrlBottleneck *) found->pdata[0])->capacity, ==, room);
        if (g_test_failed ())
          return;
      }
}

/* From its most crowded tile, pins outside the channel are nearer than some at its far end. */
static void
test_a_misleading_order (void)
{
  int room;
  g_autoptr (GrlDesign) design = make (CORRIDOR, 733, 1, &room);
  g_autoptr (GPtrArray) found = find (design);

  g_assert_cmpuint (found->len, ==, 1);
}

static void
test_the_checker_rejects_what_is_no_proof (void)
{
  int room;
  g_autoptr (GrlDesign) design = make (WALL, 0, 1, &room);
  g_autoptr (GPtrArray) found = find (design);
  const GrlTechRules *rules = &design->tech->rules;
  GrlBottleneck *cut = found->pdata[0];
  GrlBarrier *barrier = grl_bottleneck_barrier (cut, 0);
  int *last = &grl_ints_data (cut->nets)[room];

  g_assert_null (grl_check_bottleneck (design, rules, cut));
  barrier->clearance++;
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==,
                   "a barrier does not ask for its clearance");
  barrier->clearance--;
  barrier->shape.box.x1++;
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==, "a barrier is not in the design");
  barrier->shape.box.x1--;
  cut->top--;
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==,
                   "it does not cover the router's layers");
  cut->top++;
  ++*last;
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==, "a net lies on one side");
  *last -= 2;
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==, "a net is counted twice");
  g_array_set_size (cut->nets, room);
  g_assert_cmpstr (grl_check_bottleneck (design, rules, cut), ==, "the nets fit");
}

static void
test_the_checker_rejects_a_false_diagonal (void)
{
  int room;
  g_autoptr (GrlDesign) design = make (CORNERS, 0, 1, &room);
  g_autoptr (GPtrArray) found = find (design);
  GrlBottleneck *cut = found->pdata[0];
  GrlSlab *line = grl_slabs_at (cut->lines, 0);

  g_assert_true (grl_line_is_slanted (line->box));
  line->falls = !line->falls;
  g_assert_cmpstr (grl_check_bottleneck (design, &design->tech->rules, cut), ==,
                   "a slanted line cuts no corner of the outline");
  g_array_remove_index (cut->lines, 0);
  g_assert_cmpstr (grl_check_bottleneck (design, &design->tech->rules, cut), ==, "the nets fit");
}

static void
test_the_checker_looks_for_vias (void)
{
  int room;
  g_autoptr (GrlDesign) design = make (STOREYS, 0, 1, &room);
  g_autoptr (GPtrArray) found = find (design);
  GrlBottleneck *cut = found->pdata[0];

  for (int i = (int) cut->barriers->len; i-- > 0;)
    if (grl_bottleneck_barrier (cut, i)->shape.plane == GRL_METAL_PLANE (2))
      g_array_remove_index (cut->barriers, i);
  g_assert_cmpstr (grl_check_bottleneck (design, &design->tech->rules, cut), ==,
                   "a via may lead round the line");
}

#define PIN(name, net, place)                                                                      \
  "- " name " + NET " net " + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( " place " ) N ;\n"
#define ACROSS(first, wiring)                                                                      \
  "PINS 4 ;" first PIN ("b", "n", "9100 3100") PIN ("c", "m", "1100 7100")                         \
      PIN ("d", "m", "9100 7100") "END PINS NETS 2 ; - n ( PIN a ) ( PIN b ) " wiring              \
                                  "; - m ( PIN c ) ( PIN d ) ; END NETS\n"
#define PLAIN ACROSS (PIN ("a", "n", "1100 3100"), "")
#define SLIT "add blockage m1 5,0,5.2,10 m3 5,0,5.2,4.95 m3 5,5.25,5.2,10 m4 5,0,5.2,10"
#define CLOSED_M2 SLIT "; add blockage m2 5,0,5.2,10"
#define STEP(x) "add blockage m1 5,0,5.2,10 m2 5,0,5.2,10 m3 " #x ",0,6,10 m4 " #x ",0,6,10"
#define LID(place) "add blockage m1 5,0,5.2,10 m2 5,0,5.2,10 " place
#define WIDE_SLIT                                                                                  \
  "add blockage m1 5,0,5.2,10 m2 5,0,5.2,10 m3 5,0,5.2,4.95 m3 5,5.45,5.2,10 m4 5,0,5.2,10"
#define THIRD(status)                                                                              \
  ACROSS (PIN ("a", "n", "1100 3100"), "; - k + " status " m3 ( 4100 5100 ) ( 6100 * )")
#define RIGHT_WAY "PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ;"

static void
test_what_a_router_is_granted (void)
{
  static const struct
  {
    const char *rules, *def, *edit;
    guint n_found;
  } cases[] = {
    { "", PLAIN, CLOSED_M2, 1 },
    { "", PLAIN, SLIT, 0 },
    { RIGHT_WAY, PLAIN, SLIT, 1 },
    { RIGHT_WAY, PLAIN, SLIT "; rule m2.RIGHTWAYONGRIDONLY=0", 0 },
    { "", PLAIN, CLOSED_M2 "; rule m3.MINWIDTH=0.02; rule m3.SPACING=0.08", 0 },
    { "", ACROSS (PIN ("a", "n", "1100 3100"), "+ FIXED m2 ( 4100 3100 ) ( 6100 * )"), CLOSED_M2,
      0 },
    { "", ACROSS (PIN ("a", "n", "1100 3100"), "+ ROUTED m2 ( 4100 3100 ) ( 6100 * )"), CLOSED_M2,
      1 },
    { "", THIRD ("ROUTED"), WIDE_SLIT, 0 },
    { "", THIRD ("FIXED"), WIDE_SLIT, 1 },
    { "", THIRD ("COVER"), WIDE_SLIT, 1 },
    { "", ACROSS (PIN ("a", "n", "1100 3100"), "+ FIXED m3 ( 4100 5100 ) ( 6100 * )"), WIDE_SLIT,
      0 },
    { "", ACROSS (PIN ("a", "n", "1100 3100"), "+ FIXED m3 ( 4100 5200 ) ( 6100 * )"), WIDE_SLIT,
      1 },
    { "", PLAIN, STEP (5.4), 1 },
    { "", PLAIN, STEP (5.405), 0 },
    { "", PLAIN, LID ("m3 0,0,10,10"), 1 },
    { "", PLAIN, LID ("v2 0,0,10,10"), 1 },
    { "", PLAIN, LID ("m3 0.1,0,5.2,10"), 1 },
    { "", PLAIN, LID ("m3 0.105,0,5.2,10"), 0 },
    { "",
      ACROSS ("- a + NET n + PORT + LAYER m2 ( 0 0 ) ( 100 100 ) + PLACED ( 1050 3050 ) N"
              " + PORT + LAYER m2 ( 0 0 ) ( 100 100 ) + PLACED ( 7050 3050 ) N ;",
              ""),
      CLOSED_M2, 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = test_design (cases[i].rules, cases[i].def);
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlDesign) walled = grl_design_apply (design, cases[i].edit, &error);
      g_autoptr (GPtrArray) found = NULL;

      g_test_message ("case %u", i);
      g_assert_no_error (error);
      g_assert_cmpuint ((found = find (walled))->len, ==, cases[i].n_found);
    }
}

/* The solver, which shares nothing with the count, routes the slit once the fix has widened it. */
static void
test_the_fix_is_enough (void)
{
  g_autoptr (GrlDesign) design = test_design ("", PLAIN);
  g_autoptr (GrlDesign) walled = grl_design_apply (design, CLOSED_M2, NULL);
  g_autoptr (GPtrArray) alarms = grl_design_find_alarms (walled, NULL);
  const GrlAlarm *alarm = alarms->pdata[0];
  g_autoptr (GrlDesign) fixed = grl_design_apply (walled, alarm->fix, NULL);

  g_assert_cmpint (alarm->distance, ==, 200);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (GrlCutout) window =
          grl_cutout_new (i == 0 ? walled : fixed, &(GrlCutoutPlan){ design->die }, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);

      g_assert_cmpint (answer->verdict, ==, i == 0 ? GRL_VERDICT_UNROUTABLE : GRL_VERDICT_ROUTABLE);
    }
}

/* The gap is 0.3 µm wide in x and 0.4 µm in y, and just takes two wires. */
static void
test_a_diagonal_gap_is_widened (void)
{
  g_autoptr (GrlDesign) design = test_design ("", PLAIN);

  g_assert_true (grl_tech_limit_layers (design->tech, "m2:m2", NULL));
  for (int i = 0; i < 4; i++)
    {
      g_autofree char *edit =
          g_strdup_printf (i % 2 == 0 ? "add blockage m2 4,0,5,5 m2 5.3,%s,6,10"
                                      : "add blockage m2 4,%s,5,10 m2 5.3,0,6,5",
                           i < 2 ? "5.4" : "5.395");
      g_autoptr (GrlDesign) walled = grl_design_apply (design, edit, NULL);
      g_autoptr (GPtrArray) alarms = grl_design_find_alarms (walled, NULL);

      g_assert_cmpuint (alarms->len, ==, i >= 2);
      if (alarms->len == 0)
        continue;
      g_assert_cmpint (((GrlAlarm *) alarms->pdata[0])->distance, ==, 5);
      g_assert_nonnull (((GrlAlarm *) alarms->pdata[0])->fix);
    }
}

/* The macro's pin is off the tracks, and the least move that widens the gap would leave it so. */
static void
test_a_macro_moves_on_to_the_tracks (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def =
      test_def ("COMPONENTS 1 ; - b B + FIXED ( 4000 5250 ) N ; END COMPONENTS\n" ACROSS (
          PIN ("a", "n", "1100 3100"),
          "( b P )") "BLOCKAGES 2 ; - LAYER m3 RECT ( 4000 0 ) ( 6000 4800 ) ; - LAYER m3 RECT ( "
                     "4000 7000 ) ( 6000 10000 ) ; END BLOCKAGES\n");
  const char *lef =
      "MACRO B CLASS BLOCK ; SIZE 2 BY 2 ; PIN P PORT LAYER m3 ; RECT 0 1.05 0.2 1.15 ; END END P\n"
      "OBS LAYER m3 ; RECT 0.8 0 2 2 ; END END B";
  g_autoptr (GrlDesign) design = grl_design_parse ((const char *[]){ "tech", "lef", "def", NULL },
                                                   (const char *[]){ tech, lef, def, NULL }, NULL);
  g_autoptr (GPtrArray) alarms = NULL;

  g_assert_true (grl_tech_limit_layers (design->tech, "m3:m3", NULL));
  alarms = grl_design_find_alarms (design, NULL);
  g_assert_cmpint (((GrlAlarm *) alarms->pdata[0])->distance, ==, 50);
  g_assert_cmpstr (((GrlAlarm *) alarms->pdata[0])->fix, ==, "move macro b by 0,0.15");
}

static void
test_a_wall_across_a_real_design (void)
{
  g_autoptr (GrlDesign) design = test_shared_design ("asap7/gcd_asap7_placed.def");
  g_autoptr (GString) edit =
      g_string_new ("add blockage M3 0,86.38,51.5,86.42 M3 51.64,86.38,100,86.42");
  g_autoptr (GrlDesign) walled = NULL;
  g_autoptr (GPtrArray) found = NULL;

  if (design == NULL)
    return;
  g_assert_true (grl_tech_limit_layers (design->tech, "M2:Pad", NULL));
  for (int layer = 4; layer <= design->tech->n_layers; layer++)
    g_string_append_printf (edit, " %s 0,0,100,100", design->tech->layers[layer].name);
  found = find (walled = grl_design_apply (design, edit->str, NULL));
  g_assert_cmpuint (found->len, ==, 1);
  g_assert_cmpint (((GrlBottleneck *) found->pdata[0])->capacity, ==, 3);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/bottlenecks/misleading-order", test_a_misleading_order);
  g_test_add_func ("/bottlenecks/checker", test_the_checker_rejects_what_is_no_proof);
  g_test_add_func ("/bottlenecks/false-diagonal", test_the_checker_rejects_a_false_diagonal);
  g_test_add_func ("/bottlenecks/checker-vias", test_the_checker_looks_for_vias);
  g_test_add_func ("/bottlenecks/granted", test_what_a_router_is_granted);
  g_test_add_func ("/bottlenecks/fix", test_the_fix_is_enough);
  g_test_add_func ("/bottlenecks/diagonal-fix", test_a_diagonal_gap_is_widened);
  g_test_add_func ("/bottlenecks/fix-on-tracks", test_a_macro_moves_on_to_the_tracks);
  g_test_add_func ("/bottlenecks/real-design", test_a_wall_across_a_real_design);
  g_test_add_func ("/bottlenecks/seeded-channels", test_seeded_channels);
  return g_test_run ();
}
