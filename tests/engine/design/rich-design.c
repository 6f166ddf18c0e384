#include "rich-design.h"

static const char cells[] =
    "VERSION 5.8 ;\n"
    "MACRO GATE\n  CLASS CORE ;\n  SIZE 0.8 BY 2 ;\n  SITE core ;\n"
    "  PIN A\n    PORT\n      LAYER m1 ; RECT 0.25 0.6 0.35 1.4 ;\n    END\n  END A\n"
    "  PIN Y PORT LAYER m1 ; RECT 0.65 0.6 0.75 0.9 ; END\n"
    "    PORT LAYER m1 ; RECT 0.65 1.1 0.75 1.4 ; END END Y\n"
    "  PIN VSS USE GROUND ; PORT LAYER m1 ; RECT 0 -0.1 0.8 0.1 ; END END VSS\n"
    "END GATE\n"
    "MACRO RAM\n  CLASS BLOCK ;\n  ORIGIN 0.5 0.2 ;\n  SIZE 1.6 BY 1 ;\n"
    "  PIN D PORT LAYER m2 ; POLYGON -0.5 0 -0.2 0 -0.2 0.1 -0.4 0.1 -0.4 0.3 -0.5 0.3 ; END END "
    "D\n"
    "  OBS\n    LAYER m2 SPACING 0.05 ; RECT 0 -0.2 1.1 0.8 ;\n  END\n"
    "END RAM\nEND LIBRARY\n";

static const char body[] =
    "NONDEFAULTRULES 1 ;\n- wide + LAYER m2 WIDTH 200 SPACING 150 ;\nEND NONDEFAULTRULES\n"
    "COMPONENTS 4 ;\n"
    "- u0 GATE + PLACED ( 400 2000 ) FS ;\n"
    "- u1 GATE + PLACED ( 2000 2000 ) N ;\n"
    "- u2 GATE + PLACED ( 4000 2000 ) N ;\n"
    "- ram RAM + FIXED ( 7000 7000 ) W ;\n"
    "END COMPONENTS\n"
    "PINS 2 ;\n"
    "- in + NET b + LAYER m3 ( -50 -50 ) ( 250 50 ) + FIXED ( 100 4500 ) N + USE SIGNAL ;\n"
    "- out + NET c + PORT + LAYER m2 ( -50 0 ) ( 50 200 ) + PLACED ( 9100 0 ) N\n"
    "  + PORT + LAYER m2 ( -50 0 ) ( 50 200 ) + PLACED ( 9100 10000 ) S ;\n"
    "END PINS\n"
    "BLOCKAGES 3 ;\n"
    "- LAYER m2 + SPACING 50 RECT ( 1000 6000 ) ( 2000 6400 ) RECT ( 1000 7000 ) ( 2000 7400 ) ;\n"
    "- PLACEMENT RECT ( 0 9000 ) ( 1000 10000 ) ;\n"
    "- LAYER m3 RECT ( 3000 3450 ) ( 10000 3550 ) ;\n"
    "END BLOCKAGES\n"
    "FILLS 1 ;\n- LAYER m4 RECT ( 500 8000 ) ( 900 8400 ) ;\nEND FILLS\n"
    "SPECIALNETS 2 ;\n"
    "- VSS ( * VSS ) + ROUTED m1 200 + SHAPE FOLLOWPIN ( 0 2000 ) ( 10000 * )\n"
    "  NEW m2 200 + SHAPE STRIPE ( 5500 0 ) ( * 6000 ) ( 6500 * )\n"
    "  NEW m1 0 ( 5500 2000 ) via1 + USE GROUND ;\n"
    "- VDD + FIXED m4 400 + SHAPE RING ( 9500 500 ) ( * 9500 ) NEW m3 0 ( 9500 900 ) via3 DO 1 BY "
    "3 "
    "STEP 0 400\n"
    "  + RECT m3 ( 9000 800 ) ( 9700 1800 ) + VIA via3 ( 9500 5000 ) ( 9500 5400 ) ;\n"
    "END SPECIALNETS\n"
    "NETS 3 ;\n"
    "- a ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 2700 ) via1 NEW m2 ( 2700 2700 ) ( * 2900 ) via2\n"
    "  NEW m3 ( 2700 2900 ) ( 4300 * ) NEW m2 ( 4300 2900 ) via2 NEW m1 ( 4300 2900 ) via1 ;\n"
    "- b ( PIN in ) + FIXED m3 ( 100 4500 ) MASK 2 ( 1500 * 0 ) + ROUTED m3 ( 1500 4500 )\n"
    "  RECT ( -100 -50 100 50 ) via2 FN ;\n"
    "- c ( PIN out ) + NONDEFAULTRULE wide + ROUTED m2 ( 9100 100 ) ( * 500 )\n"
    "  NEW m2 TAPER ( 9100 500 ) ( * 600 ) ;\n"
    "END NETS\n";

