/* Each rule, just outside its limit and just inside; as it is saved; and what it promises. */
#include "support/tiny-design.h"

#include "base/ints.h"
#include "check/lef/promise.h"
#include "explain/steps/steps-private.h"
#include "io/clip/document.h"

#define LEF58(name, text) "PROPERTY LEF58_" name " \"" text " ;\" ;"

/* Shapes are "who x0 y0 x1 y1" in nanometres, between semicolons. `who` is a net's letter on m2,
 * that letter in upper case on v1, "#" for an obstruction, or "_" for net a on m1. Net n has a
 * non-default spacing of 200, and net p is a supply, and net r is routed. */
static GArray *
parse_shapes (const char *text)
{
  g_auto (GStrv) items = g_strsplit (text, "; ", -1);
  GArray *shapes = grl_shapes_new ();

  for (GStrv item = items; *item; item++)
    {
      g_auto (GStrv) words = g_strsplit (*item, " ", -1);
      char who = words[0][0];
      GrlShape shape =
          grl_shape_on (who == '_'              ? 2
                        : g_ascii_isupper (who) ? 3
                                                : 4,
                        GRL_BOX_EMPTY, who == '#' ? GRL_SHAPE_OBSTRUCTION : GRL_SHAPE_WIRE);

      g_assert_true (
          grl_parse_int (words[1], &shape.box.x0) && grl_parse_int (words[2], &shape.box.y0)
          && grl_parse_int (words[3], &shape.box.x1) && grl_parse_int (words[4], &shape.box.y1));
      shape.net = who == '#' ? GRL_NONE : who == '_' ? 0 : g_ascii_tolower (who) - 'a';
      shape.spacing = who == 'n' ? 200 : GRL_LAYER_SPACING;
      shape.supply = who == 'p';
      shape.routed = who == 'r';
      grl_shapes_add (shapes, shape);
    }
  return shapes;
}

typedef struct
{
  const char *name, *rule; /* `rule` is what the violation is called */
  const char *lef;
  const char *violates, *clean;
} Case;

#define WIRE "a 50 0 150 1000; "
#define TABLE "SPACINGTABLE PARALLELRUNLENGTH 0 0.5 WIDTH 0 0.1 0.1 WIDTH 0.3 0.1 0.2 ;"
#define EOL "SPACING 0.15 ENDOFLINE 0.12 WITHIN 0.05"
#define BESIDE LEF58 ("SPACING", EOL " PARALLELEDGE 0.12 WITHIN 0.1")
#define KEEPOUT "EOLKEEPOUT 0.12 EXTENSION 0.05 0.12 0.2"
#define CORNER "CORNERSPACING CONVEXCORNER"
#define ARCH "a 0 0 100 500; a 0 0 400 100; a 300 0 400 500; "
#define CUT "A 0 0 100 100; "
#define PADS "_ -500 -500 500 500; "

/* clang-format off */
static const Case cases[] = {
  { "short", "short", "", WIRE "b 150 0 250 1000", WIRE "a 150 0 250 1000" },
  { "spacing", "SPACING", "", WIRE "b 249 0 349 1000", WIRE "b 250 0 350 1000" },
  { "spacing-diagonal", "SPACING", "", WIRE "b 210 1079 310 2000", WIRE "b 210 1080 310 2000" },
  { "notch", "SPACING", "", WIRE "a 50 0 349 100; a 249 0 349 1000", WIRE "a 50 0 350 100; a 250 0 350 1000" },
  { "notch-filled", "SPACING", "", WIRE "a 50 0 300 999; a 200 0 300 1000", WIRE "a 50 0 300 1000; a 200 0 300 1000" },
  { "notch-diagonal", "SPACINGTABLE", "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 0.3 0.2 ;",
    "a 0 0 400 900; a 0 800 410 900; a 520 1059 620 2000", "a 0 0 400 900; a 0 800 410 900; a 520 1060 620 2000" },
  { "range", "RANGE", "SPACING 0.2 RANGE 0.3 0.5 ;", "a 0 0 300 900; b 499 0 599 900", "a 0 0 300 900; b 500 0 600 900" },
  { "range-width", "RANGE", "SPACING 0.2 RANGE 0.3 0.5 ;", "a 0 0 500 900; b 600 0 700 900", "a -1 0 500 900; b 600 0 700 900" },
  { "range-own-net", "RANGE", "SPACING 0.2 RANGE 0.3 0.5 ;", "a 0 0 300 900; b 400 0 500 900", "a 0 0 300 900; a 400 0 500 900" },
  { "same-net", "SPACING", TABLE "SPACING 0.15 SAMENET ;", "a 0 0 400 900; a 549 0 649 900", "a 0 0 400 900; a 550 0 650 900" },
  { "same-net-least", "SPACING", "SPACING 0.05 SAMENET ;", WIRE "a 249 0 349 1000", WIRE "a 250 0 350 1000" },
  { "same-net-supply", "SPACINGTABLE", TABLE "SPACING 0.1 SAMENET PGONLY ;", "a 0 0 400 900; a 500 0 600 900", "p 0 0 400 900; p 500 0 600 900" },
  { "table", "SPACINGTABLE", TABLE, "a 0 0 301 900; b 500 0 600 900", "a 0 0 301 900; b 501 0 601 900" },
  { "table-width", "SPACINGTABLE", TABLE, "a 0 0 200 900; a 200 0 301 900; b 401 0 501 900", "a 0 0 300 900; b 401 0 501 900" },
  { "table-length", "SPACINGTABLE", TABLE, "a 0 0 400 900; b 500 0 600 501", "a 0 0 400 900; b 500 0 600 500" },
  { "table-falling", "SPACINGTABLE", "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 0.2 0.2 WIDTH 0.3 0.1 ;",
    "a 0 0 300 900; b 499 0 599 900", "a -1 0 300 900; b 499 0 599 900" },
  { "two-widths", "SPACINGTABLE", "SPACINGTABLE TWOWIDTHS WIDTH 0 0.1 0.1 WIDTH 0.2 0.1 0.3 ;",
    "a 0 0 300 900; b 400 0 601 900", "a 0 0 300 900; b 400 0 600 900" },
  { "end", "ENDOFLINE", EOL " ;", WIRE "b -500 1149 500 1300", WIRE "b -500 1150 500 1300" },
  { "end-within", "ENDOFLINE", EOL " ;", WIRE "b 199 1100 900 1300", WIRE "b 200 1100 900 1300" },
  { "end-width", "ENDOFLINE", EOL " ;", "a 0 0 119 1000; b -500 1100 500 1300", "a 0 0 120 1000; b -500 1100 500 1300" },
  { "end-to-end", "ENDOFLINE", LEF58 ("SPACING", EOL " ENDTOEND 0.3"), WIRE "b 50 1299 150 2000", WIRE "b 50 1300 150 2000" },
  { "end-to-end-aside", "ENDOFLINE", LEF58 ("SPACING", EOL " ENDTOEND 0.3"), WIRE "b 149 1120 249 2000", WIRE "b 150 1120 250 2000" },
  { "end-own-polygon", "ENDOFLINE", EOL " ;", WIRE "a -500 1149 500 1300", WIRE "a -500 1149 500 1300; a 300 0 500 1300; a 50 0 500 200" },
  { "end-of-obstruction", "ENDOFLINE", EOL " ;", "# 50 0 150 1000; b -500 1149 500 1300", "# 50 0 150 1000; # -500 1149 500 1300" },
  { "end-whole-units", "ENDOFLINE", "SPACING 0.15 ENDOFLINE 0.10025 WITHIN 0.05 ; MINWIDTH 0.05 ;", "a 0 0 99 1000; b -500 1100 500 1300", WIRE "b -500 1100 500 1300" },
  { "end-parallel", "ENDOFLINE", BESIDE, WIRE "b -500 1140 150 1300; c 269 0 400 1000", WIRE "b -500 1140 150 1300; c 270 0 400 1000" },
  { "end-parallel-within", "ENDOFLINE", BESIDE, WIRE "b -500 1140 150 1300; c 250 0 400 901", WIRE "b -500 1140 150 1300; c 250 0 400 900" },
  { "keepout", "EOLKEEPOUT", LEF58 ("EOLKEEPOUT", KEEPOUT), WIRE "b -500 1199 500 1400", WIRE "b -500 1200 500 1400" },
  { "keepout-own", "EOLKEEPOUT", LEF58 ("EOLKEEPOUT", KEEPOUT), WIRE "a 250 0 450 1400", WIRE "a 250 0 450 1400; a 50 0 450 200" },
  { "keepout-aside", "EOLKEEPOUT", LEF58 ("EOLKEEPOUT", KEEPOUT), WIRE "b 269 -900 469 2000", WIRE "b 270 -900 469 2000" },
  { "keepout-corner", "EOLKEEPOUT", LEF58 ("EOLKEEPOUT", KEEPOUT " CORNERONLY"), WIRE "b 250 -900 450 951", WIRE "b 250 -900 450 950" },
  { "corner", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " WIDTH 0 SPACING 0.15"), WIRE "b 250 1149 350 2000", WIRE "b 250 1150 350 2000" },
  { "corner-run", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " WIDTH 0 SPACING 0.15"), WIRE "b 250 1000 350 2000", WIRE "b 250 999 350 2000" },
  { "corner-straight", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " CORNERTOCORNER WIDTH 0 SPACING 0.15"), WIRE "b 270 1089 370 2000", WIRE "b 270 1090 370 2000" },
  { "corner-of-obstruction", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " WIDTH 0.2 SPACING 0.15"), WIRE "# 250 1149 450 2000", WIRE "# 250 1150 450 2000" },
  { "corner-second-row", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " WIDTH 0 SPACING 0.1 WIDTH 0.2 SPACING 0.15"), WIRE "b 250 1100 451 2000", WIRE "b 250 1100 450 2000" },
  { "corner-width", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " WIDTH 0.2 SPACING 0.15"), WIRE "b 250 1100 450 2000", WIRE "b 250 1100 449 2000" },
  { "corner-only", "CORNERSPACING", LEF58 ("CORNERSPACING", CORNER " CORNERONLY 0.05 WIDTH 0 SPACING 0.15"), WIRE "b 250 1049 350 2000", WIRE "b 250 1050 350 2000" },
  { "width", "MINWIDTH", "", "a 0 0 99 1000", "a 0 0 50 1000; a 50 0 100 1000" },
  { "neck", "MINWIDTH", "", WIRE "a 90 921 300 1200", WIRE "a 90 920 300 1200" },
  { "neck-behind-sliver", "MINWIDTH", "", "r 200 0 300 560; r 100 500 260 1000; r 180 470 300 500", "r 200 0 300 560; r 100 500 260 1000; r 180 440 300 500" },
  { "grid", "MANUFACTURINGGRID", "", "a -15 0 150 1000", "a -15 0 150 1000; a -20 0 80 1000; # 503 0 803 900" },
  { "area-twice", "AREA", "AREA 0.05 ;" LEF58 ("AREA", "AREA 0.02"), "a 0 0 100 499", "a 0 0 100 500" },
  { "min-sizes", "AREA", "AREA 0.05 ; MINSIZE 0.3 0.15 0.2 0.2 ;", "a 0 0 199 200", "a 0 0 200 200" },
  { "area", "AREA", "AREA 0.05 ;", "a 0 0 100 300; a 0 200 100 499", "a 0 0 100 300; a 0 200 100 500" },
  { "min-size", "AREA", "AREA 0.05 ; MINSIZE 0.3 0.15 ;", "a 0 0 150 299", "a 0 0 150 300" },
  { "hole", "MINENCLOSEDAREA", "MINENCLOSEDAREA 0.06 ;", ARCH "a 0 399 400 500", ARCH "a 0 400 400 500" },
  { "hole-width", "MINENCLOSEDAREA", "MINENCLOSEDAREA 0.07 WIDTH 0.1 ;", ARCH "a 0 400 400 500",
    "a -1 -1 100 501; a -1 -1 401 100; a 300 -1 401 501; a -1 400 401 501" },
  { "step", "MINSTEP", "MINSTEP 0.05 STEP ;", WIRE "a 50 0 199 500", WIRE "a 50 0 200 500" },
  { "step-corner", "MINSTEP", "MINSTEP 0.05 ;", "a 0 0 300 251; a 0 0 251 300", "a 0 0 300 250; a 0 0 251 300" },
  { "step-edges", "MINSTEP", "MINSTEP 0.05 MAXEDGES 1 ;", "a 0 0 300 251; a 0 0 251 300", WIRE "a 50 0 199 500" },
  { "rect-only", "RECTONLY", LEF58 ("RECTONLY", "RECTONLY"), WIRE "a 50 0 151 500", WIRE "a 50 0 150 1500" },
  { "on-track", "RIGHTWAYONGRIDONLY", LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY"), "a 51 0 151 1000", "a 50 0 150 1000" },
  { "right-way", "RIGHTWAYONGRIDONLY", LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY"), "a 50 50 151 150", "a 50 50 150 150" },
  { "obstruction", "SPACING", TABLE, "# 0 0 400 900; b 499 0 599 900", "# 0 0 400 900; b 500 0 600 900" },
  { "wide-obstruction", "USEMINSPACING_OFF", TABLE, "# 0 0 400 900; b 599 0 699 900", "# 0 0 400 900; b 600 0 700 900" },
  { "non-default", "NONDEFAULTRULE", "", "n 0 0 100 900; b 299 0 399 900", "n 0 0 100 900; b 300 0 400 900" },
  { "cut", "CUTSPACING", "", CUT "A 199 0 299 100", CUT "A 200 0 300 100; A 0 0 100 100" },
  { "cut-centres", "CUTSPACING", "SPACING 0.25 CENTERTOCENTER ;", CUT "B 249 0 349 100", CUT "B 250 0 350 100" },
  { "cut-table", "CUTSPACING", LEF58 ("SPACINGTABLE", "SPACINGTABLE DEFAULT 0.15 CUTCLASS V V - -"), CUT "B 249 0 349 100", CUT "B 250 0 350 100" },
  { "enclosure", "ENCLOSURE", "ENCLOSURE ABOVE 0.01 0.03 ;", CUT PADS "a -10 -30 110 129", CUT PADS "a -30 -10 130 110" },
  { "cut-same-net", "CUTSPACING", "SPACING 0.2 SAMENET ;", CUT "A 299 0 399 100", CUT "B 200 0 300 100" },
  { "enclosure-length", "ENCLOSURE", "ENCLOSURE ABOVE 0.03 0.03 ; ENCLOSURE ABOVE 0.02 0.02 LENGTH 0.7 ; ENCLOSURE ABOVE 0 0 LENGTH 0.9 ;",
    CUT PADS "a -20 -20 120 679", CUT PADS "a -20 -20 120 680" },
  { "enclosure-width", "ENCLOSURE", "ENCLOSURE ABOVE 0 0 ; ENCLOSURE ABOVE 0.02 0.02 WIDTH 0.3 ;",
    CUT PADS "a 0 0 300 300", CUT PADS "a 0 0 299 300" },
  { "enclosure-end", "ENCLOSURE", LEF58 ("CUTCLASS", "CUTCLASS V WIDTH 0.1") LEF58 ("ENCLOSURE", "ENCLOSURE CUTCLASS V ABOVE EOL 0.11 0.04 0"),
    CUT PADS "a 0 -39 100 500", CUT PADS "a 0 -40 100 500" },
#include "cut-cases.inc"
};
/* clang-format on */

static GrlDesign *
technology_for (const Case *self)
{
  gboolean in_library = g_str_has_prefix (self->lef, "PROPERTYDEFINITIONS");
  gboolean of_cuts =
      g_ascii_isupper (self->violates[0]) && !g_str_has_prefix (self->lef, "MINIMUMCUT");
  const char *in_layer = in_library ? "" : self->lef;
  g_autofree char *plain = test_tech_lef (of_cuts ? "" : in_layer, of_cuts ? in_layer : "");
  g_autofree char *lef =
      g_strconcat (g_str_has_prefix (self->rule, "USE") ? "USEMINSPACING OBS OFF ;\n" : "",
                   in_library ? self->lef : "", plain,
                   self->violates[0] == 'n' ? "NONDEFAULTRULE far END far\n" : "",
                   g_str_has_suffix (self->rule, "GRID") ? "MANUFACTURINGGRID 0.01 ;"
                                                         : "MANUFACTURINGGRID 0.001 ;",
                   NULL);
  g_autoptr (GError) error = NULL;
  GrlDesign *design =
      grl_design_parse ((const char *[]){ "tech.lef", NULL }, (const char *[]){ lef }, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (design->tech->unmodelled->len, ==, 0);
  return design;
}

/* The name of the one rule that the shapes break, or "". */
static const char *
judge (const GrlTech *tech, const GrlTechRules *tech_rules, const char *text)
{
  g_autoptr (GArray) shapes = parse_shapes (text);
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlRuleId rule;

  for (int plane = 3; plane <= 4; plane++)
    grl_drc_find_violations (&(GrlDrcInput){ tech, tech_rules, shapes, GRL_BOX_EVERYWHERE }, plane,
                             violations);
  if (violations->len == 0)
    return "";
  rule = grl_drc_violations_at (violations, 0)->rule;
  for (guint i = 1; i < violations->len; i++)
    g_assert_cmpint (grl_drc_violations_at (violations, i)->rule, ==, rule);
  return rule == GRL_NO_RULE ? "short" : grl_rule_get (rule)->name;
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GrlDesign) design = technology_for (self);
  const GrlTech *tech = design->tech;
  g_autofree GrlTechRules *same = NULL, *without = NULL;
  GrlRules rules;

  grl_tech_rules_to_rules (&tech->rules, &rules);
  same = grl_tech_rules_with_rules (&tech->rules, &rules);
  g_assert_cmpstr (judge (tech, same, self->violates), ==, self->rule);
  g_assert_cmpstr (judge (tech, same, self->clean), ==, "");
  if (grl_rule_find (self->rule) == GRL_NO_RULE)
    return;
  rules.off = GRL_RULE_BIT (grl_rule_find (self->rule));
  without = grl_tech_rules_with_rules (&tech->rules, &rules);
  g_assert_cmpstr (judge (tech, without, self->violates), ==, "");
}

static void
test_is_saved (gconstpointer data)
{
  g_autoptr (GrlDesign) design = technology_for (data);
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  g_autoptr (GrlJsonReader) reader = NULL;
  g_autoptr (GrlTech) tech = NULL;
  const char *text;

  grl_document_write_tech (json, design->tech);
  text = grl_json_finish (json);
  reader = grl_json_reader_new (text, "saved", NULL);
  tech = grl_document_read_tech (reader, grl_json_reader_root (reader));
  g_assert_true (grl_json_reader_is_ok (reader));
  g_assert_cmpmem (&tech->rules, sizeof tech->rules, &design->tech->rules, sizeof tech->rules);
}

static GArray *
find_all (const GrlTech *tech, const GArray *shapes, GArray *premises)
{
  GArray *violations = grl_drc_violations_new ();

  for (int plane = 3; plane <= 4; plane++)
    grl_drc_find_violations (
        &(GrlDrcInput){ tech, &tech->rules, shapes, GRL_BOX_EVERYWHERE, premises }, plane,
        violations);
  return violations;
}

/* A window with nothing in it, and a net for each letter. */
static GrlProblem *
empty_window (void)
{
  g_autoptr (GrlDesign) design = test_design ("", "");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 0, 0, 2000, 2000 } }, NULL);
  GrlProblem *problem = grl_problem_copy (cutout->problem);

  for (char name[] = "a"; name[0] <= 'z'; name[0]++)
    grl_problem_add_net (problem, (GrlNet){ grl_problem_keep (problem, name) });
  return problem;
}