GrlDesign *
test_rich_design (const char *cells_lef, const char *def)
{
  g_autofree char *tech_text = test_tech_lef ("", ""), *def_text = test_def (body);
  const char *names[] = { "tech.lef", "cells.lef", "top.def" };
  const char *texts[] = { tech_text, cells, def_text }, *given[] = { NULL, cells_lef, def };
  g_auto (GStrv) paths = g_new0 (char *, G_N_ELEMENTS (names) + 1);
  g_autoptr (GError) error = NULL;
  GrlDesign *design;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      paths[i] = given[i] ? g_strdup (given[i]) : test_scratch_path (names[i]);
      if (!g_file_test (paths[i], G_FILE_TEST_EXISTS))
        g_assert_true (g_file_set_contents (paths[i], texts[i], -1, NULL));
    }
  design = grl_design_load ((const char *const *) paths, &error);
  g_assert_no_error (error);
  return design;
}

GrlDesign *
test_design_reload (const GrlDesign *design)
{
  g_autofree char *def = test_scratch_path ("again.def"), *lef = test_scratch_path ("again.lef");
  g_autoptr (GError) error = NULL;

  if (grl_design_export (design, def, NULL, &error))
    grl_design_export (design, lef, NULL, &error);
  g_assert_no_error (error);
  return test_rich_design (lef, def);
}

static char *
join_sorted (GPtrArray *lines)
{
  g_ptr_array_sort (lines, grl_compare_strings);
  g_ptr_array_add (lines, NULL);
  return g_strjoinv ("\n", (char **) lines->pdata);
}

static void
add_lines (GPtrArray *lines, const GrlDesign *design, const GArray *shapes, const char *except)
{
  int passed_over = except ? grl_design_find_component (design, except) : G_MAXINT;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      g_autofree char *name = grl_design_shape_name (design, shape);
      g_autofree char *box = grl_box_to_microns (shape->box, design->tech);

      if (shape->owner != passed_over)
        g_ptr_array_add (lines, g_strdup_printf ("%s %s %s (%d %d)", name,
                                                 grl_tech_plane_name (design->tech, shape->plane),
                                                 box, shape->kind, shape->spacing));
    }
}

char *
test_design_shapes (const GrlDesign *design, GrlBox box, const char *except)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  add_lines (lines, design, shapes, except);
  return join_sorted (lines);
}

char *
test_design_nets (const GrlDesign *design, const char *except)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (int i = 0; i < (int) design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);

      grl_design_add_net_shapes (design, i, shapes);
      for (guint k = 0; net->regular && k < net->wiring->len; k++)
        {
          const GrlSegment *s = grl_segments_at (net->wiring, k);

          g_ptr_array_add (lines,
                           g_strdup_printf ("%s: %d at %d,%d mask %d, %d %d %s", net->name, s->kind,
                                            s->from.x, s->from.y, s->mask, s->orient, s->locked,
                                            s->rule ? s->rule->name : ""));
        }
    }
  add_lines (lines, design, shapes, except);
  return join_sorted (lines);
}

GrlDesign *
test_design_edited (const GrlDesign *design, const char *edit)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *edited = grl_design_apply (design, edit, &error);

  g_assert_no_error (error);
  return edited;
}