/* A step names the rule and its layer, and gives both distances unless the rule is a switch. */
static void
test_is_explained (gconstpointer data)
{
  g_autoptr (GrlDesign) design = technology_for (data);
  g_autoptr (GrlProblem) window = empty_window ();
  g_autoptr (GrlInspector) inspector = grl_inspector_new (window);
  g_autoptr (GArray) shapes = parse_shapes (((const Case *) data)->violates);
  g_autoptr (GArray) violations = find_all (design->tech, shapes, NULL);
  const GrlDrcViolation *violation = grl_drc_violations_at (violations, 0);
  g_autoptr (GrlStep) step = grl_step_new (GRL_STEP_DEAD_END);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *actual = NULL, *needed = NULL;

  g_array_append_vals (inspector->shapes, shapes->data, shapes->len);
  step->need = (GrlNeed){ GRL_NEED_CURE, 0, GRL_NONE };
  grl_step_add_reason (step, grl_miss_of (inspector, violation), 0);
  grl_say_step (text, window, step);
  g_test_message ("%s", text->str);
  g_assert_nonnull (strstr (text->str, grl_tech_plane_name (window->grid->tech, violation->plane)));
  if (violation->rule == GRL_NO_RULE)
    return;
  g_assert_nonnull (strstr (text->str, grl_rule_get (violation->rule)->title));
  if (grl_rule_get (violation->rule)->kind == GRL_VALUE_SWITCH
      && violation->needed == violation->actual)
    return;
  g_assert_cmpfloat (violation->actual, !=, violation->needed);
  actual = grl_rule_value_phrase (violation->rule, violation->actual);
  needed = grl_rule_value_phrase (violation->rule, violation->needed);
  g_assert_nonnull (strstr (text->str, actual));
  g_assert_nonnull (strstr (text->str, violation->needed > 0 ? needed : " off "));
}

/* A coordinate at, or a little off, one of a box: that is where metal changes an outline. */
static int
random_coordinate (GRand *rand, int low, int high)
{
  static const int offsets[] = { 0, 0, 0, 1, 20, 50, 100, 200, 400 };

  return (g_rand_boolean (rand) ? low : high)
         + offsets[g_rand_int_range (rand, 0, G_N_ELEMENTS (offsets))]
               * (g_rand_boolean (rand) ? 1 : -1);
}

/* Metal of the same plane and conductor as one of the shapes, near that or near `place`. */
static GrlShape
random_shape (GRand *rand, const GArray *shapes, GrlBox place)
{
  GrlShape shape = *grl_shapes_at (shapes, g_rand_int_range (rand, 0, (int) shapes->len));
  GrlBox near = grl_box_is_empty (place) || g_rand_boolean (rand) ? shape.box : place;

  do
    {
      int x0 = random_coordinate (rand, near.x0, near.x1);
      int x1 = random_coordinate (rand, near.x0, near.x1);
      int y0 = random_coordinate (rand, near.y0, near.y1);

      shape.box = grl_box_around (x0, y0, x1, random_coordinate (rand, near.y0, near.y1));
    }
  while (grl_box_breadth (shape.box) == 0);
  return shape;
}

static gboolean
must_be_absent (const GrlShape *shape, const GrlPromise *promise, const GArray *shapes)
{
  for (guint i = 0; i < promise->absent->len; i++)
    {
      const GrlPremise *absent = grl_premises_at (promise->absent, i);

      if (absent->plane == shape->plane && grl_box_overlaps (absent->box, shape->box)
          && grl_premise_is_about (absent, shapes, shape))
        return TRUE;
    }
  return FALSE;
}

/* The shapes, all on one net if the promise allows that. */
static GArray *
merge_nets (const GArray *shapes, const GrlPromise *promise)
{
  g_autoptr (GArray) merged = g_array_copy ((GArray *) shapes);
  gboolean allowed = promise->nets == GRL_NETS_ANY;

  for (guint i = 0; i < merged->len; i++)
    grl_shapes_at (merged, i)->net = MIN (grl_shapes_at (merged, i)->net, 0);
  for (int i = 0; i < grl_ints_len (promise->present); i++)
    allowed &= !must_be_absent (grl_shapes_at (merged, grl_ints_at (promise->present, i)), promise,
                                merged);
  return g_array_ref (allowed ? merged : (GArray *) shapes);
}

/* A layout that has what the promise needs present, and lacks what it needs absent. */
static GArray *
random_other_layout (GRand *rand, const GArray *shapes, const GrlPromise *promise, GrlBox place)
{
  g_autoptr (GArray) old =
      g_rand_boolean (rand) ? merge_nets (shapes, promise) : g_array_ref ((GArray *) shapes);
  GArray *other = grl_shapes_new ();

  for (guint i = 0; i < old->len; i++)
    if (grl_ints_contain (promise->present, (int) i)
        || (g_rand_boolean (rand) && !must_be_absent (grl_shapes_at (old, i), promise, old)))
      grl_shapes_add (other, *grl_shapes_at (old, i));
  for (int n = g_rand_int_range (rand, 0, 6); n > 0; n--)
    {
      GrlShape shape = random_shape (rand, old, place);

      if (!must_be_absent (&shape, promise, old))
        grl_shapes_add (other, shape);
    }
  return other;
}

static gboolean
recurs (const GrlDrcViolation *violation, const GArray *violations)
{
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *found = grl_drc_violations_at (violations, i);
      gboolean both_of_spacing =
          grl_rule_has (violation->rule, GRL_TRAIT_SPACES) || violation->also != 0;

      both_of_spacing &= grl_rule_has (found->rule, GRL_TRAIT_SPACES) || found->also != 0;
      if (found->rule == GRL_NO_RULE
          || ((found->rule == violation->rule || both_of_spacing)
              && grl_box_touches (grl_box_union (found->side_a, found->side_b), violation->box)))
        return TRUE;
    }
  return FALSE;
}

static void
report_layout (const char *title, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      g_test_message ("%s: net %d on plane %d: %d %d %d %d", title, shape->net, shape->plane,
                      shape->box.x0, shape->box.y0, shape->box.x1, shape->box.y1);
    }
}

/* Each violation of the case, and of the case with some metal added, is held to its promise. */
static void
test_keeps_its_promise (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GrlDesign) design = technology_for (self);

  for (int seed = 0; seed < (g_test_thorough () ? 500 : 16); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed + g_str_hash (self->name));
      g_autoptr (GArray) shapes = parse_shapes (self->violates);
      g_autoptr (GArray) premises = grl_premises_new ();
      g_autoptr (GArray) violations = NULL;

      for (int n = seed % 4; n > 0; n--)
        grl_shapes_add (shapes, random_shape (rand, shapes, GRL_BOX_EMPTY));
      violations = find_all (design->tech, shapes, premises);
      g_assert_true (violations->len > 0 || seed % 4 > 0);
      for (guint i = 0; i < violations->len; i++)
        {
          const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);
          g_auto (GrlPromise) promise = grl_promise_of (violation, shapes, premises);

          for (int trial = 0; trial < 25; trial++)
            {
              g_autoptr (GArray) other =
                  random_other_layout (rand, shapes, &promise, violation->box);
              g_autoptr (GArray) again = find_all (design->tech, other, NULL);

              if (recurs (violation, again))
                continue;
              report_layout ("before", shapes);
              report_layout ("after", other);
              g_test_fail_printf ("seed %d: rule %d is gone from %d %d %d %d", seed,
                                  violation->rule, violation->box.x0, violation->box.y0,
                                  violation->box.x1, violation->box.y1);
              return;
            }
        }
    }
}

static void
test_every_rule_has_a_case (void)
{
  GrlRuleMask tried = 0;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    tried |= GRL_RULE_BIT (grl_rule_find (cases[i].rule));
  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    if (!(tried & GRL_RULE_BIT (id)) && grl_lef_rule_get (id)->syntax[0].keyword != NULL)
      g_test_fail_printf ("%s has no row in `cases`", grl_rule_get (id)->name);
}

static void
test_values_can_change (void)
{
  g_autoptr (GrlDesign) design = test_design (TABLE, "");
  g_autofree GrlTechRules *tech_rules = NULL;
  GrlRules rules;

  grl_tech_rules_to_rules (&design->tech->rules, &rules);
  g_assert_cmpfloat (grl_rules_get (&rules, GRL_RULE_SPACING_TABLE, 2), ==, 0.2);
  grl_rules_set (&rules, GRL_RULE_SPACING_TABLE, 2, 0.15);
  tech_rules = grl_tech_rules_with_rules (&design->tech->rules, &rules);
  g_assert_cmpstr (judge (design->tech, tech_rules, "a 0 0 400 900; b 545 0 645 900"), ==,
                   "SPACINGTABLE");
  g_assert_cmpstr (judge (design->tech, tech_rules, "a 0 0 400 900; b 550 0 650 900"), ==, "");
}

static void
test_non_default_rule (void)
{
  for (int x = 1395; x <= 1400; x += 5)
    {
      g_autofree char *body = g_strdup_printf (
          "NONDEFAULTRULES 1 ; - wide + HARDSPACING + LAYER m2 WIDTH 300 SPACING 200 ; END "
          "NONDEFAULTRULES\n"
          "NETS 2 ; - a + ROUTED m2 ( 1000 1000 ) ( * 3000 ) + NONDEFAULTRULE wide ;\n"
          "- b + ROUTED m2 ( %d 1000 ) ( * 3000 ) ; END NETS\n",
          x);
      g_autoptr (GrlDesign) design = test_design ("", body);

      assert_violations (design, x < 1400 ? "NONDEFAULTRULE a b" : "");
    }
}

/* Enough wires for many tiles, and one long short through all of them. */
static void
test_tiles_leave_no_seams (void)
{
  g_autoptr (GString) body =
      g_string_new ("NETS 3 ;\n- c + ROUTED m2 ( 5000 0 ) ( * 9000 ) ;\n"
                    "- b + ROUTED m2 ( 5050 0 ) ( * 9000 ) ;\n- a + ROUTED m2 ( 100 0 ) ( * 100 )");
  g_autoptr (GrlDesign) design = NULL;

  for (int x = 100; x < 4800; x += 200)
    for (int y = 0; y < 9000; y += 25)
      g_string_append_printf (body, " NEW m2 ( %d %d ) ( * %d )", x, y, y + 25);
  design = test_design ("AREA 0.05 ;", g_string_append (body, " ;\nEND NETS\n")->str);
  assert_violations (design, "short b c");
}

static gboolean
has_twin (const GrlMarker *marker, const GArray *others)
{
  for (guint i = 0; i < others->len; i++)
    if (grl_markers_at (others, i)->plane == marker->plane
        && grl_box_touches (grl_markers_at (others, i)->box, marker->box)
        && g_strv_equal ((const char *const *) grl_markers_at (others, i)->nets,
                         (const char *const *) marker->nets))
      return TRUE;
  return FALSE;
}

static void
test_agrees_with_openroad (void)
{
  g_autoptr (GrlDesign) design = test_shared_design ("nangate45/drc_test.def");
  g_autofree char *path = test_shared_path ("data/lefdef/nangate45/drc_test.drcok");
  g_autofree char *report = path ? grl_file_read_text (path, NULL) : NULL;
  g_autoptr (GArray) theirs = grl_markers_new ();
  g_autoptr (GArray) ours = NULL;

  if (design == NULL)
    return;
  ours = grl_design_check (design, NULL, NULL);
  g_assert_true (grl_markers_parse_report (theirs, report, path, design->tech, NULL));
  g_assert_cmpuint (theirs->len, ==, 34);
  for (guint i = 0; i < theirs->len; i++)
    g_assert_true (has_twin (grl_markers_at (theirs, i), ours));
  for (guint i = 0; i < ours->len; i++)
    g_assert_true (has_twin (grl_markers_at (ours, i), theirs));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/drc/", cases[i].name, NULL);
      g_autofree char *saved = g_strconcat ("/drc/saved/", cases[i].name, NULL);
      g_autofree char *promise = g_strconcat ("/drc/promise/", cases[i].name, NULL);
      g_autofree char *explained = g_strconcat ("/drc/explained/", cases[i].name, NULL);

      g_test_add_data_func (explained, &cases[i], test_is_explained);
      g_test_add_data_func (path, &cases[i], test_case);
      g_test_add_data_func (saved, &cases[i], test_is_saved);
      g_test_add_data_func (promise, &cases[i], test_keeps_its_promise);
    }
  g_test_add_func ("/drc/every-rule-has-a-case", test_every_rule_has_a_case);
  g_test_add_func ("/drc/values-can-change", test_values_can_change);
  g_test_add_func ("/drc/non-default-rule", test_non_default_rule);
  g_test_add_func ("/drc/tiles-leave-no-seams", test_tiles_leave_no_seams);
  g_test_add_func ("/drc/agrees-with-openroad", test_agrees_with_openroad);
  return g_test_run ();
}
